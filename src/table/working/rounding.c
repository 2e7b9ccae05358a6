#include "table/working/rounding.h"

#include <float.h>
#include <math.h>

#include "base/number.h"

/* Of the last digit's unit: nearer than this to halfway, a calculator might round the other way. */
static const double doubt = 1e-3;

static double to_digits(double value, int digits)
{
    double rounded = isfinite(value) && value != 0 ? number_to_digits(value, digits) : value;
    return isfinite(rounded) ? rounded : value;
}

/* Decimals give way in a large number, unless very many were asked for. */
static int most_digits(int decimals)
{
    return (int)fmin(fmax(decimals + NUMBER_DEFAULT_DECIMALS, ROUNDING_DIGITS), DBL_DIG);
}

struct rounded rounding_of(double value, int decimals, int extra)
{
    if (value == 0 || !isfinite(value))
        return (struct rounded){value == 0 ? 0 : value, pow(10, -decimals)};
    int exponent = (int)floor(log10(fabs(value)));
    int digits = 1 + decimals + (number_needs_exponent(value, decimals) ? 0 : exponent);
    digits = (int)fmin(fmax(digits, 1), most_digits(decimals));
    digits = (int)fmin(digits + extra, DBL_DECIMAL_DIG);
    return (struct rounded){to_digits(value, digits), pow(10, exponent + 1 - digits)};
}

bool rounding_agrees(struct rounded rounded, double value)
{
    return fabs(value - rounded.value) <= rounded.unit * (0.5 - doubt);
}

struct rounded rounding_of_result(double value, int decimals)
{
    struct rounded rounded = rounding_of(value, decimals, 0);
    return rounding_agrees(rounded, value) ? rounded : rounding_of(value, decimals, 1);
}

double rounding_of_given(double value, int decimals, int extra)
{
    double whole = to_digits(value, ROUNDING_DIGITS);
    if (fabs(whole - value) <= 4 * DBL_EPSILON * fabs(value))
        return whole;
    return rounding_of(value, decimals, extra).value;
}
