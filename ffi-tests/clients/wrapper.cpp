// The C++ wrapper: each shape of argument and result, ownership, and exceptions.

#include <anyplex.hpp>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iostream>

#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define THROWS(call, code, words) check(throws([&] { call; }, code, words), #call, __LINE__)

namespace {

using Doubles = std::vector<double>;
using Indices = std::vector<std::int64_t>;
using Texts = std::vector<std::string>;

void check(bool holds, const char *code, int line) {
    if (holds) return;
    std::cerr << "wrapper.cpp:" << line << ": " << code << '\n';
    std::exit(1);
}

bool throws(const std::function<void()> &call, std::int64_t code, const char *words) {
    try {
        call();
    } catch (const anyplex::Error &error) {
        return error.code() == code && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

anyplex::Solver workshop() {
    const std::array<double, 2> upper = {3, INFINITY};
    const std::int64_t starts[] = {0, 2, 4};
    anyplex::Solver solver;
    solver.load_columns(ANYPLEX_MAXIMIZE, {3, 2}, {0, 0}, upper, Doubles(2, -INFINITY), {4, 9}, starts,
                        Indices{0, 1, 0, 1}, {1, 1, 1, 3});
    return solver;
}

void results_are_returned() {
    auto solver = workshop();
    CHECK(solver.solve() == ANYPLEX_STATUS_OPTIMAL && solver.get_objective() == 11);
    CHECK(solver.get_vector(ANYPLEX_VECTOR_VALUES) == Doubles{3, 1});
    CHECK(solver.get_basic_variables() == Indices{1, 3} && solver.get_row_name(1) == "R2");
    CHECK(solver.solve_with_basis({1, 5}) == Doubles{1, -2});
    CHECK(std::get<2>(solver.get_rung(0)) == "f64" && solver.get_warnings().empty());
    CHECK(std::get<1>(anyplex::get_version()) == ANYPLEX_VERSION_MINOR);
    CHECK(anyplex::get_status_name(solver.get_status()) == "optimal");
    CHECK(solver.get_proof() != ANYPLEX_PROOF_NONE);

    anyplex::Solver reader;
    CHECK(reader.get_vector(ANYPLEX_VECTOR_COSTS).empty() && reader.get_vector<std::string>(ANYPLEX_VECTOR_COSTS).empty());
    reader.read_model_from_bytes(solver.write_model_to_bytes(ANYPLEX_FORMAT_LP));
    reader.set_start({3, 1});
    CHECK(reader.solve() == ANYPLEX_STATUS_OPTIMAL && reader.get_objective() == 11);
}

void numbers_have_any_kind() {
    anyplex::Solver solver;
    solver.set_option("precision", "exact");
    solver.add_column("x", "-1", "0", "inf", {}, {});
    solver.add_column("y", 0.5f, 0.25f, 1.0f, {}, {});
    solver.add_row("", "-inf", "0.1", {0}, {"0.3"});
    solver.set_costs({0, 1}, Texts{"-1", "0"});
    solver.set_column_bounds({1}, anyplex::F16{0x3c00}, anyplex::F16{0x4000});
    solver.set_constant(std::size_t{3'000'000'000});
    CHECK(solver.get_constant() == 3e9);
    solver.set_constant(0);
    solver.solve();
    CHECK(solver.get_objective<std::string>() == "-1/3" && solver.get_objective<float>() == -1.0f / 3);
    CHECK(solver.get_vector<std::string>(ANYPLEX_VECTOR_VALUES) == Texts{"1/3", "1"});
    CHECK(solver.get_objective<anyplex::DoubleDouble>().low == -0x1.5555555555555p-56);
    CHECK(solver.get_objective<anyplex::BF16>().bits == 0xbeab);
#ifdef __SIZEOF_FLOAT128__
    CHECK(solver.get_objective<__float128>() == static_cast<__float128>(-1) / 3);
#endif
}

void refusals_are_thrown() {
    constexpr auto INVALID = ANYPLEX_ERROR_INVALID_ARGUMENT;
    auto solver = workshop();
    THROWS(solver.get_objective(), ANYPLEX_ERROR_UNAVAILABLE, "not been solved");
    THROWS(solver.delete_rows({2}), ANYPLEX_ERROR_OUT_OF_RANGE, "no row 2");
    THROWS(solver.set_costs({0, 1}, {5}), INVALID, "costs has 1 items, but must have 2");
    THROWS(solver.set_constant(Doubles{}), INVALID, "constant has 0 items");
    THROWS(solver.set_column_bounds({0}, 0.0, "1"), INVALID, "same kind");
    THROWS(solver.set_constant((std::int64_t{1} << 53) + 1), INVALID, "as text");
    THROWS(solver.set_name(std::string("a\0b", 3)), INVALID, "zero byte");
    THROWS(anyplex::get_status_name(-1), INVALID, "refused");
    CHECK(solver.solve() == ANYPLEX_STATUS_OPTIMAL && solver.get_objective() == 11);
}

void copies_are_apart_and_moves_keep_callbacks() {
    auto solver = workshop();
    int lines = 0;
    solver.set_log_callback([&](std::string_view) { lines++; });
    anyplex::Solver copy;
    copy = solver;
    copy.delete_rows({0});
    CHECK(copy.solve() == ANYPLEX_STATUS_OPTIMAL && copy.get_objective() == 13 && lines == 0);
    copy = std::move(solver);
    CHECK(copy.solve() == ANYPLEX_STATUS_OPTIMAL && copy.get_objective() == 11 && lines > 0);
}

void an_exception_passes_from_a_callback_to_the_caller() {
    auto solver = workshop();
    solver.set_option("presolve", "off");
    solver.set_progress_callback([](const anyplex::Progress &progress) -> bool {
        throw anyplex::Error(-1, progress.get_text("precision"));
    });
    THROWS(solver.solve(), -1, "f64");
    THROWS(solver.round(), -1, "f64");
    solver.set_progress_callback({});
    CHECK(solver.solve() == ANYPLEX_STATUS_OPTIMAL && solver.round() == ANYPLEX_ROUNDING_OPTIMAL);
}

}  // namespace

int main() {
    results_are_returned();
    numbers_have_any_kind();
    refusals_are_thrown();
    copies_are_apart_and_moves_keep_callbacks();
    an_exception_passes_from_a_callback_to_the_caller();
}
