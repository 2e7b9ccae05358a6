/* Notices an event that comes ever faster, as a bouncing ball's does, and would come infinitely
 * often before some time. A plain value, which starts as {0}. */
#ifndef RUN_EVENTS_PILE_UP_H
#define RUN_EVENTS_PILE_UP_H

#include <stdbool.h>

struct pile_up {
    double last, gap; /* the event's last time, and the wait before that */
    int times;        /* it has acted */
    int quickenings;  /* waits in a row that were shorter than the one before */
};

/* Call each time that the event acts. True once it is piling up. */
bool pile_up_add(struct pile_up *pile_up, double start, double time);

#endif
