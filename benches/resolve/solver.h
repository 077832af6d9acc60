/* The few things that the loops ask of a solver, and a solver at work on a plan. */
#ifndef SOLVER_H
#define SOLVER_H

#include "plan.h"

typedef struct {
    const char *name;
    void *(*load)(const Call *model);
    void (*release)(void *handle);
    void (*set_costs)(void *handle, const Call *call);
    void (*set_bounds)(void *handle, const Call *call);
    void (*add_columns)(void *handle, const Call *call);
    void (*add_rows)(void *handle, const Call *call);
    void (*delete_rows)(void *handle, const Call *call);
    /* Gives the least objective: INFINITY if infeasible, -INFINITY if unbounded, and NAN after a failure. */
    double (*solve)(void *handle, Method method);
    void (*fetch)(void *handle, Vector vector, double *buffer, int length);
    /* Those of the last solve. */
    double (*iterations)(void *handle);
} Solver;

extern const Solver AUTO_SOLVER, F64_SOLVER, GLPK_SOLVER, CLP_SOLVER;

/* Gives the LOAD of a file. A maximization is negated, and the objective's constant is dropped. */
Call read_model(const char *path);

typedef struct {
    const Solver *solver;
    void *handle;
    int column_count, row_count;
    /* What the last solve gave. The vector is stale unless the objective is finite. */
    double objective, *vector;
    int vector_capacity;
} Instance;

void perform(Instance *instance, const Call *call);
void free_instance(Instance *instance);

#endif
