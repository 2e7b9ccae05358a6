/* Predicts the error of a run of very many steps, from far fewer. To leading order, a method of
 * order p at step h strays from the true motion (h/H)^p times as fast as it does at step H. So each
 * long step is taken by the method and by the most accurate one, and only that fraction of their
 * difference is kept. Unlike scaling the error of a coarse run, this holds where the coarse run
 * goes astray altogether, as on an eccentric orbit or in chaos. It borrows the reference. */
#ifndef ANALYSIS_COMPARE_FORECAST_H
#define ANALYSIS_COMPARE_FORECAST_H

#include "reference/reference.h"

/* The largest relative error that is predicted: a run that is so far off may be off by anything. */
#define FORECAST_ASTRAY 0.3

/* The worst error at one step, as a fraction of a variable's largest true magnitude. */
struct forecast {
    double step, error; /* NaN if nothing can be predicted */
    int order;
};

/* For steps from the plan's down to `finest`. */
struct forecast forecast_find(struct reference *reference, const struct plan *plan, double finest,
                              struct progress *progress);
/* The relative error at another step, or NaN. */
double forecast_error(const struct forecast *forecast, double step);

#endif
