/* The words for a plot's columns. The figure owns each text. A quantity has the unit that ends its
 * label, as in "Height (m)", or else that of its starting value. */
#ifndef FIGURE_PLOTS_PLOT_TITLES_H
#define FIGURE_PLOTS_PLOT_TITLES_H

#include "figure/shapes/figure.h"
#include "language/model/plot_columns.h"

/* "Rabbits (R)", "Height y (m)", "Error in y (m)" */
const char *plot_title_of_column(struct figure *figure, const struct problem *problem,
                                 struct plot_column column);
/* For an axis that several share: "Rabbits and Foxes". */
const char *plot_title_of_columns(struct figure *figure, const struct problem *problem,
                                  const struct plot_columns *columns);
/* "R′" */
const char *plot_title_brief(struct figure *figure, const struct model *model,
                             struct plot_column column);
/* Whether two are known to have different units. */
bool plot_units_differ(const struct problem *problem, struct plot_column a, struct plot_column b);

#endif
