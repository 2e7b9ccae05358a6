/* The ways in which a person or a calculator gets an equation's value wrong, each as a changed copy
 * of its tree. The copies live in the caller's arena. */
#ifndef CHECK_PRACTICE_MISREADING_H
#define CHECK_PRACTICE_MISREADING_H

#include "language/model/model.h"

enum misreading_kind {
    MISREAD_NOTHING,
    MISREAD_MINUS_FIRST,   /* -x^2 as (-x)^2, as a spreadsheet has it */
    MISREAD_BARE_NEGATIVE, /* x^2 at x = -3 as -3^2 */
    MISREAD_DEGREES,
    MISREAD_TERM_SIGN,
};

struct misreading {
    enum misreading_kind kind;
    const struct expr *term; /* of MISREAD_TERM_SIGN: a node of the model's own tree */
};

const struct expr *misreading_apply(struct misreading misreading, const struct expr *expr,
                                    struct arena *arena);
/* A model to evaluate such a tree with, whose own functions are misread too. It borrows all the
 * rest from `model`. */
const struct model *misreading_model(struct misreading misreading, const struct model *model,
                                     struct arena *arena);

#endif
