#include "tui/views/values_pane.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "language/model/print.h"
#include "run/notes.h"
#include "tui/actions/change.h"
#include "tui/actions/scroll.h"
#include "tui/actions/value_editing.h"
#include "tui/panes/equilibria_pane.h"
#include "tui/prompt/prompt.h"
#include "tui/state/key_hints.h"
#include "tui/state/layout.h"
#include "tui/state/method_words.h"

enum {
    PANE_WIDTH = 34,
    WIDE_PANE_WIDTH = 44,
    WIDTH_FOR_PANE = 112,
    WIDTH_FOR_WIDE_PANE = 140,
    LEAST_VIEW_WIDTH = 30,
    LEAST_LABEL_WIDTH = 6,
    ABOUT_ROWS = 3,
    TITLE_AND_TAB_ROWS = 2
};

struct values_pane {
    bool focused;
    int x; /* its left edge */
    long selected, top;
    /* What the user chose, which holds only for the value and the case that it was chosen for. */
    enum reach reach;
    long reach_row;
    int reach_case;
};

struct entry {
    struct target target;
    double value; /* NaN for the method and the condition to stop */
};

struct entries {
    struct entry *items;
    int count;
};

struct values_pane *values_pane_create(void)
{
    return memory_alloc(1, sizeof(struct values_pane));
}

bool values_pane_has_focus(const struct values_pane *state)
{
    return state->focused;
}

void values_pane_set_focus(struct values_pane *state, bool focused)
{
    state->focused = focused;
    state->reach = REACH_AS_WRITTEN;
}

void values_pane_notice_click(struct values_pane *state, struct area clicked)
{
    if (clicked.x < state->x && clicked.y >= TITLE_AND_TAB_ROWS)
        values_pane_set_focus(state, false);
}

static void add_entry(struct entries *entries, int symbol, enum setting setting, double value)
{
    entries->items = memory_grow(entries->items, (size_t)entries->count, sizeof *entries->items);
    entries->items[entries->count++] = (struct entry){{symbol, setting}, value};
}

static struct entries list_entries(struct values_pane *state, const struct context *context)
{
    const struct problem *problem = context->session.problem;
    const struct model *model = problem->model;
    struct entries entries = {0};
    bool random = false;
    for (int i = 0; i < model->symbol_count; i++) {
        enum symbol_kind kind = model->symbols[i].kind;
        if ((kind == SYMBOL_START || kind == SYMBOL_PARAMETER) && problem->definitions[i] &&
            i != model->step_symbol) {
            add_entry(&entries, i, 0, problem->values[i].value);
            random |= problem->definitions[i]->random;
        }
    }
    if (!plan_has_fixed_step(&problem->plan))
        add_entry(&entries, -1, SETTING_RTOL, problem->rtol);
    else
        add_entry(&entries, -1, SETTING_STEP, fabs(problem->plan.step));
    if (problem->settings[SETTING_STEPS] && plan_has_fixed_step(&problem->plan))
        add_entry(&entries, -1, SETTING_STEPS, (double)problem->plan.steps);
    if (!problem->open_ended)
        add_entry(&entries, -1, SETTING_UNTIL, problem->until);
    if (problem->stop)
        add_entry(&entries, -1, SETTING_STOP, NAN);
    add_entry(&entries, -1, SETTING_METHOD, NAN);
    if (random)
        add_entry(&entries, -1, SETTING_SEED, (double)problem->seed);
    state->selected = state->selected < entries.count ? state->selected : entries.count - 1;
    if (state->selected != state->reach_row || context->session.case_index != state->reach_case)
        state->reach = REACH_AS_WRITTEN;
    return entries;
}

static struct entry selected_entry(struct values_pane *state, const struct context *context)
{
    struct entries entries = list_entries(state, context);
    struct entry entry = entries.items[state->selected];
    free(entries.items);
    return entry;
}

static void add_label(const struct problem *problem, struct target target, struct buffer *out)
{
    const struct symbol *symbol =
        target.symbol < 0 ? NULL : &problem->model->symbols[target.symbol];
    if (symbol && symbol->kind == SYMBOL_START)
        value_editing_add_start_label(problem, symbol->position, out);
    else
        buffer_add(out, symbol ? symbol->name : setting_name(target.setting));
}

static bool is_setting(struct entry entry, enum setting setting)
{
    return entry.target.symbol < 0 && entry.target.setting == setting;
}

static void add_value(const struct problem *problem, struct entry entry, struct buffer *out)
{
    if (is_setting(entry, SETTING_METHOD))
        buffer_add(out, problem->plan.method->name);
    else if (is_setting(entry, SETTING_STOP))
        run_add_stop_condition(problem, out);
    else
        buffer_add(out, number_brief(entry.value, 9).text);
}

static bool is_start(const struct model *model, struct entry entry)
{
    return entry.target.symbol >= 0 && model->symbols[entry.target.symbol].kind == SYMBOL_START;
}

/* Starting values go unmarked, since they are always the case's own. */
static bool is_marked_own(const struct session *session, struct entry entry)
{
    return session->model->case_count > 1 && !is_start(session->model, entry) &&
           reach_is_own(session->model, session->case_index, entry.target);
}

static void add_reach(const struct session *session, struct entry entry, enum reach reach,
                      struct buffer *out)
{
    const struct model *model = session->model;
    int count = reach_count(model, session->case_index, entry.target, reach);
    if (reach == REACH_AS_WRITTEN && !is_start(model, entry) && !is_marked_own(session, entry)) {
        buffer_add(out, " (shared by the cases)");
        return;
    }
    buffer_add(out, reach == REACH_AS_WRITTEN ? " (" : " (changes go to ");
    reach_add_words(model, count, out);
    buffer_add(out, ")");
}

/* What the selected value is, and which cases a change to it reaches. */
static void add_about(const struct context *context, struct entry entry, enum reach reach,
                      struct buffer *out)
{
    static const char *const settings[SETTING_COUNT] = {
        [SETTING_STEP] = "the step size",
        [SETTING_STEPS] = "the number of steps",
        [SETTING_UNTIL] = "the end time",
        [SETTING_STOP] = "the condition that ends the run",
        [SETTING_SEED] = "the seed of the random draws",
        [SETTING_RTOL] = "the error allowed in a step",
    };
    const struct model *model = context->session.model;
    const struct statement *statement = edit_find(model, context->session.case_index, entry.target);
    if (statement && statement->comment)
        buffer_add(out, statement->comment);
    else if (entry.target.symbol >= 0)
        buffer_add(out, is_start(model, entry) ? "the starting value" : "a parameter");
    else if (entry.target.setting == SETTING_METHOD)
        buffer_format(out, "%s; m lists them all",
                      context->session.problem->plan.method->also_called);
    else
        buffer_add(out, settings[entry.target.setting]);
    if (statement && statement->expr && statement->expr->kind != EXPR_NUMBER &&
        !is_setting(entry, SETTING_STOP))
        buffer_format(out, "; = %.*s", (int)(statement->value.end - statement->value.start),
                      model->text + statement->value.start);
    if (model->case_count > 1)
        add_reach(&context->session, entry, reach, out);
}

static void ask(struct values_pane *state, struct context *context)
{
    struct entry entry = selected_entry(state, context);
    struct buffer label = {0}, value = {0};
    add_label(context->session.problem, entry.target, &label);
    add_value(context->session.problem, entry, &value);
    value_editing_ask(context, entry.target, state->reach, label.data, value.data);
    buffer_free(&label);
    buffer_free(&value);
}

static void click(struct context *context, const struct click_target *target)
{
    struct values_pane *state = target->data;
    bool again = state->focused && state->selected == target->row;
    state->selected = target->row;
    state->focused = true;
    if (again)
        ask(state, context);
}

static void draw_equations(const struct context *context, struct area *area, int spare)
{
    struct lines equations = {0};
    struct area top = *area;
    top.height = spare - 2;
    if (top.height < 1)
        return;
    screen_paragraph(context->terminal, area_take_top(area, 1), INK_BOLD, "Equations, as read");
    model_print_equations(context->session.model, true, &equations);
    for (size_t i = 0; i < equations.count && top.height > 0; i++) {
        top.y = area->y;
        top.height -= area_take_top(area, screen_paragraph(context->terminal, top, INK_PLAIN,
                                                           equations.items[i]))
                          .height;
    }
    area_take_top(area, 1);
    lines_free(&equations);
}

static void add_unit(const struct session *session, struct entry entry, struct buffer *out)
{
    const struct statement *given = edit_find(session->model, session->case_index, entry.target);
    if (given && given->unit)
        buffer_format(out, "%s%s", given->unit[0] == '/' ? "" : " ", given->unit);
}

static void draw_entry(struct values_pane *state, const struct context *context, struct area line,
                       struct entry entry, long index)
{
    struct terminal *terminal = context->terminal;
    bool selected = state->focused && index == state->selected;
    enum ink ink = selected ? INK_CURSOR : INK_PLAIN;
    struct buffer label = {0}, value = {0};
    add_label(context->session.problem, entry.target, &label);
    buffer_add(&value, selected ? "< " : "");
    add_value(context->session.problem, entry, &value);
    add_unit(&context->session, entry, &value);
    buffer_add(&value, selected ? " >" : "  ");
    screen_fill(terminal, line, ink, " ");
    if (is_marked_own(&context->session, entry))
        screen_put(terminal, line.y, line.x - 1, 1, INK_BOLD, "*");
    int room = (int)fmax(line.width - screen_width(terminal, value.data) - 1, LEAST_LABEL_WIDTH);
    int used = screen_put(terminal, line.y, line.x, room, ink, label.data) + 1;
    screen_put_right(terminal, line.y, line.x + used, line.width - used, ink, value.data);
    layout_add_target(
        context->layout,
        (struct click_target){.area = line, .click = click, .row = index, .data = state});
    buffer_free(&label);
    buffer_free(&value);
}

static const char *heading_of(const struct values_pane *state, const struct session *session,
                              struct entries entries)
{
    for (int i = 0; i < entries.count; i++) {
        if (is_marked_own(session, entries.items[i]))
            return state->focused ? "Values (* this case's own)" : "Values (v edits; * case's own)";
    }
    return state->focused ? "Values" : "Values (v changes them)";
}

/* The cases side by side need all the width there is. */
static bool is_showing(const struct values_pane *state, const struct context *context,
                       enum place beside)
{
    bool has_room = beside == IN_PLOT || (beside == IN_TABLE && !context->session.others);
    return state->focused || (has_room && context->terminal->width >= WIDTH_FOR_PANE);
}

void values_pane_prepare(const struct values_pane *state, struct context *context,
                         enum place beside)
{
    if (is_showing(state, context, beside))
        equilibria_pane_prepare(context);
}

void values_pane_draw(struct values_pane *state, const struct context *context, enum place beside,
                      struct area *view)
{
    struct terminal *terminal = context->terminal;
    if (!is_showing(state, context, beside))
        return;
    int width = view->width >= WIDTH_FOR_WIDE_PANE ? WIDE_PANE_WIDTH : PANE_WIDTH;
    struct area area =
        area_take_right(view, view->width - width < LEAST_VIEW_WIDTH ? view->width : width);
    struct entries entries = list_entries(state, context);
    state->x = area.x;
    screen_fill(terminal, (struct area){area.y, area.x, area.height, 1}, INK_QUIET,
                screen_glyph(terminal, "│", "|"));
    area = (struct area){area.y, area.x + 2, area.height, area.width - 3};
    draw_equations(context, &area, area.height - entries.count - 2 - ABOUT_ROWS);
    const char *heading = heading_of(state, &context->session, entries);
    struct area top = area_take_top(&area, area.height > 2);
    screen_paragraph(terminal, top, INK_BOLD, heading);
    key_hints_mark_prose(context, top, heading, "v", FOR_FOCUS);
    int shown = (int)fmin(entries.count,
                          area.height > 2 * ABOUT_ROWS ? area.height - ABOUT_ROWS : area.height);
    state->top = scroll_to_show(state->top, state->selected, shown, entries.count);
    for (long i = state->top; i < state->top + shown; i++)
        draw_entry(state, context, area_take_top(&area, 1), entries.items[i], i);
    struct buffer about = {0};
    if (state->focused)
        add_about(context, entries.items[state->selected], state->reach, &about);
    area_take_top(&area, area.height > ABOUT_ROWS);
    int used = screen_paragraph(terminal, area, INK_QUIET, buffer_text(&about));
    /* They keep their place as the words above them change. */
    area_take_top(&area, (int)fmax(used + 1, ABOUT_ROWS));
    equilibria_pane_draw(context, area);
    buffer_free(&about);
    free(entries.items);
}

/* One unit in the second digit: 0.2 goes to 0.21, and 100 to 110 or 99. */
static double nudged(double value, bool up)
{
    if (value == 0)
        return up ? 0.1 : -0.1;
    /* A hair along the way, so that from a power of ten the unit is that of the decade entered. */
    double size = fabs(value) * (up == (value > 0) ? 1 + 1e-9 : 1 - 1e-9),
           unit = pow(10, floor(log10(size)) - 1);
    return number_snap(value + (up ? unit : -unit), value);
}

static void nudge_method(struct context *context, struct target target, enum reach reach, bool up)
{
    const struct problem *problem = context->session.problem;
    const struct method *method = method_words_neighbour(problem->model, problem->plan.method, up);
    struct error error;
    if (change_is_allowed(context) && !change_value(context, target, reach, method->name, &error))
        context_complain(context, "%s", error.message);
}

static void nudge(struct values_pane *state, struct context *context, bool up)
{
    struct entry entry = selected_entry(state, context);
    double by_one = entry.value + (up ? 1 : -1);
    if (entry.target.symbol >= 0 || is_setting(entry, SETTING_UNTIL))
        change_number(context, entry.target, state->reach, nudged(entry.value, up));
    else if (is_setting(entry, SETTING_SEED))
        change_number(context, entry.target, state->reach, fmax(by_one, 0));
    else if (is_setting(entry, SETTING_STEPS))
        change_number(context, entry.target, state->reach, fmax(by_one, 1));
    else if (is_setting(entry, SETTING_METHOD))
        nudge_method(context, entry.target, state->reach, up);
    else if (is_setting(entry, SETTING_STOP))
        context_say(context, "A condition cannot be nudged; Enter edits it.");
    else
        change_step(context, state->reach, up);
}

static void switch_reach(struct values_pane *state, struct context *context)
{
    const struct session *session = &context->session;
    struct entry entry = selected_entry(state, context);
    if (session->model->case_count == 1) {
        context_say(context, "There is only one case; D makes a copy.");
        return;
    }
    state->reach = reach_after(session->model, session->case_index, entry.target, state->reach);
    state->reach_row = state->selected;
    state->reach_case = session->case_index;
}

static bool act(void *data, struct context *context, enum action action)
{
    struct values_pane *state = data;
    if (action == ACTION_BACK || action == ACTION_VALUES) {
        values_pane_set_focus(state, false);
    } else if (action == ACTION_REACH) {
        switch_reach(state, context);
    } else if (action == ACTION_NUDGE_UP || action == ACTION_NUDGE_DOWN) {
        nudge(state, context, action == ACTION_NUDGE_UP);
    } else if (action == ACTION_EDIT_VALUE) {
        ask(state, context);
    } else {
        struct entries entries = list_entries(state, context);
        free(entries.items);
        return scroll_target(context, action, entries.count, &state->selected);
    }
    return true;
}

/* As in a spreadsheet, typing a number starts to replace the value. */
static bool take_key(void *data, struct context *context, const struct key *key)
{
    struct values_pane *state = data;
    if (key->code != PRESS_PASTE && !(key->code < 0x80 && strchr("0123456789.,(-", (int)key->code)))
        return false;
    ask(state, context);
    if (prompt_is_open(context->prompt))
        prompt_key(context, key);
    return true;
}

static const char *setting(const void *data, const struct context *context, enum action action)
{
    (void)context;
    const struct values_pane *state = data;
    if (action != ACTION_REACH || state->reach == REACH_AS_WRITTEN)
        return NULL;
    return state->reach == REACH_ALL_CASES ? "all" : "this case";
}

static const struct hint hints[] = {
    {ACTION_DOWN, "choose", "↑↓"},
    {ACTION_NUDGE_UP, "nudge", "←→"},
    {ACTION_EDIT_VALUE, "or a digit: type a value", NULL},
    {ACTION_UNDO, "undo", NULL},
    {ACTION_BACK, "back", NULL},
    {ACTION_HELP, "help", NULL},
    {0},
};

static const struct hint more_hints[] = {
    {ACTION_FIT, "fit the values to the data", NULL},
    {ACTION_REACH, "change it in this case alone, or in all", NULL},
    {0},
};

const struct view values_pane_keys = {.place = IN_PANE,
                                      .hints = {hints, more_hints},
                                      .setting = setting,
                                      .key = take_key,
                                      .act = act};
