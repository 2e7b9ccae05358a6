/* Expression trees: the one form that is evaluated, differentiated, shown and exported.
 * Sums and products hold all their operands in a list, so a long chain is not a deep tree.
 * Nodes live in an arena. */
#ifndef LANGUAGE_EXPR_EXPR_H
#define LANGUAGE_EXPR_EXPR_H

#include "base/buffer.h"
#include "language/expr/builtin.h"

enum { EXPR_MOST_ARGUMENTS = 20 }; /* of a user's function */

enum expr_kind {
    EXPR_NUMBER,
    EXPR_SYMBOL,   /* index: the model's symbol */
    EXPR_ARGUMENT, /* index: the position in the function being defined */
    EXPR_SLOT,     /* index: a quantity in a row of the table (machine/scheme.h) */
    EXPR_NEGATE,
    EXPR_SUM,
    EXPR_PRODUCT,
    EXPR_POWER,
    EXPR_BUILTIN,
    EXPR_CALL, /* index: the symbol of a user's function */
};

struct expr {
    enum expr_kind kind;
    bool inverse;            /* this operand is subtracted, or divided by */
    int index;               /* what a leaf or a call refers to, as its kind says */
    short fewest_decimals;   /* that a number is shown with in a worked step */
    unsigned short troubles; /* that an operation has met (xlsx/formulas/overflow_scan.h) */
    double number;
    const struct builtin *builtin;
    struct expr *first; /* operands, linked by `next` */
    struct expr *next;
    /* If set, this is computed in the node's place, and the node is only shown
     * (language/model/switch_margins.h). */
    const struct expr *computed;
};

struct expr *expr_number(struct arena *arena, double number);
/* Such as pi. */
struct expr *expr_constant(struct arena *arena, const struct builtin *constant);
struct expr *expr_leaf(struct arena *arena, enum expr_kind kind, int index);
/* A node over one or two operands, which must not be in another list; `second` may be NULL. */
struct expr *expr_node(struct arena *arena, enum expr_kind kind, struct expr *first,
                       struct expr *second);
/* The one so many after `first` in its list, which must be long enough. */
const struct expr *expr_operand(const struct expr *first, int index);
/* A shallow copy: it has the same operands, but is in no list. */
struct expr *expr_copy(struct arena *arena, const struct expr *expr);
/* A built-in function of one or two operands; as expr_node. */
struct expr *expr_apply(struct arena *arena, const char *name, struct expr *first,
                        struct expr *second);
struct expr *expr_if(struct arena *arena, struct expr *test, struct expr *then,
                     struct expr *otherwise);
/* Marks an operand as subtracted or divided by, and returns it. */
struct expr *expr_inverted(struct expr *operand);
/* As expr_node. */
struct expr *expr_difference(struct arena *arena, struct expr *left, struct expr *right);
bool expr_is_number(const struct expr *expr, double number);

/* Tightest last. */
enum binding { BINDS_COMPARISON, BINDS_SUM, BINDS_PRODUCT, BINDS_SIGN, BINDS_POWER, BINDS_ATOM };

enum binding expr_binding(const struct expr *expr);
/* The rule of every printer: an operand needs brackets if it binds less tightly than its place asks
 * for, or if it would put a minus sign right after an operator. */
bool expr_needs_brackets(enum binding own, enum binding needed, bool starts_negative,
                         bool follows_operator);

#endif
