#include "check/slips/table_reading.h"

#include <math.h>

#include "check/recover/step_choice.h"
#include "check/recover/step_expansion.h"
#include "check/slips/row_check.h"
#include "check/slips/stage_slips.h"
#include "check/slips/table_model.h"
#include "spreadsheet/cells/formula_text.h"

enum { EARLY_ROWS = 5 };

/* The first few rows, and then the middle one; -1 past them. */
static int sample_row(const struct table_layout *layout, int index)
{
    int steps = layout->last_row - layout->first_row;
    if (index < EARLY_ROWS && index < steps)
        return layout->first_row + index;
    return index == EARLY_ROWS && steps / 2 >= EARLY_ROWS ? layout->first_row + steps / 2 : -1;
}

static bool find_step(struct table_layout *layout)
{
    struct table_layout best = *layout;
    /* One row may have forgotten the step, so a cell that holds it is looked for on three. */
    for (int i = 0, row;
         i < 3 && best.step_form != STEP_IN_CELL && (row = sample_row(layout, i)) >= 0; i++) {
        layout->step_form = STEP_UNKNOWN;
        layout->start = 0;
        struct step_graph graph = step_expand(layout, row);
        if (!graph.reads_data && step_choose(layout, &graph) &&
            (best.step_form == STEP_UNKNOWN || layout->step_form == STEP_IN_CELL))
            best = *layout;
        graph_free(&graph);
    }
    best.profiles = layout->profiles;
    best.profile_count = layout->profile_count;
    *layout = best;
    return layout->step_form != STEP_UNKNOWN;
}

/* The time column tells a last value that was typed over from a total or an error below it. */
static void settle_last_row(struct table_layout *layout)
{
    int column = layout->columns[0], last = layout->last_row;
    if (layout->time_column < 0)
        return;
    bool goes_on = nearly_equal(table_layout_value(layout, last + 1, layout->time_column),
                                table_layout_time(layout, last + 1));
    for (int i = 0; i < layout->count; i++)
        goes_on &= !isnan(table_layout_value(layout, last + 1, layout->columns[i]));
    const struct spreadsheet_cell *cell = table_layout_cell(layout, last, column),
                                  *above = table_layout_cell(layout, last - 1, column);
    if (goes_on)
        layout->last_row++;
    else if (isnan(table_layout_value(layout, last, layout->time_column)) && cell && above &&
             cell->formula != above->formula && last - layout->first_row > 2)
        layout->last_row--;
}

/* The majority may be wrong, and so may the first row. A textbook method counts for most, and then
 * that the next row does the same. */
static int merit_of(struct table_layout *layout, const struct table_step *step)
{
    if (!step->readable || step->graph.strays)
        return 0;
    return 1 + 2 * (step->method != NULL) + row_check_agrees(layout, step, step->graph.row + 1);
}

enum reading table_reading_start(struct table_layout *layout, struct table_step *step)
{
    enum { SOUND = 3, BEST = 4 };
    *step = (struct table_step){0};
    if (!find_step(layout))
        return READING_NO_STEP;
    settle_last_row(layout);
    int most = -1;
    for (int i = 0, row; most < BEST && (row = sample_row(layout, i)) >= 0; i++) {
        struct table_step other = table_step_read(layout, row);
        int merit = merit_of(layout, &other);
        graph_free(merit > most ? &step->graph : &other.graph);
        if (merit > most) {
            most = merit;
            *step = other;
        }
    }
    if (most <= 0)
        return READING_FAILED;
    return most >= SOUND ? READING_SOUND : READING_DOUBTFUL;
}

static void note_failure(const struct table_layout *layout, const struct table_step *step,
                         struct stepping_tables *tables)
{
    struct address at = {layout->sheet, layout->first_row, layout->columns[0]};
    const char *what = step->graph.unreadable;
    const char *why = step->graph.strays ? "reads cells that are empty, or on rows far from its own"
                                         : "is not its old value plus a change";
    lines_note(&tables->notes,
               "the column from %s on the sheet '%s' builds on the row above, but %s%s",
               address_text(at).text, layout->book->sheets[layout->sheet].name,
               what ? "uses what a model cannot have: " : why, what ? what : "");
}

void table_reading_finish(struct table_layout *layout, struct table_step *step,
                          enum reading reading, struct stepping_tables *tables)
{
    if (reading == READING_FAILED)
        note_failure(layout, step, tables);
    if (reading < READING_DOUBTFUL)
        return;
    struct table_remarks remarks = {.arena = &tables->arena};
    struct stepping_table table = {.sheet = layout->sheet,
                                   .first_row = layout->first_row,
                                   .last_row = layout->last_row,
                                   .time_column = layout->time_column,
                                   .start = layout->start,
                                   .step = layout->step,
                                   .method = step->method};
    if (!table.method)
        table.method = stage_slips_find(layout, step, &remarks);
    /* A method that looks back a row needs some other start. */
    row_check_all(layout, step, table_step_looks_back(step) ? step->graph.row : layout->first_row,
                  &remarks);
    if (table_model_write(layout, step, &remarks, &table)) {
        table.remark_count = (int)remarks.count;
        table.remarks = arena_alloc(&tables->arena, remarks.count + 1, sizeof *table.remarks);
        for (size_t i = 0; i < remarks.count; i++)
            table.remarks[i] = remarks.items[i];
        stepping_table_sort_remarks(&table);
        tables->items = memory_grow(tables->items, (size_t)tables->count, sizeof table);
        tables->items[tables->count++] = table;
    } else {
        step->graph.unreadable = "too long a formula";
        note_failure(layout, step, tables);
    }
    remarks_free(&remarks);
}
