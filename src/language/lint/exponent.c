#include "language/lint/exponent.h"

#include <math.h>
#include <string.h>

#include "language/parser/keyword.h"
#include "language/parser/unit.h"
#include "language/symbols/warning.h"

/* Moves past a number of at most `most` digits and nothing else. */
static bool take_whole(struct lexer *lexer, size_t most, int *value)
{
    const struct token *token = &lexer->token;
    if (token->kind != TOKEN_NUMBER || token->last - token->first > most)
        return false;
    for (size_t i = token->first; i < token->last; i++) {
        if (!glyph_is_digit(lexer->glyphs.items[i].code))
            return false;
    }
    *value = (int)token->literal.value;
    lexer_next(lexer);
    return true;
}

/* The -6 of 10-6. */
static bool take_negative(struct lexer *lexer, int *power)
{
    if (!lexer_take(lexer, '-') || !take_whole(lexer, 2, power) || lexer_is(lexer, '^'))
        return false;
    *power = -*power;
    return true;
}

/* 10-6, 108 or 1023; but 100 and 1005 are just numbers. */
static bool take_flat_power(struct lexer *lexer, int *power)
{
    int whole;
    if (!take_whole(lexer, 4, &whole))
        return false;
    if (whole == 10)
        return take_negative(lexer, power);
    *power = whole < 1000 ? whole - 100 : whole - 1000;
    bool fits = whole < 1000 ? *power >= 1 && *power <= 9 : *power >= 10 && *power <= 49;
    return fits && !lexer_is(lexer, '^');
}

static bool term_goes_on(const struct parser *parser)
{
    return keyword_allows_operand(parser) || lexer_is(&parser->lexer, '*') ||
           lexer_is(&parser->lexer, '/');
}

static uint32_t sign_before(const struct lexer *lexer, size_t at)
{
    while (at > 0 && lexer->glyphs.items[at - 1].code == ' ')
        at--;
    return at ? lexer->glyphs.items[at - 1].code : 0;
}

/* Where s-1 has lost its ^, so has the 10-3 before it. */
static bool has_flat_unit(struct parser *parser)
{
    struct lexer *lexer = &parser->lexer;
    struct token before = lexer->token;
    struct name word;
    bool flat = false;
    if (unit_is_ahead(parser)) {
        while (!flat && lexer_take_name(lexer, &word))
            flat = unit_take_flat_power(lexer) != 0;
    }
    lexer->token = before;
    return flat;
}

static bool check_scientific(struct parser *parser, const struct token *number)
{
    struct lexer *lexer = &parser->lexer;
    struct arena *arena = &parser->model->arena;
    bool letter = strcmp(lexer_name(lexer).text, "x") == 0;
    bool typeset = lexer->glyphs.items[lexer->token.first].code == GLYPH_TIMES;
    if (!letter && !lexer_is(lexer, '*'))
        return true;
    lexer_next(lexer);
    int power;
    /* A page has no asterisks, so 9.81*1025 was typed as it is meant. */
    if (!take_flat_power(lexer, &power) || (power > 0 && !typeset && !letter))
        return true;
    struct span span = {number->span.start, lexer->token.previous_end};
    const char *digits = builder_quote(parser->builder, number->span);
    const char *meant = arena_format(arena, "%s*10^(%d)", digits, power);
    if (letter || has_flat_unit(parser))
        return error_at(parser->builder->error, span, "%s seems to have lost its ^; write %s",
                        builder_quote(parser->builder, span), meant);
    warning_two_readings(parser->builder, span,
                         power < 0 ? arena_format(arena, "%s*(10) - %d", digits, -power)
                                   : arena_format(arena, "%s*10%d", digits, power),
                         meant);
    return true;
}

/* 10-3y is a difference, and so is 10 - 3; a lone 10-3 is hardly a way to write 7. */
static void check_bare_ten(struct parser *parser, const struct token *number)
{
    struct lexer *lexer = &parser->lexer;
    struct arena *arena = &parser->model->arena;
    uint32_t before = sign_before(lexer, number->first);
    struct token minus = lexer->token;
    int power;
    if (number->literal.value != 10 || number->last - number->first != 2 || before == '*' ||
        before == '/' || before == '^' || minus.first != number->last ||
        !take_negative(lexer, &power) || lexer->glyphs.items[minus.last].code == ' ')
        return;
    if (before == GLYPH_TIMES) {
        /* After a number, check_scientific has seen to it. */
        size_t times = number->first;
        while (lexer->glyphs.items[times].code != GLYPH_TIMES)
            times--;
        if (glyph_is_digit(sign_before(lexer, times)))
            return;
    } else if (term_goes_on(parser)) {
        return;
    }
    warning_two_readings(
        parser->builder, (struct span){number->span.start, lexer->token.previous_end},
        arena_format(arena, "10 - %d", -power), arena_format(arena, "10^(%d)", power));
}

/* 1.5 e-3 and 1.5e - 3 */
static void check_spaced_e(struct parser *parser, const struct token *number)
{
    struct lexer *lexer = &parser->lexer;
    struct arena *arena = &parser->model->arena;
    struct name name;
    if (!lexer_take_name(lexer, &name) || strcmp(name.text, "e") != 0 ||
        names_find(&parser->model->names, "e") >= 0)
        return;
    char sign = lexer_is(lexer, '-') ? '-' : '+';
    int power;
    if (!lexer_take(lexer, (uint32_t)sign) || !take_whole(lexer, 2, &power) ||
        keyword_allows_operand(parser))
        return;
    const char *digits = builder_quote(parser->builder, number->span);
    warning_two_readings(parser->builder,
                         (struct span){number->span.start, lexer->token.previous_end},
                         arena_format(arena, "%s*exp(1) %c %d", digits, sign, power),
                         arena_format(arena, "%se%c%d", digits, sign, power));
}

bool exponent_check_number(struct parser *parser, const struct token *number)
{
    struct token after = parser->lexer.token;
    check_bare_ten(parser, number);
    parser->lexer.token = after;
    check_spaced_e(parser, number);
    parser->lexer.token = after;
    bool sound = check_scientific(parser, number);
    parser->lexer.token = after;
    return sound;
}

void exponent_check_e(struct parser *parser, const struct token *e)
{
    const struct glyph *minus = parser->lexer.glyphs.items + e->last, *end = minus + 1;
    if (minus->code != '-')
        return;
    bool named = false;
    for (; normalize_is_word(end->code) || end->code == '.'; end++)
        named |= glyph_is_letter(end->code);
    if (!named)
        return;
    struct arena *arena = &parser->model->arena;
    const char *power = parser_quote(parser, minus->end, end[-1].end);
    warning_two_readings(parser->builder, (struct span){e->span.start, end[-1].end},
                         arena_format(arena, "exp(1) - %s", power),
                         arena_format(arena, "exp(-%s)", power));
}

/* An efficiency or an eccentricity may be squared, but is seldom raised to a formula. */
static bool is_own_e(const struct model *model, const struct expr *base)
{
    if (base->kind != EXPR_SYMBOL || strcmp(model->symbols[base->index].name, "e") != 0)
        return false;
    const struct statement *definition = model->symbols[base->index].definition;
    const char *value = definition ? model->text + definition->value.start : "";
    return strncmp(value, "2.7", 3) != 0 && strncmp(value, "2,7", 3) != 0 &&
           strncmp(value, "exp(1)", 6) != 0;
}

static bool is_number_or_parameter(const struct model *model, const struct expr *expr)
{
    if (expr->kind == EXPR_NEGATE)
        expr = expr->first;
    return expr->kind == EXPR_NUMBER ||
           (expr->kind == EXPR_SYMBOL && model->symbols[expr->index].kind == SYMBOL_PARAMETER);
}

void exponent_check_power(struct parser *parser, size_t start, const struct token *first,
                          const struct expr *base, const struct expr *exponent)
{
    struct lexer *lexer = &parser->lexer;
    struct model *model = parser->model;
    struct token after = lexer->token;
    size_t end = after.previous_end;
    if (is_own_e(model, base) && exponent->kind != EXPR_NUMBER && model->text[start] != '(')
        warning_add(parser->builder, first->span,
                    "e^ is read as a power of your own e; write (e)^ for that, or exp(...)");
    if (glyph_bracket(first->sign) > 0)
        return;
    bool root = exponent->kind == EXPR_NUMBER && fabs(exponent->number) == 1 &&
                lexer_take(lexer, '/') && lexer->token.kind == TOKEN_NUMBER;
    lexer->token = after;
    bool decay = base->builtin == builtin_find("e") && is_number_or_parameter(model, exponent) &&
                 lexer_take(lexer, '*') && strcmp(lexer_name(lexer).text, model_time(model)) == 0;
    lexer->token = after;
    if (!root && !decay)
        return;
    lexer_next(lexer);
    size_t beyond = lexer->token.span.end;
    lexer->token = after;
    const char *left = parser_quote(parser, start, first->span.start);
    warning_two_readings(parser->builder, (struct span){start, beyond},
                         arena_format(&model->arena, "%s(%s)%s", left,
                                      parser_quote(parser, first->span.start, end),
                                      parser_quote(parser, end, beyond)),
                         arena_format(&model->arena, "%s(%s)", left,
                                      parser_quote(parser, first->span.start, beyond)));
}
