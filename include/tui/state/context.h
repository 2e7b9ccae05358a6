/* What every view may see and act on: the open model, what is worked out from it, and the ways to
 * speak to the user. It knows no view. The app owns it, and what it points to. */
#ifndef TUI_STATE_CONTEXT_H
#define TUI_STATE_CONTEXT_H

#include "check/mark/checked_table.h"
#include "source/source.h"
#include "tui/state/action.h"
#include "tui/state/kept_edits.h"
#include "tui/state/layout.h"
#include "tui/state/result_cache.h"
#include "tui/state/session.h"
#include "tui/state/text_check.h"
#include "tui/terminal/screen.h"

struct context {
    /* Drawing writes to these two, and only reads the rest. */
    struct terminal *terminal;
    struct layout *layout;

    struct source source;
    struct document document;
    struct kept_edits kept;
    bool broken; /* the text has an error, `fault`, and the session shows the last that had none */
    struct error fault;
    struct text_check typed; /* while it runs, those two and the session are of an older text */
    struct session session;
    struct result_cache results;
    int decimals;
    struct choices compared; /* the runs that the user chose to compare; else none */

    /* The last fit, or NULL; and the model that it gave. */
    struct fit *fit;
    struct model *fitted;

    struct checked_table *checked; /* of the source's table, for tui/actions/remarks.h; or NULL */
    int remark;                    /* the one on screen; their count for the conclusion */

    bool help_on_syntax;   /* the help was opened from the editor */
    struct buffer message; /* shown until the next key */
    bool complaining;
    struct prompt *prompt;  /* for tui/prompt/prompt.h */
    struct saving *saving;  /* for tui/files/saving.h */
    struct source incoming; /* to be opened, once the present edits are safe */
    bool quitting;

    /* Requests, which the app follows and clears once the present key is dealt with. */
    enum place next_view; /* or 0 */
    bool reset_views;     /* for another model */
    bool plot_runs;       /* the compared ones, in the plot view */
    bool select_example;  /* in the editor, so that typing replaces it */
};

void context_say(struct context *context, const char *format, ...) PRINTF_LIKE(2, 3);
void context_complain(struct context *context, const char *format, ...) PRINTF_LIKE(2, 3);
/* Takes over the model (NULL keeps it), and drops all that was worked out from the old one. */
void context_load(struct context *context, struct model *model, int case_index);
/* Takes over a fit, in place of the last. */
void context_keep_fit(struct context *context, struct fit *fit);
/* The runs that the user chose to compare, for as long as the table's own is among them; else none.
 */
struct choices context_compared(const struct context *context);
/* Those that the user chose; or else the usual ones, which follow the table's step. */
struct choices context_runs(const struct context *context);
/* The last fit, for as long as it is true of the case on screen; else NULL. */
const struct fit *context_fit(const struct context *context);
/* Says in the area why a result is not there. */
void context_draw_missing(const struct context *context, enum result_kind kind, struct area area);
/* Frees what it holds by value. */
void context_free(struct context *context);

#endif
