#include "language/lint/unit_lookalike.h"

#include <string.h>

#include "base/word_list.h"
#include "language/parser/keyword.h"
#include "language/parser/meaning.h"
#include "language/parser/unit.h"
#include "language/symbols/warning.h"

static const char units[] =
    " m km cm mm nm μm ft in mi g kg mg μg lb s ms h hr hrs d day days yr wk l L ml mL N kN J kJ"
    " W kW Pa kPa atm bar V mV kV A mA C F mF μF uF nF pF H mH K Hz kHz mol M mM rad deg mph Ω ";
static const char times[] = " s h hr d day yr ";

/* What follows a number, as far as it is made of units. */
struct unit_text {
    struct name first;
    int words;
    bool per_time;
    bool flat;             /* s-1 */
    struct buffer product; /* as it is read */
};

/* Whoever defines kg or day means to multiply by it. */
static bool take_word(struct parser *parser, struct name *word, struct buffer *product)
{
    struct lexer *lexer = &parser->lexer;
    size_t first = lexer->token.first, last = lexer->token.last;
    if (!lexer_take_name(lexer, word) || !word_list_has(units, word->text) ||
        (last - first > 1 && meaning_is_known(meaning_of(parser, first, last))))
        return false;
    for (size_t at = first; at < last;) {
        size_t end = last;
        while (end > at + 1 && !meaning_is_known(meaning_of(parser, at, end)))
            end--;
        buffer_format(product, "%s%s", at > first ? "*" : "",
                      lexer_spell(lexer, at, end, false).text);
        at = end;
    }
    return true;
}

/* unit = word [ power ] { [ "/" | "*" ] word [ power ] }, to the end of its term.
 * N s and m s^-1 are units, but m g, C V^2 and mL^2 are physics. */
static bool take_unit(struct parser *parser, struct unit_text *unit)
{
    struct lexer *lexer = &parser->lexer;
    for (bool divides = false;; unit->words++) {
        struct name word;
        buffer_add_char(&unit->product, divides ? '/' : '*');
        if (!take_word(parser, &word, &unit->product))
            return false;
        int flat = divides || parser->statement->order ? 0 : unit_take_flat_power(lexer);
        int power = flat ? flat : unit_take_power(lexer);
        if (power == 0 || (power > 1 && !word_list_has(" m cm mm km ft s ", word.text)))
            return false;
        unit->flat |= flat != 0;
        if (flat)
            buffer_format(&unit->product, " - %d", -flat);
        else if (power != 1)
            buffer_format(&unit->product, "^(%d)", power);
        bool per = divides || power < 0;
        if (unit->words == 0)
            unit->first = word;
        else if (!per && !(word_list_has(" N kg Pa J ", unit->first.text) &&
                           word_list_has(" m s ", word.text)))
            return false;
        unit->per_time |= per && word_list_has(times, word.text);
        divides = lexer_take(lexer, '/');
        if (!divides && !lexer_take(lexer, '*') && !keyword_allows_operand(parser)) {
            unit->words++;
            return true;
        }
    }
}

/* The current token is the one after the unit. */
static bool is_likely(const struct parser *parser, const struct token *number, bool spaced,
                      const struct unit_text *unit)
{
    const struct statement *statement = parser->statement;
    const struct glyph *glyphs = parser->lexer.glyphs.items;
    bool leads = number->first == 0 || (number->first == 1 && glyphs[0].code == '-');
    bool formula =
        statement->kind == STATEMENT_SETTING
            ? statement->setting == SETTING_EXACT
            : statement->arity || parser->model->symbols[statement->symbol].kind == SYMBOL_VARIABLE;
    /* 2h-1 is everyday algebra. */
    if (unit->flat)
        return spaced && !formula && unit->per_time;
    if (formula || !leads || parser->lexer.token.kind != TOKEN_END)
        return spaced && (unit->per_time || (!formula && strcmp(unit->first.text, "kg") == 0));
    /* S(0) = 0.99 N is a fraction of a population. */
    bool fraction =
        unit->words == 1 && strcmp(unit->first.text, "N") == 0 && number->literal.value < 1;
    return (spaced && !fraction) || unit->per_time || unit_is_customary(parser, unit->first.text);
}

void unit_lookalike_check(struct parser *parser, const struct token *number)
{
    struct token after = parser->lexer.token;
    struct unit_text unit = {0};
    if (after.kind == TOKEN_NAME && !unit_is_ahead(parser) && take_unit(parser, &unit) &&
        is_likely(parser, number, after.span.start > number->span.end, &unit)) {
        struct arena *arena = &parser->model->arena;
        size_t end = parser->lexer.token.previous_end;
        const char *bare = builder_quote(parser->builder, number->span);
        warning_two_readings(parser->builder, (struct span){number->span.start, end},
                             arena_format(arena, "%s%s", bare, buffer_text(&unit.product)),
                             arena_format(arena, "%s if %s is a unit", bare,
                                          parser_quote(parser, after.span.start, end)));
    }
    buffer_free(&unit.product);
    parser->lexer.token = after;
}
