/* Times loops of edits and re-solves through the C interfaces of Anyplex, GLPK and Clp. See docs/benchmarks.md. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"
#include "table.h"
#include "task.h"

static const char USAGE[] =
    "Usage: resolve [OPTION]... TASK...\n"
    "Tasks: cutting-stock, kelley, tiny, cuts:FILE, variability:FILE, again:FILE, nudge:FILE, dive:FILE\n"
    "  --rounds N    give the best of N runs\n"
    "  --steps N     make N solves in each loop, or fewer if it comes to its end\n"
    "  --only LIST   run only some of auto,f64,glpk,clp\n"
    "  --plans DIR   keep the plans in this folder, by task and steps, so that no peer runs to record them again\n"
    "  --doubles     give Anyplex a model as arrays of doubles, as the peers get it, and not as its file\n"
    "The exit code is 1 if auto, f64 and the peer that led the plan do not all agree, and 2 after an error.\n";

static const Solver *const SOLVERS[SOLVER_COUNT] = {&AUTO_SOLVER, &F64_SOLVER, &GLPK_SOLVER, &CLP_SOLVER};

typedef struct {
    int rounds, steps;
    bool doubles, skipped[SOLVER_COUNT];
    const char *plans;
} Options;

static int parse_count(const char *option, const char *text) {
    char *end;
    long count = strtol(text, &end, 10);
    if (*end || count < 1 || count > INT_MAX) fail("%s takes a positive whole number, not %s", option, text);
    return (int)count;
}

static void parse_solvers(Options *options, char *list) {
    for (int solver = 0; solver < SOLVER_COUNT; solver++) options->skipped[solver] = true;
    for (const char *name = strtok(list, ","); name; name = strtok(NULL, ",")) {
        int solver = 0;
        while (solver < SOLVER_COUNT && strcmp(name, SOLVERS[solver]->name) != 0) solver++;
        if (solver == SOLVER_COUNT) fail("no solver is called %s: see --help", name);
        options->skipped[solver] = false;
    }
}

static void parse_option(Options *options, const char *option, char *value) {
    if (!value) fail("%s lacks a value: see --help", option);
    if (strcmp(option, "--rounds") == 0) options->rounds = parse_count(option, value);
    else if (strcmp(option, "--steps") == 0) options->steps = parse_count(option, value);
    else if (strcmp(option, "--only") == 0) parse_solvers(options, value);
    else if (strcmp(option, "--plans") == 0) options->plans = value;
    else fail("no option is called %s: see --help", option);
}

/* The solvers take turns, so that a slow spell of the machine does not fall on one alone. */
static void find_best_runs(const Plan *plan, const Options *options, Run best[SOLVER_COUNT]) {
    for (int round = 0; round < options->rounds; round++) {
        for (int solver = 0; solver < SOLVER_COUNT; solver++) {
            if (options->skipped[solver]) continue;
            Run run = replay(plan, SOLVERS[solver]);
            if (round == 0 || run.seconds < best[solver].seconds) {
                free(best[solver].objectives);
                best[solver] = run;
            } else {
                free(run.objectives);
            }
        }
    }
}

/* Prints a task's line, and tells whether Anyplex's answers agree. A peer that strays is only reported. */
static bool run_task(const Task *task, const Options *options, Table *table) {
    Plan plan = find_plan(task, options->steps, options->plans);
    if (options->doubles) forget_path(&plan);
    char leader_name[32];
    snprintf(leader_name, sizeof leader_name, "the leader (%s)", task->loop->leader->name);
    Run leader = leading_run(&plan, leader_name), runs[SOLVER_COUNT] = {{0}};
    find_best_runs(&plan, options, runs);
    print_line(table, task->name, leader.solves, runs);
    bool agreed = options->skipped[AUTO] || options->skipped[F64] || agree(task->name, &runs[AUTO], &runs[F64]);
    for (int solver = 0; solver < SOLVER_COUNT; solver++) {
        if (options->skipped[solver]) continue;
        if (!agree(task->name, &runs[solver], &leader) && solver < PRECISION_COUNT) agreed = false;
        free(runs[solver].objectives);
    }
    free(leader.objectives);
    free_plan(&plan);
    return agreed;
}

int main(int count, char **arguments) {
    Options options = {.rounds = 1};
    Task *tasks = allocate(count, sizeof(Task));
    int task_count = 0;
    for (int next = 1; next < count; next++) {
        const char *argument = arguments[next];
        if (strcmp(argument, "--help") == 0) fputs(USAGE, stdout), exit(0);
        else if (strcmp(argument, "--doubles") == 0) options.doubles = true;
        else if (argument[0] == '-') parse_option(&options, argument, arguments[++next]);
        else tasks[task_count++] = parse_task(argument);
    }
    if (task_count == 0) fail("no task is given: see --help");
    Table table = {0};
    bool agreed = true;
    print_heading(SOLVERS);
    for (int task = 0; task < task_count; task++) agreed &= run_task(&tasks[task], &options, &table);
    print_means(&table);
    free(tasks);
    return !agreed;
}
