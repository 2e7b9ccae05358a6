/* What the sections of a PDF report share, and those that are written from runs. For pdf_report.c
 * only. Each function that returns false has set the result's error. */
#ifndef REPORT_PDF_SECTIONS_H
#define REPORT_PDF_SECTIONS_H

#include "report/pdf/pages.h"
#include "report/pdf/request.h"
#include "system/job.h"

/* Cases that have the same equilibria. */
struct equilibria_group {
    struct lines lines;
    struct buffer cases; /* their names */
};

struct pdf_writer {
    const struct pdf_request *request;
    struct progress *progress;
    struct job_result *result;
    struct pages pages;
    struct equilibria_group *groups; /* gathered by pdf_add_case, and freed by pdf_free_groups */
    size_t group_count;
};

/* With `beside`, only the parameters that differ from that problem's are stated. */
bool pdf_add_case(struct pdf_writer *writer, const struct problem *problem,
                  const struct problem *beside);
/* Those of the cases added so far. */
void pdf_add_equilibria(struct pdf_writer *writer);
void pdf_free_groups(struct pdf_writer *writer);

#endif
