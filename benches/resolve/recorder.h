/* Records a plan while a peer carries it out. A peer leads, so that no plan depends on the version of Anyplex. */
#ifndef RECORDER_H
#define RECORDER_H

#include <stdint.h>

#include "solver.h"

typedef struct {
    Plan plan;
    Instance leader;
    /* The model's file, for the loops that take one. */
    const char *path;
    /* The timed solves so far, and the leader's work on them: its iterations times the model's nonzeros. */
    int steps, step_limit;
    double work, work_limit;
    uint64_t random;
} Recorder;

/* Has the leader make a call, and adds it to the plan. */
void record(Recorder *recorder, const Call *call);

/* Records a solve, and gives its objective. The vector is then the leader's. */
double record_solve(Recorder *recorder, Method method, Vector vector);

/* Records the untimed start of a plan. The model must have an optimum. */
void record_start(Recorder *recorder, const Call *model, Vector vector);

bool wants_step(const Recorder *recorder);

#endif
