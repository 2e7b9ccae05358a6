"""Levels that the true solution rests on or only touches, and one that a table steps over."""
import math

import pytest

from program import rows, run

COUNTED = "z' = 0; z(0) = 0\n"
FRICTION = "v' = -2sign(v); v(0) = 4; until: 5\n"
# Comes down to 20 at t = 10 ln 1.5, where the heater holds it.
THERMOSTAT = "T' = if(T < 20, P, 0) - 0.1T; T(0) = 30; P = 5; until: 10\n"
SPRING = "x'' = -x; x(0) = 0, x'(0) = 1\n"


def true_end(text):
    return rows("compare", "--last", text=COUNTED + text)[-1]["z@ref"]


def verdict(text):
    result = run("compare", "--last", text=text)
    return " ".join((result.stdout + result.stderr).split())


@pytest.mark.parametrize("text, total", [
    (FRICTION + "when v == 0: z = z + t", 2),
    (FRICTION + "when v <= 0: z = z + t", 2),
    (FRICTION + "when sign(v) == 0: z = z + t", 2),
    (FRICTION + "when v < 0: z = z + t", 0),
    (FRICTION + "when v == 0: z = z + t, v = 4", 2 + 4),
    (FRICTION + "when v == 0: z = z + t\nat 3: v = -2", 2 + 4),
    (THERMOSTAT + "when T == 20: z = z + t", 10 * math.log(1.5)),
    (THERMOSTAT + "when T < 20: z = z + t", 0),
    (THERMOSTAT + "when T < 20: z = z + t\nat 7: P = 0", 7),
    ("v' = t - 2sign(v); v(0) = 1.5; until: 5\nwhen v == 0: z = z + t", 1),
    ("v' = t - 2sign(v); v(0) = 1.5; until: 5\nwhen v > 0: z = z + t", 2),
])
def test_a_sliding_solution_is_on_its_level(text, total):
    assert true_end(text) == pytest.approx(total, abs=1e-6)


def test_friction_reaches_a_stop_at_rest_but_none_beyond():
    assert "true solution does at t = 2" in verdict(FRICTION + "stop: v == 0; step: 0.3")
    assert "which the true solution does not" in verdict(FRICTION + "stop: v < 0; step: 0.3")


@pytest.mark.parametrize("text, times", [
    ("when sin(t) == 1: z = z + 1; until: 10", 2),
    ("when sin(t) >= 1: z = z + 1; until: 10", 2),
    ("when sin(t) > 1: z = z + 1; until: 10", 0),
    ("when sin(t) >= 1.000000001: z = z + 1; until: 10", 0),
    ("when cos(t) == -1: z = z + 1; until: 2000", 318),
    ("when (t - 2)^2 <= 0: z = z + 1; until: 10", 1),
    (SPRING + "when x == 1: z = z + 1; until: 10", 2),
    (SPRING + "when x <= -1: z = z + 1; until: 300", 47),
    (SPRING + "when x > 1: z = z + 1; until: 10", 0),
    (SPRING + "when x == 1.000001: z = z + 1; until: 10", 0),
    (SPRING + "when x == 0.999999: z = z + 1; until: 10", 4),
    (SPRING + "when x == 1: z = z + 1\nwhen x >= 1: z = z + 1; until: 10", 4),
    (SPRING + "when x == 1: z = z + 1\nwhen x' < 0: z = z + 1; until: 10", 4),
    (SPRING + "when x == 1: z = z + 1, x = 0, x' = 1; until: 10", 6),
    ("y' = sin(t); y(0) = 0; when y == 0: z = z + 1; until: 20", 3),
    ("y' = -30sin(t) y; y(0) = 1; when y <= 0: z = z + 1; until: 10", 0),
])
def test_a_touch_sets_an_event_off_once(text, times):
    assert true_end(text) == times


def test_a_touch_acts_at_the_turn():
    assert true_end(SPRING + "when x == 1: z = t; until: 3") == pytest.approx(math.pi / 2, abs=1e-9)


def test_the_verdict_tells_of_a_stop_that_is_stepped_over():
    text = verdict("T' = -0.1(T - 20); T(0) = 90; stop: T == 40; step: 1")
    assert "steps over T == 40, and so never stops; the true solution stops at t = 12.53" in text
