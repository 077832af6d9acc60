/* Numbers that stand for missing bounds, and sides that miss each other by rounding. */

#include <float.h>

#include "check.h"

static void spelled_bounds(void) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_option(solver, "precision", "f64"));
    OK(anyplex_set_row_bounds(solver, 2, NULL, DOUBLES(-DBL_MAX, -1e30), NULL));
    OK(anyplex_add_column(solver, "idle", 0, -1e20, 1e20, 0, NULL, NULL));
    SOLVES_TO(solver, 11);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, OUT), 3, 1, 0);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_ROW_LOWER, OUT), -DBL_MAX, -1e30);
    TEXT_IS(anyplex_get_warnings(solver, OUT), "");

    OK(anyplex_set_option(solver, "infinity", "1e20"));
    OK(anyplex_add_column(solver, "rising", 1, 0, 1e20, 0, NULL, NULL));
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_COLUMN_UPPER, OUT), 3, INFINITY, 1e20, INFINITY);
    REFUSED(solver, anyplex_set_column_bounds(solver, 1, INDICES(0), DOUBLES(1e30), NULL),
            ANYPLEX_ERROR_INVALID_ARGUMENT, "infinity");
    ENDS_WITH(solver, ANYPLEX_STATUS_UNBOUNDED);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_ROW_LOWER, OUT), -INFINITY, -INFINITY);

    OK(anyplex_load_columns(solver, ANYPLEX_MINIMIZE, 1, 0, 0, NULL, DOUBLES(-1e25), DOUBLES(9e19), NULL, NULL, NULL,
                            NULL, NULL));
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_COLUMN_LOWER, OUT), -INFINITY);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_COLUMN_UPPER, OUT), 9e19);
    OK(anyplex_free(solver));
}

/* Supplies of 0.5 and 0.4 for three demands of 0.3. */
static void transport(void) {
    anyplex_solver *solver;
    const double sides[] = {0.5, 0.4, 0.3, 0.3, 0.3};
    double objective, move;
    OK(anyplex_create(&solver));
    OK(anyplex_add_rows(solver, 5, 0, sides, sides, NULL, NULL, NULL));
    for (int64_t route = 0; route < 6; route++) {
        OK(anyplex_add_column(solver, NULL, 1, 0, INFINITY, 2, INDICES(route / 3, 2 + route % 3), DOUBLES(1, 1)));
    }
    ENDS_WITH(solver, ANYPLEX_STATUS_INFEASIBLE);
    TEXT_HAS(anyplex_get_warnings(solver, OUT), "data_tolerance");
    OK(anyplex_set_option_number(solver, "data_tolerance", 1e-12));
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    TEXT_HAS(anyplex_get_warnings(solver, OUT), "nearby");
    OK(anyplex_get_objective(solver, &objective));
    OK(anyplex_get_statistic(solver, "largest_move", &move));
    CHECK(fabs(objective - 0.9) < 1e-14 && move > 0 && move < 1e-14);
    OK(anyplex_free(solver));
}

int main(void) {
    spelled_bounds();
    transport();
    return 0;
}
