#include "figure/plots/compare_plot.h"

#include <math.h>

#include "figure/plots/data_layer.h"
#include "figure/plots/time_plot.h"

/* A run is wild once it is this many of the reference's heights away from it. */
enum { WILD_HEIGHTS = 4 };

/* A reference that is nearly constant is given this fraction of its value for a height. */
static const double least_height = 1e-3;

/* A run that blows up would flatten all the others, so then the reference sets the scale. */
static void crop_if_wild(const struct comparison *comparison, int column, struct axis *axis)
{
    struct range truth = trace_scale(comparison->truth, column, false);
    double height = fmax(truth.high - truth.low, least_height * fabs(truth.high));
    double reach = WILD_HEIGHTS * height;
    bool wild = false;
    for (int i = 0; i < comparison->count; i++) {
        struct range range = trace_range(comparison->trials[i].run->trace, column);
        wild |= range.high > truth.high + reach || range.low < truth.low - reach;
    }
    if (!wild || !(height > 0) || !isfinite(reach))
        return;
    /* More room above than below, since that is where a run usually leaves. */
    double unit = number_ladder(height / 2, false);
    axis->range = (struct range){floor((truth.low - height / 4) / unit) * unit,
                                 ceil((truth.high + height) / unit) * unit};
    axis->ends = AXIS_CROPPED;
}

double compare_plot_end(const struct comparison *comparison)
{
    const struct problem *problem = comparison->problem;
    if (!problem->stop)
        return problem->until;
    double end = time_plot_later_end(problem, problem->start, comparison->truth);
    for (int i = 0; i < comparison->count; i++) {
        const struct run *run = comparison->trials[i].run;
        /* One that gave up would squeeze the rest into a corner. */
        if (run->stopped || !problem->open_ended)
            end = time_plot_later_end(problem, end, run->trace);
    }
    return end;
}

struct figure *compare_plot_create_runs(const struct comparison *comparison, int variable,
                                        const char *const *names)
{
    const struct model *model = comparison->problem->model;
    int column = 1 + variable;
    struct figure *figure = figure_create(FIGURE_PLANE, 1);
    struct panel *panel = &figure->panels[0];
    figure->x = time_plot_axis(figure, comparison->problem, compare_plot_end(comparison));
    panel->y.title = column_title(figure, model, column);
    panel->title = arena_format(&figure->arena, "%s: runs and reference",
                                symbol_label(column_symbol(model, column)));
    figure_add_curve(figure, (struct figure_series){.name = "Reference",
                                                    .origin = SERIES_OF_TRUTH,
                                                    .y = column,
                                                    .trace = comparison->truth});
    for (int i = 0; i < comparison->count; i++)
        figure_add_curve(figure,
                         (struct figure_series){.name = arena_copy_text(&figure->arena, names[i]),
                                                .origin = SERIES_OF_RUN,
                                                .index = i,
                                                .y = column,
                                                .trace = comparison->trials[i].run->trace});
    crop_if_wild(comparison, column, &panel->y);
    data_layer_add(&(struct data_layer){.problem = comparison->problem, .y = column}, figure,
                   panel);
    data_layers_add_to_legend(figure);
    return figure;
}

static bool has_error_to_plot(const struct trial *trial, int variable)
{
    return !trial->run->failed && trial->scores[variable].max_error > 0;
}

/* For the trials from `first` up to `end`, which share a method. */
static void add_error_curve(struct figure *figure, const struct comparison *comparison, int first,
                            int end, int variable)
{
    const struct trial *trials = comparison->trials;
    while (first < end && !has_error_to_plot(&trials[first], variable))
        first++;
    if (first == end || !plan_has_fixed_step(&trials[first].run->plan))
        return;
    size_t count = (size_t)(end - first);
    struct figure_point *points = arena_alloc(&figure->arena, count, sizeof *points);
    for (int i = first; i < end; i++)
        points[i - first] = (struct figure_point){
            fabs(trials[i].run->plan.step),
            trials[i].run->failed ? NAN : trials[i].scores[variable].max_error};
    const char *name = arena_format(&figure->arena, "%s, %s", trials[first].run->plan.method->title,
                                    model_variable(comparison->problem->model, variable)->name);
    figure_add_curve(figure, (struct figure_series){.name = name,
                                                    .tag = name,
                                                    .origin = SERIES_OF_ERRORS,
                                                    .index = first,
                                                    .y = 1 + variable,
                                                    .points = points,
                                                    .point_count = count,
                                                    .marked = true});
}

/* The first trial after `first` that has another method, or the count. */
static int end_of_method(const struct comparison *comparison, int first)
{
    const struct method *method = comparison->trials[first].run->plan.method;
    int end = first + 1;
    while (end < comparison->count && comparison->trials[end].run->plan.method == method)
        end++;
    return end;
}

struct figure *compare_plot_create_errors(const struct comparison *comparison, const bool *wanted)
{
    struct figure *figure = figure_create(FIGURE_PLANE, 1);
    struct panel *panel = &figure->panels[0];
    panel->title = "Error against step (log-log)";
    figure->x.title = "Step";
    panel->y.title = "Worst error";
    figure->x.logarithmic = panel->y.logarithmic = true;
    for (int variable = 0; variable < comparison->problem->model->variable_count; variable++) {
        if (wanted && !wanted[variable])
            continue;
        for (int first = 0; first < comparison->count; first = end_of_method(comparison, first))
            add_error_curve(figure, comparison, first, end_of_method(comparison, first), variable);
    }
    return figure;
}
