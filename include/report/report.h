/* The table of output formats, and a row source written in any of them. It keeps nothing that it is
 * given. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/text/output.h"
#include "report/text/style.h"
#include "table/rows/row_source.h"

/* Each leaves `format` as it was if there is no such format. A workbook has only an extension. */
bool format_by_name(const char *name, enum format *format);
bool format_by_extension(const char *path, enum format *format);
/* Adds the names that format_by_name takes. */
void format_list_names(struct lines *names);

/* For any format but a workbook. Stops early if the output fails or the row source is cancelled. */
void report_write(struct row_source *source, const struct report_style *style,
                  struct output *output);

#endif
