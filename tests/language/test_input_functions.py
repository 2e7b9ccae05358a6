"""Data for a name that the model does not define: straight lines between the points."""
import json
import math
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

from program import METHODS, last, refusal, rows, run, table
from spreadsheets import (assert_same_table, cells_in, export, formulas, gnumeric, libreoffice,
                          sheet_names, table_in, tamper, text_in)

FLOW = [(0, 1), (1, 3), (2, 0), (3.5, 0.7)]
DRAG = [(0, 0), (5, 2), (8, 7), (20, 31)]


def data(name, points):
    return f"data {name}: " + ", ".join(f"({t}, {v})" for t, v in points) + "\n"


def line_at(points, x):
    points = [(Fraction(str(t)), Fraction(str(v))) for t, v in points]
    if x <= points[0][0]:
        return points[0][1]
    for (p, a), (q, b) in zip(points, points[1:]):
        if x <= q:
            return a + (b - a) * (x - p) / (q - p)
    return points[-1][1]


def area(points):
    return math.fsum((q - p) * (a + b) / 2 for (p, a), (q, b) in zip(points, points[1:]))


def true_end(text):
    return rows("compare", text=text)[-1]["y@ref"]


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize("rate, exact", [
    ("f - y", lambda f, t, y: f(t) - y),
    ("f(t) - y", lambda f, t, y: f(t) - y),
    ("2f y/9", lambda f, t, y: 2 * f(t) * y / 9),
    ("f^2", lambda f, t, y: f(t) ** 2),
    ("f(t - 1)", lambda f, t, y: f(t - 1)),
    ("f(y)", lambda f, t, y: f(y)),
    ("f(f(t))", lambda f, t, y: f(f(t))),
    ("f(mod(t, 2))", lambda f, t, y: f(t % 2)),
    ("g(t); g(u) = f(u/2) + f(1.5)", lambda f, t, y: f(t / 2) + f(Fraction(3, 2))),
    ("k y; k = f(3)", lambda f, t, y: f(3) * y),
])
def test_euler_steps_by_the_lines(rate, exact):
    found = table(text=f"y' = {rate}\ny(0) = 0.5; step: 0.25; until: 5\n" + data("f", FLOW))
    y = Fraction(1, 2)
    assert len(found) == 21
    for n, row in enumerate(found):
        assert row["y"] == pytest.approx(float(y), rel=1e-13)
        y += exact(lambda x: line_at(FLOW, x), Fraction(n, 4), y) / 4


def test_a_function_of_time_is_a_column_with_each_point_to_the_bit():
    points = [(n / 10, math.sin(n) / 3) for n in range(40)]
    found = table(text="dy/dx = f(x); y(0) = 0\n" + data("f", points))
    assert [(row["x"], row["f"]) for row in found] == points


@pytest.mark.parametrize("rate, is_column", [("f(t - 1)", True), ("f(y)", False),
                                             ("f(t/60)", False)])
def test_only_a_table_against_time_is_a_column_and_ends_the_run(rate, is_column):
    row = last(text=f"y' = {rate}; y(0) = 0\n" + data("f", FLOW))
    assert ("f" in row, row["t"]) == (is_column, 3.5 if is_column else 10)


@pytest.mark.parametrize("more, end", [("until: 2", 2), ("steps: 4", 0.4), ("stop: y > 1", 0.7),
                                       ("data y: (1, 2), (1.5, 3)", 1.5), ("step: -0.1", None)])
def test_any_other_end_comes_before_the_last_point(more, end):
    start = 3 if end is None else 0
    assert last(text=f"y' = f; y({start}) = 0\n{more}\n" + data("f", FLOW))["t"] == (end or 0)


def test_a_head_names_what_the_bare_name_is_read_at():
    bare = table(text="v' = 10 - D; v(0) = 0\n" + data("D(v)", DRAG))
    assert bare == table(text="v' = 10 - D(v); v(0) = 0\n" + data("D", DRAG))


@pytest.mark.parametrize("head, start, time, name", [
    ("y'", "y(1) = 15", "t", "y"), ("dy/dx", "y = 15 when x = 1", "x", "y"),
    ("f'(x)", "f(1) = 15", "x", "f"), ("y′", "t0 = 1; y0 = 15", "t", "y")])
def test_a_table_of_slopes_is_the_equation(head, start, time, name):
    text = f"data {head}: (1, 8), (1.1, 10), (1.2, 12)\n(1.3, 13), (1.4, 14.5)\n{start}\nsteps: 2\n"
    row = last("--until", 1.4, text=text)
    assert (row[time], row[name]) == (1.4, pytest.approx(15 + 0.2 * 8 + 0.2 * 12, rel=1e-15))


def test_a_table_of_accelerations_leaves_the_speed_to_be_observed():
    text = "data y'': (0, 0), (2, 12)\ndata y': (2, 12)\ny(0) = 0; y'(0) = 0\nmethod: rk4\n"
    row = last(text=text)
    assert (row["y"], row["y'"]) == (pytest.approx(8), pytest.approx(12))


def test_points_may_be_unsorted_and_repeated():
    text = "y' = f; y(0) = 0\n"
    assert table(text=text + data("f", FLOW[::-1]) + data("f", FLOW[1:3])) == table(
        text=text + data("f", FLOW))


@pytest.mark.parametrize("model, note", [
    ("y' = f", None),
    ("y' = f(t + 0.1); until: 3.4", None),
    ("y' = f; method: rk4", None),
    ("y' = if(y < 3, f(y), 1)", None),
    ("y' = f; until: 4", "end at 3.5, and keeps its last value there, 0.7 (first in the row at "
                         "t = 3.6)"),
    ("y' = f(t - 1)", "begin at 0, and keeps its first value there, 1 (first in the row at t = 0)"),
    ("y' = 1 + 0f(y); step: 1/1024; until: 4", "(first in the row at t = 3.500977)"),
    ("y' = k; k = f(9)", "end at 3.5"),
])
def test_a_note_comes_only_when_the_run_goes_outside(model, note):
    said = run("table", "--last", text=f"{model}\ny(0) = 0\n" + data("f", FLOW)).stderr
    assert note in said if note else said == ""


SPIKE = [(0, 0), (7.3, 0), (7.3001, 10000), (7.3002, 0), (10, 0)]


def test_a_narrow_spike_in_time_is_not_missed():
    text = "y' = f; y(0) = 0; step: 1\n" + data("f", SPIKE)
    assert true_end(text) == pytest.approx(1, rel=1e-9)
    found = table("--method", "rk45", text=text)
    assert found[-1]["y"] == pytest.approx(1, rel=1e-7)
    for time, _ in SPIKE:
        assert min(abs(row["t"] - time) for row in found) < 1e-10
    backwards = "y' = f; y(10) = 0; until: 0; step: 1\n" + data("f", SPIKE)
    assert true_end(backwards) == pytest.approx(-1, rel=1e-9)


def test_a_narrow_spike_in_a_variable_is_not_missed():
    text = "y' = f(x); x' = 1; x(0) = 0; y(0) = 0; until: 10; step: 1\n" + data("f", SPIKE)
    assert true_end(text) == pytest.approx(1, rel=1e-9)
    assert last("--method", "rk45", text=text)["y"] == pytest.approx(1, rel=1e-3)


def test_the_true_speed_under_a_drag_table():
    # On each line the speed closes in on where that line would give a drag of 10.
    time = -math.log(1 - 5 / 25) / 0.4 - 0.6 * math.log(3 / 8)
    text = "y' = 10 - D(y); y(0) = 0; until: 2\n" + data("D", DRAG)
    assert true_end(text) == pytest.approx(9.5 - 1.5 * math.exp(-2 * (2 - time)), rel=1e-11)
    (rest,) = json.loads(run("analyze", "--format", "json", text=text).stdout)["equilibria"]
    assert rest["state"]["y"] == pytest.approx(9.5)


@pytest.mark.parametrize("spring", [[(-1, -1), (1, 1)], [(-1, -1), (0, 0), (1, 1)]])
def test_a_line_through_zero_is_no_corner(spring):
    text = "y' = -F(y); y(0) = -0.5; until: 60\n" + data("F", spring)
    assert "y = 0: stable" in run("analyze", text=text).stdout
    assert true_end(text) == pytest.approx(-0.5 * math.exp(-60), rel=1e-9, abs=0)


def test_a_function_of_time_leaves_no_equilibria_to_list():
    text = "y' = f - y; y(0) = 0\n" + data("f", FLOW)
    assert not json.loads(run("analyze", "--format", "json", text=text).stdout).get("equilibria")


def test_ten_thousand_points():
    points = [(n / 100, round(math.sin(n * n), 3) + 2) for n in range(10001)]
    text = "y' = f; y(0) = 0; step: 0.01\n" + data("f", points)
    assert last("--method", "trapezoid", text=text)["y"] == pytest.approx(area(points), rel=1e-12)
    assert true_end(text) == pytest.approx(area(points), rel=1e-11)


def test_an_implicit_step_is_solved_across_the_corners():
    found = table(text="y' = 10 - D(y); y(0) = 0; step: 0.7; steps: 5; method: backward-euler\n"
                  + data("D", DRAG))
    for before, row in zip(found, found[1:]):
        drag = float(line_at(DRAG, Fraction(row["y"])))
        assert row["y"] == pytest.approx(before["y"] + 0.7 * (10 - drag), rel=1e-13)


@pytest.mark.parametrize("text, said", [
    ("y' = f\ndata f: (0, 1), (1, 2), (1, 4)", "cannot be both 2 and 4 at 1"),
    ("y' = f\ndata f:", "this has no points"),
    ("y' = f\ndata f: (0, -1e308), (1, 1e308)", "too long or too steep"),
    ("y' = f'\ndata f: (0, 1), (1, 2)", "whose slope jumps"),
    ("y' = f(t, y)\ndata f: (0, 1), (1, 2)", "f takes"),
    ("y' = f\ndata f(t, y): (0, 1), (1, 2)", "a function of one argument"),
    ("y' = 1\ndata Y: (0, 1)", "did you mean 'y'?"),
    ("y' = 1\nlabel y: Rabbits\ndata rabits: (0, 1)", "'y', which is labelled Rabbits"),
    ("y' = 1\ndata weight: (0, 1)", "no formula uses it; for observations, name a variable"),
    ("y' = k; k = 1\ndata k: (0, 1)", "k is a constant"),
    ("y' = f(t); f(t) = t\ndata f: (0, 1)", "f is a function"),
    ("y' = 1\ndata t: (0, 1)", "t is the time"),
    ("y' = 1\ndata y': (0, 1)", "y has an equation already"),
    ("y' = 1\ndata y'': (0, 1)", "y has an equation already"),
    ("y' = 1\ndata z': (0, 1)", "z has no starting value"),
    ("y' = f\n[A]\ndata f: (0, 1)", "above the first [case]"),
    ("y' = f\ndata f: (0, 1)\n[A]\ndata f: (0, 2)", "above the first [case]"),
    ("data y': (0, 1)\n[A]\ndata y': (0, 2)", "above the first [case]"),
    ("y' = f\ndata f: (0, 1)\nat 1: f = 2", "f is neither"),
])
def test_refusals(text, said):
    assert said in refusal("table", text=f"y(0) = 0\n{text}\n")


@pytest.mark.parametrize("head, rate, warns", [
    ("r", "r(1 - y/9)y", True), ("r(t)", "r(1 - y/9)y", True), ("r(u)", "r(1 - y/9)y", False),
    ("r", "r*(1 - y/9)y", False), ("r", "r(y/9)", False), ("r", "r(t + 0.1)", False)])
def test_a_call_that_looks_like_a_product_is_warned_of(head, rate, warns):
    said = run("table", text=f"y' = {rate}; y(0) = 1; until: 1\n" + data(head, FLOW)).stderr
    assert "for a product write r*(1 - y/9)" in said if warns else said == ""


def test_an_option_cannot_give_an_input_one_value():
    text = "y' = f; y(0) = 0\n" + data("f", FLOW)
    assert "f is given by data" in refusal("table", "--set", "f=2", text=text)


TANK = "y' = q_in - D(y); y(0) = 6; step: 0.25\n" + data("q_in", FLOW) + data("D", DRAG)


def test_the_working_shows_the_interpolation():
    said = words(run("table", "--working", 1, text=TANK).stdout)
    assert "D(y) is given by straight lines through (0, 0), (5, 2), (8, 7), (20, 31)" in said
    assert "= 1 − (2 + (7 − 2) × (6 − 5) / (8 − 5)) = −2.6667" in said
    assert "= 1 + (3 − 1) × (0.25 − 0) / (1 − 0) = 1.5" in said


def test_the_working_compiles_in_latex():
    body = run("table", "--working", 1, "--format", "latex", text=TANK).stdout
    assert "q_in" not in body and "\\frac" in body
    Path("a.tex").write_text(r"\documentclass{article}\begin{document}" + body + r"\end{document}")
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], check=True, capture_output=True)


def test_the_formula_bar_shows_the_interpolation_and_the_points_can_be_edited(start):
    terminal = start("-e", TANK)
    terminal.press("Right").sees("D(6) = 2 + (7 − 2) × (6 − 5) / (8 − 5) = 3.6667")
    terminal.press("Right").sees("q_in(0) = 1, a point of its data")
    terminal.press("Down").sees("q_in(0.25) = 1 + (3 − 1) × (0.25 − 0) / (1 − 0) = 1.5")
    terminal.press("Enter").sees("data q_in:")
    terminal.press("C-u").enter("(0, 4), (1, 8)")
    terminal.sees("t 0 to 1", "5.0000")


FALL = ("x'' = f(t - 0.5) + f - D(x'); x(0) = 0; x'(0) = -1; step: 0.25; until: 6\n"
        + data("f", [(t, 4 * v + 1 / 3) for t, v in FLOW]) + data("D", DRAG[:3]))


def test_every_method_recalculates_to_its_table():
    paths = [tamper(export(f"{method}.xlsx", "--method", method, text=FALL)) for method in METHODS]
    for method, path, recalculated in zip(METHODS, paths, libreoffice(*paths)):
        expected = table("--method", method, text=FALL)
        index = sheet_names(path).index("Case 1")
        assert "holds constants" not in text_in(formulas(path)["Case 1"]), method
        assert_same_table(table_in(cells_in(recalculated, "Case 1")), expected)
        assert_same_table(table_in(gnumeric(path, index)), expected)


@pytest.mark.parametrize("method", ["euler", "backward-euler"])
def test_a_changed_point_moves_the_table_and_comes_back_in_the_model(method):
    model = f"y' = f - D(y); y(0) = 4; step: 0.25; method: {method}\n"
    split = data("f", FLOW[:2]) + "  (2, 0),  # noon\n" + data("f", FLOW[3:])
    path = export("tank.xlsx", text=model + split + data("D", DRAG))
    assert run("show", path).stdout == model + split + data("D", DRAG)
    checked = run("check", path)
    assert "The table is correct" in checked.stdout and checked.stderr == ""
    changed = tamper(path, cells={("Data", "B9"): 9, ("Data", "A18"): 4.5})
    expected = table(text=model + data("f", [FLOW[0], (1, 9), *FLOW[2:]])
                     + data("D", [DRAG[0], (4.5, 2), *DRAG[2:]]))
    (recalculated,) = libreoffice(changed)
    assert_same_table(table_in(cells_in(recalculated, "Case 1")), expected)
    assert_same_table(table(recalculated), expected)


def test_a_changed_point_voids_the_comparison():
    path = export("tank.xlsx", "--steps", "0.25,0.125", text=FALL)
    same = tamper(path, charts=True)
    index = sheet_names(path).index("Compare")
    assert "match the present inputs" in str(gnumeric(same, index))
    assert "match the present inputs" in text_in(cells_in(libreoffice(same)[0], "Compare"))
    (changed,) = libreoffice(tamper(path, cells={("Data", "B18"): -2}, charts=True))
    assert "no longer apply" in text_in(cells_in(changed, "Compare"))
