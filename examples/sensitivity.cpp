// What is the dock worth, and how does the freight bill follow its capacity?

#include <anyplex.hpp>
#include <iostream>

int main() {
    anyplex::Solver solver;
    solver.read_model("examples/transport.lp");
    solver.set_option("precision", "exact");
    solver.solve();

    const std::int64_t dock = solver.find_row("dock");
    solver.slopes({ANYPLEX_ITEM_SIDE}, {dock});
    std::cout << "slope down " << solver.get_finding(ANYPLEX_FINDING_SLOPE_DOWN).at(0) << '\n';
    std::cout << "slope up " << solver.get_finding(ANYPLEX_FINDING_SLOPE_UP).at(0) << '\n';

    const auto [below, above] = solver.parametric({ANYPLEX_ITEM_SIDE}, {dock}, "1", "-inf", "10");
    const auto parameters = solver.get_finding<std::string>(ANYPLEX_FINDING_PARAMETERS);
    const auto objectives = solver.get_finding<std::string>(ANYPLEX_FINDING_OBJECTIVES);
    if (below == ANYPLEX_STATUS_INFEASIBLE) std::cout << "infeasible below\n";
    for (std::size_t point = 0; point < parameters.size(); point++) {
        std::cout << "at " << parameters[point] << ": " << objectives[point] << '\n';
    }
}
