#include "table/results/compare_source.h"

#include <math.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

#include "analysis/compare/advice.h"
#include "system/parallel.h"
#include "table/results/compare.h"
#include "table/results/verdict.h"
#include "table/rows/table.h"
#include "table/rows/timeline.h"

struct compared_case {
    struct problem *problem;
    struct comparison *comparison;
    struct lines notes; /* until the row source has them */
    struct timeline timeline;
    int places[COMPARE_MOST_RUNS]; /* each run's first column */
};

struct compare_source {
    struct row_source source;
    struct case_range range;
    struct thinning thinning;
    struct compared_case *cases;
    struct names columns; /* cases may differ in step, and so in their columns */
    struct cell *cells;
    double *truth;
    int current;
    long row; /* the one last given, or -1 */
};

/* Cases that are compared at once, on all cores. */
struct batch {
    const struct model *model;
    struct case_range range;
    const struct comparer *comparer;
    int first; /* within the range */
    struct compared_case *cases;
    struct error *errors; /* by case */
    atomic_size_t failed; /* a case with an error, after which none need be begun */
};

/* A summary holds only this many cases for each thread at a time. */
enum { CASES_HELD = 8 };

static void close_case(struct compared_case *compared)
{
    compare_free(compared->comparison);
    problem_free(compared->problem);
    lines_free(&compared->notes);
    *compared = (struct compared_case){0};
}

static void open_case(void *context, size_t item, int thread, struct progress *progress)
{
    struct batch *batch = context;
    struct compared_case *compared = &batch->cases[item];
    const struct comparer *comparer = batch->comparer;
    struct error *error = &batch->errors[item];
    (void)thread;
    if (item > batch->failed)
        return;
    compared->problem =
        problem_create(batch->model, batch->range.first + batch->first + (int)item, NULL, error);
    if (compared->problem)
        compared->comparison =
            comparer->make(comparer->context, compared->problem, progress, error);
    if (!compared->comparison) {
        batch->failed = item;
        return;
    }
    compare_add_notes(compared->comparison, &compared->notes);
    if (comparer->with_verdict) {
        struct buffer text = {0};
        /* The cases share the time that advice may take. */
        advice_find(compared->comparison, fmin(1, 5.0 / batch->range.count), progress);
        compare_add_verdict(compared->comparison, -1, &text);
        lines_add(&compared->notes, "%s", text.data);
        buffer_free(&text);
    }
    dense_drop_fits(&compared->comparison->reference->dense);
}

static void describe_case(struct row_source *source, struct compared_case *compared,
                          struct case_range cases)
{
    struct buffer title = {0};
    lines_note_all(&source->notes, cases.all ? compared->problem->name : NULL, &compared->notes);
    table_add_title(compared->problem, &title);
    source->caption = cases.count > 1
                          ? arena_copy_text(&source->arena, compared->problem->title)
                          : arena_format(&source->arena, "%s: against %s", title.data,
                                         reference_origin(compared->comparison->reference));
    buffer_free(&title);
}

/* The caller closes the cases, even on error. The error is that of the first case to have one. */
static bool open_cases(struct batch *batch, int count, struct row_source *source,
                       struct error *error)
{
    batch->errors = memory_alloc((size_t)count, sizeof *batch->errors);
    batch->failed = SIZE_MAX;
    bool opened =
        parallel_for((size_t)count, open_case, batch, "Comparing", batch->comparer->progress) ||
        error_set_cancelled(error);
    for (int i = 0; opened && i < count; i++) {
        opened = batch->cases[i].comparison != NULL;
        if (opened) {
            describe_case(source, &batch->cases[i], batch->range);
            continue;
        }
        error_copy(error, &batch->errors[i]);
        if (batch->range.all)
            error_blame(error, "%s",
                        batch->model->cases[batch->range.first + batch->first + i].name);
    }
    free(batch->errors);
    return opened;
}

static int place_columns(struct compare_source *self, const struct model *model, const char *label)
{
    struct row_source *source = &self->source;
    int place = names_find(&self->columns, label);
    if (place >= 0)
        return place;
    names_put(&self->columns, arena_copy_text(&source->arena, label), source->column_count);
    for (int i = 0; i < model->variable_count; i++)
        row_source_add_column(
            source, arena_format(&source->arena, "%s@%s", model_variable(model, i)->name, label),
            STYLE_VALUE, 0);
    return source->column_count - model->variable_count;
}

static void fill_row(struct compare_source *self)
{
    const struct compared_case *compared = &self->cases[self->current];
    struct comparison *comparison = compared->comparison;
    int count = compared->problem->model->variable_count, columns = self->source.column_count;
    double time = timeline_time(&compared->timeline, self->row);
    for (int i = 0; i < columns; i++)
        self->cells[i] = (struct cell){.number = NAN};
    if (self->range.all)
        self->cells[0].text = compared->problem->name;
    self->cells[self->range.all].number = problem_clean_time(compared->problem, time);
    for (int j = 0; j < comparison->count; j++) {
        long row = run_row_at(comparison->trials[j].run, time);
        for (int i = 0; row >= 0 && i < count; i++)
            self->cells[compared->places[j] + i].number =
                run_row(comparison->trials[j].run, row)[SLOT_TIME + 1 + i];
    }
    reference_at(comparison->reference, time, self->truth);
    for (int i = 0; i < count; i++)
        self->cells[columns - count + i].number = self->truth[i];
}

static const struct cell *next(struct row_source *source)
{
    struct compare_source *self = (struct compare_source *)source;
    if (self->row == self->cases[self->current].timeline.count - 1) {
        self->row = -1;
        self->current = (self->current + 1) % self->range.count;
        if (self->current == 0)
            return NULL;
    }
    long last = self->cases[self->current].timeline.count - 1,
         wanted = thinning_next(self->thinning, self->row);
    self->row = wanted < last ? wanted : last;
    if (!progress_continue(source->progress, "Writing", (double)self->row / (double)(last + 1)))
        return NULL;
    fill_row(self);
    return self->cells;
}

static void release(struct row_source *source)
{
    struct compare_source *self = (struct compare_source *)source;
    for (int i = 0; i < self->range.count; i++)
        close_case(&self->cases[i]);
    names_free(&self->columns);
}

struct row_source *compare_source_create(const struct model *model, struct case_range cases,
                                         struct thinning thinning, const struct comparer *comparer,
                                         struct error *error)
{
    struct compare_source *self = memory_alloc(1, sizeof *self);
    *self = (struct compare_source){
        .source = {.next = next, .release = release, .progress = comparer->progress},
        .range = cases,
        .thinning = thinning,
        .row = -1};
    struct row_source *source = &self->source;
    self->cases = arena_alloc(&source->arena, (size_t)cases.count, sizeof *self->cases);
    table_add_case_column(source, model, cases);
    row_source_add_column(source, model_time(model), STYLE_TIME, 0);
    struct batch batch = {
        .model = model, .range = cases, .comparer = comparer, .cases = self->cases};
    if (!open_cases(&batch, cases.count, source, error)) {
        row_source_free(source);
        return NULL;
    }
    for (int i = 0; i < cases.count; i++) {
        struct compared_case *compared = &self->cases[i];
        compared->timeline = timeline_of(compared->comparison);
        if (compared->timeline.column.decimals > source->columns[cases.all].decimals)
            source->columns[cases.all].decimals = compared->timeline.column.decimals;
        for (int j = 0; j < compared->comparison->count; j++) {
            struct buffer label = {0};
            compare_add_label(compared->comparison, j, &label);
            compared->places[j] = place_columns(self, model, label.data);
            buffer_free(&label);
        }
    }
    place_columns(self, model, "ref");
    self->cells = arena_alloc(&source->arena, (size_t)source->column_count, sizeof *self->cells);
    self->truth = arena_alloc(&source->arena, (size_t)model->variable_count, sizeof *self->truth);
    return source;
}

static void add_scores(struct grid *grid, const struct trial *trial, bool with_case)
{
    const struct run *run = trial->run;
    const struct model *model = run->problem->model;
    for (int i = 0; i < model->variable_count; i++) {
        const struct score *score = &trial->scores[i];
        struct cell *cell = grid_add_row(grid);
        if (with_case)
            cell++->text = run->problem->name;
        cell++->text = run->plan.method->name;
        cell++->number = plan_has_fixed_step(&run->plan) ? fabs(run->plan.step) : NAN;
        cell++->number = (double)run->rows - 1;
        cell++->number = (double)run_evaluations(run);
        cell++->text = model_variable(model, i)->name;
        cell++->number = score->final;
        cell++->number = score->error;
        cell++->number = score->max_error;
        cell->number = score->order;
    }
}

struct row_source *compare_source_create_summary(const struct model *model, struct case_range cases,
                                                 const struct comparer *comparer,
                                                 struct error *error)
{
    static const struct column columns[] = {
        {"method", STYLE_TEXT, 0},       {"step", STYLE_GIVEN, 0},      {"steps", STYLE_WHOLE, 0},
        {"evaluations", STYLE_WHOLE, 0}, {"variable", STYLE_TEXT, 0},   {"final", STYLE_VALUE, 0},
        {"error", STYLE_VALUE, 0},       {"max_error", STYLE_VALUE, 0}, {"order", STYLE_VALUE, 0},
    };
    struct grid *grid = grid_create("");
    table_add_case_column(&grid->source, model, cases);
    row_source_add_columns(&grid->source, columns, COUNT_OF(columns));
    struct progress_part part = {.whole = comparer->progress};
    struct comparer within = *comparer;
    within.progress = &(struct progress){.report = progress_report_part, .context = &part};
    int held = CASES_HELD * parallel_threads();
    struct batch batch = {.model = model,
                          .range = cases,
                          .comparer = &within,
                          .cases = memory_alloc((size_t)held, sizeof *batch.cases)};
    bool opened = true;
    for (; opened && batch.first < cases.count; batch.first += held) {
        int count = cases.count - batch.first < held ? cases.count - batch.first : held;
        part.from = (double)batch.first / cases.count;
        part.size = (double)count / cases.count;
        opened = open_cases(&batch, count, &grid->source, error);
        for (int i = 0; i < count; i++) {
            for (int j = 0; opened && j < batch.cases[i].comparison->count; j++)
                add_scores(grid, &batch.cases[i].comparison->trials[j], cases.all);
            close_case(&batch.cases[i]);
        }
    }
    free(batch.cases);
    if (opened)
        return &grid->source;
    row_source_free(&grid->source);
    return NULL;
}
