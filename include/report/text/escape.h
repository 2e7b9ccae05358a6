/* Users' text, written so that each format takes it as text and nothing more. Each function
 * appends to a buffer that the caller owns. */
#ifndef REPORT_TEXT_ESCAPE_H
#define REPORT_TEXT_ESCAPE_H

#include "base/buffer.h"

/* Text that a spreadsheet would run as a formula gets an apostrophe before it. */
void escape_delimited(struct buffer *out, const char *text, char delimiter);
void escape_markdown(struct buffer *out, const char *text);
/* With its quotes. */
void escape_json(struct buffer *out, const char *text);
/* A JSON number, or null. Negative `decimals` gives it in full. */
void escape_json_number(struct buffer *out, double value, int decimals);

#endif
