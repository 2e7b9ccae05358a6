#include "tui/app.h"

#include <stdlib.h>
#include <string.h>

#include "tui/actions/case_editing.h"
#include "tui/actions/change.h"
#include "tui/actions/peak_jump.h"
#include "tui/actions/practice.h"
#include "tui/actions/scroll.h"
#include "tui/files/data_loading.h"
#include "tui/files/exporting.h"
#include "tui/files/outside_editor.h"
#include "tui/files/saving.h"
#include "tui/frame.h"
#include "tui/panes/sum_pane.h"
#include "tui/prompt/prompt.h"
#include "tui/state/key_hints.h"
#include "tui/state/layout.h"
#include "tui/views/analysis_view.h"
#include "tui/views/compare_view.h"
#include "tui/views/editor_view.h"
#include "tui/views/fit_view.h"
#include "tui/views/help_view.h"
#include "tui/views/picker_view.h"
#include "tui/views/plot_view.h"
#include "tui/views/table_view.h"
#include "tui/views/values_pane.h"

enum { WHEEL_ROWS = 3, MOST_SCREEN_DECIMALS = 15 };

static const struct view *const views[] = {&table_view,  &compare_view, &plot_view, &analysis_view,
                                           &editor_view, &picker_view,  &help_view, &fit_view};

struct live_view {
    const struct view *ops;
    void *state;
};

struct app {
    struct context context;
    struct layout layout;
    struct prompt prompt;

    struct live_view views[COUNT_OF(views)];
    const struct live_view *shown, *behind_help;
    struct values_pane *pane;

    struct saving saving;
    struct exporting exporting;
    bool quit_after_export;
};

static void create_views(struct app *app)
{
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        app->views[i] = (struct live_view){views[i], memory_alloc(1, views[i]->state_size)};
        if (views[i]->first_state)
            memcpy(app->views[i].state, views[i]->first_state, views[i]->state_size);
    }
    app->shown = &app->views[0];
    app->pane = values_pane_create();
}

static void destroy_views(struct app *app)
{
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        if (views[i]->clear)
            views[i]->clear(app->views[i].state);
        free(app->views[i].state);
    }
    free(app->pane);
    /* These point into the states. */
    app->layout.target_count = 0;
}

struct app *app_create(struct terminal *terminal, int decimals)
{
    struct app *app = memory_alloc(1, sizeof *app);
    app->context.terminal = terminal;
    app->context.layout = &app->layout;
    app->context.prompt = &app->prompt;
    app->context.saving = &app->saving;
    app->context.decimals = decimals;
    create_views(app);
    return app;
}

void app_free(struct app *app)
{
    exporting_free(&app->exporting);
    buffer_free(&app->saving.path);
    destroy_views(app);
    prompt_close(&app->prompt);
    context_free(&app->context);
    layout_free(&app->layout);
    free(app);
}

struct context *app_context(struct app *app)
{
    return &app->context;
}

/* What takes the keys: the view, or the pane while that has the focus. */
static struct live_view focus(const struct app *app)
{
    if (values_pane_has_focus(app->pane))
        return (struct live_view){&values_pane_keys, app->pane};
    return *app->shown;
}

static void show(struct app *app, enum place place)
{
    result_cache_retry(&app->context.results);
    values_pane_set_focus(app->pane, false);
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        if (views[i]->place == place)
            app->shown = &app->views[i];
    }
    if (app->shown->ops->enter)
        app->shown->ops->enter(app->shown->state, &app->context);
}

static void follow_requests(struct app *app)
{
    struct context *context = &app->context;
    if (context->reset_views) {
        destroy_views(app);
        create_views(app);
        buffer_cut(&app->exporting.typed, 0);
        context->compared.count = 0;
    }
    if (context->next_view)
        show(app, context->next_view);
    context->reset_views = context->select_example = context->plot_runs = false;
    context->next_view = 0;
}

static void follow_peak_jumps(struct app *app)
{
    const struct live_view *view = app->shown;
    struct context *context = &app->context;
    peak_jump_follow(context, view->ops->series ? view->ops->series(view->state, context)
                                                : session_series(&context->session));
}

/* Esc stops one piece of work at a time. False if there is none. */
static bool stop_work(struct app *app)
{
    struct context *context = &app->context;
    struct session *session = &context->session;
    /* That view stops its own work, since a fit that has just ended must be thrown away too. */
    if (app->shown->ops->place == IN_FIT && !app->exporting.job)
        return false;
    if (app->exporting.job) {
        exporting_stop(&app->exporting);
        app->quit_after_export = false;
        context_say(context, "Export cancelled; nothing was written.");
    } else if (result_cache_is_awaited(&context->results)) {
        result_cache_cancel(&context->results);
        context_say(context, "Stopped.");
    } else if (session_is_busy(session) && focus(app).ops->place == IN_TABLE) {
        session->paused = true;
        session->seeking = false;
        if (session->run->finished)
            context_say(context, "Stopped. End goes on.");
        else
            context_say(context, "Stopped after %s rows. End goes on.",
                        number_count(session->run->rows).text);
    } else {
        return false;
    }
    return true;
}

static void change_decimals(struct context *context, int by)
{
    int decimals = context->decimals + by;
    if (decimals < 0)
        decimals = 0;
    if (decimals > MOST_SCREEN_DECIMALS)
        decimals = MOST_SCREEN_DECIMALS;
    context->decimals = decimals;
    layout_forget_widths(context->layout);
}

static void turn_case(struct context *context, int by)
{
    int count = context->session.model->case_count;
    if (count > 1)
        context_load(context, NULL, (context->session.case_index + count + by) % count);
}

static void quit_now(struct context *context)
{
    context->quitting = true;
}

static void quit(struct app *app)
{
    app->quit_after_export = app->exporting.job != NULL;
    if (!app->quit_after_export)
        saving_guard(&app->context, quit_now);
}

static void export_shown(struct app *app)
{
    struct export_subject subject = {.kind = EXPORT_TABLE};
    if (app->shown->ops->describe_export)
        app->shown->ops->describe_export(app->shown->state, &app->context, &subject);
    exporting_ask(&app->exporting, &app->context, &subject);
}

static void edit_outside(struct app *app)
{
    bool changed = outside_editor_run(&app->context);
    /* Showing the editor again makes it take the new text. */
    if (changed && (app->context.broken || app->shown->ops->place == IN_EDITOR))
        show(app, IN_EDITOR);
}

/* A view's key opens it, and closes it again. The help goes back to the view as it was left. */
static bool change_view(struct app *app, enum action action)
{
    if (app->shown->ops->place == IN_HELP && (action == ACTION_BACK || action == ACTION_HELP)) {
        app->shown = app->behind_help;
        return true;
    }
    if (action == ACTION_HELP) {
        app->behind_help = app->shown;
        app->context.help_on_syntax = app->shown->ops->place == IN_EDITOR;
    }
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        if (views[i]->opened_by == action) {
            show(app, views[i] == app->shown->ops ? IN_TABLE : views[i]->place);
            return true;
        }
    }
    return false;
}

static void act_anywhere(struct app *app, enum action action)
{
    struct context *context = &app->context;
    switch (action) {
    case ACTION_GO_TO_TIME:
        scroll_ask_for_time(context);
        break;
    case ACTION_NEXT_PEAK:
    case ACTION_PREVIOUS_PEAK:
        context->session.peak_jumps += action == ACTION_NEXT_PEAK ? 1 : -1;
        follow_peak_jumps(app);
        break;
    case ACTION_NEXT_OBSERVATION:
    case ACTION_PREVIOUS_OBSERVATION:
        scroll_to_observation(context, action == ACTION_NEXT_OBSERVATION);
        break;
    case ACTION_NEXT_CASE:
    case ACTION_PREVIOUS_CASE:
        turn_case(context, action == ACTION_NEXT_CASE ? 1 : -1);
        break;
    case ACTION_LARGER_STEP:
    case ACTION_SMALLER_STEP:
        change_step(context, REACH_AS_WRITTEN, action == ACTION_LARGER_STEP);
        break;
    case ACTION_METHOD:
        change_ask_for_method(context);
        break;
    case ACTION_FEWER_DECIMALS:
    case ACTION_MORE_DECIMALS:
        change_decimals(context, action == ACTION_MORE_DECIMALS ? 1 : -1);
        break;
    case ACTION_VALUES:
        values_pane_set_focus(app->pane, true);
        break;
    case ACTION_UNDO:
    case ACTION_REDO:
        change_travel(context, action == ACTION_REDO, true);
        break;
    case ACTION_LOAD_DATA:
        data_loading_ask(context);
        break;
    case ACTION_OUTSIDE_EDITOR:
        edit_outside(app);
        break;
    case ACTION_SAVE:
    case ACTION_SAVE_AS:
        saving_save(context, action == ACTION_SAVE_AS);
        break;
    case ACTION_EXPORT:
        export_shown(app);
        break;
    case ACTION_REDRAW:
        terminal_return(context->terminal);
        break;
    case ACTION_QUIT:
        quit(app);
        break;
    default:
        break;
    }
}

/* The action is offered to each in turn, from the most particular, until one takes it. */
static void act(struct app *app, enum action action)
{
    struct context *context = &app->context;
    if (action == ACTION_BACK && stop_work(app))
        return;
    if (values_pane_has_focus(app->pane) && values_pane_keys.act(app->pane, context, action))
        return;
    if (app->shown->ops->act(app->shown->state, context, action))
        return;
    /* From the pane it leads to the fit, even if that is the view beside it. */
    if (action == ACTION_FIT && focus(app).ops != &fit_view) {
        if (fit_view_can_open(context))
            show(app, IN_FIT);
        return;
    }
    if (change_view(app, action) || case_editing_act(context, action))
        return;
    act_anywhere(app, action);
}

static void click(struct app *app, const struct key *key)
{
    struct click_target target = layout_target_at(&app->layout, key->y, key->x);
    if (!target.click)
        return;
    values_pane_notice_click(app->pane, target.area);
    target.click(&app->context, &target);
}

static void choose_case(struct context *context, int index)
{
    if (index < context->session.model->case_count)
        context_load(context, NULL, index);
    else
        context_say(context, "A digit chooses a case. Enter edits a cell, and v the values.");
}

static void route(struct app *app, const struct key *key)
{
    struct context *context = &app->context;
    struct live_view view = focus(app);
    enum action action = action_for(key->code, view.ops->place);
    if (key->code == PRESS_CLICK) {
        change_catch_up(context, true);
        click(app, key);
    } else if (key->code == PRESS_WHEEL_UP || key->code == PRESS_WHEEL_DOWN) {
        for (int i = 0; i < WHEEL_ROWS; i++)
            route(app, &(struct key){.code = key->code == PRESS_WHEEL_UP ? PRESS_UP : PRESS_DOWN});
    } else if (action == ACTION_CASE_NUMBER) {
        choose_case(context, (int)key->code - '1');
    } else if (action != ACTION_NONE) {
        /* Only typing may run ahead of the check of its text. */
        change_catch_up(context, true);
        act(app, action);
    } else {
        bool taken = view.ops->key && view.ops->key(view.state, context, key);
        if (!taken && key->code == PRESS_PASTE)
            context_say(context,
                        "Nothing here takes pasted text; paste a model into the editor (e).");
    }
}

/* A click on a hint becomes its key. Any other key or click stays as it is. */
static struct key resolve_hint(struct app *app, const struct key *key)
{
    if (key->code != PRESS_CLICK)
        return *key;
    struct click_target target = layout_target_at(&app->layout, key->y, key->x);
    if (!target.key || (target.taker == FOR_PROMPT) != prompt_is_open(&app->prompt))
        return *key;
    if (target.taker == FOR_VIEW)
        values_pane_set_focus(app->pane, false);
    return (struct key){.code = target.key};
}

void app_key(struct app *app, const struct key *input)
{
    struct context *context = &app->context;
    struct key key = resolve_hint(app, input);
    if (key.code == PRESS_OTHER)
        return;
    buffer_cut(&context->message, 0);
    context->complaining = false;
    if (frame_is_too_small(context->terminal))
        context->quitting = action_for(key.code, IN_TABLE) == ACTION_QUIT;
    else if (prompt_is_open(&app->prompt))
        prompt_key(context, &key);
    else
        route(app, &key);
    follow_requests(app);
}

bool app_update(struct app *app)
{
    follow_requests(app);
    bool collected = result_cache_collect(&app->context.results);
    collected |= change_catch_up(&app->context, false);
    follow_peak_jumps(app);
    return collected;
}

static bool shows_sum(const struct app *app)
{
    return (focus(app).ops->place & (IN_TABLE | IN_PLOT | IN_PANE | IN_EDITOR)) &&
           !practice_is_on(&app->context);
}

void app_prepare(struct app *app)
{
    if (frame_is_too_small(app->context.terminal))
        return;
    if (app->shown->ops->prepare)
        app->shown->ops->prepare(app->shown->state, &app->context);
    if (shows_sum(app))
        sum_pane_prepare(&app->context);
    values_pane_prepare(app->pane, &app->context, app->shown->ops->place);
}

static void add_progress(const struct app *app, struct buffer *out)
{
    const struct job *job = app->exporting.job;
    const struct worker *worker = &app->context.results.worker;
    const struct session *session = &app->context.session;
    if (job)
        buffer_format(out, "Writing %s: %.0f%%. Esc cancels.", job->path, 100 * job->fraction);
    else if (result_cache_is_awaited(&app->context.results))
        buffer_format(out, "%s: %d%%. Esc stops.", worker->activity, worker->percent);
    else if (session_is_busy(session) && session->run->finished && session_is_summing(session))
        buffer_add(out, "Finding the residuals. Esc stops.");
    else if (session_is_busy(session) && session->run->finished)
        buffer_add(out, "Stepping the other cases. Esc stops.");
    else if (session_is_busy(session) && session->problem->open_ended)
        buffer_format(out, "Stepping: %s rows. Esc stops.", number_count(session->run->rows).text);
    else if (session_is_busy(session))
        buffer_format(out, "Stepping: %.0f%%. Esc stops.", 100 * run_fraction(session->run));
}

static void draw_view(const struct app *app, bool slow)
{
    const struct live_view *view = app->shown;
    struct buffer progress = {0};
    if (slow)
        add_progress(app, &progress);
    struct frame frame = {.tabbed = view->ops->tabbed,
                          .place = focus(app).ops->place,
                          .hints = focus(app).ops->hints,
                          .progress = buffer_text(&progress)};
    struct live_view keys = focus(app);
    if (keys.ops->hints_now)
        frame.hints = keys.ops->hints_now(keys.state);
    for (enum action action = 0; keys.ops->setting && action < ACTION_COUNT; action++)
        frame.settings[action] = keys.ops->setting(keys.state, &app->context, action);
    struct area area = frame_draw(&app->context, &frame);
    buffer_free(&progress);
    if (area.height < 1)
        return;
    if (shows_sum(app))
        sum_pane_draw(&app->context, &area);
    if (!practice_is_on(&app->context))
        values_pane_draw(app->pane, &app->context, view->ops->place, &area);
    if (area.width > 0)
        view->ops->draw(view->state, &app->context, area);
}

static void draw_too_small(const struct app *app)
{
    struct terminal *terminal = app->context.terminal;
    struct area area = {0, 0, terminal->height, terminal->width};
    const char *notice =
        action_key(ACTION_QUIT, IN_TABLE) ? "Window too small. q quits." : "Window too small.";
    screen_paragraph(terminal, area, INK_BOLD, notice);
    key_hints_mark_prose(&app->context, area, notice, "q",
                         prompt_is_open(&app->prompt) ? FOR_PROMPT : FOR_FOCUS);
}

void app_draw(const struct app *app, bool slow)
{
    struct terminal *terminal = app->context.terminal;
    screen_begin(terminal);
    app->context.layout->target_count = 0;
    if (frame_is_too_small(terminal))
        draw_too_small(app);
    else
        draw_view(app, slow);
    screen_end(terminal);
}

bool app_is_busy(const struct app *app)
{
    return session_is_busy(&app->context.session) || app->exporting.job ||
           app->context.results.worker.running;
}

int app_export_channel(const struct app *app)
{
    return app->exporting.job ? app->exporting.job->child.channel : -1;
}

void app_hear_export(struct app *app)
{
    enum export_state state = exporting_listen(&app->exporting, &app->context);
    if (state == EXPORT_RUNNING)
        return;
    bool wanted = app->quit_after_export;
    app->quit_after_export = false;
    if (wanted && state == EXPORT_WRITTEN && !prompt_is_open(&app->prompt))
        quit(app);
}
