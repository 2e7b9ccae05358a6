/* Bytes from an open terminal as keys, clicks and pastes. */
#ifndef TUI_TERMINAL_KEYS_H
#define TUI_TERMINAL_KEYS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

/* Characters stand for themselves; these lie beyond Unicode. */
enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 27,
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_BACK_TAB,
    PRESS_BACKSPACE,
    PRESS_DELETE,
    PRESS_WORD_LEFT,
    PRESS_WORD_RIGHT,
    PRESS_HELP,
    PRESS_F9,
    PRESS_PASTE,
    PRESS_CLICK,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
    PRESS_OTHER,
};
#define PRESS_CONTROL(letter) ((letter)&0x1F)

struct key {
    uint32_t code;
    int y, x;         /* of a click */
    const char *text; /* of a paste, in UTF-8; valid until the next key */
};

/* Sets up the keys that terminfo does not know. */
void keys_learn(void);
/* Never waits, except inside a sequence or a paste. False when no key is there. The text of a paste
 * is put in the caller's buffer. */
bool keys_read(struct key *key, struct buffer *paste);

#endif
