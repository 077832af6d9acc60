/* The record of the strings that C programs ask by. A key may be added here, and none may ever change or go. */

#include "check.h"

static const char *const STATISTICS[] = {
    "iterations", "interior_iterations", "interior_converged", "crossover_pivots", "seconds", "rungs",
    "primal_violation", "relative_primal_violation", "dual_violation", "relative_dual_violation", "condition",
    "profile.setup", "profile.presolve", "profile.factor", "profile.ftran", "profile.btran", "profile.price",
    "profile.ratio_test", "profile.update", "profile.refine", "profile.interior", "profile.first_order",
    "first_order_iterations", "largest_move", NULL,
};
static const char *const ROUNDING_NUMBERS[] = {"objective", "bound", "gap", "relative_gap", "candidates", NULL};
static const char *const PROGRESS_NUMBERS[] = {"iterations", "seconds", "objective", "infeasibility", NULL};
static const char *const PROGRESS_TEXTS[] = {"phase", "precision", NULL};

#define EACH_IS_KNOWN(keys, call) \
    for (const char *const *key = keys; *key; key++) check((call) == ANYPLEX_OK, #call, *key, __FILE__, __LINE__)

static int64_t ask_report(void *reports, const anyplex_progress *progress) {
    char text[64];
    double value;
    EACH_IS_KNOWN(PROGRESS_NUMBERS, anyplex_progress_get_number(progress, *key, &value));
    EACH_IS_KNOWN(PROGRESS_TEXTS, anyplex_progress_get_text(progress, *key, text, sizeof text, NULL));
    ++*(int *)reports;
    return 0;
}

int main(void) {
    anyplex_solver *solver = workshop();
    char names[1024];
    double value;
    int reports = 0;
    size_t listed = 0;
    OK(anyplex_set_option(solver, "presolve", "off"));
    OK(anyplex_set_progress_callback(solver, ask_report, &reports));
    SOLVES_TO(solver, 11);
    CHECK(reports > 0);
    EACH_IS_KNOWN(STATISTICS, anyplex_get_statistic(solver, *key, &value));
    OK(anyplex_get_statistic_names(solver, names, sizeof names, NULL));
    for (const char *letter = names; *letter; letter++) listed += *letter == '\n';
    CHECK(listed + 1 == sizeof STATISTICS / sizeof *STATISTICS);

    OK(anyplex_set_integer(solver, 0, 1));
    OK(anyplex_round(solver));
    EACH_IS_KNOWN(ROUNDING_NUMBERS, anyplex_get_rounding_number(solver, *key, &value));
    TEXT_IS(anyplex_get_status_name(ANYPLEX_STATUS_UNSOLVED, OUT), "unsolved");
    OK(anyplex_free(solver));
    return 0;
}
