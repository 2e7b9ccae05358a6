/* Expression trees as spreadsheet formulas that compute the same thing in the same order.
 * All is added to buffers that the caller owns. */
#ifndef XLSX_FORMULAS_FORMULA_H
#define XLSX_FORMULAS_FORMULA_H

#include "run/problem/problem.h"

struct formula_target {
    const struct problem *problem;
    /* Writes the cell or name that a symbol or slot stands for. */
    void (*leaf)(void *context, const struct expr *leaf, struct buffer *out);
    void *context;
};

/* Writes an expanded tree (expansion.h), without the leading =. Fails, and adds nothing, where
 * Excel would refuse the result for its length or depth; NULL is a tree that was too long. */
bool formula_write(const struct expr *expr, const struct formula_target *target, struct buffer *out,
                   struct error *error);

/* "C", "AB"; columns count from 0. It is column_letters, whose header cannot be included beside
 * libxlsxwriter's: both have a FORMULA_CELL. */
void formula_add_column(struct buffer *out, int column);
/* $C$5; rows count from 0. */
void formula_add_cell(struct buffer *out, long row, int column);

/* In a pattern for a whole column, these stand for a row's number and those of its neighbours. They
 * are as long as the longest row number, so a pattern that fits always does. */
#define FORMULA_THIS_ROW "\001111111"
#define FORMULA_ROW_ABOVE "\002222222"
#define FORMULA_TWO_ABOVE "\003333333"
#define FORMULA_ROW_BELOW "\004444444"
void formula_fill(const char *pattern, long row, struct buffer *out);

#endif
