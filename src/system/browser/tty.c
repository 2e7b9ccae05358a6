#include "system/tty.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/mailbox.h"
#include "system/thread.h"

/* Keys that have come, and how many of their bytes ncurses has read. */
static struct buffer typed;
static size_t typed_read;
static struct tty_size size;

/* The linker sends every call of read and poll to these (--wrap), since the ones of emscripten know
 * no keyboard. Neither waits: the page sends each key whole. */
ssize_t __real_read(int descriptor, void *bytes, size_t count);
ssize_t __wrap_read(int descriptor, void *bytes, size_t count);
int __wrap_poll(struct pollfd *watched, nfds_t count, int milliseconds);

ssize_t __wrap_read(int descriptor, void *bytes, size_t count)
{
    if (descriptor != STDIN_FILENO)
        return __real_read(descriptor, bytes, count);
    if (typed_read == typed.length) {
        errno = EAGAIN;
        return -1;
    }
    if (count > typed.length - typed_read)
        count = typed.length - typed_read;
    memcpy(bytes, typed.data + typed_read, count);
    typed_read += count;
    return (ssize_t)count;
}

int __wrap_poll(struct pollfd *watched, nfds_t count, int milliseconds)
{
    (void)milliseconds;
    int ready = 0;
    for (nfds_t i = 0; i < count; i++) {
        bool has_keys = watched[i].fd == STDIN_FILENO && typed_read < typed.length;
        watched[i].revents = has_keys ? POLLIN : 0;
        ready += has_keys;
    }
    return ready;
}

struct tty_size tty_size(void)
{
    return size;
}

bool tty_attach(void)
{
    return true;
}

void tty_pass_control_keys(void)
{
}

void tty_restore(void)
{
}

enum tty_change tty_follow_signals(void (*leave)(void))
{
    (void)leave;
    enum tty_change change = TTY_UNCHANGED;
    for (struct mail mail; mailbox_receive("size", &mail); mail_free(&mail)) {
        char *columns;
        size.rows = (int)strtol(mail.name.data, &columns, 10);
        size.columns = (int)strtol(columns, NULL, 10);
        change = TTY_RESIZED;
    }
    return change;
}

/* Those after an Esc are left for the next call, or the two would be read as one sequence. */
static void take_keys(void)
{
    if (typed_read < typed.length)
        return;
    buffer_cut(&typed, 0);
    typed_read = 0;
    bool escaped = false;
    for (struct mail mail; !escaped && mailbox_receive("keys", &mail); mail_free(&mail)) {
        buffer_add_bytes(&typed, mail.bytes.data, mail.bytes.length);
        escaped = strcmp(mail.bytes.data, "\033") == 0;
    }
}

struct tty_news tty_wait(int channel, int milliseconds)
{
    thread_nap();
    mailbox_wait(milliseconds);
    take_keys();
    return (struct tty_news){.keys = typed.length > 0,
                             .message = channel >= 0 && mailbox_has("child")};
}
