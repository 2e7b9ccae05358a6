#include "tui/state/context.h"

#include <math.h>
#include <string.h>

#include "tui/state/layout.h"

PRINTF_LIKE(3, 0)
static void set_message(struct context *context, bool complaining, const char *format,
                        va_list arguments)
{
    struct buffer message = {0};
    buffer_vformat(&message, format, arguments);
    buffer_free(&context->message);
    context->message = message;
    context->complaining = complaining;
}

void context_say(struct context *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_message(context, false, format, arguments);
    va_end(arguments);
}

void context_complain(struct context *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_message(context, true, format, arguments);
    va_end(arguments);
}

void context_load(struct context *context, struct model *model, int case_index)
{
    layout_forget_widths(context->layout);
    context->layout->target_count = 0;
    result_cache_drop_all(&context->results);
    session_show(&context->session, model, case_index);
}

struct choices context_compared(const struct context *context)
{
    const struct plan *plan = &context->session.problem->plan;
    bool stands =
        choices_find(&context->compared, (struct choice){plan->method, fabs(plan->step)}) >= 0;
    return stands ? context->compared : (struct choices){0};
}

struct choices context_runs(const struct context *context)
{
    return context->compared.count ? context->compared : choices_default(context->session.problem);
}

void context_keep_fit(struct context *context, struct fit *fit)
{
    fit_free(context->fit);
    model_free(context->fitted);
    context->fit = fit;
    context->fitted = fit ? fit_create_model(fit) : NULL;
}

const struct fit *context_fit(const struct context *context)
{
    const struct fit *fit = context->fit;
    if (!fit || context->broken || fit->problem->case_index != context->session.case_index)
        return NULL;
    return fit_holds_for(fit, context->fitted, context->session.model) ? fit : NULL;
}

void context_draw_missing(const struct context *context, enum result_kind kind, struct area area)
{
    const struct result_cache *results = &context->results;
    area_take_top(&area, 1);
    screen_paragraph(context->terminal, area_inset(area, 1), INK_PLAIN,
                     results->failed[kind] ? results->errors[kind].message : "Working…");
}

void context_free(struct context *context)
{
    text_check_drop(&context->typed);
    result_cache_drop_all(&context->results);
    session_free(&context->session);
    kept_edits_free(&context->kept);
    document_free(&context->document);
    source_free(&context->source);
    source_free(&context->incoming);
    context_keep_fit(context, NULL);
    checked_table_free(context->checked);
    buffer_free(&context->message);
}
