/* Tells which method a sheet's step is, by building each as terms of the step's graph and comparing
 * values. Runge-Kutta and implicit methods come from their rows in the table of methods. The
 * symplectic and two-step rules are stated again here: their schemes are built over a model, and a
 * sheet has none until its method is known. */
#ifndef CHECK_RECOVER_STEP_METHOD_H
#define CHECK_RECOVER_STEP_METHOD_H

#include "check/recover/step_rates.h"
#include "run/methods/method.h"

/* The places of all that a Runge-Kutta step computes. */
struct stage_terms {
    int first, end; /* they lie between these */
    int times[TABLEAU_MOST_STAGES];
    int points[TABLEAU_MOST_STAGES][LAYOUT_MOST_VARIABLES];
    int slopes[TABLEAU_MOST_STAGES][LAYOUT_MOST_VARIABLES];
    int scaled[TABLEAU_MOST_STAGES][LAYOUT_MOST_VARIABLES]; /* the step times the slope */
    int means[LAYOUT_MOST_VARIABLES], changes[LAYOUT_MOST_VARIABLES], next[LAYOUT_MOST_VARIABLES];
};

/* The Runge-Kutta methods of fixed step; NULL past the last. Those of fewer stages come first, so
 * that a tie goes to the simpler. */
const struct method *step_method_candidate(int index);
/* Adds the method's terms to the graph; cutting its count back to `first` takes them out. With
 * `scaled`, they are written as a sheet does whose k is the step times the slope. */
void step_method_build(struct step_graph *graph, const struct step_rates *rates,
                       const struct method *method, bool scaled, struct stage_terms *terms);
/* Adds the rates at another point. */
void step_method_slopes(struct step_graph *graph, const struct step_rates *rates, int time,
                        const int *point, int *slopes);
/* Whether two terms are the same quantity, as far as the point that the graph is at can tell. */
bool step_method_same(const struct step_graph *graph, int a, int b);
/* How many of a method's later stage points and slopes stand among the first `own` terms. */
int step_method_likeness(const struct step_graph *graph, int own, int count,
                         const struct method *method, const struct stage_terms *terms);
/* The name of the method that gives the graph's new values, or NULL. `own` counts the sheet's own
 * terms. `order` gets the order in which the model must list the variables. */
const char *step_method_identify(struct step_graph *graph, int own, const struct step_rates *rates,
                                 int *order);
/* The order of accuracy of the graph's step, from how its error falls as the step is halved. */
double step_method_order(struct step_graph *graph, const struct step_rates *rates);

#endif
