/* Calls every function of the C interface, and checks its answers and its refusals. */

#include <anyplex.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define CASES "../tests/cases/"
#define CHECK(condition) check(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == ANYPLEX_OK)
#define REFUSED(call, code, cause) CHECK((call) == ANYPLEX_ERROR_##code && error_has(solver, cause))

static int failures;

static void check(int holds, const char *condition, int line) {
    if (!holds) {
        fprintf(stderr, "client.c:%d: failed: %s\n", line, condition);
        failures++;
    }
}

static int error_has(anyplex_solver *solver, const char *cause) {
    char message[512];
    return anyplex_get_error(solver, message, sizeof message, NULL) == ANYPLEX_OK && strstr(message, cause);
}

static int warnings_have(anyplex_solver *solver, const char *words) {
    char text[512];
    return anyplex_get_warnings(solver, text, sizeof text, NULL) == ANYPLEX_OK && strstr(text, words);
}

static int status_is(anyplex_solver *solver, int64_t wanted) {
    int64_t status;
    return anyplex_get_status(solver, &status) == ANYPLEX_OK && status == wanted;
}

static int near(double value, double wanted) { return fabs(value - wanted) < 1e-9; }

static int objective_is(anyplex_solver *solver, double wanted) {
    double objective;
    return anyplex_get_objective(solver, &objective) == ANYPLEX_OK && near(objective, wanted);
}

static int vector_is(anyplex_solver *solver, int64_t vector, double first, double second) {
    double items[2];
    return anyplex_get_vector(solver, vector, items, 2) == ANYPLEX_OK && near(items[0], first) &&
           near(items[1], second);
}

typedef struct {
    int64_t columns, sense, starts[3], indices[4];
    double costs[2], lower[2], upper[2], row_lower[2], row_upper[2], values[4];
} arrays;

/* Maximize 3x + 2y + 1, where x + y <= 4, x + 3y <= 9, 0 <= x <= 3 and y >= 0. */
static const arrays EXAMPLE = {
    .columns = 2, .sense = ANYPLEX_MAXIMIZE,
    .costs = {3, 2}, .lower = {0, 0}, .upper = {3, INFINITY},
    .row_lower = {-INFINITY, -INFINITY}, .row_upper = {4, 9},
    .starts = {0, 2, 4}, .indices = {0, 1, 1, 0}, .values = {1, 1, 3, 1},
};

static int64_t load(anyplex_solver *solver, const arrays *model) {
    return anyplex_load_columns(solver, model->columns, 2, 4, model->sense, 1, model->costs, model->lower,
                                model->upper, model->row_lower, model->row_upper, model->starts,
                                model->indices, model->values);
}

static void optimal_in_each_precision(anyplex_solver *solver) {
    const char *precisions[] = {"f64", "dd", "mpfr:128"};
    for (int index = 0; index < 3; index++) {
        OK(anyplex_set_option(solver, "precision", precisions[index]));
        OK(load(solver, &EXAMPLE));
        CHECK(status_is(solver, ANYPLEX_STATUS_UNSOLVED));
        OK(anyplex_solve(solver));
        CHECK(status_is(solver, ANYPLEX_STATUS_OPTIMAL) && objective_is(solver, 12));
        CHECK(vector_is(solver, ANYPLEX_VECTOR_VALUES, 3, 1));
        CHECK(vector_is(solver, ANYPLEX_VECTOR_ACTIVITIES, 4, 6));
        CHECK(vector_is(solver, ANYPLEX_VECTOR_DUALS, 2, 0));
        CHECK(vector_is(solver, ANYPLEX_VECTOR_REDUCED_COSTS, 1, 0));
    }
}

static void certificates(anyplex_solver *solver) {
    double proof[2] = {0, 0};
    arrays model = EXAMPLE;
    model.lower[1] = 3.5; /* Only the second row forbids this. */
    OK(load(solver, &model));
    OK(anyplex_solve(solver));
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_FARKAS, proof, 2));
    CHECK(status_is(solver, ANYPLEX_STATUS_INFEASIBLE) && proof[0] <= 0 && proof[1] < 0);
    REFUSED(anyplex_get_objective(solver, proof), UNAVAILABLE, "infeasible has no objective");

    model.row_upper[0] = model.row_upper[1] = INFINITY;
    OK(load(solver, &model));
    OK(anyplex_solve(solver));
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_RAY, proof, 2));
    CHECK(status_is(solver, ANYPLEX_STATUS_UNBOUNDED) && proof[0] == 0 && proof[1] > 0);

    model.lower[0] = 5;
    OK(load(solver, &model));
    OK(anyplex_solve(solver));
    CHECK(status_is(solver, ANYPLEX_STATUS_INFEASIBLE) && warnings_have(solver, "exceeds its upper bound"));
}

static void empty_model(anyplex_solver *solver) {
    const int64_t start = 0;
    OK(anyplex_load_columns(solver, 0, 0, 0, ANYPLEX_MINIMIZE, 7, NULL, NULL, NULL, NULL, NULL, &start, NULL,
                            NULL));
    OK(anyplex_solve(solver));
    CHECK(objective_is(solver, 7));
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, NULL, 0));
}

static void files_and_limits(anyplex_solver *solver) {
    int64_t columns = 0, rows = 0;
    OK(anyplex_read_model(solver, "../examples/diet.lp"));
    OK(anyplex_get_column_count(solver, &columns));
    OK(anyplex_get_row_count(solver, &rows));
    CHECK(columns == 5 && rows == 4);
    OK(anyplex_set_option(solver, "iteration_limit", "0"));
    OK(anyplex_solve(solver));
    CHECK(status_is(solver, ANYPLEX_STATUS_ITERATION_LIMIT));
    OK(anyplex_set_option(solver, "iteration_limit", "inf"));
    OK(anyplex_solve(solver));
    CHECK(status_is(solver, ANYPLEX_STATUS_OPTIMAL));
    OK(anyplex_read_model(solver, CASES "formats/mps-bv.mps"));
    CHECK(warnings_have(solver, "marked integer"));
}

#define REFUSED_MODEL(change, code, cause)          \
    do {                                            \
        arrays model = EXAMPLE;                     \
        model.change;                               \
        REFUSED(load(solver, &model), code, cause); \
    } while (0)

static void refusals_change_nothing(anyplex_solver *solver) {
    double item = -1;
    REFUSED(anyplex_get_objective(solver, &item), UNAVAILABLE, "not been solved");
    OK(load(solver, &EXAMPLE));
    OK(anyplex_solve(solver));
    REFUSED_MODEL(columns = -1, INVALID_ARGUMENT, "column_count cannot be -1");
    REFUSED_MODEL(columns = INT32_MAX, LIMIT, "limit");
    REFUSED_MODEL(sense = 0, INVALID_ARGUMENT, "sense is 0");
    REFUSED_MODEL(costs[1] = NAN, INVALID_ARGUMENT, "column 1: the cost: NaN");
    REFUSED_MODEL(row_lower[1] = INFINITY, INVALID_ARGUMENT, "row 1: the lower bound");
    REFUSED_MODEL(starts[1] = 5, INVALID_ARGUMENT, "must not decrease");
    REFUSED_MODEL(indices[1] = 0, INVALID_ARGUMENT, "row 0 is given twice");
    REFUSED_MODEL(indices[3] = 2, OUT_OF_RANGE, "no row 2");
    REFUSED_MODEL(indices[3] = -1, OUT_OF_RANGE, "indices[3]");
    REFUSED(anyplex_read_model(solver, NULL), INVALID_ARGUMENT, "path is NULL");
    REFUSED(anyplex_read_model(solver, CASES "absent.mps"), IO, "absent.mps");
    REFUSED(anyplex_read_model(solver, CASES "formats/mps-unknown-row.mps"), FORMAT, "line 7");
    REFUSED(anyplex_set_option(solver, "metod", "dual"), INVALID_OPTION, "did you mean 'method'");
    REFUSED(anyplex_set_option(solver, "method", "\xff"), INVALID_ARGUMENT, "UTF-8");
    REFUSED(anyplex_get_status(solver, NULL), INVALID_ARGUMENT, "status is NULL");
    REFUSED(anyplex_get_vector(solver, 0, &item, 1), INVALID_ARGUMENT, "vector is 0");
    REFUSED(anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, &item, 1), SHORT_BUFFER, "room for 2");
    REFUSED(anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, NULL, 2), INVALID_ARGUMENT, "buffer is NULL");
    CHECK(item == -1 && objective_is(solver, 12));
    OK(anyplex_solve(solver));
    CHECK(objective_is(solver, 12));
}

static void text_buffers(anyplex_solver *solver) {
    const char *whole = "there is no option '\xc3\xa9'";
    char text[22];
    int64_t size = 0;
    OK(anyplex_get_error(solver, NULL, 0, &size));
    CHECK(size == 1);
    REFUSED(anyplex_set_option(solver, "\xc3\xa9", ""), INVALID_OPTION, whole);
    /* The buffer ends inside a character of two bytes. */
    CHECK(anyplex_get_error(solver, text, sizeof text, &size) == ANYPLEX_ERROR_SHORT_BUFFER);
    CHECK(strcmp(text, "there is no option '") == 0 && size == (int64_t)strlen(whole) + 1);
    CHECK(error_has(solver, whole));
}

int main(void) {
    void (*const tests[])(anyplex_solver *) = {
        optimal_in_each_precision, certificates, empty_model, files_and_limits, refusals_change_nothing,
        text_buffers,
    };
    for (size_t index = 0; index < sizeof tests / sizeof *tests; index++) {
        anyplex_solver *solver = NULL;
        OK(anyplex_create(&solver));
        tests[index](solver);
        anyplex_free(solver);
    }
    CHECK(anyplex_create(NULL) == ANYPLEX_ERROR_INVALID_ARGUMENT);
    CHECK(anyplex_solve(NULL) == ANYPLEX_ERROR_INVALID_ARGUMENT);
    CHECK(anyplex_get_error(NULL, NULL, 0, NULL) == ANYPLEX_ERROR_INVALID_ARGUMENT);
    anyplex_free(NULL);
    return failures != 0;
}
