#include "machine/scan.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* Halvings that one search may spend on ranges that prove empty. Enough to follow a few places to
 * the last bit; more are wanted only where interval arithmetic is poor, as with x - y for equal x
 * and y. */
enum { MOST_FRUITLESS = 200 };
/* After those, a switch on time alone is still sought down to this fraction of the span, and one on
 * the variables down to this fraction of the step. */
static const double finest_in_span = 2e-6, finest_in_step = 1.0 / 16;
/* Of the span. Steps are not cut below this for a pulse. */
static const double narrowest_pulse = 1e-11;
/* exp, tanh and the like are flat, to nine digits, beyond this argument. */
static const double saturated = 20;
/* Within that, one step may cover this much of the argument: a few units between its stages. */
static const double widest_argument = 16;
/* A value this many times greater within a step than at both its ends is a pulse. */
static const double pulse_height = 16;
/* A lower power of something broad is still broad. */
static const double least_sharpening_power = 8;

static void chord_at(const void *context, double time, double *state)
{
    const struct chord *chord = context;
    double fraction = (time - chord->path.from) / (chord->path.to - chord->path.from);
    for (int i = 0; i < chord->count; i++)
        state[i] = time == chord->path.to
                       ? chord->last[i]
                       : chord->first[i] + fraction * (chord->last[i] - chord->first[i]);
}

void chord_set(struct chord *chord, double from, const double *first, double to, const double *last,
               int count)
{
    *chord = (struct chord){
        {.from = from, .to = to, .at = chord_at, .context = chord}, first, last, count};
}

static bool saturates(const struct node *node)
{
    return node->builtin && node->builtin->saturates;
}

/* Whether it can be far larger in a narrow place than on either side. */
static bool can_peak(const struct node *nodes, const struct node *node)
{
    const struct node *second = &nodes[node->b];
    if (node->operation == OPERATION_DIVIDE)
        return second->operation != OPERATION_CONSTANT;
    if (node->operation == OPERATION_CALL_TWO && !node->builtin)
        return second->operation != OPERATION_CONSTANT || second->constant < 0 ||
               second->constant >= least_sharpening_power;
    return saturates(node);
}

struct scan *scan_create(struct piecewise *piecewise, double span)
{
    struct scan *scan = memory_alloc(1, sizeof *scan);
    const struct program *program = &piecewise->program;
    *scan = (struct scan){.piecewise = piecewise, .span = span};
    scan->ranges = arena_alloc(&scan->arena, (size_t)program->count, sizeof *scan->ranges);
    scan->live = arena_alloc(&scan->arena, (size_t)program->count, sizeof *scan->live);
    scan->levels = arena_alloc(&scan->arena, (size_t)program->count, sizeof *scan->levels);
    scan->heights = arena_alloc(&scan->arena, (size_t)program->count, sizeof *scan->heights);
    scan->first = arena_alloc(&scan->arena, (size_t)piecewise->variables, sizeof *scan->first);
    scan->last = arena_alloc(&scan->arena, (size_t)piecewise->variables, sizeof *scan->last);
    for (int i = 0; i < program->count; i++)
        scan->can_pulse |= can_peak(program->nodes, &program->nodes[i]);
    return scan;
}

void scan_free(struct scan *scan)
{
    if (scan)
        arena_free(&scan->arena);
    free(scan);
}

struct search {
    struct scan *scan;
    const double *branches;
    const bool *watched;
    const struct path *path;
    int fruitless;
    double finest;
    struct bracket found;
};

static void enclose(const struct search *search, double from, double to)
{
    struct scan *scan = search->scan;
    const struct path *path = search->path;
    path->at(path->context, from, scan->first);
    path->at(path->context, to, scan->last);
    scan->ranges[SLOT_TIME] = enclosure_between(from, to);
    for (int i = 0; i < scan->piecewise->variables; i++) {
        /* A curve leaves its chord by at most this. */
        double bulge = path->curvature ? path->curvature[i] * (to - from) * (to - from) / 8 : 0;
        struct range ends = enclosure_between(scan->first[i], scan->last[i]);
        scan->ranges[SLOT_TIME + 1 + i] = (struct range){ends.low - bulge, ends.high + bulge};
    }
    enclosure_fill(scan->piecewise, search->branches, scan->ranges);
    scan->passes += 4; /* as each node is worked out at up to four corners */
}

static void evaluate(const struct search *search, double time)
{
    struct scan *scan = search->scan;
    search->path->at(search->path->context, time, scan->last);
    piecewise_evaluate(scan->piecewise, search->branches, time, scan->last);
    scan->passes++;
}

static bool may_cross(const struct search *search, double from, double to)
{
    const struct piecewise *piecewise = search->scan->piecewise;
    enclose(search, from, to);
    for (int i = 0; i < piecewise->switch_count; i++) {
        if (!search->watched[i])
            continue;
        struct range guard = enclosure_of_guard(
            &piecewise->program.nodes[piecewise->switches[i].node], search->scan->ranges);
        if (piecewise_leaves_branch(piecewise, search->branches, i, guard.low, guard.high))
            return true;
    }
    return false;
}

bool scan_is_crossed(struct scan *scan, const double *branches, const bool *watched, double time,
                     const double *state)
{
    piecewise_evaluate(scan->piecewise, branches, time, state);
    scan->passes++;
    for (int i = 0; i < scan->piecewise->switch_count; i++) {
        if (watched[i] && piecewise_is_crossed(scan->piecewise, branches, i))
            return true;
    }
    return false;
}

static bool is_crossed(const struct search *search, double time)
{
    struct scan *scan = search->scan;
    search->path->at(search->path->context, time, scan->last);
    return scan_is_crossed(scan, search->branches, search->watched, time, scan->last);
}

/* Near time zero, doubles are far finer than anything in the problem. */
static bool is_indivisible(const struct scan *scan, double from, double to)
{
    return fabs(to - from) <=
           DBL_EPSILON * fmax(fmax(fabs(from), fabs(to)), narrowest_pulse * scan->span);
}

/* By bisection, from a time that is not crossed to one that is. */
static struct bracket close_in(const struct search *search, struct bracket bracket)
{
    while (!is_indivisible(search->scan, bracket.before, bracket.after)) {
        double middle = bracket.before + (bracket.after - bracket.before) / 2;
        if (is_crossed(search, middle))
            bracket.after = middle;
        else
            bracket.before = middle;
    }
    return bracket;
}

static bool find_first(struct search *search, double from, double to)
{
    if (!may_cross(search, from, to))
        return false;
    if (is_crossed(search, to)) {
        struct bracket found = close_in(search, (struct bracket){from, to});
        /* A pulse may have come and gone before it. */
        if (found.before == from || !find_first(search, from, found.before))
            search->found = found;
        return true;
    }
    if (is_indivisible(search->scan, from, to) ||
        (++search->fruitless > MOST_FRUITLESS && fabs(to - from) < search->finest))
        return false;
    double middle = from + (to - from) / 2;
    return find_first(search, from, middle) || find_first(search, middle, to);
}

bool scan_may_cross(struct scan *scan, const double *branches, const bool *watched,
                    const struct path *path)
{
    struct search search = {.scan = scan, .branches = branches, .watched = watched, .path = path};
    return may_cross(&search, path->from, path->to);
}

bool scan_find_switch(struct scan *scan, const double *branches, const bool *watched,
                      const struct path *path, struct bracket *found)
{
    struct search search = {.scan = scan,
                            .branches = branches,
                            .watched = watched,
                            .path = path,
                            .finest = finest_in_span * scan->span};
    for (int i = 0; i < scan->piecewise->switch_count; i++) {
        if (watched[i] && scan->piecewise->switches[i].stateful)
            search.finest = finest_in_step * fabs(path->to - path->from);
    }
    if (!find_first(&search, path->from, path->to))
        return false;
    *found = search.found;
    return true;
}

/* The nodes that the rates depend on, as last evaluated: not those in the other arm of an if. */
static void mark_live(struct scan *scan)
{
    const struct piecewise *piecewise = scan->piecewise;
    for (int i = 0; i < piecewise->program.count; i++)
        scan->live[i] = false;
    for (int i = 0; i < piecewise->variables; i++)
        scan->live[piecewise->rates[i]] = true;
    for (int i = piecewise->program.count - 1; i >= 0; i--) {
        const struct node *node = &piecewise->program.nodes[i];
        if (!scan->live[i])
            continue;
        bool other_arm = node->operation == OPERATION_SELECT && piecewise->values[node->a] == 0;
        scan->live[node->a] = scan->live[other_arm ? node->c : node->b] = true;
    }
}

/* Sets each node's level: the magnitude past which it counts as a pulse. */
static void set_levels(const struct search *search)
{
    struct scan *scan = search->scan;
    const struct program *program = &scan->piecewise->program;
    const double *values = scan->piecewise->values;
    evaluate(search, search->path->from);
    for (int i = 0; i < program->count; i++)
        scan->levels[i] = fabs(values[i]);
    evaluate(search, search->path->to);
    mark_live(scan);
    for (int i = 0; i < program->count; i++) {
        bool watched = scan->live[i] && can_peak(program->nodes, &program->nodes[i]);
        scan->levels[i] =
            watched ? pulse_height * fmax(scan->levels[i], fabs(values[i])) : INFINITY;
    }
}

static bool has_steep_argument(const struct scan *scan)
{
    const struct program *program = &scan->piecewise->program;
    for (int i = 0; i < program->count; i++) {
        struct range argument = scan->ranges[program->nodes[i].a];
        if (scan->live[i] && saturates(&program->nodes[i]) &&
            argument.high - argument.low > widest_argument && argument.low < saturated &&
            argument.high > -saturated)
            return true;
    }
    return false;
}

/* A range that is too high proves nothing, so this looks for a point that really is. */
static bool find_peak(struct search *search, double from, double to)
{
    struct scan *scan = search->scan;
    int count = scan->piecewise->program.count;
    enclose(search, from, to);
    bool possible = false;
    for (int i = 0; i < count; i++)
        possible |= range_size(scan->ranges[i]) > scan->levels[i];
    if (!possible || ++search->fruitless > MOST_FRUITLESS || is_indivisible(scan, from, to))
        return false;
    double middle = from + (to - from) / 2;
    evaluate(search, middle);
    for (int i = 0; i < count; i++) {
        if (fabs(scan->piecewise->values[i]) > scan->levels[i])
            return true;
    }
    return find_peak(search, from, middle) || find_peak(search, middle, to);
}

/* Whether something that can peak is high at one end of the step, and gone a little way in. One
 * stage alone would see it, and an error estimate makes far too little of that. */
static bool has_cliff(const struct search *search, double end, double other_end)
{
    struct scan *scan = search->scan;
    const struct program *program = &scan->piecewise->program;
    const double *values = scan->piecewise->values;
    evaluate(search, end);
    for (int i = 0; i < program->count; i++)
        scan->heights[i] = isfinite(scan->levels[i]) ? fabs(values[i]) / pulse_height : 0;
    /* At two points, as at one it may just be passing through zero. */
    bool cliff = true;
    for (int tenths = 2; cliff && tenths <= 3; tenths++) {
        evaluate(search, end + (other_end - end) * tenths / 10);
        cliff = false;
        for (int i = 0; i < program->count; i++) {
            if (!(fabs(values[i]) < scan->heights[i]))
                scan->heights[i] = 0;
            cliff |= scan->heights[i] > 0;
        }
    }
    return cliff;
}

bool scan_hides_pulse(struct scan *scan, const double *branches, const struct path *path)
{
    if (!scan->can_pulse || fabs(path->to - path->from) < fmax(narrowest_pulse * scan->span,
                                                               64 * DBL_EPSILON * fabs(path->from)))
        return false;
    struct search search = {.scan = scan, .branches = branches, .path = path};
    set_levels(&search);
    enclose(&search, path->from, path->to);
    return has_steep_argument(scan) || find_peak(&search, path->from, path->to) ||
           has_cliff(&search, path->from, path->to) || has_cliff(&search, path->to, path->from);
}
