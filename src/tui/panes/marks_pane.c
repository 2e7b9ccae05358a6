#include "tui/panes/marks_pane.h"

#include <math.h>

#include "run/events/events.h"
#include "run/notes.h"

enum { DIGITS = 6, ROWS_LEFT = 4 };

static void draw_text(const struct context *context, struct area *area, enum ink ink,
                      const char *text)
{
    screen_footnote(context->terminal, area, area->height - ROWS_LEFT, ink, text);
}

static void draw_stop_times(const struct context *context, struct area *area)
{
    const struct run *run = context->session.run;
    const struct reference *reference = context->results.items[RESULT_REFERENCE];
    const char *time = model_time(run->problem->model);
    struct buffer text = {0};
    buffer_format(&text, "%s %s reaches ", screen_glyph(context->terminal, "■", "#"),
                  run->plan.method->title);
    run_add_stop_condition(run->problem, &text);
    buffer_format(&text, " at %s = %s", time, number_brief(run->crossing[0], DIGITS).text);
    if (reference && reference->stop_is_asymptote)
        buffer_add(&text, "; the true solution only tends there");
    else if (reference && isnan(reference->stop_time))
        buffer_add(&text, "; no true time was found");
    else if (reference)
        buffer_format(&text, "; the true solution at %s = %s", time,
                      number_brief(reference->stop_time, DIGITS).text);
    buffer_add(&text, ".");
    draw_text(context, area, INK_PLAIN, text.data);
    buffer_free(&text);
}

static void draw_crossing(const struct context *context, struct area *area)
{
    struct lines notes = {0};
    struct buffer text = {0};
    run_note_crossing(context->session.run, &notes);
    buffer_format(&text, "The run stops on this row%s%s.", notes.count ? ": " : "",
                  notes.count ? notes.items[0] : "");
    draw_text(context, area, INK_PLAIN, text.data);
    buffer_free(&text);
    lines_free(&notes);
}

/* The line is always there, so that the table does not jump as the cursor passes an event. */
static void draw_events(const struct context *context, struct area *area)
{
    const struct session *session = &context->session;
    const double *slots = run_row(session->run, session->row);
    int count = events_acting(session->run->scheme, slots);
    if (!count) {
        draw_text(context, area, INK_QUIET, "* marks a row on which an event acts.");
        return;
    }
    struct buffer text = {0};
    buffer_format(&text, "* %s on this row: ", count == 1 ? "An event acts" : "Events act");
    events_add_names(session->problem->events, session->run->scheme, slots, &text);
    draw_text(context, area, INK_BOLD, text.data);
    buffer_free(&text);
}

void marks_pane(const struct context *context, struct area *area)
{
    const struct session *session = &context->session;
    if (session->run->stopped)
        draw_stop_times(context, area);
    if (session->run->stopped && session->row == session->run->rows - 1)
        draw_crossing(context, area);
    if (session->problem->events.count)
        draw_events(context, area);
    const struct table_data *data = session->table->data;
    if (data && data->has_means)
        draw_text(context, area, INK_QUIET,
                  "~ marks the mean of several observations, or one from between two rows.");
    else if (data && data->has_strays)
        draw_text(context, area, INK_QUIET,
                  "~ marks an observation from between two rows; move onto it for its time.");
}
