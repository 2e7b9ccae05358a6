/* Finds where the guard of a comparison turns back on its level, as that of sin(t) == 1 does, in a
 * problem with a `when`. The solution's error would have it miss the level, or cross it twice; so
 * the switch keeps its branch, and the step ends at the turn. It borrows the regime and the scan,
 * and lives in the arena that it is made in. */
#ifndef REFERENCE_TOUCHES_H
#define REFERENCE_TOUCHES_H

#include "machine/scan.h"
#include "reference/regime.h"

struct touches {
    struct regime *regime;
    struct scan *scan;
    double tolerance;
    int count; /* of switches; 0 with no `when` */
    long steps;
    struct graze *grazes; /* by switch, as are the next three */
    bool *sought;         /* in this step */
    bool *touched;        /* at its end */
    bool *alone;          /* marks one switch, for a scan of that one */
    double *point, *rates;
};

/* `tolerance` is that of the solution which it will be shown. */
struct touches *touches_create(struct arena *arena, struct regime *regime, struct scan *scan,
                               double tolerance);
/* The step that leaves a touch is not searched, and so must be too short to hold the next. */
bool touches_forbid(const struct touches *touches, double step);
/* For each step that is tried. True if any is sought: to a scan, those now count as crossed once
 * they are near their levels, until touches_find is called. */
bool touches_begin(struct touches *touches, const struct chord *chord);
/* `path` is NULL if none comes near. */
void touches_find(struct touches *touches, const struct path *path);
/* Moves `to` back to the first touch, if there is one by then. */
bool touches_cut(struct touches *touches, double *to);
/* Keeps on its branch each switch that is at a touch. Call when the bands have been set afresh. */
void touches_hold(struct touches *touches);

#endif
