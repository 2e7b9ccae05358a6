#include "tui/state/kept_edits.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/names.h"
#include "system/draft.h"
#include "system/file.h"
#include "system/folder.h"
#include "system/host.h"
#include "system/process.h"

static const char mark[] = "# eulertab kept these edits of ";
#define WHERE_KEPT "your unsaved edits are in %s, and will be offered at the next start"

/* Never changed once it is published, so a signal handler finds it whole. */
struct ready_file {
    struct buffer path; /* empty if there is no folder for it */
    struct buffer bytes, notice;
};

bool kept_edits_add_folder(struct buffer *out)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = folder_home("");
    if (state && state[0] == '/')
        buffer_format(out, "%s/eulertab/", state);
    else if (home && home[0])
        buffer_format(out, "%s/.local/state/eulertab/", home);
    return out->length > 0;
}

static struct ready_file *make_ready(const struct source *source, const char *text)
{
    struct ready_file *file = memory_alloc(1, sizeof *file);
    if (kept_edits_add_folder(&file->path))
        buffer_format(&file->path, "unsaved-%lld-%ld.case", (long long)time(NULL), process_id());
    buffer_format(&file->notice, "eulertab: " WHERE_KEPT "\n", buffer_text(&file->path));
    char *full = source->path ? file_full_path(source->path) : NULL;
    const char *name = full ? full : file_base_name(source->name);
    buffer_format(&file->bytes, "%s%016llx %.*s\n%s", mark,
                  (unsigned long long)names_hash(buffer_text(&source->text)),
                  (int)strcspn(name, "\r\n"), name, text);
    free(full);
    return file;
}

static void publish(struct kept_edits *kept, struct ready_file *file)
{
    struct ready_file *old = atomic_exchange(&kept->ready, file);
    if (!old)
        return;
    buffer_free(&old->path);
    buffer_free(&old->bytes);
    buffer_free(&old->notice);
    free(old);
}

void kept_edits_update(struct kept_edits *kept, const struct source *source,
                       const struct document *document)
{
    const char *text = buffer_text(&document->text);
    struct ready_file *file = document_is_edited(document) ? make_ready(source, text) : NULL;
    publish(kept, file);
    host_note_model(text);
    if (host_keep_edits(file ? &file->bytes : NULL) && file)
        kept_edits_drop_restored(kept);
}

bool kept_edits_write(struct kept_edits *kept, struct lines *notes, struct error *error)
{
    struct ready_file *file = kept->ready;
    if (!file)
        return true;
    if (!file->path.length)
        return error_set(error, STATUS_FAILED, "neither XDG_STATE_HOME nor HOME is set");
    folder_make_parents(file->path.data);
    if (!file_write(file->path.data, &file->bytes, true, error))
        return false;
    kept_edits_drop_restored(kept);
    lines_add(notes, WHERE_KEPT, file->path.data);
    return true;
}

const char *kept_edits_rescue(struct kept_edits *kept)
{
    static const char failure[] = "eulertab: the unsaved edits could not be kept\n";
    struct ready_file *file = kept->ready;
    if (!file)
        return "";
    if (!file->path.length)
        return failure;
    folder_make_parents(file->path.data);
    if (!file_write_private(file->path.data, &file->bytes))
        return failure;
    const char *restored = kept->restored;
    if (restored)
        file_remove(restored);
    return file->notice.data;
}

void kept_edits_drop_restored(struct kept_edits *kept)
{
    char *path = atomic_exchange(&kept->restored, NULL);
    if (!path)
        return;
    file_remove(path);
    host_forget_edits(path);
    free(path);
}

void kept_edits_free(struct kept_edits *kept)
{
    publish(kept, NULL);
    free(atomic_exchange(&kept->restored, NULL));
}

bool kept_file_read(const char *path, struct kept_file *file)
{
    struct encoding encoding;
    if (!file_read_text(path, &file->bytes, &encoding, NULL) ||
        strncmp(buffer_text(&file->bytes), mark, strlen(mark)) != 0)
        return false;
    char *name, *end = strchr(file->bytes.data, '\n');
    file->hash = strtoull(file->bytes.data + strlen(mark), &name, 16);
    if (!end || name >= end)
        return false;
    *end = '\0';
    file->name = name + 1;
    file->text = end + 1;
    return true;
}
