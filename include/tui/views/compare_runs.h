/* The runs that the compare view shows. Every way of adding one goes through here, and so keeps to
 * the cap. They stay in order of method, then of falling step, which estimating the order needs. */
#ifndef TUI_VIEWS_COMPARE_RUNS_H
#define TUI_VIEWS_COMPARE_RUNS_H

#include "analysis/compare/compare.h"

/* The most is as many as there are colours for. */
enum { COMPARE_RUNS_FEWEST = 2, COMPARE_RUNS_MOST = 6 };

/* Returns its place, or -1 with the error set. */
int compare_runs_add(struct choices *runs, const struct problem *problem, struct choice choice,
                     struct error *error);
/* Replaces the runs by Euler, Heun, midpoint and RK4. */
void compare_runs_set_classic(struct choices *runs, double step);
void compare_runs_drop(struct choices *runs, int place);

#endif
