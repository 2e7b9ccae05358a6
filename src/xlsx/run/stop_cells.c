#include "xlsx/run/stop_cells.h"

#include <math.h>
#include <string.h>

#include "run/events/crossing.h"
#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/formula.h"

static const char is_met[] = "The condition to stop is first met in row ";
static const char not_met[] =
    "The stop is not within this sheet's rows: the table ends before its condition is met.";

struct stop_writer {
    const struct table *table;
    const struct run_inputs *inputs;
    struct page *page;
    struct arena *arena;
    const char *row_cell; /* $A$9 */
    bool before;          /* a tree's slots are read at the start of the last step, or at its end */
};

static const char *cell_at(const struct stop_writer *self, long row, int column)
{
    return page_local_range(self->page, column, row, row);
}

/* A column's cells from a row of the table down. */
static const char *column_from(const struct stop_writer *self, int column, long row)
{
    long top = self->inputs->table_row;
    return arena_format(self->arena, "%s:%s", cell_at(self, top + row, column),
                        cell_at(self, top + self->table->run->rows - 1, column));
}

/* A column's value in the row of the stop, or in the one before. */
static const char *value_at(const struct stop_writer *self, int column, bool before)
{
    return arena_format(self->arena, "INDEX(%s,%s%s)", column_from(self, column, 0), self->row_cell,
                        before ? "" : "+1");
}

/* Where the line from the row before ends: in the row of the stop, before its events. */
static const char *line_end(const struct stop_writer *self, int slot)
{
    if (slot == SLOT_TIME)
        return value_at(self, RUN_TIME_COLUMN, false);
    struct table_place end = table_before(self->table, slot - SLOT_TIME - 1);
    return value_at(self, end.column, end.row < 0);
}

static void write_leaf(void *context, const struct expr *leaf, struct buffer *out)
{
    const struct stop_writer *self = context;
    if (leaf->kind == EXPR_SYMBOL)
        constant_add_reference(self->page->book, &self->inputs->constants, leaf->index, out);
    else if (self->before)
        buffer_add(out, value_at(self, self->table->column_of_slot[leaf->index], true));
    else
        buffer_add(out, line_end(self, leaf->index));
}

/* As a polynomial in the slots: 0, 1, or more for anything else. */
static int degree_of(const struct expr *expr)
{
    int degree = expr->kind == EXPR_SLOT;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        int own = degree_of(operand);
        if (expr->kind == EXPR_SUM || expr->kind == EXPR_NEGATE)
            degree = own > degree ? own : degree;
        else
            degree += expr->kind == EXPR_PRODUCT && !operand->inverse ? own : 2 * own;
    }
    return degree > 2 ? 2 : degree;
}

/* The difference of a comparison's sides, where that runs straight between two rows; else NULL.
 * `sign` gets how it compares with zero once the stop holds. */
static const struct expr *straight_gap(const struct stop_writer *self, const char **sign)
{
    const struct problem *problem = self->table->run->problem;
    struct expansion how = {.model = problem->model, .table = self->table, .rates_in_full = true};
    struct expr *test = expansion_of(problem->stop, &how, self->arena);
    if (!test || expr_binding(test) != BINDS_COMPARISON ||
        test->builtin->two(0, 1) == test->builtin->two(1, 0))
        return NULL;
    *sign = test->builtin->two(0, 1) != 0 ? "<" : ">";
    struct expr *left = test->first, *right = left->next;
    if (right->kind == EXPR_NUMBER && right->number == 0)
        return degree_of(left) == 1 ? expr_copy(self->arena, left) : NULL;
    struct expr *gap = expr_difference(self->arena, left, right);
    return degree_of(gap) == 1 ? gap : NULL;
}

/* Opens an IF that puts the crossing at the row, where it takes the jump to make the stop true. An
 * adaptive step ends at the stop, so there any event on the row is at the same moment. */
static void add_test_for_row(const struct stop_writer *self, const char *gap, const char *sign,
                             struct buffer *out)
{
    const struct run *run = self->table->run;
    if (!run->scheme->event_count)
        return;
    if (plan_has_fixed_step(&run->plan)) {
        buffer_format(out, "IF(NOT(%s%s0),1,", gap, sign);
        return;
    }
    for (int i = 0; i < run->scheme->event_count; i++)
        buffer_format(
            out, "%s%s", i ? "+" : "IF(",
            value_at(self, self->table->column_of_slot[run->scheme->events[i].acts], false));
    buffer_add(out, ">0,1,");
}

/* How far into the last step the crossing lies. NULL where no formula can say. */
static const char *fraction_formula(struct stop_writer *self)
{
    const struct table *table = self->table;
    const struct scheme *scheme = table->run->scheme;
    const char *sign = "";
    const struct expr *gap = straight_gap(self, &sign);
    struct formula_target target = {table->run->problem, write_leaf, self};
    struct buffer before = {0}, after = {0}, fraction = {0};
    self->before = true;
    bool written = gap && formula_write(gap, &target, &before, NULL);
    self->before = false;
    written = written && formula_write(gap, &target, &after, NULL);
    add_test_for_row(self, buffer_text(&after), sign, &fraction);
    buffer_format(&fraction, "IF(%s=1,0,(%s)/(%s-(%s)))%s",
                  value_at(self, table->column_of_slot[scheme->stops], true), buffer_text(&before),
                  buffer_text(&before), buffer_text(&after), scheme->event_count ? ")" : "");
    enum { MOST_CHARACTERS = 8000 };
    const char *kept = written && fraction.length < MOST_CHARACTERS
                           ? arena_text(self->arena, fraction.data, fraction.length)
                           : NULL;
    buffer_free(&before);
    buffer_free(&after);
    buffer_free(&fraction);
    return kept;
}

/* The cell is blank while the stop is not within the rows. */
static void write_value(const struct stop_writer *self, int column, const char *formula,
                        double value, lxw_format *format)
{
    const char *guarded =
        arena_format(self->arena, "IF(ISNUMBER(%s),%s,\"\")", self->row_cell, formula);
    page_live_value(self->page, column, guarded, self->table->run->stopped ? value : NAN, "",
                    format);
}

static void write_values(const struct stop_writer *self, const char *fraction)
{
    struct run *run = self->table->run;
    struct cell_formats *formats = &self->page->book->formats;
    int fraction_column = RUN_FIRST_VARIABLE_COLUMN + run->scheme->model->variable_count;
    double time_before = run_time(run, run->rows - 2);
    const double *last = run_row(run, run->rows - 1) + SLOT_TIME;
    for (int column = RUN_TIME_COLUMN; column < fraction_column; column++) {
        const char *formula = value_at(self, column, false), *before = value_at(self, column, true);
        const char *end = line_end(self, SLOT_TIME + column - RUN_TIME_COLUMN);
        const char *part = cell_at(self, self->page->row, fraction_column);
        double value = (fraction ? run->crossing : last)[column - RUN_TIME_COLUMN];
        const char *line = arena_format(self->arena, "%s+%s*(%s-%s)", before, part, end, before);
        /* At the very time of the row, its events act before the stop is tested. */
        if (strcmp(end, formula) != 0)
            line = arena_format(self->arena, "IF(%s>%.10G,%s,%s)", part, 1 - CROSSING_ON_ROW,
                                formula, line);
        if (fraction)
            formula = line;
        write_value(self, column, formula, value, cell_format_for_value(formats, value, false));
    }
    if (fraction)
        write_value(self, fraction_column, fraction,
                    (run->crossing[0] - time_before) / (last[0] - time_before),
                    formats->of[CELL_FIXED]);
}

static void write_labels(const struct stop_writer *self, bool crossing)
{
    int column = RUN_TIME_COLUMN;
    page_label(self->page, 0, "stop row", CELL_LABEL);
    for (; column < RUN_FIRST_VARIABLE_COLUMN + self->page->book->model->variable_count; column++)
        page_name(self->page, column,
                  arena_format(self->arena, "%s %s", self->table->columns[column].column.name,
                               crossing ? "at stop" : "there"),
                  CELL_LABEL);
    if (crossing)
        page_label(self->page, column, "part of step", CELL_LABEL);
}

bool stop_cells_apply(const struct run *run)
{
    return run->problem->stop && run->rows > 1;
}

struct stop_cells stop_cells_write(const struct table *table, const struct run_inputs *inputs)
{
    const struct run *run = table->run;
    struct page *page = inputs->page;
    struct arena *arena = &page->book->arena;
    struct stop_writer self = {.table = table, .inputs = inputs, .page = page, .arena = arena};
    long status_row = ++page->row, values_row = status_row + 2, last = run->rows - 1;
    self.row_cell = cell_at(&self, values_row, 0);
    const char *fraction = fraction_formula(&self);
    const char *ending =
        fraction ? ". The crossing, on the straight line from the row before:" : ".";
    struct stop_cells cells = {.status_cell = page_range(page, 0, status_row, status_row),
                               .warning = run->stopped ? "" : not_met,
                               .row_cell = page_range(page, 0, values_row, values_row)};
    page_live_text(page, 0,
                   arena_format(arena, "IF(ISNUMBER(%s),\"%s\"&%s&\"%s\",\"%s\")", self.row_cell,
                                is_met, self.row_cell, ending, not_met),
                   run->stopped ? arena_format(arena, "%s%ld%s", is_met, last, ending) : not_met,
                   CELL_PLAIN);
    page->row++;
    write_labels(&self, fraction);
    page->row++;
    /* A stop is tested from row 1 on, so its place in this range is its row's number. */
    const char *found =
        arena_format(arena, "IFERROR(MATCH(1,%s,0),\"none\")",
                     column_from(&self, table->column_of_slot[run->scheme->stops], 1));
    page_live_value(page, 0, found, run->stopped ? (double)last : NAN, "none",
                    page->book->formats.of[CELL_WHOLE]);
    write_values(&self, fraction);
    page->row++;
    page_mark(page, arena_format(arena, "NOT(ISNUMBER(%s))", self.row_cell), CELL_NEGATIVE,
              status_row, 0, status_row, table->column_count - 1);
    page_mark(page,
              arena_format(arena, "AND(ISNUMBER(%s),$A%ld>%s)", self.row_cell,
                           inputs->table_row + 1, self.row_cell),
              CELL_PAST_STOP, inputs->table_row, 0, inputs->table_row + last,
              table->column_count - 1);
    return cells;
}
