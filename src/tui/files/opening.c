#include "tui/files/opening.h"

#include <stdlib.h>
#include <string.h>

#include "check/mark/workbook_tables.h"
#include "system/file.h"
#include "system/host.h"
#include "tui/actions/change.h"
#include "tui/actions/remarks.h"
#include "tui/actions/table_list.h"
#include "tui/files/saving.h"
#include "tui/prompt/path.h"
#include "tui/prompt/prompt.h"

const char opening_template[] = "title: My model\n"
                                "\n"
                                "y' = t + y\n"
                                "y(0) = 1\n"
                                "\n"
                                "step: 0.1\n"
                                "until: 1\n";

void opening_take(struct context *context, struct source *source, const char *text, int case_index)
{
    struct document document = {0};
    buffer_add(&document.text, text);
    result_cache_drop_all(&context->results);
    document_free(&context->document);
    source_free(&context->source);
    context->document = document;
    context->source = *source;
    *source = (struct source){0};
    context->reset_views = true;
    session_rewind(&context->session);
    change_follow_text(context, case_index);
    remarks_open(context);
    context->next_view = IN_TABLE;
}

/* A file with an error opens in the editor, over the template's table, to be mended there. */
static void open_incoming(struct context *context)
{
    struct model *model = text_check_now(buffer_text(&context->incoming.text), NULL, NULL);
    bool fresh = strcmp(buffer_text(&context->incoming.text), opening_template) == 0;
    if (!model)
        context_load(context, text_check_now(opening_template, NULL, NULL), 0);
    model_free(model);
    opening_take(context, &context->incoming, buffer_text(&context->incoming.text), 0);
    if (fresh || context->broken)
        context->next_view = IN_EDITOR;
    context->select_example = fresh;
    if (fresh)
        context_say(context,
                    "Type your equation, then change the lines below it. A system has more "
                    "equations and starts; "
                    "a parameter is a line like k = 2.");
}

static void open_and_offer_tables(struct context *context)
{
    open_incoming(context);
    if (context->source.tables.count > 1)
        opening_ask_for_table(context);
}

static void open_when_saved(struct context *context)
{
    source_choose_whole(&context->incoming);
    saving_guard(context, open_and_offer_tables);
}

static bool open_named(struct context *context, const char *name, struct error *error)
{
    source_free(&context->incoming);
    if (!source_open_for_choice(&context->incoming, name, workbook_tables_find, error)) {
        if (error->located)
            return error_blame(
                error, "%s, line %d", name,
                text_line_number(buffer_text(&context->incoming.text), error->span.start));
        return error_blame(error, "%s", name);
    }
    open_when_saved(context);
    return true;
}

bool opening_if_sound(struct context *context, const char *name)
{
    struct source *incoming = &context->incoming;
    source_free(incoming);
    if (!source_open_for_choice(incoming, name, workbook_tables_find, NULL))
        return false;
    struct model *model = text_check_now(buffer_text(&incoming->text), NULL, NULL);
    bool sound = model || incoming->book;
    model_free(model);
    if (sound)
        open_when_saved(context);
    return sound;
}

void opening_named(struct context *context, const char *name)
{
    struct error error;
    if (!open_named(context, name, &error))
        context_complain(context, "%s", error.message);
}

/* The workbook is read again, since saving the edits first would close it. */
static void open_table(struct context *context, int index)
{
    struct source *incoming = &context->incoming;
    struct error error;
    source_free(incoming);
    if (!source_open_for_choice(incoming, context->source.name, workbook_tables_find, &error)) {
        context_complain(context, "%s: %s", context->source.name, error.message);
    } else if (incoming->tables.count != context->source.tables.count) {
        context_say(context, "The workbook has changed, and so has its list of tables.");
        saving_guard(context, open_and_offer_tables);
    } else {
        source_choose_table(incoming, index);
        saving_guard(context, open_incoming);
    }
}

void opening_ask_for_table(struct context *context)
{
    table_list_open(context, open_table);
}

void opening_new(struct context *context)
{
    source_free(&context->incoming);
    source_from_text(&context->incoming, "model", opening_template, NULL);
    saving_guard(context, open_incoming);
}

static bool accept_file(struct context *context, void *data, const char *text, struct error *error)
{
    (void)data;
    char *typed = path_expand(text);
    struct buffer extended = {0};
    const char *path = typed;
    if (!file_exists(typed) && path_from_typed(text, ".case", &extended, error) &&
        file_exists(extended.data))
        path = extended.data;
    /* Standard input is the keyboard, and reading a pipe or a device could block the screen. */
    bool readable =
        path[0] && strcmp(path, "-") != 0 && (file_is_regular(path) || !file_exists(path));
    if (!readable)
        error_set(error, STATUS_USAGE, "Type the name of a file; Tab lists those in a folder.");
    bool opened = readable && open_named(context, path, error);
    buffer_free(&extended);
    free(typed);
    return opened;
}

void opening_ask_for_file(struct context *context)
{
    if (host_choose_file(HOST_FOR_MODEL))
        return;
    prompt_text(context->prompt, accept_file, NULL, "", "Open:");
    context->prompt->path = true;
}
