/* Handles on many threads, handles that change threads, and cancellation. */

#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "check.h"

enum { THREADS = 8, ORDER = 14, ROUNDS = 4 };

struct task {
    int index;
    anyplex_solver *solver;
    pthread_barrier_t *start;
    char answers[ROUNDS][4096];
};

static void *make(void *argument) {
    const char *precisions[THREADS] = {"f64", "auto", "dd", "exact", "mpfr:100", "mpfr:300", "auto", "exact"};
    struct task *task = argument;
    task->solver = packing(ORDER, (uint64_t)task->index);
    OK(anyplex_set_option(task->solver, "precision", precisions[task->index]));
    return NULL;
}

/* Solves, edits and solves again, and notes every digit of each answer. */
static void *work(void *argument) {
    struct task *task = argument;
    if (task->start) pthread_barrier_wait(task->start);
    for (int round = 0; round < ROUNDS; round++) {
        ENDS_WITH(task->solver, ANYPLEX_STATUS_OPTIMAL);
        OK(anyplex_get_vector_as(task->solver, ANYPLEX_NUMBER_TEXT, ANYPLEX_VECTOR_VALUES, task->answers[round],
                                 sizeof task->answers[round], NULL));
        OK(anyplex_set_row_bounds(task->solver, 1, INDICES(round), DOUBLES(-INFINITY), DOUBLES(50)));
    }
    return NULL;
}

static void *release(void *argument) {
    OK(anyplex_free(((struct task *)argument)->solver));
    return NULL;
}

static void on_threads(void *(*step)(void *), struct task *tasks) {
    pthread_t threads[THREADS];
    for (int index = 0; index < THREADS; index++) CHECK(!pthread_create(&threads[index], NULL, step, &tasks[index]));
    for (int index = 0; index < THREADS; index++) CHECK(!pthread_join(threads[index], NULL));
}

/* Each handle is made on one thread, used on a second and freed on a third. */
static void eight_threads_get_the_answers_of_one(void) {
    static struct task alone[THREADS], together[THREADS];
    pthread_barrier_t start;
    CHECK(!pthread_barrier_init(&start, NULL, THREADS));
    for (int index = 0; index < THREADS; index++) {
        alone[index].index = together[index].index = index;
        together[index].start = &start;
        make(&alone[index]);
        work(&alone[index]);
        release(&alone[index]);
    }
    on_threads(make, together);
    on_threads(work, together);
    on_threads(release, together);
    for (int index = 0; index < THREADS; index++) {
        CHECK(!memcmp(alone[index].answers, together[index].answers, sizeof alone[index].answers));
    }
    CHECK(!pthread_barrier_destroy(&start));
}

static void *cancel(void *solver) {
    int64_t status;
    CHECK(anyplex_get_status(solver, &status) == ANYPLEX_ERROR_BUSY);
    OK(anyplex_cancel(solver));
    return NULL;
}

/* Holds the solve up until another thread has cancelled it. */
static int64_t await_cancellation(void *solver, const anyplex_progress *progress) {
    pthread_t thread;
    (void)progress;
    CHECK(!pthread_create(&thread, NULL, cancel, solver) && !pthread_join(thread, NULL));
    return 0;
}

static void another_thread_cancels_one_solve(void) {
    anyplex_solver *solver = packing(20, 9);
    OK(anyplex_set_progress_callback(solver, await_cancellation, solver));
    ENDS_WITH(solver, ANYPLEX_STATUS_INTERRUPTED);
    OK(anyplex_set_progress_callback(solver, NULL, NULL));
    OK(anyplex_set_option(solver, "threads", "2"));
    OK(anyplex_clear_basis(solver));
    ENDS_WITH(solver, ANYPLEX_STATUS_OPTIMAL);
    OK(anyplex_free(solver));
}

int main(void) {
    eight_threads_get_the_answers_of_one();
    another_thread_cancels_one_solve();
    return 0;
}
