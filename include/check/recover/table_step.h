/* What one step of a table computes: its graph, its rates and its method. The caller frees the
 * graph. */
#ifndef CHECK_RECOVER_TABLE_STEP_H
#define CHECK_RECOVER_TABLE_STEP_H

#include "check/recover/step_method.h"

struct table_step {
    struct step_graph graph;
    int own; /* how many of the graph's terms are the sheet's own */
    bool readable;
    struct step_rates rates;
    const char *method; /* or NULL */
    int order[LAYOUT_MOST_VARIABLES];
    bool subtracts_slope;
};

struct table_step table_step_read(struct table_layout *layout, int row);
/* Whether one of the sheet's own cells holds the same as a term. */
bool table_step_has_cell(const struct table_step *step, int place);
/* Whether it reads a variable on the row before, as a method of two steps does. */
bool table_step_looks_back(const struct table_step *step);
/* Whether a variable's change comes from a column that is headed as a slope. */
bool table_step_has_slope_column(const struct table_layout *layout, const struct table_step *step,
                                 int variable);

#endif
