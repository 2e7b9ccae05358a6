#include "xlsx/run/page.h"

#include <math.h>
#include <string.h>

#include "run/notes.h"
#include "run/problem/observations.h"
#include "xlsx/book/printing.h"
#include "xlsx/formulas/exact_number.h"
#include "xlsx/formulas/formula.h"
#include "xlsx/formulas/guard.h"
#include "xlsx/run/charts.h"
#include "xlsx/run/column_pattern.h"
#include "xlsx/run/early_end.h"
#include "xlsx/run/marks.h"
#include "xlsx/run/rehearsal.h"

struct filler {
    struct run_page *self;
    const struct table *table;
    const struct run_charts *charts;
    const struct newton_columns *newton;
    const struct column_tree *trees;  /* NULL for a table of constants */
    const char **patterns[ROW_KINDS]; /* by column */
    struct buffer formula;
    double time_reached; /* by adding the last row's step to its time */
};

/* An adaptive step that lands on a switch or on the end may miss it by a rounding when it is added
 * up, so that row's time is given. So is every step; and whether an event acts or the stop holds,
 * where no formula on the row can tell, as when a level has just been passed. */
static bool is_given(const struct filler *filler, long row, const struct table_column *column,
                     const double *slots)
{
    enum role role = column->role;
    int by_formula =
        role == ROLE_EVENT ? filler->table->run->scheme->slots[column->slot].by_formula : 0;
    if (by_formula)
        return isfinite(slots[by_formula]) && slots[by_formula] != slots[column->slot];
    if (role == ROLE_TIME && row > 0 && !filler->self->inputs.step_column)
        return filler->time_reached != slots[SLOT_TIME];
    return role == ROLE_STEP;
}

/* NULL for a constant. */
static const char *formula_for(struct filler *filler, long row, int column, const double *slots)
{
    const struct run_page *self = filler->self;
    if (!filler->trees)
        return NULL;
    const struct table_column *at = &filler->table->columns[column];
    enum role role = at->role;
    /* Time and the variables come of the step into their row; the rest serve the step out of it. */
    bool arrives = role == ROLE_TIME || filler->trees[column].from_previous_row;
    int kind = column_pattern_row_kind(filler->table->run, arrives ? row - 1 : row);
    const char *pattern = filler->patterns[kind][column];
    buffer_cut(&filler->formula, 0);
    if (is_given(filler, row, at, slots)) {
        double value = slots[at->slot];
        if (isfinite(value) && !exact_number_is_plain(value))
            exact_number_add_formula(&filler->formula, value);
    } else if (row == 0 && arrives) {
        int position = self->page->book->model->symbols[at->symbol].position;
        formula_add_cell(&filler->formula, self->inputs.constants.row,
                         role == ROLE_TIME ? column : RUN_FIRST_VARIABLE_COLUMN + position);
    } else if (pattern && (row > 0 || role != ROLE_ROW)) {
        formula_fill(pattern, self->page->row, &filler->formula);
    }
    return filler->formula.length ? filler->formula.data : NULL;
}

/* Whether a slot holds a count, or 1 for yes and 0 for no. */
static bool is_whole(const struct filler *filler, const struct table_column *column)
{
    return column->role == ROLE_ROW ||
           (column->role == ROLE_EVENT && column->symbol == MODEL_TIME) ||
           (filler->newton && column->slot == filler->newton->converged);
}

static lxw_format *format_for(const struct filler *filler, const struct table_column *column,
                              double value)
{
    const struct run_page *self = filler->self;
    struct cell_formats *formats = &self->page->book->formats;
    if (is_whole(filler, column))
        return formats->of[CELL_WHOLE];
    if (column->role == ROLE_TIME)
        return cell_format_with_decimals(formats, column->column.decimals,
                                         self->inputs.step_column);
    return cell_format_for_value(formats, value, self->grouped);
}

/* A chart leaves out #N/A, so its copy of a column has that in the rows past the stop. */
static void write_copy(struct filler *filler, int column, int copy, double value)
{
    struct page *page = filler->self->page;
    const char *stop = filler->self->stop.row_cell + strlen(page->prefix);
    buffer_cut(&filler->formula, 0);
    buffer_format(&filler->formula, "IF(AND(ISNUMBER(%s),A%ld>%s),NA(),%s)", stop, page->row + 1,
                  stop, page_address(page->row, column).text);
    page_number_as(page, copy, filler->formula.data, value,
                   format_for(filler, &filler->table->columns[column], value));
}

static void write_row(struct filler *filler, long row)
{
    struct run_page *self = filler->self;
    const struct table *table = filler->table;
    const double *slots = newton_columns_row(filler->newton, table->run, row);
    int variables = self->page->book->model->variable_count;
    int copy = self->first_copy;
    for (int i = 0; i < table->column_count; i++) {
        double value = table_value(table, slots, i);
        page_number_as(self->page, i, formula_for(filler, row, i, slots), value,
                       format_for(filler, &table->columns[i], value));
        if (!filler->charts->charted[i])
            continue;
        struct chart_data *data = &filler->charts->columns[i];
        data->size = fmax(data->size, fabs(value));
        if (data->values)
            data->values[row] = value;
        if (copy)
            write_copy(filler, i, copy++, value);
    }
    for (int i = 0; i < variables; i++) {
        self->final[i] = slots[SLOT_TIME + 1 + i];
        if (row == 0)
            self->start[i] = self->final[i];
    }
    filler->time_reached = slots[SLOT_TIME] + slots[SLOT_STEP];
    self->page->row++;
}

static void write_table(struct run_page *self, const struct run_charts *charts,
                        const struct newton_columns *newton, const struct column_tree *trees)
{
    const struct table *table = charts->table;
    struct filler filler = {
        .self = self, .table = table, .charts = charts, .newton = newton, .trees = trees};
    for (int kind = 0; trees && kind < ROW_KINDS; kind++) {
        if (self->inputs.end_column || !(kind & ROW_SHORTENED))
            filler.patterns[kind] = column_patterns(table, trees, &self->inputs, kind);
    }
    self->page->row = self->first_row - 1;
    self->page->table_top = self->first_row;
    self->page->table_rows = self->rows;
    for (int i = 0, copy = self->first_copy; i < table->column_count; i++) {
        const char *name = table->columns[i].column.name;
        page_name(self->page, i, name, CELL_COLUMN);
        if (copy && charts->charted[i])
            page_name(self->page, copy++,
                      arena_format(&self->page->book->arena, "%s charted", name), CELL_COLUMN);
    }
    self->page->row++;
    for (long row = 0; row < self->rows && book_count_row(self->page->book); row++)
        write_row(&filler, row);
    buffer_free(&filler.formula);
}

static void write_head(struct page *page, const struct run *run, const struct lines *notes,
                       const char *guide)
{
    const struct problem *problem = run->problem;
    struct buffer text = {0};
    table_add_title(problem, &text);
    page_line(page, buffer_text(&text), CELL_TITLE);
    buffer_cut(&text, 0);
    buffer_format(&text, "Method: %s", run->plan.method->title);
    if (!plan_has_fixed_step(&run->plan))
        buffer_format(&text, ", steps fixed for rtol %s", number_brief(problem->rtol, 6).text);
    buffer_format(&text, ".  %s", guide);
    for (int i = 0; i < problem->model->symbol_count; i++) {
        if (problem->definitions[i] && problem->definitions[i]->random) {
            buffer_format(&text, "  Random values were drawn with seed %llu.", problem->seed);
            break;
        }
    }
    page_paragraph(page, buffer_text(&text), CELL_QUIET);
    for (size_t i = 0; i < notes->count; i++)
        page_paragraph(page, arena_format(&page->book->arena, "As exported: %s.", notes->items[i]),
                       CELL_WARNING);
    buffer_free(&text);
}

static void explain_guards(struct page *page, const struct table *table,
                           const struct column_tree *trees)
{
    bool catches = false;
    for (int i = 0; i < table->column_count && !catches; i++)
        catches = trees[i].of[ROW_USUAL] && guard_catches_errors(trees[i].of[ROW_USUAL]);
    if (catches)
        page_paragraph(
            page,
            "IFERROR stands where a part of a formula can be infinite though the whole is not.",
            CELL_QUIET);
}

static void take_measures(struct run_page *self, const struct run_charts *charts)
{
    const struct run *run = charts->table->run;
    struct book *book = self->page->book;
    size_t variables = (size_t)book->model->variable_count;
    self->ranges = arena_alloc(&book->arena, variables, sizeof *self->ranges);
    self->start = arena_alloc(&book->arena, variables, sizeof *self->start);
    self->final = arena_alloc(&book->arena, variables, sizeof *self->final);
    self->columns = charts->columns + RUN_TIME_COLUMN;
    int series_count = model_series_count(book->model);
    self->series_columns = arena_alloc(&book->arena, (size_t)series_count, sizeof(int));
    self->before = arena_alloc(&book->arena, (size_t)series_count, sizeof *self->before);
    for (int i = 0; i < series_count; i++) {
        self->series_columns[i] =
            run_charts_find_column(charts->table, (struct plot_column){PLOTTED_VALUE, 1 + i});
        self->before[i] = table_before(charts->table, i);
    }
    for (int i = 0; i < (int)variables; i++) {
        self->ranges[i] = trace_range(run->trace, 1 + i);
        self->grouped |= cell_wants_grouping(range_size(self->ranges[i]));
    }
    for (int i = 0, copy = self->first_copy; i < charts->table->column_count; i++) {
        if (charts->charted[i])
            charts->columns[i] =
                chart_data_for(self->page, copy ? copy++ : i, self->first_row, self->rows);
    }
}

static void explain_working(struct page *page, const struct run *run,
                            const struct newton_columns *newton)
{
    struct buffer text = {0};
    if (run->problem->stop) {
        buffer_add(&text, "The run stops once ");
        run_add_stop_condition(run->problem, &text);
        buffer_add(&text, ".  ");
    }
    if (run->problem->events.count)
        buffer_add(&text, "Rows that an event acts on are green and bold.  ");
    if (newton)
        buffer_format(&text,
                      "Each step is solved by %d rounds of Newton's method, in the columns folded "
                      "away on the right; click the + above them.",
                      newton->rounds);
    if (text.length)
        page_paragraph(page, text.data, CELL_QUIET);
    buffer_free(&text);
}

/* The charts' copies of columns, if there are any, lie from `first_copy` to the last column. */
static void group_working(struct page *page, const struct table *table,
                          const struct newton_columns *newton, int first_copy)
{
    for (int i = table->column_count - 1; i >= 0; i--) {
        if (table->columns[i].role == ROLE_ARRIVAL || table->columns[i].role == ROLE_EVENT)
            page->first_working = i;
    }
    page->first_folded = newton ? newton->first_round_column : first_copy;
    /* Inputs stand in the same columns, and must stay in sight. */
    int inputs = run_inputs_width(page->book, table->run);
    if (page->first_folded && page->first_folded < inputs)
        page->first_folded = inputs;
    page->chart_column = first_copy ? page->column_count : table->column_count;
}

/* The table, with Newton's columns if the method is implicit and they can do the work. */
static struct table *lay_out(struct run *run, const struct newton_columns **newton,
                             struct lines *notes)
{
    struct table *table = table_create(run, DETAIL_WORKING);
    const char *reason = NULL;
    *newton = run->scheme->implicit ? newton_columns_add(table, &reason) : NULL;
    if (*newton || !run->scheme->implicit)
        return table;
    lines_note(notes, "this table holds constants, which do not follow the inputs, since %s",
               reason);
    table_free(table);
    return table_create(run, DETAIL_WORKING);
}

static const char *guide_for(const struct run *run, bool constant, bool compared)
{
    if (constant)
        return "Its numbers are constants: to change an input, export again.";
    if (!compared && observations_exist(run->problem))
        return "Its starting values and parameters come from the Model sheet.";
    return compared ? "Its inputs come from the case's sheet and the Model sheet."
                    : "Shaded cells are inputs; shared ones are on the Model sheet.";
}

/* The inputs, and the lines between them and the table. */
static void write_inputs(struct run_page *self, const struct table *table,
                         const struct newton_columns *newton, const struct run_inputs *linked)
{
    bool stops = !self->constant && stop_cells_apply(table->run);
    int spare_rows = (stops ? STOP_CELLS_ROWS : 0) + (newton ? RUN_MARKS_NEWTON_ROWS : 0);
    self->inputs = run_inputs_write(self->page, table->run, linked, spare_rows);
    self->first_row = self->inputs.table_row;
    if (stops)
        self->stop = stop_cells_write(table, &self->inputs);
    if (newton)
        run_marks_newton(table, newton, &self->inputs, self->stop.row_cell);
}

struct run_page *run_page_write(struct book *book, const char *name, struct run *run,
                                struct lines *notes, const struct run_inputs *linked)
{
    const struct newton_columns *newton;
    struct table *table = lay_out(run, &newton, notes);
    bool constant = run->scheme->implicit && !newton;
    struct run_charts charts = run_charts_choose(book, table, notes);
    int width = (int)fmax(run_inputs_width(book, run), table->column_count);
    int first_copy = !constant && stop_cells_apply(run) ? width : 0;
    struct page *page = page_add(book, name, width + (first_copy ? charts.charted_count : 0));
    const struct column_tree *trees =
        page && !constant ? column_trees(book, table, newton, notes) : NULL;
    if (!page || book->failed) {
        table_free(table);
        return NULL;
    }
    /* Compared runs take their starts from the case's sheet. */
    page->inputs_idle = constant && (linked || !book->request->choices.count);
    group_working(page, table, newton, first_copy);
    if (trees)
        rehearsal_add_notes(table, newton, trees, notes);
    write_head(page, run, notes, guide_for(run, constant, linked));
    explain_working(page, run, newton);
    if (trees)
        explain_guards(page, table, trees);
    struct run_page *self = arena_alloc(&book->arena, 1, sizeof *self);
    *self = (struct run_page){.page = page,
                              .case_name = run->problem->name,
                              .constant = constant,
                              .rows = run->rows,
                              .first_copy = first_copy};
    write_inputs(self, table, newton, linked);
    if (!constant)
        self->early_end = early_end_of_run(&self->inputs, run, self->stop.row_cell);
    take_measures(self, &charts);
    write_table(self, &charts, newton, trees);
    run_marks_negatives(table, &self->inputs);
    run_marks_events(table, &self->inputs);
    self->charts = run_charts_place(&charts, page, self->first_row);
    printing_finish(page, self->first_row - 1, RUN_FIRST_VARIABLE_COLUMN, true);
    table_free(table);
    return book->failed ? NULL : self;
}
