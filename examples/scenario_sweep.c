/* What does the diet cost at each of many prices of milk? The scenarios are shared out among MPI ranks, which may be
 * on any number of machines. Each rank has a solver of its own, and starts each scenario from its last basis.
 *
 *     mpicc examples/scenario_sweep.c $(pkg-config --cflags --libs anyplex) -o sweep && mpirun -n 2 ./sweep */

#include <anyplex.h>
#include <mpi.h>
#include <stdio.h>

enum { SCENARIOS = 8 };

static anyplex_solver *solver;

static void check(int64_t code) {
    char message[512];
    if (code == ANYPLEX_OK) return;
    anyplex_get_error(solver, message, sizeof message, NULL);
    fprintf(stderr, "%s\n", message);
    MPI_Abort(MPI_COMM_WORLD, 1);
}

static double price_in(int scenario) { return 10.0 * (scenario + 1); }

int main(int argument_count, char **arguments) {
    int rank, ranks;
    int64_t milk;
    double own[SCENARIOS] = {0}, costs[SCENARIOS];
    MPI_Init(&argument_count, &arguments);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    check(anyplex_create(&solver));
    check(anyplex_read_model(solver, "examples/diet.lp"));
    check(anyplex_find_column(solver, "milk", &milk));
    /* Neighbouring scenarios have similar bases, so each rank takes a run of them. */
    for (int scenario = rank * SCENARIOS / ranks; scenario < (rank + 1) * SCENARIOS / ranks; scenario++) {
        const double price = price_in(scenario);
        check(anyplex_set_costs(solver, 1, &milk, &price));
        check(anyplex_solve(solver));
        check(anyplex_get_objective(solver, &own[scenario]));
    }
    anyplex_free(solver);

    MPI_Reduce(own, costs, SCENARIOS, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    for (int scenario = 0; rank == 0 && scenario < SCENARIOS; scenario++) {
        printf("milk at %2.0f: %.2f\n", price_in(scenario), costs[scenario]);
    }
    MPI_Finalize();
    return 0;
}
