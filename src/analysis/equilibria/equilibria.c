/* Where to start the root finder, and which of its results to list. */
#include "analysis/equilibria/equilibria.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/equilibria/root_check.h"
#include "analysis/equilibria/root_finder.h"
#include "analysis/equilibria/sign_changes.h"
#include "base/sort.h"
#include "run/run.h"

enum {
    MEASURED_ROWS = 4096,
    MOST_LISTED = 27,
    LISTED_OF_MANY = 5,
    MOST_KEPT = 100,
    /* A start costs about the cube of the number of variables, so large systems get fewer. */
    STARTS_EACH = 80,
    MOST_STARTS = 600,
    FEWEST_STARTS = 4,
    START_BUDGET = 40000,
    MOST_WORK = 2000000,
    LEAST_POWER = -3,
    POWERS = 14,
    MOST_SCANNED = 6, /* variables, for which sign changes are sought */
};

struct root {
    double *state;
    double distance; /* from the middle of the run, in its own widths */
    int count;
};

struct search {
    struct arena arena;
    struct ode_system *system;
    struct newton *newton;
    double *middles, *widths, *units;
    struct root roots[MOST_KEPT];
    int root_count;
    uint64_t random;
};

/* Knuth's MMIX generator. It always starts at 0, so the search is the same every time. */
static double draw(struct search *search)
{
    search->random = search->random * 6364136223846793005U + 1442695040888963407U;
    return (double)(search->random >> 11) * 0x1p-53;
}

/* The opening of the run shows where the interesting part of the state space is. */
static void measure_run(struct search *search, const struct problem *problem)
{
    struct run *run = run_create(problem, &problem->plan, true);
    run_reach(run, MEASURED_ROWS, NULL);
    for (int i = 0; i < search->system->count; i++) {
        struct range range = trace_range(run->trace, 1 + i);
        if (run->failed || range.high - range.low > 1e15)
            range.low = range.high = problem_start_of(problem, i);
        double size = range_size(range);
        search->middles[i] = range.low / 2 + range.high / 2;
        search->widths[i] = range.high > range.low ? range.high - range.low : size > 0 ? size : 1;
        search->units[i] = size > 0 && size < 1 ? size : 1;
    }
    run_free(run);
}

/* The start, the origin and the middle of the run; then by turns near the run, at one power of ten
 * for all variables, and at a power of its own (or zero) for each. */
static double coordinate_of_start(struct search *search, int start, int variable)
{
    if (start == 0)
        return problem_start_of(search->system->problem, variable);
    if (start == 1)
        return 0;
    if (start == 2)
        return search->middles[variable];
    if (start % 3 == 0)
        return search->middles[variable] +
               search->widths[variable] * (start % 2 ? 3 : 30) * (draw(search) - 0.5);
    double sign = draw(search) < 0.25 ? -1 : 1;
    if (start % 3 == 1)
        return sign * (0.5 + draw(search)) * pow(10, LEAST_POWER + start / 3 % POWERS);
    return draw(search) < 0.2 ? 0 : sign * pow(10, LEAST_POWER + (POWERS - 1) * draw(search));
}

static int by_distance(const void *left, const void *right)
{
    const struct root *a = left, *b = right;
    return (a->distance > b->distance) - (a->distance < b->distance);
}

static int by_state(const void *left, const void *right)
{
    const struct root *a = left, *b = right;
    int i = 0;
    while (i + 1 < a->count && fabs(a->state[i] - b->state[i]) <= 1e-9 * fabs(a->state[i]))
        i++;
    return (a->state[i] > b->state[i]) - (a->state[i] < b->state[i]);
}

static void keep(struct search *search, const double *state, struct equilibria *found)
{
    int count = search->system->count;
    for (int i = 0; i < search->root_count; i++) {
        if (root_check_same(search->newton, search->roots[i].state, state))
            return;
    }
    enum root_nature nature = root_check(search->newton, state);
    found->continuum |= nature == ROOT_ON_CONTINUUM;
    if (nature != ROOT_ISOLATED)
        return;
    struct root root = {arena_copy(&found->arena, state, (size_t)count, sizeof *state), 0, count};
    for (int i = 0; i < count; i++)
        root.distance += fabs(state[i] - search->middles[i]) / search->widths[i];
    if (search->root_count == MOST_KEPT)
        sort_items(search->roots, (size_t)search->root_count--, sizeof root, by_distance);
    search->roots[search->root_count++] = root;
}

static void try_start(struct search *search, double *state, struct equilibria *found)
{
    if (root_finder_solve(search->newton, state) || root_check_limit(search->newton, state))
        keep(search, state, found);
}

/* A root beside a pole, or on an edge or a switch, draws only starts that are very near it. */
static void try_sign_changes(struct search *search, int variable, double *state,
                             struct equilibria *found)
{
    static const double offsets[] = {0, 1e-2, -1e-2, 1e-5, -1e-5};
    struct sign_changes changes = sign_changes_find(search->system, search->middles, variable);
    for (int i = 0; i < changes.count; i++) {
        for (size_t j = 0; j < COUNT_OF(offsets); j++) {
            memcpy(state, search->middles, search->newton->count * sizeof *state);
            state[variable] = changes.places[i] * (1 + offsets[j]);
            try_start(search, state, found);
        }
    }
}

static bool try_starts(struct search *search, struct equilibria *found, struct progress *progress)
{
    int count = search->system->count;
    double wanted =
        fmin(fmin(STARTS_EACH * fmax(count, 2), MOST_STARTS), (double)START_BUDGET / count / count);
    int starts =
        (int)fmax(fmin(wanted, (double)MOST_WORK / search->system->machine->length), FEWEST_STARTS);
    double *state = arena_alloc(&search->arena, (size_t)count, sizeof *state);
    for (int start = 0; start < starts; start++) {
        if (!progress_continue(progress, "Seeking equilibria", (double)start / starts))
            return false;
        for (int i = 0; i < count; i++)
            state[i] = coordinate_of_start(search, start, i);
        try_start(search, state, found);
    }
    /* A model too costly for all its starts is too costly for these. */
    for (int i = 0; count <= MOST_SCANNED && starts >= wanted && i < count; i++)
        try_sign_changes(search, i, state, found);
    return true;
}

static void list(struct search *search, struct equilibria *found)
{
    found->more = search->root_count > MOST_LISTED;
    size_t listed = (size_t)(found->more ? LISTED_OF_MANY : search->root_count);
    sort_items(search->roots, (size_t)search->root_count, sizeof *search->roots, by_distance);
    sort_items(search->roots, listed, sizeof *search->roots, by_state);
    found->items = arena_alloc(&found->arena, listed, sizeof *found->items);
    for (size_t i = 0; i < listed; i++) {
        struct equilibrium *point = &found->items[found->count];
        point->state = search->roots[i].state;
        root_check_sharpen(search->newton, point->state);
        point->eigenvalues =
            arena_alloc(&found->arena, (size_t)search->system->count, sizeof *point->eigenvalues);
        equilibrium_classify(search->newton, point);
        /* Beside a continuum, a degenerate point is most likely part of it. */
        found->count += !found->continuum || point->kind != EQUILIBRIUM_DEGENERATE;
    }
    found->more &= found->count > 0;
}

struct equilibria *equilibria_find(const struct problem *problem, struct progress *progress)
{
    struct equilibria *found = memory_alloc(1, sizeof *found);
    found->has_events = problem->events.count > 0;
    if (model_depends_on_time(problem->model)) {
        bool *used = model_find_rate_uses(problem->model);
        found->timed = used[MODEL_TIME];
        found->switched = !found->timed;
        free(used);
        return found;
    }
    struct search search = {.system = ode_system_create(problem)};
    double **arrays[] = {&search.middles, &search.widths, &search.units};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&search.arena, (size_t)search.system->count, sizeof(double));
    measure_run(&search, problem);
    search.newton = newton_create(search.system, search.units);
    if (try_starts(&search, found, progress)) {
        list(&search, found);
    } else {
        equilibria_free(found);
        found = NULL;
    }
    newton_free(search.newton);
    ode_system_free(search.system);
    arena_free(&search.arena);
    return found;
}

void equilibria_free(struct equilibria *equilibria)
{
    if (equilibria)
        arena_free(&equilibria->arena);
    free(equilibria);
}
