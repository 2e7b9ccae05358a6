#include "tui/files/outside_editor.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "system/file.h"
#include "system/process.h"
#include "tui/actions/change.h"

static const char *variable_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

/* True if the text has changed. */
static bool take_back(struct context *context, const char *path, const char *editor, int status)
{
    struct buffer text = {0};
    struct encoding encoding;
    struct error error;
    if (!file_read_text(path, &text, &encoding, &error)) {
        context_complain(context, "%s is left for you: %s", path, error.message);
        buffer_free(&text);
        return false;
    }
    int case_index = context->session.case_index;
    bool changed = document_change(&context->document, buffer_text(&text), CHANGE_EDIT, case_index,
                                   case_index);
    buffer_free(&text);
    if (changed)
        change_follow_text(context, case_index);
    /* What was killed may be only a script round the real editor, which can still save. */
    if (status > KILLED_BY_SIGNAL) {
        context_complain(context, "The editor was ended by a signal; its file %s is left for you.",
                         path);
        return changed;
    }
    file_remove(path);
    if (changed)
        context_say(context, "Took the text back from %s.", editor);
    else if (status == 0)
        context_say(context, "The text is unchanged.");
    else
        context_complain(context, "'%s' %s; set VISUAL or EDITOR, or press e.", editor,
                         status == COMMAND_NOT_FOUND ? "was not found" : "failed");
    return changed;
}

bool outside_editor_run(struct context *context)
{
    const char *editor = variable_or("VISUAL", variable_or("EDITOR", "vi"));
    struct buffer path = {0};
    bool changed = false;
    if (!file_write_temporary(".case", &context->document.text, &path)) {
        context_complain(context, "cannot write %s: %s", path.data, strerror(errno));
    } else {
        /* A child must not be forked while another thread holds a lock. */
        result_cache_retry(&context->results);
        terminal_leave();
        int status = process_run_editor(editor, path.data);
        terminal_return(context->terminal);
        changed = take_back(context, path.data, editor, status);
    }
    buffer_free(&path);
    return changed;
}
