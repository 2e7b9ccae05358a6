#include "cli/commands/compare.h"

#include "analysis/compare/tolerance.h"
#include "cli/commands/export.h"
#include "cli/invocation/choices.h"
#include "language/value.h"
#include "table/results/compare_source.h"

struct request {
    struct invocation *call;
    double tolerance; /* 0 without --tolerance */
};

static bool find_step(const struct request *request, struct comparison *comparison,
                      const struct method *method, struct progress *progress, struct error *error)
{
    if (method_is_adaptive(method))
        return error_set(error, STATUS_USAGE,
                         "--tolerance finds a fixed step, which %s does not take; add --method %s, "
                         "or use --rtol",
                         method->name, method_most_accurate()->name);
    return compare_find_step(comparison, method, request->tolerance, progress, error);
}

/* One run for each method, at the largest step that is within the tolerance. */
static struct comparison *compare_within_tolerance(const struct request *request,
                                                   const struct problem *problem,
                                                   struct choices choices,
                                                   struct progress *progress, struct error *error)
{
    struct invocation *call = request->call;
    if (!call->options.given[OPTION_METHODS])
        choices = (struct choices){{{problem->plan.method, 0}}, 1};
    struct comparison *comparison =
        compare_create(problem, &(struct choices){0}, false, progress, error);
    for (int i = 0; comparison && i < choices.count; i++) {
        if (!find_step(request, comparison, choices.items[i].method, progress, error)) {
            compare_free(comparison);
            return NULL;
        }
    }
    return comparison;
}

static struct comparison *make_comparison(void *context, const struct problem *problem,
                                          struct progress *progress, struct error *error)
{
    const struct request *request = context;
    struct choices choices;
    if (!choices_read(&request->call->options, problem, &choices, error))
        return NULL;
    if (request->tolerance > 0)
        return compare_within_tolerance(request, problem, choices, progress, error);
    return compare_create(problem, &choices, false, progress, error);
}

static bool read_tolerance(const struct options *options, double *tolerance, struct error *error)
{
    const char *text = options->given[OPTION_TOLERANCE];
    if (!text)
        return true;
    if (options->given[OPTION_STEPS] || options->style.format == FORMAT_XLSX)
        return error_set(
            error, STATUS_USAGE,
            "--tolerance finds the step itself, so it takes no --steps and writes no workbook");
    if (!value_read(text, tolerance, error))
        return error_blame(error, "--tolerance %s", text);
    if (!(*tolerance > 0 && *tolerance < 1))
        return error_set(error, STATUS_USAGE,
                         "--tolerance is a share above 0 and below 1; write 1%% or 0.01");
    return true;
}

int command_compare(struct invocation *call)
{
    const struct options *options = &call->options;
    struct request request = {call, 0};
    struct comparer comparer = {.make = make_comparison,
                                .context = &request,
                                .progress = &call->console.progress,
                                .with_verdict = options->style.format == FORMAT_TEXT};
    struct error error;
    if (!read_tolerance(options, &request.tolerance, &error))
        return invocation_fail(call, &error);
    if (options->style.format == FORMAT_XLSX)
        return export_comparison(call);
    struct row_source *source =
        options->given[OPTION_SUMMARY] || request.tolerance > 0
            ? compare_source_create_summary(call->model, call->cases, &comparer, &error)
            : compare_source_create(call->model, call->cases, options->thinning, &comparer, &error);
    return source ? invocation_report(call, source) : invocation_fail(call, &error);
}
