/* Times a solver on a plan, and compares its answers with another's. */
#ifndef REPLAY_H
#define REPLAY_H

#include "solver.h"

typedef struct {
    const char *name;
    /* Of the timed solves. */
    int solves;
    double seconds, iterations;
    /* [solves + 1]: the cold solve comes first. */
    double *objectives;
} Run;

Run replay(const Plan *plan, const Solver *solver);

/* The objectives that the leader found when the plan was recorded, with no times. */
Run leading_run(const Plan *plan, const char *name);

/* Tells whether two runs have the same objectives. If not, it says where on standard error. */
bool agree(const char *task, const Run *first, const Run *second);

#endif
