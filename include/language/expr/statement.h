/* One statement of a model: a [section], a setting, a definition, or part of an event. Its spans
 * let an edit rewrite one value and nothing else. splitter.h makes statements, and build.h
 * completes them. */
#ifndef LANGUAGE_EXPR_STATEMENT_H
#define LANGUAGE_EXPR_STATEMENT_H

#include "base/error.h"
#include "language/expr/expr.h"
#include "language/expr/setting.h"

enum { SECTION_SHARED = -1 }; /* before the first [section] */

enum statement_kind {
    STATEMENT_SECTION,
    STATEMENT_SETTING,
    STATEMENT_DEFINITION,
    STATEMENT_EVENT,      /* its assignments are the statements after it */
    STATEMENT_ASSIGNMENT, /* the Q = Q + 100 of an event */
};

enum event_kind {
    EVENT_AT,    /* `expr` is its time */
    EVENT_EVERY, /* `expr` is its period, and `at` its first time, if that is given */
    EVENT_WHEN,  /* `expr` is its condition */
};

/* An event acts on a row in which its count is higher than in the row before. */
struct event {
    enum event_kind kind;
    int assignment_count;
    const char *name;          /* "every 8" */
    struct expr *count;        /* the times that it has been due; or 1 while its condition holds */
    struct expr *count_before; /* in the first row: what to take for the row before */
};

struct data_point {
    double time, value;
};

struct statement {
    enum statement_kind kind;
    enum setting setting;
    int section;
    struct span whole; /* without its comment */
    struct span head;  /* left of the = or :, or a section's name */
    struct span value; /* without its unit */
    const char *unit;  /* "kg" or "/year": a label, never converted; or NULL */
    const char *comment;
    const char *text; /* of a section's name, or a setting that is not an expression */

    const char *name;
    const char *joined_name; /* k1 for k₁, else NULL */
    const char *start_name;  /* P0, where that is how the start of P was written */
    int order;               /* primes after the name */
    const char *time;        /* named by dy/dx */
    bool implicit;           /* an equation like y'' + y = 0 */
    bool bracketed;          /* the name is followed by (inside) */
    struct span inside;
    const char **arguments; /* the inside as a list of names, if it is one */
    int arity;
    struct event *event;             /* of STATEMENT_EVENT */
    const struct data_point *points; /* of SETTING_DATA, as written on this line */
    size_t point_count;

    /* Filled in as the model is built. */
    struct lookup
        *lookup; /* the input function that its points are part of, or that it stands for */
    int symbol;  /* what it defines, or -1 */
    struct expr *expr;
    const struct expr *at; /* a starting value's time, if given */
    const int *uses;       /* symbols that `expr` names */
    int use_count;
    bool random; /* `expr` calls uniform() */
};

struct statements {
    struct statement *items; /* the owner frees this; the rest is in an arena */
    int count;
};

bool statement_is_setting(const struct statement *statement, enum setting setting);
/* y' and y'(t) can be equations; y'(0) cannot. */
bool statement_may_be_equation(const struct statement *statement);

#endif
