/*
 * A depth-first search with one change of a bound a step: round a fractional column down or up; where that is
 * infeasible, integral or too deep, take back a few changes.
 */
#include <math.h>

#include "loops.h"
#include "support.h"

enum { MAX_DEPTH = 25 };

typedef struct {
    int column;
    double lower, upper;
} Bounds;

/* A column with a fractional value, from a random start; -1 if there is none. */
static int fractional(Recorder *recorder) {
    const double *values = recorder->leader.vector;
    int count = recorder->leader.column_count, start = draw(&recorder->random, count);
    for (int offset = 0; offset < count; offset++) {
        int column = (start + offset) % count;
        if (fabs(values[column] - round(values[column])) > 1e-3) return column;
    }
    return -1;
}

void record_dive(Recorder *recorder) {
    Call model = read_model(recorder->path);
    Bounds undo[MAX_DEPTH], next;
    int depth = 0, retreat = 0;
    record_start(recorder, &model, VALUES);
    while (wants_step(recorder)) {
        int column = isfinite(recorder->leader.objective) && depth < MAX_DEPTH ? fractional(recorder) : -1;
        if (column < 0 && depth == 0) break;
        if (column < 0 && retreat == 0) retreat = 1 + draw(&recorder->random, depth);
        if (retreat > 0) {
            next = undo[--depth];
            retreat--;
        } else {
            double value = recorder->leader.vector[column];
            next = undo[depth++] = (Bounds){column, model.lower[column], model.upper[column]};
            if (draw(&recorder->random, 2)) next.lower = fmin(ceil(value), next.upper);
            else next.upper = fmax(floor(value), next.lower);
        }
        model.lower[next.column] = next.lower;
        model.upper[next.column] = next.upper;
        record(recorder,
               &(Call){SET_BOUNDS, .count = 1, .targets = &next.column, .lower = &next.lower, .upper = &next.upper});
        record_solve(recorder, DUAL, VALUES);
    }
    free_call(&model);
}
