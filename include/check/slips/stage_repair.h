/* For a step that is no textbook method: finds the method that it comes nearest to, and the fewest
 * cells that must change to make it so. The method's terms are left in the graph. */
#ifndef CHECK_SLIPS_STAGE_REPAIR_H
#define CHECK_SLIPS_STAGE_REPAIR_H

#include "check/recover/table_step.h"

enum quantity_kind {
    QUANTITY_POINT,
    QUANTITY_SLOPE,
    QUANTITY_SCALED, /* the step times a slope */
    QUANTITY_MEAN,
    QUANTITY_CHANGE,
    QUANTITY_NEXT,
};

/* Something that a method computes. */
struct quantity {
    enum quantity_kind kind;
    int stage, variable;
};

struct repair {
    int cell; /* its place */
    struct quantity should_be;
    double found; /* at the graph's point, with the cells before it mended */
};

enum { MOST_REPAIRS = 8 };

struct stage_repairs {
    const struct method *method; /* NULL if none is near enough to be sure of */
    struct stage_terms terms;
    struct repair items[MOST_REPAIRS];
    int count;
};

int quantity_place(const struct stage_terms *terms, struct quantity quantity);
/* The mended cells are left held at their right values. */
void stage_repairs_find(struct table_step *step, struct stage_repairs *repairs);

#endif
