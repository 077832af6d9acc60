/* The table of results: a line for each task, and the geometric means of the ratios. */
#ifndef TABLE_H
#define TABLE_H

#include "replay.h"

/* The order of the solvers. Anyplex's precisions come before the peers. */
enum { AUTO, F64, GLPK, CLP, SOLVER_COUNT, PRECISION_COUNT = GLPK };

typedef struct {
    double log_ratio_sums[PRECISION_COUNT];
    int ratio_counts[PRECISION_COUNT];
} Table;

void print_heading(const Solver *const solvers[SOLVER_COUNT]);

/* A solver that did not run has no solves. */
void print_line(Table *table, const char *task, int solves, const Run runs[SOLVER_COUNT]);

void print_means(const Table *table);

#endif
