#include "machine/machine.h"

#include <math.h>
#include <stdlib.h>

#include "language/expr/builtin_value.h"
#include "language/expr/lookup.h"

/* The interpreter is threaded code with superinstructions. Threaded code: a program holds the
 * places of its routines, and each routine jumps straight to the next, by the labels as values of
 * GCC and Clang. A switch takes three jumps for each. Superinstructions (the chains of bytecode.h):
 * one routine does up to three instructions. Macros write a routine for every such chain.
 *
 * Take Euler's method for y' = a*y - b. program.c gives the step register 1, y 3, a 4, b 6, the
 * slope 7 and the next y 9. assemble.c lists these instructions, with `held` as the accumulator:
 *
 *     PRODUCT2 4 3       held = r[4] * r[3]
 *     SUBTRACT1 6        held = held - r[6], kept in r[7]
 *     ADD_SCALED 3 1     held = r[3] + r[1] * held, kept in r[9]
 *     END
 *
 * bytecode.c makes the first three one chain, whose ending is a step. Its fields, two to a word,
 * are
 *
 *     (PRODUCT2_THEN_SUBTRACT1_STEP, 4) (3, 6) (7, 3) (9, unused) and then (end, unused)
 *
 * R(k) is the register that field k names. With its constants worked out, and R left as it is,
 * ROUTINE(PRODUCT2, SUBTRACT1, STEP) expands to
 *
 *     PRODUCT2_THEN_SUBTRACT1_STEP:
 *         held = R(1) * R(2);                                       a*y
 *         held = held - R(3);                                       less b
 *         R(4) = held;                                              the slope
 *         R(6) = held = keep_lowest(&lowest, R(5) + step * held);   the next y
 *         head = (at += 4)->fields;                                 the next routine's first word
 *         if ((int32_t)head == 0) goto end;
 *         goto *((const char *)&&end + (int32_t)head);
 *
 * The empty asm before each jump stops the compiler from merging the jumps again. */
#pragma GCC diagnostic ignored "-Wpedantic"
#define FETCH(field_count) head = (at += ((field_count) + 1) / 2)->fields
#define JUMP                                                                                       \
    __asm__("" : "+r"(head) : "i"(__COUNTER__));                                                   \
    goto *((const char *)&&end + (int32_t)head)
#define NEXT(field_count)                                                                          \
    FETCH(field_count);                                                                            \
    JUMP
/* A routine is known by its distance from that of OP_END. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a label cannot stand in brackets */
#define PLACE(label) (int32_t)((const char *)&&label - (const char *)&&end)

#define R(k) r[(uint32_t)(((k) < 2 ? head : at[(k) / 2].fields) >> (k) % 2 * 32)]

/* What each instruction leaves in the accumulator, given the place of its first operand. */
#define VALUE_LOAD(k) R(k)
#define VALUE_SUM(k) (R(k) + R((k) + 1))
#define VALUE_DIFFERENCE(k) (R(k) - R((k) + 1))
#define VALUE_QUOTIENT(k) (R(k) / R((k) + 1))
#define VALUE_PRODUCT2(k) (R(k) * R((k) + 1))
#define VALUE_PRODUCT3(k) (VALUE_PRODUCT2(k) * R((k) + 2))
#define VALUE_ADD1(k) (held + R(k))
#define VALUE_ADD2(k) (held + VALUE_PRODUCT2(k))
#define VALUE_ADD3(k) (held + VALUE_PRODUCT3(k))
#define VALUE_SUBTRACT1(k) (held - R(k))
#define VALUE_SUBTRACT2(k) (held - VALUE_PRODUCT2(k))
#define VALUE_SUBTRACT3(k) (held - VALUE_PRODUCT3(k))
#define VALUE_MULTIPLY1(k) (held * R(k))
#define VALUE_MULTIPLY2(k) (held * VALUE_PRODUCT2(k))
#define VALUE_DIVIDE(k) (held / R(k))
#define VALUE_SUBTRACT_FROM(k) (R(k) - held)
#define VALUE_DIVIDE_INTO(k) (R(k) / held)
#define VALUE_ADD_SCALED(k) keep_lowest(&lowest, R(k) + R((k) + 1) * held)
#define VALUE_SUBTRACT_SCALED(k) (R(k) - R((k) + 1) * held)
#define VALUE_NEGATE(k) held /* as in BYTECODE_CHAIN, for no second instruction */

/* A macro cannot expand within itself, so the two lists are written out. */
/* clang-format off */
#ifdef __clang_analyzer__
/* Its time grows with the square of the number of routines, which are all of one make. */
#define EACH_FIRST(X) X(PRODUCT3)
#define EACH_SECOND(X, first) X(first, ADD_SCALED)
#else
#define EACH_FIRST(X) \
    X(LOAD) X(SUM) X(DIFFERENCE) X(QUOTIENT) X(PRODUCT2) X(PRODUCT3) X(ADD1) X(ADD2) X(ADD3) \
    X(SUBTRACT1) X(SUBTRACT2) X(SUBTRACT3) X(MULTIPLY1) X(MULTIPLY2) X(DIVIDE) X(SUBTRACT_FROM) \
    X(DIVIDE_INTO) X(ADD_SCALED) X(SUBTRACT_SCALED)
#define EACH_SECOND(X, first) \
    X(first, ADD1) X(first, ADD2) X(first, ADD3) X(first, SUBTRACT1) X(first, SUBTRACT2) \
    X(first, SUBTRACT3) X(first, MULTIPLY1) X(first, MULTIPLY2) X(first, DIVIDE) \
    X(first, SUBTRACT_FROM) X(first, DIVIDE_INTO) X(first, ADD_SCALED) \
    X(first, SUBTRACT_SCALED) X(first, NEGATE)
#endif

/* The fields of the routine and the operands. */
#define LENGTH(first, second) (1 + BYTECODE_OPERANDS(OP_##first) + BYTECODE_OPERANDS(OP_##second))
#define COMPUTE(first, second) \
    held = VALUE_##first(1); \
    held = VALUE_##second(1 + BYTECODE_OPERANDS(OP_##first))
#define END_PASS(k) NEXT(k)
#define END_STORE(k) R(k) = held; NEXT((k) + 1)
/* A jump with several targets is slower than a test, and a step is nearly always what comes last. */
#define END_STEP(k) \
    R(k) = held; \
    R((k) + 2) = held = keep_lowest(&lowest, R((k) + 1) + step * held); \
    FETCH((k) + 3); \
    if ((int32_t)head == 0) goto end; \
    JUMP
#define ROUTINE(first, second, ending) \
    first##_THEN_##second##_##ending: COMPUTE(first, second); END_##ending(LENGTH(first, second));
#define LABEL(first, second, ending) \
    [BYTECODE_CHAIN(OP_##first, OP_##second, CHAIN_##ending)] = PLACE(first##_THEN_##second##_##ending),
#define EACH_ENDING(X, first, second) X(first, second, PASS) X(first, second, STORE) X(first, second, STEP)
#define CHAIN(first, second) EACH_ENDING(ROUTINE, first, second)
#define CHAIN_LABELS(first, second) EACH_ENDING(LABEL, first, second)
#define CHAINS_FROM(first) EACH_SECOND(CHAIN, first)
#define LABELS_FROM(first) EACH_SECOND(CHAIN_LABELS, first)
/* clang-format on */

static inline double keep_lowest(double *lowest, double value)
{
    *lowest = *lowest < value ? *lowest : value;
    return value;
}

static double look_up(const struct machine *machine, const struct builtin *table, double x)
{
    machine->sides_read[table->lookup->index].at[lookup_side_of(table->lookup, x)] = true;
    return builtin_value(table, x, 0);
}

/* As machine_take_steps; but a count of 0 computes the slots once and moves nothing. With no
 * machine it only returns its routines, whose addresses cannot be taken from outside. */
static const int32_t *execute(struct machine *machine, struct row_times times, long row, long count,
                              double *out)
{
    /* clang-format off */
    static const int32_t routines[] = {
        [OP_NEGATE] = PLACE(negate), [OP_CALL_ONE] = PLACE(call_one), [OP_CALL_TWO] = PLACE(call_two),
        [OP_SELECT] = PLACE(choose), [OP_LOOKUP] = PLACE(lookup), [OP_END] = PLACE(end), EACH_FIRST(LABELS_FROM)
    };
    if (!machine)
        return routines;
    double *r = machine->registers, held = 0;
    const double step = r[SLOT_STEP];
    const union word *at = machine->code[0];
    uint64_t head; /* the first word at `at` */
    const int width = machine->width;
    double lowest = 0;
    const long last = row + count;
    int bank = 0;
    NEXT(0);
    EACH_FIRST(CHAINS_FROM)
negate:   R(1) = held = -held; NEXT(2);
call_one: R(1) = held = at[1].call.one(held); NEXT(4);
call_two: R(1) = held = at[2].call.two(held, R(2)); NEXT(6);
choose:   R(1) = held = program_select(R(2), R(3), R(4)); NEXT(5);
lookup:   R(1) = held = look_up(machine, at[1].call.table, held); NEXT(4);
    /* clang-format on */
end:
    if (row == last)
        return NULL;
    for (int i = 0; __builtin_expect(out != NULL, 0) && i < width; i++)
        *out++ = r[machine->recorded[bank][i]];
    r[SLOT_TIME] = (times.origin + (double)++row * times.stride) / times.scale;
    bank ^= 1;
    at = machine->code[bank];
    if (row < last) {
        NEXT(0);
    }
    machine->saw_negative = lowest < 0;
    return NULL;
}

static bool sees_negatives(const struct machine *machine, const struct scheme *scheme,
                           const struct listing *listing)
{
    int variable = 0;
    for (int i = 0; i < machine->length; i++) {
        const struct instruction *at = &listing->code[i];
        if (at->opcode == OP_ADD_SCALED &&
            (variable == machine->variables ||
             at->result != machine->register_of_slot[scheme_next(scheme, variable++)]))
            return false;
    }
    return variable == machine->variables;
}

/* For odd rows, each old state and its next change registers. */
static void mirror(struct machine *machine, const struct scheme *scheme, int *other)
{
    for (int i = 0; i < machine->variables; i++) {
        int old = scheme_state(scheme, 0, i),
            next = machine->register_of_slot[scheme_next(scheme, i)];
        other[old] = next;
        other[next] = old;
    }
    for (int bank = 0; bank < 2; bank++)
        machine->recorded[bank] = memory_alloc((size_t)machine->width, sizeof(int));
    for (int i = 0; i < machine->width; i++) {
        machine->recorded[0][i] = machine->register_of_slot[SLOT_TIME + i];
        machine->recorded[1][i] = other[machine->recorded[0][i]];
    }
}

struct machine *machine_create(const struct scheme *scheme)
{
    struct program program = program_compile(scheme);
    struct machine *machine = memory_alloc(1, sizeof *machine);
    machine->registers = memory_alloc((size_t)program.count, sizeof(double));
    machine->sides_read =
        memory_alloc((size_t)scheme->model->lookup_count, sizeof *machine->sides_read);
    machine->variables = scheme->model->variable_count;
    machine->width = 1 + machine->variables + scheme->model->derived_count;
    for (int i = 0; i < program.count; i++)
        machine->registers[i] = program.nodes[i].constant;
    struct listing listing = assemble_program(&program, scheme->slot_count);
    const int32_t *routines = execute(NULL, (struct row_times){0}, 0, 0, NULL);
    int *places = memory_alloc((size_t)program.count, sizeof *places);
    for (int i = 0; i < program.count; i++)
        places[i] = i;
    machine->code[0] = bytecode_pack(&listing, &program, scheme->slot_count, places, routines);
    machine->length = listing.length;
    machine->register_of_slot = program.node_of_slot;
    machine->sees_negatives = sees_negatives(machine, scheme, &listing);
    if (scheme_is_plain(scheme)) {
        mirror(machine, scheme, places);
        machine->code[1] = bytecode_pack(&listing, &program, scheme->slot_count, places, routines);
    }
    free(places);
    free(listing.code);
    program.node_of_slot = NULL;
    program_free(&program);
    return machine;
}

void machine_free(struct machine *machine)
{
    if (!machine)
        return;
    for (int bank = 0; bank < 2; bank++) {
        free(machine->code[bank]);
        free(machine->recorded[bank]);
    }
    free(machine->registers);
    free(machine->sides_read);
    free(machine->register_of_slot);
    free(machine);
}

void machine_run(struct machine *machine)
{
    execute(machine, (struct row_times){0}, 0, 0, NULL);
}

double machine_value(const struct machine *machine, int slot)
{
    return machine->registers[machine->register_of_slot[slot]];
}

void machine_copy_slots(const struct machine *machine, int slot_count, double *slots)
{
    for (int slot = 0; slot < slot_count; slot++)
        slots[slot] = machine->register_of_slot[slot] < 0 ? NAN : machine_value(machine, slot);
}

void machine_take_steps(struct machine *machine, struct row_times times, long row, long count,
                        double *out)
{
    execute(machine, times, row, count, out);
    double *r = machine->registers;
    /* After an odd number of steps the state is in the other bank. */
    for (int i = 1; (count & 1) && i <= machine->variables; i++)
        r[machine->recorded[0][i]] = r[machine->recorded[1][i]];
}
