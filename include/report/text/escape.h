/* Users' text, written so that each format takes it as text and nothing more. Each function
 * appends to a buffer that the caller owns. */
#ifndef REPORT_TEXT_ESCAPE_H
#define REPORT_TEXT_ESCAPE_H

#include "base/buffer.h"

/* Text that a spreadsheet would run as a formula gets an apostrophe before it. */
void escape_delimited(struct buffer *out, const char *text, char delimiter);
void escape_markdown(struct buffer *out, const char *text);
/* A JSON value, after `before`: its key, or whatever else leads up to it, as that stands. A text
 * gets its quotes, and NULL is null. */
void escape_json(struct buffer *out, const char *before, const char *text);
/* What is not finite is null. Negative `decimals` gives it in full. */
void escape_json_number(struct buffer *out, const char *before, double value, int decimals);

#endif
