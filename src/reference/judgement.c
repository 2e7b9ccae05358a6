#include "reference/judgement.h"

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
        judge_stop(run, reference->stop_is_asymptote);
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
        bool only_tends = horizon_only_tends(run->problem, progress);
        if (!progress_is_cancelled(progress))
            judge_stop(run, only_tends);
    }
    return !run_needs_judging(run);
}
