/* A plot as data, for any device to draw: panels over one horizontal axis, each a list of layers,
 * and a legend. A figure owns its texts, which are plain UTF-8 and may be the user's. It borrows
 * the problems, traces and rows that it was made from, which must outlive it. */
#ifndef FIGURE_SHAPES_FIGURE_H
#define FIGURE_SHAPES_FIGURE_H

#include "figure/shapes/series.h"
#include "figure/shapes/vector_field.h"

/* What a line or a word stands for. Each device has its own colours and dashes for them. */
enum paint_role {
    PAINT_PLAIN,
    PAINT_STRONG,
    PAINT_QUIET,
    PAINT_CURVE, /* one of several, told apart by the paint's index */
    PAINT_TRUTH,
    PAINT_NULLCLINE, /* the paint's index is an enum nullcline */
};

struct paint {
    enum paint_role role;
    int index;
};

enum marker {
    MARKER_NONE,
    MARKER_CURSOR,
    MARKER_EQUILIBRIUM,
    MARKER_OBSERVATION, /* its shape goes by its paint */
    MARKER_SPECK,       /* one of very many observations */
};

/* A marker on a point, a word beside it, or both. */
struct mark {
    struct figure_point at;
    bool at_right_edge; /* whatever at.x is: it holds at all times */
    enum marker marker;
    const char *label; /* or NULL */
    bool on_curve;     /* the label names the curve through the point, and sits on it */
    bool spare;        /* a device that has dashes can leave that to the legend */
};

enum layer_kind {
    LAYER_SERIES,
    LAYER_POINTS, /* a series of observations, not joined; specks unless it is `marked` */
    LAYER_MARK,
    LAYER_RULE, /* an upright line through the whole panel */
    LAYER_NULLCLINES,
    LAYER_ARROWS,
    LAYER_SLOPES, /* like arrows, but without heads */
};

struct layer {
    enum layer_kind kind;
    struct paint paint;
    union {
        struct figure_series series;
        struct mark mark;
        double rule_x;
        struct vector_field field; /* of nullclines, arrows and slopes */
    };
};

struct panel {
    const char *title;
    struct axis y;
    struct layer *layers; /* later ones cover earlier ones */
    size_t layer_count;
};

/* Its text follows a sample of a line, or a marker, or stands alone as a remark. */
struct legend_entry {
    struct paint paint;
    bool line;
    bool marked; /* the line has a marker on each row */
    enum marker marker;
    const char *text;
};

enum figure_kind {
    FIGURE_TIME_PLOT, /* each curve bears its name, so it can be read without the axes' titles */
    FIGURE_PLANE,     /* anything against anything */
};

struct figure {
    struct arena arena;
    enum figure_kind kind;
    const char *title, *subtitle; /* either may be NULL */
    bool to_scale; /* a unit is as long across as upwards, on a device that can see to it */
    struct axis x;
    struct panel *panels; /* from the top down */
    int panel_count;
    struct legend_entry *legend; /* the most needed first */
    size_t legend_count;
};

/* Its axes hold nothing yet, and its titles are empty. */
struct figure *figure_create(enum figure_kind kind, int panel_count);
void figure_free(struct figure *figure);

/* The panel of that number, or the only one. */
struct panel *figure_panel(struct figure *figure, int index);
/* Its own title, or else that of its only panel; it may be empty. */
const char *figure_title(const struct figure *figure);

bool legend_entry_is_remark(const struct legend_entry *entry);
void figure_add_legend(struct figure *figure, struct legend_entry entry);
void figure_add_legend_line(struct figure *figure, struct paint paint, const char *text);
void figure_add_remark(struct figure *figure, const char *text);

/* Widens an axis to hold a value, if its scale can show it. */
void axis_include(struct axis *axis, double value);
/* Widens an axis to hold what is worth drawing of a trace's column. */
void axis_widen(struct axis *axis, const struct trace *trace, int column);

void panel_add(struct panel *panel, struct layer layer);
void panel_add_series(struct panel *panel, struct paint paint, struct figure_series series);
void panel_add_mark(struct panel *panel, struct paint paint, struct mark mark);

/* Adds a curve in the next colour, with its name in the legend, and widens the axes to hold it.
 * For a figure of one panel that holds only such curves. */
void figure_add_curve(struct figure *figure, struct figure_series series);

#endif
