#include "reference/blow_up.h"

#include <math.h>

#include "reference/accuracy.h"

/* The time of a blow-up is found to about the tolerance, and given to a hundred times that. */
static const double tolerance = 1e-11, time_error = 1e-9;
enum { PARTS = 100 };

/* The time in which a variable would grow by its own size, at a node. */
static double growth_time(struct ode_system *system, const double *node, int variable)
{
    double rates[MODEL_MOST_VARIABLES];
    ode_system_rates(system, node[0], node + 1, rates);
    return node[1 + variable] / rates[variable] * copysign(1, system->problem->plan.step);
}

/* On the way to a pole, the growth time falls to zero along a straight line; for an exponential it
 * stays level. This spares most problems a second solution. */
static bool heads_for_pole(const struct integrator *followed, const struct dense *dense,
                           double reach)
{
    /* The last two nodes can be a rounding apart. */
    enum { BACK = 4 };
    if (dense->count <= BACK)
        return false;
    const double *last = dense_node(dense, dense->count - 1),
                 *before = dense_node(dense, dense->count - 1 - BACK);
    for (int i = 0; i < followed->system->count; i++) {
        if (fabs(last[1 + i]) < followed->largest[i])
            continue;
        double now = growth_time(followed->system, last, i),
               earlier = growth_time(followed->system, before, i);
        if (now > 0 && now * fabs(last[0] - before[0]) < reach * (earlier - now))
            return true;
    }
    return false;
}

static double find_beyond_end(const struct integrator *followed, const struct dense *dense,
                              double most_work, struct progress *progress)
{
    struct problem longer = *followed->system->problem;
    double span = longer.until - longer.start;
    if (!heads_for_pole(followed, dense, 4 * (1 - BLOW_UP_TAME_PART) * fabs(span)))
        return NAN;
    longer.until = longer.start + span / BLOW_UP_TAME_PART;
    struct ode_system *system = ode_system_create(&longer);
    struct integrator *integrator = integrator_create(system, tolerance, PARTS);
    bool going = true;
    while (going && !integrator_is_done(integrator))
        going = integrator_work(integrator) < most_work &&
                progress_continue(progress, "Finding the true solution", 1) &&
                integrator_step(integrator);
    double time = integrator->ending == ENDING_BLOWS_UP ? integrator->time : NAN;
    integrator_free(integrator);
    ode_system_free(system);
    return time;
}

double blow_up_find(const struct integrator *followed, const struct dense *dense, double most_work,
                    struct progress *progress)
{
    double time = NAN;
    if (followed->ending == ENDING_BLOWS_UP)
        time = followed->time;
    else if (integrator_is_done(followed))
        time = find_beyond_end(followed, dense, most_work, progress);
    return accuracy_round(
        time, accuracy_resolution(time_error * fabs(time - followed->system->problem->start)));
}
