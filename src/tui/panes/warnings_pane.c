#include "tui/panes/warnings_pane.h"

#include "system/host.h"

/* What is left for the table or the text, in a window that has room for both. */
enum { ROWS_LEFT = 5 };

void warnings_pane(const struct context *context, struct area *area)
{
    const struct model *model = context->session.model;
    if (context->broken || !model->warning_count)
        return;
    size_t room =
        (size_t)(area->height > 2 * ROWS_LEFT ? area->height - ROWS_LEFT : area->height / 2);
    struct lines rows = {0};
    size_t shown = 0, whole_rows = 0;
    for (; shown < model->warning_count; shown++) {
        struct buffer text = {0};
        buffer_format(&text, "W%s.", model->notes.items[shown] + 1);
        screen_wrap(context->terminal, text.data, area->width - 2, "  ", &rows);
        buffer_free(&text);
        /* A row is kept for the count of those that do not fit. */
        if (rows.count + (shown + 1 < model->warning_count) > room)
            break;
        whole_rows = rows.count;
    }
    size_t left = model->warning_count - shown;
    struct area pane = area_inset(area_take_bottom(area, (int)whole_rows + (left && room)), 1);
    for (size_t i = 0; i < whole_rows; i++)
        screen_put(context->terminal, pane.y + (int)i, pane.x, pane.width, INK_BOLD, rows.items[i]);
    area_take_top(&pane, (int)whole_rows);
    if (left) {
        struct buffer count = {0};
        buffer_format(
            &count, "%zu %swarning%s: %s.", left, shown ? "more " : "", plural_ending(left),
            host_is_page() ? "zoom out to read more" : "see eulertab show, or a larger window");
        screen_paragraph(context->terminal, pane, INK_BOLD, count.data);
        buffer_free(&count);
    }
    lines_free(&rows);
}
