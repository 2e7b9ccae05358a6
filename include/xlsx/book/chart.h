/* Draws a figure as scatter charts, one for each panel, whose series point at cells and so follow
 * them when an input changes. Marks and fields have no cells, and are left out. */
#ifndef XLSX_BOOK_CHART_H
#define XLSX_BOOK_CHART_H

#include "figure/shapes/figure.h"
#include "xlsx/book/page.h"

enum { CHART_MOST_SERIES = 8, CHART_ROWS = 17 };

/* Cells down a column, with their values for viewers that do not read the cells. It lives in the
 * book's arena. */
struct chart_data {
    const char *range;
    double *values; /* NULL where there are too many to keep */
    long count;
    double size; /* the largest magnitude, where there are no values to tell */
};

/* For `count` cells from `first_row` down; the caller fills in the values, if there is room. */
struct chart_data chart_data_for(const struct page *page, int column, long first_row, long count);

struct series_cells {
    struct chart_data x, y;
};

/* For a series of points that stand in two columns from `first_row` down. */
struct series_cells chart_cells_of_points(const struct page *page,
                                          const struct figure_series *series, int x_column,
                                          int y_column, long first_row);

/* All that a chart is drawn from, so that it can be drawn again on another sheet. Its texts are in
 * the book's arena. */
struct chart {
    const char *title;
    struct axis x, y;
    struct chart_curve {
        const char *name;
        struct series_cells cells;
        bool marked, at_rest;
    } curves[CHART_MOST_SERIES];
    int curve_count;
    struct chart_points {
        const char *name;
        struct series_cells cells;
        int pen; /* that of their curve, or -1 */
        bool crowded;
    } points[CHART_MOST_SERIES];
    int points_count;
};

struct chart_list {
    struct chart *items; /* in the book's arena */
    int count;
};

/* With its corner in that cell. It takes CHART_ROWS rows, and 66 characters across. */
void chart_place(struct page *page, const struct chart *chart, long row, int column);

enum chart_direction {
    CHARTS_DOWN,   /* right of the page's columns */
    CHARTS_ACROSS, /* over them */
};

/* A line of charts on a page. */
struct chart_strip {
    struct page *page;
    long top_row;
    enum chart_direction direction;
    /* Says which cells hold a series. */
    struct series_cells (*locate)(const void *context, const struct figure_series *series);
    const void *context;
    int count;               /* so far */
    struct chart_list first; /* the charts of the first figure that had any */
};

/* Adds a chart for each panel that has a series, with the first CHART_MOST_SERIES of them.
 * It frees the figure. */
void chart_strip_add(struct chart_strip *strip, struct figure *figure);

#endif
