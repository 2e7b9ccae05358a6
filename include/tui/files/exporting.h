/* The x key: asks for a name, and writes what is on screen in a child process. */
#ifndef TUI_FILES_EXPORTING_H
#define TUI_FILES_EXPORTING_H

#include "system/job.h"
#include "tui/state/context.h"
#include "tui/state/shown_plot.h"

/* What a view shows. A workbook or a PDF report holds the whole model instead. */
struct export_subject {
    enum { EXPORT_TABLE, EXPORT_COMPARISON, EXPORT_ANALYSIS, EXPORT_FIT, EXPORT_FIGURE } kind;
    struct shown_plot figure; /* of EXPORT_FIGURE */
};

/* Starts as {0}, and owns its contents. */
struct exporting {
    struct export_subject subject;
    struct buffer typed; /* the last name, to be offered again */
    struct buffer path;
    struct job *job; /* NULL unless a file is being written */
};

enum export_state { EXPORT_RUNNING, EXPORT_WRITTEN, EXPORT_FAILED };

void exporting_ask(struct exporting *exporting, struct context *context,
                   const struct export_subject *subject);
/* Call when the job's channel is readable. It tells the user how the job ended. */
enum export_state exporting_listen(struct exporting *exporting, struct context *context);
/* Cancels the job, if there is one. */
void exporting_stop(struct exporting *exporting);
void exporting_free(struct exporting *exporting);

#endif
