#include "system/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/folder.h"
#include "system/signals.h"

/* A signal that comes just before a poll does not wake it, so the flags are read this often. */
enum { SIGNAL_CHECK_MILLISECONDS = 100 };

/* Whether a read or write that has just failed is worth trying again. Another program may have made
 * a pipe or terminal that we share non-blocking; the mode is not ours to change, so we wait here.
 * A signal that asks the program to end ends the wait, with errno EINTR. */
static bool wait_to_retry(int descriptor, short events)
{
    if (errno != EAGAIN && errno != EINTR)
        return false;
    struct pollfd wanted = {.fd = descriptor, .events = events};
    while (!signals_ending()) {
        int ready = poll(&wanted, 1, SIGNAL_CHECK_MILLISECONDS);
        if (ready > 0)
            return true;
        if (ready < 0 && errno != EINTR)
            return false;
    }
    errno = EINTR;
    return false;
}

static bool read_bytes(int descriptor, struct buffer *bytes, struct error *error)
{
    /* UTF-16 takes two bytes for most characters. */
    while (bytes->length <= 2 * (size_t)FILE_MOST_TEXT + 2) {
        char chunk[16384];
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count == 0)
            break;
        if (count < 0 && wait_to_retry(descriptor, POLLIN))
            continue;
        if (count < 0 && errno == EISDIR)
            return error_set(error, STATUS_USAGE, "this is a folder (directory), not a file");
        if (count < 0)
            return error_set(error, STATUS_USAGE, "cannot read it: %s", strerror(errno));
        buffer_add_bytes(bytes, chunk, (size_t)count);
    }
    return true;
}

bool file_read_text(const char *path, struct buffer *text, struct encoding *encoding,
                    struct error *error)
{
    bool standard = strcmp(path, "-") == 0;
    int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return error_set(error, STATUS_USAGE, "cannot read it: %s", strerror(errno));
    struct buffer bytes = {0};
    bool done =
        read_bytes(descriptor, &bytes, error) && encoding_decode(&bytes, text, encoding, error);
    /* Reading stopped at the limit, perhaps within a character: then the size is the real fault. */
    if (text->length > FILE_MOST_TEXT && (done || !memchr(text->data, 0, text->length)))
        done = error_set(error, STATUS_USAGE, "this is over the limit of 1 MiB of text");
    buffer_free(&bytes);
    if (!standard)
        close(descriptor);
    return done;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *file_full_path(const char *path)
{
    return realpath(path, NULL);
}

void file_remove(const char *path)
{
    unlink(path);
}

static bool fill_and_close(int descriptor, const char *path, const struct buffer *bytes)
{
    if (descriptor < 0)
        return false;
    bool sent = file_send(descriptor, bytes->data, bytes->length);
    if (close(descriptor) == 0 && sent)
        return true;
    /* A part must not be taken for the whole. */
    int cause = errno;
    unlink(path);
    errno = cause;
    return false;
}

bool file_write_private(const char *path, const struct buffer *bytes)
{
    return fill_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600), path, bytes);
}

bool file_write_temporary(const char *extension, const struct buffer *bytes, struct buffer *path)
{
    buffer_format(path, "%s/eulertab-XXXXXX%s", folder_temporary(), extension);
    return fill_and_close(mkstemps(path->data, (int)strlen(extension)), path->data, bytes);
}

/* A signal that interrupts a write to a pipe shows only as a short count, once some bytes have
 * gone. A regular file never keeps us waiting, and must still be written then: it may hold unsaved
 * edits. */
static bool was_interrupted(int descriptor)
{
    struct stat status;
    return signals_ending() && fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
}

bool file_send(int descriptor, const void *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        ssize_t count = write(descriptor, (const char *)bytes + sent, length - sent);
        if (count < 0) {
            if (!wait_to_retry(descriptor, POLLOUT))
                return false;
            continue;
        }
        sent += (size_t)count;
        if (sent < length && was_interrupted(descriptor)) {
            errno = EINTR;
            return false;
        }
    }
    return true;
}
