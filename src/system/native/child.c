#include "system/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "system/fatal.h"
#include "system/file.h"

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

bool child_start(struct child *child, child_body *body, void *context, const struct draft *draft)
{
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    /* They are our own: no program that we start gets them, and no draft takes them for inherited.
     */
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    *child = (struct child){.id = fork(), .channel = ends[0]};
    if (child->id == 0) {
        close(ends[0]);
        prepare_child();
        body(context, draft, ends[1]);
    }
    int cause = errno;
    close(ends[1]);
    if (child->id < 0)
        close(ends[0]);
    errno = cause;
    return child->id > 0;
}

bool child_wait(const struct child *child, int milliseconds)
{
    struct pollfd channel = {.fd = child->channel, .events = POLLIN};
    return poll(&channel, 1, milliseconds) > 0;
}

bool child_receive(const struct child *child, void *message, size_t size)
{
    for (size_t got = 0; got < size;) {
        ssize_t count = read(child->channel, (char *)message + got, size - got);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        if (count > 0)
            got += (size_t)count;
    }
    return true;
}

/* A child that has ended already keeps the status that it ended with. If no signal did that, it
 * left as the program does when memory runs out. */
const char *child_end(struct child *child)
{
    int status = 0;
    if (child->id > 0) {
        kill(child->id, SIGKILL);
        while (waitpid(child->id, &status, 0) < 0 && errno == EINTR)
            continue;
        close(child->channel);
    }
    *child = (struct child){.channel = -1};
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "out of memory";
}

bool child_send(int parent, const void *message, size_t size)
{
    return file_send(parent, message, size);
}

/* Not exit: buffers and exit handlers are copies of the parent's. */
void child_exit(int parent, const void *message, size_t size)
{
    _exit(!file_send(parent, message, size));
}
