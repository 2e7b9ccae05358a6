/* What the words in a workbook's formulas stand for: its sheets and its defined names, in any
 * letter case. The scope owns its tables; their texts are the pool's. */
#ifndef SPREADSHEET_CELLS_FORMULA_SCOPE_H
#define SPREADSHEET_CELLS_FORMULA_SCOPE_H

#include "spreadsheet/cells/formula_pool.h"

enum { EVERY_SHEET = -1 };

struct defined_name {
    const char *name, *text;
    struct address base;           /* the cell from which its relative references are written */
    const struct formula *formula; /* once it has been parsed */
    bool visited; /* so, if it has no formula, it is circular or cannot be parsed */
};

/* Starts as {.pool.arena}. */
struct formula_scope {
    struct formula_pool pool;
    struct names sheet_numbers, name_numbers;
    struct defined_name *names;
    size_t name_count;
    struct buffer key;
};

void formula_scope_add_sheet(struct formula_scope *scope, const char *name, int sheet);
/* -1 if there is none. */
int formula_scope_sheet(struct formula_scope *scope, const char *name);
void formula_scope_define(struct formula_scope *scope, int sheet, const char *name,
                          const char *text, struct address base);
/* The sheet's own name, or else the workbook's, or NULL. */
struct defined_name *formula_scope_name(struct formula_scope *scope, int sheet, const char *name);
void formula_scope_free(struct formula_scope *scope);

#endif
