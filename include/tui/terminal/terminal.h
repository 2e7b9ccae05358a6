/* The terminal: taking it over and giving it back. Only the files of this folder call ncurses.
 * The caller owns the struct from terminal_open to terminal_close. */
#ifndef TUI_TERMINAL_TERMINAL_H
#define TUI_TERMINAL_TERMINAL_H

#include "base/error.h"

/* How text looks, named for what it means. */
enum ink {
    INK_PLAIN,
    INK_BOLD,
    INK_QUIET,
    INK_BAR,
    INK_CURSOR,
    INK_READ,
    INK_ERROR,
    INK_FAULT,
    INK_KEY,
    INK_SERIES,
    INK_COUNT = INK_SERIES + 6,
};

struct terminal {
    struct screen *screen;
    bool ascii;
    int height, width;
    unsigned long attributes[INK_COUNT];
    int caret_y, caret_x; /* where the caret shows after this frame; y is -1 to hide it */
    struct buffer shown;  /* the text last made safe to draw */
    char farewell[256];   /* for terminal_rescue */
};

bool terminal_open(struct terminal *terminal, bool ascii, struct error *error);
void terminal_close(struct terminal *terminal);
/* Gives the terminal back without ncurses, so it is safe in a signal handler. */
void terminal_rescue(const struct terminal *terminal);
/* Lends the terminal out, to a shell or an editor, and takes it back. */
void terminal_leave(void);
void terminal_return(struct terminal *terminal);
/* Acts on a resize, Ctrl-Z or a return to the foreground; true if there was one. */
bool terminal_follow_signals(struct terminal *terminal);

#endif
