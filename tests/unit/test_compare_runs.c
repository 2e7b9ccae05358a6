#include "support.h"

#include <string.h>

#include "tui/views/compare_runs.h"

static void test_no_way_of_adding_passes_the_cap(void **state)
{
    (void)state;
    struct fixture fixture = fixture_open("y' = y; y(0) = 1; step: 0.1; until: 1");
    struct choices runs = {0};
    struct error error;
    for (int i = 0; i < 5; i++) {
        struct choice choice = {method_at(0), 0.1 / (i + 1)};
        assert_int_equal(compare_runs_add(&runs, fixture.problem, choice, &error), i);
    }
    compare_runs_set_classic(&runs, 0.5);
    assert_int_equal(runs.count, 4);
    for (int i = 0; i < 2; i++) {
        struct choice choice = {method_at(0), 0.1 / (i + 1)};
        assert_int_equal(compare_runs_add(&runs, fixture.problem, choice, &error), 1 + i);
    }
    assert_int_equal(runs.count, 6);
    assert_near(runs.items[0].step, 0.5, 0);

    struct choice seventh = {method_at(1), 0.25};
    assert_int_equal(compare_runs_add(&runs, fixture.problem, seventh, &error), -1);
    assert_contains(error.message, "Six runs");
    compare_runs_drop(&runs, 0);
    assert_int_equal(compare_runs_add(&runs, fixture.problem, seventh, &error), 3);
    fixture_close(&fixture);
}

static bool refuse_the_check(void *context, const char *task, double fraction)
{
    (void)context, (void)fraction;
    return strcmp(task, "Checking the true solution") != 0;
}

/* A fine run that is far off has the reference tried again, which may take seconds. */
static void test_trying_the_reference_again_can_be_cancelled(void **state)
{
    (void)state;
    struct fixture fixture = fixture_open("y'' = -y; y(0) = 1; y'(0) = 0; step: 0.001; until: 30");
    struct choices runs = {.items = {{method_at(0), 0.001}}, .count = 1};
    struct error error;
    assert_null(compare_create(fixture.problem, &runs, false,
                               &(struct progress){.report = refuse_the_check}, &error));
    assert_int_equal(error.kind, ERROR_CANCELLED);
    fixture_close(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_no_way_of_adding_passes_the_cap),
        cmocka_unit_test(test_trying_the_reference_again_can_be_cancelled)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
