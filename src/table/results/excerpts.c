#include "table/results/excerpts.h"

#include <math.h>

#include "table/rows/table.h"

enum { MOST_WHOLE_ROWS = 26, MOST_INTERVALS = 16, MOST_COLUMNS = 26, MOST_SCORED = 6 };

/* 1, 2, 5, 10, .. */
static long rows_between(long rows)
{
    long every = 1;
    while (rows > MOST_WHOLE_ROWS && every * MOST_INTERVALS < rows - 1)
        every = lround(number_ladder((double)every, true));
    return every;
}

static void caption_rows(struct row_source *source, const struct table *table, long every)
{
    struct buffer text = {0};
    struct numeral steps = number_count(table->run->rows > 0 ? table->run->rows - 1 : 0);
    if (model_has_sections(table->run->problem->model))
        buffer_format(&text, "%s. ", table->run->problem->name);
    if (every == 1)
        buffer_add(&text, "Every row of the table.");
    else
        buffer_format(&text, "One row in %s, and the last, of %s steps.", number_count(every).text,
                      steps.text);
    if (source->column_count < table->column_count)
        buffer_format(&text, " These are the first %d of %d columns; 'eulertab table' gives all.",
                      source->column_count, table->column_count);
    source->caption = arena_take(&source->arena, &text);
}

struct grid *excerpt_create_run(struct run *run)
{
    struct table *table = table_create(run, DETAIL_PLAIN);
    struct grid *grid = grid_create("");
    for (int i = 0; i < table->column_count && i < MOST_COLUMNS; i++) {
        const struct column *column = &table->columns[i].column;
        row_source_add_column(&grid->source, column->name, column->style, column->decimals);
    }
    long every = rows_between(run->rows);
    for (long row = 0; run->rows > 0; row += every) {
        const double *slots = run_row(run, row < run->rows ? row : run->rows - 1);
        struct cell *cells = grid_add_row(grid);
        for (int i = 0; i < grid->source.column_count; i++)
            cells[i].number = table_value(table, slots, i);
        if (row >= run->rows - 1)
            break;
    }
    caption_rows(&grid->source, table, every);
    table_free(table);
    return grid;
}

static void add_score(struct grid *grid, const struct trial *trial, int variable)
{
    const struct run *run = trial->run;
    const struct score *score = &trial->scores[variable];
    struct buffer name = {0};
    problem_describe_plan(run->problem, &run->plan, &name);
    struct cell *cell = grid_add_row(grid);
    cell++->text = model_variable(run->problem->model, variable)->name;
    cell++->text = arena_take(&grid->source.arena, &name);
    cell++->number = (double)run->rows - 1;
    cell++->number = score->final;
    cell++->number = score->truth;
    cell++->number = score->error;
    cell++->number = score->max_error;
    if (isfinite(score->order))
        cell->text = arena_copy_text(&grid->source.arena, number_fixed(score->order, 2).text);
}

struct grid *excerpt_create_comparison(const struct comparison *comparison)
{
    static const struct column columns[] = {
        {"", STYLE_TEXT, 0},
        {"Run", STYLE_TEXT, 0},
        {"Steps", STYLE_WHOLE, 0},
        {"At the end", STYLE_VALUE, 0},
        {"Reference", STYLE_VALUE, 0},
        {"Error", STYLE_VALUE, 0},
        {"Worst error", STYLE_VALUE, 0},
        {"Order", STYLE_VALUE, 0},
    };
    int count = comparison->problem->model->variable_count;
    struct grid *grid = grid_create("");
    struct arena *arena = &grid->source.arena;
    grid->source.caption =
        "The worst error is over all of a run's rows. The order follows from it, "
        "against the same method's run before. An empty cell has no figure to trust.";
    if (count > MOST_SCORED)
        grid->source.caption = arena_format(
            arena,
            "%s These are the first %d of %d variables; 'eulertab compare --summary' gives all.",
            grid->source.caption, MOST_SCORED, count);
    row_source_add_columns(&grid->source, columns, COUNT_OF(columns));
    for (int variable = 0; variable < count && variable < MOST_SCORED; variable++) {
        for (int i = 0; i < comparison->count; i++)
            add_score(grid, &comparison->trials[i], variable);
    }
    return grid;
}
