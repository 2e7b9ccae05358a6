#include "system/job.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* How long the parent waits for a message before it looks whether it should stop. */
enum { POLL_MILLISECONDS = 100 };
/* Progress is sent no more often than anyone could read it. */
static const double progress_seconds = 0.05;

/* What the child sends. Both ends are the same program, so it goes as raw bytes. */
struct message {
    enum { MESSAGE_PROGRESS, MESSAGE_NOTE, MESSAGE_FAILED, MESSAGE_DONE } kind;
    double fraction;
    struct error
        error; /* a note is its message; with MESSAGE_DONE, the status is that of the runs */
};

struct parent_link {
    int channel;
    double last_sent;
};

static bool send_progress(void *context, const char *task, double fraction)
{
    (void)task;
    struct parent_link *parent = context;
    double now = progress_clock();
    if (now - parent->last_sent < progress_seconds)
        return true;
    parent->last_sent = now;
    struct message message;
    memset(&message, 0, sizeof message); /* its padding is sent too */
    message.kind = MESSAGE_PROGRESS;
    message.fraction = fraction;
    return child_send(parent->channel, &message, sizeof message);
}

struct work {
    job_writer *writer;
    void *request;
};

static void run_child(void *context, const struct draft *draft, int channel)
{
    const struct work *work = context;
    struct parent_link parent = {.channel = channel};
    struct progress progress = {.report = send_progress, .context = &parent};
    struct job_result result = {0};
    work->writer(work->request, draft, &progress, &result);
    struct message message = {.kind = MESSAGE_NOTE};
    for (size_t i = 0; i < result.notes.count; i++) {
        error_set(&message.error, STATUS_DONE, "%s", result.notes.items[i]);
        child_send(channel, &message, sizeof message);
    }
    message = (struct message){.kind = result.written ? MESSAGE_DONE : MESSAGE_FAILED,
                               .error = result.error};
    if (result.written)
        message.error.status = result.run_failed ? STATUS_FAILED : STATUS_DONE;
    child_exit(channel, &message, sizeof message);
}

bool job_start(struct job *job, job_writer *writer, void *request, const char *path, bool replace)
{
    *job = (struct job){.path = memory_text(path)};
    if (!draft_open(&job->draft, job->path, replace, &job->error) ||
        !draft_make_seekable(&job->draft, &job->error))
        return false;
    if (!child_start(&job->child, run_child, &(struct work){writer, request}, &job->draft))
        return error_set(&job->error, STATUS_FAILED, "cannot start the job: %s", strerror(errno));
    return true;
}

static void end_with_result(struct job *job, const struct message *last)
{
    child_end(&job->child);
    job->error = last->error;
    if (last->kind == MESSAGE_FAILED) {
        error_blame(&job->error, "cannot write %s", job->path);
        return;
    }
    job->run_failed = last->error.status == STATUS_FAILED;
    job->written = draft_commit(&job->draft, &job->error);
}

bool job_listen(struct job *job)
{
    struct message message;
    if (!child_receive(&job->child, &message, sizeof message))
        return error_set(&job->error, STATUS_FAILED, "cannot write %s: the job was ended (%s)",
                         job->path, child_end(&job->child));
    switch (message.kind) {
    case MESSAGE_PROGRESS:
        job->fraction = message.fraction;
        return true;
    case MESSAGE_NOTE:
        lines_add(&job->notes, "%s", message.error.message);
        return true;
    default:
        end_with_result(job, &message);
        return false;
    }
}

bool job_finish(struct job *job, const char *task, struct progress *progress)
{
    while (progress_continue(progress, task, job->fraction)) {
        if (child_wait(&job->child, POLL_MILLISECONDS) && !job_listen(job))
            return job->written;
    }
    return error_set_cancelled(&job->error);
}

void job_free(struct job *job)
{
    child_end(&job->child);
    draft_discard(&job->draft);
    lines_free(&job->notes);
    free(job->path);
}
