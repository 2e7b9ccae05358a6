#include "import/data/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "import/data/inputs.h"
#include "import/data/text.h"
#include "import/data/times.h"
#include "language/expr/lookup.h"

/* What a column of unknown name can only be: the one input function that lacks data, or else the
 * one variable. That of x'' = .. is x. */
static int find_only_subject(const struct data_headings *headings, const struct lines *awaited)
{
    const struct model *model = headings->model;
    if (awaited->count)
        return awaited->count == 1 ? data_headings_subject(headings, awaited->items[0])
                                   : SUBJECT_NONE;
    if (model->variables[0].equation != model->variables[model->variable_count - 1].equation)
        return SUBJECT_NONE;
    return data_headings_subject(headings, model_variable(model, 0)->name);
}

/* Columns for one name are repeated measurements of it. */
static struct data_series *series_for(struct data_addition *addition,
                                      const struct data_subject *subject)
{
    for (size_t i = 0; i < addition->count; i++) {
        if (addition->series[i].name == subject->name)
            return &addition->series[i];
    }
    addition->series = memory_grow(addition->series, addition->count, sizeof *addition->series);
    const struct lookup *input = subject->input;
    addition->series[addition->count] = (struct data_series){
        .name = subject->name,
        .is_input = input != NULL,
        .argument = input && input->statement->arity ? input->statement->arguments[0] : NULL};
    return &addition->series[addition->count++];
}

/* That of a variable's starting value, or of a derived quantity. */
static void compare_value_units(struct data_reading *reading, const struct data_column *column,
                                const char *name)
{
    const struct model *model = reading->model;
    struct arena *arena = &reading->layout->grid.arena;
    int symbol = model_find(model, name), start = model_input_of(model, symbol);
    const char *own = symbol < 0 ? NULL : model->symbols[start >= 0 ? start : symbol].unit;
    const char *given = column->heading.unit;
    if (own && given[0] && data_heading_units_differ(own, given, arena))
        lines_note(reading->notes,
                   "warning: %s is in %s here, but in %s in the model; it is not converted", name,
                   given, own);
}

static bool read_column(struct data_reading *reading, const struct data_column *column,
                        const struct data_subject *subject, struct data_addition *addition)
{
    struct data_rows rows = {0};
    bool read = data_rows_find(reading, column, &rows);
    double *times = memory_alloc(rows.count + 1, sizeof *times);
    if (read && rows.count)
        read = data_times_read(reading, column->time, &rows, times);
    compare_value_units(reading, column, subject->name);
    struct data_series *series = NULL;
    for (size_t i = 0; read && i < rows.count; i++) {
        const struct data_cell *cell = data_line_cell(rows.lines[i], column->place);
        struct data_point point = {.time = times[i]};
        if (cell->kind == DATA_GAP && cell->source && !cell->text)
            lines_note(reading->notes, "%s holds an error, and is left out",
                       data_grid_where(&reading->layout->grid, cell));
        if (cell->kind == DATA_GAP)
            continue;
        read = data_rows_number(reading, column, cell, &point.value);
        if (!series)
            series = series_for(addition, subject);
        series->points = memory_grow(series->points, series->count, sizeof point);
        series->points[series->count++] = point;
    }
    if (!series)
        lines_note(reading->notes, "%s has no values", column->title);
    free(times);
    free(rows.lines);
    return read;
}

static bool read_table(const struct model *model, const struct lines *awaited,
                       const struct data_file *file, struct data_addition *addition,
                       struct lines *notes, struct error *error)
{
    struct data_headings headings = data_headings_open(model);
    struct data_layout layout;
    struct data_columns columns = {0};
    struct data_reading reading = {
        .model = model, .layout = &layout, .notes = notes, .error = error};
    bool read = true;
    if (data_layout_find(file, &headings, &layout, notes))
        read = data_columns_read(&layout, &headings, find_only_subject(&headings, awaited),
                                 &columns, notes, error);
    if (addition->section != SECTION_SHARED)
        reading.case_name = model->cases[addition->section].name;
    reading.columns_for = arena_alloc(&headings.arena, (size_t)model->symbol_count, sizeof(bool));
    for (size_t i = 0; i < columns.count; i++) {
        int subject = columns.items[i].heading.subject;
        int symbol = subject >= 0 ? model_find(model, headings.subjects[subject].name) : -1;
        if (symbol >= 0)
            reading.columns_for[symbol] = true;
        if (columns.items[i].names_cases)
            reading.cases = &columns.items[i];
    }
    if (read)
        data_rows_find_decimal_mark(&reading, &columns);
    for (size_t i = 0; read && i < columns.count; i++) {
        const struct data_column *column = &columns.items[i];
        if (column->time)
            read = read_column(&reading, column, &headings.subjects[column->heading.subject],
                               addition);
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

/* All cases share the input functions, so beside one case's data they go in apart. */
static char *add_by_section(const char *text, const struct data_addition *addition,
                            struct lines *notes)
{
    if (addition->section == SECTION_SHARED)
        return data_text_add(text, addition, notes);
    char *result = memory_text(text);
    struct data_series *chosen = memory_alloc(addition->count, sizeof *chosen);
    for (int inputs = 0; inputs < 2; inputs++) {
        struct data_addition part = {addition->source, inputs ? SECTION_SHARED : addition->section,
                                     chosen, 0};
        for (size_t i = 0; i < addition->count; i++) {
            if (addition->series[i].is_input == inputs)
                chosen[part.count++] = addition->series[i];
        }
        if (!part.count)
            continue;
        char *next = data_text_add(result, &part, notes);
        free(result);
        result = next;
    }
    free(chosen);
    return result;
}

static char *add_to_text(const char *text, const struct data_addition *addition,
                         struct lines *notes, struct error *error)
{
    char *result = add_by_section(text, addition, notes);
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
        number_count(
            (int64_t)(floor((double)points * MODEL_MOST_TEXT / (double)length / 1000) * 1000))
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
    if (model && model_has_sections(model) && section < model->case_count)
        addition.section = section;
    if (model && read_table(model, &awaited, file, &addition, &own_notes, error))
        result = add_to_text(text, &addition, &own_notes, error);
    if (result)
        lines_note_all(notes, file->name, &own_notes);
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
