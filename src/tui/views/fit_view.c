#include "tui/views/fit_view.h"

#include <string.h>

#include "report/report.h"
#include "table/results/fit.h"
#include "table/results/residuals.h"
#include "tui/actions/change.h"
#include "tui/actions/fit_choice.h"
#include "tui/files/data_loading.h"
#include "tui/panes/pager.h"

/* The pager lays out every line in each frame. */
enum { MOST_RESIDUALS = 1000 };

enum stage { STAGE_CHOOSING, STAGE_FITTING, STAGE_REPORTING };

struct fit_view {
    enum stage stage;
    struct fit_choice choice;

    struct lines report;
    struct pager pager;
    bool converged;
    bool changed; /* the model, so that there is an edit to undo */
};

bool fit_view_can_open(struct context *context)
{
    const struct session *session = &context->session;
    if (!change_is_allowed(context))
        return false;
    if (session->table->data)
        return true;
    data_loading_ask(context);
    context_say(context,
                "A fit needs data, and this case has none. Give a .csv, .tsv, .xlsx or .ods file, "
                "with a column of times and one headed %s. Or press Esc, then e, and add a line "
                "like data %s: (0, 30), (1, 47.2)",
                model_series(session->model, 0)->name, model_series(session->model, 0)->name);
    return false;
}

/* The pager sets the caption in bold, and the indented rows plain. It frees the grid. */
static void add_grid(const struct context *context, struct grid *grid, struct lines *out)
{
    struct output output = {.in_memory = true};
    report_write(&grid->source, &(struct report_style){FORMAT_TEXT, -1, context->terminal->ascii},
                 &output);
    const char *text = buffer_text(&output.text);
    for (size_t at = 0; text[at];) {
        struct span line = text_line_at(text, at);
        lines_add(out, "%s%.*s", at ? "  " : "", (int)(line.end - line.start), text + at);
        at = text_after_line(text, line);
    }
    buffer_free(&output.text);
    row_source_free(&grid->source);
}

static void write_report(const struct context *context, const struct fit *fit, struct lines *out)
{
    struct lines summary = {0};
    for (size_t i = 0; i < fit->warnings.count; i++)
        lines_add(out, "Note: %s.", fit->warnings.items[i]);
    lines_add(out, "%s", "");
    add_grid(context, fit_grid_create(fit), out);
    lines_add(out, "%s", "");
    fit_add_summary(fit, &summary);
    for (size_t i = 0; i < summary.count; i++)
        lines_add(out, "  %s", summary.items[i]);
    lines_free(&summary);
    lines_add(out, "%s", "");

    struct grid *residuals = residuals_grid_create(fit->problem, &fit->residuals);
    size_t left_out =
        residuals->row_count > MOST_RESIDUALS ? residuals->row_count - MOST_RESIDUALS : 0;
    residuals->row_count -= left_out;
    add_grid(context, residuals, out);
    if (left_out)
        lines_add(out, "  And %s more; x exports them all in a .md file.",
                  number_count((long)left_out).text);
}

static void take_result(struct fit_view *state, struct context *context, struct fit *fit)
{
    struct error error;
    context->results.items[RESULT_FIT] = NULL;
    context_keep_fit(context, fit);
    lines_free(&state->report);
    write_report(context, fit, &state->report);
    state->converged = fit->converged;
    state->pager = (struct pager){.last_top = (long)state->report.count};
    state->changed = strcmp(context->fitted->text, buffer_text(&context->document.text)) != 0;
    state->stage = STAGE_REPORTING;
    if (!change_commit(context, memory_text(context->fitted->text), CHANGE_EDIT,
                       context->session.case_index, &error))
        context_complain(context, "The fitted values cannot be used: %s", error.message);
}

static void prepare(void *data, struct context *context)
{
    struct fit_view *state = data;
    struct result_cache *results = &context->results;
    if (state->stage == STAGE_FITTING && results->items[RESULT_FIT]) {
        buffer_cut(&context->message, 0);
        take_result(state, context, results->items[RESULT_FIT]);
    } else if (state->stage == STAGE_FITTING && results->failed[RESULT_FIT]) {
        state->stage = STAGE_CHOOSING;
        context_complain(context, "No fit: %s.", results->errors[RESULT_FIT].message);
    }
    if (state->stage == STAGE_REPORTING && !context_fit(context))
        state->stage = STAGE_CHOOSING;
}

static void draw_report(struct fit_view *state, const struct context *context, struct area area)
{
    struct buffer verdict = {0};
    buffer_add(&verdict, state->converged
                             ? "The fit converged. "
                             : "The fit has NOT converged: this is only the best that it found. ");
    buffer_add(&verdict, state->changed ? "The values are now in the model; u undoes that."
                                        : "The model had these values already.");
    struct area top = area_inset(area, 1);
    top.height = (top.height + 1) / 2;
    area_take_top(&area, screen_paragraph(context->terminal, top,
                                          state->converged ? INK_PLAIN : INK_ERROR, verdict.data));
    pager_draw(context, &state->pager, area, &state->report);
    buffer_free(&verdict);
}

static void draw(void *data, const struct context *context, struct area area)
{
    struct fit_view *state = data;
    if (state->stage == STAGE_CHOOSING) {
        fit_choice_draw(&state->choice, context, area);
    } else if (state->stage == STAGE_REPORTING) {
        draw_report(state, context, area);
    } else {
        area_take_top(&area, area.height > 1);
        screen_paragraph(context->terminal, area_inset(area, 1), INK_PLAIN,
                         "Fitting… Esc stops, and leaves the model as it is.");
    }
}

/* Any other action might change the model under the fit, or end it unnoticed. */
static bool act_while_fitting(struct fit_view *state, struct context *context, enum action action)
{
    if (action != ACTION_BACK && action != ACTION_QUIT)
        return action != ACTION_REDRAW;
    result_cache_drop(&context->results, RESULT_FIT);
    state->stage = STAGE_CHOOSING;
    context_say(context, "The fit was stopped, and the model is unchanged.");
    return action == ACTION_BACK;
}

static bool act(void *data, struct context *context, enum action action)
{
    struct fit_view *state = data;
    if (state->stage == STAGE_FITTING)
        return act_while_fitting(state, context, action);
    /* Keys may come faster than frames. */
    prepare(state, context);
    if (state->stage == STAGE_REPORTING && action == ACTION_START_FIT) {
        state->stage = STAGE_CHOOSING;
        return true;
    }
    if (state->stage == STAGE_REPORTING)
        return pager_act(&state->pager, context, action);
    if (action != ACTION_START_FIT)
        return fit_choice_act(&state->choice, context, action);
    if (fit_view_can_open(context) && fit_choice_start(&state->choice, context)) {
        state->stage = STAGE_FITTING;
        prepare(state, context);
    }
    return true;
}

static void describe_export(void *data, const struct context *context,
                            struct export_subject *subject)
{
    (void)data;
    if (context_fit(context))
        subject->kind = EXPORT_FIT;
}

static void clear(void *data)
{
    struct fit_view *state = data;
    fit_choice_free(&state->choice);
    lines_free(&state->report);
}

static const struct hint choosing_hints[] = {
    {ACTION_DOWN, "choose", "↑↓"},    {ACTION_TICK, "tick", NULL},
    {ACTION_START_FIT, "fit", NULL},  {ACTION_FIT_TARGET, "true/table", NULL},
    {ACTION_VALUES, "guesses", NULL}, {ACTION_BACK, "back", NULL},
    {ACTION_HELP, "help", NULL},      {0},
};

static const struct hint fitting_hints[] = {
    {ACTION_BACK, "stop", NULL}, {ACTION_QUIT, "quit", NULL}, {0}};

static const struct hint reporting_hints[] = {
    {ACTION_DOWN, "scroll", "↑↓"},
    {ACTION_PLOT, "plot", NULL},
    {ACTION_UNDO, "undo", NULL},
    {ACTION_SAVE, "save", NULL},
    {ACTION_EXPORT, "export", NULL},
    {ACTION_START_FIT, "again", NULL},
    {ACTION_BACK, "table", NULL},
    {ACTION_HELP, "help", NULL},
    {0},
};

static const struct hint *const *hints_now(const void *data)
{
    static const struct hint *const by_stage[][2] = {[STAGE_CHOOSING] = {choosing_hints},
                                                     [STAGE_FITTING] = {fitting_hints},
                                                     [STAGE_REPORTING] = {reporting_hints}};
    const struct fit_view *state = data;
    return by_stage[state->stage];
}

const struct view fit_view = {
    .place = IN_FIT,
    .opened_by = ACTION_FIT,
    .state_size = sizeof(struct fit_view),
    .clear = clear,
    .prepare = prepare,
    .hints_now = hints_now,
    .describe_export = describe_export,
    .draw = draw,
    .act = act,
};
