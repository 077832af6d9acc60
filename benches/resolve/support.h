/* What every part needs: memory, a clock, random numbers and a way out. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stddef.h>
#include <stdint.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof *(array)))

/* Prints a line and exits with code 2, which tells a fault of the run from a disagreement. */
void fail(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));

/* Zeroed memory, never NULL. */
void *allocate(size_t count, size_t size);

/* Room for at least `count` items, with the old ones kept. */
void *reserve(void *items, int *capacity, int count, size_t size);

/* Seconds since some fixed moment. */
double now(void);

/* A number from 0 to `bound - 1`. The sequence is the same on every platform, unlike that of `rand`. */
int draw(uint64_t *state, int bound);

#endif
