#include "tui/files/recovery.h"

#include "base/names.h"
#include "base/spelling.h"
#include "check/mark/workbook_tables.h"
#include "system/file.h"
#include "system/folder.h"
#include "system/host.h"
#include "tui/actions/change.h"
#include "tui/files/opening.h"
#include "tui/prompt/prompt.h"

/* The edits go on top of the model that they were made to, so u shows what it was. Where that
 * has gone, as a page's files have, the template only stands in for it. */
static void restore(struct context *context, const struct kept_file *kept)
{
    struct source source = {0};
    struct model *model = NULL;
    bool findable = kept->name[0] == '/' || source_find_built_in(kept->name);
    if (findable && source_open(&source, kept->name, workbook_tables_find, NULL))
        model = text_check_now(buffer_text(&source.text), NULL, NULL);
    bool found = model != NULL;
    if (!found) {
        source_free(&source);
        source_from_text(&source, kept->name, opening_template, NULL);
    }
    model_free(model);
    opening_take(context, &source, buffer_text(&source.text), 0);
    /* If the file has changed since, saving must ask. */
    if (names_hash(buffer_text(&context->source.text)) != kept->hash)
        buffer_cut(&context->source.text, 0);
    document_change(&context->document, kept->text, CHANGE_EDIT, 0, 0);
    if (!found)
        document_forget_changes(&context->document);
    change_follow_text(context, 0);
    if (context->broken)
        context->next_view = IN_EDITOR;
    context_say(context, "Your edits are back, and not saved yet.");
}

static void answer(struct context *context, void *path, char choice)
{
    struct kept_file kept = {0};
    context->kept.restored = memory_text(path);
    if (choice == 'y' && kept_file_read(path, &kept))
        restore(context, &kept);
    else
        kept_edits_drop_restored(&context->kept);
    buffer_free(&kept.bytes);
}

void recovery_offer(struct context *context)
{
    struct buffer folder = {0};
    struct lines names = {0};
    if (kept_edits_add_folder(&folder)) {
        host_fetch_edits(folder.data);
        folder_list(folder.data, &names);
    }
    for (size_t i = names.count; i-- > 0;) {
        struct buffer path = {0};
        struct kept_file kept = {0};
        buffer_format(&path, "%s%s", folder.data, names.items[i]);
        if (!prompt_is_open(context->prompt) && text_ends_with(path.data, ".case") &&
            kept_file_read(path.data, &kept)) {
            prompt_choice(context->prompt, answer, buffer_take(&path), "yn",
                          "Unsaved edits to %s were kept. Restore them? (y restores, n discards "
                          "them, Esc asks next time)",
                          kept.name[0] == '-' ? "a model" : file_base_name(kept.name));
            context->prompt->owns_data = true;
        }
        buffer_free(&kept.bytes);
        buffer_free(&path);
    }
    lines_free(&names);
    buffer_free(&folder);
}
