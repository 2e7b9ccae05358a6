/* The model's text, which is the one source of truth, and every change made to it.
 * A document starts as {0}, and owns its contents. */
#ifndef TUI_STATE_DOCUMENT_H
#define TUI_STATE_DOCUMENT_H

#include "base/buffer.h"
#include "base/text.h"

enum change_kind {
    CHANGE_EDIT,
    CHANGE_TRIAL,  /* another step or method: undone like any other, but not worth asking to save */
    CHANGE_TYPING, /* joins the typing just before it */
};

struct change {
    enum change_kind kind;
    size_t at;
    char *removed, *inserted;
    int case_before, case_after;
    unsigned long serial;
};

struct document {
    struct buffer text;
    struct change *changes;
    size_t count;
    size_t applied; /* those after it can be redone */
    unsigned long serials;
    unsigned long saved_serial; /* of the last edit before the text was opened or saved */
};

/* False if the text is the same. */
bool document_change(struct document *document, const char *text, enum change_kind kind,
                     int case_before, int case_after);
/* Each returns the change, or NULL if there is none. */
const struct change *document_undo(struct document *document);
const struct change *document_redo(struct document *document);
bool document_is_edited(const struct document *document);
void document_mark_saved(struct document *document);
/* Leaves the text unsaved, with nothing to undo. */
void document_forget_changes(struct document *document);

void document_free(struct document *document);

#endif
