#include "table/results/findings_grid.h"

#include <math.h>

#include "table/results/findings.h"

struct rows {
    struct grid *grid;
    const struct problem *problem;
    const char *case_name; /* NULL where the grid has no column for it */
};

struct grid *findings_grid_create(const struct model *model, struct case_range cases)
{
    struct grid *grid = grid_create("");
    table_add_case_column(&grid->source, model, cases);
    row_source_add_column(&grid->source, "quantity", STYLE_TEXT, 0);
    row_source_add_column(&grid->source, "variable", STYLE_TEXT, 0);
    row_source_add_column(&grid->source, "t", STYLE_GIVEN, 0);
    row_source_add_column(&grid->source, "value", STYLE_VALUE, 0);
    return grid;
}

/* A value that is NaN gets no row. */
static void add_point(const struct rows *rows, const char *quantity, const char *variable,
                      struct point point)
{
    if (isnan(point.value))
        return;
    struct cell *cell = grid_add_row(rows->grid);
    if (rows->case_name)
        cell++->text = rows->case_name;
    cell[0].text = quantity;
    cell[1].text = variable;
    cell[2].number = problem_clean_time(rows->problem, point.time);
    cell[3].number = point.value;
}

static void add_value(const struct rows *rows, const char *quantity, const char *variable,
                      double value)
{
    add_point(rows, quantity, variable, (struct point){NAN, value});
}

static void add_points(const struct rows *rows, const char *quantity, const char *variable,
                       const struct points *points)
{
    for (long i = 0; i < points->kept; i++)
        add_point(rows, quantity, variable, points->items[i]);
}

static void add_equilibrium(const struct rows *rows, const struct equilibrium *point, int number)
{
    const struct model *model = rows->problem->model;
    struct arena *arena = &rows->grid->source.arena;
    const char *title =
        arena_format(arena, "equilibrium %d (%s)", number, equilibrium_kind_name(point->kind));
    for (int i = 0; i < model->variable_count; i++)
        add_value(rows, title, model_variable(model, i)->name, point->state[i]);
    for (int i = 0; i < model->variable_count; i++) {
        add_value(rows, arena_format(arena, "equilibrium %d eigenvalue %d re", number, i + 1), "",
                  point->eigenvalues[i].real);
        add_value(rows, arena_format(arena, "equilibrium %d eigenvalue %d im", number, i + 1), "",
                  point->eigenvalues[i].imaginary);
    }
    add_value(rows, arena_format(arena, "equilibrium %d euler_stable_step", number), "",
              point->stable_step);
}

static void add_stop(const struct rows *rows, const char *quantity, const double *stop)
{
    const struct model *model = rows->problem->model;
    for (int i = 0; stop && i < model->variable_count; i++)
        add_point(rows, quantity, model_variable(model, i)->name,
                  (struct point){stop[0], stop[1 + i]});
}

static void add_finding(const struct rows *rows, const struct finding *finding)
{
    struct row_source *source = &rows->grid->source;
    const char *name = finding->subject ? finding->subject->name : "";
    switch (finding->kind) {
    case FINDING_WARNING:
        if (rows->case_name)
            lines_note(&source->notes, "%s: %s", rows->case_name, finding->warning);
        else
            lines_note(&source->notes, "%s", finding->warning);
        break;
    case FINDING_STOP:
        add_stop(rows, "stop", finding->stop.run);
        add_stop(rows, "true_stop", finding->stop.truth);
        break;
    case FINDING_EQUILIBRIUM:
        add_equilibrium(rows, finding->equilibrium.point, finding->equilibrium.number);
        break;
    case FINDING_CAVEAT:
        lines_note(&source->notes, "%s", finding->caveat.text);
        break;
    case FINDING_RANGE:
        add_point(rows, "min", name, finding->range.least);
        add_point(rows, "max", name, finding->range.most);
        break;
    case FINDING_PEAKS:
        add_points(rows, "peak", name, finding->points);
        break;
    case FINDING_POLES:
    case FINDING_JUMPS:
    case FINDING_SWAPS:
    case FINDING_ZEROS:
    case FINDING_TROUGHS: /* the grid has no rows for these */
        break;
    case FINDING_CYCLES:
        add_value(rows, "period", name, finding->cycles.run.period);
        add_value(rows, "growth", name, finding->cycles.run.growth);
        add_value(rows, "reference_growth", name, finding->cycles.truth.growth);
        break;
    case FINDING_LAG:
        add_value(rows, "lag", name, finding->lag);
        break;
    case FINDING_CROSSINGS:
        add_points(rows, "crossing",
                   arena_format(&source->arena, "%s=%s", name, finding->other->name),
                   finding->points);
        break;
    }
}

void findings_add_rows(struct grid *grid, const struct analysis *analysis, bool with_case)
{
    struct findings findings = findings_list(analysis);
    const struct rows rows = {grid, findings.problem, with_case ? findings.problem->name : NULL};
    for (size_t i = 0; i < findings.count; i++)
        add_finding(&rows, &findings.items[i]);
    grid->source.run_failed |= findings.run_failed;
    findings_free(&findings);
}
