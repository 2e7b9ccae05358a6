/* Runs the step of a scheme as a register program. It owns its code and registers, and needs the
 * scheme only while it is created.
 *
 * The step is laid down twice, with the old and the new state changing places, so that a long run
 * copies nothing between steps. */
#ifndef MACHINE_MACHINE_H
#define MACHINE_MACHINE_H

#include "machine/bytecode.h"
#include "machine/scheme.h"

/* Row n is at (origin + n*stride)/scale. With whole numbers over a power of ten, the division is
 * the only rounding, so a row is at the very double that its decimal time is read as. */
struct row_times {
    double origin, stride, scale;
};

struct machine {
    /* One for each node of the program, so the step and the time are at the numbers of their slots,
     * and the other inputs follow. */
    double *registers;
    int *register_of_slot; /* -1 for a slot that a step does not compute */
    union word *code[2];   /* for even and for odd steps */
    int length;            /* in instructions, as a measure of work */
    int *recorded[2];      /* the registers of time, variables and derived quantities */
    int width;
    int variables;
    /* Where OP_ADD_SCALED makes every new state and nothing else, as is usual with Euler's method,
     * machine_take_steps learns on its way whether a variable came out negative. */
    bool sees_negatives, saw_negative;
    /* By input function. It counts trial points, and the arm of an if that is not taken. */
    struct lookup_sides *sides_read;
};

struct machine *machine_create(const struct scheme *scheme);
void machine_free(struct machine *machine);
/* Computes every slot from the inputs, which stay as they are. */
void machine_run(struct machine *machine);
/* A slot that a step computes, as machine_run left it. */
double machine_value(const struct machine *machine, int slot);
/* All of them; NaN for those that a step does not compute. */
void machine_copy_slots(const struct machine *machine, int slot_count, double *slots);
/* For a plain scheme: takes `count` steps from `row`, at the given times. Writes `width` values for
 * each row that it leaves to `out`, unless that is NULL, and leaves the inputs at the row it
 * reaches. */
void machine_take_steps(struct machine *machine, struct row_times times, long row, long count,
                        double *out);

#endif
