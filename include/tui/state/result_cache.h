/* What is worked out about the case on screen, beyond its table. Each result is made when a view
 * first asks for it, by a worker so that the keys keep working. The worker reads only the problem,
 * which never changes, and its own copy of the choices. */
#ifndef TUI_STATE_RESULT_CACHE_H
#define TUI_STATE_RESULT_CACHE_H

#include "analysis/compare/compare.h"
#include "analysis/fit/fit.h"
#include "check/recover/stepping_table.h"
#include "system/worker.h"
#include "tui/state/shown_plot.h"

enum result_kind {
    RESULT_REFERENCE,  /* struct reference */
    RESULT_TRUTH,      /* struct trace, of the reference */
    RESULT_COMPARISON, /* struct comparison */
    RESULT_EQUILIBRIA, /* struct equilibria */
    RESULT_FEATURES,   /* struct features */
    RESULT_ANALYSIS,   /* struct analysis */
    RESULT_CASES,      /* struct case_traces */
    RESULT_PLOT,       /* struct plot */
    RESULT_CHECK,      /* struct checked_table */
    RESULT_RESIDUALS,  /* struct residuals, of the reference */
    RESULT_FIT,        /* struct fit */
    RESULT_COUNT,
};

enum { CASES_TOGETHER = 9 }; /* so that a digit names each */

/* The cases around the one on screen. */
struct case_traces {
    struct trace *traces[CASES_TOGETHER];
    int first, count;
};

/* Starts as {0}, and owns its results. */
struct result_cache {
    void *items[RESULT_COUNT]; /* NULL until made */
    bool
        failed[RESULT_COUNT]; /* or was cancelled; it is not tried again until result_cache_retry */
    struct error errors[RESULT_COUNT];

    struct worker worker;
    bool unasked; /* the work was only offered, so it gives way to any request, and goes unmentioned
                   */
                  /* What the worker is making, and from what: */
    enum result_kind kind;
    const struct problem *problem;
    struct choices choices;
    struct shown_plot plot;
    const struct spreadsheet *book;
    const struct stepping_table *table;
    struct fit_request fit;
    int fit_symbols[FIT_MOST_UNKNOWNS];
};

/* Starts on it, unless the worker is busy. Returns the result; or NULL while it is being made, or
 * if it failed. Only a comparison needs `choices`. */
void *result_cache_request(struct result_cache *cache, enum result_kind kind,
                           const struct problem *problem, const struct choices *choices);
/* The same for a plot, which must be dropped when another is wanted. */
void result_cache_request_plot(struct result_cache *cache, const struct problem *problem,
                               const struct shown_plot *plot);
/* The same for the check of a workbook's table, which must be dropped before they are freed. */
void result_cache_request_check(struct result_cache *cache, const struct spreadsheet *book,
                                const struct stepping_table *table);
/* Starts a fit afresh, in place of any other work. It has at most FIT_MOST_UNKNOWNS symbols. */
void result_cache_start_fit(struct result_cache *cache, const struct fit_request *request);
/* Starts on it if the worker is idle, and hardly waits: for what is merely nice to have. */
void result_cache_offer(struct result_cache *cache, enum result_kind kind,
                        const struct problem *problem);
/* Whether the worker is making something that was requested. */
bool result_cache_is_awaited(const struct result_cache *cache);
/* Takes in a result that has just become ready; true if there was one. */
bool result_cache_collect(struct result_cache *cache);
void result_cache_cancel(struct result_cache *cache);
/* Stops any work, and lets what failed be tried again. */
void result_cache_retry(struct result_cache *cache);
void result_cache_drop(struct result_cache *cache, enum result_kind kind);
void result_cache_drop_all(struct result_cache *cache);

#endif
