#include "tui/actions/peak_jump.h"

#include <math.h>

#include "analysis/features/features.h"

/* The nearest of the points that lies ahead of `from`, if it is nearer than `best`. */
static const struct point *nearest_ahead(const struct points *points, double from, double direction,
                                         const struct point *best)
{
    for (long i = 0; i < points->kept; i++) {
        const struct point *point = &points->items[i];
        if ((point->time - from) * direction > 0 &&
            (!best || fabs(point->time - from) < fabs(best->time - from)))
            best = point;
    }
    return best;
}

static void jump(struct context *context, const struct series *series, const char *name,
                 bool forwards)
{
    struct session *session = &context->session;
    double from = session->seeking ? session->time : run_time(session->run, session->row);
    double direction = forwards ? session->problem->plan.step : -session->problem->plan.step;
    const struct point *peak = nearest_ahead(&series->peaks, from, direction, NULL);
    const struct point *turn = nearest_ahead(&series->troughs, from, direction, peak);
    if (turn) {
        session_go_to_time(session, turn->time);
        context_say(context, "A %s of %s: %s.", turn == peak ? "peak" : "trough", name,
                    number_brief(turn->value, 6).text);
    } else if (forwards && series->peaks.count > series->peaks.kept) {
        context_say(context, "Only the first %s peaks of %s are kept.",
                    number_count(series->peaks.kept).text, name);
    } else {
        context_say(context, "%s: no %s peak or trough.", name, forwards ? "later" : "earlier");
    }
}

void peak_jump_follow(struct context *context, int series)
{
    struct session *session = &context->session;
    if (!session->peak_jumps)
        return;
    const struct features *features =
        result_cache_request(&context->results, RESULT_FEATURES, session->problem, NULL);
    if (context->results.failed[RESULT_FEATURES])
        session->peak_jumps = 0;
    if (!features)
        return;
    const char *name = symbol_label(model_series(session->model, series));
    bool forwards = session->peak_jumps > 0;
    for (; session->peak_jumps; session->peak_jumps += forwards ? -1 : 1)
        jump(context, &features->series[series], name, forwards);
}
