/* A set of words, written as one text with a space between each two. */
#ifndef BASE_WORD_LIST_H
#define BASE_WORD_LIST_H

#include <stdbool.h>

bool word_list_has(const char *list, const char *word);

#endif
