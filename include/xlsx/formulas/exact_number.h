/* Numbers that reach a spreadsheet as the very same double. That can take 17 digits, while
 * libxlsxwriter writes 16 in a cell, and Excel is documented to keep 15 of a number in a formula.
 * All is added to buffers that the caller owns. */
#ifndef XLSX_FORMULAS_EXACT_NUMBER_H
#define XLSX_FORMULAS_EXACT_NUMBER_H

#include <stdbool.h>

#include "base/buffer.h"

/* Whether it can stand as it is, in a cell or in a formula. */
bool exact_number_is_plain(double value);
/* Its shortest digits, which only a plain number is sure to survive. */
void exact_number_add_digits(struct buffer *out, double value);
/* Arithmetic on plain numbers that gives it: 1/70, or 0.123456789012346-3.2E-16. */
void exact_number_add_formula(struct buffer *out, double value);

#endif
