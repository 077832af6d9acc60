/* Gilmore and Gomory's column generation for cutting stock: one new pattern a solve, priced by a knapsack. */
#include <math.h>

#include "loops.h"
#include "support.h"

/* The widths rise from NARROWEST by about SPACING each, to half the roll. */
enum { ITEMS = 200, ROLL = 5000, NARROWEST = 100, SPACING = 12 };

/* Finds the pieces of each item in the pattern of the greatest worth at these prices, and gives that worth. */
static double best_pattern(const int *widths, const double *prices, int *pieces) {
    double worth[ROLL + 1] = {0};
    int last_item[ROLL + 1];
    for (int item = 0; item < ITEMS; item++) {
        pieces[item] = 0;
        for (int room = widths[item]; room <= ROLL; room++) {
            double candidate = worth[room - widths[item]] + prices[item];
            if (candidate > worth[room]) worth[room] = candidate, last_item[room] = item;
        }
    }
    for (int room = ROLL; worth[room] > 0; room -= widths[last_item[room]]) pieces[last_item[room]]++;
    return worth[ROLL];
}

/* The first patterns each cut a roll into pieces of one width. */
static void start(Recorder *recorder, int *widths) {
    int starts[ITEMS + 1] = {0}, rows[ITEMS];
    double costs[ITEMS], zeros[ITEMS] = {0}, infinities[ITEMS], demands[ITEMS], pieces[ITEMS];
    for (int item = 0; item < ITEMS; item++) {
        widths[item] = NARROWEST + SPACING * item + draw(&recorder->random, SPACING);
        demands[item] = 1 + draw(&recorder->random, 100);
        pieces[item] = ROLL / widths[item];
        costs[item] = 1;
        infinities[item] = INFINITY;
        rows[item] = item;
        starts[item + 1] = item + 1;
    }
    Call model = {LOAD, .count = ITEMS, .row_count = ITEMS, .nonzero_count = ITEMS, .costs = costs, .lower = zeros,
                  .upper = infinities, .row_lower = demands, .row_upper = infinities, .starts = starts,
                  .indices = rows, .coefficients = pieces};
    record_start(recorder, &model, DUALS);
}

void record_cutting_stock(Recorder *recorder) {
    int widths[ITEMS], pieces[ITEMS], rows[ITEMS];
    double coefficients[ITEMS], cost = 1, lower = 0, upper = INFINITY;
    start(recorder, widths);
    while (wants_step(recorder) && best_pattern(widths, recorder->leader.vector, pieces) > cost + 1e-6) {
        int length = 0;
        for (int item = 0; item < ITEMS; item++) {
            if (pieces[item] > 0) rows[length] = item, coefficients[length++] = pieces[item];
        }
        record(recorder, &(Call){ADD_COLUMNS, .count = 1, .nonzero_count = length, .costs = &cost, .lower = &lower,
                                 .upper = &upper, .starts = (int[]){0, length}, .indices = rows,
                                 .coefficients = coefficients});
        record_solve(recorder, PRIMAL, DUALS);
    }
}
