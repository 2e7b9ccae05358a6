#include "tui/files/outside_editor.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/file.h"
#include "system/signals.h"
#include "tui/actions/change.h"

/* A shell's exit statuses. Those above KILLED_BY_SIGNAL add the signal's number to it. */
enum { COMMAND_NOT_FOUND = 127, KILLED_BY_SIGNAL = 128 };

static const char *variable_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

/* The editor is a shell command, which may have options; the path is an argument, never code. */
static int run_editor(const char *editor, const char *path)
{
    struct buffer command = {0};
    /* The keyboard's signals reach the shell too. If one ended it, the text would be taken back
     * while the editor still had it. */
    buffer_format(&command, "trap : INT QUIT; %s \"$1\"", editor);
    signal(SIGTSTP, SIG_DFL);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGPIPE, SIG_DFL);
        signal(SIGXFSZ, SIG_DFL);
        execl("/bin/sh", "sh", "-c", command.data, "sh", path, (char *)NULL);
        _exit(COMMAND_NOT_FOUND);
    }
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
        if (signals_ending() == SIGTERM || signals_ending() == SIGHUP)
            kill(child, signals_ending());
    }
    signals_catch(SIGTSTP);
    /* Ctrl-C and Ctrl-\ were meant for the editor. */
    signals_take(SIGINT);
    signals_take(SIGQUIT);
    buffer_free(&command);
    if (child > 0 && WIFSIGNALED(status))
        return KILLED_BY_SIGNAL + WTERMSIG(status);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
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
    unlink(path);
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
    buffer_format(&path, "%s/eulertab-XXXXXX.case", variable_or("TMPDIR", "/tmp"));
    bool changed = false;
    int descriptor = mkstemps(path.data, (int)strlen(".case"));
    if (descriptor < 0 ||
        !file_send(descriptor, context->document.text.data, context->document.text.length)) {
        context_complain(context, "cannot write %s: %s", path.data, strerror(errno));
        if (descriptor >= 0)
            unlink(path.data);
    } else {
        /* A child must not be forked while another thread holds a lock. */
        result_cache_retry(&context->results);
        terminal_leave();
        int status = run_editor(editor, path.data);
        terminal_return(context->terminal);
        changed = take_back(context, path.data, editor, status);
    }
    if (descriptor >= 0)
        close(descriptor);
    buffer_free(&path);
    return changed;
}
