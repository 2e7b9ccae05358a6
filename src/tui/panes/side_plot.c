#include "tui/panes/side_plot.h"

#include <math.h>

#include "tui/actions/figure_menu.h"
#include "tui/panes/plot_drawing.h"

enum { LEAST_WIDTH = 30, LEAST_HEIGHT = 10, MARGIN = 2 };

int side_plot_room(const struct terminal *terminal)
{
    return terminal->width < WIDE_TERMINAL
               ? 0
               : LEAST_WIDTH + 2 * MARGIN + (terminal->width - WIDE_TERMINAL) / 3;
}

void side_plot_draw(const struct context *context, struct area area)
{
    const struct session *session = &context->session;
    area = area_inset(area, MARGIN);
    if (context->terminal->width < WIDE_TERMINAL || area.width < LEAST_WIDTH ||
        area.height < LEAST_HEIGHT)
        return;
    /* A character is about twice as tall as it is wide. */
    area.height = (int)fmin(area.height - 1, area.width / 2.0 + 2);

    struct figure_menu menu = figure_menu_of(session);
    struct shown_plot shown = {
        .choice.columns = menu.items[menu.phase].columns, .has_field = true, .cases.count = 1};
    enum scaling unused;
    plot_drawing_draw(&shown, context, area, &unused);
}
