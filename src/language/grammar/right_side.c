#include "language/grammar/right_side.h"

#include <stdlib.h>
#include <string.h>

#include "language/expr/rearrange.h"
#include "language/grammar/condition.h"
#include "language/parser/keyword.h"
#include "language/symbols/warning.h"

static struct expr *parse_span(struct parser *parser, struct span span)
{
    const struct statement *statement = parser->statement;
    lexer_open_in(&parser->lexer, parser->model->text, span, parser->builder->dialect);
    parser->worded = statement->event || statement_is_setting(statement, SETTING_STOP);
    parser->worded |= keyword_is_ahead(parser);
    struct expr *expr = condition_pieces(parser);
    if (expr && parser->lexer.token.kind != TOKEN_END)
        expr = parser_refuse_token(parser, "an operator");
    lexer_close(&parser->lexer);
    return expr;
}

/* implicit = expression "=" expression, which names the highest derivative once, on the left */
static struct expr *parse_implicit(struct parser *parser)
{
    const struct statement *statement = parser->statement;
    struct expr *left = parse_span(parser, statement->head);
    if (!left)
        return NULL;
    struct expr *right = parse_span(parser, statement->value);
    if (!right)
        return NULL;
    struct expr *solved =
        parser->unknowns == 1 ? rearrange_for_unknown(&parser->model->arena, left, right) : NULL;
    if (solved)
        return solved;
    struct name highest = name_primed(statement->name, statement->order);
    return parser_fail(parser, statement->head, "solve this for %s first, and write %s = ...",
                       highest.text, highest.text);
}

/* The (3) or (2.1) that a page sets well apart at the end of an equation; or an empty span. */
static struct span find_equation_number(const char *text, struct span value)
{
    struct span none = {0};
    if (value.end <= value.start || text[value.end - 1] != ')')
        return none;
    size_t open = value.end - 1;
    while (open > value.start && strchr("0123456789.", text[open - 1]))
        open--;
    if (open == value.end - 1 || open == value.start || text[--open] != '(')
        return none;
    size_t gap = open;
    while (gap > value.start && strchr(" \t", text[gap - 1]))
        gap--;
    if (gap == value.start || strchr("+-*/^", text[gap - 1]))
        return none;
    bool quad = gap - value.start > 5 && strncmp(text + gap - 4, "quad", 4) == 0;
    return open - gap > 1 || text[gap] == '\t' || quad ? (struct span){open, value.end} : none;
}

static bool reaches(const char *text, struct span span, size_t at)
{
    return span.end + strspn(text + span.end, " \t") >= at;
}

static void check_equation_number(struct builder *builder, const struct statement *statement)
{
    const char *text = builder->model->text;
    struct span number = find_equation_number(text, statement->value);
    if (!number.end)
        return;
    const char *typed = builder_quote(builder, number);
    if (statement->expr)
        warning_add(builder, number,
                    "%s is read as part of the formula; close the gap for that, or put # before it "
                    "if it numbers the equation",
                    typed);
    else if (reaches(text, builder->error->span, number.start))
        error_at(builder->error, number, "if %s numbers the equation, put # before it", typed);
}

static struct expr *parse_statement(struct parser *parser)
{
    struct statement *statement = parser->statement;
    /* The 0 of y(0), or of "every 8 from 0", is an expression too. */
    if (statement->bracketed &&
        (statement->event || parser->model->symbols[statement->symbol].kind == SYMBOL_START)) {
        statement->at = parse_span(parser, statement->inside);
        if (!statement->at)
            return NULL;
    }
    return statement->implicit ? parse_implicit(parser) : parse_span(parser, statement->value);
}

bool right_side_parse(struct builder *builder, struct statement *statement)
{
    struct model *model = builder->model;
    struct parser parser = {.builder = builder, .model = model, .statement = statement};
    statement->expr = parse_statement(&parser);
    check_equation_number(builder, statement);
    statement->uses = arena_copy(&model->arena, parser.uses, parser.use_count, sizeof(int));
    statement->use_count = (int)parser.use_count;
    free(parser.uses);
    return statement->expr != NULL;
}
