/* Reading a user's file whole, and sending bytes to a descriptor. It keeps nothing open. */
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
const char *file_base_name(const char *path);

/* Writes all of it, waiting for room even on a non-blocking descriptor, or returns false with errno
 * set: EINTR if a signal asked the program to end meanwhile. Safe in a signal handler. */
bool file_send(int descriptor, const void *bytes, size_t length);

#endif
