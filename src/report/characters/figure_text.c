#include "report/characters/figure_text.h"

#include <math.h>

#include "report/characters/canvas_layer.h"

enum {
    MOST_LEGEND_ROWS = 3,
    LEGEND_GAP = 3,
    ROWS_PER_TICK = 2,
    /* Times have shorter labels than most values. */
    COLUMNS_PER_TIME_TICK = 9,
    COLUMNS_PER_TICK = 11,
};

static const struct paint strong = {.role = PAINT_STRONG};

static void add_legend_text(const struct text_device *device, const struct legend_entry *entry,
                            struct buffer *out)
{
    if (entry->line) {
        struct pen pen = canvas_layer_pen(entry->paint);
        const char letters[] = {pen.letter, pen.letter, '\0'};
        buffer_format(out, "%s ", text_device_glyph(device, pen.gap ? "⠂⠂" : "⠒⠒", letters));
    } else if (entry->marker != MARKER_NONE) {
        buffer_format(out, "%s ", canvas_layer_glyph(device, entry->marker, entry->paint));
    }
    buffer_add(out, entry->text);
}

/* Takes its rows from the top of the area. Entries for which there is no room are left out. */
static void draw_legend(const struct text_device *device, const struct figure *figure,
                        struct area *area)
{
    int most_rows = area->height > 3 * PLOT_LEAST_HEIGHT ? MOST_LEGEND_ROWS : 1;
    if (figure->legend_count == 0)
        return;
    if (device->whole_legend)
        most_rows = area->height / 2;
    int row = 0, x = 0;
    struct buffer text = {0};
    for (size_t i = 0; i < figure->legend_count; i++) {
        const struct legend_entry *entry = &figure->legend[i];
        buffer_cut(&text, 0);
        add_legend_text(device, entry, &text);
        if (x > 0 && x + text_device_width(device, buffer_text(&text)) > area->width) {
            if (row + 1 == most_rows)
                break;
            row++;
            x = 0;
        }
        x += LEGEND_GAP + text_device_put(device, area->y + row, area->x + x, area->width - x,
                                          entry->paint, buffer_text(&text));
    }
    buffer_free(&text);
    area_take_top(area, row + 1);
}

/* `across` may be NULL. */
static void draw_titles(const struct text_device *device, const char *upwards, const char *across,
                        struct area line)
{
    int right = 0;
    struct buffer title = {0};
    if (across) {
        buffer_format(&title, "%s →", across);
        right = (int)fmin(text_device_width(device, title.data), line.width - (line.width >> 1));
        text_device_put_right(device, line.y, line.x + line.width - right, right, strong,
                              title.data);
    }
    buffer_cut(&title, 0);
    buffer_format(&title, "↑ %s", upwards);
    text_device_put(device, line.y, line.x, line.width - right - 1, strong, title.data);
    buffer_free(&title);
}

/* One of a panel's rows is its horizontal axis. */
static struct scale fit_upwards(const struct panel *panel, int rows)
{
    return scale_fit(&panel->y, (rows - 1) / ROWS_PER_TICK);
}

void figure_text_draw(const struct text_device *device, const struct figure *figure,
                      struct area area, struct area *insides)
{
    bool against_time = figure->kind == FIGURE_TIME_PLOT;
    draw_legend(device, figure, &area);
    struct scale x = scale_fit(
        &figure->x, area.width / (against_time ? COLUMNS_PER_TIME_TICK : COLUMNS_PER_TICK));

    /* The panels share one margin, so that their times line up. */
    int rows = (area.height - 1) / figure->panel_count - !against_time, margin = 0;
    for (int i = 0; i < figure->panel_count; i++) {
        struct scale y = fit_upwards(&figure->panels[i], rows);
        margin = (int)fmax(margin, scale_label_width(&y));
    }
    for (int i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = &figure->panels[i];
        bool last = i + 1 == figure->panel_count;
        if (!against_time)
            draw_titles(device, panel->y.title, i == 0 ? figure->x.title : NULL,
                        area_take_top(&area, 1));
        struct canvas canvas;
        canvas_open(&canvas, device, area_take_top(&area, last ? area.height : rows), x,
                    fit_upwards(panel, rows), margin, last);
        for (size_t j = 0; j < panel->layer_count; j++)
            canvas_layer_draw(&canvas, &panel->layers[j]);
        if (insides)
            insides[i] = canvas.area;
        canvas_close(&canvas);
    }
}
