#include "system/tty.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/memory.h"
#include "system/signals.h"

/* Global, as a signal handler restores them. */
static struct termios first_modes;

bool tty_is_terminal(int descriptor)
{
    return isatty(descriptor);
}

struct tty_size tty_size(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0)
        return (struct tty_size){0};
    return (struct tty_size){size.ws_row, size.ws_col};
}

/* The model may have come down standard input, so keys come from the terminal itself. */
static bool attach_keyboard(void)
{
    if (isatty(STDIN_FILENO))
        return true;
    int keyboard = open("/dev/tty", O_RDWR);
    bool attached = keyboard >= 0 && dup2(keyboard, STDIN_FILENO) >= 0;
    if (keyboard > STDIN_FILENO)
        close(keyboard);
    return attached;
}

bool tty_attach(void)
{
    if (!attach_keyboard())
        return false;
    tcgetattr(STDIN_FILENO, &first_modes);
    signals_catch(SIGWINCH);
    signals_catch(SIGTSTP);
    signals_catch(SIGCONT);
    return true;
}

void tty_pass_control_keys(void)
{
    struct termios modes;
    if (tcgetattr(STDIN_FILENO, &modes) != 0)
        return;
    modes.c_iflag &= ~(tcflag_t)IXON;
    modes.c_lflag &= ~(tcflag_t)IEXTEN;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

void tty_restore(void)
{
    tcsetattr(STDIN_FILENO, TCSANOW, &first_modes);
}

enum tty_change tty_follow_signals(void (*leave)(void))
{
    bool stopped = signals_take(SIGTSTP);
    if (stopped) {
        leave();
        signal(SIGTSTP, SIG_DFL);
        raise(SIGTSTP);
        signals_catch(SIGTSTP);
    }
    bool continued = signals_take(SIGCONT) || stopped, resized = signals_take(SIGWINCH);
    if (continued)
        return TTY_CONTINUED;
    return resized ? TTY_RESIZED : TTY_UNCHANGED;
}

struct tty_news tty_wait(int channel, int milliseconds)
{
    enum { KEYBOARD, SIGNALS, JOB };
    struct pollfd watched[] = {
        [KEYBOARD] = {.fd = STDIN_FILENO, .events = POLLIN},
        [SIGNALS] = {.fd = signals_descriptor(), .events = POLLIN},
        [JOB] = {.fd = channel, .events = POLLIN},
    };
    if (poll(watched, COUNT_OF(watched), milliseconds) <= 0)
        return (struct tty_news){0};
    if (watched[SIGNALS].revents)
        signals_drain();
    return (struct tty_news){.keys = watched[KEYBOARD].revents & POLLIN,
                             .message = watched[JOB].revents,
                             .hung_up = watched[KEYBOARD].revents & (POLLHUP | POLLERR | POLLNVAL)};
}
