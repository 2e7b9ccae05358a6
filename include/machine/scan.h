/* Looks through a step for what its stages could miss: a switch that is crossed, even if it turns
 * back, and a narrow smooth pulse. Interval arithmetic clears most of a step at once, and halving
 * closes in on the rest. A scan borrows the piecewise rates, and overwrites their values. */
#ifndef MACHINE_SCAN_H
#define MACHINE_SCAN_H

#include <stdint.h>

#include "machine/enclosure.h"

/* The way that the variables go in a step, from one time to another in either direction. */
struct path {
    double from, to;
    void (*at)(const void *context, double time, double *state);
    const void *context;
    const double *curvature; /* by variable: a bound on the second derivative; NULL for 0 */
};

/* A straight path. It is its own context, so it stays where it is made. */
struct chord {
    struct path path;
    const double *first, *last;
    int count;
};

void chord_set(struct chord *chord, double from, const double *first, double to, const double *last,
               int count);

/* Two times as near as they can be written, with a switch between them. */
struct bracket {
    double before, after;
};

struct scan {
    struct arena arena;
    struct piecewise *piecewise;
    double span;    /* of the whole problem */
    bool can_pulse; /* some function in the rates is able to make one */
    int64_t passes; /* over the nodes so far, as a measure of work */
    struct range *ranges;
    bool *live;
    double *first, *last;
    double *levels, *heights;
};

struct scan *scan_create(struct piecewise *piecewise, double span);
void scan_free(struct scan *scan);
/* Whether one of the `watched` switches might be crossed, by a single look at the whole path. */
bool scan_may_cross(struct scan *scan, const double *branches, const bool *watched,
                    const struct path *path);
/* Whether one of them is crossed at a point. */
bool scan_is_crossed(struct scan *scan, const double *branches, const bool *watched, double time,
                     const double *state);
/* Finds where the first of them is. */
bool scan_find_switch(struct scan *scan, const double *branches, const bool *watched,
                      const struct path *path, struct bracket *found);
/* Whether something in the rates happens too quickly for a step this long to be sure of seeing it.
 * Never for a step that can hardly be made shorter. */
bool scan_hides_pulse(struct scan *scan, const double *branches, const struct path *path);

#endif
