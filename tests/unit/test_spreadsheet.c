#include "support.h"

#include <math.h>

#include "spreadsheet/cells/builder.h"
#include "spreadsheet/cells/formula_parser.h"
#include "spreadsheet/cells/formula_reference.h"
#include "spreadsheet/cells/formula_text.h"

static const double cached = -12345;

static struct address place(const char *text)
{
    struct address at = {0};
    assert_true(address_read(text, &at));
    return at;
}

static const struct formula *put(struct spreadsheet_builder *builder, struct address at,
                                 const char *text)
{
    struct spreadsheet_cell cell = {.at = at, .value = cached};
    cell.formula = formula_parse(&builder->scope, text, at);
    assert_true(spreadsheet_builder_add_cell(builder, cell));
    return cell.formula;
}

static struct spreadsheet_builder start(struct error *error)
{
    static const char *const cells[][2] = {{"A1", "1"},  {"A2", "2"},     {"A3", "4"},
                                           {"B1", "10"}, {"B2", "\"x\""}, {"B3", "40"}};
    static const char *const names[][2] = {{"dt", "'It''s'!$A$1"}, {"g", "-9.8"},
                                           {"half", "dt/2"},       {"x", "Data!$A$1:$A$3"},
                                           {"loop", "loop+1"},     {"above", "Data!A1048576"}};
    struct spreadsheet_builder builder = spreadsheet_builder_init(error);
    spreadsheet_builder_add_sheet(&builder, "Data");
    spreadsheet_builder_add_sheet(&builder, "It's");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        formula_scope_define(&builder.scope, EVERY_SHEET, names[i][0], names[i][1], place("A1"));
    formula_scope_define(&builder.scope, 1, "g", "0.5", (struct address){.sheet = 1});
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        put(&builder, place(cells[i][0]), cells[i][1]);
    put(&builder, (struct address){.sheet = 1}, "g");
    put(&builder, place("D1"), "7");
    return builder;
}

/* In D2. */
static double value_of(const char *text)
{
    struct error error;
    struct spreadsheet_builder builder = start(&error);
    put(&builder, place("D2"), text);
    struct spreadsheet *book = spreadsheet_builder_end(&builder, true);
    double value = spreadsheet_cell(book, place("D2"))->value;
    spreadsheet_free(book);
    return value;
}

static void test_values(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double value;
    } examples[] = {
        {"-A2^2", 4},
        {"0-A2^2", -4},
        {"2^3^2", 64},
        {"2^-A1", 0.5},
        {"50%*A2%", 0.01},
        {"+1+2*3=7", 1},
        {"3*0.1<=0.3", 1},
        {"Z9+\"2\"", 2},
        {"DT*4", 2},
        {"1/half", 4},
        {"g", -9.8},
        {"'It''s'!g", 0.5},
        {"x*3", 6},
        {"SQRT(x^2)", 2},
        {"SUM(x)", 7},
        {"above", 7},
        {"SUM(A:B)", 57},
        {"COUNT(B1:B9)", 2},
        {"AVERAGE(B3:B1)", 25},
        {"MAX([.A1:.A3];[$'It''s'.$A$1])", 4},
        {"MOD(-7,3)", 2},
        {"INT(0.3/0.1)", 3},
        {"ROUND(-2.5,0)", -3},
        {"ROUND(1.005,2)", 1.01},
        {"LOG(100)+LOG(8,2)", 5},
        {"DEGREES(ATAN2(0,1))", 90},
        {"SIN(RADIANS(30))", 0.5},
        {"_xlfn.SEC(PI())", -1},
        {"ROW()*COLUMN(C9)", 6},
        {"IF(B2=\"X\",5,1/0)", 5},
        {"IF(Z9=\"\",1,2)", 1},
        {"IFERROR(1/0,3)", 3},
        {"IFERROR(#REF!,3)", 3},
        {"VLOOKUP(1.5,A1:B3,2)", 10},
        {"INDEX(B1:B3,MATCH(4,A1:A3,0))", 40},
        {"CHOOSE(2,5,6)", 6},
        {"AND(TRUE,A1>2)", 0},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        double value = value_of(examples[i].text);
        if (!(fabs(value - examples[i].value) < 1e-13))
            fail_msg("%s gives %.17g", examples[i].text, value);
    }
    assert_true(isnan(value_of("B2+1")));
    assert_true(isnan(value_of("SQRT(-1)")));
    assert_true(isnan(value_of("VLOOKUP(3,A1:B3,2,FALSE)")));
}

static void test_the_cached_value_stands_in(void **state)
{
    (void)state;
    static const char *const texts[] = {"RAND()", "IFERROR(Macro(),0)", "[1]Other!A1", "D2+1",
                                        "loop",   "SUM(A1:A3*2)",       "1+",          "Gone!A1"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_near(value_of(texts[i]), cached, 0);
}

static void test_copies_are_one_formula_and_are_written_as_typed(void **state)
{
    (void)state;
    static const char *const texts[] = {"C1+dt*(-A$1)^2-$A1/(2*g)", "-(C1^2)--C1^2",
                                        "IF('It''s'!A1<>\"a\"\"\",SUM(A1:$B$3),1)"};
    struct error error;
    struct spreadsheet_builder builder = start(&error);
    assert_ptr_equal(put(&builder, place("C2"), "C1+$A$1"),
                     put(&builder, place("C3"), "c2 + $A$1"));
    assert_ptr_not_equal(put(&builder, place("C4"), "C3+A$1"), put(&builder, place("C5"), "C4+A2"));
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct buffer text = {0};
        formula_add_text(builder.book, formula_parse(&builder.scope, texts[i], place("C2")),
                         place("C2"), &text);
        assert_string_equal(text.data, texts[i]);
        buffer_free(&text);
    }
    spreadsheet_builder_end(&builder, false);
}

static void test_a_long_chain_that_runs_upwards(void **state)
{
    (void)state;
    enum { ROWS = 200000, COLUMN_F = 5 };
    struct error error;
    struct spreadsheet_builder builder = start(&error);
    struct spreadsheet_cell cell = {.formula = put(&builder, place("F1"), "F2+1")};
    for (cell.at = (struct address){0, 1, COLUMN_F}; cell.at.row < ROWS; cell.at.row++)
        spreadsheet_builder_add_cell(&builder, cell);
    struct spreadsheet *book = spreadsheet_builder_end(&builder, true);
    assert_near(spreadsheet_cell(book, place("F1"))->value, ROWS, 0);
    spreadsheet_free(book);
}

/* The file's program rounded the first value differently, and the rows magnify that. */
static void test_a_chaotic_column_ends_as_it_does_in_the_file(void **state)
{
    (void)state;
    struct error error;
    struct spreadsheet_builder builder = start(&error);
    put(&builder, place("F1"), "0.3");
    struct spreadsheet_cell cell = {.at = place("F2"), .value = nextafter(0.3, 1)};
    cell.formula = formula_parse(&builder.scope, "3.9*F1*(1-F1)", cell.at);
    for (; cell.at.row < 200; cell.at.row++) {
        cell.value = 3.9 * cell.value * (1 - cell.value);
        spreadsheet_builder_add_cell(&builder, cell);
    }
    struct spreadsheet *book = spreadsheet_builder_end(&builder, true);
    assert_near(spreadsheet_cell(book, place("F200"))->value, cell.value, 1e-12);
    spreadsheet_free(book);
}

static void test_deep_formulas_are_not_calculated(void **state)
{
    (void)state;
    static const char *const openings[] = {"(", "-", "ABS(", "1+"};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        struct buffer text = {0};
        buffer_repeat(&text, openings[i], 100000);
        buffer_add(&text, "1");
        assert_near(value_of(text.data), cached, 0);
        buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_values),
        cmocka_unit_test(test_the_cached_value_stands_in),
        cmocka_unit_test(test_copies_are_one_formula_and_are_written_as_typed),
        cmocka_unit_test(test_a_long_chain_that_runs_upwards),
        cmocka_unit_test(test_a_chaotic_column_ends_as_it_does_in_the_file),
        cmocka_unit_test(test_deep_formulas_are_not_calculated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
