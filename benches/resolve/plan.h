/* A plan: the calls that a program makes to its solver, in a form that any solver can replay. */
#ifndef PLAN_H
#define PLAN_H

#include <stdbool.h>

typedef enum { LOAD, SET_COSTS, SET_BOUNDS, ADD_COLUMNS, ADD_ROWS, DELETE_ROWS, SOLVE } Action;

/* What a caller who knows the edits would ask of a peer. Anyplex chooses for itself. */
typedef enum { COLD, PRIMAL, DUAL } Method;

/* The vector that the caller needs beside the objective. */
typedef enum { NO_VECTOR, VALUES, DUALS } Vector;

/*
 * One call. The arrays that its action does not use are NULL. Indices count from zero, and a missing bound is an
 * infinity. LOAD makes a new solver that minimizes, and gives the matrix by columns.
 */
typedef struct {
    Action action;
    int count, row_count, nonzero_count, path_size;
    int *targets;                  /* [count]: the columns to change, or the rows to delete */
    double *costs, *lower, *upper; /* [count] */
    double *row_lower, *row_upper; /* [row_count], for LOAD */
    int *starts;                   /* [count + 1] */
    int *indices;                  /* [nonzero_count] */
    double *coefficients;          /* [nonzero_count] */
    char *path;                    /* [path_size]: the file that a LOAD came from, if any */
    Method method;
    Vector vector;
    double objective; /* the leader's answer to a SOLVE */
} Call;

/* The first two calls load a model and solve it cold. They are not timed. */
enum { UNTIMED_CALLS = 2 };

typedef struct {
    Call *calls;
    int count, capacity;
} Plan;

/* Appends a copy of a call and of its arrays. */
void append_call(Plan *plan, const Call *call);
void free_call(Call *call);
void free_plan(Plan *plan);

/* Leaves only the arrays of the model, so that no solver reads its file. */
void forget_path(Plan *plan);

/* A plan's file is a cache for one build on one machine. Reading gives false if there is no file. */
void write_plan(const Plan *plan, const char *path);
bool read_plan(Plan *plan, const char *path);

#endif
