#include "language/build.h"
#include "language/model/evaluate.h"
#include "language/value.h"
#include "support.h"

#include <math.h>

static void test_precedence_and_functions(void **state)
{
    (void)state;
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"1 + 2*3", 7},
        {"-3^2", -9},
        {"2^3^2", 512},
        {"2^-1", 0.5},
        {"8/4/2", 1},
        {"8 - 4 - 2", 2},
        {"2*-3", -6},
        {"1 < 2", 1},
        {"1 + 1 >= 3", 0},
        {"if(2 != 2, 1/0, 5)", 5},
        {"mod(-7, 3)", 2},
        {"mod(7, -3)", -2},
        {"log(e)", 1},
        {"log10(1000)", 3},
        {"max(1, 5, 3)", 5},
        {"heaviside(0)", 1},
        {"atan2(1, 0)", M_PI / 2},
        {"floor(-2.5)", -3},
        {"ceil(-2.5)", -2},
        {"gamma(5)", 24},
        {"0^0", 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fixture fixture = fixture_open("y' = 0\ny(0) = %s", cases[i].text);
        assert_near(problem_start_of(fixture.problem, 0), cases[i].value, 1e-15);
        fixture_close(&fixture);
    }
}

static void test_kinds_of_definition(void **state)
{
    (void)state;
    struct fixture fixture = fixture_open("b = 2*a # twice\nu = v + 1\nv = f(y)\nf(z) = b*z\n"
                                          "y' = u\na = 3\ny(2) = 5\n");
    const struct model *model = fixture.model;
    assert_int_equal(model->symbols[model_find(model, "b")].kind, SYMBOL_PARAMETER);
    assert_string_equal(model->symbols[model_find(model, "b")].definition->comment, "twice");
    assert_int_equal(model->symbols[model_find(model, "u")].kind, SYMBOL_DERIVED);
    assert_int_equal(model->derived[0], model_find(model, "u"));
    assert_int_equal(model->derived_order[0], model_find(model, "v"));
    assert_near(fixture.problem->start, 2, 0);
    assert_near(fixture.problem->until, 12, 0);
    run_advance(fixture.run);
    assert_near(run_row(fixture.run, 0)[scheme_slope(fixture.run->scheme, 0, 0)], 31, 0);
    fixture_close(&fixture);
}

static void test_a_case_overrides_what_others_follow_from(void **state)
{
    (void)state;
    struct fixture fixture =
        fixture_open("y' = b\na = 1\nb = 10*a\ny(0) = b\n[Own]\na = 2\nstep: 0.5\n");
    assert_near(problem_start_of(fixture.problem, 0), 20, 0);
    assert_near(fixture.problem->plan.step, 0.5, 0);
    fixture_close(&fixture);
}

static void test_the_name_of_time(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"y' = y", "t"},    {"y' = x + y", "x"},       {"y' = x + y\nx = 1", "t"},
        {"dy/ds = s", "s"}, {"dy/dx = t\nt = 2", "x"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fixture fixture = fixture_open("y(0) = 1\n%s", cases[i][0]);
        assert_string_equal(model_time(fixture.model), cases[i][1]);
        fixture_close(&fixture);
    }
}

static void test_an_error_shows_its_place(void **state)
{
    (void)state;
    static const char text[] = "# β first\r\nβ = 1\r\ny' = β*(y + 1\r\n";
    struct error error;
    struct buffer described = {0};
    assert_null(model_parse(text, &error));
    error_describe(&error, "m.case", text, &described);
    assert_string_equal(described.data, "m.case:3:8: this ( is never closed; add )\n"
                                        "  y' = β*(y + 1\n"
                                        "         ^\n");
    buffer_free(&described);
}

static void test_a_lone_value_is_not_told_to_define_a_name(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"2*q", "unknown name 'q'"},
        {"sqrtt(2)", "unknown name 'sqrtt'; did you mean 'sqrt'?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error;
        double value;
        assert_false(value_read(cases[i][0], &value, &error));
        assert_string_equal(error.message, cases[i][1]);
    }
}

static void test_a_name_is_a_product_only_if_it_splits_one_way(void **state)
{
    (void)state;
    struct fixture fixture = fixture_open("y' = 0\na = 2; b = 3; cd = 5\ny(0) = acdb^2");
    assert_near(problem_start_of(fixture.problem, 0), 2 * 5 * 9, 0);
    fixture_close(&fixture);
    struct error error;
    assert_null(model_parse("y' = aby\na = 2; b = 3; ab = 5\ny(0) = 1", &error));
    assert_string_equal(error.message, "aby can be read two ways; write a*b*y or ab*y");
}

static void test_a_rate_cannot_be_random(void **state)
{
    (void)state;
    struct error error;
    assert_null(model_parse("y' = uniform(0, 1)\ny(0) = 1", &error));
    assert_contains(error.message, "uniform() is drawn once");
}

/* Against central differences, for every built-in. */
static void test_derivatives(void **state)
{
    (void)state;
    for (size_t i = 0; builtin_at(i); i++) {
        const struct builtin *builtin = builtin_at(i);
        if (builtin->kind != BUILTIN_FUNCTION)
            continue;
        const char *arguments = builtin->arity == 2 ? "3*y, y^2" : "y";
        if (builtin->one == acosh)
            arguments = "1 + y";
        struct fixture fixture =
            fixture_open("y' = y^y/(1 + y) + %s(%s)\ny(0) = 0", builtin->name, arguments);
        struct dual *y = &fixture.problem->values[fixture.model->variables[0].symbol];
        struct scope scope = {.model = fixture.model, .symbols = fixture.problem->values};
        struct dual at[3];
        for (int j = 0; j < 3; j++) {
            *y = (struct dual){0.37 + (j - 1) * 1e-6, 1, 0};
            at[j] = expr_evaluate(fixture.model->variables[0].rate, &scope);
        }
        assert_near(at[1].slope, (at[2].value - at[0].value) / 2e-6, 1e-7);
        fixture_close(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_precedence_and_functions),
        cmocka_unit_test(test_kinds_of_definition),
        cmocka_unit_test(test_a_case_overrides_what_others_follow_from),
        cmocka_unit_test(test_the_name_of_time),
        cmocka_unit_test(test_an_error_shows_its_place),
        cmocka_unit_test(test_a_lone_value_is_not_told_to_define_a_name),
        cmocka_unit_test(test_a_name_is_a_product_only_if_it_splits_one_way),
        cmocka_unit_test(test_a_rate_cannot_be_random),
        cmocka_unit_test(test_derivatives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
