// Runs Osi's own unit tests on the adapter. They write files into the current folder, and print much.
//
// Usage: conformance FOLDER_OF_COIN_OR_SAMPLES PRECISION

#include <OsiAnyplexSolverInterface.hpp>
#include <OsiUnitTests.hpp>

namespace {

using OsiUnitTest::TestOutcome;

/// A test that gives up early reports nothing about its other checks.
constexpr int leastPassed = 1300;

/// For one model, OsiPresolve's postsolve gives a basis that is a pivot short of optimal. Clp has this warning too.
bool isAboutPostsolve(const TestOutcome &outcome) {
    return outcome.severity == TestOutcome::WARNING &&
           outcome.testname == "testOsiPresolve: postsolve number of iterations";
}

} // namespace

int main(int count, char **arguments) try {
    if (count != 3) return 2;
    const std::string samples = std::string(arguments[1]) + '/';
    OsiAnyplexSolverInterface solver;
    solver.setOption("precision", arguments[2]);
    solver.messageHandler()->setLogLevel(0);
    OsiSolverInterfaceCommonUnitTest(&solver, samples, samples);
    OsiRowCutUnitTest(&solver, samples);
    OsiColCutUnitTest(&solver, samples);
    OsiRowCutDebuggerUnitTest(&solver, samples);
    OsiUnitTest::outcomes.print();

    int passed = 0, excused = 0, failed = 0;
    for (const TestOutcome &outcome : OsiUnitTest::outcomes) {
        if (outcome.severity == TestOutcome::PASSED) {
            ++passed;
        } else if (outcome.severity != TestOutcome::NOTE) {
            ++(isAboutPostsolve(outcome) ? excused : failed);
        }
    }
    return failed == 0 && excused <= 1 && passed >= leastPassed ? 0 : 1;
} catch (const CoinError &error) {
    error.print();
    return 1;
}
