/* A curve: one column of a table against another. Its shape is a trace, which it borrows, or a
 * list of points, which its figure owns. Columns are numbered as in a trace (0 is time, then the
 * variables, then derived quantities) unless its origin says otherwise. */
#ifndef FIGURE_SHAPES_SERIES_H
#define FIGURE_SHAPES_SERIES_H

#include "figure/shapes/axis.h"
#include "language/model/plot_columns.h"
#include "run/trace.h"

/* Whose rows a series shows, for a device that points at cells instead of drawing the trace. */
enum series_origin {
    SERIES_OF_RUN,    /* `index` says which, of those that the figure was made from */
    SERIES_OF_TRUTH,  /* the reference solution */
    SERIES_OF_CASE,   /* the run of case `index` */
    SERIES_OF_ERRORS, /* step and worst error in column y, a point for each run from `index` on */
    SERIES_OF_GRID,   /* the grid that the figure was made from, with its own columns */
    SERIES_OF_DATA,   /* the observations of case `index` */
};

struct figure_series {
    const char *name;
    const char *tag; /* a short name to sit on the curve, or NULL */
    enum series_origin origin;
    int index;
    int x, y;                    /* columns */
    enum plotted x_kind, y_kind; /* what of each is plotted */
    const struct trace *trace;   /* or NULL, for these: */
    const struct figure_point *points;
    size_t point_count;
    bool marked;     /* its points are few enough to have a marker each */
    bool at_rest;    /* it stays at its first point, which needs a marker to be seen by */
    bool incomplete; /* of observations: some could not be paired */
    /* The points that are rows, where the curve has other corners too; else NULL. */
    const struct figure_point *rows;
    size_t row_count;
};

/* Calls `draw` for each straight piece of the curve, in order. No spike in time is left out. */
void series_walk(const struct figure_series *series, const struct viewport *viewport,
                 void (*draw)(void *context, struct figure_point from, struct figure_point to),
                 void *context);
/* Whether a curve with these ranges is a single point, but for rounding. */
bool series_ranges_are_a_point(struct range x, struct range y);
/* Calls `draw` for each point that has a marker. */
void series_walk_marks(const struct figure_series *series,
                       void (*draw)(void *context, struct figure_point at), void *context);

#endif
