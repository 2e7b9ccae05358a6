#include "system/process.h"

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/buffer.h"
#include "system/signals.h"

enum { SPARE_DESCRIPTORS = 32 };

long process_id(void)
{
    return getpid();
}

bool process_allow_open_files(int count)
{
    struct rlimit limit;
    rlim_t needed = (rlim_t)count + SPARE_DESCRIPTORS;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return false;
    if (limit.rlim_cur >= needed)
        return true;
    limit.rlim_cur = needed;
    return setrlimit(RLIMIT_NOFILE, &limit) == 0;
}

int process_run_editor(const char *editor, const char *path)
{
    struct buffer command = {0};
    /* The keyboard's signals reach the shell too. If one ended it, the text would be taken back
     * while the editor still had it. */
    buffer_format(&command, "trap : INT QUIT; %s \"$1\"", editor);
    signal(SIGTSTP, SIG_DFL);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGPIPE, SIG_DFL);
        signal(SIGXFSZ, SIG_DFL);
        execl("/bin/sh", "sh", "-c", command.data, "sh", path, (char *)NULL);
        _exit(COMMAND_NOT_FOUND);
    }
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
        if (signals_ending() == SIGTERM || signals_ending() == SIGHUP)
            kill(child, signals_ending());
    }
    signals_catch(SIGTSTP);
    /* Ctrl-C and Ctrl-\ were meant for the editor. */
    signals_take(SIGINT);
    signals_take(SIGQUIT);
    buffer_free(&command);
    if (child > 0 && WIFSIGNALED(status))
        return KILLED_BY_SIGNAL + WTERMSIG(status);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
