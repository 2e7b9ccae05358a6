/* Turns a row source's rows into text a batch at a time, on all cores and in order. Writing a
 * number in full takes several times as long as computing it. */
#ifndef REPORT_TEXT_ROW_BATCHES_H
#define REPORT_TEXT_ROW_BATCHES_H

#include "report/text/output.h"
#include "table/rows/row_source.h"

/* Several may run at once, so it must only read `context`. Rows are numbered from 0. */
typedef void row_writer(const void *context, size_t row, const struct cell *cells,
                        struct buffer *out);

/* Stops early if the output fails or the row source is cancelled. */
void row_batches_write(struct row_source *source, row_writer *write, const void *context,
                       struct output *output);

#endif
