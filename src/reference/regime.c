#include "reference/regime.h"

#include <float.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/schemes.h"

/* Of the two sides' rates. A mix that is smaller is the rounding of a rate that is zero. */
static const double mix_rounding = 16 * DBL_EPSILON;
/* How nearly the effects of two slides must add up, as a fraction of the rates. */
static const double additivity = 1e-9;

static double *row_of(const struct regime *regime, int row)
{
    return regime->branches + (size_t)row * (size_t)regime->piecewise->switch_count;
}

static double *rates_of(const struct regime *regime, int row)
{
    return regime->side_rates + (size_t)row * (size_t)regime->system->count;
}

static size_t row_bytes(const struct regime *regime)
{
    return (size_t)regime->piecewise->switch_count * sizeof(double);
}

struct regime *regime_create(struct ode_system *system, const double *state)
{
    struct regime *regime = memory_alloc(1, sizeof *regime);
    *regime = (struct regime){.system = system, .scheme = schemes_create_watches(system->problem)};
    regime->piecewise = piecewise_create(regime->scheme);
    size_t switches = (size_t)regime->piecewise->switch_count, count = (size_t)system->count;
    regime->branches =
        arena_alloc(&regime->arena, (1 + REGIME_MOST_SLIDES) * switches, sizeof(double));
    regime->before = arena_alloc(&regime->arena, switches, sizeof(double));
    regime->all_turned = arena_alloc(&regime->arena, switches, sizeof(double));
    regime->sliding = arena_alloc(&regime->arena, switches, sizeof(bool));
    regime->side_rates =
        arena_alloc(&regime->arena, (1 + REGIME_MOST_SLIDES) * count, sizeof(double));
    regime->other_rates = arena_alloc(&regime->arena, 2 * count, sizeof(double));
    piecewise_choose(regime->piecewise, regime->branches, NULL, system->problem->start, state);
    return regime;
}

void regime_free(struct regime *regime)
{
    if (!regime)
        return;
    piecewise_free(regime->piecewise);
    scheme_free(regime->scheme);
    arena_free(&regime->arena);
    free(regime);
}

static bool rates_on(struct regime *regime, const double *branches, double time,
                     const double *state, double *rates)
{
    struct piecewise *piecewise = regime->piecewise;
    bool finite = piecewise_evaluate(piecewise, branches, time, state);
    for (int i = 0; i < piecewise->variables; i++)
        rates[i] = piecewise->values[piecewise->rates[i]];
    regime->passes++;
    return finite;
}

/* The weights that keep every surface's guard still. The nodes hold the values of the first row. */
static bool find_weights(struct regime *regime)
{
    size_t count = (size_t)regime->slide_count, order[REGIME_MOST_SLIDES];
    double effects[REGIME_MOST_SLIDES * REGIME_MOST_SLIDES];
    for (size_t i = 0; i < count; i++) {
        double own = piecewise_guard_rate(regime->piecewise, regime->branches, regime->surfaces[i],
                                          rates_of(regime, 0));
        regime->weights[i] = -own;
        for (size_t j = 0; j < count; j++)
            effects[i * count + j] =
                piecewise_guard_rate(regime->piecewise, regime->branches, regime->surfaces[i],
                                     rates_of(regime, 1 + (int)j)) -
                own;
        regime->passes += 1 + (int64_t)count;
    }
    /* Neither side moves the guard, as for -sign(y) sqrt(abs(y)) at 0: any mix will do. */
    if (count == 1 && effects[0] == 0 && regime->weights[0] == 0) {
        regime->weights[0] = 0.5;
        return true;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(effects, count, count);
    gsl_vector_view weights = gsl_vector_view_array(regime->weights, count);
    gsl_permutation permutation = {count, order};
    int sign;
    return gsl_linalg_LU_decomp(&matrix.matrix, &permutation, &sign) == GSL_SUCCESS &&
           gsl_linalg_LU_svx(&matrix.matrix, &permutation, &weights.vector) == GSL_SUCCESS;
}

static bool sliding_rates(struct regime *regime, double time, const double *state, double *rates)
{
    bool finite = true;
    for (int row = regime->slide_count; row >= 0; row--)
        finite &= rates_on(regime, row_of(regime, row), time, state, rates_of(regime, row));
    if (!finite || !find_weights(regime)) {
        regime->weights[0] = NAN;
        return false;
    }
    for (int i = 0; i < regime->system->count; i++) {
        double own = rates_of(regime, 0)[i], size = fabs(own);
        rates[i] = own;
        for (int j = 0; j < regime->slide_count; j++) {
            rates[i] += regime->weights[j] * (rates_of(regime, 1 + j)[i] - own);
            size += fabs(rates_of(regime, 1 + j)[i]);
        }
        if (fabs(rates[i]) <= mix_rounding * size)
            rates[i] = 0;
    }
    return true;
}

bool regime_rates(struct regime *regime, double time, const double *state, double *rates)
{
    if (regime->slide_count)
        return sliding_rates(regime, time, state, rates);
    /* The machine is several times faster, and serves wherever there is nothing to hold. */
    if (!regime->piecewise->switch_count && !regime->scheme->carry_count &&
        ode_system_rates(regime->system, time, state, rates))
        return true;
    return rates_on(regime, regime->branches, time, state, rates);
}

void regime_jacobian(struct regime *regime, double time, const double *state, double *jacobian,
                     double *by_time)
{
    piecewise_evaluate(regime->piecewise, regime->branches, time, state);
    piecewise_jacobian(regime->piecewise, regime->branches, jacobian, by_time);
}

static double grip_of(double weight)
{
    return isnan(weight) ? -1 : fmin(weight, 1 - weight);
}

double regime_grip(const struct regime *regime)
{
    double grip = INFINITY;
    for (int i = 0; i < regime->slide_count; i++)
        grip = fmin(grip, grip_of(regime->weights[i]));
    return grip;
}

static bool differs(double a, double b)
{
    return a < b || a > b; /* a NaN, in the unused arm of an if, differs from nothing */
}

static void mark_sliding(struct regime *regime)
{
    for (int i = 0; i < regime->piecewise->switch_count; i++) {
        regime->sliding[i] = false;
        for (int row = 1; row <= regime->slide_count; row++)
            regime->sliding[i] |= differs(row_of(regime, row)[i], regime->branches[i]);
    }
}

/* Chooses the switches that no slide holds, on every side. */
static void choose_free(struct regime *regime, double time, const double *state)
{
    mark_sliding(regime);
    for (int row = regime->slide_count; row >= 0; row--)
        piecewise_choose(regime->piecewise, row_of(regime, row), regime->sliding, time, state);
    mark_sliding(regime);
}

/* Its switches go back to the branches in force, to be chosen afresh. */
static void drop_slide(struct regime *regime, int slide)
{
    int last = --regime->slide_count;
    regime->surfaces[slide] = regime->surfaces[last];
    memmove(row_of(regime, 1 + slide), row_of(regime, 1 + last), row_bytes(regime));
}

/* Whether the rates on a side move a guard in the given direction, as the run goes. */
static bool drives(struct regime *regime, const double *branches, int index, double direction,
                   double time, const double *state)
{
    double *rates = regime->other_rates;
    rates_on(regime, branches, time, state, rates);
    return piecewise_guard_rate(regime->piecewise, branches, index, rates) * direction *
               regime->system->problem->plan.step >
           0;
}

/* The switch just crossed whose new side drives the solution straight back, or -1. */
static int find_surface(struct regime *regime, const double *before, double time,
                        const double *state)
{
    for (int i = 0; i < regime->piecewise->switch_count; i++) {
        const struct piecewise_switch *at = &regime->piecewise->switches[i];
        double turn = regime->branches[i] - before[i];
        if (at->stateful && at->in_rates && differs(turn, 0) &&
            drives(regime, regime->branches, i, -turn, time, state) &&
            drives(regime, before, i, turn, time, state))
            return i;
    }
    return -1;
}

/* On two surfaces at once the motion is defined only if their effects add, as for two blocks that
 * each have their own friction. */
static bool slides_add_up(struct regime *regime, double time, const double *state)
{
    double *all_turned = regime->all_turned, *rates = regime->other_rates;
    memcpy(all_turned, regime->branches, row_bytes(regime));
    for (int row = 1; row <= regime->slide_count; row++) {
        for (int i = 0; i < regime->piecewise->switch_count; i++) {
            if (differs(row_of(regime, row)[i], regime->branches[i]))
                all_turned[i] = row_of(regime, row)[i];
        }
    }
    rates_on(regime, all_turned, time, state, rates);
    for (int i = 0; i < regime->system->count; i++) {
        double own = rates_of(regime, 0)[i], sum = own, size = fabs(own);
        for (int row = 1; row <= regime->slide_count; row++) {
            sum += rates_of(regime, row)[i] - own;
            size += fabs(rates_of(regime, row)[i]);
        }
        if (!(fabs(sum - rates[i]) <= additivity * size))
            return false;
    }
    return true;
}

/* The slide that has lost its grip the most, or -1. */
static int find_slipped(struct regime *regime, double time, const double *state)
{
    int slipped = -1;
    double least = 0;
    regime_rates(regime, time, state, regime->other_rates);
    for (int i = 0; i < regime->slide_count; i++) {
        if (grip_of(regime->weights[i]) < least) {
            least = grip_of(regime->weights[i]);
            slipped = i;
        }
    }
    return slipped;
}

bool regime_choose(struct regime *regime, double time, const double *state)
{
    memcpy(regime->before, regime->branches, row_bytes(regime));
    choose_free(regime, time, state);
    int surface = find_surface(regime, regime->before, time, state);
    if (surface >= 0) {
        if (regime->slide_count == REGIME_MOST_SLIDES)
            return false;
        regime->surfaces[regime->slide_count++] = surface;
        memcpy(row_of(regime, regime->slide_count), regime->before, row_bytes(regime));
    }
    for (int slipped; (slipped = find_slipped(regime, time, state)) >= 0;) {
        drop_slide(regime, slipped);
        choose_free(regime, time, state);
    }
    mark_sliding(regime);
    return regime->slide_count < 2 || slides_add_up(regime, time, state);
}

void regime_restart(struct regime *regime, double time, const double *state)
{
    regime->slide_count = 0;
    choose_free(regime, time, state);
}

/* The parameters that events change are the scheme's carries, whose nodes follow the variables. */
static double *held_values(const struct regime *regime)
{
    return regime->piecewise->values + SLOT_TIME + 1 + regime->system->count;
}

/* The held values, the number of slides, their surfaces, and the rows of branches. */
size_t regime_saved_size(const struct regime *regime)
{
    size_t slides = (size_t)regime->slide_count;
    return (size_t)regime->scheme->carry_count + 1 + slides +
           (1 + slides) * (size_t)regime->piecewise->switch_count;
}

void regime_save(const struct regime *regime, double *saved)
{
    for (int i = 0; i < regime->scheme->carry_count; i++)
        *saved++ = held_values(regime)[i];
    *saved++ = regime->slide_count;
    for (int i = 0; i < regime->slide_count; i++)
        *saved++ = regime->surfaces[i];
    memcpy(saved, regime->branches, (size_t)(1 + regime->slide_count) * row_bytes(regime));
}

void regime_restore(struct regime *regime, const double *saved)
{
    for (int i = 0; i < regime->scheme->carry_count; i++)
        held_values(regime)[i] = *saved++;
    regime->slide_count = (int)*saved++;
    for (int i = 0; i < regime->slide_count; i++)
        regime->surfaces[i] = (int)*saved++;
    memcpy(regime->branches, saved, (size_t)(1 + regime->slide_count) * row_bytes(regime));
    mark_sliding(regime);
}
