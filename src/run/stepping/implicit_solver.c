#include "run/stepping/implicit_solver.h"

#include <float.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/gsl_errors.h"
#include "run/stepping/schemes.h"

enum {
    MOST_ROUNDS = 100, /* far from a root of a square, each round only halves the distance */
    MOST_HALVINGS = 60,
    BRACKET_ROUNDINGS = 64, /* wider than the margin within which a switch has no side */
    GROWING_PARTS = 32,     /* in which the step is grown from nothing, when all else fails */
};
/* Of the size of the terms: a correction or a remainder this small is rounding. */
static const double rounding = 2 * DBL_EPSILON;

struct implicit_solver {
    struct arena arena;
    const struct scheme *scheme;
    struct machine *machine;
    struct piecewise *piecewise; /* for the Jacobian */
    size_t count;
    double weight;    /* of the new slope in a step */
    double *unknowns; /* in the machine's registers */
    double *branches, *matrix, *correction, *from, *first_answer;
    double *remainders, *trial_branches; /* before a correction, and after it */
    size_t *pivots;
    int orientation; /* the sign of the last determinant */
    int evaluations, rounds;
    bool halved;
    bool damped; /* corrections that overshoot are shortened too */
};

struct implicit_solver *implicit_solver_create(const struct problem *problem,
                                               const struct method *method,
                                               const struct scheme *scheme, struct machine *machine)
{
    struct implicit_solver *self = memory_alloc(1, sizeof *self);
    struct scheme *rates = schemes_create_rates(problem);
    size_t count = (size_t)machine->variables;
    gsl_errors_return();
    *self = (struct implicit_solver){
        .scheme = scheme,
        .machine = machine,
        .piecewise = piecewise_create(rates),
        .count = count,
        .weight = method->implicit_weight,
        .unknowns = machine->registers + machine->register_of_slot[scheme_state(scheme, 1, 0)]};
    scheme_free(rates);
    self->branches =
        arena_alloc(&self->arena, (size_t)self->piecewise->switch_count, sizeof(double));
    self->trial_branches =
        arena_alloc(&self->arena, (size_t)self->piecewise->switch_count, sizeof(double));
    self->matrix = arena_alloc(&self->arena, count * count, sizeof(double));
    self->pivots = arena_alloc(&self->arena, count, sizeof *self->pivots);
    double **arrays[] = {&self->correction, &self->from, &self->first_answer, &self->remainders};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&self->arena, count, sizeof(double));
    return self;
}

void implicit_solver_free(struct implicit_solver *solver)
{
    if (!solver)
        return;
    piecewise_free(solver->piecewise);
    arena_free(&solver->arena);
    free(solver);
}

static double remainder_of(const struct implicit_solver *self, size_t variable)
{
    return machine_value(self->machine, scheme_estimate(self->scheme, (int)variable));
}

static double row_value(const struct implicit_solver *self, size_t variable)
{
    return machine_value(self->machine, scheme_state(self->scheme, 0, (int)variable));
}

/* False if a remainder is not finite. */
static bool evaluate(struct implicit_solver *self)
{
    bool finite = true;
    machine_run(self->machine);
    self->evaluations++;
    for (size_t i = 0; i < self->count; i++)
        finite &= isfinite(remainder_of(self, i)) != 0;
    return finite;
}

static void choose_branches(struct implicit_solver *self, double *branches)
{
    piecewise_choose(self->piecewise, branches, NULL,
                     machine_value(self->machine, scheme_time(self->scheme, 1)), self->unknowns);
}

/* Also leaves the piecewise rates at the present unknowns. */
static bool is_solved(struct implicit_solver *self)
{
    struct piecewise *piecewise = self->piecewise;
    double step = self->machine->registers[SLOT_STEP];
    choose_branches(self, self->branches);
    for (size_t i = 0; i < self->count; i++) {
        double size = fabs(self->unknowns[i]) + fabs(row_value(self, i)) +
                      fabs(step) * piecewise->sizes[piecewise->rates[i]];
        if (self->weight < 1)
            size +=
                fabs(step * machine_value(self->machine, scheme_slope(self->scheme, 0, (int)i)));
        if (!(fabs(remainder_of(self, i)) <= rounding * size + DBL_MIN))
            return false;
    }
    return true;
}

static bool has_jump(const struct implicit_solver *self)
{
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        const struct piecewise_switch *at = &self->piecewise->switches[i];
        if (at->stateful && at->jumps && at->in_rates)
            return true;
    }
    return false;
}

/* Whether an unknown's remainder changes sign within rounding of it. At the foot of a root that is
 * the best there is: the slope is infinite, so the remainder itself stays far above rounding. */
static bool is_bracketed(struct implicit_solver *self, size_t variable)
{
    /* A jump changes the sign too, but leaves more than any root of a rounding does. */
    const double root_of_rounding = 1e-5, root_of_underflow = 1e-60;
    double value = self->unknowns[variable], remainder = self->remainders[variable];
    if (has_jump(self) && fabs(remainder) > root_of_rounding * fabs(value) + root_of_underflow)
        return false;
    self->unknowns[variable] -=
        copysign(BRACKET_ROUNDINGS * (rounding * fabs(value) + DBL_MIN), remainder);
    bool bracketed = evaluate(self) && (remainder_of(self, variable) > 0) != (remainder > 0);
    self->unknowns[variable] = value;
    evaluate(self);
    return bracketed;
}

static bool find_correction(struct implicit_solver *self)
{
    size_t count = self->count;
    double scale = self->weight * self->machine->registers[SLOT_STEP];
    piecewise_jacobian(self->piecewise, self->branches, self->matrix, NULL);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++)
            self->matrix[i * count + j] = (i == j) - scale * self->matrix[i * count + j];
        self->remainders[i] = remainder_of(self, i);
        if (self->damped && is_bracketed(self, i))
            self->remainders[i] = 0;
        self->correction[i] = self->remainders[i];
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(self->matrix, count, count);
    gsl_vector_view correction = gsl_vector_view_array(self->correction, count);
    gsl_permutation permutation = {count, self->pivots};
    int swaps;
    bool found = gsl_linalg_LU_decomp(&matrix.matrix, &permutation, &swaps) == GSL_SUCCESS &&
                 gsl_linalg_LU_svx(&matrix.matrix, &permutation, &correction.vector) == GSL_SUCCESS;
    self->orientation = gsl_linalg_LU_sgndet(&matrix.matrix, swaps);
    for (size_t i = 0; i < count; i++)
        found &= isfinite(self->correction[i]) != 0;
    return found;
}

/* Whether a correction has gone past the solution, and either gains little or has crossed a switch,
 * beyond which the slope is no guide. Under sqrt(max(h, 0)) the plain method leaps to and fro. */
static bool overshoots(struct implicit_solver *self)
{
    bool passed = false;
    double before = 0, after = 0;
    for (size_t i = 0; i < self->count; i++) {
        double old = self->remainders[i], now = remainder_of(self, i);
        passed |= (old > 0 && now < 0) || (old < 0 && now > 0);
        before = fmax(before, fabs(old));
        after = fmax(after, old != 0 ? fabs(now) : 0);
    }
    if (!passed)
        return false;
    choose_branches(self, self->trial_branches);
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        if (self->piecewise->switches[i].in_rates && self->trial_branches[i] != self->branches[i])
            return true;
    }
    return after > before / 2;
}

/* Shortens the correction for as long as it leads out of the equations' domain. Not by exactly
 * half, which for a square root lands on the very edge, where the slope is infinite. */
static bool correct(struct implicit_solver *self)
{
    memcpy(self->from, self->unknowns, self->count * sizeof *self->from);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        for (size_t i = 0; i < self->count; i++)
            self->unknowns[i] = self->from[i] - self->correction[i] * pow(0.45, halvings);
        if (evaluate(self) && !(self->damped && overshoots(self)))
            return true;
        self->halved = true;
    }
    return false;
}

/* Beside the unknowns, or beside this fraction of the row's values. */
static bool is_negligible(const struct implicit_solver *self, double fraction)
{
    for (size_t i = 0; i < self->count; i++) {
        if (fabs(self->correction[i]) >
            rounding * fmax(fabs(self->unknowns[i]), fraction * fabs(row_value(self, i))) + DBL_MIN)
            return false;
    }
    return true;
}

static void set_step(struct implicit_solver *self, double step, double end)
{
    struct machine *machine = self->machine;
    machine->registers[SLOT_STEP] = step;
    machine->registers[machine->register_of_slot[scheme_time(self->scheme, 1)]] = end;
}

static enum newton_failure iterate(struct implicit_solver *self)
{
    self->orientation = 1;
    if (!evaluate(self))
        return NEWTON_NOT_FINITE;
    for (self->rounds = 0; self->rounds < MOST_ROUNDS; self->rounds++) {
        if (is_solved(self))
            return NEWTON_SOLVED;
        if (!find_correction(self))
            return NEWTON_SINGULAR;
        if (is_negligible(self, 0))
            return NEWTON_SOLVED;
        if (!correct(self))
            return NEWTON_DIVERGES;
    }
    /* As a tank all but empties, the answer is nothing beside the value before, and is only crept
     * up on. */
    return is_negligible(self, 1) ? NEWTON_SOLVED : NEWTON_DIVERGES;
}

static void start_from_row(struct implicit_solver *self)
{
    for (size_t i = 0; i < self->count; i++)
        self->unknowns[i] = row_value(self, i);
}

/* Follows the solution that a step of size zero has, as the step grows. */
static bool grow_step(struct implicit_solver *self, double step, double end)
{
    start_from_row(self);
    for (int part = 1; part <= GROWING_PARTS; part++) {
        /* Most of the way is made in the first parts of a step that is stiff. */
        double size = step * part * part / (GROWING_PARTS * GROWING_PARTS);
        if (part < GROWING_PARTS)
            set_step(self, size, end - step + size);
        else
            set_step(self, step, end);
        if (iterate(self) != NEWTON_SOLVED || self->orientation < 0)
            return false;
    }
    return true;
}

/* The damped method is slower than the plain one, and no workbook can follow it. */
static bool solve_damped(struct implicit_solver *self, double step, double end)
{
    start_from_row(self);
    set_step(self, step, end);
    self->damped = true;
    bool solved = iterate(self) == NEWTON_SOLVED && self->orientation > 0;
    self->damped = false;
    return solved;
}

struct newton_result implicit_solver_solve(struct implicit_solver *solver, double step, double end)
{
    machine_run(solver->machine); /* for the row's values, after its events */
    piecewise_hold(solver->piecewise, solver->machine->registers,
                   solver->machine->register_of_slot + scheme_derived(solver->scheme, 0, 0));
    solver->evaluations = 0;
    solver->halved = false;
    start_from_row(solver);
    set_step(solver, step, end);
    struct newton_result result = {.failure = iterate(solver)};
    result.rounds = solver->halved ? 0 : 1 + solver->rounds;
    /* An equation may have several solutions. The method's own is the one that a small step has
     * too, and there the determinant is positive. */
    if (result.failure != NEWTON_NOT_FINITE && (result.failure || solver->orientation < 0)) {
        memcpy(solver->first_answer, solver->unknowns, solver->count * sizeof(double));
        if (grow_step(solver, step, end) || (result.failure && solve_damped(solver, step, end))) {
            result = (struct newton_result){NEWTON_SOLVED, 0, 0};
        } else {
            memcpy(solver->unknowns, solver->first_answer, solver->count * sizeof(double));
            set_step(solver, step, end);
            evaluate(solver);
        }
    }
    result.evaluations = solver->evaluations;
    return result;
}

const char *implicit_solver_failure_words(const struct implicit_solver *solver,
                                          enum newton_failure failure)
{
    if (has_jump(solver))
        return "Newton's method finds no solution to the step's equation, as can happen where "
               "a rate jumps";
    if (failure == NEWTON_SINGULAR)
        return "Newton's method cannot solve the step's equation, whose Jacobian is singular at "
               "this step size";
    return "Newton's method finds no solution to the step's equation, which may have none at this "
           "step size";
}
