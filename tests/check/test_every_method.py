"""check knows every method that the program lists: as exported, and from the formulas alone."""
import json

import pytest

from program import METHODS, refusal, run
from spreadsheets import export, without_text

ADAPTIVE = ["rk45"]
# No two methods take the same step on it.
COUPLED = "x' = v - x^2; v' = t^3 - sin(x) - v; x(0) = 1; v(0) = 0.5"
# Verlet needs a position, and a workbook's formulas solve an implicit step only if it is linear.
SWING = "x' = v; v' = t^3 - sin(x); x(0) = 1; v(0) = 0.5"
LINEAR = "y' = t^3 - 2*y; y(0) = 1"
MODELS = {"verlet": SWING, "backward-euler": LINEAR, "trapezoid": LINEAR}


def exported(method):
    text = f"{MODELS.get(method, COUPLED)}\nstep: 0.1, until: 1  # as typed\n"
    return export("m.xlsx", "--method", method, text=text)


def reading(path):
    """The method, the findings, and whether the model is the text that was exported."""
    (found,) = json.loads(run("check", path, "--format", "json").stdout)
    return found["method"], found["findings"], "# as typed" in run("show", path).stdout


@pytest.mark.parametrize("method", [name for name in METHODS if name not in ADAPTIVE])
def test_an_export_checks_as_its_method(method):
    path = exported(method)
    assert reading(path) == (method, [], True)
    assert reading(without_text(path)) == (method, [], False)


@pytest.mark.parametrize("method", ADAPTIVE)
def test_an_adaptive_export_is_refused_with_the_reason(method):
    assert "its method chose its own steps" in refusal("check", exported(method))
