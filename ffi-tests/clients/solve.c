/* Every way for a solve to end, its results, and its callbacks. */

#include <fenv.h>

#include "check.h"

static void each_precision_gives_the_whole_answer(void) {
    const char *precisions[] = {"auto", "f64", "dd", "mpfr:200", "exact"};
    for (int index = 0; index < 5; index++) {
        anyplex_solver *solver = workshop();
        OK(anyplex_set_option(solver, "precision", precisions[index]));
        SOLVES_TO(solver, 11);
        ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_VALUES, OUT), 3, 1);
        ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_ACTIVITIES, OUT), 4, 6);
        ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_DUALS, OUT), 2, 0);
        ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_REDUCED_COSTS, OUT), 1, 0);
        VALUE_IS(double, anyplex_get_vector_item(solver, ANYPLEX_VECTOR_ACTIVITIES, 1, ONE), 6);
        OK(anyplex_free(solver));
    }
}

static void verdicts_come_with_their_proofs(void) {
    anyplex_solver *solver = workshop();
    double y[2], ray[2];
    /* Labour gives x + 3y <= 12, so the multipliers must set timber's lower bound against labour's upper one. */
    OK(anyplex_set_row_bounds(solver, 1, INDICES(1), DOUBLES(13), DOUBLES(INFINITY)));
    ENDS_WITH(solver, ANYPLEX_STATUS_INFEASIBLE);
    VALUE_IS(int64_t, anyplex_get_proof(solver, ONE), ANYPLEX_PROOF_ENCLOSURE);
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_FARKAS, y, 2, NULL));
    CHECK(y[0] < 0 && y[1] > 0 && y[0] + 3 * y[1] <= 1e-15 * y[1]);
    CHECK(4 * y[0] + 13 * y[1] > 3 * fmax(0, y[0] + y[1]));

    OK(anyplex_delete_rows(solver, 1, INDICES(0)));
    ENDS_WITH(solver, ANYPLEX_STATUS_UNBOUNDED);
    OK(anyplex_get_vector(solver, ANYPLEX_VECTOR_RAY, ray, 2, NULL));
    CHECK(ray[0] == 0 && ray[1] > 0);
    TEXT_IS(anyplex_get_status_name(ANYPLEX_STATUS_UNBOUNDED, OUT), "unbounded");
    OK(anyplex_free(solver));
}

static void limits_count_for_each_solve(void) {
    anyplex_solver *solver = packing(20, 1);
    int64_t status, solves = 0;
    OK(anyplex_set_option(solver, "time_limit", "0"));
    ENDS_WITH(solver, ANYPLEX_STATUS_TIME_LIMIT);
    OK(anyplex_set_option(solver, "time_limit", "inf"));
    OK(anyplex_set_option(solver, "iteration_limit", "4"));
    do {
        OK(anyplex_solve(solver));
        OK(anyplex_get_status(solver, &status));
    } while (status == ANYPLEX_STATUS_ITERATION_LIMIT && ++solves < 100);
    CHECK(status == ANYPLEX_STATUS_OPTIMAL && solves > 1);
    OK(anyplex_free(solver));
}

static void the_cutoff_ends_a_solve_that_cannot_reach_it(void) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_option_number(solver, "objective_cutoff", 10.5));
    SOLVES_TO(solver, 11);
    OK(anyplex_set_column_bounds(solver, 1, INDICES(0), DOUBLES(0), DOUBLES(2)));
    ENDS_WITH(solver, ANYPLEX_STATUS_CUTOFF);
    OK(anyplex_free(solver));
}

static void every_statistic_has_a_value(void) {
    anyplex_solver *solver = packing(20, 2);
    char names[1024];
    double value, seconds;
    int64_t iterations;
    OK(anyplex_set_option(solver, "precision", "f64"));
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    OK(anyplex_get_statistic_names(solver, names, sizeof names, NULL));
    CHECK(strstr(names, "primal_violation\n") != NULL);
    for (const char *name = strtok(names, "\n"); name; name = strtok(NULL, "\n")) {
        const int64_t code = anyplex_get_statistic(solver, name, &value);
        CHECK(code == ANYPLEX_OK ? value >= 0 : code == ANYPLEX_ERROR_UNAVAILABLE);
    }
    TEXT_IS(anyplex_get_rung(solver, 0, &iterations, &seconds, OUT), "f64");
    CHECK(iterations > 0 && seconds > 0);
    VALUE_IS(double, anyplex_get_statistic(solver, "iterations", ONE), (double)iterations);
    OK(anyplex_free(solver));
}

struct listener {
    anyplex_solver *solver;
    int lines, reports, stop;
};

static void hear_line(void *user, const char *line) {
    struct listener *listener = user;
    CHECK(*line && !strchr(line, '\n'));
    CHECK(anyplex_solve(listener->solver) == ANYPLEX_ERROR_BUSY);
    CHECK(anyplex_free(listener->solver) == ANYPLEX_ERROR_BUSY);
    TEXT_HAS(anyplex_get_error(listener->solver, OUT), "in another call");
    listener->lines++;
}

static int64_t hear_report(void *user, const anyplex_progress *progress) {
    struct listener *listener = user;
    double iterations;
    OK(anyplex_progress_get_number(progress, "iterations", &iterations));
    CHECK(iterations >= 0 && iterations == floor(iterations));
    CHECK(anyplex_progress_get_number(progress, "mood", &iterations) == ANYPLEX_ERROR_INVALID_ARGUMENT);
    TEXT_IS(anyplex_progress_get_text(progress, "precision", OUT), "f64");
    listener->reports++;
    return listener->stop;
}

static void callbacks_hear_and_stop_a_solve(void) {
    anyplex_solver *solver = packing(20, 3);
    struct listener listener = {solver, 0, 0, 1};
    OK(anyplex_set_log_callback(solver, hear_line, &listener));
    OK(anyplex_set_progress_callback(solver, hear_report, &listener));
    ENDS_WITH(solver, ANYPLEX_STATUS_INTERRUPTED);
    listener.stop = 0;
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    CHECK(listener.lines > 0 && listener.reports > 1);

    listener.lines = listener.reports = 0;
    OK(anyplex_set_log_callback(solver, NULL, NULL));
    OK(anyplex_set_progress_callback(solver, NULL, NULL));
    OK(anyplex_clear_basis(solver));
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    CHECK(listener.lines == 0 && listener.reports == 0);
    OK(anyplex_free(solver));
}

static int64_t save_checkpoint(void *user, const anyplex_progress *progress) {
    (void)user;
    CHECK(anyplex_progress_write_basis(progress, "absent/checkpoint.bas") == ANYPLEX_ERROR_IO);
    OK(anyplex_progress_write_basis(progress, "checkpoint.bas"));
    return 1;
}

static void a_solve_goes_on_from_a_checkpoint(void) {
    anyplex_solver *solver = workshop(), *heir = workshop();
    OK(anyplex_set_option(solver, "presolve", "off"));
    OK(anyplex_set_progress_callback(solver, save_checkpoint, NULL));
    ENDS_WITH(solver, ANYPLEX_STATUS_INTERRUPTED);
    OK(anyplex_read_basis(heir, "checkpoint.bas"));
    SOLVES_TO(heir, 11);
    OK(anyplex_free(heir));
    OK(anyplex_free(solver));
}

#ifdef __x86_64__
static void the_hosts_rounding_mode_is_neither_used_nor_changed(void) {
    double objectives[2];
    for (int upward = 0; upward <= 1; upward++) {
        anyplex_solver *solver = packing(20, 4);
        OK(anyplex_set_option(solver, "precision", "f64"));
        CHECK(fesetround(upward ? FE_UPWARD : FE_TONEAREST) == 0 && feclearexcept(FE_ALL_EXCEPT) == 0);
        OK(anyplex_solve(solver));
        OK(anyplex_get_objective(solver, &objectives[upward]));
        CHECK(fegetround() == (upward ? FE_UPWARD : FE_TONEAREST) && !fetestexcept(FE_ALL_EXCEPT));
        CHECK(fesetround(FE_TONEAREST) == 0);
        OK(anyplex_free(solver));
    }
    CHECK(objectives[0] == objectives[1]);
}
#endif

int main(void) {
    each_precision_gives_the_whole_answer();
    verdicts_come_with_their_proofs();
    limits_count_for_each_solve();
    the_cutoff_ends_a_solve_that_cannot_reach_it();
    every_statistic_has_a_value();
    callbacks_hear_and_stop_a_solve();
    a_solve_goes_on_from_a_checkpoint();
#ifdef __x86_64__
    the_hosts_rounding_mode_is_neither_used_nor_changed();
#endif
    return 0;
}
