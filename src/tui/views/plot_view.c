#include "tui/views/plot_view.h"

#include <math.h>

#include "figure/plots/track.h"
#include "tui/actions/figure_menu.h"
#include "tui/actions/scroll.h"
#include "tui/panes/plot.h"
#include "tui/panes/plot_drawing.h"
#include "tui/prompt/prompt.h"
#include "tui/state/layout.h"

enum { PAGES_IN_A_RUN = 25 };

struct plot_state {
    int figure; /* in the menu */
    /* Other columns in its place, by name, so that they outlast edits; or empty. */
    struct buffer turned;
    enum scaling scaling, drawn_scaling;
    enum true_curve true_curve;
    bool nullclines, equilibria, arrows, slopes, all_cases, runs;
};

static struct listed_figure current_figure(const struct plot_state *state,
                                           const struct session *session)
{
    struct plot_columns columns;
    if (state->turned.length &&
        plot_columns_read(session->model, state->turned.data, &columns, NULL))
        return listed_figure_of(session->model, &columns);
    struct figure_menu menu = figure_menu_of(session);
    return menu.items[state->figure < menu.count ? state->figure : 0];
}

/* With few steps, the true curve behind the polygon is the picture of the method. */
static bool shows_truth(const struct plot_state *state, const struct run *run)
{
    if (state->true_curve != TRUE_CURVE_AUTOMATIC)
        return state->true_curve == TRUE_CURVE_SHOWN;
    return state->runs || (!state->all_cases && run->finished && run->rows <= TRACK_FEW_ROWS);
}

static struct shown_plot describe_figure(const void *data, const struct context *context)
{
    const struct plot_state *state = data;
    const struct session *session = &context->session;
    struct listed_figure figure = current_figure(state, session);
    bool directions = plot_column_is_time(figure.columns.x) ? state->slopes : state->arrows;
    struct shown_plot shown = {.choice = {.columns = figure.columns,
                                          .scaling = state->scaling,
                                          .true_curve = shows_truth(state, session->run)
                                                            ? TRUE_CURVE_SHOWN
                                                            : TRUE_CURVE_HIDDEN,
                                          .nullclines = figure.has_field && state->nullclines,
                                          .directions = figure.has_field && directions,
                                          .equilibria = figure.has_field && state->equilibria},
                               .has_field = figure.has_field,
                               .cases = {.first = session->case_index, .count = 1}};
    if (state->runs)
        shown.runs = context_runs(context);
    if (state->all_cases) {
        shown.cases.first -= session->case_index % CASES_TOGETHER;
        shown.cases.count =
            (int)fmin(session->model->case_count - shown.cases.first, CASES_TOGETHER);
    }
    return shown;
}

static void prepare(void *data, struct context *context)
{
    struct shown_plot shown = describe_figure(data, context);
    plot_drawing_prepare(&shown, context);
}

static void describe_export(void *data, const struct context *context,
                            struct export_subject *subject)
{
    *subject = (struct export_subject){EXPORT_FIGURE, .figure = describe_figure(data, context)};
}

static int series(const void *data, const struct context *context)
{
    struct plot_columns columns = current_figure(data, &context->session).columns;
    struct plot_column column = plot_column_is_time(columns.x) ? columns.y[0] : columns.x;
    return plot_column_is_time(column) ? 0 : column.index - 1;
}

static void draw(void *data, const struct context *context, struct area area)
{
    struct plot_state *state = data;
    context->layout->page_rows =
        (int)fmin((double)context->session.run->rows / PAGES_IN_A_RUN + 1, 1e9);
    if (area.height < PLOT_LEAST_HEIGHT) {
        screen_paragraph(context->terminal, area_inset(area, 1), INK_PLAIN,
                         "The window is too small for a plot.");
        return;
    }
    struct shown_plot shown = describe_figure(state, context);
    plot_drawing_draw(&shown, context, area_inset(area, 1), &state->drawn_scaling);
}

static void go_to_figure(struct plot_state *state, int figure)
{
    state->figure = figure;
    buffer_cut(&state->turned, 0);
}

/* What belongs to the phase plane brings it up, if it is not showing. */
static void toggle_layer(struct plot_state *state, const struct session *session, bool *layer)
{
    bool showing = current_figure(state, session).has_field;
    *layer = !showing || !*layer;
    if (!showing)
        go_to_figure(state, figure_menu_of(session).phase);
}

/* To the next variable or derived quantity, past the one on the other axis if there is a third. */
static void turn_column(struct plot_column *turned, struct plot_column *other, int count)
{
    int before = turned->index;
    *turned = (struct plot_column){.index = before % count + 1};
    if (turned->index != other->index || other->kind != PLOTTED_VALUE)
        return;
    if (count > 2)
        turned->index = turned->index % count + 1;
    else
        other->index = before;
}

static void turn(struct plot_state *state, const struct session *session, bool across)
{
    const struct model *model = session->model;
    struct plot_columns columns = current_figure(state, session).columns;
    int count = model_series_count(model);
    if (count == 1)
        return;
    if (across && !plot_column_is_time(columns.x)) {
        turn_column(&columns.x, &columns.y[0], count);
    } else if (columns.count == 1) {
        turn_column(&columns.y[0], &columns.x, count);
    } else {
        /* The first goes to the end, unless there is a variable that has not had its turn. */
        struct plot_column next = columns.y[0], last = columns.y[columns.count - 1];
        if (columns.count == PLOT_MOST_COLUMNS && model->variable_count > PLOT_MOST_COLUMNS)
            next = (struct plot_column){.index = last.index % model->variable_count + 1};
        for (int i = 0; i < columns.count; i++)
            columns.y[i] = i + 1 < columns.count ? columns.y[i + 1] : next;
    }
    buffer_cut(&state->turned, 0);
    figure_menu_add_words(model, &columns, &state->turned);
}

static bool accept_columns(struct context *context, void *data, const char *text,
                           struct error *error)
{
    struct plot_state *state = data;
    struct plot_columns columns;
    if (!plot_columns_read(context->session.model, text, &columns, error))
        return false;
    unsigned long before = context->document.serials;
    struct error cause;
    result_cache_drop(&context->results, RESULT_PLOT);
    if (!figure_menu_keep(context, &columns, &cause)) {
        context_say(context, "It is shown, but not kept in the model: %s.", cause.message);
        buffer_cut(&state->turned, 0);
        figure_menu_add_words(context->session.model, &columns, &state->turned);
        return true;
    }
    struct figure_menu menu = figure_menu_of(&context->session);
    go_to_figure(state, (int)fmax(figure_menu_find(&menu, &columns), 0));
    if (context->document.serials != before)
        context_say(context, "The model has a new plot: line, which exports follow; u undoes it.");
    return true;
}

static void ask_for_columns(struct plot_state *state, struct context *context)
{
    struct plot_columns columns = current_figure(state, &context->session).columns;
    struct buffer words = {0};
    figure_menu_add_words(context->session.model, &columns, &words);
    prompt_text(context->prompt, accept_columns, state, words.data, "Plot:");
    context->prompt->guide =
        "Any columns, as in: x, y   or: y against x   or: y', exact_y, error_y";
    buffer_free(&words);
}

static enum scaling next_scaling(const struct plot_state *state, const struct session *session)
{
    if (state->scaling == SCALING_LOG)
        return current_figure(state, session).columns.count > 1 ? SCALING_SHARED
                                                                : SCALING_AUTOMATIC;
    bool one_panel_anyway = current_figure(state, session).columns.count == 1;
    bool separate =
        state->scaling == SCALING_SEPARATE ||
        (state->scaling == SCALING_AUTOMATIC && state->drawn_scaling == SCALING_SEPARATE);
    return one_panel_anyway || separate ? SCALING_LOG : SCALING_SEPARATE;
}

/* False for an action that leaves the figure as it is. */
static bool change_figure(struct plot_state *state, const struct session *session,
                          enum action action)
{
    switch (action) {
    case ACTION_PLOT:
        go_to_figure(state, (state->figure + 1) % figure_menu_of(session).count);
        return true;
    case ACTION_SCALE:
        state->scaling = next_scaling(state, session);
        return true;
    case ACTION_ACROSS:
    case ACTION_UPWARDS:
        turn(state, session, action == ACTION_ACROSS);
        return true;
    case ACTION_TRUTH:
        state->true_curve = shows_truth(state, session->run) ? TRUE_CURVE_HIDDEN : TRUE_CURVE_SHOWN;
        return true;
    case ACTION_NULLCLINES:
        toggle_layer(state, session, &state->nullclines);
        return true;
    case ACTION_EQUILIBRIA:
        toggle_layer(state, session, &state->equilibria);
        return true;
    case ACTION_DIRECTIONS:
        toggle_layer(state, session,
                     session->model->variable_count > 1 ? &state->arrows : &state->slopes);
        return true;
    case ACTION_ALL_CASES:
        state->all_cases = !state->all_cases && session->model->case_count > 1;
        state->runs &= !state->all_cases;
        return true;
    case ACTION_PLOT_RUNS:
        state->runs = !state->runs;
        state->all_cases = false;
        return true;
    default:
        return false;
    }
}

static bool act(void *data, struct context *context, enum action action)
{
    struct plot_state *state = data;
    if (change_figure(state, &context->session, action)) {
        result_cache_drop(&context->results, RESULT_PLOT);
        return true;
    }
    switch (action) {
    case ACTION_CHOOSE_COLUMNS:
        ask_for_columns(state, context);
        return true;
    case ACTION_LEFT:
        return scroll_cursor(context, ACTION_UP);
    case ACTION_RIGHT:
        return scroll_cursor(context, ACTION_DOWN);
    default:
        return scroll_cursor(context, action);
    }
}

static const char *setting(const void *data, const struct context *context, enum action action)
{
    const struct plot_state *state = data;
    bool on;
    switch (action) {
    case ACTION_SCALE:
        return state->scaling == SCALING_AUTOMATIC ? NULL : scaling_name(state->scaling);
    case ACTION_TRUTH:
        on = shows_truth(state, context->session.run);
        break;
    case ACTION_NULLCLINES:
        on = describe_figure(state, context).choice.nullclines;
        break;
    case ACTION_DIRECTIONS:
        on = describe_figure(state, context).choice.directions;
        break;
    case ACTION_EQUILIBRIA:
        on = describe_figure(state, context).choice.equilibria;
        break;
    default:
        on = (action == ACTION_ALL_CASES && state->all_cases) ||
             (action == ACTION_PLOT_RUNS && state->runs);
    }
    return on ? "on" : NULL;
}

static void enter(void *data, struct context *context)
{
    struct plot_state *state = data;
    go_to_figure(state, 0);
    state->runs = context->plot_runs;
    state->all_cases &= !state->runs;
    result_cache_drop(&context->results, RESULT_PLOT);
}

static void clear(void *data)
{
    struct plot_state *state = data;
    buffer_free(&state->turned);
}

static const struct hint hints[] = {
    {ACTION_RIGHT, "row", "←→"},
    {ACTION_PLOT, "next plot", NULL},
    {ACTION_CHOOSE_COLUMNS, "columns", NULL},
    {ACTION_EXPORT, "export", NULL},
    {ACTION_SCALE, "scale", NULL},
    {ACTION_NEXT_CASE, "case", NULL},
    {ACTION_LARGER_STEP, "step", "+/-"},
    {ACTION_NEXT_PEAK, "peak", NULL},
    {ACTION_METHOD, "method", NULL},
    {ACTION_BACK, "back", NULL},
    {ACTION_HELP, "help", NULL},
    {0},
};

static const struct hint more_hints[] = {
    {ACTION_FIT, "fit", NULL},
    {ACTION_TRUTH, "true", NULL},
    {ACTION_NULLCLINES, "nullclines", NULL},
    {ACTION_DIRECTIONS, "arrows", NULL},
    {ACTION_EQUILIBRIA, "equilibria", NULL},
    {ACTION_ALL_CASES, "cases", NULL},
    {ACTION_PLOT_RUNS, "runs", NULL},
    {ACTION_ACROSS, "variables", "w/W"},
    {0},
};

const struct view plot_view = {
    .place = IN_PLOT,
    .opened_by = ACTION_PLOT,
    .tabbed = true,
    .hints = {hints, more_hints},
    .state_size = sizeof(struct plot_state),
    .first_state = &(const struct plot_state){.equilibria = true, .slopes = true},
    .clear = clear,
    .prepare = prepare,
    .series = series,
    .setting = setting,
    .describe_export = describe_export,
    .enter = enter,
    .draw = draw,
    .act = act,
};
