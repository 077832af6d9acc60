/* Starts from a basis or a point, and the tableau. */

#include "check.h"

enum { BASIC = ANYPLEX_BASIS_BASIC, LOWER = ANYPLEX_BASIS_LOWER, UPPER = ANYPLEX_BASIS_UPPER };

static void an_optimal_start_takes_no_iteration(void) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_basis(solver, 2, INDICES(UPPER, BASIC), 2, INDICES(UPPER, BASIC)));
    SOLVES_TO(solver, 11);
    VALUE_IS(double, anyplex_get_statistic(solver, "iterations", ONE), 0);

    OK(anyplex_clear_basis(solver));
    CHECK(anyplex_get_row_statuses(solver, NULL, 0, &(int64_t){0}) == ANYPLEX_ERROR_UNAVAILABLE);
    OK(anyplex_set_partial_basis(solver, 2, INDICES(1, 0), INDICES(BASIC, UPPER), 1, INDICES(1), INDICES(BASIC)));
    SOLVES_TO(solver, 11);
    VALUE_IS(double, anyplex_get_statistic(solver, "iterations", ONE), 0);
    OK(anyplex_free(solver));
}

static void any_basis_is_mended(void) {
    anyplex_solver *solver = workshop();
    for (int64_t status = ANYPLEX_BASIS_BASIC; status <= ANYPLEX_BASIS_FREE; status++) {
        OK(anyplex_set_basis(solver, 2, INDICES(status, status), 2, INDICES(status, status)));
        SOLVES_TO(solver, 11);
        ITEMS_ARE(int64_t, anyplex_get_column_statuses(solver, OUT), UPPER, BASIC);
        ITEMS_ARE(int64_t, anyplex_get_row_statuses(solver, OUT), UPPER, BASIC);
    }
    OK(anyplex_free(solver));
}

static void a_point_chooses_among_optimal_vertices(void) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_costs(solver, 1, INDICES(0), DOUBLES(2)));
    OK(anyplex_set_start(solver, 2, DOUBLES(1.5, 2.5)));
    SOLVES_TO(solver, 8);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, OUT), 1.5, 2.5);
    OK(anyplex_set_start(solver, 2, DOUBLES(3, 1)));
    SOLVES_TO(solver, 8);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, OUT), 3, 1);
    OK(anyplex_set_start(solver, 2, DOUBLES(-5, 100)));
    SOLVES_TO(solver, 8);
    OK(anyplex_free(solver));
}

/* The basis holds y and timber's activity: B = [1 0; 3 -1], which is its own inverse. */
static void the_tableau_is_that_of_the_basis(void) {
    anyplex_solver *solver = workshop();
    SOLVES_TO(solver, 11);
    ITEMS_ARE(int64_t, anyplex_get_basic_variables(solver, OUT), 1, 3);
    ITEMS_ARE(double, anyplex_solve_with_basis(solver, 2, DOUBLES(1, 5), OUT), 1, -2);
    ITEMS_ARE(double, anyplex_solve_with_basis_transposed(solver, 2, DOUBLES(1, 2), OUT), 7, -2);
    ITEMS_ARE(double, anyplex_get_tableau_row(solver, 1, OUT), 2, 0, -3, 1);
    ITEMS_ARE(double, anyplex_get_tableau_column(solver, 0, OUT), 1, 2);
    OK(anyplex_set_coefficients(solver, 1, INDICES(1), INDICES(1), DOUBLES(5)));
    ITEMS_ARE(double, anyplex_get_tableau_column(solver, 0, OUT), 1, 4);
    OK(anyplex_set_basis(solver, 2, INDICES(LOWER, LOWER), 2, INDICES(BASIC, BASIC)));
    ITEMS_ARE(double, anyplex_get_tableau_column(solver, 1, OUT), -1, -5);
    OK(anyplex_free(solver));
}

int main(void) {
    an_optimal_start_takes_no_iteration();
    any_basis_is_mended();
    a_point_chooses_among_optimal_vertices();
    the_tableau_is_that_of_the_basis();
    return 0;
}
