#include "xlsx/run/column_pattern.h"

#include <math.h>

#include "xlsx/formulas/formula.h"

enum { TIME_DIGITS = 13 }; /* as in a plan */

/* Writes the formula of one column, for any row. */
struct drafter {
    const struct book *book;
    const struct constant_cells *constants; /* NULL before they have their places */
    const struct table *table;
    int row;          /* that the slots belong to: 0 for the formula's own, -1 for the one above */
    const char *step; /* dt or dt_last */
};

static void write_leaf(void *context, const struct expr *leaf, struct buffer *out)
{
    const struct drafter *drafter = context;
    if (leaf->kind == EXPR_SYMBOL) {
        if (drafter->constants || drafter->book->names[leaf->index])
            constant_add_reference(drafter->book, drafter->constants, leaf->index, out);
        else
            buffer_add(out, "$AA$100"); /* as long as a start's cell can be */
    } else if (drafter->table->column_of_slot[leaf->index] < 0) {
        buffer_add(out, drafter->step); /* the one slot that can be without a column */
    } else {
        formula_add_column(out, drafter->table->column_of_slot[leaf->index]);
        static const char *const rows[] = {FORMULA_TWO_ABOVE, FORMULA_ROW_ABOVE, FORMULA_THIS_ROW,
                                           FORMULA_ROW_BELOW};
        buffer_add(out, rows[2 + drafter->row + drafter->table->row_of_slot[leaf->index]]);
    }
}

bool column_pattern_fits(const struct book *book, const struct table *table,
                         const struct expr *expr, struct error *error)
{
    struct drafter drafter = {book, NULL, table, 0,
                              run_inputs_has_last_step(table->run) ? "dt_last" : "dt"};
    struct buffer pattern = {0};
    bool fits = formula_write(
        expr, &(struct formula_target){table->run->problem, write_leaf, &drafter}, &pattern, error);
    buffer_free(&pattern);
    return fits;
}

/* Whether adding the shortened step misses the end by a rounding, where a formula reads the time.
 */
static bool misses_the_end(const struct run *run)
{
    const struct plan *plan = &run->plan;
    return run->problem->model->symbols[MODEL_TIME].used &&
           plan_time(plan, plan->steps - 1) + plan->last_step != plan->until;
}

/* A fixed step is multiplied by the row number, in column A, so that rounding does not add up. */
static void draft_time(const struct drafter *drafter, bool shortened, struct buffer *out)
{
    int step_column = drafter->table->column_of_slot[SLOT_STEP];
    if (step_column >= 0) {
        buffer_add(out, "B" FORMULA_ROW_ABOVE "+");
        formula_add_column(out, step_column);
        buffer_add(out, FORMULA_ROW_ABOVE);
    } else if (shortened && misses_the_end(drafter->table->run)) {
        buffer_add(out, "IF(dt_last=dt,B" FORMULA_ROW_ABOVE "+dt,t_end)");
    } else if (shortened) {
        buffer_add(out, "B" FORMULA_ROW_ABOVE "+dt_last");
    } else {
        formula_add_cell(out, drafter->constants->row, RUN_TIME_COLUMN);
        buffer_add(out, "+A" FORMULA_THIS_ROW "*dt");
    }
}

/* Where the time is only a label, its last bit is of no account, and its formula stays plain. */
bool column_pattern_rounds_time(const struct model *model, const struct plan *plan)
{
    return plan->time_decimals >= 0 && model->symbols[MODEL_TIME].used;
}

static void round_time(const struct run *run, struct buffer *pattern)
{
    if (!column_pattern_rounds_time(run->problem->model, &run->plan))
        return;
    /* With a stop, the plan's decimals are for an end that the sheet may come nowhere near. */
    double reach = fabs(run->plan.start) + fabs(run_end_time(run)) + fabs(run->plan.step);
    int decimals = run->plan.time_decimals;
    if (run->problem->stop)
        decimals = (int)fmax(decimals, TIME_DIGITS - 1 - floor(log10(reach)));
    buffer_splice(pattern, 0, 0, "ROUND(");
    buffer_format(pattern, ",%d)", decimals);
}

/* NULL for a column of constants. */
static const char *draft_pattern(const struct run_inputs *inputs, const struct table *table,
                                 const struct column_tree *tree, int column, int row_kind)
{
    bool shortened = row_kind & ROW_SHORTENED;
    const struct expr *expr = tree->of[row_kind];
    struct book *book = inputs->page->book;
    struct drafter drafter = {book, &inputs->constants, table, tree->from_previous_row ? -1 : 0,
                              shortened ? "dt_last" : "dt"};
    struct formula_target target = {table->run->problem, write_leaf, &drafter};
    struct buffer pattern = {0};
    struct error error;
    enum role role = table->columns[column].role;
    if (role == ROLE_ROW) {
        buffer_add(&pattern, "A" FORMULA_ROW_ABOVE "+1");
    } else if (role == ROLE_TIME) {
        draft_time(&drafter, shortened, &pattern);
        /* The end may have more decimals than the rows before it. */
        if (!shortened)
            round_time(table->run, &pattern);
    } else if (expr && !formula_write(expr, &target, &pattern, &error)) {
        error_blame(&error, "%s", table->columns[column].column.name);
        error_copy(book_fail(book), &error);
    }
    /* After a change of dt, the last step may be a whole one, and the method's usual rule apply. */
    if (row_kind == ROW_SHORTENED && table->run->scheme->whole_step && tree->from_previous_row &&
        !book->failed) {
        const char *whole = draft_pattern(inputs, table, tree, column, ROW_USUAL);
        buffer_splice(&pattern, 0, 0, arena_format(&book->arena, "IF(dt_last=dt,%s,", whole));
        buffer_add(&pattern, ")");
    }
    const char *kept = arena_take(&book->arena, &pattern);
    return kept[0] ? kept : NULL;
}

const char **column_patterns(const struct table *table, const struct column_tree *trees,
                             const struct run_inputs *inputs, int row_kind)
{
    const char **patterns =
        arena_alloc(&inputs->page->book->arena, (size_t)table->column_count, sizeof *patterns);
    for (int i = 0; i < table->column_count; i++)
        patterns[i] = draft_pattern(inputs, table, &trees[i], i, row_kind);
    return patterns;
}

int column_pattern_row_kind(const struct run *run, long row)
{
    bool shortened = row + 2 == run->rows && run_inputs_has_last_step(run);
    return (row == 0 ? ROW_FIRST : ROW_USUAL) | (shortened ? ROW_SHORTENED : ROW_USUAL);
}
