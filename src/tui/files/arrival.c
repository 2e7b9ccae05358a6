#include "tui/files/arrival.h"

#include <stdlib.h>

#include "base/spelling.h"
#include "system/host.h"
#include "tui/actions/change.h"
#include "tui/files/data_loading.h"
#include "tui/files/opening.h"
#include "tui/prompt/prompt.h"

static void load_data(struct context *context, const char *path, const char *way_out)
{
    struct error error;
    if (!data_loading_named(context, path, &error))
        context_complain(context, "%s%s", error.message, way_out);
}

/* A file that is named as a model is one even with an error, which the editor will show. */
static void take(struct context *context, const char *path, enum host_purpose purpose)
{
    if (purpose == HOST_FOR_DATA)
        load_data(context, path, "");
    else if (purpose == HOST_FOR_MODEL || text_ends_with(path, ".case") ||
             text_ends_with(path, ".ode"))
        opening_named(context, path);
    else if (!opening_if_sound(context, path))
        load_data(context, path, ". If it is a model, o opens it.");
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
