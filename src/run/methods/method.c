#include "run/methods/method.h"

#include <string.h>

#include "base/spelling.h"
#include "run/methods/implicit.h"
#include "run/methods/symplectic.h"
#include "run/methods/two_step.h"

/* The 5(4) pair of Dormand and Prince (1980). */
static const struct tableau dormand_prince = {
    .stage = {{0},
              {5, {1}},
              {40, {3, 9}},
              {45, {44, -168, 160}},
              {6561, {19372, -76080, 64448, -1908}},
              {167904, {477901, -1806240, 1495424, 46746, -45927}},
              {142464, {12985, 0, 64000, 92750, -45927, 18656}}},
    .result = {142464, {12985, 0, 64000, 92750, -45927, 18656}},
    .error = {21369600, {26341, 0, -90880, 790230, -1086939, 895488, -534240}},
};

/* The default comes first. The tableaux of fixed step are from Hairer, Nørsett and Wanner, Solving
 * Ordinary Differential Equations I, section II.1. */
static const struct method methods[] = {
    {
        .name = "euler",
        .aliases = {"forward-euler"},
        .title = "Euler",
        .in_prose = "Euler's method",
        .also_called = "forward Euler, order 1",
        .rule = "each value is the one above it plus dt times the derivative above it.",
        .order = 1,
        .stages = 1,
        .formula = "y + h k",
        .tableau = &(const struct tableau){.result = {1, {1}}},
    },
    {
        .name = "heun",
        .aliases = {"improved-euler"},
        .title = "Heun",
        .in_prose = "Heun's method",
        .also_called = "improved Euler, order 2",
        .rule = "a step takes the mean of the derivative (k1) and the slope k2 at the end of an "
                "Euler step.",
        .order = 2,
        .stages = 2,
        .formula = "y + h (k + f(t + h, y + h k))/2",
        .tableau = &(const struct tableau){.stage = {{0}, {1, {1}}}, .result = {2, {1, 1}}},
    },
    {
        .name = "midpoint",
        .aliases = {"mid-point"},
        .title = "Midpoint",
        .in_prose = "the midpoint method",
        .also_called = "explicit midpoint, order 2",
        .rule = "a step takes the slope k2 found halfway along an Euler step.",
        .order = 2,
        .stages = 2,
        .formula = "y + h f(t + h/2, y + h k/2)",
        .tableau = &(const struct tableau){.stage = {{0}, {2, {1}}}, .result = {1, {0, 1}}},
    },
    {
        .name = "rk4",
        .aliases = {"runge-kutta"},
        .title = "RK4",
        .also_called = "classical Runge-Kutta, order 4",
        .rule = "a step takes (k1 + 2 k2 + 2 k3 + k4)/6, where k1 is the derivative.",
        .order = 4,
        .stages = 4,
        .formula = "y + h (k1 + 2 k2 + 2 k3 + k4)/6",
        .tableau = &(const struct tableau){.stage = {{0}, {2, {1}}, {2, {0, 1}}, {1, {0, 0, 1}}},
                                           .result = {6, {1, 2, 2, 1}}},
    },
    {
        .name = "rk45",
        .aliases = {"ode45"},
        .title = "RK45",
        .also_called = "adaptive, as ode45",
        .rule = "a step takes Dormand and Prince's fifth-order mean of six slopes; k1 is the "
                "derivative.",
        .order = 5,
        .stages = 7,
        .formula = "chooses each step to meet rtol, as ode45 does",
        .tableau = &dormand_prince,
        .adaptive = true,
    },
    {
        .name = "euler-cromer",
        .aliases = {"semi-implicit", "symplectic-euler", "semi-implicit-euler"},
        .title = "Euler-Cromer",
        .also_called = "semi-implicit Euler, order 1",
        .rule = "velocities take an Euler step, and positions then move by the new velocities. "
                "With no positions, each variable moves in turn, seeing the newest values.",
        .order = 1,
        .stages = 1,
        .formula = "v + h a, and then x + h times the new v",
        .build = symplectic_euler,
        .count_stages = symplectic_euler_stages,
    },
    {
        .name = "verlet",
        .aliases = {"leapfrog", "velocity-verlet"},
        .title = "Verlet",
        .also_called = "leapfrog, order 2",
        .rule = "velocities move half a step, positions move a whole one by those, and velocities "
                "move the other half by the slope k2 there.",
        .order = 2,
        .stages = 2,
        .formula = "v moves h/2, x moves h by that, v moves h/2",
        .build = symplectic_verlet,
        .applies = symplectic_verlet_applies,
        .add_note = symplectic_verlet_note,
    },
    {
        .name = "backward-euler",
        .aliases = {"implicit-euler"},
        .title = "Backward Euler",
        .also_called = "implicit Euler, order 1",
        .rule = "each value is the one above it plus dt times its own derivative, an equation "
                "that Newton's method solves.",
        .order = 1,
        .stages = 2,
        .formula = "solves Y = y + h f(t + h, Y)",
        .build = implicit_backward_euler,
        .implicit_weight = 1,
    },
    {
        .name = "trapezoid",
        .aliases = {"crank-nicolson", "trapezoidal", "trapezium"},
        .title = "Trapezoid",
        .also_called = "Crank-Nicolson, order 2",
        .rule = "a step takes the mean of the derivatives at its two ends, an equation that "
                "Newton's method solves.",
        .order = 2,
        .stages = 2,
        .formula = "solves Y = y + h (k + f(t + h, Y))/2",
        .build = implicit_trapezoid,
        .implicit_weight = 0.5,
    },
    {
        .name = "ralston",
        .title = "Ralston",
        .in_prose = "Ralston's method",
        .also_called = "Runge-Kutta of least error, order 2",
        .rule = "a step takes (k1 + 3 k2)/4, with k2 two thirds along an Euler step; k1 is the "
                "derivative.",
        .order = 2,
        .stages = 2,
        .formula = "y + h (k + 3 f(t + 2h/3, y + 2h k/3))/4",
        .tableau = &(const struct tableau){.stage = {{0}, {3, {2}}}, .result = {4, {1, 3}}},
    },
    {
        .name = "two-step-midpoint",
        .title = "Two-step midpoint",
        .also_called = "the midpoint formula, order 2",
        .rule = "after one Euler step, each value is the one two rows above it plus twice dt times "
                "the derivative above it.",
        .order = 2,
        .stages = 1,
        .formula = "the y before last + 2h k, after one Euler step",
        .build = two_step_midpoint,
    },
};

const struct method *method_at(int index)
{
    return (size_t)index < COUNT_OF(methods) ? &methods[index] : NULL;
}

/* Names that mean different methods in different books. */
static const struct {
    const char *name;
    const char *candidates[METHOD_MOST_ALIASES];
} ambiguous[] = {
    {"rk2", {"heun", "midpoint", "ralston"}},
    {"modified-euler", {"heun", "midpoint"}},
    {"midpoint-formula", {"two-step-midpoint", "midpoint"}},
    {"midpoint-rule", {"two-step-midpoint", "midpoint"}},
};

const struct method *method_named(const char *word)
{
    for (const struct method *method = methods; method < methods + COUNT_OF(methods); method++) {
        bool found = text_same_ignoring_case(word, method->name);
        for (int i = 0; i < METHOD_MOST_ALIASES && method->aliases[i]; i++)
            found |= text_same_ignoring_case(word, method->aliases[i]);
        if (found)
            return method;
    }
    return NULL;
}

static void refuse(const char *typed, const char *word, struct error *error)
{
    struct buffer list = {0};
    for (size_t i = 0; i < COUNT_OF(ambiguous); i++) {
        if (!text_same_ignoring_case(word, ambiguous[i].name))
            continue;
        for (int j = 0; j < METHOD_MOST_ALIASES && ambiguous[i].candidates[j]; j++) {
            const struct method *method = method_named(ambiguous[i].candidates[j]);
            buffer_format(&list, "%s%s is %s", j ? "; " : "", method->name, method->formula);
        }
    }
    if (list.length) {
        error_set(error, STATUS_USAGE,
                  "books give the name '%s' to different methods; take the one whose rule your "
                  "book has, with k = f(t, y): %s",
                  typed, list.data);
    } else {
        for (size_t i = 0; i < COUNT_OF(methods); i++)
            buffer_format(&list, "%s%s", i ? ", " : "", methods[i].name);
        error_set(error, STATUS_USAGE, "unknown method '%s'; the methods are %s", typed, list.data);
    }
    buffer_free(&list);
}

const struct method *method_find(const char *name, struct error *error)
{
    /* "Euler–Cromer" is printed with a dash. */
    struct buffer word = {0};
    text_add_ascii(&word, name);
    for (size_t i = 0; i < word.length; i++) {
        if (strchr(" _", word.data[i]))
            word.data[i] = '-';
    }
    const struct method *found = method_named(buffer_text(&word));
    if (!found)
        refuse(name, buffer_text(&word), error);
    buffer_free(&word);
    return found;
}

const struct method *method_after(const struct method *method)
{
    return &methods[(size_t)(method - methods + 1) % COUNT_OF(methods)];
}

void method_build(const struct method *method, struct scheme *scheme)
{
    if (method->tableau)
        runge_kutta_build(scheme, method->tableau);
    else
        method->build(scheme);
}

bool method_is_adaptive(const struct method *method)
{
    return method->adaptive;
}

const struct method *method_most_accurate(void)
{
    const struct method *best = methods;
    for (const struct method *method = methods; method < methods + COUNT_OF(methods); method++) {
        if (!method->adaptive && method->order > best->order)
            best = method;
    }
    return best;
}
