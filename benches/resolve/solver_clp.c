/* Clp, by `Clp_primal` and `Clp_dual`, which start from the last basis and do not presolve. */
#include <Clp_C_Interface.h>
#include <float.h>
#include <math.h>
#include <string.h>

#include "solver.h"

/* Loading and adding turn an infinity into Clp's own, the largest double. A bound written in place needs this. */
static double clamp(double bound) { return fmax(-DBL_MAX, fmin(bound, DBL_MAX)); }

static void *load(const Call *model) {
    Clp_Simplex *clp = Clp_newModel();
    Clp_setLogLevel(clp, 0);
    Clp_loadProblem(clp, model->count, model->row_count, model->starts, model->indices, model->coefficients,
                    model->lower, model->upper, model->costs, model->row_lower, model->row_upper);
    return clp;
}

static void release(void *clp) { Clp_deleteModel(clp); }

static void set_costs(void *clp, const Call *call) {
    double *costs = Clp_objective(clp);
    for (int index = 0; index < call->count; index++) costs[call->targets[index]] = call->costs[index];
}

static void set_bounds(void *clp, const Call *call) {
    double *lower = Clp_columnLower(clp), *upper = Clp_columnUpper(clp);
    for (int index = 0; index < call->count; index++) {
        lower[call->targets[index]] = clamp(call->lower[index]);
        upper[call->targets[index]] = clamp(call->upper[index]);
    }
}

static void add_columns(void *clp, const Call *call) {
    Clp_addColumns(clp, call->count, call->lower, call->upper, call->costs, call->starts, call->indices,
                   call->coefficients);
}

static void add_rows(void *clp, const Call *call) {
    Clp_addRows(clp, call->count, call->lower, call->upper, call->starts, call->indices, call->coefficients);
}

static void delete_rows(void *clp, const Call *call) { Clp_deleteRows(clp, call->count, call->targets); }

static double solve(void *clp, Method method) {
    if (method == PRIMAL) Clp_primal(clp, 0);
    else Clp_dual(clp, 0);
    if (Clp_isProvenOptimal(clp)) return Clp_getObjValue(clp);
    if (Clp_isProvenPrimalInfeasible(clp)) return INFINITY;
    return Clp_isProvenDualInfeasible(clp) ? -INFINITY : NAN;
}

static void fetch(void *clp, Vector vector, double *buffer, int length) {
    memcpy(buffer, vector == VALUES ? Clp_getColSolution(clp) : Clp_getRowPrice(clp), sizeof(double) * (size_t)length);
}

static double iterations(void *clp) { return Clp_getIterationCount(clp); }

const Solver CLP_SOLVER = {
    "clp", load, release, set_costs, set_bounds, add_columns, add_rows, delete_rows, solve, fetch, iterations,
};
