#include "table/results/check_grid.h"

#include "spreadsheet/cells/formula_text.h"
#include "table/results/check_prose.h"

static const char *cell_name(struct grid *grid, struct address cell)
{
    return arena_copy_text(&grid->source.arena, address_text(cell).text);
}

static const char *conclusion_of(struct grid *grid, const struct checked_table *checked)
{
    struct buffer text = {0};
    check_add_conclusion(checked, &text);
    return arena_take(&grid->source.arena, &text);
}

/* Returns the cells that follow those which tell the table. */
static struct cell *add_table_row(struct grid *grid, const char *path,
                                  const struct checked_table *checked)
{
    struct cell *cell = grid_add_row(grid);
    cell++->text = path;
    cell++->text = checked->sheet_name;
    cell++->number = checked->table.first_row + 1;
    cell++->number = checked->table.last_row + 1;
    cell++->text = checked->table.method;
    cell++->number = checked->table.step;
    return cell;
}

struct grid *check_grid_create_remarks(const struct checked_file *file)
{
    static const struct column columns[] = {
        {"file", STYLE_TEXT, 0},      {"sheet", STYLE_TEXT, 0},     {"first_row", STYLE_WHOLE, 0},
        {"last_row", STYLE_WHOLE, 0}, {"method", STYLE_TEXT, 0},    {"step", STYLE_GIVEN, 0},
        {"cell", STYLE_TEXT, 0},      {"kind", STYLE_TEXT, 0},      {"message", STYLE_TEXT, 0},
        {"found", STYLE_VALUE, 0},    {"expected", STYLE_VALUE, 0},
    };
    struct grid *grid = grid_create("");
    row_source_add_columns(&grid->source, columns, COUNT_OF(columns));
    for (int i = 0; i < file->count; i++) {
        const struct checked_table *checked = file->tables[i];
        for (int j = 0; j < checked->table.remark_count; j++) {
            const struct sheet_remark *remark = &checked->table.remarks[j];
            struct cell *cell = add_table_row(grid, file->path, checked);
            cell++->text = cell_name(grid, remark->cell);
            cell++->text = remark_kind_name(remark->kind);
            cell++->text = remark->message;
            cell++->number = remark->found;
            cell->number = remark->expected;
        }
        struct cell *cell = add_table_row(grid, file->path, checked);
        cell[1].text = table_verdict_name(checked->verdict);
        cell[2].text = conclusion_of(grid, checked);
    }
    return grid;
}

/* The table that speaks for a file: the first that is wrong, or else the first in doubt. */
static const struct checked_table *worst_table(const struct checked_file *file)
{
    const struct checked_table *worst = file->tables[0];
    for (int i = 1; i < file->count && worst->verdict != TABLE_WRONG; i++) {
        enum table_verdict verdict = file->tables[i]->verdict;
        if (verdict == TABLE_WRONG || (verdict == TABLE_UNSURE && worst->verdict == TABLE_CORRECT))
            worst = file->tables[i];
    }
    return worst;
}

enum { FILE_NAME, FILE_RESULT, FILE_TABLES, FILE_SLIPS, FILE_SHEET, FILE_CELL, FILE_MESSAGE };

/* Returns its message. */
static const char *fill_file_row(struct grid *grid, const struct checked_file *file,
                                 struct cell *row)
{
    row[FILE_NAME].text = file->path;
    row[FILE_TABLES].number = file->count;
    if (!file->count) {
        row[FILE_RESULT].text = "unchecked";
        return file->error.message;
    }
    const struct checked_table *worst = worst_table(file);
    row[FILE_RESULT].text = table_verdict_name(worst->verdict);
    row[FILE_SLIPS].number = 0;
    for (int i = 0; i < file->count; i++)
        row[FILE_SLIPS].number += stepping_table_slips(&file->tables[i]->table);
    if (worst->verdict != TABLE_CORRECT && worst->table.remark_count) {
        row[FILE_SHEET].text = worst->sheet_name;
        row[FILE_CELL].text = cell_name(grid, worst->table.remarks[0].cell);
        return worst->table.remarks[0].message;
    }
    struct buffer methods = {0};
    for (int i = 0; i < file->count; i++) {
        buffer_add(&methods, i ? "; " : "");
        check_add_method(file->tables[i], &methods);
    }
    return arena_take(&grid->source.arena, &methods);
}

struct grid *check_grid_create_files(const struct checked_file *files, size_t count,
                                     bool with_messages)
{
    static const struct column columns[] = {
        {"file", STYLE_TEXT, 0},    {"result", STYLE_TEXT, 0}, {"tables", STYLE_WHOLE, 0},
        {"slips", STYLE_WHOLE, 0},  {"sheet", STYLE_TEXT, 0},  {"cell", STYLE_TEXT, 0},
        {"message", STYLE_TEXT, 0},
    };
    struct grid *grid = grid_create("");
    row_source_add_columns(&grid->source, columns, COUNT_OF(columns) - !with_messages);
    for (size_t i = 0; i < count; i++) {
        struct cell *row = grid_add_row(grid);
        const char *message = fill_file_row(grid, &files[i], row);
        if (with_messages)
            row[FILE_MESSAGE].text = message;
    }
    return grid;
}
