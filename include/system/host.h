/* What the program runs in: a terminal, or a page in a browser. A page has no files but those that
 * the user hands it, and no end at which to save. In a terminal, none of these does anything. */
#ifndef SYSTEM_HOST_H
#define SYSTEM_HOST_H

#include "base/buffer.h"

bool host_is_page(void);

enum host_purpose { HOST_FOR_MODEL, HOST_FOR_DATA, HOST_FOR_EITHER };

/* Shows the file chooser. False if there is none. */
bool host_choose_file(enum host_purpose purpose);
/* The path of the next file that the user has chosen, dropped or linked to; or NULL. Its coming
 * wakes tty_wait. The caller frees the path. */
char *host_take_file(enum host_purpose *purpose);

/* After each change of the model's text, for a link to it. */
void host_note_model(const char *text);
/* Stores this run's unsaved edits in place of its last; NULL for none. False if it has no store. */
bool host_keep_edits(const struct buffer *bytes);
/* Writes those that earlier runs stored into the folder, whose name ends with its slash. */
void host_fetch_edits(const char *folder);
/* Takes one of those files out of the store. */
void host_forget_edits(const char *path);

#endif
