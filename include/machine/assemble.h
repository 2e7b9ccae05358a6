/* Chooses the machine's instructions for a program.
 *
 * Instructions pass their result on in an accumulator, and several do the work of two or three
 * operations, each still rounded by itself. Swapping the operands of one + or * is exact; nothing
 * is regrouped. A node's register has the node's number. */
#ifndef MACHINE_ASSEMBLE_H
#define MACHINE_ASSEMBLE_H

#include "machine/program.h"

enum opcode {
    /* These start afresh, .. */
    OP_LOAD,
    OP_SUM,
    OP_DIFFERENCE,
    OP_QUOTIENT,
    OP_PRODUCT2,
    OP_PRODUCT3,
    /* .. these go on from the accumulator, .. */
    OP_ADD1,
    OP_ADD2,
    OP_ADD3,
    OP_SUBTRACT1,
    OP_SUBTRACT2,
    OP_SUBTRACT3,
    OP_MULTIPLY1,
    OP_MULTIPLY2,
    OP_DIVIDE,
    OP_SUBTRACT_FROM,
    OP_DIVIDE_INTO,
    OP_ADD_SCALED,
    OP_SUBTRACT_SCALED,
    /* .. and the rest are not plain arithmetic. */
    OP_NEGATE,
    OP_CALL_ONE,
    OP_CALL_TWO,
    OP_SELECT,
    OP_LOOKUP,
    OP_END,
    OP_COUNT,
};

union callee {
    double (*one)(double x);
    double (*two)(double x, double y);
    const struct builtin *table;
};

struct instruction {
    enum opcode opcode;
    int result, a, b, c;
    union callee call;
};

/* Ends with OP_END, which `length` counts. The caller frees the instructions. */
struct listing {
    struct instruction *code;
    int length;
};

struct listing assemble_program(const struct program *program, int slot_count);

#endif
