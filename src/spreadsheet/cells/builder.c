#include "spreadsheet/cells/builder.h"

#include "base/number.h"
#include "base/sort.h"
#include "spreadsheet/cells/calculation.h"

enum { MOST_SHEETS = 2000, MOST_CELLS = 4000000, MOST_POOL_MEGABYTES = 100 };

struct spreadsheet_builder spreadsheet_builder_init(struct error *error)
{
    struct spreadsheet *book = memory_alloc(1, sizeof *book);
    return (struct spreadsheet_builder){
        .book = book, .scope.pool.arena = &book->arena, .error = error};
}

static bool refuse(struct spreadsheet_builder *builder, long limit, const char *what)
{
    return error_set(builder->error, STATUS_USAGE,
                     "the workbook has more than %s %s, which is the most that eulertab reads. "
                     "Save a copy with only the table in it",
                     number_count(limit).text, what);
}

bool spreadsheet_builder_has_room(struct spreadsheet_builder *builder, double cells)
{
    if ((double)builder->cell_count + cells > MOST_CELLS)
        return refuse(builder, MOST_CELLS, "cells");
    if (builder->scope.pool.bytes > (size_t)MOST_POOL_MEGABYTES * 1000000)
        return refuse(builder, MOST_POOL_MEGABYTES, "MB of different texts and formulas");
    return true;
}

bool spreadsheet_builder_add_sheet(struct spreadsheet_builder *builder, const char *name)
{
    struct spreadsheet *book = builder->book;
    if (book->sheet_count == MOST_SHEETS)
        return refuse(builder, MOST_SHEETS, "sheets");
    formula_scope_add_sheet(&builder->scope, name, book->sheet_count);
    book->sheets = memory_grow(book->sheets, (size_t)book->sheet_count, sizeof *book->sheets);
    book->sheets[book->sheet_count++] =
        (struct spreadsheet_sheet){.name = formula_pool_text(&builder->scope.pool, name)};
    return spreadsheet_builder_has_room(builder, 0);
}

bool spreadsheet_builder_add_cell(struct spreadsheet_builder *builder, struct spreadsheet_cell cell)
{
    if (!address_is_on_sheet(cell.at))
        return error_set(builder->error, STATUS_USAGE,
                         "the workbook has a cell beyond XFD1048576, where a sheet ends");
    if (!spreadsheet_builder_has_room(builder, 1))
        return false;
    struct spreadsheet_sheet *sheet = &builder->book->sheets[cell.at.sheet];
    sheet->cells = memory_grow(sheet->cells, sheet->cell_count, sizeof *sheet->cells);
    sheet->cells[sheet->cell_count++] = cell;
    builder->cell_count++;
    return true;
}

static int compare_places(const void *first, const void *second)
{
    struct address a = ((const struct spreadsheet_cell *)first)->at;
    struct address b = ((const struct spreadsheet_cell *)second)->at;
    return a.row != b.row ? a.row - b.row : a.column - b.column;
}

/* Leaves one cell at each place. */
static void put_in_order(struct spreadsheet_sheet *sheet)
{
    struct spreadsheet_cell *cells = sheet->cells;
    size_t ordered = 1;
    while (ordered < sheet->cell_count && compare_places(&cells[ordered - 1], &cells[ordered]) < 0)
        ordered++;
    if (ordered >= sheet->cell_count)
        return;
    sort_items(cells, sheet->cell_count, sizeof *cells, compare_places);
    size_t last = 0;
    for (size_t i = 1; i < sheet->cell_count; i++) {
        last += compare_places(&cells[last], &cells[i]) != 0;
        cells[last] = cells[i];
    }
    sheet->cell_count = last + 1;
}

/* A lone cell far down must not cost an index of a million rows. */
static void index_rows(struct spreadsheet_sheet *sheet, struct arena *arena)
{
    if (sheet->cell_count == 0)
        return;
    int rows = sheet->cells[sheet->cell_count - 1].at.row + 1;
    if ((size_t)rows > 2 * sheet->cell_count)
        rows = 2 * (int)sheet->cell_count;
    uint32_t *starts = arena_alloc(arena, (size_t)rows + 1, sizeof *starts), next = 0;
    for (int row = 0; row <= rows; row++) {
        while (next < sheet->cell_count && sheet->cells[next].at.row < row)
            next++;
        starts[row] = next;
    }
    sheet->row_starts = starts;
    sheet->indexed_rows = rows;
}

struct spreadsheet *spreadsheet_builder_end(struct spreadsheet_builder *builder, bool whole)
{
    struct spreadsheet *book = builder->book;
    formula_scope_free(&builder->scope);
    if (!whole) {
        spreadsheet_free(book);
        return NULL;
    }
    for (int i = 0; i < book->sheet_count; i++) {
        put_in_order(&book->sheets[i]);
        index_rows(&book->sheets[i], &book->arena);
    }
    spreadsheet_calculate(book);
    return book;
}
