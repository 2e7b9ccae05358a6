/* The state of parsing one statement, and the moves and errors that every rule of the grammar
 * shares. For src/language only. right_side.c owns the parser; trees and quotations are in the
 * model's arena. */
#ifndef LANGUAGE_PARSER_PARSER_H
#define LANGUAGE_PARSER_PARSER_H

#include "language/lex/lexer.h"
#include "language/symbols/builder.h"

/* The last name that was split into a product (name_product.h). */
struct split_name {
    struct span span;
    uint32_t cuts; /* bit n is set for a cut n letters from its end */
};

struct parser {
    struct builder *builder;
    struct model *model;
    struct statement *statement;
    struct lexer lexer;
    int depth;
    int unknowns; /* how often an implicit equation has named its highest derivative */
    bool in_bars; /* inside |..|, where a bar closes rather than opens */
    bool worded;  /* the text has a word such as "for" or "and" between its operands */
    int units;    /* how many the statement has had, and the latest of them */
    const char *unit;
    struct split_name split;
    int *uses; /* the symbols named so far */
    size_t use_count;
};

/* These three set the error and return NULL, for a rule to return in turn. */
struct expr *parser_fail(struct parser *parser, struct span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* Refuses the text at `span` for having two readings, and shows how to write each. */
struct expr *parser_refuse_ambiguous(struct parser *parser, struct span span, const char *one,
                                     const char *other);
/* Refuses the current token, where `expected` ("an operator") should be. */
struct expr *parser_refuse_token(struct parser *parser, const char *expected);
/* A copy of part of the text for a message, shortened if it is long. */
const char *parser_quote(struct parser *parser, size_t start, size_t end);

/* False, with the error set, once the model is too large. */
bool parser_count_operation(struct parser *parser);
/* A rule that can lead back to itself goes between these, so that no text can exhaust the stack.
 * False, with the error set, if that would be too deep. */
bool parser_descend(struct parser *parser);
void parser_ascend(struct parser *parser);
/* A rule, between those two. */
struct expr *parser_nested(struct parser *parser, struct expr *(*rule)(struct parser *parser));
/* For a function that is written as a sign. A NULL `first` is an error being passed on. */
struct expr *parser_apply(struct parser *parser, const char *name, struct expr *first,
                          struct expr *second);

/* Moves past the bracket that matches `open`, and reads on with lexer.in_list as given. */
bool parser_close(struct parser *parser, const struct token *open, bool in_list);
/* A leaf for the symbol, which is noted as used by the statement. */
struct expr *parser_use(struct parser *parser, enum expr_kind kind, int symbol);

/* Where no derivative names the time, it is t or x, whichever is first used without a definition.
 */
bool parser_may_be_time(const struct parser *parser, const char *name);
void parser_settle_time(struct parser *parser, const char *name);

/* The time, or in a function the argument that stands for it. */
bool parser_is_time(const struct parser *parser, const struct expr *expr);

bool parser_names_a_variable(const struct parser *parser, const struct expr *expr);

#endif
