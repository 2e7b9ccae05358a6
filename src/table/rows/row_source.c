#include "table/rows/row_source.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void row_source_add_column(struct row_source *source, const char *name, enum style style,
                           int decimals)
{
    source->columns =
        memory_grow(source->columns, (size_t)source->column_count, sizeof *source->columns);
    source->columns[source->column_count++] =
        (struct column){arena_copy_text(&source->arena, name), style, decimals};
}

void row_source_add_columns(struct row_source *source, const struct column *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        row_source_add_column(source, columns[i].name, columns[i].style, columns[i].decimals);
}

long thinning_next(struct thinning thinning, long row)
{
    if (thinning.last_only)
        return LONG_MAX;
    return row < 0 ? 0 : row + thinning.every;
}

void row_source_free(struct row_source *source)
{
    if (!source)
        return;
    source->release(source);
    free(source->columns);
    lines_free(&source->notes);
    arena_free(&source->arena);
    free(source);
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

const struct cell *grid_row(const struct grid *grid, size_t row)
{
    return grid->cells + row * (size_t)grid->source.column_count;
}

static const struct cell *grid_next(struct row_source *source)
{
    struct grid *grid = (struct grid *)source;
    if (grid->given < grid->row_count)
        return grid_row(grid, grid->given++);
    grid->given = 0;
    return NULL;
}

static void grid_release(struct row_source *source)
{
    free(((struct grid *)source)->cells);
}

struct grid *grid_create(const char *caption)
{
    struct grid *grid = memory_alloc(1, sizeof *grid);
    grid->source = (struct row_source){.next = grid_next, .release = grid_release};
    grid->source.caption = arena_copy_text(&grid->source.arena, caption);
    return grid;
}

struct cell *grid_add_row(struct grid *grid)
{
    size_t width = (size_t)grid->source.column_count;
    grid->cells = memory_grow(grid->cells, grid->row_count, width * sizeof *grid->cells);
    struct cell *row = grid->cells + grid->row_count++ * width;
    for (size_t i = 0; i < width; i++)
        row[i] = (struct cell){.number = NAN};
    return row;
}

struct number_format grid_format(const struct grid *grid, int column, int decimals)
{
    const struct column *kind = &grid->source.columns[column];
    struct decades decades = {0};
    struct number_format given = {0};
    for (size_t row = 0; row < grid->row_count; row++) {
        double value = grid_row(grid, row)[column].number;
        decades_include(&decades, value);
        given.scientific |= strchr(column_write(kind, value, given).text, 'e') != NULL;
    }
    return kind->style == STYLE_VALUE ? number_format_choose(&decades, decimals) : given;
}
