#include "system/mailbox.h"

#include <emscripten.h>
#include <stdlib.h>

/* Module.mailbox is in src/web/worker.js. */
/* clang-format off */
EM_JS(void, send_bytes, (const char *kind, const char *name, const void *bytes, size_t length), {
    Module.mailbox.send(UTF8ToString(kind), UTF8ToString(name), HEAPU8.slice(bytes, bytes + length));
})
EM_JS(void, send_file, (const char *kind, const char *name, const char *path), {
    Module.mailbox.send(UTF8ToString(kind), UTF8ToString(name), FS.readFile(UTF8ToString(path)));
})
EM_JS(int, next_length, (const char *kind), {
    return Module.mailbox.nextLength(UTF8ToString(kind));
})
EM_JS(void, take_next, (const char *kind, char *out), {
    HEAPU8.set(Module.mailbox.take(UTF8ToString(kind)), out);
})
EM_ASYNC_JS(void, wait_for_mail, (int milliseconds), {
    await Module.mailbox.wait(milliseconds);
})
/* clang-format on */

static bool is_awake;

void mailbox_send(const char *kind, const char *name, const void *bytes, size_t length)
{
    send_bytes(kind, name, bytes, length);
}

void mailbox_send_file(const char *kind, const char *name, const char *path)
{
    send_file(kind, name, path);
}

bool mailbox_has(const char *kind)
{
    return next_length(kind) > 0;
}

/* It comes as its name, a zero byte, and then its bytes. */
bool mailbox_receive(const char *kind, struct mail *mail)
{
    size_t length = (size_t)next_length(kind);
    *mail = (struct mail){0};
    if (!length)
        return false;
    char *packed = memory_alloc(length, 1);
    take_next(kind, packed);
    buffer_add(&mail->name, packed);
    size_t start = mail->name.length + 1;
    buffer_add_bytes(&mail->bytes, packed + start, length - start);
    free(packed);
    return true;
}

void mail_free(struct mail *mail)
{
    buffer_free(&mail->name);
    buffer_free(&mail->bytes);
}

void mailbox_wait(int milliseconds)
{
    wait_for_mail(is_awake ? 0 : milliseconds);
    is_awake = false;
}

void mailbox_wake(void)
{
    is_awake = true;
}
