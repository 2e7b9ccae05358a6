#include "figure/plots/plot_rows.h"

#include <math.h>

#include "reference/true_before.h"

/* The true curve has about this many corners, and a few to each of the reference's own steps. */
enum { TRUE_CORNERS = 4000, CORNERS_PER_NODE = 4 };

/* Of a step: how long before an event the true solution is asked for its value before the jump. */
static const double moment = 1e-6;
/* Of a derived quantity's true value: an error below this may be the reference's own. */
static const double derived_accuracy = 1e-12;

struct walker {
    const struct corner_walk *walk;
    struct arena arena;
    struct ode_system *system;
    int width;
    bool needs_rates, needs_truth;
    double *row, *truth; /* rows */
    double time;         /* of the last corner */
    double *rates;
};

struct plot_column plot_columns_at(const struct plot_columns *columns, int place)
{
    return place == 0 ? columns->x : columns->y[place - 1];
}

bool plot_column_has_truth(struct plot_column column)
{
    return column.kind == PLOTTED_VALUE || column.kind == PLOTTED_RATE;
}

static bool has_kind(const struct plot_columns *columns, enum plotted kind)
{
    for (int i = 0; i <= columns->count; i++) {
        if (plot_columns_at(columns, i).kind == kind)
            return true;
    }
    return false;
}

bool plot_columns_need_reference(const struct plot_columns *columns)
{
    return has_kind(columns, PLOTTED_TRUTH) || has_kind(columns, PLOTTED_ERROR);
}

static struct walker walker_start(const struct corner_walk *walk, const struct problem *problem)
{
    const struct model *model = problem->model;
    struct walker walker = {.walk = walk,
                            .system = ode_system_create(problem),
                            .width = 1 + model_series_count(model),
                            .needs_rates = has_kind(walk->columns, PLOTTED_RATE),
                            .needs_truth = plot_columns_need_reference(walk->columns)};
    double **rows[] = {&walker.row, &walker.truth, &walker.rates};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        *rows[i] = arena_alloc(&walker.arena, (size_t)walker.width, sizeof(double));
    return walker;
}

static void walker_end(struct walker *walker)
{
    ode_system_free(walker->system);
    arena_free(&walker->arena);
}

/* With no digits that the reference cannot vouch for. */
static double error_of(const struct walker *walker, const double *row, int index)
{
    double truth = walker->truth[index];
    if (!isfinite(truth))
        return NAN;
    double resolution =
        index <= walker->system->count
            ? reference_resolution(walker->walk->reference, walker->truth[0], index - 1, truth)
            : accuracy_resolution(derived_accuracy * fabs(truth));
    return accuracy_round(row[index] - truth, resolution);
}

static double value_of(const struct walker *walker, const double *row, struct plot_column column)
{
    switch (column.kind) {
    case PLOTTED_RATE:
        return walker->rates[column.index - 1];
    case PLOTTED_TRUTH:
        return walker->truth[column.index];
    case PLOTTED_ERROR:
        return error_of(walker, row, column.index);
    case PLOTTED_VALUE:
        break;
    }
    return row[column.index];
}

static void find_truth(struct walker *walker, double time)
{
    walker->truth[0] = time;
    if (reference_row_at(walker->walk->reference, walker->truth))
        return;
    for (int i = 1; i < walker->width; i++)
        walker->truth[i] = NAN;
}

static void visit(struct walker *walker, const double *row, bool is_row)
{
    const struct corner_walk *walk = walker->walk;
    if (walker->needs_rates) {
        ode_system_hold(walker->system, row + 1 + walker->system->count);
        ode_system_rates(walker->system, row[0], row + 1, walker->rates);
    }
    if (walker->needs_truth)
        find_truth(walker, is_row ? row[0] : row[0] - moment * (row[0] - walker->time));
    walker->time = row[0];
    struct corner corner = {.time = row[0], .is_row = is_row};
    for (int i = 0; i <= walk->columns->count; i++)
        corner.values[i] = value_of(walker, row, plot_columns_at(walk->columns, i));
    walk->visit(walk->context, &corner);
}

/* A jump is upright, so the curve first goes to the state before it. */
static void visit_block(struct walker *walker, const struct block *block)
{
    for (long n = 0; n < block->count; n++) {
        const double *before = block_before(block, n);
        if (before)
            visit(walker, before, false);
        visit(walker, block->values + n * block->width, true);
    }
}

bool corners_of_run(const struct corner_walk *walk, struct run *run)
{
    struct walker walker = walker_start(walk, run->problem);
    bool going = true;
    while (going && run_advance(run)) {
        visit_block(&walker, &run->block);
        going = progress_continue(walk->progress, "Plotting", run_fraction(run));
    }
    walker_end(&walker);
    return going;
}

double corners_true_end(const struct reference *reference)
{
    return isnan(reference->stop_time) ? reference->trusted_until
                                       : reference->integrator->events->stop_time;
}

/* From one time up to, but not at, another. */
static void visit_stretch(struct walker *walker, double from, double to, int parts)
{
    for (int part = 0; part < parts; part++) {
        walker->row[0] = from + (to - from) * part / parts;
        if (reference_row_at(walker->walk->reference, walker->row))
            visit(walker, walker->row, true);
    }
}

bool corners_of_truth(const struct corner_walk *walk)
{
    const struct dense *dense = &walk->reference->dense;
    struct walker walker = walker_start(walk, walk->reference->problem);
    double start = walk->reference->problem->start, end = corners_true_end(walk->reference);
    double time = start;
    bool going = true;
    /* The reference's own steps crowd where a pulse would fall between even corners. */
    for (size_t node = 1; going && time != end; node++) {
        const double *next = node < dense->count ? dense_node(dense, node) : NULL;
        double to = next && (end - next[0]) * (end - start) > 0 ? next[0] : end;
        if (to == time)
            continue;
        visit_stretch(&walker, time, to,
                      (int)fmax((to - time) / (end - start) * TRUE_CORNERS, CORNERS_PER_NODE));
        if (next && next[0] == to && true_before_is_node(walk->reference, node)) {
            true_before_row(walk->reference, node, walker.row);
            visit(&walker, walker.row, false);
        }
        time = to;
        going = progress_continue(walk->progress, "Plotting", (time - start) / (end - start));
    }
    visit_stretch(&walker, end, end, 1);
    walker_end(&walker);
    return going;
}
