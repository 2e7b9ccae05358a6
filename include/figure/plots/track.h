/* One run, or one true solution, on its way into a figure. It is walked once to find the ranges
 * that set the axes, and again to be thinned for them. It borrows the problem and the reference. */
#ifndef FIGURE_PLOTS_TRACK_H
#define FIGURE_PLOTS_TRACK_H

#include "figure/plots/plot_rows.h"
#include "figure/shapes/figure.h"

enum { TRACK_FEW_ROWS = 41 }; /* so few that each is marked */

/* The caller sets the first part, and zeroes the rest. */
struct track {
    const struct problem *problem;
    struct reference *reference;
    const struct plot_columns *columns;
    bool logarithmic; /* then an error is taken by its size */
    bool is_truth;
    struct plan plan; /* of a run */

    struct run *run;                            /* finished and traced; the track owns it */
    struct range ranges[1 + PLOT_MOST_COLUMNS]; /* worth drawing: of x, then each y */
    bool runs_away;                             /* so the ranges leave out its end */
    double tame_until;
    bool lacks_logarithm; /* some value is zero or less, on a logarithmic scale */
    long corners;
    struct figure_series series[PLOT_MOST_COLUMNS]; /* the shape of each y */
};

/* These two return false if they were cancelled. */
bool track_survey(struct track *track, struct progress *progress);
/* `upwards` has the axis of each y. The points go into the figure's arena. */
bool track_shape(struct track *track, struct figure *figure, const struct axis *const *upwards,
                 struct progress *progress);
/* Narrows the ranges of a run that strays so far from the truth that it would flatten other runs.
 * Returns whether it did. */
bool track_crop(struct track *track, const struct track *truth);
void track_free(struct track *track);

#endif
