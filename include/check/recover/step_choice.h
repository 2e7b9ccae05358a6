/* Decides which number in a table is its step, and which column its time. */
#ifndef CHECK_RECOVER_STEP_CHOICE_H
#define CHECK_RECOVER_STEP_CHOICE_H

#include "check/recover/step_graph.h"

/* Fills them into the layout, from a graph made without them. False if nothing there is a step, as
 * in a running total. */
bool step_choose(struct table_layout *layout, const struct step_graph *graph);
/* Where the step is typed into the formulas: makes those numbers multiples of the graph's step. */
void step_mark_typed(const struct table_layout *layout, struct step_graph *graph);

#endif
