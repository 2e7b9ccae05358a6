"""Observations as points: in text, in pictures, and in the PDF report."""
import math
import re
from pathlib import Path

import pytest

from drawings import BLUE, FRAME, VERMILLION, Drawing, colour, lines_of, pdf_text
from program import run

SPRING = "x' = v; v' = -x; x(0) = 1, v(0) = 0; step: 0.01; until: 3\n"
X, V = [(0.5, 1.8), (1, 0.5), (2, -0.4)], [(0.7, -0.5), (1, -0.7), (2, -2.5)]
LINE = "y' = 1; y(0) = 0; step: 0.01; until: 10\n"


def data(name, points):
    return f"data {name}: " + ", ".join(f"({t}, {value})" for t, value in points) + "\n"


BOTH = SPRING + data("x", X + [(7, 50)]) + data("v", V)


def hollow(drawing, wanted):
    """The middles of the small closed shapes within the frame."""
    found = []
    for path in drawing.paths:
        if colour(path, "stroke") != wanted or "Z" not in path.get("d"):
            continue
        for xs, ys in (zip(*line) for line in lines_of(path)):
            x, y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
            if max(xs) - min(xs) < 10 and drawing.is_inside(y):
                found.append((drawing.x(x), drawing.y(y)))
    return found


def near(points):
    return [pytest.approx(point, abs=0.02) for point in points]


def test_points_lie_where_they_were_observed_and_the_axes_hold_them():
    drawing = Drawing(text=BOTH)
    assert hollow(drawing, BLUE) == near(X) and hollow(drawing, VERMILLION) == near(V)
    assert "x data" in drawing.text and "v data" in drawing.text
    assert max(drawing.y_ticks) < 5


def test_a_plane_has_the_times_that_both_were_observed():
    drawing = Drawing("--x", "x", "--y", "v", text=BOTH + "data v: (1, -0.8)")
    assert hollow(drawing, BLUE) == near([(0.5, -0.8), (0.5, -0.7), (-0.4, -2.5)])


def test_repeats_of_both_are_not_paired_by_guesswork():
    drawing = Drawing("--x", "x", "--y", "v", text=BOTH + "data v: (1, -0.8)\ndata x: (1, 0.6)")
    assert hollow(drawing, BLUE) == near([(-0.4, -2.5)])
    assert "several values of both" in drawing.text


def test_time_may_go_upwards():
    assert hollow(Drawing("--x", "x", "--y", "t", text=BOTH), BLUE) == near([p[::-1] for p in X])


def test_compared_runs_share_one_set_of_points():
    assert hollow(Drawing("--y", "x", "--steps", "0.1,0.05", text=BOTH), FRAME) == near(X)


def test_cases_have_their_own_points_or_share_them():
    text = SPRING + data("x", X) + "[A]\n[B]\nx(0) = 2\n"
    assert hollow(Drawing("--y", "x", "--case", "all", text=text), FRAME) == near(X)
    drawing = Drawing("--y", "x", "--case", "all", text=text + data("x", V))
    assert hollow(drawing, BLUE) == near(X) and hollow(drawing, VERMILLION) == near(V)
    assert "A data" in drawing.text and "B data" in drawing.text


def test_the_default_plot_has_an_observed_derived_quantity():
    drawing = Drawing(text=SPRING.replace("v' = -x", "v' = -x; s = x + v") + data("s", X))
    assert "s data" in drawing.text


def test_a_rate_is_not_given_the_points_of_its_variable():
    assert "ata" not in Drawing("--y", "x'", text=BOTH).text


def test_a_logarithmic_scale_says_what_it_leaves_out():
    shown = run("plot", "--scale", "log", text=LINE + "data y: (1, -1), (2, 3)").stdout
    assert "Data of zero or less are not shown." in shown


@pytest.mark.parametrize("options, glyphs", [([], "○□"), (["--ascii"], "X&")])
def test_text_tells_points_from_curves(options, glyphs):
    legend, body = run("plot", *options, text=BOTH).stdout.split("v data")
    assert f"{glyphs[0]} x data" in legend and legend.endswith(f"{glyphs[1]} ")
    assert [body.count(glyph) for glyph in glyphs] == [3, 3]


def test_thousands_of_points_stay_light_and_spare_the_curve():
    text = LINE + "".join(data("y", [(i / 2000, round(i / 2000 + math.sin(i * i), 3))])
                          for i in range(20000))
    run("plot", "-o", "m.svg", text=text)
    assert Path("m.svg").stat().st_size < 1_000_000
    shown = run("plot", "--ascii", text=text).stdout
    assert shown.count("*") > 60 and shown.count("X") > 60


def test_a_run_at_rest_has_a_marker():
    drawing = Drawing("usf", "--case", "5", "--x", "R", "--y", "F")
    assert drawing.markers(BLUE) == [pytest.approx((500, 200), rel=0.01)]


def report(text):
    run("export", "-o", "m.pdf", "--force", text=text)
    return " ".join(pdf_text("m.pdf", "-layout").replace("−", "-").split())


def test_the_report_lists_residuals_and_their_sum():
    text = report("y' = 1; y(0) = 0; step: 1; until: 4\ndata y: (0.5, 1), (2, 4), (3, 1)")
    assert "sum of squares of 8.25, over 3 points. R² is -0.375." in text
    assert "y 0.5 1 0.5000 0.5000 y 2 4 2.0000 2.0000 y 3 1 3.0000 -2.0000" in text


def test_the_report_says_what_it_leaves_out():
    text = report(LINE + "stop: y > 5.005\n" + data("y", [(i / 20, 1) for i in range(200)]))
    assert "over 101 points" in text and "no value at 99 of the 200 points" in text
    assert re.search(r"first 120 of 200 points", text)
    assert "sum of squares" not in report(LINE)
