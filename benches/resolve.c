/*
 * Warm re-solves and tiny solves through the C interface, beside Clp's. See docs/benchmarks.md.
 *
 * Usage: resolve [--rounds N] [--clp-once] [--steps N] TASK...
 * A task is "tiny", or a model file to dive in. For profiling, --clp-once runs Clp in the first round only, and
 * --steps shortens the dives. The exit code is 1 if the two solvers disagree.
 */
#define _POSIX_C_SOURCE 200809L

#include <Clp_C_Interface.h>
#include <anyplex.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { STEPS = 1000, MAX_DEPTH = 25, TINY = 10, TINY_MODELS = 100, TINY_REPEATS = 20 };

/* The time and work of one solver on one task, and each objective: NAN where there is no optimum. */
typedef struct {
    double seconds, iterations, objectives[STEPS];
} Run;

/* New bounds for a column. */
typedef struct {
    int64_t column;
    double lower, upper;
} Change;

static int steps = STEPS;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static uint32_t draw(uint64_t *state, uint32_t bound) {
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(*state >> 33) % bound;
}

static void check(const anyplex_solver *solver, int64_t code) {
    char message[512];
    if (code == ANYPLEX_OK) return;
    anyplex_get_error(solver, message, sizeof message, NULL);
    fprintf(stderr, "%s\n", message);
    exit(2);
}

/* Solves, and fetches what a caller would: the objective and the values. */
static double solve(anyplex_solver *solver, double *values, int64_t count, Run *run) {
    int64_t status;
    double objective = NAN, iterations;
    check(solver, anyplex_solve(solver));
    check(solver, anyplex_get_status(solver, &status));
    check(solver, anyplex_get_statistic(solver, "iterations", &iterations));
    run->iterations += iterations;
    if (status == ANYPLEX_STATUS_OPTIMAL) {
        check(solver, anyplex_get_objective(solver, &objective));
        check(solver, anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, values, count, NULL));
    }
    return objective;
}

static double solve_in_clp(Clp_Simplex *clp, double *values, Run *run) {
    Clp_dual(clp, 0);
    run->iterations += Clp_getIterationCount(clp);
    if (Clp_status(clp) != 0) return NAN;
    memcpy(values, Clp_getColSolution(clp), sizeof(double) * (size_t)Clp_getNumCols(clp));
    return Clp_getObjValue(clp);
}

static anyplex_solver *solve_root(const char *path, int64_t *count, double **values) {
    static Run unused;
    anyplex_solver *solver;
    check(NULL, anyplex_create(&solver));
    check(solver, anyplex_read_model(solver, path));
    check(solver, anyplex_set_option(solver, "precision", "f64"));
    check(solver, anyplex_get_column_count(solver, count));
    *values = malloc(sizeof(double) * (size_t)*count);
    solve(solver, *values, *count, &unused);
    return solver;
}

/* A column with a fractional value, from a random start; -1 if there is none. */
static int64_t fractional(const double *values, int64_t count, uint64_t *random) {
    int64_t start = draw(random, (uint32_t)count);
    for (int64_t offset = 0; offset < count; offset++) {
        int64_t column = (start + offset) % count;
        if (fabs(values[column] - round(values[column])) > 1e-3) return column;
    }
    return -1;
}

/*
 * Runs and records a depth-first search with one bound change a step: round a fractional column down or up; where that is
 * infeasible, integral or too deep, take back a few changes. Clp leads the search, so that the plan does not
 * depend on the version of Anyplex. Only its changes and solves are timed.
 */
static void dive_in_clp(const char *path, Change *plan, Run *run) {
    static Run unused;
    Change undo[MAX_DEPTH];
    Clp_Simplex *clp = Clp_newModel();
    Clp_setLogLevel(clp, 0);
    if (Clp_readMps(clp, path, 0, 0) != 0) exit(2);
    int count = Clp_getNumCols(clp), depth = 0, retreat = 0;
    double *values = malloc(sizeof(double) * (size_t)count), objective = solve_in_clp(clp, values, &unused);
    uint64_t random = 1;
    for (int step = 0; step < steps; step++) {
        double *lower = Clp_columnLower(clp), *upper = Clp_columnUpper(clp);
        int64_t column = isnan(objective) || depth == MAX_DEPTH ? -1 : fractional(values, count, &random);
        if (column < 0 && depth == 0) {
            fprintf(stderr, "%s has no fractional optimum to dive from\n", path);
            exit(2);
        }
        if (column < 0 && retreat == 0) retreat = 1 + (int)draw(&random, (uint32_t)depth);
        if (retreat > 0) {
            plan[step] = undo[--depth];
            retreat--;
        } else {
            plan[step] = undo[depth++] = (Change){column, lower[column], upper[column]};
            if (draw(&random, 2)) plan[step].lower = fmin(ceil(values[column]), upper[column]);
            else plan[step].upper = fmax(floor(values[column]), lower[column]);
        }
        double start = now();
        lower[plan[step].column] = plan[step].lower;
        upper[plan[step].column] = plan[step].upper;
        objective = run->objectives[step] = solve_in_clp(clp, values, run);
        run->seconds += now() - start;
    }
    free(values);
    Clp_deleteModel(clp);
}

static double unbounded(double bound) { return fabs(bound) == DBL_MAX ? bound * INFINITY : bound; }

static void dive(const char *path, const Change *plan, Run *run) {
    int64_t count;
    double *values;
    anyplex_solver *solver = solve_root(path, &count, &values);
    double start = now();
    for (int step = 0; step < steps; step++) {
        double lower = unbounded(plan[step].lower), upper = unbounded(plan[step].upper);
        check(solver, anyplex_set_column_bounds(solver, 1, &plan[step].column, &lower, &upper));
        run->objectives[step] = solve(solver, values, count, run);
    }
    run->seconds = now() - start;
    free(values);
    anyplex_free(solver);
}

/* A dense covering LP: minimize c'x, where Ax >= b and x >= 0, with positive data of two decimals. */
typedef struct {
    double costs[TINY], sides[TINY], values[TINY * TINY];
} Tiny;

static void solve_tiny(const Tiny *models, int in_clp, Run *run) {
    int64_t starts[TINY + 1], rows[TINY * TINY];
    int clp_starts[TINY + 1], clp_rows[TINY * TINY];
    double zeros[TINY] = {0}, open[TINY], values[TINY];
    for (int column = 0; column <= TINY; column++) starts[column] = clp_starts[column] = column * TINY;
    for (int entry = 0; entry < TINY * TINY; entry++) rows[entry] = clp_rows[entry] = entry % TINY;
    for (int index = 0; index < TINY; index++) open[index] = in_clp ? DBL_MAX : INFINITY;
    double start = now();
    for (int turn = 0; turn < TINY_MODELS * TINY_REPEATS; turn++) {
        const Tiny *model = &models[turn % TINY_MODELS];
        if (in_clp) {
            Clp_Simplex *clp = Clp_newModel();
            Clp_setLogLevel(clp, 0);
            Clp_loadProblem(clp, TINY, TINY, clp_starts, clp_rows, model->values, zeros, open, model->costs,
                            model->sides, open);
            run->objectives[turn % TINY_MODELS] = solve_in_clp(clp, values, run);
            Clp_deleteModel(clp);
        } else {
            anyplex_solver *solver;
            check(NULL, anyplex_create(&solver));
            check(solver, anyplex_load_columns(solver, ANYPLEX_MINIMIZE, TINY, TINY, TINY * TINY, model->costs,
                                               zeros, open, model->sides, open, starts, rows, model->values));
            run->objectives[turn % TINY_MODELS] = solve(solver, values, TINY, run);
            anyplex_free(solver);
        }
    }
    run->seconds = now() - start;
}

static void make_tiny(Tiny *models) {
    uint64_t random = 2;
    for (Tiny *model = models; model < models + TINY_MODELS; model++) {
        for (int entry = 0; entry < TINY * TINY; entry++) model->values[entry] = (1 + draw(&random, 999)) / 100.0;
        for (int index = 0; index < TINY; index++) {
            model->costs[index] = (500 + draw(&random, 500)) / 100.0;
            model->sides[index] = (500 + draw(&random, 500)) / 100.0;
        }
    }
}

/* Runs a task for some rounds, reports each solver's fastest, and returns the number of disagreements. */
static int compare(const char *task, int rounds, int clp_rounds) {
    static Change plan[STEPS];
    static Tiny models[TINY_MODELS];
    static Run best[2];
    int tiny = strcmp(task, "tiny") == 0, solves = tiny ? TINY_MODELS * TINY_REPEATS : steps, disagreements = 0;
    if (tiny) make_tiny(models);
    for (int round = 0; round < rounds; round++) {
        for (int in_clp = round < clp_rounds; in_clp >= 0; in_clp--) {
            Run run = {0};
            if (tiny) solve_tiny(models, in_clp, &run);
            else if (in_clp) dive_in_clp(task, plan, &run);
            else dive(task, plan, &run);
            if (round == 0 || run.seconds < best[in_clp].seconds) best[in_clp] = run;
        }
    }
    const char *slash = strrchr(task, '/');
    printf("%-16s", slash ? slash + 1 : task);
    for (int in_clp = 0; in_clp < 2; in_clp++) {
        printf("  %s %8.1f us and %5.1f iterations a solve", in_clp ? "Clp" : "Anyplex",
               1e6 * best[in_clp].seconds / solves, best[in_clp].iterations / solves);
    }
    for (int step = 0; step < STEPS; step++) {
        double ours = best[0].objectives[step], theirs = best[1].objectives[step];
        disagreements += !isnan(ours) != !isnan(theirs) || fabs(ours - theirs) > 1e-6 * (1 + fabs(theirs));
    }
    printf("  ratio %.2f  disagreements %d\n", best[0].seconds / best[1].seconds, disagreements);
    fflush(stdout);
    return disagreements;
}

int main(int count, char **arguments) {
    int rounds = 1, clp_once = 0, disagreements = 0;
    for (int next = 1; next < count; next++) {
        if (strcmp(arguments[next], "--clp-once") == 0) clp_once = 1;
        else if (strcmp(arguments[next], "--rounds") == 0 && next + 1 < count) rounds = atoi(arguments[++next]);
        else if (strcmp(arguments[next], "--steps") == 0 && next + 1 < count) steps = atoi(arguments[++next]);
        else if (rounds < 1 || steps < 1 || steps > STEPS) return fprintf(stderr, "bad rounds or steps\n"), 2;
        else disagreements += compare(arguments[next], rounds, clp_once ? 1 : rounds);
    }
    return disagreements > 0;
}
