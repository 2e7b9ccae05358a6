/* Keeps an adaptive step from passing over a switch or a pulse. A jump in the rates is crossed by
 * landing just short of it and taking one tiny step: the formulas of a step are the same
 * everywhere, in a workbook too, so none may have stages on both sides. An event or the stop gets a
 * row just past it. It borrows the scheme and the machine, and keeps nothing from one row to the
 * next. */
#ifndef RUN_STEPPING_STEP_LIMIT_H
#define RUN_STEPPING_STEP_LIMIT_H

#include "machine/machine.h"
#include "machine/scan.h"
#include "run/problem/problem.h"

struct step_limit {
    struct arena arena;
    const struct scheme *scheme;
    struct machine *machine;
    struct piecewise *piecewise;
    struct scan *scan;
    double start, direction;
    bool open_ended;
    double *branches, *beyond;
    /* By switch, those that are watched: on time alone; jumps in the rates; conditions of events.
     */
    bool *on_time, *on_state, *on_event;
    bool any_on_time, any_on_state, any_on_event;
    double landing; /* the size of a step that is known to end just past such a condition */
    double *first, *point, *rates, *curvature;
};

/* NULL where the rates have neither switches nor pulses. */
struct step_limit *step_limit_create(const struct problem *problem, const struct scheme *scheme,
                                     struct machine *machine);
void step_limit_free(struct step_limit *limit);
/* At a new row, which the machine has computed if there are events: the longest step, up to this
 * size, that the switches on time alone allow. */
double step_limit_ahead(struct step_limit *limit, double size);
/* After the machine has tried a step of this size: the size to try instead, or the same if it may
 * stand. `accurate` says whether it met the tolerance. Adds the steps that it tries itself to
 * `attempts`. */
double step_limit_behind(struct step_limit *limit, double size, bool accurate, int *attempts);

#endif
