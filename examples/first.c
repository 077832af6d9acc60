/* A first LP: maximize 3x + 2y, where x + y <= 4, x + 3y <= 9, 0 <= x <= 3 and y >= 0. */

#include <anyplex.h>
#include <math.h>
#include <stdio.h>

int main(void) {
    const double costs[] = {3, 2}, lower[] = {0, 0}, upper[] = {3, INFINITY};
    const double row_lower[] = {-INFINITY, -INFINITY}, row_upper[] = {4, 9};
    const int64_t starts[] = {0, 2, 4}, rows[] = {0, 1, 0, 1};
    const double coefficients[] = {1, 1, 1, 3};
    double objective, values[2];

    anyplex_solver *solver;
    if (anyplex_create(&solver) != ANYPLEX_OK) return 1;
    const int failed = anyplex_load_columns(solver, ANYPLEX_MAXIMIZE, 2, 2, 4, costs, lower, upper, row_lower,
                                            row_upper, starts, rows, coefficients)
        || anyplex_solve(solver)
        || anyplex_get_objective(solver, &objective) /* Fails unless the status is optimal. */
        || anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, values, 2, NULL);
    if (failed) {
        char message[256];
        anyplex_get_error(solver, message, sizeof message, NULL);
        fprintf(stderr, "%s\n", message);
    } else {
        printf("%g at x = %g, y = %g\n", objective, values[0], values[1]);
    }
    anyplex_free(solver);
    return failed;
}
