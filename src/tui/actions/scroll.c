#include "tui/actions/scroll.h"

#include <limits.h>
#include <math.h>

#include "language/value.h"
#include "tui/actions/value_jump.h"
#include "tui/prompt/prompt.h"

long scroll_to_show(long top, long row, long shown, long count)
{
    /* The row above stays in sight too, since a formula reads it. */
    long margin = shown > 2;
    if (top > row - margin)
        top = row - margin;
    if (top < row - shown + 1)
        top = row - shown + 1;
    if (top > count - shown)
        top = count - shown;
    return top < 0 ? 0 : top;
}

bool scroll_target(const struct context *context, enum action action, long count, long *row)
{
    long page = context->layout->page_rows > 1 ? context->layout->page_rows : 1;
    switch (action) {
    case ACTION_UP:
        *row -= 1;
        break;
    case ACTION_DOWN:
        *row += 1;
        break;
    case ACTION_PAGE_UP:
        *row -= page;
        break;
    case ACTION_PAGE_DOWN:
        *row += page;
        break;
    case ACTION_FIRST:
        *row = 0;
        break;
    case ACTION_LAST:
        *row = count - 1;
        break;
    default:
        return false;
    }
    if (*row >= count)
        *row = count - 1;
    if (*row < 0)
        *row = 0;
    return true;
}

bool scroll_cursor(struct context *context, enum action action)
{
    struct session *session = &context->session;
    long row = session->row;
    /* No run goes past `until`, so the cursor follows one that stops to its last row. */
    if (action == ACTION_LAST)
        session_go_to_time(session, session->problem->until);
    else if (scroll_target(context, action, session->run->rows, &row))
        session_go_to_row(session, row);
    else
        return false;
    return true;
}

static void click_time(struct context *context, const struct click_target *target)
{
    struct range times = target->times;
    double fraction = target->x / fmax(target->area.width - 1, 1);
    session_go_to_time(&context->session, times.low + fraction * (times.high - times.low));
}

void scroll_add_time_axis(const struct context *context, struct area area, struct range times)
{
    layout_add_target(context->layout,
                      (struct click_target){area, .click = click_time, .times = times});
}

static bool accept_time(struct context *context, void *data, const char *text, struct error *error)
{
    (void)data;
    const struct problem *problem = context->session.problem;
    const struct run *run = context->session.run;
    double time;
    if (value_jump_is_asked(text))
        return value_jump(context, text, error);
    if (!value_read(text, &time, error))
        return false;
    session_go_to_time(&context->session, time);
    double end = run_end_time(run);
    bool known = !problem->stop || run->finished;
    bool early = (time - problem->start) * run->plan.step < 0;
    if (known && (early || (time - end) * run->plan.step > 0))
        context_say(context, "The run goes from %s to %s.", number_brief(problem->start, 10).text,
                    number_brief(end, 10).text);
    else if (early)
        context_say(context, "The run starts at %s.", number_brief(problem->start, 10).text);
    return true;
}

void scroll_ask_for_time(struct context *context)
{
    prompt_text(context->prompt, accept_time, NULL, "",
                "Go to %s =", model_time(context->session.model));
    context->prompt->guide =
        "A time; or a name and a value, as in y = 40, to find when that is reached.";
}

void scroll_to_observation(struct context *context, bool forwards)
{
    struct session *session = &context->session;
    struct table_data *data = session->table->data;
    if (!data) {
        context_say(context, "This case has no data; O loads some.");
        return;
    }
    table_data_place_through(data, session->row);
    const struct observations *all = &data->residuals.observations;
    struct row_data here = table_data_on_row(data, session->row, -1);
    /* One that is not placed yet is ahead of the run, and the cursor will wait for it. */
    bool has_later =
        here.end < data->placed ? data->rows[here.end] < LONG_MAX : here.end < all->count;
    if (forwards && has_later)
        session_go_to_time(session, all->items[here.end].time);
    else if (!forwards && here.first > 0)
        session_go_to_time(session, all->items[here.first - 1].time);
    else
        context_say(context, "No %s row has an observation.", forwards ? "later" : "earlier");
}
