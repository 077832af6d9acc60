/* Clp solves an LP in doubles, and Anyplex takes its basis to the exact optimum.
 *
 * Usage: exact_from_clp [FILE]. Link it with `pkg-config --cflags --libs anyplex clp`. */

#include <Clp_C_Interface.h>
#include <anyplex.h>
#include <stdio.h>
#include <stdlib.h>

static anyplex_solver *solver;

static void check(int64_t code) {
    char message[512];
    if (code == ANYPLEX_OK) return;
    anyplex_get_error(solver, message, sizeof message, NULL);
    fprintf(stderr, "%s\n", message);
    exit(1);
}

/* Clp's statuses are: free, basic, at the upper bound, at the lower one, superbasic, and fixed. */
static int64_t *translate(Clp_Simplex *clp, int count, int (*status_of)(Clp_Simplex *, int)) {
    static const int64_t STATUSES[] = {ANYPLEX_BASIS_FREE,  ANYPLEX_BASIS_BASIC, ANYPLEX_BASIS_UPPER,
                                       ANYPLEX_BASIS_LOWER, ANYPLEX_BASIS_FREE,  ANYPLEX_BASIS_LOWER};
    int64_t *statuses = calloc((size_t)count + 1, sizeof *statuses);
    if (!statuses) exit(1);
    for (int index = 0; index < count; index++) statuses[index] = STATUSES[status_of(clp, index)];
    return statuses;
}

int main(int argument_count, char **arguments) {
    int64_t sense, size;
    double iterations;
    check(anyplex_create(&solver));
    check(anyplex_read_model(solver, argument_count > 1 ? arguments[1] : "examples/diet.lp"));
    check(anyplex_get_sense(solver, &sense));

    /* Clp gets the model as an MPS file, in which it does not heed the sense. */
    Clp_Simplex *clp = Clp_newModel();
    Clp_setLogLevel(clp, 0);
    check(anyplex_write_model(solver, "for_clp.mps", ANYPLEX_FORMAT_FIXED_MPS));
    if (Clp_readMps(clp, "for_clp.mps", 0, 0) != 0 || remove("for_clp.mps") != 0) return 1;
    Clp_setOptimizationDirection(clp, (double)sense);
    Clp_initialSolve(clp);
    printf("Clp:     %.12g\n", Clp_objectiveValue(clp));

    const int column_count = Clp_numberColumns(clp), row_count = Clp_numberRows(clp);
    int64_t *columns = translate(clp, column_count, Clp_getColumnStatus);
    int64_t *rows = translate(clp, row_count, Clp_getRowStatus);
    check(anyplex_set_basis(solver, column_count, columns, row_count, rows));
    free(columns);
    free(rows);
    Clp_deleteModel(clp);

    /* If the basis is exactly optimal, this only proves it. If not, the simplex goes on from it. */
    check(anyplex_set_option(solver, "precision", "exact"));
    check(anyplex_solve(solver));
    check(anyplex_get_statistic(solver, "iterations", &iterations));

    /* A fraction can be of any length, so ask for its size first. */
    check(anyplex_get_objective_as(solver, ANYPLEX_NUMBER_TEXT, NULL, 0, &size));
    char *objective = malloc((size_t)size);
    check(anyplex_get_objective_as(solver, ANYPLEX_NUMBER_TEXT, objective, size, NULL));
    printf("Anyplex: %s, after %g more iterations\n", objective, iterations);
    free(objective);
    anyplex_free(solver);
    return 0;
}
