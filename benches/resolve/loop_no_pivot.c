/* The fixed cost of a solve: `again` makes no edit, and `nudge` one that moves the answer and keeps the basis. */
#include <math.h>

#include "loops.h"
#include "support.h"

/*
 * A nudge is too small for the leader's tolerances to show whether it needs a pivot. So the leader first tries the
 * far larger TRIAL in the same direction, outside the plan.
 */
static const double NUDGE = 1e-7, TRIAL = 1e-3;

enum { MAX_DRAWS_PER_NUDGE = 10000 };

void record_again(Recorder *recorder) {
    Call model = read_model(recorder->path);
    record_start(recorder, &model, VALUES);
    while (wants_step(recorder)) record_solve(recorder, PRIMAL, VALUES);
    free_call(&model);
}

/* Raises a number of the model, which `edit` points to, unless that needs a pivot. */
static bool try_nudge(Recorder *recorder, const Call *edit, double *number, Method method) {
    Instance *leader = &recorder->leader;
    Call solve = {SOLVE, .method = method, .vector = VALUES};
    double original = *number;
    *number = original + TRIAL * (1 + fabs(original));
    perform(leader, edit);
    perform(leader, &solve);
    bool keeps_basis = isfinite(leader->objective) && leader->solver->iterations(leader->handle) == 0;
    if (keeps_basis) {
        *number = original + NUDGE * (1 + fabs(original));
        record(recorder, edit);
        record_solve(recorder, method, VALUES);
    } else {
        *number = original;
        perform(leader, edit);
        perform(leader, &solve);
    }
    return keeps_basis;
}

/* The cost of a column between its bounds moves the duals, and the bound that a column is on moves the values. */
static bool try_column(Recorder *recorder, Call *model, int column) {
    double value = recorder->leader.vector[column];
    double *cost = &model->costs[column], *lower = &model->lower[column], *upper = &model->upper[column];
    double margin = 2 * TRIAL * (1 + fabs(value));
    if (value > *upper - margin) return false;
    if (value > *lower + margin) {
        return try_nudge(recorder, &(Call){SET_COSTS, .count = 1, .targets = &column, .costs = cost}, cost, PRIMAL);
    }
    Call edit = {SET_BOUNDS, .count = 1, .targets = &column, .lower = lower, .upper = upper};
    return try_nudge(recorder, &edit, lower, DUAL);
}

void record_nudge(Recorder *recorder) {
    Call model = read_model(recorder->path);
    record_start(recorder, &model, VALUES);
    for (int draws = 0; wants_step(recorder) && draws < MAX_DRAWS_PER_NUDGE; draws++) {
        if (try_column(recorder, &model, draw(&recorder->random, model.count))) draws = 0;
    }
    free_call(&model);
}
