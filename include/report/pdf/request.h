/* What a PDF report is to hold. It borrows the model. */
#ifndef REPORT_PDF_REQUEST_H
#define REPORT_PDF_REQUEST_H

#include "analysis/compare/compare.h"
#include "table/rows/cases.h"

struct fit;

struct pdf_request {
    const struct model *model;
    struct case_range cases;
    int decimals;
    struct choices choices; /* the runs to compare; with none, the report picks some */
    int compared_case;      /* one of `cases`; its steps are the ones worked, too */
    const struct fit *fit;  /* that gave the model its values, or NULL */
};

#endif
