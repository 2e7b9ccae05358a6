/* One use of the program, which is all that a command is given, and where its result goes:
 * standard output, a file, or a workbook. Each function that returns an int gives the exit status.
 */
#ifndef CLI_INVOCATION_INVOCATION_H
#define CLI_INVOCATION_INVOCATION_H

#include "cli/invocation/console.h"
#include "cli/invocation/options.h"
#include "report/text/output.h"
#include "source/source.h"
#include "table/rows/cases.h"
#include "xlsx/workbook.h"

struct fit;

/* It owns all of this. */
struct invocation {
    struct options options;
    struct console console;
    struct source source;
    struct model *model; /* with the options applied */
    struct case_range cases;
    const struct fit *fit; /* borrowed: that which gave the model its values, or NULL */
};

void invocation_free(struct invocation *call);

int invocation_fail(struct invocation *call, const struct error *error);
/* For work that a signal stopped. */
int invocation_cancel(struct invocation *call);
/* Ends an output that a command opened itself. It is dropped if the work was cancelled. */
int invocation_close_output(struct invocation *call, struct output *output);
/* The same, and then gives the notes on the runs that it holds, unless it could not be written. */
int invocation_finish(struct invocation *call, struct output *output, const struct lines *notes,
                      bool run_failed);
/* Writes the row source where the options say, prints its notes and frees it. */
int invocation_report(struct invocation *call, struct row_source *source);
/* The same for the steps that --working asks for. */
int invocation_work(struct invocation *call);
/* Writes the text where the options say, and frees it. */
int invocation_print(struct invocation *call, struct buffer *text);
/* Writes a workbook, or a report where the name ends in .pdf. Fills in the model, the cases and the
 * decimals. */
int invocation_export(struct invocation *call, struct book_request request);

#endif
