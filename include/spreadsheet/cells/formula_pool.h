/* Keeps one copy of each formula and of each of its parts, so that equal formulas are the same
 * pointer. The copies are in the arena, and outlive the pool. */
#ifndef SPREADSHEET_CELLS_FORMULA_POOL_H
#define SPREADSHEET_CELLS_FORMULA_POOL_H

#include "base/names.h"
#include "spreadsheet/cells/spreadsheet.h"

/* A formula's depth bounds the recursion of all that walks it. */
enum { FORMULA_MOST_DEPTH = 400, FORMULA_MOST_PARTS = 10000 };

/* Starts as {.arena}. */
struct formula_pool {
    struct arena *arena;
    const struct pooled_formula **slots;
    size_t count, capacity;
    size_t bytes; /* taken from the arena */
    struct names text_numbers;
    const char **texts;
};

/* The operands, texts and names must be the pool's own. NULL if it is too deep or too large. */
const struct formula *formula_pool_add(struct formula_pool *pool, const struct formula *formula);
const char *formula_pool_text(struct formula_pool *pool, const char *text);
void formula_pool_free(struct formula_pool *pool);

#endif
