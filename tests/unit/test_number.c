#include "support.h"

#include <math.h>

#include "base/number.h"

static void test_forms(void **state)
{
    (void)state;
    assert_string_equal(number_exact(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(number_exact(100000).text, "100000");
    assert_string_equal(number_exact(-0.0).text, "0");
    assert_string_equal(number_exact(5e-324).text, "5e-324");
    assert_string_equal(number_exact(NAN).text, "");
    assert_string_equal(number_fixed(-1e-9, 3).text, "0.000");
    assert_string_equal(number_fixed(-1.7e308, 17).text, "-1.69999999999999994e+308");
    assert_string_equal(number_fixed(1e12, 4).text, "1000000000000.0000");
    assert_string_equal(number_scientific(1e-12, 4).text, "1.0000e-12");
    assert_string_equal(number_brief(2658.15, 3).text, "2658");
    assert_string_equal(number_brief(1.2393e10, 3).text, "1.24e10");
    assert_string_equal(number_brief(0.00020, 6).text, "0.0002");
    assert_string_equal(number_count(1048576).text, "1,048,576");
    assert_string_equal(number_count(4000000000).text, "4,000,000,000");
}

static void test_times_lose_their_round_off(void **state)
{
    (void)state;
    assert_string_equal(number_exact(number_snap(3 * 0.1, 0)).text, "0.3");
    assert_string_equal(number_exact(number_snap(-0.3 + 3 * 0.1, -0.3)).text, "0");
    assert_string_equal(number_exact(number_snap(1 - 9 * 0.1, 1)).text, "0.1");
    assert_string_equal(number_exact(number_snap(3 * 1e-10, 0)).text, "3e-10");
}

static void test_the_ladder(void **state)
{
    (void)state;
    static const double cases[][3] = {
        {0.05, 0.1, 0.2}, {0.2, 0.3, 0.5}, {0.2, 0.5, 1}, {0.0005, 0.001, 0.002}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_near(number_ladder(cases[i][1], false), cases[i][0], 0);
        assert_near(number_ladder(cases[i][1], true), cases[i][2], 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_forms),
        cmocka_unit_test(test_times_lose_their_round_off),
        cmocka_unit_test(test_the_ladder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
