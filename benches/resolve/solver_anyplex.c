/* Anyplex, with its default options or in `f64`. It also reads the models for the peers. */
#include <anyplex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "solver.h"
#include "support.h"

static void check(const anyplex_solver *solver, int64_t code) {
    char message[512];
    if (code == ANYPLEX_OK) return;
    anyplex_get_error(solver, message, sizeof message, NULL);
    fail("%s", message);
}

/* Buffers for a call's integers in 64 bits. They are kept, so that no allocation is charged to the solver. */
typedef struct {
    int64_t *items;
    int capacity;
} Buffer;

static Buffer start_buffer, index_buffer;

static const int64_t *widen(Buffer *buffer, const int *items, int count) {
    buffer->items = reserve(buffer->items, &buffer->capacity, count, sizeof(int64_t));
    for (int index = 0; index < count; index++) buffer->items[index] = items[index];
    return buffer->items;
}

static const int64_t *targets(const Call *call) { return widen(&index_buffer, call->targets, call->count); }
static const int64_t *starts(const Call *call) { return widen(&start_buffer, call->starts, call->count + 1); }
static const int64_t *indices(const Call *call) { return widen(&index_buffer, call->indices, call->nonzero_count); }

/* A file gives exact decimals, and `auto` may prove those at another cost than the doubles nearest to them. */
static void load_file(anyplex_solver *solver, const Call *model) {
    int64_t sense;
    check(solver, anyplex_read_model(solver, model->path));
    check(solver, anyplex_set_constant(solver, 0));
    check(solver, anyplex_get_sense(solver, &sense));
    if (sense == ANYPLEX_MINIMIZE) return;
    check(solver, anyplex_set_sense(solver, ANYPLEX_MINIMIZE));
    for (int64_t column = 0; column < model->count; column++) {
        check(solver, anyplex_set_costs(solver, 1, &column, &model->costs[column]));
    }
}

static void load_arrays(anyplex_solver *solver, const Call *model) {
    check(solver, anyplex_load_columns(solver, ANYPLEX_MINIMIZE, model->count, model->row_count, model->nonzero_count,
                                       model->costs, model->lower, model->upper, model->row_lower, model->row_upper,
                                       starts(model), indices(model), model->coefficients));
}

static void *load(const Call *model) {
    anyplex_solver *solver;
    check(NULL, anyplex_create(&solver));
    if (model->path) load_file(solver, model);
    else load_arrays(solver, model);
    return solver;
}

static void *load_in_f64(const Call *model) {
    anyplex_solver *solver = load(model);
    check(solver, anyplex_set_option(solver, "precision", "f64"));
    return solver;
}

static void release(void *solver) { anyplex_free(solver); }

static void set_costs(void *solver, const Call *call) {
    check(solver, anyplex_set_costs(solver, call->count, targets(call), call->costs));
}

static void set_bounds(void *solver, const Call *call) {
    check(solver, anyplex_set_column_bounds(solver, call->count, targets(call), call->lower, call->upper));
}

static void add_columns(void *solver, const Call *call) {
    check(solver, anyplex_add_columns(solver, call->count, call->nonzero_count, call->costs, call->lower, call->upper,
                                      starts(call), indices(call), call->coefficients));
}

static void add_rows(void *solver, const Call *call) {
    check(solver, anyplex_add_rows(solver, call->count, call->nonzero_count, call->lower, call->upper, starts(call),
                                   indices(call), call->coefficients));
}

static void delete_rows(void *solver, const Call *call) {
    check(solver, anyplex_delete_rows(solver, call->count, targets(call)));
}

static double solve(void *solver, Method method) {
    int64_t status;
    double objective = NAN;
    (void)method;
    check(solver, anyplex_solve(solver));
    check(solver, anyplex_get_status(solver, &status));
    if (status == ANYPLEX_STATUS_INFEASIBLE) return INFINITY;
    if (status == ANYPLEX_STATUS_UNBOUNDED) return -INFINITY;
    if (status == ANYPLEX_STATUS_OPTIMAL) check(solver, anyplex_get_objective(solver, &objective));
    return objective;
}

static void fetch(void *solver, Vector vector, double *buffer, int length) {
    int64_t which = vector == VALUES ? ANYPLEX_VECTOR_VALUES : ANYPLEX_VECTOR_DUALS;
    check(solver, anyplex_get_vector(solver, which, buffer, length, NULL));
}

static double iterations(void *solver) {
    double count;
    check(solver, anyplex_get_statistic(solver, "iterations", &count));
    return count;
}

const Solver AUTO_SOLVER = {
    "auto", load, release, set_costs, set_bounds, add_columns, add_rows, delete_rows, solve, fetch, iterations,
};
const Solver F64_SOLVER = {
    "f64", load_in_f64, release, set_costs, set_bounds, add_columns, add_rows, delete_rows, solve, fetch, iterations,
};

static double *copy_vector(const anyplex_solver *solver, int64_t which, int length) {
    double *vector = allocate(length, sizeof(double));
    check(solver, anyplex_get_vector(solver, which, vector, length, NULL));
    return vector;
}

static void copy_matrix(const anyplex_solver *solver, Call *model) {
    int64_t *rows = allocate(model->row_count, sizeof(int64_t)), length;
    model->starts = allocate(model->count + 1, sizeof(int));
    model->indices = allocate(model->nonzero_count, sizeof(int));
    model->coefficients = allocate(model->nonzero_count, sizeof(double));
    for (int column = 0; column < model->count; column++) {
        int start = model->starts[column];
        check(solver, anyplex_get_column_indices(solver, column, rows, model->row_count, &length));
        check(solver, anyplex_get_column_coefficients(solver, column, model->coefficients + start, length, NULL));
        for (int entry = 0; entry < length; entry++) model->indices[start + entry] = (int)rows[entry];
        model->starts[column + 1] = start + (int)length;
    }
    free(rows);
}

Call read_model(const char *path) {
    anyplex_solver *solver;
    int64_t columns, rows, nonzeros, sense;
    check(NULL, anyplex_create(&solver));
    check(solver, anyplex_read_model(solver, path));
    check(solver, anyplex_get_column_count(solver, &columns));
    check(solver, anyplex_get_row_count(solver, &rows));
    check(solver, anyplex_get_nonzero_count(solver, &nonzeros));
    check(solver, anyplex_get_sense(solver, &sense));
    if (nonzeros == 0) fail("%s has no matrix", path);
    Call model = {LOAD, .count = (int)columns, .row_count = (int)rows, .nonzero_count = (int)nonzeros};
    model.path_size = (int)strlen(path) + 1;
    model.path = strcpy(allocate(model.path_size, 1), path);
    model.costs = copy_vector(solver, ANYPLEX_VECTOR_COSTS, model.count);
    model.lower = copy_vector(solver, ANYPLEX_VECTOR_COLUMN_LOWER, model.count);
    model.upper = copy_vector(solver, ANYPLEX_VECTOR_COLUMN_UPPER, model.count);
    model.row_lower = copy_vector(solver, ANYPLEX_VECTOR_ROW_LOWER, model.row_count);
    model.row_upper = copy_vector(solver, ANYPLEX_VECTOR_ROW_UPPER, model.row_count);
    copy_matrix(solver, &model);
    if (sense == ANYPLEX_MAXIMIZE) {
        for (int column = 0; column < model.count; column++) model.costs[column] *= -1;
    }
    anyplex_free(solver);
    return model;
}
