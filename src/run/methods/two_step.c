#include "run/methods/two_step.h"

/* The row before is of no use in the first row, after an event, or for a step of another size. */
static int define_continues(struct scheme *scheme)
{
    struct arena *arena = &scheme->arena;
    scheme->whole_step = scheme_add_slot(scheme, MODEL_TIME);
    scheme_carry(scheme, scheme->whole_step, 0);
    struct expr *last = scheme_leaf(scheme, scheme->whole_step);
    struct expr *all = expr_apply(arena, "and", scheme_leaf(scheme, scheme_started(scheme)), last);
    for (int i = 0; i < scheme->event_count; i++)
        last = last->next =
            expr_apply(arena, "not", scheme_leaf(scheme, scheme->events[i].acts), NULL);
    int slot = scheme_add_slot(scheme, MODEL_TIME);
    scheme_define(scheme, slot, all, 0);
    return slot;
}

void two_step_midpoint(struct scheme *scheme)
{
    struct arena *arena = &scheme->arena;
    scheme_define_rates(scheme, 0);
    int continues = define_continues(scheme);
    for (int i = 0; i < scheme->model->variable_count; i++) {
        int now = scheme_state(scheme, 0, i), slope = scheme_slope(scheme, 0, i);
        int before = scheme_add_slot(scheme, scheme->model->variables[i].symbol);
        scheme_carry(scheme, before, now);
        struct expr *twice =
            expr_node(arena, EXPR_PRODUCT, expr_number(arena, 2), scheme_leaf(scheme, SLOT_STEP));
        twice->first->next->next = scheme_leaf(scheme, slope);
        struct expr *euler =
            scheme_moved(scheme, now, scheme_scaled_step(scheme, scheme_leaf(scheme, slope), 1));
        scheme_define(scheme, scheme_next(scheme, i),
                      expr_if(arena, scheme_leaf(scheme, continues),
                              scheme_moved(scheme, before, twice), euler),
                      0);
    }
}
