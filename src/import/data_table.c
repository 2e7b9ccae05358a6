#include "import/data_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "import/data_inputs.h"
#include "import/data_text.h"
#include "import/data_times.h"

/* What a column of unknown name can only be: the one input function that lacks data, or else the
 * one variable. That of x'' = .. is x. */
static int find_only_subject(const struct model *model, const struct lines *awaited)
{
    if (awaited->count)
        return awaited->count == 1 ? model_find(model, awaited->items[0]) : SUBJECT_NONE;
    const struct variable *first = model->variables, *last = first + model->variable_count - 1;
    return first->equation == last->equation ? first->symbol : SUBJECT_NONE;
}

/* Columns for one name are repeated measurements of it. */
static struct data_series *series_for(struct data_addition *addition, const char *name)
{
    for (size_t i = 0; i < addition->count; i++) {
        if (addition->series[i].name == name)
            return &addition->series[i];
    }
    addition->series = memory_grow(addition->series, addition->count, sizeof *addition->series);
    addition->series[addition->count] = (struct data_series){.name = name};
    return &addition->series[addition->count++];
}

static bool read_column(struct data_reading *reading, const struct data_column *column,
                        struct data_addition *addition)
{
    const char *name = reading->model->symbols[column->heading.subject].name;
    struct data_rows rows = {0};
    bool read = data_rows_find(reading, column, &rows);
    double *times = memory_alloc(rows.count + 1, sizeof *times);
    if (read && rows.count)
        read = data_times_read(reading, column->time, &rows, times);
    struct data_series *series = NULL;
    for (size_t i = 0; read && i < rows.count; i++) {
        const struct data_cell *cell = data_line_cell(rows.lines[i], column->place);
        struct data_point point = {.time = times[i]};
        if (cell->kind == DATA_GAP)
            continue;
        read = data_rows_number(reading, column, cell, &point.value);
        if (!series)
            series = series_for(addition, name);
        series->points = memory_grow(series->points, series->count, sizeof point);
        series->points[series->count++] = point;
    }
    if (!series)
        lines_note(reading->notes, "%s has no values", column->title);
    free(times);
    free(rows.lines);
    return read;
}

static bool read_table(const struct model *model, int only_subject, const struct data_file *file,
                       struct data_addition *addition, struct lines *notes, struct error *error)
{
    struct data_headings headings = data_headings_open(model);
    struct data_layout layout;
    struct data_columns columns = {0};
    struct data_reading reading = {
        .model = model, .layout = &layout, .notes = notes, .error = error};
    bool read = true;
    if (data_layout_find(file, &headings, &layout, notes))
        read = data_columns_read(&layout, &headings, only_subject, &columns, notes, error);
    if (read)
        data_rows_find_decimal_mark(&reading, &columns);
    for (size_t i = 0; read && i < columns.count; i++) {
        if (columns.items[i].time)
            read = read_column(&reading, &columns.items[i], addition);
    }
    if (read && !addition->count)
        read = error_set(error, STATUS_USAGE,
                         "there are no data here; they need a column of times and one of numbers, "
                         "headed such as %s and %s",
                         model_time(model), model_variable(model, 0)->name);
    free(columns.items);
    data_grid_free(&layout.grid);
    data_headings_close(&headings);
    return read;
}

static char *add_to_text(const char *text, const struct data_addition *addition,
                         struct lines *notes, struct error *error)
{
    char *result = data_text_add(text, addition, notes);
    size_t length = strlen(result), points = 0;
    if (length <= MODEL_MOST_TEXT)
        return result;
    free(result);
    for (size_t i = 0; i < addition->count; i++)
        points += addition->series[i].count;
    error_set(
        error, STATUS_USAGE,
        "with these %s points, the model is over the limit of 1 MiB of text; about %s would fit",
        number_count((long)points).text,
        number_count((long)(floor((double)points * MODEL_MOST_TEXT / (double)length / 1000) * 1000))
            .text);
    return NULL;
}

char *data_table_apply_file(const char *text, int section, const struct data_file *file,
                            struct lines *notes, struct error *error)
{
    struct lines awaited = {0}, own_notes = {0};
    struct model *model = data_inputs_parse(text, file->book, &awaited, error);
    struct data_addition addition = {.source = file->name, .section = SECTION_SHARED};
    char *result = NULL;
    if (model && model_has_sections(model) && !awaited.count)
        addition.section = section;
    if (model &&
        read_table(model, find_only_subject(model, &awaited), file, &addition, &own_notes, error))
        result = add_to_text(text, &addition, &own_notes, error);
    for (size_t i = 0; result && i < own_notes.count; i++)
        lines_note(notes, "%s: %s", file->name, own_notes.items[i]);
    for (size_t i = 0; i < addition.count; i++)
        free(addition.series[i].points);
    free(addition.series);
    model_free(model);
    lines_free(&awaited);
    lines_free(&own_notes);
    return result;
}

char *data_table_apply(const char *text, int section, const char *path, struct lines *notes,
                       struct error *error)
{
    struct data_file file = data_file_read(path, error);
    if (!file.book)
        return NULL;
    char *result = data_table_apply_file(text, section, &file, notes, error);
    spreadsheet_free(file.book);
    return result;
}
