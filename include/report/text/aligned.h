/* The formats for people, whose columns line up: one pass over the rows measures them, and a
 * second writes them. They borrow the row source and the output. */
#ifndef REPORT_TEXT_ALIGNED_H
#define REPORT_TEXT_ALIGNED_H

#include "report/text/output.h"
#include "report/text/style.h"
#include "table/rows/row_source.h"

/* Text, Markdown or LaTeX, as the style says. */
void aligned_write(struct row_source *source, const struct report_style *style,
                   struct output *output);

#endif
