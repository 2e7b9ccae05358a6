#include "run/stepping/step_control.h"

#include <float.h>
#include <math.h>

static const double safety = 0.8;      /* of the size that the error estimate would just allow */
static const double error_power = 0.2; /* the estimate goes as the fifth power of the step */
static const double most_growth = 5, most_shrinking = 0.1;
static const double most_stretch = 1.1; /* to land on the end, and leave no sliver of a step */
enum { FEWEST_STEPS = 10 };

static void try_step(struct machine *machine, double step)
{
    machine->registers[SLOT_STEP] = step;
    machine_run(machine);
}

/* The largest error estimate, or for the first step the largest slope, each against the size of its
 * variable. NaN if any is not finite. */
static double scaled_norm(const struct problem *problem, const struct scheme *scheme,
                          const struct machine *machine, bool first_step)
{
    double norm = 0, least = problem->atol / problem->rtol;
    for (int i = 0; i < scheme->model->variable_count; i++) {
        double next = machine_value(machine, scheme_next(scheme, i));
        double size =
            fmax(fmax(fabs(machine_value(machine, scheme_state(scheme, 0, i))), fabs(next)), least);
        double part = machine_value(machine, first_step ? scheme_slope(scheme, 0, i)
                                                        : scheme_estimate(scheme, i));
        if (!isfinite(part) || !isfinite(next))
            return NAN;
        norm = fmax(norm, fabs(part) / size);
    }
    return norm;
}

struct chosen_step step_control_choose(const struct problem *problem, const struct scheme *scheme,
                                       struct machine *machine, struct step_limit *limit,
                                       double proposal)
{
    double time = machine->registers[SLOT_TIME], left = fabs(problem->until - time);
    double longest = fabs(problem->until - problem->start) / FEWEST_STEPS, size = proposal;
    /* Anything shorter would hardly move the time. */
    double shortest = fmax(16 * DBL_EPSILON * fabs(time), DBL_MIN);
    if (size == 0) {
        try_step(machine, 0);
        size =
            safety * pow(problem->rtol, error_power) / scaled_norm(problem, scheme, machine, true);
    }
    size = fmax(fmin(size, longest), shortest);
    double wanted = size;
    if (most_stretch * size >= left)
        size = left;
    double allowed = limit ? step_limit_ahead(limit, size) : size;
    bool limited = allowed < size;
    size = allowed;
    for (int rejections = 0, attempts = 1;; attempts++) {
        double step = copysign(size, problem->plan.step);
        try_step(machine, step);
        double error = scaled_norm(problem, scheme, machine, false);
        double scale = safety * pow(problem->rtol / error, error_power);
        allowed = limit && size > shortest && !isnan(error)
                      ? step_limit_behind(limit, size, error <= problem->rtol, &attempts)
                      : size;
        if (allowed < size) {
            limited = true;
            size = fmax(allowed, shortest);
        } else if (error <= problem->rtol) {
            double next = rejections ? size : size * fmin(most_growth, scale);
            /* A step that was cut short says nothing against a longer one. */
            return (struct chosen_step){.end = size == left ? problem->until : time + step,
                                        .next_proposal =
                                            limited && !rejections ? fmax(next, wanted) : next,
                                        .attempts = attempts};
        } else if (size <= shortest) {
            return (struct chosen_step){.stalled = true, .attempts = attempts};
        } else {
            size = fmax(shortest, size * (rejections++ ? 0.5 : fmax(most_shrinking, scale)));
        }
    }
}
