/* What a loop needs: the point and the bound after a limit, saved states, empty edits, late cancels and the log. */

#include "check.h"

static double bound_of(anyplex_solver *solver) {
    double bound;
    OK(anyplex_get_proven_bound(solver, &bound));
    return bound;
}

static void last_point(void) {
    anyplex_solver *solver = workshop();
    double objective;
    int64_t primal, dual;
    REFUSED(solver, anyplex_get_last_point(solver, &objective, &primal, &dual), ANYPLEX_ERROR_UNAVAILABLE, "no basis");
    REFUSED(solver, anyplex_get_proven_bound(solver, &objective), ANYPLEX_ERROR_UNAVAILABLE, "no basis");
    SOLVES_TO(solver, 11);
    CHECK(bound_of(solver) >= 11 && bound_of(solver) < 11 + 1e-12);

    /* The old basis now has y = 1, and needs one pivot. */
    OK(anyplex_set_column_bounds(solver, 1, INDICES(1), DOUBLES(2), DOUBLES(9)));
    OK(anyplex_set_option(solver, "iteration_limit", "0"));
    ENDS_WITH(solver, ANYPLEX_STATUS_ITERATION_LIMIT);
    REFUSED(solver, anyplex_get_objective(solver, &objective), ANYPLEX_ERROR_UNAVAILABLE, "iteration_limit");
    OK(anyplex_get_last_point(solver, &objective, &primal, &dual));
    CHECK(objective == 11 && !primal && dual);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_LAST_VALUES, OUT), 3, 1);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_LAST_ACTIVITIES, OUT), 4, 6);
    ITEMS_ARE(double, anyplex_get_vector(solver, ANYPLEX_VECTOR_LAST_DUALS, OUT), 2, 0);
    TEXT_IS(anyplex_get_vector_as(solver, ANYPLEX_NUMBER_TEXT, ANYPLEX_VECTOR_LAST_REDUCED_COSTS, OUT), "1 0");
    CHECK(bound_of(solver) >= 11 && bound_of(solver) < 11 + 1e-12);

    OK(anyplex_set_option(solver, "iteration_limit", "inf"));
    OK(anyplex_set_option(solver, "objective_cutoff", "10.5"));
    ENDS_WITH(solver, ANYPLEX_STATUS_CUTOFF);
    CHECK(bound_of(solver) >= 10 && bound_of(solver) < 10.5);
    OK(anyplex_set_option(solver, "objective_cutoff", "none"));
    OK(anyplex_set_column_bounds(solver, 1, INDICES(1), DOUBLES(5), DOUBLES(9)));
    ENDS_WITH(solver, ANYPLEX_STATUS_INFEASIBLE);
    CHECK(bound_of(solver) == -INFINITY);
    OK(anyplex_free(solver));
}

static void saved_state(void) {
    anyplex_solver *solver = workshop(), *other;
    anyplex_state *root;
    SOLVES_TO(solver, 11);
    char *before = snapshot(solver);
    OK(anyplex_save_state(solver, &root));
    for (int is_reshaped = 0; is_reshaped < 2; is_reshaped++) {
        OK(anyplex_set_column_bounds(solver, 1, INDICES(0), DOUBLES(0), DOUBLES(2)));
        OK(anyplex_set_column_name(solver, 0, "renamed"));
        if (is_reshaped) OK(anyplex_delete_rows(solver, 1, INDICES(1)));
        SOLVES_TO(solver, 10);
        OK(anyplex_restore_state(solver, root));
        char *after = snapshot(solver);
        CHECK(!strcmp(before, after));
        free(after);
        SOLVES_TO(solver, 11);
        VALUE_IS(double, anyplex_get_statistic(solver, "iterations", ONE), 0);
    }
    OK(anyplex_free(solver));

    OK(anyplex_create(&other));
    OK(anyplex_restore_state(other, root));
    OK(anyplex_state_free(root));
    OK(anyplex_state_free(NULL));
    VALUE_IS(double, anyplex_get_objective(other, ONE), 11);
    OK(anyplex_free(other));
    free(before);
}

static void note(void *last_line, const char *line) { snprintf(last_line, 200, "%s", line); }

static void small_things(void) {
    anyplex_solver *solver = workshop();
    char last_line[200];
    double condition;
    OK(anyplex_set_log_callback(solver, note, last_line));
    OK(anyplex_cancel(solver));
    OK(anyplex_withdraw_cancel(solver));
    SOLVES_TO(solver, 11);
    CHECK(strstr(last_line, "optimal, objective 11") == last_line);

    OK(anyplex_set_costs(solver, 0, NULL, NULL));
    OK(anyplex_set_costs(solver, 1, INDICES(0), DOUBLES(3)));
    OK(anyplex_delete_rows(solver, 0, NULL));
    OK(anyplex_set_sense(solver, ANYPLEX_MAXIMIZE));
    VALUE_IS(double, anyplex_get_objective(solver, ONE), 11);
    OK(anyplex_set_constant(solver, 1));
    VALUE_IS(int64_t, anyplex_get_status(solver, ONE), ANYPLEX_STATUS_UNSOLVED);
    SOLVES_TO(solver, 12);

    OK(anyplex_set_costs(solver, 1, INDICES(0), DOUBLES(4)));
    SOLVES_TO(solver, 15);
    OK(anyplex_get_statistic(solver, "condition", &condition));
    CHECK(condition >= 1 && condition < 100);
    VALUE_IS(double, anyplex_get_statistic(solver, "primal_violation", ONE), 0);

    OK(anyplex_set_option(solver, "presolve", "false"));
    TEXT_IS(anyplex_get_option(solver, "presolve", OUT), "off");
    REFUSED(solver, anyplex_set_option(solver, "method", "true"), ANYPLEX_ERROR_INVALID_OPTION, "method");
    REFUSED(solver, anyplex_set_option(solver, "dual_tolerance", "0"), ANYPLEX_ERROR_INVALID_OPTION, "positive");
    OK(anyplex_free(solver));
}

int main(void) {
    last_point();
    saved_state();
    small_things();
    return 0;
}
