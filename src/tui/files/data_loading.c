#include "tui/files/data_loading.h"

#include <stdlib.h>
#include <string.h>

#include "import/data/table.h"
#include "system/file.h"
#include "system/host.h"
#include "tui/actions/change.h"
#include "tui/prompt/path.h"
#include "tui/prompt/prompt.h"

static void say_loaded(struct context *context, const char *path, const struct lines *notes)
{
    struct buffer text = {0};
    buffer_format(&text, "Loaded %s; %su undoes it.", file_base_name(path),
                  context->session.table->data && !context->broken ? "f fits to it, and " : "");
    for (size_t i = 0; i < notes->count; i++)
        buffer_format(&text, " %s %s.", i ? "Also," : "Note:", notes->items[i]);
    context_say(context, "%s", text.data);
    buffer_free(&text);
}

/* A text that has an error takes the data even so, since they may be what it lacks. */
static bool load(struct context *context, const char *path, int section, struct error *error)
{
    int case_index = context->session.case_index;
    struct lines notes = {0};
    char *text =
        data_table_apply(buffer_text(&context->document.text), section, path, &notes, error);
    bool loaded = text != NULL;
    if (loaded && context->broken) {
        document_change(&context->document, text, CHANGE_EDIT, case_index, case_index);
        change_follow_text(context, case_index);
        free(text);
    } else if (loaded) {
        loaded = change_commit(context, text, CHANGE_EDIT, case_index, error);
    }
    if (loaded)
        say_loaded(context, path, &notes);
    else
        error_blame(error, "%s", file_base_name(path));
    lines_free(&notes);
    return loaded;
}

static void take_reach(struct context *context, void *data, char choice)
{
    struct error error;
    if (!load(context, data, choice == 'a' ? SECTION_SHARED : context->session.case_index, &error))
        context_complain(context, "%s", error.message);
}

bool data_loading_named(struct context *context, const char *path, struct error *error)
{
    if (context->broken || context->session.model->case_count == 1)
        return load(context, path, SECTION_SHARED, error);
    prompt_choice(context->prompt, take_reach, memory_text(path), "ta",
                  "Are these data for this case alone (t), or for all cases (a)?");
    context->prompt->owns_data = true;
    return true;
}

static bool accept_path(struct context *context, void *data, const char *text, struct error *error)
{
    (void)data;
    char *path = path_expand(text);
    bool accepted;
    if (path[0] && !file_exists(path)) {
        accepted = error_set(error, STATUS_USAGE,
                             "There is no file %s; Tab lists those in a folder.", path);
    } else if (strcmp(path, "-") == 0 || !file_is_regular(path)) {
        /* Standard input is the keyboard, and reading a pipe or a device could block the screen. */
        accepted =
            error_set(error, STATUS_USAGE, "Type the name of a file; Tab lists those in a folder.");
    } else {
        accepted = data_loading_named(context, path, error);
    }
    free(path);
    return accepted;
}

void data_loading_ask(struct context *context)
{
    if (host_choose_file(HOST_FOR_DATA))
        return;
    prompt_text(context->prompt, accept_path, NULL, "", "Data file:");
    context->prompt->path = true;
    context->prompt->guide =
        "A column of times, and one for each quantity. Tab completes, Esc cancels.";
}
