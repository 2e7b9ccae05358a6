#include "tui/state/text_check.h"

#include <stdlib.h>

#include "language/build.h"
#include "run/problem/case_check.h"

struct model *text_check_now(const char *text, struct progress *progress, struct error *error)
{
    struct model *model = model_parse(text, error);
    if (model && case_check_all(model, progress, error))
        return model;
    model_free(model);
    return NULL;
}

static void *check_text(void *request, struct progress *progress)
{
    struct text_check *check = request;
    return text_check_now(check->text, progress, &check->error);
}

bool text_check_is_running(const struct text_check *check)
{
    return check->worker.running;
}

bool text_check_start(struct text_check *check, const char *text)
{
    check->outdated = text_check_is_running(check);
    if (check->outdated) {
        worker_cancel(&check->worker);
        return true;
    }
    free(check->text);
    check->text = memory_text(text);
    return worker_start(&check->worker, check_text, check);
}

struct model *text_check_finish(struct text_check *check, struct error *error)
{
    struct model *model = worker_join(&check->worker);
    if (check->outdated) {
        model_free(model);
        return NULL;
    }
    error_copy(error, &check->error);
    return model;
}

void text_check_drop(struct text_check *check)
{
    if (text_check_is_running(check)) {
        worker_cancel(&check->worker);
        model_free(worker_join(&check->worker));
    }
    free(check->text);
    check->text = NULL;
}
