/* Walks a tree for its value and, by the chain rule at each node, its exact derivative. A scope
 * borrows everything that it points to. */
#ifndef LANGUAGE_MODEL_EVALUATE_H
#define LANGUAGE_MODEL_EVALUATE_H

#include "language/expr/expr.h"

struct lookup_sides;
struct model;

/* A value, with its derivative along one direction and the size of the terms that made it, which
 * tells a true zero from a small number. */
struct dual {
    double value;
    double slope;
    double size;
};

struct scope {
    const struct model *model;
    const struct dual *symbols; /* by symbol */
    const double *slots;
    struct lookup_sides *sides_read; /* by input function; kept up only if it is set */
    bool as_typed;                   /* without the margins of language/model/switch_margins.h */
    bool out_of_range;               /* set once an operation has underflowed or overflowed */
    unsigned long long random;       /* state behind uniform() */
    char fault[160];                 /* the first operation to leave the finite numbers, in words */
};

struct dual dual_of(double value);
struct dual expr_evaluate(const struct expr *expr, struct scope *scope);

#endif
