#include "xlsx/book/chart.h"

#include <math.h>
#include <string.h>

#include "xlsx/book/internals.h"

enum {
    /* libxlsxwriter counts a range's cached points in 16 bits, and spends 48 bytes on each. */
    MOST_CACHED_IN_RANGE = 65535,
    MOST_CACHED = 150000,
    ACROSS_PIXELS = 470,
    PIXELS_PER_CHARACTER = 7,
    GRID_COLOR = 0xE0E0E0,
};

enum { SPECK_SIZE = 2, POINT_SIZE = 6, RESTING_SIZE = 11 }; /* of markers, in points */

/* Okabe and Ito's colours, which readers with colour blindness tell apart, each with its dash. */
static const struct {
    lxw_color_t color;
    uint8_t dash, marker;
} pens[CHART_MOST_SERIES] = {
    {0x0072B2, LXW_CHART_LINE_DASH_SOLID, LXW_CHART_MARKER_CIRCLE},
    {0xD55E00, LXW_CHART_LINE_DASH_DASH, LXW_CHART_MARKER_SQUARE},
    {0x009E73, LXW_CHART_LINE_DASH_SQUARE_DOT, LXW_CHART_MARKER_TRIANGLE},
    {0x222222, LXW_CHART_LINE_DASH_DASH_DOT, LXW_CHART_MARKER_DIAMOND},
    {0xCC79A7, LXW_CHART_LINE_DASH_LONG_DASH, LXW_CHART_MARKER_X},
    {0xE69F00, LXW_CHART_LINE_DASH_ROUND_DOT, LXW_CHART_MARKER_STAR},
    {0x56B4E9, LXW_CHART_LINE_DASH_LONG_DASH_DOT, LXW_CHART_MARKER_PLUS},
    /* libxlsxwriter 1.1.4 writes its two dash markers under names that the format does not have. */
    {0x777777, LXW_CHART_LINE_DASH_LONG_DASH_DOT_DOT, LXW_CHART_MARKER_CIRCLE},
};

struct chart_data chart_data_for(const struct page *page, int column, long first_row, long count)
{
    struct book *book = page->book;
    struct chart_data data = {page_range(page, column, first_row, first_row + count - 1), NULL,
                              count, 0};
    if (count <= MOST_CACHED_IN_RANGE && book->cached_points + 2 * count <= MOST_CACHED) {
        data.values = arena_alloc(&book->arena, (size_t)count, sizeof *data.values);
        book->cached_points += 2 * count;
    }
    return data;
}

struct series_cells chart_cells_of_points(const struct page *page,
                                          const struct figure_series *series, int x_column,
                                          int y_column, long first_row)
{
    struct series_cells cells;
    cells.x = chart_data_for(page, x_column, first_row, (long)series->point_count);
    cells.y = chart_data_for(page, y_column, first_row, (long)series->point_count);
    for (size_t i = 0; i < series->point_count; i++) {
        if (cells.x.values)
            cells.x.values[i] = series->points[i].x;
        if (cells.y.values)
            cells.y.values[i] = series->points[i].y;
    }
    return cells;
}

static lxw_chart_series *add_cells(lxw_chart *chart, const char *name,
                                   const struct series_cells *cells)
{
    lxw_chart_series *added = chart_add_series(chart, cells->x.range, cells->y.range);
    internals_name_series(added, name);
    internals_cache_series(added, cells->x.values, cells->y.values, cells->x.count);
    return added;
}

static void add_series(lxw_chart *chart, const struct chart_curve *series, int pen)
{
    lxw_chart_series *added = add_cells(chart, series->name, &series->cells);
    lxw_chart_line line = {.color = pens[pen].color, .width = 1.5F, .dash_type = pens[pen].dash};
    chart_series_set_line(added, &line);
    if (!series->marked)
        return;
    line.dash_type = LXW_CHART_LINE_DASH_SOLID;
    chart_series_set_marker_type(added, pens[pen].marker);
    chart_series_set_marker_size(added, 5);
    chart_series_set_marker_line(added, &line);
    chart_series_set_marker_fill(added, &(lxw_chart_fill){.color = pens[pen].color});
}

static void add_markers(lxw_chart_series *series, uint8_t shape, uint8_t size, lxw_color_t color)
{
    chart_series_set_line(series, &(lxw_chart_line){.none = LXW_TRUE});
    chart_series_set_marker_type(series, shape);
    chart_series_set_marker_size(series, size);
    chart_series_set_marker_line(series, &(lxw_chart_line){.color = color, .width = 0.75F});
    chart_series_set_marker_fill(series, &(lxw_chart_fill){.color = color});
}

static struct chart_data first_cell(struct arena *arena, struct chart_data data)
{
    data.range = arena_text(arena, data.range, strcspn(data.range, ":"));
    data.count = 1;
    return data;
}

/* Only the first row has the marker, lest a changed input bring out a curve that is all markers. */
static void add_resting_point(lxw_chart *chart, struct arena *arena,
                              const struct chart_curve *curve, int pen)
{
    struct series_cells start = {first_cell(arena, curve->cells.x),
                                 first_cell(arena, curve->cells.y)};
    add_markers(add_cells(chart, "Start", &start), pens[pen].marker, RESTING_SIZE, pens[pen].color);
}

/* LibreOffice draws no hollow markers, so these differ from a row's by their size. */
static void add_points(lxw_chart *chart, const struct chart_points *points)
{
    lxw_chart_series *added = add_cells(chart, points->name, &points->cells);
    bool plain = points->pen < 0;
    lxw_color_t color = plain ? LXW_COLOR_BLACK : pens[points->pen].color;
    add_markers(added, plain ? LXW_CHART_MARKER_DIAMOND : pens[points->pen].marker,
                points->crowded ? SPECK_SIZE : POINT_SIZE, color);
}

static double size_of(const struct chart_data *data)
{
    double size = data->size;
    for (long i = 0; data->values && i < data->count; i++)
        size = fmax(size, fabs(data->values[i]));
    return size;
}

/* Long numbers would take the plot's room. */
static const char *label_format(const struct axis *axis, const struct chart_data *data)
{
    if ((axis->ends == AXIS_CROPPED ? range_size(axis->range) : size_of(data)) < 1e7)
        return "General";
    return axis->logarithmic ? "0E+0" : "0.0###E+0";
}

static void set_axis(lxw_chart_axis *made, const struct axis *axis, const struct chart_data *data)
{
    internals_name_axis(made, axis->title);
    chart_axis_set_name_font(made, &(lxw_chart_font){.size = 10, .bold = LXW_EXPLICIT_FALSE});
    chart_axis_set_num_format(made, label_format(axis, data));
    chart_axis_set_label_position(made, LXW_CHART_AXIS_LABEL_POSITION_LOW);
    chart_axis_major_gridlines_set_visible(made, LXW_TRUE);
    chart_axis_major_gridlines_set_line(made,
                                        &(lxw_chart_line){.color = GRID_COLOR, .width = 0.5F});
    if (axis->logarithmic) {
        chart_axis_set_log_base(made, 10);
        chart_axis_set_crossing_min(made);
    }
    /* Any other axis is left to the spreadsheet, to fit again when an input changes. */
    if (axis->ends == AXIS_CROPPED && axis->range.high > axis->range.low) {
        chart_axis_set_min(made, axis->range.low);
        chart_axis_set_max(made, axis->range.high);
    }
}

static struct axis keep_axis(struct arena *arena, struct axis axis)
{
    axis.title = arena_copy_text(arena, axis.title);
    return axis;
}

/* The pen of the curve that has this paint, or -1. */
static int pen_of(const struct panel *panel, struct paint paint)
{
    int pen = 0;
    for (size_t i = 0; i < panel->layer_count && pen < CHART_MOST_SERIES; i++) {
        const struct layer *layer = &panel->layers[i];
        if (layer->kind != LAYER_SERIES)
            continue;
        if (layer->paint.role == paint.role && layer->paint.index == paint.index)
            return pen;
        pen++;
    }
    return -1;
}

static void gather_points(struct chart *chart, const struct chart_strip *strip,
                          const struct panel *panel)
{
    struct book *book = strip->page->book;
    for (size_t i = 0; i < panel->layer_count && chart->points_count < CHART_MOST_SERIES; i++) {
        const struct layer *layer = &panel->layers[i];
        if (layer->kind == LAYER_POINTS && layer->series.point_count)
            chart->points[chart->points_count++] =
                (struct chart_points){arena_copy_text(&book->arena, layer->series.name),
                                      strip->locate(strip->context, &layer->series),
                                      pen_of(panel, layer->paint), !layer->series.marked};
    }
}

static struct chart chart_of(const struct chart_strip *strip, const struct figure *figure,
                             const struct panel *panel)
{
    struct arena *arena = &strip->page->book->arena;
    struct chart chart = {.title = arena_copy_text(arena, panel->title),
                          .x = keep_axis(arena, figure->x),
                          .y = keep_axis(arena, panel->y)};
    for (size_t i = 0; i < panel->layer_count && chart.curve_count < CHART_MOST_SERIES; i++) {
        if (panel->layers[i].kind != LAYER_SERIES)
            continue;
        const struct figure_series *series = &panel->layers[i].series;
        chart.curves[chart.curve_count++] = (struct chart_curve){
            arena_copy_text(arena, series->name), strip->locate(strip->context, series),
            series->marked && !series->at_rest, series->at_rest};
    }
    gather_points(&chart, strip, panel);
    return chart;
}

/* The scales in `options` stretch the library's 480 by 288 pixels. */
static void insert(struct page *page, const struct chart *chart, long row, int column,
                   lxw_chart_options options)
{
    lxw_chart *made = workbook_add_chart(page->book->workbook, LXW_CHART_SCATTER_STRAIGHT);
    set_axis(chart_axis_get(made, LXW_CHART_AXIS_TYPE_X), &chart->x, &chart->curves[0].cells.x);
    set_axis(chart_axis_get(made, LXW_CHART_AXIS_TYPE_Y), &chart->y, &chart->curves[0].cells.y);
    for (int i = 0; i < chart->curve_count; i++) {
        if (chart->curves[i].at_rest)
            add_resting_point(made, &page->book->arena, &chart->curves[i], i);
        add_series(made, &chart->curves[i], i);
    }
    for (int i = 0; i < chart->points_count; i++)
        add_points(made, &chart->points[i]);
    internals_name_chart(made, chart->title);
    chart_title_set_name_font(made, &(lxw_chart_font){.size = 12});
    /* The titles name a lone curve, except one of errors: only the legend has its method. */
    bool needs_legend = chart->curve_count + chart->points_count > 1 || chart->y.logarithmic;
    chart_legend_set_position(made, needs_legend ? LXW_CHART_LEGEND_BOTTOM : LXW_CHART_LEGEND_NONE);
    /* Its cells may be in a group of columns that is folded away. */
    chart_show_hidden_data(made);
    options.y_offset = 4;
    options.y_scale = 1.14;
    if (!page->chart_bottom)
        page->chart_top = row;
    page->chart_bottom = row + CHART_ROWS;
    book_check(page->book, worksheet_insert_chart_opt(page->sheet, (lxw_row_t)row,
                                                      (lxw_col_t)column, made, &options));
}

void chart_place(struct page *page, const struct chart *chart, long row, int column)
{
    insert(page, chart, row, column, (lxw_chart_options){.x_scale = 0.96});
}

static void insert_next(const struct chart_strip *strip, const struct chart *chart)
{
    struct page *page = strip->page;
    if (strip->direction == CHARTS_DOWN)
        insert(page, chart, strip->top_row + (long)strip->count * CHART_ROWS, page->chart_column,
               (lxw_chart_options){.x_offset = 16, .x_scale = 1.08});
    else
        insert(page, chart, strip->top_row, 0,
               (lxw_chart_options){.x_offset = strip->count * ACROSS_PIXELS, .x_scale = 0.96});
}

void chart_strip_add(struct chart_strip *strip, struct figure *figure)
{
    struct chart_list charts = {
        arena_alloc(&strip->page->book->arena, (size_t)figure->panel_count, sizeof *charts.items),
        0};
    for (int i = 0; i < figure->panel_count; i++, strip->count++) {
        struct chart chart = chart_of(strip, figure, &figure->panels[i]);
        if (!chart.curve_count)
            continue;
        insert_next(strip, &chart);
        charts.items[charts.count++] = chart;
    }
    if (!strip->first.count)
        strip->first = charts;
    if (strip->direction == CHARTS_ACROSS)
        strip->page->least_width = (double)strip->count * ACROSS_PIXELS / PIXELS_PER_CHARACTER;
    figure_free(figure);
}
