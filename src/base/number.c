#include "base/number.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/digits.h"

/* Below this a double holds every whole number, and all of its 15 digits mean something. */
static const double largest_fixed = 1e15;
/* All the powers of ten that a double holds exactly. */
static const double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static size_t write_digits(char *out, double value, bool scientific, int decimals)
{
    out[0] = '\0';
    if (!isfinite(value))
        return 0;
    value = value == 0 ? 0 : value; /* no minus zero */
    return scientific ? digits_scientific(out, NUMERAL_SIZE, value, decimals)
                      : digits_fixed(out, NUMERAL_SIZE, value, decimals);
}

static struct numeral convert(double value, bool scientific, int decimals)
{
    struct numeral out;
    out.length = write_digits(out.text, value, scientific, decimals);
    return out;
}

static void erase(struct numeral *numeral, size_t start, size_t count)
{
    memmove(numeral->text + start, numeral->text + start + count,
            numeral->length - start - count + 1);
    numeral->length -= count;
}

/* The exponent starts where Python's repr starts it. */
static bool is_exact_scientific(double value)
{
    double size = fabs(value);
    return size >= 1e16 || (size < 1e-4 && size > 0);
}

struct numeral number_exact(double value)
{
    return convert(value, is_exact_scientific(value), -1);
}

void number_add_exact(struct buffer *out, double value)
{
    buffer_reserve(out, NUMERAL_SIZE);
    out->length += write_digits(out->data + out->length, value, is_exact_scientific(value), -1);
}

struct numeral number_fixed(double value, int decimals)
{
    struct numeral out = convert(value, fabs(value) >= largest_fixed, decimals);
    /* -0.00001 has rounded to -0.0000. */
    if (out.text[0] == '-' && strspn(out.text, "-0.") == out.length)
        erase(&out, 0, 1);
    return out;
}

bool number_needs_exponent(double value, int decimals)
{
    double size = fabs(value);
    if (size >= 1 || size == 0)
        return size >= largest_fixed;
    /* With three decimals or more, two significant digits must show; with fewer, the value must
     * only not round to zero. The margin keeps 0.001 itself fixed, however pow rounds. */
    double least_units = decimals >= 3 ? 10 : 0.5;
    return size < least_units * pow(10, -decimals) * (1 - 1e-12);
}

struct numeral number_scientific(double value, int decimals)
{
    return convert(value, true, decimals);
}

static void drop_trailing_zeros(struct numeral *numeral)
{
    if (!strchr(numeral->text, '.'))
        return;
    size_t end = strcspn(numeral->text, "e"), kept = end;
    while (numeral->text[kept - 1] == '0')
        kept--;
    kept -= numeral->text[kept - 1] == '.';
    erase(numeral, kept, end - kept);
}

struct numeral number_brief_scientific(double value, int digits)
{
    struct numeral out = convert(value, true, digits - 1);
    size_t mark = strcspn(out.text, "e");
    if (mark == out.length)
        return out;
    long exponent = strtol(out.text + mark + 1, NULL, 10);
    out.length = mark + (size_t)snprintf(out.text + mark, sizeof out.text - mark, "e%ld", exponent);
    drop_trailing_zeros(&out);
    return out;
}

struct numeral number_brief(double value, int digits)
{
    struct numeral out = number_brief_scientific(value, digits);
    if (!out.length)
        return out;
    int exponent = (int)strtol(strchr(out.text, 'e') + 1, NULL, 10);
    /* From 0.0001 to the millions, plain digits read better than an exponent. */
    int exponent_from = digits > 7 ? digits + 2 : 7;
    if (exponent < -4 || exponent >= exponent_from)
        return out;
    out = convert(value, false, exponent < digits ? digits - 1 - exponent : 0);
    drop_trailing_zeros(&out);
    return out;
}

struct numeral number_count(int64_t count)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRId64, count);
    struct numeral out = {0};
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            out.text[out.length++] = ',';
        out.text[out.length++] = digits[i];
    }
    return out;
}

double number_to_digits(double value, int digits)
{
    return strtod(number_scientific(value, digits - 1).text, NULL);
}

double number_snap(double value, double scale)
{
    scale = fmax(fabs(scale), fabs(value));
    /* Keep 15 digits of the scale. Outside this range no exact power of ten can shift them to a
     * whole number, so the value goes through text and keeps 15 digits of its own. */
    if (!(scale >= 1e-8 && scale < largest_fixed))
        return isfinite(value) ? number_to_digits(value, DBL_DIG) : value;
    /* The power is exact, so the division rounds to the decimal's own double. */
    const double *power = &exact_powers[COUNT_OF(exact_powers) - 1];
    while (scale * *power >= largest_fixed)
        power--;
    return round(value * *power) / *power;
}

int number_decimals(double value)
{
    enum { MOST_DIGITS_IN_FULL = 9, DIGITS_OTHERWISE = 6 };
    /* Some hundreds of roundings: 0.1 * 3 still counts as 0.3, and no ninth digit is mistaken. */
    const double rounding = 1e-13;
    if (value == 0 || !isfinite(value))
        return 0;
    int first_digit = -(int)floor(log10(fabs(value))); /* its place after the point */
    int decimals = first_digit > 0 ? first_digit - 1 : 0;
    for (; decimals < first_digit + MOST_DIGITS_IN_FULL; decimals++) {
        double scaled = value * pow(10, decimals);
        if (fabs(scaled - round(scaled)) <= rounding * fabs(scaled))
            break;
    }
    if (decimals == first_digit + MOST_DIGITS_IN_FULL)
        decimals = first_digit + DIGITS_OTHERWISE - 1;
    if (decimals < 0)
        return 0;
    return decimals < NUMBER_MOST_DECIMALS ? decimals : NUMBER_MOST_DECIMALS;
}

double number_ladder(double value, bool up)
{
    static const int rungs[] = {1, 2, 5};
    /* A computed value, such as 0.3 - 0.1, may miss its rung by rounding, and is still on it. */
    const double same_rung = 1e-9;
    int decade = (int)floor(log10(value));
    double below = value;
    /* Four decades, from the one below. Going through text gives each decimal its own double. */
    for (int i = 0; i < 4 * 3; i++) {
        char text[24];
        snprintf(text, sizeof text, "%de%d", rungs[i % 3], decade - 1 + i / 3);
        double rung = strtod(text, NULL);
        if (rung > value * (1 + same_rung))
            return up ? rung : below;
        if (rung < value * (1 - same_rung))
            below = rung;
    }
    return value;
}

int numeral_point(const struct numeral *numeral)
{
    return (int)strcspn(numeral->text, ".e");
}

void alignment_include(struct alignment *alignment, const struct numeral *numeral)
{
    int left = numeral_point(numeral), right = (int)numeral->length - left;
    if (left > alignment->left)
        alignment->left = left;
    if (right > alignment->right)
        alignment->right = right;
}
