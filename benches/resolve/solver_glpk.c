/* GLPK, by `glp_simplex` without presolve, which keeps the basis and its factors. Its arrays count from one. */
#include <glpk.h>
#include <math.h>

#include "solver.h"
#include "support.h"

/* A solve that takes longer than this counts as failed: GLPK can stall for good on a degenerate LP. */
enum { TIME_LIMIT_MILLISECONDS = 60000 };

static int *index_buffer(int count) {
    static int *items, capacity;
    return items = reserve(items, &capacity, count + 1, sizeof(int));
}

static double *number_buffer(int count) {
    static double *items;
    static int capacity;
    return items = reserve(items, &capacity, count + 1, sizeof(double));
}

static int bound_type(double lower, double upper) {
    if (isinf(lower)) return isinf(upper) ? GLP_FR : GLP_UP;
    if (isinf(upper)) return GLP_LO;
    return lower == upper ? GLP_FX : GLP_DB;
}

typedef void BoundSetter(glp_prob *, int, int, double, double);
typedef void EntrySetter(glp_prob *, int, int, const int *, const double *);

static void bound(glp_prob *problem, BoundSetter *set, int target, double lower, double upper) {
    set(problem, target, bound_type(lower, upper), lower, upper);
}

/* Gives new rows or columns, from `first` on, the bounds and entries of a call. */
static void fill(glp_prob *problem, const Call *call, int first, BoundSetter *set_bounds, EntrySetter *set_entries) {
    for (int index = 0; index < call->count; index++) {
        int start = call->starts[index], length = call->starts[index + 1] - start;
        int *indices = index_buffer(length);
        double *coefficients = number_buffer(length);
        for (int entry = 0; entry < length; entry++) {
            indices[entry + 1] = call->indices[start + entry] + 1;
            coefficients[entry + 1] = call->coefficients[start + entry];
        }
        bound(problem, set_bounds, first + index, call->lower[index], call->upper[index]);
        set_entries(problem, first + index, length, indices, coefficients);
    }
}

static void add_columns(void *problem, const Call *call) {
    int first = glp_add_cols(problem, call->count);
    fill(problem, call, first, glp_set_col_bnds, glp_set_mat_col);
    for (int index = 0; index < call->count; index++) glp_set_obj_coef(problem, first + index, call->costs[index]);
}

static void add_rows(void *problem, const Call *call) {
    fill(problem, call, glp_add_rows(problem, call->count), glp_set_row_bnds, glp_set_mat_row);
}

static void *load(const Call *model) {
    glp_prob *problem = glp_create_prob();
    glp_term_out(GLP_OFF);
    glp_add_rows(problem, model->row_count);
    for (int row = 0; row < model->row_count; row++) {
        bound(problem, glp_set_row_bnds, row + 1, model->row_lower[row], model->row_upper[row]);
    }
    add_columns(problem, model);
    return problem;
}

static void release(void *problem) { glp_delete_prob(problem); }

static void set_costs(void *problem, const Call *call) {
    for (int index = 0; index < call->count; index++) {
        glp_set_obj_coef(problem, call->targets[index] + 1, call->costs[index]);
    }
}

static void set_bounds(void *problem, const Call *call) {
    for (int index = 0; index < call->count; index++) {
        bound(problem, glp_set_col_bnds, call->targets[index] + 1, call->lower[index], call->upper[index]);
    }
}

/* Pivots a row into the basis, in place of the variable with the largest pivot that is not a free row. */
static void make_basic(glp_prob *problem, int row) {
    if (!glp_bf_exists(problem) && glp_factorize(problem) != 0) return;
    int row_count = glp_get_num_rows(problem), *variables = index_buffer(row_count), leaving = 0;
    double *pivots = number_buffer(row_count), largest = 0;
    for (int entry = glp_eval_tab_col(problem, row, variables, pivots); entry > 0; entry--) {
        if (variables[entry] <= row_count && glp_get_row_type(problem, variables[entry]) == GLP_FR) continue;
        if (fabs(pivots[entry]) > largest) largest = fabs(pivots[entry]), leaving = variables[entry];
    }
    if (leaving == 0) return;
    glp_set_row_stat(problem, row, GLP_BS);
    if (leaving <= row_count) glp_set_row_stat(problem, leaving, GLP_NL);
    else glp_set_col_stat(problem, leaving - row_count, GLP_NL);
}

/* A row that is slack at the leader's optimum may be nonbasic at GLPK's, and deleting it so would void the basis. */
static void delete_rows(void *problem, const Call *call) {
    for (int index = 0; index < call->count; index++) glp_set_row_bnds(problem, call->targets[index] + 1, GLP_FR, 0, 0);
    for (int index = 0; index < call->count; index++) {
        int row = call->targets[index] + 1;
        if (glp_get_row_stat(problem, row) != GLP_BS) make_basic(problem, row);
    }
    int *rows = index_buffer(call->count);
    for (int index = 0; index < call->count; index++) rows[index + 1] = call->targets[index] + 1;
    glp_del_rows(problem, call->count, rows);
}

static double solve(void *problem, Method method) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = method == DUAL ? GLP_DUALP : GLP_PRIMAL;
    options.tm_lim = TIME_LIMIT_MILLISECONDS;
    glp_set_it_cnt(problem, 0);
    if (method == COLD) {
        glp_scale_prob(problem, GLP_SF_AUTO);
        glp_adv_basis(problem, 0);
    }
    int code = glp_simplex(problem, &options);
    if (code != 0 && code != GLP_ETMLIM) {
        /* The basis has become singular or unstable, and a caller can only start again. */
        glp_adv_basis(problem, 0);
        code = glp_simplex(problem, &options);
    }
    if (code != 0) return NAN;
    int status = glp_get_status(problem);
    if (status == GLP_OPT) return glp_get_obj_val(problem);
    if (status == GLP_NOFEAS) return INFINITY;
    return status == GLP_UNBND ? -INFINITY : NAN;
}

static void fetch(void *problem, Vector vector, double *buffer, int length) {
    double (*get)(glp_prob *, int) = vector == VALUES ? glp_get_col_prim : glp_get_row_dual;
    for (int index = 0; index < length; index++) buffer[index] = get(problem, index + 1);
}

static double iterations(void *problem) { return glp_get_it_cnt(problem); }

const Solver GLPK_SOLVER = {
    "glpk", load, release, set_costs, set_bounds, add_columns, add_rows, delete_rows, solve, fetch, iterations,
};
