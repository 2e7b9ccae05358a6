#include "system/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "base/memory.h"

static const int enders[] = {SIGHUP, SIGTERM, SIGINT, SIGQUIT};

static volatile sig_atomic_t arrived[NSIG];
static int wake_pipe[2] = {-1, -1};

void signals_wake(void)
{
    int saved = errno;
    /* A full pipe is awake already. */
    ssize_t ignored = write(wake_pipe[1], "", 1);
    (void)ignored;
    errno = saved;
}

static void note(int number)
{
    arrived[number] = 1;
    signals_wake();
}

void signals_catch(int number)
{
    struct sigaction action = {.sa_handler = note};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void signals_start(void)
{
    if (pipe(wake_pipe) == 0) {
        for (int end = 0; end < 2; end++) {
            fcntl(wake_pipe[end], F_SETFL, O_NONBLOCK);
            fcntl(wake_pipe[end], F_SETFD, FD_CLOEXEC);
        }
    }
    for (size_t i = 0; i < COUNT_OF(enders); i++) {
        /* One that is ignored already, as under nohup, stays so. */
        if (signal(enders[i], SIG_IGN) != SIG_IGN)
            signals_catch(enders[i]);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool signals_take(int number)
{
    if (!arrived[number])
        return false;
    arrived[number] = 0;
    return true;
}

int signals_ending(void)
{
    for (size_t i = 0; i < COUNT_OF(enders); i++) {
        if (arrived[enders[i]])
            return enders[i];
    }
    return 0;
}

void signals_obey(void)
{
    int number = signals_ending();
    if (number) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

int signals_descriptor(void)
{
    return wake_pipe[0];
}

void signals_drain(void)
{
    char bytes[64];
    while (read(wake_pipe[0], bytes, sizeof bytes) > 0)
        continue;
}
