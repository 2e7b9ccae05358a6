#include "spreadsheet/exported/data.h"

#include <math.h>
#include <stdlib.h>

#include "spreadsheet/exported/layout.h"
#include "spreadsheet/exported/text.h"

/* What the sheet has for one of the model's sets. */
struct point_list {
    struct data_point *points;
    size_t count;
    bool met; /* some row has its key */
    bool changed;
};

struct reader {
    const struct spreadsheet *book;
    const struct model *model;
    struct address observed, keys; /* the headings */
    struct arena arena;
    struct names sets; /* by key */
    struct point_list *lists;
    struct lines *notes;
};

bool exported_data_is_sheet(const struct spreadsheet_sheet *sheet)
{
    enum { LAST_HEAD_ROW = 20 };
    return exported_find_text(sheet, 0, LAST_HEAD_ROW, EXPORTED_DATA_HEADING) != NULL;
}

void exported_data_add_key(const struct model *model, const struct data_set *set,
                           struct buffer *out)
{
    buffer_format(out, "data %s", model->symbols[set->symbol].name);
    if (set->section != SECTION_SHARED && model_has_sections(model))
        buffer_format(out, " in case %d", set->section + 1);
}

static const struct spreadsheet_cell *cell_at(const struct reader *self, int row, int column)
{
    return spreadsheet_cell(self->book, (struct address){self->keys.sheet, row, column});
}

static bool is_number(const struct spreadsheet_cell *cell)
{
    return cell && isfinite(cell->value);
}

/* Returns whether it has a typed point with no key. */
static bool read_row(struct reader *self, int row)
{
    const struct spreadsheet_cell *key = cell_at(self, row, self->keys.column);
    const struct spreadsheet_cell *time = cell_at(self, row, self->observed.column - 1);
    const struct spreadsheet_cell *value = cell_at(self, row, self->observed.column);
    int set = key && key->text ? names_find(&self->sets, key->text) : -1;
    if (set < 0)
        return is_number(time) && is_number(value) && !time->formula && !value->formula;
    struct point_list *list = &self->lists[set];
    list->met = true;
    if (is_number(time) && is_number(value)) {
        list->points = memory_grow(list->points, list->count, sizeof *list->points);
        list->points[list->count++] = (struct data_point){time->value, value->value};
    }
    return false;
}

static void read_rows(struct reader *self)
{
    const struct spreadsheet_sheet *sheet = &self->book->sheets[self->keys.sheet];
    int last_row = sheet->cells[sheet->cell_count - 1].at.row, first_stray = -1;
    bool in_list = true;
    for (int row = self->keys.row + 1; row <= last_row; row++) {
        const struct spreadsheet_cell *heading = cell_at(self, row, self->observed.column);
        /* The list ends at the next table's headings. */
        if (heading && heading->text && !cell_at(self, row, self->keys.column))
            in_list = false;
        if (read_row(self, row) && in_list && first_stray < 0)
            first_stray = row;
    }
    if (first_stray >= 0)
        lines_note(self->notes,
                   "the point in row %d of %s is not taken, nor any like it: add a point by "
                   "inserting a copy of a whole row",
                   first_stray + 1, sheet->name);
}

static bool has_changed(const struct point_list *list, const struct data_set *set)
{
    for (size_t i = 0; list->count == set->count && i < set->count; i++) {
        if (!exported_point_is_same(list->points[i], set->points[i]))
            return true;
    }
    return list->count != set->count;
}

static void add_points(const struct model *model, const struct point_list *list, struct buffer *out)
{
    enum { POINTS_IN_A_LINE = 5 };
    for (size_t i = 0; i < list->count; i++) {
        if (i > 0)
            buffer_add(out, i % POINTS_IN_A_LINE ? ", " : "\n    ");
        exported_add_point(model, list->points[i], out);
    }
}

static int set_of(const struct model *model, const struct statement *statement)
{
    if (!statement_is_setting(statement, SETTING_DATA))
        return -1;
    for (size_t i = 0; i < model->data_count; i++) {
        if (model->data[i].symbol == statement->symbol &&
            model->data[i].section == statement->section)
            return (int)i;
    }
    return -1;
}

/* A changed set's points all go where its first were. A line that held only others is taken out. */
static char *rewrite(const struct reader *self)
{
    const struct model *model = self->model;
    struct buffer text = {0};
    size_t copied = 0;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        int set = set_of(model, statement);
        if (set < 0 || !self->lists[set].changed || !statement->point_count)
            continue;
        struct point_list *list = &self->lists[set];
        struct span span = statement->value, line = text_line_at(model->text, span.start);
        if (!list->count && line.start >= copied &&
            text_trim(model->text, line).start == span.start &&
            text_trim(model->text, line).end == span.end)
            span = (struct span){line.start, text_after_line(model->text, line)};
        buffer_add_bytes(&text, model->text + copied, span.start - copied);
        add_points(model, list, &text);
        list->count = 0;
        copied = span.end;
    }
    buffer_add(&text, model->text + copied);
    return buffer_take(&text);
}

/* A set with no rows was not exported, unless one of the sheet's keys has named it. */
static bool mark_changes(const struct reader *self)
{
    bool any = false;
    for (size_t i = 0; i < self->model->data_count; i++) {
        struct point_list *list = &self->lists[i];
        list->changed = list->count && has_changed(list, &self->model->data[i]);
        any |= list->changed;
        if (list->met && !list->count)
            lines_note(self->notes,
                       "every observation of %s has been cleared from %s, so those that were "
                       "exported are kept",
                       self->model->symbols[self->model->data[i].symbol].name,
                       self->book->sheets[self->keys.sheet].name);
    }
    return any;
}

char *exported_data_take(const struct spreadsheet *book, int sheet, const struct model *model,
                         struct lines *notes)
{
    const struct spreadsheet_sheet *cells = &book->sheets[sheet];
    const struct spreadsheet_cell *keys =
        exported_find_text(cells, 0, SPREADSHEET_ROWS, EXPORTED_DATA_KEYS);
    const struct spreadsheet_cell *observed =
        exported_find_text(cells, 0, SPREADSHEET_ROWS, EXPORTED_DATA_OBSERVED);
    if (!keys || !observed || keys->at.row != observed->at.row) {
        if (keys || observed)
            lines_note(
                notes,
                "the headings on %s have changed, so the data are taken as they were exported",
                cells->name);
        return NULL;
    }
    struct reader self = {
        .book = book, .model = model, .observed = observed->at, .keys = keys->at, .notes = notes};
    self.lists = arena_alloc(&self.arena, model->data_count + 1, sizeof *self.lists);
    for (size_t i = 0; i < model->data_count; i++) {
        struct buffer key = {0};
        exported_data_add_key(model, &model->data[i], &key);
        names_put(&self.sets, arena_take(&self.arena, &key), (int)i);
    }
    read_rows(&self);
    char *text = mark_changes(&self) ? rewrite(&self) : NULL;
    for (size_t i = 0; i < model->data_count; i++)
        free(self.lists[i].points);
    names_free(&self.sets);
    arena_free(&self.arena);
    return text;
}
