/* Changes to the model: each rewrites the text, and the table follows from that. */
#ifndef TUI_ACTIONS_CHANGE_H
#define TUI_ACTIONS_CHANGE_H

#include "language/edit/edit.h"
#include "tui/state/context.h"
#include "tui/state/reach.h"

/* The text's error, with its line. */
void change_add_fault(const struct context *context, struct buffer *out);
/* False, after saying so, while the text has an error. */
bool change_is_allowed(struct context *context);
/* Takes the new text, and frees it. If it has an error, nothing changes. */
bool change_commit(struct context *context, char *text, enum change_kind kind, int case_after,
                   struct error *error);
bool change_value(struct context *context, struct target target, enum reach reach,
                  const char *value, struct error *error);
/* These three report their own errors. */
void change_number(struct context *context, struct target target, enum reach reach, double value);
void change_step(struct context *context, enum reach reach, bool larger);
void change_method(struct context *context, const struct method *method);
void change_ask_for_method(struct context *context);
/* Shows the document's text, or notes its error. Call it after changing the document directly. */
void change_follow_text(struct context *context, int case_index);
/* The same after a key in the editor. For a long text it only starts on that, and the session and
 * the error are those of an older text until change_catch_up has returned true. */
void change_follow_typing(struct context *context);
/* Takes in the outcome of that, if it is ready or `wait` is set. True if it has done so. */
bool change_catch_up(struct context *context, bool wait);
/* Undoes or redoes; with `to_sound_text`, on past any text that has an error. */
const struct change *change_travel(struct context *context, bool forwards, bool to_sound_text);

#endif
