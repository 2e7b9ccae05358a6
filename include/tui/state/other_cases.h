/* The tables of the cases that stand beside the one on screen. There may be thousands, so each is
 * opened only when it comes into sight, and stepped only as far as the rows shown. */
#ifndef TUI_STATE_OTHER_CASES_H
#define TUI_STATE_OTHER_CASES_H

#include "table/rows/table.h"
#include "tui/state/number_column.h"

struct other_case {
    struct problem *problem;
    struct run *run;
    struct table *table;          /* NULL until it is opened */
    struct number_column *shapes; /* by column */
    bool wanted;                  /* as far as `time` */
    double time;
};

/* Owns its cases, and borrows the model. */
struct other_cases {
    const struct model *model;
    struct other_case *items; /* by case */
};

struct other_cases *other_cases_create(const struct model *model);
void other_cases_free(struct other_cases *cases);

struct other_case *other_cases_at(struct other_cases *cases, int index);
/* Stops wanting any rows, and closes the cases that are far from this one. */
void other_cases_rest(struct other_cases *cases, int index);
/* Asks for the rows up to a time, and makes them at once if that is quick. */
void other_case_want(struct other_case *other, double time);
/* Whether its rows up to that time, if it has any, are made. */
bool other_case_has_reached(const struct other_case *other, double time);

/* Both take NULL for no cases. */
bool other_cases_are_busy(const struct other_cases *cases);
void other_cases_work(struct other_cases *cases, double deadline);

#endif
