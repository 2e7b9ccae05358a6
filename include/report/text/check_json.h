/* Checked files as JSON: a list with an object for each table, one to a line. The caller owns the
 * buffer. */
#ifndef REPORT_TEXT_CHECK_JSON_H
#define REPORT_TEXT_CHECK_JSON_H

#include "check/mark/file_check.h"
#include "report/text/style.h"

void check_add_json(const struct checked_file *files, size_t count,
                    const struct report_style *style, struct buffer *out);

#endif
