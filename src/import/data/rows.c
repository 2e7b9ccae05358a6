#include "import/data/rows.h"

#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/word_list.h"
#include "import/data/sheet_words.h"
#include "language/lex/glyph.h"

void data_rows_find_decimal_mark(struct data_reading *reading, const struct data_columns *columns)
{
    const struct data_grid *grid = &reading->layout->grid;
    reading->evidence.delimiter = grid->delimiter;
    for (size_t i = 0; i < columns->count; i++) {
        const struct data_column *column = &columns->items[i];
        for (size_t j = reading->layout->first;
             (column->is_time || column->time) && j < grid->count; j++) {
            const struct data_cell *cell = data_line_cell(&grid->lines[j], column->place);
            if (cell->kind == DATA_NUMBER && cell->text && !data_line_is_comment(&grid->lines[j]))
                decimal_evidence_add(&reading->evidence, cell->text);
        }
    }
}

bool data_rows_number(struct data_reading *reading, const struct data_column *column,
                      const struct data_cell *cell, double *value)
{
    struct data_grid *grid = &reading->layout->grid;
    if (cell->kind != DATA_NUMBER && !cell->text)
        return data_grid_refuse(grid, cell, reading->error,
                                "%s has a date or a time of day among its numbers", column->title);
    if (cell->kind != DATA_NUMBER)
        return data_grid_refuse(grid, cell, reading->error, "'%s', in %s, is not a number",
                                cell->text, column->title);
    if (!cell->text) {
        /* A spreadsheet shows 15 digits, which makes 0.1 + 0.2 the 0.3 that was meant. */
        *value =
            cell->source->formula ? number_to_digits(cell->source->value, 15) : cell->source->value;
        return true;
    }
    struct cell_number number = text_cell_number(&reading->evidence, cell->text);
    if (number.is_blind) {
        text_cell_refuse(cell->text, reading->error);
        return error_blame(reading->error, "%s", data_grid_where(grid, cell));
    }
    if (number.needs_warning)
        text_cell_warn(cell->text, number.value, data_grid_where(grid, cell), reading->notes);
    *value = number.value;
    return true;
}

static bool is_summary(const struct data_line *line)
{
    static const char words[] =
        "n count total totals sum mean average avg median min max minimum maximum sd std stdev "
        "summe mittelwert moyenne media promedio";
    if (line->cells->kind != DATA_TEXT)
        return false;
    struct buffer word = {0};
    text_add_lower(&word, sheet_words_name(line->cells->text).text);
    bool found = word_list_has(words, buffer_text(&word));
    buffer_free(&word);
    return found;
}

static bool follows_blank(const struct data_line *line)
{
    return line[-1].cells->line + 1 < line->cells->line;
}

/* After the last line with a time, or at a total or at words after a blank line, come notes. */
static size_t find_end(const struct data_layout *layout, const struct data_column *column)
{
    size_t end = layout->first;
    for (size_t i = end; i < layout->grid.count; i++) {
        const struct data_line *line = &layout->grid.lines[i];
        const struct data_cell *time = data_line_cell(line, column->time->place);
        if (data_line_is_comment(line))
            continue;
        /* Beside a value, 1O, "5 min" and "ten" are slips among the times; "Room temperature" is a
         * note. */
        bool is_slip = time->kind == DATA_TEXT &&
                       data_cell_is_value(data_line_cell(line, column->place)) &&
                       (glyph_is_digit((unsigned char)time->text[0]) ||
                        (i > 0 && i == end && !follows_blank(line) && !is_summary(line) &&
                         !strpbrk(time->text, " :=")));
        if (data_cell_is_value(time) || is_slip)
            end = i + 1;
        else if (end > layout->first &&
                 (is_summary(line) || (time->kind == DATA_TEXT && follows_blank(line))))
            break;
    }
    return end;
}

static void note_numbers_outside(struct data_reading *reading, const struct data_column *column,
                                 size_t end)
{
    struct data_layout *layout = reading->layout;
    for (size_t i = 0; i < layout->grid.count; i++) {
        const struct data_line *line = &layout->grid.lines[i];
        bool is_above = i < layout->first;
        if ((!is_above && i < end) || data_line_is_comment(line) ||
            !data_cell_is_value(data_line_cell(line, column->place)) ||
            (is_above && !data_cell_is_value(data_line_cell(line, column->time->place))))
            continue;
        const char *where = data_grid_where(&layout->grid, line->cells);
        if (!is_above) {
            lines_note(reading->notes,
                       "the numbers from %s on are left out, as notes below the table", where);
            return;
        }
        lines_note(reading->notes, "the numbers from %s to the headings are left out", where);
        i = layout->first - 1;
    }
}

/* As on each page of a long listing. */
static bool repeats_heading(const struct data_column *column, const struct data_cell *cell)
{
    return column->has_heading && column->cell->kind == DATA_TEXT && cell->kind == DATA_TEXT &&
           strcmp(cell->text, column->cell->text) == 0;
}

/* Of a table of several cases, only one can be taken. */
static bool keep_one_case(struct data_reading *reading, struct data_rows *rows)
{
    const struct data_cell *first = NULL, *other = NULL;
    for (size_t i = 0; reading->cases && i < rows->count; i++) {
        const struct data_cell *cell = data_line_cell(rows->lines[i], reading->cases->place);
        if (cell->kind == DATA_TEXT && !first)
            first = cell;
        else if (cell->kind == DATA_TEXT && !other && strcmp(cell->text, first->text) != 0)
            other = cell;
    }
    if (!other)
        return true;
    size_t kept = 0;
    for (size_t i = 0; reading->case_name && i < rows->count; i++) {
        const char *name = data_line_cell(rows->lines[i], reading->cases->place)->text;
        if (name && text_same_ignoring_case(name, reading->case_name))
            rows->lines[kept++] = rows->lines[i];
    }
    rows->count = kept;
    if (!kept)
        return data_grid_refuse(&reading->layout->grid, other, reading->error,
                                "the table holds several cases, such as '%s' and '%s'; keep one, "
                                "or choose the model's case of that name",
                                first->text, other->text);
    lines_note(reading->notes, "only the rows of '%s' are taken", reading->case_name);
    return true;
}

bool data_rows_find(struct data_reading *reading, const struct data_column *column,
                    struct data_rows *rows)
{
    struct data_grid *grid = &reading->layout->grid;
    size_t end = find_end(reading->layout, column);
    for (size_t i = reading->layout->first; i < end; i++) {
        const struct data_line *line = &grid->lines[i];
        const struct data_cell *time = data_line_cell(line, column->time->place);
        const struct data_cell *value = data_line_cell(line, column->place);
        if (data_line_is_comment(line) || repeats_heading(column->time, time))
            continue;
        if (data_cell_is_value(time)) {
            rows->lines = memory_grow(rows->lines, rows->count, sizeof(void *));
            rows->lines[rows->count++] = line;
        } else if (time->kind == DATA_TEXT &&
                   (value->kind != DATA_GAP && (rows->count || value->kind != DATA_TEXT))) {
            return data_grid_refuse(grid, time, reading->error,
                                    "'%s', in %s, is not a number or a date", time->text,
                                    column->time->title);
        } else if (time->kind == DATA_TEXT) {
            lines_note(reading->notes, "'%s' (%s) is skipped, as a remark", time->text,
                       data_grid_where(grid, time));
        } else if (data_cell_is_value(value)) {
            return data_grid_refuse(grid, value, reading->error,
                                    "the value in %s has no time beside it", column->title);
        }
    }
    note_numbers_outside(reading, column, end);
    return keep_one_case(reading, rows);
}
