#include "check/slips/precedents.h"

#include <math.h>

#include "check/slips/number_runs.h"

/* Far more than a step of RK4 reads, and few enough to compare each with each. */
enum { MOST_PRECEDENTS = 512 };

/* A value that was worked out from the rows is good to about this fraction. */
static const double same_tolerance = 1e-7;

struct precedents {
    const struct spreadsheet *book;
    const struct stepping_table *table;
    const struct spreadsheet_cell *cells[MOST_PRECEDENTS]; /* the nearest first */
    int count;
};

static bool is_same(double a, double b)
{
    return fabs(a - b) <= same_tolerance * fabs(b);
}

static bool is_state(const struct stepping_table *table, struct address at)
{
    if (at.sheet != table->sheet || at.row < table->first_row || at.row > table->last_row)
        return false;
    for (int i = 0; i < table->variable_count; i++) {
        if (table->variables[i].column == at.column)
            return true;
    }
    return at.column == table->time_column;
}

static void add_cell(struct precedents *list, struct address at)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(list->book, at);
    for (int i = 0; i < list->count; i++) {
        if (list->cells[i] == cell)
            return;
    }
    if (cell && list->count < MOST_PRECEDENTS)
        list->cells[list->count++] = cell;
}

static void add_references(struct precedents *list, const struct formula *formula,
                           struct address at)
{
    if (formula->kind == FORMULA_CELL &&
        !is_state(list->table, reference_target(&formula->from, at)))
        add_cell(list, reference_target(&formula->from, at));
    for (int i = 0; i < formula->operand_count; i++)
        add_references(list, formula->operands[i], at);
}

static void gather(struct precedents *list, struct address from)
{
    add_cell(list, from);
    for (int i = 0; i < list->count; i++) {
        if (list->cells[i]->formula)
            add_references(list, list->cells[i]->formula, list->cells[i]->at);
    }
}

static bool mentions(const struct formula *formula, double value)
{
    for (int i = 0; i < formula->operand_count; i++) {
        if (mentions(formula->operands[i], value))
            return true;
    }
    return formula->kind == FORMULA_NUMBER && is_same(formula->number, fabs(value));
}

static bool is_labelled(const struct spreadsheet *book, struct address at, const char *name)
{
    const struct spreadsheet_cell *left =
        spreadsheet_cell(book, (struct address){at.sheet, at.row, at.column - 1});
    const struct spreadsheet_cell *above =
        spreadsheet_cell(book, (struct address){at.sheet, at.row - 1, at.column});
    const struct spreadsheet_cell *label = left && left->text ? left : above;
    return label && label->text && heading_names(label->text, name);
}

bool precedent_with_number(const struct spreadsheet *book, const struct stepping_table *table,
                           struct address from, double value, const char *name,
                           struct address *found)
{
    struct precedents list = {.book = book, .table = table};
    const struct spreadsheet_cell *typed = NULL, *within = NULL;
    int typed_count = 0;
    gather(&list, from);
    for (int i = 0; i < list.count; i++) {
        const struct spreadsheet_cell *cell = list.cells[i];
        if (cell->at.sheet == table->sheet && is_same(cell->value, value) &&
            is_labelled(book, cell->at, name)) {
            *found = cell->at;
            return true;
        }
        if (!cell->formula && is_same(cell->value, value)) {
            typed = cell;
            typed_count++;
        } else if (cell->formula && mentions(cell->formula, value) &&
                   (!within || is_state(table, within->at))) {
            within = cell;
        }
    }
    const struct spreadsheet_cell *cell = typed ? typed : within;
    /* A finding names a cell of the table's own sheet. */
    if (!cell || typed_count > 1 || cell->at.sheet != table->sheet)
        return false;
    *found = cell->at;
    return true;
}

struct address precedent_with_result(const struct spreadsheet *book,
                                     const struct stepping_table *table, struct address from,
                                     double value)
{
    struct precedents list = {.book = book, .table = table};
    gather(&list, from);
    for (int i = 1; value != 0 && i < list.count; i++) {
        const struct spreadsheet_cell *cell = list.cells[i];
        if (cell->formula && cell->at.sheet == table->sheet && is_same(cell->value, value))
            return cell->at;
    }
    return from;
}
