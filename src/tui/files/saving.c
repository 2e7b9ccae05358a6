#include "tui/files/saving.h"

#include <string.h>

#include "base/spelling.h"
#include "report/report.h"
#include "system/draft.h"
#include "system/file.h"
#include "tui/prompt/path.h"
#include "tui/prompt/prompt.h"

static void go_on(struct saving *saving, struct context *context)
{
    saving_sequel *sequel = saving->sequel;
    saving->sequel = NULL;
    kept_edits_update(&context->kept, &context->source, &context->document);
    kept_edits_drop_restored(&context->kept);
    if (sequel)
        sequel(context);
}

/* Writes to the chosen path, which becomes the model's file. */
static bool write_model(struct saving *saving, struct context *context, bool replace,
                        struct error *error)
{
    struct source *source = &context->source;
    const char *text = buffer_text(&context->document.text);
    struct buffer bytes = {0};
    struct encoding encoding = source->encoding;
    bool fits = encoding_encode(text, encoding, &bytes);
    if (!fits) {
        encoding = (struct encoding){CHARSET_UTF8, false};
        buffer_cut(&bytes, 0);
        encoding_encode(text, encoding, &bytes);
    }
    bool written = file_write(saving->path.data, &bytes, replace, error);
    buffer_free(&bytes);
    if (!written)
        return false;
    result_cache_drop(&context->results, RESULT_CHECK);
    source_free(source);
    *source = (struct source){.name = memory_text(saving->path.data),
                              .path = memory_text(saving->path.data),
                              .encoding = encoding};
    buffer_add(&source->text, text);
    document_mark_saved(&context->document);
    struct buffer saved = {0};
    path_add_written("Saved", source->path, &saved);
    context_say(context, "%s%s%s.", saved.data,
                fits ? "" : ", now in UTF-8, as its old encoding lacks a character",
                context->broken ? ", with the error still in it" : "");
    buffer_free(&saved);
    go_on(saving, context);
    return true;
}

static void ask_for_name(struct saving *saving, struct context *context);

static void answer_replace(struct context *context, void *data, char choice)
{
    struct saving *saving = data;
    struct error error;
    if (choice != 'y')
        ask_for_name(saving, context);
    else if (!write_model(saving, context, true, &error))
        context_complain(context, "%s", error.message);
}

static bool accept_name(struct context *context, void *data, const char *text, struct error *error)
{
    struct saving *saving = data;
    enum format format;
    if (!path_from_typed(text, ".case", &saving->path, error))
        return false;
    if (text_ends_with(saving->path.data, ".ode") ||
        (format_by_extension(saving->path.data, &format) && format != FORMAT_TEXT))
        return error_set(error, STATUS_USAGE,
                         "A model is saved as a .case file; x exports its table.");
    if (!draft_would_replace(saving->path.data))
        return write_model(saving, context, false, error);
    prompt_choice(context->prompt, answer_replace, saving, "yn", "%s exists. Replace it? (y/n)",
                  saving->path.data);
    return true;
}

static void ask_for_name(struct saving *saving, struct context *context)
{
    struct buffer name = {0};
    path_add_model_name(&context->source, ".case", &name);
    if (source_is_built_in(&context->source))
        buffer_splice(&name, 0, 0, "my-");
    prompt_text(context->prompt, accept_name, saving, name.data, "Save as:");
    context->prompt->path = true;
    buffer_free(&name);
}

static bool has_changed_on_disk(const struct source *source)
{
    struct buffer text = {0};
    struct encoding encoding;
    bool changed = draft_would_replace(source->path) &&
                   (!file_read_text(source->path, &text, &encoding, NULL) ||
                    strcmp(buffer_text(&text), buffer_text(&source->text)) != 0);
    buffer_free(&text);
    return changed;
}

static void save(struct saving *saving, struct context *context)
{
    if (!context->source.path) {
        ask_for_name(saving, context);
        return;
    }
    buffer_cut(&saving->path, 0);
    buffer_add(&saving->path, context->source.path);
    if (has_changed_on_disk(&context->source))
        prompt_choice(context->prompt, answer_replace, saving, "yn",
                      "%s has changed on disk. Overwrite it? (y, or n for another name)",
                      context->source.path);
    else
        answer_replace(context, saving, 'y');
}

void saving_save(struct context *context, bool under_new_name)
{
    struct saving *saving = context->saving;
    saving->sequel = NULL;
    if (under_new_name)
        ask_for_name(saving, context);
    else
        save(saving, context);
}

static void answer_unsaved(struct context *context, void *data, char choice)
{
    struct saving *saving = data;
    if (choice == 'y') {
        save(saving, context);
        return;
    }
    document_mark_saved(&context->document);
    go_on(saving, context);
}

void saving_guard(struct context *context, saving_sequel *sequel)
{
    struct saving *saving = context->saving;
    saving->sequel = sequel;
    if (document_is_edited(&context->document))
        prompt_choice(
            context->prompt, answer_unsaved, saving, "yn",
            "Save your edits to the model first? (y saves, n discards them, Esc goes back)");
    else
        go_on(saving, context);
}
