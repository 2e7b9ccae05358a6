/* Gathers a workbook as a file's reader meets it, within the limits on its size. The builder owns
 * the workbook until spreadsheet_builder_end. */
#ifndef SPREADSHEET_CELLS_BUILDER_H
#define SPREADSHEET_CELLS_BUILDER_H

#include "spreadsheet/cells/formula_scope.h"

struct spreadsheet_builder {
    struct spreadsheet *book;
    struct formula_scope scope;
    size_t cell_count;
    struct error *error;
};

struct spreadsheet_builder spreadsheet_builder_init(struct error *error);
/* Each of these fails at a limit. */
bool spreadsheet_builder_add_sheet(struct spreadsheet_builder *builder, const char *name);
/* In any order. Its text and its formula must be the scope's pool's. */
bool spreadsheet_builder_add_cell(struct spreadsheet_builder *builder,
                                  struct spreadsheet_cell cell);
/* Whether this many more cells, and all that the pool holds, are within the limits. */
bool spreadsheet_builder_has_room(struct spreadsheet_builder *builder, double cells);
/* The workbook, calculated, for the caller to free; or NULL if it is not `whole`. */
struct spreadsheet *spreadsheet_builder_end(struct spreadsheet_builder *builder, bool whole);

#endif
