/* A host with the system's GMP, which checks an exact answer with it. The two copies of GMP must not meet. */

#include <gmp.h>

#include "check.h"

enum { ORDER = 16 };

static int allocations;

static void *allocate(size_t size) {
    allocations++;
    return malloc(size);
}

static void get_item(mpq_t item, const anyplex_solver *solver, int64_t vector, int64_t index) {
    char text[1024];
    OK(anyplex_get_vector_item_as(solver, ANYPLEX_NUMBER_TEXT, vector, index, text, sizeof text, NULL));
    CHECK(mpq_set_str(item, text, 10) == 0);
}

/* The sum of the products of two vectors. */
static void dot(mpq_t sum, const anyplex_solver *solver, int64_t first, int64_t second) {
    mpq_t left, right;
    mpq_inits(left, right, NULL);
    for (int64_t index = 0; index < ORDER; index++) {
        get_item(left, solver, first, index);
        get_item(right, solver, second, index);
        mpq_mul(left, left, right);
        mpq_add(sum, sum, left);
    }
    mpq_clears(left, right, NULL);
}

int main(void) {
    char version[32];
    sprintf(version, "%d.%d.%d", __GNU_MP_VERSION, __GNU_MP_VERSION_MINOR, __GNU_MP_VERSION_PATCHLEVEL);
    CHECK(!strcmp(gmp_version, version));
    mp_set_memory_functions(allocate, NULL, NULL);

    anyplex_solver *solver = packing(ORDER, 5);
    OK(anyplex_set_option(solver, "precision", "exact"));
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    CHECK(allocations == 0);

    mpq_t primal, dual;
    mpq_inits(primal, dual, NULL);
    dot(primal, solver, ANYPLEX_VECTOR_COSTS, ANYPLEX_VECTOR_VALUES);
    dot(dual, solver, ANYPLEX_VECTOR_ROW_UPPER, ANYPLEX_VECTOR_DUALS);
    CHECK(mpq_equal(primal, dual) && mpz_cmp_ui(mpq_denref(primal), 1000) > 0 && allocations > 0);
    mpq_clears(primal, dual, NULL);
    OK(anyplex_free(solver));
    return 0;
}
