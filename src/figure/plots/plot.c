#include "figure/plots/plot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "figure/plots/compare_plot.h"
#include "figure/plots/data_layer.h"
#include "figure/plots/phase_plane.h"
#include "figure/plots/plot_data.h"
#include "figure/plots/plot_rows.h"
#include "figure/plots/plot_titles.h"
#include "figure/plots/plot_words.h"
#include "figure/plots/solution.h"
#include "figure/shapes/curve_labels.h"

static const struct paint true_paint = {.role = PAINT_TRUTH};

/* A panel tells its curves apart by run or by column, never by both. */
static bool needs_separate_panels(const struct plot_sources *sources)
{
    const struct plot_columns *columns = &sources->choice.columns;
    if (sources->run_count > 1 || sources->choice.scaling == SCALING_SEPARATE)
        return true;
    if (sources->choice.scaling != SCALING_AUTOMATIC)
        return false;
    struct range sizes = range_empty();
    for (int i = 0; i < columns->count; i++) {
        range_include(&sizes, range_size(sources->runs[0].ranges[1 + i]));
        if (plot_units_differ(sources->runs[0].problem, columns->y[0], columns->y[i]))
            return true;
    }
    return range_is_lopsided(sizes);
}

static void widen(struct axis *axis, struct range range)
{
    range_include(&axis->range, range.low);
    range_include(&axis->range, range.high);
}

static void widen_axes(struct figure *figure, const struct track *track)
{
    widen(&figure->x, track->ranges[0]);
    for (int i = 0; i < track->columns->count; i++) {
        struct plot_column column = track->columns->y[i];
        struct axis *axis = &figure_panel(figure, i)->y;
        struct range range = track->ranges[1 + i];
        if (!track->is_truth ||
            (plot_column_has_truth(column) &&
             !column_truth_dwarfs(track->problem->model, column.index, range, axis->range)))
            widen(axis, range);
    }
}

/* Returns whether a run was cropped. */
static bool fit_axes(struct figure *figure, struct plot_sources *sources)
{
    const struct plot_source *first = &sources->cases[0];
    bool compared = sources->run_count > sources->case_count, cropped = false;
    bool against_time = plot_column_is_time(sources->choice.columns.x);
    bool logarithmic = sources->choice.scaling == SCALING_LOG;
    figure->x.ends = against_time ? AXIS_TIGHT : AXIS_ROUNDED;
    figure->x.logarithmic = logarithmic && !against_time;
    for (int i = 0; i < figure->panel_count; i++)
        figure->panels[i].y.logarithmic = logarithmic;
    for (int i = 0; i < sources->run_count; i++) {
        struct track *run = &sources->runs[i];
        if (compared && first->shows_truth && !first->reference->doubt)
            cropped |= track_crop(run, &first->truth) && !run->runs_away;
        widen_axes(figure, run);
    }
    for (int i = 0; i < sources->case_count; i++) {
        if (sources->cases[i].shows_truth)
            widen_axes(figure, &sources->cases[i].truth);
    }
    return cropped;
}

/* A path in space about the origin, whose circles should be round. */
static bool is_orbit(const struct figure *figure, const struct plot_sources *sources)
{
    const double most_elongation = 3;
    const struct plot_columns *columns = &sources->choice.columns;
    const struct model *model = sources->cases[0].problem->model;
    struct range x = figure->x.range, y = figure->panels[0].y.range;
    double elongation = (x.high - x.low) / (y.high - y.low);
    return plot_choice_has_field(&sources->choice, model) && !plot_column_is_time(columns->x) &&
           strcmp(column_symbol(model, columns->x.index)->name, "x") == 0 &&
           strcmp(column_symbol(model, columns->y[0].index)->name, "y") == 0 &&
           fmax(x.low, y.low) < 0 && fmin(x.high, y.high) > 0 &&
           fmax(elongation, 1 / elongation) < most_elongation;
}

static void title_axes(struct figure *figure, const struct plot_sources *sources)
{
    const struct problem *problem = sources->cases[0].problem;
    const struct plot_columns *columns = &sources->choice.columns;
    const char *across = plot_title_brief(figure, problem->model, columns->x);
    figure->x.title = plot_title_of_column(figure, problem, columns->x);
    for (int i = 0; i < figure->panel_count; i++) {
        struct panel *panel = &figure->panels[i];
        panel->y.title = figure->panel_count < columns->count
                             ? plot_title_of_columns(figure, problem, columns)
                             : plot_title_of_column(figure, problem, columns->y[i]);
        panel->title = arena_format(&figure->arena, "%s against %s", panel->y.title, across);
    }
}

static bool shape_curves(struct figure *figure, struct plot_sources *sources,
                         struct progress *progress)
{
    const struct axis *upwards[PLOT_MOST_COLUMNS];
    for (int i = 0; i < sources->choice.columns.count; i++)
        upwards[i] = &figure_panel(figure, i)->y;
    for (int i = 0; i < sources->case_count; i++) {
        struct plot_source *source = &sources->cases[i];
        if (source->shows_truth && !track_shape(&source->truth, figure, upwards, progress))
            return false;
    }
    for (int i = 0; i < sources->run_count; i++) {
        if (!track_shape(&sources->runs[i], figure, upwards, progress))
            return false;
    }
    return true;
}

/* Returns whether there are any. */
static bool add_true_curves(struct figure *figure, const struct plot_sources *sources)
{
    const struct plot_columns *columns = &sources->choice.columns;
    bool any = false;
    for (int i = 0; i < sources->case_count; i++) {
        const struct plot_source *source = &sources->cases[i];
        for (int j = 0; source->shows_truth && j < columns->count; j++) {
            struct figure_series series = source->truth.series[j];
            series.name = "true";
            series.origin = SERIES_OF_TRUTH;
            series.index = source->problem->case_index;
            if (plot_column_has_truth(columns->y[j]))
                panel_add_series(figure_panel(figure, j), true_paint, series);
        }
        any |= source->shows_truth;
    }
    return any;
}

static void add_curve(struct figure *figure, const struct plot_sources *sources, int run,
                      int column)
{
    const struct track *track = &sources->runs[run];
    struct plot_column y = track->columns->y[column];
    struct figure_series series = track->series[column];
    bool by_run = sources->run_count > 1, by_column = !by_run && track->columns->count > 1;
    struct paint paint = {PAINT_CURVE, by_column ? column : run};
    series.at_rest =
        !track->runs_away && series_ranges_are_a_point(track->ranges[0], track->ranges[1 + column]);
    series.origin = sources->case_count > 1 ? SERIES_OF_CASE : SERIES_OF_RUN;
    series.index = sources->case_count > 1 ? track->problem->case_index : run;
    series.name = by_column ? plot_title_of_column(figure, track->problem, y)
                            : plot_words_run_name(figure, sources, run);
    if (by_run)
        series.tag = plot_words_run_tag(figure, sources, run);
    else if (figure->panel_count < track->columns->count)
        series.tag = plot_title_brief(figure, track->problem->model, y);
    panel_add_series(figure_panel(figure, column), paint, series);
    if (by_column || column == 0)
        figure_add_legend(figure, (struct legend_entry){.paint = paint,
                                                        .line = true,
                                                        .marked = series.marked,
                                                        .text = series.name});
}

/* The equations' own layers are those of the first case. */
static struct phase_plane plane_of(const struct plot_sources *sources)
{
    const struct plot_choice *choice = &sources->choice;
    return (struct phase_plane){
        .solution = {.problem = sources->cases[0].problem, .trace = sources->runs[0].run->trace},
        .x = choice->columns.x.index,
        .y = choice->columns.y[0].index,
        .nullclines = choice->nullclines,
        .directions = choice->directions,
        .equilibria = sources->equilibria};
}

static void remark_on_field(struct figure *figure, const struct plot_sources *sources)
{
    const struct plot_choice *choice = &sources->choice;
    if (sources->case_count > 1 && (choice->nullclines || choice->directions || choice->equilibria))
        figure_add_remark(figure,
                          arena_format(&figure->arena, "The field and equilibria are those of %s.",
                                       sources->cases[0].problem->name));
}

static bool fill_figure(struct figure *figure, struct plot_sources *sources,
                        struct progress *progress)
{
    struct phase_plane plane = plane_of(sources);
    bool cropped = fit_axes(figure, sources);
    plot_data_widen_axes(figure, sources);
    phase_plane_widen_for_equilibria(figure, &plane);
    if (!shape_curves(figure, sources, progress))
        return false;
    figure->to_scale = is_orbit(figure, sources);
    title_axes(figure, sources);
    plot_words_add_heading(figure, sources);
    phase_plane_add_underlay(figure, &plane);
    bool shows_truth = add_true_curves(figure, sources);
    for (int run = 0; run < sources->run_count; run++) {
        for (int column = 0; column < sources->choice.columns.count; column++)
            add_curve(figure, sources, run, column);
    }
    bool shows_data = plot_data_add(figure, sources);
    for (int i = 0; i < figure->panel_count; i++)
        curve_labels_add(&figure->panels[i], &figure->x, sources->case_count == 1);
    phase_plane_add_overlay(figure, &plane);
    /* A lone curve is named by its axis and by the subtitle. */
    if (shows_truth)
        figure_add_legend_line(figure, true_paint, "True solution");
    else if (!shows_data && sources->run_count == 1 &&
             figure->panel_count == sources->choice.columns.count)
        figure->legend_count = 0;
    data_layers_add_to_legend(figure);
    phase_plane_add_layers_to_legend(figure, &plane);
    plot_words_add_remarks(figure, sources);
    if (cropped)
        figure_add_remark(figure, "A run that strays far from the true solution leaves the axes.");
    remark_on_field(figure, sources);
    return true;
}

static void note_failure(struct plot *plot, const struct run *run, const char *name)
{
    plot->run_failed |= run->failed;
    if (run->failed)
        lines_note(&plot->notes, "%s: %s", name, buffer_text(&run->note));
    struct lines empty = {0};
    if (run->empty_cells)
        empty_cells_add_notes(run->empty_cells, &empty);
    for (size_t i = 0; i < empty.count; i++)
        lines_note(&plot->notes, "%s: %s", name, empty.items[i]);
    lines_free(&empty);
}

struct plot *plot_create(const struct plot_request *request, struct progress *progress,
                         struct error *error)
{
    struct case_range cases = request->cases;
    if (cases.count > PLOT_MOST_CASES)
        cases.count = PLOT_MOST_CASES;
    struct plot_sources *sources = plot_sources_create(request->model, &request->choice, cases,
                                                       request->runs, progress, error);
    if (!sources)
        return NULL;
    const struct plot_columns *columns = &request->choice.columns;
    struct plot *plot = memory_alloc(1, sizeof *plot);
    plot->sources = sources;
    plot->figure = figure_create(FIGURE_PLANE, needs_separate_panels(sources) ? columns->count : 1);
    if (!fill_figure(plot->figure, sources, progress)) {
        plot_free(plot);
        error_set_cancelled(error);
        return NULL;
    }
    if (columns->count == PLOT_MOST_COLUMNS && request->model->variable_count > PLOT_MOST_COLUMNS)
        figure_add_remark(plot->figure,
                          arena_format(&plot->figure->arena, "The model has %d variables in all.",
                                       request->model->variable_count));
    if (!request->runs && cases.count < request->cases.count)
        figure_add_remark(plot->figure,
                          arena_format(&plot->figure->arena, "Only the first %d of %d cases.",
                                       cases.count, request->cases.count));
    for (int i = 0; i < sources->run_count; i++)
        note_failure(plot, sources->runs[i].run, plot_words_run_name(plot->figure, sources, i));
    for (int i = 0; i < sources->case_count; i++) {
        if (sources->cases[i].reference)
            lines_note_all(&plot->notes, NULL, &sources->cases[i].reference->notes);
    }
    return plot;
}

static void fill_errors(struct plot *plot, const struct comparison *comparison,
                        const struct plot_columns *columns)
{
    const struct problem *problem = comparison->problem;
    bool wanted[MODEL_MOST_VARIABLES] = {false};
    for (int i = 0; i < columns->count; i++) {
        int variable = columns->y[i].index - 1;
        if (variable >= 0 && variable < problem->model->variable_count)
            wanted[variable] = true;
    }
    struct figure *figure = plot->figure = compare_plot_create_errors(comparison, wanted);
    plot_words_title_case(figure, problem);
    if (figure->title)
        figure->subtitle = figure->panels[0].title;
    if (problem->unit[0])
        figure->x.title = arena_format(&figure->arena, "Step (%s)", problem->unit);
    for (int i = 0; i < comparison->count; i++) {
        struct buffer name = {0};
        problem_describe_plan(problem, &comparison->trials[i].run->plan, &name);
        note_failure(plot, comparison->trials[i].run, arena_take(&figure->arena, &name));
    }
    if (plot->run_failed)
        figure_add_remark(figure, "A run that ends early has no point.");
    if (comparison->reference->doubt)
        figure_add_remark(figure,
                          arena_format(&figure->arena, "Errors are measured only up to %s = %s.",
                                       model_time(problem->model),
                                       number_brief(comparison->reference->trusted_until, 5).text));
    if (figure->panels[0].layer_count == 0)
        figure_add_remark(figure, "No run with a fixed step has an error that can be measured.");
    curve_labels_add(&figure->panels[0], &figure->x, true);
    lines_note_all(&plot->notes, NULL, &comparison->reference->notes);
}

struct plot *plot_create_errors(const struct plot_request *request, struct progress *progress,
                                struct error *error)
{
    struct problem *problem = problem_create(request->model, request->cases.first, NULL, error);
    struct comparison *comparison =
        problem ? compare_create(problem, request->runs, false, progress, error) : NULL;
    struct plot *plot = NULL;
    if (comparison) {
        plot = memory_alloc(1, sizeof *plot);
        fill_errors(plot, comparison, &request->choice.columns);
    }
    compare_free(comparison);
    problem_free(problem);
    return plot;
}

void plot_free(struct plot *plot)
{
    if (!plot)
        return;
    figure_free(plot->figure);
    plot_sources_free(plot->sources);
    lines_free(&plot->notes);
    free(plot);
}
