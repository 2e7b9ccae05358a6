/* A scheme's trees flattened into single operations, each with a register of its own. Constants
 * are folded and repeated work is shared; neither changes a bit of any result. The caller owns a
 * program until program_free. */
#ifndef MACHINE_PROGRAM_H
#define MACHINE_PROGRAM_H

#include "machine/scheme.h"

/* The order matters: leaves, then arithmetic, then the rest. */
enum operation {
    OPERATION_INPUT,
    OPERATION_CONSTANT,
    OPERATION_ADD,
    OPERATION_SUBTRACT,
    OPERATION_MULTIPLY,
    OPERATION_DIVIDE,
    OPERATION_NEGATE,
    OPERATION_CALL_ONE,
    OPERATION_CALL_TWO,
    OPERATION_SELECT,
    OPERATION_LOOKUP, /* in the table of its builtin */
};

/* Operands are earlier nodes; unused ones are 0, an input. */
struct node {
    enum operation operation;
    int a, b, c;
    double constant;
    double (*one)(double x);
    double (*two)(double x, double y);
    const struct builtin *builtin; /* of a call; NULL for a power */
};

/* The inputs come first: those up to SLOT_TIME, the variables as they arrive, and the carries. */
struct program {
    struct node *nodes;
    int count;
    int *node_of_slot;     /* -1 for a slot that a step does not compute */
    int *node_of_constant; /* of a general program, by symbol; 0 for one that it does not read */
};

struct program program_compile(const struct scheme *scheme);
/* Without the margins of language/model/switch_margins.h, for a solver that finds the switches
 * itself. */
struct program program_compile_as_typed(const struct scheme *scheme);
/* With the model's constants as further inputs, so that it serves for any values of them. */
struct program program_compile_general(const struct scheme *scheme);
void program_free(struct program *program);
/* The value of a node that has operands, from theirs. */
double program_apply(const struct node *node, double a, double b, double c);
/* if(test, a, b) */
double program_select(double test, double a, double b);

#endif
