"""When an event acts: rk45 and the true solution, each against closed forms."""
import itertools
import json
import math

import pytest

from program import last, rows, run, table

COUNTED = "z' = 0; z(0) = 0\n"
DECAY = "y' = -y; y(0) = 1\n"
RISE = "y' = 1; y(0) = 0\n"
WAVE = "y' = cos(t); y(0) = 0\n"
# Sets f and clears it again, once for each whole unit of x.
COUNTDOWN = ("x' = 0; x(0) = 0; f = 0; until: 2\nwhen f == 1: f = 0\n"
             "when x >= 1 and f == 0: x = x - 1, z = z + 1, f = 1\n")


def ends(text, name):
    """The last value by rk45, and in the true solution."""
    return [last("--method=rk45", "--rtol=1e-10", "--atol=1e-12", text=text)[name],
            rows("compare", "--last", text=text)[-1][f"{name}@ref"]]


@pytest.mark.parametrize("text, times", [
    (RISE + "when t == 0.7: z = z + 1; until: 2", 1),
    (RISE + "when mod(t, 3) == 0: z = z + 1; until: 31", 10),
    (RISE + "when mod(t, 0.7) == 0: z = z + 1; until: 7", 10),
    (RISE + "when mod(t, 3) == 1: z = z + 1; until: 30", 10),
    (RISE + "when mod(t, 3) <= 0: z = z + 1; until: 10", 3),
    (RISE + "when mod(y, 0.7) == 0: z = z + 1; until: 7.5", 10),
    (RISE + "when mod(-y, 0.7) == 0: z = z + 1; until: 7.5", 10),
    (RISE + "when floor(y) == 2: z = z + 1; until: 5", 1),
    (RISE + "when floor(y) == 2.5: z = z + 1; until: 5", 0),
    (RISE + "when sin(t) == 0: z = z + 1; until: 10", 3),
    (RISE + "at 1: y = 5\nwhen y == 3: z = z + 1; until: 2", 0),
    (RISE + "when y == 3: z = z + 1\nat 1: y = 3; until: 2", 1),
    (RISE + "when t >= 2: z = z + 1; until: 2", 1),
    (RISE + "when t > 2: z = z + 1; until: 2", 0),
    (RISE + "when t > 2: z = z + 1; until: 2.5", 1),
    (RISE + "when y == 0.7: z = z + 1, y = 0; until: 7", 10),
    (RISE + "when y >= 2.000001: z = z + 1; until: 2", 0),
    (WAVE + "when y == 0.5: z = z + 1; until: 10", 4),
    (WAVE + "when y != 0.5: z = z + 1; until: 10", 4),
    (WAVE + "when y == 0.5 and y <= 0.5: z = z + 1; until: 10", 4),
    (RISE + "when y <= 0.7: z = z + 1\nwhen y == 0.7: y = 0; until: 5", 0),
    (WAVE + "when y == 0: z = z + 1; until: 10", 3),
    (WAVE + "when abs(y - 0.5) == 0: z = z + 1; until: 10", 4),
    (WAVE + "when y == 0.5 and cos(t) < 0: z = z + 1; until: 10", 2),
    (WAVE + "when y == 0.5 or y == -0.5: z = z + 1; until: 10", 7),
    (WAVE + "hit = if(y == 0.5, 1, 0)\nwhen hit > 0: z = z + 1; until: 10", 4),
    (DECAY + "when y == 0.5: z = z + 1, y = 1; until: 7", 10),
    ("y' = -5; y(0) = 100\nwhen y <= 20: y = 100, z = z + 1; until: 48", 3),
    ("y' = -5; y(0) = 80\nwhen y <= 0: y = 80, z = z + 1; until: 160", 10),
    (COUNTDOWN + "at 1: x = 12", 12), (COUNTDOWN + "at 2: x = 12", 12),
    (COUNTDOWN + "at 0: x = 12", 12)])
def test_how_often_an_event_acts(text, times):
    assert ends(COUNTED + text, "z") == [times, times]


def test_an_equality_acts_at_its_instant():
    text = DECAY + "when t == 0.7: y = y + 10; until: 2"
    assert ends(text, "y") == pytest.approx([math.exp(-2) + 10 * math.exp(-1.3)] * 2, rel=1e-8)


def test_a_true_event_that_falls_on_a_row_shows_in_it():
    text = "x' = 1; x(0) = 10; step: 0.5; until: 20\nwhen x >= 10.5: x = 10"
    assert [row["x@ref"] for row in rows("compare", text=text)] == pytest.approx([10] * 41)


def test_a_ball_bounces_once_at_an_equality():
    text = "y' = v; v' = -10; y(0) = 5; v(0) = 0; until: 2.2\nwhen y == 0: v = -0.5v"
    assert ends(text, "y") == pytest.approx([2.5 * 0.2 - 5 * 0.2 ** 2] * 2, abs=1e-7)


@pytest.mark.parametrize("first", ["every 2", "every 2 from 0"])
@pytest.mark.parametrize("order", itertools.permutations(range(3)))
def test_events_set_one_another_off_in_any_order(first, order):
    events = [f"{first}: x = x + 1.05", "when x > 1: y = 1", "when y > 0: y = 0, z = z + 1"]
    text = COUNTED + "x' = -x; x(0) = 0; y = 0; until: 8\n" + "\n".join(events[i] for i in order)
    assert ends(text, "z") == [4 + ("from" in first)] * 2
    times = [row["t"] for row in table("--method=rk45", text=text)]
    assert len(set(times)) == len(times)


def test_an_endless_cascade_ends_rk45():
    text = RISE + "until: 3\nwhen y > 1: y = -5\nwhen y < -1: y = 5"
    said = run("table", "--method=rk45", text=text, status=1).stderr
    assert "piles up" in said and "(t = 1)" in said


@pytest.mark.parametrize("text, time", [
    ("T' = -0.1(T - 20); T(0) = 90; stop: T == 40", 10 * math.log(3.5)),
    ("y'' = -10; y(0) = 0; y'(0) = 5.25; stop: y == 0", 1.05),
    (RISE + "stop: t == 0.75", 0.75),
    (RISE + COUNTED + "when y > 5: z = 1\nat 1.25: y = 9\nstop: z == 1", 1.25),
    ("y' = -1e6y; y(0) = 1; step: 1e-7; stop: y == 0.5", 1e-6 * math.log(2))])
def test_when_a_stop_holds(text, time):
    assert last("--method=rk45", "--rtol=1e-10", text=text)["t"] == pytest.approx(time, rel=1e-7)
    found = json.loads(run("analyze", "--format=json", f"--until={2 * time}", text=text).stdout)
    found = found[0] if isinstance(found, list) else found
    assert found["stop"]["true_t"] == pytest.approx(time, rel=1e-9)


@pytest.mark.parametrize("ending", ["stop: y < 0", "stop: y < 0; until: 500",
                                    "when y < 0: c = 1; until: 70"])
def test_rk45_keeps_its_stride_after_an_event(ending):
    text = "y'' = -9.8 + c*y'^2; c = 0.003; y(0) = 1000; y'(0) = 0\nwhen y < 300: c = 0.3\n"
    assert last("--method=rk45", text=text + ending)["n"] < 200


@pytest.mark.parametrize("text, note", [
    ("stop: y == 2.5", "steps over y == 2.5 between t = 2 and t = 3, so it holds on neither row; "
                       "write y >= 2.5"),
    ("when 5 - y == 1.5: z = 1", "write 5 - y <= 1.5"),
    ("when mod(t, 3.5) == 0: z = 1", "t = 3 and t = 4, so it holds on neither row; "
                                     "write mod(t, 3.5) < 1.75"),
    ("hit = if(t == 0.5, 1, 0)\nwhen hit > 0: z = 1", "write t >= 0.5"),
    ("when y > 9: z = 1\nat 2: y = 10", "'when y > 9' is set off at t = 2 by one written after it"),
    ("at 0: y = 10\nwhen y > 9: z = 1", "sets off 'when y > 9' at the start"),
    ("at 2: y = 10\nwhen y > 9: z = 1", None), ("when y == 3: z = 1", None),
    ("when mod(t, 3) == 0: z = 1", None), ("when mod(t, 3) == 1: z = 1", None),
    ("at 1: y = 3\nwhen y == 2 or t == 4: z = 1", None)])
def test_a_fixed_step_says_what_it_misses(text, note):
    said = run("table", text=COUNTED + RISE + "step: 1; until: 6\n" + text).stderr
    assert note in said and "never" not in said if note else not said
