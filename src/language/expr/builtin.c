#include "language/expr/builtin.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/word_list.h"

#define ONE(name, result)                                                                          \
    static double name(double x)                                                                   \
    {                                                                                              \
        return (result);                                                                           \
    }
#define TWO(name, result)                                                                          \
    static double name(double x, double y)                                                         \
    {                                                                                              \
        (void)x, (void)y;                                                                          \
        return (result);                                                                           \
    }
/* A test must not swallow a NaN, or a run would go on past a domain error. */
#define TEST(name, result) TWO(name, isnan(x) || isnan(y) ? NAN : (double)(result))
/* A derivative in both its forms, which a test holds to each other. One is for speed and accuracy,
 * and the other for a spreadsheet, where 1/cosh(x)^2 would overflow. */
#define SLOPE(name, result, words)                                                                 \
    static const char name##_words[] = words;                                                      \
    TWO(name, result)

/* clang-format off */
ONE(secant, 1 / cos(x))
ONE(cosecant, 1 / sin(x))
ONE(cotangent, 1 / tan(x))
ONE(hyperbolic_secant, 1 / cosh(x))
ONE(sign, isnan(x) ? x : (x > 0) - (x < 0))
ONE(heaviside, isnan(x) ? x : x >= 0)
ONE(negation, isnan(x) ? x : x == 0)
ONE(gamma_function, tgamma(x))
TWO(modulo, x - y * floor(x / y))
TEST(smaller, x < y ? x : y)
TEST(larger, x > y ? x : y)
TEST(less, x < y)
TEST(at_most, x <= y)
TEST(greater, x > y)
TEST(at_least, x >= y)
TEST(equal, x == y)
TEST(unequal, x != y)
TEST(both, x != 0 && y != 0)
TEST(either, x != 0 || y != 0)

SLOPE(d_sin,     cos(x),                      "x cos")
SLOPE(d_cos,     -sin(x),                     "x sin neg")
SLOPE(d_tan,     1 + tan(x) * tan(x),         "1 x tan 2 ^ +")
SLOPE(d_sec,     tan(x) / cos(x),             "x tan x cos /")
SLOPE(d_csc,     -1 / (sin(x) * tan(x)),      "1 x sin x tan * / neg")
SLOPE(d_cot,     -1 / (sin(x) * sin(x)),      "1 x sin 2 ^ / neg")
SLOPE(d_asin,    1 / sqrt(1 - x * x),         "1 1 x 2 ^ - sqrt /")
SLOPE(d_acos,    -1 / sqrt(1 - x * x),        "1 1 x 2 ^ - sqrt / neg")
SLOPE(d_atan,    1 / (1 + x * x),             "1 1 x 2 ^ + /")
SLOPE(d_sinh,    cosh(x),                     "x cosh")
SLOPE(d_cosh,    sinh(x),                     "x sinh")
SLOPE(d_tanh,    1 / (cosh(x) * cosh(x)),     "1 x tanh 2 ^ -")
SLOPE(d_sech,    -tanh(x) / cosh(x),          "x tanh x sech * neg")
SLOPE(d_asinh,   1 / sqrt(x * x + 1),         "1 x 2 ^ 1 + sqrt /")
SLOPE(d_acosh,   1 / sqrt(x * x - 1),         "1 x 2 ^ 1 - sqrt /")
SLOPE(d_atanh,   1 / (1 - x * x),             "1 1 x 2 ^ - /")
SLOPE(d_exp,     exp(x),                      "x exp")
SLOPE(d_ln,      1 / x,                       "1 x /")
SLOPE(d_log10,   1 / (x * M_LN10),            "1 x 10 ln * /")
SLOPE(d_log2,    1 / (x * M_LN2),             "1 x 2 ln * /")
SLOPE(d_sqrt,    0.5 / sqrt(x),               "0.5 x sqrt /")
SLOPE(d_cbrt,    1 / (3 * cbrt(x) * cbrt(x)), "1 3 x cbrt 2 ^ * /")
SLOPE(d_abs,     sign(x),                     "x sign")
SLOPE(d_erf,     M_2_SQRTPI * exp(-x * x),    "2 pi sqrt / x 2 ^ neg exp *")
SLOPE(d_erfc,    -M_2_SQRTPI * exp(-x * x),   "2 pi sqrt / x 2 ^ neg exp * neg")
SLOPE(d_atan2_x, y / (x * x + y * y),         "y x 2 ^ y 2 ^ + /")
SLOPE(d_atan2_y, -x / (x * x + y * y),        "x x 2 ^ y 2 ^ + / neg")
SLOPE(d_mod_x,   1,                           "1")
SLOPE(d_mod_y,   -floor(x / y),               "x y / floor neg")
/* The slope of min or max is 1 by the argument that it picks. */
SLOPE(d_min_x,   less(x, y),                  "x y <")
SLOPE(d_min_y,   at_least(x, y),              "x y >=")
SLOPE(d_max_x,   greater(x, y),               "x y >")
SLOPE(d_max_y,   at_most(x, y),               "x y <=")
/* clang-format on */

static double round_to_decimals(double x, double decimals)
{
    /* Powers of ten up to 1e22 are exact, while their reciprocals are not. */
    double power = pow(10, fabs(trunc(decimals)));
    if (decimals < 0)
        return round(x / power) * power;
    return isfinite(x * power) ? round(x * power) / power : x;
}

/* Gamma times digamma. The latter is reflected to z >= 0.5 and moved up by 20 with its recurrence,
 * where the first term left out of its asymptotic series, 1/(240 z^8), is below 2e-13. */
static double d_gamma(double x, double y)
{
    (void)y;
    double z = x < 0.5 ? 1 - x : x, digamma = x < 0.5 ? -M_PI / tan(M_PI * x) : 0;
    for (int i = 0; i < 20; i++)
        digamma -= 1 / (z + i);
    z += 20;
    double w = 1 / (z * z);
    return tgamma(x) * (digamma + log(z) - 0.5 / z - w * (1.0 / 12 - w * (1.0 / 120 - w / 252)));
}

/* Further fields follow by name. */
#define UNARY(word, function, spelling, ...)                                                       \
    {                                                                                              \
        .name = (word), .kind = BUILTIN_FUNCTION, .arity = 1, .one = (function),                   \
        .spreadsheet = (spelling), __VA_ARGS__                                                     \
    }
#define BINARY(word, function, spelling, ...)                                                      \
    {                                                                                              \
        .name = (word), .kind = BUILTIN_FUNCTION, .arity = 2, .two = (function),                   \
        .spreadsheet = (spelling), __VA_ARGS__                                                     \
    }
#define BY_X(slope) .by_x = (slope), .slopes[0] = slope##_words
#define BY_Y(slope) .by_y = (slope), .slopes[1] = slope##_words
#define COMPARISON(word, function, spelling)                                                       \
    {                                                                                              \
        .name = (word), .kind = BUILTIN_COMPARISON, .arity = 2, .two = (function),                 \
        .spreadsheet = (spelling), .switching = SWITCH_SIDE                                        \
    }

/* Spellings avoid functions newer than Excel 2007, which would need a prefix, and FLOOR and
 * CEILING, on whose negative numbers spreadsheets disagree. */
static const struct builtin builtins[] = {
    {.name = "pi", .kind = BUILTIN_CONSTANT, .constant = M_PI, .spreadsheet = "PI()"},
    {.name = "e", .kind = BUILTIN_CONSTANT, .constant = M_E, .spreadsheet = "EXP(1)"},
    UNARY("sin", sin, "SIN($1)", BY_X(d_sin), .shape = SHAPE_SINE),
    UNARY("cos", cos, "COS($1)", BY_X(d_cos), .shape = SHAPE_COSINE),
    UNARY("tan", tan, "TAN($1)", BY_X(d_tan), .shape = SHAPE_IRREGULAR),
    UNARY("sec", secant, "(1/COS($1))", BY_X(d_sec), .has_namesake = true,
          .shape = SHAPE_IRREGULAR),
    UNARY("csc", cosecant, "(1/SIN($1))", BY_X(d_csc), .has_namesake = true,
          .shape = SHAPE_IRREGULAR, .domain = "zero"),
    UNARY("cot", cotangent, "(1/TAN($1))", BY_X(d_cot), .has_namesake = true,
          .shape = SHAPE_IRREGULAR, .domain = "zero"),
    UNARY("asin", asin, "ASIN($1)", BY_X(d_asin), .shape = SHAPE_MONOTONE,
          .domain = "a number outside -1 to 1"),
    UNARY("acos", acos, "ACOS($1)", BY_X(d_acos), .shape = SHAPE_MONOTONE,
          .domain = "a number outside -1 to 1"),
    UNARY("atan", atan, "ATAN($1)", BY_X(d_atan), .shape = SHAPE_MONOTONE, .saturates = true),
    UNARY("sinh", sinh, "SINH($1)", BY_X(d_sinh), .shape = SHAPE_MONOTONE, .saturates = true),
    UNARY("cosh", cosh, "COSH($1)", BY_X(d_cosh), .shape = SHAPE_EVEN, .saturates = true),
    UNARY("tanh", tanh, "TANH($1)", BY_X(d_tanh), .shape = SHAPE_MONOTONE, .saturates = true),
    UNARY("sech", hyperbolic_secant, "(1/COSH($1))", BY_X(d_sech), .has_namesake = true,
          .shape = SHAPE_EVEN, .saturates = true),
    UNARY("asinh", asinh, "ASINH($1)", BY_X(d_asinh), .shape = SHAPE_MONOTONE),
    UNARY("acosh", acosh, "ACOSH($1)", BY_X(d_acosh), .shape = SHAPE_MONOTONE,
          .domain = "a number below 1"),
    UNARY("atanh", atanh, "ATANH($1)", BY_X(d_atanh), .shape = SHAPE_MONOTONE,
          .domain = "a number that is not between -1 and 1"),
    UNARY("exp", exp, "EXP($1)", BY_X(d_exp), .shape = SHAPE_MONOTONE, .saturates = true),
    UNARY("ln", log, "LN($1)", BY_X(d_ln), .shape = SHAPE_MONOTONE,
          .domain = "zero or a negative number"),
    UNARY("log10", log10, "LOG10($1)", BY_X(d_log10), .shape = SHAPE_MONOTONE,
          .domain = "zero or a negative number"),
    UNARY("log2", log2, "LOG($1,2)", BY_X(d_log2), .shape = SHAPE_MONOTONE,
          .domain = "zero or a negative number"),
    UNARY("sqrt", sqrt, "SQRT($1)", BY_X(d_sqrt), .shape = SHAPE_MONOTONE,
          .domain = "a negative number"),
    UNARY("cbrt", cbrt, "(SIGN($1)*ABS($1)^(1/3))", BY_X(d_cbrt), .shape = SHAPE_MONOTONE),
    UNARY("abs", fabs, "ABS($1)", BY_X(d_abs), .switching = SWITCH_CORNER),
    UNARY("sign", sign, "SIGN($1)", .switching = SWITCH_SIDE),
    UNARY("floor", floor, "INT($1)", .switching = SWITCH_FLOOR),
    UNARY("ceil", ceil, "(-INT(-#1))", .switching = SWITCH_CEILING),
    UNARY("round", round, "ROUND($1,0)", .switching = SWITCH_NEAREST),
    UNARY("heaviside", heaviside, "IF($1>=0,1,0)", .switching = SWITCH_SIDE),
    UNARY("erf", erf, "ERF($1)", BY_X(d_erf), .shape = SHAPE_MONOTONE, .saturates = true),
    UNARY("erfc", erfc, "ERFC($1)", BY_X(d_erfc), .shape = SHAPE_MONOTONE, .saturates = true),
    UNARY("gamma", gamma_function, "IF($1>0,EXP(GAMMALN($1)),PI()/SIN(PI()*#1)/EXP(GAMMALN(1-#1)))",
          .by_x = d_gamma, .has_namesake = true, .shape = SHAPE_IRREGULAR,
          .domain = "zero, a negative whole number or a number above 171"),
    UNARY("not", negation, "IF(?1,0,1)", .has_namesake = true, .shape = SHAPE_EVEN),
    BINARY("atan2", atan2, "ATAN2($2,$1)", BY_X(d_atan2_x), BY_Y(d_atan2_y),
           .shape = SHAPE_IRREGULAR),
    BINARY("mod", modulo, "MOD($1,$2)", BY_X(d_mod_x), BY_Y(d_mod_y),
           .switching = SWITCH_REMAINDER),
    BINARY("min", smaller, "MIN($*)", BY_X(d_min_x), BY_Y(d_min_y), .switching = SWITCH_CORNER,
           .variadic = true),
    BINARY("max", larger, "MAX($*)", BY_X(d_max_x), BY_Y(d_max_y), .switching = SWITCH_CORNER,
           .variadic = true),
    BINARY("and", both, "IF(AND(?*),1,0)", .variadic = true),
    BINARY("or", either, "IF(OR(?*),1,0)", .variadic = true),
    COMPARISON("<", less, "$1<$2"),
    COMPARISON("<=", at_most, "$1<=$2"),
    COMPARISON(">", greater, "$1>$2"),
    COMPARISON(">=", at_least, "$1>=$2"),
    COMPARISON("==", equal, "$1=$2"),
    COMPARISON("!=", unequal, "$1<>$2"),
    {.name = "if", .kind = BUILTIN_IF, .arity = 3, .spreadsheet = "IF(?1,$2,$3)"},
    {.name = "uniform", .kind = BUILTIN_UNIFORM, .arity = 2},
};

static const char *const aliases[][2] = {
    {"π", "pi"},        {"log", "ln"},        {"arcsin", "asin"},   {"arccos", "acos"},
    {"arctan", "atan"}, {"arcsinh", "asinh"}, {"arccosh", "acosh"}, {"arctanh", "atanh"},
    {"cosec", "csc"},   {"sgn", "sign"},      {"ceiling", "ceil"},  {"heav", "heaviside"},
};

/* The first letter rules most out at once, which matters when long names are tried in pieces. */
static bool is_named(const char *typed, const char *name)
{
    return (typed[0] | 0x20) == (name[0] | 0x20) && strcasecmp(typed, name) == 0;
}

const struct builtin *builtin_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (is_named(name, aliases[i][0]))
            name = aliases[i][1];
    }
    /* E is a quantity someone forgot to define far more often than it is 2.718. */
    if (name[0] == 'E' && !name[1])
        return NULL;
    for (size_t i = 0; i < COUNT_OF(builtins); i++) {
        if (is_named(name, builtins[i].name))
            return &builtins[i];
    }
    return NULL;
}

/* Whether it is spelled as nothing but a call of this function, or as this operator. */
static bool is_spelled(const struct builtin *row, const char *name, size_t length)
{
    const char *at = row->spreadsheet;
    if (row->kind == BUILTIN_COMPARISON)
        at += strlen("$1");
    return at && at[0] == name[0] && strncmp(at, name, length) == 0 &&
           word_list_has("() ($1) ($1,$2) ($2,$1) ($*) $2", at + length);
}

const struct builtin *builtin_find_in_spreadsheet(const char *name, bool *swapped)
{
    size_t length = strlen(name);
    for (const struct builtin *row = builtins; row < builtins + COUNT_OF(builtins); row++) {
        bool spelled = is_spelled(row, name, length);
        *swapped = spelled && strcmp(row->spreadsheet + length, "($2,$1)") == 0;
        if (spelled || (row->has_namesake && is_named(name, row->name)))
            return row;
    }
    return NULL;
}

const struct builtin *builtin_round_to_decimals(void)
{
    static const struct builtin row =
        BINARY("round", round_to_decimals, "ROUND($1,$2)", .switching = SWITCH_NEAREST);
    return &row;
}

const struct builtin *builtin_undefined(void)
{
    static const struct builtin row = {
        .name = "undefined", .kind = BUILTIN_CONSTANT, .constant = NAN, .spreadsheet = "NA()"};
    return &row;
}

const struct builtin *builtin_at(size_t index)
{
    return index < COUNT_OF(builtins) ? &builtins[index] : NULL;
}

double builtin_power(double x, double y)
{
    return isnan(x) || isnan(y) ? NAN : pow(x, y);
}

bool builtin_is_equality(const struct builtin *builtin)
{
    return builtin->two == equal || builtin->two == unequal;
}

bool builtin_jumps(const struct builtin *builtin)
{
    return builtin->switching != SWITCH_NONE && builtin->switching != SWITCH_CORNER &&
           builtin->switching != SWITCH_TABLE;
}
