"""Periods, growth, poles and constants, against closed forms."""
import json
import math

import pytest
from scipy.special import ellipk

from program import run

TURN = 2 * math.pi
AT_REST = "; y(0) = 0; y'(0) = 0"
DUFFING = "y'' = y - y^3 - 0.3y' + {}cos(1.2t); y(0) = 1; y'(0) = 0; until: 400; method: rk4"
EPIDEMIC = ("S' = -0.3S*I; I' = 0.3S*I - 0.1I; R' = 0.1I; S(0) = 0.99; I(0) = 0.01; R(0) = 0; "
            "until: 300; ")


def series(text, name="y"):
    found = json.loads(run("analyze", "--format", "json", text=text).stdout)
    return {**found["variables"], **found["derived"]}[name]


def prose(text):
    return " ".join(run("analyze", text=text).stdout.split())


@pytest.mark.parametrize("text, period", [
    ("y' = cos(t) + 2cos(2t); y(0) = 0; until: 50", TURN),
    ("y' = 1 + 2cos(t); y(0) = 0; until: 40", TURN),
    ("y'' = -y + cos(1.1t); until: 200; method: rk4" + AT_REST, 10 * TURN),
    ("y'' = -4y - 0.3y' + cos(t); until: 200; method: rk45" + AT_REST, TURN),
    ("y' = -y + if(mod(t, 3) < 1, 1, 0); y(0) = 0; step: 0.07; until: 30", 3),
    ("y'' = -sin(y); y(0) = 3; y'(0) = 0; until: 100; method: rk4",
     4 * ellipk(math.sin(1.5) ** 2)),
    ("y'' = -y - 0.2sign(y'); y(0) = 3; y'(0) = 0; step: 0.01; until: 40", TURN),
    # At this forcing the period has doubled twice.
    (DUFFING.format(0.29), 4 * TURN / 1.2)])
def test_the_period_is_the_time_to_repeat(text, period):
    found = series(text)
    assert found["period"] == pytest.approx(period, rel=5e-3)
    assert found["reference_period"] == pytest.approx(period, rel=2e-5)


@pytest.mark.parametrize("text", [
    "y' = cos(t) + cos(sqrt(2)*t); y(0) = 0; until: 100",
    "y' = cos(t) + 0.1cos(sqrt(2)*t); y(0) = 0; until: 300",
    "y' = 2t*cos(t^2); y(0) = 0; step: 0.01; until: 10",
    "y' = y(1 - y); y(0) = 0.1; step: 2.9; until: 580",
    "x' = 10(y - x); y' = x(28 - z) - y; z' = x*y - 8z/3; x(0) = 1; y(0) = 1; z(0) = 1; "
    "step: 0.01; until: 50",
    DUFFING.format(0.5)])
def test_what_never_repeats_has_none(text):
    found = series(text)
    assert len(found["peaks"]) > 5
    assert (found["period"], found["growth"], found["reference_period"]) == (None, None, None)


@pytest.mark.parametrize("name", ["y", "y'"])
@pytest.mark.parametrize("level", [1, -1000])
def test_a_spring_that_dies_away_into_rounding(level, name):
    found = series(f"y'' = {level} - y - 0.5y'; until: 400" + AT_REST, name)
    period = TURN / math.sqrt(15 / 16)
    assert found["reference_period"] == pytest.approx(period, rel=2e-5)
    assert found["reference_growth"] == pytest.approx(math.exp(-period / 4) - 1, rel=1e-4)
    # Euler's swings lose 72.6% a cycle, so none is left in 16 digits after 29 cycles.
    assert 15 < len(found["peaks"]) < 29


def test_growth_is_that_of_the_swing():
    """Each step of Euler's multiplies the swing by |1 + 0.1i|, and turns it by atan(0.1)."""
    found = series("y'' = 100 - y; y(0) = 101; y'(0) = 0; until: 30")
    assert found["growth"] == pytest.approx(1.01 ** (math.pi / math.atan(0.1)) - 1, rel=1e-3)
    assert found["reference_growth"] == 0


def test_a_transient_that_alternates_does_not_double_the_period():
    found = series("y'' = -y - 0.2y' + cos(2t); until: 50; method: rk4" + AT_REST)
    assert [found["period"], found["reference_period"]] == pytest.approx([math.pi] * 2, rel=0.01)


def test_no_lag_between_different_periods():
    assert series("x' = cos(t); y' = cos(3t); x(0) = 0; y(0) = 0; until: 40")["lag"] is None


@pytest.mark.parametrize("formula, poles, zeros, jumps", [
    ("tan(y)", [math.pi / 2], [math.pi], []), ("1/(t - 2.04)", [2.04], [], []),
    ("1/(y - 2)", [2], [], []), ("1/(t - 2.05)^2", [2.05], [], []),
    ("sign(t - 2)", [], [], [2]), ("floor(t) - 1.5", [], [], [2]),
    ("max(t - 2.55, -1)", [], [2.55], [])])
def test_a_pole_or_a_jump_is_no_zero(formula, poles, zeros, jumps):
    found = series(f"y' = 1; y(0) = 0; q = {formula}; until: 4", "q")
    assert found["poles"] == pytest.approx(poles)
    assert found["jumps_across_zero"] == pytest.approx(jumps)
    assert [zero["t"] for zero in found["zeros"]] == pytest.approx(zeros, rel=1e-3)
    assert found["peaks"] == found["troughs"] == []


def test_a_narrow_peak_is_no_pole():
    found = series("y' = 1; y(0) = 0; q = 1/(1 + 1e4(t - 2.03)^2); until: 4", "q")
    assert (len(found["peaks"]), found["poles"]) == (1, [])


def test_a_step_across_a_pole_is_no_crossing():
    said = prose("y' = -1/y; x' = 0; y(0) = 1; x(0) = -0.01; step: 0.03; until: 1")
    assert "only by a step across a pole" in said and "passes zero" not in said


@pytest.mark.parametrize("total, value", [("S + I + R", 1), ("S + I + R - 1", 0)])
def test_a_constant_total(total, value):
    text = EPIDEMIC + f"N = {total}"
    assert f"N Constant at {value} " in prose(text)
    found = series(text, "N")
    assert found["peaks"] == found["zeros"] == []


def test_a_small_variation_is_not_a_constant():
    found = series(EPIDEMIC + "N = S + I + R + 1e-11sin(t/10)", "N")
    assert len(found["peaks"]) == 5


def test_the_sparkline_of_a_constant_is_flat(start):
    with open("total.case", "w") as file:
        file.write(EPIDEMIC + "N = S + I + R")
    start("total.case").sees("▄" * 40, "always 1")
