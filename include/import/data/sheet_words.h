/* What the headings and labels of a sheet suggest. They only name things and break ties: a table is
 * found without them. */
#ifndef IMPORT_DATA_SHEET_WORDS_H
#define IMPORT_DATA_SHEET_WORDS_H

#include "base/buffer.h"
#include <stdbool.h>

struct sheet_name {
    char text[40];
};

/* The symbol in a heading, without its index or unit: y for "y_n (kg)". Empty if there is none. */
struct sheet_name sheet_words_name(const char *heading);
bool sheet_words_mean_step(const char *label);
bool sheet_words_mean_time(const char *heading);
/* As y', dy/dt and f(t, y) do. */
bool sheet_words_mean_slope(const char *heading);

/* As Δy does. */
bool sheet_words_mean_change(const char *heading);

#endif
