/*
 * Anyplex, a linear-programming solver. Licence: MIT or Apache-2.0.
 *
 * - Every integer is an int64_t. Indices count from zero. Text is UTF-8 and ends with a zero byte.
 * - A call returns ANYPLEX_OK or an error code. A refused call leaves the model, the options and the solution
 *   as they were, and anyplex_get_error gives its cause.
 * - Later versions add codes and constants, and never change one: expect values that are not listed here.
 * - The caller owns every array, and the library keeps no pointer to one. An array of no items may be NULL.
 * - Any thread may use a solver, but only one at a time. Solvers share nothing.
 */

#ifndef ANYPLEX_H
#define ANYPLEX_H

/* Generated from src/ffi by `make header`. Do not edit. */

#include <stdint.h>

/**
 * The call did what was asked.
 */
#define ANYPLEX_OK 0

/**
 * A value that means nothing in its place: NULL, a negative count, NaN, a repeated index.
 */
#define ANYPLEX_ERROR_INVALID_ARGUMENT 1

/**
 * A row or column that the model does not have.
 */
#define ANYPLEX_ERROR_OUT_OF_RANGE 2

/**
 * An option that does not exist, or a value that it does not take.
 */
#define ANYPLEX_ERROR_INVALID_OPTION 3

/**
 * A file that is malformed, or that holds something other than a linear program.
 */
#define ANYPLEX_ERROR_FORMAT 4

/**
 * A file that could not be read or written.
 */
#define ANYPLEX_ERROR_IO 5

/**
 * Input beyond one of the documented limits.
 */
#define ANYPLEX_ERROR_LIMIT 6

/**
 * A result that no solve of the present model has produced.
 */
#define ANYPLEX_ERROR_UNAVAILABLE 7

/**
 * A buffer that is too short for the result.
 */
#define ANYPLEX_ERROR_SHORT_BUFFER 8

/**
 * A fault in Anyplex itself. The solver has dropped its solution and its basis.
 */
#define ANYPLEX_ERROR_INTERNAL 9

/**
 * Find the least objective.
 */
#define ANYPLEX_MINIMIZE 1

/**
 * Find the greatest objective.
 */
#define ANYPLEX_MAXIMIZE -1

/**
 * The present model has not been solved.
 */
#define ANYPLEX_STATUS_UNSOLVED 0

/**
 * A best point was found.
 */
#define ANYPLEX_STATUS_OPTIMAL 1

/**
 * No point satisfies all bounds.
 */
#define ANYPLEX_STATUS_INFEASIBLE 2

/**
 * There are feasible points with ever better objectives.
 */
#define ANYPLEX_STATUS_UNBOUNDED 3

/**
 * The option `time_limit` ended the solve.
 */
#define ANYPLEX_STATUS_TIME_LIMIT 4

/**
 * The option `iteration_limit` ended the solve.
 */
#define ANYPLEX_STATUS_ITERATION_LIMIT 5

/**
 * The solve was cancelled.
 */
#define ANYPLEX_STATUS_INTERRUPTED 6

/**
 * The chosen precision gave no answer that passes the final check.
 */
#define ANYPLEX_STATUS_NUMERICAL_FAILURE 7

/**
 * No feasible point is as good as the option `objective_cutoff`.
 */
#define ANYPLEX_STATUS_CUTOFF 8

/**
 * By column: an optimal point, or a feasible one if the model is unbounded.
 */
#define ANYPLEX_VECTOR_VALUES 1

/**
 * By row: `Ax` at those values.
 */
#define ANYPLEX_VECTOR_ACTIVITIES 2

/**
 * By row, if optimal: the change of the objective per unit of the row's side, in either sense.
 */
#define ANYPLEX_VECTOR_DUALS 3

/**
 * By column, if optimal: `c - A'y`, where `y` are the duals.
 */
#define ANYPLEX_VECTOR_REDUCED_COSTS 4

/**
 * By row, if infeasible: `y` such that the least of `y's` over the row bounds exceeds the greatest of
 * `y'Ax` over the column bounds. Where bounds cross it is zero, and a warning names them.
 */
#define ANYPLEX_VECTOR_FARKAS 5

/**
 * By column, if unbounded: a direction in which the objective improves and no bound is met.
 */
#define ANYPLEX_VECTOR_RAY 6

/**
 * A model with its options, its basis and its last solution.
 */
typedef struct anyplex_solver anyplex_solver;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Makes a solver with an empty model and the default options. Release it with `anyplex_free`.
 */
int64_t anyplex_create(struct anyplex_solver **solver);

/**
 * Releases a solver and all that it holds. NULL is ignored.
 */
void anyplex_free(struct anyplex_solver *solver);

/**
 * Copies the cause of the solver's latest failed call, which is empty if none has failed. This call never
 * replaces it. The wording may change between versions.
 *
 * `size`, unless NULL, receives the bytes that the text needs, its final zero included; pass a NULL `buffer`
 * and a `capacity` of 0 to ask only for that. A buffer that is too short receives the characters that fit and
 * a final zero, and the result is `ANYPLEX_ERROR_SHORT_BUFFER`.
 */
int64_t anyplex_get_error(struct anyplex_solver *solver, char *buffer, int64_t capacity, int64_t *size);

/**
 * Copies the warnings from reading the present model and from its last solve, each ended by a newline. The
 * buffer is treated as in `anyplex_get_error`.
 */
int64_t anyplex_get_warnings(struct anyplex_solver *solver, char *buffer, int64_t capacity, int64_t *size);

/**
 * Replaces the model with: minimize or maximize `costs . x + constant`, where `column_lower <= x <=
 * column_upper` and `row_lower <= Ax <= row_upper`. The options stay; the basis and the solution go.
 *
 * Column `k` of `A` has the entries from `starts[k]` up to `starts[k + 1]` of `indices` (their rows) and of
 * `values`. So `starts` has `column_count + 1` items, from 0 to `nonzero_count`. A column's rows may come in
 * any order, but none twice. Zeros are dropped.
 *
 * Each double is taken as its exact binary value. A missing bound is `INFINITY` or `-INFINITY`: any finite
 * value, however large, is a bound. Costs and coefficients must be finite.
 */
int64_t anyplex_load_columns(struct anyplex_solver *solver,
                             int64_t column_count,
                             int64_t row_count,
                             int64_t nonzero_count,
                             int64_t sense,
                             double constant,
                             const double *costs,
                             const double *column_lower,
                             const double *column_upper,
                             const double *row_lower,
                             const double *row_upper,
                             const int64_t *starts,
                             const int64_t *indices,
                             const double *values);

/**
 * Replaces the model with that of an MPS or LP file, plain or compressed. The options stay; the basis and the
 * solution go. See `anyplex_get_warnings` for what the reader had to say.
 */
int64_t anyplex_read_model(struct anyplex_solver *solver, const char *path);

/**
 * Gives the number of columns.
 */
int64_t anyplex_get_column_count(struct anyplex_solver *solver, int64_t *count);

/**
 * Gives the number of rows, not counting the objective.
 */
int64_t anyplex_get_row_count(struct anyplex_solver *solver, int64_t *count);

/**
 * Sets an option from text, such as "precision" to "dd" or "time_limit" to "2.5". The names and values are
 * those of the command line.
 */
int64_t anyplex_set_option(struct anyplex_solver *solver, const char *name, const char *value);

/**
 * Solves the model, from the last basis if there is one. The limits count from this call.
 *
 * An infeasible model or a limit is no error: `anyplex_get_status` tells how the solve ended.
 */
int64_t anyplex_solve(struct anyplex_solver *solver);

/**
 * Gives one of the `ANYPLEX_STATUS` constants.
 */
int64_t anyplex_get_status(struct anyplex_solver *solver, int64_t *status);

/**
 * Gives the double nearest to the optimum, the objective's constant included.
 */
int64_t anyplex_get_objective(struct anyplex_solver *solver, double *objective);

/**
 * Copies the vector that an `ANYPLEX_VECTOR` constant names, each item as its nearest double. `capacity` is
 * the number of doubles that `buffer` has room for; if that is too few, none is written.
 */
int64_t anyplex_get_vector(struct anyplex_solver *solver, int64_t vector, double *buffer, int64_t capacity);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ANYPLEX_H */
