#include "reference/horizon.h"

#include <math.h>

#include "reference/integrator.h"

/* The span sets the integrator's scales, and an open end may be a million times too far. So the
 * stop is sought in spans that grow. */
enum { FIRST_STEPS = 100, GROWTH = 8, PARTS = 100 };
static const double rough = 1e-9, fine = 1e-12; /* tolerances */
static const double most_work_ahead = 3e7;
/* In steps. Over a longer span, the integrator could no longer place a switch near the start. */
static const double farthest_ahead = 1e17;
/* Of the time to the stop. */
static const double overrun = 0.25;

struct outcome {
    double end; /* where the solution stops, or else ends; NaN if it gets through */
    bool tends; /* it gets through, and by then is seen to tend to its stop */
};

static struct outcome follow(const struct problem *problem, double tolerance, double *work,
                             struct progress *progress)
{
    struct ode_system *system = ode_system_create(problem);
    struct integrator *integrator = integrator_create(system, tolerance, PARTS);
    bool going = true;
    while (going && !integrator_is_done(integrator) && isnan(integrator->events->stop_time))
        going = integrator_work(integrator) < *work &&
                progress_continue(progress, "Finding the true solution", 0) &&
                integrator_step(integrator);
    bool through = going && isnan(integrator->events->stop_time);
    struct outcome outcome = {.end = through ? NAN : integrator->time,
                              .tends =
                                  through && asymptotes_bar(integrator->asymptotes,
                                                            integrator->regime->scheme->stops,
                                                            integrator->time, integrator->state)};
    *work -= integrator_work(integrator);
    integrator_free(integrator);
    ode_system_free(system);
    return outcome;
}

double horizon_find(const struct problem *problem, double most_work, struct progress *progress)
{
    double whole = fabs(problem->until - problem->start), step = fabs(problem->plan.step);
    struct problem part = *problem;
    double span = FIRST_STEPS * step;
    while (problem->stop) {
        part.until =
            span < whole ? problem->start + copysign(span, problem->plan.step) : problem->until;
        double end = follow(&part, rough, &most_work, progress).end;
        double enough = (1 + overrun) * fabs(end - problem->start) + 2 * step;
        if (enough < whole)
            return problem->start + copysign(enough, problem->plan.step);
        if (!isnan(end) || span >= whole)
            break;
        span *= GROWTH;
    }
    return problem->until;
}

bool horizon_only_tends(const struct problem *problem, struct progress *progress)
{
    double whole = fabs(problem->until - problem->start), work = most_work_ahead;
    double span = fmin(FIRST_STEPS * fabs(problem->plan.step), whole);
    struct problem part = *problem;
    while (span > 0 && span < farthest_ahead * fabs(problem->plan.step)) {
        part.until = problem->start + copysign(span, problem->plan.step);
        struct outcome outcome = follow(&part, fine, &work, progress);
        if (!isnan(outcome.end))
            return false;
        /* Up to the problem's end, an event may yet bring the solution over. */
        if (outcome.tends && span >= whole)
            return true;
        span = span < whole ? fmin(GROWTH * span, whole) : GROWTH * GROWTH * span;
    }
    return false;
}
