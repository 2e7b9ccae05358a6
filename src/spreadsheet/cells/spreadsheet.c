#include "spreadsheet/cells/spreadsheet.h"

#include <math.h>
#include <stdlib.h>

void spreadsheet_free(struct spreadsheet *book)
{
    if (!book)
        return;
    for (int i = 0; i < book->sheet_count; i++)
        free(book->sheets[i].cells);
    free(book->sheets);
    arena_free(&book->arena);
    free(book);
}

size_t spreadsheet_seek(const struct spreadsheet_sheet *sheet, int row, int column)
{
    size_t low = 0, high = sheet->cell_count;
    if (row >= 0 && row < sheet->indexed_rows) {
        low = sheet->row_starts[row];
        high = sheet->row_starts[row + 1];
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        struct address at = sheet->cells[middle].at;
        if (at.row < row || (at.row == row && at.column < column))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct spreadsheet_cell *spreadsheet_cell(const struct spreadsheet *book, struct address at)
{
    if (at.sheet < 0 || at.sheet >= book->sheet_count)
        return NULL;
    const struct spreadsheet_sheet *sheet = &book->sheets[at.sheet];
    size_t index = spreadsheet_seek(sheet, at.row, at.column);
    if (index == sheet->cell_count)
        return NULL;
    const struct spreadsheet_cell *cell = &sheet->cells[index];
    return cell->at.row == at.row && cell->at.column == at.column ? cell : NULL;
}

double spreadsheet_value(const struct spreadsheet *book, struct address at)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(book, at);
    return cell ? cell->value : NAN;
}

bool address_is_on_sheet(struct address at)
{
    return at.row >= 0 && at.row < SPREADSHEET_ROWS && at.column >= 0 &&
           at.column < SPREADSHEET_COLUMNS;
}

struct address reference_target(const struct cell_reference *reference, struct address from)
{
    return (struct address){
        .sheet = reference->sheet,
        .row = reference->row + (reference->fixed_row ? 0 : from.row),
        .column = reference->column + (reference->fixed_column ? 0 : from.column),
    };
}
