#include "table/rows/table_source.h"

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "reference/judgement.h"
#include "run/events/events.h"
#include "run/notes.h"
#include "run/problem/exact.h"
#include "table/rows/table.h"

/* Reading the clock for every row would slow the writing. */
enum { ROWS_PER_REPORT = 256 };

struct table_source {
    struct row_source source;
    const struct model *model;
    struct case_range cases;
    enum detail detail;
    struct thinning thinning;
    struct names columns; /* cases may differ in method, and so in their columns */
    struct cell *cells;
    struct buffer remark;

    int case_index; /* the open case */
    struct problem *problem;
    struct table *table;
    int *place;          /* of each of its columns in the row source */
    long row;            /* the one last given, or -1 */
    long rows_with_data; /* the run had, when observations were last placed */
    size_t data_given;   /* the observations on the rows given so far */
};

static void close_case(struct table_source *self)
{
    if (self->table)
        run_free(self->table->run);
    table_free(self->table);
    problem_free(self->problem);
    free(self->place);
    self->table = NULL;
    self->problem = NULL;
    self->place = NULL;
    self->rows_with_data = 0;
}

static int place_column(struct table_source *self, const struct column *column)
{
    struct row_source *source = &self->source;
    int place = names_find(&self->columns, column->name);
    if (place < 0) {
        place = source->column_count;
        row_source_add_column(source, column->name, column->style, 0);
        names_put(&self->columns, source->columns[place].name, place);
    }
    assert(source->columns);
    if (column->decimals > source->columns[place].decimals)
        source->columns[place].decimals = column->decimals;
    return place;
}

static void place_columns(struct table_source *self, bool with_data)
{
    for (int i = 0; i < self->table->column_count; i++) {
        if (with_data || !table_shows_data(self->table, i))
            self->place[i] = place_column(self, &self->table->columns[i].column);
    }
}

static void open_case(struct table_source *self, int case_index)
{
    self->row = -1;
    self->data_given = 0;
    if (self->table && self->case_index == case_index)
        return;
    close_case(self);
    self->case_index = case_index;
    self->problem = problem_create(self->model, case_index, NULL, NULL);
    self->table =
        table_create(run_create(self->problem, &self->problem->plan, false), self->detail);
    table_add_data(self->table, false);
    self->place = memory_alloc((size_t)self->table->column_count, sizeof *self->place);
    for (int i = 0; self->cells && i < self->source.column_count; i++)
        self->cells[i] = (struct cell){.number = NAN};
}

static void note_data(const struct table_source *self, struct lines *notes)
{
    const struct table_data *data = self->table->data;
    size_t on_rows = 0;
    while (on_rows < data->placed && data->rows[on_rows] < LONG_MAX)
        on_rows++;
    table_data_add_notes(data, notes);
    if (self->data_given < on_rows)
        lines_note(notes, "the rows that are left out hold %s of the data points",
                   number_count((long)(on_rows - self->data_given)).text);
}

static void gather_notes(struct table_source *self)
{
    struct lines notes = {0};
    problem_note_draws(self->problem, &notes);
    exact_check_all(self->problem, &notes);
    run_add_notes(self->table->run, &notes);
    run_note_crossing(self->table->run, &notes);
    if (self->table->data)
        note_data(self, &notes);
    lines_note_all(&self->source.notes, self->cases.all ? self->problem->name : NULL, &notes);
    lines_free(&notes);
    self->source.run_failed |= self->table->run->failed;
}

/* An observation that stands on a row may need the row after it. False if it was cancelled. */
static bool reach_data(struct table_source *self, long row)
{
    struct table_data *data = self->table->data;
    if (!data)
        return true;
    if (!run_reach(data->run, row < LONG_MAX ? row + 1 : row, self->source.progress))
        return false;
    if (data->run->rows == self->rows_with_data)
        return true;
    self->rows_with_data = data->run->rows;
    while (table_data_place_next(data)) {
        if (!progress_continue(self->source.progress, "Finding residuals",
                               (double)data->placed / (double)data->residuals.observations.count))
            return false;
    }
    return true;
}

/* Moves to the next row of the open case; false when it has no more. */
static bool advance(struct table_source *self)
{
    struct run *run = self->table->run;
    long wanted = thinning_next(self->thinning, self->row);
    if (!run_reach(run, wanted, self->source.progress) || !reach_data(self, wanted) ||
        !run_judge(run, self->source.progress) ||
        (wanted % ROWS_PER_REPORT == 0 &&
         !progress_continue(self->source.progress, "Writing", run_fraction(run))))
        return false;
    if (run->finished && self->row == run->rows - 1)
        return false;
    self->row = wanted < run->rows ? wanted : run->rows - 1;
    return true;
}

static void remark_on_data(struct table_source *self)
{
    struct buffer remark = {0};
    buffer_add(&remark, self->source.remark ? self->source.remark : "");
    table_data_add_remark(self->table->data, self->row, &remark);
    buffer_free(&self->remark);
    self->remark = remark;
    self->source.remark = remark.length ? remark.data : NULL;
    self->data_given += table_data_on_row(self->table->data, self->row, -1).count;
}

static const struct cell *next(struct row_source *source)
{
    struct table_source *self = (struct table_source *)source;
    while (!advance(self)) {
        if (progress_is_cancelled(source->progress))
            return NULL;
        gather_notes(self);
        bool last = self->case_index + 1 == self->cases.first + self->cases.count;
        open_case(self, last ? self->cases.first : self->case_index + 1);
        place_columns(self, true);
        if (last)
            return NULL;
    }
    const double *slots = run_row(self->table->run, self->row);
    if (self->cases.all)
        self->cells[0].text = self->problem->name;
    for (int i = 0; i < self->table->column_count; i++)
        self->cells[self->place[i]].number = table_value(self->table, slots, i);
    source->remark = NULL;
    for (int i = 0; i < self->model->variable_count; i++) {
        if (self->table->run->negatives[i].spurious && slots[SLOT_TIME + 1 + i] < 0)
            source->remark = "negative: an effect of the step size";
    }
    if (events_acting(self->table->run->scheme, slots)) {
        buffer_cut(&self->remark, 0);
        events_add_names(self->problem->events, self->table->run->scheme, slots, &self->remark);
        source->remark = buffer_text(&self->remark);
    }
    if (self->table->data)
        remark_on_data(self);
    return self->cells;
}

static void release(struct row_source *source)
{
    struct table_source *self = (struct table_source *)source;
    close_case(self);
    names_free(&self->columns);
    buffer_free(&self->remark);
}

struct row_source *table_source_create(const struct model *model, struct case_range cases,
                                       enum detail detail, struct thinning thinning,
                                       struct progress *progress)
{
    struct table_source *self = memory_alloc(1, sizeof *self);
    *self =
        (struct table_source){.source = {.next = next, .release = release, .progress = progress},
                              .model = model,
                              .cases = cases,
                              .detail = detail,
                              .thinning = thinning};
    struct row_source *source = &self->source;
    table_add_case_column(source, model, cases);
    /* The data come after the other columns of every case. */
    bool has_data = false;
    for (int i = 0; i < cases.count; i++) {
        open_case(self, cases.first + i);
        place_columns(self, false);
        has_data |= self->table->data != NULL;
    }
    for (int i = 0; has_data && i < cases.count; i++) {
        open_case(self, cases.first + i);
        place_columns(self, true);
    }
    self->cells = arena_alloc(&source->arena, (size_t)source->column_count, sizeof *self->cells);
    for (int i = 0; i < source->column_count; i++)
        self->cells[i].number = NAN;
    open_case(self, cases.first);
    place_columns(self, true);

    struct buffer caption = {0};
    if (cases.count > 1)
        buffer_add(&caption, self->problem->title);
    else
        table_add_caption(self->problem, &caption);
    source->caption = arena_take(&source->arena, &caption);
    return source;
}
