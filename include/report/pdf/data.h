/* A PDF report's section on how far a run is from its observations. */
#ifndef REPORT_PDF_DATA_H
#define REPORT_PDF_DATA_H

#include "analysis/fit/result.h"
#include "report/pdf/pages.h"
#include "run/run.h"

/* The run is finished. Adds nothing for a problem without observations. */
void pdf_add_data(struct pages *pages, struct run *run, int decimals);

void pdf_add_fit(struct pages *pages, const struct fit *fit, int decimals);

#endif
