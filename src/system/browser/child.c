#include "system/child.h"

#include <emscripten.h>
#include <emscripten/stack.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/file.h"
#include "system/mailbox.h"

/* These are in src/web/worker.js. A new Web Worker is given a copy of the memory and the stack
 * pointer, though not of the files, and calls child_main. */
/* clang-format off */
EM_JS(void, start_copy, (size_t memory_end, size_t stack_pointer), {
    Module.child.start(HEAPU8.subarray(0, memory_end), stack_pointer);
})
EM_JS(void, end_copy, (void), {
    Module.child.end();
})
/* clang-format on */

/* What the child finds in its copy of the memory. */
static struct {
    child_body *body;
    void *context;
    struct draft draft;
} orders;

static char cause_of_end[200];

EMSCRIPTEN_KEEPALIVE void child_main(void);

void child_main(void)
{
    orders.draft.descriptor = open(orders.draft.path, O_RDWR | O_CREAT, 0600);
    orders.body(orders.context, &orders.draft, 0);
}

bool child_start(struct child *child, child_body *body, void *context, const struct draft *draft)
{
    orders.body = body;
    orders.context = context;
    orders.draft = *draft;
    start_copy((size_t)sbrk(0), emscripten_stack_get_current());
    *child = (struct child){.id = 1};
    return true;
}

bool child_wait(const struct child *child, int milliseconds)
{
    (void)child;
    mailbox_wait(milliseconds);
    return mailbox_has("child");
}

/* A child that fails sends the cause in place of a message. */
bool child_receive(const struct child *child, void *message, size_t size)
{
    struct mail mail;
    while (!mailbox_receive("child", &mail))
        child_wait(child, -1);
    bool whole = mail.bytes.length == size;
    if (whole)
        memcpy(message, mail.bytes.data, size);
    snprintf(cause_of_end, sizeof cause_of_end, "%s", mail.name.data);
    mail_free(&mail);
    return whole;
}

const char *child_end(struct child *child)
{
    end_copy();
    *child = (struct child){.channel = -1};
    return cause_of_end;
}

bool child_send(int parent, const void *message, size_t size)
{
    (void)parent;
    mailbox_send("child", "", message, size);
    return true;
}

void child_exit(int parent, const void *message, size_t size)
{
    mailbox_send_file("draft", orders.draft.path, orders.draft.path);
    child_send(parent, message, size);
    emscripten_exit_with_live_runtime();
}
