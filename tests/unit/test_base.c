/* What the C libraries of different systems would do differently. */
#include "support.h"

#include "base/datetime.h"
#include "base/encoding.h"
#include "base/sort.h"

struct card {
    int rank, dealt;
};

static int by_rank(const void *first, const void *second)
{
    const struct card *a = first, *b = second;
    return a->rank - b->rank;
}

static void test_equal_items_keep_their_order(void **state)
{
    (void)state;
    enum { RANKS = 7, EACH = 15 };
    struct card cards[RANKS * EACH];
    for (int i = 0; i < RANKS * EACH; i++)
        cards[i] = (struct card){3 * i % RANKS, i / RANKS};
    sort_items(cards, COUNT_OF(cards), sizeof *cards, by_rank);
    for (int i = 0; i < RANKS * EACH; i++) {
        assert_int_equal(cards[i].rank, i / EACH);
        assert_int_equal(cards[i].dealt, i % EACH);
    }
}

/* The seconds are those of Python's datetime. */
static void test_dates_of_any_century(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double seconds;
    } dates[] = {
        {"1845-01-01", -3944592000},  {"MARCH 1900", -2203891200}, {"29 feb 2000", 951782400},
        {"Dec 31, 2100", 4133894400}, {"1.2.69", -28857600},       {"01-Feb-68", 3095280000},
    };
    for (size_t i = 0; i < COUNT_OF(dates); i++)
        assert_true(datetime_read(dates[i].text).seconds[0] == dates[i].seconds);
    static const char *const others[] = {"1900-02-29", "2023-04-31", "2023-13-01", "2023-01-00",
                                         "1 Sept 2023"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_int_equal(datetime_read(others[i]).kind, DATETIME_NONE);
}

static void test_no_character_is_saved_as_another(void **state)
{
    (void)state;
    const struct encoding western = {CHARSET_WINDOWS_1252, false};
    struct buffer bytes = {0};
    assert_true(encoding_encode("é €", western, &bytes));
    assert_string_equal(buffer_text(&bytes), "\xE9 \x80");
    assert_false(encoding_encode("2 α", western, &bytes));
    buffer_free(&bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_equal_items_keep_their_order),
        cmocka_unit_test(test_dates_of_any_century),
        cmocka_unit_test(test_no_character_is_saved_as_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
