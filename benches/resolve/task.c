#include "task.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support.h"

/* By default a loop takes each solver about a second at most. */
static const Loop LOOPS[] = {
    {"cutting-stock", record_cutting_stock, false, 800, &GLPK_SOLVER},
    {"cuts", record_cuts, true, 150, &GLPK_SOLVER},
    {"variability", record_variability, true, 200, &GLPK_SOLVER},
    {"again", record_again, true, 200, &GLPK_SOLVER},
    {"nudge", record_nudge, true, 200, &GLPK_SOLVER},
    {"kelley", record_kelley, false, 400, &GLPK_SOLVER},
    {"dive", record_dive, true, 200, &CLP_SOLVER},
    {"tiny", record_tiny, false, 2000, &CLP_SOLVER},
};

/* Ends a loop of default length early on a large model. It is work, not time, so that each run has the same plan. */
static const double DEFAULT_WORK_LIMIT = 1.5e8;

Task parse_task(const char *text) {
    int length = (int)strcspn(text, ":");
    Task task = {.path = text[length] ? text + length + 1 : NULL};
    for (const Loop *loop = LOOPS; loop < LOOPS + LENGTH(LOOPS); loop++) {
        if (strncmp(loop->name, text, length) == 0 && loop->name[length] == '\0') task.loop = loop;
    }
    if (!task.loop) fail("no loop is called %.*s: see --help", length, text);
    if (task.loop->takes_file && !task.path) fail("give a model, as in %s:FILE", text);
    if (!task.loop->takes_file && task.path) fail("%s takes no model", task.loop->name);
    if (task.path) {
        const char *slash = strrchr(task.path, '/'), *file = slash ? slash + 1 : task.path;
        snprintf(task.name, sizeof task.name, "%s:%.*s", task.loop->name, (int)strcspn(file, "."), file);
    } else {
        snprintf(task.name, sizeof task.name, "%s", text);
    }
    return task;
}

static Plan record_plan(const Task *task, int steps) {
    Recorder recorder = {
        .leader = {.solver = task->loop->leader},
        .path = task->path,
        .step_limit = steps ? steps : task->loop->default_steps,
        .work_limit = steps ? INFINITY : DEFAULT_WORK_LIMIT,
        .random = 1,
    };
    task->loop->record(&recorder);
    if (recorder.steps == 0) fail("%s finds no step to take", task->name);
    free_instance(&recorder.leader);
    return recorder.plan;
}

Plan find_plan(const Task *task, int steps, const char *folder) {
    if (!folder) return record_plan(task, steps);
    char path[4096];
    Plan plan = {0};
    if (snprintf(path, sizeof path, "%s/%s-%d.plan", folder, task->name, steps) >= (int)sizeof path) {
        fail("the name of the plans' folder is too long");
    }
    if (!read_plan(&plan, path)) {
        plan = record_plan(task, steps);
        write_plan(&plan, path);
    }
    return plan;
}
