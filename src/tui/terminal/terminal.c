#include "tui/terminal/terminal.h"

#include <curses.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "system/file.h"
#include "system/host.h"
#include "system/tty.h"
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
        file_send(STANDARD_OUTPUT, sequence, strlen(sequence));
}

static void prepare_rescue(struct terminal *terminal)
{
    snprintf(terminal->farewell, sizeof terminal->farewell, "\033[m%s%s%s%s", modes_off,
             capability("rmkx"), capability("cnorm"), capability("rmcup"));
}

void terminal_rescue(const struct terminal *terminal)
{
    file_send(STANDARD_OUTPUT, terminal->farewell, strlen(terminal->farewell));
    tty_restore();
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

static void set_modes(void)
{
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    /* Where it finds no terminal's modes, ncurses takes the line for one of seven bits. */
    if (host_is_page())
        meta(stdscr, TRUE);
    if (!getenv("ESCDELAY"))
        set_escdelay(ESCAPE_MILLISECONDS);

    /* Ctrl-S saves, so it must not stop the output. */
    tty_pass_control_keys();
    def_prog_mode();
    keys_learn();
    send_mode(modes_on);
}

bool terminal_open(struct terminal *terminal, bool ascii, struct error *error)
{
    static const char way_out[] = "'eulertab table' prints the rows without one";
    const char *named = getenv("TERM"), *type = named ? named : "";
    /* The Linux console and real DEC terminals lack braille and the block characters. */
    *terminal = (struct terminal){.ascii = ascii || strncmp(type, "linux", 5) == 0 ||
                                           strncmp(type, "vt", 2) == 0};
    /* Before newterm, so that ncurses leaves the signals to us. */
    if (!tty_attach())
        return error_set(error, STATUS_FAILED, "there is no terminal to read keys from; %s",
                         way_out);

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
    set_modes();
    getmaxyx(stdscr, terminal->height, terminal->width);
    return true;
}

void terminal_leave(void)
{
    send_mode(modes_off);
    endwin();
}

static void fit_window(struct terminal *terminal)
{
    struct tty_size size = tty_size();
    if (size.rows > 0 && size.columns > 0) {
        errno = 0;
        /* A failure leaves the windows half resized, and unsafe to draw on. */
        if (resize_term(size.rows, size.columns) == ERR && errno == ENOMEM)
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
    enum tty_change change = tty_follow_signals(terminal_leave);
    if (change == TTY_CONTINUED)
        terminal_return(terminal);
    else if (change == TTY_RESIZED)
        fit_window(terminal);
    return change != TTY_UNCHANGED;
}

void terminal_close(struct terminal *terminal)
{
    terminal_leave();
    delscreen(terminal->screen);
    buffer_free(&terminal->shown);
}
