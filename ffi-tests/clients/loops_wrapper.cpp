// The C++ wrapper: a saved state, and the last point.

#include <anyplex.hpp>

int main() {
    anyplex::Solver solver;
    solver.read_model_from_bytes("max 3x + 2y \n st x + y <= 4 \n x + 3y <= 9 \n bounds \n x <= 3 \n end");
    solver.solve();
    const anyplex::State root = solver.save_state(), shared = root;
    solver.set_column_bounds({1}, {2}, {9});
    const auto [objective, primal_feasible, dual_feasible] = solver.get_last_point();
    if (objective != 11 || primal_feasible || !dual_feasible || solver.get_proven_bound() < 11) return 1;
    solver.solve();
    if (solver.get_objective() != 10) return 2;
    solver.restore_state(shared);
    return solver.get_objective() == 11 ? 0 : 3;
}
