/* Findings as a JSON object. The caller owns the buffer. */
#ifndef REPORT_TEXT_FINDINGS_JSON_H
#define REPORT_TEXT_FINDINGS_JSON_H

#include "analysis/analysis.h"
#include "report/text/style.h"

/* Without a line end after it. */
void findings_add_json(const struct analysis *analysis, const struct report_style *style,
                       struct buffer *out);

#endif
