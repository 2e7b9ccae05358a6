"""A fit does not depend on a constant that is added to the model and to all the data."""
import json
import math

import pytest

from program import run

RISES = [0, 1.01, 1.99, 3.01, 3.99, 5]


def fit(equations, baseline, rises):
    data = ", ".join(f"({t}, {baseline + rise:.2f})" for t, rise in enumerate(rises))
    text = f"{equations}; y(0) = {baseline}\ndata y: {data}"
    return json.loads(run("fit", "--fit", "b", "--format", "json", text=text).stdout)


@pytest.mark.parametrize("baseline", [0, 10**5, 10**7, -10**8, 10**9, 10**10])
def test_a_line(baseline):
    squares = sum(t * t for t in range(6))
    slope = sum(t * rise for t, rise in enumerate(RISES)) / squares
    error = math.sqrt(sum((rise - slope * t) ** 2 for t, rise in enumerate(RISES)) / 5 / squares)
    found = fit("y' = b; b = 2", baseline, RISES)["parameters"]["b"]
    assert found["value"] == pytest.approx(slope, abs=error / 20)
    assert found["standard_error"] == pytest.approx(error, rel=0.02)


@pytest.mark.parametrize("baseline", [10**7, 10**9])
def test_a_curve(baseline):
    """The values are those of SciPy's curve_fit, for 5(1 - exp(-bt))."""
    found = fit(f"y' = b*({baseline} + 5 - y); b = 1", baseline, [0, 1.98, 3.15, 3.9, 4.31, 4.6])
    assert found["parameters"]["b"]["value"] == pytest.approx(0.500817, rel=1e-4)
    assert found["parameters"]["b"]["standard_error"] == pytest.approx(0.001848, rel=0.02)


def test_exact_data_have_no_error():
    assert fit("y' = b; b = 2", 10**7, range(6))["parameters"]["b"]["standard_error"] == 0
