#include "xlsx/formulas/formula.h"

#include <string.h>

#include "language/model/evaluate.h"
#include "spreadsheet/cells/formula_text.h"
#include "xlsx/formulas/exact_number.h"
#include "xlsx/formulas/input_place.h"

enum { MOST_CHARACTERS = 8191, MOST_LEVELS = 64, MOST_ARGUMENTS = 255 };

/* What a place in a formula asks of the expression put there. */
struct place {
    enum binding needed;
    bool signed_start; /* it may open with a minus sign */
    bool condition;    /* TRUE or FALSE will do */
};

static const struct place anywhere = {BINDS_COMPARISON, true, false};
static const struct place as_atom = {BINDS_ATOM, false, false};
static const struct place as_condition = {BINDS_COMPARISON, true, true};

struct writer {
    const struct formula_target *target;
    struct buffer *out;
    size_t limit;
    bool exact_numbers;
};

static void write_at(struct writer *writer, const struct expr *expr, struct place place);

static struct place place_of_mark(char mark)
{
    if (mark == '#')
        return as_atom;
    return mark == '?' ? as_condition : anywhere;
}

/* More operands than Excel takes go in groups, as in MAX(MAX(..),MAX(..)). */
static void write_list(struct writer *writer, const struct expr *call, struct place place)
{
    int total = 0, count = 0;
    for (const struct expr *operand = call->first; operand; operand = operand->next)
        total++;
    bool grouped = total > MOST_ARGUMENTS;
    for (const struct expr *operand = call->first; operand; operand = operand->next) {
        if (grouped && count % MOST_ARGUMENTS == 0) {
            for (const char *letter = call->builtin->name; *letter; letter++)
                buffer_add_char(writer->out, (char)(*letter - 'a' + 'A'));
            buffer_add(writer->out, "(");
        }
        write_at(writer, operand, place);
        if (grouped && (++count % MOST_ARGUMENTS == 0 || !operand->next))
            buffer_add(writer->out, ")");
        buffer_add(writer->out, operand->next ? "," : "");
    }
}

/* In a function's spelling, a mark ($, # or ?) is followed by an operand's number, or * for all. A
 * ~ stands for a plain $. */
static void write_spelling(struct writer *writer, const struct expr *expr, const char *spelling)
{
    for (const char *at = spelling; *at; at++) {
        if (!strchr("$#?", *at)) {
            buffer_add_char(writer->out, (char)(*at == '~' ? '$' : *at));
            continue;
        }
        struct place place = place_of_mark(*at);
        if (*++at == '*')
            write_list(writer, expr, place);
        else
            write_at(writer, expr_operand(expr->first, *at - '1'), place);
    }
}

static void write_builtin(struct writer *writer, const struct expr *expr)
{
    if (!expr->builtin->lookup) {
        write_spelling(writer, expr, expr->builtin->spreadsheet);
        return;
    }
    struct buffer spelling = {0};
    input_place_add_spelling(writer->target->problem->model, expr->builtin, &spelling);
    write_spelling(writer, expr, buffer_text(&spelling));
    buffer_free(&spelling);
}

static bool is_plainly_nonzero(const struct writer *writer, const struct expr *expr)
{
    if (expr->kind == EXPR_NUMBER)
        return expr->number != 0;
    if (expr->kind == EXPR_SYMBOL)
        return writer->target->problem->values[expr->index].value != 0; /* 0 for what varies */
    bool nonzero = expr->kind == EXPR_NEGATE || expr->kind == EXPR_PRODUCT;
    for (const struct expr *operand = expr->first; nonzero && operand; operand = operand->next)
        nonzero = is_plainly_nonzero(writer, operand);
    return nonzero;
}

/* 0^0 is 1 to us and an error to Excel. */
static void write_power(struct writer *writer, const struct expr *expr)
{
    const struct expr *base = expr->first, *exponent = base->next;
    bool guarded = !is_plainly_nonzero(writer, base) && !is_plainly_nonzero(writer, exponent);
    if (guarded) {
        buffer_add(writer->out, "IF(");
        write_at(writer, exponent, anywhere);
        buffer_add(writer->out, "=0,1,");
    }
    write_at(writer, base, as_atom);
    buffer_add_char(writer->out, '^');
    write_at(writer, exponent, as_atom);
    buffer_add(writer->out, guarded ? ")" : "");
}

static void write_chain(struct writer *writer, const struct expr *expr, bool signed_start)
{
    enum binding own = expr_binding(expr);
    write_at(writer, expr->first, (struct place){own, signed_start, false});
    for (const struct expr *operand = expr->first->next; operand; operand = operand->next) {
        buffer_add_char(writer->out, (own == BINDS_SUM ? "+-" : "*/")[operand->inverse]);
        write_at(writer, operand, (struct place){(enum binding)(own + 1), false, false});
    }
}

static void write_number(struct writer *writer, double number)
{
    if (!writer->exact_numbers || exact_number_is_plain(number)) {
        exact_number_add_digits(writer->out, number);
        return;
    }
    buffer_add(writer->out, "(");
    exact_number_add_formula(writer->out, number);
    buffer_add(writer->out, ")");
}

static void write_at(struct writer *writer, const struct expr *expr, struct place place)
{
    /* Operands that are written twice can double at every level, so give up once it is lost. */
    if (writer->out->length >= writer->limit)
        return;
    enum binding own = expr_binding(expr);
    /* Where a number is wanted, a comparison is turned into 1 or 0. */
    bool counted = own == BINDS_COMPARISON && !place.condition;
    bool bracketed =
        !counted && expr_needs_brackets(own, place.needed, own == BINDS_SIGN, !place.signed_start);
    if (counted)
        buffer_add(writer->out, "IF(");
    else if (bracketed)
        buffer_add(writer->out, "(");
    if (expr->kind == EXPR_NUMBER) {
        write_number(writer, expr->number);
    } else if (expr->kind == EXPR_NEGATE) {
        /* A spreadsheet's minus binds tighter than its power. */
        buffer_add_char(writer->out, '-');
        write_at(writer, expr->first, as_atom);
    } else if (expr->kind == EXPR_POWER) {
        write_power(writer, expr);
    } else if (expr->kind == EXPR_BUILTIN) {
        write_builtin(writer, expr);
    } else if (expr->first) {
        write_chain(writer, expr, bracketed || place.signed_start);
    } else {
        writer->target->leaf(writer->target->context, expr, writer->out);
    }
    if (counted)
        buffer_add(writer->out, ",1,0)");
    else if (bracketed)
        buffer_add(writer->out, ")");
}

static int count_levels(const char *formula)
{
    int level = 0, deepest = 0;
    for (; *formula; formula++) {
        level += (*formula == '(') - (*formula == ')');
        deepest = level > deepest ? level : deepest;
    }
    return deepest;
}

bool formula_write(const struct expr *expr, const struct formula_target *target, struct buffer *out,
                   struct error *error)
{
    size_t start = out->length;
    const char *limit = "8,192 characters";
    /* Where only its long numbers make it too long, they are left to the spreadsheet to read. */
    for (int attempt = 0; expr && attempt < 2; attempt++) {
        struct writer writer = {target, out, start + MOST_CHARACTERS, attempt == 0};
        write_at(&writer, expr, anywhere);
        bool short_enough = out->length < writer.limit;
        if (short_enough && count_levels(buffer_text(out) + start) <= MOST_LEVELS)
            return true;
        limit = short_enough ? "64 levels" : "8,192 characters";
        buffer_cut(out, start);
    }
    return error_set(error, STATUS_USAGE,
                     "the formula is over Excel's limit of %s; give parts of it names, as in "
                     "u = ..., and each gets a column",
                     limit);
}

void formula_add_column(struct buffer *out, int column)
{
    buffer_add(out, column_letters(column).text);
}

void formula_add_cell(struct buffer *out, long row, int column)
{
    buffer_format(out, "$%s$%ld", column_letters(column).text, row + 1);
}

void formula_fill(const char *pattern, long row, struct buffer *out)
{
    static const int offsets[] = {
        [1] = 0, [2] = -1, [3] = -2, [4] = 1}; /* by a mark's first byte */
    for (;;) {
        size_t plain = strcspn(pattern, "\001\002\003\004");
        buffer_add_bytes(out, pattern, plain);
        if (!pattern[plain])
            return;
        /* By hand, since this runs for every reference in every cell. */
        char digits[24], *first = digits + sizeof digits;
        for (long number = row + 1 + offsets[(int)pattern[plain]]; number > 0; number /= 10)
            *--first = (char)('0' + number % 10);
        buffer_add_bytes(out, first, (size_t)(digits + sizeof digits - first));
        pattern += plain + strlen(FORMULA_THIS_ROW);
    }
}
