/* The one table of built-in functions: each one's value, derivative and spreadsheet spelling.
 * Its rows are static, so two can be compared by address. */
#ifndef LANGUAGE_EXPR_BUILTIN_H
#define LANGUAGE_EXPR_BUILTIN_H

#include <stdbool.h>
#include <stddef.h>

enum builtin_kind {
    BUILTIN_CONSTANT,
    BUILTIN_FUNCTION,
    BUILTIN_COMPARISON,
    BUILTIN_IF,
    BUILTIN_UNIFORM,
    BUILTIN_LOOKUP, /* these two belong to a model's input function (lookup.h) */
    BUILTIN_LOOKUP_SLOPE,
};

/* How a function switches from one smooth piece, a branch, to another. */
enum switching {
    SWITCH_NONE,
    SWITCH_SIDE,   /* it jumps where x - y changes sign: comparisons, sign, heaviside */
    SWITCH_CORNER, /* only its slope jumps there: abs, min, max */
    SWITCH_FLOOR,  /* these three are stairs */
    SWITCH_CEILING,
    SWITCH_NEAREST,
    SWITCH_REMAINDER, /* x less y times the floor of x/y */
    SWITCH_TABLE,     /* a corner at each point of an input function */
};

/* Where a function turns, from which its range over an interval follows. */
enum shape {
    SHAPE_MONOTONE,
    SHAPE_EVEN, /* monotone on either side of zero */
    SHAPE_SINE,
    SHAPE_COSINE,
    SHAPE_IRREGULAR, /* with poles or a cut */
};

struct lookup;

struct builtin {
    const char *name;
    enum builtin_kind kind;
    int arity;
    bool variadic; /* takes further arguments, applying `two` from the left */
    double constant;
    double (*one)(double x);
    double (*two)(double x, double y);
    /* Partial derivatives; NULL where it is zero. */
    double (*by_x)(double x, double y);
    double (*by_y)(double x, double y);
    /* The same two as formulas, in postfix words: "x sin neg" is -sin(x). Gamma has none. */
    const char *slopes[2];
    /* $1 is an argument, #1 one bracketed if need be, ?1 one as a condition; $* and ?* are all. */
    const char *spreadsheet;
    /* A spreadsheet may have it under this name, though exports do not use that. */
    bool has_namesake;
    const char *domain; /* what it cannot take, for the message */
    enum switching switching;
    enum shape shape;
    /* It does all its changing within a few units of zero, so a steep argument makes a pulse. */
    bool saturates;
    const struct lookup *lookup; /* which stands in for its functions and spellings */
};

/* Whether its value can jump, and not only its slope. */
bool builtin_jumps(const struct builtin *builtin);
/* Whether it is == or !=. */
bool builtin_is_equality(const struct builtin *builtin);

/* Letter case is ignored, and other usual spellings (arctan, sgn) are known. NULL if unknown. */
const struct builtin *builtin_find(const char *name);
/* The row for a spreadsheet's function or comparison, such as "ATAN2" or "<>": the one that is
 * spelled as just that, or its namesake; or NULL. `swapped` tells if its arguments change places.
 */
const struct builtin *builtin_find_in_spreadsheet(const char *name, bool *swapped);
/* round(x, decimals). builtin_find gives the round of one argument. */
const struct builtin *builtin_round_to_decimals(void);
/* The value outside the pieces of a definition that has no "otherwise". It cannot be typed. */
const struct builtin *builtin_undefined(void);
/* NULL past the last. */
const struct builtin *builtin_at(size_t index);
/* Always by pow, as in LibreOffice, Python and XPPAUT: x*x can differ from it in the last bit. */
double builtin_power(double x, double y);

#endif
