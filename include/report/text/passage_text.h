/* A passage as text, Markdown or LaTeX. Each function appends to a buffer that the caller owns. */
#ifndef REPORT_TEXT_PASSAGE_TEXT_H
#define REPORT_TEXT_PASSAGE_TEXT_H

#include "report/text/style.h"
#include "table/working/passage.h"

bool passage_has_format(enum format format);
/* What must come before the first passage: for LaTeX, the command that sets a line. */
void passage_add_opening(struct buffer *out, const struct report_style *style);
void passage_add_text(struct buffer *out, const struct passage *passage,
                      const struct report_style *style);

#endif
