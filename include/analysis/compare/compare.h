/* Runs of one problem, each measured against the reference. It borrows the problem. */
#ifndef ANALYSIS_COMPARE_COMPARE_H
#define ANALYSIS_COMPARE_COMPARE_H

#include "analysis/compare/trial.h"

enum { COMPARE_MOST_RUNS = 24, COMPARE_MOST_ADVICE = 2 };
/* Of each variable's largest true magnitude at the rows: the error that counts as good enough. */
#define COMPARE_GOOD_ERROR 0.01

struct choice {
    const struct method *method;
    double step; /* unused by an adaptive method */
};

struct choices {
    struct choice items[COMPARE_MOST_RUNS];
    int count;
};

/* A step that keeps the error within COMPARE_GOOD_ERROR. */
struct advice {
    struct choice choice;
    bool verified; /* it was run; else there was no time, and it follows from the method's order */
    bool leaves_out_rows; /* that are further off, as in trial_leaves_out_worse_rows */
};

enum ailment { AILMENT_NONE, AILMENT_STIFF, AILMENT_DRIFT };

/* Why a method is ill suited to the problem, and one that was seen to do better at the same step.
 */
struct diagnosis {
    enum ailment ailment;
    const struct method *cure;
    double time_scale; /* of the fastest decay, where it is stiff */
    /* Of a drift: the derived quantity that is constant in truth, or -1 for the energy of a motion
     * that names none; its change by the end; and its largest change with the cure. */
    int conserved;
    double drift, cured_drift;
};

struct comparison {
    const struct problem *problem;
    struct reference *reference;
    struct trial trials[COMPARE_MOST_RUNS];
    int count;
    struct trace *truth; /* the reference's trace, if the runs are traced */
    /* Filled in by advice_find. */
    struct advice advice[COMPARE_MOST_ADVICE];
    int advice_count;
    struct diagnosis diagnosis;
};

/* The problem's step, its half and its tenth; for an adaptive method, it beside Euler and RK4. */
struct choices choices_default(const struct problem *problem);
/* The place of an equal choice, or -1. */
int choices_find(const struct choices *choices, struct choice choice);

/* NULL on error, or if it was cancelled. A run that blows up is a result, not an error. */
struct comparison *compare_create(const struct problem *problem, const struct choices *choices,
                                  bool traced, struct progress *progress, struct error *error);
void compare_free(struct comparison *comparison);

bool compare_is_good(const struct comparison *comparison, const struct trial *trial);
/* The run that a verdict is about: the model's own step and method if they are there, or the first.
 */
const struct trial *compare_subject(const struct comparison *comparison);

#endif
