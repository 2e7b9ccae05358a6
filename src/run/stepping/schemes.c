#include "run/stepping/schemes.h"

#include <stdlib.h>

#include "run/events/before.h"
#include "run/events/events.h"

static struct scheme *events_scheme(const struct problem *problem, int stages, bool adaptive)
{
    struct events turns =
        adaptive ? events_with_further_turns(problem->model, problem->events) : problem->events;
    struct scheme *scheme = scheme_create(problem->model, problem->values, stages, turns.count);
    if (adaptive && (turns.count || problem->stop))
        events_leave_to_stepper(scheme);
    events_define(scheme, turns);
    if (adaptive)
        free(turns.items);
    return scheme;
}

struct scheme *schemes_create_step(const struct problem *problem, const struct method *method)
{
    int stages = method->count_stages ? method->count_stages(problem->model) : method->stages;
    struct scheme *scheme = events_scheme(problem, stages, method_is_adaptive(method));
    before_define(scheme, problem);
    method_build(method, scheme);
    if (problem->stop)
        events_define_stop(scheme, problem->stop);
    /* No step needs these two, so they are worked out only for rows that are shown. */
    for (int i = 0; i < problem->model->variable_count; i++) {
        if (!problem->exact[i])
            continue;
        scheme->slots[scheme_exact(scheme, i)].expr = problem->exact[i]->expr;
        scheme->slots[scheme_error(scheme, i)].expr =
            expr_node(&scheme->arena, EXPR_SUM, scheme_leaf(scheme, scheme_state(scheme, 0, i)),
                      expr_inverted(scheme_leaf(scheme, scheme_exact(scheme, i))));
    }
    return scheme;
}

static struct scheme *rates_scheme(const struct problem *problem, int event_count)
{
    const struct model *model = problem->model;
    struct scheme *scheme = scheme_create(model, problem->values, 1, event_count);
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived[i]];
        if (!symbol->held)
            continue;
        scheme_carry(scheme, scheme_derived(scheme, 0, i), 0);
        scheme->carries[scheme->carry_count - 1].first =
            problem_evaluate(problem, symbol->definition->expr);
    }
    method_build(method_at(0), scheme);
    return scheme;
}

struct scheme *schemes_create_rates(const struct problem *problem)
{
    return rates_scheme(problem, 0);
}

struct scheme *schemes_create_watches(const struct problem *problem)
{
    struct scheme *scheme = rates_scheme(problem, problem->events.count);
    events_define_watches(scheme, problem->events);
    if (problem->stop)
        events_define_stop(scheme, problem->stop);
    return scheme;
}
