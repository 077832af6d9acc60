/* Each kind of bad input has its code, and a message that names the cause. ../spoil.py tries every argument. */

#include "check.h"

enum { INVALID = ANYPLEX_ERROR_INVALID_ARGUMENT, RANGE = ANYPLEX_ERROR_OUT_OF_RANGE };

#define REFUSES(call, code, words) REFUSED(solver, call, code, words)

static void arguments(anyplex_solver *solver) {
    int64_t index;
    REFUSES(anyplex_set_costs(solver, 1, INDICES(0), NULL), INVALID, "costs is NULL");
    REFUSES(anyplex_delete_rows(solver, -1, INDICES(0)), INVALID, "count cannot be -1");
    REFUSES(anyplex_delete_rows(solver, INT64_MAX, INDICES(0)), ANYPLEX_ERROR_LIMIT, "limit");
    REFUSES(anyplex_delete_rows(solver, 2, INDICES(0, 2)), RANGE, "no row 2");
    REFUSES(anyplex_delete_columns(solver, 2, INDICES(1, 1)), INVALID, "column 1 is given twice");
    REFUSES(anyplex_set_costs(solver, 2, INDICES(0, 1), DOUBLES(7, NAN)), INVALID, "costs[1]: NaN");
    REFUSES(anyplex_set_costs(solver, 1, INDICES(0), DOUBLES(INFINITY)), INVALID, "infinite");
    REFUSES(anyplex_set_costs_as(solver, ANYPLEX_NUMBER_TEXT, 2, INDICES(0, 1), "7 1/0"), INVALID, "costs[1]");
    REFUSES(anyplex_set_costs_as(solver, ANYPLEX_NUMBER_TEXT, 2, INDICES(0, 1), "7"), INVALID, "must hold 2");
    REFUSES(anyplex_set_constant_as(solver, ANYPLEX_NUMBER_F16, &(uint16_t){0x7e00}), INVALID, "NaN");
    REFUSES(anyplex_set_constant_as(solver, 99, "1"), INVALID, "ANYPLEX_NUMBER");
    REFUSES(anyplex_set_row_name(solver, 0, "\xff"), INVALID, "not valid UTF-8");
    REFUSES(anyplex_add_column(solver, "x", 1, 0, 1, 0, NULL, NULL), INVALID, "already has the name");
    REFUSES(anyplex_find_row(solver, "glue", &index), RANGE, "glue");
    REFUSES(anyplex_set_basis(solver, 1, INDICES(1), 1, INDICES(1)), INVALID, "the model has 2 and 2");
    REFUSES(anyplex_set_start(solver, 1, DOUBLES(1)), INVALID, "the model has 2 columns");

    OK(anyplex_set_index_base(solver, 1));
    REFUSES(anyplex_delete_rows(solver, 1, INDICES(0)), RANGE, "count from 1");
    REFUSES(anyplex_delete_columns(solver, 2, INDICES(2, 2)), INVALID, "column 2 is given twice");
    REFUSES(anyplex_set_start(solver, 2, DOUBLES(0, INFINITY)), INVALID, "column 2");
    OK(anyplex_set_index_base(solver, 0));
}

static void options_and_files(anyplex_solver *solver) {
    const char *parameters = "threads = 2\nmethod = \"guess\"", *model = "min\n x\nst\n x >= >= 1\nend";
    REFUSES(anyplex_set_option(solver, "presision", "dd"), ANYPLEX_ERROR_INVALID_OPTION, "precision");
    REFUSES(anyplex_set_option(solver, "method", "guess"), ANYPLEX_ERROR_INVALID_OPTION, "guess");
    REFUSES(anyplex_read_options_from_bytes(solver, (int64_t)strlen(parameters), parameters),
            ANYPLEX_ERROR_INVALID_OPTION, "guess");
    REFUSES(anyplex_read_model_from_bytes(solver, (int64_t)strlen(model), model), ANYPLEX_ERROR_FORMAT, "4");
    REFUSES(anyplex_read_model(solver, "absent.mps"), ANYPLEX_ERROR_IO, "absent.mps");
    REFUSES(anyplex_write_basis(solver, "absent/workshop.bas"), ANYPLEX_ERROR_IO, "workshop.bas");
}

static void results(anyplex_solver *solver) {
    double values[2] = {-1, -1};
    char text[4] = "old";
    int64_t size = 0;
    REFUSES(anyplex_get_vector(solver, ANYPLEX_VECTOR_RAY, values, 2, NULL), ANYPLEX_ERROR_UNAVAILABLE, "no ray");
    REFUSES(anyplex_write_certificate(solver, "proof"), ANYPLEX_ERROR_UNAVAILABLE, "exact");
    REFUSES(anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, values, 1, &size), ANYPLEX_ERROR_SHORT_BUFFER, "for 2");
    CHECK(size == 2 && values[0] == -1);
    REFUSES(anyplex_get_row_name(solver, 0, text, sizeof text, &size), ANYPLEX_ERROR_SHORT_BUFFER, "for 7");
    CHECK(size == 7 && !strcmp(text, "old"));

    /* A short message ends between two letters. */
    OK(anyplex_set_error(solver, "ab\xc3\xa4"));
    CHECK(anyplex_get_error(solver, text, sizeof text, &size) == ANYPLEX_ERROR_SHORT_BUFFER);
    CHECK(size == 5 && !strcmp(text, "ab"));
}

static void calls_without_a_handle(void) {
    int64_t number;
    CHECK(anyplex_create(NULL) == INVALID);
    CHECK(anyplex_get_version(&number, NULL, &number) == INVALID);
    CHECK(anyplex_get_status_name(-1, NULL, 0, &number) == INVALID);
    TEXT_HAS(anyplex_get_error(NULL, OUT), "NULL");
    OK(anyplex_free(NULL));
}

int main(void) {
    anyplex_solver *solver = workshop();
    TEXT_IS(anyplex_get_error(solver, OUT), "");
    SOLVES_TO(solver, 11);
    arguments(solver);
    options_and_files(solver);
    results(solver);
    calls_without_a_handle();
    OK(anyplex_free(solver));
    return 0;
}
