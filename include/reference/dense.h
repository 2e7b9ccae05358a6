/* A numerical solution at any time: its state after every step (a node), and a polynomial within
 * the step that was last asked about. So a million rows cost little more than a thousand. It
 * borrows a stepper, whose regime it changes, and a polynomial, and owns the rest. */
#ifndef REFERENCE_DENSE_H
#define REFERENCE_DENSE_H

#include "reference/chebyshev.h"

/* Starts as {.step = .., .polynomial = ..}. */
struct dense {
    struct tight_step *step;
    double *nodes;
    struct dense_step *steps; /* how each node was reached */
    size_t count;
    double *regimes; /* saved one after another */
    size_t regimes_length, regimes_capacity;
    struct chebyshev *polynomial;
    bool is_fitted;
    size_t interval; /* the polynomial lies after this node */
    /* Of the first `fit_count` intervals: whether each has been fitted, and its polynomial. */
    size_t fit_count;
    bool *fitted;
    double *fits;
};

/* Keeps a time and state, reached by the stepper as it now is, and the number of events so far. At
 * an event two nodes have one time; the second is the value there. */
void dense_add_node(struct dense *dense, double time, const double *state, bool new_regime,
                    long events);
/* The time, followed by the state. */
double *dense_node(const struct dense *dense, size_t index);
/* How many events had acted by a node. */
long dense_node_events(const struct dense *dense, size_t index);
/* Gives `derived`, by derived quantity, the parameters as the events have left them by a time. */
void dense_held_at(struct dense *dense, double time, double *derived);
/* The same for the step that reached a node. */
void dense_node_held(struct dense *dense, size_t node, double *derived);
/* How many events have acted by a time. */
long dense_events_at(const struct dense *dense, double time);
/* How many numbers it holds. */
size_t dense_size(const struct dense *dense);
/* From now on saves its polynomials, up to a bound, for when it is to be read through many times.
 */
void dense_keep_fits(struct dense *dense);
void dense_drop_fits(struct dense *dense);
/* Whether dense_at would give the value of `polynomial` as it now is. */
bool dense_is_within_fit(const struct dense *dense, double time);
/* Fastest in time order. Sets `interval`. */
void dense_at(struct dense *dense, double time, double *state);
/* The same by one step from the node before, which is quicker where there is one time to a step. It
 * is as it would be after so many events, since another solution meets each a moment apart. */
void dense_step_to(struct dense *dense, double time, long events, double *state);
void dense_free(struct dense *dense);

#endif
