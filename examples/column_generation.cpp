// Cutting stock by column generation: how few rolls, cut in which patterns, fill the orders?
//
// The LP has a row for each width and a column for each pattern found so far. Its duals price the widths, a
// knapsack finds the pattern that is worth most, and each solve goes on from the last basis.

#include <anyplex.hpp>
#include <cmath>
#include <iostream>
#include <vector>

namespace {

constexpr std::size_t ROLL = 100;
const std::vector<std::size_t> WIDTHS = {45, 36, 31, 14};
const std::vector<double> ORDERS = {97, 610, 395, 211};

struct Pattern {
    std::vector<double> pieces = std::vector<double>(WIDTHS.size());
    double worth = 0;
};

Pattern best_pattern(const std::vector<double> &prices) {
    std::vector<Pattern> best(ROLL + 1);
    for (std::size_t room = 1; room <= ROLL; room++) {
        for (std::size_t item = 0; item < WIDTHS.size(); item++) {
            if (WIDTHS[item] > room) continue;
            Pattern longer = best[room - WIDTHS[item]];
            longer.pieces[item]++;
            longer.worth += prices[item];
            if (longer.worth > best[room].worth) best[room] = longer;
        }
    }
    return best[ROLL];
}

}  // namespace

int main() {
    anyplex::Solver solver;
    std::vector<std::int64_t> rows;
    for (std::size_t item = 0; item < WIDTHS.size(); item++) {
        rows.push_back(solver.get_row_count());
        solver.add_row("", ORDERS[item], HUGE_VAL, {}, {});
        // To begin with, each width has a pattern to itself.
        solver.add_column("", 1, 0, HUGE_VAL, {rows.back()}, ROLL / WIDTHS[item]);
    }
    solver.solve();
    std::cout << "With one width to a roll: " << solver.get_objective() << " rolls\n";

    for (;;) {
        const Pattern pattern = best_pattern(solver.get_vector(ANYPLEX_VECTOR_DUALS));
        // A pattern costs one roll.
        if (pattern.worth <= 1 + 1e-9) break;
        solver.add_column("", 1, 0, HUGE_VAL, rows, pattern.pieces);
        solver.solve();
    }
    std::cout << "With the best patterns: " << solver.get_objective() << " rolls\n";
}
