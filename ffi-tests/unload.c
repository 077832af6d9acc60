/* A thread solves by the barrier method, and exits after the host has unloaded the library that its argument names. */
#define _POSIX_C_SOURCE 200809L

#include <anyplex.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *library;
static pthread_barrier_t turn;

/* POSIX lets a function's address pass through a pointer to an object, and C alone does not. */
#define FUNCTION(name, ...)                         \
    int64_t (*name)(__VA_ARGS__);                   \
    void *name##_address = dlsym(library, "anyplex_" #name); \
    memcpy(&name, &name##_address, sizeof name)

static void *work(void *unused) {
    FUNCTION(create, anyplex_solver **);
    FUNCTION(read_model, anyplex_solver *, const char *);
    FUNCTION(set_option, anyplex_solver *, const char *, const char *);
    FUNCTION(solve, anyplex_solver *);
    FUNCTION(free, anyplex_solver *);
    anyplex_solver *solver;
    if (create(&solver) || read_model(solver, "../examples/diet.lp") || set_option(solver, "method", "interior") ||
        set_option(solver, "presolve", "off") || set_option(solver, "threads", "2") || solve(solver) || free(solver)) {
        exit(2);
    }
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    return unused;
}

int main(int count, char **arguments) {
    pthread_t thread;
    if (count != 2 || !(library = dlopen(arguments[1], RTLD_NOW))) return 1;
    if (pthread_barrier_init(&turn, NULL, 2) || pthread_create(&thread, NULL, work, NULL)) return 1;
    pthread_barrier_wait(&turn);
    dlclose(library);
    /* Whether a thread has left a destructor in it depends on what the thread has run, so the code must stay in any case. */
    if (!dlopen(arguments[1], RTLD_NOW | RTLD_NOLOAD)) return puts("the library's code is gone"), 1;
    pthread_barrier_wait(&turn);
    return pthread_join(thread, NULL);
}
