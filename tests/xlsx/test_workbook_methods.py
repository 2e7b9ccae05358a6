"""Every method, event and stop is live in a workbook: recalculated, it equals the table, also
after an input is changed."""
import math
import re
from pathlib import Path

import pytest

from program import run, table
from spreadsheets import (assert_same_table, cells_in, export, formulas, gnumeric, libreoffice,
                          parts, table_in, tamper, text_in, values)

SPRING = "x'' = -k*x; k = 4; x(0) = 1, x'(0) = 0; step: 0.1; until: 5.05\n"
FOXES = "R' = k*R - 0.001R*F; F' = 0.001R*F - 0.5F; k = 0.2; R(0) = 100, F(0) = 1000; until: 5\n"
STIFF = "y' = -k*(y - cos(t)); k = 50; y(0) = 0; step: 0.1; until: 2.03\n"
SIR = """S' = -flow; I' = flow - k*I; R' = k*I; flow = 0.0003S*I/(1 + R/900); k = 0.1
S(0) = 990, I(0) = 10, R(0) = 0; step: 0.5; until: 30
"""
BALL = """y' = v; v' = -k; k = 9.8; y(0) = 10, v(0) = 0; step: 0.04; until: 6
when y < 0: y = 0, v = -0.8v
"""
DOSES = "Q' = -0.03Q; k = 120; Q(0) = 0; step: 0.1; until: 34; every 8 from 0: Q = Q + k\n"
LOCKDOWN = """S' = -k*S*I; I' = k*S*I - 0.1I; k = 0.0003; S(0) = 990, I(0) = 10
at 10: k = 0.0002
at 20: S = 0.5S
when share > 0.05: k = 0.9k, I = 0.5I
share = I/(S + I); step: 0.25; until: 40
"""
THROW = "x' = 3; y'' = -k; k = 9.8; x(0) = 0, y(0) = 0, y'(0) = 20; step: 0.1; stop: y < 0\n"
FUNCTIONS = ["sin(y) + cos(y) + tan(y) + sec(y) + csc(y) + cot(y)",
             "asin(y) + 2acos(y) + atan(y) + sinh(y) + cosh(y) + tanh(y) + sech(y)",
             "asinh(y) + acosh(1 + y) + atanh(y) + exp(y) + ln(y) + log10(y) + log2(y)",
             "sqrt(y) + cbrt(y) + abs(-y) + erf(y) + 2erfc(y) + atan2(y, 1 + y^2) + y^y",
             "mod(7y, 1 + y) + min(y, 3, 2y) + max(y^2, 0, -y) + if(y > 0, y^3, 0)/(1 + y)"]
METHODS = ["euler-cromer", "verlet", "ralston", "two-step-midpoint", "backward-euler", "trapezoid"]


def by(method, text):
    return f"{text}method: {method}\n"


def sheets(paths, index=1):
    """The cells of that sheet of each workbook, from LibreOffice and from Gnumeric."""
    for path, converted in zip(paths, libreoffice(*paths)):
        yield cells_in(converted, index), gnumeric(path, index)


def check_live(jobs):
    """Each job is a model, the inputs to change, and the model that this should amount to."""
    paths = []
    for i, (text, inputs, _) in enumerate(jobs):
        notes = run("export", "-o", f"m{i}.xlsx", text=text).stderr
        assert "constants" not in notes and "spreadsheet" not in notes, text
        assert_same_table(table_in(cells_in(f"m{i}.xlsx", 1)), numbers(text))
        paths.append(tamper(Path(f"m{i}.xlsx"), inputs))
    for (_, _, changed), both in zip(jobs, sheets(paths)):
        print(changed)
        expected = numbers(changed)
        for cells in both:
            assert_same_table(table_in(cells), expected, 1e-8)
            assert "NOT converged" not in text_in(cells)


def numbers(text):
    return [{name: cell for name, cell in row.items() if name != "event"}
            for row in table(text=text)]


def with_k(text, value):
    """The job of changing the parameter k."""
    return text, {"k": value}, re.sub(r"; k = [\d.]+", f"; k = {value}", text, count=1)


def test_every_method_follows_a_changed_parameter():
    jobs = [with_k(by(method, SPRING), 3) for method in METHODS]
    jobs += [with_k(by(method, FOXES), 0.25) for method in METHODS if method != "verlet"]
    for method in "backward-euler", "trapezoid":
        jobs += [with_k(by(method, STIFF), 5000), with_k(by(method, SIR), 0.2)]
    jobs.append(with_k("y' = -k*y; change = y' * 0.5; k = 2; g = k*cos(t); y(1) = g; until: 3", 1))
    check_live(jobs)


def test_events_follow_their_inputs():
    jobs = [with_k(by(method, BALL), 7) for method in ["euler", "rk4"] + METHODS]
    jobs += [with_k(by(method, LOCKDOWN), 0.0004) for method in ("euler", "heun", "trapezoid")]
    jobs += [
        with_k(DOSES, 50),
        (DOSES, {"period_1": 6.5, "first_1": 2}, DOSES.replace("8 from 0", "6.5 from 2")),
        (DOSES, {"dt": 0.05}, DOSES.replace("0.1; until: 34", "0.05; until: 17")),
        (LOCKDOWN, {"time_1": 0, "time_2": 7.01},
         LOCKDOWN.replace("at 10", "at 0").replace("at 20", "at 7.01"))]
    own = "y' = -k*y; k = 1; y(1) = 1; until: 3\n[A]\nevery 0.3: y = y + 1\n[B]\nat 2: k = 0\n"
    drawn = "y' = -k*y; y(0) = uniform(1, 2); until: 3\n[A]\nat 1: y = 2\nk = uniform(1, 2)\n"
    jobs += [(text, {}, text) for text in (own, drawn, by("rk45", DOSES), by("rk45", BALL))]
    check_live(jobs)


def test_formulas_read_as_a_person_writes_them():
    def second_step(method, name):
        rows = table_in(formulas(export(f"{method}.xlsx", text=by(method, SPRING))).worksheets[1])
        return int(rows[1]["n"][2:-2]), rows[1][name], rows[2][name]
    top, first, _ = second_step("euler-cromer", "x")
    assert first == f"=C{top}+dt*D{top + 1}"
    top, first, usual = second_step("two-step-midpoint", "x")
    assert (first, usual) == (f"=C{top}+dt*D{top}", f"=C{top}+2*dt*D{top + 1}")


@pytest.mark.parametrize("rate", FUNCTIONS)
def test_newtons_columns_have_the_true_slope(rate):
    def rate_at(y):
        return table(text=f"y' = {rate}; y(0) = {y}; step: 1e-9; until: 1e-9")[0]["y'"]
    text = by("backward-euler", f"y' = {rate}; y(0) = 0.5; step: 0.001; until: 0.002\n")
    slope = table_in(cells_in(export("m.xlsx", text=text), 1))[0]["y slope 0"]
    assert (1 - slope) / 0.001 == pytest.approx((rate_at(0.5001) - rate_at(0.4999)) / 2e-4, 1e-5)


def test_a_step_that_newton_does_not_solve_is_flagged():
    # y = 1 + 0.1 k y^2 has no solution for k = 3.
    text = by("backward-euler", "y' = k*y^2; k = 0.1; y(0) = 1; step: 0.1; until: 1\n")
    path = export("m.xlsx", text=text)
    assert "has converged in every step" in text_in(cells_in(path, 1))
    for cells in next(sheets([tamper(path, {"k": 3})])):
        assert "NOT converged" in text_in(cells)
        assert table_in(cells)[0]["converged"] == 0


@pytest.mark.parametrize("text, reason", [
    ("x'' = -x; y'' = -y; x(0) = 1, x'(0) = 0, y(0) = 0, y'(0) = 1; until: 1\n", "three variables"),
    ("y' = -sqrt(y); y(0) = 1; step: 5; until: 10\n", "plain rounds"),
    ("y' = -gamma(y); y(0) = 2; step: 0.1; until: 0.5\n", "derivatives")])
def test_what_newtons_columns_cannot_do_is_labelled_constants(text, reason):
    text = by("backward-euler", text)
    notes = run("export", "-o", "m.xlsx", text=text).stderr
    sheet = formulas("m.xlsx").worksheets[1]
    for said in notes, text_in(sheet):
        assert "holds constants" in said and reason in said
    assert_same_table(table_in(sheet), numbers(text))


def stop_of(cells):
    top = next(i for i, row in enumerate(cells) if row and row[0] == "stop row")
    return dict(zip(cells[top], cells[top + 1]))


def test_a_stop_moves_and_says_when_it_has_left_the_sheet():
    paths = [tamper(export(f"m{k}.xlsx", text=THROW), {"k": k}) for k in (9.8, 15, 5)]
    same, sooner, later = sheets(paths)
    for k, both in (9.8, same), (15, sooner):
        heights = [2 * n - k * 0.01 * n * (n - 1) / 2 for n in range(50)]
        row = next(n for n, y in enumerate(heights) if y < 0)
        time = 0.1 * (row - 1 + heights[row - 1] / (heights[row - 1] - heights[row]))
        for cells in both:
            stop = stop_of(cells)
            assert len(table_in(cells)) == 43 and f"first met in row {row}." in text_in(cells)
            assert [stop["stop row"], stop["t at stop"], stop["x at stop"], stop["y at stop"]] == (
                pytest.approx([row, time, 3 * time, 0], abs=1e-9))
    for cells in later:
        assert "not within this sheet's rows" in text_in(cells)
    assert "$A" in parts(paths[0])["xl/worksheets/sheet2.xml"].split("<conditionalFormatting")[-1]
    _, sooner, later = sheets(paths, 2)
    for cells in sooner:
        assert next(row for row in cells if row[1:2] == ["x"])[3:6] == pytest.approx([8.4, 0, 8.4])
    for cells in later:
        assert "not within this sheet's rows" in text_in(cells)


def test_stops_of_other_kinds():
    cooling = "T' = -k*(T - 20); k = 0.1; T(0) = 90; step: 0.3; stop: T <= 40\n"
    texts = [by("trapezoid", cooling), by("rk45", cooling), cooling + "until: 100\n",
             cooling + "until: 1\n", cooling + "at 3: T = 30\n",
             cooling.replace("T <= 40", "T^2 <= 1600"), cooling.replace("T <= 40", "T' > -2")]
    check_live([(text, {}, text) for text in texts])
    found = [stop_of(cells_in(f"m{i}.xlsx", 1)) for i in range(len(texts))]
    assert found[0]["t at stop"] == pytest.approx(10 * math.log(3.5), abs=0.01)
    assert found[3]["stop row"] == "none"
    assert (found[4]["t at stop"], found[4]["T at stop"]) == (3, 30)
    assert found[5]["T there"] == pytest.approx(20 + 70 * 0.97 ** 42)


@pytest.mark.parametrize("text", [THROW, BALL, LOCKDOWN])
def test_compared_runs_with_events_or_stops(text):
    path = export("m.xlsx", "--methods", "euler,rk4,trapezoid", "--steps", "0.2,0.1", text=text)
    book = values(path)
    cached = list(book["Compare"].values)
    for cells in next(sheets([tamper(path)], book.sheetnames.index("Compare"))):
        assert "match the present inputs" in text_in(cells)
        for found, expected in zip(cells, cached):
            for cell, value in zip(found, expected):
                if isinstance(value, (int, float)):
                    assert cell == pytest.approx(value, rel=1e-7, abs=1e-8)


def test_rk45_with_cascades_and_equalities():
    start = "x' = -k*x; k = 1; x(0) = 1; z' = 0; z(0) = 0; f = 0; until: 5\n"
    texts = [by("rk45", start + events) for events in (
        "when f > 0: f = 0, z = z + 1\nwhen x > 1: f = 1\nevery 2: x = x + 1.05\n",
        "when x == 0.5: x = 1, z = z + 1\nwhen t == 0.7: f = 1\n", "stop: x == 0.25\n",
        "when f == 1: f = 0\nwhen z >= 1 and f == 0: z = z - 1, x = x + 1, f = 1\nat 1: z = 6\n")]
    check_live([(text, {}, text) for text in texts])
