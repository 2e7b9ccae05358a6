#include "report/text/mathematics.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "table/working/rounding.h"

/* In characters: what is sure to fit on a line of LaTeX's narrowest usual page. */
enum { MOST_UNBROKEN = 44 };

struct setter {
    const struct passage *passage;
    enum script script;
    bool numeric;
    bool raised; /* within an exponent */
    struct buffer *out;
};

static void set(struct setter self, const struct expr *expr);

static const char *pick(struct setter self, const char *unicode, const char *ascii,
                        const char *latex)
{
    if (self.script == SCRIPT_LATEX)
        return latex;
    return self.script == SCRIPT_ASCII ? ascii : unicode;
}

static bool is_linear(struct setter self)
{
    return self.script == SCRIPT_UNICODE || self.script == SCRIPT_ASCII;
}

static size_t length_of(struct setter self, const struct expr *expr)
{
    struct buffer text = {0};
    self.script = SCRIPT_ASCII;
    self.out = &text;
    set(self, expr);
    size_t length = text.length;
    buffer_free(&text);
    return length;
}

static bool is_short(struct setter self, const struct expr *expr)
{
    return length_of(self, expr) <= MOST_UNBROKEN;
}

/* With an exponent wherever a result may be rounded before its point, as zeros there would mislead.
 */
static struct numeral numeral_of(double size)
{
    struct numeral numeral = number_exact(size);
    for (int decimals = 0; size >= pow(10, ROUNDING_DIGITS) && decimals < DBL_DECIMAL_DIG;
         decimals++) {
        numeral.length =
            (size_t)snprintf(numeral.text, sizeof numeral.text, "%.*e", decimals, size);
        if (strtod(numeral.text, NULL) == size)
            break;
    }
    return numeral;
}

static void set_number(struct setter self, double value, int fewest_decimals)
{
    struct numeral numeral = numeral_of(fabs(value));
    const char *mark = strchr(numeral.text, 'e');
    buffer_add(self.out, value < 0 ? pick(self, "−", "-", "-") : "");
    if (!mark) {
        if (fewest_decimals > 0 && (int)numeral.length - numeral_point(&numeral) <= fewest_decimals)
            numeral = number_fixed(fabs(value), fewest_decimals);
        buffer_add(self.out, isfinite(value) ? numeral.text : "?");
        return;
    }
    long exponent = strtol(mark + 1, NULL, 10);
    buffer_add_bytes(self.out, numeral.text, (size_t)(mark - numeral.text));
    if (self.script == SCRIPT_MARKUP)
        buffer_format(self.out, "×10<sup>%s%ld</sup>", exponent < 0 ? "−" : "", labs(exponent));
    else
        buffer_format(self.out, is_linear(self) ? "e%ld" : "{\\times}10^{%ld}", exponent);
}

static enum binding binding_of(struct setter self, const struct expr *expr)
{
    if (expr->kind == EXPR_NUMBER && !is_linear(self) &&
        strchr(numeral_of(fabs(expr->number)).text, 'e'))
        return BINDS_PRODUCT;
    return expr_binding(expr);
}

static bool starts_negative(const struct expr *expr)
{
    while (expr->kind == EXPR_SUM || expr->kind == EXPR_PRODUCT)
        expr = expr->first;
    return expr->kind == EXPR_NEGATE || (expr->kind == EXPR_NUMBER && expr->number < 0);
}

/* LaTeX's brackets grow around a fraction, but then cannot be broken. */
static void enclose(struct setter self, size_t start, const struct expr *expr)
{
    bool tall = self.script == SCRIPT_LATEX && strstr(buffer_text(self.out) + start, "\\frac");
    bool grows = tall && is_short(self, expr);
    buffer_splice(self.out, start, start, grows ? "\\left(" : tall ? "\\biggl(" : "(");
    buffer_add(self.out, grows ? "\\right)" : tall ? "\\biggr)" : ")");
}

static void set_operand(struct setter self, const struct expr *expr, enum binding needed,
                        bool opens)
{
    size_t start = self.out->length;
    set(self, expr);
    if (expr_needs_brackets(binding_of(self, expr), needed, starts_negative(expr), !opens))
        enclose(self, start, expr);
}

static void set_sum(struct setter self, const struct expr *sum)
{
    set_operand(self, sum->first, BINDS_SUM, true);
    for (const struct expr *term = sum->first->next; term; term = term->next) {
        buffer_add(self.out, term->inverse ? pick(self, " − ", " - ", " - ") : " + ");
        set_operand(self, term, BINDS_PRODUCT, false);
    }
}

static const char *times_before(struct setter self, const struct expr *factor)
{
    if (self.numeric)
        return pick(self, " × ", " * ", " \\times ");
    while (factor->kind == EXPR_POWER)
        factor = factor->first;
    return pick(self, "·", " * ", factor->kind == EXPR_NUMBER ? " \\cdot " : "\\,\\penalty900 ");
}

enum place { PLACE_ABOVE, PLACE_BELOW, PLACE_AFTER };

/* As in h/6 (k1 + ..): a sum follows a fraction whose denominator is a plain number. */
static enum place place_of(const struct expr *product, const struct expr *factor)
{
    if (factor->inverse)
        return PLACE_BELOW;
    const struct expr *next = factor->next;
    bool over_number = next && next->inverse && next->kind == EXPR_NUMBER && !next->next;
    return factor->kind == EXPR_SUM && factor != product->first && over_number ? PLACE_AFTER
                                                                               : PLACE_ABOVE;
}

static void set_factors(struct setter self, const struct expr *product, enum place place)
{
    int count = 0, done = 0;
    for (const struct expr *factor = product->first; factor; factor = factor->next)
        count += place_of(product, factor) == place;
    for (const struct expr *factor = product->first; factor; factor = factor->next) {
        if (place_of(product, factor) != place)
            continue;
        if (done || place == PLACE_AFTER)
            buffer_add(self.out, times_before(self, factor));
        bool alone = count == 1 && place != PLACE_AFTER;
        set_operand(self, factor, alone ? BINDS_SUM : BINDS_PRODUCT,
                    !done++ && place != PLACE_AFTER);
    }
}

static bool suits_fraction(struct setter self, const struct expr *product)
{
    size_t lengths[PLACE_AFTER + 1] = {0};
    if (self.script != SCRIPT_LATEX || self.raised)
        return false;
    for (const struct expr *factor = product->first; factor; factor = factor->next)
        lengths[place_of(product, factor)] += length_of(self, factor) + strlen(" * ");
    return lengths[PLACE_BELOW] > 0 && lengths[PLACE_BELOW] <= MOST_UNBROKEN &&
           lengths[PLACE_ABOVE] <= MOST_UNBROKEN;
}

static void set_product(struct setter self, const struct expr *product)
{
    if (suits_fraction(self, product)) {
        buffer_add(self.out, "\\frac{");
        set_factors(self, product, PLACE_ABOVE);
        buffer_add(self.out, "}{");
        set_factors(self, product, PLACE_BELOW);
        buffer_add(self.out, "}");
        set_factors(self, product, PLACE_AFTER);
        return;
    }
    set_operand(self, product->first, BINDS_PRODUCT, true);
    bool divided = false;
    for (const struct expr *factor = product->first->next; factor; factor = factor->next) {
        if (factor->inverse)
            buffer_add(self.out, pick(self, self.numeric ? " / " : "/", " / ", "/\\penalty900 "));
        else /* a/b c would read as a/(b c) */
            buffer_add(self.out, divided && self.script == SCRIPT_LATEX && !self.numeric
                                     ? " \\cdot "
                                     : times_before(self, factor));
        divided |= factor->inverse;
        bool plain_number = factor->kind == EXPR_NUMBER && !factor->inverse;
        set_operand(self, factor, plain_number ? BINDS_PRODUCT : BINDS_SIGN, false);
    }
}

static void set_power(struct setter self, const struct expr *power)
{
    const struct expr *base = power->first, *exponent = base->next;
    const struct math_name *name =
        base->kind == EXPR_SYMBOL ? &self.passage->names[base->index] : NULL;
    size_t start = self.out->length;
    set(self, base);
    if (binding_of(self, base) < BINDS_ATOM || starts_negative(base) ||
        (name && (name->mark != NAME_PLAIN || strchr(name->text, '\''))))
        enclose(self, start, base);
    bool latex = self.script == SCRIPT_LATEX;
    if (is_linear(self) || !is_short(self, exponent)) {
        buffer_add(self.out, latex ? "\\mathbin{\\mbox{\\textasciicircum}}" : "^");
        set_operand(self, exponent, BINDS_ATOM, false);
        return;
    }
    self.raised = true;
    buffer_add(self.out, latex ? "^{" : "<sup>");
    set(self, exponent);
    buffer_add(self.out, latex ? "}" : "</sup>");
}

static void set_arguments(struct setter self, const struct expr *call)
{
    size_t start = self.out->length;
    for (const struct expr *argument = call->first; argument; argument = argument->next) {
        set(self, argument);
        buffer_add(self.out, argument->next ? pick(self, ", ", ", ", ",\\penalty700 ") : "");
    }
    if (call->first)
        enclose(self, start, call);
}

static void set_comparison(struct setter self, const struct expr *expr)
{
    static const char *const signs[][3] = {
        {"<=", "≤", "\\leq"}, {">=", "≥", "\\geq"}, {"!=", "≠", "\\neq"}};
    const char *sign = expr->builtin->name;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strcmp(sign, signs[i][0]) == 0)
            sign = pick(self, signs[i][1], signs[i][0], signs[i][2]);
    }
    set_operand(self, expr->first, BINDS_SUM, true);
    if (self.script == SCRIPT_MARKUP && sign[0] == '<')
        sign = "&lt;";
    buffer_format(self.out, " %s ", sign);
    set_operand(self, expr->first->next, BINDS_SUM, true);
}

/* The functions that LaTeX has a sign for. */
static bool set_latex_sign(struct setter self, const struct expr *call)
{
    static const char *const signs[][3] = {
        {"sqrt", "\\sqrt{", "}"},
        {"cbrt", "\\sqrt[3]{", "}"},
        {"abs", "\\left|", "\\right|"},
        {"floor", "\\left\\lfloor ", "\\right\\rfloor "},
        {"ceil", "\\left\\lceil ", "\\right\\rceil "},
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (call->builtin == builtin_find(signs[i][0]) && is_short(self, call->first)) {
            buffer_add(self.out, signs[i][1]);
            set(self, call->first);
            buffer_add(self.out, signs[i][2]);
            return true;
        }
    }
    return false;
}

static void set_builtin(struct setter self, const struct expr *call)
{
    bool latex = self.script == SCRIPT_LATEX;
    if (call->builtin->kind == BUILTIN_COMPARISON) {
        set_comparison(self, call);
    } else if (call->builtin->lookup) {
        math_add_name(self.out, &(struct math_name){.text = call->builtin->name}, self.script);
        set_arguments(self, call);
    } else if (call->builtin == builtin_find("pi")) {
        buffer_add(self.out, pick(self, "π", "pi", "\\pi "));
    } else if (!latex || !set_latex_sign(self, call)) {
        buffer_format(self.out, latex ? "\\mathrm{%s}" : "%s", call->builtin->name);
        set_arguments(self, call);
    }
}

static void set(struct setter self, const struct expr *expr)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        set_number(self, expr->number, expr->fewest_decimals);
        break;
    case EXPR_NEGATE:
        buffer_add(self.out, pick(self, "−", "-", "-"));
        set_operand(self, expr->first, BINDS_POWER, false);
        break;
    case EXPR_SUM:
        set_sum(self, expr);
        break;
    case EXPR_PRODUCT:
        set_product(self, expr);
        break;
    case EXPR_POWER:
        set_power(self, expr);
        break;
    case EXPR_BUILTIN:
        set_builtin(self, expr);
        break;
    default:
        math_add_name(self.out, &self.passage->names[expr->index], self.script);
        set_arguments(self, expr);
    }
}

void math_add_side(struct buffer *out, const struct passage *passage,
                   const struct paragraph *paragraph, int index, enum script script)
{
    struct side side = paragraph->sides[index];
    struct setter self = {
        .passage = passage, .script = script, .numeric = side.numeric, .out = out};
    /* A comparison that equals something needs brackets: a = (t < 3) = 1. */
    set_operand(self, side.expr,
                paragraph->kind == PARAGRAPH_CONDITION ? BINDS_COMPARISON : BINDS_SUM, true);
    if (!side.unit)
        return;
    buffer_add(out, script == SCRIPT_LATEX ? "\\textrm{ " : " ");
    math_add_text(out, side.unit, script);
    buffer_add(out, script == SCRIPT_LATEX ? "}" : "");
}

/* What stands before a side, other than the first, with its spaces. */
static const char *joint_before(const struct paragraph *paragraph, int side, enum script script)
{
    bool latex = script == SCRIPT_LATEX;
    if (paragraph->kind == PARAGRAPH_CONDITION)
        return latex ? "\\mbox{, that is, }\\allowbreak " : ", that is, ";
    if (paragraph->kind == PARAGRAPH_VALUES && side % 2 == 0)
        return latex ? ",\\quad\\allowbreak " : ",  ";
    if (paragraph->kind == PARAGRAPH_VALUES && script == SCRIPT_MARKUP)
        return "\u00A0=\u00A0";
    return latex && paragraph->kind == PARAGRAPH_EQUATION && side > 1 ? " \\allowbreak = " : " = ";
}

void math_add_sides(struct buffer *out, const struct passage *passage,
                    const struct paragraph *paragraph, enum script script)
{
    for (int i = 0; i < paragraph->side_count; i++) {
        buffer_add(out, i ? joint_before(paragraph, i, script) : "");
        math_add_side(out, passage, paragraph, i, script);
    }
}

void math_add_remark(struct buffer *out, const struct paragraph *paragraph, enum script script)
{
    if (!paragraph->text)
        return;
    buffer_add(out, script == SCRIPT_MARKUP ? "    (" : "  (");
    math_add_text(out, paragraph->text, script);
    buffer_add_char(out, ')');
}
