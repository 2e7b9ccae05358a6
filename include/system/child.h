/* A child: a copy of the program, with a copy of its memory, that writes a draft and sends messages
 * back. It is a forked process or, in a browser, a Web Worker. There is one at a time. */
#ifndef SYSTEM_CHILD_H
#define SYSTEM_CHILD_H

#include "system/draft.h"

struct child {
    int id;      /* positive until child_end */
    int channel; /* for tty_wait: readable when the child has sent a message, or has ended */
};

/* Runs in the child, and ends with child_exit. `parent` is where its messages go. */
typedef void child_body(void *context, const struct draft *draft, int parent);

/* The draft is a regular file, with a path. False, with errno set, if the system refuses. */
bool child_start(struct child *child, child_body *body, void *context, const struct draft *draft);
/* Whether child_receive can be called without waiting, after waiting at most this long. */
bool child_wait(const struct child *child, int milliseconds);
/* False if the child has ended instead. */
bool child_receive(const struct child *child, void *message, size_t size);
/* Stops it if it is still going. Returns what ended it, for one that sent no last message. */
const char *child_end(struct child *child);

/* In the child. False if the parent has gone. */
bool child_send(int parent, const void *message, size_t size);
/* Sends a last message. By the time that it arrives, so has what was written to the draft. */
_Noreturn void child_exit(int parent, const void *message, size_t size);

#endif
