/* The keys and rows of a list that stands above the prompt. The selection is whatever the prompt's
 * text names, so the two cannot disagree. */
#ifndef TUI_ACTIONS_PROMPT_LIST_H
#define TUI_ACTIONS_PROMPT_LIST_H

#include "tui/prompt/prompt.h"
#include "tui/state/context.h"

struct prompt_list {
    long count;
    /* The row that the text names, or -1; and the text that names a row. */
    long (*row_of)(const char *text);
    void (*add_name)(long row, struct buffer *out);
    void (*draw_row)(const struct context *context, struct area line, long row, bool selected);
    const char *legend, *scrolling_legend, *guide;

    long top;
    struct area rows; /* as last drawn */
};

/* The prompt hands `list` to `accept`, and frees it: it must be the start of an allocation. */
void prompt_list_open(struct context *context, struct prompt_list *list, long selected,
                      prompt_accept *accept, const char *label);

#endif
