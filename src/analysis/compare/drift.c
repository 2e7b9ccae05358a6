#include "analysis/compare/drift.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/methods/symplectic.h"

enum { SAMPLES = 50, MOST_TRIED = 4 };
/* Of the size of its terms: constant, to the reference's accuracy with some to spare. */
static const double constant_tolerance = 1e-8;
/* Of the quantity; and of its largest change, which a wobble would have somewhere before the end.
 */
static const double least_drift = 0.01, steady_fraction = 0.5;

struct measure {
    double first, change, largest_change;
    double size; /* that a change is a fraction of */
};

static size_t width_of(const struct model *model)
{
    return 1 + (size_t)model_series_count(model);
}

/* The change of the kinetic energy less the work done, for unit masses, on the straight line
 * between two rows. Simpson's rule makes that exact for a spring. `room` is twice a row's width. */
static double energy_gain(struct ode_system *system, const double *before, const double *row,
                          double *room)
{
    const struct model *model = system->problem->model;
    double *point = room, *rates = room + width_of(model), gain = 0;
    for (int part = 0; part <= 2; part++) {
        for (int i = 0; i <= system->count; i++)
            point[i] = before[i] + (row[i] - before[i]) * part / 2;
        ode_system_rates(system, point[0], point + 1, rates);
        for (int i = 0; i < system->count; i++) {
            int velocity = symplectic_velocity(model, i);
            if (velocity >= 0)
                gain -= rates[velocity] * (row[1 + i] - before[1 + i]) * (part == 1 ? 4 : 1) / 6;
        }
    }
    return gain;
}

static double kinetic_energy(const struct model *model, const double *row)
{
    double energy = 0;
    for (int i = 0; i < model->variable_count; i++) {
        if (symplectic_velocity(model, i) < 0)
            energy += row[1 + i] * row[1 + i] / 2;
    }
    return energy;
}

static struct measure measure_run(const struct problem *problem, const struct plan *plan,
                                  int quantity, struct progress *progress)
{
    const struct model *model = problem->model;
    size_t width = width_of(model);
    struct run *run = run_create(problem, plan, false);
    struct ode_system *system = ode_system_create(problem);
    double *before = memory_alloc(3 * width, sizeof *before), potential = 0;
    struct measure measure = {0};
    while (progress_continue(progress, "Comparing", run_fraction(run)) && run_advance(run)) {
        for (long n = 0; n < run->block.count; n++) {
            const double *row = run->block.values + (size_t)n * width;
            bool first = run->block.first + n == 0;
            if (quantity == DRIFT_ENERGY && !first)
                potential += energy_gain(system, before, row, before + width);
            double own = quantity == DRIFT_ENERGY ? kinetic_energy(model, row)
                                                  : row[1 + model->variable_count + quantity];
            if (first)
                measure.first = own;
            measure.change = own + potential - measure.first;
            measure.largest_change = fmax(measure.largest_change, fabs(measure.change));
            measure.size = fmax(measure.size, fabs(own));
            memcpy(before, row, width * sizeof *row);
        }
    }
    if (run->failed || !run->finished)
        measure.largest_change = INFINITY;
    free(before);
    ode_system_free(system);
    run_free(run);
    return measure;
}

double drift_largest(const struct problem *problem, const struct plan *plan, int quantity,
                     struct progress *progress)
{
    return measure_run(problem, plan, quantity, progress).largest_change;
}

/* Sets `constant`, by derived quantity, for those that depend on the variables and yet stay level.
 */
static void find_constants(struct reference *reference, bool *constant)
{
    const struct model *model = reference->problem->model;
    size_t width = width_of(model), derived = 1 + (size_t)model->variable_count;
    double *first = memory_alloc(2 * width, sizeof *first), *row = first + width,
           start = reference->problem->start;
    first[0] = start;
    reference_row_at(reference, first);
    for (int j = 0; j < model->derived_count; j++)
        constant[j] = model->symbols[model->derived[j]].stateful;
    for (int i = 1; i <= SAMPLES; i++) {
        /* Unevenly, so as not to fall in with a period. */
        row[0] = start + (reference->trusted_until - start) * sqrt((double)i / SAMPLES);
        reference_row_at(reference, row);
        for (size_t j = derived; j < width; j++)
            constant[j - derived] &= fabs(row[j] - first[j]) <= constant_tolerance * fabs(first[j]);
    }
    free(first);
}

static bool has_energy(const struct model *model)
{
    return symplectic_verlet_applies(model, NULL) && symplectic_velocity_in_force(model) < 0 &&
           !model_depends_on_time(model);
}

static struct drift judge(const struct problem *problem, const struct plan *plan, int quantity,
                          struct progress *progress)
{
    struct measure measure = measure_run(problem, plan, quantity, progress);
    double change = fabs(measure.change),
           size = quantity == DRIFT_ENERGY ? measure.size : fabs(measure.first);
    return (struct drift){change > least_drift * size &&
                              change >= steady_fraction * measure.largest_change,
                          quantity, measure.change};
}

struct drift drift_find(struct reference *reference, const struct plan *plan,
                        struct progress *progress)
{
    const struct problem *problem = reference->problem;
    const struct model *model = problem->model;
    struct drift drift = {0};
    if (problem->events.count)
        return drift;
    bool *constant = memory_alloc((size_t)model->derived_count, sizeof *constant);
    find_constants(reference, constant);
    /* The last first, as an energy is written after the quantities that it is made of. */
    for (int i = model->derived_count - 1, tried = 0; i >= 0 && tried < MOST_TRIED && !drift.found;
         i--) {
        tried += constant[i];
        if (constant[i])
            drift = judge(problem, plan, i, progress);
    }
    free(constant);
    return drift.found || !has_energy(model) ? drift : judge(problem, plan, DRIFT_ENERGY, progress);
}
