/* The one table of actions: their keys, where they apply, and their help. It feeds the key
 * handler, the hints and the help view, and a test holds the manual to it. */
#ifndef TUI_STATE_ACTION_H
#define TUI_STATE_ACTION_H

#include <stdint.h>

#include "base/buffer.h"

/* Where the keys are going: one flag for each view, and one for the pane of values. */
enum place {
    IN_TABLE = 1 << 0,
    IN_COMPARE = 1 << 1,
    IN_PLOT = 1 << 2,
    IN_HELP = 1 << 3,
    IN_PICKER = 1 << 4,
    IN_PANE = 1 << 5,
    IN_EDITOR = 1 << 6,
    IN_ANALYSIS = 1 << 7,
    IN_FIT = 1 << 8,
};

enum action {
    ACTION_NONE,
    ACTION_UP,
    ACTION_DOWN,
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_PAGE_UP,
    ACTION_PAGE_DOWN,
    ACTION_FIRST,
    ACTION_LAST,
    ACTION_NEXT_CELL,
    ACTION_GO_TO_TIME,
    ACTION_NEXT_PEAK,
    ACTION_PREVIOUS_PEAK,
    ACTION_PRACTISE,
    ACTION_NEXT_CASE,
    ACTION_PREVIOUS_CASE,
    ACTION_CASE_NUMBER,
    ACTION_SIDE_BY_SIDE,
    ACTION_ADD_CASE,
    ACTION_DUPLICATE_CASE,
    ACTION_CASE_FROM_ROW,
    ACTION_RENAME_CASE,
    ACTION_DELETE_CASE,
    ACTION_LARGER_STEP,
    ACTION_SMALLER_STEP,
    ACTION_METHOD,
    ACTION_FEWER_DECIMALS,
    ACTION_MORE_DECIMALS,
    ACTION_COMPARE,
    ACTION_ADD_LARGER,
    ACTION_ADD_SMALLER,
    ACTION_ADD_METHOD,
    ACTION_ALL_METHODS,
    ACTION_TYPE_RUN,
    ACTION_DROP_RUN,
    ACTION_SHOW_ERRORS,
    ACTION_NEXT_VARIABLE,
    ACTION_ADOPT_RUN,
    ACTION_PLOT,
    ACTION_CHOOSE_COLUMNS,
    ACTION_SCALE,
    ACTION_ACROSS,
    ACTION_UPWARDS,
    ACTION_TRUTH,
    ACTION_NULLCLINES,
    ACTION_DIRECTIONS,
    ACTION_EQUILIBRIA,
    ACTION_ALL_CASES,
    ACTION_PLOT_RUNS,
    ACTION_EDIT_VALUE,
    ACTION_VALUES,
    ACTION_NUDGE_UP,
    ACTION_NUDGE_DOWN,
    ACTION_REACH,
    ACTION_EDITOR,
    ACTION_OUTSIDE_EDITOR,
    ACTION_CUT_LINE,
    ACTION_CUT_WORD,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_SAVE,
    ACTION_SAVE_AS,
    ACTION_NEXT_OBSERVATION,
    ACTION_PREVIOUS_OBSERVATION,
    ACTION_LOAD_DATA,
    ACTION_FIT,
    ACTION_TICK,
    ACTION_FIT_TARGET,
    ACTION_START_FIT,
    ACTION_NEXT_REMARK,
    ACTION_TABLES,
    ACTION_ANALYSIS,
    ACTION_OPEN,
    ACTION_BACK,
    ACTION_EXPORT,
    ACTION_HELP,
    ACTION_REDRAW,
    ACTION_QUIT,
    ACTION_COUNT,
};

enum { MOST_ACTION_KEYS = 10 }; /* with the 0 that ends them */

struct action_spec {
    const char *group; /* set on the first action under a heading */
    const char *label; /* its keys, as the help and the manual write them */
    uint32_t keys[MOST_ACTION_KEYS];
    unsigned places;
    const char *help;
};

/* As it is in this host: a page has other keys or words for some. One that the host lacks has
 * no keys, and an empty label. */
struct action_spec action_spec(enum action action);

enum action action_for(uint32_t key, unsigned place);
/* The first key that does the action in that place, or 0. */
uint32_t action_key(enum action action, unsigned place);
/* The first key of its label, for a message. */
void action_add_key_label(enum action action, struct buffer *out);
void action_add_help(enum action action, struct buffer *out);

/* A line of hints is a list of these, most wanted first, ending with one that has no text. */
struct hint {
    enum action action;
    const char *text;
    /* NULL for the action's first; or several, as key_hints.h reads them. A click on one of them
     * presses it, and a click on the text does the action. */
    const char *keys;
};

#endif
