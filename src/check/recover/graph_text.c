#include "check/recover/graph_text.h"

#include <string.h>

#include "base/number.h"
#include "language/expr/expr.h"
#include "spreadsheet/cells/formula_function.h"

enum { LONGEST_TEXT = 60000 };

static const struct {
    const char *sign;
    enum binding binding;
} operators[TERM_CALL + 1] = {
    [TERM_NEGATE] = {"-", BINDS_SIGN},    [TERM_ADD] = {"+", BINDS_SUM},
    [TERM_SUBTRACT] = {"-", BINDS_SUM},   [TERM_MULTIPLY] = {"*", BINDS_PRODUCT},
    [TERM_DIVIDE] = {"/", BINDS_PRODUCT}, [TERM_POWER] = {"^", BINDS_POWER},
};

static bool is_comparison(const struct term *term)
{
    return term->kind == TERM_CALL && strchr("<=>", term->name[0]);
}

static enum binding binding_of(const struct term *term)
{
    if (operators[term->kind].sign)
        return operators[term->kind].binding;
    if (term->kind == TERM_NUMBER && term->value < 0)
        return BINDS_SIGN;
    return is_comparison(term) ? BINDS_COMPARISON : BINDS_ATOM;
}

static void add_term(const struct graph_writer *writer, int place, enum binding least, bool leads);

static void add_call(const struct graph_writer *writer, const struct term *call)
{
    enum binding least = is_comparison(call) ? BINDS_SUM : BINDS_COMPARISON;
    if (!writer->for_sheet) {
        struct buffer pattern = {0};
        formula_function_add_case_text(call->name, call->operand_count, &pattern);
        for (const char *at = buffer_text(&pattern); *at; at++) {
            if (*at == '$')
                add_term(writer, call->operands[*++at - '1'], least, true);
            else
                buffer_add_char(writer->out, *at);
        }
        buffer_free(&pattern);
        return;
    }
    if (!is_comparison(call))
        buffer_format(writer->out, "%s(", call->name);
    for (int i = 0; i < call->operand_count; i++) {
        if (i)
            buffer_add(writer->out, is_comparison(call) ? call->name : ",");
        add_term(writer, call->operands[i], least, true);
    }
    if (!is_comparison(call))
        buffer_add(writer->out, ")");
}

static void add_operation(const struct graph_writer *writer, const struct term *term, bool leads)
{
    enum binding own = binding_of(term);
    if (term->kind == TERM_NEGATE) {
        buffer_add(writer->out, "-");
        add_term(writer, term->operands[0], writer->for_sheet ? BINDS_ATOM : BINDS_PRODUCT, false);
        return;
    }
    /* The brackets keep the sheet's order of operations, and so its rounding. */
    add_term(writer, term->operands[0], own == BINDS_POWER ? BINDS_ATOM : own, leads);
    buffer_format(writer->out, own == BINDS_SUM && !writer->for_sheet ? " %s " : "%s",
                  operators[term->kind].sign);
    add_term(writer, term->operands[1], (enum binding)(own + 1), false);
}

static void add_term(const struct graph_writer *writer, int place, enum binding least, bool leads)
{
    const struct term *term = &writer->graph->terms[place];
    if (writer->out->length > LONGEST_TEXT)
        return;
    if (writer->names[place]) {
        buffer_add(writer->out, writer->names[place]);
        return;
    }
    if (term->kind == TERM_CELL) {
        add_term(writer, term->operands[0], least, leads);
        return;
    }
    enum binding own = binding_of(term);
    bool bracketed = expr_needs_brackets(own, least, own == BINDS_SIGN, !leads);
    buffer_add(writer->out, bracketed ? "(" : "");
    if (term->kind == TERM_CALL)
        add_call(writer, term);
    else if (term->operand_count)
        add_operation(writer, term, leads || bracketed);
    else
        buffer_add(writer->out, number_exact(term->value).text);
    buffer_add(writer->out, bracketed ? ")" : "");
}

bool graph_text_add(const struct graph_writer *writer, int place)
{
    add_term(writer, place, BINDS_COMPARISON, true);
    return writer->out->length <= LONGEST_TEXT;
}
