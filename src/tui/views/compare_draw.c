#include "tui/views/compare_draw.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "figure/plots/compare_plot.h"
#include "run/notes.h"
#include "table/results/compare.h"
#include "table/results/verdict.h"
#include "table/rows/timeline.h"
#include "tui/actions/scroll.h"
#include "tui/panes/sparkline.h"
#include "tui/state/layout.h"
#include "tui/state/method_words.h"
#include "tui/state/number_column.h"
#include "tui/views/compare_runs.h"
#include "tui/views/compare_summary.h"

enum {
    LEAST_ROWS = 3,
    FEWEST_DECIMALS = 3,
    MOST_VERDICT_ROWS = 4,
    ROOMY_ROWS = 12,
    PINNED_ROWS = 2, /* the final row, and the rule above it */
    ROOMY_COLUMN = 13,
    MOST_SERIES = COMPARE_RUNS_MOST + 1 /* with the reference */
};

/* One variable's columns: the runs, then the reference. */
struct group {
    int variable;
    struct number_column shapes[MOST_SERIES];
    int widths[MOST_SERIES];
    int width;
};

struct rows {
    const struct context *context;
    struct compare_display *display;
    struct comparison *comparison;
    struct timeline timeline;
    long cursor;
    int count, series, variables;
    bool pinned; /* the last of the `count` rows is the final one, out of its turn */
    double *times;
    double *values; /* by variable, series and row */
};

static const struct column value_column = {.style = STYLE_VALUE};

static bool is_pinned(const struct rows *rows, int row)
{
    return rows->pinned && row == rows->count - 1;
}

static long timeline_row(const struct rows *rows, int row)
{
    return is_pinned(rows, row) ? rows->timeline.count - 1 : rows->display->top + row;
}

/* Under the two headings, and the pinned row under its rule. */
static int line_of(const struct rows *rows, int row)
{
    return 2 + row + is_pinned(rows, row);
}

static void add_run_name(const struct rows *rows, int series, struct buffer *out)
{
    if (series == rows->comparison->count) {
        buffer_add(out, "true");
        return;
    }
    compare_add_label(rows->comparison, series, out);
    method_words_shorten(out);
    if (out->data[0] <= '9') {
        buffer_splice(out, 0, 0, " ");
        buffer_splice(out, 0, 0, model_time(rows->comparison->problem->model));
        buffer_splice(out, 0, 0, "Δ");
    }
}

static double *value_at(const struct rows *rows, int row, int series, int variable)
{
    return &rows->values[(variable * rows->series + series) * rows->count + row];
}

static void gather(struct rows *rows)
{
    struct comparison *comparison = rows->comparison;
    double *truth = memory_alloc((size_t)rows->variables, sizeof *truth);
    for (int row = 0; row < rows->count; row++) {
        double time = timeline_time(&rows->timeline, timeline_row(rows, row));
        rows->times[row] = problem_clean_time(comparison->problem, time);
        reference_at(comparison->reference, time, truth);
        for (int i = 0; i < rows->variables; i++)
            *value_at(rows, row, comparison->count, i) = truth[i];
        for (int series = 0; series < comparison->count; series++) {
            long found = run_row_at(comparison->trials[series].run, time);
            for (int i = 0; i < rows->variables; i++)
                *value_at(rows, row, series, i) =
                    found < 0 ? NAN
                              : run_row(comparison->trials[series].run, found)[SLOT_TIME + 1 + i] -
                                    (rows->display->errors ? truth[i] : 0);
        }
    }
    free(truth);
}

static struct group measure(const struct rows *rows, int variable, int decimals, int least)
{
    struct group group = {.variable = variable};
    for (int series = 0; series < rows->series; series++) {
        number_column_fit(&group.shapes[series], &value_column, value_at(rows, 0, series, variable),
                          rows->count, decimals);
        struct buffer name = {0};
        add_run_name(rows, series, &name);
        int numbers = number_column_width(&group.shapes[series]);
        group.widths[series] = (int)fmax(
            fmax(numbers + 2, screen_width(rows->context->terminal, name.data) + 2), least);
        group.width += group.widths[series];
        buffer_free(&name);
    }
    return group;
}

static void click_run(struct context *context, const struct click_target *target)
{
    const struct comparison *comparison = context->results.items[RESULT_COMPARISON];
    if (!comparison || target->index >= comparison->count)
        return;
    struct timeline timeline = timeline_to_last_stop(comparison);
    struct compare_display *display = target->data;
    display->selected = target->index;
    if (target->row >= 0 && target->row < timeline.count)
        session_go_to_time(&context->session, timeline_time(&timeline, target->row));
}

static void draw_series(const struct rows *rows, const struct group *group, int series,
                        struct area area)
{
    const struct compare_display *display = rows->display;
    bool selected = series == display->selected && group->variable == display->variable;
    bool spurious = !display->errors && series < rows->comparison->count &&
                    rows->comparison->trials[series].run->negatives[group->variable].spurious;
    for (int row = 0; row < rows->count; row++) {
        double value = *value_at(rows, row, series, group->variable);
        struct area cell = {area.y + line_of(rows, row), area.x, 1, area.width};
        enum ink ink = is_pinned(rows, row) ? INK_BOLD : INK_PLAIN;
        if (selected && timeline_row(rows, row) == rows->cursor)
            ink = INK_CURSOR;
        else if (spurious && value < 0)
            ink = INK_ERROR;
        number_column_draw(rows->context->terminal, cell, &group->shapes[series], &value_column,
                           value, ink);
        layout_add_target(rows->context->layout,
                          (struct click_target){.area = cell,
                                                .click = click_run,
                                                .row = timeline_row(rows, row),
                                                .index = series,
                                                .data = rows->display});
    }
}

static void draw_group(const struct rows *rows, const struct group *group, struct area area)
{
    const struct context *context = rows->context;
    struct terminal *terminal = context->terminal;
    const struct symbol *symbol = model_variable(context->session.model, group->variable);
    struct buffer text = {0};
    buffer_format(&text, "%s%s%s", rows->display->errors ? "Error in " : "", symbol_label(symbol),
                  rows->display->errors ? " (run minus true)" : "");
    screen_rule(terminal,
                (struct area){area.y, area.x + 1, 1, (int)fmin(group->width - 2, area.width - 1)});
    buffer_add(&text, " ");
    screen_put(terminal, area.y, area.x + 1, group->width - 2, INK_BOLD, text.data);
    /* Where they cannot all fit, the runs scroll with the selected one and the reference stays. */
    int first = 0, last = rows->series - 2, width = group->width;
    while (width > area.width && first < last) {
        if (last > rows->display->selected)
            width -= group->widths[last--];
        else
            width -= group->widths[first++];
    }
    if (first > 0)
        screen_put(terminal, area.y + 1, area.x - 1, 1, INK_BOLD, "<");
    for (int series = first, x = area.x; series < rows->series; series++) {
        if (series > last && series + 1 < rows->series) {
            screen_put(terminal, area.y + 1, x - 1, 1, INK_BOLD, ">");
            continue;
        }
        if (x + group->widths[series] > area.x + area.width)
            break;
        buffer_cut(&text, 0);
        add_run_name(rows, series, &text);
        screen_put_right(terminal, area.y + 1, x, group->widths[series] - 1, INK_BOLD, text.data);
        draw_series(rows, group, series,
                    (struct area){area.y, x, area.height, group->widths[series]});
        x += group->widths[series];
    }
    buffer_free(&text);
}

static int draw_times(const struct rows *rows, struct area area)
{
    struct terminal *terminal = rows->context->terminal;
    const struct problem *problem = rows->comparison->problem;
    const struct column *column = &rows->timeline.column;
    double end =
        problem_clean_time(problem, timeline_time(&rows->timeline, rows->timeline.count - 1));
    int width =
        2 +
        (int)fmax((double)column_write(column, problem->start, (struct number_format){0}).length,
                  (double)column_write(column, end, (struct number_format){0}).length);
    screen_put_right(terminal, area.y + 1, area.x, width, INK_BOLD, column->name);
    for (int row = 0; row < rows->count; row++)
        screen_put_right(terminal, area.y + line_of(rows, row), area.x, width,
                         is_pinned(rows, row) ? INK_BOLD : INK_PLAIN,
                         column_write(column, rows->times[row], (struct number_format){0}).text);
    return width + 1;
}

/* The final row stays at the foot until the others scroll down to it. */
static void choose_rows(struct rows *rows, int lines)
{
    long total = rows->timeline.count, *top = &rows->display->top;
    int scrolling = lines >= LEAST_ROWS + 1 ? lines - PINNED_ROWS : lines;
    rows->context->layout->page_rows = scrolling;
    *top = scroll_to_show(*top, rows->cursor, scrolling, total);
    if (*top + lines >= total)
        *top = total > lines ? total - lines : 0;
    rows->pinned = scrolling < lines && *top + lines < total;
    rows->count = rows->pinned ? scrolling + 1 : (int)fmin((double)total, lines);
}

/* Runs that stop sooner have no row there. */
static void draw_final_rule(const struct rows *rows, struct area line)
{
    struct terminal *terminal = rows->context->terminal;
    screen_fill(terminal, line, INK_QUIET, screen_glyph(terminal, "┄", "."));
    screen_put(terminal, line.y, line.x, line.width, INK_QUIET,
               rows->comparison->problem->stop ? "final row of the last run to stop "
                                               : "final row ");
}

static void draw_rows(struct rows *rows, struct area area)
{
    const struct context *context = rows->context;
    if (area.height <= 2)
        return;
    choose_rows(rows, area.height - 2);
    int left = area.x + 1, right = left;
    rows->times = memory_alloc((size_t)rows->count, sizeof(double));
    rows->values = memory_alloc((size_t)rows->count * (size_t)rows->series,
                                (size_t)rows->variables * sizeof(double));
    gather(rows);
    int used = draw_times(rows, area), decimals = context->decimals, least = ROOMY_COLUMN;
    area = (struct area){area.y, area.x + used, area.height, area.width - used};
    while (measure(rows, rows->display->variable, decimals, least).width > area.width &&
           (least > 0 || decimals > FEWEST_DECIMALS)) { /* Padding goes first, and then decimals. */
        if (least > 0)
            least--;
        else
            decimals--;
    }
    for (int i = 0; i < rows->variables; i++) {
        struct group group =
            measure(rows, (rows->display->variable + i) % rows->variables, decimals, least);
        if (i > 0 && group.width > area.width)
            break;
        draw_group(rows, &group, area);
        right = (int)fmin(area.x + group.width, area.x + area.width);
        area = (struct area){area.y, area.x + group.width + 1, area.height,
                             area.width - group.width - 1};
    }
    if (rows->pinned)
        draw_final_rule(rows, (struct area){area.y + 1 + rows->count, left, 1, right - left - 1});
    free(rows->times);
    free(rows->values);
}

/* The scale is the reference's range, stretched by the runs only so far that it stays readable. */
static struct range shared_scale(const struct comparison *comparison, int column)
{
    struct range truth = trace_scale(comparison->truth, column, false), scale = truth;
    /* Runs set the scale where the reference was lost, but not where it blew up. */
    bool is_lost = comparison->reference->doubt && isnan(comparison->reference->blow_up_time);
    double reach = truth.high > truth.low && !is_lost ? truth.high - truth.low : INFINITY;
    for (int i = 0; i < comparison->count; i++) {
        struct range range = trace_range(comparison->trials[i].run->trace, column);
        range_include(&scale, range.low < truth.low - reach ? truth.low : range.low);
        range_include(&scale, fmin(range.high, truth.high + reach));
    }
    return scale;
}

static void draw_sparkline(const struct rows *rows, int series, struct area line)
{
    const struct comparison *comparison = rows->comparison;
    int column = 1 + rows->display->variable;
    bool is_run = series < comparison->count;
    double end = compare_plot_end(comparison);
    struct range *parts = memory_alloc((size_t)line.width, sizeof *parts);
    sparkline_sample(is_run ? comparison->trials[series].run->trace : comparison->truth, column,
                     comparison->problem, end, parts, line.width);
    sparkline_draw(rows->context, line, is_run ? ink_of_series(series) : INK_PLAIN, parts,
                   shared_scale(comparison, column), end);
    free(parts);
}

static void draw_sparklines(const struct rows *rows, struct area area, int height)
{
    const struct context *context = rows->context;
    const struct comparison *comparison = rows->comparison;
    int column = 1 + rows->display->variable, left = 0;
    struct range scale = shared_scale(comparison, column);
    double end = compare_plot_end(comparison);
    struct buffer names[MOST_SERIES] = {0}, range = {0};
    for (int i = 0; i < rows->series; i++) {
        add_run_name(rows, i, &names[i]);
        left = (int)fmax(left, screen_width(context->terminal, names[i].data) + 1);
    }
    sparkline_add_range(scale, &range);
    int right = area.width >= 60 ? (int)fmax((double)range.length, 9) + 2 : 0;
    struct area line = {area.y, area.x + left, height, (int)fmax(area.width - left - right, 2)};
    for (int i = 0; i < rows->series; i++, line.y += height) {
        screen_put(context->terminal, line.y + height - 1, area.x, left, INK_PLAIN, names[i].data);
        if (i < 2)
            screen_put(context->terminal, area.y + i, line.x + line.width + 2, right, INK_PLAIN,
                       i ? buffer_text(&range) : "one scale");
        draw_sparkline(rows, i, line);
        buffer_free(&names[i]);
    }
    line.height = 1;
    sparkline_mark(context, line, end, timeline_time(&rows->timeline, rows->cursor));
    buffer_free(&range);
}

/* In the gap that the summary leaves: their one scale, and then a line for each. */
static void draw_small_sparklines(const struct rows *rows, struct area gap)
{
    struct terminal *terminal = rows->context->terminal;
    struct buffer range = {0};
    sparkline_add_range(shared_scale(rows->comparison, 1 + rows->display->variable), &range);
    if (screen_width(terminal, buffer_text(&range)) <= gap.width)
        screen_put(terminal, gap.y, gap.x, gap.width, INK_QUIET, buffer_text(&range));
    area_take_top(&gap, 1);
    for (int i = 0; i < rows->series; i++)
        draw_sparkline(rows, i, area_take_top(&gap, 1));
    buffer_free(&range);
}

static void draw_summary(const struct rows *rows, struct area area, bool with_sparklines)
{
    const struct context *context = rows->context;
    struct area gap = compare_summary_draw(context->terminal, rows->comparison,
                                           rows->display->variable, with_sparklines, area);
    area_take_top(&area, 1);
    for (int i = 0; i < rows->comparison->count; i++) {
        struct area line = area_take_top(&area, 1);
        if (i == rows->display->selected)
            screen_put(context->terminal, line.y, line.x - 1, 1, INK_BOLD,
                       screen_glyph(context->terminal, "▸", ">"));
        layout_add_target(
            context->layout,
            (struct click_target){
                .area = line, .click = click_run, .row = -1, .index = i, .data = rows->display});
    }
    if (gap.width > 0)
        draw_small_sparklines(rows, gap);
}

static void draw_verdict(const struct rows *rows, struct area *area)
{
    const struct lines *notes = &rows->comparison->reference->notes;
    const struct run *selected = rows->comparison->trials[rows->display->selected].run;
    struct buffer text = {0};
    struct lines own = {0};
    compare_add_verdict(rows->comparison, rows->display->variable, &text);
    /* The verdict has already said what the last note does, if there is a doubt. */
    for (size_t i = 0; i + (rows->comparison->reference->doubt != DOUBT_NONE) < notes->count; i++)
        buffer_format(&text, " Note: %s.", notes->items[i]);
    run_add_notes(selected, &own);
    if (own.count)
        buffer_format(&text, " In the selected run, %s.", own.items[0]);
    struct area top = *area;
    top.height = (int)fmin(MOST_VERDICT_ROWS, area->height / 4.0);
    area_take_top(
        area, screen_paragraph(rows->context->terminal, area_inset(top, 1), INK_PLAIN, text.data));
    lines_free(&own);
    buffer_free(&text);
}

void compare_draw(struct compare_display *display, const struct context *context,
                  struct comparison *comparison, struct area area)
{
    struct rows rows = {.context = context,
                        .display = display,
                        .comparison = comparison,
                        .timeline = timeline_to_last_stop(comparison),
                        .series = comparison->count + 1,
                        .variables = context->session.model->variable_count};
    rows.cursor = timeline_nearest(&rows.timeline, context->session.time);
    draw_verdict(&rows, &area);
    /* Sparklines get a pane of their own only once the rows have plenty; else they go in the
     * summary. */
    int spare = area.height - compare_summary_height(comparison, false) - ROOMY_ROWS - 6;
    int height = (int)fmin(spare / (1.5 * rows.series), 3);
    int summary = compare_summary_height(comparison, height < 1);
    if (area.height - summary >= 2 + LEAST_ROWS) {
        draw_summary(&rows, area_inset(area_take_bottom(&area, summary), 1), height < 1);
        area_take_bottom(&area, area.height > 2 + LEAST_ROWS + PINNED_ROWS);
    }
    if (height >= 1) {
        draw_sparklines(&rows, area_inset(area_take_bottom(&area, height * rows.series + 1), 1),
                        height);
        area_take_bottom(&area, 1);
        area_take_top(&area, 1);
    }
    draw_rows(&rows, area);
}
