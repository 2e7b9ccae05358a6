#include "run/events/pile_up.h"

#include <math.h>

/* Of the time so far. It must be caught well above rounding: a ball whose bounce is lost in that
 * falls through the floor. */
static const double shortest_wait = 1e-6;
enum { LEAST_QUICKENINGS = 3 };

bool pile_up_add(struct pile_up *pile_up, double start, double time)
{
    double gap = fabs(time - pile_up->last);
    /* Events that set one another off at one instant are instant.c's to judge. */
    if (pile_up->times && gap == 0)
        return false;
    /* Waits that have reached rounding stop shrinking. */
    bool quicker = gap < pile_up->gap || gap < shortest_wait * shortest_wait * fabs(time - start);
    pile_up->quickenings = pile_up->times >= 2 && quicker ? pile_up->quickenings + 1 : 0;
    pile_up->times++;
    pile_up->last = time;
    pile_up->gap = gap;
    return pile_up->quickenings >= LEAST_QUICKENINGS && gap < shortest_wait * fabs(time - start);
}
