#include "solver.h"

#include <math.h>
#include <stdlib.h>

#include "support.h"

static void solve(Instance *instance, const Call *call) {
    instance->objective = instance->solver->solve(instance->handle, call->method);
    if (call->vector == NO_VECTOR || !isfinite(instance->objective)) return;
    int length = call->vector == VALUES ? instance->column_count : instance->row_count;
    instance->vector = reserve(instance->vector, &instance->vector_capacity, length, sizeof(double));
    instance->solver->fetch(instance->handle, call->vector, instance->vector, length);
}

void perform(Instance *instance, const Call *call) {
    const Solver *solver = instance->solver;
    switch (call->action) {
    case LOAD:
        if (instance->handle) solver->release(instance->handle);
        instance->handle = solver->load(call);
        instance->column_count = call->count;
        instance->row_count = call->row_count;
        break;
    case SET_COSTS:
        solver->set_costs(instance->handle, call);
        break;
    case SET_BOUNDS:
        solver->set_bounds(instance->handle, call);
        break;
    case ADD_COLUMNS:
        solver->add_columns(instance->handle, call);
        instance->column_count += call->count;
        break;
    case ADD_ROWS:
        solver->add_rows(instance->handle, call);
        instance->row_count += call->count;
        break;
    case DELETE_ROWS:
        solver->delete_rows(instance->handle, call);
        instance->row_count -= call->count;
        break;
    case SOLVE:
        solve(instance, call);
        break;
    }
}

void free_instance(Instance *instance) {
    instance->solver->release(instance->handle);
    free(instance->vector);
}
