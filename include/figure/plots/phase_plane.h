/* Makes the figure of one variable against another, over the equations' field. With time across,
 * that is a solution over its slope field. */
#ifndef FIGURE_PLOTS_PHASE_PLANE_H
#define FIGURE_PLOTS_PHASE_PLANE_H

#include "analysis/equilibria/equilibria.h"
#include "figure/plots/solution.h"

struct phase_plane {
    struct solution solution;
    int x, y;         /* columns; a field or equilibria need them to be time or variables */
    bool logarithmic; /* time never is */
    bool nullclines, directions;
    const struct equilibria *equilibria; /* or NULL */
    /* The runs of consecutive cases to draw as well; the solution's own may be among them. */
    struct trace *const *cases;
    int first_case, case_count;
};

/* The caller frees it. */
struct figure *phase_plane_create(const struct phase_plane *plane);

/* The equations' own layers, for another maker of a figure of one panel, in the order of use. They
 * add nothing that the plane does not ask for. */
void phase_plane_widen_for_equilibria(struct figure *figure, const struct phase_plane *plane);
void phase_plane_add_underlay(struct figure *figure, const struct phase_plane *plane);
void phase_plane_add_overlay(struct figure *figure, const struct phase_plane *plane);
void phase_plane_add_layers_to_legend(struct figure *figure, const struct phase_plane *plane);

#endif
