#include "run/methods/runge_kutta.h"

#include <stdlib.h>

enum { MOST_STAGES = 7 };

/* Whole numbers over one denominator, so that a formula reads (k1 + 2 k2 + 2 k3 + k4)/6 and rounds
 * as the textbook's does. */
struct weights {
    int over;
    int of[MOST_STAGES];
};

/* Butcher's tableau. Those of fixed step are from Hairer, Nørsett and Wanner, Solving Ordinary
 * Differential Equations I, section II.1. */
struct tableau {
    struct weights stage[MOST_STAGES]; /* the first is unused */
    struct weights result;
};

/* The step times the weighted mean of a variable's slopes. */
static struct expr *increment(struct scheme *scheme, const struct weights *weights, int variable)
{
    struct arena *arena = &scheme->arena;
    struct expr *sum = NULL, **link = &sum;
    for (int stage = 0; stage < MOST_STAGES; stage++) {
        int weight = weights->of[stage];
        if (!weight)
            continue;
        *link = scheme_leaf(scheme, scheme_slope(scheme, stage, variable));
        if (abs(weight) != 1)
            *link = expr_node(arena, EXPR_PRODUCT, expr_number(arena, abs(weight)), *link);
        (*link)->inverse = weight < 0; /* no tableau opens a row with a negative weight */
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

/* A stage lies as far into the step as its weights add up to. */
static struct expr *stage_time(struct scheme *scheme, const struct weights *weights)
{
    int sum = 0;
    for (int stage = 0; stage < MOST_STAGES; stage++)
        sum += weights->of[stage];
    int divisor = greatest_common_divisor(weights->over, sum), parts = sum / divisor;
    struct expr *share = parts == 1 ? NULL : expr_number(&scheme->arena, parts);
    return expr_node(&scheme->arena, EXPR_SUM, scheme_leaf(scheme, SLOT_TIME),
                     scheme_scaled_step(scheme, share, weights->over / divisor));
}

static void define_trial_point(struct scheme *scheme, int stage, const struct weights *weights)
{
    scheme_define(scheme, scheme_time(scheme, stage), stage_time(scheme, weights), stage);
    for (int i = 0; i < scheme->model->variable_count; i++)
        scheme_define(scheme, scheme_state(scheme, stage, i), moved(scheme, weights, i), stage);
}

static void build(struct scheme *scheme, const struct tableau *tableau)
{
    for (int stage = 0; stage < scheme->stages; stage++) {
        if (stage > 0)
            define_trial_point(scheme, stage, &tableau->stage[stage]);
        scheme_define_derived(scheme, stage, NULL);
        for (int i = 0; i < scheme->model->variable_count; i++) {
            scheme_define_slope(scheme, stage, i);
            /* Straight after its last slope, while the machine still holds that. */
            if (stage + 1 == scheme->stages)
                scheme_define(scheme, scheme_next(scheme, i), moved(scheme, &tableau->result, i),
                              0);
        }
    }
}

void runge_kutta_euler(struct scheme *scheme)
{
    static const struct tableau tableau = {.result = {1, {1}}};
    build(scheme, &tableau);
}

void runge_kutta_heun(struct scheme *scheme)
{
    static const struct tableau tableau = {.stage = {{0}, {1, {1}}}, .result = {2, {1, 1}}};
    build(scheme, &tableau);
}

void runge_kutta_midpoint(struct scheme *scheme)
{
    static const struct tableau tableau = {.stage = {{0}, {2, {1}}}, .result = {1, {0, 1}}};
    build(scheme, &tableau);
}

void runge_kutta_ralston(struct scheme *scheme)
{
    static const struct tableau tableau = {.stage = {{0}, {3, {2}}}, .result = {4, {1, 3}}};
    build(scheme, &tableau);
}

void runge_kutta_classical(struct scheme *scheme)
{
    static const struct tableau tableau = {
        .stage = {{0}, {2, {1}}, {2, {0, 1}}, {1, {0, 0, 1}}},
        .result = {6, {1, 2, 2, 1}},
    };
    build(scheme, &tableau);
}

/* The 5(4) pair of Dormand and Prince (1980). */
void runge_kutta_dormand_prince(struct scheme *scheme)
{
    static const struct tableau tableau = {
        .stage = {{0},
                  {5, {1}},
                  {40, {3, 9}},
                  {45, {44, -168, 160}},
                  {6561, {19372, -76080, 64448, -1908}},
                  {167904, {477901, -1806240, 1495424, 46746, -45927}},
                  {142464, {12985, 0, 64000, 92750, -45927, 18656}}},
        .result = {142464, {12985, 0, 64000, 92750, -45927, 18656}},
    };
    static const struct weights error = {21369600,
                                         {26341, 0, -90880, 790230, -1086939, 895488, -534240}};
    build(scheme, &tableau);
    scheme->stages_for_next = scheme->stages - 1;
    for (int i = 0; i < scheme->model->variable_count; i++)
        scheme_define(scheme, scheme_estimate(scheme, i), increment(scheme, &error, i), 0);
}
