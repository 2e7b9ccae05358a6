#include "cli/commands/sweep.h"

#include "analysis/sweep/search.h"
#include "cli/invocation/vary.h"
#include "language/edit/edit.h"
#include "table/results/sweep.h"

/* A sweep's grid is held in memory, all cases at once. */
enum { MOST_CELLS = 4000000 };

static bool check_size(const struct invocation *call, const struct sweep *sweep,
                       struct error *error)
{
    int columns = sweep_column_count(call->model) + sweep->axis_count - 1;
    double cells_per_case = (double)sweep->count * columns;
    if (cells_per_case > MOST_CELLS)
        return error_set(error, STATUS_USAGE,
                         "that many values would be over the limit of %s cells",
                         number_count(MOST_CELLS).text);
    if (cells_per_case * call->cases.count > MOST_CELLS)
        return error_set(error, STATUS_USAGE,
                         "that many values in each of %d cases would be over the limit of %s cells",
                         call->cases.count, number_count(MOST_CELLS).text);
    return true;
}

static bool read_sweep(struct invocation *call, struct sweep *sweep, struct error *error)
{
    const struct lines *vary = &call->options.varies;
    if (!vary->count)
        return error_set(error, STATUS_USAGE,
                         "sweep needs --vary NAME=A,B,C or --vary NAME=FROM:TO:COUNT[:log]");
    if (call->options.style.format == FORMAT_XLSX && call->cases.count > 1)
        return error_set(error, STATUS_USAGE,
                         "a sweep's workbook holds one case; choose it with --case");
    struct lines warnings = {0};
    bool read =
        vary_read(call->model, vary, sweep, &warnings, error) && check_size(call, sweep, error);
    if (read)
        console_notes(&call->console, &warnings);
    lines_free(&warnings);
    return read || error_blame(error, "--vary");
}

/* NULL if it was cancelled. */
static struct grid *sweep_cases(struct invocation *call, const struct sweep *sweep)
{
    const struct model *model = call->model;
    struct grid *grid = sweep_grid_create(model, call->cases, sweep);
    for (int i = call->cases.first; i < call->cases.first + call->cases.count; i++) {
        struct sweep_result *result = sweep_run(model, i, sweep, &call->console.progress);
        if (!result) {
            row_source_free(&grid->source);
            return NULL;
        }
        sweep_add_rows(grid, model, call->cases.all ? model->cases[i].name : NULL, sweep, result);
        sweep_result_free(result);
    }
    return grid;
}

static void note_replaced_options(struct invocation *call, const struct sweep *sweep)
{
    const struct options *options = &call->options;
    struct lines notes = {0};
    for (int i = 0; i < sweep->axis_count; i++) {
        int varied = sweep->axes[i].symbol;
        const char *name = call->model->symbols[varied].name;
        for (size_t j = 0; j < options->sets.count; j++) {
            int symbol;
            if (edit_read_assignment(call->model, options->sets.items[j], &symbol, NULL) &&
                symbol == varied)
                lines_note(&notes, "--set %s has no effect: --vary gives %s its values",
                           options->sets.items[j], name);
        }
        if (varied == call->model->step_symbol && options->given[OPTION_STEP])
            lines_note(&notes, "--step has no effect: --vary gives the step %s its values", name);
    }
    console_notes(&call->console, &notes);
    lines_free(&notes);
}

static int deliver_sweep(struct invocation *call, const struct sweep *sweep)
{
    note_replaced_options(call, sweep);
    struct grid *grid = sweep_cases(call, sweep);
    if (!grid)
        return invocation_cancel(call);
    enum format format = call->options.style.format;
    if (format == FORMAT_TEXT || format == FORMAT_MARKDOWN || format == FORMAT_LATEX)
        sweep_grid_show_degrees(grid, call->model, sweep);
    if (format != FORMAT_XLSX)
        return invocation_report(call, &grid->source);
    int status = invocation_export(call, (struct book_request){.sweep = sweep, .swept = grid});
    console_notes(&call->console, &grid->source.notes);
    if (status == STATUS_DONE && grid->source.run_failed)
        status = STATUS_FAILED;
    row_source_free(&grid->source);
    return status;
}

int command_sweep(struct invocation *call)
{
    struct sweep sweep = {0};
    struct error error;
    int status = read_sweep(call, &sweep, &error) ? deliver_sweep(call, &sweep)
                                                  : invocation_fail(call, &error);
    vary_free(&sweep);
    return status;
}
