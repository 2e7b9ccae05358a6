#include "language/expr/builtin.h"

#include <math.h>
#include <strings.h>

#include "base/memory.h"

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

TWO(d_sin, cos(x))
TWO(d_cos, -sin(x))
TWO(d_tan, 1 + tan(x) * tan(x))
TWO(d_sec, tan(x) / cos(x))
TWO(d_csc, -1 / (sin(x) * tan(x)))
TWO(d_cot, -1 / (sin(x) * sin(x)))
TWO(d_asin, 1 / sqrt(1 - x * x))
TWO(d_acos, -1 / sqrt(1 - x * x))
TWO(d_atan, 1 / (1 + x * x))
TWO(d_sinh, cosh(x))
TWO(d_cosh, sinh(x))
TWO(d_tanh, 1 / (cosh(x) * cosh(x)))
TWO(d_sech, -tanh(x) / cosh(x))
TWO(d_asinh, 1 / sqrt(x * x + 1))
TWO(d_acosh, 1 / sqrt(x * x - 1))
TWO(d_atanh, 1 / (1 - x * x))
TWO(d_exp, exp(x))
TWO(d_ln, 1 / x)
TWO(d_log10, 1 / (x * M_LN10))
TWO(d_log2, 1 / (x * M_LN2))
TWO(d_sqrt, 0.5 / sqrt(x))
TWO(d_cbrt, 1 / (3 * cbrt(x) * cbrt(x)))
TWO(d_abs, sign(x))
TWO(d_erf, M_2_SQRTPI * exp(-x * x))
TWO(d_erfc, -M_2_SQRTPI * exp(-x * x))
TWO(d_atan2_x, y / (x * x + y * y))
TWO(d_atan2_y, -x / (x * x + y * y))
TWO(d_mod_x, 1)
TWO(d_mod_y, -floor(x / y))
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
#define UNARY(word, function, slope, spelling, ...)                                                \
    {                                                                                              \
        .name = (word), .kind = BUILTIN_FUNCTION, .arity = 1, .one = (function), .by_x = (slope),  \
        .spreadsheet = (spelling), __VA_ARGS__                                                     \
    }
#define BINARY(word, function, x_slope, y_slope, spelling, ...)                                    \
    {                                                                                              \
        .name = (word), .kind = BUILTIN_FUNCTION, .arity = 2, .two = (function),                   \
        .by_x = (x_slope), .by_y = (y_slope), .spreadsheet = (spelling), __VA_ARGS__               \
    }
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
    UNARY("sin", sin, d_sin, "SIN($1)", .shape = SHAPE_SINE, .slopes = {"x cos"}),
    UNARY("cos", cos, d_cos, "COS($1)", .shape = SHAPE_COSINE, .slopes = {"x sin neg"}),
    UNARY("tan", tan, d_tan, "TAN($1)", .shape = SHAPE_IRREGULAR, .slopes = {"1 x tan 2 ^ +"}),
    UNARY("sec", secant, d_sec, "(1/COS($1))", .shape = SHAPE_IRREGULAR,
          .slopes = {"x tan x cos /"}),
    UNARY("csc", cosecant, d_csc, "(1/SIN($1))", .shape = SHAPE_IRREGULAR, .domain = "zero",
          .slopes = {"1 x sin x tan * / neg"}),
    UNARY("cot", cotangent, d_cot, "(1/TAN($1))", .shape = SHAPE_IRREGULAR, .domain = "zero",
          .slopes = {"1 x sin 2 ^ / neg"}),
    UNARY("asin", asin, d_asin, "ASIN($1)", .shape = SHAPE_MONOTONE,
          .domain = "a number outside -1 to 1", .slopes = {"1 1 x 2 ^ - sqrt /"}),
    UNARY("acos", acos, d_acos, "ACOS($1)", .shape = SHAPE_MONOTONE,
          .domain = "a number outside -1 to 1", .slopes = {"1 1 x 2 ^ - sqrt / neg"}),
    UNARY("atan", atan, d_atan, "ATAN($1)", .shape = SHAPE_MONOTONE, .saturates = true,
          .slopes = {"1 1 x 2 ^ + /"}),
    UNARY("sinh", sinh, d_sinh, "SINH($1)", .shape = SHAPE_MONOTONE, .saturates = true,
          .slopes = {"x cosh"}),
    UNARY("cosh", cosh, d_cosh, "COSH($1)", .shape = SHAPE_EVEN, .saturates = true,
          .slopes = {"x sinh"}),
    UNARY("tanh", tanh, d_tanh, "TANH($1)", .shape = SHAPE_MONOTONE, .saturates = true,
          .slopes = {"1 x tanh 2 ^ -"}),
    UNARY("sech", hyperbolic_secant, d_sech, "(1/COSH($1))", .shape = SHAPE_EVEN, .saturates = true,
          .slopes = {"x tanh x sech * neg"}),
    UNARY("asinh", asinh, d_asinh, "ASINH($1)", .shape = SHAPE_MONOTONE,
          .slopes = {"1 x 2 ^ 1 + sqrt /"}),
    UNARY("acosh", acosh, d_acosh, "ACOSH($1)", .shape = SHAPE_MONOTONE,
          .domain = "a number below 1", .slopes = {"1 x 2 ^ 1 - sqrt /"}),
    UNARY("atanh", atanh, d_atanh, "ATANH($1)", .shape = SHAPE_MONOTONE,
          .domain = "a number that is not between -1 and 1", .slopes = {"1 1 x 2 ^ - /"}),
    UNARY("exp", exp, d_exp, "EXP($1)", .shape = SHAPE_MONOTONE, .saturates = true,
          .slopes = {"x exp"}),
    UNARY("ln", log, d_ln, "LN($1)", .shape = SHAPE_MONOTONE, .domain = "zero or a negative number",
          .slopes = {"1 x /"}),
    UNARY("log10", log10, d_log10, "LOG10($1)", .shape = SHAPE_MONOTONE,
          .domain = "zero or a negative number", .slopes = {"1 x 10 ln * /"}),
    UNARY("log2", log2, d_log2, "LOG($1,2)", .shape = SHAPE_MONOTONE,
          .domain = "zero or a negative number", .slopes = {"1 x 2 ln * /"}),
    UNARY("sqrt", sqrt, d_sqrt, "SQRT($1)", .shape = SHAPE_MONOTONE, .domain = "a negative number",
          .slopes = {"0.5 x sqrt /"}),
    UNARY("cbrt", cbrt, d_cbrt, "(SIGN($1)*ABS($1)^(1/3))", .shape = SHAPE_MONOTONE,
          .slopes = {"1 3 x cbrt 2 ^ * /"}),
    UNARY("abs", fabs, d_abs, "ABS($1)", .switching = SWITCH_CORNER, .slopes = {"x sign"}),
    UNARY("sign", sign, NULL, "SIGN($1)", .switching = SWITCH_SIDE),
    UNARY("floor", floor, NULL, "INT($1)", .switching = SWITCH_FLOOR),
    UNARY("ceil", ceil, NULL, "(-INT(-#1))", .switching = SWITCH_CEILING),
    UNARY("round", round, NULL, "ROUND($1,0)", .switching = SWITCH_NEAREST),
    UNARY("heaviside", heaviside, NULL, "IF($1>=0,1,0)", .switching = SWITCH_SIDE),
    UNARY("erf", erf, d_erf, "ERF($1)", .shape = SHAPE_MONOTONE, .saturates = true,
          .slopes = {"2 pi sqrt / x 2 ^ neg exp *"}),
    UNARY("erfc", erfc, d_erfc, "ERFC($1)", .shape = SHAPE_MONOTONE, .saturates = true,
          .slopes = {"2 pi sqrt / x 2 ^ neg exp * neg"}),
    UNARY("gamma", gamma_function, d_gamma,
          "IF($1>0,EXP(GAMMALN($1)),PI()/SIN(PI()*#1)/EXP(GAMMALN(1-#1)))",
          .shape = SHAPE_IRREGULAR,
          .domain = "zero, a negative whole number or a number above 171"),
    UNARY("not", negation, NULL, "IF(?1,0,1)", .shape = SHAPE_EVEN),
    BINARY("atan2", atan2, d_atan2_x, d_atan2_y, "ATAN2($2,$1)", .shape = SHAPE_IRREGULAR,
           .slopes = {"y x 2 ^ y 2 ^ + /", "x x 2 ^ y 2 ^ + / neg"}),
    BINARY("mod", modulo, d_mod_x, d_mod_y, "MOD($1,$2)", .switching = SWITCH_REMAINDER,
           .slopes = {"1", "x y / floor neg"}),
    /* The slope of min or max is 1 by the argument that it picks, which a comparison gives. */
    BINARY("min", smaller, less, at_least, "MIN($*)", .switching = SWITCH_CORNER, .variadic = true,
           .slopes = {"x y <", "x y >="}),
    BINARY("max", larger, greater, at_most, "MAX($*)", .switching = SWITCH_CORNER, .variadic = true,
           .slopes = {"x y >", "x y <="}),
    BINARY("and", both, NULL, NULL, "IF(AND(?*),1,0)", .variadic = true),
    BINARY("or", either, NULL, NULL, "IF(OR(?*),1,0)", .variadic = true),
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

const struct builtin *builtin_round_to_decimals(void)
{
    static const struct builtin row =
        BINARY("round", round_to_decimals, NULL, NULL, "ROUND($1,$2)", .switching = SWITCH_NEAREST);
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

bool builtin_jumps(const struct builtin *builtin)
{
    return builtin->switching != SWITCH_NONE && builtin->switching != SWITCH_CORNER &&
           builtin->switching != SWITCH_TABLE;
}
