/* The matrix in bulk, by columns and by rows. */

#include "check.h"

enum { INVALID = ANYPLEX_ERROR_INVALID_ARGUMENT, TEXT = ANYPLEX_NUMBER_TEXT };

/* Its rows are (1, 0, 1/4), (0, 0, 0), (0, 3, 4) and (0, 0, 0). */
static anyplex_solver *example(void) {
    anyplex_solver *solver;
    OK(anyplex_create(&solver));
    OK(anyplex_load_triplets(solver, ANYPLEX_MINIMIZE, 3, 4, 4, NULL, NULL, NULL, NULL, NULL, INDICES(2, 0, 2, 0),
                             INDICES(2, 2, 1, 0), DOUBLES(4, 0.25, 3, 1)));
    return solver;
}

static void all_or_some_lines_come_out(int64_t base) {
    anyplex_solver *solver = example();
    const int64_t chosen[] = {base + 2, base};
    OK(anyplex_set_index_base(solver, base));
    SOLVES_TO(solver, 0);
    ITEMS_ARE(int64_t, anyplex_get_starts_by_columns(solver, 3, NULL, OUT), base, base + 1, base + 2, base + 4);
    ITEMS_ARE(int64_t, anyplex_get_indices_by_columns(solver, 3, NULL, OUT), base, base + 2, base, base + 2);
    ITEMS_ARE(double, anyplex_get_coefficients_by_columns(solver, 3, NULL, OUT), 1, 3, 0.25, 4);
    ITEMS_ARE(int64_t, anyplex_get_starts_by_rows(solver, 4, NULL, OUT), base, base + 2, base + 2, base + 4, base + 4);
    ITEMS_ARE(int64_t, anyplex_get_indices_by_rows(solver, 4, NULL, OUT), base, base + 2, base + 1, base + 2);
    ITEMS_ARE(double, anyplex_get_coefficients_by_rows(solver, 4, NULL, OUT), 1, 0.25, 3, 4);

    ITEMS_ARE(int64_t, anyplex_get_starts_by_columns(solver, 2, chosen, OUT), base, base + 2, base + 3);
    ITEMS_ARE(int64_t, anyplex_get_indices_by_columns(solver, 2, chosen, OUT), base, base + 2, base);
    ITEMS_ARE(float, anyplex_get_coefficients_by_columns_as(solver, ANYPLEX_NUMBER_F32, 2, chosen, OUT), 0.25f, 4, 1);
    ITEMS_ARE(int64_t, anyplex_get_starts_by_rows(solver, 2, chosen, OUT), base, base + 2, base + 4);
    ITEMS_ARE(int64_t, anyplex_get_indices_by_rows(solver, 2, chosen, OUT), base + 1, base + 2, base, base + 2);
    ITEMS_ARE(int64_t, anyplex_get_starts_by_rows(solver, 0, NULL, OUT), base);
    VALUE_IS(int64_t, anyplex_get_status(solver, ONE), ANYPLEX_STATUS_OPTIMAL);

    OK(anyplex_set_coefficients_as(solver, TEXT, 2, chosen, chosen, "1/3 0"));
    TEXT_IS(anyplex_get_coefficients_by_rows_as(solver, TEXT, 2, chosen, OUT), "3 1/3 0.25");
    OK(anyplex_free(solver));
}

static void sizes_are_told_and_bad_choices_refused(void) {
    anyplex_solver *solver = example();
    int64_t size, room[3] = {-1, -1, -1};
    VALUE_IS(int64_t, anyplex_get_starts_by_rows(solver, 4, NULL, NULL, 0, ONE), 5);
    VALUE_IS(int64_t, anyplex_get_indices_by_rows(solver, 1, INDICES(3), NULL, 0, ONE), 0);
    VALUE_IS(int64_t, anyplex_get_coefficients_by_columns(solver, 2, INDICES(0, 2), NULL, 0, ONE), 3);
    REFUSED(solver, anyplex_get_indices_by_rows(solver, 4, NULL, room, 3, &size), ANYPLEX_ERROR_SHORT_BUFFER, "for 4");
    CHECK(size == 4 && room[0] == -1);
    REFUSED(solver, anyplex_get_starts_by_rows(solver, 2, NULL, room, 3, NULL), INVALID, "count must be 4");
    REFUSED(solver, anyplex_get_starts_by_columns(solver, 2, INDICES(1, 1), room, 3, NULL), INVALID,
            "column 1 is given twice");
    REFUSED(solver, anyplex_get_starts_by_columns(solver, 1, INDICES(3), room, 3, NULL), ANYPLEX_ERROR_OUT_OF_RANGE,
            "no column 3");
    OK(anyplex_free(solver));
}

static void what_comes_out_loads_the_same_model(void) {
    enum { ORDER = 6, ENTRIES = ORDER * ORDER };
    anyplex_solver *solver = packing(ORDER, 1);
    int64_t starts[ORDER + 1], indices[ENTRIES];
    double values[ENTRIES], costs[ORDER], sides[ORDER];
    char *before = snapshot(solver);
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_COSTS, costs, ORDER, NULL));
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_ROW_UPPER, sides, ORDER, NULL));
    OK(anyplex_get_starts_by_rows(solver, ORDER, NULL, starts, ORDER + 1, NULL));
    OK(anyplex_get_indices_by_rows(solver, ORDER, NULL, indices, ENTRIES, NULL));
    OK(anyplex_get_coefficients_by_rows(solver, ORDER, NULL, values, ENTRIES, NULL));
    OK(anyplex_load_rows(solver, ANYPLEX_MINIMIZE, ORDER, ORDER, ENTRIES, costs, NULL, NULL, NULL, sides, starts,
                         indices, values));
    char *after = snapshot(solver);
    CHECK(!strcmp(before, after));
    free(before);
    free(after);
    OK(anyplex_free(solver));
}

int main(void) {
    all_or_some_lines_come_out(0);
    all_or_some_lines_come_out(1);
    sizes_are_told_and_bad_choices_refused();
    what_comes_out_loads_the_same_model();
    return 0;
}
