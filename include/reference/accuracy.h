/* How good the reference is along the way, from its gaps to a second, looser solution. It owns its
 * records. */
#ifndef REFERENCE_ACCURACY_H
#define REFERENCE_ACCURACY_H

#include <stddef.h>

/* Starts as {.count = variables, .direction = the step}. */
struct accuracy {
    int count;
    double direction;
    double *records; /* each a time, then the gap of every variable */
    size_t record_count;
};

/* In time order. */
void accuracy_add(struct accuracy *accuracy, double time, const double *gaps);
/* The largest gap in the few records that lead up to a time. */
double accuracy_gap(const struct accuracy *accuracy, double time, int variable);
void accuracy_free(struct accuracy *accuracy);

/* The power of ten that is the last to be believed in a number with this error; 0 for none. */
double accuracy_resolution(double error);
/* To a multiple of a resolution. */
double accuracy_round(double value, double resolution);

#endif
