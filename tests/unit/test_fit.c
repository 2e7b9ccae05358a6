#include "support.h"

#include <string.h>

#include "analysis/fit/fit.h"

/* Lets the search for values run to its end, and stops whatever comes after it. */
static bool allow_only_the_search(void *context, const char *task, double fraction)
{
    (void)context, (void)fraction;
    return strcmp(task, "Fitting") == 0;
}

/* No k helps: the root has no value after t = 50, and the data go on to 60. */
static void assert_hopeless_fit_can_be_cancelled(bool as_tabulated)
{
    struct fixture fixture =
        fixture_open("y' = k + sqrt(50 - t)*cos(t); y(0) = 1; k = 1; step: 0.01\n"
                     "data y: (1, 2), (60, 3)");
    int k = names_find(&fixture.model->names, "k");
    struct fit_request request = {
        .model = fixture.model, .symbols = &k, .count = 1, .as_tabulated = as_tabulated};
    struct error error;
    assert_null(fit_create(&request, NULL, &error));
    assert_contains(error.message, "no values were found");
    assert_null(fit_create(&request, &(struct progress){.report = allow_only_the_search}, &error));
    assert_int_equal(error.kind, ERROR_CANCELLED);
    assert_string_equal(error.message, "cancelled");
    fixture_close(&fixture);
}

static void test_the_reference_that_explains_a_refusal_can_be_cancelled(void **state)
{
    (void)state;
    assert_hopeless_fit_can_be_cancelled(false);
}

static void test_the_run_that_explains_a_refusal_can_be_cancelled(void **state)
{
    (void)state;
    assert_hopeless_fit_can_be_cancelled(true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_reference_that_explains_a_refusal_can_be_cancelled),
        cmocka_unit_test(test_the_run_that_explains_a_refusal_can_be_cancelled)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
