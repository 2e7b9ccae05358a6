#include "tui/panes/sparkline.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/features/noise.h"
#include "language/model/print.h"
#include "tui/actions/scroll.h"
#include "tui/state/layout.h"

enum {
    LEVELS = 8,
    WIDEST_LABEL = 14,
    LEAST_TABLE_ROWS = 8,
    LEAST_LINE_WIDTH = 16,
    TALLEST = 4,
    HEIGHT_FOR_TALL_LINES = 24
};

static double position_of(const struct problem *problem, double end, double time, int width)
{
    double span = end - problem->start;
    return span == 0 ? 0 : fmin(fmax((time - problem->start) / span, 0), 1) * (width - 1);
}

void sparkline_sample(const struct trace *trace, int column, const struct problem *problem,
                      double end, struct range *parts, int width)
{
    for (int x = 0; x < width; x++)
        parts[x] = range_empty();
    for (size_t i = 0; i < trace->count; i++) {
        struct bucket bucket = trace_bucket(trace, i);
        const double *next = trace_next(trace, i).before;
        double from = position_of(problem, end, bucket.first[0], width),
               to = position_of(problem, end, next[0], width);
        range_include(&parts[lround(from)], bucket.low[column]);
        range_include(&parts[lround(from)], bucket.high[column]);
        for (long x = lround(from) + 1; x < lround(to); x++) {
            double fraction = ((double)x - from) / (to - from);
            range_include(&parts[x],
                          bucket.first[column] + (next[column] - bucket.first[column]) * fraction);
        }
        range_include(&parts[lround(to)], next[column]);
    }
}

/* A part shows its highest value, unless it holds the bottom of a dip. */
static double height_of(const struct range *parts, int x, int width)
{
    struct range left = parts[x > 0 ? x - 1 : x], right = parts[x + 1 < width ? x + 1 : x];
    bool trough = parts[x].low <= left.low && parts[x].low <= right.low;
    double depth = fmin(left.low, right.low) - parts[x].low,
           rise = parts[x].high - fmax(left.high, right.high);
    return trough && depth >= rise ? parts[x].low : parts[x].high;
}

static const char *glyph_for(const struct terminal *terminal, double value, struct range scale,
                             int row, int height)
{
    static const char *const blocks[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    static const char *const letters[] = {" ", "_", ".", ",", "-", "=", "+", "*", "#"};
    if (!isfinite(value))
        return " ";
    if (value > scale.high)
        return row > 0 ? " " : screen_glyph(terminal, "↑", "^");
    if (value < scale.low)
        return row > 0 ? " " : screen_glyph(terminal, "↓", "v");
    /* Halved, so that the differences cannot overflow. A constant is drawn about half way up. */
    double fraction = scale.high > scale.low
                          ? (value / 2 - scale.low / 2) / (scale.high / 2 - scale.low / 2)
                          : 0.45;
    long level = 1 + lround(fraction * (LEVELS * height - 1)) - (long)row * LEVELS;
    if (level < 0)
        level = 0;
    if (level > LEVELS)
        level = LEVELS;
    return terminal->ascii ? letters[level] : blocks[level];
}

void sparkline_draw(const struct context *context, struct area area, enum ink ink,
                    const struct range *parts, struct range scale, double end)
{
    for (int row = 0; row < area.height; row++) {
        struct buffer line = {0};
        for (int x = 0; x < area.width; x++)
            buffer_add(&line, glyph_for(context->terminal, height_of(parts, x, area.width), scale,
                                        row, area.height));
        screen_put(context->terminal, area.y + area.height - 1 - row, area.x, area.width, ink,
                   buffer_text(&line));
        buffer_free(&line);
    }
    scroll_add_time_axis(context, area, (struct range){context->session.problem->start, end});
}

void sparkline_mark(const struct context *context, struct area line, double end, double time)
{
    struct terminal *terminal = context->terminal;
    struct buffer label = {0};
    problem_add_time(context->session.problem, time, &label);
    int x = line.x + (int)lround(position_of(context->session.problem, end, time, line.width));
    int width = screen_width(terminal, label.data);
    screen_put(terminal, line.y, x, 1, INK_BOLD, screen_glyph(terminal, "▲", "^"));
    screen_put(terminal, line.y,
               x + 2 + width <= line.x + line.width || x <= width ? x + 2 : x - 1 - width, width,
               INK_PLAIN, label.data);
    scroll_add_time_axis(context, line, (struct range){context->session.problem->start, end});
    buffer_free(&label);
}

void sparkline_add_range(struct range range, struct buffer *out)
{
    if (range.low >= range.high) {
        buffer_format(out, "%s%s", range.low == range.high ? "always " : "",
                      number_brief(range.low, 4).text);
        return;
    }
    /* Enough digits for the ends to differ by more than rounding. */
    int digits = 3;
    while (digits < 8 && range.high - range.low < 20 * pow(10, -digits) * fabs(range.high))
        digits++;
    buffer_format(out, "%s to %s", number_brief(range.low, digits).text,
                  number_brief(range.high, digits).text);
}

/* One line of the pane: a series, or its observations. */
struct spark {
    int series;
    bool is_data;
    struct range extent;
    struct range scale; /* which a series shares with its observations */
};

static void sample_data(const struct session *session, int series, struct range *parts, int width)
{
    const struct observations *all = &session->table->data->residuals.observations;
    double end = run_end_time(session->run);
    for (int x = 0; x < width; x++)
        parts[x] = range_empty();
    for (size_t i = 0; i < all->count; i++) {
        const struct observation *at = &all->items[i];
        if (at->series == series && (at->time - end) * session->run->plan.step <= 0)
            range_include(&parts[lround(position_of(session->problem, end, at->time, width))],
                          at->value);
    }
}

/* A constant is drawn level, not as its rounding magnified. */
static void draw_spark(const struct context *context, struct area line, const struct spark *spark)
{
    const struct session *session = &context->session;
    struct range *parts = memory_alloc((size_t)line.width, sizeof *parts);
    if (spark->is_data)
        sample_data(session, spark->series, parts, line.width);
    else
        sparkline_sample(session->run->trace, 1 + spark->series, session->problem,
                         run_end_time(session->run), parts, line.width);
    for (int x = 0; spark->extent.low == spark->extent.high && x < line.width; x++) {
        if (parts[x].low <= parts[x].high)
            parts[x] = spark->extent;
    }
    sparkline_draw(context, line, ink_of_series(spark->series), parts, spark->scale,
                   run_end_time(session->run));
    free(parts);
}

/* Fills in a series' line and, if they are wanted, that of its observations. Returns how many. */
static int describe(const struct session *session, int series, bool with_data, struct spark *sparks)
{
    struct range extent = noise_real_range(session->problem, session->run->trace, 1 + series);
    struct range observed = range_empty();
    struct range scale =
        extent.low == extent.high ? extent : trace_scale(session->run->trace, 1 + series, false);
    if (with_data && session->problem->observed[series])
        sample_data(session, series, &observed, 1);
    bool any = observed.low <= observed.high;
    if (any) {
        range_include(&scale, observed.low);
        range_include(&scale, observed.high);
        sparks[1] = (struct spark){series, true, observed, scale};
    }
    sparks[0] = (struct spark){series, false, extent, scale};
    return 1 + any;
}

static void draw_sparks(const struct context *context, struct area pane, const struct spark *sparks,
                        int count, int height)
{
    struct terminal *terminal = context->terminal;
    const struct session *session = &context->session;
    struct lines labels = {0}, ranges = {0};
    int left = 0, right = 0;
    for (int i = 0; i < count; i++) {
        struct buffer text = {0};
        const struct symbol *symbol = model_series(session->model, sparks[i].series);
        expr_add_typeset(&text, symbol->name);
        if (sparks[i].is_data)
            lines_add(&labels, " data");
        else
            lines_add(&labels, "%s", symbol->label ? symbol->label : text.data);
        buffer_cut(&text, 0);
        sparkline_add_range(sparks[i].extent, &text);
        lines_add(&ranges, "%s", buffer_text(&text));
        left = (int)fmax(left, fmin(screen_width(terminal, labels.items[i]), WIDEST_LABEL));
        right = (int)fmax(right, (double)text.length + 2);
        buffer_free(&text);
    }
    right = pane.width - left - 1 - right < LEAST_LINE_WIDTH ? 0 : right;
    struct area line = {pane.y, pane.x + left + 1, height, pane.width - left - 1 - right};
    for (int i = 0; i < count; i++, line.y += height) {
        int y = line.y + height - 1;
        screen_put(terminal, y, pane.x, left, INK_PLAIN, labels.items[i]);
        screen_put(terminal, y, line.x + line.width + 2, right - 2, INK_PLAIN, ranges.items[i]);
        draw_spark(context, line, &sparks[i]);
    }
    line.height = 1;
    sparkline_mark(context, line, run_end_time(session->run), run_time(session->run, session->row));
    lines_free(&labels);
    lines_free(&ranges);
}

void sparkline_pane(const struct context *context, struct area *area)
{
    const struct session *session = &context->session;
    const struct model *model = session->model;
    int total = model_series_count(model);
    int budget = area->height < HEIGHT_FOR_TALL_LINES ? 4 : area->height / 4;
    budget = budget < area->height - LEAST_TABLE_ROWS ? budget : area->height - LEAST_TABLE_ROWS;
    if (budget < 1 || area->width < WIDEST_LABEL + LEAST_LINE_WIDTH)
        return;
    int shown = total < budget ? total : budget, series = session_series(session);
    int first = series < shown ? 0 : series - shown + 1, count = 0;
    struct spark *sparks = memory_alloc((size_t)budget, sizeof *sparks);
    /* Observations get only the lines that the series leave over. */
    for (int i = 0; i < shown; i++)
        count += describe(session, first + i, count + shown - i < budget, sparks + count);
    int height = area->height < HEIGHT_FOR_TALL_LINES
                     ? 1
                     : (int)fmin(floor((double)budget / count), TALLEST);
    draw_sparks(context, area_inset(area_take_bottom(area, count * height + 1), 1), sparks, count,
                height);
    free(sparks);
}
