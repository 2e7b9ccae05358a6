/* The x key: asks for a name, and writes what is on screen in a child process. */
#ifndef TUI_FILES_EXPORTING_H
#define TUI_FILES_EXPORTING_H

#include "system/job.h"
#include "tui/state/context.h"

/* What a view shows, for any format but a workbook or a PDF report, which hold the whole model. */
struct export_subject {
    enum { EXPORT_TABLE, EXPORT_COMPARISON, EXPORT_ANALYSIS, EXPORT_FIT } kind;
    struct choices choices; /* of a comparison */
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
/* Exports the table under a name that was typed at another prompt, as that prompt's answer. */
bool exporting_accept(struct exporting *exporting, struct context *context, const char *text,
                      struct error *error);
/* Whether a file is still being written; if so, it tells the user. */
bool exporting_is_busy(const struct exporting *exporting, struct context *context);
/* Starts the job that writes exporting->path. */
bool exporting_start(struct exporting *exporting, struct context *context, job_writer *writer,
                     void *request, bool replace, struct error *error);
/* Call when the job's channel is readable. It tells the user how the job ended. */
enum export_state exporting_listen(struct exporting *exporting, struct context *context);
/* Cancels the job, if there is one. */
void exporting_stop(struct exporting *exporting);
void exporting_free(struct exporting *exporting);

#endif
