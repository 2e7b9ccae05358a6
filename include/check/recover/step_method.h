/* The textbook methods, built as terms of a step's graph so that a sheet's cells can be held to
 * them. run/ has the same rules as programs, but lies below this folder. */
#ifndef CHECK_RECOVER_STEP_METHOD_H
#define CHECK_RECOVER_STEP_METHOD_H

#include "check/recover/step_rates.h"

enum { METHOD_MOST_STAGES = 4 };

/* A Runge-Kutta rule in which each stage uses only the slope before. */
struct sheet_rule {
    const char *name, *title;
    int stages;
    double shares[METHOD_MOST_STAGES];  /* of the step, to each stage */
    double weights[METHOD_MOST_STAGES]; /* whole numbers */
    double total;
};

/* The places of all that a rule computes. */
struct rule_terms {
    int first, end; /* they lie between these */
    int times[METHOD_MOST_STAGES];
    int points[METHOD_MOST_STAGES][LAYOUT_MOST_VARIABLES];
    int slopes[METHOD_MOST_STAGES][LAYOUT_MOST_VARIABLES];
    int scaled[METHOD_MOST_STAGES][LAYOUT_MOST_VARIABLES]; /* the step times the slope */
    int means[LAYOUT_MOST_VARIABLES], changes[LAYOUT_MOST_VARIABLES], next[LAYOUT_MOST_VARIABLES];
};

/* NULL past the last. The first is Euler's. */
const struct sheet_rule *sheet_rule_at(int index);
/* Adds the rule's terms to the graph; cutting its count back to `first` takes them out. With
 * `scaled`, they are written as a sheet does whose k is the step times the slope. */
void sheet_rule_build(struct step_graph *graph, const struct step_rates *rates,
                      const struct sheet_rule *rule, bool scaled, struct rule_terms *terms);
/* Adds the rates at another point. */
void step_method_slopes(struct step_graph *graph, const struct step_rates *rates, int time,
                        const int *point, int *slopes);
/* Whether two terms are the same quantity, as far as the point that the graph is at can tell. */
bool step_method_same(const struct step_graph *graph, int a, int b);
/* How many of a rule's later stage points and slopes stand among the first `own` terms. */
int sheet_rule_likeness(const struct step_graph *graph, int own, int count,
                        const struct sheet_rule *rule, const struct rule_terms *terms);
/* The name of the method that gives the graph's new values, or NULL. `own` counts the sheet's own
 * terms. `order` gets the order in which the model must list the variables. */
const char *step_method_identify(struct step_graph *graph, int own, const struct step_rates *rates,
                                 int *order);
/* The order of accuracy of the graph's step, from how its error falls as the step is halved. */
double step_method_order(struct step_graph *graph, const struct step_rates *rates);

#endif
