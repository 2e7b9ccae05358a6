/* Standard error: notes, errors and progress, all made safe for a terminal. */
#ifndef CLI_INVOCATION_CONSOLE_H
#define CLI_INVOCATION_CONSOLE_H

#include "base/progress.h"

struct console {
    struct progress progress; /* stops work on a signal */
    bool on_terminal;
    bool showing;
    double next_time;
};

void console_start(struct console *console);
/* Wipes the progress line, and holds the next back for a moment. */
void console_clear(struct console *console);
void console_notes(struct console *console, const struct lines *notes);
/* Returns the exit status. `name` and `text` are what the error is about; either may be NULL. */
int console_error(struct console *console, const struct error *error, const char *name,
                  const char *text);

#endif
