#include "run/methods/implicit.h"

/* Of the equation, y + step * slope, with the slope at the new values. With the trapezoid rule, it
 * is the mean of that and the row's own. */
static struct expr *right_side(struct scheme *scheme, bool trapezoid, int variable)
{
    struct expr *slope = scheme_leaf(scheme, scheme_slope(scheme, 1, variable));
    if (trapezoid)
        slope = expr_node(&scheme->arena, EXPR_SUM,
                          scheme_leaf(scheme, scheme_slope(scheme, 0, variable)), slope);
    return expr_node(&scheme->arena, EXPR_SUM,
                     scheme_leaf(scheme, scheme_state(scheme, 0, variable)),
                     scheme_scaled_step(scheme, slope, trapezoid ? 2 : 1));
}

static void build(struct scheme *scheme, bool trapezoid)
{
    int count = scheme->model->variable_count;
    scheme->implicit = true;
    scheme_define_rates(scheme, 0);
    /* The stepper sets it, as time plus step may miss the next row's time by a rounding. */
    scheme_carry(scheme, scheme_time(scheme, 1), 0);
    for (int i = 0; i < count; i++)
        scheme_carry(scheme, scheme_state(scheme, 1, i), 0);
    scheme_define_rates(scheme, 1);
    for (int i = 0; i < count; i++) {
        int unknown = scheme_state(scheme, 1, i);
        scheme_define(scheme, scheme_estimate(scheme, i),
                      expr_node(&scheme->arena, EXPR_SUM, scheme_leaf(scheme, unknown),
                                expr_inverted(right_side(scheme, trapezoid, i))),
                      1);
        /* The equation is what is shown. Its value would have the solution's rounding many times
         * over, where the problem is stiff. */
        struct expr *next = right_side(scheme, trapezoid, i);
        next->computed = scheme_leaf(scheme, unknown);
        scheme_define(scheme, scheme_next(scheme, i), next, 0);
    }
}

void implicit_backward_euler(struct scheme *scheme)
{
    build(scheme, false);
}

void implicit_trapezoid(struct scheme *scheme)
{
    build(scheme, true);
}
