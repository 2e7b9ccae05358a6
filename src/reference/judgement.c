#include "reference/judgement.h"

#include <stdlib.h>

#include "reference/horizon.h"
#include "reference/stop_level.h"

static bool has_unjudged_stop(const struct run *run)
{
    return run->problem->stop && run->finished && run->stop_judgement == STOP_UNJUDGED;
}

static bool has_unjudged_negative(const struct run *run)
{
    bool needs = false;
    for (int i = 0; i < run->problem->model->variable_count; i++)
        needs |= run->negatives[i].row >= 0 && !run->negatives[i].judged;
    return needs;
}

bool run_needs_judging(const struct run *run)
{
    return has_unjudged_negative(run) || has_unjudged_stop(run);
}

static void judge_stop(struct run *run, bool only_tends)
{
    if (!only_tends)
        run->stop_judgement = STOP_ORDINARY;
    else if (!run->stopped)
        run->stop_judgement = STOP_NEVER_REACHED;
    else if (stop_level_is_within_rounding(run->problem, run_row(run, run->rows - 2) + SLOT_TIME))
        run->stop_judgement = STOP_BY_ROUNDING;
    else
        run->stop_judgement = STOP_BY_OVERSHOOT;
}

/* For a stop such as `T <= 20 or t >= 500`: whether each of the alternatives that hold in the last
 * row is one that the true solution only tends to. */
static bool stops_on_asymptote(struct run *run, struct progress *progress)
{
    struct problem part = *run->problem;
    if (!run->stopped || part.stop->builtin != builtin_find("or"))
        return false;
    struct arena arena = {0};
    struct dual *symbols = problem_copy_values(&part);
    scheme_bind(run->scheme, run_row(run, run->rows - 1), 0, symbols);
    struct scope scope = {.model = part.model, .symbols = symbols};
    int held = 0, tended = 0;
    for (const struct expr *each = part.stop->first; each; each = each->next) {
        if (expr_evaluate(each, &scope).value != 1)
            continue;
        part.stop = expr_copy(&arena, each);
        held++;
        tended += horizon_only_tends(&part, progress);
    }
    free(symbols);
    arena_free(&arena);
    return held > 0 && tended == held;
}

static bool is_watched_by_event(const struct problem *problem, int variable)
{
    for (int i = 0; i < problem->events.count; i++) {
        const struct statement *event = problem->events.items[i];
        for (int use = 0; use < event->use_count; use++) {
            if (event->uses[use] == problem->model->variables[variable].symbol)
                return true;
        }
    }
    return false;
}

void reference_judge(const struct reference *reference, struct run *run)
{
    if (has_unjudged_stop(run))
        judge_stop(run, reference->stop_is_asymptote || stops_on_asymptote(run, NULL));
    for (int i = 0; i < reference->system->count; i++) {
        struct first_negative *negative = &run->negatives[i];
        if (negative->row < 0 || negative->judged)
            continue;
        negative->judged = true;
        /* A ball must be below the floor for a row before it can bounce. */
        negative->spurious = reference->stays_positive[i] &&
                             !is_watched_by_event(run->problem, i) &&
                             (reference->reached == reference->problem->until ||
                              (negative->time - reference->reached) * run->plan.step <= 0);
    }
}

bool run_judge(struct run *run, struct progress *progress)
{
    struct reference *reference =
        has_unjudged_negative(run) ? reference_create(run->problem, progress) : NULL;
    if (reference)
        reference_judge(reference, run);
    reference_free(reference);
    if (has_unjudged_stop(run)) {
        bool only_tends =
            horizon_only_tends(run->problem, progress) || stops_on_asymptote(run, progress);
        if (!progress_is_cancelled(progress))
            judge_stop(run, only_tends);
    }
    return !run_needs_judging(run);
}
