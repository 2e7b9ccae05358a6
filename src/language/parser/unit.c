#include "language/parser/unit.h"

#include <string.h>

#include "base/word_list.h"
#include "language/edit/edit.h"
#include "language/lex/unit_words.h"
#include "language/parser/keyword.h"
#include "language/parser/meaning.h"
#include "language/parser/name_product.h"
#include "language/symbols/warning.h"

enum { MOST_WORDS = 8 };

/* 2m is everyday algebra, so it is taken for a unit only in the value of a quantity whose name
 * begins as those measured in that unit do. A setting counts as a t. */
static const struct {
    const char *unit, *initials;
} customs[] = {{"m", "LlhHxyzrRdDs"}, {"s", "tT"},  {"h", "tT"}, {"g", "mM"},
               {"N", "FTW"},          {"V", "EVU"}, {"A", "Ii"}, {"K", "T"},
               {"C", "QqT"},          {"F", "CT"},  {"H", "L"},  {"L", "V"},
               {"J", "EWQ"},          {"W", "P"},   {"mg", "DQ"}};

/* The unit that has been read so far. */
struct unit {
    struct token start;
    struct name first;
    int words;
    int foreign;       /* words that cannot be read as the model's names */
    bool plain_word;   /* one of those is no likely product or name: "days", "°C" */
    bool known_letter; /* a letter of a short word is a name of the model */
    bool own_first;    /* the first word is a one-letter name of the model */
    bool inverse;      /* it opens with / */
    bool per_time;
    bool doubled; /* 70 g kg */
    const char *time;
};

int unit_take_power(struct lexer *lexer)
{
    int power = lexer_take_power(lexer);
    return power >= -4 && power <= 4 ? power : 0;
}

int unit_take_flat_power(struct lexer *lexer)
{
    const struct glyph *at = lexer->glyphs.items + lexer->token.first;
    if (!lexer_is(lexer, '-') || lexer->token.first == 0 || at[-1].code == ' ' ||
        at[1].code < '1' || at[1].code > '4')
        return 0;
    struct token minus = lexer->token;
    lexer_next(lexer);
    if (lexer->token.last != minus.last + 1) {
        lexer->token = minus;
        return 0;
    }
    lexer_next(lexer);
    return '0' - (int)at[1].code;
}

bool unit_take_temperature(struct lexer *lexer)
{
    struct token before = lexer->token;
    if (lexer_is(lexer, U'°') || word_list_has("deg degree degrees", lexer_name(lexer).text)) {
        lexer_next(lexer);
        struct name scale;
        if (lexer_take_name(lexer, &scale) && word_list_has("C F K Celsius Fahrenheit", scale.text))
            return true;
    }
    lexer->token = before;
    return false;
}

/* Whether the current token is the model's own. In V = 12 V it cannot be. */
static bool is_readable(const struct parser *parser)
{
    const struct token *token = &parser->lexer.token;
    const struct statement *statement = parser->statement;
    struct meaning meaning = meaning_of(parser, token->first, token->last);
    if (statement->kind == STATEMENT_DEFINITION && meaning.symbol == statement->symbol) {
        const struct symbol *own = &parser->model->symbols[meaning.symbol];
        /* But a case's L = 2 L may be meant as twice the shared value. */
        return own->kind != SYMBOL_PARAMETER ||
               (own->definition && own->definition != statement && !own->definition->unit);
    }
    return meaning_is_known(meaning) ? !meaning.builtin : name_product_splits(parser);
}

/* The -1 of hr-1. It is a subtraction in 5 mg/hr-2y and in 5 mg-2*y. */
static int take_flat_inverse(struct lexer *lexer, const struct unit *unit, const char *word)
{
    struct token before = lexer->token;
    int power = unit_take_flat_power(lexer);
    bool goes_on = lexer->token.kind == TOKEN_END || lexer_is(lexer, ')') || lexer_is(lexer, '.') ||
                   unit_word_base(lexer_name(lexer).text);
    if (power && (goes_on || unit->words > 0 || unit_word_time(word)))
        return power;
    lexer->token = before;
    return 0;
}

/* Takes the 3 off cm3, and gives it; or 0. Alone, m2 is a second mass unless it measures an area
 * or a volume. */
static int cut_flat_power(const struct parser *parser, struct unit *unit, struct name *word)
{
    size_t length = strlen(word->text);
    if (length < 2 || !strchr("23", word->text[length - 1]) || is_readable(parser))
        return 0;
    struct name stem = *word;
    stem.text[length - 1] = '\0';
    if (!word_list_has("m km dm cm mm μm ft s sec", stem.text))
        return 0;
    if (unit->words == 0) {
        const struct statement *statement = parser->statement;
        bool extent = statement->kind == STATEMENT_DEFINITION && !statement->order &&
                      strchr("ASV", statement->name[0]) && stem.text[0] == 'm';
        if (length == 2 && !extent)
            return 0;
        unit->plain_word = true;
    }
    int power = word->text[length - 1] - '0';
    *word = stem;
    return power;
}

static bool take_word(struct parser *parser, struct unit *unit, bool divides)
{
    struct lexer *lexer = &parser->lexer;
    struct token token = lexer->token;
    struct name word = lexer_name(lexer);
    bool readable = false, temperature = unit_take_temperature(lexer);
    int power = temperature ? 0 : cut_flat_power(parser, unit, &word);
    if (temperature) {
        word = name_primed("°C", 0);
    } else if (unit_word_base(word.text)) {
        readable = is_readable(parser);
        lexer_next(lexer);
    } else {
        return false;
    }
    if (!power && !divides && (!readable || unit->foreign > 0))
        power = take_flat_inverse(lexer, unit, word.text);
    if (!power)
        power = unit_take_power(lexer);
    /* min(a, b) and sec t are calls. */
    if (power == 0 || unit->words == MOST_WORDS ||
        (power > 0 && builtin_find(word.text) && keyword_allows_operand(parser)))
        return false;
    bool is_short = !temperature && token.last - token.first <= 2;
    for (size_t i = token.first; is_short && i < token.last; i++)
        unit->known_letter |= meaning_of(parser, i, i + 1).symbol > MODEL_TIME;
    unit->own_first |= unit->words == 0 && readable && token.last - token.first == 1;
    bool per = divides || power < 0;
    if (unit->words++ == 0)
        unit->first = word;
    else if (!per)
        unit->doubled |= strcmp(unit_word_base(word.text), unit_word_base(unit->first.text)) == 0;
    unit->foreign += !readable;
    unit->plain_word |= !readable && !is_short;
    if (unit_word_time(word.text)) {
        unit->time = unit_word_time(word.text);
        unit->per_time |= per;
    }
    return true;
}

static bool take_per(struct parser *parser, struct unit *unit)
{
    if (strcmp(lexer_name(&parser->lexer).text, "per") != 0 || is_readable(parser))
        return lexer_take(&parser->lexer, '/');
    lexer_next(&parser->lexer);
    unit->plain_word = true;
    unit->foreign++;
    return true;
}

/* inverse group = "(" word [ power ] { [ "*" | "/" ] word [ power ] } ")" negative power */
static bool take_inverse_group(struct parser *parser, struct unit *unit)
{
    struct lexer *lexer = &parser->lexer;
    while (take_word(parser, unit, true)) {
        /* (m g)^-1 is algebra. */
        if (lexer_take(lexer, ')'))
            return (unit->plain_word || unit->time) && unit->foreign > 0 &&
                   (unit_take_flat_power(lexer) || unit_take_power(lexer) < 0);
        if (!lexer_take(lexer, '*'))
            lexer_take(lexer, '/');
    }
    return false;
}

/* part = word [ power ] | "(" word [ power ] { [ "*" ] word [ power ] } ")" | inverse group */
static bool take_part(struct parser *parser, struct unit *unit, bool divides)
{
    struct lexer *lexer = &parser->lexer;
    if (!lexer_take(lexer, '('))
        return take_word(parser, unit, divides);
    if (!divides)
        return take_inverse_group(parser, unit);
    while (take_word(parser, unit, true)) {
        if (lexer_take(lexer, ')'))
            return true;
        lexer_take(lexer, '*');
    }
    return false;
}

/* unit = [ [ "1" ] "/" | "per" ] part { [ "/" | "per" | "*" | "." ] part } */
static bool read_unit(struct parser *parser, struct unit *unit)
{
    struct lexer *lexer = &parser->lexer;
    *unit = (struct unit){.start = lexer->token};
    if (lexer->token.kind == TOKEN_NUMBER && lexer->token.literal.value == 1) {
        lexer_next(lexer);
        if (!lexer_is(lexer, '/'))
            return false;
    }
    unit->inverse = take_per(parser, unit);
    if (!take_part(parser, unit, unit->inverse))
        return false;
    for (;;) {
        struct token end = lexer->token;
        struct unit longer = *unit;
        bool divides = take_per(parser, &longer);
        if (!divides && !lexer_take(lexer, '*'))
            lexer_take(lexer, '.');
        if (!take_part(parser, &longer, divides)) {
            lexer->token = end;
            /* The dm of dm/dt. */
            if (divides && unit->words == 1 && unit->first.text[0] == 'd' && !unit->plain_word)
                return false;
            return unit->foreign > 0 && !keyword_allows_operand(parser);
        }
        *unit = longer;
    }
}

/* An equation, a function or a known solution, where letters are expected. */
static bool is_formula(const struct parser *parser)
{
    const struct statement *statement = parser->statement;
    if (statement->kind == STATEMENT_SETTING)
        return statement->setting == SETTING_EXACT;
    enum symbol_kind kind = parser->model->symbols[statement->symbol].kind;
    return statement->kind == STATEMENT_DEFINITION && !parser->builder->lone_value &&
           (kind == SYMBOL_VARIABLE || kind == SYMBOL_FUNCTION);
}

/* Whether the number before the unit is all of one side of a comparison: the 2 of y < 2 m. */
static bool is_compared(const struct parser *parser, const struct unit *unit)
{
    const struct glyph *glyphs = parser->lexer.glyphs.items;
    size_t at = unit->start.first;
    while (at > 0 && (glyph_is_digit(glyphs[at - 1].code) || glyphs[at - 1].code == ' ' ||
                      glyphs[at - 1].code == '.' || glyphs[at - 1].code == '-'))
        at--;
    uint32_t before = at ? glyphs[at - 1].code : 0;
    return before == '<' || before == '>' || before == '=' || lexer_is(&parser->lexer, '<') ||
           lexer_is(&parser->lexer, U'≤');
}

bool unit_is_customary(const struct parser *parser, const char *unit)
{
    const struct statement *statement = parser->statement;
    bool setting = statement->kind == STATEMENT_SETTING;
    /* until: 10h is ten steps, where h is the step. */
    if (setting && strcmp(unit, "h") == 0 &&
        !edit_find(parser->model, SECTION_SHARED, (struct target){-1, SETTING_STEP}))
        return false;
    for (size_t i = 0; i < COUNT_OF(customs); i++) {
        if (strcmp(customs[i].unit, unit) == 0)
            return strchr(customs[i].initials, setting ? 't' : statement->name[0]) != NULL;
    }
    return strlen(unit) > 1;
}

static bool is_lone_letter(const struct unit *unit)
{
    return unit->words == 1 && !unit->plain_word && !unit->first.text[1];
}

/* A value that is nothing but a number and this. */
static bool fits_constant(const struct parser *parser, const struct unit *unit, bool spaced)
{
    if (unit->per_time)
        return spaced || unit->inverse || unit->foreign == unit->words;
    /* 2 m g, where g has been forgotten. */
    if (unit->own_first)
        return false;
    /* 0.3/N is a rate for each of a population, and S(0) = 0.99 N a fraction of one. */
    bool start = parser->statement->kind == STATEMENT_DEFINITION &&
                 parser->model->symbols[parser->statement->symbol].kind == SYMBOL_START;
    if (is_lone_letter(unit) && (unit->inverse || (start && unit->first.text[0] == 'N')))
        return !unit->inverse && unit_is_customary(parser, "N");
    return spaced ||
           (unit->foreign == unit->words &&
            (!is_lone_letter(unit) || unit->time || unit_is_customary(parser, unit->first.text)));
}

/* The current token is the one after the unit. */
static bool is_in_place(const struct parser *parser, const struct unit *unit, bool after_number)
{
    const struct statement *statement = parser->statement;
    bool spaced =
        unit->start.first > 0 && parser->lexer.glyphs.items[unit->start.first - 1].code == ' ';
    bool ends = parser->lexer.token.kind == TOKEN_END, formula = is_formula(parser);
    if (!after_number && (formula || !ends))
        return false;
    if (unit->plain_word)
        return true;
    if (ends && !formula && !parser->use_count && fits_constant(parser, unit, spaced))
        return true;
    if (!spaced || unit->foreign < unit->words)
        return false;
    if (after_number && ((unit->per_time && unit->words > 1) || is_compared(parser, unit)))
        return true;
    /* Q = Q + 100 mg */
    if (after_number && statement->kind == STATEMENT_ASSIGNMENT)
        return !is_lone_letter(unit) || ends;
    return !formula && !unit->known_letter && !is_lone_letter(unit);
}

static bool find_unit(struct parser *parser, struct unit *unit, bool after_number)
{
    struct token before = parser->lexer.token;
    /* The m of am is a factor, however the name goes on. */
    bool mid_name = before.kind == TOKEN_NAME && before.first > 0 && !after_number &&
                    normalize_is_word(parser->lexer.glyphs.items[before.first - 1].code);
    if (!mid_name && read_unit(parser, unit) && is_in_place(parser, unit, after_number))
        return true;
    parser->lexer.token = before;
    return false;
}

bool unit_is_ahead(struct parser *parser)
{
    struct token before = parser->lexer.token;
    struct unit unit;
    bool found = find_unit(parser, &unit, true);
    parser->lexer.token = before;
    return found;
}

/* As it was typed, unless that was in LaTeX. */
static const char *spell(struct parser *parser, const struct unit *unit)
{
    const struct lexer *lexer = &parser->lexer;
    const char *typed = parser_quote(parser, unit->start.span.start, lexer->token.previous_end);
    if (!strpbrk(typed, "\\{}$~"))
        return typed;
    struct buffer plain = {0};
    for (size_t i = unit->start.first; i < lexer->token.first; i++) {
        uint32_t code = lexer->glyphs.items[i].code;
        if (code != '{' && code != '}' && (code != ' ' || lexer->glyphs.items[i - 1].code != ' '))
            text_add_code(&plain, code == GLYPH_TIMES ? U'·' : code);
    }
    buffer_cut(&plain, text_trim(plain.data, (struct span){0, plain.length}).end);
    return arena_take(&parser->model->arena, &plain);
}

static void check_time(struct parser *parser, const struct unit *unit, struct span span)
{
    struct builder *builder = parser->builder;
    if (!builder->time_unit) {
        const struct statement *given =
            edit_find(parser->model, SECTION_SHARED, (struct target){-1, SETTING_UNIT});
        builder->time_unit =
            given && unit_word_time(given->text) ? unit_word_time(given->text) : unit->time;
    }
    if (strcmp(builder->time_unit, unit->time) != 0)
        warning_add(builder, span,
                    "this is in %s, but other times are in %s, and nothing is converted; write "
                    "them all in one unit",
                    unit->time, builder->time_unit);
}

/* 0.2 hr -1: some pages leave a space where the power was raised. */
static void check_spaced_inverse(struct parser *parser, struct span unit)
{
    struct lexer *lexer = &parser->lexer;
    struct token before = lexer->token;
    bool one = lexer_take(lexer, '-') && lexer->token.kind == TOKEN_NUMBER &&
               lexer->token.literal.value == 1;
    lexer_next(lexer);
    bool ends = lexer->token.kind == TOKEN_END;
    lexer->token = before;
    if (one && ends)
        warning_add(parser->builder, unit,
                    "1 is subtracted here; leave out the unit for that, or write %s^-1",
                    builder_quote(parser->builder, unit));
}

static void check_reading(struct parser *parser, const struct unit *unit, const char *label)
{
    struct span span = {unit->start.span.start, parser->lexer.token.previous_end};
    if (unit->time)
        check_time(parser, unit, span);
    else if (is_lone_letter(unit) && !unit_is_customary(parser, unit->first.text))
        lines_note(&parser->model->notes, "%s is not defined, so it is read as a unit",
                   unit->first.text);
    if (unit->time && !unit->per_time)
        check_spaced_inverse(parser, span);
    const char *earlier = parser->unit;
    if (!unit->time && earlier && strcmp(earlier, label) != 0 &&
        unit_word_base(earlier) == unit_word_base(unit->first.text))
        warning_add(parser->builder, span,
                    "this has both %s and %s, and nothing is converted; write them in one unit",
                    earlier, label);
}

bool unit_take(struct parser *parser, bool after_number)
{
    struct unit unit;
    if (!find_unit(parser, &unit, after_number))
        return true;
    struct statement *statement = parser->statement;
    const char *label = spell(parser, &unit);
    if (unit.doubled)
        return error_at(parser->builder->error,
                        (struct span){unit.start.span.start, parser->lexer.token.previous_end},
                        "%s is two units; the model keeps its own and converts nothing, so give "
                        "the number alone",
                        label);
    check_reading(parser, &unit, label);
    parser->unit = label;
    bool ends_value = parser->lexer.token.kind == TOKEN_END &&
                      unit.start.span.start >= statement->value.start &&
                      unit.start.span.start < statement->value.end;
    if (!parser->units++ && ends_value && !parser->worded && !is_formula(parser) &&
        !is_compared(parser, &unit)) {
        statement->unit = label;
        statement->value.end = unit.start.previous_end;
    }
    return true;
}

const char *unit_implied_for_time(const struct model *model)
{
    const char *implied = NULL;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        bool setting = at->kind == STATEMENT_SETTING;
        if (setting && at->setting == SETTING_UNIT && at->section == SECTION_SHARED)
            return NULL;
        bool times = setting ? at->setting == SETTING_STEP || at->setting == SETTING_UNTIL
                             : at->kind == STATEMENT_DEFINITION && at->symbol == model->step_symbol;
        if (times && at->unit && !implied)
            implied = at->unit;
    }
    /* "step: 1 day" makes a table in days. */
    if (implied && word_list_has("second minute hour day week month year", implied))
        return unit_word_time(implied);
    return implied;
}
