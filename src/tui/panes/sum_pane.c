#include "tui/panes/sum_pane.h"

#include <math.h>

enum { DIGITS = 6, CHANGE_DIGITS = 3, LEAST_HEIGHT = 4, HEIGHT_FOR_TWO_ROWS = 10 };
/* With more, the true solution would be slow to give way to a key. */
enum { MOST_VARIABLES = 32, MOST_POINTS = 5000 };

/* A true sum within this fraction of the table's would lead to no other choice of values. */
static const double worth_telling = 0.01;

void sum_pane_prepare(struct context *context)
{
    const struct session *session = &context->session;
    const struct table_data *data = session->table->data;
    if (data && table_data_is_settled(data) && data->placed > 0 && data->placed <= MOST_POINTS &&
        session->model->variable_count <= MOST_VARIABLES)
        result_cache_offer(&context->results, RESULT_RESIDUALS, session->problem);
}

static void add_sum(double sum, struct buffer *out)
{
    buffer_add(out, isfinite(sum) ? number_brief(sum, DIGITS).text : "too large");
}

static void add_change(const struct context *context, const struct residuals *own,
                       struct buffer *out)
{
    struct whole_sum before = context->session.sum_before_edit;
    double change = own->sum_of_squares - before.value;
    if (before.points != own->count || !isfinite(change))
        return;
    if (change == 0) {
        buffer_add(out, " (no change)");
        return;
    }
    const char *way = change < 0 ? screen_glyph(context->terminal, "↓", "down")
                                 : screen_glyph(context->terminal, "↑", "up");
    buffer_format(out, " (%s %s)", way, number_brief(fabs(change), CHANGE_DIGITS).text);
}

static void add_true_sum(const struct context *context, struct buffer *out)
{
    const struct table_data *data = context->session.table->data;
    const struct residuals *truth = context->results.items[RESULT_RESIDUALS];
    if (!truth || truth->count < data->residuals.observations.count)
        return;
    double gap = fabs(truth->sum_of_squares - data->residuals.sum_of_squares);
    if (table_data_is_whole(data) && gap <= worth_telling * truth->sum_of_squares)
        return;
    buffer_add(out, "true solution ");
    add_sum(truth->sum_of_squares, out);
}

/* Where the line is too short, the number matters more than the words. */
static void add_whole(const struct context *context, int width, struct buffer *out)
{
    const struct residuals *own = &context->session.table->data->residuals;
    struct buffer figure = {0};
    add_sum(own->sum_of_squares, &figure);
    add_change(context, own, &figure);
    buffer_format(out, "Sum of squares, %s point%s: this table %s",
                  number_count((long)own->count).text, plural_ending(own->count), figure.data);
    if (screen_width(context->terminal, out->data) > width) {
        buffer_cut(out, 0);
        buffer_format(out, "Sum sq. %s", figure.data);
    }
    buffer_free(&figure);
}

static void add_lack(const struct session *session, struct buffer *out)
{
    const struct table_data *data = session->table->data;
    struct numeral total = number_count((long)data->residuals.observations.count);
    struct numeral reached = number_count((long)data->residuals.count);
    if (!data->residuals.observations.count)
        buffer_add(out, "No sum of squares: all the data lie outside the run");
    else if (table_data_is_settled(data))
        buffer_format(out, "No sum of squares: the table has values at only %s of %s points",
                      reached.text, total.text);
    else
        buffer_format(out, "No sum of squares yet: the table has reached %s of %s points",
                      reached.text, total.text);
}

void sum_pane_draw(const struct context *context, struct area *area)
{
    struct terminal *terminal = context->terminal;
    const struct table_data *data = context->session.table->data;
    if (!data || context->broken || area->height < LEAST_HEIGHT)
        return;
    int width = area->width - 2;
    struct buffer own = {0}, truth = {0};
    if (table_data_is_whole(data))
        add_whole(context, width, &own);
    else
        add_lack(&context->session, &own);
    add_true_sum(context, &truth);

    int used = screen_width(terminal, own.data),
        wanted = screen_width(terminal, buffer_text(&truth));
    bool fits = used + 2 + wanted <= width;
    bool two_rows = wanted && !fits && area->height >= HEIGHT_FOR_TWO_ROWS;
    struct area rows = area_inset(area_take_bottom(area, 1 + two_rows), 1);
    screen_put(terminal, rows.y, rows.x, width, INK_BOLD, own.data);
    if (wanted && fits) {
        screen_put(terminal, rows.y, rows.x + used, 1, INK_PLAIN, ";");
        screen_put(terminal, rows.y, rows.x + used + 2, wanted, INK_PLAIN, truth.data);
    } else if (two_rows) {
        screen_put(terminal, rows.y + 1, rows.x, width, INK_PLAIN, truth.data);
    }
    buffer_free(&own);
    buffer_free(&truth);
}
