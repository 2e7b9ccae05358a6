#include "xlsx/run/newton_columns.h"

#include <math.h>
#include <string.h>

#include "language/expr/derivative.h"
#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/formula.h"
#include "xlsx/formulas/overflow_scan.h"

enum {
    MOST_NEEDED_ROUNDS = 12,
    SPARE_ROUNDS = 2, /* for changed inputs; near the answer, each doubles the right digits */
    LEAST_ROUNDS = 5,
    SIZE = NEWTON_MOST_VARIABLES,
    /* A round has guesses, residuals, a Jacobian and its determinant. */
    MOST_SLOTS = (MOST_NEEDED_ROUNDS + SPARE_ROUNDS + 1) * (2 * SIZE + SIZE * SIZE + 1),
};
/* A residual counts as zero below this fraction of its equation's terms, which is a tenth of the
 * tolerance that workbooks are tested to. */
static const double solved_tolerance = 1e-10;
/* Where a variable dies away, rounding is left from terms that cancel inside its rate. This
 * fraction of the largest value in its column allows for that. */
static const double rounding_tolerance = 1e-14;

struct builder {
    struct newton_columns *newton;
    struct table *table;
    struct arena *arena;
    const struct model *model;
    int size;
    bool possible;
    bool linear; /* the Jacobian does not depend on the guesses */
    const char *names[MOST_SLOTS];
    /* Of the latest round. In the Jacobian, NULL is zero. */
    int guesses[SIZE];
    const struct expr *residuals[SIZE], *jacobian[SIZE][SIZE], *determinant;
};

static struct expr *leaf(const struct builder *self, int slot)
{
    return expr_leaf(self->arena, EXPR_SLOT, slot);
}

static struct expr *joined(const struct builder *self, enum expr_kind kind, const struct expr *left,
                           const struct expr *right, bool inverse)
{
    if (kind == EXPR_PRODUCT && !inverse && left->kind == EXPR_NUMBER && left->number == 1)
        return expr_copy(self->arena, right);
    struct expr *second = expr_copy(self->arena, right);
    second->inverse = inverse;
    return expr_node(self->arena, kind, expr_copy(self->arena, left), second);
}

static struct expr *size_of(const struct builder *self, const struct expr *expr)
{
    return expr_apply(self->arena, "abs", expr_copy(self->arena, expr), NULL);
}

static void write_any_cell(void *context, const struct expr *cell, struct buffer *out)
{
    const struct model *model = context;
    buffer_add(out,
               cell->kind == EXPR_SLOT ? "AA" FORMULA_THIS_ROW : model->symbols[cell->index].name);
}

/* Whether it is short enough for a cell. */
static bool fits(const struct builder *self, const struct expr *tree)
{
    struct formula_target target = {self->table->run->problem, write_any_cell, (void *)self->model};
    struct buffer formula = {0};
    bool written = formula_write(tree, &target, &formula, NULL);
    buffer_free(&formula);
    return written;
}

static int add(struct builder *self, const struct expr *tree, const char *name)
{
    self->possible = self->possible && fits(self, tree);
    self->names[self->newton->count] = name;
    self->newton->trees[self->newton->count++] = expr_copy(self->arena, tree);
    return table_add_slot(self->table);
}

static const char *name_of(const struct builder *self, const char *what, int variable, int round)
{
    return arena_format(self->arena, "%s %s %d", model_variable(self->model, variable)->name, what,
                        round);
}

/* What is left of a variable's equation at the latest guesses. */
static struct expr *residual_of(struct builder *self, int variable)
{
    const struct scheme *scheme = self->table->run->scheme;
    struct expansion how = {.model = self->model,
                            .table = self->table,
                            .stage = 1,
                            .margins = true,
                            .guesses = self->guesses};
    struct expr *tree =
        expansion_of(scheme->slots[scheme_estimate(scheme, variable)].expr, &how, self->arena);
    self->possible = self->possible && fits(self, tree);
    return self->possible ? tree : expr_number(self->arena, 0);
}

/* An entry that no guess changes is written where it is used, as expansion.c explains. */
static const struct expr *jacobian_entry(struct builder *self, const struct expr *residual, int row,
                                         int column, int round)
{
    const struct expr *slope =
        derivative_by_slot(self->arena, residual, self->guesses[column], &self->possible);
    self->possible = self->possible && (!slope || fits(self, slope));
    bool varies = false;
    for (int i = 0; slope && self->possible && i < self->size; i++)
        varies |= derivative_reads_slot(slope, self->guesses[i]);
    if (!varies)
        return slope;
    self->linear = false;
    const char *by = arena_format(self->arena, "by %s", model_variable(self->model, column)->name);
    return leaf(self, add(self, slope, name_of(self, self->size > 1 ? by : "slope", row, round)));
}

/* The minor of the Jacobian from a row down, over the columns that are not `taken`, with the
 * residuals in place of one column (-1 for none). NULL is zero. */
static const struct expr *minor_of(const struct builder *self, int row, unsigned taken,
                                   int replaced)
{
    const struct expr *total = NULL;
    bool subtracted = true;
    for (int column = 0; column < self->size; column++) {
        if (taken & 1U << column)
            continue;
        subtracted = !subtracted;
        const struct expr *term =
            column == replaced ? self->residuals[row] : self->jacobian[row][column];
        if (term && row + 1 < self->size) {
            const struct expr *rest = minor_of(self, row + 1, taken | 1U << column, replaced);
            term = rest ? joined(self, EXPR_PRODUCT, term, rest, false) : NULL;
        }
        if (term && total)
            total = joined(self, EXPR_SUM, total, term, subtracted);
        else if (term && subtracted)
            total = expr_node(self->arena, EXPR_NEGATE, expr_copy(self->arena, term), NULL);
        else if (term)
            total = term;
    }
    return total;
}

/* The corrections come from Cramer's rule. The Jacobian's diagonal always has the 1 of the unknown
 * itself, so no determinant here is zero by its form. */
static void add_round(struct builder *self, int round)
{
    for (int i = 0; i < self->size; i++) {
        const struct expr *residual = residual_of(self, i);
        self->residuals[i] = leaf(self, add(self, residual, name_of(self, "residual", i, round)));
        for (int j = 0; j < self->size; j++)
            self->jacobian[i][j] = jacobian_entry(self, residual, i, j, round);
    }
    if (!self->possible)
        return;
    self->determinant = minor_of(self, 0, 0, -1);
    if (self->size > 1 && !self->linear)
        self->determinant = leaf(
            self, add(self, self->determinant, arena_format(self->arena, "determinant %d", round)));
    for (int i = 0; i < self->size; i++) {
        const struct expr *correction =
            joined(self, EXPR_PRODUCT, minor_of(self, 0, 0, i), self->determinant, true);
        self->guesses[i] =
            add(self, joined(self, EXPR_SUM, leaf(self, self->guesses[i]), correction, true),
                name_of(self, "guess", i, round + 1));
    }
}

static double column_size(const struct run *run, int variable)
{
    return range_size(trace_range(run->trace, 1 + variable));
}

static struct expr *is_solved(const struct builder *self, int variable, int residual)
{
    const struct run *run = self->table->run;
    const struct expr *terms = size_of(self, leaf(self, scheme_state(run->scheme, 0, variable)));
    for (int i = 0; i < self->size; i++) {
        const struct expr *entry = self->jacobian[variable][i];
        if (entry)
            terms = joined(self, EXPR_SUM, terms,
                           size_of(self, joined(self, EXPR_PRODUCT, entry,
                                                leaf(self, self->guesses[i]), false)),
                           false);
    }
    struct expr *margin =
        joined(self, EXPR_PRODUCT, expr_number(self->arena, solved_tolerance), terms, false);
    double least = rounding_tolerance * column_size(run, variable);
    if (least > 1e-300)
        margin = joined(self, EXPR_SUM, margin,
                        expr_number(self->arena, number_ladder(least, true)), false);
    return expr_apply(self->arena, "<=", size_of(self, leaf(self, residual)), margin);
}

static void add_check(struct builder *self)
{
    struct expr *tests = NULL, **link = &tests;
    for (int i = 0; i < self->size; i++) {
        const char *name = model_variable(self->model, i)->name;
        int residual =
            add(self, residual_of(self, i), arena_format(self->arena, "residual_%s", name));
        self->newton->answers[i] = self->guesses[i];
        *link = is_solved(self, i, residual);
        link = &(*link)->next;
    }
    /* Of several solutions, the method's own has a positive determinant, as a small step has. */
    if (!self->linear)
        *link = expr_apply(self->arena, ">", expr_copy(self->arena, self->determinant),
                           expr_number(self->arena, 0));
    bool several = self->size > 1 || !self->linear;
    self->newton->converged = add(
        self, several ? expr_apply(self->arena, "and", tests, tests->next) : tests, "converged");
}

/* The residuals and the check come first, beside the table's own columns. */
static void add_columns(const struct builder *self)
{
    struct newton_columns *newton = self->newton;
    int in_rounds = newton->count - self->size - 1;
    for (int i = in_rounds; i < newton->count; i++)
        table_add_working(self->table, newton->first_slot + i, self->names[i]);
    newton->first_round_column = self->table->column_count;
    for (int i = 0; i < in_rounds; i++)
        table_add_working(self->table, newton->first_slot + i, self->names[i]);
}

static bool gives_the_table(const struct newton_columns *newton, struct run *run)
{
    for (long row = 0; row + 1 < run->rows; row++) {
        const double *slots = newton_columns_row(newton, run, row);
        for (int i = 0; i < run->scheme->model->variable_count; i++) {
            double gap = slots[newton->answers[i]] - slots[scheme_next(run->scheme, i)];
            if (slots[newton->converged] != 1 ||
                !(fabs(gap) <= solved_tolerance * column_size(run, i)))
                return false;
        }
    }
    return true;
}

struct newton_columns *newton_columns_add(struct table *table, const char **reason)
{
    struct run *run = table->run;
    struct newton_columns *newton = arena_alloc(&table->arena, 1, sizeof *newton);
    struct builder self = {.newton = newton,
                           .table = table,
                           .arena = &table->arena,
                           .model = run->scheme->model,
                           .size = run->scheme->model->variable_count,
                           .possible = true,
                           .linear = true};
    static const char too_hard[] = "a few plain rounds of Newton's method do not solve every step";
    int needed = run->front->most_newton_rounds;
    *reason = self.size > SIZE ? "an implicit method has live formulas for up to three variables"
                               : too_hard;
    if (self.size > SIZE || run->front->newton_needed_help || needed > MOST_NEEDED_ROUNDS)
        return NULL;
    newton->first_slot = table->slot_count;
    newton->trees = arena_alloc(self.arena, MOST_SLOTS, sizeof(void *));
    for (int i = 0; i < self.size; i++)
        self.guesses[i] =
            add(&self, leaf(&self, scheme_state(run->scheme, 0, i)), name_of(&self, "guess", i, 0));
    add_round(&self, 0);
    newton->rounds =
        (int)(self.linear ? fmax(needed, 2) : fmax(needed + SPARE_ROUNDS, LEAST_ROUNDS));
    for (int round = 1; round < newton->rounds && self.possible; round++)
        add_round(&self, round);
    add_check(&self);
    if (!self.possible) {
        *reason = "the derivatives that Newton's method needs do not fit a spreadsheet's formulas";
        return NULL;
    }
    add_columns(&self);
    newton->slots = arena_alloc(self.arena, (size_t)table->slot_count, sizeof *newton->slots);
    return gives_the_table(newton, run) ? newton : NULL;
}

const double *newton_columns_row(const struct newton_columns *newton, struct run *run, long row)
{
    if (!newton)
        return run_row(run, row);
    memcpy(newton->slots, run_row(run, row), (size_t)newton->first_slot * sizeof *newton->slots);
    for (int i = 0; i < newton->count; i++)
        newton->slots[newton->first_slot + i] =
            row + 1 < run->rows
                ? overflow_scan_evaluate(newton->trees[i], run->problem->values, newton->slots)
                : NAN;
    return newton->slots;
}
