"""What the comments of projectile, doses, planet and stiff claim, and stops in tables of cases."""
import math
from pathlib import Path

import pytest

from program import last, refusal, run, table


def test_projectile():
    x, y, u, v = 0, 0, 30 * math.cos(math.pi / 4), 30 * math.sin(math.pi / 4)
    while y >= 0:
        drag = 0.02 * math.hypot(u, v)
        x, y, u, v = x + 0.01 * u, y + 0.01 * v, u - 0.01 * drag * u, v - 0.01 * (9.8 + drag * v)
    end = last("projectile")
    assert end["x"] == pytest.approx(x) and round(x) == 42 and -end["y'"] > end["x'"]
    assert last("projectile", "--case=2", "--method=rk45")["x"] == pytest.approx(900 / 9.8)


@pytest.mark.parametrize("case, dose, interval, low, high", [
    (1, 100, 8, 100, 200), (2, 100, 8, 100, 200), (3, 50, 4, 121, 171)])
def test_doses(case, dose, interval, low, high):
    peak = last("doses", "--case", case, "--method=rk4", "--until=240")["Q"]
    assert peak == pytest.approx(dose / (1 - 2 ** (-interval / 8)))
    assert (round(peak - dose), round(peak)) == (low, high)
    assert 0.98 * peak < last("doses", "--case", case)["Q"] < peak


def test_a_double_first_dose_is_there_at_once():
    assert last("doses", "--case=2", "--method=rk4", "--until=8")["Q"] == pytest.approx(200)


def test_planet():
    euler, cromer, verlet = (table("planet", "--case", case) for case in (1, 2, 3))
    assert all(a["energy"] < b["energy"] for a, b in zip(euler, euler[1:])) and euler[-1]["r"] > 1.4
    assert all(row["energy"] == pytest.approx(-2 * math.pi ** 2, rel=1e-3) for row in cromer)
    dip = min(verlet, key=lambda row: row["energy"])
    start = 12.5 - 4 * math.pi ** 2
    assert dip["energy"] < start - 1e-3 and dip["r"] < 0.55
    assert verlet[-1]["energy"] == pytest.approx(start, rel=1e-6)


def test_stiff():
    small, large, implicit = (table("stiff", "--case", case) for case in (1, 2, 3))
    assert all(abs(row["y"] - math.cos(row["t"])) < 0.002 for row in small[10:])
    gaps = [row["y"] - math.cos(row["t"]) for row in large]
    assert [b / a for a, b in zip(gaps, gaps[1:])] == pytest.approx([-1.1] * 50, abs=0.002)
    y = 2
    for row in implicit[1:]:
        y = (y + 0.1 * (50 * math.cos(row["t"]) - math.sin(row["t"]))) / 6
        assert row["y"] == pytest.approx(y)


@pytest.mark.parametrize("cases, ends", [
    ("steps\n4\n8\n", [4, 8]), ("stop\nT < 40\nT < 60\n", [6, 3]), ("until\nT < 40\n8\n", [6, 4])])
def test_steps_and_stop_as_headings(cases, ends):
    Path("c.csv").write_text(cases)
    assert [row["n"] for row in table("cooling", "--cases=c.csv", "--case=all", "--last")] == ends


@pytest.mark.parametrize("cell", ["40", "T < 40; k = 5"])
def test_a_stop_cell_holds_one_condition(cell):
    Path("c.csv").write_text(f"name,stop\na,{cell}\n")
    assert "not one condition" in refusal("table", "cooling", "--cases=c.csv")


def test_shared_events_stay_and_those_of_replaced_cases_go_with_a_note():
    Path("c.csv").write_text("k\n2\n")
    text = "y' = k; y(0) = 0; k = 1; step: 1; until: 3\nat 1: y = 0\n[A]\nat 2: k = 9\n"
    assert last("--cases=c.csv", text=text)["y"] == 4
    assert "their own events" in run("table", "--cases=c.csv", text=text).stderr


@pytest.mark.parametrize("options, note", [
    (["--step-count=4", "--method=rk45"], "--step-count has no effect"),
    (["--stages", "--method=two-step-midpoint"], "--stages has no effect on this method")])
def test_idle_options(options, note):
    assert note in run("table", "cooling", *options).stderr
