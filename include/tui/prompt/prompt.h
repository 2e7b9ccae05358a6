/* The line at the foot of the screen that asks for text, or for one key. Whoever asks gives a
 * callback and its data, which is borrowed unless `owns_data` is set. */
#ifndef TUI_PROMPT_PROMPT_H
#define TUI_PROMPT_PROMPT_H

#include "tui/prompt/text_field.h"
#include "tui/state/context.h"

/* Returning false keeps the prompt open, with the error above it. */
typedef bool prompt_accept(struct context *context, void *data, const char *text,
                           struct error *error);
typedef void prompt_answer(struct context *context, void *data, char choice);

/* Starts as {0}, which is closed. */
struct prompt {
    struct buffer label;
    struct text_field field;
    bool fresh; /* the offered text is selected, so typing replaces it */
    prompt_accept *accept;
    prompt_answer *answer;
    const char *choices;
    void *data;

    /* The asker may set these once the prompt is open. */
    bool owns_data;    /* so closing frees it */
    bool path;         /* Tab completes a file name */
    const char *guide; /* in place of the usual line above it */
    /* Is offered each key first, and returns true to keep it. */
    bool (*intercept)(struct context *context, void *data, const struct key *key);
    /* Takes rows from the bottom of the view's area. */
    void (*draw_above)(const struct context *context, void *data, struct area *area);
};

bool prompt_is_open(const struct prompt *prompt);
void prompt_text(struct prompt *prompt, prompt_accept *accept, void *data, const char *offered,
                 const char *format, ...) PRINTF_LIKE(5, 6);
/* Esc cancels without an answer. The question must name each choice by its letter, as in "(y/n)":
 * the last place where a letter stands alone is where it can be clicked. */
void prompt_choice(struct prompt *prompt, prompt_answer *answer, void *data, const char *choices,
                   const char *format, ...) PRINTF_LIKE(5, 6);
void prompt_key(struct context *context, const struct key *key);
/* Takes the rows that it needs from the bottom of the area. Returns the room that is left beside
 * the typed text. */
struct area prompt_draw(const struct context *context, struct area *area);
/* Offers Enter and Esc in that room, unless something drawn already does. */
void prompt_draw_ways_out(const struct context *context, struct area spare);
void prompt_close(struct prompt *prompt);

#endif
