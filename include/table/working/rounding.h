/* Numbers rounded for working that is to be checked by hand. */
#ifndef TABLE_WORKING_ROUNDING_H
#define TABLE_WORKING_ROUNDING_H

#include <stdbool.h>

enum { ROUNDING_DIGITS = 12 }; /* that a calculator shows; a larger number needs an exponent */

struct rounded {
    double value;
    double unit; /* of its last digit */
};

/* As the table shows it with so many decimals, and then with `extra` digits more. */
struct rounded rounding_of(double value, int decimals, int extra);
/* The same for a result. One that lies halfway keeps its 5, as people round that in different ways.
 */
struct rounded rounding_of_result(double value, int decimals);
/* A number that was given rather than computed stays whole, unless it is as endless as 1/3. */
double rounding_of_given(double value, int decimals, int extra);
/* Whether anyone would round `value` to this. */
bool rounding_agrees(struct rounded rounded, double value);

#endif
