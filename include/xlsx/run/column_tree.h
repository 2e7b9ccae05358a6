/* The tree that each column of a run's table is written from: expanded, and guarded against what
 * the run meets. They live in the book's arena. */
#ifndef XLSX_RUN_COLUMN_TREE_H
#define XLSX_RUN_COLUMN_TREE_H

#include "xlsx/run/column_pattern.h"
#include "xlsx/run/newton_columns.h"

/* By column; the run is finished. NULL, with the book failed, where a spreadsheet would refuse a
 * formula. It adds a note for one that only fits without its margins. `newton` may be NULL. */
const struct column_tree *column_trees(struct book *book, const struct table *table,
                                       const struct newton_columns *newton, struct lines *notes);

#endif
