#include "figure/plots/phase_plane.h"

#include "figure/plots/data_layer.h"
#include "figure/shapes/curve_labels.h"

enum { OTHER_CASE_PAINTS = 5, LEGEND_DIGITS = 6 };

static const struct paint own_paint = {PAINT_CURVE, 0}, strong = {.role = PAINT_STRONG};

static bool is_slope_field(const struct phase_plane *plane)
{
    return plane->x == 0;
}

static int equilibrium_count(const struct phase_plane *plane)
{
    return plane->equilibria ? plane->equilibria->count : 0;
}

static const char *name_of(const struct phase_plane *plane, int column)
{
    return column_symbol(plane->solution.problem->model, column)->name;
}

/* An equilibrium close by is brought into the picture; one far away would shrink the orbit. */
static void include_equilibria(const struct phase_plane *plane, int column, struct range *range)
{
    struct range curves = *range;
    double reach = (curves.high - curves.low) / 4;
    for (int i = 0; i < equilibrium_count(plane); i++) {
        double value = plane->equilibria->items[i].state[column - 1];
        if (value >= curves.low - reach && value <= curves.high + reach)
            range_include(range, value);
    }
}

static struct axis axis_of(struct figure *figure, const struct phase_plane *plane, int column)
{
    bool is_time = column == 0;
    struct axis axis = {.title = column_title(figure, plane->solution.problem->model, column),
                        .range = range_empty(),
                        .ends = is_time ? AXIS_TIGHT : AXIS_ROUNDED,
                        .logarithmic = plane->logarithmic && !is_time};
    solution_widen_axis(&plane->solution, column, &axis);
    for (int i = 0; i < plane->case_count; i++)
        axis_widen(&axis, plane->cases[i], column);
    return axis;
}

void phase_plane_widen_for_equilibria(struct figure *figure, const struct phase_plane *plane)
{
    if (!is_slope_field(plane) && !figure->x.logarithmic)
        include_equilibria(plane, plane->x, &figure->x.range);
    if (!figure->panels[0].y.logarithmic)
        include_equilibria(plane, plane->y, &figure->panels[0].y.range);
}

static void add_cursor_legend(struct figure *figure, const struct phase_plane *plane)
{
    const double *cursor = plane->solution.cursor;
    const int columns[] = {plane->x, plane->y};
    struct buffer text = {0};
    problem_add_time(plane->solution.problem, cursor[0], &text);
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (columns[i] > 0)
            buffer_format(&text, ", %s = %s", name_of(plane, columns[i]),
                          number_brief(cursor[columns[i]], LEGEND_DIGITS).text);
    }
    figure_add_legend(figure, (struct legend_entry){.paint = strong,
                                                    .marker = MARKER_CURSOR,
                                                    .text = arena_take(&figure->arena, &text)});
}

static void add_nullcline_legend(struct figure *figure, const struct phase_plane *plane,
                                 enum nullcline which, int column)
{
    figure_add_legend_line(figure, (struct paint){PAINT_NULLCLINE, (int)which},
                           arena_format(&figure->arena, "%s′ = 0", name_of(plane, column)));
}

static bool has_held_parameter(const struct model *model)
{
    for (int i = 0; i < model->derived_count; i++) {
        if (model->symbols[model->derived[i]].held)
            return true;
    }
    return false;
}

/* Whether the field depends on something that is on neither axis. */
static bool field_is_a_slice(const struct phase_plane *plane)
{
    const struct model *model = plane->solution.problem->model;
    if (has_held_parameter(model))
        return true;
    if (is_slope_field(plane))
        return model->variable_count > 1;
    return model->variable_count > 2 || model_depends_on_time(model);
}

void phase_plane_add_layers_to_legend(struct figure *figure, const struct phase_plane *plane)
{
    if (plane->nullclines && !is_slope_field(plane))
        add_nullcline_legend(figure, plane, NULLCLINE_OF_X, plane->x);
    if (plane->nullclines)
        add_nullcline_legend(figure, plane, NULLCLINE_OF_Y, plane->y);
    if (equilibrium_count(plane) > 0)
        figure_add_legend(
            figure, (struct legend_entry){.paint = strong,
                                          .marker = MARKER_EQUILIBRIUM,
                                          .text = has_held_parameter(plane->solution.problem->model)
                                                      ? "equilibrium before any event"
                                                      : "equilibrium"});
    if ((plane->nullclines || plane->directions) && field_is_a_slice(plane))
        figure_add_remark(figure, plane->solution.cursor ? "(field as at the cursor's row)"
                                                         : "(field as at the start)");
}

static void write_legend(struct figure *figure, const struct phase_plane *plane)
{
    const struct solution *solution = &plane->solution;
    if (solution->cursor)
        add_cursor_legend(figure, plane);
    figure_add_legend_line(figure, own_paint, solution->problem->plan.method->title);
    data_layers_add_to_legend(figure);
    if (solution->truth)
        figure_add_legend_line(figure, (struct paint){.role = PAINT_TRUTH}, "true");
    phase_plane_add_layers_to_legend(figure, plane);
    if (plane->case_count > 1) {
        const char *text = arena_format(&figure->arena, "%d-%d cases", plane->first_case + 1,
                                        plane->first_case + plane->case_count);
        figure_add_legend(figure, (struct legend_entry){.text = text});
    }
    bool runs_away = solution->trace->tame < solution->trace->count;
    for (int i = 0; i < plane->case_count; i++)
        runs_away |= plane->cases[i]->tame < plane->cases[i]->count;
    if (runs_away)
        figure_add_remark(figure, "(scaled to before the runaway)");
}

static void add_field(struct panel *panel, const struct phase_plane *plane, enum layer_kind kind)
{
    const struct solution *solution = &plane->solution;
    struct vector_field field = {solution->problem, plane->x, plane->y, solution->cursor};
    if (!field.held)
        field.held = trace_bucket(solution->trace, 0).first;
    panel_add(panel, (struct layer){kind, {.role = PAINT_QUIET}, .field = field});
}

static const char *case_number(struct figure *figure, int index)
{
    return arena_copy_text(&figure->arena, number_count(index + 1).text);
}

/* The solution's own curve is left for the caller. */
static void add_cases(struct figure *figure, struct panel *panel, const struct phase_plane *plane)
{
    for (int i = 0; i < plane->case_count; i++) {
        int index = plane->first_case + i;
        const char *number = case_number(figure, index);
        if (index != plane->solution.problem->case_index)
            panel_add_series(panel, (struct paint){PAINT_CURVE, 1 + i % OTHER_CASE_PAINTS},
                             (struct figure_series){.name = number,
                                                    .tag = number,
                                                    .origin = SERIES_OF_CASE,
                                                    .index = index,
                                                    .x = plane->x,
                                                    .y = plane->y,
                                                    .trace = plane->cases[i]});
    }
}

static void add_own_curve(struct figure *figure, struct panel *panel,
                          const struct phase_plane *plane)
{
    const struct solution *solution = &plane->solution;
    struct figure_series series =
        solution_series(solution, plane->x, plane->y, solution->problem->name);
    /* A run that stays at an equilibrium has no line to be seen by. */
    struct range across = trace_range(solution->trace, plane->x);
    series.at_rest = series_ranges_are_a_point(across, trace_range(solution->trace, plane->y));
    if (across.low == across.high || series.at_rest)
        series.marked = true;
    if (plane->case_count > 0)
        series.tag = case_number(figure, solution->problem->case_index);
    panel_add_series(panel, own_paint, series);
}

static struct mark mark_at(const struct phase_plane *plane, const struct equilibrium *equilibrium)
{
    struct mark mark = {.at.y = equilibrium->state[plane->y - 1],
                        .at_right_edge = is_slope_field(plane)};
    if (!mark.at_right_edge)
        mark.at.x = equilibrium->state[plane->x - 1];
    return mark;
}

/* The cursor covers an equilibrium, and the words come last so that they keep clear of both. */
static void add_marks(struct panel *panel, const struct phase_plane *plane)
{
    const double *cursor = plane->solution.cursor;
    for (int i = 0; i < equilibrium_count(plane); i++) {
        struct mark mark = mark_at(plane, &plane->equilibria->items[i]);
        mark.marker = MARKER_EQUILIBRIUM;
        panel_add_mark(panel, strong, mark);
    }
    if (cursor)
        panel_add_mark(
            panel, strong,
            (struct mark){.at = {cursor[plane->x], cursor[plane->y]}, .marker = MARKER_CURSOR});
    for (int i = 0; i < equilibrium_count(plane); i++) {
        struct mark mark = mark_at(plane, &plane->equilibria->items[i]);
        mark.label = equilibrium_kind_name(plane->equilibria->items[i].kind);
        panel_add_mark(panel, (struct paint){.role = PAINT_PLAIN}, mark);
    }
}

void phase_plane_add_underlay(struct figure *figure, const struct phase_plane *plane)
{
    if (plane->nullclines)
        add_field(figure->panels, plane, LAYER_NULLCLINES);
    if (plane->directions && is_slope_field(plane))
        add_field(figure->panels, plane, LAYER_SLOPES);
}

void phase_plane_add_overlay(struct figure *figure, const struct phase_plane *plane)
{
    /* After the curves, so that a device can leave out an arrow that would hide one. */
    if (plane->directions && !is_slope_field(plane))
        add_field(figure->panels, plane, LAYER_ARROWS);
    add_marks(figure->panels, plane);
}

struct figure *phase_plane_create(const struct phase_plane *plane)
{
    struct figure *figure = figure_create(FIGURE_PLANE, 1);
    struct panel *panel = &figure->panels[0];
    figure->x = axis_of(figure, plane, plane->x);
    panel->y = axis_of(figure, plane, plane->y);
    panel->title = is_slope_field(plane) ? "Slope field" : "Phase plane";
    struct data_layer data = {plane->solution.problem, plane->x, plane->y, own_paint, NULL};
    if (plane->case_count > 1)
        data.owner = plane->solution.problem->name;
    data_layer_widen(&data, figure, panel);
    phase_plane_widen_for_equilibria(figure, plane);
    phase_plane_add_underlay(figure, plane);
    solution_add_truth(&plane->solution, plane->x, plane->y, panel);
    add_cases(figure, panel, plane);
    add_own_curve(figure, panel, plane);
    data_layer_add(&data, figure, panel);
    curve_labels_add(panel, &figure->x, false);
    phase_plane_add_overlay(figure, plane);
    write_legend(figure, plane);
    return figure;
}
