/*
 * Creates, loads, solves and frees one dense covering LP a step: minimize c'x, where Ax >= b and x >= 0, with positive
 * data of two decimals.
 */
#include <math.h>

#include "loops.h"
#include "support.h"

enum { SIZE = 10, ENTRIES = SIZE * SIZE };

static void draw_numbers(Recorder *recorder, Call *model) {
    for (int entry = 0; entry < ENTRIES; entry++) {
        model->coefficients[entry] = (1 + draw(&recorder->random, 999)) / 100.0;
    }
    for (int index = 0; index < SIZE; index++) {
        model->costs[index] = (500 + draw(&recorder->random, 500)) / 100.0;
        model->row_lower[index] = (500 + draw(&recorder->random, 500)) / 100.0;
    }
}

void record_tiny(Recorder *recorder) {
    int starts[SIZE + 1], rows[ENTRIES];
    double costs[SIZE], sides[SIZE], zeros[SIZE] = {0}, infinities[SIZE], coefficients[ENTRIES];
    for (int column = 0; column <= SIZE; column++) starts[column] = column * SIZE;
    for (int entry = 0; entry < ENTRIES; entry++) rows[entry] = entry % SIZE;
    for (int index = 0; index < SIZE; index++) infinities[index] = INFINITY;
    Call model = {LOAD, .count = SIZE, .row_count = SIZE, .nonzero_count = ENTRIES, .costs = costs, .lower = zeros,
                  .upper = infinities, .row_lower = sides, .row_upper = infinities, .starts = starts, .indices = rows,
                  .coefficients = coefficients};
    draw_numbers(recorder, &model);
    record_start(recorder, &model, VALUES);
    while (wants_step(recorder)) {
        draw_numbers(recorder, &model);
        record(recorder, &model);
        /* The slack basis is dual feasible, so a peer is spared the scaling and the crash of a cold solve. */
        record_solve(recorder, DUAL, VALUES);
    }
}
