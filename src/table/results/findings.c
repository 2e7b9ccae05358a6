#include "table/results/findings.h"

#include <math.h>
#include <stdlib.h>

const char *findings_caveat(const struct equilibria *equilibria)
{
    if (equilibria->timed)
        return "The equations depend on time, so there are no fixed equilibria to list.";
    if (equilibria->switched)
        return "The equations have a parameter that events change, so no equilibria are sought.";
    if (equilibria->continuum)
        return "A numerical search finds a whole line (or surface) of equilibria, so they are not "
               "listed one by one.";
    if (equilibria->more)
        return "A numerical search finds very many equilibria; only a few near the run are "
               "listed.";
    if (equilibria->count > 0 && equilibria->has_events)
        return "These are of the equations alone, between events, which may keep the solution from "
               "them. The search is numerical, and may miss some.";
    if (equilibria->count == 0)
        return "A numerical search, from starts of size 1e-3 to 1e10, finds none.";
    return "The search is numerical, from starts of size 1e-3 to 1e10, and may miss some.";
}

/* The finding is valid until the next is added. */
static struct finding *add(struct findings *list, enum finding_kind kind,
                           const struct symbol *subject)
{
    list->items = memory_grow(list->items, list->count, sizeof *list->items);
    struct finding *finding = &list->items[list->count++];
    *finding = (struct finding){.kind = kind, .subject = subject};
    return finding;
}

static void list_equilibria(struct findings *list, const struct equilibria *equilibria)
{
    const struct plan *plan = &list->problem->plan;
    for (int i = 0; i < equilibria->count; i++) {
        const struct equilibrium *point = &equilibria->items[i];
        struct finding *finding = add(list, FINDING_EQUILIBRIUM, NULL);
        finding->equilibrium.number = i + 1;
        finding->equilibrium.point = point;
        finding->equilibrium.step_too_large =
            plan_has_fixed_step(plan) && fabs(plan->step) >= point->stable_step;
    }
    struct finding *finding = add(list, FINDING_CAVEAT, NULL);
    finding->caveat.text = findings_caveat(equilibria);
    finding->caveat.incomplete =
        equilibria->timed || equilibria->switched || equilibria->continuum || equilibria->more;
}

static void list_series(struct findings *list, const struct analysis *analysis, int index)
{
    const struct model *model = list->problem->model;
    const struct symbol *subject = model_series(model, index);
    const struct series *series = &analysis->features->series[index];
    bool is_variable = index < model->variable_count;

    struct finding *finding = add(list, FINDING_RANGE, subject);
    /* What never moved by more than rounding is what it was at first. */
    finding->range.least = series->heading ? series->least : series->first;
    finding->range.most = series->heading ? series->most : series->first;
    if (!series->heading && !series->side && isfinite(series->first.value))
        finding->range.least.value = finding->range.most.value = 0;
    add(list, FINDING_POLES, subject)->points = &series->poles;
    add(list, FINDING_ZEROS, subject)->points = &series->zeros;
    add(list, FINDING_JUMPS, subject)->points = &series->jumps;
    add(list, FINDING_PEAKS, subject)->points = &series->peaks;
    add(list, FINDING_TROUGHS, subject)->points = &series->troughs;

    finding = add(list, FINDING_CYCLES, subject);
    finding->cycles.run = analysis->cycles[index];
    finding->cycles.has_truth = is_variable;
    finding->cycles.truth_is_whole = analysis->truth_is_whole;
    finding->cycles.truth =
        is_variable ? analysis->true_cycles[index] : cycles_without_period(CYCLES_TOO_FEW);
    if (!is_variable)
        return;

    finding = add(list, FINDING_LAG, subject);
    finding->other = model_variable(model, 0);
    finding->lag = index > 0 ? cycles_lag(&analysis->features->series[0], &analysis->cycles[0],
                                          series, &analysis->cycles[index])
                             : NAN;
}

static void list_pair(struct findings *list, enum finding_kind kind,
                      const struct crossing *crossing, const struct points *points)
{
    const struct model *model = list->problem->model;
    struct finding *finding = add(list, kind, model_variable(model, crossing->first));
    finding->other = model_variable(model, crossing->second);
    finding->points = points;
}

struct findings findings_list(const struct analysis *analysis)
{
    const struct features *features = analysis->features;
    struct findings list = {.problem = analysis->problem, .run_failed = analysis->run_failed};
    for (size_t i = 0; i < analysis->warnings.count; i++)
        add(&list, FINDING_WARNING, NULL)->warning = analysis->warnings.items[i];
    if (analysis->problem->stop) {
        struct finding *finding = add(&list, FINDING_STOP, NULL);
        finding->stop.run = analysis->stop;
        finding->stop.truth = analysis->true_stop;
        finding->stop.no_truth = analysis->no_true_stop;
    }
    list_equilibria(&list, analysis->equilibria);
    for (int i = 0; i < features->series_count; i++)
        list_series(&list, analysis, i);
    for (int i = 0; i < features->crossing_count; i++) {
        const struct crossing *crossing = &features->crossings[i];
        if (crossing->points.count || !crossing->poles.count)
            list_pair(&list, FINDING_CROSSINGS, crossing, &crossing->points);
        if (crossing->poles.count)
            list_pair(&list, FINDING_SWAPS, crossing, &crossing->poles);
    }
    return list;
}

void findings_free(struct findings *findings)
{
    free(findings->items);
    *findings = (struct findings){0};
}
