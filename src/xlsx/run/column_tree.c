#include "xlsx/run/column_tree.h"

#include <math.h>

#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/guard.h"
#include "xlsx/formulas/overflow_scan.h"

/* A column's trees before they are guarded. Kinds of row that do not differ share one. */
struct bare_trees {
    struct expr *of[ROW_KINDS];
};

/* NULL, with the book failed, if it does not fit in a cell. */
static struct expr *expand_to_fit(struct book *book, const struct table *table, int column,
                                  struct expansion how, struct lines *notes)
{
    struct cell_formula formula = table_formula(table, column);
    const char *name = table->columns[column].column.name;
    how.stage = formula.stage;
    struct error error;
    struct expr *expr = expansion_of(formula.expr, &how, &book->arena);
    if (column_pattern_fits(book, table, expr, &error))
        return expr;
    how.margins = false;
    struct expr *bare = expansion_of(formula.expr, &how, &book->arena);
    /* That test is cautious, so the last word is left to the formula itself. */
    if (!bare) {
        error_blame(&error, "%s", name);
        error_copy(book_fail(book), &error);
    } else if (book->model->has_margins && how.row_kind == ROW_USUAL) {
        lines_note(notes,
                   "the formula of %s is too long to allow for rounding at its switches, so a "
                   "spreadsheet may differ on a row that falls exactly on one",
                   name);
    }
    return bare;
}

/* NULL for a column that does not come of Newton's method. */
static struct expr *newton_tree(struct book *book, const struct table *table,
                                const struct newton_columns *newton, int column)
{
    const struct table_column *at = &table->columns[column];
    if (!newton)
        return NULL;
    if (at->slot >= newton->first_slot)
        return newton->trees[at->slot - newton->first_slot];
    if (!table_formula(table, column).from_previous_row)
        return NULL;
    return expr_leaf(&book->arena, EXPR_SLOT,
                     newton->answers[book->model->symbols[at->symbol].position]);
}

static struct bare_trees expand_column(struct book *book, const struct table *table,
                                       const struct newton_columns *newton, int column,
                                       struct lines *notes)
{
    struct bare_trees bare = {{newton_tree(book, table, newton, column)}};
    bool kinds_differ = false;
    struct expansion how = {
        .model = book->model, .table = table, .margins = true, .reads_row_kind = &kinds_differ};
    if (!bare.of[ROW_USUAL] && table_formula(table, column).expr)
        bare.of[ROW_USUAL] = expand_to_fit(book, table, column, how, notes);
    for (how.row_kind = ROW_USUAL + 1; how.row_kind < ROW_KINDS; how.row_kind++)
        bare.of[how.row_kind] =
            kinds_differ ? expand_to_fit(book, table, column, how, notes) : bare.of[ROW_USUAL];
    return bare;
}

static void scan_rows(const struct table *table, const struct newton_columns *newton,
                      const struct bare_trees *bare, struct column_tree *trees)
{
    struct run *run = table->run;
    for (long row = 0; row < run->rows; row++) {
        const double *slots = newton_columns_row(newton, run, row);
        int kind = column_pattern_row_kind(run, row);
        for (int i = 0; i < table->column_count; i++) {
            if (!bare[i].of[kind])
                continue;
            double value = table_value(table, slots, i);
            if (!isfinite(value))
                continue;
            trees[i].size = fmax(trees[i].size, fabs(value));
            if (!trees[i].from_previous_row || row + 1 < run->rows)
                overflow_scan_evaluate(bare[i].of[kind], run->problem->values, slots);
        }
    }
}

/* If the guards do not fit, the rehearsal tells where they are missed. */
static const struct expr *guard_to_fit(struct book *book, const struct table *table,
                                       const struct expr *bare)
{
    const struct expr *guarded = guard_tree(&book->arena, bare);
    return column_pattern_fits(book, table, guarded, NULL) ? guarded : bare;
}

const struct column_tree *column_trees(struct book *book, const struct table *table,
                                       const struct newton_columns *newton, struct lines *notes)
{
    size_t count = (size_t)table->column_count;
    struct column_tree *trees = arena_alloc(&book->arena, count, sizeof *trees);
    struct bare_trees *bare = arena_alloc(&book->arena, count, sizeof *bare);
    for (int i = 0; i < table->column_count && !book->failed; i++) {
        trees[i].from_previous_row = table->columns[i].slot < table->run->scheme->slot_count &&
                                     table_formula(table, i).from_previous_row;
        bare[i] = expand_column(book, table, newton, i, notes);
    }
    if (book->failed)
        return NULL;
    scan_rows(table, newton, bare, trees);
    for (int i = 0; i < table->column_count; i++) {
        for (int kind = 0; kind < ROW_KINDS && bare[i].of[kind]; kind++) {
            bool shared = kind != ROW_USUAL && bare[i].of[kind] == bare[i].of[ROW_USUAL];
            trees[i].of[kind] =
                shared ? trees[i].of[ROW_USUAL] : guard_to_fit(book, table, bare[i].of[kind]);
        }
    }
    return trees;
}
