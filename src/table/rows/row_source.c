#include "table/rows/row_source.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void sheet_add_column(struct sheet *sheet, const char *name, enum style style, int decimals)
{
    sheet->columns =
        memory_grow(sheet->columns, (size_t)sheet->column_count, sizeof *sheet->columns);
    sheet->columns[sheet->column_count++] =
        (struct column){arena_format(&sheet->arena, "%s", name), style, decimals};
}

void sheet_add_note(struct sheet *sheet, const char *prefix, const char *note)
{
    if (prefix)
        lines_note(&sheet->notes, "%s: %s", prefix, note);
    else
        lines_note(&sheet->notes, "%s", note);
}

void sheet_add_notes(struct sheet *sheet, const char *prefix, const struct lines *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        sheet_add_note(sheet, prefix, notes->items[i]);
}

long thinning_next(struct thinning thinning, long row)
{
    if (thinning.last_only)
        return LONG_MAX;
    return row < 0 ? 0 : row + thinning.every;
}

void sheet_free(struct sheet *sheet)
{
    if (!sheet)
        return;
    sheet->release(sheet);
    free(sheet->columns);
    lines_free(&sheet->notes);
    arena_free(&sheet->arena);
    free(sheet);
}

struct numeral column_write(const struct column *column, double value,
                            struct number_format notation)
{
    enum { DIGITS = 10 };
    switch (column->style) {
    case STYLE_WHOLE:
        return number_fixed(value, 0);
    case STYLE_TIME:
        return column->decimals < NUMBER_MOST_DECIMALS ? number_fixed(value, column->decimals)
                                                       : number_brief(value, DIGITS);
    case STYLE_GIVEN:
        return notation.scientific && value != 0 ? number_brief_scientific(value, DIGITS)
                                                 : number_brief(value, DIGITS);
    case STYLE_UNLIKE:
        return number_brief(value, DIGITS);
    default:
        return number_format_write(notation, value);
    }
}

static const struct cell *grid_next(struct sheet *sheet)
{
    struct grid *grid = (struct grid *)sheet;
    if (grid->given < grid->row_count)
        return grid->cells + grid->given++ * (size_t)sheet->column_count;
    grid->given = 0;
    return NULL;
}

static void grid_release(struct sheet *sheet)
{
    free(((struct grid *)sheet)->cells);
}

struct grid *grid_create(const char *caption)
{
    struct grid *grid = memory_alloc(1, sizeof *grid);
    grid->sheet = (struct sheet){.next = grid_next, .release = grid_release};
    grid->sheet.caption = arena_format(&grid->sheet.arena, "%s", caption);
    return grid;
}

struct cell *grid_add_row(struct grid *grid)
{
    size_t width = (size_t)grid->sheet.column_count;
    grid->cells = memory_grow(grid->cells, grid->row_count, width * sizeof *grid->cells);
    struct cell *row = grid->cells + grid->row_count++ * width;
    for (size_t i = 0; i < width; i++)
        row[i] = (struct cell){.number = NAN};
    return row;
}

struct number_format grid_format(const struct grid *grid, int column, int decimals)
{
    const struct column *kind = &grid->sheet.columns[column];
    struct decades decades = {0};
    struct number_format given = {0};
    for (size_t row = 0; row < grid->row_count; row++) {
        double value = grid->cells[row * (size_t)grid->sheet.column_count + (size_t)column].number;
        decades_include(&decades, value);
        given.scientific |= strchr(column_write(kind, value, given).text, 'e') != NULL;
    }
    return kind->style == STYLE_VALUE ? number_format_choose(&decades, decimals) : given;
}
