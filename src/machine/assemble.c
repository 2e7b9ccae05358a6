#include "machine/assemble.h"

#include <stdlib.h>

/* Results that are only passed on go to the register of the row's number, which nothing reads. */
enum { UNREAD = SLOT_ROW };

/* A product is computed inside each sum or product that uses it: two multiplications take less
 * time than a trip through a register. */
struct assembler {
    const struct node *nodes;
    bool *stored; /* which nodes something reads from their registers */
    struct listing out;
    int held; /* the node in the accumulator */
};

static bool is_product(const struct assembler *assembler, int node)
{
    return assembler->nodes[node].operation == OPERATION_MULTIPLY;
}

static bool has_term(const struct assembler *assembler, const struct node *node)
{
    return (node->operation == OPERATION_ADD || node->operation == OPERATION_SUBTRACT) &&
           is_product(assembler, node->b);
}

/* Puts a product's two or three factors in a, b and c, and returns how many there are. */
static int take_factors(const struct assembler *assembler, const struct node *product,
                        struct instruction *out)
{
    bool left = is_product(assembler, product->a);
    if (!left && !is_product(assembler, product->b)) {
        *out = (struct instruction){.a = product->a, .b = product->b};
        return 2;
    }
    const struct node *inner = &assembler->nodes[left ? product->a : product->b];
    *out = (struct instruction){.a = inner->a, .b = inner->b, .c = left ? product->b : product->a};
    return 3;
}

/* Marks the registers that computing a node reads. */
static void store_operands(struct assembler *assembler, int index)
{
    const struct node *node = &assembler->nodes[index];
    struct instruction reads = {.a = node->a, .b = node->b, .c = node->c};
    if (is_product(assembler, index)) {
        take_factors(assembler, node, &reads);
    } else if (has_term(assembler, node)) {
        take_factors(assembler, &assembler->nodes[node->b], &reads);
        if (is_product(assembler, node->a))
            store_operands(assembler, node->a);
        else
            assembler->stored[node->a] = true;
    }
    assembler->stored[reads.a] = assembler->stored[reads.b] = assembler->stored[reads.c] = true;
}

static void emit(struct assembler *assembler, struct instruction instruction)
{
    struct listing *out = &assembler->out;
    out->code = memory_grow(out->code, (size_t)out->length, sizeof instruction);
    out->code[out->length++] = instruction;
    assembler->held = instruction.result;
}

static void load(struct assembler *assembler, int node)
{
    if (assembler->held != node)
        emit(assembler, (struct instruction){.opcode = OP_LOAD, .result = UNREAD, .a = node});
}

static struct instruction for_product(const struct assembler *assembler, const struct node *node)
{
    struct instruction out = {0};
    int held = assembler->held;
    if (take_factors(assembler, node, &out) == 3) {
        out.opcode = out.c == held ? OP_MULTIPLY2 : OP_PRODUCT3;
    } else if (out.a == held || out.b == held) {
        out.opcode = OP_MULTIPLY1;
        out.a = out.a == held ? out.b : out.a;
    } else {
        out.opcode = OP_PRODUCT2;
    }
    return out;
}

static struct instruction for_term(struct assembler *assembler, const struct node *node)
{
    struct instruction out = {0};
    bool adds = node->operation == OPERATION_ADD;
    int held = assembler->held, factors = take_factors(assembler, &assembler->nodes[node->b], &out);
    if (is_product(assembler, node->a)) {
        struct instruction first = for_product(assembler, &assembler->nodes[node->a]);
        first.result = UNREAD;
        emit(assembler, first);
    } else if (factors == 2 && node->a != held && (out.a == held || out.b == held)) {
        return (struct instruction){.opcode = adds ? OP_ADD_SCALED : OP_SUBTRACT_SCALED,
                                    .a = node->a,
                                    .b = out.a == held ? out.b : out.a};
    } else {
        load(assembler, node->a);
    }
    out.opcode = (enum opcode)((adds ? OP_ADD1 : OP_SUBTRACT1) + factors - 1);
    return out;
}

static struct instruction for_pair(const struct assembler *assembler, const struct node *node)
{
    static const struct {
        enum opcode left_held, right_held, neither;
    } forms[] = {
        [OPERATION_ADD] = {OP_ADD1, OP_ADD1, OP_SUM},
        [OPERATION_SUBTRACT] = {OP_SUBTRACT1, OP_SUBTRACT_FROM, OP_DIFFERENCE},
        [OPERATION_DIVIDE] = {OP_DIVIDE, OP_DIVIDE_INTO, OP_QUOTIENT},
    };
    if (node->a == assembler->held)
        return (struct instruction){.opcode = forms[node->operation].left_held, .a = node->b};
    if (node->b == assembler->held)
        return (struct instruction){.opcode = forms[node->operation].right_held, .a = node->a};
    return (struct instruction){
        .opcode = forms[node->operation].neither, .a = node->a, .b = node->b};
}

static struct instruction choose(struct assembler *assembler, const struct node *node)
{
    switch (node->operation) {
    case OPERATION_MULTIPLY:
        return for_product(assembler, node);
    case OPERATION_NEGATE:
        load(assembler, node->a);
        return (struct instruction){.opcode = OP_NEGATE};
    case OPERATION_CALL_ONE:
        load(assembler, node->a);
        return (struct instruction){.opcode = OP_CALL_ONE, .call.one = node->one};
    case OPERATION_CALL_TWO:
        load(assembler, node->a);
        return (struct instruction){.opcode = OP_CALL_TWO, .a = node->b, .call.two = node->two};
    case OPERATION_LOOKUP:
        load(assembler, node->a);
        return (struct instruction){.opcode = OP_LOOKUP, .call.table = node->builtin};
    case OPERATION_SELECT:
        return (struct instruction){.opcode = OP_SELECT, .a = node->a, .b = node->b, .c = node->c};
    default:
        return has_term(assembler, node) ? for_term(assembler, node) : for_pair(assembler, node);
    }
}

struct listing assemble_program(const struct program *program, int slot_count)
{
    size_t count = (size_t)program->count;
    struct assembler assembler = {
        .nodes = program->nodes, .stored = memory_alloc(count, sizeof(bool)), .held = -1};
    for (int slot = 0; slot < slot_count; slot++) {
        if (program->node_of_slot[slot] >= 0)
            assembler.stored[program->node_of_slot[slot]] = true;
    }
    for (int i = program->count - 1; i >= 0; i--) {
        if (assembler.stored[i])
            store_operands(&assembler, i);
    }
    for (int i = 0; i < program->count; i++) {
        if (program->nodes[i].operation <= OPERATION_CONSTANT || !assembler.stored[i])
            continue;
        struct instruction instruction = choose(&assembler, &program->nodes[i]);
        instruction.result = i;
        emit(&assembler, instruction);
    }
    emit(&assembler, (struct instruction){.opcode = OP_END});
    free(assembler.stored);

    return assembler.out;
}
