/* A tree as one cell has to hold it, with the user's functions, and the slots that have no column,
 * written out in place. Each use of those gets nodes of its own, in the caller's arena. */
#ifndef XLSX_FORMULAS_EXPANSION_H
#define XLSX_FORMULAS_EXPANSION_H

#include "table/rows/table.h"

/* Some methods and all events treat the first row, or a shortened step, in their own way. These
 * are flags, and a row may have both. */
enum { ROW_USUAL = 0, ROW_FIRST = 1, ROW_SHORTENED = 2, ROW_KINDS = 4 };

struct expansion {
    const struct model *model;
    /* NULL for a constant's formula. With it, the leaves that vary become slots of this stage. */
    const struct table *table;
    int stage;
    bool margins; /* switches allow for rounding, as they do in the table
                     (language/model/switch_margins.h) */
    int row_kind;
    bool *reads_row_kind; /* unless NULL, it is set if the kind of row made a difference */
    bool rates_in_full;   /* a derivative in a formula is not read from its column */
    const int *guesses;   /* by variable, or NULL: the slots for an implicit step's unknowns */
};

/* NULL if it grows far past what a formula may hold. */
struct expr *expansion_of(const struct expr *expr, const struct expansion *how,
                          struct arena *arena);

#endif
