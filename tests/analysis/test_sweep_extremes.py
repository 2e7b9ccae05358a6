"""A sweep's stops and extremes, against closed forms and SciPy."""
import math
import re

import openpyxl
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import minimize_scalar

from program import rows, run

ANGLES = ["projectile", "--vary=angle=20:70:11"]


def notes(formula, values, *more):
    return run("sweep", f"--vary=k={values}", *more,
               text=f"y' = 0; y(0) = 1; k = 1; j = 0; until: 1\nz = t*({formula})").stderr


def true_range(angle):
    def rates(t, s):
        drag = 0.02 * math.hypot(s[2], s[3])
        return [s[2], s[3], -drag * s[2], -9.8 - drag * s[3]]

    def ground(t, s):
        return s[1]
    ground.terminal, ground.direction = True, -1
    start = [0, 0, 30 * math.cos(math.radians(angle)), 30 * math.sin(math.radians(angle))]
    return solve_ivp(rates, (0, 9), start, events=ground, rtol=1e-11, atol=1e-11).y[0][-1]


@pytest.mark.parametrize("values", ["0:4:7", "4:0:7", "3,0.5,4,0.5,2", "0.9,3", "0.01:100:6:log"])
def test_a_peak_is_refined_however_the_values_come(values):
    assert "z is largest at k = 1, where it is 0.367879441\n" in notes("k*exp(-k)", values)


@pytest.mark.parametrize("formula, values, note", [
    ("k*(3 - k)", "0:3:4", "largest at k = 1.5, where it is 2.25"),
    ("abs(k - 2.2)", "0:4:7", "smallest at k = 2.2, where it is 0"),
    ("k^2 + 1", "-1:2:5", "smallest at k = 0, where it is 1"),
    ("min(k, 2)", "0:4:5", "largest from k = 2 to 4, where it is 2"),
    ("k", "1,2", "at k = 2, an end of the range, z is largest"),
    ("1/(k - 1.3)", "0:4:5", "largest at k = 2, of the values swept; near there it seems"),
    ("max(1 - (k - 1)^2, 2 - 5(k - 4.5)^2)", "0:6:7", "largest at k = 4.5, where it is 2")])
def test_each_kind_of_extreme(formula, values, note):
    assert note in notes(formula, values)


@pytest.mark.parametrize("formula", ["3", "sin(k)^2 + cos(k)^2", "(k/7 + 1/3) - k/7 - 1/3"])
def test_a_constant_has_none(formula):
    assert not re.search("largest|smallest", notes(formula, "0:4:30"))


@pytest.mark.parametrize("step", [0.4, 0.2, 0.1, 0.03, 0.01, 0.002])
def test_the_best_angle_is_within_what_is_claimed(step):
    best = minimize_scalar(lambda a: -true_range(a), bounds=(30, 45), method="bounded")
    said = run("sweep", *ANGLES, "--method=rk4", f"--step={step}").stderr
    angle, error, far = map(float, re.search(
        r"x is largest at angle = (\S+) \(give or take (\S+)\), where it is (\S+)", said).groups())
    assert abs(angle - best.x) <= error < 40 * step + 0.05
    assert far == pytest.approx(-best.fun, abs=10 * step ** 2 + 1e-4)
    assert not re.search(r"\by\b(?!')", said) and len(said.splitlines()) <= 4


@pytest.mark.parametrize("count", [3, 12])
def test_a_grid_names_its_best_row_and_refines_its_line(count):
    said = run("sweep", f"--vary=j=1:2:{count}", "--vary=k=0:3:3",
               text="y' = j*k*exp(-k); y(0) = 0; k = 1; j = 0; until: 1").stderr
    assert "with j = 2: y is largest at k = 1, where it is 0.735758882" in said
    assert "of all the rows, y is largest at j = 2, k = 1.5 (0.66939048)" in said
    assert len(said.splitlines()) <= 4


def test_the_crossing_and_a_run_that_never_stops():
    text = "y' = 2; y(0) = 0; level = 1; step: 1; until: 4; stop: y > level"
    assert rows("sweep", "--vary=level=3,5,9", text=text) == [
        {"level": 3, "y": 3, "t": 1.5}, {"level": 5, "y": 5, "t": 2.5},
        {"level": 9, "y": 8, "t": None}]
    said = run("sweep", "--vary=level=3,5,9", text=text).stderr
    assert "with level = 9: the run reaches its end time without stopping" in said
    assert "y is largest at level = 5, of the values swept" in said


def test_a_parameter_that_an_event_changes_or_times():
    text = "y' = b; y(0) = 0; b = 1; c = 1; step: 1; until: 4\nat c: b = 2b"
    assert run("sweep", "--vary=b=3", "--vary=c=1,2", "--format=csv", text=text).stdout.split() == \
        ["b,c,y,b@end", "3,1,21,6", "3,2,18,6"]


def test_the_workbook_has_the_time_and_the_notes():
    run("sweep", *ANGLES, "-o", "s.xlsx")
    sheet = openpyxl.load_workbook("s.xlsx")["Sweep"]
    cells = [cell for row in sheet.iter_rows(values_only=True) for cell in row]
    assert "t" in cells and any("x is largest at angle = 39" in str(cell) for cell in cells)
    assert len(sheet._charts) == 5  # none for the height, which is zero
