/* A fit written out in any format but a workbook. */
#ifndef REPORT_FIT_REPORT_H
#define REPORT_FIT_REPORT_H

#include "analysis/fit/fit.h"
#include "report/text/output.h"
#include "report/text/style.h"

/* Adds to `notes` the warnings, and what the format has no room for. */
void fit_report_write(const struct fit *fit, const struct report_style *style,
                      struct output *output, struct lines *notes);

#endif
