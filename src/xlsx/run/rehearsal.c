#include "xlsx/run/rehearsal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "xlsx/formulas/recalculation.h"

/* Fractions of a column's size. A difference is worth a note once it can show in seven digits, and
 * is dated from where it first passed the tolerance to which workbooks are tested. */
static const double visible_gap = 1e-7, tolerated_gap = 1e-9;
/* A column other than a variable's may hold nothing but rounding, as the rate of a constant total
 * does. It counts as being at least this large. */
static const double least_size = 1e-3;

struct departure {
    long row; /* -1 for none */
    int column;
    double time;
};

struct rehearsal {
    const struct table *table;
    const struct newton_columns *newton;
    const struct column_tree *trees;
    struct recalculation sheet;
    int row_kind;
    long double *cells; /* by slot */
    long double *above; /* the same, of the row above */
    struct departure first, visible;
    bool error; /* the visible one is an error, not another number */
};

/* The error of a method that is exact is all rounding, and a trial point shows in the next row. */
static bool is_watched(enum role role)
{
    return role == ROLE_VARIABLE || role == ROLE_RATE || role == ROLE_DERIVED || role == ROLE_EXACT;
}

/* Gives a cell its value, and compares that with the table's. */
static void settle(struct rehearsal *self, long row, const double *slots, int column)
{
    const struct table_column *at = &self->table->columns[column];
    const struct column_tree *tree = &self->trees[column];
    double expected = table_value(self->table, slots, column);
    if (!tree->of[self->row_kind] || !isfinite(expected))
        return;
    if (!tree->from_previous_row)
        self->cells[at->slot] = recalculation_evaluate(&self->sheet, tree->of[self->row_kind]);
    double gap = (double)fabsl(self->cells[at->slot] - expected);
    double size = at->role == ROLE_VARIABLE ? tree->size : fmax(tree->size, least_size);
    if (self->visible.row >= 0 || (!isnan(gap) && !is_watched(at->role)))
        return;
    struct departure here = {row, column, slots[SLOT_TIME]};
    if (self->first.row < 0 && !(gap <= tolerated_gap * size))
        self->first = here;
    if (!(gap <= visible_gap * fmax(size, DBL_MIN / visible_gap))) {
        self->visible = here;
        self->error = isnan(gap);
    }
}

static void take_inputs(struct rehearsal *self, long row, const double *slots)
{
    const struct table *table = self->table;
    const struct scheme *scheme = table->run->scheme;
    long double *spare = self->above;
    self->above = self->cells;
    self->sheet.cells = self->cells = spare;
    /* A cell with no finite value is left empty, and read as zero. */
    for (int slot = 0; slot < table->slot_count; slot++)
        self->cells[slot] = isfinite(slots[slot]) ? slots[slot] : 0;
    /* Reading a new number's digits is slow, and most models never look at the time. */
    if (scheme->model->symbols[MODEL_TIME].used)
        self->cells[SLOT_TIME] = recalculation_read(&self->sheet, slots[SLOT_TIME]);
    self->cells[SLOT_STEP] = recalculation_read(&self->sheet, slots[SLOT_STEP]);
    for (int i = 0; row > 0 && i < scheme->carry_count; i++) {
        if (scheme->carries[i].from)
            self->cells[scheme->carries[i].slot] = self->above[scheme->carries[i].from];
    }
    for (int i = 0; i < scheme->model->variable_count; i++) {
        int slot = scheme->arrivals[i];
        self->cells[slot] = row > 0 ? self->above[scheme_next(scheme, i)]
                                    : recalculation_read(&self->sheet, slots[slot]);
        settle(self, row, slots, table->column_of_slot[slot]);
    }
}

/* Works out a slot that has a cell: in this row, or in the next for where a step arrives. */
static void rehearse_slot(struct rehearsal *self, long row, const double *slots, int slot)
{
    const struct table *table = self->table;
    int column = table->column_of_slot[slot];
    if (column < 0)
        return;
    const struct column_tree *tree = &self->trees[column];
    if (table->row_of_slot[slot] == 0)
        settle(self, row, slots, column);
    else if (tree->from_previous_row && row + 1 < table->run->rows)
        self->cells[slot] = recalculation_evaluate(&self->sheet, tree->of[self->row_kind]);
}

static void rehearse_row(struct rehearsal *self, long row, const double *slots)
{
    const struct table *table = self->table;
    const struct scheme *scheme = table->run->scheme;
    self->row_kind = column_pattern_row_kind(table->run, row);
    take_inputs(self, row, slots);
    for (int i = 0; i < scheme->order_count; i++)
        rehearse_slot(self, row, slots, scheme->order[i]);
    for (int slot = scheme->slot_count; slot < table->slot_count; slot++)
        rehearse_slot(self, row, slots, slot);
    for (int i = 0; i < scheme->model->variable_count; i++) {
        rehearse_slot(self, row, slots, scheme_exact(scheme, i));
        /* An implicit step arrives only after Newton's columns. */
        if (self->newton)
            rehearse_slot(self, row, slots, scheme_next(scheme, i));
    }
}

static void rehearse(struct rehearsal *self, const struct table *table,
                     const struct newton_columns *newton, const struct column_tree *trees,
                     enum arithmetic arithmetic)
{
    struct run *run = table->run;
    *self = (struct rehearsal){
        .table = table, .newton = newton, .trees = trees, .first.row = -1, .visible.row = -1};
    self->cells = memory_alloc((size_t)table->slot_count, sizeof *self->cells);
    self->above = memory_alloc((size_t)table->slot_count, sizeof *self->above);
    self->sheet = (struct recalculation){
        .arithmetic = arithmetic, .constants = run->problem->values, .cells = self->cells};
    for (long row = 0; row < run->rows && self->visible.row < 0; row++)
        rehearse_row(self, row, newton_columns_row(newton, run, row));
    free(self->cells);
    free(self->above);
}

static void add_note(const struct rehearsal *self, bool formula_fails, struct lines *notes)
{
    struct departure at = formula_fails ? self->visible : self->first;
    const char *name = self->table->columns[at.column].column.name;
    struct buffer time = {0};
    problem_add_time(self->table->run->problem, at.time, &time);
    if (formula_fails)
        lines_note(notes,
                   "a spreadsheet may show an error or another number for %s from row %ld (%s) on, "
                   "where the table's value rests on an infinity or on the last digits of a number",
                   name, at.row, time.data);
    else
        lines_note(notes,
                   "this run is sensitive to rounding, so a spreadsheet that rounds in another way "
                   "may differ from about row %ld (%s) on, first in %s",
                   at.row, time.data, name);
    buffer_free(&time);
}

void rehearsal_add_notes(const struct table *table, const struct newton_columns *newton,
                         const struct column_tree *trees, struct lines *notes)
{
    struct rehearsal narrow, wide;
    rehearse(&narrow, table, newton, trees, ARITHMETIC_DOUBLE);
    rehearse(&wide, table, newton, trees, ARITHMETIC_WIDE);
    bool narrow_parts = narrow.visible.row >= 0, wide_parts = wide.visible.row >= 0;
    /* In the table's own arithmetic, what goes wrong all at once is the fault of a formula. */
    bool formula_fails = narrow_parts && (narrow.error || narrow.first.row == narrow.visible.row);
    bool wide_is_first = wide_parts && (!narrow_parts || wide.first.row < narrow.first.row);
    if (wide_is_first)
        add_note(&wide, wide.error && wide.first.row == wide.visible.row, notes);
    if (formula_fails || (narrow_parts && !wide_is_first))
        add_note(&narrow, formula_fails, notes);
}
