/* One row of a run worked out again, with some of its quantities held at other values: what a slip
 * would have made of the rest. It borrows the run, and owns its copy of the row. */
#ifndef CHECK_PRACTICE_REWORK_H
#define CHECK_PRACTICE_REWORK_H

#include "check/practice/misreading.h"
#include "run/run.h"

struct rework {
    struct run *run;
    long row;
    double *right; /* the row's slots, as the run has them */
    double *slots;
    bool *held;
    struct dual *symbols;
};

struct rework rework_init(struct run *run, long row);
void rework_free(struct rework *rework);

/* Until the next result. */
void rework_hold(struct rework *rework, int slot, double value);
/* Each gives what a slot comes to, and lets go of all that was held. */
double rework_result(struct rework *rework, int slot);
double rework_misread(struct rework *rework, struct misreading misreading, int slot);
/* Where one step of another method takes a variable from this row. NaN if that method has no such
 * step, or the model has events. */
double rework_by_method(const struct rework *rework, const struct method *method, int variable);

#endif
