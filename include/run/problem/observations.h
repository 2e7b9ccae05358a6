/* The measurements that a problem's run can be held against: those within its span. The caller owns
 * the list, until observations_free. */
#ifndef RUN_PROBLEM_OBSERVATIONS_H
#define RUN_PROBLEM_OBSERVATIONS_H

#include "run/problem/problem.h"

struct observation {
    int series; /* as in model_series */
    double time, value;
};

struct observations {
    struct observation *items; /* in the order that a run meets them, and then by series */
    size_t count;
};

/* Whether the problem has any, even outside its span. */
bool observations_exist(const struct problem *problem);
/* Whether one at this time would be among them. */
bool observations_cover(const struct problem *problem, double time);
struct observations observations_gather(const struct problem *problem);
void observations_free(struct observations *observations);
/* The sum of squares about each series' own mean: for one series or, with -1, for all. */
double observations_variation(const struct observations *observations, int series);
/* Advises a later start, as where the data are by calendar year and the model starts at 0. */
void observations_note_late_start(const struct problem *problem, struct lines *notes);
/* Points out those that lie before the start, or past `end`. */
void observations_note_outside(const struct problem *problem, double end, struct lines *notes);

/* An observation at the very time that an event makes its quantity jump. */
struct observed_jump {
    bool found;
    int series;
    double time;
};

/* From the rows on the two sides of an event: time, variables, derived quantities. */
struct observed_jump observations_find_at_jump(const struct problem *problem, const double *before,
                                               const double *after);
/* Says which side it is held to, if one was found. */
void observations_note_jump(const struct problem *problem, struct observed_jump jump,
                            struct lines *notes);

#endif
