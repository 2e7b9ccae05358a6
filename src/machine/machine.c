#include "machine/machine.h"

#include <math.h>
#include <stdlib.h>

#include "language/builtin_value.h"
#include "language/lookup.h"

/* Each instruction jumps straight to the next, by the labels as values of GCC and Clang. A switch
 * takes three jumps for each, and the jumps are most of the work. The empty asm stops the compiler
 * from merging the jumps again. */
#pragma GCC diagnostic ignored "-Wpedantic"
#define NEXT                                                                                       \
    r[at->result] = held;                                                                          \
    next = labels[(++at)->opcode];                                                                 \
    __asm__("" : "+r"(next) : "i"(__LINE__));                                                      \
    goto *next
#define PRODUCT2(of) (r[(of).a] * r[(of).b])
#define PRODUCT3(of) (PRODUCT2(of) * r[(of).c])
#define ADVANCE(rate)                                                                              \
    held = r[at[1].result] = (rate);                                                               \
    at += 2;                                                                                       \
    ADD_SCALED
#define ADD_SCALED                                                                                 \
    held = r[at->a] + r[at->b] * held;                                                             \
    lowest = lowest < held ? lowest : held;                                                        \
    NEXT

static double look_up(const struct machine *machine, const struct builtin *table, double x)
{
    machine->sides_read[table->lookup->index].at[lookup_side_of(table->lookup, x)] = true;
    return builtin_value(table, x, 0);
}

/* As machine_take_steps; but a count of 0 computes the slots once and moves nothing. Returns
 * whether an ADD_SCALED came out negative. */
static bool execute(const struct machine *machine, struct row_times times, long row, long count,
                    double *out)
{
    /* clang-format off */
    static const void *const labels[] = {
        [OP_LOAD] = &&load, [OP_SUM] = &&sum, [OP_DIFFERENCE] = &&difference,
        [OP_QUOTIENT] = &&quotient, [OP_PRODUCT2] = &&product2, [OP_PRODUCT3] = &&product3,
        [OP_ADD1] = &&add1, [OP_ADD2] = &&add2, [OP_ADD3] = &&add3, [OP_SUBTRACT1] = &&subtract1,
        [OP_SUBTRACT2] = &&subtract2, [OP_SUBTRACT3] = &&subtract3, [OP_MULTIPLY1] = &&multiply1,
        [OP_MULTIPLY2] = &&multiply2, [OP_DIVIDE] = &&divide, [OP_SUBTRACT_FROM] = &&subtract_from,
        [OP_DIVIDE_INTO] = &&divide_into, [OP_ADD_SCALED] = &&add_scaled,
        [OP_SUBTRACT_SCALED] = &&subtract_scaled, [OP_NEGATE] = &&negate,
        [OP_CALL_ONE] = &&call_one, [OP_CALL_TWO] = &&call_two, [OP_SELECT] = &&choose,
        [OP_LOOKUP] = &&lookup, [OP_END] = &&end,
        [OP_ADVANCE] =
        &&advance_2_plus_2, &&advance_2_plus_3, &&advance_2_minus_2, &&advance_2_minus_3,
        &&advance_3_plus_2, &&advance_3_plus_3, &&advance_3_minus_2, &&advance_3_minus_3,
    };
    double *r = machine->registers, held = 0;
    const struct instruction *at = machine->code[0];
    const void *next;
    const int width = machine->width;
    double lowest = 0;
    const long last = row + count;
    int bank = 0;
    goto *labels[at->opcode];
load:              held = r[at->a]; NEXT;
sum:               held = r[at->a] + r[at->b]; NEXT;
difference:        held = r[at->a] - r[at->b]; NEXT;
quotient:          held = r[at->a] / r[at->b]; NEXT;
product2:          held = PRODUCT2(*at); NEXT;
product3:          held = PRODUCT3(*at); NEXT;
add1:              held += r[at->a]; NEXT;
add2:              held += PRODUCT2(*at); NEXT;
add3:              held += PRODUCT3(*at); NEXT;
subtract1:         held -= r[at->a]; NEXT;
subtract2:         held -= PRODUCT2(*at); NEXT;
subtract3:         held -= PRODUCT3(*at); NEXT;
multiply1:         held *= r[at->a]; NEXT;
multiply2:         held *= PRODUCT2(*at); NEXT;
divide:            held /= r[at->a]; NEXT;
subtract_from:     held = r[at->a] - held; NEXT;
divide_into:       held = r[at->a] / held; NEXT;
add_scaled:        ADD_SCALED;
subtract_scaled:   held = r[at->a] - r[at->b] * held; NEXT;
negate:            held = -held; NEXT;
call_one:          held = at->call.one(held); NEXT;
call_two:          held = at->call.two(held, r[at->a]); NEXT;
choose:            held = program_select(r[at->a], r[at->b], r[at->c]); NEXT;
lookup:            held = look_up(machine, at->call.table, held); NEXT;
advance_2_plus_2:  ADVANCE(PRODUCT2(at[0]) + PRODUCT2(at[1]));
advance_2_plus_3:  ADVANCE(PRODUCT2(at[0]) + PRODUCT3(at[1]));
advance_2_minus_2: ADVANCE(PRODUCT2(at[0]) - PRODUCT2(at[1]));
advance_2_minus_3: ADVANCE(PRODUCT2(at[0]) - PRODUCT3(at[1]));
advance_3_plus_2:  ADVANCE(PRODUCT3(at[0]) + PRODUCT2(at[1]));
advance_3_plus_3:  ADVANCE(PRODUCT3(at[0]) + PRODUCT3(at[1]));
advance_3_minus_2: ADVANCE(PRODUCT3(at[0]) - PRODUCT2(at[1]));
advance_3_minus_3: ADVANCE(PRODUCT3(at[0]) - PRODUCT3(at[1]));
    /* clang-format on */
end:
    if (row == last)
        return false;
    for (int i = 0; __builtin_expect(out != NULL, 0) && i < width; i++)
        *out++ = r[machine->recorded[bank][i]];
    r[SLOT_TIME] = (times.origin + (double)++row * times.stride) / times.scale;
    bank ^= 1;
    at = machine->code[bank];
    if (row < last)
        goto *labels[at->opcode];
    return lowest < 0;
}

static bool sees_negatives(const struct machine *machine, const struct scheme *scheme)
{
    int variable = 0;
    for (int i = 0; i < machine->length; i++) {
        const struct instruction *at = &machine->code[0][i];
        if (at->opcode == OP_ADD_SCALED &&
            (variable == machine->variables ||
             at->result != machine->register_of_slot[scheme_next(scheme, variable++)]))
            return false;
    }
    return variable == machine->variables;
}

/* Lays the step down again for odd rows, with each old state and its next changing registers. */
static void mirror(struct machine *machine, const struct scheme *scheme, int register_count)
{
    int *other = memory_alloc((size_t)register_count, sizeof *other);
    for (int i = 0; i < register_count; i++)
        other[i] = i;
    for (int i = 0; i < machine->variables; i++) {
        int old = scheme_state(scheme, 0, i),
            next = machine->register_of_slot[scheme_next(scheme, i)];
        other[old] = next;
        other[next] = old;
    }
    machine->code[1] = memory_alloc((size_t)machine->length, sizeof(struct instruction));
    for (int i = 0; i < machine->length; i++) {
        struct instruction from = machine->code[0][i];
        machine->code[1][i] = (struct instruction){from.opcode,   other[from.result], other[from.a],
                                                   other[from.b], other[from.c],      from.call};
    }
    for (int bank = 0; bank < 2; bank++)
        machine->recorded[bank] = memory_alloc((size_t)machine->width, sizeof(int));
    for (int i = 0; i < machine->width; i++) {
        machine->recorded[0][i] = machine->register_of_slot[SLOT_TIME + i];
        machine->recorded[1][i] = other[machine->recorded[0][i]];
    }
    free(other);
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
    machine->code[0] = listing.code;
    machine->length = listing.length;
    machine->register_of_slot = program.node_of_slot;
    program.node_of_slot = NULL;
    machine->sees_negatives = sees_negatives(machine, scheme);
    if (scheme_is_plain(scheme))
        mirror(machine, scheme, program.count);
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
    machine->saw_negative = execute(machine, times, row, count, out);
    double *r = machine->registers;
    /* After an odd number of steps the state is in the other bank. */
    for (int i = 1; (count & 1) && i <= machine->variables; i++)
        r[machine->recorded[0][i]] = r[machine->recorded[1][i]];
}
