/* An explicit Runge-Kutta method as its Butcher tableau, and the step that follows from one. The
 * tableaux stand in the table of methods. The scheme owns the trees. */
#ifndef RUN_METHODS_RUNGE_KUTTA_H
#define RUN_METHODS_RUNGE_KUTTA_H

#include "machine/scheme.h"

enum { TABLEAU_MOST_STAGES = 7 };

/* Whole numbers over one denominator, so that a formula reads (k1 + 2 k2 + 2 k3 + k4)/6 and rounds
 * as the textbook's does. */
struct weights {
    int over;
    int of[TABLEAU_MOST_STAGES];
};

struct tableau {
    struct weights stage[TABLEAU_MOST_STAGES]; /* the rows of Butcher's a; the first is unused */
    struct weights result;                     /* his b */
    struct weights error; /* of an embedded pair: b less the other method's b. Else left out. */
};

struct fraction {
    int numerator, denominator;
};

/* How far into the step a stage lies, in lowest terms: Butcher's c, the sum of its weights. */
struct fraction runge_kutta_node(const struct tableau *tableau, int stage);
/* Fills in a scheme of as many stages as the tableau has. */
void runge_kutta_build(struct scheme *scheme, const struct tableau *tableau);

#endif
