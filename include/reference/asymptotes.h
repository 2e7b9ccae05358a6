/* Tells a level that a solution only tends to from one that it reaches, for each comparison in an
 * event or the stop. Rounding would carry the solution over such a level sooner or later, so its
 * switch is told to keep its branch for as long as the guard is within the solution's own error.
 *
 * A guard cannot come to zero in finite time if its rate vanishes at least linearly with it (by
 * Gronwall's inequality). That of sqrt(h), at the bottom of a tank, does not. It borrows the
 * regime, and lives in the arena that it is made in. */
#ifndef REFERENCE_ASYMPTOTES_H
#define REFERENCE_ASYMPTOTES_H

#include "reference/regime.h"

struct asymptotes;

/* `tolerance` is that of the solution which it will be shown. */
struct asymptotes *asymptotes_create(struct arena *arena, struct regime *regime, double tolerance);
/* After every step. */
void asymptotes_watch(struct asymptotes *asymptotes, double time, const double *state);
/* Whether the solution has all but come to levels that it only tends to, and a condition would turn
 * true there. That is a slot of the regime's scheme. False while a change at a set time is
 * still to come. */
bool asymptotes_bar(struct asymptotes *asymptotes, int slot, double time, const double *state);

#endif
