/* A host under limits on its address space. Usage: memory FILE LEAST MOST CAPS [OPTION VALUE]...
 *
 * At each of CAPS limits, in equal ratios from LEAST to MOST megabytes, a child process reads and solves the model, and frees its
 * solver. Each must live. The first must run short, the last must not, and all optima must be the same. */

#define _POSIX_C_SOURCE 200809L

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

/* The optimum, or NaN where memory has run short. */
static double read_and_solve(const char *path, char **options) {
    anyplex_solver *solver;
    double objective = NAN;
    OK(anyplex_create(&solver));
    for (; options[0] && options[1]; options += 2) OK(anyplex_set_option(solver, options[0], options[1]));
    int64_t code = anyplex_read_model(solver, path), status = ANYPLEX_STATUS_MEMORY_LIMIT;
    CHECK(code == ANYPLEX_OK || code == ANYPLEX_ERROR_OUT_OF_MEMORY);
    if (code == ANYPLEX_OK) {
        OK(anyplex_solve(solver));
        OK(anyplex_get_status(solver, &status));
    }
    CHECK(status == ANYPLEX_STATUS_OPTIMAL || status == ANYPLEX_STATUS_MEMORY_LIMIT);
    if (status == ANYPLEX_STATUS_OPTIMAL) OK(anyplex_get_objective(solver, &objective));
    OK(anyplex_free(solver));
    return objective;
}

static double under_limit(double megabytes, const char *path, char **options) {
    int ends[2], ending;
    double objective;
    CHECK(pipe(ends) == 0);
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        struct rlimit limit;
        limit.rlim_cur = limit.rlim_max = (rlim_t)(megabytes * 1e6);
        CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
        objective = read_and_solve(path, options);
        _exit(write(ends[1], &objective, sizeof objective) != sizeof objective);
    }
    CHECK(close(ends[1]) == 0 && waitpid(child, &ending, 0) == child);
    if (ending != 0) fprintf(stderr, "%s: the host has died under a limit of %.1f MB\n", path, megabytes);
    CHECK(ending == 0 && read(ends[0], &objective, sizeof objective) == sizeof objective && close(ends[0]) == 0);
    return objective;
}

int main(int count, char **arguments) {
    CHECK(count >= 5 && count % 2 == 1);
    const double least = atof(arguments[2]), most = atof(arguments[3]);
    const int caps = atoi(arguments[4]);
    double optimum = NAN, enough = NAN;
    for (int cap = 0; cap < caps; cap++) {
        const double megabytes = least * pow(most / least, cap / (caps - 1.0));
        const double objective = under_limit(megabytes, arguments[1], arguments + 5);
        CHECK(isnan(objective) ? cap < caps - 1 : cap > 0);
        if (isnan(optimum)) optimum = objective, enough = megabytes;
        CHECK(isnan(objective) || fabs(objective - optimum) <= 1e-8 * fabs(optimum));
    }
    printf("%s: lived under %d limits, and is solved from %.0f MB on\n", arguments[1], caps, enough);
    return 0;
}
