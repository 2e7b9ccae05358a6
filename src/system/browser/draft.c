#include "system/draft.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/file.h"
#include "system/folder.h"
#include "system/mailbox.h"

/* Here a finished draft is downloaded. It never takes the place of the page's copy of a file that
 * the user opened. */

bool draft_would_replace(const char *path)
{
    (void)path;
    return false;
}

static bool give_up(struct draft *draft, struct error *error)
{
    error_set(error, STATUS_FAILED, "cannot write %s: %s", draft->shown, strerror(errno));
    draft_discard(draft);
    return false;
}

bool draft_open(struct draft *draft, const char *path, bool replace, struct error *error)
{
    struct buffer own = {0};
    buffer_format(&own, "%s/draft-XXXXXX", folder_temporary());
    int descriptor = mkstemp(own.data);
    *draft = (struct draft){.descriptor = descriptor,
                            .path = buffer_take(&own),
                            .shown = file_base_name(path),
                            .kind = DRAFT_NAMED,
                            .replace = replace};
    return descriptor >= 0 || give_up(draft, error);
}

bool draft_make_seekable(struct draft *draft, struct error *error)
{
    (void)draft, (void)error;
    return true;
}

bool draft_commit(struct draft *draft, struct error *error)
{
    (void)error;
    mailbox_send_file("download", draft->shown, draft->path);
    draft_discard(draft);
    return true;
}

void draft_discard(struct draft *draft)
{
    if (draft->descriptor >= 0) {
        close(draft->descriptor);
        unlink(draft->path);
    }
    free(draft->path);
    *draft = (struct draft){.descriptor = -1, .shown = draft->shown};
}

bool file_write(const char *path, const struct buffer *bytes, bool replace, struct error *error)
{
    (void)replace, (void)error;
    mailbox_send("download", file_base_name(path), bytes->data, bytes->length);
    return true;
}
