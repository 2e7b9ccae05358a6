/* Figures as data, with no device: their scales, curves and fields against closed forms. */
#include "support.h"

#include <math.h>

#include "figure/plots/compare_plot.h"
#include "figure/plots/phase_plane.h"
#include "figure/plots/time_plot.h"

static struct solution finish(const struct fixture *fixture)
{
    assert_true(run_finish(fixture->run, NULL));
    return (struct solution){.problem = fixture->problem, .trace = fixture->run->trace};
}

static const struct layer *layer_of(const struct panel *panel, enum layer_kind kind, int skipped)
{
    for (size_t i = 0; i < panel->layer_count; i++) {
        if (panel->layers[i].kind == kind && skipped-- == 0)
            return &panel->layers[i];
    }
    return NULL;
}

static void assert_ticks(struct axis axis, int ticks, const char *expected)
{
    struct scale scale = scale_fit(&axis, ticks);
    struct buffer labels = {0};
    struct numeral label;
    double fraction;
    for (int i = 0; scale_tick(&scale, i, &fraction, &label); i++)
        buffer_format(&labels, "%s ", label.text);
    assert_string_equal(buffer_text(&labels), expected);
    buffer_free(&labels);
}

static void test_ticks_are_round(void **state)
{
    (void)state;
    assert_ticks((struct axis){.range = {3, 97}}, 5, "0 20 40 60 80 100 ");
    assert_ticks((struct axis){.range = {3, 97}, .ends = AXIS_TIGHT}, 5, "20 40 60 80 ");
    assert_ticks((struct axis){.range = {0, 0.3}, .ends = AXIS_TIGHT}, 3, "0 0.1 0.2 0.3 ");
    assert_ticks((struct axis){.range = {0.2, 30}, .logarithmic = true}, 5, "0.1 1 10 100 ");
    assert_ticks((struct axis){.range = {-4, -2}, .logarithmic = true}, 2, "-4 -3 -2 ");
    assert_ticks((struct axis){.range = {0, 0}}, 2, "-1 0 1 ");
    assert_ticks((struct axis){.range = range_empty()}, 5, "0 1 ");
}

static void test_a_series_says_which_column_it_shows(void **state)
{
    (void)state;
    struct fixture fixture =
        fixture_open("x' = 1; y' = 1000; E = x + y; x(0) = 0; y(0) = 0; step: 1; until: 4");
    struct time_plot plot = {
        .solution = finish(&fixture), .columns = (const int[]){3, 1}, .count = 2, .separate = true};
    assert_true(time_plot_is_lopsided(&plot));
    struct figure *figure = time_plot_create(&plot);
    assert_int_equal(figure->panel_count, 2);
    assert_string_equal(figure->panels[0].title, "E against time");
    assert_int_equal(layer_of(&figure->panels[0], LAYER_SERIES, 0)->series.y, 3);
    assert_int_equal(layer_of(&figure->panels[1], LAYER_SERIES, 0)->series.y, 1);
    assert_null(layer_of(&figure->panels[0], LAYER_RULE, 0));
    assert_near(figure->panels[0].y.range.high, 4004, 0);
    assert_near(figure->panels[1].y.range.high, 4, 0);
    figure_free(figure);
    fixture_close(&fixture);
}

struct walk {
    long pieces;
    struct range heights;
};

static void note_piece(void *context, struct figure_point from, struct figure_point to)
{
    struct walk *walk = context;
    walk->pieces++;
    range_include(&walk->heights, from.y);
    range_include(&walk->heights, to.y);
}

static void test_a_long_curve_keeps_a_spike_of_one_row(void **state)
{
    (void)state;
    struct fixture fixture =
        fixture_open("y' = if(t == 123456, 7, -y); y(0) = 0; step: 1; until: 1000000");
    struct solution solution = finish(&fixture);
    struct figure_series series = solution_series(&solution, 0, 1, "y");
    struct walk walk = {.heights = range_empty()};
    series_walk(&series, &(struct viewport){0}, note_piece, &walk);
    assert_near(walk.heights.high, 7, 0);
    assert_in_range(walk.pieces, 1000, 20000);
    fixture_close(&fixture);
}

struct crossings {
    struct viewport viewport;
    int counts[NULLCLINE_COUNT];
};

static void check_crossing(void *context, enum nullcline which, struct spot spot)
{
    struct crossings *crossings = context;
    struct figure_point point = viewport_point(&crossings->viewport, spot);
    crossings->counts[which]++;
    if (which == NULLCLINE_OF_X)
        assert_true(fabs(point.y - 2 * point.x) < 1e-9);
    else
        assert_true(fabs(point.x - 0.25) < 1e-2);
}

/* y' changes sign at x = 0.25, and through a pole at x = 0.75. */
static void test_nullclines_are_zeros_and_not_poles(void **state)
{
    (void)state;
    struct fixture fixture = fixture_open(
        "x' = y - 2x; y' = (x - 0.25)/(x - 0.75); x(0) = 0; y(0) = 0; step: 0.1; until: 0.1");
    struct phase_plane plane = {.solution = finish(&fixture), .x = 1, .y = 2, .nullclines = true};
    struct figure *figure = phase_plane_create(&plane);
    const struct scale unit = {.low = 0, .high = 1, .tick = 1};
    struct crossings crossings = {.viewport = {unit, unit, 101, 101}};
    struct field_probe *probe = field_probe_create(
        &layer_of(figure->panels, LAYER_NULLCLINES, 0)->field, &crossings.viewport);
    field_probe_nullclines(probe, 2, check_crossing, &crossings);
    assert_true(crossings.counts[NULLCLINE_OF_X] >= 50 && crossings.counts[NULLCLINE_OF_Y] >= 50);

    struct velocity top_left = field_probe_velocity(probe, (struct spot){0, 0});
    assert_near(top_left.right, 1, 1e-15);
    assert_near(top_left.up, 1.0 / 3, 1e-15);
    field_probe_free(probe);
    figure_free(figure);
    fixture_close(&fixture);
}

static struct comparison *compare_euler(const struct problem *problem, double step, double other)
{
    struct error error;
    const struct method *euler = method_find("euler", &error);
    struct choices choices = {.items = {{euler, step}, {euler, other}}, .count = 2};
    struct comparison *comparison = compare_create(problem, &choices, true, NULL, &error);
    assert_non_null(comparison);
    return comparison;
}

/* Euler's method gives (1 + h)^(1/h) for e. */
static void test_error_against_step(void **state)
{
    (void)state;
    struct fixture fixture = fixture_open("y' = y; y(0) = 1; step: 0.5; until: 1");
    struct comparison *comparison = compare_euler(fixture.problem, 0.5, 0.25);
    struct figure *figure = compare_plot_create_errors(comparison, NULL);
    const struct figure_series *series = &layer_of(figure->panels, LAYER_SERIES, 0)->series;
    assert_int_equal(series->point_count, 2);
    struct walk walk = {.heights = range_empty()};
    series_walk(series, &(struct viewport){0}, note_piece, &walk);
    assert_near(walk.heights.high, M_E - 2.25, 1e-8);
    assert_near(walk.heights.low, M_E - 2.44140625, 1e-8);
    assert_near(figure->x.range.low, 0.25, 0);
    figure_free(figure);
    compare_free(comparison);
    fixture_close(&fixture);
}

/* At step 3 each row is -2 times the last, while the truth stays between 0 and 1. */
static void test_only_a_wild_run_crops_the_axis(void **state)
{
    (void)state;
    static const char *const names[] = {"coarse", "fine"};
    struct fixture fixture = fixture_open("y' = -y; y(0) = 1; step: 1; until: 30");
    for (int step = 1; step <= 3; step += 2) {
        struct comparison *comparison = compare_euler(fixture.problem, step, 0.5);
        struct figure *figure = compare_plot_create_runs(comparison, 0, names);
        const struct axis *y = &figure->panels[0].y;
        assert_int_equal(y->ends, step == 3 ? AXIS_CROPPED : AXIS_ROUNDED);
        assert_true(y->range.low <= 0 && y->range.high >= 1 && y->range.high < 3);
        assert_int_equal(layer_of(figure->panels, LAYER_SERIES, 2)->series.index, 1);
        figure_free(figure);
        compare_free(comparison);
    }
    fixture_close(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_ticks_are_round),
        cmocka_unit_test(test_a_series_says_which_column_it_shows),
        cmocka_unit_test(test_a_long_curve_keeps_a_spike_of_one_row),
        cmocka_unit_test(test_nullclines_are_zeros_and_not_poles),
        cmocka_unit_test(test_error_against_step),
        cmocka_unit_test(test_only_a_wild_run_crops_the_axis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
