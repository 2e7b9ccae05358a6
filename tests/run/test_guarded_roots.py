"""An implicit step is solved at the foot of a root, however the root is guarded."""
import math

import pytest

from program import last, run, table

GUARDS = ["sqrt(max(h, 0))", "if(h > 0, sqrt(h), 0)", "sign(h)*sqrt(abs(h))", "max(0, h)^0.5"]


@pytest.mark.parametrize("outflow", GUARDS)
def test_backward_euler_drains_a_tank(outflow):
    found = table(text=f"h' = -{outflow}; h(0) = 1; method: backward-euler; until: 5")
    assert len(found) == 51 and 0 <= found[-1]["h"] < 1e-100
    for before, row in zip(found[:27], found[1:]):
        root = 2 * before["h"] / (0.1 + math.sqrt(0.01 + 4 * before["h"]))
        assert row["h"] == pytest.approx(root ** 2, rel=1e-11, abs=0)


@pytest.mark.parametrize("method", ["backward-euler", "trapezoid"])
@pytest.mark.parametrize("text, level", [
    ("h' = -sqrt(max(h - 1, 0)); h(0) = 2", 1),
    ("h' = sqrt(max(3 - h, 0)); h(0) = 2", 3),
    ("h' = -max(h, 0)^(1/3); h(0) = 1", 0),
    ("a' = -sqrt(max(a, 0)); h' = sqrt(max(a, 0)); a(0) = 1, h(0) = 0", 1),
    ("a' = -sqrt(max(a, 0)); h' = sqrt(max(a, 0)) - 0.5sqrt(max(h, 0)); a(0) = 1, h(0) = 0", 0),
    ("a' = -sqrt(max(a - h, 0)); h' = sqrt(max(a - h, 0)); a(0) = 1, h(0) = 0", 0.5)])
def test_it_comes_to_rest_at_the_level(method, text, level):
    tolerance = 1e-9 if method == "backward-euler" else 0.01
    found = last("--method", method, "--until", 10, text=text)
    assert found["h"] == pytest.approx(level, abs=tolerance)


def test_a_jump_still_has_no_solution():
    done = run("table", text="v' = -sign(v); v(0) = 0.25; method: backward-euler", status=1)
    assert "where a rate jumps" in done.stderr


def test_the_workbook_says_why_it_holds_constants(tmp_path):
    text = "h' = -sqrt(max(h, 0)); h(0) = 1; method: backward-euler; until: 3"
    assert "Newton" in run("export", "-o", tmp_path / "tank.xlsx", text=text).stderr
