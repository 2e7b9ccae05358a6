#include "xlsx/pages/compare_page.h"

#include <math.h>

#include "figure/plots/compare_plot.h"
#include "table/results/compare.h"
#include "table/results/verdict.h"
#include "table/rows/table.h"
#include "table/rows/timeline.h"
#include "xlsx/book/printing.h"
#include "xlsx/book/stale_inputs.h"
#include "xlsx/data/cells.h"

enum { STATUS_ROW = 1, HEAD_WIDTH = 130, CHARTED_VARIABLES = 2 };

/* The summary's columns: these, then the scores of each variable. */
enum { METHOD_COLUMN, STEP_COLUMN, STEPS_COLUMN, EVALUATIONS_COLUMN, SUMMARY_FIXED_COLUMNS };
enum { FINAL_ERROR, WORST_ERROR, ORDER, SCORE_COLUMNS };

struct compare_page {
    struct page *page;
    struct comparison *comparison;
    struct run_page *const *runs;
    struct timeline timeline;
    struct lines head;
    long summary_row, first_row;                    /* the first of each that holds numbers */
    struct chart_data truth[1 + CHARTED_VARIABLES]; /* time, then the reference */
};

static int variable_count(const struct compare_page *self)
{
    return self->comparison->problem->model->variable_count;
}

/* The groups of columns are the runs, the reference, then each run's errors. */
static int column_of(const struct compare_page *self, int group, int variable)
{
    return 1 + group * variable_count(self) + variable;
}

static int score_column(int variable)
{
    return SUMMARY_FIXED_COLUMNS + SCORE_COLUMNS * variable;
}

static int worst_error_column(int variable)
{
    return score_column(variable) + WORST_ERROR;
}

static void write_head(struct compare_page *self, const struct stale_inputs *stale)
{
    struct page *page = self->page;
    page_text(page, 0, self->head.items[0], CELL_TITLE);
    stale_inputs_write_status(stale);
    page->row = STATUS_ROW + 1;
    for (size_t i = 1; i < self->head.count; i++)
        page_line(page, self->head.items[i], CELL_PLAIN);
}

static void gather_head(struct compare_page *self)
{
    struct buffer text = {0};
    struct lines notes = {0};
    table_add_title(self->comparison->problem, &text);
    lines_add(&self->head, "%s: the runs compared", text.data);
    buffer_cut(&text, 0);
    buffer_add(&text, "As exported: ");
    compare_add_verdict(self->comparison, -1, &text);
    compare_add_notes(self->comparison, &notes);
    for (size_t i = 0; i < notes.count; i++)
        buffer_format(&text, " Note: %s.", notes.items[i]);
    buffer_format(&text,
                  " The reference (@ref) is %s. An error is a run's value minus the reference. A "
                  "worst error is over all of a run's rows, and is a constant too.",
                  reference_origin(self->comparison->reference));
    text_wrap(text.data, HEAD_WIDTH, "", &self->head);
    lines_free(&notes);
    buffer_free(&text);
}

/* The nearest trial before this one that has its method, or -1. */
static int previous_of_method(const struct comparison *comparison, int index)
{
    const struct method *method = comparison->trials[index].run->plan.method;
    int before = index - 1;
    while (before >= 0 && comparison->trials[before].run->plan.method != method)
        before--;
    return before;
}

static void write_scores(struct compare_page *self, int index, int variable)
{
    struct page *page = self->page;
    struct book *book = page->book;
    const struct comparison *comparison = self->comparison;
    const struct score *score = &comparison->trials[index].scores[variable];
    int column = score_column(variable), worst = worst_error_column(variable);
    bool grouped = self->runs[0]->grouped;

    /* The final error is live if it is the one in the table's last row. With a stop it need not be.
     */
    long last = self->timeline.count - 1;
    struct page_address final = {0};
    struct run *run = comparison->trials[index].run;
    if (run_row_at(run, timeline_time(&self->timeline, last)) >= 0 && !run->problem->stop)
        final = page_address(self->first_row + last,
                             column_of(self, comparison->count + 1 + index, variable));
    page_value(page, column + FINAL_ERROR, final.text[0] ? final.text : NULL, score->error,
               grouped);
    page_value(page, worst, NULL, score->max_error, grouped);

    /* A method's first run has no order, so its cell stays empty. */
    long other = self->summary_row + previous_of_method(comparison, index);
    const char *order =
        arena_format(&book->arena, "LN(%s/%s)/LN(%s/%s)", page_address(other, worst).text,
                     page_address(page->row, worst).text, page_address(other, STEP_COLUMN).text,
                     page_address(page->row, STEP_COLUMN).text);
    page_number_as(page, column + ORDER, order, score->order,
                   cell_format_with_decimals(&book->formats, 2, false));
}

static void write_summary_headings(struct compare_page *self)
{
    static const char *const fixed[SUMMARY_FIXED_COLUMNS] = {"Method", "Step", "Steps",
                                                             "Evaluations"};
    static const char *const scores[SCORE_COLUMNS] = {"final error", "worst error", "order"};
    struct page *page = self->page;
    struct book *book = page->book;
    page->row = self->summary_row - 1;
    for (int i = 0; i < SUMMARY_FIXED_COLUMNS; i++)
        page_label(page, i, fixed[i], CELL_COLUMN);
    for (int variable = 0; variable < variable_count(self); variable++) {
        const char *name = model_variable(book->model, variable)->name;
        for (int i = 0; i < SCORE_COLUMNS; i++)
            page_name(page, score_column(variable) + i,
                      arena_format(&book->arena, "%s %s", name, scores[i]), CELL_COLUMN);
    }
    page->row++;
}

static void write_summary(struct compare_page *self)
{
    struct page *page = self->page;
    struct book *book = page->book;
    write_summary_headings(self);
    for (int i = 0; i < self->comparison->count; i++, page->row++) {
        const struct run *run = self->comparison->trials[i].run;
        const struct run_inputs *inputs = &self->runs[i]->inputs;
        page_label(page, METHOD_COLUMN, run->plan.method->title, CELL_LABEL);
        if (inputs->step_column) {
            long row = inputs->constants.row;
            const char *step = page_range(inputs->page, inputs->step_column, row, row);
            page_number(page, STEP_COLUMN, arena_format(&book->arena, "ABS(%s)", step),
                        fabs(run->plan.step), CELL_LINKED);
        }
        page_number(page, STEPS_COLUMN, NULL, (double)run->rows - 1, CELL_WHOLE);
        page_number(page, EVALUATIONS_COLUMN, NULL, (double)run_evaluations(run), CELL_WHOLE);
        for (int j = 0; j < variable_count(self); j++)
            write_scores(self, i, j);
    }
}

static void write_header(struct compare_page *self)
{
    struct page *page = self->page;
    struct book *book = page->book;
    int runs = self->comparison->count;
    page->row = self->first_row - 2;
    bool live = true;
    for (int i = 0; i < runs; i++)
        live &= !self->runs[i]->constant;
    page_text(page, 1, live ? "Runs (live)" : "Runs (some are constants)", CELL_HEADING);
    page_text(page, column_of(self, runs, 0),
              variable_count(self) > 1 ? "Reference (constants)" : "Constants", CELL_HEADING);
    page_text(page, column_of(self, runs + 1, 0), "Errors", CELL_HEADING);
    page->row++;
    page_label(page, 0, model_time(book->model), CELL_COLUMN);
    for (int group = 0; group <= 2 * runs; group++) {
        struct buffer label = {0};
        if (group == runs)
            buffer_add(&label, "ref");
        else
            compare_add_label(self->comparison, group % (runs + 1), &label);
        for (int i = 0; i < variable_count(self); i++)
            page_name(page, column_of(self, group, i),
                      arena_format(&book->arena, "%s%s@%s", group > runs ? "error " : "",
                                   model_variable(book->model, i)->name, label.data),
                      CELL_COLUMN);
        buffer_free(&label);
    }
    page->row++;
}

static void write_link(struct page *page, int column, const struct run_page *run, long row,
                       int from, double value, lxw_format *format)
{
    struct buffer formula = {0};
    buffer_add(&formula, run->page->prefix);
    buffer_add(&formula, page_address(run->first_row + row, from).text);
    page_number_as(page, column, row >= 0 ? formula.data : NULL, value, format);
    buffer_free(&formula);
}

static void write_run_cells(struct compare_page *self, int index, double time, const double *truth)
{
    struct page *page = self->page;
    struct run *run = self->comparison->trials[index].run;
    long row = run_row_at(run, time);
    int runs = self->comparison->count;
    bool grouped = self->runs[0]->grouped;
    if (run == self->timeline.run)
        write_link(page, 0, self->runs[index], row, RUN_TIME_COLUMN,
                   problem_clean_time(run->problem, time),
                   cell_format_with_decimals(&page->book->formats, self->timeline.column.decimals,
                                             self->runs[index]->inputs.step_column));
    for (int i = 0; row >= 0 && i < variable_count(self); i++) {
        double value = run_row(run, row)[SLOT_TIME + 1 + i], error = value - truth[i];
        int column = column_of(self, index, i);
        write_link(page, column, self->runs[index], row, RUN_FIRST_VARIABLE_COLUMN + i, value,
                   cell_format_for_value(&page->book->formats, value, grouped));
        struct buffer formula = {0};
        buffer_format(&formula, "%s-%s", page_address(page->row, column).text,
                      page_address(page->row, column_of(self, runs, i)).text);
        page_value(page, column_of(self, runs + 1 + index, i), formula.data, error, grouped);
        buffer_free(&formula);
    }
}

static void write_rows(struct compare_page *self)
{
    struct page *page = self->page;
    struct book *book = page->book;
    int runs = self->comparison->count;
    double *truth = arena_alloc(&book->arena, (size_t)variable_count(self), sizeof *truth);
    for (int i = 0; i <= variable_count(self) && i < (int)COUNT_OF(self->truth); i++)
        self->truth[i] = chart_data_for(page, i ? column_of(self, runs, i - 1) : 0, self->first_row,
                                        self->timeline.count);
    for (long row = 0; row < self->timeline.count && book_count_row(book); row++, page->row++) {
        double time = timeline_time(&self->timeline, row);
        reference_at(self->comparison->reference, time, truth);
        for (int i = 0; i < runs; i++)
            write_run_cells(self, i, time, truth);
        for (int i = 0; i < variable_count(self); i++)
            page_value(page, column_of(self, runs, i), NULL, truth[i], self->runs[0]->grouped);
        for (size_t i = 0; i < COUNT_OF(self->truth); i++) {
            if (self->truth[i].values)
                self->truth[i].values[row] = i ? truth[i - 1] : time;
        }
    }
}

static struct series_cells locate(const void *context, const struct figure_series *series)
{
    const struct compare_page *self = context;
    if (series->origin == SERIES_OF_DATA)
        return data_cells_of(self->page->book, series);
    if (series->origin == SERIES_OF_ERRORS)
        return chart_cells_of_points(self->page, series, STEP_COLUMN,
                                     worst_error_column(series->y - 1),
                                     self->summary_row + series->index);
    const struct chart_data *columns =
        series->origin == SERIES_OF_TRUTH ? self->truth : self->runs[series->index]->columns;
    return (struct series_cells){columns[series->x], columns[series->y]};
}

/* Below the summary: the runs over the reference, and error against step. */
static void place_charts(const struct compare_page *self)
{
    const struct comparison *comparison = self->comparison;
    struct chart_strip strip = {.page = self->page,
                                .top_row = self->summary_row + comparison->count + 1,
                                .direction = CHARTS_ACROSS,
                                .locate = locate,
                                .context = self};
    const char *names[COMPARE_MOST_RUNS];
    for (int i = 0; i < comparison->count; i++)
        names[i] = self->runs[i]->page->name;
    for (int i = 0; i < variable_count(self) && i < CHARTED_VARIABLES; i++)
        chart_strip_add(&strip, compare_plot_create_runs(comparison, i, names));
    chart_strip_add(&strip, compare_plot_create_errors(comparison, NULL));
}

void compare_page_write(struct book *book, struct comparison *comparison,
                        struct run_page *const *runs, const struct inputs *shared,
                        const struct run_page *own_case)
{
    struct compare_page self = {
        .comparison = comparison, .runs = runs, .timeline = timeline_of(comparison)};
    int table_columns = column_of(&self, 2 * comparison->count + 1, 0);
    int summary_columns = score_column(variable_count(&self));
    struct page *page = self.page = page_add(
        book, "Compare", table_columns > summary_columns ? table_columns : summary_columns);
    if (!page)
        return;
    gather_head(&self);
    self.summary_row = (long)self.head.count + 3;
    self.first_row = self.summary_row + comparison->count + CHART_ROWS + 4;
    long last_row = self.first_row + self.timeline.count - 1;
    const struct inputs *watched[2 + COMPARE_MOST_RUNS] = {shared, &own_case->inputs.changeable};
    for (int i = 0; i < comparison->count; i++)
        watched[2 + i] = &runs[i]->inputs.changeable;
    struct stale_inputs stale = {.page = page,
                                 .status_row = STATUS_ROW,
                                 .list_row = last_row + 2,
                                 .lists = watched,
                                 .list_count = 2 + comparison->count};

    write_head(&self, &stale);
    write_summary(&self);
    write_header(&self);
    write_rows(&self);
    stale_inputs_write_list(&stale);

    stale_inputs_mark(&stale, CELL_NEGATIVE, STATUS_ROW, 0, STATUS_ROW, summary_columns - 1);
    stale_inputs_mark(&stale, CELL_STALE, self.summary_row, SUMMARY_FIXED_COLUMNS,
                      self.summary_row + comparison->count - 1, summary_columns - 1);
    stale_inputs_mark(&stale, CELL_STALE, self.first_row, column_of(&self, comparison->count, 0),
                      last_row, table_columns - 1);
    place_charts(&self);
    page->table_top = self.first_row;
    page->table_rows = self.timeline.count;
    printing_finish(page, self.first_row - 1, 0, false);
    /* The headings lie below the charts, too far down to freeze; the status stays in sight. */
    worksheet_freeze_panes(page->sheet, STATUS_ROW + 1, 0);
    lines_free(&self.head);
}
