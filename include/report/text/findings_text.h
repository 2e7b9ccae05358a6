/* Findings as wrapped text for a terminal. The caller owns the buffer. */
#ifndef REPORT_TEXT_FINDINGS_TEXT_H
#define REPORT_TEXT_FINDINGS_TEXT_H

#include "analysis/analysis.h"
#include "report/text/style.h"

void findings_add_text(const struct analysis *analysis, const struct report_style *style,
                       struct buffer *out);

#endif
