#include "tui/views/analysis_view.h"

#include "table/results/findings_prose.h"
#include "tui/panes/pager.h"

/* Findings are given to significant digits, which follow the table's decimals. */
enum { EXTRA_DIGITS = 2, MOST_DIGITS = 14 };

static void prepare(void *data, struct context *context)
{
    (void)data;
    result_cache_request(&context->results, RESULT_ANALYSIS, context->session.problem, NULL);
}

static void describe_export(void *data, const struct context *context,
                            struct export_subject *subject)
{
    (void)data;
    (void)context;
    subject->kind = EXPORT_ANALYSIS;
}

static void draw(void *data, const struct context *context, struct area area)
{
    struct pager *state = data;
    const struct analysis *analysis = context->results.items[RESULT_ANALYSIS];
    struct lines text = {0};
    if (!analysis) {
        context_draw_missing(context, RESULT_ANALYSIS, area);
        return;
    }
    int digits = context->decimals + EXTRA_DIGITS;
    findings_describe(analysis, digits < MOST_DIGITS ? digits : MOST_DIGITS, &text);
    pager_draw(context, state, area, &text);
    lines_free(&text);
}

static void enter(void *data, struct context *context)
{
    struct pager *state = data;
    (void)context;
    state->top = 0;
}

static const struct hint hints[] = {
    {ACTION_DOWN, "scroll", "↑↓"},       {ACTION_NEXT_CASE, "case", NULL},
    {ACTION_LARGER_STEP, "step", "+/-"}, {ACTION_METHOD, "method", NULL},
    {ACTION_PLOT, "plot", NULL},         {ACTION_BACK, "back", NULL},
    {ACTION_HELP, "help", NULL},         {0},
};

const struct view analysis_view = {
    .place = IN_ANALYSIS,
    .opened_by = ACTION_ANALYSIS,
    .tabbed = true,
    .hints = {hints},
    .state_size = sizeof(struct pager),
    .prepare = prepare,
    .describe_export = describe_export,
    .enter = enter,
    .draw = draw,
    .act = pager_act,
};
