/* The first steps of some cases, worked out as text, Markdown or LaTeX and written as they come. It
 * borrows all that it is given. */
#ifndef REPORT_TEXT_WORKING_TEXT_H
#define REPORT_TEXT_WORKING_TEXT_H

#include "report/text/output.h"
#include "report/text/style.h"
#include "table/rows/cases.h"

struct working_request {
    const struct model *model; /* every case must be free of errors */
    struct case_range cases;
    long steps;
    struct report_style style;
    struct progress *progress;
};

/* Starts as {0}. The caller frees the notes. */
struct working_outcome {
    struct lines notes;
    bool run_failed; /* before it had taken those steps */
};

void working_write(const struct working_request *request, struct output *output,
                   struct working_outcome *outcome);

#endif
