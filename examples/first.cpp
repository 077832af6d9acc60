// A first LP: maximize 3x + 2y, where x + y <= 4, x + 3y <= 9, 0 <= x <= 3 and y >= 0.

#include <anyplex.hpp>
#include <cmath>
#include <iostream>

int main() try {
    anyplex::Solver solver;
    solver.set_sense(ANYPLEX_MAXIMIZE);
    solver.add_column("x", 3, 0, 3, {}, {});
    solver.add_column("y", 2, 0, HUGE_VAL, {}, {});
    solver.add_row("labour", -HUGE_VAL, 4, {0, 1}, {1, 1});
    solver.add_row("timber", -HUGE_VAL, 9, {0, 1}, {1, 3});

    solver.solve();
    const auto values = solver.get_vector(ANYPLEX_VECTOR_VALUES);
    std::cout << solver.get_objective() << " at x = " << values[0] << ", y = " << values[1] << '\n';
} catch (const anyplex::Error &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
