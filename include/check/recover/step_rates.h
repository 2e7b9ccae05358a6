/* Recovers the rates of the equations from a step's graph: each is how fast its new value changes
 * with the step, at a step of zero. The terms are added to the graph. */
#ifndef CHECK_RECOVER_STEP_RATES_H
#define CHECK_RECOVER_STEP_RATES_H

#include "check/recover/step_graph.h"

struct step_rates {
    int places[LAYOUT_MOST_VARIABLES];
    /* How often the step multiplies each variable's change: 1, or 0 or 2 by a slip. */
    int powers[LAYOUT_MOST_VARIABLES];
    int count;
};

/* Moves the graph to a point near its row where no two of its quantities are equal by chance. */
void step_rates_probe(const struct table_layout *layout, struct step_graph *graph);
/* False if some new value is not its variable plus a change. */
bool step_rates_find(struct step_graph *graph, int count, struct step_rates *rates);
/* Where the stages disagree, takes the sheet's own first slopes as the rates instead. */
void step_rates_take_first_stage(struct step_graph *graph, struct step_rates *rates);

/* A product without its outermost step; its value is NaN if the term is no such product. */
int step_rates_drop_step(struct step_graph *graph, int place);

#endif
