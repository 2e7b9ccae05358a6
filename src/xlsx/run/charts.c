#include "xlsx/run/charts.h"

#include <math.h>

#include "figure/plots/phase_plane.h"
#include "figure/plots/plot.h"
#include "figure/plots/plot_sources.h"
#include "figure/plots/time_plot.h"
#include "xlsx/book/inputs.h"
#include "xlsx/data/cells.h"

enum { MOST_SEPARATE_CHARTS = 4, CROPPED_TICKS = 6 };

int run_charts_find_column(const struct table *table, struct plot_column wanted)
{
    static const enum role roles[] = {
        [PLOTTED_RATE] = ROLE_RATE, [PLOTTED_TRUTH] = ROLE_EXACT, [PLOTTED_ERROR] = ROLE_ERROR};
    const struct model *model = table->run->problem->model;
    bool is_derived = wanted.index > model->variable_count;
    if (wanted.kind == PLOTTED_VALUE && !is_derived)
        return RUN_TIME_COLUMN + wanted.index;
    enum role role = wanted.kind == PLOTTED_VALUE ? ROLE_DERIVED : roles[wanted.kind];
    const struct symbol *symbol = column_symbol(model, wanted.index);
    for (int i = 0; i < table->column_count; i++) {
        if (table->columns[i].role == role && &model->symbols[table->columns[i].symbol] == symbol)
            return i;
    }
    return -1;
}

static bool is_in_table(const struct table *table, struct plot_column column, struct lines *notes)
{
    if (run_charts_find_column(table, column) >= 0)
        return true;
    struct buffer name = {0};
    plot_column_add_name(table->run->problem->model, column, &name);
    lines_note(notes, "%s is not charted, as the sheet has no such column; eulertab plot draws it",
               buffer_text(&name));
    buffer_free(&name);
    return false;
}

static void add_choice(struct run_charts *self, struct plot_columns wanted, struct lines *notes)
{
    struct plot_choice choice = {.columns.x = wanted.x, .true_curve = TRUE_CURVE_HIDDEN};
    if (!is_in_table(self->table, wanted.x, notes))
        return;
    for (int i = 0; i < wanted.count; i++) {
        if (!is_in_table(self->table, wanted.y[i], notes))
            continue;
        choice.columns.y[choice.columns.count++] = wanted.y[i];
        self->charted[run_charts_find_column(self->table, wanted.x)] = true;
        self->charted[run_charts_find_column(self->table, wanted.y[i])] = true;
    }
    if (choice.columns.count)
        self->choices.items[self->choices.count++] = choice;
}

struct run_charts run_charts_choose(struct book *book, const struct table *table,
                                    struct lines *notes)
{
    const struct problem *problem = table->run->problem;
    size_t width = (size_t)table->column_count;
    struct run_charts self = {.book = book,
                              .table = table,
                              .charted = arena_alloc(&book->arena, width, sizeof(bool)),
                              .columns = arena_alloc(&book->arena, width, sizeof *self.columns)};
    struct plot_columns wanted[PLOT_MOST_SETTINGS];
    int count = plot_settings_read(problem->model, problem->case_index, wanted);
    for (int i = 0; i < count; i++)
        add_choice(&self, wanted[i], notes);
    /* The Compare sheet charts the variables, whatever is chosen here. */
    for (int i = 0; i <= problem->model->variable_count && i <= CHART_MOST_SERIES; i++)
        self.charted[RUN_TIME_COLUMN + i] = true;
    struct plot_columns usual = plot_choice_default(problem->model).columns;
    for (int i = 0; i < usual.count && !self.choices.count; i++)
        self.charted[run_charts_find_column(table, usual.y[i])] = true;
    for (size_t i = 0; i < width; i++)
        self.charted_count += self.charted[i];
    return self;
}

static struct series_cells locate(const void *context, const struct figure_series *series)
{
    const struct run_charts *self = context;
    if (series->origin == SERIES_OF_DATA)
        return data_cells_of(self->book, series);
    struct plot_column x = {series->x_kind, series->x}, y = {series->y_kind, series->y};
    return (struct series_cells){self->columns[run_charts_find_column(self->table, x)],
                                 self->columns[run_charts_find_column(self->table, y)]};
}

static void crop(struct axis *axis)
{
    struct scale scale = scale_fit(axis, CROPPED_TICKS);
    /* A spreadsheet counts its ticks from the lower end, so that must be one. */
    axis->range = (struct range){floor(scale.low / scale.tick) * scale.tick,
                                 ceil(scale.high / scale.tick) * scale.tick};
    axis->ends = AXIS_CROPPED;
}

/* A figure's ranges leave a runaway out, but a spreadsheet left to itself would hold every row. */
static void crop_to_before_runaway(struct figure *figure)
{
    if (figure->x.ends != AXIS_TIGHT)
        crop(&figure->x);
    for (int i = 0; i < figure->panel_count; i++) {
        struct panel *panel = &figure->panels[i];
        crop(&panel->y);
        panel->title =
            arena_format(&figure->arena, "%s (scaled to before the runaway)", panel->title);
    }
}

static void add_chosen(struct chart_strip *strip, const struct run *run,
                       const struct plot_choice *choice)
{
    struct choices own = {{{run->plan.method, fabs(run->plan.step)}}, 1};
    struct plot_request request = {.model = run->problem->model,
                                   .choice = *choice,
                                   .cases = {.first = run->problem->case_index, .count = 1},
                                   .runs = &own};
    struct error error;
    struct plot *plot = plot_create(&request, NULL, &error);
    if (!plot) {
        error_copy(book_fail(strip->page->book), &error);
        return;
    }
    if (plot->sources->runs[0].runs_away)
        crop_to_before_runaway(plot->figure);
    chart_strip_add(strip, plot->figure);
    plot->figure = NULL;
    plot_free(plot);
}

static void add_usual(struct chart_strip *strip, const struct trace *trace, struct figure *figure)
{
    if (trace->tame < trace->count)
        crop_to_before_runaway(figure);
    chart_strip_add(strip, figure);
}

struct chart_list run_charts_place(const struct run_charts *self, struct page *page, long top_row)
{
    const struct run *run = self->table->run;
    struct chart_strip strip = {.page = page,
                                .top_row = top_row,
                                .direction = CHARTS_DOWN,
                                .locate = locate,
                                .context = self};
    for (int i = 0; i < self->choices.count; i++)
        add_chosen(&strip, run, &self->choices.items[i]);
    if (self->choices.count)
        return strip.first;
    if (!run->failed && trace_ends_in_leap(run->trace))
        trace_cut_runaway(run->trace);
    struct solution solution = {.problem = run->problem, .trace = run->trace};
    struct plot_columns usual = plot_choice_default(run->problem->model).columns;
    int shown[PLOT_MOST_COLUMNS], count = usual.count;
    for (int i = 0; i < count; i++)
        shown[i] = usual.y[i].index;
    struct time_plot plot = {.solution = solution, .columns = shown, .count = count};
    plot.separate = count <= MOST_SEPARATE_CHARTS && time_plot_is_lopsided(&plot);
    add_usual(&strip, run->trace, time_plot_create(&plot));
    if (run->problem->model->variable_count >= 2) {
        struct phase_plane plane = {.solution = solution, .x = 1, .y = 2};
        add_usual(&strip, run->trace, phase_plane_create(&plane));
    }
    return strip.first;
}
