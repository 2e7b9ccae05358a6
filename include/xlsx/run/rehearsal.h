/* A dry run: recalculates a run's sheet before it is written, in each arithmetic that spreadsheets
 * use, to find where one would part from the table. */
#ifndef XLSX_RUN_REHEARSAL_H
#define XLSX_RUN_REHEARSAL_H

#include "xlsx/run/column_tree.h"

/* Adds a note, with the column and the row, if a formula cannot give the table's value or if the
 * run makes differences in rounding grow until they show. */
void rehearsal_add_notes(const struct table *table, const struct newton_columns *newton,
                         const struct column_tree *trees, struct lines *notes);

#endif
