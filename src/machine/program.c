#include "machine/program.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "language/expr/builtin_value.h"

struct compiler {
    const struct scheme *scheme;
    struct program program;
    int *table; /* nodes by hash; 0 is empty, since node 0 is an input and never looked up */
    size_t capacity;
    int stage;
    bool as_typed;
};

double program_select(double test, double a, double b)
{
    /* A test must not swallow a NaN, or a run would go on past a domain error. */
    if (isnan(test))
        return test;
    return test != 0 ? a : b;
}

static uint64_t bits_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static const struct builtin *lookup_of(const struct node *node)
{
    return node->operation == OPERATION_LOOKUP ? node->builtin : NULL;
}

static int *place_of(const struct compiler *compiler, const struct node *node)
{
    const uint64_t parts[] = {node->operation, (uint64_t)node->a, (uint64_t)node->b,
                              (uint64_t)node->c, bits_of(node->constant)};
    uint64_t hash = 0;
    /* The multiplier is 2^64 over the golden ratio, as in Knuth's hashing. */
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        hash = (hash ^ parts[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    for (;; hash++) {
        int *place = &compiler->table[hash & (compiler->capacity - 1)];
        const struct node *other = &compiler->program.nodes[*place];
        if (!*place ||
            (other->operation == node->operation && other->a == node->a && other->b == node->b &&
             other->c == node->c && other->one == node->one && other->two == node->two &&
             lookup_of(other) == lookup_of(node) && bits_of(other->constant) == parts[4]))
            return place;
    }
}

static int append(struct program *program, struct node node)
{
    program->nodes = memory_grow(program->nodes, (size_t)program->count, sizeof node);
    program->nodes[program->count] = node;
    return program->count++;
}

static int intern(struct compiler *compiler, struct node node)
{
    struct program *program = &compiler->program;
    if (2 * (size_t)program->count >= compiler->capacity) {
        while (4 * (size_t)program->count > compiler->capacity)
            compiler->capacity = compiler->capacity ? 2 * compiler->capacity : 64;
        free(compiler->table);
        compiler->table = memory_alloc(compiler->capacity, sizeof *compiler->table);
        for (int i = 0; i < program->count; i++) {
            if (program->nodes[i].operation != OPERATION_INPUT)
                *place_of(compiler, &program->nodes[i]) = i;
        }
    }
    int *place = place_of(compiler, &node);
    if (!*place)
        *place = append(program, node);
    return *place;
}

static int constant(struct compiler *compiler, double value)
{
    return intern(compiler, (struct node){.operation = OPERATION_CONSTANT, .constant = value});
}

double program_apply(const struct node *node, double a, double b, double c)
{
    switch (node->operation) {
    case OPERATION_ADD:
        return a + b;
    case OPERATION_SUBTRACT:
        return a - b;
    case OPERATION_MULTIPLY:
        return a * b;
    case OPERATION_DIVIDE:
        return a / b;
    case OPERATION_NEGATE:
        return -a;
    case OPERATION_CALL_ONE:
        return node->one(a);
    case OPERATION_CALL_TWO:
        return node->two(a, b);
    case OPERATION_LOOKUP:
        return builtin_value(node->builtin, a, 0);
    default:
        return program_select(a, b, c);
    }
}

static int apply(struct compiler *compiler, struct node node, int operands)
{
    const struct node *nodes = compiler->program.nodes;
    assert(nodes); /* the inputs come first */
    const int inputs[] = {node.a, node.b, node.c};
    for (int i = 0; i < operands; i++) {
        if (nodes[inputs[i]].operation != OPERATION_CONSTANT)
            return intern(compiler, node);
    }
    return constant(compiler, program_apply(&node, nodes[node.a].constant, nodes[node.b].constant,
                                            nodes[node.c].constant));
}

static int compile(struct compiler *compiler, const struct expr *expr, const int *arguments);

/* Sums, products, powers and functions of two or more arguments all work from the left. */
static struct node joining(const struct expr *expr, bool inverse, int a, int b)
{
    struct node node = {.operation = OPERATION_CALL_TWO, .a = a, .b = b};

    if (expr->kind == EXPR_SUM)
        node.operation = inverse ? OPERATION_SUBTRACT : OPERATION_ADD;
    else if (expr->kind == EXPR_PRODUCT)
        node.operation = inverse ? OPERATION_DIVIDE : OPERATION_MULTIPLY;
    else
        node.two = expr->builtin ? expr->builtin->two : builtin_power;
    node.builtin = expr->builtin;
    return node;
}

static int compile_operation(struct compiler *compiler, const struct expr *expr,
                             const int *arguments)
{
    struct node node = {.a = compile(compiler, expr->first, arguments)};
    const struct expr *second = expr->first->next;
    if (!second) {
        node.operation = OPERATION_NEGATE;
        if (expr->kind == EXPR_BUILTIN) {
            node.operation = expr->builtin->lookup ? OPERATION_LOOKUP : OPERATION_CALL_ONE;
            node.one = expr->builtin->one;
        }
        node.builtin = expr->builtin;
        return apply(compiler, node, 1);
    }
    if (expr->kind == EXPR_BUILTIN && expr->builtin->kind == BUILTIN_IF) {
        node.operation = OPERATION_SELECT;
        node.b = compile(compiler, second, arguments);
        node.c = compile(compiler, second->next, arguments);
        return apply(compiler, node, 3);
    }
    int result = node.a;
    for (; second; second = second->next) {
        int right = compile(compiler, second, arguments);
        result = apply(compiler, joining(expr, second->inverse, result, right), 2);
    }
    return result;
}

static int compile_call(struct compiler *compiler, const struct expr *expr, const int *arguments)
{
    int passed[EXPR_MOST_ARGUMENTS] = {0}, count = 0;
    for (const struct expr *operand = expr->first; operand; operand = operand->next)
        passed[count++] = compile(compiler, operand, arguments);
    return compile(compiler, compiler->scheme->model->symbols[expr->index].definition->expr,
                   passed);
}

static int compile_constant(struct compiler *compiler, int symbol)
{
    int *inputs = compiler->program.node_of_constant;
    if (!inputs)
        return constant(compiler, compiler->scheme->constants[symbol].value);
    if (!inputs[symbol])
        inputs[symbol] = append(&compiler->program, (struct node){0});
    return inputs[symbol];
}

static int compile_node(struct compiler *compiler, const struct expr *expr, const int *arguments)
{
    if (expr->kind == EXPR_CALL)
        return compile_call(compiler, expr, arguments);
    if (expr->first)
        return compile_operation(compiler, expr, arguments);
    if (expr->kind == EXPR_ARGUMENT)
        return arguments[expr->index];
    if (expr->kind == EXPR_NUMBER || expr->kind == EXPR_BUILTIN)
        return constant(compiler, expr->builtin ? expr->builtin->constant : expr->number);
    int slot = scheme_resolve(compiler->scheme, expr, compiler->stage);
    return slot >= 0 ? compiler->program.node_of_slot[slot]
                     : compile_constant(compiler, expr->index);
}

static int compile(struct compiler *compiler, const struct expr *expr, const int *arguments)
{
    if (!expr->computed)
        return compile_node(compiler, expr, arguments);
    if (!compiler->as_typed)
        return compile(compiler, expr->computed, arguments);
    /* A switch on constants is decided here and now, and must be decided as in the table. */
    int node = compile_node(compiler, expr, arguments);
    if (compiler->program.nodes[node].operation != OPERATION_CONSTANT)
        return node;
    return compile(compiler, expr->computed, arguments);
}

static struct program compile_scheme(const struct scheme *scheme, bool as_typed, bool general)
{
    static const int no_arguments[EXPR_MOST_ARGUMENTS];
    struct compiler compiler = {.scheme = scheme, .as_typed = as_typed};
    int *node_of_slot = memory_alloc((size_t)scheme->slot_count, sizeof *node_of_slot);
    compiler.program.node_of_slot = node_of_slot;
    if (general)
        compiler.program.node_of_constant =
            memory_alloc((size_t)scheme->model->symbol_count, sizeof(int));
    for (int slot = 0; slot <= SLOT_TIME; slot++)
        node_of_slot[slot] = append(&compiler.program, (struct node){0});
    for (int slot = SLOT_TIME + 1; slot < scheme->slot_count; slot++)
        node_of_slot[slot] = -1;
    for (int i = 0; i < scheme->model->variable_count; i++)
        node_of_slot[scheme->arrivals[i]] = append(&compiler.program, (struct node){0});
    for (int i = 0; i < scheme->carry_count; i++)
        node_of_slot[scheme->carries[i].slot] =
            append(&compiler.program, (struct node){.constant = scheme->carries[i].first});
    for (int i = 0; i < scheme->order_count; i++) {
        const struct slot *slot = &scheme->slots[scheme->order[i]];
        compiler.stage = slot->stage;
        node_of_slot[scheme->order[i]] = compile(&compiler, slot->expr, no_arguments);
    }
    free(compiler.table);
    return compiler.program;
}

struct program program_compile(const struct scheme *scheme)
{
    return compile_scheme(scheme, false, false);
}

struct program program_compile_as_typed(const struct scheme *scheme)
{
    return compile_scheme(scheme, true, false);
}

struct program program_compile_general(const struct scheme *scheme)
{
    return compile_scheme(scheme, false, true);
}

void program_free(struct program *program)
{
    free(program->nodes);
    free(program->node_of_slot);
    free(program->node_of_constant);
}
