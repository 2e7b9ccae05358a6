#include "analysis/equilibria/landmarks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "machine/piecewise.h"

enum { LEAST_POWER = -4, MOST_POWER = 16, PLACES_PER_DECADE = 12, HALVINGS = 54 };

struct survey {
    struct piecewise *piecewise;
    double *branches, *state;
    double time;
    int variable;
};

/* A hash of the sign of every node, with NaN as a sign of its own. */
static uint64_t signs_at(struct survey *survey, double place)
{
    survey->state[survey->variable] = place;
    piecewise_choose(survey->piecewise, survey->branches, NULL, survey->time, survey->state);
    uint64_t hash = 0;
    for (int i = 0; i < survey->piecewise->program.count; i++) {
        double value = survey->piecewise->values[i];
        hash = hash * 3 + (isnan(value) ? 2 : value < 0);
    }
    return hash;
}

/* Adds those between two places. Both sides of each are known, and the one with values is kept. */
static void add_between(struct survey *survey, double from, double to, struct landmarks *found)
{
    uint64_t last = signs_at(survey, to);
    while (found->count < LANDMARKS_MOST) {
        uint64_t first = signs_at(survey, from);
        if (first == last)
            return;
        double beyond = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (from + beyond) / 2;
            *(signs_at(survey, middle) == first ? &from : &beyond) = middle;
        }
        signs_at(survey, from);
        bool inside =
            piecewise_evaluate(survey->piecewise, survey->branches, survey->time, survey->state);
        found->places[found->count++] = inside ? from : beyond;
        from = beyond;
    }
}

struct landmarks landmarks_find(const struct ode_system *system, const double *state, int variable)
{
    struct survey survey = {.piecewise = piecewise_create(system->scheme),
                            .state = memory_alloc((size_t)system->count, sizeof *state),
                            .time = system->problem->start,
                            .variable = variable};
    survey.branches = memory_alloc((size_t)survey.piecewise->switch_count + 1, sizeof(double));
    memcpy(survey.state, state, (size_t)system->count * sizeof *state);
    struct landmarks found = {0};
    for (int i = LEAST_POWER * PLACES_PER_DECADE; i < MOST_POWER * PLACES_PER_DECADE; i++) {
        double from = pow(10, (double)i / PLACES_PER_DECADE),
               to = pow(10, (i + 1.0) / PLACES_PER_DECADE);
        add_between(&survey, from, to, &found);
        add_between(&survey, -from, -to, &found);
    }
    piecewise_free(survey.piecewise);
    free(survey.branches);
    free(survey.state);
    return found;
}
