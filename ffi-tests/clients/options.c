/* The version, and the list of options. */

#include "check.h"

int main(void) {
    int64_t major, minor, patch, count;
    OK(anyplex_get_version(&major, &minor, &patch));
    CHECK(major == ANYPLEX_VERSION_MAJOR && minor == ANYPLEX_VERSION_MINOR && patch == ANYPLEX_VERSION_PATCH);

    anyplex_solver *solver = workshop();
    OK(anyplex_get_option_count(solver, &count));
    CHECK(count > 10);
    for (int64_t option = 0; option < count; option++) {
        char name[64], standard[64], choices[512];
        int64_t kind;
        OK(anyplex_get_option_name(solver, option, name, sizeof name, NULL));
        OK(anyplex_get_option_default(solver, name, standard, sizeof standard, NULL));
        TEXT_IS(anyplex_get_option(solver, name, OUT), standard);
        TEXT_HAS(anyplex_get_option_description(solver, name, OUT), ".");
        OK(anyplex_get_option_kind(solver, name, &kind));
        OK(anyplex_get_option_choices(solver, name, choices, sizeof choices, NULL));
        CHECK((kind == ANYPLEX_OPTION_CHOICE) == (*choices != 0));
        for (const char *choice = strtok(choices, "\n"); choice; choice = strtok(NULL, "\n")) {
            OK(anyplex_set_option(solver, name, choice));
            TEXT_IS(anyplex_get_option(solver, name, OUT), choice);
        }
        OK(anyplex_set_option(solver, name, standard));
    }
    VALUE_IS(int64_t, anyplex_get_option_kind(solver, "threads", ONE), ANYPLEX_OPTION_INTEGER);
    VALUE_IS(int64_t, anyplex_get_option_kind(solver, "time_limit", ONE), ANYPLEX_OPTION_REAL);
    VALUE_IS(int64_t, anyplex_get_option_kind(solver, "precision", ONE), ANYPLEX_OPTION_TEXT);
    OK(anyplex_set_option_number(solver, "time_limit", 100.1));
    TEXT_IS(anyplex_get_option(solver, "time_limit", OUT), "100.1");
    SOLVES_TO(solver, 11);
    OK(anyplex_free(solver));
    return 0;
}
