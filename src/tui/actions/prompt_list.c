#include "tui/actions/prompt_list.h"

#include <math.h>

#include "tui/actions/scroll.h"

enum { HEIGHT_FOR_LEGEND = 4 };

static long selected_row(const struct prompt *prompt, const struct prompt_list *list)
{
    long row = list->row_of(buffer_text(&prompt->field.text));
    return row < list->count ? row : -1;
}

static void select_row(struct prompt *prompt, const struct prompt_list *list, long row)
{
    struct buffer name = {0};
    list->add_name(row, &name);
    text_field_set(&prompt->field, buffer_text(&name));
    prompt->fresh = true;
    buffer_free(&name);
}

static void click(struct context *context, const struct prompt_list *list, const struct key *key)
{
    int line = key->y - list->rows.y;
    if (line < 0 || line >= list->rows.height)
        return;
    select_row(context->prompt, list, list->top + line);
    prompt_key(context, &(struct key){.code = PRESS_ENTER});
}

static bool take_key(struct context *context, void *data, const struct key *key)
{
    const struct prompt_list *list = data;
    long row = selected_row(context->prompt, list);
    switch (key->code) {
    case PRESS_UP:
    case PRESS_WHEEL_UP:
        select_row(context->prompt, list, row > 0 ? row - 1 : list->count - 1);
        return true;
    case PRESS_DOWN:
    case PRESS_WHEEL_DOWN:
    case PRESS_TAB:
        select_row(context->prompt, list, (row + 1) % list->count);
        return true;
    case PRESS_CLICK:
        click(context, list, key);
        return true;
    default:
        return false;
    }
}

static void draw(const struct context *context, void *data, struct area *view)
{
    struct prompt_list *list = data;
    struct terminal *terminal = context->terminal;
    long selected = selected_row(context->prompt, list);
    int height = (int)fmin((double)list->count + 1, view->height);
    struct area area = area_inset(area_take_bottom(view, height), 1);
    if (area.height >= HEIGHT_FOR_LEGEND || area.height > list->count) {
        struct area line = area_take_top(&area, 1);
        screen_rule(terminal, line);
        screen_put(terminal, line.y, line.x, line.width, INK_BOLD,
                   area.height < list->count ? list->scrolling_legend : list->legend);
    }
    list->rows = area;
    list->top = scroll_to_show(list->top, selected < 0 ? 0 : selected, area.height, list->count);
    for (long row = list->top; area.height > 0; row++)
        list->draw_row(context, area_take_top(&area, 1), row, row == selected);
}

void prompt_list_open(struct context *context, struct prompt_list *list, long selected,
                      prompt_accept *accept, const char *label)
{
    struct prompt *prompt = context->prompt;
    prompt_text(prompt, accept, list, "", "%s", label);
    select_row(prompt, list, selected);
    prompt->owns_data = true;
    prompt->guide = list->guide;
    prompt->intercept = take_key;
    prompt->draw_above = draw;
}
