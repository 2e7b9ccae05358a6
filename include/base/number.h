/* Numbers as text. Each result comes back by value, so `number_brief(x, 4).text` can stand in an
 * argument list. A value that is not finite gives empty text. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

enum { NUMBER_DEFAULT_DECIMALS = 4, NUMBER_MOST_DECIMALS = 17, NUMERAL_SIZE = 48 };

struct numeral {
    size_t length;
    char text[NUMERAL_SIZE];
};

/* The shortest text that reads back to the same double. */
struct numeral number_exact(double value);
/* The same, written in place. */
void number_add_exact(struct buffer *out, double value);
/* Exactly this many decimals; with an exponent from 1e15 on. */
struct numeral number_fixed(double value, int decimals);
/* With an exponent, and exactly this many decimals before it. */
struct numeral number_scientific(double value, int decimals);
/* Whether too few of its digits would show in this many decimals. */
bool number_needs_exponent(double value, int decimals);
/* For sentences: about this many significant digits, without trailing zeros. */
struct numeral number_brief(double value, int digits);
/* The same, always with an exponent. */
struct numeral number_brief_scientific(double value, int digits);
/* 1,048,576 */
struct numeral number_count(int64_t count);

/* Snaps to the decimal that was meant, within the rounding error of a sum whose terms were as large
 * as `scale`: 0.1 * 3 becomes 0.3. */
double number_snap(double value, double scale);
/* A finite value, rounded to this many significant digits. */
double number_to_digits(double value, int digits);
/* Decimals that show `value` in full, or to six significant digits where that takes many. */
int number_decimals(double value);
/* The next number above or below in the ladder .. 0.1, 0.2, 0.5, 1, 2 .. */
double number_ladder(double value, bool up);

/* The widths on either side of the decimal point that a column of numerals needs. */
struct alignment {
    int left;
    int right;
};

int numeral_point(const struct numeral *numeral);
void alignment_include(struct alignment *alignment, const struct numeral *numeral);

#endif
