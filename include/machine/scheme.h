/* One step of a method, as trees: every quantity in a row of the table (a slot), with the
 * expression that gives it. The machine compiles these, the formula bar shows them and the workbook
 * writes them, which is why the three agree. Events and a method fill a scheme in; this module only
 * lays it out. It borrows the model and the constants, and owns the rest. */
#ifndef MACHINE_SCHEME_H
#define MACHINE_SCHEME_H

#include "language/model/evaluate.h"
#include "language/model/model.h"

/* The time is followed by the variables and then the derived quantities. Since the row's number is
 * never read, 0 can stand for no slot. */
enum { SLOT_ROW, SLOT_STEP, SLOT_TIME };

struct slot {
    const struct expr *expr; /* NULL for an input, and for what this scheme has no use for */
    int stage;               /* whose time and values the model's names stand for in `expr` */
    int symbol;              /* that it is a value or a slope of; else the time */
    int same_as;             /* the slot that it merely repeats, if it does */
    const char *name;        /* of a column of its own, where the usual names do not serve */
    bool shown;              /* that column is on screen too, and not only in a workbook */
    int by_formula;          /* of a given slot: the one that has what its `expr` gives */
    bool is_check;           /* it is such a one, and has no column */
    bool aside;              /* no step or event reads it, so it need not be finite */
};

/* An input besides the row's time and variables. */
struct carry {
    int slot;
    int from;     /* the slot of the row before that it takes; none where the stepper sets it */
    double first; /* in the first row; 0 unless it is set */
};

/* An event's turn in a row. Each has one, in the order written; an adaptive method may then give
 * some a further one. */
struct event_slots {
    int event;         /* its place among the problem's events */
    int settled_count; /* of a first turn in an adaptive method: the input that keeps instant.h's
                          count */
    int acts;          /* 1 on a row that it acts on */
    int count;         /* as in struct event */
    /* In a scheme of the rates alone: the first of the values that its assignments would give. */
    int values;
};

struct scheme {
    struct arena arena;
    const struct model *model;
    const struct dual *constants; /* by symbol */
    /* Stage 0 is the row itself, and the next are the trial points of a step. After those comes one
     * for the values before each turn of an event, of which there are `event_count`. */
    int stages, event_count;
    int stages_for_next; /* the rest only serve an estimate of the error */
    struct slot *slots;
    int slot_count;
    int *order; /* the slots that a step computes, each after those it uses */
    int order_count;
    int *arrivals; /* by variable: the input that a step arrives at, before any event */
    struct carry *carries;
    int carry_count;
    struct event_slots *events;
    /* Slots that only some schemes have. Each is 1 or 0. */
    int started;    /* this is not the first row */
    int whole_step; /* the step from this row is not a shortened one */

    int stops;     /* the condition to stop holds in this row */
    int unsettled; /* an input, not 0 where an adaptive method's events go on in the next row */
    /* The variables of stage 1 are inputs too, and must be solved for until the estimates are 0. */
    bool implicit;
};

/* With no slot defined yet. */
struct scheme *scheme_create(const struct model *model, const struct dual *constants, int stages,
                             int event_count);
void scheme_free(struct scheme *scheme);
/* Whether a row follows from the time and variables of the row before, and nothing else. */
bool scheme_is_plain(const struct scheme *scheme);

int scheme_time(const struct scheme *scheme, int stage);
int scheme_state(const struct scheme *scheme, int stage, int variable);
int scheme_derived(const struct scheme *scheme, int stage, int position);
/* In y'' = .., the slope of y is the very slot of the variable y'. */
int scheme_slope(const struct scheme *scheme, int stage, int variable);
int scheme_next(const struct scheme *scheme, int variable);
/* Of an adaptive step's error; or what is left of an implicit step's equation. */
int scheme_estimate(const struct scheme *scheme, int variable);
int scheme_exact(const struct scheme *scheme, int variable);
int scheme_error(const struct scheme *scheme, int variable);

/* A further slot, not defined yet. */
int scheme_add_slot(struct scheme *scheme, int symbol);
/* Makes a slot an input. */
void scheme_carry(struct scheme *scheme, int slot, int from);
/* scheme->started, which this adds if need be. */
int scheme_started(struct scheme *scheme);

/* A new tree that reads a slot. */
struct expr *scheme_leaf(struct scheme *scheme, int slot);
/* A variable's slot plus a change, which must be in no list. */
struct expr *scheme_moved(struct scheme *scheme, int slot, struct expr *change);
/* step * factor / over, leaving out a factor that is NULL and a divisor that is 1. */
struct expr *scheme_scaled_step(struct scheme *scheme, struct expr *factor, int over);
/* Each of these makes slots the next that a step computes. */
void scheme_define(struct scheme *scheme, int slot, const struct expr *expr, int stage);
/* An input that the stepper sets. Its formula is for a workbook, and nearly always agrees. */
void scheme_define_given(struct scheme *scheme, int slot, const struct expr *expr, int stage);
void scheme_repeat(struct scheme *scheme, int slot, int same_as);
/* Those not defined yet; and only those that are `wanted`, by symbol, unless that is NULL. */
void scheme_define_derived(struct scheme *scheme, int stage, const bool *wanted);
void scheme_define_slope(struct scheme *scheme, int stage, int variable);
/* All the derived quantities and slopes of a stage. */
void scheme_define_rates(struct scheme *scheme, int stage);

/* The slot that a symbol, a slot leaf or a rate stands for at a stage, or -1 for a constant. */
int scheme_resolve(const struct scheme *scheme, const struct expr *leaf, int stage);
/* Fills `symbols`, a copy of the constants, with the values of a stage. */
void scheme_bind(const struct scheme *scheme, const double *slots, int stage, struct dual *symbols);

#endif
