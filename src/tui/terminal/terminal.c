#include "tui/terminal/terminal.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "system/file.h"
#include "system/signals.h"
#include "tui/terminal/keys.h"

enum { ESCAPE_MILLISECONDS = 25 };

/* Bracketed paste, and the mouse in both its encodings. Older terminfo has neither, and older
 * ncurses cannot report the wheel, so keys.c reads them itself. */
static const char modes_on[] = "\033[?2004h\033[?1000h\033[?1006h",
                  modes_off[] = "\033[?1006l\033[?1000l\033[?2004l";

static const char *capability(const char *name)
{
    const char *value = tigetstr(name);
    return value && (intptr_t)value != -1 ? value : "";
}

/* A terminal that speaks ANSI either obeys or ignores it. */
static void send_mode(const char *sequence)
{
    if (strncmp(capability("cup"), "\033[", 2) == 0)
        file_send(STDOUT_FILENO, sequence, strlen(sequence));
}

static void prepare_rescue(struct terminal *terminal)
{
    snprintf(terminal->farewell, sizeof terminal->farewell, "\033[m%s%s%s%s", modes_off,
             capability("rmkx"), capability("cnorm"), capability("rmcup"));
}

void terminal_rescue(const struct terminal *terminal)
{
    file_send(STDOUT_FILENO, terminal->farewell, strlen(terminal->farewell));
    tcsetattr(terminal->descriptor, TCSANOW, &terminal->first_modes);
}

/* Colours lie on the terminal's own background, and never carry a meaning alone. */
static void choose_inks(struct terminal *terminal)
{
    static const struct {
        attr_t attributes;
        short color;
    } inks[INK_COUNT] = {
        [INK_PLAIN] = {A_NORMAL, -1},
        [INK_BOLD] = {A_BOLD, -1},
        [INK_QUIET] = {A_DIM, -1},
        [INK_BAR] = {A_REVERSE, -1},
        [INK_CURSOR] = {A_REVERSE | A_BOLD, -1},
        [INK_READ] = {A_UNDERLINE | A_BOLD, COLOR_CYAN},
        [INK_ERROR] = {A_BOLD, COLOR_RED},
        [INK_FAULT] = {A_REVERSE | A_UNDERLINE, COLOR_RED},
        [INK_KEY] = {A_BOLD, -1},
        [INK_SERIES] = {A_NORMAL, COLOR_GREEN},
        {A_NORMAL, COLOR_MAGENTA},
        {A_NORMAL, COLOR_CYAN},
        {A_NORMAL, COLOR_RED},
        {A_NORMAL, COLOR_BLUE},
        {A_NORMAL, -1},
    };
    const char *no_color = getenv("NO_COLOR");
    bool colored = !(no_color && *no_color) && has_colors() && start_color() == OK &&
                   use_default_colors() == OK;
    for (int i = 0; i < INK_COUNT; i++) {
        terminal->attributes[i] = inks[i].attributes;
        if (colored && inks[i].color >= 0 && init_pair((short)i, inks[i].color, -1) == OK)
            terminal->attributes[i] |= (unsigned long)COLOR_PAIR(i);
    }
}

static void set_modes(const struct terminal *terminal)
{
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    if (!getenv("ESCDELAY"))
        set_escdelay(ESCAPE_MILLISECONDS);

    /* Ctrl-S saves, so it must not stop the output. */
    struct termios modes;
    if (tcgetattr(terminal->descriptor, &modes) == 0) {
        modes.c_iflag &= ~(tcflag_t)IXON;
        modes.c_lflag &= ~(tcflag_t)IEXTEN;
        tcsetattr(terminal->descriptor, TCSANOW, &modes);
        def_prog_mode();
    }
    keys_learn();
    send_mode(modes_on);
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

bool terminal_open(struct terminal *terminal, bool ascii, struct error *error)
{
    static const char way_out[] = "'eulertab table' prints the rows without one";
    const char *named = getenv("TERM"), *type = named ? named : "";
    /* The Linux console and real DEC terminals lack braille and the block characters. */
    *terminal = (struct terminal){.descriptor = STDIN_FILENO,
                                  .ascii = ascii || strncmp(type, "linux", 5) == 0 ||
                                           strncmp(type, "vt", 2) == 0};
    if (!attach_keyboard())
        return error_set(error, STATUS_FAILED, "there is no terminal to read keys from; %s",
                         way_out);

    tcgetattr(terminal->descriptor, &terminal->first_modes);
    /* Caught before newterm, so that ncurses leaves them to us. */
    signals_catch(SIGWINCH);
    signals_catch(SIGTSTP);
    signals_catch(SIGCONT);
    terminal->screen = newterm(NULL, stdout, stdin);
    if (!terminal->screen || !capability("cup")[0]) {
        if (terminal->screen) {
            endwin();
            delscreen(terminal->screen);
        }
        return error_set(error, STATUS_FAILED,
                         "TERM='%s' is not a terminal that can show the table; %s", type, way_out);
    }
    prepare_rescue(terminal);
    choose_inks(terminal);
    set_modes(terminal);
    getmaxyx(stdscr, terminal->height, terminal->width);
    return true;
}

void terminal_leave(struct terminal *terminal)
{
    (void)terminal;
    send_mode(modes_off);
    endwin();
}

static void fit_window(struct terminal *terminal)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0) {
        errno = 0;
        /* A failure leaves the windows half resized, and unsafe to draw on. */
        if (resize_term(size.ws_row, size.ws_col) == ERR && errno == ENOMEM)
            memory_run_out();
    }
    getmaxyx(stdscr, terminal->height, terminal->width);
    clearok(curscr, TRUE);
}

void terminal_return(struct terminal *terminal)
{
    reset_prog_mode();
    refresh();
    send_mode(modes_on);
    fit_window(terminal);
}

bool terminal_follow_signals(struct terminal *terminal)
{
    bool stopped = signals_take(SIGTSTP);
    if (stopped) {
        terminal_leave(terminal);
        signal(SIGTSTP, SIG_DFL);
        raise(SIGTSTP);
        signals_catch(SIGTSTP);
    }
    bool continued = signals_take(SIGCONT) || stopped, resized = signals_take(SIGWINCH);
    if (continued)
        terminal_return(terminal);
    else if (resized)
        fit_window(terminal);
    return continued || resized;
}

void terminal_close(struct terminal *terminal)
{
    terminal_leave(terminal);
    delscreen(terminal->screen);
    buffer_free(&terminal->shown);
}
