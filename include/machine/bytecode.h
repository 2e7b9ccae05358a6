/* A listing packed for the machine to run. The caller frees the words.
 *
 * Most of the machine's time goes on fetching operands and on jumping between instructions. So one
 * routine does a chain: an arithmetic instruction, perhaps a second that goes on from it, and
 * perhaps a step, which is y + h times their result. There is a routine for every such chain.
 *
 * A word holds two fields of 32 bits, the low one first, so that one fetch brings both. A chain
 * starts on a word, with its routine. Then come the operands' registers, the result's if it is
 * read, and for a step those of y and of its result. Any other instruction has its routine, its
 * result and its operands, and then, as a word of its own, any function that it calls. */
#ifndef MACHINE_BYTECODE_H
#define MACHINE_BYTECODE_H

#include <stdint.h>

#include "machine/assemble.h"

/* What becomes of a chain's result, besides staying in the accumulator. */
enum chain_ending { CHAIN_PASS, CHAIN_STORE, CHAIN_STEP, CHAIN_ENDINGS };

/* OP_NEGATE, the first that is not arithmetic, stands for no second instruction. */
#define BYTECODE_CHAIN(first, second, ending)                                                      \
    (OP_COUNT + CHAIN_ENDINGS * ((first) * (OP_NEGATE + 1 - OP_ADD1) + (second)-OP_ADD1) + (ending))

/* How many registers an instruction reads. It is a macro, so that the machine has it as a constant.
 */
#define BYTECODE_OPERANDS(op)                                                                      \
    (3 * ((op) == OP_PRODUCT3 || (op) == OP_ADD3 || (op) == OP_SUBTRACT3 || (op) == OP_SELECT) +   \
     2 * ((op) == OP_SUM || (op) == OP_DIFFERENCE || (op) == OP_QUOTIENT || (op) == OP_PRODUCT2 || \
          (op) == OP_ADD2 || (op) == OP_SUBTRACT2 || (op) == OP_MULTIPLY2 ||                       \
          (op) == OP_ADD_SCALED || (op) == OP_SUBTRACT_SCALED) +                                   \
     ((op) == OP_LOAD || (op) == OP_ADD1 || (op) == OP_SUBTRACT1 || (op) == OP_MULTIPLY1 ||        \
      (op) == OP_DIVIDE || (op) == OP_SUBTRACT_FROM || (op) == OP_DIVIDE_INTO ||                   \
      (op) == OP_CALL_TWO))

union word {
    uint64_t fields;
    union callee call;
};

/* Each node's register is `places[node]`. `routines` is by opcode, or by BYTECODE_CHAIN. */
union word *bytecode_pack(const struct listing *listing, const struct program *program,
                          int slot_count, const int *places, const int32_t *routines);

#endif
