#include "check/mark/replay.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/schemes.h"
#include "run/stepping/stepper.h"

enum { STEPS_BETWEEN_REPORTS = 4096 };

struct replay replay_of(const struct problem *problem)
{
    struct replay replay = {*problem, problem->plan};
    replay.problem.stop = NULL;
    replay.problem.open_ended = false;
    return replay;
}

bool replay_until(const struct problem *problem, const struct method *method, double start,
                  double step, double until, struct replay *replay)
{
    *replay = replay_of(problem);
    replay->problem.start = start;
    replay->problem.until = until;
    if (!isfinite(until) || step == 0 || method_is_adaptive(method) ||
        (until < start && problem->events.count))
        return false;
    return problem_plan(&replay->problem, method, fabs(step), &replay->plan, NULL);
}

bool replay_across(const struct problem *problem, const struct method *method, double start,
                   double step, long steps, struct replay *replay)
{
    return replay_until(problem, method, start, step, start + (double)steps * step, replay) &&
           replay->plan.steps == steps;
}

size_t replay_size(const struct replay *replay)
{
    return ((size_t)replay->plan.steps + 1) * (size_t)replay->problem.model->variable_count;
}

double *replay_blank(size_t count)
{
    double *values = memory_alloc(count, sizeof *values);
    for (size_t i = 0; i < count; i++)
        values[i] = NAN;
    return values;
}

static const double *shown_state(struct stepper *stepper)
{
    return stepper_evaluate(stepper) + scheme_state(stepper->scheme, 0, 0);
}

static void move_to(struct stepper *stepper, const double *shown, const double *given,
                    double *position)
{
    stepper_save(stepper, position);
    double *arrived = position + POSITION_TIME + 1;
    for (int i = 0; i < stepper->scheme->model->variable_count; i++) {
        if (isnan(given[i]))
            continue;
        /* A given value has had the row's events already, so their jump is taken off it. */
        double jump = shown[i] - arrived[i];
        arrived[i] = isfinite(jump) ? given[i] - jump : given[i];
    }
    stepper_restore(stepper, stepper->row, position);
}

double *replay_rows(const struct replay *replay, const double *given)
{
    size_t width = (size_t)replay->problem.model->variable_count;
    struct scheme *scheme = schemes_create_step(&replay->problem, replay->plan.method);
    struct stepper *stepper = stepper_create(&replay->problem, scheme, &replay->plan);
    double *position = memory_alloc(stepper_position_size(stepper), sizeof *position);
    double *rows = memory_alloc(replay_size(replay), sizeof *rows);
    for (size_t at = 0;; at += width) {
        memcpy(rows + at, shown_state(stepper), width * sizeof *rows);
        if (stepper_at_end(stepper))
            break;
        if (given)
            move_to(stepper, rows + at, given + at, position);
        stepper_step(stepper);
    }
    free(position);
    stepper_free(stepper);
    scheme_free(scheme);
    return rows;
}

bool replay_last(const struct replay *replay, struct progress *progress, double *state)
{
    struct scheme *scheme = schemes_create_step(&replay->problem, replay->plan.method);
    struct stepper *stepper = stepper_create(&replay->problem, scheme, &replay->plan);
    bool going = true;
    while (going && !stepper_at_end(stepper)) {
        stepper_step(stepper);
        if (stepper->row % STEPS_BETWEEN_REPORTS == 0)
            going = progress_continue(progress, "Checking",
                                      (double)stepper->row / (double)replay->plan.steps);
    }
    memcpy(state, shown_state(stepper), (size_t)scheme->model->variable_count * sizeof *state);
    stepper_free(stepper);
    scheme_free(scheme);
    return going;
}
