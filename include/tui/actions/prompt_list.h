/* The keys and rows of a list that stands above the prompt. The selection is whatever the prompt's
 * text names, so the two cannot disagree. The asker owns the struct. */
#ifndef TUI_ACTIONS_PROMPT_LIST_H
#define TUI_ACTIONS_PROMPT_LIST_H

#include "tui/state/context.h"

struct prompt_list {
    long count;
    /* The row that the text names, or -1; and the text that names a row. */
    long (*row_of)(const char *text);
    void (*add_name)(long row, struct buffer *out);

    long top;
    struct area rows; /* as last drawn */
};

/* For the prompt's `intercept`. */
bool prompt_list_key(struct context *context, const struct prompt_list *list,
                     const struct key *key);
/* Takes rows from the bottom of the view, and draws the legend if there is room. The caller fills
 * `rows` from `top` on. Returns the selected row, or -1. */
long prompt_list_lay_out(const struct context *context, struct prompt_list *list, struct area *view,
                         const char *legend, const char *scrolling_legend);

#endif
