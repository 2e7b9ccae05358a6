#include "language/model/print.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "language/expr/lookup.h"
#include "language/model/model.h"

void expr_add_typeset(struct buffer *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '-' && at == text) {
            buffer_add(out, "−");
        } else if (at[0] == '\'' && at[1] == '\'') {
            buffer_add(out, "″");
            at++;
        } else if (*at == '\'') {
            buffer_add(out, "′");
        } else {
            buffer_add_char(out, *at);
        }
    }
}

static void add_word(const struct notation *notation, const char *word, struct buffer *out)
{
    if (notation->typeset)
        expr_add_typeset(out, word);
    else
        buffer_add(out, word);
}

static bool starts_negative(const char *text)
{
    return text[0] == '-' || strncmp(text, "−", strlen("−")) == 0;
}

/* Its sign is only known once it is written, because a name may be written as its value. */
static void print_operand(const struct expr *operand, enum binding needed, bool may_be_negative,
                          const struct notation *notation, struct buffer *out)
{
    size_t start = out->length;
    expr_print(operand, notation, out);
    if (expr_needs_brackets(expr_binding(operand), needed,
                            starts_negative(buffer_text(out) + start), !may_be_negative)) {
        buffer_splice(out, start, start, "(");
        buffer_add_char(out, ')');
    }
}

static void print_chain(const struct expr *expr, const struct notation *notation,
                        struct buffer *out)
{
    const char *times = notation->times;
    if (!times)
        times = notation->typeset ? "·" : "*";
    const char *const sums[] = {" + ", notation->typeset ? " − " : " - "};
    const char *const products[] = {times, times[0] == ' ' ? " / " : "/"};
    enum binding own = expr_binding(expr);
    print_operand(expr->first, own, true, notation, out);
    for (const struct expr *operand = expr->first->next; operand; operand = operand->next) {
        buffer_add(out, (own == BINDS_SUM ? sums : products)[operand->inverse]);
        print_operand(operand, (enum binding)(own + 1), false, notation, out);
    }
}

static void print_call(const char *name, const struct expr *expr, const struct notation *notation,
                       struct buffer *out)
{
    add_word(notation, name, out);
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        buffer_add(out, operand == expr->first ? "(" : ", ");
        expr_print(operand, notation, out);
    }
    if (expr->first)
        buffer_add_char(out, ')');
}

static void print_leaf(const struct expr *expr, const struct notation *notation, struct buffer *out)
{
    if (!notation->leaf || !notation->leaf(notation->context, expr, out))
        add_word(notation, notation->model->symbols[expr->index].name, out);
}

void expr_print(const struct expr *expr, const struct notation *notation, struct buffer *out)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        add_word(notation, signbit(expr->number) ? "-" : "", out);
        buffer_add(out, number_exact(fabs(expr->number)).text);
        break;
    case EXPR_SYMBOL:
    case EXPR_SLOT:
        print_leaf(expr, notation, out);
        break;
    case EXPR_ARGUMENT:
        buffer_add(out, notation->arguments[expr->index]);
        break;
    case EXPR_NEGATE:
        add_word(notation, "-", out);
        print_operand(expr->first, BINDS_POWER, false, notation, out);
        break;
    case EXPR_POWER:
        print_operand(expr->first, BINDS_ATOM, false, notation, out);
        buffer_add_char(out, '^');
        print_operand(expr->first->next, BINDS_ATOM, false, notation, out);
        break;
    case EXPR_BUILTIN:
        if (expr->builtin->kind != BUILTIN_COMPARISON) {
            print_call(expr->builtin->name, expr, notation, out);
            break;
        }
        print_operand(expr->first, BINDS_SUM, true, notation, out);
        buffer_format(out, " %s ", expr->builtin->name);
        print_operand(expr->first->next, BINDS_SUM, true, notation, out);
        break;
    case EXPR_CALL:
        if (expr->first)
            print_call(notation->model->symbols[expr->index].name, expr, notation, out);
        else
            print_leaf(expr, notation, out);
        break;
    default:
        print_chain(expr, notation, out);
    }
}

static void print_definition(const struct model *model, const struct symbol *symbol, bool typeset,
                             struct lines *out)
{
    struct notation notation = {.model = model, .typeset = typeset, .arguments = symbol->arguments};
    struct buffer line = {0}, name = {0};
    buffer_format(&name, "%s%s", symbol->name, symbol->kind == SYMBOL_VARIABLE ? "'" : "");
    add_word(&notation, buffer_text(&name), &line);
    for (int i = 0; i < symbol->arity; i++)
        buffer_format(&line, "%s%s%s", i ? ", " : "(", symbol->arguments[i],
                      i + 1 == symbol->arity ? ")" : "");
    buffer_add(&line, " = ");
    expr_print(symbol->definition->expr, &notation, &line);
    lines_add(out, "%s", buffer_text(&line));
    buffer_free(&line);
    buffer_free(&name);
}

static void print_lookup(const struct model *model, const struct lookup *lookup, bool typeset,
                         struct lines *out)
{
    enum { MOST_POINTS = 8 };
    struct buffer line = {0};
    add_word(&(struct notation){.typeset = typeset}, lookup->name, &line);
    buffer_format(&line, "(%s) joins ", lookup_argument(lookup, model_time(model)));
    lookup_add_points(lookup, MOST_POINTS, &line);
    lines_add(out, "%s", buffer_text(&line));
    buffer_free(&line);
}

void model_print_equations(const struct model *model, bool typeset, struct lines *out)
{
    static const enum symbol_kind kinds[] = {SYMBOL_VARIABLE, SYMBOL_DERIVED, SYMBOL_FUNCTION};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        for (int i = 0; i < model->symbol_count; i++) {
            const struct symbol *symbol = &model->symbols[i];
            if (symbol->kind != kinds[k] || !symbol->definition || symbol->held || symbol->rate_of)
                continue;
            if (symbol->definition->lookup)
                print_lookup(model, symbol->definition->lookup, typeset, out);
            else
                print_definition(model, symbol, typeset, out);
        }
    }
}

const char *symbol_unit_in_label(const struct symbol *symbol)
{
    const char *label = symbol->label;
    if (label && text_ends_with(label, ")"))
        return strstr(label, " (");
    return label && text_ends_with(label, "]") ? strstr(label, " [") : NULL;
}

void symbol_add_title(const struct symbol *symbol, struct buffer *out)
{
    const char *unit = symbol_unit_in_label(symbol);
    if (unit) {
        buffer_format(out, "%.*s ", (int)(unit - symbol->label), symbol->label);
        expr_add_typeset(out, symbol->name);
        buffer_add(out, unit);
        return;
    }
    if (symbol->label)
        buffer_format(out, "%s (", symbol->label);
    expr_add_typeset(out, symbol->name);
    if (symbol->label)
        buffer_add_char(out, ')');
}
