/* The formats for other programs, which need no lining up and so read a row source once. They
 * borrow the row source and the output. */
#ifndef REPORT_TEXT_STREAMED_H
#define REPORT_TEXT_STREAMED_H

#include "report/text/output.h"
#include "report/text/style.h"
#include "table/rows/row_source.h"

/* CSV or TSV, as the style says. */
void streamed_write_delimited(struct row_source *source, const struct report_style *style,
                              struct output *output);
void streamed_write_json(struct row_source *source, const struct report_style *style,
                         struct output *output);

#endif
