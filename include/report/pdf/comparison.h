/* The section of a PDF report that compares runs. */
#ifndef REPORT_PDF_COMPARISON_H
#define REPORT_PDF_COMPARISON_H

#include "report/pdf/sections.h"

/* False, with the result's error set, if it was cancelled or a run that was asked for cannot be
 * made. */
bool pdf_add_comparison(struct pdf_writer *writer, const struct problem *problem);

#endif
