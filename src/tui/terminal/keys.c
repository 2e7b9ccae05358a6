#include "tui/terminal/keys.h"

#include <curses.h>
#include <string.h>

#include "base/text.h"

enum { PASTE_PATIENCE_MILLISECONDS = 500, SEQUENCE_PATIENCE_MILLISECONDS = 20 };

static const struct {
    int curses;
    uint32_t code;
} named_keys[] = {
    {KEY_UP, PRESS_UP},       {KEY_DOWN, PRESS_DOWN},     {KEY_LEFT, PRESS_LEFT},
    {KEY_RIGHT, PRESS_RIGHT}, {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN},
    {KEY_HOME, PRESS_HOME},   {KEY_END, PRESS_END},       {KEY_BTAB, PRESS_BACK_TAB},
    {KEY_DC, PRESS_DELETE},   {KEY_F(1), PRESS_HELP},     {KEY_BACKSPACE, PRESS_BACKSPACE},
    {'\b', PRESS_BACKSPACE},  {127, PRESS_BACKSPACE},     {KEY_ENTER, PRESS_ENTER},
    {'\r', PRESS_ENTER},      {KEY_F(9), PRESS_F9},       {0, PRESS_OTHER},
};

/* Sequences that terminals send whatever their terminfo says; the keypad's among them. */
static const struct {
    const char *sequence;
    uint32_t code;
} sequences[] = {
    {"\033[200~", PRESS_PASTE},
    {"\033[<", PRESS_CLICK},
    {"\033[M", PRESS_CLICK},
    {"\033OM", PRESS_ENTER},
    {"\033Ok", '+'},
    {"\033Om", '-'},
    {"\033Oj", '*'},
    {"\033Oo", '/'},
    {"\033On", '.'},
    {"\033Op", '0'},
    {"\033Oq", '1'},
    {"\033Or", '2'},
    {"\033Os", '3'},
    {"\033Ot", '4'},
    {"\033Ou", '5'},
    {"\033Ov", '6'},
    {"\033Ow", '7'},
    {"\033Ox", '8'},
    {"\033Oy", '9'},
    {"\033[A", PRESS_UP},
    {"\033[B", PRESS_DOWN},
    {"\033[C", PRESS_RIGHT},
    {"\033[D", PRESS_LEFT},
    {"\033[H", PRESS_HOME},
    {"\033[1~", PRESS_HOME},
    {"\033[F", PRESS_END},
    {"\033[4~", PRESS_END},
    {"\033[1;5D", PRESS_WORD_LEFT},
    {"\033[1;5C", PRESS_WORD_RIGHT},
    {"\033[1;3D", PRESS_WORD_LEFT},
    {"\033[1;3C", PRESS_WORD_RIGHT},
};

enum { FIRST_OWN_KEY = KEY_MAX + 1000 };

void keys_learn(void)
{
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        define_key(sequences[i].sequence, 0);
        define_key(sequences[i].sequence, FIRST_OWN_KEY + (int)i);
    }
}

static int wait_for_byte(int milliseconds)
{
    timeout(milliseconds);
    int byte = getch();
    nodelay(stdscr, TRUE);
    return byte;
}

static void read_paste(struct buffer *paste)
{
    static const char end[] = "\033[201~";
    struct buffer bytes = {0};
    keypad(stdscr, FALSE);
    for (int byte; (byte = wait_for_byte(PASTE_PATIENCE_MILLISECONDS)) != ERR;) {
        if (byte > 0 && byte <= 0xFF)
            buffer_add_char(&bytes, (char)byte);
        if (byte == '~' && bytes.length >= strlen(end) &&
            strcmp(bytes.data + bytes.length - strlen(end), end) == 0) {
            buffer_cut(&bytes, bytes.length - strlen(end));
            break;
        }
    }
    keypad(stdscr, TRUE);
    buffer_cut(paste, 0);
    for (size_t at = 0; at < bytes.length;)
        text_add_code(paste, text_next(bytes.data, &at));
    buffer_free(&bytes);
}

static uint32_t read_character(int first)
{
    char bytes[5] = {(char)first};
    /* The first byte of a UTF-8 character gives its length. */
    int length = 1 + (first >= 0xC0) + (first >= 0xE0) + (first >= 0xF0);
    for (int i = 1; i < length; i++)
        bytes[i] = (char)wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS);
    size_t at = 0;
    uint32_t code = text_next(bytes, &at);
    return code == TEXT_INVALID ? PRESS_OTHER : code;
}

/* Parameters and modifiers, then one final byte (ECMA-48, 5.4). */
static void skip_sequence(void)
{
    int byte = wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS);
    /* The Linux console's function keys are ESC [ [ and a letter. */
    if (byte == '[')
        byte = wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS);
    while (byte >= ' ' && byte < '@')
        byte = wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS);
}

/* A terminal's report: any text, up to BEL or ESC \. False if no text follows, as after Alt-]. */
static bool skip_control_string(void)
{
    int byte = getch();
    if (byte == ERR)
        return false;
    while (byte != ERR && byte != '\a' && byte != PRESS_ESCAPE)
        byte = wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS);
    if (byte == PRESS_ESCAPE)
        wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS);
    return true;
}

/* The rest of a sequence that nobody knows must not run as commands. */
static uint32_t read_escape(void)
{
    int byte = getch();
    if (byte == '[' || byte == 'O') {
        skip_sequence();
        return PRESS_OTHER;
    }
    bool opens_string = byte == ']' || byte == 'P' || byte == '_' || byte == '^';
    if (opens_string && skip_control_string())
        return PRESS_OTHER;
    if (byte != ERR)
        ungetch(byte);
    return PRESS_ESCAPE;
}

/* Button, column and row follow: as numbers after ESC [ <, or as three bytes after ESC [ M. */
static void read_mouse(struct key *key, bool as_numbers)
{
    enum {
        BYTE_OFFSET = 32,
        MODIFIERS = 4 | 8 | 16,
        WHEEL_UP = 64,
        WHEEL_DOWN = 65,
        LARGEST = 9999
    };
    int parts[3] = {0}, byte = 'M';
    for (int i = 0; i < 3; i++) {
        if (!as_numbers)
            parts[i] = wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS) - BYTE_OFFSET;
        while (as_numbers && (byte = wait_for_byte(SEQUENCE_PATIENCE_MILLISECONDS)) >= '0' &&
               byte <= '9')
            parts[i] = parts[i] < LARGEST ? 10 * parts[i] + byte - '0' : LARGEST;
    }
    int button = byte == 'M' ? parts[0] & ~MODIFIERS : -1;
    *key = (struct key){.code = PRESS_OTHER, .y = parts[2] - 1, .x = parts[1] - 1};
    if (button == 0)
        key->code = PRESS_CLICK;
    else if (button == WHEEL_UP)
        key->code = PRESS_WHEEL_UP;
    else if (button == WHEEL_DOWN)
        key->code = PRESS_WHEEL_DOWN;
}

bool keys_read(struct key *key, struct buffer *paste)
{
    int input = getch();
    if (input == ERR)
        return false;
    *key = (struct key){.code = PRESS_OTHER};
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (named_keys[i].curses == input) {
            key->code = named_keys[i].code;
            return true;
        }
    }
    if (input >= FIRST_OWN_KEY && input < FIRST_OWN_KEY + (int)COUNT_OF(sequences))
        key->code = sequences[input - FIRST_OWN_KEY].code;

    else if (input == PRESS_ESCAPE)
        key->code = read_escape();
    else if (input <= 0xFF)
        key->code = read_character(input);
    if (key->code == PRESS_CLICK)
        read_mouse(key, strchr(sequences[input - FIRST_OWN_KEY].sequence, '<'));
    if (key->code == PRESS_PASTE) {
        read_paste(paste);
        key->text = buffer_text(paste);
    }
    return true;
}
