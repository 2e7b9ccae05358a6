/* A job: one file, written by a child while the parent stays responsive. A child, unlike a thread,
 * can be stopped at any moment, even inside a library that offers no way to cancel.
 *
 * The caller owns the struct job, which owns the child and the draft. The draft replaces nothing
 * until the child has reported success. */
#ifndef SYSTEM_JOB_H
#define SYSTEM_JOB_H

#include "base/progress.h"
#include "system/child.h"

/* Filled in by the child, and passed back to the parent. */
struct job_result {
    bool written;
    bool run_failed; /* the file is whole, but a run in it ends early */
    struct lines notes;
    struct error error;
};

/* Runs in the child, on its copy of the memory. The draft is a regular file, with a path. */
typedef void job_writer(void *request, const struct draft *draft, struct progress *progress,
                        struct job_result *result);

struct job {
    struct child child;
    struct draft draft;
    char *path;
    double fraction; /* of the work that is done, from 0 to 1 */
    struct lines notes;
    bool run_failed, written;
    struct error error;
};

/* The request is needed only during the call. Whatever that returns, job_free releases the
 * job. Errors are in job->error. */
bool job_start(struct job *job, job_writer *writer, void *request, const char *path, bool replace);
/* Takes in one message from the child, waiting for it if need be. False once the job has ended. */
bool job_listen(struct job *job);
/* Cancels it if it is still going. */
void job_free(struct job *job);
/* Waits for the end, reporting progress as `task`. Returns whether the file was written. */
bool job_finish(struct job *job, const char *task, struct progress *progress);

#endif
