#include "check/mark/rate_comparison.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/mark/assignment.h"

enum {
    MOST_PERMUTED = 6, /* variables; 720 orders */
    TRIAL_STEPS = 12,  /* by which an order is judged */
};

/* Rates that differ by less than the first relative tolerance differ by the order of their
 * arithmetic. The second admits a constant rounded to four digits, but not 9.8 for 9.81. */
static const double exact_tolerance = 1e-9, near_tolerance = 5e-4;

/* The table's own model over some of its rows, which are free of the sheet's slips. */
struct sample {
    const struct sheet_check *check;
    const struct problem *set;
    const struct method *method;
    int own_width, width; /* the table's variables, and the problem's */
    long steps;
    double *rows, *next;
};

enum agreement numbers_agree(double found, double expected)
{
    double gap = fabs(found - expected);
    if (gap <= exact_tolerance * fabs(expected))
        return AGREEMENT_EXACT;
    return gap <= near_tolerance * fabs(expected) ? AGREEMENT_NEAR : AGREEMENT_NONE;
}

static void free_arrays(struct rate_comparison *comparison)
{
    free(comparison->given);
    free(comparison->observed);
    free(comparison->tolerance);
}

static void compare_variable(const struct sample *sample, int variable, const double *expected,
                             struct rate_comparison *comparison)
{
    int own_width = sample->own_width, place = comparison->places[variable];
    const double *rows = sample->rows + variable, *next = sample->next + variable;
    struct rate_gap *gap = &comparison->gaps[variable];
    /* A rate passes through zero, so it is judged by the largest up to a little way ahead. */
    double scale = 0, step = comparison->replay.plan.step;
    for (long n = 0, ahead = 0; n < sample->steps; n++) {
        for (; ahead < sample->steps && ahead <= n + TRIAL_STEPS; ahead++) {
            double change = fabs(next[(ahead + 1) * own_width] - rows[ahead * own_width]);
            scale = isfinite(change) ? fmax(scale, change) : scale;
        }
        long at = (n + 1) * sample->width + place;
        double from = rows[n * own_width], to = next[(n + 1) * own_width];
        double round_off = 64 * DBL_EPSILON * fabs(from) + DBL_MIN, off = fabs(to - expected[at]);
        if (!isfinite(to))
            break;
        comparison->observed[at] = to;
        comparison->tolerance[at] = exact_tolerance * scale + round_off;
        enum agreement agreement =
            off <= near_tolerance * scale + round_off ? AGREEMENT_NEAR : AGREEMENT_NONE;
        if (!(off <= comparison->tolerance[at]) && agreement > gap->agreement)
            *gap =
                (struct rate_gap){agreement, n, (to - from) / step, (expected[at] - from) / step};
    }
    comparison->differing += gap->agreement == AGREEMENT_NONE;
}

/* For the comparison's present places. */
static bool compare(const struct sample *sample, double start, struct rate_comparison *comparison)
{
    if (!replay_across(sample->set, sample->method, start, sample->check->problem->plan.step,
                       sample->steps, &comparison->replay))
        return false;
    size_t count = replay_size(&comparison->replay);
    free_arrays(comparison);
    comparison->given = replay_blank(count);
    comparison->observed = replay_blank(count);
    comparison->tolerance = replay_blank(count);
    comparison->differing = 0;
    for (int i = 0; i < sample->own_width; i++) {
        int place = comparison->places[i];
        for (long n = 0; place >= 0 && n <= sample->steps; n++)
            comparison->given[n * sample->width + place] = sample->rows[n * sample->own_width + i];
    }
    double *expected = replay_rows(&comparison->replay, comparison->given);
    for (int i = 0; i < sample->own_width; i++) {
        comparison->gaps[i] = (struct rate_gap){0};
        if (comparison->places[i] >= 0)
            compare_variable(sample, i, expected, comparison);
    }
    free(expected);
    return true;
}

/* What speaks against one variable being another, apart from its rate. */
static double unlikeness(const struct sample *sample, int variable, int place)
{
    const struct sheet_check *check = sample->check;
    bool named =
        assignment_names(sample->set, place, check->checked->table.variables[variable].name);
    bool starts = numbers_agree(problem_start_of(check->problem, variable),
                                problem_start_of(sample->set, place)) != AGREEMENT_NONE;
    return (named ? 0 : 1.2) + (starts ? 0 : 1);
}

/* By name and starting value alone, the surest pairs first. */
static void match_by_likeness(const struct sample *sample, int *places)
{
    static const double levels[] = {0, 1, 1.2, INFINITY};
    bool *taken = memory_alloc((size_t)sample->width, sizeof *taken);
    for (int i = 0; i < sample->own_width; i++)
        places[i] = -1;
    for (size_t level = 0; level < COUNT_OF(levels); level++) {
        for (int i = 0; i < sample->own_width; i++) {
            for (int j = 0; places[i] < 0 && j < sample->width; j++) {
                if (taken[j] || unlikeness(sample, i, j) > levels[level])
                    continue;
                places[i] = j;
                taken[j] = true;
            }
        }
    }
    free(taken);
}

struct matching {
    struct sample sample;
    struct rate_comparison *comparison;
    int order[MOST_PERMUTED], best[MOST_PERMUTED];
    int size; /* the larger of the two counts; what lies beyond the other is unmatched */
    double least_cost;
};

/* A wrong rate outweighs a name, as a student's x may be the book's y. */
static void judge_order(struct matching *matching)
{
    const struct sample *sample = &matching->sample;
    struct rate_comparison *comparison = matching->comparison;
    double cost = 0;
    for (int i = 0; i < sample->own_width; i++) {
        int place = matching->order[i];
        comparison->places[i] = place < sample->width ? place : -1;
        cost += comparison->places[i] < 0 ? 0 : unlikeness(sample, i, place);
    }
    if (cost >= matching->least_cost || !compare(sample, sample->set->start, comparison))
        return;
    cost += 2.5 * comparison->differing;
    if (cost < matching->least_cost) {
        matching->least_cost = cost;
        memcpy(matching->best, comparison->places, (size_t)sample->own_width * sizeof(int));
    }
}

static void permute(struct matching *matching, int fixed)
{
    int *order = matching->order;
    if (fixed == matching->size)
        judge_order(matching);
    for (int i = fixed; i < matching->size; i++) {
        int first = order[fixed], other = order[i];
        order[fixed] = other;
        order[i] = first;
        permute(matching, fixed + 1);
        order[fixed] = first;
        order[i] = other;
    }
}

static void match_variables(const struct sample *sample, struct rate_comparison *comparison)
{
    struct matching matching = {.sample = *sample,
                                .comparison = comparison,
                                .size = sample->own_width > sample->width ? sample->own_width
                                                                          : sample->width,
                                .least_cost = INFINITY};
    if (matching.size <= MOST_PERMUTED) {
        matching.sample.steps = sample->steps < TRIAL_STEPS ? sample->steps : TRIAL_STEPS;
        for (int i = 0; i < matching.size; i++)
            matching.order[i] = i;
        permute(&matching, 0);
    }
    if (isfinite(matching.least_cost))
        memcpy(comparison->places, matching.best, (size_t)sample->own_width * sizeof(int));
    else
        match_by_likeness(sample, comparison->places);
}

/* A table may count its time from elsewhere, as in calendar years, and still be right. */
static bool compare_from_either_start(const struct sample *sample,
                                      struct rate_comparison *comparison)
{
    double own = sample->check->problem->start, set = sample->set->start;
    if (!compare(sample, set, comparison))
        return false;
    if (!comparison->differing || own == set)
        return true;
    comparison->start_is_wrong = compare(sample, own, comparison) && !comparison->differing;
    return comparison->start_is_wrong || compare(sample, set, comparison);
}

bool rate_comparison_init(const struct sheet_check *check, const struct problem *set,
                          struct rate_comparison *comparison)
{
    const struct plan *plan = &check->problem->plan;
    size_t own_width = (size_t)check->model->variable_count;
    /* Euler's step is the rate itself. A variable that the table leaves out has to be carried
     * along by the table's own method. */
    bool lacks_some = check->model->variable_count < set->model->variable_count;
    struct sample sample = {.check = check,
                            .set = set,
                            .method = lacks_some ? plan->method : method_at(0),
                            .own_width = check->model->variable_count,
                            .width = set->model->variable_count,
                            .steps = plan->steps - (plan->steps > 1 && plan_is_shortened(plan))};
    struct replay own = replay_of(check->problem), stepped;
    *comparison =
        (struct rate_comparison){.places = memory_alloc(own_width, sizeof(int)),
                                 .gaps = memory_alloc(own_width, sizeof(struct rate_gap))};
    if (!replay_across(check->problem, sample.method, plan->start, plan->step, sample.steps,
                       &stepped))
        return false;
    sample.rows = replay_rows(&own, NULL);
    sample.next = replay_rows(&stepped, sample.rows);
    match_variables(&sample, comparison);
    bool made = compare_from_either_start(&sample, comparison);
    free(sample.rows);
    free(sample.next);
    return made;
}

void rate_comparison_free(struct rate_comparison *comparison)
{
    free_arrays(comparison);
    free(comparison->places);
    free(comparison->gaps);
}
