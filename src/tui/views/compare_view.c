#include "tui/views/compare_view.h"

#include <math.h>
#include <string.h>

#include "language/value.h"

#include "table/rows/timeline.h"
#include "tui/actions/change.h"
#include "tui/actions/method_list.h"
#include "tui/actions/scroll.h"
#include "tui/prompt/prompt.h"
#include "tui/state/method_words.h"
#include "tui/views/compare_draw.h"
#include "tui/views/compare_runs.h"

static void choose(struct compare_display *display, struct context *context, struct choices runs,
                   int selected)
{
    context->compared = runs;
    display->selected = selected;
    result_cache_drop(&context->results, RESULT_COMPARISON);
}

static bool add_run(struct compare_display *display, struct context *context, struct choice choice,
                    struct error *error)
{
    struct choices runs = context_runs(context);
    int place = compare_runs_add(&runs, context->session.problem, choice, error);
    if (place < 0)
        return false;
    choose(display, context, runs, place);
    return true;
}

/* The nearest step, one way from the selected run's, that is not there yet. */
static void add_neighbour(struct compare_display *display, struct context *context, bool larger)
{
    struct choices runs = context_runs(context);
    struct choice choice = runs.items[display->selected];
    struct error error;
    if (method_is_adaptive(choice.method))
        choice.method = method_at(0);
    for (int tries = 0; tries <= COMPARE_RUNS_MOST && choices_find(&runs, choice) >= 0; tries++)
        choice.step = number_ladder(choice.step, larger);
    if (!add_run(display, context, choice, &error))
        context_complain(context, "%s", error.message);
}

static bool add_method(struct context *context, void *data, const struct method *method,
                       struct error *error)
{
    double step = context_runs(context).items[0].step;
    return add_run(data, context, (struct choice){method, step}, error);
}

/* The list opens at the next method that is not there yet. */
static void ask_for_method(struct compare_display *display, struct context *context)
{
    struct choices runs = context_runs(context);
    struct choice choice = runs.items[0];
    for (int tries = 0; tries <= COMPARE_RUNS_MOST && choices_find(&runs, choice) >= 0; tries++)
        choice.method = method_words_neighbour(context->session.model, choice.method, true);
    struct buffer label = {0};
    buffer_format(&label, "Add, at step %s, the method:", number_brief(runs.items[0].step, 6).text);
    method_list_open(context, label.data, choice.method, add_method, display);
    buffer_free(&label);
}

static void compare_methods(struct compare_display *display, struct context *context)
{
    struct choices runs = context_runs(context);
    compare_runs_set_classic(&runs, runs.items[display->selected].step);
    choose(display, context, runs, 0);
}

static bool refuse_run(struct error *error)
{
    struct buffer names = {0};
    for (int i = 0; method_at(i); i++)
        buffer_format(&names, "%s%s", i ? ", " : "", method_at(i)->name);
    error_set(error, STATUS_USAGE, "Type a step above zero (0.3), a method (%s), or both (%s 0.5).",
              names.data, method_words_example(false)->name);
    buffer_free(&names);
    return false;
}

/* "0.3", "rk4" or "improved Euler 0.5" */
static bool accept_run(struct context *context, void *data, const char *text, struct error *error)
{
    struct compare_display *display = data;
    struct choice choice = context_runs(context).items[0];
    const struct method *method = NULL;
    struct buffer words = {0};
    text += strspn(text, " ");
    /* A method's name may be several words, so the longest run of them that is one wins. */
    for (buffer_add(&words, text); words.length && !method;) {
        method = strchr(" /", text[words.length]) ? method_find(words.data, error) : NULL;
        buffer_cut(&words, words.length - !method);
    }
    choice.method = method ? method : choice.method;
    text += words.length + strspn(text + words.length, " /");
    buffer_free(&words);
    if ((!method || *text) && (!value_read(text, &choice.step, error) || choice.step <= 0))
        return refuse_run(error);
    return add_run(display, context, choice, error);
}

static void drop_run(struct compare_display *display, struct context *context)
{
    struct choices runs = context_runs(context);
    int at = display->selected;
    if (runs.count == COMPARE_RUNS_FEWEST) {
        context_complain(context,
                         "A comparison needs two runs; add another before dropping this one.");
        return;
    }
    compare_runs_drop(&runs, at);
    choose(display, context, runs, at < runs.count ? at : at - 1);
}

static void adopt_run(struct compare_display *display, struct context *context)
{
    struct choice choice = context_runs(context).items[display->selected];
    if (choice.step != fabs(context->session.problem->plan.step))
        change_number(context, (struct target){-1, SETTING_STEP}, REACH_AS_WRITTEN, choice.step);
    if (choice.method != context->session.problem->plan.method)
        change_method(context, choice.method);
    context->next_view = IN_TABLE;
}

static bool move(struct context *context, enum action action)
{
    const struct comparison *comparison = context->results.items[RESULT_COMPARISON];
    if (!comparison)
        return scroll_cursor(context, action);
    struct timeline timeline = timeline_to_last_stop(comparison);
    long row = timeline_nearest(&timeline, context->session.time);
    if (!scroll_target(context, action, timeline.count, &row))
        return false;
    session_go_to_time(&context->session, timeline_time(&timeline, row));
    return true;
}

static bool act(void *data, struct context *context, enum action action)
{
    struct compare_display *display = data;
    int count = context_runs(context).count;
    switch (action) {
    case ACTION_LEFT:
    case ACTION_RIGHT:
        display->selected = (display->selected + count + (action == ACTION_RIGHT ? 1 : -1)) % count;
        return true;
    case ACTION_ADD_LARGER:
    case ACTION_ADD_SMALLER:
        add_neighbour(display, context, action == ACTION_ADD_LARGER);
        return true;
    case ACTION_ADD_METHOD:
        ask_for_method(display, context);
        return true;
    case ACTION_ALL_METHODS:
        compare_methods(display, context);
        return true;
    case ACTION_TYPE_RUN:
        prompt_text(context->prompt, accept_run, display, "", "Add a step, a method, or both:");
        return true;
    case ACTION_DROP_RUN:
        drop_run(display, context);
        return true;
    case ACTION_SHOW_ERRORS:
        display->errors = !display->errors;
        return true;
    case ACTION_NEXT_VARIABLE:
        display->variable = (display->variable + 1) % context->session.model->variable_count;
        return true;
    case ACTION_PLOT:
        context->plot_runs = true;
        return false;
    case ACTION_ADOPT_RUN:
        adopt_run(display, context);
        return true;
    default:
        return move(context, action);
    }
}

/* Runs that the user chose are kept for as long as the table's own is among them. */
static void enter(void *data, struct context *context)
{
    struct compare_display *display = data;
    if (context->compared.count && !context_compared(context).count) {
        *display = (struct compare_display){0};
        context->compared.count = 0;
        result_cache_drop(&context->results, RESULT_COMPARISON);
    }
    display->variable = session_variable(&context->session);
}

static void prepare(void *data, struct context *context)
{
    struct compare_display *display = data;
    /* An edit may have left fewer variables. */
    display->variable %= context->session.model->variable_count;
    struct choices runs = context_runs(context);
    result_cache_request(&context->results, RESULT_COMPARISON, context->session.problem, &runs);
}

static void draw(void *data, const struct context *context, struct area area)
{
    struct compare_display *display = data;
    struct comparison *comparison = context->results.items[RESULT_COMPARISON];
    if (comparison)
        compare_draw(display, context, comparison, area);
    else
        context_draw_missing(context, RESULT_COMPARISON, area);
}

static void describe_export(void *data, const struct context *context,
                            struct export_subject *subject)
{
    (void)data;
    (void)context;
    subject->kind = EXPORT_COMPARISON;
}

static const char *setting(const void *data, const struct context *context, enum action action)
{
    (void)context;
    const struct compare_display *display = data;
    return action == ACTION_SHOW_ERRORS && display->errors ? "on" : NULL;
}

static const struct hint hints[] = {
    {ACTION_ADD_LARGER, "add step", "+/-"},
    {ACTION_ADD_METHOD, "add method", NULL},
    {ACTION_DROP_RUN, "drop", NULL},
    {ACTION_SHOW_ERRORS, "errors", NULL},
    {ACTION_EXPORT, "export", NULL},
    {ACTION_BACK, "back", NULL},
    {ACTION_HELP, "help", NULL},
    {0},
};

static const struct hint more_hints[] = {
    {ACTION_RIGHT, "run", "←→"},
    {ACTION_ALL_METHODS, "four methods", NULL},
    {ACTION_TYPE_RUN, "type a step", NULL},
    {ACTION_NEXT_VARIABLE, "variable", NULL},
    {ACTION_PLOT, "plot", NULL},
    {ACTION_ADOPT_RUN, "use run", NULL},
    {ACTION_LAST, "last row", NULL},
    {ACTION_NEXT_CASE, "case", NULL},
    {0},
};

const struct view compare_view = {
    .place = IN_COMPARE,
    .opened_by = ACTION_COMPARE,
    .tabbed = true,
    .hints = {hints, more_hints},
    .state_size = sizeof(struct compare_display),
    .prepare = prepare,
    .describe_export = describe_export,
    .setting = setting,
    .enter = enter,
    .draw = draw,
    .act = act,
};
