#include "system/job.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "system/fatal.h"
#include "system/file.h"

/* How long the parent waits for a message before it looks whether it should stop. */
enum { POLL_MILLISECONDS = 100 };
/* Progress is sent no more often than anyone could read it. */
static const double progress_seconds = 0.05;

/* What the child sends down the pipe. Both ends are the same program, so it goes as raw bytes. */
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
    return file_send(parent->channel, &message, sizeof message);
}

static void prepare_child(void)
{
    /* The parent's handlers would restore its terminal, or wake its event loop. */
    static const int caught_by_parent[] = {SIGTERM, SIGHUP, SIGWINCH, SIGCONT};
    for (size_t i = 0; i < COUNT_OF(caught_by_parent); i++)
        signal(caught_by_parent[i], SIG_DFL);
    for (int i = 0; i < FATAL_SIGNAL_COUNT; i++)
        signal(fatal_signals[i], SIG_DFL);
    /* The keyboard's signals are the parent's to act on. */
    signal(SIGINT, SIG_IGN);
    signal(SIGQUIT, SIG_IGN);
    signal(SIGTSTP, SIG_IGN);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    /* A library's own complaints would land in the middle of the screen. */
    int nowhere = open("/dev/null", O_WRONLY);
    if (nowhere >= 0)
        dup2(nowhere, STDERR_FILENO);
}

static _Noreturn void run_child(const struct job *job, job_writer *writer, void *request,
                                int channel)
{
    prepare_child();
    struct parent_link parent = {.channel = channel};
    struct progress progress = {.report = send_progress, .context = &parent};
    struct job_result result = {0};
    writer(request, &job->draft, &progress, &result);
    struct message message = {.kind = MESSAGE_NOTE};
    for (size_t i = 0; i < result.notes.count; i++) {
        error_set(&message.error, STATUS_DONE, "%s", result.notes.items[i]);
        file_send(channel, &message, sizeof message);
    }
    message = (struct message){.kind = result.written ? MESSAGE_DONE : MESSAGE_FAILED,
                               .error = result.error};
    if (result.written)
        message.error.status = result.run_failed ? STATUS_FAILED : STATUS_DONE;
    /* Not exit: buffers and exit handlers are copies of the parent's. */
    _exit(!file_send(channel, &message, sizeof message));
}

bool job_start(struct job *job, job_writer *writer, void *request, const char *path, bool replace)
{
    *job = (struct job){.channel = -1, .path = memory_text(path)};
    int ends[2];
    if (!draft_open(&job->draft, job->path, replace, &job->error) ||
        !draft_make_seekable(&job->draft, &job->error))
        return false;
    if (pipe(ends) != 0)
        return error_set(&job->error, STATUS_FAILED, "cannot start the job: %s", strerror(errno));
    /* They are our own: no program that we start gets them, and no draft takes them for inherited.
     */
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    job->channel = ends[0];
    job->child = fork();
    if (job->child == 0) {
        close(ends[0]);
        run_child(job, writer, request, ends[1]);
    }
    int cause = errno;
    close(ends[1]);
    if (job->child < 0)
        return error_set(&job->error, STATUS_FAILED, "cannot start the job: %s", strerror(cause));
    return true;
}

/* Returns its wait status. A child that has ended already keeps the status that it ended with. */
static int end_child(struct job *job)
{
    int status = 0;
    if (job->child > 0) {
        kill(job->child, SIGKILL);
        while (waitpid(job->child, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    job->child = 0;
    return status;
}

static bool receive(int channel, struct message *message)
{
    for (size_t got = 0; got < sizeof *message;) {
        ssize_t count = read(channel, (char *)message + got, sizeof *message - got);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        if (count > 0)
            got += (size_t)count;
    }
    return true;
}

/* With no last message, the child was killed, or it left as the program does when memory runs out.
 */
static void end_without_result(struct job *job)
{
    int status = end_child(job);
    const char *cause = WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "out of memory";
    error_set(&job->error, STATUS_FAILED, "cannot write %s: the job was ended (%s)", job->path,
              cause);
}

static void end_with_result(struct job *job, const struct message *last)
{
    end_child(job);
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
    if (!receive(job->channel, &message)) {
        end_without_result(job);
        return false;
    }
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
    struct pollfd channel = {.fd = job->channel, .events = POLLIN};
    while (progress_continue(progress, task, job->fraction)) {
        bool has_message = poll(&channel, 1, POLL_MILLISECONDS) > 0;
        if (has_message && !job_listen(job))
            return job->written;
    }
    return error_set_cancelled(&job->error);
}

void job_free(struct job *job)
{
    end_child(job);
    if (job->channel >= 0)
        close(job->channel);
    draft_discard(&job->draft);
    lines_free(&job->notes);
    free(job->path);
}
