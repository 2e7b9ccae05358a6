/* Edits that were unsaved when the program ended, kept under $XDG_STATE_HOME/eulertab.
 * Each file is the model's text under one more comment line, so it also opens as it is:
 *     # eulertab kept these edits of <hash of the file as it was opened> <its path or name>
 * The file's bytes are made ready at every edit, so that a dying program has only to write them.
 * A page gets no last moment, and stores them at once. */
#ifndef TUI_STATE_KEPT_EDITS_H
#define TUI_STATE_KEPT_EDITS_H

#include <stdatomic.h>

#include "source/source.h"
#include "tui/state/document.h"

/* Starts as {0}, and owns its contents. */
struct kept_edits {
    _Atomic(struct ready_file *) ready; /* NULL while nothing is unsaved */
    _Atomic(char *) restored;           /* the file that the edits on screen came from, if any */
};

/* Call after every change to the document, and when it is saved. */
void kept_edits_update(struct kept_edits *kept, const struct source *source,
                       const struct document *document);
/* Writes what is unsaved, if anything is, and adds a note that says where. */
bool kept_edits_write(struct kept_edits *kept, struct lines *notes, struct error *error);
/* The same in a signal handler. Returns a line for standard error, which may be empty. */
const char *kept_edits_rescue(struct kept_edits *kept);
/* Deletes the file that was restored, now that its edits are saved or discarded. */
void kept_edits_drop_restored(struct kept_edits *kept);
void kept_edits_free(struct kept_edits *kept);

/* A file read back. The caller frees `bytes`, into which the name and text point. */
struct kept_file {
    struct buffer bytes;
    uint64_t hash;
    const char *name, *text;
};

bool kept_file_read(const char *path, struct kept_file *file);
/* With its last slash. False if the environment names none. */
bool kept_edits_add_folder(struct buffer *out);

#endif
