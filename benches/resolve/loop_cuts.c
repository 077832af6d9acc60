/*
 * Rounds of sparse cuts, with a purge of the slack ones now and then. Each cut passes between the present optimum and
 * one fixed feasible point, the anchor, so the LP stays feasible.
 */
#include <math.h>
#include <stdlib.h>

#include "loops.h"
#include "support.h"

enum { CUTS_PER_ROUND = 4, CUT_LENGTH = 8, ROUNDS_PER_PURGE = 10, ANCHOR_VERTICES = 4 };

/* The share of the way to the anchor that a cut takes off. More gives more pivots a round. */
static const double DEPTH = 0.002;

/* The sum of its terms is at most `side`. */
typedef struct {
    int length, columns[CUT_LENGTH];
    double coefficients[CUT_LENGTH], side;
} Cut;

static double activity(const Cut *cut, const double *point) {
    double sum = 0;
    for (int entry = 0; entry < cut->length; entry++) sum += cut->coefficients[entry] * point[cut->columns[entry]];
    return sum;
}

/* The mean of a few vertices. Random costs push each column towards a bound that it has, so there is an optimum. */
static double *find_anchor(Recorder *recorder, Call model) {
    double *anchor = allocate(model.count, sizeof(double));
    Instance instance = {.solver = recorder->leader.solver};
    model.costs = allocate(model.count, sizeof(double));
    for (int vertex = 0; vertex < ANCHOR_VERTICES; vertex++) {
        for (int column = 0; column < model.count; column++) {
            int sign = isfinite(model.lower[column]) ? 1 : isfinite(model.upper[column]) ? -1 : 0;
            model.costs[column] = sign * (1 + draw(&recorder->random, 100));
        }
        perform(&instance, &model);
        perform(&instance, &(Call){SOLVE, .method = COLD, .vector = VALUES});
        if (!isfinite(instance.objective)) fail("found no second point of %s to cut towards", recorder->path);
        for (int column = 0; column < model.count; column++) {
            anchor[column] += instance.vector[column] / ANCHOR_VERTICES;
        }
    }
    free(model.costs);
    free_instance(&instance);
    return anchor;
}

/* Draws a cut on columns where the optimum and the anchor differ. It is empty if there are none. */
static Cut draw_cut(Recorder *recorder, const double *anchor) {
    const double *values = recorder->leader.vector;
    int *candidates = allocate(recorder->leader.column_count, sizeof(int)), count = 0;
    for (int column = 0; column < recorder->leader.column_count; column++) {
        if (fabs(values[column] - anchor[column]) > 1e-3 * (1 + fabs(anchor[column]))) candidates[count++] = column;
    }
    Cut cut = {0};
    while (cut.length < CUT_LENGTH && count > 0) {
        int choice = draw(&recorder->random, count), column = candidates[choice];
        candidates[choice] = candidates[--count];
        cut.columns[cut.length] = column;
        cut.coefficients[cut.length++] = copysign(1 + draw(&recorder->random, 9), values[column] - anchor[column]);
    }
    cut.side = (1 - DEPTH) * activity(&cut, values) + DEPTH * activity(&cut, anchor);
    free(candidates);
    return cut;
}

static void add_round(Recorder *recorder, const Cut *cuts) {
    int starts[CUTS_PER_ROUND + 1], columns[CUTS_PER_ROUND * CUT_LENGTH], length = 0;
    double lower[CUTS_PER_ROUND], upper[CUTS_PER_ROUND], coefficients[CUTS_PER_ROUND * CUT_LENGTH];
    for (int index = 0; index < CUTS_PER_ROUND; index++) {
        starts[index] = length;
        lower[index] = -INFINITY;
        upper[index] = cuts[index].side;
        for (int entry = 0; entry < cuts[index].length; entry++) {
            columns[length] = cuts[index].columns[entry];
            coefficients[length++] = cuts[index].coefficients[entry];
        }
    }
    starts[CUTS_PER_ROUND] = length;
    record(recorder, &(Call){ADD_ROWS, .count = CUTS_PER_ROUND, .nonzero_count = length, .lower = lower, .upper = upper,
                             .starts = starts, .indices = columns, .coefficients = coefficients});
}

/* Deletes the slack cuts, and gives the number that stay. The cuts are the last rows. */
static int purge(Recorder *recorder, Cut *cuts, int count) {
    int *rows = allocate(count, sizeof(int)), first_row = recorder->leader.row_count - count, kept = 0, deleted = 0;
    for (int index = 0; index < count; index++) {
        double slack = cuts[index].side - activity(&cuts[index], recorder->leader.vector);
        if (slack > 1e-6 * (1 + fabs(cuts[index].side))) rows[deleted++] = first_row + index;
        else cuts[kept++] = cuts[index];
    }
    if (deleted > 0) record(recorder, &(Call){DELETE_ROWS, .count = deleted, .targets = rows});
    free(rows);
    return kept;
}

void record_cuts(Recorder *recorder) {
    Call model = read_model(recorder->path);
    record_start(recorder, &model, VALUES);
    double *anchor = find_anchor(recorder, model);
    Cut *cuts = NULL;
    int count = 0, capacity = 0;
    while (wants_step(recorder) && isfinite(recorder->leader.objective)) {
        if (recorder->steps % ROUNDS_PER_PURGE == 0) count = purge(recorder, cuts, count);
        cuts = reserve(cuts, &capacity, count + CUTS_PER_ROUND, sizeof(Cut));
        for (int index = 0; index < CUTS_PER_ROUND; index++) cuts[count + index] = draw_cut(recorder, anchor);
        if (cuts[count].length == 0) break;
        add_round(recorder, cuts + count);
        count += CUTS_PER_ROUND;
        record_solve(recorder, DUAL, VALUES);
    }
    free(cuts);
    free(anchor);
    free_call(&model);
}
