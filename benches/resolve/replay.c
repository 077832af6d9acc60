#include "replay.h"

#include <math.h>
#include <stdio.h>

#include "support.h"

/* Relative, and wide enough for the peers' feasibility tolerances of 1e-7. */
static const double TOLERANCE = 1e-6;

static Run empty_run(const Plan *plan, const char *name) {
    return (Run){.name = name, .objectives = allocate(plan->count, sizeof(double))};
}

Run replay(const Plan *plan, const Solver *solver) {
    Run run = empty_run(plan, solver->name);
    Instance instance = {.solver = solver};
    for (int index = 0; index < UNTIMED_CALLS; index++) perform(&instance, &plan->calls[index]);
    run.objectives[0] = instance.objective;
    double start = now();
    for (int index = UNTIMED_CALLS; index < plan->count; index++) {
        perform(&instance, &plan->calls[index]);
        if (plan->calls[index].action != SOLVE) continue;
        run.seconds += now() - start;
        run.iterations += solver->iterations(instance.handle);
        run.objectives[++run.solves] = instance.objective;
        start = now();
    }
    free_instance(&instance);
    return run;
}

Run leading_run(const Plan *plan, const char *name) {
    Run run = empty_run(plan, name);
    run.objectives[0] = plan->calls[UNTIMED_CALLS - 1].objective;
    for (int index = UNTIMED_CALLS; index < plan->count; index++) {
        if (plan->calls[index].action == SOLVE) run.objectives[++run.solves] = plan->calls[index].objective;
    }
    return run;
}

/* A failure, which is NAN, equals nothing. */
static bool equal(double first, double second) {
    return first == second || (isfinite(second) && fabs(first - second) <= TOLERANCE * (1 + fabs(second)));
}

bool agree(const char *task, const Run *first, const Run *second) {
    int count = 0, earliest = 0;
    for (int step = first->solves; step >= 0; step--) {
        if (!equal(first->objectives[step], second->objectives[step])) count++, earliest = step;
    }
    if (count > 0) {
        fprintf(stderr, "%s: %s and %s disagree in %d of %d solves, first at step %d: %.12g and %.12g\n", task,
                first->name, second->name, count, first->solves + 1, earliest, first->objectives[earliest],
                second->objectives[earliest]);
    }
    return count == 0;
}
