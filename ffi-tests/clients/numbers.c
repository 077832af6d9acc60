/* Numbers of every kind: exact on the way in, and correctly rounded on the way out. */

#include "check.h"

#define TEXT ANYPLEX_NUMBER_TEXT

/* Each kind's nearest number to a third, and the exact value of that. The words of binary128 are little-endian. */
static const uint16_t F16 = 0x3555, BF16 = 0x3eab;
static const float F32 = 0x1.555556p-2f;
static const double F64 = 0x1.5555555555555p-2;
static const anyplex_double_double PAIR = {0x1.5555555555555p-2, 0x1.5555555555555p-56};
static const uint64_t BINARY128[] = {0x5555555555555555, 0x3ffd555555555555};
static const struct {
    int64_t kind;
    const void *bits;
    size_t width;
    const char *exact;
} THIRDS[] = {
    {ANYPLEX_NUMBER_F16, &F16, 2, "1365/4096"},
    {ANYPLEX_NUMBER_BF16, &BF16, 2, "171/512"},
    {ANYPLEX_NUMBER_F32, &F32, 4, "11184811/33554432"},
    {ANYPLEX_NUMBER_F64, &F64, 8, "6004799503160661/18014398509481984"},
    {ANYPLEX_NUMBER_DOUBLE_DOUBLE, &PAIR, 16, "108172851219475575594385340192085/324518553658426726783156020576256"},
    {ANYPLEX_NUMBER_BINARY128, BINARY128, 16,
     "6923062478046436838040661772293461/20769187434139310514121985316880384"},
};

static void a_third_crosses_in_each_kind(void) {
    anyplex_solver *solver;
    OK(anyplex_create(&solver));
    OK(anyplex_set_option(solver, "precision", "exact"));
    for (size_t index = 0; index < sizeof THIRDS / sizeof *THIRDS; index++) {
        const int64_t kind = THIRDS[index].kind;
        unsigned char bytes[17];
        /* At an odd address. */
        unsigned char *number = bytes + 1;
        OK(anyplex_load_triplets_as(solver, TEXT, ANYPLEX_MAXIMIZE, 1, 1, 1, "1", "0", "inf", "-inf", "1", INDICES(0),
                                    INDICES(0), "3"));
        OK(anyplex_solve(solver));
        OK(anyplex_get_objective_as(solver, kind, number, 1, NULL));
        CHECK(!memcmp(number, THIRDS[index].bits, THIRDS[index].width));

        OK(anyplex_set_constant_as(solver, kind, number));
        OK(anyplex_set_column_bounds_as(solver, TEXT, 1, INDICES(0), "0", THIRDS[index].exact));
        OK(anyplex_set_costs_as(solver, TEXT, 1, INDICES(0), "-1"));
        OK(anyplex_set_row_bounds_as(solver, TEXT, 1, INDICES(0), "-inf", "inf"));
        OK(anyplex_set_sense(solver, ANYPLEX_MINIMIZE));
        OK(anyplex_solve(solver));
        TEXT_IS(anyplex_get_objective_as(solver, TEXT, OUT), "0");
    }
    OK(anyplex_free(solver));
}

/* Rounding by way of a double would meet a tie here, and go down. */
static void a_number_is_rounded_once(void) {
    anyplex_solver *solver = workshop();
    OK(anyplex_set_constant_as(solver, TEXT, "1.00000005960464477539062500000001"));
    ITEMS_ARE(float, anyplex_get_constant_as(solver, ANYPLEX_NUMBER_F32, OUT), 0x1.000002p0f);
    OK(anyplex_set_constant_as(solver, TEXT, "1.000000059604644775390625"));
    ITEMS_ARE(float, anyplex_get_constant_as(solver, ANYPLEX_NUMBER_F32, OUT), 1);
    OK(anyplex_set_constant_as(solver, TEXT, "65520"));
    ITEMS_ARE(uint16_t, anyplex_get_constant_as(solver, ANYPLEX_NUMBER_F16, OUT), 0x7c00);
    OK(anyplex_free(solver));
}

static void fractions_stay_exact_through_every_function(void) {
    anyplex_solver *solver;
    OK(anyplex_create(&solver));
    OK(anyplex_set_option(solver, "precision", "exact"));
    OK(anyplex_load_rows_as(solver, TEXT, ANYPLEX_MAXIMIZE, 1, 1, 1, "1/7", "0", "inf", "-inf", "0.1", INDICES(0, 1),
                            INDICES(0), "0.3"));
    OK(anyplex_solve(solver));
    TEXT_IS(anyplex_get_objective_as(solver, TEXT, OUT), "1/21");
    TEXT_IS(anyplex_get_vector_item_as(solver, TEXT, ANYPLEX_VECTOR_DUALS, 0, OUT), "10/21");

    OK(anyplex_load_columns_as(solver, TEXT, ANYPLEX_MAXIMIZE, 1, 1, 1, "1", "0", "inf", "-inf", "1", INDICES(0, 1),
                               INDICES(0), "3"));
    OK(anyplex_add_column_as(solver, TEXT, "", "1", "0", "inf", 0, NULL, NULL));
    OK(anyplex_add_row_as(solver, TEXT, "", "-inf", "1", 2, INDICES(0, 1), "1/3\n7"));
    OK(anyplex_add_columns_as(solver, TEXT, 1, 0, "1", "0", "inf", NULL, NULL, NULL));
    OK(anyplex_add_rows_as(solver, TEXT, 1, 1, "-inf", "1", INDICES(0, 1), INDICES(2), "1"));
    OK(anyplex_set_coefficients_as(solver, TEXT, 1, INDICES(2), INDICES(2), "11/3"));
    TEXT_IS(anyplex_get_coefficient_as(solver, TEXT, 2, 2, OUT), "11/3");
    TEXT_IS(anyplex_get_row_coefficients_as(solver, TEXT, 1, OUT), "1/3 7");
    TEXT_IS(anyplex_get_column_coefficients_as(solver, TEXT, 0, OUT), "3 1/3");
    OK(anyplex_set_start_as(solver, TEXT, 3, "1/3 0 0.1"));
    OK(anyplex_solve(solver));
    TEXT_IS(anyplex_get_vector_as(solver, TEXT, ANYPLEX_VECTOR_VALUES, OUT), "1/3 8/63 3/11");
    TEXT_IS(anyplex_get_vector_as(solver, TEXT, ANYPLEX_VECTOR_DUALS, OUT), "20/63 1/7 3/11");
    TEXT_IS(anyplex_solve_with_basis_as(solver, TEXT, 3, "1 1 1", OUT), "1/3 8/63 3/11");
    TEXT_IS(anyplex_solve_with_basis_transposed_as(solver, TEXT, 3, "1 1 1", OUT), "20/63 1/7 3/11");
    TEXT_IS(anyplex_get_tableau_row_as(solver, TEXT, 1, OUT), "0 1 0 1/63 -1/7 0");
    TEXT_IS(anyplex_get_tableau_column_as(solver, TEXT, 3, OUT), "-1/3 1/63 0");
    OK(anyplex_free(solver));
}

int main(void) {
    a_third_crosses_in_each_kind();
    a_number_is_rounded_once();
    fractions_stay_exact_through_every_function();
    return 0;
}
