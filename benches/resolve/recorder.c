#include "recorder.h"

#include <math.h>

#include "support.h"

void record(Recorder *recorder, const Call *call) {
    perform(&recorder->leader, call);
    append_call(&recorder->plan, call);
}

double record_solve(Recorder *recorder, Method method, Vector vector) {
    Instance *leader = &recorder->leader;
    Plan *plan = &recorder->plan;
    record(recorder, &(Call){SOLVE, .method = method, .vector = vector});
    if (plan->count > UNTIMED_CALLS) {
        recorder->steps++;
        recorder->work += leader->solver->iterations(leader->handle) * plan->calls[0].nonzero_count;
    }
    return plan->calls[plan->count - 1].objective = leader->objective;
}

void record_start(Recorder *recorder, const Call *model, Vector vector) {
    record(recorder, model);
    if (!isfinite(record_solve(recorder, COLD, vector))) {
        fail("%s finds no optimum of %s", recorder->leader.solver->name, recorder->path ? recorder->path : "the model");
    }
}

bool wants_step(const Recorder *recorder) {
    return recorder->steps < recorder->step_limit && recorder->work < recorder->work_limit;
}
