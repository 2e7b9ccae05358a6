/* Cells that hold a model's constants, on any sheet, and how formulas refer to them. The lists live
 * in the book's arena. */
#ifndef XLSX_BOOK_INPUTS_H
#define XLSX_BOOK_INPUTS_H

#include "xlsx/book/page.h"

/* A run's table has its row number first, then these. Each start stands above its own column. */
enum { RUN_TIME_COLUMN = 1, RUN_FIRST_VARIABLE_COLUMN = 2 };

/* A cell that someone may change, and what it held when it was written. */
struct input {
    const char *name;
    const char *cell;
    double value;
    long row;
};

/* Whoever starts the list makes room for all of its items. */
struct inputs {
    struct input *items;
    int count;
};

/* Where a run's own sheet has constants. */
struct constant_cells {
    long row;
    int *columns; /* by symbol: 0 for one that is not on this sheet */
};

/* A setting as it was typed, in the book's arena, where that gives `value` and is better than the
 * number: 2*PI()/100, or on the Model sheet 1/N. Otherwise NULL. */
const char *setting_formula(struct book *book, const struct problem *problem, enum setting setting,
                            double value);
/* Lists a cell in the current row. */
void input_list(const struct page *page, int column, const char *name, double value,
                struct inputs *inputs);
/* Writes an input cell in the current row, and lists it. `formula` may be NULL; the cell has the
 * value to its last bit all the same. */
void input_write(struct page *page, int column, const char *name, const char *formula, double value,
                 struct inputs *inputs);
/* Writes a parameter or start: an input cell, or a formula where it follows from others.
 * `own` is NULL on the Model sheet. */
void constant_write(struct page *page, int column, const struct problem *problem, int symbol,
                    const struct constant_cells *own, struct inputs *inputs);
/* The name or cell by which formulas know a parameter or start. */
void constant_add_reference(const struct book *book, const struct constant_cells *own, int symbol,
                            struct buffer *out);

#endif
