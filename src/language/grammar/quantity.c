#include "language/grammar/quantity.h"

#include <string.h>

#include "language/expr/rearrange.h"
#include "language/grammar/grammar.h"
#include "language/split/leibniz.h"
#include "language/symbols/warning.h"

/* t - 1, 2t or t/2: an argument, as likely as a factor. */
static bool is_shifted_time(const struct parser *parser, const struct expr *expr)
{
    if (parser_names_a_variable(parser, expr))
        return false;
    if (expr->kind == EXPR_SUM)
        return parser_is_time(parser, expr->first);
    if (expr->kind != EXPR_PRODUCT)
        return false;
    for (const struct expr *factor = expr->first; factor; factor = factor->next) {
        if (parser_is_time(parser, factor) && !factor->inverse)
            return true;
    }
    return false;
}

/* Whether `time` is the starting time depends on the case, so it is noted to be checked there. */
static struct expr *refer_to_start(struct parser *parser, const struct symbol *variable,
                                   double time, struct span span)
{
    struct model *model = parser->model;
    model->start_references = memory_grow(model->start_references, model->start_reference_count,
                                          sizeof *model->start_references);
    model->start_references[model->start_reference_count++] = (struct start_reference){time, span};
    return parser_use(parser, EXPR_SYMBOL, model->variables[variable->position].start);
}

static void note_timed_use(struct builder *builder, int symbol, struct span span)
{
    builder->timed_uses =
        memory_grow(builder->timed_uses, builder->timed_use_count, sizeof *builder->timed_uses);
    builder->timed_uses[builder->timed_use_count++] = (struct timed_use){symbol, span};
}

/* Whether the bracket ahead holds no other: an argument like (t - 1) never does, and looking
 * inside nested ones twice would double the work at every level. */
static bool at_flat_bracket(const struct lexer *lexer)
{
    if (!lexer_is(lexer, '('))
        return false;
    const struct glyph *at = lexer->glyphs.items + lexer->token.last;
    while (at->code && !glyph_bracket(at->code))
        at++;
    return glyph_bracket(at->code) < 0;
}

/* k(1), f(y) and E(t - 1) are written as a function's value is, and read as products. A constant
 * times (t - 1) is everyday algebra, and so is a(R)(F). */
static void warn_of_product(struct parser *parser, int index, struct span span,
                            const struct token *open, const struct expr *inside)
{
    bool lone =
        inside->kind == EXPR_NUMBER || inside->kind == EXPR_SYMBOL || inside->kind == EXPR_ARGUMENT;
    bool typeset_fraction = parser->model->text[open->span.start] != '(';
    if (typeset_fraction ||
        (lone ? lexer_is(&parser->lexer, '(') : !is_shifted_time(parser, inside)))
        return;
    const struct symbol *symbol = &parser->model->symbols[index];
    struct arena *arena = &parser->model->arena;
    warning_two_readings(
        parser->builder, span,
        arena_format(arena, "%s*%s", symbol->name,
                     parser_quote(parser, open->span.start, span.end)),
        symbol->kind == SYMBOL_VARIABLE
            ? arena_format(arena, "%s for its value", symbol->name)
            : arena_format(arena, "define a function, as in %s(u) = ...", symbol->name));
    if (!lone)
        warning_only_if(parser->builder, WARN_IF_DERIVED, index);
}

/* quantity = [ "(" time ")" | "(" number ")" ]
 * Any other bracket after the name is a factor, as in R(1 - R/K), and is left for the product. */
struct expr *quantity_parse(struct parser *parser, int index, struct span span)
{
    if (index == MODEL_TIME || !at_flat_bracket(&parser->lexer))
        return parser_use(parser, EXPR_SYMBOL, index);
    struct token open = parser->lexer.token;
    size_t uses = parser->use_count;
    long operations = parser->builder->operations;
    struct expr *inside = grammar_bracketed(parser);
    if (!inside)
        return NULL;
    /* That was only a look ahead: the bracket is now dropped, or will be parsed again. */
    parser->use_count = uses;
    parser->builder->operations = operations;
    span.end = parser->lexer.token.previous_end;
    const struct symbol *symbol = &parser->model->symbols[index];
    bool variable = symbol->kind == SYMBOL_VARIABLE;
    if (parser_is_time(parser, inside)) {
        if (!variable)
            note_timed_use(parser->builder, index, span);
        return parser_use(parser, EXPR_SYMBOL, index);
    }
    if (variable && inside->kind == EXPR_NUMBER)
        return refer_to_start(parser, symbol, inside->number, span);
    if (variable && is_shifted_time(parser, inside))
        return parser_fail(
            parser, span,
            "%s reads as a delay, %s at another time, which an ordinary differential "
            "equation cannot have; for a product write %s*%s",
            parser_quote(parser, span.start, span.end), symbol->name, symbol->name,
            parser_quote(parser, open.span.start, span.end));
    warn_of_product(parser, index, span, &open, inside);
    parser->lexer.token = open;
    return parser_use(parser, EXPR_SYMBOL, index);
}

/* The symbol of a function that is a variable's rate, which is made at its first use. */
static int rate_function(struct model *model, int variable, const char *name)
{
    for (int i = model->symbol_count - 1; model->symbols[i].rate_of; i--) {
        if (model->symbols[i].rate_of == variable)
            return i;
    }
    return builder_add_hidden_symbol(
        model, (struct symbol){.name = arena_copy_text(&model->arena, name),
                               .kind = SYMBOL_FUNCTION,
                               .definition = model->symbols[variable].definition,
                               .rate_of = variable});
}

struct expr *quantity_parse_derivative(struct parser *parser, const char *name, int order,
                                       struct span span)
{
    const struct statement *statement = parser->statement;
    struct name primed = name_primed(name, order);
    int index = names_find(&parser->model->names, primed.text);
    if (index >= 0)
        return quantity_parse(parser, index, span);
    if (statement->implicit && order == statement->order && strcmp(name, statement->name) == 0) {
        parser->unknowns++;
        lexer_skip_time_argument(&parser->lexer);
        return expr_leaf(&parser->model->arena, EXPR_UNKNOWN, 0);
    }
    int variable = names_find(&parser->model->names, name_primed(name, order - 1).text);
    if (variable >= 0 && parser->model->symbols[variable].kind == SYMBOL_VARIABLE &&
        parser->model->symbols[variable].definition != statement) {
        lexer_skip_time_argument(&parser->lexer);
        return parser_use(parser, EXPR_CALL, rate_function(parser->model, variable, primed.text));
    }
    return parser_fail(parser, span,
                       "%s cannot be used here; give its formula a name, and use that name",
                       primed.text);
}

static bool is_rate_of_variable(const struct parser *parser, const struct derivative *derivative)
{
    const struct model *model = parser->model;
    const char *time = derivative->time.text;
    int symbol = names_find(&model->names, derivative->variable.text);
    if (symbol < 0 || model->symbols[symbol].kind != SYMBOL_VARIABLE)
        return false;
    if (derivative->difference && names_find(&model->names, "Δ") >= 0)
        return false;
    return names_find(&model->names, time) == MODEL_TIME || parser_may_be_time(parser, time);
}

struct expr *quantity_parse_leibniz(struct parser *parser, bool *found)
{
    struct token before = parser->lexer.token;
    struct derivative derivative;
    *found = leibniz_take(&parser->lexer, &derivative) && is_rate_of_variable(parser, &derivative);
    if (!*found) {
        parser->lexer.token = before;
        return NULL;
    }
    parser_settle_time(parser, derivative.time.text);
    return quantity_parse_derivative(
        parser, derivative.variable.text, derivative.order,
        (struct span){before.span.start, parser->lexer.token.previous_end});
}
