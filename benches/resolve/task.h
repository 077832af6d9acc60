/* A task is a loop, with a model if it takes one: "kelley", or "cuts:FILE". */
#ifndef TASK_H
#define TASK_H

#include "loops.h"

typedef struct {
    const char *name;
    void (*record)(Recorder *recorder);
    bool takes_file;
    int default_steps;
    const Solver *leader;
} Loop;

typedef struct {
    const Loop *loop;
    const char *path;
    /* As it was given, without the file's folder and endings. */
    char name[128];
} Task;

Task parse_task(const char *text);

/* Reads the plan from `folder`, which may be NULL, or else records it. With 0 steps it has its default length. */
Plan find_plan(const Task *task, int steps, const char *folder);

#endif
