#include "report/pdf/data.h"

#include "report/pdf/page_table.h"
#include "table/results/fit.h"
#include "table/results/residuals.h"

enum { DIGITS = 6, MOST_LISTED = 120, KEY_COLUMNS = 2, LEAST_HEIGHT = 150 };

static void add_sums(struct pages *pages, const struct problem *problem,
                     const struct residuals *residuals)
{
    struct buffer text = {0};
    struct lines more = {0};
    size_t missed = residuals->observations.count - residuals->count;
    if (residuals->count)
        buffer_format(&text, "The table has a sum of squares of %s, over %s point%s. ",
                      number_brief(residuals->sum_of_squares, DIGITS).text,
                      number_count((long)residuals->count).text, plural_ending(residuals->count));
    residuals_add_r_squared(problem, residuals, &more);
    if (missed)
        lines_add(&more, "It has no value at %s of the %s points, which the sum leaves out.",
                  number_count((long)missed).text,
                  number_count((long)residuals->observations.count).text);
    for (size_t i = 0; i < more.count; i++)
        buffer_format(&text, "%s ", more.items[i]);
    pages_say(pages, TEXT_BODY, "%s",
              residuals->count ? text.data : "The table has no value at any of the data's times.");
    lines_free(&more);
    buffer_free(&text);
}

void pdf_add_data(struct pages *pages, struct run *run, int decimals)
{
    if (!observations_exist(run->problem))
        return;
    struct residuals residuals = residuals_of_run(run);
    pages_reserve(pages, LEAST_HEIGHT);
    pages_say(pages, TEXT_HEADING, "The data beside the table");
    add_sums(pages, run->problem, &residuals);
    struct grid *grid = residuals_grid_create(run->problem, &residuals);
    grid->source.caption = "A residual is the observed value minus the table's, on the straight "
                           "line between two rows where need be.";
    if (grid->row_count > MOST_LISTED) {
        grid->source.caption = arena_format(
            &grid->source.arena,
            "%s These are the first %d of %s points; an exported workbook has all.",
            grid->source.caption, MOST_LISTED, number_count((long)grid->row_count).text);
        grid->row_count = MOST_LISTED;
    }
    if (grid->row_count)
        pages_add_table(pages, grid, KEY_COLUMNS, decimals);
    row_source_free(&grid->source);
    residuals_free(&residuals);
}

void pdf_add_fit(struct pages *pages, const struct fit *fit, int decimals)
{
    struct grid *grid = fit_grid_create(fit);
    struct lines summary = {0};
    pages_reserve(pages, LEAST_HEIGHT);
    pages_say(pages, TEXT_SECTION, "The fit to the data");
    pages_add_table(pages, grid, 1, decimals);
    fit_add_summary(fit, &summary);
    for (size_t i = 0; i < summary.count; i++)
        pages_say(pages, TEXT_BODY, "%s", summary.items[i]);
    for (size_t i = 0; i < fit->warnings.count; i++)
        pages_point_out(pages, "Warning", fit->warnings.items[i]);
    lines_free(&summary);
    row_source_free(&grid->source);
}
