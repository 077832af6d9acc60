/* Calls that have no room fail, change nothing, and work once there is room. */

#include "check.h"

int main(void) {
    anyplex_solver *solver = workshop(), *copy = NULL;
    const char *text = "max x\nst\n x <= 4\nend";
    TEXT_IS(anyplex_get_option(solver, "memory_limit", OUT), "auto");
    REFUSED(solver, anyplex_set_option(solver, "memory_limit", "-1"), ANYPLEX_ERROR_INVALID_OPTION, "bytes");
    OK(anyplex_set_option(solver, "memory_limit", "1.5K"));
    TEXT_IS(anyplex_get_option(solver, "memory_limit", OUT), "1536");

    ENDS_WITH(solver, ANYPLEX_STATUS_MEMORY_LIMIT);
    TEXT_IS(anyplex_get_status_name(ANYPLEX_STATUS_MEMORY_LIMIT, OUT), "memory_limit");
    REFUSED(solver, anyplex_read_model_from_bytes(solver, (int64_t)strlen(text), text), ANYPLEX_ERROR_OUT_OF_MEMORY,
            "too little memory to read it");
    REFUSED(solver, anyplex_clone(solver, &copy), ANYPLEX_ERROR_OUT_OF_MEMORY, "memory_limit");
    REFUSED(solver, anyplex_add_columns(solver, 1000000, 0, NULL, NULL, NULL, NULL, NULL, NULL),
            ANYPLEX_ERROR_OUT_OF_MEMORY, "take in the data");

    OK(anyplex_set_option(solver, "memory_limit", "8G"));
    SOLVES_TO(solver, 11);
    OK(anyplex_free(solver));
    return 0;
}
