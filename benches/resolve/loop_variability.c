/*
 * Flux variability: the least and then the greatest value of each column, by changes of costs. Only the objective is
 * fetched. With too few steps for all columns, it takes evenly spaced ones.
 */
#include "loops.h"

static void set_cost(Recorder *recorder, int column, double cost) {
    record(recorder, &(Call){SET_COSTS, .count = 1, .targets = &column, .costs = &cost});
}

void record_variability(Recorder *recorder) {
    Call model = read_model(recorder->path);
    record_start(recorder, &model, NO_VECTOR);
    for (int column = 0; column < model.count; column++) {
        if (model.costs[column] != 0) set_cost(recorder, column, 0);
    }
    int samples = recorder->step_limit / 2 + recorder->step_limit % 2;
    if (samples > model.count) samples = model.count;
    for (int sample = 0; sample < samples && wants_step(recorder); sample++) {
        int column = (int)((int64_t)sample * model.count / samples);
        for (int sign = 1; sign >= -1 && wants_step(recorder); sign -= 2) {
            set_cost(recorder, column, sign);
            record_solve(recorder, PRIMAL, NO_VECTOR);
        }
        set_cost(recorder, column, 0);
    }
    free_call(&model);
}
