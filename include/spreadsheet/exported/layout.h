/* Where things stand in a workbook that eulertab exported, found by their labels so that rows may
 * have been inserted and sheets renamed. The results borrow from the workbook. */
#ifndef SPREADSHEET_EXPORTED_LAYOUT_H
#define SPREADSHEET_EXPORTED_LAYOUT_H

#include "language/model/model.h"
#include "spreadsheet/cells/spreadsheet.h"

/* The sheet of one run. */
struct exported_run {
    struct address start_time; /* the input t₀; the others are in its row, under their labels */
    int first_row, last_row;   /* of the table, whose time is in the same column as t₀ */
    int columns[MODEL_MOST_VARIABLES];
    int case_index;
    const char *guide; /* the line that names the method, from that name on */
};

/* The first cell with this text in the rows from `first_row` to `last_row`, or NULL. */
const struct spreadsheet_cell *exported_find_text(const struct spreadsheet_sheet *sheet,
                                                  int first_row, int last_row, const char *text);
/* Adds the text, and returns the Model sheet; or -1 if the workbook has none. */
int exported_text_find(const struct spreadsheet *book, struct buffer *text);
bool exported_run_find(const struct spreadsheet *book, int sheet, const struct model *model,
                       struct exported_run *run);
/* The cell of an input, by its name in formulas; or NULL. */
const struct spreadsheet_cell *exported_shared_input(const struct spreadsheet *book, int sheet,
                                                     const char *name);
const struct spreadsheet_cell *exported_own_input(const struct spreadsheet *book,
                                                  const struct exported_run *run, const char *name);
/* Whether a number that was read back is still the one exported. `size` is that of the terms that
 * it was worked out from, or 0. */
bool exported_number_is_same(double found, double exported, double size);
bool exported_point_is_same(struct data_point found, struct data_point exported);
/* "(0, 30)", with the model's decimal mark. */
void exported_add_point(const struct model *model, struct data_point point, struct buffer *out);

#endif
