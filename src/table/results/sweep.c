#include "table/results/sweep.h"

#include <math.h>
#include <string.h>

#include "table/results/sweep_extremes.h"

/* A parameter that an event changes has a column for its end, besides that for its swept start. */
static const char *name_column(struct row_source *source, const struct model *model,
                               const struct sweep *sweep, int column)
{
    const char *name = sweep_column_symbol(model, column)->name;
    for (int i = 0; i < sweep->axis_count; i++) {
        if (strcmp(name, model->symbols[sweep->axes[i].symbol].name) == 0)
            return arena_format(&source->arena, "%s@end", name);
    }
    return name;
}

struct grid *sweep_grid_create(const struct model *model, struct case_range cases,
                               const struct sweep *sweep)
{
    struct grid *grid = grid_create("");
    struct row_source *source = &grid->source;
    struct buffer varied = {0};
    sweep_add_names(model, sweep, &varied);
    source->caption = arena_format(&source->arena, "%s, for each %s",
                                   sweep_has_stop(model) ? "Where the run stops" : "The last row",
                                   buffer_text(&varied));
    buffer_free(&varied);
    table_add_case_column(source, model, cases);
    for (int i = 0; i < sweep->axis_count; i++)
        row_source_add_column(source, model->symbols[sweep->axes[i].symbol].name, STYLE_GIVEN, 0);
    for (int i = 0; i < sweep_column_count(model); i++)
        row_source_add_column(source, name_column(source, model, sweep, i), STYLE_VALUE, 0);
    return grid;
}

static void note_failures(const struct sweep_result *result, const struct model *model,
                          const struct sweep *sweep, struct lines *notes)
{
    for (int i = 0; i < result->failure_count; i++) {
        struct buffer setting = {0};
        sweep_add_setting(model, sweep, result->failures[i].row, sweep->axis_count, &setting);
        lines_note(notes, "with %s: %s", buffer_text(&setting), result->failures[i].reason);
        buffer_free(&setting);
    }
    if (result->failures_left_out)
        lines_note(notes, "only the first %d of %s failed runs are listed; each left an empty row",
                   result->failure_count,
                   number_count(result->failure_count + result->failures_left_out).text);
}

static void note_unstopped(const struct sweep_result *result, const struct model *model,
                           const struct sweep *sweep, struct lines *notes)
{
    struct buffer runs = {0};
    long count = 0;
    for (size_t row = 0; row < sweep->count; row++) {
        if (result->unstopped[row] && count++ == 0)
            sweep_add_setting(model, sweep, row, sweep->axis_count, &runs);
    }
    if (count > 1)
        buffer_format(&runs, " (and %s more)", number_count(count - 1).text);
    if (count)
        lines_add(notes,
                  "with %s: the run reaches its end time without stopping, so its row has the "
                  "values at that end, and no %s",
                  buffer_text(&runs), model_time(model));
    buffer_free(&runs);
}

static void note_asymptotes(const struct sweep_result *result, const struct model *model,
                            const struct sweep *sweep, struct lines *notes)
{
    if (!result->asymptote_count)
        return;
    struct buffer first = {0};
    sweep_add_setting(model, sweep, result->first_asymptote, sweep->axis_count, &first);
    lines_add(notes,
              "with %s%s: the true solution never reaches its stop, but only tends there; a run "
              "gets there only by rounding or by overshooting",
              buffer_text(&first), result->asymptote_count > 1 ? " (and more)" : "");
    buffer_free(&first);
}

/* A run that failed has no variables either, and a note of its own. */
static void note_empty_cells(const struct sweep_result *result, const struct model *model,
                             const struct sweep *sweep, int column, struct lines *notes)
{
    struct buffer runs = {0};
    long count = 0;
    for (size_t row = 0; row < sweep->count; row++) {
        const double *ends = sweep_row(result, row);
        if (isnan(ends[column]) && !isnan(ends[0]) && count++ == 0)
            sweep_add_setting(model, sweep, row, sweep->axis_count, &runs);
    }
    if (count > 1)
        buffer_format(&runs, " (and %s more)", number_count(count - 1).text);
    if (count)
        lines_note(notes, "with %s: %s is not finite where the run ends, so its cell is empty",
                   buffer_text(&runs), model_series(model, column)->name);
    buffer_free(&runs);
}

static void add_landmark(const struct landmark *mark, const char *column, const char *varied,
                         const struct sweep_axis *axis, struct buffer *out)
{
    struct numeral at = sweep_axis_write(axis, mark->at);
    switch (mark->kind) {
    case LANDMARK_ZERO:
        buffer_format(out, "%s is zero at %s = %s", column, varied, at.text);
        break;
    case LANDMARK_JUMP:
        buffer_format(out, "%s jumps across zero at %s = %s", column, varied, at.text);
        break;
    case LANDMARK_SIGN_CHANGE:
        buffer_format(out, "%s changes sign between %s = %s and %s, where some runs fail", column,
                      varied, sweep_axis_write(axis, mark->from).text,
                      sweep_axis_write(axis, mark->to).text);
        break;
    }
}

static void note_landmarks(const struct sweep_result *result, const struct model *model,
                           const struct sweep *sweep, const struct column *columns,
                           struct lines *notes)
{
    const char *varied = model->symbols[sweep_last_axis(sweep)->symbol].name;
    for (int i = 0; i < result->landmark_count; i++) {
        const struct landmark *mark = &result->landmarks[i];
        struct buffer note = {0};
        sweep_add_line_prefix(model, sweep, mark->row, &note);
        add_landmark(mark, columns[mark->column].name, varied, sweep_last_axis(sweep), &note);
        /* A list that turns back on itself meets the same zero again. lines_note has a limit. */
        if (!lines_has(notes, note.data))
            lines_add(notes, "%s", note.data);
        buffer_free(&note);
    }
    if (result->landmarks_left_out)
        lines_add(notes,
                  "only the first %d of %s changes of sign are listed; sweep a narrower range for "
                  "the rest",
                  result->landmark_count,
                  number_count(result->landmark_count + result->landmarks_left_out).text);
}

/* These notes are results, and each case has a limit of its own. So they go past the limit on a
 * row source's notes, under which the first cases would crowd out the later ones. */
static void move_notes(struct lines *notes, const char *case_name, struct row_source *source)
{
    for (size_t i = 0; i < notes->count; i++) {
        if (case_name)
            lines_add(&source->notes, "%s: %s", case_name, notes->items[i]);
        else
            lines_add(&source->notes, "%s", notes->items[i]);
    }
    lines_free(notes);
}

void sweep_add_rows(struct grid *grid, const struct model *model, const char *case_name,
                    const struct sweep *sweep, const struct sweep_result *result)
{
    for (size_t row = 0; row < sweep->count; row++) {
        const double *ends = sweep_row(result, row);
        struct cell *cell = grid_add_row(grid);
        if (case_name)
            cell++->text = case_name;
        for (int i = 0; i < sweep->axis_count; i++)
            cell++->number = sweep_value(sweep, row, i);
        for (int i = 0; i < result->column_count; i++)
            cell[i].number = ends[i];
    }
    struct lines failures = {0}, landmarks = {0};
    note_failures(result, model, sweep, &failures);
    note_unstopped(result, model, sweep, &failures);
    note_asymptotes(result, model, sweep, &failures);
    for (int i = model->variable_count; i < model_series_count(model); i++)
        note_empty_cells(result, model, sweep, i, &failures);
    move_notes(&failures, case_name, &grid->source);
    const struct column *columns =
        grid->source.columns + grid->source.column_count - result->column_count;
    note_landmarks(result, model, sweep, columns, &landmarks);
    sweep_note_extremes(model, sweep, result, columns, &landmarks);
    move_notes(&landmarks, case_name, &grid->source);
    grid->source.run_failed |= result->failure_count > 0;
}

void sweep_grid_show_degrees(struct grid *grid, const struct model *model,
                             const struct sweep *sweep)
{
    int width = grid->source.column_count;
    int first = width - sweep_column_count(model) - sweep->axis_count;
    for (size_t row = 0; row < grid->row_count; row++) {
        struct cell *cells = grid->cells + row * (size_t)width + first;
        for (int i = 0; i < sweep->axis_count; i++) {
            if (sweep->axes[i].in_degrees)
                cells[i].text = arena_copy_text(
                    &grid->source.arena, sweep_axis_write(&sweep->axes[i], cells[i].number).text);
        }
    }
}
