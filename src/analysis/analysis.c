#include "analysis/analysis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/features/true_features.h"
#include "reference/judgement.h"
#include "run/notes.h"

static void find_cycles(struct analysis *analysis, const struct features *truth, bool sensitive)
{
    const struct model *model = analysis->problem->model;
    size_t count = (size_t)truth->series_count;
    analysis->cycles = arena_alloc(&analysis->arena, count, sizeof *analysis->cycles);
    analysis->true_cycles = arena_alloc(&analysis->arena, count, sizeof *analysis->true_cycles);
    for (int i = 0; i < truth->series_count; i++) {
        enum motion motion = MOTION_FREE;
        if (model_depends_on_time(model) || analysis->problem->events.count ||
            (i >= model->variable_count && model_series(model, i)->timed))
            motion = MOTION_TIMED;
        else if (model->variable_count <= 2 && i < model->variable_count)
            motion = MOTION_PLANAR;
        struct cycles *true_cycles = &analysis->true_cycles[i];
        *true_cycles = cycles_find(&truth->series[i], motion);
        /* The opening of a chaotic motion, which is all that is trusted, can look regular. */
        if (sensitive && motion != MOTION_PLANAR && true_cycles->kind != CYCLES_STEADY)
            *true_cycles = cycles_without_period(CYCLES_IRREGULAR);
        analysis->cycles[i] =
            cycles_find_in_run(&analysis->features->series[i], motion, true_cycles);
    }
}

static void keep_stops(struct analysis *analysis, const struct run *run,
                       struct reference *reference)
{
    size_t count = 1 + (size_t)analysis->problem->model->variable_count;
    if (run->stopped)
        analysis->stop = arena_copy(&analysis->arena, run->crossing, count, sizeof(double));
    analysis->no_true_stop = reference_explain_no_stop(reference);
    if (isnan(reference->stop_time))
        return;
    analysis->true_stop = arena_alloc(&analysis->arena, count, sizeof(double));
    analysis->true_stop[0] = reference->stop_time;
    reference_at_stop(reference, analysis->true_stop + 1);
}

static bool read_run(struct analysis *analysis, struct progress *progress)
{
    const struct problem *problem = analysis->problem;
    struct run *run = run_create(problem, &problem->plan, false);
    analysis->features = features_create_from_run(run, progress);
    struct reference *reference = analysis->features ? reference_create(problem, progress) : NULL;
    struct features *truth = NULL;
    if (reference) {
        reference_judge(reference, run);
        run_add_notes(run, &analysis->warnings);
        lines_note_all(&analysis->warnings, NULL, &reference->notes);
        keep_stops(analysis, run, reference);
        analysis->truth_is_whole = reference->doubt == DOUBT_NONE;
        truth = true_features_read(reference, progress);
    }
    if (truth)
        find_cycles(analysis, truth, reference->doubt == DOUBT_SENSITIVE);
    features_free(truth);
    analysis->run_failed = run->failed;
    reference_free(reference);
    run_free(run);
    return analysis->cycles && progress_continue(progress, "Reading the true solution", 1);
}

struct analysis *analysis_create(const struct problem *problem, struct progress *progress)
{
    struct analysis *analysis = memory_alloc(1, sizeof *analysis);
    analysis->problem = problem;
    analysis->equilibria = equilibria_find(problem, progress);
    if (analysis->equilibria && read_run(analysis, progress))
        return analysis;
    analysis_free(analysis);
    return NULL;
}

void analysis_free(struct analysis *analysis)
{
    if (!analysis)
        return;
    equilibria_free(analysis->equilibria);
    features_free(analysis->features);
    arena_free(&analysis->arena);
    lines_free(&analysis->warnings);
    free(analysis);
}
