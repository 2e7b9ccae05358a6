#include "cli/invocation/console.h"

#include <stdio.h>
#include <string.h>

#include "system/file.h"
#include "system/signals.h"
#include "system/tty.h"

static const double quiet_seconds = 0.5, update_seconds = 0.1;
enum { LINE_WIDTH = 60 };

static bool report(void *context, const char *task, double fraction)
{
    struct console *console = context;
    if (console->on_terminal && progress_clock() >= console->next_time) {
        console->next_time = progress_clock() + update_seconds;
        console->showing = true;
        int length = fprintf(stderr, "\r%s: %.0f%% (Ctrl-C stops)", task, 100 * fraction);
        fprintf(stderr, "%*s\r", length < LINE_WIDTH ? LINE_WIDTH - length : 0, "");
    }
    return !signals_ending();
}

void console_start(struct console *console)
{
    *console = (struct console){.progress = {.report = report, .context = console},
                                .on_terminal = tty_is_terminal(STANDARD_ERROR),
                                .next_time = progress_clock() + quiet_seconds};
}

void console_clear(struct console *console)
{
    if (console->showing)
        fprintf(stderr, "%*s\r", LINE_WIDTH, "");
    console->showing = false;
    console->next_time = progress_clock() + quiet_seconds;
}

/* Standard error may not block, and stdio would then drop what does not fit. Frees the text. */
static void send_all(struct buffer *text)
{
    file_send(STANDARD_ERROR, buffer_text(text), text->length);
    buffer_free(text);
}

void console_notes(struct console *console, const struct lines *notes)
{
    console_clear(console);
    for (size_t i = 0; i < notes->count; i++) {
        struct buffer line = {0};
        buffer_add(&line, "eulertab: ");
        text_add_visible(&line, notes->items[i], strlen(notes->items[i]));
        buffer_add_char(&line, '\n');
        send_all(&line);
    }
}

int console_error(struct console *console, const struct error *error, const char *name,
                  const char *text)
{
    struct buffer message = {0};
    console_clear(console);
    if (name && !error->located)
        buffer_add(&message, "eulertab: ");
    error_describe(error, name ? name : "eulertab", text, &message);
    send_all(&message);
    return (int)error->status;
}
