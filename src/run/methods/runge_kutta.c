#include "run/methods/runge_kutta.h"

#include <stdlib.h>

/* The step times the weighted mean of a variable's slopes. */
static struct expr *increment(struct scheme *scheme, const struct weights *weights, int variable)
{
    struct arena *arena = &scheme->arena;
    struct expr *sum = NULL, **link = &sum;
    for (int stage = 0; stage < TABLEAU_MOST_STAGES; stage++) {
        int weight = weights->of[stage];
        if (!weight)
            continue;
        *link = scheme_leaf(scheme, scheme_slope(scheme, stage, variable));
        if (abs(weight) != 1)
            *link = expr_node(arena, EXPR_PRODUCT, expr_number(arena, abs(weight)), *link);
        /* The first term of a sum cannot be a subtracted one. */
        if (weight < 0 && link == &sum)
            *link = expr_node(arena, EXPR_NEGATE, *link, NULL);
        else
            (*link)->inverse = weight < 0;
        link = &(*link)->next;
    }
    if (sum && sum->next)
        sum = expr_node(arena, EXPR_SUM, sum, sum->next);
    return scheme_scaled_step(scheme, sum, weights->over);
}

static struct expr *moved(struct scheme *scheme, const struct weights *weights, int variable)
{
    return scheme_moved(scheme, scheme_state(scheme, 0, variable),
                        increment(scheme, weights, variable));
}

static int greatest_common_divisor(int a, int b)
{
    return b == 0 ? a : greatest_common_divisor(b, a % b);
}

struct fraction runge_kutta_node(const struct tableau *tableau, int stage)
{
    if (stage == 0)
        return (struct fraction){0, 1};
    const struct weights *weights = &tableau->stage[stage];
    int sum = 0;
    for (int before = 0; before < stage; before++)
        sum += weights->of[before];
    int divisor = greatest_common_divisor(weights->over, abs(sum));
    return (struct fraction){sum / divisor, weights->over / divisor};
}

static struct expr *stage_time(struct scheme *scheme, struct fraction node)
{
    struct expr *factor = node.numerator == 1 ? NULL : expr_number(&scheme->arena, node.numerator);
    return expr_node(&scheme->arena, EXPR_SUM, scheme_leaf(scheme, SLOT_TIME),
                     scheme_scaled_step(scheme, factor, node.denominator));
}

static void define_trial_point(struct scheme *scheme, const struct tableau *tableau, int stage)
{
    const struct weights *weights = &tableau->stage[stage];
    scheme_define(scheme, scheme_time(scheme, stage),
                  stage_time(scheme, runge_kutta_node(tableau, stage)), stage);
    for (int i = 0; i < scheme->model->variable_count; i++)
        scheme_define(scheme, scheme_state(scheme, stage, i), moved(scheme, weights, i), stage);
}

void runge_kutta_build(struct scheme *scheme, const struct tableau *tableau)
{
    for (int stage = 0; stage < scheme->stages; stage++) {
        if (stage > 0)
            define_trial_point(scheme, tableau, stage);
        scheme_define_derived(scheme, stage, NULL);
        for (int i = 0; i < scheme->model->variable_count; i++) {
            scheme_define_slope(scheme, stage, i);
            /* Straight after its last slope, while the machine still holds that. */
            if (stage + 1 == scheme->stages)
                scheme_define(scheme, scheme_next(scheme, i), moved(scheme, &tableau->result, i),
                              0);
        }
    }
    if (!tableau->error.over)
        return;
    /* The slopes of a last stage that the result does not weigh serve only the estimate. */
    if (!tableau->result.of[scheme->stages - 1])
        scheme->stages_for_next = scheme->stages - 1;
    for (int i = 0; i < scheme->model->variable_count; i++)
        scheme_define(scheme, scheme_estimate(scheme, i), increment(scheme, &tableau->error, i), 0);
}
