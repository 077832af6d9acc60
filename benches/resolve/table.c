#include "table.h"

#include <math.h>
#include <stdio.h>

enum { TASK_WIDTH = 22, SOLVES_WIDTH = 7, TIME_WIDTH = 10, ITERATIONS_WIDTH = 7, RATIO_WIDTH = 8 };
enum { SOLVER_WIDTH = TIME_WIDTH + ITERATIONS_WIDTH };

/* Prints a dash for NAN. */
static void print_number(int width, int decimals, double number) {
    if (isnan(number)) printf("%*s", width, "-");
    else printf(" %*.*f", width - 1, decimals, number);
}

void print_heading(const Solver *const solvers[SOLVER_COUNT]) {
    puts("Milliseconds and iterations a solve, then Anyplex's time over the faster peer's.");
    printf("%-*s%*s", TASK_WIDTH, "task", SOLVES_WIDTH, "solves");
    for (int solver = 0; solver < SOLVER_COUNT; solver++) {
        printf("%*s%*s", TIME_WIDTH, solvers[solver]->name, ITERATIONS_WIDTH, "");
    }
    for (int solver = 0; solver < PRECISION_COUNT; solver++) printf("%*s", RATIO_WIDTH, solvers[solver]->name);
    putchar('\n');
    fflush(stdout);
}

void print_line(Table *table, const char *task, int solves, const Run runs[SOLVER_COUNT]) {
    double milliseconds[SOLVER_COUNT];
    printf("%-*s%*d", TASK_WIDTH, task, SOLVES_WIDTH, solves);
    for (int solver = 0; solver < SOLVER_COUNT; solver++) {
        const Run *run = &runs[solver];
        milliseconds[solver] = run->solves ? 1e3 * run->seconds / run->solves : NAN;
        print_number(TIME_WIDTH, 4, milliseconds[solver]);
        print_number(ITERATIONS_WIDTH, 1, run->solves ? run->iterations / run->solves : NAN);
    }
    for (int solver = 0; solver < PRECISION_COUNT; solver++) {
        /* fmin passes over a peer that did not run. */
        double ratio = milliseconds[solver] / fmin(milliseconds[GLPK], milliseconds[CLP]);
        print_number(RATIO_WIDTH, 3, ratio);
        if (isnan(ratio)) continue;
        table->log_ratio_sums[solver] += log(ratio);
        table->ratio_counts[solver]++;
    }
    putchar('\n');
    fflush(stdout);
}

void print_means(const Table *table) {
    printf("%-*s", TASK_WIDTH + SOLVES_WIDTH + SOLVER_COUNT * SOLVER_WIDTH, "geometric mean");
    for (int solver = 0; solver < PRECISION_COUNT; solver++) {
        int count = table->ratio_counts[solver];
        print_number(RATIO_WIDTH, 3, count ? exp(table->log_ratio_sums[solver] / count) : NAN);
    }
    putchar('\n');
}
