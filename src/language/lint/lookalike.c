#include "language/lint/lookalike.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/word_list.h"
#include "language/parser/meaning.h"
#include "language/symbols/warning.h"

static bool is_quantity(const struct parser *parser, size_t glyph)
{
    struct meaning meaning = meaning_of(parser, glyph, glyph + 1);
    return meaning.argument >= 0 ||
           (meaning.symbol > MODEL_TIME && !meaning_is_function(parser, meaning));
}

/* asin and Acos; Excel's ASIN is plain enough. */
static void check_inverse(struct parser *parser, const char *name)
{
    const struct token *token = &parser->lexer.token;
    struct arena *arena = &parser->model->arena;
    if (tolower((unsigned char)name[0]) == 'a' && islower((unsigned char)name[1]) &&
        builtin_find(name + 1) && is_quantity(parser, token->first))
        warning_two_readings(parser->builder, token->span, arena_format(arena, "arc%s", name + 1),
                             arena_format(arena, "%c*%s", name[0], name + 1));
}

/* sinh t may be sin ht; sinh(t) hardly is. */
static void check_hyperbolic(struct parser *parser, const char *name)
{
    const struct token *token = &parser->lexer.token;
    int stem = (int)strlen(name) - 1, h = names_find(&parser->model->names, "h");
    if (name[stem] != 'h' || h < 0 ||
        !builtin_find(lexer_spell(&parser->lexer, token->first, token->last - 1, false).text))
        return;
    bool bracketed = glyph_bracket(parser->lexer.glyphs.items[token->last].code) > 0;
    if (bracketed)
        return;
    warning_add(parser->builder, token->span,
                "%s is read as the hyperbolic function; write %s(...) for that, or %.*s(h*...)",
                name, name, stem, name);
    warning_only_if(parser->builder, WARN_UNLESS_STEP, h);
}

/* Where every letter is a name. exp(..) is the function to anyone, unless that leaves e, x or p
 * unused; but pI and lN(..) were hardly typed for π and ln. */
static void check_letters(struct parser *parser, const struct builtin *builtin, const char *name)
{
    const struct token *token = &parser->lexer.token;
    size_t length = token->last - token->first;
    if (length < 2 || builtin->arity > 1)
        return;
    for (size_t i = 0; i < length; i++) {
        if (!is_quantity(parser, token->first + i))
            return;
    }
    char *product = arena_alloc(&parser->model->arena, length, 2);
    char *capitals = arena_alloc(&parser->model->arena, length + 1, 1);
    for (size_t i = 0; i < length; i++) {
        product[2 * i] = name[i];
        product[2 * i + 1] = i + 1 < length ? '*' : '\0';
        capitals[i] = (char)toupper((unsigned char)name[i]);
    }
    if (builtin->kind == BUILTIN_CONSTANT) {
        warning_two_readings(parser->builder, token->span, "π", product);
    } else if (islower((unsigned char)name[0]) && isupper((unsigned char)name[length - 1])) {
        warning_two_readings(parser->builder, token->span, builtin->name, product);
    } else if (strcmp(name, capitals) != 0) {
        for (size_t i = token->first; i < token->last; i++) {
            int symbol = meaning_of(parser, i, i + 1).symbol;
            warning_two_readings(parser->builder, token->span, capitals, product);
            warning_only_if(parser->builder, WARN_IF_UNUSED, symbol < 0 ? MODEL_TIME : symbol);
        }
    }
}

void lookalike_check_name(struct parser *parser, const struct builtin *builtin)
{
    struct lexer *lexer = &parser->lexer;
    struct token token = lexer->token;
    struct name name = lexer_name(lexer);
    check_inverse(parser, name.text);
    check_hyperbolic(parser, name.text);
    check_letters(parser, builtin, name.text);
    lexer_next(lexer);
    bool bare = lexer->token.kind == TOKEN_NAME;
    lexer->token = token;
    if (bare && builtin == builtin_find("gamma"))
        warning_add(parser->builder, token.span,
                    "gamma is not defined, so it is read as the gamma function; write gamma(...) "
                    "for that, or define it, as in gamma = 1");
}

bool lookalike_is_degrees(const char *text, struct span span)
{
    char *end;
    long angle = strtol(text + span.start, &end, 10);
    return end == text + span.end && span.end - span.start <= 3 && angle >= 10 && angle <= 360 &&
           angle % 5 == 0;
}

static bool takes_angle(const struct expr *expr)
{
    return expr->builtin &&
           (expr->builtin == builtin_find("sin") || expr->builtin == builtin_find("cos") ||
            expr->builtin == builtin_find("tan"));
}

int lookalike_angle_of(const struct model *model, const struct expr *expr)
{
    if (!takes_angle(expr) || expr->first->kind != EXPR_SYMBOL)
        return -1;
    const struct symbol *symbol = &model->symbols[expr->first->index];
    if (symbol->kind == SYMBOL_VARIABLE && word_list_has("θ theta φ phi", symbol->name))
        return model->variables[symbol->position].start;
    return symbol->kind == SYMBOL_PARAMETER ? expr->first->index : -1;
}

void lookalike_check_angle(struct parser *parser, const struct expr *call, size_t start)
{
    const struct model *model = parser->model;
    if (!takes_angle(call))
        return;
    struct span span = {start, parser->lexer.token.previous_end};
    if (call->first->kind == EXPR_SYMBOL) {
        int angle = lookalike_angle_of(model, call);
        const struct statement *given = angle < 0 ? NULL : model->symbols[angle].definition;
        if (!given)
            return;
        span = given->value;
    } else if (model->text[start] == '(') {
        span = text_trim(model->text, (struct span){span.start + 1, span.end - 1});
    }
    if (!lookalike_is_degrees(model->text, span))
        return;
    const char *angle = builder_quote(parser->builder, span);
    warning_add(parser->builder, span,
                "the angle %s is read in radians; write %s.0 for that, or (%s*pi/180) for degrees",
                angle, angle, angle);
}
