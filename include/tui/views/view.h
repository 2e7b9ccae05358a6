/* What a view is to the app: a table of operations on a state that only the view can read. The app
 * has each state made when a model is opened, and freed when it is closed. */
#ifndef TUI_VIEWS_VIEW_H
#define TUI_VIEWS_VIEW_H

#include "tui/files/exporting.h"
#include "tui/state/context.h"
#include "tui/terminal/keys.h"

/* Only `draw` and `act` are required. */
struct view {
    enum place place;
    enum action opened_by;
    bool tabbed;
    const struct hint *hints[2]; /* the bottom line, and the one above it when that is free */

    size_t state_size;
    const void *first_state; /* NULL for one that starts as {0} */
    /* Frees what the state owns. */
    void (*clear)(void *state);
    /* Each time that it comes on screen. */
    void (*enter)(void *state, struct context *context);
    /* Before each frame: the place to ask for results, and to bring anything else up to date. */
    void (*prepare)(void *state, struct context *context);
    /* Of the state, it changes only the record of what was drawn, such as how far it is scrolled.
     */
    void (*draw)(void *state, const struct context *context, struct area area);
    /* Each returns false to hand the action, or a key that is no action, back. */
    bool (*act)(void *state, struct context *context, enum action action);
    bool (*key)(void *state, struct context *context, const struct key *key);

    /* In place of `hints`, for a view whose keys change as it goes. */
    const struct hint *const *(*hints_now)(const void *state);
    /* For the hints: "on" for a toggle that is on, a word for a choice of several, or else NULL. */
    const char *(*setting)(const void *state, const struct context *context, enum action action);
    /* What x exports, if not the table. */
    void (*describe_export)(void *state, const struct context *context,
                            struct export_subject *subject);
    /* The series whose peaks n and N visit, if not that of the table's cursor. */
    int (*series)(const void *state, const struct context *context);
};

#endif
