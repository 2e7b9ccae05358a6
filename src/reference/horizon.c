#include "reference/horizon.h"

#include <math.h>

#include "reference/integrator.h"

/* The span sets the integrator's scales, and an open end may be a million times too far. So the
 * stop is sought in spans that grow. */
enum { FIRST_STEPS = 100, GROWTH = 8, PARTS = 100 };
static const double tolerance = 1e-9;
/* Of the time to the stop. */
static const double overrun = 0.25;

/* Where the solution stops, or else ends; NaN if it gets through. */
static double find_end(const struct problem *problem, double *work, struct progress *progress)
{
    struct ode_system *system = ode_system_create(problem);
    struct integrator *integrator = integrator_create(system, tolerance, PARTS);
    bool going = true;
    while (going && !integrator_is_done(integrator) && isnan(integrator->events->stop_time))
        going = integrator_work(integrator) < *work &&
                progress_continue(progress, "Finding the true solution", 0) &&
                integrator_step(integrator);
    double end = going && isnan(integrator->events->stop_time) ? NAN : integrator->time;
    *work -= integrator_work(integrator);
    integrator_free(integrator);
    ode_system_free(system);
    return end;
}

double horizon_find(const struct problem *problem, double most_work, struct progress *progress)
{
    double whole = fabs(problem->until - problem->start), step = fabs(problem->plan.step);
    struct problem part = *problem;
    double span = FIRST_STEPS * step;
    while (problem->stop) {
        part.until =
            span < whole ? problem->start + copysign(span, problem->plan.step) : problem->until;
        double end = find_end(&part, &most_work, progress);
        double enough = (1 + overrun) * fabs(end - problem->start) + 2 * step;
        if (enough < whole)
            return problem->start + copysign(enough, problem->plan.step);
        if (!isnan(end) || span >= whole)
            break;
        span *= GROWTH;
    }
    return problem->until;
}
