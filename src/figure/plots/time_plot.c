#include "figure/plots/time_plot.h"

#include <math.h>
#include <string.h>

#include "analysis/features/noise.h"
#include "base/spelling.h"
#include "figure/plots/data_layer.h"

enum { LONGEST_CURVE_LABEL = 12, MOST_TITLED_CURVES = 3, LEGEND_DIGITS = 6 };

bool time_plot_is_lopsided(const struct time_plot *plot)
{
    struct range sizes = range_empty();
    for (int i = 0; i < plot->count; i++)
        range_include(&sizes,
                      range_size(trace_scale(plot->solution.trace, plot->columns[i], false)));
    return range_is_lopsided(sizes);
}

double time_plot_later_end(const struct problem *problem, double end, const struct trace *trace)
{
    if (!trace || !trace->rows)
        return end;
    return (trace->last[0] - end) * problem->plan.step > 0 ? trace->last[0] : end;
}

/* All that was asked for, however far the run has come; but with a stop, as far as a curve goes. */
static double end_of(const struct solution *solution)
{
    if (!solution->problem->stop)
        return solution->problem->until;
    return time_plot_later_end(solution->problem, solution->trace->last[0], solution->truth);
}

struct axis time_plot_axis(struct figure *figure, const struct problem *problem, double end)
{
    const struct symbol *time = column_symbol(problem->model, 0);
    bool plain_t = !time->label && strcmp(time->name, "t") == 0;
    const char *title = plain_t ? "Time t" : symbol_label(time);
    if (problem->unit[0])
        title = arena_format(&figure->arena, "%s (%s)", title, problem->unit);
    return (struct axis){.title = title,
                         .range = {fmin(problem->start, end), fmax(problem->start, end)},
                         .ends = AXIS_TIGHT};
}

/* A quantity keeps its colour, whichever others are shown with it. */
static struct paint paint_of(int column)
{
    return (struct paint){PAINT_CURVE, column - 1};
}

/* "Rabbits and Foxes" */
static const char *list_labels(struct figure *figure, const struct model *model, const int *columns,
                               int count)
{
    if (count > MOST_TITLED_CURVES)
        return "Variables";
    struct buffer labels = {0};
    for (int i = 0; i < count; i++)
        buffer_format(&labels, "%s%s", list_separator(i, count),
                      symbol_label(column_symbol(model, columns[i])));
    return arena_take(&figure->arena, &labels);
}

static void set_titles(struct figure *figure, struct panel *panel, const struct model *model,
                       const int *columns, int count)
{
    const char *labels = list_labels(figure, model, columns, count), *time = model_time(model);
    panel->y.title = count == 1 ? column_title(figure, model, columns[0]) : labels;
    panel->title = arena_format(&figure->arena, "%s against %s", labels,
                                text_same_ignoring_case(time, "t") ? "time" : time);
}

/* Colour alone must not tell the curves apart, so each is named at its highest point. */
static void label_curve(struct panel *panel, const struct solution *solution, int column)
{
    const struct trace *trace = solution->trace;
    struct bucket highest = trace_bucket(trace, 0);
    for (size_t i = 1; i < trace->tame; i++) {
        double high = trace_bucket(trace, i).high[column];
        if (isfinite(high) && (high > highest.high[column] || !isfinite(highest.high[column])))
            highest = trace_bucket(trace, i);
    }
    const struct symbol *symbol = column_symbol(solution->problem->model, column);
    const char *label = symbol_label(symbol);
    if (text_width(label) > LONGEST_CURVE_LABEL)
        label = symbol->name;
    panel_add_mark(panel, paint_of(column),
                   (struct mark){.at = {highest.first[0], highest.high[column]}, .label = label});
}

/* Constants alone would fill the panel with their rounding, so they get room above and below. */
static void widen_about_constants(struct axis *axis, const struct solution *solution,
                                  const int *columns, int count)
{
    double size = 0;
    for (int i = 0; i < count; i++) {
        struct range range = noise_real_range(solution->problem, solution->trace, columns[i]);
        if (range.low != range.high)
            return;
        size = fmax(size, range_size(range));
    }
    double reach = size > 0 ? size / 10 : 1;
    range_include(&axis->range, axis->range.low - reach);
    range_include(&axis->range, axis->range.high + reach);
}

static void fill_panel(struct figure *figure, struct panel *panel, const struct solution *solution,
                       const int *columns, int count)
{
    const struct model *model = solution->problem->model;
    const double *cursor = solution->cursor;
    set_titles(figure, panel, model, columns, count);
    if (cursor)
        panel_add(panel, (struct layer){LAYER_RULE, {.role = PAINT_QUIET}, .rule_x = cursor[0]});
    for (int i = 0; i < count; i++) {
        solution_widen_axis(solution, columns[i], &panel->y);
        solution_add_truth(solution, 0, columns[i], panel);
    }
    if (!panel->y.logarithmic)
        widen_about_constants(&panel->y, solution, columns, count);
    for (int i = 0; i < count; i++) {
        int column = columns[i];
        panel_add_series(panel, paint_of(column),
                         solution_series(solution, 0, column, column_title(figure, model, column)));
    }
    for (int i = 0; i < count; i++) {
        int column = columns[i];
        data_layer_add(&(struct data_layer){solution->problem, 0, column, paint_of(column),
                                            symbol_label(column_symbol(model, column))},
                       figure, panel);
    }
    for (int i = 0; cursor && i < count; i++) {
        int column = columns[i];
        panel_add_mark(panel, paint_of(column),
                       (struct mark){.at = {cursor[0], cursor[column]}, .marker = MARKER_CURSOR});
    }
    for (int i = 0; i < count; i++)
        label_curve(panel, solution, columns[i]);
}

static void add_cursor_legend(struct figure *figure, const struct solution *solution)
{
    struct buffer time = {0};
    problem_add_time(solution->problem, solution->cursor[0], &time);
    if (solution->problem->unit[0])
        buffer_format(&time, " %s", solution->problem->unit);
    figure_add_legend(figure, (struct legend_entry){.paint.role = PAINT_STRONG,
                                                    .marker = MARKER_CURSOR,
                                                    .text = arena_take(&figure->arena, &time)});
}

static void write_legend(struct figure *figure, const struct time_plot *plot)
{
    const struct solution *solution = &plot->solution;
    if (solution->cursor)
        add_cursor_legend(figure, solution);
    for (int i = 0; i < plot->count; i++) {
        int column = plot->columns[i];
        const char *text = symbol_label(column_symbol(solution->problem->model, column));
        if (solution->cursor)
            text = arena_format(&figure->arena, "%s %s", text,
                                number_brief(solution->cursor[column], LEGEND_DIGITS).text);
        figure_add_legend_line(figure, paint_of(column), text);
    }
    data_layers_add_to_legend(figure);
    if (solution->truth)
        figure_add_legend_line(figure, (struct paint){.role = PAINT_TRUTH}, "true");
    if (solution->trace->tame < solution->trace->count)
        figure_add_remark(figure, "(scaled to before the runaway)");
    if (plot->logarithmic)
        figure_add_remark(figure, "(log scale)");
    if (plot->separate)
        figure_add_remark(figure, "(separate scales)");
}

struct figure *time_plot_create(const struct time_plot *plot)
{
    struct figure *figure = figure_create(FIGURE_TIME_PLOT, plot->separate ? plot->count : 1);
    figure->x = time_plot_axis(figure, plot->solution.problem, end_of(&plot->solution));
    for (int i = 0; i < figure->panel_count; i++) {
        figure->panels[i].y.logarithmic = plot->logarithmic;
        fill_panel(figure, &figure->panels[i], &plot->solution, plot->columns + i,
                   plot->separate ? 1 : plot->count);
    }
    write_legend(figure, plot);
    return figure;
}
