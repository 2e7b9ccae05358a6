#include "import/data/grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/sort.h"
#include "spreadsheet/cells/formula_text.h"

static struct data_cell read_cell(struct data_grid *grid, const struct spreadsheet_cell *source)
{
    static const enum data_kind kinds[] = {[SHOWN_AS_NUMBER] = DATA_NUMBER,
                                           [SHOWN_AS_DATE] = DATA_DATE,
                                           [SHOWN_AS_CLOCK] = DATA_CLOCK};
    struct data_cell cell = {.line = grid->across ? source->at.column : source->at.row,
                             .place = grid->across ? source->at.row : source->at.column,
                             .source = source};
    if (source->text) {
        struct span kept = text_trim(source->text, (struct span){0, strlen(source->text)});
        size_t length = kept.end - kept.start;
        cell.text = source->text + kept.start;
        if (cell.text[length])
            cell.text = arena_text(&grid->arena, cell.text, length);
        cell.kind = text_cell_kind(cell.text);
    } else if (!isnan(source->value)) {
        cell.kind = kinds[source->shown_as];
    } else if (source->uncalculated) {
        cell.kind = DATA_TEXT;
        cell.text = "a formula with no result";
    }
    return cell;
}

static int compare_places(const void *first, const void *second)
{
    const struct data_cell *a = first, *b = second;
    return a->place - b->place;
}

static int compare_cells(const void *first, const void *second)
{
    const struct data_cell *a = first, *b = second;
    return a->line != b->line ? a->line - b->line : compare_places(a, b);
}

struct data_grid data_grid_init(const struct spreadsheet *book, int sheet, char delimiter,
                                bool across)
{
    struct data_grid grid = {.book = book, .delimiter = delimiter, .across = across};
    size_t count = book->sheets[sheet].cell_count;
    struct data_cell *cells = arena_alloc(&grid.arena, count + 1, sizeof *cells);
    for (size_t i = 0; i < count; i++)
        cells[i] = read_cell(&grid, &book->sheets[sheet].cells[i]);
    if (across)
        sort_items(cells, count, sizeof *cells, compare_cells);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || cells[i].line != cells[i - 1].line) {
            grid.lines = memory_grow(grid.lines, grid.count, sizeof *grid.lines);
            grid.lines[grid.count++] = (struct data_line){&cells[i], 0};
        }
        grid.lines[grid.count - 1].count++;
    }
    return grid;
}

void data_grid_free(struct data_grid *grid)
{
    arena_free(&grid->arena);
    free(grid->lines);
    *grid = (struct data_grid){0};
}

const struct data_cell *data_line_cell(const struct data_line *line, int place)
{
    static const struct data_cell gap = {.kind = DATA_GAP};
    const struct data_cell *found = bsearch(&(struct data_cell){.place = place}, line->cells,
                                            line->count, sizeof *line->cells, compare_places);
    return found ? found : &gap;
}

bool data_cell_is_value(const struct data_cell *cell)
{
    return cell->kind >= DATA_NUMBER;
}

size_t data_line_count_values(const struct data_line *line)
{
    size_t count = 0;
    for (size_t i = 0; i < line->count; i++)
        count += data_cell_is_value(&line->cells[i]);
    return count;
}

bool data_line_is_comment(const struct data_line *line)
{
    const char *text = line->cells->text;
    if (line->cells->kind != DATA_TEXT)
        return false;
    /* #DIV/0! and #NAME? are a spreadsheet's errors. */
    bool is_error = strchr("!?", text[strlen(text) - 1]) && !strchr(text, ' ');
    return (text[0] == '#' && !is_error) || text[0] == '%' || strncmp(text, "//", 2) == 0 ||
           strncmp(text, "```", 3) == 0;
}

const char *data_grid_where(struct data_grid *grid, const struct data_cell *cell)
{
    struct address at = cell->source->at;
    if (grid->delimiter && grid->across)
        return arena_format(&grid->arena, "line %d, column %d", at.row + 1, at.column + 1);
    if (grid->delimiter)
        return arena_format(&grid->arena, "line %d", at.row + 1);
    if (grid->book->sheet_count == 1)
        return arena_format(&grid->arena, "cell %s", address_text(at).text);
    return arena_format(&grid->arena, "cell %s!%s", grid->book->sheets[at.sheet].name,
                        address_text(at).text);
}

bool data_grid_refuse(struct data_grid *grid, const struct data_cell *cell, struct error *error,
                      const char *format, ...)
{
    struct buffer cause = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&cause, format, arguments);
    va_end(arguments);
    error_set(error, STATUS_USAGE, "%s: %s", data_grid_where(grid, cell), buffer_text(&cause));
    buffer_free(&cause);
    return false;
}
