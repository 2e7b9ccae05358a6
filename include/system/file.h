/* Files by name, read or written whole, and sending bytes to a descriptor. It keeps nothing open.
 */
#ifndef SYSTEM_FILE_H
#define SYSTEM_FILE_H

#include "base/encoding.h"

enum { FILE_MOST_TEXT = 1 << 20 };
enum { STANDARD_OUTPUT = 1, STANDARD_ERROR = 2 }; /* descriptors */

/* "-" is standard input. Errors do not repeat the path. */
bool file_read_text(const char *path, struct buffer *text, struct encoding *encoding,
                    struct error *error);
bool file_exists(const char *path);
bool file_is_regular(const char *path);
bool file_is_folder(const char *path);
const char *file_base_name(const char *path);
/* From the root, with links followed; NULL if there is no such file. The caller frees it. */
char *file_full_path(const char *path);
/* Safe in a signal handler. */
void file_remove(const char *path);

/* Each of these writes a file for this user alone; or leaves none, and returns false with errno
 * set. The first is safe in a signal handler. The second makes up a new name, and appends it to
 * `path`. */
bool file_write_private(const char *path, const struct buffer *bytes);
bool file_write_temporary(const char *extension, const struct buffer *bytes, struct buffer *path);

/* Writes all of it, waiting for room even on a non-blocking descriptor, or returns false with errno
 * set: EINTR if a signal asked the program to end meanwhile. Safe in a signal handler. */
bool file_send(int descriptor, const void *bytes, size_t length);

#endif
