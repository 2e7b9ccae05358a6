"""`compare --tolerance` finds the largest step that is good enough, or says why it has none."""
import math
import re

import pytest

from program import refusal, rows, run

TANK = "h' = -0.5sqrt(h); h(0) = 4; step: 0.1; until: 8"
KEPLER = ("x'' = -x/(x^2+y^2)^1.5; y'' = -y/(x^2+y^2)^1.5; x(0) = 0.1; y(0) = 0; x'(0) = 0;"
          "y'(0) = sqrt(19); step: 0.01; until: 2pi")
GROWTH = "y' = y; y(0) = 1; step: 0.1; until: 1"


def refused(tolerance, *arguments, text):
    done = run("compare", "--tolerance", tolerance, *arguments, status=1, text=text)
    assert not done.stdout
    return done.stderr


@pytest.mark.parametrize("case, tolerance, step", [(1, "1%", 0.0002), (2, "0.01", 0.001)])
def test_tolerance(case, tolerance, step):
    found = rows("compare", "--case", case, "--tolerance", tolerance)
    assert [row["step"] for row in found] == [step] * 2


def test_a_tolerance_that_cannot_be_met():
    assert "none of the steps" in run("compare", "--tolerance", "1e-9", status=1).stderr
    assert "cannot be trusted" in run("compare", "--tolerance", "1%", status=1,
                                      text="y' = y^2; y(0) = 1").stderr
    assert "1% or 0.01" in refusal("compare", "--tolerance", "5")
    assert "two ways" in refusal("compare", "--steps", "0,5, 0,1")


@pytest.mark.parametrize("method", ["euler", "heun", "rk4"])
def test_no_step_empties_a_tank(method):
    message = refused("1%", "--method", method, text=TANK)
    assert "singular point" in message and "a negative number" in message


def test_a_tank_that_is_all_but_empty_has_a_step():
    def survives(step):
        h = 4
        for _ in range(round(7.9999 / step)):
            if h < 0:
                return False
            h -= step * 0.5 * math.sqrt(h)
        return True
    row, = rows("compare", "--tolerance", "1%", "--until", 7.9999, text=TANK)
    assert row["step"] == next(step for step in (1e-4, 5e-5, 2e-5, 1e-5) if survives(step))


def test_a_step_that_would_take_long_is_given_as_a_prediction():
    # Euler's error in e is h/2 of it.
    message = refused("1.5e-9", text=GROWTH)
    assert "A prediction, not run: Euler needs step 2e-9" in message
    assert "--summary --methods euler --steps 2e-9" in message
    assert float(re.search(r"error of about (\S+)%", message)[1]) == pytest.approx(1e-7, rel=0.05)


def test_the_steps_passed_over_are_those_that_fail():
    row, = rows("compare", "--tolerance", "2.6e-8", text=GROWTH)
    assert row["step"] == 5e-8
    assert row["max_error"] == pytest.approx(math.e * 5e-8 / 2, rel=1e-3)


def test_many_eccentric_orbits_are_beyond_euler():
    message = refused("1%", "--until", 60, text=KEPLER)
    assert "none of the steps within the limit" in message and "predicted" in message


def test_a_dose_on_a_row_is_no_error_between_rows():
    def relative_error(step):
        # The error is largest just before the last dose, and the amount just after it.
        run_amount = true_amount = 100
        for _ in range(9):
            run_amount = run_amount * (1 - step * math.log(2) / 8) ** round(8 / step) + 100
            true_amount = true_amount / 2 + 100
        return (true_amount - run_amount) / true_amount
    assert relative_error(0.5) > 0.01 > relative_error(0.2)
    row, = rows("compare", "doses", "--tolerance", "1%")
    assert row["step"] == 0.2
    assert "so it is good enough" in run("compare", "doses", "--summary").stderr
