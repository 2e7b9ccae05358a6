#include "tui/state/result_cache.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/analysis.h"
#include "analysis/compare/advice.h"
#include "check/mark/sheet_check.h"
#include "reference/residuals.h"

/* Work as short as this is waited for, so that its view never flickers through an empty frame. */
static const double worth_waiting_seconds = 0.04;
/* Too short to be felt in a key. */
static const double unfelt_seconds = 0.003;

static struct comparison *compare_and_advise(const struct problem *problem,
                                             const struct choices *choices,
                                             struct progress *progress, struct error *error)
{
    struct comparison *comparison = compare_create(problem, choices, true, progress, error);
    if (!comparison || advice_find(comparison, 1, progress))
        return comparison;
    compare_free(comparison);
    error_set_cancelled(error);
    return NULL;
}

static struct trace *trace_truth(const struct problem *problem, struct progress *progress)
{
    struct reference *reference = reference_create(problem, progress);
    struct trace *trace = reference ? reference_create_trace(reference) : NULL;
    reference_free(reference);
    return trace;
}

static struct residuals *find_true_residuals(const struct problem *problem,
                                             struct progress *progress)
{
    struct reference *reference = reference_create(problem, progress);
    if (!reference)
        return NULL;
    struct residuals *residuals = memory_alloc(1, sizeof *residuals);
    *residuals = residuals_of_reference(reference);
    reference_free(reference);
    return residuals;
}

static struct features *find_features(const struct problem *problem, struct progress *progress)
{
    struct run *run = run_create(problem, &problem->plan, false);
    struct features *features = features_create_from_run(run, progress);
    run_free(run);
    return features;
}

static void free_cases(struct case_traces *cases)
{
    for (int i = 0; cases && i < cases->count; i++)
        trace_free(cases->traces[i]);
    free(cases);
}

static struct case_traces *trace_cases(const struct problem *own, struct progress *progress)
{
    struct case_traces *cases = memory_alloc(1, sizeof *cases);
    int most = COUNT_OF(cases->traces);
    cases->first = own->case_index / most * most;
    while (cases && cases->count < most && cases->first + cases->count < own->model->case_count) {
        struct problem *problem =
            problem_create(own->model, cases->first + cases->count, NULL, NULL);
        struct run *run = run_create(problem, &problem->plan, true);
        bool finished = run_finish(run, progress);
        cases->traces[cases->count++] = run->trace;
        run->trace = NULL;
        run_free(run);
        problem_free(problem);
        if (!finished) {
            free_cases(cases);
            cases = NULL;
        }
    }
    return cases;
}

/* One that was cancelled is only half made, and must be made again. */
static struct checked_table *check_table(const struct result_cache *cache,
                                         struct progress *progress)
{
    struct checked_table *checked = sheet_check_table(cache->book, cache->table, progress);
    if (!progress_is_cancelled(progress))
        return checked;
    checked_table_free(checked);
    return NULL;
}

/* Runs on the worker's thread. */
static void *make(void *request, struct progress *progress)
{
    struct result_cache *cache = request;
    const struct problem *problem = cache->problem;
    struct error *error = &cache->errors[cache->kind];
    /* Only a comparison, a plot or a fit can fail for any other reason. */
    error_set_cancelled(error);
    switch (cache->kind) {
    case RESULT_REFERENCE:
        return reference_create(problem, progress);
    case RESULT_TRUTH:
        return trace_truth(problem, progress);
    case RESULT_EQUILIBRIA:
        return equilibria_find(problem, progress);
    case RESULT_FEATURES:
        return find_features(problem, progress);
    case RESULT_ANALYSIS:
        return analysis_create(problem, progress);
    case RESULT_CASES:
        return trace_cases(problem, progress);
    case RESULT_PLOT:
        return shown_plot_create(&cache->plot, problem->model, progress, error);
    case RESULT_CHECK:
        return check_table(cache, progress);
    case RESULT_FIT:
        return fit_create(&cache->fit, progress, error);
    case RESULT_RESIDUALS:
        return find_true_residuals(problem, progress);
    default:
        return compare_and_advise(problem, &cache->choices, progress, error);
    }
}

static void release(enum result_kind kind, void *result)
{
    switch (kind) {
    case RESULT_REFERENCE:
        reference_free(result);
        break;
    case RESULT_TRUTH:
        trace_free(result);
        break;
    case RESULT_EQUILIBRIA:
        equilibria_free(result);
        break;
    case RESULT_FEATURES:
        features_free(result);
        break;
    case RESULT_ANALYSIS:
        analysis_free(result);
        break;
    case RESULT_CASES:
        free_cases(result);
        break;
    case RESULT_PLOT:
        plot_free(result);
        break;
    case RESULT_CHECK:
        checked_table_free(result);
        break;
    case RESULT_FIT:
        fit_free(result);
        break;
    case RESULT_RESIDUALS:
        if (result)
            residuals_free(result);
        free(result);
        break;
    default:
        compare_free(result);
    }
}

static void join(struct result_cache *cache)
{
    cache->items[cache->kind] = worker_join(&cache->worker);
    cache->failed[cache->kind] = !cache->items[cache->kind];
}

static void start(struct result_cache *cache, enum result_kind kind, const struct problem *problem,
                  double patience)
{
    cache->kind = kind;
    cache->problem = problem;
    if (!worker_start(&cache->worker, make, cache)) {
        error_set(&cache->errors[kind], STATUS_FAILED, "cannot start a thread");
        cache->failed[kind] = true;
    } else if (worker_wait(&cache->worker, patience)) {
        join(cache);
    }
}

void *result_cache_request(struct result_cache *cache, enum result_kind kind,
                           const struct problem *problem, const struct choices *choices)
{
    if (cache->items[kind] || cache->failed[kind])
        return cache->items[kind];
    if (cache->worker.running && cache->unasked && cache->kind != kind) {
        result_cache_cancel(cache);
        cache->failed[cache->kind] = false;
    }
    cache->unasked = false;
    if (!cache->worker.running) {
        cache->choices = choices ? *choices : (struct choices){0};
        start(cache, kind, problem, worth_waiting_seconds);
    }
    return cache->items[kind];
}

void result_cache_request_plot(struct result_cache *cache, const struct problem *problem,
                               const struct shown_plot *plot)
{
    if (!cache->worker.running || cache->kind != RESULT_PLOT)
        cache->plot = *plot;
    result_cache_request(cache, RESULT_PLOT, problem, NULL);
}

void result_cache_request_check(struct result_cache *cache, const struct spreadsheet *book,
                                const struct stepping_table *table)
{
    if (!cache->worker.running || cache->kind != RESULT_CHECK) {
        cache->book = book;
        cache->table = table;
    }
    result_cache_request(cache, RESULT_CHECK, NULL, NULL);
}

void result_cache_start_fit(struct result_cache *cache, const struct fit_request *request)
{
    result_cache_drop(cache, RESULT_FIT);
    memcpy(cache->fit_symbols, request->symbols, (size_t)request->count * sizeof *request->symbols);
    cache->fit = *request;
    cache->fit.symbols = cache->fit_symbols;
    result_cache_request(cache, RESULT_FIT, NULL, NULL);
}

void result_cache_offer(struct result_cache *cache, enum result_kind kind,
                        const struct problem *problem)
{
    if (cache->items[kind] || cache->failed[kind] || cache->worker.running)
        return;
    cache->unasked = true;
    start(cache, kind, problem, unfelt_seconds);
}

bool result_cache_is_awaited(const struct result_cache *cache)
{
    return cache->worker.running && !cache->unasked;
}

bool result_cache_collect(struct result_cache *cache)
{
    if (!cache->worker.running || !cache->worker.done)
        return false;
    join(cache);
    return true;
}

void result_cache_cancel(struct result_cache *cache)
{
    worker_cancel(&cache->worker);
    if (cache->worker.running)
        join(cache);
}

void result_cache_retry(struct result_cache *cache)
{
    result_cache_cancel(cache);
    for (int kind = 0; kind < RESULT_COUNT; kind++)
        cache->failed[kind] = false;
}

void result_cache_drop(struct result_cache *cache, enum result_kind kind)
{
    result_cache_retry(cache);
    release(kind, cache->items[kind]);
    cache->items[kind] = NULL;
}

void result_cache_drop_all(struct result_cache *cache)
{
    for (enum result_kind kind = 0; kind < RESULT_COUNT; kind++)
        result_cache_drop(cache, kind);
}
