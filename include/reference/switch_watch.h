/* Watches an integration for the places where it must stop and choose its regime afresh: where a
 * switch is crossed or touched, or a slide ends. It borrows the stepper and its regime. */
#ifndef REFERENCE_SWITCH_WATCH_H
#define REFERENCE_SWITCH_WATCH_H

#include "reference/chebyshev.h"
#include "reference/touches.h"

struct switch_watch {
    struct arena arena;
    struct tight_step *step;
    struct regime *regime;
    struct scan *scan;
    struct chebyshev *polynomial;
    struct touches *touches;
    bool *on_time, *on_state; /* by switch: those that are watched */
    bool any_on_time, any_on_state;
    double *point, *rates, *end_rates, *curvature;
};

/* What a step that met its tolerance came across. */
enum sighting {
    SIGHTED_NOTHING,
    SIGHTED_SWITCH,
    SIGHTED_TOO_LITTLE, /* the step is too long to tell, and should be shortened */
};

struct switch_watch *switch_watch_create(struct tight_step *step, double tolerance);
void switch_watch_free(struct switch_watch *watch);
/* Call when the regime has changed. */
void switch_watch_reset(struct switch_watch *watch);
/* Before a step: moves `to` back to just past the first switch on time alone, if there is one. */
bool switch_watch_ahead(struct switch_watch *watch, double from, const double *state, double *to);
/* After a step. For a switch, it moves `to` back to just past that. */
enum sighting switch_watch_behind(struct switch_watch *watch, double from, const double *first,
                                  double *to, const double *last);

#endif
