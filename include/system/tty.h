/* The terminal as a device: its size, its modes, its signals, and waiting for a key. What is drawn
 * on it, and what its keys mean, is for tui/terminal. */
#ifndef SYSTEM_TTY_H
#define SYSTEM_TTY_H

#include <stdbool.h>

bool tty_is_terminal(int descriptor);

struct tty_size {
    int rows, columns;
};

/* Of standard output; 0 where it is not known. */
struct tty_size tty_size(void);

/* Makes standard input the keyboard, notes its modes, and catches the terminal's signals. False if
 * there is no keyboard. */
bool tty_attach(void);
/* Lets Ctrl-S and its like through as keys. */
void tty_pass_control_keys(void);
/* To the modes that tty_attach found. Safe in a signal handler. */
void tty_restore(void);

enum tty_change { TTY_UNCHANGED, TTY_RESIZED, TTY_CONTINUED };

/* What has happened since the last call. After Ctrl-Z it calls `leave`, and stops the program. */
enum tty_change tty_follow_signals(void (*leave)(void));

struct tty_news {
    bool keys, message; /* can be read without waiting */
    bool hung_up;       /* which does not always bring a signal */
};

/* Sleeps until a key, a signal, a worker's end, or a message on a job's `channel` (-1 for none).
 * Negative `milliseconds` is no limit. */
struct tty_news tty_wait(int channel, int milliseconds);

#endif
