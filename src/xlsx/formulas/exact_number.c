#include "xlsx/formulas/exact_number.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/number.h"

/* A larger one would be a coincidence, and not what anybody meant. */
static const double most_denominator = 1e6;

bool exact_number_is_plain(double value)
{
    /* LibreOffice refuses a number that is too small to be normal. */
    return value == 0 || (isnormal(value) && number_to_digits(value, DBL_DIG) == value);
}

void exact_number_add_digits(struct buffer *out, double value)
{
    struct numeral numeral = number_exact(value);
    char *mark = strchr(numeral.text, 'e');
    if (mark)
        *mark = 'E';
    buffer_add(out, numeral.text);
}

/* Tries the denominators of its continued fraction. */
static bool add_fraction(struct buffer *out, double value)
{
    double rest = fabs(value), before = 0, denominator = 1;
    while (rest != floor(rest)) {
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * denominator + before;
        before = denominator;
        denominator = next;
        double numerator = round(value * denominator);
        if (denominator > most_denominator || fabs(numerator) > most_denominator * 1e3)
            return false;
        if (numerator / denominator == value) {
            buffer_format(out, "%.0f/%.0f", numerator, denominator);
            return true;
        }
    }
    return false;
}

/* The first 15 digits, and as few more as make up the rest. */
static void add_sum(struct buffer *out, double value)
{
    double head = number_to_digits(value, DBL_DIG), tail = 0;
    for (int digits = 1; digits <= DBL_DIG && head + tail != value; digits++)
        tail = number_to_digits(value - head, digits);
    exact_number_add_digits(out, head);
    buffer_add(out, tail < 0 ? "-" : "+");
    exact_number_add_digits(out, fabs(tail));
}

void exact_number_add_formula(struct buffer *out, double value)
{
    /* Near the ends of the doubles, the head or the tail would lie outside them. */
    enum { SHIFT = 200 };
    bool tiny = fabs(value)<1e-280, huge = fabs(value)> 1e308;
    if (tiny || huge) {
        buffer_add(out, "(");
        add_sum(out, ldexp(value, tiny ? SHIFT : -SHIFT));
        buffer_format(out, ")%c2^%d", tiny ? '/' : '*', SHIFT);
    } else if (!add_fraction(out, value)) {
        add_sum(out, value);
    }
}
