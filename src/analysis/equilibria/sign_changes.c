#include "analysis/equilibria/sign_changes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/piecewise.h"

enum { LEAST_POWER = -4, MOST_POWER = 16, PLACES_PER_DECADE = 12, HALVINGS = 54 };

struct sign_probe {
    struct piecewise *piecewise;
    double *branches, state[MODEL_MOST_VARIABLES];
    double time;
    int variable;
};

/* A hash of the sign of every node, with NaN as a sign of its own. */
static uint64_t signs_at(struct sign_probe *scan, double place)
{
    scan->state[scan->variable] = place;
    piecewise_choose(scan->piecewise, scan->branches, NULL, scan->time, scan->state);
    uint64_t hash = 0;
    for (int i = 0; i < scan->piecewise->program.count; i++) {
        double value = scan->piecewise->values[i];
        hash = hash * 3 + (isnan(value) ? 2 : value < 0);
    }
    return hash;
}

/* Adds those between two places. Both sides of each are known, and the one with values is kept. */
static void add_between(struct sign_probe *scan, double from, double to, struct sign_changes *found)
{
    uint64_t last = signs_at(scan, to);
    while (found->count < SIGN_CHANGES_MOST) {
        uint64_t first = signs_at(scan, from);
        if (first == last)
            return;
        double beyond = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (from + beyond) / 2;
            *(signs_at(scan, middle) == first ? &from : &beyond) = middle;
        }
        signs_at(scan, from);
        bool inside = piecewise_evaluate(scan->piecewise, scan->branches, scan->time, scan->state);
        found->places[found->count++] = inside ? from : beyond;
        from = beyond;
    }
}

struct sign_changes sign_changes_find(const struct ode_system *system, const double *state,
                                      int variable)
{
    struct sign_probe scan = {.piecewise = piecewise_create(system->scheme),
                              .time = system->problem->start,
                              .variable = variable};
    scan.branches = memory_alloc((size_t)scan.piecewise->switch_count + 1, sizeof(double));
    memcpy(scan.state, state, (size_t)system->count * sizeof *state);
    struct sign_changes found = {0};
    for (int i = LEAST_POWER * PLACES_PER_DECADE; i < MOST_POWER * PLACES_PER_DECADE; i++) {
        double from = pow(10, (double)i / PLACES_PER_DECADE),
               to = pow(10, (i + 1.0) / PLACES_PER_DECADE);
        add_between(&scan, from, to, &found);
        add_between(&scan, -from, -to, &found);
    }
    piecewise_free(scan.piecewise);
    free(scan.branches);
    return found;
}
