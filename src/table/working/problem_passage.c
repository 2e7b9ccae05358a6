#include "table/working/problem_passage.h"

#include "language/expr/lookup.h"
#include "table/working/rewrite.h"
#include "table/working/rounding.h"

/* Digits beyond the table's, for a constant such as 1/3. */
enum { CONSTANT_EXTRA = 2 };

struct definition {
    struct passage *out;
    const struct symbol *symbol;
};

static struct expr *name_argument(void *context, const struct expr *leaf)
{
    const struct definition *definition = context;
    if (leaf->kind != EXPR_ARGUMENT)
        return NULL;
    return passage_name(definition->out,
                        (struct math_name){.text = definition->symbol->arguments[leaf->index]});
}

static void add_definition(const struct model *model, const struct symbol *symbol,
                           struct passage *out)
{
    const char *prime = symbol->kind == SYMBOL_VARIABLE ? "'" : "";
    struct expr *left = passage_name(
        out, (struct math_name){.text = arena_format(&out->arena, "%s%s", symbol->name, prime)});
    struct expr **link = &left->first;
    for (int i = 0; i < symbol->arity; i++) {
        left->kind = EXPR_CALL;
        *link = passage_name(out, (struct math_name){.text = symbol->arguments[i]});
        link = &(*link)->next;
    }
    struct rewriter rewriter = {out,   model, name_argument, &(struct definition){out, symbol},
                                false, false};
    passage_add_paragraph(out, PARAGRAPH_EQUATION)->text = symbol->label;
    passage_add_side(out, left, false);
    passage_add_side(out, rewrite(&rewriter, symbol->definition->expr), false);
}

static void add_lookup(const struct model *model, const struct lookup *lookup, struct passage *out)
{
    enum { MOST_POINTS = 24 };
    struct buffer points = {0};
    lookup_add_points(lookup, MOST_POINTS, &points);
    passage_say(
        out, PARAGRAPH_PROSE,
        "%s(%s) is given by straight lines through %s, and keeps its end values outside them.",
        lookup->name, lookup_argument(lookup, model_time(model)), buffer_text(&points));
    buffer_free(&points);
}

void problem_add_equations(const struct model *model, struct passage *out)
{
    for (int i = 0; i < model_series_count(model); i++) {
        const struct symbol *symbol = model_series(model, i);
        if (symbol->definition && !symbol->held && !symbol->definition->lookup)
            add_definition(model, symbol, out);
    }
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (symbol->kind == SYMBOL_FUNCTION && symbol->definition && !symbol->rate_of &&
            !symbol->lookup)
            add_definition(model, symbol, out);
    }
    for (int i = 0; i < model->lookup_count; i++)
        add_lookup(model, model->lookups[i], out);
}

static void add_value(const struct problem *problem, int symbol, int decimals, struct passage *out)
{
    const struct statement *definition = problem->definitions[symbol];
    double value = rounding_of_given(problem->values[symbol].value, decimals, CONSTANT_EXTRA);
    passage_add_side(out, expr_number(&out->arena, value), true)->unit =
        definition ? definition->unit : NULL;
}

/* Whether it is worked out from other names, as k = ln(2)/halflife is. */
static bool has_names(const struct expr *expr)
{
    bool found = expr->kind == EXPR_SYMBOL || expr->kind == EXPR_CALL ||
                 (expr->builtin && expr->builtin->lookup);
    for (const struct expr *operand = expr->first; operand && !found; operand = operand->next)
        found = has_names(operand);
    return found;
}

/* Those with a formula get a line each, and the others share one. */
static void add_parameters(const struct problem *problem, const struct problem *beside,
                           bool with_formula, int decimals, struct passage *out)
{
    const struct model *model = problem->model;
    for (int i = 0, count = 0; i < model->symbol_count; i++) {
        const struct statement *definition = problem->definitions[i];
        if (model->symbols[i].kind != SYMBOL_PARAMETER ||
            with_formula != (definition && has_names(definition->expr)) ||
            (beside && beside->values[i].value == problem->values[i].value))
            continue;
        if (with_formula || !count++)
            passage_add_paragraph(out, with_formula ? PARAGRAPH_EQUATION : PARAGRAPH_VALUES);
        passage_add_side(out, passage_name(out, (struct math_name){.text = model->symbols[i].name}),
                         false);
        if (with_formula)
            passage_add_side(
                out, rewrite(&(struct rewriter){.passage = out, .model = model}, definition->expr),
                false);
        add_value(problem, i, decimals, out);
    }
}

void problem_add_parameters(const struct problem *problem, const struct problem *beside,
                            int decimals, struct passage *out)
{
    add_parameters(problem, beside, false, decimals, out);
    add_parameters(problem, beside, true, decimals, out);
}

void problem_add_start(const struct problem *problem, int decimals, struct passage *out)
{
    const struct model *model = problem->model;
    passage_add_paragraph(out, PARAGRAPH_VALUES);
    for (int i = 0; i < model->variable_count; i++) {
        struct expr *name =
            passage_name(out, (struct math_name){.text = model_variable(model, i)->name});
        name->kind = EXPR_CALL;
        name->first =
            expr_number(&out->arena, rounding_of_given(problem->start, decimals, CONSTANT_EXTRA));
        passage_add_side(out, name, false);
        add_value(problem, model->variables[i].start, decimals, out);
    }
    for (int i = 0; i < problem->events.count; i++) {
        const struct statement *event = problem->events.items[i];
        size_t start = event->whole.start, end = event[event->event->assignment_count].value.end;
        passage_say(out, PARAGRAPH_PROSE, "Event: %.*s", (int)(end - start), model->text + start);
    }
}
