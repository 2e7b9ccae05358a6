/* Axes. A figure says what an axis must hold; a device, which knows how much room there is, fits a
 * scale with round ticks to it. All are plain values. */
#ifndef FIGURE_SHAPES_AXIS_H
#define FIGURE_SHAPES_AXIS_H

#include "base/number.h"
#include "base/range.h"

enum axis_ends {
    AXIS_ROUNDED, /* at round numbers beyond the range */
    AXIS_TIGHT,   /* where the data end, as time does */
    AXIS_CROPPED, /* at the range, although some of the data lie beyond it */
};

struct axis {
    const char *title; /* the figure's */
    struct range range;
    enum axis_ends ends;
    bool logarithmic;
};

struct scale {
    double low, high; /* as logarithms on a logarithmic scale */
    double tick;      /* from one to the next */
    bool logarithmic;
};

/* With at most about `ticks` ticks. It is linear if the axis holds nothing above zero. */
struct scale scale_fit(const struct axis *axis, int ticks);
/* From 0 to 1 along the scale, and back. NaN for what a logarithmic scale cannot show. */
double scale_fraction(const struct scale *scale, double value);
double scale_value(const struct scale *scale, double fraction);
/* False past the last tick. */
bool scale_tick(const struct scale *scale, int index, double *fraction, struct numeral *label);
/* The characters in the longest label of a tick. */
int scale_label_width(const struct scale *scale);

/* In the axes' own units. */
struct figure_point {
    double x, y;
};

/* In a device's dots, from the top left. */
struct spot {
    double across, down;
};

/* Two scales laid over a rectangle of dots. */
struct viewport {
    struct scale x, y;
    int across, down;
};

struct spot viewport_spot(const struct viewport *viewport, struct figure_point point);
struct figure_point viewport_point(const struct viewport *viewport, struct spot spot);
/* Cuts a line down to what lies within `margin` dots of the rectangle. False if nothing does, or if
 * an end is not finite. */
bool viewport_clip(const struct viewport *viewport, double margin, struct spot *from,
                   struct spot *to);

#endif
