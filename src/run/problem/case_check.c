#include "run/problem/case_check.h"

#include <stdlib.h>

#include "run/problem/problem.h"
#include "system/parallel.h"

/* The cases in chunks, each worth the starting of a thread. */
struct case_check {
    const struct model *model;
    int chunk;
    int *unsound; /* by chunk: its first such case, or -1 */
};

static void check_chunk(void *context, size_t item, int thread, struct progress *progress)
{
    struct case_check *check = context;
    int first = (int)item * check->chunk;
    (void)thread, (void)progress;
    check->unsound[item] = -1;
    for (int i = first; i < first + check->chunk && i < check->model->case_count; i++) {
        struct problem *problem = problem_create(check->model, i, NULL, NULL);
        if (!problem) {
            check->unsound[item] = i;
            return;
        }
        problem_free(problem);
    }
}

bool case_check_all(const struct model *model, struct progress *progress, struct error *error)
{
    enum { SYMBOLS_IN_CHUNK = 20000 };
    struct case_check check = {.model = model, .chunk = 1 + SYMBOLS_IN_CHUNK / model->symbol_count};
    size_t count = 1 + (size_t)((model->case_count - 1) / check.chunk);
    check.unsound = memory_alloc(count, sizeof *check.unsound);
    bool sound = parallel_for(count, check_chunk, &check, "Checking", progress) ||
                 error_set_cancelled(error);
    for (size_t i = 0; sound && i < count; i++) {
        sound = check.unsound[i] < 0;
        if (!sound)
            problem_free(problem_create(model, check.unsound[i], NULL, error));
    }
    free(check.unsound);
    return sound;
}
