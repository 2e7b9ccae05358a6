/* Words compared and respelled: letter case, ASCII spellings, and near misses. */
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

/* Appends text in ASCII alone, with the nearest spelling of each other character. */
void text_add_ascii(struct buffer *out, const char *text);

/* Lower case for Latin and Greek letters, whatever the locale. */
uint32_t text_lower(uint32_t code);
void text_add_lower(struct buffer *out, const char *text);
bool text_same_ignoring_case(const char *a, const char *b);
bool text_ends_with(const char *text, const char *ending); /* ignoring case */
bool text_is_greek_name(const char *word);

/* Finds the candidate that `typed` is most likely a slip for. Starts as {.typed = word}. */
struct suggestion {
    const char *typed;
    const char *best; /* NULL while nothing is near */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
