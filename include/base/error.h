/* Errors as values. The caller owns the struct; whoever fails fills it in and returns false or
 * NULL. A caller that has no use for the reason passes NULL. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/text.h"

/* These are the program's exit statuses too. */
enum status { STATUS_DONE, STATUS_FAILED, STATUS_USAGE };

/* What a caller may want to act on. */
enum error_kind {
    ERROR_OTHER,
    ERROR_CANCELLED,
    ERROR_UNDEFINED_NAME, /* the message ends by telling how to define it */
};

struct error {
    enum status status;
    enum error_kind kind;
    /* Of ERROR_UNDEFINED_NAME: where in the message its advice ends, and its example starts. */
    struct span before_example;
    bool located; /* `span` says where in the text that was being read */
    struct span span;
    char message[640];
};

bool error_set(struct error *error, enum status status, const char *format, ...) PRINTF_LIKE(3, 4);
bool error_at(struct error *error, struct span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Gives the error another place, or with NULL none. */
bool error_move(struct error *error, const struct span *span);
bool error_copy(struct error *error, const struct error *cause);
bool error_set_cancelled(struct error *error);
/* Puts "what: " before the message and drops the place, which means nothing to the new reader. */
bool error_blame(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same with "line N: ", if the error has a place in the text. */
bool error_blame_line(struct error *error, const char *text);

/* "name:line:column: cause", the line and a caret, safe for a terminal. */
void error_describe(const struct error *error, const char *name, const char *text,
                    struct buffer *out);

#endif
