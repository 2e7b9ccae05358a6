/* A model's report as a PDF: the problem, the first steps worked, each case's figures and table,
 * the equilibria, and a comparison of runs with its verdict. */
#ifndef REPORT_PDF_PDF_REPORT_H
#define REPORT_PDF_PDF_REPORT_H

#include "report/pdf/request.h"
#include "system/job.h"

/* Its request is a struct pdf_request, which it only reads. */
job_writer pdf_report_write;
bool pdf_report_is_named(const char *path);

#endif
