/* One case of a model, worked out to numbers. It borrows the model, which must outlive it. */
#ifndef RUN_PROBLEM_PROBLEM_H
#define RUN_PROBLEM_PROBLEM_H

#include "language/model/model.h"
#include "run/methods/plan.h"

enum { PROBLEM_OPEN_STEPS = 1000000 }; /* after which an open-ended run gives up */

/* The events of one case. It borrows the statements. */
struct events {
    const struct statement **items;
    int count;
};

struct problem {
    struct arena arena;
    const struct model *model;
    int case_index;
    const char *name;
    const char *title, *source, *unit;    /* empty where not given */
    const struct statement **definitions; /* by symbol, with the case's overrides */
    const struct statement *settings[SETTING_COUNT];
    const struct statement **exact;   /* by variable */
    const struct data_set **observed; /* by series, as in model_series; NULL for most */
    int *order;                       /* symbols, each after those it uses */
    struct dual *values;              /* by symbol; set for parameters and starts */
    struct events events;
    const struct expr *stop; /* the condition, or NULL */
    /* It has a stop but no end, so `until` is only where a run gives up. */
    bool open_ended;
    double start, until, rtol, atol;
    double shortest_period; /* of its events; infinite if none repeats */
    unsigned long long seed;
    struct plan plan;
};

/* A parameter or starting value held at a number, whatever the model says. */
struct override {
    int symbol;
    double value;
    const struct override *next; /* another that is held with it, or NULL */
};

/* NULL on error. `overrides` may be NULL. With SECTION_SHARED for the case, only the constants
 * above the sections are worked out, and those that need a case are NaN. */
struct problem *problem_create(const struct model *model, int case_index,
                               const struct override *overrides, struct error *error);
/* Works it out again with other overrides, for far less than creating it. After an error it is fit
 * only for this, or to be freed. */
bool problem_rework(struct problem *problem, const struct override *overrides, struct error *error);
void problem_free(struct problem *problem);
/* The values of the constants, in an array that has room for the rest. The caller frees it. */
struct dual *problem_copy_values(const struct problem *problem);
/* A note with the values that uniform() drew, if it drew any. */
void problem_note_draws(const struct problem *problem, struct lines *notes);
/* The value of a tree of constants. */
double problem_evaluate(const struct problem *problem, const struct expr *expr);
double problem_start_of(const struct problem *problem, int variable);
/* "t = 2.5" */
void problem_add_time(const struct problem *problem, double time, struct buffer *out);
/* A time as it is shown: 0.3, not 0.30000000000000004. */
double problem_clean_time(const struct problem *problem, double time);

/* A plan across the problem's span. `step` is a size; the problem gives the direction. */
bool problem_plan(const struct problem *problem, const struct method *method, double step,
                  struct plan *plan, struct error *error);
/* "Euler, step 0.1" or "RK45, rtol 0.001" */
void problem_describe_plan(const struct problem *problem, const struct plan *plan,
                           struct buffer *out);

#endif
