#include "tui/state/document.h"

#include <stdlib.h>
#include <string.h>

static char *copy(const char *text, size_t length)
{
    return memcpy(memory_alloc(length + 1, 1), text, length);
}

static void drop_from(struct document *document, size_t first)
{
    for (; document->count > first; document->count--) {
        free(document->changes[document->count - 1].removed);
        free(document->changes[document->count - 1].inserted);
    }
}

/* Only the part that differs is kept. */
static struct change difference(const char *old, const char *text)
{
    size_t start = 0, old_end = strlen(old), end = strlen(text);
    while (start < old_end && old[start] == text[start])
        start++;
    start = text_whole_prefix(old, start);
    while (old_end > start && end > start && old[old_end - 1] == text[end - 1]) {
        old_end--;
        end--;
    }
    while (text_whole_prefix(old, old_end) < old_end) {
        old_end++;
        end++;
    }
    return (struct change){.at = start,
                           .removed = copy(old + start, old_end - start),
                           .inserted = copy(text + start, end - start)};
}

/* Typing is undone a line at a time, and never across a save. */
static bool continues_typing(const struct document *document, const char *text)
{
    const struct change *last =
        document->applied ? &document->changes[document->applied - 1] : NULL;
    if (!last || last->kind != CHANGE_TYPING || document->applied < document->count ||
        last->serial == document->saved_serial)
        return false;
    struct change next = difference(buffer_text(&document->text), text);
    struct span line = text_line_at(buffer_text(&document->text), last->at);
    bool continues = next.at >= line.start && next.at <= line.end &&
                     !strpbrk(next.removed, "\r\n") && !strpbrk(next.inserted, "\r\n");
    free(next.removed);
    free(next.inserted);
    return continues;
}

bool document_change(struct document *document, const char *text, enum change_kind kind,
                     int case_before, int case_after)
{
    if (strcmp(buffer_text(&document->text), text) == 0)
        return false;
    if (kind == CHANGE_TYPING && continues_typing(document, text))
        document_undo(document);
    drop_from(document, document->applied);
    if (strcmp(buffer_text(&document->text), text) == 0)
        return true;
    document->changes = memory_grow(document->changes, document->count, sizeof *document->changes);
    struct change change = difference(buffer_text(&document->text), text);
    document->changes[document->count++] =
        (struct change){kind,        change.at,  change.removed,     change.inserted,
                        case_before, case_after, ++document->serials};
    return document_redo(document) != NULL;
}

const struct change *document_undo(struct document *document)
{
    if (!document->applied)
        return NULL;
    const struct change *change = &document->changes[--document->applied];
    buffer_splice(&document->text, change->at, change->at + strlen(change->inserted),
                  change->removed);
    return change;
}

const struct change *document_redo(struct document *document)
{
    if (document->applied == document->count)
        return NULL;
    const struct change *change = &document->changes[document->applied++];
    buffer_splice(&document->text, change->at, change->at + strlen(change->removed),
                  change->inserted);
    return change;
}

static unsigned long last_edit(const struct document *document)
{
    for (size_t i = document->applied; i-- > 0;) {
        if (document->changes[i].kind != CHANGE_TRIAL)
            return document->changes[i].serial;
    }
    return 0;
}

bool document_is_edited(const struct document *document)
{
    return last_edit(document) != document->saved_serial;
}

void document_mark_saved(struct document *document)
{
    document->saved_serial = last_edit(document);
}

void document_forget_changes(struct document *document)
{
    drop_from(document, 0);
    document->applied = 0;
    document->saved_serial = ++document->serials; /* which no edit will have */
}

void document_free(struct document *document)
{
    drop_from(document, 0);
    free(document->changes);
    buffer_free(&document->text);
    *document = (struct document){0};
}
