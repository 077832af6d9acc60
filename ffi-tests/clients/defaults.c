/* What NULL stands for: no name, default costs and bounds, all indices, and a bound that stays. */

#include "check.h"

enum { INVALID = ANYPLEX_ERROR_INVALID_ARGUMENT, TEXT = ANYPLEX_NUMBER_TEXT };

#define VECTOR_IS(vector, wanted) TEXT_IS(anyplex_get_vector_as(solver, TEXT, ANYPLEX_VECTOR_##vector, OUT), wanted)

static void null_is_no_name(void) {
    anyplex_solver *solver = workshop();
    anyplex_store *store;
    OK(anyplex_add_column(solver, NULL, 0, 0, 1, 0, NULL, NULL));
    OK(anyplex_add_row(solver, NULL, 0, 1, 0, NULL, NULL));
    TEXT_IS(anyplex_get_column_name(solver, 2, OUT), "C3");
    TEXT_IS(anyplex_get_row_name(solver, 2, OUT), "R3");
    OK(anyplex_set_name(solver, "shop") || anyplex_set_name(solver, NULL));
    OK(anyplex_set_objective_name(solver, "profit") || anyplex_set_objective_name(solver, NULL));
    OK(anyplex_set_column_name(solver, 0, NULL) || anyplex_set_row_name(solver, 0, NULL));
    TEXT_IS(anyplex_get_name(solver, OUT), "");
    TEXT_IS(anyplex_get_objective_name(solver, OUT), "");
    TEXT_IS(anyplex_get_column_name(solver, 0, OUT), "C1");
    TEXT_IS(anyplex_get_row_name(solver, 0, OUT), "R1");
    REFUSED(solver, anyplex_find_row(solver, NULL, &(int64_t){0}), INVALID, "name is NULL");
    OK(anyplex_free(solver));

    OK(anyplex_store_create(&store, "exact"));
    VALUE_IS(int64_t, anyplex_store_add_variable(store, NULL, ONE), 0);
    TEXT_IS(anyplex_store_get_variable_name(store, 0, OUT), "x1");
    OK(anyplex_store_free(store));
}

static void null_is_the_default_when_loading_or_adding(void) {
    const int64_t most = (int64_t)1 << 30;
    anyplex_solver *solver;
    OK(anyplex_create(&solver));
    OK(anyplex_load_columns(solver, ANYPLEX_MINIMIZE, 1, 1, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL));
    OK(anyplex_add_columns(solver, 1, 0, NULL, NULL, DOUBLES(5), NULL, NULL, NULL));
    OK(anyplex_add_columns_as(solver, TEXT, 1, 0, "2", "-1", NULL, NULL, NULL, NULL));
    OK(anyplex_add_column_as(solver, TEXT, NULL, NULL, NULL, NULL, 0, NULL, NULL));
    OK(anyplex_add_rows(solver, 1, 0, NULL, DOUBLES(4), NULL, NULL, NULL));
    OK(anyplex_add_rows_as(solver, TEXT, 1, 0, "-3", NULL, NULL, NULL, NULL));
    OK(anyplex_add_row_as(solver, TEXT, NULL, NULL, NULL, 0, NULL, NULL));
    VECTOR_IS(COSTS, "0 0 2 0");
    VECTOR_IS(COLUMN_LOWER, "0 0 -1 0");
    VECTOR_IS(COLUMN_UPPER, "inf 5 inf inf");
    VECTOR_IS(ROW_LOWER, "-inf -inf -3 -inf");
    VECTOR_IS(ROW_UPPER, "inf 4 inf inf");
    SOLVES_TO(solver, -2);

    REFUSED(solver, anyplex_add_row_as(solver, 99, NULL, NULL, NULL, 0, NULL, NULL), INVALID, "ANYPLEX_NUMBER");
    REFUSED(solver, anyplex_add_rows(solver, 1, 1, NULL, NULL, INDICES(0, 1), INDICES(0), NULL), INVALID,
            "values is NULL");
    REFUSED(solver, anyplex_add_rows(solver, most, 0, NULL, NULL, NULL, NULL, NULL), ANYPLEX_ERROR_LIMIT, "limit");
    REFUSED(solver, anyplex_load_rows(solver, ANYPLEX_MINIMIZE, most, 1, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
            ANYPLEX_ERROR_LIMIT, "limit");
    OK(anyplex_free(solver));
}

static void null_is_all_indices_or_a_bound_that_stays(int64_t base) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_index_base(solver, base));
    OK(anyplex_set_costs(solver, 2, NULL, DOUBLES(5, 1)));
    OK(anyplex_set_column_bounds_as(solver, TEXT, 2, NULL, "1/3 -1", NULL));
    OK(anyplex_set_column_bounds(solver, 1, INDICES(base + 1), NULL, DOUBLES(8)));
    OK(anyplex_set_row_bounds(solver, 1, INDICES(base), DOUBLES(1), NULL));
    OK(anyplex_set_row_bounds(solver, 2, NULL, NULL, DOUBLES(5, 12)));
    /* These change nothing. */
    OK(anyplex_set_row_bounds(solver, 2, NULL, NULL, NULL));
    OK(anyplex_set_costs(solver, 0, NULL, NULL));
    VECTOR_IS(COSTS, "5 1");
    VECTOR_IS(COLUMN_LOWER, "1/3 -1");
    VECTOR_IS(COLUMN_UPPER, "3 8");
    VECTOR_IS(ROW_LOWER, "1 -inf");
    VECTOR_IS(ROW_UPPER, "5 12");
    SOLVES_TO(solver, 17);

    REFUSED(solver, anyplex_set_costs(solver, 1, NULL, DOUBLES(7)), INVALID, "all columns, so count must be 2");
    REFUSED(solver, anyplex_set_row_bounds(solver, 3, NULL, DOUBLES(0, 0, 0), NULL), INVALID, "all rows");
    REFUSED(solver, anyplex_set_column_bounds(solver, 2, NULL, DOUBLES(0, INFINITY), NULL), INVALID, "+infinity");
    REFUSED(solver, anyplex_set_row_bounds(solver, 1, INDICES(9), NULL, NULL), ANYPLEX_ERROR_OUT_OF_RANGE, "no row 9");
    REFUSED(solver, anyplex_set_row_bounds_as(solver, 99, 2, NULL, NULL, NULL), INVALID, "ANYPLEX_NUMBER");
    REFUSED(solver, anyplex_delete_rows(solver, 2, NULL), INVALID, "rows is NULL");
    OK(anyplex_free(solver));
}

int main(void) {
    null_is_no_name();
    null_is_the_default_when_loading_or_adding();
    null_is_all_indices_or_a_bound_that_stays(0);
    null_is_all_indices_or_a_bound_that_stays(1);
    return 0;
}
