#include "cli/commands/analyze.h"

#include <stdlib.h>

#include "report/text/findings_json.h"
#include "report/text/findings_text.h"
#include "system/parallel.h"
#include "table/results/findings_grid.h"

/* Text and JSON have layouts of their own; every other format writes the grid. */
struct gathered {
    struct buffer text;
    struct grid *grid;
    bool run_failed;
};

static void add_findings(const struct invocation *call, const struct analysis *analysis,
                         struct gathered *report)
{
    const struct report_style *style = &call->options.style;
    bool is_first = analysis->problem->case_index == call->cases.first;
    report->run_failed |= analysis->run_failed;
    if (report->grid) {
        findings_add_rows(report->grid, analysis, call->cases.all);
    } else if (style->format == FORMAT_JSON) {
        buffer_add(&report->text, is_first ? "" : ",\n");
        findings_add_json(analysis, style, &report->text);
    } else {
        buffer_add(&report->text, is_first ? "" : "\n");
        findings_add_text(analysis, style, &report->text);
    }
}

/* Cases are analysed on all cores, this many for each thread at a time, and reported in order. */
enum { CASES_HELD = 8 };

struct analyzed_case {
    struct problem *problem;
    struct analysis *analysis;
};

static void analyze_case(void *context, size_t item, int thread, struct progress *progress)
{
    struct analyzed_case *cases = context;
    (void)thread;
    cases[item].analysis = analysis_create(cases[item].problem, progress);
}

/* False if it was cancelled. */
static bool analyze_cases(struct invocation *call, struct gathered *report)
{
    int held = CASES_HELD * parallel_threads(), total = call->cases.count;
    struct analyzed_case *cases = memory_alloc((size_t)held, sizeof *cases);
    bool going = true;
    for (int first = 0; going && first < total; first += held) {
        int count = total - first < held ? total - first : held;
        struct progress_part part = {&call->console.progress, (double)first / total,
                                     (double)count / total};
        /* Every case was checked on loading. */
        for (int i = 0; i < count; i++)
            cases[i] = (struct analyzed_case){
                .problem = problem_create(call->model, call->cases.first + first + i, NULL, NULL)};
        going = parallel_for((size_t)count, analyze_case, cases, "Analyzing",
                             &(struct progress){.report = progress_report_part, .context = &part});
        for (int i = 0; i < count; i++) {
            going = going && cases[i].analysis;
            if (going)
                add_findings(call, cases[i].analysis, report);
            analysis_free(cases[i].analysis);
            problem_free(cases[i].problem);
        }
    }
    free(cases);
    return going;
}

static int report_grid(struct invocation *call)
{
    struct gathered report = {.grid = findings_grid_create(call->model, call->cases)};
    if (analyze_cases(call, &report))
        return invocation_report(call, &report.grid->source);
    row_source_free(&report.grid->source);
    return invocation_cancel(call);
}

static int report_text(struct invocation *call, const char *open, const char *close)
{
    struct gathered report = {0};
    buffer_add(&report.text, open);
    if (!analyze_cases(call, &report)) {
        buffer_free(&report.text);
        return invocation_cancel(call);
    }
    buffer_add(&report.text, close);
    int status = invocation_print(call, &report.text);
    return status == STATUS_DONE && report.run_failed ? STATUS_FAILED : status;
}

int command_analyze(struct invocation *call)
{
    enum format format = call->options.style.format;
    if (format == FORMAT_TEXT)
        return report_text(call, "", "");
    if (format != FORMAT_JSON)
        return report_grid(call);
    return call->cases.all ? report_text(call, "[", "]\n") : report_text(call, "", "\n");
}
