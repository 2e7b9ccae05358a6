#include "support.h"

#include "spreadsheet/exported/excel_names.h"
#include "xlsx/formulas/expansion.h"
#include "xlsx/formulas/formula.h"

static void write_name(void *context, const struct expr *leaf, struct buffer *out)
{
    buffer_add(out, ((const struct model *)context)->symbols[leaf->index].name);
}

static bool write_rate(const char *text, struct buffer *out, struct error *error)
{
    struct fixture fixture = fixture_open("y(0) = 1\na = 2\ny' = %s", text);
    struct formula_target target = {fixture.problem, write_name, fixture.model};
    struct arena arena = {0};
    struct expansion how = {.model = fixture.model};
    bool written = formula_write(expansion_of(fixture.model->variables[0].rate, &how, &arena),
                                 &target, out, error);
    arena_free(&arena);
    fixture_close(&fixture);
    return written;
}

static void test_formulas_keep_their_meaning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a*y - a*y*t", "a*y-a*y*t"},
        {"-y^2", "-(y^2)"},
        {"(-y)^2", "(-y)^2"},
        {"2^3^2", "2^(3^2)"},
        {"(y^2)^3", "(y^2)^3"},
        {"a - (y - t)", "a-(y-t)"},
        {"a/(y*t)", "a/(y*t)"},
        {"a*(y*t)", "a*(y*t)"},
        {"a - -y", "a-(-y)"},
        {"log(y)", "LN(y)"},
        {"atan2(y, t)", "ATAN2(t,y)"},
        {"floor(y)", "INT(y)"},
        {"ceil(y + 1)", "(-INT(-(y+1)))"},
        {"sec(y)", "(1/COS(y))"},
        {"y < 1", "IF(y<1,1,0)"},
        {"if(y != 1, a, 2)", "IF(y<>1,a,2)"},
        {"y^t", "IF(t=0,1,y^t)"},
        {"y^a", "y^a"},
        {"y/0.3333333333333333", "y/(1/3)"},
        {"0.12345678901234568y", "(0.123456789012346-3.2E-16)*y"},
        {"e^(2*t)", "EXP(2*t)"},
        {"1e-9*pi", "1E-09*PI()"},
        {"2*f(y + 1)\nf(u) = u^2 - u", "2*((y+1)^2-(y+1))"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer formula = {0};
        struct error error;
        assert_true(write_rate(cases[i][0], &formula, &error));
        assert_string_equal(formula.data, cases[i][1]);
        buffer_free(&formula);
    }
}

static void test_excel_limits(void **state)
{
    (void)state;
    struct buffer text = {0}, formula = {0};
    struct error error;
    buffer_repeat(&text, "f(", 60);
    buffer_add(&text, "y");
    buffer_repeat(&text, ")", 60);
    buffer_add(&text, "\nf(u) = u*u");
    assert_false(write_rate(text.data, &formula, &error));
    assert_contains(error.message, "8,192");

    buffer_cut(&text, 0);
    buffer_cut(&formula, 0);
    buffer_repeat(&text, "sin(", 65);
    buffer_add(&text, "y");
    buffer_repeat(&text, ")", 65);
    assert_false(write_rate(text.data, &formula, &error));
    assert_contains(error.message, "64 levels");
    buffer_free(&text);
    buffer_free(&formula);
}

static void test_cells_and_patterns(void **state)
{
    (void)state;
    struct buffer out = {0};
    formula_add_cell(&out, 0, 25);
    formula_add_cell(&out, 9, 26);
    formula_add_cell(&out, 1048575, 16383);
    formula_fill(" C" FORMULA_ROW_ABOVE "+D" FORMULA_THIS_ROW, 9, &out);
    assert_string_equal(out.data, "$Z$1$AA$10$XFD$1048576 C9+D10");
    buffer_free(&out);
}

static void test_parameter_names(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"a_R", "a_R"},    {"β", "β"},     {"h", "h"},     {"r", "r_"},       {"RC", "RC_"},
        {"true", "true_"}, {"k1", "k_1_"}, {"k_1", "k_1"}, {"R2D2", "R_2D2"}, {"C1_x", "C_1_x"},
        {"F0", "F_0"},     {"a", "a"},     {"A", "A_"},    {"dt", "dt_"},     {"beta1", "beta1"},
    };
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        buffer_format(&text, "%s = 1\n", cases[i][0]);
    struct fixture fixture = fixture_open("y' = 1; y(0) = 0; step: 1\n%s", text.data);
    struct excel_names excel_names = {0};
    const char **names = excel_names_parameters(&excel_names, fixture.model);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(names[model_find(fixture.model, cases[i][0])], cases[i][1]);
    excel_names_free(&excel_names);
    fixture_close(&fixture);
    buffer_free(&text);
}

static void test_sheet_names(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"Case 1", "Case 1"},
        {"CASE 1", "CASE 1 (2)"},
        {"history", "history (2)"},
        {"a/b: [c]*", "a-b- (c)x"},
        {"'Tis'", "’Tis’"},
        {"?", "Case"},
        {"Ёж", "Ёж"},
        {"ёЖ", "ёЖ (2)"},
        {"Άλφας", "Άλφας"},
        {"άΛΦΑΣ", "άΛΦΑΣ (2)"},
        {"Հայ", "Հայ"},
        {"հԱՅ", "հԱՅ (2)"},
        {"Việt", "Việt"},
        {"VIỆT", "VIỆT (2)"},
        {"Maß", "Maß"},
        {"MASS", "MASS (2)"},
        {"甲", "甲"},
        {"乙", "乙"},
        {"0123456789012345678901234567890123", "0123456789012345678901234567890"},
        {"0123456789012345678901234567890999", "012345678901234567890123456 (2)"},
    };
    struct excel_names excel_names = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(excel_names_sheet(&excel_names, cases[i][0]), cases[i][1]);
    excel_names_free(&excel_names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_formulas_keep_their_meaning),
        cmocka_unit_test(test_excel_limits),
        cmocka_unit_test(test_cells_and_patterns),
        cmocka_unit_test(test_parameter_names),
        cmocka_unit_test(test_sheet_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
