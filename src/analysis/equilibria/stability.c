#include "analysis/equilibria/stability.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/equilibria/multiplicity.h"
#include "base/sort.h"

static int by_real_part(const void *left, const void *right)
{
    const struct eigenvalue *a = left, *b = right;
    double first = a->real != b->real ? a->real : a->imaginary,
           second = a->real != b->real ? b->real : b->imaginary;
    return (first < second) - (first > second);
}

/* Returns the smallest magnitude among them; or NaN, and then `out` is not to be used. */
static double find_eigenvalues(struct ode_system *system, const double *state,
                               struct eigenvalue *out)
{
    size_t count = (size_t)system->count;
    double *jacobian = memory_alloc(count * count, sizeof *jacobian);
    double parts[2 * MODEL_MOST_VARIABLES], diagonal = 0, smallest = NAN;
    ode_system_jacobian(system, system->problem->start, state, jacobian);
    for (size_t i = 0; i < count; i++)
        diagonal = fmax(diagonal, fabs(jacobian[i * count + i]));
    bool found = ode_system_eigenvalues(system, jacobian, true, parts);
    if (found)
        multiplicity_restore(parts, count, diagonal);
    for (size_t i = 0; found && i < count; i++) {
        out[i] = (struct eigenvalue){parts[2 * i], parts[2 * i + 1]};
        smallest = fmin(smallest, hypot(out[i].real, out[i].imaginary));
    }
    free(jacobian);
    return smallest;
}

/* At a double root an eigenvalue is zero, but is computed as merely small. It shows itself by
 * being far larger a little way off. */
static double zero_level(struct ode_system *system, const struct equilibrium *point)
{
    size_t count = (size_t)system->count;
    double nearby[MODEL_MOST_VARIABLES], largest = 0;
    struct eigenvalue others[MODEL_MOST_VARIABLES];
    for (size_t i = 0; i < count; i++) {
        nearby[i] = point->state[i] + 1e-4 * fmin(fabs(point->state[i]), 100);
        largest = fmax(largest, hypot(point->eigenvalues[i].real, point->eigenvalues[i].imaginary));
    }
    /* The first bound is the rounding of the largest; the second, that of a double root. */
    return fmax(1e-13 * largest, 1e-2 * find_eigenvalues(system, nearby, others));
}

/* Sets `rates` to those with one coordinate changed. False outside the domain. */
static bool rates_beside(struct newton *newton, const double *state, size_t variable, double change,
                         double *rates)
{
    memcpy(newton->moved, state, newton->count * sizeof *state);
    newton->moved[variable] += change;
    return newton_rates(newton, newton->moved, rates);
}

/* Whether difference quotients on one side close in on the Jacobian's column, as they do unless the
 * point is on a jump, a corner or a vertical tangent. The rates there and the Jacobian are in
 * `newton`. */
static bool quotients_converge(struct newton *newton, const double *state, size_t variable,
                               int side)
{
    /* The shorter is well above rounding, and the longer still near. */
    double longer = side * 1e-6 * newton_scale(newton, state, variable), shorter = longer / 1000;
    bool on_edge = !rates_beside(newton, state, variable, -shorter, newton->here);
    if (!rates_beside(newton, state, variable, longer, newton->there) ||
        !rates_beside(newton, state, variable, shorter, newton->here))
        return true;
    for (size_t i = 0; i < newton->count; i++) {
        double slope = gsl_matrix_get(newton->jacobian, i, variable);
        double far = fabs((newton->there[i] - newton->rates[i]) / longer - slope),
               near = fabs((newton->here[i] - newton->rates[i]) / shorter - slope),
               noise = NEWTON_ROUNDING * (newton->measured[i].size / fabs(shorter) + fabs(slope));
        /* A root within rounding of an edge has a slope that is merely huge, for an infinite one.
         */
        bool steep = on_edge &&
                     fabs(slope) > 2 * fabs((newton->here[i] - newton->rates[i]) / shorter) &&
                     near > far / 2 && far > 0;
        if (steep || (newton->has_switches && near > far / 2 + noise))
            return false;
    }
    return true;
}

static bool lacks_derivative(struct newton *newton, const double *state)
{
    if (!newton_is_root(newton, state))
        return false;
    newton_jacobian(newton, state, newton->jacobian->data);
    for (size_t i = 0; i < newton->count; i++) {
        if (!quotients_converge(newton, state, i, 1) || !quotients_converge(newton, state, i, -1))
            return true;
    }
    return false;
}

/* With one variable: from the sign of the rate, at the nearest place where it is not rounding. */
static enum flow flow_beside(struct newton *newton, const double *state, int side)
{
    for (int power = -9; power < 0; power++) {
        double place = state[0] + side * pow(10, power) * newton_scale(newton, state, 0);
        if (newton_is_root(newton, &place))
            continue;
        if (!isfinite(newton->rates[0]))
            break;
        return newton->rates[0] * side < 0 ? FLOW_TOWARDS : FLOW_AWAY;
    }
    return FLOW_UNKNOWN;
}

void equilibrium_classify(struct newton *newton, struct equilibrium *point)
{
    struct ode_system *system = newton->system;
    int count = system->count, rising = 0, falling = 0, turning = 0, vanishing = 0;
    point->kind = EQUILIBRIUM_DEGENERATE;
    point->stable_step = NAN;
    point->is_limit = !newton_rates(newton, point->state, newton->rates);
    point->below = count == 1 ? flow_beside(newton, point->state, -1) : FLOW_UNKNOWN;
    point->above = count == 1 ? flow_beside(newton, point->state, 1) : FLOW_UNKNOWN;
    if (point->is_limit || lacks_derivative(newton, point->state) ||
        isnan(find_eigenvalues(system, point->state, point->eigenvalues))) {
        for (int i = 0; i < count; i++)
            point->eigenvalues[i] = (struct eigenvalue){NAN, NAN};
        return;
    }
    double level = zero_level(system, point), step = INFINITY;
    for (struct eigenvalue *at = point->eigenvalues; at < point->eigenvalues + count; at++) {
        double size = hypot(at->real, at->imaginary);
        /* Rounding splits a repeated eigenvalue by the square root of its own size. */
        at->imaginary = size <= level || fabs(at->imaginary) < 1e-6 * size ? 0 : at->imaginary;
        /* A real part this small is the rounding of a center's. */
        at->real = size <= level || fabs(at->real) < 1e-10 * size ? 0 : at->real;
        vanishing += size <= level;
        rising += at->real > 0;
        falling += at->real < 0;
        turning += at->imaginary != 0;
        /* |1 + h lambda| <= 1 */
        step = fmin(step, -2 * at->real / size / size);
    }
    sort_items(point->eigenvalues, (size_t)count, sizeof *point->eigenvalues, by_real_part);
    if (falling == count) {
        point->kind = turning ? EQUILIBRIUM_STABLE_SPIRAL : EQUILIBRIUM_STABLE_NODE;
        point->stable_step = step;
    } else if (rising == count) {
        point->kind = turning ? EQUILIBRIUM_UNSTABLE_SPIRAL : EQUILIBRIUM_UNSTABLE_NODE;
    } else if (rising + falling == count) {
        point->kind = EQUILIBRIUM_SADDLE;
    } else if (!rising && !falling && !vanishing) {
        point->kind = EQUILIBRIUM_CENTER;
    }
}

const char *equilibrium_kind_name(enum equilibrium_kind kind)
{
    static const char *const names[] = {
        [EQUILIBRIUM_DEGENERATE] = "degenerate",
        [EQUILIBRIUM_STABLE_NODE] = "stable node",
        [EQUILIBRIUM_STABLE_SPIRAL] = "stable spiral",
        [EQUILIBRIUM_UNSTABLE_NODE] = "unstable node",
        [EQUILIBRIUM_UNSTABLE_SPIRAL] = "unstable spiral",
        [EQUILIBRIUM_SADDLE] = "saddle",
        [EQUILIBRIUM_CENTER] = "center",
    };
    return names[kind];
}
