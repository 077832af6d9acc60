/* Replays recorded steps on Anyplex's store or on Z3, through their C interfaces. It prints the answer to each
 * constraint and each minimization on a line, and then the processor's seconds for the steps alone.
 *
 * Usage: replay anyplex|z3 <STEPS
 * The input is the number of variables and of steps, and then for each step: COMMAND SIDE COUNT VARIABLE... VALUE... */

#define _POSIX_C_SOURCE 200809L

#include <anyplex.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <z3.h>

enum { PUSH = -1, POP = -2, MINIMUM = -3, ROOM = 1 << 14 };

typedef struct {
    int64_t command; /* One of the above, or a relation. */
    int64_t count, *variables;
    char *side, *values;
    double *whole; /* The values and then the side, unless one has a fraction. */
    Z3_ast formula;
    int64_t accepted;
    char *least;
} Step;

static int64_t variable_count, step_count;
static Step *steps;

static void require(int holds, const char *what) {
    if (holds) return;
    fprintf(stderr, "replay: %s failed\n", what);
    exit(1);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int64_t command_of(const char *word) {
    const char *words[] = {"push", "pop", "min", "=", "<=", ">="};
    const int64_t codes[] = {PUSH, POP, MINIMUM, ANYPLEX_RELATION_EQUAL, ANYPLEX_RELATION_AT_MOST,
                             ANYPLEX_RELATION_AT_LEAST};
    size_t place = 0;
    while (strcmp(word, words[place])) require(++place < sizeof words / sizeof *words, "reading a command");
    return codes[place];
}

static void read_steps(void) {
    require(scanf("%" SCNd64 " %" SCNd64, &variable_count, &step_count) == 2, "reading the sizes");
    steps = calloc((size_t)step_count, sizeof *steps);
    for (Step *step = steps; step < steps + step_count; step++) {
        char word[8], side[256];
        size_t room = 0;
        require(scanf("%7s %255s %" SCNd64, word, side, &step->count) == 3, "reading a step");
        step->command = command_of(word);
        step->side = strdup(side);
        step->variables = calloc((size_t)step->count + 1, sizeof *step->variables);
        for (int64_t term = 0; term < step->count; term++) {
            require(scanf("%" SCNd64, &step->variables[term]) == 1, "reading a variable");
        }
        require(getline(&step->values, &room, stdin) > 0, "reading the coefficients");
        if (strchr(side, '.') || strchr(step->values, '.')) continue;
        step->whole = calloc((size_t)step->count + 1, sizeof *step->whole);
        char *next = step->values;
        for (int64_t term = 0; term < step->count; term++) step->whole[term] = strtod(next, &next);
        step->whole[step->count] = strtod(side, NULL);
    }
}

static double on_anyplex(void) {
    anyplex_store *store;
    int64_t code = anyplex_store_create(&store, "exact"), ignored;
    for (int64_t index = 0; index < variable_count; index++) code |= anyplex_store_add_variable(store, "", &ignored);
    const double start = now();
    for (Step *step = steps; step < steps + step_count; step++) {
        static char least[ROOM];
        if (step->command == PUSH) {
            code |= anyplex_store_push(store);
        } else if (step->command == POP) {
            code |= anyplex_store_pop(store);
        } else if (step->command == MINIMUM) {
            code |= anyplex_store_infimum_as(store, ANYPLEX_NUMBER_TEXT, step->count, step->variables, step->values,
                                             &ignored);
            code |= anyplex_store_get_extremum_as(store, ANYPLEX_NUMBER_TEXT, least, ROOM, NULL);
            step->least = strdup(least);
        } else if (step->whole) {
            code |= anyplex_store_add(store, step->count, step->variables, step->whole, step->command,
                                      step->whole[step->count], &step->accepted);
        } else {
            code |= anyplex_store_add_as(store, ANYPLEX_NUMBER_TEXT, step->count, step->variables, step->values,
                                         step->command, step->side, &step->accepted);
        }
    }
    const double seconds = now() - start;
    require(code == ANYPLEX_OK && anyplex_store_free(store) == ANYPLEX_OK, "a call to Anyplex");
    return seconds;
}

static Z3_ast formula_of(Z3_context context, const Step *step) {
    const Z3_sort real = Z3_mk_real_sort(context);
    Z3_ast *terms = calloc((size_t)step->count, sizeof *terms);
    for (int64_t term = 0; term < step->count; term++) {
        const Z3_ast factors[] = {
            Z3_mk_numeral(context, strtok(term ? NULL : step->values, " \n"), real),
            Z3_mk_const(context, Z3_mk_int_symbol(context, (int)step->variables[term]), real)};
        terms[term] = Z3_mk_mul(context, 2, factors);
    }
    const Z3_ast sum = Z3_mk_add(context, (unsigned)step->count, terms), side = Z3_mk_numeral(context, step->side, real);
    free(terms);
    if (step->command == MINIMUM) return sum;
    if (step->command == ANYPLEX_RELATION_EQUAL) return Z3_mk_eq(context, sum, side);
    return (step->command == ANYPLEX_RELATION_AT_MOST ? Z3_mk_le : Z3_mk_ge)(context, sum, side);
}

/* Z3's incremental solver cannot minimize, so steps that do go to its optimizer. Formulas are built off the clock. */
static double on_z3(void) {
    const Z3_context context = Z3_mk_context(Z3_mk_config());
    int optimizes = 0;
    for (Step *step = steps; step < steps + step_count; step++) {
        if (step->count) step->formula = formula_of(context, step);
        optimizes |= step->command == MINIMUM;
    }
    const Z3_solver solver = Z3_mk_simple_solver(context);
    Z3_solver_inc_ref(context, solver);
    const Z3_optimize optimizer = Z3_mk_optimize(context);
    Z3_optimize_inc_ref(context, optimizer);
    const double start = now();
    for (Step *step = steps; step < steps + step_count; step++) {
        if (step->command == PUSH) {
            optimizes ? Z3_optimize_push(context, optimizer) : Z3_solver_push(context, solver);
        } else if (step->command == POP) {
            optimizes ? Z3_optimize_pop(context, optimizer) : Z3_solver_pop(context, solver, 1);
        } else if (step->command == MINIMUM) {
            Z3_optimize_push(context, optimizer);
            const unsigned objective = Z3_optimize_minimize(context, optimizer, step->formula);
            require(Z3_optimize_check(context, optimizer, 0, NULL) == Z3_L_TRUE, "Z3's minimization");
            step->least = strdup(Z3_get_numeral_string(context, Z3_optimize_get_lower(context, optimizer, objective)));
            Z3_optimize_pop(context, optimizer);
        } else if (optimizes) {
            Z3_optimize_assert(context, optimizer, step->formula);
            step->accepted = Z3_optimize_check(context, optimizer, 0, NULL) == Z3_L_TRUE;
        } else {
            Z3_solver_assert(context, solver, step->formula);
            step->accepted = Z3_solver_check(context, solver) == Z3_L_TRUE;
        }
    }
    return now() - start;
}

int main(int count, char **arguments) {
    require(count == 2, "finding a solver's name");
    read_steps();
    const double seconds = strcmp(arguments[1], "z3") ? on_anyplex() : on_z3();
    for (Step *step = steps; step < steps + step_count; step++) {
        if (step->command == MINIMUM) puts(step->least);
        if (step->command > 0) puts(step->accepted ? "1" : "0");
    }
    printf("%.9f\n", seconds);
    return 0;
}
