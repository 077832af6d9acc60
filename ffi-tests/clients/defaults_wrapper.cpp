// The C++ wrapper: std::nullopt where C takes NULL, and the matrix in bulk.

#include <anyplex.hpp>
#include <cstdlib>
#include <iostream>

#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define THROWS(call, words) check(throws([&] { call; }, words), #call, __LINE__)

namespace {

using Doubles = std::vector<double>;
using Indices = std::vector<std::int64_t>;
using Texts = std::vector<std::string>;
using std::nullopt;

void check(bool holds, const char *code, int line) {
    if (holds) return;
    std::cerr << "defaults_wrapper.cpp:" << line << ": " << code << '\n';
    std::exit(1);
}

bool throws(const std::function<void()> &call, const char *words) {
    try {
        call();
    } catch (const anyplex::Error &error) {
        return std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

}  // namespace

int main() {
    anyplex::Solver solver;
    const auto vector = [&](std::int64_t which) { return solver.get_vector<std::string>(which); };
    solver.load_columns(ANYPLEX_MAXIMIZE, nullopt, nullopt, nullopt, nullopt, {4, 9}, {0, 2, 3}, {0, 1, 1}, {1, 2, 3});
    solver.add_rows(nullopt, nullopt, {0, 1}, {1}, "1/3");
    solver.add_column("", nullopt, nullopt, 6, {}, {});
    solver.set_costs(nullopt, {3, 2, 0});
    solver.set_column_bounds({0}, nullopt, "10/3");
    solver.set_row_bounds(nullopt, {-1, -2, -3}, nullopt);
    CHECK(vector(ANYPLEX_VECTOR_COSTS) == Texts{"3", "2", "0"});
    CHECK(vector(ANYPLEX_VECTOR_COLUMN_LOWER) == Texts{"0", "0", "0"});
    CHECK(vector(ANYPLEX_VECTOR_COLUMN_UPPER) == Texts{"10/3", "inf", "6"});
    CHECK(vector(ANYPLEX_VECTOR_ROW_LOWER) == Texts{"-1", "-2", "-3"});
    CHECK(vector(ANYPLEX_VECTOR_ROW_UPPER) == Texts{"4", "9", "inf"});

    CHECK(solver.get_starts_by_rows() == Indices{0, 1, 3, 4} && solver.get_indices_by_rows() == Indices{0, 0, 1, 1});
    CHECK(solver.get_coefficients_by_rows<std::string>({2, 0}) == Texts{"1/3", "1"});
    CHECK(solver.get_starts_by_columns() == Indices{0, 2, 4, 4} && solver.get_indices_by_columns({1}) == Indices{1, 2});
    CHECK(solver.get_coefficients_by_columns({0}) == Doubles{1, 2});

    // An empty array is not one that is left out.
    CHECK(solver.get_starts_by_rows(Indices{}) == Indices{0} && solver.get_indices_by_rows({}).empty());
    THROWS(solver.set_costs({}, {1, 1, 1}), "costs has 3 items, but must have 0");
    THROWS(solver.set_column_bounds({0}, {}, 1), "lower has 0 items");
    THROWS(solver.set_costs(nullopt, {1}), "costs has 1 items, but must have 3");
    THROWS(solver.set_costs({0}, nullopt), "costs has 0 items");
    THROWS(solver.load_rows(ANYPLEX_MINIMIZE, nullopt, nullopt, nullopt, {}, {}, {0}, {}, {}), "column_count is unknown");
}
