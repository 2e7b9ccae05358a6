"""A curve that swings between the values swept is sampled again, or else not refined."""
import re

import pytest

from program import run


def notes(formula, values):
    text = f"y' = 0; y(0) = 0; z = y + {formula}; k = 1; steps: 1"
    return run("sweep", "--vary", f"k={values}", text=text).stderr


@pytest.mark.parametrize("pace", [37, 60, 95, 150, 200])
def test_the_highest_wave_is_found(pace):
    found = notes(f"10cos({pace}(k - 1.1))/(1 + 30(k - 1.1)^2)", "0.5:2:7")
    at, value = re.search(r"largest at k = ([\d.]+), where it is ([\d.]+)", found).groups()
    assert (float(at), float(value)) == pytest.approx((1.1, 10))


def test_waves_too_fast_to_follow_are_said_to_be():
    assert "of the values swept; near there it swings too fast" in notes("k*sin(1e6k^2)", "1:2:7")
