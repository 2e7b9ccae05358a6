#include "spreadsheet/exported/layout.h"

#include <math.h>
#include <string.h>

#include "base/spelling.h"
#include "language/edit/edit.h"
#include "language/model/print.h"
#include "spreadsheet/exported/text.h"

static const struct spreadsheet_cell *cell_at(const struct spreadsheet *book, int sheet, int row,
                                              int column)
{
    return spreadsheet_cell(book, (struct address){sheet, row, column});
}

const struct spreadsheet_cell *exported_find_text(const struct spreadsheet_sheet *sheet,
                                                  int first_row, int last_row, const char *text)
{
    size_t end = spreadsheet_seek(sheet, last_row + 1, 0);
    for (size_t i = spreadsheet_seek(sheet, first_row, 0); i < end; i++) {
        if (sheet->cells[i].text && strcmp(sheet->cells[i].text, text) == 0)
            return &sheet->cells[i];
    }
    return NULL;
}

static const struct spreadsheet_cell *find_name(const struct spreadsheet_sheet *sheet,
                                                int first_row, int last_row, const char *name)
{
    struct buffer typeset = {0};
    expr_add_typeset(&typeset, name);
    const struct spreadsheet_cell *cell =
        exported_find_text(sheet, first_row, last_row, buffer_text(&typeset));
    buffer_free(&typeset);
    return cell;
}

int exported_text_find(const struct spreadsheet *book, struct buffer *text)
{
    for (int i = 0; i < book->sheet_count; i++) {
        const struct spreadsheet_sheet *sheet = &book->sheets[i];
        const struct spreadsheet_cell *cell =
            exported_find_text(sheet, 0, SPREADSHEET_ROWS, EXPORTED_TEXT_HEADING);
        const struct spreadsheet_cell *end =
            cell ? exported_find_text(sheet, cell->at.row, SPREADSHEET_ROWS, EXPORTED_TEXT_END)
                 : NULL;
        if (!end || end < cell)
            continue;
        int row = cell->at.row + 1;
        for (cell++; cell <= end && text->length <= MODEL_MOST_TEXT; cell++) {
            for (; row < cell->at.row; row++)
                buffer_add_char(text, '\n');
            if (cell != end && cell->text)
                buffer_add(text, cell->text);
        }
        return i;
    }
    return -1;
}

/* A sheet's title ends with the name of its case. */
static int case_of(const struct spreadsheet_sheet *sheet, const struct model *model)
{
    if (!model_has_sections(model))
        return 0;
    const char *title = sheet->cells[0].text ? sheet->cells[0].text : "";
    int by_title = -1, by_name = -1;
    for (int i = 0; i < model->case_count; i++) {
        const char *name = model->cases[i].name;
        if (strcmp(name, sheet->name) == 0)
            by_name = i;
        if (text_ends_with(title, name) &&
            (by_title < 0 || strlen(name) > strlen(model->cases[by_title].name)))
            by_title = i;
    }
    bool both_agree = by_name >= 0 && text_ends_with(title, sheet->name);
    return both_agree || by_title < 0 ? by_name : by_title;
}

static const char *guide_of(const struct spreadsheet_sheet *sheet,
                            const struct spreadsheet_cell *end)
{
    static const char start[] = "Method: ";
    const char *guide = NULL;
    for (const struct spreadsheet_cell *cell = sheet->cells + 1; !guide && cell < end; cell++) {
        if (cell->text && strncmp(cell->text, start, strlen(start)) == 0)
            guide = cell->text + strlen(start);
    }
    return guide;
}

/* A table with a cell rubbed out does not end there. */
static bool has_row(const struct spreadsheet *book, const struct exported_run *run, int row)
{
    int sheet = run->start_time.sheet;
    const struct spreadsheet_cell *time = cell_at(book, sheet, row, run->start_time.column);
    const struct spreadsheet_cell *value = cell_at(book, sheet, row, run->columns[0]);
    return (time && !time->text) || (value && !value->text);
}

bool exported_run_find(const struct spreadsheet *book, int sheet, const struct model *model,
                       struct exported_run *run)
{
    const struct spreadsheet_sheet *cells = &book->sheets[sheet];
    struct buffer name = {0};
    buffer_format(&name, "%s₀", model_time(model));
    const struct spreadsheet_cell *label =
        exported_find_text(cells, 0, SPREADSHEET_ROWS, name.data);
    buffer_free(&name);
    if (!label)
        return false;
    run->start_time = (struct address){sheet, label->at.row + 1, label->at.column};
    run->case_index = case_of(cells, model);
    run->guide = guide_of(cells, label);
    const struct spreadsheet_cell *time =
        find_name(cells, label->at.row + 2, SPREADSHEET_ROWS, model_time(model));
    if (!time || time->at.column != label->at.column || run->case_index < 0 || !run->guide)
        return false;
    /* The variables come right after the time, and one may be called n like the row number. */
    for (int i = 0; i < model->variable_count; i++)
        run->columns[i] = time->at.column + 1 + i;
    run->first_row = time->at.row + 1;
    run->last_row = time->at.row;
    while (has_row(book, run, run->last_row + 1))
        run->last_row++;
    return run->last_row > run->first_row;
}

const struct spreadsheet_cell *exported_shared_input(const struct spreadsheet *book, int sheet,
                                                     const char *name)
{
    const struct spreadsheet_sheet *cells = &book->sheets[sheet];
    for (size_t i = 0; i + 1 < cells->cell_count; i++) {
        const struct spreadsheet_cell *label = &cells->cells[i], *value = label + 1;
        if (label->text && !value->text && value->at.row == label->at.row &&
            strcmp(label->text, name) == 0)
            return value;
    }
    return NULL;
}

const struct spreadsheet_cell *exported_own_input(const struct spreadsheet *book,
                                                  const struct exported_run *run, const char *name)
{
    struct address at = run->start_time;
    const struct spreadsheet_cell *label =
        find_name(&book->sheets[at.sheet], at.row - 1, at.row - 1, name);
    return label ? cell_at(book, at.sheet, at.row, label->at.column) : NULL;
}

/* Spreadsheet programs save 15 digits, so a smaller difference is no change. */
bool exported_number_is_same(double found, double exported, double size)
{
    return fabs(found - exported) <= 1e-14 * fmax(size, fabs(exported));
}

bool exported_point_is_same(struct data_point found, struct data_point exported)
{
    return exported_number_is_same(found.time, exported.time, 0) &&
           exported_number_is_same(found.value, exported.value, 0);
}

void exported_add_point(const struct model *model, struct data_point point, struct buffer *out)
{
    buffer_add_char(out, '(');
    edit_add_number(model, point.time, out);
    buffer_add(out, ", ");
    edit_add_number(model, point.value, out);
    buffer_add_char(out, ')');
}
