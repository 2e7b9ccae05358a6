#include "machine/bytecode.h"

#include <stdlib.h>

/* A chain's routine, six operands and three more registers; or a call's fields and its address. */
enum { MOST_WORDS = 5 };

struct packer {
    const int *places;
    const int32_t *routines;
    union word *words;
    size_t fields; /* so far, in half words */
};

static int operand(const struct instruction *instruction, int index)
{
    const int operands[] = {instruction->a, instruction->b, instruction->c};
    return operands[index];
}

static void add_field(struct packer *packer, int32_t field)
{
    packer->words[packer->fields / 2].fields |= (uint64_t)(uint32_t)field
                                                << packer->fields % 2 * 32;
    packer->fields++;
}

static void add_routine(struct packer *packer, int routine)
{
    add_field(packer, packer->routines[routine]);
}

static void add_register(struct packer *packer, int node)
{
    add_field(packer, packer->places[node]);
}

static void add_operands(struct packer *packer, const struct instruction *instruction)
{
    for (int i = 0; i < BYTECODE_OPERANDS(instruction->opcode); i++)
        add_register(packer, operand(instruction, i));
}

static void end_word(struct packer *packer)
{
    packer->fields += packer->fields % 2;
}

/* By node: whether its register is read, by an instruction or as a slot. The caller frees them. */
static bool *find_read(const struct listing *listing, const struct program *program, int slot_count)
{
    bool *read = memory_alloc((size_t)program->count, sizeof *read);
    for (const struct instruction *at = listing->code; at->opcode != OP_END; at++) {
        for (int i = 0; i < BYTECODE_OPERANDS(at->opcode); i++)
            read[operand(at, i)] = true;
    }
    for (int slot = SLOT_ROW + 1; slot < slot_count; slot++) {
        if (program->node_of_slot[slot] >= 0)
            read[program->node_of_slot[slot]] = true;
    }
    return read;
}

static bool is_step(const struct instruction *instruction)
{
    return instruction->opcode == OP_ADD_SCALED && instruction->b == SLOT_STEP;
}

/* Returns the instruction after the chain. */
static const struct instruction *add_chain(struct packer *packer, const struct instruction *first,
                                           const bool *read)
{
    bool pair = !read[first->result] && first[1].opcode >= OP_ADD1 && first[1].opcode < OP_NEGATE &&
                !is_step(&first[1]);
    const struct instruction *last = first + pair;
    bool steps = is_step(&last[1]);
    enum chain_ending ending = read[last->result] ? CHAIN_STORE : CHAIN_PASS;
    if (steps)
        ending = CHAIN_STEP;
    add_routine(packer, BYTECODE_CHAIN((int)first->opcode, pair ? (int)last->opcode : OP_NEGATE,
                                       (int)ending));
    add_operands(packer, first);
    if (pair)
        add_operands(packer, last);
    if (ending != CHAIN_PASS)
        add_register(packer, last->result);
    if (steps) {
        add_register(packer, last[1].a);
        add_register(packer, last[1].result);
    }
    end_word(packer);
    return last + 1 + steps;
}

static void add_alone(struct packer *packer, const struct instruction *instruction)
{
    add_routine(packer, (int)instruction->opcode);
    add_register(packer, instruction->result);
    add_operands(packer, instruction);
    end_word(packer);
    enum opcode opcode = instruction->opcode;
    if (opcode == OP_CALL_ONE || opcode == OP_CALL_TWO || opcode == OP_LOOKUP) {
        packer->words[packer->fields / 2].call = instruction->call;
        packer->fields += 2;
    }
}

union word *bytecode_pack(const struct listing *listing, const struct program *program,
                          int slot_count, const int *places, const int32_t *routines)
{
    struct packer packer = {places, routines,
                            memory_alloc((size_t)listing->length * MOST_WORDS, sizeof(union word)),
                            0};
    bool *read = find_read(listing, program, slot_count);
    for (const struct instruction *at = listing->code; at < listing->code + listing->length;) {
        if (at->opcode < OP_NEGATE)
            at = add_chain(&packer, at, read);
        else
            add_alone(&packer, at++);
    }
    free(read);
    return packer.words;
}
