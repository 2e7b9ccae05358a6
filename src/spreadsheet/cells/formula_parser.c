#include "spreadsheet/cells/formula_parser.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "spreadsheet/cells/formula_function.h"
#include "spreadsheet/cells/formula_operator.h"
#include "spreadsheet/cells/formula_reference.h"

/* Excel allows 64 levels of functions, and 255 arguments. */
enum { MOST_NESTING = 128, MOST_ARGUMENTS = 255 };

/* Each rule returns NULL if it fails. */
struct formula_parser {
    struct formula_scope *scope;
    const char *next;
    struct address at;
    int nesting;
    bool in_name;
    bool wants_ranges; /* within a call that may take a range whole */
};

static const struct formula *parse_operators(struct formula_parser *parser,
                                             enum formula_binding least);

static const struct formula *keep(struct formula_parser *parser, struct formula formula)
{
    return formula_pool_add(&parser->scope->pool, &formula);
}

static const char *keep_text(struct formula_parser *parser, const char *text)
{
    return formula_pool_text(&parser->scope->pool, text);
}

static const struct formula *keep_number(struct formula_parser *parser, double number)
{
    return keep(parser, (struct formula){.kind = FORMULA_NUMBER, .number = number});
}

static char peek(struct formula_parser *parser)
{
    while (*parser->next == ' ' || (*parser->next >= '\t' && *parser->next <= '\r'))
        parser->next++;
    return *parser->next;
}

static bool take(struct formula_parser *parser, char character)
{
    bool found = peek(parser) == character;
    parser->next += found;
    return found;
}

/* In a defined name an offset wraps around the sheet: from A1, the row above is the last. */
static int offset_from(const struct formula_parser *parser, int place, int origin, int size)
{
    int offset = place - origin;
    return parser->in_name && offset > size / 2 ? offset - size : offset;
}

static struct cell_reference relative(const struct formula_parser *parser,
                                      struct cell_reference corner, int sheet)
{
    corner.sheet = sheet;
    if (!corner.fixed_row)
        corner.row = offset_from(parser, corner.row, parser->at.row, SPREADSHEET_ROWS);
    if (!corner.fixed_column)
        corner.column = offset_from(parser, corner.column, parser->at.column, SPREADSHEET_COLUMNS);
    return corner;
}

/* Where one value is wanted, a range in one column means its cell in the formula's own row, and
 * likewise a range in one row. That is how a column is used by its name. */
static const struct formula *keep_intersected(struct formula_parser *parser, struct formula formula)
{
    if (formula.kind != FORMULA_RANGE || parser->wants_ranges || parser->in_name)
        return keep(parser, formula);
    struct address at = parser->at, from = reference_target(&formula.from, at),
                   to = reference_target(&formula.to, at);
    struct formula cell = {.kind = FORMULA_CELL, .from = formula.from};
    if (from.column == to.column && from.row <= at.row && at.row <= to.row) {
        cell.from.row = 0;
        cell.from.fixed_row = false;
    } else if (from.row == to.row && from.column <= at.column && at.column <= to.column) {
        cell.from.column = 0;
        cell.from.fixed_column = false;
    } else {
        return keep(parser, formula);
    }
    return keep(parser, cell);
}

static int sheet_of(struct formula_parser *parser, const struct written_reference *written)
{
    if (!written->sheet.length)
        return parser->at.sheet;
    return formula_scope_sheet(parser->scope, written->sheet.data);
}

static const struct formula *keep_reference(struct formula_parser *parser,
                                            const struct written_reference *written)
{
    int sheet = sheet_of(parser, written);
    if (sheet < 0)
        return NULL;
    struct formula formula = {.kind = FORMULA_CELL, .from = relative(parser, written->from, sheet)};
    if (written->is_range) {
        formula.kind = FORMULA_RANGE;
        formula.to = relative(parser, written->to, sheet);
    }
    return keep_intersected(parser, formula);
}

static const struct formula *parse_whole(struct formula_parser *parser)
{
    const struct formula *formula = parse_operators(parser, BINDS_AS_COMPARISON);
    return peek(parser) ? NULL : formula;
}

static const struct formula *expand_name(struct formula_parser *parser, struct defined_name *name)
{
    if (!name->visited) {
        name->visited = true;
        struct formula_parser inner = {parser->scope, name->text, name->base, parser->nesting,
                                       .in_name = true};
        name->formula = parse_whole(&inner);
    }
    if (!name->formula)
        return formula_unknown(parser->scope, name->name);
    struct formula formula = *name->formula;
    if (formula.kind == FORMULA_NEGATE && formula.operands[0]->kind == FORMULA_NUMBER)
        formula = (struct formula){.kind = FORMULA_NUMBER, .number = -formula.operands[0]->number};
    if (formula.kind == FORMULA_NUMBER || formula.kind == FORMULA_CELL ||
        formula.kind == FORMULA_RANGE)
        formula.from.name = name->name;
    formula.bracketed = formula.kind == FORMULA_NEGATE || formula_operator_of(&formula);
    return keep_intersected(parser, formula);
}

static const char *function_name(struct formula_parser *parser, char *word)
{
    static const char *const prefixes[] = {"_XLFN.", "_XLWS.", "COM.MICROSOFT."};
    for (char *at = word; *at; at++) {
        if (*at >= 'a' && *at <= 'z')
            *at = (char)(*at - 'a' + 'A');
    }
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (strncmp(word, prefixes[i], strlen(prefixes[i])) == 0)
            word += strlen(prefixes[i]);
    }
    return keep_text(parser, word);
}

/* argument = [formula], and one that is left out is 0 */
static const struct formula *parse_argument(struct formula_parser *parser)
{
    char next = peek(parser);
    if (next == ',' || next == ';' || next == ')')
        return keep_number(parser, 0);
    return parse_operators(parser, BINDS_AS_COMPARISON);
}

/* call = name "(" [argument {("," | ";") argument}] ")" */
static const struct formula *parse_call(struct formula_parser *parser, const char *name)
{
    const struct formula *arguments[MOST_ARGUMENTS];
    struct formula call = {.kind = FORMULA_CALL, .text = name, .operands = arguments};
    bool wanted_ranges = parser->wants_ranges, is_single = strcmp(name, "SINGLE") == 0;
    struct formula_function function;
    if (!is_single &&
        (!formula_function_find(name, &function) || formula_function_takes_ranges(function)))
        parser->wants_ranges = true;
    for (bool more = peek(parser) != ')'; more; more = take(parser, ',') || take(parser, ';')) {
        const struct formula *argument = parse_argument(parser);
        if (!argument || call.operand_count == MOST_ARGUMENTS)
            return NULL;
        arguments[call.operand_count++] = argument;
    }
    parser->wants_ranges = wanted_ranges;
    if (!take(parser, ')'))
        return NULL;
    /* SINGLE is how a file spells Excel's @, which asks for the intersection. */
    return is_single && call.operand_count == 1 ? arguments[0] : keep(parser, call);
}

/* word = call | defined name | "TRUE" | "FALSE" */
static const struct formula *parse_word(struct formula_parser *parser, int sheet)
{
    char word[1024];
    size_t length = 0;
    while (length + 1 < sizeof word && formula_is_name_character(*parser->next))
        word[length++] = *parser->next++;
    word[length] = '\0';
    if (length == 0 || sheet < 0)
        return NULL;
    if (take(parser, '('))
        return parse_call(parser, function_name(parser, word));
    if (strcasecmp(word, "TRUE") == 0)
        return keep_number(parser, 1);
    if (strcasecmp(word, "FALSE") == 0)
        return keep_number(parser, 0);
    struct defined_name *name = formula_scope_name(parser->scope, sheet, word);
    return name ? expand_name(parser, name) : formula_unknown(parser->scope, word);
}

static const struct formula *parse_number(struct formula_parser *parser)
{
    char *end;
    double number = strtod(parser->next, &end);
    if (end == parser->next || !isfinite(number))
        return NULL;
    parser->next = end;
    return keep_number(parser, number);
}

static const struct formula *parse_error_value(struct formula_parser *parser)
{
    static const char *const errors[] = {"#REF!",  "#N/A",  "#DIV/0!", "#VALUE!",
                                         "#NAME?", "#NUM!", "#NULL!"};
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (strncmp(parser->next, errors[i], strlen(errors[i])) == 0) {
            parser->next += strlen(errors[i]);
            return formula_unknown(parser->scope, errors[i]);
        }
    }
    return NULL;
}

static const struct formula *parse_text(struct formula_parser *parser)
{
    struct buffer text = {0};
    const struct formula *formula = NULL;
    if (formula_read_quoted(&parser->next, &text))
        formula = keep(parser, (struct formula){.kind = FORMULA_TEXT,
                                                .text = keep_text(parser, buffer_text(&text))});
    buffer_free(&text);
    return formula;
}

/* atom = "[" OpenDocument reference "]" | [sheet "!"] (cells | error | number | word) */
static const struct formula *parse_atom(struct formula_parser *parser,
                                        struct written_reference *written)
{
    if (take(parser, '[')) {
        if (!reference_read_open(&parser->next, written) || !take(parser, ']'))
            return NULL;
        return keep_reference(parser, written);
    }
    reference_read_sheet(&parser->next, written);
    if (reference_read_cells(&parser->next, written))
        return keep_reference(parser, written);
    if (*parser->next == '#')
        return parse_error_value(parser);
    if (isdigit((unsigned char)*parser->next) || *parser->next == '.')
        return parse_number(parser);
    return parse_word(parser, sheet_of(parser, written));
}

/* primary = "(" formula ")" | text | atom */
static const struct formula *parse_primary(struct formula_parser *parser)
{
    if (take(parser, '(')) {
        const struct formula *inner = parse_operators(parser, BINDS_AS_COMPARISON);
        if (!inner || !take(parser, ')'))
            return NULL;
        struct formula bracketed = *inner;
        bracketed.bracketed = true;
        return keep(parser, bracketed);
    }
    if (peek(parser) == '"')
        return parse_text(parser);
    struct written_reference written = {0};
    const struct formula *atom = parse_atom(parser, &written);
    buffer_free(&written.sheet);
    return atom;
}

static const struct formula *percent_of(struct formula_parser *parser, const struct formula *whole)
{
    if (whole->kind == FORMULA_NUMBER && !whole->from.name)
        return keep_number(parser, whole->number / 100);
    const struct formula *operands[] = {whole, keep_number(parser, 100)};
    return keep(parser,
                (struct formula){.kind = FORMULA_DIVIDE, .operands = operands, .operand_count = 2});
}

/* operand = ("+" | "-") operand | primary {"%"} */
static const struct formula *parse_operand(struct formula_parser *parser)
{
    if (parser->nesting == MOST_NESTING)
        return NULL;
    parser->nesting++;
    const struct formula *operand;
    if (take(parser, '+')) {
        operand = parse_operand(parser);
    } else if (take(parser, '-')) {
        const struct formula *negated = parse_operand(parser);
        struct formula sign = {.kind = FORMULA_NEGATE, .operands = &negated, .operand_count = 1};
        operand = negated ? keep(parser, sign) : NULL;
    } else {
        operand = parse_primary(parser);
        while (operand && take(parser, '%'))
            operand = percent_of(parser, operand);
    }
    parser->nesting--;
    return operand;
}

/* formula = operand {operator operand}, of operators that bind at least as tightly as `least` */
static const struct formula *parse_operators(struct formula_parser *parser,
                                             enum formula_binding least)
{
    const struct formula *left = parse_operand(parser);
    while (left && peek(parser)) {
        const struct formula_operator *between = formula_operator_at(parser->next);
        if (!between || between->binding < least)
            break;
        parser->next += strlen(between->symbol);
        const struct formula *operands[] = {left, parse_operators(parser, between->binding + 1)};
        if (!operands[1])
            return NULL;
        struct formula both = {.kind = between->kind, .operands = operands, .operand_count = 2};
        if (between->kind == FORMULA_CALL)
            both.text = keep_text(parser, between->symbol);
        left = keep(parser, both);
    }
    return left;
}

const struct formula *formula_parse(struct formula_scope *scope, const char *text,
                                    struct address at)
{
    struct formula_parser parser = {.scope = scope, .next = text, .at = at};
    const struct formula *formula = parse_whole(&parser);
    return formula ? formula : formula_unknown(scope, text);
}

const struct formula *formula_unknown(struct formula_scope *scope, const char *text)
{
    struct formula unknown = {.kind = FORMULA_UNKNOWN,
                              .text = formula_pool_text(&scope->pool, text)};
    return formula_pool_add(&scope->pool, &unknown);
}
