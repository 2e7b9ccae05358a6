/* What drawing leaves behind for the next key and the next frame: where things can be clicked, how
 * long a page is, and how the table is scrolled. It starts as {0}, and owns its arrays. */
#ifndef TUI_STATE_LAYOUT_H
#define TUI_STATE_LAYOUT_H

#include <stdint.h>

#include "base/area.h"
#include "base/range.h"
#include "tui/state/number_column.h"

struct context;

/* Whom a key on the screen is meant for. While a prompt is open, only its own can be clicked. */
enum key_taker {
    FOR_FOCUS, /* the view, or the pane of values while that has the keys */
    FOR_VIEW,  /* which takes the keys back from the pane */
    FOR_PROMPT,
};

/* Something on screen that a click can land on. It either stands for a key, or has a `click` to
 * call, which reads the fields after it. */
struct click_target {
    struct area area;
    uint32_t key;
    enum key_taker taker;
    void (*click)(struct context *context, const struct click_target *target);
    long row;
    int index;
    struct range times; /* `low` is at the left edge, even in a backward run */
    void *data;
    int y, x; /* where the click landed, from the corner of the area */
};

/* The table view and the editor's preview share this, so that they show the same rows. */
struct table_view_areas {
    long top;
    int first_column;
    int first_case, first_case_column; /* at the left, with the cases side by side */
    struct number_column *shapes;      /* by column */
};

struct layout {
    struct click_target *targets;
    size_t target_count;
    int page_rows;
    struct table_view_areas table;
};

void layout_add_target(struct layout *layout, struct click_target target);
/* The one that was drawn last at that place; {0} if there is none. */
struct click_target layout_target_at(const struct layout *layout, int y, int x);
/* Whether something drawn so far stands for the key. */
bool layout_offers_key(const struct layout *layout, uint32_t key, enum key_taker taker);
/* Has the table's columns measured afresh, for other numbers. */
void layout_forget_widths(struct layout *layout);
void layout_free(struct layout *layout);

#endif
