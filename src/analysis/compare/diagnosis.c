#include "analysis/compare/diagnosis.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/compare/drift.h"

/* Step times decay rate, beyond which an explicit Runge-Kutta method is unstable: by its order,
 * from 1, where it has as many stages. The other methods are judged as those of their order. */
static const double stability_limits[] = {2, 2, 2.513, 2.785};
/* A decay is fast only if it lasts for this many of its own time scales. */
static const double least_stiffness = 20;
/* Of a variable's largest size. The cure skips the fast start, but must be near the truth after it.
 */
static const double cured_error = 0.05;
/* Of the drifting method's change: what the cure may have at most. */
static const double cured_drift = 0.25;
enum { SAMPLES = 24, SAMPLES_OF_LARGE = 3, LARGE = 40 };

/* The largest rate of decay among the Jacobian's eigenvalues that decay more than they turn. */
static double fastest_decay_at(struct ode_system *system, const double *row)
{
    size_t count = (size_t)system->count;
    double *jacobian = memory_alloc(count * count, sizeof *jacobian);
    double parts[2 * MODEL_MOST_VARIABLES], fastest = 0;
    ode_system_jacobian(system, row[0], row + 1, jacobian);
    bool found = ode_system_eigenvalues(system, jacobian, false, parts);
    for (size_t i = 0; found && i < count; i++) {
        if (-parts[2 * i] > fabs(parts[2 * i + 1]))
            fastest = fmax(fastest, -parts[2 * i]);
    }
    free(jacobian);
    return fastest;
}

/* A root is infinitely steep at zero, as where a tank runs dry. That is no time scale. */
static bool is_at_edge(const struct reference *reference, const double *state)
{
    const double dry = 1e-9; /* of a variable's largest size */
    for (int i = 0;
         reference->integrator->regime->piecewise->has_edges && i < reference->system->count; i++) {
        if (fabs(state[i]) < dry * reference->largest[i])
            return true;
    }
    return false;
}

/* Of the true solution; 0 where there is none. `row` is room to work in. */
static double decay_at_time(struct reference *reference, double time, double *row)
{
    row[0] = time;
    if (time > reference->trusted_until || !reference_row_at(reference, row) ||
        is_at_edge(reference, row + 1))
        return 0;
    return fastest_decay_at(reference->system, row);
}

/* Only a decay that lasts counts. On the way to an edge it is ever faster, but soon over. */
static double fastest_decay(struct reference *reference)
{
    const struct model *model = reference->problem->model;
    double *row = memory_alloc(1 + (size_t)model_series_count(model), sizeof *row);
    double start = reference->problem->start, fastest = 0;
    int samples = model->variable_count > LARGE ? SAMPLES_OF_LARGE : SAMPLES;
    for (int i = 0; i < samples; i++) {
        double time = start + (reference->trusted_until - start) * i / samples,
               decay = decay_at_time(reference, time, row);
        if (decay > fastest)
            fastest =
                fmax(fastest,
                     fmin(decay, decay_at_time(reference, time + least_stiffness / decay, row)));
    }
    free(row);
    return fastest;
}

static bool ends_near_truth(const struct comparison *comparison, const struct plan *plan,
                            struct progress *progress)
{
    struct trial trial = {.run = run_create(comparison->problem, plan, false)};
    bool near =
        trial_score(&trial, comparison->reference, INFINITY, progress) && !trial.run->failed;
    for (int i = 0; near && i < comparison->problem->model->variable_count; i++)
        near = fabs(trial.scores[i].error) <= cured_error * comparison->reference->largest[i];
    trial_free(&trial);
    return near;
}

static struct diagnosis find_stiffness(const struct comparison *comparison, const struct plan *own,
                                       struct progress *progress)
{
    struct diagnosis none = {0};
    struct reference *reference = comparison->reference;
    if (own->method->implicit_weight == 1 || own->step < 0)
        return none;
    int order = own->method->order < 4 ? own->method->order : 4;
    double decay = fastest_decay(reference), limit = stability_limits[order - 1];
    if (own->step * decay < limit)
        return none;
    struct plan cure;
    if (!problem_plan(comparison->problem, method_named("backward-euler"), own->step, &cure,
                      NULL) ||
        !ends_near_truth(comparison, &cure, progress))
        return none;
    return (struct diagnosis){
        .ailment = AILMENT_STIFF, .cure = cure.method, .time_scale = 1 / decay};
}

static struct diagnosis find_drift(const struct comparison *comparison, const struct plan *own,
                                   struct progress *progress)
{
    static const char *const cures[] = {"verlet", "euler-cromer", "trapezoid"};
    const struct problem *problem = comparison->problem;
    struct drift drift = drift_find(comparison->reference, own, progress);
    for (size_t i = 0; drift.found && i < COUNT_OF(cures); i++) {
        struct plan cure;
        if (method_named(cures[i]) == own->method ||
            !problem_plan(problem, method_named(cures[i]), fabs(own->step), &cure, NULL))
            continue;
        double left = drift_largest(problem, &cure, drift.quantity, progress);
        if (left <= cured_drift * fabs(drift.change))
            return (struct diagnosis){.ailment = AILMENT_DRIFT,
                                      .cure = cure.method,
                                      .conserved = drift.quantity,
                                      .drift = drift.change,
                                      .cured_drift = left};
    }
    return (struct diagnosis){0};
}

struct diagnosis diagnosis_find(const struct comparison *comparison, double most_steps,
                                struct progress *progress)
{
    const struct plan *own = &compare_subject(comparison)->run->plan;
    if (!plan_has_fixed_step(own) ||
        fabs((comparison->reference->problem->until - own->start) / own->step) > most_steps)
        return (struct diagnosis){0};
    struct diagnosis stiffness = find_stiffness(comparison, own, progress);
    return stiffness.ailment ? stiffness : find_drift(comparison, own, progress);
}
