#include "report/pdf/comparison.h"

#include <math.h>

#include "analysis/compare/advice.h"
#include "figure/plots/compare_plot.h"
#include "figure/plots/plot.h"
#include "report/pdf/page_table.h"
#include "table/results/compare.h"
#include "table/results/excerpts.h"
#include "table/results/verdict.h"

enum { MOST_PLOTTED = 2, MOST_ERROR_CURVES = 12, LONG_RUN = 1000000 };

/* A tenth of the step of a very long run would take minutes, so that is compared with coarser ones.
 */
static struct choices own_choices(const struct problem *problem)
{
    const struct plan *plan = &problem->plan;
    if (plan->steps <= LONG_RUN)
        return choices_default(problem);
    double step = fabs(plan->step);
    return (struct choices){
        {{plan->method, 100 * step}, {plan->method, 10 * step}, {plan->method, step}}, 3};
}

static bool has_slope(const struct figure *figure)
{
    const struct panel *panel = &figure->panels[0];
    for (size_t i = 0; i < panel->layer_count; i++) {
        if (panel->layers[i].kind == LAYER_SERIES && panel->layers[i].series.point_count > 1)
            return true;
    }
    return false;
}

/* The model's first figure, for every run: a plane as it is, and else one column at a time. */
static bool add_runs(struct pdf_writer *writer, const struct problem *problem,
                     const struct choices *runs)
{
    struct plot_choice whole = plot_choices_of(problem->model, problem->case_index).items[0];
    for (int i = 0; i < whole.columns.count && i < MOST_PLOTTED; i++) {
        struct plot_request request = {
            .model = problem->model,
            .choice.columns = {.x = whole.columns.x, .y = {whole.columns.y[i]}, .count = 1},
            .cases = {problem->case_index, 1, false},
            .runs = runs};
        struct plot *plot = plot_create(&request, writer->progress, &writer->result->error);
        if (!plot)
            return false;
        pages_add_figure(&writer->pages, plot->figure, "The compared runs together.");
        plot_free(plot);
    }
    return true;
}

static void add_errors(struct pages *pages, const struct comparison *comparison)
{
    struct figure *errors = compare_plot_create_errors(comparison, NULL);
    if (has_slope(errors) && errors->legend_count <= MOST_ERROR_CURVES)
        pages_add_figure(pages, errors,
                         "Worst error against step. Where the step is small enough, a line's slope "
                         "is the method's order.");
    figure_free(errors);
}

static void add_findings(struct pdf_writer *writer, const struct comparison *comparison)
{
    struct pages *pages = &writer->pages;
    struct buffer verdict = {0};
    struct lines notes = {0};
    pages_say(pages, TEXT_BODY, "%s is run %s, and measured against a reference: %s.",
              model_has_sections(comparison->problem->model) ? comparison->problem->name
                                                             : "The problem",
              comparison->count > 1 ? "in several ways" : "once more",
              reference_origin(comparison->reference));
    compare_add_verdict(comparison, -1, &verdict);
    pages_point_out(pages, "Verdict", buffer_text(&verdict));
    compare_add_notes(comparison, &notes);
    for (size_t i = 0; i < notes.count; i++)
        pages_point_out(pages, "Note", notes.items[i]);
    if (writer->request->choices.count)
        lines_note_all(&writer->result->notes, NULL, &notes);
    struct grid *scores = excerpt_create_comparison(comparison);
    pages_add_table(pages, scores, EXCERPT_SCORE_KEYS, writer->request->decimals);
    row_source_free(&scores->source);
    lines_free(&notes);
    buffer_free(&verdict);
}

bool pdf_add_comparison(struct pdf_writer *writer, const struct problem *problem)
{
    bool asked = writer->request->choices.count > 0;
    struct choices choices = asked ? writer->request->choices : own_choices(problem);
    struct error *error = &writer->result->error;
    struct comparison *comparison =
        compare_create(problem, &choices, true, writer->progress, error);
    if (!comparison && (asked || error->kind == ERROR_CANCELLED))
        return false;
    pages_reserve(&writer->pages, 200);
    pages_say(&writer->pages, TEXT_SECTION, "Comparison: how much the step and the method matter");
    if (!comparison) {
        pages_point_out(&writer->pages, "None could be made", error->message);
        return true;
    }
    bool added = advice_find(comparison, 1, writer->progress) || error_set_cancelled(error);
    if (added) {
        add_findings(writer, comparison);
        added = add_runs(writer, problem, &choices);
    }
    if (added)
        add_errors(&writer->pages, comparison);
    compare_free(comparison);
    return added;
}
