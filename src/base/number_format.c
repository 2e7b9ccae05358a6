#include "base/number_format.h"

#include <math.h>

enum {
    LOWEST_DECADE = -324,
    HIGHEST_DECADE = 308,
    WORD_BITS = 64,
    /* Past this many, leading zeros are harder to count than an exponent is to read. */
    MOST_ADDED_DECIMALS = 4,
    SURE_DIGITS = 15, /* of a double */
    /* Where a column passes through zero, rounding leaves about 1e-16 of its size, and more after
     * many steps. That round-off lies far below every other value, whereas a decay comes down
     * through the decades between. These are counts of decades. */
    ROUNDOFF_LEAST_DEPTH = 12,
    ROUNDOFF_MOST_DEPTH = 19,
    ROUNDOFF_LEAST_GAP = 7,
};

void decades_include(struct decades *decades, double value)
{
    if (value == 0 || !isfinite(value))
        return;
    /* The margin keeps 0.001 in its own decade, though the steps to it were rounded. */
    int bit = (int)floor(log10(fabs(value)) + 1e-12) - LOWEST_DECADE;
    decades->seen[bit / WORD_BITS] |= UINT64_C(1) << bit % WORD_BITS;
}

static bool has_decade(const struct decades *decades, int decade)
{
    int bit = decade - LOWEST_DECADE;
    return decades->seen[bit / WORD_BITS] >> bit % WORD_BITS & 1;
}

/* The highest decade, and the lowest that is not round-off. False if there is none. */
static bool find_span(const struct decades *decades, int *low, int *high)
{
    int bottom = LOWEST_DECADE;
    for (*high = HIGHEST_DECADE; !has_decade(decades, *high); --*high) {
        if (*high == LOWEST_DECADE)
            return false;
    }
    while (!has_decade(decades, bottom))
        bottom++;
    *low = *high;
    for (int decade = *high; decade >= bottom; decade--) {
        if (!has_decade(decades, decade))
            continue;
        if (*low - decade >= ROUNDOFF_LEAST_GAP && *high - decade >= ROUNDOFF_LEAST_DEPTH &&
            *high - bottom <= ROUNDOFF_MOST_DEPTH)
            break;
        *low = decade;
    }
    return true;
}

/* Whoever asks for fewer decimals than usual wants fewer digits of a small value too. */
static int least_digits(int decimals)
{
    if (decimals >= NUMBER_DEFAULT_DECIMALS)
        return 3;
    return decimals > 2 ? 2 : 1;
}

struct number_format number_format_choose(const struct decades *decades, int decimals)
{
    struct number_format fixed = {false, decimals},
                         scientific = {true, decimals < 1 ? 1 : decimals};
    int low, high;
    if (!find_span(decades, &low, &high))
        return fixed;

    /* Huge values lose the decimals that a double does not hold, if the rest can spare them. */
    int sure_decimals = SURE_DIGITS - 1 - high;
    if (sure_decimals < NUMBER_DEFAULT_DECIMALS && sure_decimals < decimals) {
        bool spared = sure_decimals >= 0 && low + sure_decimals >= decimals;
        return spared ? (struct number_format){false, sure_decimals} : scientific;
    }

    /* The usual decimals stay while a value that merely dips shows two digits in them. */
    if (decimals == NUMBER_DEFAULT_DECIMALS && low >= 1 - decimals && high > 1 - decimals)
        return fixed;
    int needed = least_digits(decimals) - 1 - low;
    if (needed <= decimals)
        return fixed;
    if (needed > decimals + MOST_ADDED_DECIMALS || needed > NUMBER_MOST_DECIMALS ||
        high + 1 + needed > SURE_DIGITS)
        return scientific;
    return (struct number_format){false, needed};
}

struct numeral number_format_write(struct number_format notation, double value)
{
    return notation.scientific ? number_scientific(value, notation.decimals)
                               : number_fixed(value, notation.decimals);
}
