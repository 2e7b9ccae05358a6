#include "analysis/equilibria/root_check.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

enum { MOST_HELD = 8, HALVINGS = 36 };
/* Near a true root a rate is at least this many times what rounding makes of it at the root. */
static const double least_rise = 1e6;
/* Of a coordinate's scale. A root that rounding could move by no more than this is a simple one. */
static const double pinned = 1e-7;
/* Of a coordinate's scale: far enough to leave the blur of a sixfold root. */
static const double stride = 0.02;
/* Of a coordinate's scale: less than the blur of any double root. */
static const double least_blur = 1e-9;
/* Above this, a condition number is that of a singular matrix and its rounding. */
static const double singular = 1e6;

struct sensitivity {
    double blur;      /* how far rounding could move the root, as a fraction */
    double condition; /* of the Jacobian, whatever the units of its rows and columns */
};

static bool is_zero(const double *values, size_t count, size_t spacing)
{
    for (size_t i = 0; i < count; i++) {
        if (values[i * spacing] != 0)
            return false;
    }
    return true;
}

/* Whether each rate stands clear of its rounding somewhere nearby, or else is zero and level. Far
 * out, 1.5 - sin(x) is lost in the rounding of x, and 1 - tanh(x) in that of 1; neither passes. */
static bool rates_rise(struct newton *newton, const double *state)
{
    static const double fractions[] = {0.3, -0.3, 1e-2, -1e-2, 1e-5, -1e-5};
    size_t count = newton->count, waiting = count;
    double residuals[MODEL_MOST_VARIABLES], place[MODEL_MOST_VARIABLES];
    bool clear[MODEL_MOST_VARIABLES];
    memcpy(residuals, newton->rates, count * sizeof *residuals);
    memcpy(place, state, count * sizeof *place);
    newton_jacobian(newton, state, newton->jacobian->data);
    newton_rates(newton, newton->units, newton->there);
    for (size_t i = 0; i < count; i++) {
        /* Terms that cancel all over one region do so everywhere, unless there is a switch. */
        clear[i] = residuals[i] == 0 && is_zero(newton->jacobian->data + i * count, count, 1) &&
                   (newton->has_switches || newton->measured[i].size == 0 || newton->there[i] == 0);
        waiting -= clear[i];
    }
    for (size_t trial = 0; waiting && count && trial < COUNT_OF(fractions) * count; trial++) {
        size_t moved = trial % count;
        place[moved] += fractions[trial / count] * newton_scale(newton, state, moved);
        ode_system_measure(newton->system, newton->system->problem->start, place, newton->measured);
        place[moved] = state[moved];
        for (size_t i = 0; i < count; i++) {
            struct dual rate = newton->measured[i];
            double doubt = fmax(fabs(residuals[i]), NEWTON_ROUNDING * rate.size);
            if (!clear[i] && fabs(rate.value) > least_rise * doubt) {
                clear[i] = true;
                waiting--;
            }
        }
    }
    return waiting == 0;
}

/* The sizes of the rates' terms at the root are in `newton`. */
static struct sensitivity sensitivity_of(struct newton *newton, const double *state)
{
    gsl_matrix *inverse = newton->normal;
    int sign;
    newton_jacobian(newton, state, newton->jacobian->data);
    gsl_matrix_memcpy(inverse, newton->jacobian);
    struct sensitivity result = {0, 0}, endless = {INFINITY, INFINITY};
    if (gsl_linalg_LU_decomp(inverse, newton->permutation, &sign) != GSL_SUCCESS ||
        gsl_linalg_LU_invx(inverse, newton->permutation) != GSL_SUCCESS)
        return endless;
    for (size_t j = 0; j < newton->count; j++) {
        double blur = 0, condition = 0;
        for (size_t i = 0; i < newton->count; i++) {
            double entry = fabs(gsl_matrix_get(inverse, j, i)), size = newton->measured[i].size;
            blur += isfinite(size) ? entry * NEWTON_ROUNDING * size : 0;
            condition += entry * fabs(gsl_matrix_get(newton->jacobian, i, j));
        }
        if (!isfinite(blur + condition))
            return endless;
        result.blur = fmax(result.blur, blur / newton_scale(newton, state, j));
        result.condition = fmax(result.condition, condition);
    }
    return result;
}

/* Whether there is still a root nearby when one variable is held at another value. Isolated roots,
 * however many, would be met only by chance. */
static bool extends_by(struct newton *newton, const double *state, size_t held, double fraction)
{
    double place[MODEL_MOST_VARIABLES];
    memcpy(place, state, newton->count * sizeof *place);
    place[held] += fraction * newton_scale(newton, state, held);
    bool found = newton_solve(newton, place, (int)held);
    for (size_t i = 0; found && i < newton->count; i++)
        found = fabs(place[i] - state[i]) < newton_scale(newton, state, i) / 2;
    /* A short move may not leave a multiple root's blur, so it counts only in a dead zone. */
    if (found && fabs(fraction) < stride) {
        newton_jacobian(newton, place, newton->jacobian->data);
        found = newton->has_switches &&
                is_zero(newton->jacobian->data + held, newton->count, newton->count);
    }
    return found;
}

static bool extends(struct newton *newton, const double *state)
{
    const double fractions[] = {stride, -stride, 1e-6, -1e-6};
    for (size_t i = 0; i < newton->count && i < MOST_HELD; i++) {
        /* From both ends of the list, as a variable that only collects is most often last. */
        size_t held = i % 2 ? i / 2 : newton->count - 1 - i / 2;
        for (size_t j = 0; j < COUNT_OF(fractions); j++) {
            if (extends_by(newton, state, held, fractions[j]))
                return true;
        }
    }
    return false;
}

enum root_nature root_check(struct newton *newton, const double *state)
{
    /* Only root_check_limit passes a point at which the rates have no value. */
    if (!newton_is_root(newton, state))
        return ROOT_ISOLATED;
    bool in_range =
        ode_system_measure(newton->system, newton->system->problem->start, state, newton->measured);
    struct sensitivity sensitivity = sensitivity_of(newton, state);
    if (!rates_rise(newton, state))
        return ROOT_FALSE;
    if (sensitivity.blur < pinned && sensitivity.condition < singular)
        return ROOT_ISOLATED;
    /* A rate may be zero only because it underflowed, like exp(-y) far out. */
    if (!in_range)
        return ROOT_FALSE;
    if (!extends(newton, state))
        return ROOT_ISOLATED;
    /* Along a true line of roots the Jacobian is singular. Otherwise a rate has only saturated. */
    return sensitivity.condition < singular ? ROOT_FALSE : ROOT_ON_CONTINUUM;
}

bool root_check_same(struct newton *newton, const double *a, const double *b)
{
    double apart = 0;
    for (size_t i = 0; i < newton->count; i++) {
        /* Near zero there is no size to be relative to, so a millionth of the unit stands in. */
        double size = fmax(fmax(fabs(a[i]), fabs(b[i])), 1e-6 * newton->units[i]);
        apart = fmax(apart, fabs(a[i] - b[i]) / size);
        /* Not half way, where evenly spaced roots may have a third. */
        newton->trial[i] = a[i] + (b[i] - a[i]) / M_E;
    }
    /* Rounding blurs a multiple root, and then the points between two finds are roots as well. */
    return apart < pinned || (apart < stride && newton_is_root(newton, newton->trial));
}

/* Moves one variable of a root by a fraction, and the others so as to keep the rates least. Returns
 * whether they are then still within some thousands of roundings of zero. */
static bool is_low(struct newton *newton, const double *root, size_t held, double fraction,
                   double *place)
{
    memcpy(place, root, newton->count * sizeof *root);
    place[held] += fraction * newton_scale(newton, root, held);
    if (newton->count > 1)
        newton_solve(newton, place, (int)held);
    newton_is_root(newton, place);
    newton_jacobian(newton, place, newton->jacobian->data);
    for (size_t i = 0; i < newton->count; i++) {
        /* The other variables are only as exact as their scales, even where they are zero. */
        double size = newton->measured[i].size;
        for (size_t j = 0; j < newton->count; j++)
            size += j == held ? 0
                              : fabs(gsl_matrix_get(newton->jacobian, i, j)) *
                                    newton_scale(newton, place, j);
        if (!(fabs(newton->rates[i]) <= 100 * NEWTON_ROUNDING * size))
            return false;
    }
    return true;
}

/* How far the rates stay low on one side, as a fraction. */
static double reach_of_blur(struct newton *newton, const double *root, size_t held, int side,
                            double *place)
{
    double inside = 0, outside = side * 5 * stride;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (inside + outside) / 2;
        *(is_low(newton, root, held, middle, place) ? &inside : &outside) = middle;
    }
    return inside;
}

void root_check_sharpen(struct newton *newton, double *state)
{
    double place[MOST_HELD];
    for (size_t held = 0; held < newton->count && newton->count <= MOST_HELD; held++) {
        if (!is_low(newton, state, held, least_blur, place) ||
            !is_low(newton, state, held, -least_blur, place))
            continue;
        double middle = (reach_of_blur(newton, state, held, 1, place) +
                         reach_of_blur(newton, state, held, -1, place)) /
                        2;
        is_low(newton, state, held, middle, place);
        if (!newton_is_root(newton, place))
            continue;
        memcpy(state, place, newton->count * sizeof *state);
        newton_tidy(newton, state);
        break;
    }
}

/* Sets `rates` to those with every zero of `edge` replaced. */
static bool rates_off_edge(struct newton *newton, const double *edge, double distance,
                           double *rates)
{
    for (size_t i = 0; i < newton->count; i++)
        newton->moved[i] = edge[i] == 0 ? distance : edge[i];
    return newton_rates(newton, newton->moved, rates);
}

bool root_check_limit(struct newton *newton, double *state)
{
    /* Between these distances even x^0.2 falls by `fall`, and a cube does not yet underflow. */
    const double near = 1e-20, nearer = 1e-90, fall = 1e-10;
    double *edge = newton->trial;
    for (size_t i = 0; i < newton->count; i++)
        edge[i] = fabs(state[i]) < pinned * newton->units[i] ? 0 : state[i];
    if (newton_rates(newton, edge, newton->here) ||
        rates_off_edge(newton, edge, -near, newton->here) ||
        !rates_off_edge(newton, edge, near, newton->there) ||
        !rates_off_edge(newton, edge, nearer, newton->here))
        return false;
    ode_system_measure(newton->system, newton->system->problem->start, newton->moved,
                       newton->measured);
    for (size_t i = 0; i < newton->count; i++) {
        if (fabs(newton->here[i]) >
            fmax(fall * fabs(newton->there[i]), NEWTON_ROUNDING * newton->measured[i].size))
            return false;
    }
    memcpy(state, edge, newton->count * sizeof *state);
    return true;
}
