#include "tui/panes/plot_drawing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "figure/plots/phase_plane.h"
#include "figure/plots/time_plot.h"
#include "tui/actions/scroll.h"
#include "tui/panes/plot.h"
#include "tui/state/layout.h"

static bool is_against_time(const struct shown_plot *shown)
{
    return plot_column_is_time(shown->choice.columns.x) && !shown->has_field;
}

/* The run's trace has every series, but that of the true solution has only the variables. */
static bool is_in_traces(struct plot_column column, const struct shown_plot *shown,
                         const struct model *model)
{
    return column.kind == PLOTTED_VALUE &&
           (column.index <= model->variable_count || shown->choice.true_curve != TRUE_CURVE_SHOWN);
}

static bool is_traced(const struct shown_plot *shown, const struct model *model)
{
    const struct plot_columns *columns = &shown->choice.columns;
    if (shown->runs.count || !is_in_traces(columns->x, shown, model))
        return false;
    for (int i = 0; i < columns->count; i++) {
        if (!is_in_traces(columns->y[i], shown, model) || plot_column_is_time(columns->y[i]))
            return false;
    }
    return is_against_time(shown) ? shown->cases.count == 1 : columns->count == 1;
}

void plot_drawing_prepare(const struct shown_plot *shown, struct context *context)
{
    const struct problem *problem = context->session.problem;
    if (!is_traced(shown, problem->model)) {
        result_cache_request_plot(&context->results, problem, shown);
        return;
    }
    if (shown->choice.true_curve == TRUE_CURVE_SHOWN)
        result_cache_request(&context->results, RESULT_TRUTH, problem, NULL);
    if (shown->choice.equilibria)
        result_cache_request(&context->results, RESULT_EQUILIBRIA, problem, NULL);
    if (shown->cases.count > 1)
        result_cache_request(&context->results, RESULT_CASES, problem, NULL);
}

static void draw_against_time(const struct context *context, const struct figure *figure,
                              struct area area)
{
    struct area insides[PLOT_MOST_COLUMNS] = {0};
    plot_draw(context->terminal, figure, area, insides);
    for (int i = 0; i < figure->panel_count; i++)
        scroll_add_time_axis(context, insides[i], figure->x.range);
}

static void draw_time_plot(const struct plot_choice *choice, const struct context *context,
                           struct solution solution, struct area area, enum scaling *scaling)
{
    int columns[PLOT_MOST_COLUMNS];
    struct time_plot plot = {
        .solution = solution, .columns = columns, .count = choice->columns.count};
    for (int i = 0; i < plot.count; i++)
        columns[i] = choice->columns.y[i].index;

    *scaling = choice->scaling;
    if (choice->scaling == SCALING_AUTOMATIC)
        *scaling = time_plot_is_lopsided(&plot) ? SCALING_SEPARATE : SCALING_SHARED;
    plot.logarithmic = *scaling == SCALING_LOG;
    plot.separate = *scaling == SCALING_SEPARATE;
    if (plot.separate)
        plot.count = (int)fmin(plot.count, plot_most_panels(area));

    struct figure *figure = time_plot_create(&plot);
    draw_against_time(context, figure, area);
    figure_free(figure);
}

static void draw_plane(const struct shown_plot *shown, const struct context *context,
                       struct solution solution, struct area area)
{
    const struct plot_choice *choice = &shown->choice;
    struct phase_plane plane = {.solution = solution,
                                .x = choice->columns.x.index,
                                .y = choice->columns.y[0].index,
                                .logarithmic = choice->scaling == SCALING_LOG,
                                .nullclines = choice->nullclines,
                                .directions = choice->directions};
    if (choice->equilibria)
        plane.equilibria = context->results.items[RESULT_EQUILIBRIA];
    const struct case_traces *cases =
        shown->cases.count > 1 ? context->results.items[RESULT_CASES] : NULL;
    if (cases) {
        plane.cases = cases->traces;
        plane.first_case = cases->first;
        plane.case_count = cases->count;
    }
    struct figure *figure = phase_plane_create(&plane);
    plot_draw(context->terminal, figure, area, NULL);
    figure_free(figure);
}

/* The figure is kept from frame to frame, so the cursor's line is taken out of it again. */
static void draw_made(const struct shown_plot *shown, const struct context *context,
                      struct area area, enum scaling *scaling)
{
    const struct plot *plot = context->results.items[RESULT_PLOT];
    if (!plot) {
        context_draw_missing(context, RESULT_PLOT, area);
        return;
    }
    struct figure *figure = plot->figure;
    *scaling = shown->choice.scaling;
    if (*scaling == SCALING_AUTOMATIC)
        *scaling = figure->panel_count > 1 ? SCALING_SEPARATE : SCALING_SHARED;
    struct figure fitted = *figure;
    fitted.panel_count = (int)fmin(figure->panel_count, plot_most_panels(area));
    if (!plot_column_is_time(shown->choice.columns.x)) {
        plot_draw(context->terminal, &fitted, area, NULL);
        return;
    }
    double time = run_time(context->session.run, context->session.row);
    for (int i = 0; i < fitted.panel_count; i++)
        panel_add(&figure->panels[i],
                  (struct layer){LAYER_RULE, {.role = PAINT_QUIET}, .rule_x = time});
    draw_against_time(context, &fitted, area);
    for (int i = 0; i < fitted.panel_count; i++)
        figure->panels[i].layer_count--;
}

void plot_drawing_draw(const struct shown_plot *shown, const struct context *context,
                       struct area area, enum scaling *scaling)
{
    const struct session *session = &context->session;
    if (!is_traced(shown, session->model)) {
        draw_made(shown, context, area, scaling);
        return;
    }
    size_t width = (size_t)session->run->block.width;
    double *cursor = memory_alloc(width, sizeof *cursor);
    memcpy(cursor, run_row(session->run, session->row) + SLOT_TIME, width * sizeof *cursor);
    struct solution solution = {
        .problem = session->problem, .trace = session->run->trace, .cursor = cursor};
    if (shown->choice.true_curve == TRUE_CURVE_SHOWN)
        solution.truth = context->results.items[RESULT_TRUTH];
    if (is_against_time(shown))
        draw_time_plot(&shown->choice, context, solution, area, scaling);
    else
        draw_plane(shown, context, solution, area);
    free(cursor);
}
