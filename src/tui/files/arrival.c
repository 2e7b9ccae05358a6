#include "tui/files/arrival.h"

#include <stdlib.h>

#include "base/spelling.h"
#include "check/mark/workbook_tables.h"
#include "system/host.h"
#include "tui/actions/change.h"
#include "tui/files/data_loading.h"
#include "tui/files/opening.h"
#include "tui/prompt/prompt.h"

/* A file that is named as a model is one even with an error, which the editor will show. */
static bool holds_model(const char *path)
{
    if (text_ends_with(path, ".case") || text_ends_with(path, ".ode"))
        return true;
    struct source source = {0};
    bool holds = source_open_for_choice(&source, path, workbook_tables_find, NULL);
    if (holds && !source.book) {
        struct model *model = text_check_now(buffer_text(&source.text), NULL, NULL);
        holds = model != NULL;
        model_free(model);
    }
    source_free(&source);
    return holds;
}

static void take(struct context *context, const char *path, enum host_purpose purpose)
{
    struct error error;
    if (purpose == HOST_FOR_MODEL || (purpose == HOST_FOR_EITHER && holds_model(path)))
        opening_named(context, path);
    else if (!data_loading_named(context, path, &error))
        context_complain(context, "%s%s", error.message,
                         purpose == HOST_FOR_EITHER ? ". If it is a model, o opens it." : "");
}

bool arrival_follow(struct context *context)
{
    enum host_purpose purpose;
    char *path = host_take_file(&purpose);
    if (!path)
        return false;
    change_catch_up(context, true);
    prompt_close(context->prompt);
    context_say(context, "%s", "");
    take(context, path, purpose);
    free(path);
    return true;
}
