/* Folders: listing and making them, and where the usual ones are. */
#ifndef SYSTEM_FOLDER_H
#define SYSTEM_FOLDER_H

#include "base/buffer.h"

/* Appends the names in it, in the order of their bytes; none if it cannot be read. */
void folder_list(const char *path, struct lines *names);
/* Makes those that lead to `path`, for this user alone. Safe in a signal handler; the path is
 * changed only meanwhile. */
void folder_make_parents(char *path);
/* For "", the user's own. NULL if there is none. */
const char *folder_home(const char *user);
const char *folder_temporary(void);

#endif
