/* What has to stand in several forms is held to agreement: derivatives, and printed formulas. */
#include "support.h"

#include <math.h>
#include <stdlib.h>

#include "language/expr/derivative.h"
#include "language/model/print.h"
#include "machine/piecewise.h"
#include "report/text/mathematics.h"
#include "spreadsheet/cells/builder.h"
#include "spreadsheet/cells/formula_evaluation.h"
#include "spreadsheet/cells/formula_parser.h"
#include "spreadsheet/cells/formula_text.h"
#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/formula.h"

static struct dual evaluate_at(const struct fixture *fixture, const struct expr *expr, double y)
{
    fixture->problem->values[fixture->model->variables[0].symbol] = (struct dual){y, 1, 0};
    struct scope scope = {
        .model = fixture->model, .symbols = fixture->problem->values, .slots = &y};
    return expr_evaluate(expr, &scope);
}

static void put_in_slot(struct expr *expr)
{
    if (expr->kind == EXPR_SYMBOL) {
        expr->kind = EXPR_SLOT;
        expr->index = 0;
    }
    for (struct expr *operand = expr->first; operand; operand = operand->next)
        put_in_slot(operand);
}

/* NaN if it cannot be written. */
static double symbolic_slope(const struct fixture *fixture, double y)
{
    struct arena arena = {0};
    struct expr *rate = expansion_of(fixture->model->variables[0].rate,
                                     &(struct expansion){.model = fixture->model}, &arena);
    put_in_slot(rate);
    bool possible = true;
    const struct expr *derivative = derivative_by_slot(&arena, rate, 0, &possible);
    double slope = possible ? evaluate_at(fixture, derivative, y).value : NAN;
    arena_free(&arena);
    return slope;
}

static double piecewise_slope(const struct fixture *fixture, double y)
{
    struct piecewise *piecewise = piecewise_create(fixture->run->scheme);
    double *branches = memory_alloc((size_t)piecewise->switch_count + 1, sizeof *branches), slope;
    piecewise_choose(piecewise, branches, NULL, 0, &y);
    piecewise_jacobian(piecewise, branches, &slope, NULL);
    free(branches);
    piecewise_free(piecewise);
    return slope;
}

/* Returns at how many points the term has a value. */
static int compare_slopes(const char *name, const char *arguments)
{
    static const double points[] = {-1.63, -0.41, 0.37, 1.71, 3.3}, gap = 1e-6;
    struct fixture fixture = fixture_open("y' = y/7 + %s(%s)\ny(0) = 0.5", name, arguments);
    const struct expr *rate = fixture.model->variables[0].rate;
    int compared = 0;
    for (const double *y = points; y < points + COUNT_OF(points); y++) {
        struct dual forward = evaluate_at(&fixture, rate, *y);
        if (!isfinite(forward.value))
            continue;
        double rise = evaluate_at(&fixture, rate, *y + gap).value -
                      evaluate_at(&fixture, rate, *y - gap).value;
        assert_near(forward.slope, rise / (2 * gap), 1e-7);
        assert_near(piecewise_slope(&fixture, *y), forward.slope, 1e-14);
        if (builtin_find(name) == builtin_find("gamma"))
            assert_true(isnan(symbolic_slope(&fixture, *y)));
        else
            assert_near(symbolic_slope(&fixture, *y), forward.slope, 1e-13);
        compared++;
    }
    fixture_close(&fixture);
    return compared;
}

static void test_derivatives_agree(void **state)
{
    (void)state;
    for (size_t i = 0; builtin_at(i); i++) {
        const struct builtin *builtin = builtin_at(i);
        if (builtin->kind == BUILTIN_FUNCTION)
            assert_true(compare_slopes(builtin->name, builtin->arity == 2 ? "3*y, y^2" : "y") >= 2);
    }
    static const char *const operations[] = {
        "-y*(y - 2)", "(y + 3)/(y - 2)/y",  "y^3",           "2^y",
        "(y + 2)^y",  "if(y > 1, y^2, -y)", "max(y, 1, y^2)"};
    for (size_t i = 0; i < COUNT_OF(operations); i++)
        assert_int_equal(compare_slopes("", operations[i]), 5);
}

static void assert_reads_as(const char *text, double expected)
{
    struct fixture fixture = fixture_open("y' = %s\ny(0) = 1", text);
    double value = evaluate_at(&fixture, fixture.model->variables[0].rate, 1).value;
    if (value != expected)
        fail_msg("%s is %.17g, not %.17g", text, value, expected);
    fixture_close(&fixture);
}

/* As written, and as shown again once it has been read. */
static void assert_calculates_as(const char *text, double expected)
{
    struct error error;
    struct spreadsheet_builder builder = spreadsheet_builder_init(&error);
    const struct address at = {0};
    const struct formula *formula = formula_parse(&builder.scope, text, at);
    assert_near(formula_value(builder.book, formula, at), expected, 0);
    struct buffer shown = {0};
    formula_add_text(builder.book, formula, at, &shown);
    assert_string_equal(shown.data, text);
    buffer_free(&shown);
    spreadsheet_builder_end(&builder, false);
}

/* Of a text with only numbers in it. False if it has no value, as 3/(2 > 4) has not. */
static bool reads_back(const char *left, const char *sign, const char *right)
{
    struct fixture fixture = fixture_open("y' = (%s) %s (%s)\ny(0) = 1", left, sign, right);
    const struct expr *rate = fixture.model->variables[0].rate;
    double value = evaluate_at(&fixture, rate, 1).value;
    if (!isfinite(value)) {
        fixture_close(&fixture);
        return false;
    }
    struct buffer plain = {0}, worked = {0}, formula = {0};
    struct error error;
    expr_print(rate, &(struct notation){.model = fixture.model}, &plain);
    struct paragraph equation = {PARAGRAPH_EQUATION, .sides = &(struct side){.expr = rate}};
    math_add_side(&worked, &(struct passage){0}, &equation, 0, SCRIPT_ASCII);
    assert_true(formula_write(rate, &(struct formula_target){.problem = fixture.problem}, &formula,
                              &error));
    assert_reads_as(plain.data, value);
    assert_reads_as(worked.data, value);
    assert_calculates_as(formula.data, value);
    buffer_free(&plain);
    buffer_free(&worked);
    buffer_free(&formula);
    fixture_close(&fixture);
    return true;
}

/* Each operator within each other, on either side, and with a minus sign in each place. */
static void test_printed_formulas_read_back(void **state)
{
    (void)state;
    static const char *const signs[] = {"+", "-", "*", "/", "^", "<"};
    static const char *const shapes[][2] = {
        {"5 ", " 2"}, {"(-5) ", " 2"}, {"5 ", " (-2)"}, {"-(5 ", " 2)"}};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(signs) * COUNT_OF(shapes); i++) {
        const char *const *shape = shapes[i % COUNT_OF(shapes)];
        struct buffer inner = {0};
        buffer_format(&inner, "%s%s%s", shape[0], signs[i / COUNT_OF(shapes)], shape[1]);
        for (size_t j = 0; j < COUNT_OF(signs); j++) {
            count += reads_back(inner.data, signs[j], "3") + reads_back("3", signs[j], inner.data);
            count +=
                reads_back(inner.data, signs[j], "-3") + reads_back("-3", signs[j], inner.data);
        }
        buffer_free(&inner);
    }
    assert_true(count > 550); /* of 576 */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_derivatives_agree),
        cmocka_unit_test(test_printed_formulas_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
