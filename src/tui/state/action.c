#include "tui/state/action.h"

#include <string.h>

#include "system/host.h"
#include "tui/state/method_words.h"
#include "tui/terminal/keys.h"

enum {
    IN_ROWS = IN_TABLE | IN_COMPARE | IN_PLOT,
    IN_ONE_RUN = IN_TABLE | IN_PLOT | IN_ANALYSIS,
    IN_VIEWS = IN_ROWS | IN_ANALYSIS,
    IN_EDITING = IN_VIEWS | IN_PANE | IN_EDITOR | IN_FIT,
    IN_LISTS = IN_VIEWS | IN_HELP | IN_PICKER | IN_PANE | IN_FIT,
};

/* Stands in the help for the name of the adaptive method. */
#define ADAPTIVE_METHOD "{adaptive}"

/* Where a key is listed twice for one place, the first wins. An action with no place is here for
 * the help alone: text_field.h takes its keys. */
/* clang-format off */
static const struct action_spec specs[ACTION_COUNT] = {
    [ACTION_UP] = {"Moving", "Up, k", {PRESS_UP, 'k'}, IN_LISTS, "the row above"},
    [ACTION_DOWN] = {0, "Down, j", {PRESS_DOWN, 'j'}, IN_LISTS, "the row below"},
    [ACTION_LEFT] = {0, "Left, h", {PRESS_LEFT, 'h'}, IN_ROWS, "the column to the left"},
    [ACTION_RIGHT] = {0, "Right, l", {PRESS_RIGHT, 'l'}, IN_ROWS, "the column to the right"},
    [ACTION_PAGE_UP] = {0, "PgUp", {PRESS_PAGE_UP}, IN_LISTS, "a page up"},
    [ACTION_PAGE_DOWN] = {0, "PgDn", {PRESS_PAGE_DOWN}, IN_LISTS, "a page down"},
    [ACTION_FIRST] = {0, "Home, g", {PRESS_HOME, 'g'}, IN_LISTS, "the first row"},
    [ACTION_LAST] = {0, "End, G", {PRESS_END, 'G'}, IN_LISTS, "the last row"},
    [ACTION_NEXT_CELL] = {0, "Space", {' '}, IN_TABLE, "the next cell in the order of computing"},
    [ACTION_GO_TO_TIME] = {0, "t", {'t'}, IN_ROWS, "go to a time, or to where a value is reached"},
    [ACTION_NEXT_PEAK] = {0, "n", {'n'}, IN_TABLE | IN_PLOT, "the next peak or trough"},
    [ACTION_PREVIOUS_PEAK] = {0, "N", {'N'}, IN_TABLE | IN_PLOT, "the peak or trough before"},
    [ACTION_PRACTISE] = {0, "P", {'P'}, IN_TABLE, "practise: hide the cells ahead, and type each in turn"},

    [ACTION_NEXT_CASE] = {"Cases", "Tab", {PRESS_TAB}, IN_VIEWS | IN_PANE, "the next case"},
    [ACTION_PREVIOUS_CASE] = {0, "Shift-Tab", {PRESS_BACK_TAB}, IN_VIEWS | IN_PANE, "the case before"},
    [ACTION_CASE_NUMBER] = {0, "1-9", {'1', '2', '3', '4', '5', '6', '7', '8', '9'}, IN_VIEWS, "that case"},
    [ACTION_SIDE_BY_SIDE] = {0, "C", {'C'}, IN_TABLE, "all cases side by side in the table"},
    [ACTION_ADD_CASE] = {0, "A", {'A'}, IN_VIEWS, "add a case"},
    [ACTION_DUPLICATE_CASE] = {0, "D", {'D'}, IN_VIEWS, "duplicate this case, with its own parameters"},
    [ACTION_CASE_FROM_ROW] = {0, "F", {'F'}, IN_TABLE | IN_PLOT, "start a new case from the row under the cursor"},
    [ACTION_RENAME_CASE] = {0, "R", {'R'}, IN_VIEWS, "rename this case"},
    [ACTION_DELETE_CASE] = {0, "X", {'X'}, IN_VIEWS, "delete this case"},

    [ACTION_LARGER_STEP] = {"Step and method", "+", {'+', '='}, IN_ONE_RUN, "the next larger step of 1, 2, 5 (" ADAPTIVE_METHOD ": rtol times 10)"},
    [ACTION_SMALLER_STEP] = {0, "-", {'-', '_'}, IN_ONE_RUN, "the next smaller step"},
    [ACTION_METHOD] = {0, "m", {'m'}, IN_ONE_RUN | IN_PANE, "choose the method from a list"},
    [ACTION_FEWER_DECIMALS] = {0, "[", {'['}, IN_VIEWS, "fewer decimals"},
    [ACTION_MORE_DECIMALS] = {0, "]", {']'}, IN_VIEWS, "more decimals"},

    [ACTION_COMPARE] = {"Comparing", "c", {'c'}, IN_VIEWS | IN_PANE, "compare step sizes with the true solution; there:"},
    [ACTION_ADD_LARGER] = {0, "+", {'+', '='}, IN_COMPARE, "add a run with a larger step"},
    [ACTION_ADD_SMALLER] = {0, "-", {'-', '_'}, IN_COMPARE, "add a run with a smaller step"},
    [ACTION_ADD_METHOD] = {0, "m", {'m'}, IN_COMPARE, "add a run with a method from the list"},
    [ACTION_ALL_METHODS] = {0, "M", {'M'}, IN_COMPARE, "compare euler, heun, midpoint and rk4 at the selected step"},
    [ACTION_TYPE_RUN] = {0, "i", {'i'}, IN_COMPARE, "add a run by typing its step, its method or both"},
    [ACTION_DROP_RUN] = {0, "d, Delete", {'d', PRESS_DELETE}, IN_COMPARE, "drop the selected run"},
    [ACTION_SHOW_ERRORS] = {0, "r", {'r'}, IN_COMPARE, "switch between values and errors"},
    [ACTION_NEXT_VARIABLE] = {0, "w", {'w'}, IN_COMPARE, "the next variable"},
    [ACTION_ADOPT_RUN] = {0, "Enter", {PRESS_ENTER}, IN_COMPARE, "use the selected run in the table"},

    [ACTION_PLOT] = {"Plotting", "p", {'p'}, IN_VIEWS | IN_PANE | IN_FIT, "plot; again for the model's next figure, or the phase plane; there:"},
    [ACTION_CHOOSE_COLUMNS] = {0, "y", {'y'}, IN_PLOT, "type the columns to plot, as in: y against x"},
    [ACTION_SCALE] = {0, "L", {'L'}, IN_PLOT, "one scale, separate scales, or a log scale"},
    [ACTION_ACROSS] = {0, "w", {'w'}, IN_PLOT, "the next quantity across"},
    [ACTION_UPWARDS] = {0, "W", {'W'}, IN_PLOT, "the next quantity upwards"},
    [ACTION_TRUTH] = {0, "T", {'T'}, IN_PLOT, "the true solution under the computed one"},
    [ACTION_NULLCLINES] = {0, "z", {'z'}, IN_PLOT, "nullclines, where a derivative is zero"},
    [ACTION_DIRECTIONS] = {0, "d", {'d'}, IN_PLOT, "direction arrows, or the slope field"},
    [ACTION_EQUILIBRIA] = {0, "i", {'i'}, IN_PLOT, "equilibria"},
    [ACTION_ALL_CASES] = {0, "C", {'C'}, IN_PLOT, "all cases together"},
    [ACTION_PLOT_RUNS] = {0, "r", {'r'}, IN_PLOT, "the compared runs together"},

    [ACTION_EDIT_VALUE] = {"Editing", "Enter", {PRESS_ENTER}, IN_TABLE | IN_PANE | IN_PICKER, "edit the starting value, equation or event under the cursor"},
    [ACTION_VALUES] = {0, "v", {'v'}, IN_VIEWS | IN_PANE | IN_FIT, "the values: parameters, step, end and method; there:"},
    [ACTION_NUDGE_UP] = {0, "Right, +", {PRESS_RIGHT, '+', '=', 'l'}, IN_PANE, "nudge the value up"},
    [ACTION_NUDGE_DOWN] = {0, "Left", {PRESS_LEFT, 'h'}, IN_PANE, "nudge the value down"},
    [ACTION_REACH] = {0, "C", {'C'}, IN_PANE, "change it in this case alone, or in all (at the prompt: Tab)"},
    [ACTION_EDITOR] = {0, "e", {'e'}, IN_VIEWS | IN_PANE | IN_FIT, "edit the model's whole text"},
    [ACTION_OUTSIDE_EDITOR] = {0, "E, Ctrl-X", {'E', PRESS_CONTROL('X')}, IN_EDITING, "edit it in $VISUAL or $EDITOR"},
    [ACTION_CUT_LINE] = {0, "Ctrl-U", {0}, 0, "while typing, cut to the line's start (Ctrl-K: to its end)"},
    [ACTION_CUT_WORD] = {0, "Ctrl-W", {0}, 0, "while typing, cut a word; Ctrl-Y puts back what was cut"},
    [ACTION_UNDO] = {0, "u, Ctrl-_", {'u', PRESS_CONTROL('_')}, IN_EDITING, "undo"},
    [ACTION_REDO] = {0, "Ctrl-R, U", {PRESS_CONTROL('R'), 'U'}, IN_EDITING, "redo"},
    [ACTION_SAVE] = {0, "s, Ctrl-S", {'s', PRESS_CONTROL('S')}, IN_EDITING, "save the model as a .case file"},
    [ACTION_SAVE_AS] = {0, "S", {'S'}, IN_VIEWS | IN_PANE | IN_FIT, "save it under another name"},

    [ACTION_NEXT_OBSERVATION] = {"Data and fitting", ">", {'>', '.'}, IN_TABLE | IN_PLOT, "the next row with an observation (the full stop does too)"},
    [ACTION_PREVIOUS_OBSERVATION] = {0, "<", {'<', ','}, IN_TABLE | IN_PLOT, "the one before (or the comma)"},
    [ACTION_LOAD_DATA] = {0, "O", {'O'}, IN_VIEWS | IN_PANE | IN_FIT, "load data from a .csv, .tsv, .xlsx or .ods file"},
    [ACTION_FIT] = {0, "f", {'f'}, IN_VIEWS | IN_PANE | IN_FIT, "fit parameters and starting values to the data; there:"},
    [ACTION_TICK] = {0, "Space", {' '}, IN_FIT, "fit this value, or leave it as it is"},
    [ACTION_FIT_TARGET] = {0, "T", {'T', 't'}, IN_FIT, "fit the true solution, or the table as it is"},
    [ACTION_START_FIT] = {0, "Enter", {PRESS_ENTER}, IN_FIT, "start the fit; after it, choose again"},

    [ACTION_NEXT_REMARK] = {"Your own workbook", "r", {'r'}, IN_TABLE, "the next remark on the sheet, and then the conclusion"},
    [ACTION_TABLES] = {0, "b", {'b'}, IN_TABLE, "choose one of its tables, and check it as it is now"},

    [ACTION_ANALYSIS] = {"Anywhere", "a", {'a'}, IN_VIEWS | IN_PANE, "analysis: equilibria, peaks, periods and crossings"},
    [ACTION_OPEN] = {0, "o", {'o'}, IN_VIEWS | IN_PANE, "open a built-in model, a file, or a new model"},
    [ACTION_BACK] = {0, "Esc", {PRESS_ESCAPE}, IN_LISTS | IN_EDITOR, "stop long work, or go back"},
    [ACTION_EXPORT] = {0, "x", {'x'}, IN_VIEWS | IN_PANE | IN_FIT, "export: .xlsx with live formulas, .pdf, .csv, .md, .tex"},
    [ACTION_HELP] = {0, "?, F1", {'?', PRESS_HELP}, IN_LISTS | IN_EDITOR, "this help"},
    [ACTION_REDRAW] = {0, "Ctrl-L, F9", {PRESS_CONTROL('L'), PRESS_F9}, IN_LISTS | IN_EDITOR, "draw the screen again"},
    [ACTION_QUIT] = {0, "q", {'q'}, IN_LISTS, "quit"},
};

/* What differs in a page. It cannot end, or run a program; its files are the browser's; and the
 * browser keeps Ctrl-L, Ctrl-R, Ctrl-W and Ctrl-_ for itself. */
static const struct page_change {
    bool absent;
    const char *label; /* with `keys`; NULL keeps both */
    uint32_t keys[MOST_ACTION_KEYS];
    const char *help;
} page_changes[ACTION_COUNT] = {
    [ACTION_OUTSIDE_EDITOR] = {.absent = true},
    [ACTION_CUT_WORD] = {.label = "Ctrl-Bksp", .help = "while typing, erase a word (Ctrl or Alt with Backspace)"},
    [ACTION_UNDO] = {.label = "u, Ctrl-Z", .keys = {'u', PRESS_CONTROL('Z')}},
    [ACTION_REDO] = {.label = "Ctrl-Y, U", .keys = {PRESS_CONTROL('Y'), 'U'}},
    [ACTION_SAVE] = {.help = "download the model as a .case file"},
    [ACTION_SAVE_AS] = {.help = "download it under another name"},
    [ACTION_LOAD_DATA] = {.help = "choose a .csv, .tsv, .xlsx or .ods file of data"},
    [ACTION_TABLES] = {.help = "choose one of its tables (after mending it, open it again)"},
    [ACTION_OPEN] = {.help = "open a built-in or new model, or a file (or drop one here)"},
    [ACTION_EXPORT] = {.help = "download: .xlsx with live formulas, .pdf, .csv, .md, .tex"},
    [ACTION_REDRAW] = {.label = "F9", .keys = {PRESS_F9}},
    [ACTION_QUIT] = {.absent = true},
};
/* clang-format on */

struct action_spec action_spec(enum action action)
{
    struct action_spec spec = specs[action];
    const struct page_change *change = &page_changes[action];
    if (!host_is_page())
        return spec;
    if (change->absent)
        return (struct action_spec){.label = "", .help = ""};
    if (change->label) {
        spec.label = change->label;
        memcpy(spec.keys, change->keys, sizeof spec.keys);
    }
    if (change->help)
        spec.help = change->help;
    return spec;
}

enum action action_for(uint32_t key, unsigned place)
{
    if (place == IN_EDITOR && key >= ' ' && key < PRESS_UP)
        return ACTION_NONE;
    for (enum action action = ACTION_NONE + 1; action < ACTION_COUNT; action++) {
        struct action_spec spec = action_spec(action);
        for (const uint32_t *at = spec.keys; (spec.places & place) && *at; at++) {
            if (*at == key)
                return action;
        }
    }
    return ACTION_NONE;
}

uint32_t action_key(enum action action, unsigned place)
{
    struct action_spec spec = action_spec(action);
    for (const uint32_t *at = spec.keys; *at; at++) {
        if (action_for(*at, place) == action)
            return *at;
    }
    return 0;
}

void action_add_key_label(enum action action, struct buffer *out)
{
    const char *label = action_spec(action).label;
    buffer_add_bytes(out, label, strcspn(label, ","));
}

void action_add_help(enum action action, struct buffer *out)
{
    const char *help = action_spec(action).help, *gap = strstr(help, ADAPTIVE_METHOD);
    if (gap)
        buffer_format(out, "%.*s%s%s", (int)(gap - help), help, method_words_example(true)->name,
                      gap + strlen(ADAPTIVE_METHOD));
    else
        buffer_add(out, help);
}
