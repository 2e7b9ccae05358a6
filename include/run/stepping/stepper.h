/* A position in a run, and the means to move it on. It borrows the problem, the scheme and the
 * plan. */
#ifndef RUN_STEPPING_STEPPER_H
#define RUN_STEPPING_STEPPER_H

#include <stdint.h>

#include "machine/machine.h"
#include "run/problem/problem.h"
#include "run/stepping/implicit_solver.h"
#include "run/stepping/step_limit.h"

struct stepper {
    const struct problem *problem;
    const struct scheme *scheme;
    const struct plan *plan;
    struct machine *machine;
    struct step_limit *limit;       /* of an adaptive method, where it needs one */
    struct adaptive_events *events; /* likewise */
    struct implicit_solver *solver; /* of an implicit method */
    long row;
    double proposal; /* the size that an adaptive method tries next; 0 before its first step */
    /* Set by stepper_evaluate: */
    bool evaluated;
    bool stopped; /* the condition to stop holds, so this row is the last */
    bool stalled; /* an adaptive step shrank to nothing */
    double next_time, next_proposal;
    enum newton_failure unsolved;
    int64_t attempts; /* so far: adaptive steps tried, or evaluations by Newton's method */
    /* What a spreadsheet would need to have solved the implicit steps so far. */
    int most_newton_rounds;
    bool newton_needed_help;
    double *slots;
};

struct stepper *stepper_create(const struct problem *problem, const struct scheme *scheme,
                               const struct plan *plan);
void stepper_free(struct stepper *stepper);

/* A position is all that stepping on depends on: these two, the state, and the carries. */
enum { POSITION_PROPOSAL, POSITION_TIME };
size_t stepper_position_size(const struct stepper *stepper);
void stepper_save(const struct stepper *stepper, double *position);
void stepper_restore(struct stepper *stepper, long row, const double *position);

double stepper_time(const struct stepper *stepper);
/* An event that is set off without end in the current row, or -1. */
int stepper_endless_event(const struct stepper *stepper);
/* At the end of its plan, whatever the stop may say. */
bool stepper_at_end(const struct stepper *stepper);
/* Every slot of the current row, and of the step from it. Valid until the stepper moves. */
double *stepper_evaluate(struct stepper *stepper);
void stepper_step(struct stepper *stepper);
/* Up to `most` steps by the fast path, which serves the whole fixed steps of a plain scheme;
 * returns how many it took. `out`, unless NULL, receives time, variables and derived quantities of
 * each row left. */
long stepper_take_steps(struct stepper *stepper, long most, double *out);

#endif
