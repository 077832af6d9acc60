/* The interior path: its iterates, the optimal partition, estimated ranges, and rounding. */

#include "check.h"

static int64_t keep_iterate(void *user, const anyplex_progress *progress) {
    OK(anyplex_progress_get_iterate(progress, user, 2, NULL));
    return 0;
}

static void the_path_ends_inside_the_optimal_edge(void) {
    anyplex_solver *solver = workshop();
    double last[2] = {0, 0};
    SOLVES_TO(solver, 11);
    REFUSED(solver, anyplex_get_partition_rows(solver, NULL, 0, NULL), ANYPLEX_ERROR_UNAVAILABLE, "no partition");
    OK(anyplex_set_costs(solver, 1, INDICES(0), DOUBLES(2)));
    OK(anyplex_set_option(solver, "crossover", "off"));
    OK(anyplex_set_option(solver, "precision", "f64"));
    OK(anyplex_set_progress_callback(solver, keep_iterate, last));
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    CHECK(fabs(last[0] + last[1] - 4) < 1e-4 && last[0] > 1.6 && last[0] < 2.9);
    ITEMS_ARE(int64_t, anyplex_get_partition_columns(solver, OUT), ANYPLEX_PLACE_BETWEEN, ANYPLEX_PLACE_BETWEEN);
    ITEMS_ARE(int64_t, anyplex_get_partition_rows(solver, OUT), ANYPLEX_PLACE_UPPER, ANYPLEX_PLACE_BETWEEN);
    OK(anyplex_free(solver));
}

static void ranges_are_estimated_from_inside(void) {
    anyplex_solver *solver = workshop();
    double low[2], high[2];
    OK(anyplex_interior_ranges(solver, 2, INDICES(1, 0)));
    OK(anyplex_get_finding(solver, ANYPLEX_FINDING_LOW, low, 2, NULL));
    OK(anyplex_get_finding(solver, ANYPLEX_FINDING_HIGH, high, 2, NULL));
    CHECK(low[0] >= 0 && low[0] < 1e-3 && high[0] > 2.999 && high[0] <= 3);
    CHECK(low[1] >= 2 && low[1] < 2.001 && high[1] == INFINITY);
    OK(anyplex_free(solver));
}

static void rounding_gives_a_point_and_its_gap(void) {
    anyplex_solver *solver = workshop();
    double figure;
    OK(anyplex_set_integer(solver, 0, 1));
    OK(anyplex_set_integer(solver, 1, 1));
    OK(anyplex_set_row_bounds(solver, 1, INDICES(0), DOUBLES(-INFINITY), DOUBLES(4.75)));
    OK(anyplex_set_option(solver, "precision", "exact"));
    OK(anyplex_round(solver));
    VALUE_IS(int64_t, anyplex_get_rounding_status(solver, ONE), ANYPLEX_ROUNDING_FEASIBLE);
    VALUE_IS(int64_t, anyplex_get_rounding_stopped_by(solver, ONE), ANYPLEX_STATUS_UNSOLVED);
    VALUE_IS(double, anyplex_get_rounding_number(solver, "objective", ONE), 11);
    VALUE_IS(double, anyplex_get_rounding_number(solver, "gap", ONE), 1.5);
    TEXT_IS(anyplex_get_rounding_number_as(solver, ANYPLEX_NUMBER_TEXT, "bound", OUT), "25/2");
    ITEMS_ARE(double, anyplex_get_rounding_vector(solver, ANYPLEX_VECTOR_VALUES, OUT), 3, 1);
    ITEMS_ARE(double, anyplex_get_rounding_vector_as(solver, ANYPLEX_NUMBER_F64, ANYPLEX_VECTOR_ACTIVITIES, OUT), 4, 6);

    OK(anyplex_set_integer(solver, 1, 0));
    REFUSED(solver, anyplex_get_rounding_number(solver, "gap", &figure), ANYPLEX_ERROR_UNAVAILABLE, "not been rounded");
    OK(anyplex_set_integer(solver, 1, 1));
    OK(anyplex_round(solver));
    OK(anyplex_set_row_bounds(solver, 1, INDICES(0), DOUBLES(4.25), DOUBLES(4.75)));
    REFUSED(solver, anyplex_get_rounding_number(solver, "gap", &figure), ANYPLEX_ERROR_UNAVAILABLE, "not been rounded");
    OK(anyplex_round(solver));
    VALUE_IS(int64_t, anyplex_get_rounding_status(solver, ONE), ANYPLEX_ROUNDING_NOT_FOUND);
    REFUSED(solver, anyplex_get_rounding_number(solver, "gap", &figure), ANYPLEX_ERROR_UNAVAILABLE, "not_found");

    OK(anyplex_cancel(solver));
    OK(anyplex_round(solver));
    VALUE_IS(int64_t, anyplex_get_rounding_stopped_by(solver, ONE), ANYPLEX_STATUS_INTERRUPTED);
    OK(anyplex_free(solver));
}

int main(void) {
    the_path_ends_inside_the_optimal_edge();
    ranges_are_estimated_from_inside();
    rounding_gives_a_point_and_its_gap();
    return 0;
}
