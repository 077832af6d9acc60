/*
 * Kelley's cutting planes, one dense row a solve, on the loss of a logistic regression with a quadratic penalty. The
 * columns are the weights, in a box, and then the height: the greatest of the tangent planes so far.
 */
#include <math.h>

#include "loops.h"
#include "support.h"

enum { WEIGHTS = 30, HEIGHT = WEIGHTS, COLUMNS = WEIGHTS + 1, SAMPLES = 100 };

typedef struct {
    double features[SAMPLES][WEIGHTS];
} Loss;

/* The row `coefficients . (weights, height) >= side`. */
typedef struct {
    double coefficients[COLUMNS], side;
} Plane;

static double evaluate(const Loss *loss, const double *point, double *gradient) {
    double value = 0;
    for (int weight = 0; weight < WEIGHTS; weight++) {
        value += point[weight] * point[weight] / 2;
        gradient[weight] = point[weight];
    }
    for (int sample = 0; sample < SAMPLES; sample++) {
        const double *features = loss->features[sample];
        double score = 0;
        for (int weight = 0; weight < WEIGHTS; weight++) score += features[weight] * point[weight];
        value += log1p(exp(score));
        for (int weight = 0; weight < WEIGHTS; weight++) gradient[weight] += features[weight] / (1 + exp(-score));
    }
    return value;
}

/* Finds the tangent plane at a point, and gives the loss there. */
static double tangent(const Loss *loss, const double *point, Plane *plane) {
    double gradient[WEIGHTS], value = evaluate(loss, point, gradient);
    plane->side = value;
    plane->coefficients[HEIGHT] = 1;
    for (int weight = 0; weight < WEIGHTS; weight++) {
        plane->coefficients[weight] = -gradient[weight];
        plane->side -= gradient[weight] * point[weight];
    }
    return value;
}

/* The first LP has the tangent plane at the origin. */
static void start(Recorder *recorder, const Loss *loss) {
    int starts[COLUMNS + 1], rows[COLUMNS] = {0};
    double costs[COLUMNS] = {[HEIGHT] = 1}, lower[COLUMNS], upper[COLUMNS], origin[WEIGHTS] = {0}, infinity = INFINITY;
    Plane plane;
    tangent(loss, origin, &plane);
    for (int column = 0; column <= COLUMNS; column++) starts[column] = column;
    for (int column = 0; column < COLUMNS; column++) {
        upper[column] = column == HEIGHT ? INFINITY : 1;
        lower[column] = -upper[column];
    }
    Call model = {LOAD, .count = COLUMNS, .row_count = 1, .nonzero_count = COLUMNS, .costs = costs, .lower = lower,
                  .upper = upper, .row_lower = &plane.side, .row_upper = &infinity, .starts = starts, .indices = rows,
                  .coefficients = plane.coefficients};
    record_start(recorder, &model, VALUES);
}

void record_kelley(Recorder *recorder) {
    Loss loss;
    Plane plane;
    int columns[COLUMNS];
    double infinity = INFINITY;
    for (int column = 0; column < COLUMNS; column++) columns[column] = column;
    for (int sample = 0; sample < SAMPLES; sample++) {
        for (int weight = 0; weight < WEIGHTS; weight++) {
            loss.features[sample][weight] = draw(&recorder->random, 2001) / 1000.0 - 1;
        }
    }
    start(recorder, &loss);
    const Instance *leader = &recorder->leader;
    while (wants_step(recorder) && tangent(&loss, leader->vector, &plane) > leader->objective + 1e-5) {
        record(recorder, &(Call){ADD_ROWS, .count = 1, .nonzero_count = COLUMNS, .lower = &plane.side,
                                 .upper = &infinity, .starts = (int[]){0, COLUMNS}, .indices = columns,
                                 .coefficients = plane.coefficients});
        record_solve(recorder, DUAL, VALUES);
    }
}
