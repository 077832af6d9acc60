/* The constraint store. */

#include "check.h"

#define TEXT ANYPLEX_NUMBER_TEXT
#define ADDS(store, text, accepted) VALUE_IS(int64_t, anyplex_store_add_text(store, text, ONE), accepted)
#define FAILS(store, call, code, words)                                 \
    do {                                                                \
        OK(anyplex_store_set_error(store, ""));                         \
        CHECK((call) == (code));                                        \
        TEXT_HAS(anyplex_store_get_error(store, OUT), words);           \
    } while (0)

/* x + 2 y <= 4, 3 x >= 1 and y > 0. */
static anyplex_store *triangle(const char *precision) {
    anyplex_store *store;
    OK(anyplex_store_create(&store, precision));
    VALUE_IS(int64_t, anyplex_store_add_variable(store, "x", ONE), 0);
    VALUE_IS(int64_t, anyplex_store_add_variable(store, "y", ONE), 1);
    VALUE_IS(int64_t, anyplex_store_add(store, 2, INDICES(0, 1), DOUBLES(1, 2), ANYPLEX_RELATION_AT_MOST, 4, ONE), 1);
    VALUE_IS(int64_t, anyplex_store_add_as(store, TEXT, 1, INDICES(0), "1", ANYPLEX_RELATION_AT_LEAST, "1/3", ONE), 1);
    ADDS(store, "y > 0", 1);
    return store;
}

static void adding_and_backtracking(void) {
    anyplex_store *store = triangle("exact"), *copy;
    OK(anyplex_store_push(store));
    ADDS(store, "6 y >= 11", 1);
    ITEMS_ARE(int64_t, anyplex_store_get_fixed(store, OUT), 0, 1);
    VALUE_IS(double, anyplex_store_get_fixed_value(store, 0, ONE), 1.0 / 3);
    VALUE_IS(int64_t, anyplex_store_get_depth(store, ONE), 1);
    OK(anyplex_store_clone(store, &copy));
    OK(anyplex_store_pop(store));
    TEXT_IS(anyplex_store_get_fixed_value_as(copy, TEXT, 1, OUT), "11/6");
    OK(anyplex_store_free(copy));

    ADDS(store, "x >= 4", 0);
    VALUE_IS(int64_t, anyplex_store_get_constraint_count(store, ONE), 3);
    ITEMS_ARE(int64_t, anyplex_store_get_conflict(store, OUT), 0, 2);
    OK(anyplex_store_set_index_base(store, 1));
    VALUE_IS(int64_t, anyplex_store_get_index_base(store, ONE), 1);
    ITEMS_ARE(int64_t, anyplex_store_get_irreducible_conflict(store, OUT), 1, 3);
    TEXT_IS(anyplex_store_get_constraint(store, 1, OUT), "x + 2 y <= 4");
    TEXT_IS(anyplex_store_get_variable_name(store, 2, OUT), "y");
    VALUE_IS(int64_t, anyplex_store_find_variable(store, "y", ONE), 2);
    OK(anyplex_store_free(store));
}

static void questions(const char *precision) {
    anyplex_store *store = triangle(precision);
    double point[2];
    VALUE_IS(int64_t, anyplex_store_entails(store, 1, INDICES(0), DOUBLES(1), ANYPLEX_RELATION_LESS, 4, ONE), 1);
    VALUE_IS(int64_t, anyplex_store_entails_as(store, TEXT, 1, INDICES(0), "1", ANYPLEX_RELATION_NOT_EQUAL, "1", ONE), 0);
    VALUE_IS(int64_t, anyplex_store_entails_text(store, "y < 2", ONE), 1);

    VALUE_IS(int64_t, anyplex_store_supremum(store, 1, INDICES(0), DOUBLES(1), ONE), 0);
    VALUE_IS(double, anyplex_store_get_extremum(store, ONE), 4);
    ITEMS_ARE(double, anyplex_store_get_optimal_point(store, OUT), 4, 0);
    VALUE_IS(int64_t, anyplex_store_infimum_as(store, TEXT, 1, INDICES(0), "-2", ONE), 0);
    TEXT_IS(anyplex_store_get_extremum_as(store, TEXT, OUT), "-8");
    TEXT_IS(anyplex_store_get_optimal_point_as(store, TEXT, OUT), "4 0");
    OK(anyplex_store_push(store)); /* So that the rounding of x = 1/3 does not reach the later answers. */
    VALUE_IS(int64_t, anyplex_store_infimum(store, 1, INDICES(1), DOUBLES(1), ONE), 0);
    VALUE_IS(double, anyplex_store_get_extremum(store, ONE), 0);
    VALUE_IS(int64_t, anyplex_store_supremum_as(store, TEXT, 1, INDICES(0), "-3", ONE), 1);
    VALUE_IS(double, anyplex_store_get_extremum(store, ONE), -1);
    OK(anyplex_store_pop(store));
    OK(anyplex_store_get_witness(store, point, 2, NULL));
    CHECK(point[0] + 2 * point[1] <= 4 && 3 * point[0] >= 1 && point[1] > 0);

    ADDS(store, "y >= 1", 1);
    VALUE_IS(int64_t, anyplex_store_minimize(store, 1, INDICES(1), DOUBLES(1), ONE), 1);
    ITEMS_ARE(int64_t, anyplex_store_get_fixed(store, OUT), 1);
    VALUE_IS(int64_t, anyplex_store_maximize_as(store, TEXT, 1, INDICES(0), "1", ONE), 1);
    TEXT_IS(anyplex_store_get_witness_as(store, TEXT, OUT), "2 1");
    VALUE_IS(int64_t, anyplex_store_maximize(store, 1, INDICES(1), DOUBLES(5), ONE), 1);
    VALUE_IS(double, anyplex_store_get_extremum(store, ONE), 5);
    VALUE_IS(int64_t, anyplex_store_minimize_as(store, TEXT, 1, INDICES(0), "3", ONE), 1);
    VALUE_IS(double, anyplex_store_get_extremum(store, ONE), 6);
    OK(anyplex_store_free(store));
}

static void projection(void) {
    anyplex_store *store;
    int64_t constraints, disjunctions;
    OK(anyplex_store_create(&store, "exact"));
    ADDS(store, "x <= z", 1);
    ADDS(store, "3 z <= y + 1", 1);
    ADDS(store, "z != 0", 1);
    OK(anyplex_store_set_projection_limit(store, 0));
    VALUE_IS(int64_t, anyplex_store_get_projection_limit(store, ONE), 0);
    FAILS(store, anyplex_store_project(store, 2, INDICES(0, 2)), ANYPLEX_ERROR_LIMIT, "projection limit");
    OK(anyplex_store_set_projection_limit(store, 10));
    OK(anyplex_store_project(store, 2, INDICES(0, 2)));
    TEXT_IS(anyplex_store_get_projection(store, OUT), "3 x <= y + 1\nx < 0 or -1 < y\n");
    OK(anyplex_store_get_projection_size(store, &constraints, &disjunctions));
    CHECK(constraints == 1 && disjunctions == 1);
    ITEMS_ARE(int64_t, anyplex_store_get_projection_variables(store, 0, OUT), 0, 2);
    ITEMS_ARE(double, anyplex_store_get_projection_coefficients(store, 0, OUT), 3, -1);
    VALUE_IS(double, anyplex_store_get_projection_side(store, 0, ONE), 1);
    TEXT_IS(anyplex_store_get_projection_coefficients_as(store, TEXT, 2, OUT), "-1");
    VALUE_IS(int64_t, anyplex_store_get_projection_relation(store, 2, ONE), ANYPLEX_RELATION_LESS);
    TEXT_IS(anyplex_store_get_projection_side_as(store, TEXT, 2, OUT), "1");
    FAILS(store, anyplex_store_get_projection_relation(store, 3, &constraints), ANYPLEX_ERROR_OUT_OF_RANGE, "no part 3");
    OK(anyplex_store_free(store));
}

static void refusals(void) {
    const int64_t less = ANYPLEX_RELATION_LESS, invalid = ANYPLEX_ERROR_INVALID_ARGUMENT;
    const int64_t absent = ANYPLEX_ERROR_OUT_OF_RANGE, unavailable = ANYPLEX_ERROR_UNAVAILABLE;
    anyplex_store *store = triangle("exact"), *none = store;
    int64_t flag;
    double value;
    CHECK(anyplex_store_create(&none, "f65") == ANYPLEX_ERROR_INVALID_OPTION && none == NULL);
    FAILS(store, anyplex_store_add(store, 1, INDICES(2), DOUBLES(1), less, 1, &flag), absent, "no variable 2");
    FAILS(store, anyplex_store_add(store, 1, INDICES(0), DOUBLES(NAN), less, 1, &flag), invalid, "NaN");
    FAILS(store, anyplex_store_add(store, 1, INDICES(0), DOUBLES(1), less, INFINITY, &flag), invalid, "infinite");
    FAILS(store, anyplex_store_add(store, 1, INDICES(0), DOUBLES(1), 0, 1, &flag), invalid, "ANYPLEX_RELATION");
    FAILS(store, anyplex_store_add(store, -1, NULL, NULL, less, 1, &flag), invalid, "count");
    FAILS(store, anyplex_store_add(store, 1, INDICES(0), DOUBLES(1), less, 1, NULL), invalid, "accepted is NULL");
    FAILS(store, anyplex_store_add_text(store, "z < 1", NULL), invalid, "accepted is NULL");
    FAILS(store, anyplex_store_add_text(store, "z x < 1", &flag), ANYPLEX_ERROR_FORMAT, "not linear");
    FAILS(store, anyplex_store_add_variable(store, "x", &flag), invalid, "already has the name");
    FAILS(store, anyplex_store_minimize(store, 1, INDICES(0), DOUBLES(1), NULL), invalid, "NULL");
    FAILS(store, anyplex_store_find_variable(store, "z", &flag), absent, "no variable named 'z'");
    FAILS(store, anyplex_store_pop(store), invalid, "no push");
    FAILS(store, anyplex_store_get_fixed_value(store, 0, &value), unavailable, "variable 0 is not fixed");
    FAILS(store, anyplex_store_get_extremum(store, &value), unavailable, "no extremum");
    FAILS(store, anyplex_store_get_conflict(store, NULL, 0, &flag), unavailable, "no conflict");
    FAILS(store, anyplex_store_get_projection(store, NULL, 0, &flag), unavailable, "no projection");
    VALUE_IS(int64_t, anyplex_store_get_variable_count(store, ONE), 2);
    VALUE_IS(int64_t, anyplex_store_get_constraint_count(store, ONE), 3);
    OK(anyplex_store_free(store));
}

int main(void) {
    adding_and_backtracking();
    questions("exact");
    questions("f64");
    projection();
    refusals();
    return 0;
}
