/* Writing a file so that a failure leaves the old one untouched. The caller owns the draft, and
 * ends it with draft_commit or draft_discard. In a page, to write a file is to download it. */
#ifndef SYSTEM_DRAFT_H
#define SYSTEM_DRAFT_H

#include <stdbool.h>

#include "base/error.h"

enum draft_kind {
    DRAFT_UNNAMED, /* a file with no name yet, so even a kill leaves nothing behind */
    DRAFT_NAMED,   /* a hidden file beside the target, where the system has no unnamed ones */
    DRAFT_DEVICE   /* a device, pipe or open descriptor (/dev/stdout): written to, never replaced */
};

/* A file being written. It takes its target's place only on draft_commit. */
struct draft {
    int descriptor;
    char *path;        /* opens the same file, for a library that wants a name; NULL for a device */
    char *target;      /* with symbolic links followed */
    const char *shown; /* the name as it was given, for messages */
    enum draft_kind kind;
    bool replace;
    bool spooled; /* it is a temporary file, which draft_commit sends to `device` */
    int device;
};

/* Whether writing there would take the place of a file of the user's. */
bool draft_would_replace(const char *path);
/* `path` must outlive the draft. Without `replace`, an existing file is an error. */
bool draft_open(struct draft *draft, const char *path, bool replace, struct error *error);
/* For a writer that seeks, or opens `path`: puts a temporary file in front of a device. A failure
 * ends the draft. */
bool draft_make_seekable(struct draft *draft, struct error *error);
/* Each of these ends the draft. */
bool draft_commit(struct draft *draft, struct error *error);
void draft_discard(struct draft *draft);

/* A whole file at once, through a draft. */
bool file_write(const char *path, const struct buffer *bytes, bool replace, struct error *error);

#endif
