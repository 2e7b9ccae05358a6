#include "figure/plots/plot_sources.h"

#include <math.h>
#include <stdlib.h>

#include "figure/plots/plot_rows.h"

static struct track track_of(const struct plot_sources *sources, const struct plot_source *source)
{
    return (struct track){.problem = source->problem,
                          .reference = source->reference,
                          .columns = &sources->choice.columns,
                          .logarithmic = sources->choice.scaling == SCALING_LOG,
                          .plan = source->problem->plan};
}

/* A run may be steered by a stop or by its own steps, so only running it tells. */
static bool has_few_rows(const struct problem *problem, const struct plan *plan)
{
    struct run *run = run_create(problem, plan, false);
    run_reach(run, TRACK_FEW_ROWS, NULL);
    bool few = run->rows <= TRACK_FEW_ROWS;
    run_free(run);
    return few;
}

static bool has_truth(const struct plot_columns *columns)
{
    for (int i = 0; i < columns->count && columns->x.kind != PLOTTED_ERROR; i++) {
        if (plot_column_has_truth(columns->y[i]))
            return true;
    }
    return false;
}

static bool wants_truth(const struct plot_sources *sources, const struct problem *problem,
                        const struct choices *runs)
{
    if (!has_truth(&sources->choice.columns))
        return false;
    if (sources->choice.true_curve != TRUE_CURVE_AUTOMATIC)
        return sources->choice.true_curve == TRUE_CURVE_SHOWN;
    return runs || (sources->case_count == 1 && has_few_rows(problem, &problem->plan));
}

/* A comparison tries its reference against its finest run, which may have seen a pulse that the
 * reference missed. So does this, by giving it at least as many steps, within reason. */
static struct reference *find_reference(const struct plot_sources *sources,
                                        const struct problem *problem, struct progress *progress)
{
    const double most_work = 3e7; /* nanoseconds */
    struct reference *reference = reference_create(problem, progress);
    if (!reference || reference->doubt)
        return reference;
    double steps = 0, span = fabs(reference->problem->until - problem->start);
    for (int i = 0; i < sources->run_count; i++) {
        const struct track *run = &sources->runs[i];
        if (run->problem == problem && plan_has_fixed_step(&run->plan) &&
            fabs(run->plan.step) < reference->integrator->longest)
            steps = fmax(steps, span / fabs(run->plan.step));
    }
    if (steps == 0 || reference_withstands(reference, steps, most_work, progress))
        return reference;
    reference_free(reference);
    return reference_create_finer(problem, steps, progress);
}

static bool plan_runs(struct plot_sources *sources, const struct choices *runs, struct error *error)
{
    for (int i = 0; i < sources->run_count; i++) {
        struct track *track = &sources->runs[i];
        *track = track_of(sources, &sources->cases[runs ? 0 : i]);
        if (runs && !problem_plan(track->problem, runs->items[i].method, runs->items[i].step,
                                  &track->plan, error))
            return false;
    }
    return true;
}

static bool survey_truth(struct plot_sources *sources, struct plot_source *source,
                         const struct choices *runs, struct progress *progress)
{
    source->shows_truth = wants_truth(sources, source->problem, runs);
    if (!source->shows_truth && !plot_columns_need_reference(&sources->choice.columns))
        return true;
    source->reference = find_reference(sources, source->problem, progress);
    if (!source->reference)
        return false;
    source->truth = track_of(sources, source);
    source->truth.is_truth = true;
    return !source->shows_truth || track_survey(&source->truth, progress);
}

static bool survey(struct plot_sources *sources, const struct choices *runs,
                   struct progress *progress)
{
    for (int i = 0; i < sources->case_count; i++) {
        if (!survey_truth(sources, &sources->cases[i], runs, progress))
            return false;
    }
    for (int i = 0; i < sources->run_count; i++) {
        sources->runs[i].reference = sources->cases[runs ? 0 : i].reference;
        if (!track_survey(&sources->runs[i], progress))
            return false;
    }
    if (!sources->choice.equilibria)
        return true;
    sources->equilibria = equilibria_find(sources->cases[0].problem, progress);
    return sources->equilibria != NULL;
}

static bool fill(struct plot_sources *sources, const struct model *model, int first_case,
                 const struct choices *runs, struct progress *progress, struct error *error)
{
    for (int i = 0; i < sources->case_count; i++) {
        sources->cases[i].problem = problem_create(model, first_case + i, NULL, error);
        if (!sources->cases[i].problem)
            return false;
    }
    if (!plan_runs(sources, runs, error))
        return false;
    return survey(sources, runs, progress) || error_set_cancelled(error);
}

struct plot_sources *plot_sources_create(const struct model *model,
                                         const struct plot_choice *choice, struct case_range cases,
                                         const struct choices *runs, struct progress *progress,
                                         struct error *error)
{
    struct plot_sources *sources = memory_alloc(1, sizeof *sources);
    *sources = (struct plot_sources){.choice = *choice,
                                     .case_count = runs ? 1 : cases.count,
                                     .run_count = runs ? runs->count : cases.count};
    if (!plot_choice_has_field(choice, model))
        sources->choice.nullclines = sources->choice.directions = sources->choice.equilibria =
            false;
    sources->cases = memory_alloc((size_t)sources->case_count, sizeof *sources->cases);
    sources->runs = memory_alloc((size_t)sources->run_count, sizeof *sources->runs);
    if (fill(sources, model, cases.first, runs, progress, error))
        return sources;
    plot_sources_free(sources);
    return NULL;
}

void plot_sources_free(struct plot_sources *sources)
{
    if (!sources)
        return;
    for (int i = 0; i < sources->run_count; i++)
        track_free(&sources->runs[i]);
    equilibria_free(sources->equilibria);
    for (int i = 0; i < sources->case_count; i++) {
        reference_free(sources->cases[i].reference);
        problem_free(sources->cases[i].problem);
    }
    free(sources->runs);
    free(sources->cases);
    free(sources);
}
