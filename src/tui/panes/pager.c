#include "tui/panes/pager.h"

#include "tui/actions/scroll.h"
#include "tui/state/key_hints.h"
#include "tui/terminal/keys.h"

/* An arrow in the margin, which says that there is more, and turns the page. */
static void draw_arrow(const struct context *context, int y, int x, const char *arrow, uint32_t key)
{
    screen_put(context->terminal, y, x, 1, INK_BOLD, arrow);
    key_hints_mark(context, (struct area){y, x, 1, 1}, key, FOR_VIEW);
}

void pager_draw(const struct context *context, struct pager *pager, struct area area,
                const struct lines *text)
{
    struct terminal *terminal = context->terminal;
    struct lines wrapped = {0};
    area = area_inset(area, 1);
    for (size_t i = 0; i < text->count; i++)
        screen_wrap(terminal, text->items[i], area.width - 1, "    ", &wrapped);
    pager->last_top = (long)wrapped.count > area.height ? (long)wrapped.count - area.height : 0;
    pager->top = pager->top < pager->last_top ? pager->top : pager->last_top;
    context->layout->page_rows = area.height;
    for (int y = 0; y < area.height && (size_t)(pager->top + y) < wrapped.count; y++) {
        const char *line = wrapped.items[pager->top + y];
        screen_put(terminal, area.y + y, area.x, area.width, line[0] == ' ' ? INK_PLAIN : INK_BOLD,
                   line);
    }
    if (pager->top > 0 && area.height > 0)
        draw_arrow(context, area.y, area.x + area.width, "↑", PRESS_PAGE_UP);
    if (pager->top < pager->last_top && area.height > 0)
        draw_arrow(context, area.y + area.height - 1, area.x + area.width, "↓", PRESS_PAGE_DOWN);
    lines_free(&wrapped);
}

bool pager_act(void *state, struct context *context, enum action action)
{
    struct pager *pager = state;
    return scroll_target(context, action, pager->last_top + 1, &pager->top);
}
