/* Messages between the program and the page round it, for the sources in browser/ alone. Each has a
 * kind, a name and bytes; src/web/messages.d.ts lists the kinds. Each kind has its own queue. */
#ifndef SYSTEM_MAILBOX_H
#define SYSTEM_MAILBOX_H

#include "base/buffer.h"

struct mail {
    struct buffer name, bytes;
};

void mailbox_send(const char *kind, const char *name, const void *bytes, size_t length);
/* Sends a file's bytes straight from the page's file system. */
void mailbox_send_file(const char *kind, const char *name, const char *path);
bool mailbox_has(const char *kind);
/* False if there is none. The caller frees the mail. */
bool mailbox_receive(const char *kind, struct mail *mail);
void mail_free(struct mail *mail);

/* Sends what has been drawn, and lets mail in: sleeps until there is some, or for at most this
 * long. Negative `milliseconds` is no limit. Only the main thread may call it. */
void mailbox_wait(int milliseconds);
/* Makes the next mailbox_wait return at once. */
void mailbox_wake(void);

#endif
