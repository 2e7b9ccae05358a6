#include "xlsx/book/inputs.h"

#include <math.h>

#include "language/model/evaluate.h"
#include "xlsx/formulas/exact_number.h"
#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/formula.h"
#include "xlsx/formulas/guard.h"
#include "xlsx/formulas/overflow_scan.h"
#include "xlsx/formulas/recalculation.h"

struct referrer {
    const struct book *book;
    const struct constant_cells *own;
};

void constant_add_reference(const struct book *book, const struct constant_cells *own, int symbol,
                            struct buffer *out)
{
    if (book->names[symbol])
        buffer_add(out, book->names[symbol]);
    else if (book->model->symbols[symbol].kind == SYMBOL_START_TIME)
        formula_add_cell(out, own->row, RUN_TIME_COLUMN);
    else
        formula_add_cell(out, own->row, own->columns[symbol]);
}

static void write_leaf(void *context, const struct expr *leaf, struct buffer *out)
{
    const struct referrer *referrer = context;
    constant_add_reference(referrer->book, referrer->own, leaf->index, out);
}

/* `value` receives what a spreadsheet would make of the formula. */
static bool write_guarded(const struct expr *expr, const struct formula_target *target,
                          struct buffer *out, double *value, struct error *error)
{
    const struct problem *problem = target->problem;
    struct arena arena = {0};
    const struct expr *written = NULL;
    /* The margins of its switches, and then its guards, are given up if it is too long. */
    for (int attempt = 0; attempt < 3 && !written; attempt++) {
        struct expansion how = {.model = problem->model, .margins = attempt == 0};
        struct expr *tree = expansion_of(expr, &how, &arena);
        if (tree && attempt < 2) {
            overflow_scan_evaluate(tree, problem->values, NULL);
            tree = guard_tree(&arena, tree);
        }
        if (formula_write(tree, target, out, error))
            written = tree;
    }
    struct recalculation sheet = {.arithmetic = ARITHMETIC_DOUBLE, .constants = problem->values};
    if (written)
        *value = (double)recalculation_evaluate(&sheet, written);
    arena_free(&arena);
    return written != NULL;
}

const char *setting_formula(struct book *book, const struct problem *problem, enum setting setting,
                            double value)
{
    const struct statement *statement = problem->settings[setting];
    if (!statement || statement->random || statement->expr->kind == EXPR_NUMBER)
        return NULL;
    for (int i = 0; i < statement->use_count; i++) {
        if (problem != book->shared || !book->on_model_sheet[statement->uses[i]])
            return NULL;
    }
    if (!statement->use_count && exact_number_is_plain(value))
        return NULL;
    struct formula_target target = {problem, write_leaf, &(struct referrer){book, NULL}};
    struct buffer formula = {0};
    double result = NAN;
    const char *kept = NULL;
    if (write_guarded(statement->expr, &target, &formula, &result, NULL) && result == value)
        kept = arena_text(&book->arena, formula.data, formula.length);
    buffer_free(&formula);
    return kept;
}

void input_list(const struct page *page, int column, const char *name, double value,
                struct inputs *inputs)
{
    inputs->items[inputs->count++] =
        (struct input){name, page_range(page, column, page->row, page->row), value, page->row};
}

void input_write(struct page *page, int column, const char *name, const char *formula, double value,
                 struct inputs *inputs)
{
    enum cell_style style = page->inputs_idle ? CELL_LINKED : CELL_INPUT;
    if (formula)
        page_number(page, column, formula, value, style);
    else
        page_exact_number(page, column, value, style);
    input_list(page, column, name, value, inputs);
}

void constant_write(struct page *page, int column, const struct problem *problem, int symbol,
                    const struct constant_cells *own, struct inputs *inputs)
{
    struct book *book = page->book;
    const struct statement *definition = problem->definitions[symbol];
    const char *name = book->model->symbols[symbol].name;
    double value = problem->values[symbol].value, result = value;
    struct buffer formula = {0};
    struct error error;
    struct formula_target target = {problem, write_leaf, &(struct referrer){book, own}};
    /* A start that uses what varies has no other form than its computed one. */
    const struct expr *expr = definition->expr;
    if (book->model->symbols[symbol].kind == SYMBOL_START && book->model->start_time &&
        expr->computed)
        expr = expr->computed;
    /* What was drawn at random stays as drawn. A formula of numbers alone, like 1/3, is an input.
     */
    if (!definition->random && definition->expr->kind != EXPR_NUMBER &&
        !write_guarded(expr, &target, &formula, &result, &error)) {
        error_blame(&error, "%s", name);
        error_copy(book_fail(book), &error);
    }
    /* Some roundings apart, as in 1 - a - b where that is all but zero, it is the same value. */
    if (!(fabs(result - value) <= 1e-14 * problem->values[symbol].size) && result != value) {
        buffer_cut(&formula, 0);
        if (definition->use_count)
            lines_note(&book->result->notes,
                       "%s: %s is written as a number, since a spreadsheet would not get the same "
                       "value from its formula",
                       page->name, name);
    }
    if (formula.length && definition->use_count)
        page_number(page, column, formula.data, value, CELL_LINKED);
    else
        input_write(page, column, name, formula.length ? formula.data : NULL, value, inputs);
    buffer_free(&formula);
}
