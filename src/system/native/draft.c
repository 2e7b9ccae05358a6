#include "system/draft.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system/file.h"
#include "system/folder.h"

/* Linux follows no more links than this in one path. */
enum { MOST_LINKS = 40 };
enum { MOST_NAME_TRIES = 100 };

static char *beside(const char *path, const char *name)
{
    struct buffer out = {0};
    buffer_format(&out, "%.*s%s", (int)(file_base_name(path) - path), path, name);
    return buffer_take(&out);
}

/* Whose open descriptor a path such as /dev/fd/1 names, if it names one. */
enum holder { HELD_BY_NONE, HELD_BY_US, HELD_BY_ANOTHER };

static bool resolves_to(const char *path, const char *resolved)
{
    char own[PATH_MAX];
    return realpath(path, own) && strcmp(own, resolved) == 0;
}

static enum holder holder_of(const char *path)
{
    const char *name = file_base_name(path);
    if (!name[0] || name[strspn(name, "0123456789")])
        return HELD_BY_NONE;
    char resolved[PATH_MAX];
    char *folder = beside(path, ".");
    bool found = realpath(folder, resolved) != NULL;
    free(folder);
    if (!found)
        return HELD_BY_NONE;
    if (resolves_to("/dev/fd", resolved) || resolves_to("/proc/self/fd", resolved) ||
        resolves_to("/proc/thread-self/fd", resolved))
        return HELD_BY_US;
    return fnmatch("/proc/[0-9]*/fd", resolved, 0) == 0 ? HELD_BY_ANOTHER : HELD_BY_NONE;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. It stops at the name
 * of a descriptor: Linux shows that as a link to the open file, which is not ours to replace. */
static char *follow_links(const char *path)
{
    char *current = memory_text(path);
    for (int i = 0; i < MOST_LINKS && holder_of(current) == HELD_BY_NONE; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(current, link, sizeof link - 1);
        if (length <= 0)
            break;
        link[length] = '\0';
        char *next = link[0] == '/' ? memory_text(link) : beside(current, link);
        free(current);
        current = next;
    }
    return current;
}

/* A spool lies in a folder that other users share. */
static mode_t creation_mode(const struct draft *draft)
{
    return draft->spooled ? 0600 : 0666;
}

static char *temporary_name(const char *target, int attempt)
{
    char name[64];
    snprintf(name, sizeof name, ".eulertab-%ld-%d.tmp", (long)getpid(), attempt);
    return beside(target, name);
}

/* Only /proc can give such a file a name later, so without it there is no unnamed draft. */
static bool open_unnamed(struct draft *draft)
{
#ifdef O_TMPFILE
    char *folder = beside(draft->target, ".");
    draft->descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, creation_mode(draft));
    free(folder);
    if (draft->descriptor < 0)
        return false;
    char path[48];
    snprintf(path, sizeof path, "/proc/self/fd/%d", draft->descriptor);
    if (file_exists(path)) {
        draft->path = memory_text(path);
        draft->kind = DRAFT_UNNAMED;
        return true;
    }
    close(draft->descriptor);
#endif
    draft->descriptor = -1;
    return false;
}

/* Gives the draft a hidden name beside its target, creating the file if there is none yet. */
static bool take_name(struct draft *draft)
{
    for (int attempt = 0; attempt < MOST_NAME_TRIES; attempt++) {
        char *name = temporary_name(draft->target, attempt);
        bool taken;
        if (draft->path) {
            taken = linkat(AT_FDCWD, draft->path, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        } else {
            draft->descriptor =
                open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, creation_mode(draft));
            taken = draft->descriptor >= 0;
        }
        if (taken) {
            free(draft->path);
            draft->path = name;
            draft->kind = DRAFT_NAMED;
            return true;
        }
        free(name);
        if (errno != EEXIST)
            break;
    }
    return false;
}

static const char *describe_cause(int cause)
{
    switch (cause) {
    case EISDIR:
        return "it is a folder (directory)";
    case ENOENT:
        return "its folder does not exist";
    case EBADF:
        return "that descriptor is not open for writing";
    default:
        return strerror(cause);
    }
}

static bool give_up(struct draft *draft, int cause, struct error *error)
{
    draft_discard(draft);
    if (cause == EEXIST)
        return error_set(error, STATUS_FAILED, "%s already exists; --force replaces it",
                         draft->shown);
    return error_set(error, STATUS_FAILED, "cannot write %s: %s", draft->shown,
                     describe_cause(cause));
}

/* A copy shares the original's position and its O_APPEND; opening the name again would not. */
static int copy_inherited_descriptor(const char *path)
{
    long number = strtol(file_base_name(path), NULL, 10);
    int descriptor = number > INT_MAX ? -1 : (int)number;
    int flags = fcntl(descriptor, F_GETFD);
    /* One that closes on exec was not inherited: the program opened it for its own use. */
    if (flags < 0 || (flags & FD_CLOEXEC) || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return -1;
    }
    return fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

/* `descriptor` is negative, with errno set, if it could not be had. */
static bool write_through(struct draft *draft, int descriptor, struct error *error)
{
    if (descriptor < 0)
        return give_up(draft, errno, error);
    draft->kind = DRAFT_DEVICE;
    draft->descriptor = descriptor;
    return true;
}

bool draft_would_replace(const char *path)
{
    return file_is_regular(path);
}

bool draft_open(struct draft *draft, const char *path, bool replace, struct error *error)
{
    *draft = (struct draft){
        .descriptor = -1, .target = follow_links(path), .shown = path, .replace = replace};
    enum holder holder = holder_of(draft->target);
    if (holder == HELD_BY_US)
        return write_through(draft, copy_inherited_descriptor(draft->target), error);
    if (holder == HELD_BY_ANOTHER)
        return write_through(draft, open(path, O_WRONLY | O_APPEND | O_CLOEXEC), error);

    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return give_up(draft, errno, error);
    if (exists && !S_ISREG(old.st_mode))
        return write_through(draft, open(path, O_WRONLY | O_CLOEXEC), error);
    if (exists && !replace)
        return give_up(draft, EEXIST, error);
    /* A rename would replace even a file that its owner has made read-only. */
    if (exists && access(path, W_OK) != 0)
        return give_up(draft, errno, error);
    if (!open_unnamed(draft) && !take_name(draft))
        return give_up(draft, errno, error);
    return true;
}

bool draft_make_seekable(struct draft *draft, struct error *error)
{
    if (draft->kind != DRAFT_DEVICE)
        return true;
    struct buffer spool = {0};
    buffer_format(&spool, "%s/spool", folder_temporary());
    free(draft->target);
    draft->target = buffer_take(&spool);
    draft->spooled = true;
    draft->device = draft->descriptor;
    draft->descriptor = -1;
    if (open_unnamed(draft) || take_name(draft))
        return true;
    int cause = errno;
    draft_discard(draft);
    return error_set(error, STATUS_FAILED, "cannot write %s: the temporary folder (TMPDIR): %s",
                     draft->shown, strerror(cause));
}

static bool take_permissions(const struct draft *draft, const struct stat *old)
{
    /* Only root may give a file away, so anyone else keeps at most the group. */
    bool owned = fchown(draft->descriptor, old->st_uid, old->st_gid) == 0 ||
                 fchown(draft->descriptor, (uid_t)-1, old->st_gid) == 0;
    return fchmod(draft->descriptor, old->st_mode & (owned ? 07777U : 0777U)) == 0 ||
           errno == EPERM || errno == ENOTSUP;
}

static bool put_in_place(struct draft *draft)
{
    assert(draft->target);
    struct stat old;
    bool exists = stat(draft->target, &old) == 0;
    if (exists && !draft->replace) {
        errno = EEXIST;
        return false;
    }
    if ((exists && !take_permissions(draft, &old)) || fsync(draft->descriptor) != 0)
        return false;
    /* Unlike a rename, a link fails if someone else has made the file meanwhile. */
    if (draft->kind == DRAFT_UNNAMED && !exists)
        return linkat(AT_FDCWD, draft->path, AT_FDCWD, draft->target, AT_SYMLINK_FOLLOW) == 0;
    if ((draft->kind == DRAFT_UNNAMED && !take_name(draft)) ||
        rename(draft->path, draft->target) != 0)
        return false;
    draft->kind = DRAFT_UNNAMED; /* the hidden name is gone, so there is none to remove */
    return true;
}

static bool send_spool(const struct draft *draft)
{
    for (off_t sent = 0;;) {
        char chunk[16384];
        ssize_t count = pread(draft->descriptor, chunk, sizeof chunk, sent);
        if (count <= 0)
            return count == 0;
        if (!file_send(draft->device, chunk, (size_t)count))
            return false;
        sent += count;
    }
}

bool draft_commit(struct draft *draft, struct error *error)
{
    bool done = true;
    if (draft->spooled)
        done = send_spool(draft);
    else if (draft->kind != DRAFT_DEVICE)
        done = put_in_place(draft);
    if (!done)
        return give_up(draft, errno, error);
    draft_discard(draft);
    return true;
}

void draft_discard(struct draft *draft)
{
    if (draft->kind == DRAFT_NAMED && draft->path)
        unlink(draft->path);
    if (draft->descriptor >= 0)
        close(draft->descriptor);
    if (draft->spooled)
        close(draft->device);
    free(draft->path);
    free(draft->target);
    *draft = (struct draft){.descriptor = -1, .shown = draft->shown};
}

bool file_write(const char *path, const struct buffer *bytes, bool replace, struct error *error)
{
    struct draft draft;
    if (!draft_open(&draft, path, replace, error))
        return false;
    if (!file_send(draft.descriptor, bytes->data, bytes->length))
        return give_up(&draft, errno, error);
    return draft_commit(&draft, error);
}
