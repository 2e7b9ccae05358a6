#include "support.h"

#include <math.h>

static const char rabbits[] =
    "R' = 0.2*R - 0.001*R*F\nF' = 0.001*R*F - 0.5*F\nR(0) = 520\nF(0) = 180\n";

static void test_step_counts(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        long steps;
        double last_step;
    } cases[] = {
        {"y(0) = 1; step: 0.1; until: 0.3", 3, 0.1},
        {"y(0) = 1; step: 0.05/11; until: 0.05", 11, 0.05 / 11},
        {"y(0) = 1; step: 0.3; until: 1", 4, 0.1},
        {"y(1) = 1; step: 0.1; until: 0", 10, -0.1},
        {"y(2020.1) = 1; step: 0.1; until: 2020.4", 3, 0.1},
        {"y(0) = 1; step: 5; until: 1", 1, 1},
        {"y(0) = 1; until: 0", 0, 0.1},
        {"y(0) = 1", 100, 0.1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fixture fixture = fixture_open("y' = y; %s", cases[i].text);
        run_finish(fixture.run, NULL);
        assert_int_equal(fixture.run->rows, cases[i].steps + 1);
        assert_near(fixture.run->plan.last_step, cases[i].last_step, 1e-14);
        fixture_close(&fixture);
    }
}

/* To the bit, and in any order. */
static void test_rows_equal_a_plain_loop(void **state)
{
    (void)state;
    enum { STEPS = 3000001, SAMPLE = 99991 };
    struct fixture fixture = fixture_open("%sstep: 1e-5\nuntil: %d*1e-5", rabbits, STEPS);
    double expected[STEPS / SAMPLE + 1][2], r = 520, f = 180;
    for (long n = 0; n <= STEPS; n++) {
        if (n % SAMPLE == 0) {
            expected[n / SAMPLE][0] = r;
            expected[n / SAMPLE][1] = f;
        }
        double dr = 0.2 * r - 0.001 * r * f, df = 0.001 * r * f - 0.5 * f;
        r += 1e-5 * dr;
        f += 1e-5 * df;
    }
    run_finish(fixture.run, NULL);
    for (long i = STEPS / SAMPLE; i >= 0; i--) {
        const double *slots = run_row(fixture.run, i * SAMPLE);
        assert_near(slots[SLOT_TIME], (double)(i * SAMPLE) / 1e5, 0);
        assert_memory_equal(slots + SLOT_TIME + 1, expected[i], sizeof expected[i]);
    }
    fixture_close(&fixture);
}

/* Wide rows use the memory up soonest. Each value depends on all the steps before it. */
static void test_rows_are_right_across_more_checkpoints_than_a_run_keeps(void **state)
{
    (void)state;
    enum { STEPS = 1200000 };
    struct buffer text = {0};
    for (int i = 0; i < MODEL_MOST_VARIABLES; i++)
        buffer_format(&text, "y_%d' = t; y_%d(0) = %d\n", i, i, i);
    struct fixture fixture = fixture_open("%sstep: 1\nuntil: %d", text.data, STEPS);
    run_finish(fixture.run, NULL);
    const struct checkpoints *kept = &fixture.run->checkpoints;
    assert_true(kept->spacing >= 4 * fixture.run->block_rows);
    assert_true(kept->count * kept->size * sizeof(double) < 5000000);
    /* Backwards, so that each starts from its own checkpoint; every one is used. */
    for (long i = (long)kept->count - 1; i >= 0; i--) {
        long row = i * kept->spacing + (i * kept->spacing < STEPS);
        assert_near(run_row(fixture.run, row)[SLOT_TIME + 8],
                    7 + (double)row * (double)(row - 1) / 2, 0);
    }
    buffer_free(&text);
    fixture_close(&fixture);
}

static void test_a_run_ends_at_its_last_finite_row(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        long rows;
        const char *cause;
    } cases[] = {
        {"y' = 1/(t - 2); y(0) = 0; step: 1", 3,
         "step 3 cannot be taken: y' is not finite (division by zero)"},
        {"y' = -1 + 0*sqrt(y); y(0) = 1.5; step: 1", 3, "sqrt(-0.5) is outside the domain"},
        {"y' = -1; u = ln(y); stop: u > 9; y(0) = 2000; step: 1; until: 5000", 2001,
         "u is not finite (ln(0)"},
        {"y' = y; y(0) = 1; step: 1; until: 2000", 1024, "y is not finite (overflow"},
        {"y' = max(sqrt(-y), 1); y(0) = 1", 1, "sqrt(-1)"},
        {"y' = 1/(2*t - 1); y(0) = 0; step: 1; method: rk4", 1, "at stage 2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fixture fixture = fixture_open("%s", cases[i].text);
        run_finish(fixture.run, NULL);
        assert_true(fixture.run->failed);
        assert_int_equal(fixture.run->rows, cases[i].rows);
        assert_contains(buffer_text(&fixture.run->note), cases[i].cause);
        fixture_close(&fixture);
    }
}

static void test_the_trace_keeps_a_spike(void **state)
{
    (void)state;
    struct fixture fixture =
        fixture_open("y' = 7*(t == 654321) - 7*(t == 654322); y(0) = 0; step: 1; until: 1e6");
    run_finish(fixture.run, NULL);
    assert_true(fixture.run->trace->bucket_rows > 100);
    assert_near(trace_range(fixture.run->trace, 1).high, 7, 0);
    fixture_close(&fixture);
}

/* A run that nobody reads skips its rows, in blocks of 1,024. */
static void test_one_negative_row_is_found_wherever_it_falls(void **state)
{
    (void)state;
    static const long rows[] = {1, 1023, 1024, 1025, 2048, 2999, 3000};
    for (size_t i = 0; i < 2 * COUNT_OF(rows); i++) {
        long row = rows[i / 2];
        struct fixture fixture = fixture_open(
            "y' = 2*(t == %ld) - 2*(t + 1 == %ld); y(0) = 1; step: 1; until: 3000", row, row);
        struct run *run = run_create(fixture.problem, &fixture.problem->plan, false);
        if (i % 2)
            run_advance(run);
        run_finish(run, NULL);
        assert_int_equal(run->negatives[0].row, row);
        assert_near(run->negatives[0].value, -1, 0);
        run_free(run);
        fixture_close(&fixture);
    }
}

/* Two products, in each of the shapes that the machine takes as one instruction. */
static void add_two_terms(struct buffer *out, uint32_t shape)
{
    buffer_format(out, "%s %c %s", shape & 1 ? "k*x*y" : "1.7*x", shape & 2 ? '+' : '-',
                  shape & 4 ? "0.9*y*t" : "k*y");
}

static void add_random_expression(struct buffer *out, uint32_t *seed, int depth)
{
    static const char *const leaves[] = {"x", "y", "t", "1.7", "k", "x", "y"};
    static const char *const forms[] = {"(@ + @)",   "(@ - @)",     "(@*@)",     "(@*@*@)",
                                        "(@ + @*@)", "(@ - @*@*@)", "(@/@)",     "(-@)",
                                        "sin(@)",    "(@^2)",       "min(@, @)", "if(@ < 1, @, @)"};
    *seed = *seed * 1664525 + 1013904223;
    uint32_t pick = *seed >> 16;
    if (depth == 0 || pick % 5 == 0) {
        buffer_add(out, leaves[pick % COUNT_OF(leaves)]);
        return;
    }
    for (const char *at = forms[pick % COUNT_OF(forms)]; *at; at++) {
        if (*at == '@')
            add_random_expression(out, seed, depth - 1);
        else
            buffer_add_char(out, *at);
    }
}

/* The machine's combined instructions against the tree, which does one operation at a time. */
static void test_the_machine_rounds_as_the_tree_does(void **state)
{
    (void)state;
    int compared = 0;
    for (uint32_t seed = 1, round = 0; round < 2000; round++) {
        struct buffer text = {0};
        buffer_add(&text, "x' = ");
        if (round < 64)
            add_two_terms(&text, round / 4);
        else
            add_random_expression(&text, &seed, 4);
        buffer_add(&text, "\ny' = ");
        add_random_expression(&text, &seed, 4);
        struct fixture fixture = fixture_open(
            "%s\nk = 0.3; x(0.5) = 0.9; y(0.5) = -1.3; step: 0.001; until: 0.504; method: %s",
            text.data, method_at((int)round % 4)->name);
        const struct scheme *scheme = fixture.run->scheme;
        run_finish(fixture.run, NULL);
        if (!fixture.run->failed) {
            const double *slots = run_row(fixture.run, 3);
            for (int i = 0; i < scheme->order_count; i++) {
                const struct slot *slot = &scheme->slots[scheme->order[i]];
                scheme_bind(scheme, slots, slot->stage, fixture.run->symbols);
                struct scope scope = {
                    .model = fixture.model, .symbols = fixture.run->symbols, .slots = slots};
                assert_near(slots[scheme->order[i]], expr_evaluate(slot->expr, &scope).value, 0);
            }
            double next = slots[scheme_next(scheme, 0)];
            assert_near(fixture.run->trace->last[1], next, 0);
            compared++;
        }
        fixture_close(&fixture);
        buffer_free(&text);
    }
    assert_true(compared > 1500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_step_counts),
        cmocka_unit_test(test_rows_equal_a_plain_loop),
        cmocka_unit_test(test_rows_are_right_across_more_checkpoints_than_a_run_keeps),
        cmocka_unit_test(test_a_run_ends_at_its_last_finite_row),
        cmocka_unit_test(test_the_trace_keeps_a_spike),
        cmocka_unit_test(test_one_negative_row_is_found_wherever_it_falls),
        cmocka_unit_test(test_the_machine_rounds_as_the_tree_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
