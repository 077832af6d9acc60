/* Loading, editing and asking about a model. */

#include "check.h"

static void check_workshop(anyplex_solver *solver) {
    VALUE_IS(int64_t, anyplex_get_sense(solver, ONE), ANYPLEX_MAXIMIZE);
    VALUE_IS(int64_t, anyplex_get_column_count(solver, ONE), 2);
    VALUE_IS(int64_t, anyplex_get_row_count(solver, ONE), 2);
    VALUE_IS(int64_t, anyplex_get_nonzero_count(solver, ONE), 4);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_COSTS, OUT), 3, 2);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_COLUMN_LOWER, OUT), 0, 0);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_COLUMN_UPPER, OUT), 3, INFINITY);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_ROW_LOWER, OUT), -INFINITY, -INFINITY);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_ROW_UPPER, OUT), 4, 9);
    SOLVES_TO(solver, 11);
}

static void each_way_of_loading_gives_the_same_model(void) {
    const double costs[] = {3, 2}, lower[] = {0, 0}, upper[] = {3, INFINITY};
    const double row_lower[] = {-INFINITY, -INFINITY}, row_upper[] = {4, 9};
    anyplex_solver *solver;
    OK(anyplex_create(&solver));
    SOLVES_TO(solver, 0);
    for (int64_t base = 0; base <= 1; base++) {
        const int64_t first = base, second = base + 1, starts[] = {base, base + 2, base + 4};
        OK(anyplex_set_index_base(solver, base));
        VALUE_IS(int64_t, anyplex_get_index_base(solver, ONE), base);
        OK(anyplex_load_columns(solver, ANYPLEX_MAXIMIZE, 2, 2, 4, costs, lower, upper, row_lower, row_upper,
                                starts, INDICES(first, second, second, first), DOUBLES(1, 1, 3, 1)));
        check_workshop(solver);
        ITEMS_ARE(int64_t, anyplex_get_column_indices(solver, second, OUT), first, second);
        ITEMS_ARE(double, anyplex_get_column_coefficients(solver, second, OUT), 1, 3);
        OK(anyplex_load_rows(solver, ANYPLEX_MAXIMIZE, 2, 2, 4, costs, lower, upper, row_lower, row_upper, starts,
                             INDICES(first, second, first, second), DOUBLES(1, 1, 1, 3)));
        check_workshop(solver);
        OK(anyplex_load_triplets(solver, ANYPLEX_MAXIMIZE, 2, 2, 4, costs, lower, upper, row_lower, row_upper,
                                 INDICES(second, first, second, first), INDICES(second, second, first, first),
                                 DOUBLES(3, 1, 1, 1)));
        check_workshop(solver);
    }
    OK(anyplex_free(solver));
}

static void each_edit_moves_the_optimum(void) {
    anyplex_solver *solver = workshop();
    check_workshop(solver);
    OK(anyplex_set_costs(solver, 1, INDICES(0), DOUBLES(5)));
    VALUE_IS(int64_t, anyplex_get_status(solver, ONE), ANYPLEX_STATUS_UNSOLVED);
    SOLVES_TO(solver, 17);
    OK(anyplex_set_column_bounds(solver, 1, INDICES(0), DOUBLES(0), DOUBLES(1)));
    OK(anyplex_set_row_bounds(solver, 1, INDICES(1), DOUBLES(1), DOUBLES(7)));
    SOLVES_TO(solver, 9);
    OK(anyplex_set_coefficients(solver, 2, INDICES(1, 1), INDICES(0, 1), DOUBLES(0, 4)));
    VALUE_IS(double, anyplex_get_coefficient(solver, 1, 0, ONE), 0);
    ITEMS_ARE(int64_t, anyplex_get_row_indices(solver, 1, OUT), 1);
    ITEMS_ARE(double, anyplex_get_row_coefficients(solver, 1, OUT), 4);
    SOLVES_TO(solver, 8.5);
    OK(anyplex_set_constant(solver, 0.5));
    VALUE_IS(double, anyplex_get_constant(solver, ONE), 0.5);
    SOLVES_TO(solver, 9);
    OK(anyplex_add_columns(solver, 1, 1, DOUBLES(4), DOUBLES(0), DOUBLES(2), INDICES(0, 1), INDICES(0), DOUBLES(1)));
    SOLVES_TO(solver, 15.5);
    OK(anyplex_add_rows(solver, 1, 1, DOUBLES(1.5), DOUBLES(9), INDICES(0, 1), INDICES(1), DOUBLES(1)));
    SOLVES_TO(solver, 14.5);
    OK(anyplex_delete_rows(solver, 2, INDICES(2, 0)));
    SOLVES_TO(solver, 17);
    OK(anyplex_delete_columns(solver, 1, INDICES(0)));
    SOLVES_TO(solver, 12);
    OK(anyplex_set_sense(solver, ANYPLEX_MINIMIZE));
    SOLVES_TO(solver, 1);
    OK(anyplex_set_integer(solver, 0, 1));
    VALUE_IS(int64_t, anyplex_get_integer(solver, 0, ONE), 1);
    SOLVES_TO(solver, 1);
    OK(anyplex_free(solver));
}

static void names_follow_their_rows_and_columns(void) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_name(solver, "Werkst\xc3\xa4tte"));
    OK(anyplex_set_objective_name(solver, "profit"));
    OK(anyplex_set_column_name(solver, 1, "tables"));
    OK(anyplex_set_row_name(solver, 1, "oak"));
    OK(anyplex_delete_columns(solver, 1, INDICES(0)));
    OK(anyplex_set_row_name(solver, 0, ""));
    TEXT_IS(anyplex_get_name(solver, OUT), "Werkst\xc3\xa4tte");
    TEXT_IS(anyplex_get_objective_name(solver, OUT), "profit");
    TEXT_IS(anyplex_get_column_name(solver, 0, OUT), "tables");
    TEXT_IS(anyplex_get_row_name(solver, 0, OUT), "R1");
    VALUE_IS(int64_t, anyplex_find_column(solver, "tables", ONE), 0);
    VALUE_IS(int64_t, anyplex_find_row(solver, "oak", ONE), 1);
    OK(anyplex_free(solver));
}

static void a_clone_goes_its_own_way(void) {
    anyplex_solver *solver = workshop(), *copy;
    SOLVES_TO(solver, 11);
    OK(anyplex_clone(solver, &copy));
    OK(anyplex_delete_rows(solver, 1, INDICES(0)));
    SOLVES_TO(solver, 13);
    OK(anyplex_free(solver));
    VALUE_IS(double, anyplex_get_objective(copy, ONE), 11);
    check_workshop(copy);
    VALUE_IS(double, anyplex_get_statistic(copy, "iterations", ONE), 0);
    OK(anyplex_free(copy));
}

int main(void) {
    each_way_of_loading_gives_the_same_model();
    each_edit_moves_the_optimum();
    names_follow_their_rows_and_columns();
    a_clone_goes_its_own_way();
    return 0;
}
