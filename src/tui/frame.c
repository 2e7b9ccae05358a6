#include "tui/frame.h"

#include <math.h>
#include <string.h>

#include "system/file.h"
#include "tui/prompt/prompt.h"
#include "tui/state/key_hints.h"
#include "tui/state/layout.h"

enum {
    LEAST_HEIGHT = 6,
    LEAST_WIDTH = 30,
    LEAST_TITLE_WIDTH = 20,
    WIDEST_TAB = 24,
    MOST_MESSAGE_ROWS = 4,
    HEIGHT_FOR_TABS = 9,
    HEIGHT_FOR_MORE_HINTS = 20
};

bool frame_is_too_small(const struct terminal *terminal)
{
    return terminal->height < LEAST_HEIGHT || terminal->width < LEAST_WIDTH;
}

static const char *title_of(const struct context *context)
{
    if (context->session.problem->title[0])
        return context->session.problem->title;
    if (context->source.book)
        return file_base_name(context->source.name);
    return context->source.path ? file_base_name(context->source.path) : "Untitled";
}

/* A condition that is too long for the room is left to the lines under the table. */
static void add_span(const struct context *context, int room, struct buffer *out)
{
    const struct problem *problem = context->session.problem;
    buffer_format(out, "   %s ", model_time(problem->model));
    size_t before = out->length;
    if (problem->stop) {
        table_add_span(problem, 7, out);
        if (screen_width(context->terminal, out->data) <= room)
            return;
        buffer_cut(out, before);
    }
    buffer_add(out, number_brief(problem->start, 7).text);
    if (!problem->open_ended)
        buffer_format(out, " to %s", number_brief(problem->until, 7).text);
    buffer_format(out, "%s%.16s", problem->unit[0] ? " " : "", problem->unit);
    if (problem->stop)
        buffer_add(out, problem->open_ended ? " to the stop" : " or the stop");
}

static void draw_title(const struct context *context, struct area line)
{
    struct terminal *terminal = context->terminal;
    const struct problem *problem = context->session.problem;
    const char *time = model_time(problem->model);
    struct buffer settings = {0};
    buffer_format(&settings, "%s   ", problem->plan.method->title);
    if (!plan_has_fixed_step(&problem->plan))
        buffer_format(&settings, "rtol %s", number_brief(problem->rtol, 6).text);
    else
        buffer_format(&settings, "Δ%s %s", time, number_brief(fabs(problem->plan.step), 6).text);
    if (line.width >= 60)
        add_span(context, line.width - LEAST_TITLE_WIDTH, &settings);
    screen_fill(terminal, line, INK_BAR, " ");
    line = area_inset(line, 1);
    screen_put_right(terminal, line.y, line.x, line.width, INK_BAR, buffer_text(&settings));
    line.width -= screen_width(terminal, buffer_text(&settings)) + 2;
    const char *mark = document_is_edited(&context->document) ? " (edited)" : "";
    int used = screen_put(terminal, line.y, line.x, line.width - (int)strlen(mark), INK_CURSOR,
                          title_of(context));
    screen_put(terminal, line.y, line.x + used, line.width - used, INK_BAR, mark);
    buffer_free(&settings);
}

static void click_tab(struct context *context, const struct click_target *target)
{
    context_load(context, NULL, target->index);
}

static void mark_tab(const struct context *context, struct area area, int index)
{
    layout_add_target(context->layout,
                      (struct click_target){.area = area, .click = click_tab, .index = index});
}

/* A mark at an end of the tabs, which leads to the nearest case that is out of sight. */
static void draw_more_tabs(const struct context *context, int y, int x, const char *mark, int index)
{
    screen_put(context->terminal, y, x, 1, INK_BOLD, mark);
    mark_tab(context, (struct area){y, x, 1, 1}, index);
}

static void draw_add_case(const struct context *context, struct area room)
{
    static const char hint[] = "A add case";
    struct area area = area_take_right(&room, (int)strlen(hint));
    if (room.width <= 2 || prompt_is_open(context->prompt))
        return;
    screen_put(context->terminal, area.y, area.x, area.width, INK_QUIET, hint);
    key_hints_mark(context, area, key_hints_first(hint), FOR_VIEW);
}

static int tab_width(const struct context *context, int index)
{
    int width = screen_width(context->terminal, context->session.model->cases[index].name);
    return (width < WIDEST_TAB ? width : WIDEST_TAB) + 3;
}

static void draw_tabs(const struct context *context, struct area line)
{
    struct terminal *terminal = context->terminal;
    const struct model *model = context->session.model;
    int current = context->session.case_index, first = current, end = line.x + line.width - 1;
    for (int used = tab_width(context, current);
         first > 0 && used + tab_width(context, first - 1) < line.width - 1;)
        used += tab_width(context, --first);
    if (first > 0)
        draw_more_tabs(context, line.y, line.x, "<", first - 1);
    for (int i = first, x = line.x + 1; i < model->case_count; i++) {
        int width = tab_width(context, i) - 1;
        if (x + width > end && i > current) {
            draw_more_tabs(context, line.y, end, ">", i);
            break;
        }
        enum ink ink = i == current ? INK_BOLD : INK_PLAIN;
        screen_put(terminal, line.y, x, 1, ink, i == current ? "[" : " ");
        screen_put(terminal, line.y, x + 1, width - 2, ink, model->cases[i].name);
        screen_put(terminal, line.y, x + width - 1, 1, ink, i == current ? "]" : " ");
        mark_tab(context, (struct area){line.y, x, 1, width}, i);
        x += width + 1;
        if (i + 1 == model->case_count && x < end)
            draw_add_case(context, (struct area){line.y, x, 1, end - x});
    }
}

/* Returns its width, which is 0 if it has no key here. On row -1 it is only measured. */
static int put_hint(const struct context *context, const struct frame *frame,
                    const struct hint *hint, int y, int x)
{
    struct terminal *terminal = context->terminal;
    uint32_t key = hint->action == ACTION_NONE ? key_hints_first(hint->keys)
                                               : action_key(hint->action, frame->place);
    if (!key)
        return 0;
    struct buffer keys = {0};
    if (hint->keys)
        buffer_add(&keys, hint->keys);
    else
        key_hints_add_name(key, &keys);
    int width = screen_width(terminal, keys.data);
    screen_put(terminal, y, x, width, INK_KEY, keys.data);
    screen_put(terminal, y, x + width + 1, terminal->width, INK_PLAIN, hint->text);
    width += 1 + screen_width(terminal, hint->text);
    const char *setting = frame->settings[hint->action];
    if (setting) {
        screen_put(terminal, y, x + width, 1, INK_PLAIN, ":");
        screen_put(terminal, y, x + width + 1, terminal->width, INK_BOLD, setting);
        width += 1 + screen_width(terminal, setting);
    }
    if (y >= 0) {
        key_hints_mark(context, (struct area){y, x, 1, width}, key, FOR_FOCUS);
        key_hints_mark_names(context, y, x, keys.data, FOR_FOCUS);
    }
    buffer_free(&keys);
    return width + 2;
}

static bool is_idle(const struct session *session, enum action action)
{
    const struct model *model = session->model;
    if (action == ACTION_NEXT_OBSERVATION || action == ACTION_FIT)
        return !session->table->data;
    if (action == ACTION_NEXT_CASE || action == ACTION_REACH || action == ACTION_ALL_CASES ||
        action == ACTION_SIDE_BY_SIDE)
        return model->case_count == 1;
    return action == ACTION_NEXT_VARIABLE && model->variable_count == 1;
}

/* Toggles that are on stay whatever else has to go, and so do the ways to help and out, which are
 * the last two of the bottom line. */
static void draw_hints(const struct context *context, const struct frame *frame, int which,
                       struct area line)
{
    const struct hint *hints = frame->hints[which];
    int count = 0, room = line.width + 2, x = line.x;
    while (hints[count].text)
        count++;
    int first_kept = which == 0 ? count - 2 : count;
    for (int i = 0; i < count; i++) {
        if (i >= first_kept || frame->settings[hints[i].action])
            room -= put_hint(context, frame, &hints[i], -1, 0);
    }
    for (int i = 0; i < count; i++) {
        if (i < first_kept && !frame->settings[hints[i].action]) {
            int width = put_hint(context, frame, &hints[i], -1, 0);
            if (width > room || is_idle(&context->session, hints[i].action))
                continue;
            room -= width;
        }
        x += put_hint(context, frame, &hints[i], line.y, x);
    }
}

static void draw_foot(const struct context *context, const struct frame *frame, struct area *area)
{
    struct terminal *terminal = context->terminal;
    bool prompting = prompt_is_open(context->prompt),
         roomy = terminal->height >= HEIGHT_FOR_MORE_HINTS;
    struct buffer status = {0};
    buffer_add(&status, buffer_text(&context->message));
    if (!status.length && context->prompt->guide && roomy)
        buffer_add(&status, context->prompt->guide);
    if (!status.length && context->prompt->accept && roomy)
        buffer_format(&status, "%s%sEnter accepts, Esc cancels.",
                      context->prompt->fresh && context->prompt->field.text.length
                          ? "Type over it, or use the arrows. "
                          : "",
                      context->prompt->path ? "Tab completes, " : "");
    bool guiding = !context->message.length && status.length;
    enum ink ink = guiding ? INK_QUIET : INK_BOLD;
    if (!status.length)
        buffer_add(&status, frame->progress);
    struct area spare = {0};
    if (prompting)
        spare = prompt_draw(context, area);
    else if (roomy || !status.length)
        draw_hints(context, frame, 0, area_inset(area_take_bottom(area, 1), 1));
    if (status.length) {
        struct area note = screen_footnote(terminal, area, roomy ? MOST_MESSAGE_ROWS : 2,
                                           context->complaining ? INK_ERROR : ink, status.data);
        /* A message may quote anything, so only the keys of a guide or of progress are marked. */
        if (guiding)
            key_hints_mark_prose(context, note, status.data, "Enter Esc Tab ? ↑↓", FOR_PROMPT);
        else if (!context->message.length)
            key_hints_mark_prose(context, note, status.data, "Esc", FOR_FOCUS);
    } else if (roomy) {
        struct area line = area_inset(area_take_bottom(area, 1), 1);
        if (frame->hints[1] && !prompting)
            draw_hints(context, frame, 1, line);
    }
    if (prompting)
        prompt_draw_ways_out(context, spare);
    buffer_free(&status);
}

struct area frame_draw(const struct context *context, const struct frame *frame)
{
    struct area area = {0, 0, context->terminal->height, context->terminal->width};
    draw_title(context, area_take_top(&area, 1));
    if (frame->tabbed && context->terminal->height >= HEIGHT_FOR_TABS)
        draw_tabs(context, area_take_top(&area, 1));
    draw_foot(context, frame, &area);
    if (context->prompt->draw_above)
        context->prompt->draw_above(context, context->prompt->data, &area);
    return area;
}
