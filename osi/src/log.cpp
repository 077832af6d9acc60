#include "log.hpp"

#include <cstring>

namespace anyplex::osi {
namespace {

enum Message { optimum, otherResult, logLine, messageCount };

constexpr char resultLevel = 1, lineLevel = 2;

/// The handler formats into a buffer of a fixed size, with a prefix of its own.
constexpr size_t longestLine = COIN_MESSAGE_HANDLER_MAX_BUFFER_SIZE - 100;

const CoinMessages &messages() {
    static const CoinMessages all = [] {
        CoinMessages made(messageCount);
        std::strcpy(made.source_, "Anyp");
        made.addMessage(optimum, CoinOneMessage(1, resultLevel, "optimal after %d iterations, objective %.10g"));
        made.addMessage(otherResult, CoinOneMessage(2, resultLevel, "%s after %d iterations"));
        made.addMessage(logLine, CoinOneMessage(3, lineLevel, "%s"));
        return made;
    }();
    return all;
}

bool isHinted(const OsiSolverInterface &parameters, OsiHintParam key) {
    bool isWanted = false;
    OsiHintStrength strength = OsiHintIgnore;
    parameters.getHintParam(key, isWanted, strength);
    return isWanted && strength != OsiHintIgnore;
}

} // namespace

Log::Log(const Handle &handle, const OsiSolverInterface &parameters)
    : handle_(handle), handler_(*parameters.messageHandler()), level_(handler_.logLevel()) {
    if (isHinted(parameters, OsiDoReducePrint) || isHinted(parameters, OsiDoInBranchAndCut)) --level_;
    if (level_ >= lineLevel) handle_.check(anyplex_set_log_callback(handle_, receive, this), "resolve");
}

Log::~Log() {
    if (level_ >= lineLevel) anyplex_set_log_callback(handle_, nullptr, nullptr);
}

void Log::receive(void *log, const char *line) {
    Log &self = *static_cast<Log *>(log);
    if (self.thrown_) return;
    try {
        self.handler_.message(logLine, messages()) << std::string(line).substr(0, longestLine) << CoinMessageEol;
    } catch (...) {
        self.thrown_ = std::current_exception();
    }
}

void Log::finish(const Solution &solution, double objective) const {
    if (thrown_) std::rethrow_exception(thrown_);
    if (level_ < resultLevel) return;
    if (solution.status == ANYPLEX_STATUS_OPTIMAL) {
        handler_.message(optimum, messages()) << solution.iterations << objective << CoinMessageEol;
    } else {
        char name[64] = "stopped";
        anyplex_get_status_name(solution.status, name, sizeof name, nullptr);
        handler_.message(otherResult, messages()) << name << solution.iterations << CoinMessageEol;
    }
}

} // namespace anyplex::osi
