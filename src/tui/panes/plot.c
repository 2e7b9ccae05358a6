#include "tui/panes/plot.h"

int plot_most_panels(struct area area)
{
    /* The legend and the labels of the lowest axis take a row each. */
    int panels = (area.height - 2) / PLOT_LEAST_HEIGHT;
    return panels > 1 ? panels : 1;
}

static enum ink ink_of(struct paint paint)
{
    switch (paint.role) {
    case PAINT_CURVE:
        return ink_of_series(paint.index);
    case PAINT_NULLCLINE:
        return ink_of_series(1 + paint.index);
    case PAINT_QUIET:
        return INK_QUIET;
    case PAINT_STRONG:
        return INK_BOLD;
    case PAINT_TRUTH:
    case PAINT_PLAIN:
        break;
    }
    return INK_PLAIN;
}

static int put(void *terminal, int y, int x, int width, struct paint paint, const char *text)
{
    return screen_put(terminal, y, x, width, ink_of(paint), text);
}

void plot_draw(struct terminal *terminal, const struct figure *figure, struct area area,
               struct area *insides)
{
    struct text_device device = {.ascii = terminal->ascii, .put = put, .context = terminal};
    figure_text_draw(&device, figure, area, insides);
}
