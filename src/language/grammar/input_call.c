#include "language/grammar/input_call.h"

#include <string.h>

#include "language/expr/lookup.h"
#include "language/grammar/call.h"
#include "language/symbols/warning.h"

static bool is_plain_constant(const struct parser *parser, const struct expr *expr)
{
    if (expr->kind == EXPR_SYMBOL)
        return parser->model->symbols[expr->index].kind == SYMBOL_PARAMETER;
    bool constant = expr->kind != EXPR_ARGUMENT && expr->kind != EXPR_CALL;
    for (const struct expr *operand = expr->first; operand && constant; operand = operand->next)
        constant = is_plain_constant(parser, operand);
    return constant;
}

/* t, t - 1 or lag + t. Under any other argument, as in f(t/60), the table's times are not the
 * run's. */
static bool runs_with_time(const struct parser *parser, const struct expr *argument)
{
    if (argument->kind != EXPR_SUM)
        return parser_is_time(parser, argument);
    int times = 0;
    for (const struct expr *term = argument->first; term; term = term->next) {
        if (parser_is_time(parser, term) && !term->inverse)
            times++;
        else if (!is_plain_constant(parser, term))
            return false;
    }
    return times == 1;
}

/* What a bare f is read at: the v of "data f(v):", if the model has one; else the time. */
static struct expr *implied_argument(struct parser *parser, const struct lookup *lookup)
{
    const struct statement *head = lookup->statement;
    int symbol = head->arity ? names_find(&parser->model->names, head->arguments[0]) : -1;
    bool is_quantity = symbol >= 0 && parser->model->symbols[symbol].kind != SYMBOL_FUNCTION;
    return parser_use(parser, EXPR_SYMBOL, is_quantity ? symbol : MODEL_TIME);
}

/* Notes what the call shows of its table. At the time itself, it is the function's column. */
static struct expr *settle(struct parser *parser, struct lookup *lookup, struct expr *call)
{
    const struct expr *argument = call->first;
    lookup->used = true;
    lookup->of_time |= runs_with_time(parser, argument);
    if (argument->kind != EXPR_SYMBOL)
        return call;
    if (argument->index == MODEL_TIME)
        return parser_use(parser, EXPR_SYMBOL, lookup->symbol);
    const struct symbol *named = &parser->model->symbols[argument->index];
    if (!lookup->argument && named->kind == SYMBOL_VARIABLE)
        lookup->argument = named->name;
    return call;
}

/* r(1 - y/K) and k(T - 20) are how products are written too, with a rate that changes in time. */
static void warn_of_call(struct parser *parser, const struct lookup *lookup,
                         const struct expr *argument, struct span name)
{
    const struct statement *head = lookup->statement;
    bool is_meant = head->arity && strcmp(head->arguments[0], model_time(parser->model)) != 0;
    if (is_meant || argument->kind != EXPR_SUM || !parser_names_a_variable(parser, argument))
        return;
    size_t end = parser->lexer.token.previous_end;
    const char *bracket = parser_quote(parser, name.end, end);
    warning_add(parser->builder, (struct span){name.start, end},
                "%s%s is read as %s's data at %s; to say so, write data %s(u):, or for a product "
                "write %s*%s",
                lookup->name, bracket, lookup->name, bracket, lookup->name, lookup->name, bracket);
}

/* input = name [ arguments ] */
struct expr *input_call_parse(struct parser *parser, int symbol, const char *name)
{
    struct lookup *lookup = parser->model->symbols[symbol].lookup;
    struct arena *arena = &parser->model->arena;
    struct token before = parser->lexer.token;
    lexer_next(&parser->lexer);
    if (lexer_take_primes(&parser->lexer))
        return parser_fail(parser, before.span,
                           "%s is given by data, whose slope jumps at each point; give the slope "
                           "as data of its own, under another name",
                           name);
    if (glyph_bracket(parser->lexer.token.sign) <= 0)
        return settle(parser, lookup, lookup_call(arena, lookup, implied_argument(parser, lookup)));
    parser->lexer.token = before;
    struct expr *call = call_parse(parser, expr_leaf(arena, EXPR_CALL, symbol), name);
    if (!call)
        return NULL;
    warn_of_call(parser, lookup, call->first, before.span);
    return settle(parser, lookup, lookup_call(arena, lookup, call->first));
}
