#include "plan.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

/* Does something with an array of a call, and gives the array that takes its place. */
typedef void *Visitor(void *array, size_t bytes, FILE *file);

static void visit_arrays(Call *call, Visitor *visit, FILE *file) {
#define VISIT(array, length) \
    if (call->array) call->array = visit(call->array, (size_t)(length) * sizeof *call->array, file)
    VISIT(targets, call->count);
    VISIT(costs, call->count);
    VISIT(lower, call->count);
    VISIT(upper, call->count);
    VISIT(row_lower, call->row_count);
    VISIT(row_upper, call->row_count);
    VISIT(starts, call->count + 1);
    VISIT(indices, call->nonzero_count);
    VISIT(coefficients, call->nonzero_count);
    VISIT(path, call->path_size);
#undef VISIT
}

static void *copy_array(void *array, size_t bytes, FILE *file) {
    (void)file;
    return memcpy(allocate(bytes, 1), array, bytes);
}

static void *free_array(void *array, size_t bytes, FILE *file) {
    (void)bytes, (void)file;
    free(array);
    return NULL;
}

static void *write_array(void *array, size_t bytes, FILE *file) {
    fwrite(array, 1, bytes, file);
    return array;
}

static void read_bytes(void *target, size_t bytes, FILE *file) {
    if (fread(target, 1, bytes, file) != bytes) fail("a plan's file ends early: delete it");
}

/* A pointer that comes from a file says only that its array follows. */
static void *read_array(void *array, size_t bytes, FILE *file) {
    array = allocate(bytes, 1);
    read_bytes(array, bytes, file);
    return array;
}

static Call *extend(Plan *plan) {
    plan->calls = reserve(plan->calls, &plan->capacity, plan->count + 1, sizeof(Call));
    return &plan->calls[plan->count++];
}

void append_call(Plan *plan, const Call *call) {
    Call *copy = extend(plan);
    *copy = *call;
    visit_arrays(copy, copy_array, NULL);
}

void free_call(Call *call) { visit_arrays(call, free_array, NULL); }

void free_plan(Plan *plan) {
    for (int index = 0; index < plan->count; index++) free_call(&plan->calls[index]);
    free(plan->calls);
}

void forget_path(Plan *plan) {
    free(plan->calls[0].path);
    plan->calls[0].path = NULL;
}

/* Refuses other files, and most plans of other builds. */
static const int SIGNATURE = 0x504c0000 + (int)sizeof(Call);

void write_plan(const Plan *plan, const char *path) {
    FILE *file = fopen(path, "wb");
    if (!file) fail("cannot write %s: does its folder exist?", path);
    int header[] = {SIGNATURE, plan->count};
    fwrite(header, sizeof header, 1, file);
    for (int index = 0; index < plan->count; index++) {
        fwrite(&plan->calls[index], sizeof(Call), 1, file);
        visit_arrays(&plan->calls[index], write_array, file);
    }
    if (ferror(file) || fclose(file) != 0) fail("cannot write %s", path);
}

bool read_plan(Plan *plan, const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    int header[2];
    read_bytes(header, sizeof header, file);
    if (header[0] != SIGNATURE) fail("%s is not a plan of this build: delete it", path);
    while (plan->count < header[1]) {
        Call *call = extend(plan);
        read_bytes(call, sizeof(Call), file);
        visit_arrays(call, read_array, file);
    }
    fclose(file);
    return true;
}
