#include "xlsx/pages/sweep_page.h"

#include <math.h>

#include "figure/plots/sweep_plot.h"
#include "language/model/evaluate.h"
#include "language/model/print.h"
#include "table/rows/table.h"
#include "xlsx/book/chart.h"
#include "xlsx/book/printing.h"

enum { MOST_CHARTS = 6 };

static bool is_varied(const struct sweep *sweep, int symbol)
{
    for (int i = 0; i < sweep->axis_count; i++) {
        if (sweep->axes[i].symbol == symbol)
            return true;
    }
    return false;
}

static void write_notes(struct page *page, const struct lines *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        page_paragraph(page, arena_format(&page->book->arena, "Note: %s.", notes->items[i]),
                       CELL_HEADING);
}

/* Many notes would push the rows out of sight. */
static bool has_notes_below(const struct book_request *request)
{
    enum { MOST_NOTES_ABOVE = 8 };
    return request->swept->source.notes.count > MOST_NOTES_ABOVE;
}

static void write_head(struct page *page, const struct problem *problem,
                       const struct book_request *request)
{
    const struct model *model = problem->model;
    struct buffer text = {0};
    struct lines equations = {0};
    table_add_title(problem, &text);
    buffer_add(&text, ": a sweep over ");
    sweep_add_names(model, request->sweep, &text);
    page_line(page, text.data, CELL_TITLE);
    buffer_cut(&text, 0);
    buffer_format(&text, "Each row is %s a whole run (",
                  problem->stop ? "the crossing that stops" : "the last row of");
    table_add_summary(problem, &text);
    buffer_add(&text, "), so these are constants.");
    page_paragraph(page, text.data, CELL_QUIET);
    buffer_cut(&text, 0);
    model_print_equations(model, true, &equations);
    for (size_t i = 0; i < equations.count; i++)
        buffer_format(&text, "%s%s", i ? ";  " : "", equations.items[i]);
    for (int i = 0; i < model->symbol_count; i++) {
        const struct statement *definition = problem->definitions[i];
        enum symbol_kind kind = model->symbols[i].kind;
        if (!definition || is_varied(request->sweep, i) ||
            (kind != SYMBOL_PARAMETER && kind != SYMBOL_START))
            continue;
        buffer_format(&text, ";  %s = ", model->symbols[i].name);
        if (definition->use_count)
            expr_print(definition->expr, &(struct notation){.model = model, .typeset = true},
                       &text);
        else
            buffer_add(&text, number_brief(problem->values[i].value, 12).text);
    }
    for (int i = 0; i < problem->events.count; i++)
        buffer_format(&text, ";  event %s", problem->events.items[i]->event->name);
    if (problem->stop) {
        buffer_add(&text, ";  stop: ");
        expr_print(problem->stop, &(struct notation){.model = model, .typeset = true}, &text);
    }
    page_paragraph(page, text.data, CELL_QUIET);
    if (has_notes_below(request))
        page_paragraph(page, "There are notes below the last row.", CELL_HEADING);
    else
        write_notes(page, &request->swept->source.notes);
    page->row++;
    lines_free(&equations);
    buffer_free(&text);
}

/* Where the grid stands on the page. */
struct sweep_cells {
    struct page *page;
    long first_row;
    int skipped; /* columns of the grid that the page leaves out */
};

static struct series_cells locate(const void *context, const struct figure_series *series)
{
    const struct sweep_cells *cells = context;
    return chart_cells_of_points(cells->page, series, series->x - cells->skipped,
                                 series->y - cells->skipped, cells->first_row + series->index);
}

/* As the height is at a stop on the ground, which is not worth a chart. */
static bool is_constant(const struct grid *grid, int column)
{
    for (size_t row = 1; row < grid->row_count; row++) {
        if (grid_row(grid, row)[column].number != grid->cells[column].number)
            return false;
    }
    return grid->row_count > 1;
}

static void place_charts(struct page *page, long first_row, int skipped)
{
    const struct book_request *request = page->book->request;
    struct sweep_cells cells = {.page = page, .first_row = first_row, .skipped = skipped};
    struct chart_strip strip = {.page = page,
                                .top_row = first_row,
                                .direction = CHARTS_DOWN,
                                .locate = locate,
                                .context = &cells};
    struct sweep_plot plot = {.model = request->model,
                              .grid = request->swept,
                              .sweep = request->sweep,
                              .varied = skipped + request->sweep->axis_count - 1,
                              .most_curves = CHART_MOST_SERIES};
    /* The time of a stop is the last column, and too often the answer to be left out. */
    int count = sweep_column_count(request->model);
    for (int i = 0; i < count; i++) {
        if (sweep_has_stop(request->model) && is_constant(request->swept, plot.varied + 1 + i))
            continue;
        if (i < MOST_CHARTS || sweep_column_is_time(request->model, i))
            chart_strip_add(&strip, sweep_plot_create(&plot, i));
    }
}

void sweep_page_write(struct book *book, const struct problem *problem)
{
    const struct book_request *request = book->request;
    const struct grid *grid = request->swept;
    /* With --case all, the grid's first column names the case, and the title does that here. */
    int skipped = request->cases.all ? 1 : 0;
    int columns = grid->source.column_count - skipped;
    /* The charts need an angle in degrees, which comes last so that no other column moves. */
    const struct sweep_axis *axis = sweep_last_axis(request->sweep);
    int varied = request->sweep->axis_count - 1;
    struct page *page = page_add(book, "Sweep", columns + axis->in_degrees);
    if (!page)
        return;
    write_head(page, problem, request);
    for (int i = 0; i < columns; i++)
        page_name(page, i, grid->source.columns[i + skipped].name, CELL_COLUMN);
    if (axis->in_degrees)
        page_name(
            page, columns,
            arena_format(&book->arena, "%s (degrees)", grid->source.columns[varied + skipped].name),
            CELL_COLUMN);
    long first_row = ++page->row;
    bool grouped = false;
    for (size_t i = 0; i < grid->row_count * (size_t)grid->source.column_count; i++)
        grouped |= cell_wants_grouping(fabs(grid->cells[i].number));
    for (size_t row = 0; row < grid->row_count; row++, page->row++) {
        const struct cell *cells = grid_row(grid, row) + skipped;
        for (int i = 0; i < columns; i++)
            page_value(page, i, NULL, cells[i].number, grouped);
        if (axis->in_degrees)
            page_value(page, columns, NULL, sweep_axis_shown(axis, cells[varied].number), grouped);
    }
    if (has_notes_below(request)) {
        page->row++;
        write_notes(page, &grid->source.notes);
    }
    place_charts(page, first_row, skipped);
    printing_finish(page, first_row - 1, 0, true);
}
