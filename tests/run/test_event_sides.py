"""A row on which an event acts has two states. What reads between rows ends at the first."""
import json
import math

import pytest

from program import rows, run, table
from spreadsheets import cells_in, export, libreoffice, tamper

# Euler's rows: 100, 60, 36 and then 136, 81.6, 48.96 and then 148.96.
DOSES = "Q' = -0.1Q; Q(0) = 100; step: 4; until: 16\nevery 8: Q = Q + 100\n"
# Rows of B: 10, 7, 3 and -2, with p raised on each.
LOAN = "B' = -p; p = 3; B(0) = 10; step: 1\nevery 1: p = p + 1\n"
# Rows of x: 0, 1, 2 and then 12.
LEAP = "x' = 1; x(0) = 0; step: 1\nat 2: x = x + 10\n"
BALL = "y' = v; v' = -9.8; y(0) = 10; v(0) = 0\nwhen y < 0: y = 0, v = -e*v\n"
# Each with the time of its crossing, and its variable there.
STOPS = [(LOAN + "stop: B <= 0", 2.6, 0), (LOAN + "stop: B < p - 4", 2.4, 1),
         (LEAP + "stop: x > 1.5", 1.5, 1.5), (LEAP + "stop: x > 5", 2, 12),
         (LEAP + "stop: t >= 2", 2, 12), (LEAP + "d = 2x\nstop: d > 2.5", 1.25, 1.25)]
# Each with its first observation's value in the model.
OBSERVED = [(DOSES + "data Q: (7, 0)", 42), (DOSES + "data Q: (8, 0)", 136),
            (DOSES + "C = Q/2\ndata C: (7, 0)", 21),
            (LOAN + "until: 3\nF = p*B\ndata F: (0.5, 0)", 25.5)]


def analysis(text, *options):
    return json.loads(run("analyze", "--format", "json", *options, text=text).stdout)


def places(points):
    return [pytest.approx((point["t"], point["value"])) for point in points]


def both_readings(path, sheet):
    """As exported, and as recalculated."""
    return [cells_in(path, sheet), cells_in(libreoffice(tamper(path))[0], sheet)]


@pytest.mark.parametrize("text, model", OBSERVED)
def test_a_residual_is_from_the_line_up_to_the_jump(text, model):
    found = [value for row in table(text=text) for name, value in row.items()
             if name.startswith("residual_") and value is not None]
    assert found == [pytest.approx(-model)]
    for cells in both_readings(export("m.xlsx", text=text), "Data"):
        top = next(i for i, row in enumerate(cells) if row[3:4] == ["Observed"])
        assert cells[top + 1][4] == pytest.approx(model)


@pytest.mark.parametrize("options", [[], ["--as-tabulated"]])
def test_a_fit_to_samples_around_doses(options):
    def level(t):
        return sum(100 * math.exp(-0.1 * (t - dose)) for dose in (0, 8, 16) if dose <= t)
    points = ", ".join(f"({t}, {level(t)})" for t in (1, 7.9, 8, 12, 15.9, 16))
    text = f"Q' = -k*Q; k = 0.2; Q(0) = 100; method: rk4\nevery 8: Q = Q + 100\ndata Q: {points}"
    done = run("fit", "--fit", "k", "--step", "0.25", "--format", "json", *options, text=text)
    assert json.loads(done.stdout)["parameters"]["k"]["value"] == pytest.approx(0.1, 1e-3)
    assert "Q is observed at t = 8, just as an event" in done.stdout + done.stderr


@pytest.mark.parametrize("data, noted", [
    ("data Q: (8, 1)", True), ("data Q: (7.9, 1), (4, 1)", False),
    ("w = t^2\ndata w: (8, 1)", False)])
def test_an_observation_at_a_jump_is_told_its_side(data, noted):
    assert ("held to the value after the event" in run("table", text=DOSES + data).stderr) == noted


@pytest.mark.parametrize("text, time, value", STOPS)
def test_a_stop_on_the_row_of_an_event(text, time, value):
    assert analysis(text)["stop"]["t"] == pytest.approx(time)
    for cells in both_readings(export("m.xlsx", text=text), "Case 1"):
        top = next(i for i, row in enumerate(cells) if row[:1] == ["stop row"])
        assert cells[top + 1][1:3] == pytest.approx([time, value])


def test_a_stop_that_a_jump_makes_is_on_no_line():
    assert "at t = 2, with x = 12\n" in run("table", text=LEAP + "stop: x > 5").stderr


@pytest.mark.parametrize("count", [3, 11])
def test_a_sweep_finds_that_crossing_singly_and_in_lanes(count):
    found = rows("sweep", "--vary", f"b=8:11:{count}",
                 text=LOAN.replace("= 10", "= b; b = 10") + "stop: B <= 0")
    assert [row["t"] for row in found] == pytest.approx([2 + (row["b"] - 7) / 5 for row in found])


def test_a_dose_has_a_trough():
    found = analysis(DOSES + "C = Q/2")
    assert found["variables"]["Q"]["min"] == pytest.approx(36)
    assert found["derived"]["C"]["min"] == pytest.approx(18)
    assert places(found["variables"]["Q"]["troughs"]) == [(8, 36), (16, 48.96)]
    for cells in both_readings(export("m.xlsx", text=DOSES), "Summary"):
        row = next(row for row in cells if row[1:2] == ["Q"])
        assert row[4:6] == pytest.approx([36, 148.96])


def test_zeros_and_crossings_in_the_step_before_a_jump():
    text = "y' = -1; z' = 0; y(0) = 0.5; z(0) = 0.25; step: 1; until: 2\nevery 1: y = y + 1"
    assert places(analysis(text)["variables"]["y"]["zeros"]) == [(0.5, 0), (1.5, 0)]
    assert "0.25 at t = 0.25; 0.25 at t = 1.25" in run("analyze", text=text).stdout


def test_an_adaptive_ball_stays_above_the_ground():
    found = analysis(BALL + "e = 0.8; until: 10; method: rk45")["variables"]
    assert (found["y"]["min"], found["y"]["zeros"]) == (0, [])
    assert found["v"]["min"] == pytest.approx(-14)


def test_a_value_that_is_lost_only_before_an_event_is_no_fault():
    done = run("table", text="y' = -1; y(0) = 0.5; s = sqrt(y); step: 1; until: 1\n"
                             "when y < 0: y = 0")
    assert "not finite" not in done.stderr


@pytest.mark.parametrize("text, period, within", [
    ("x' = -0.2x; x(0) = 100; until: 96\nevery 6: x = x + 100", 6, 1e-9),
    ("x' = -0.02x; x(0) = 100; until: 20\nevery 6: x = x + 100", 6, 1e-9),
    ("x' = -x; x(0) = 0; step: 0.3; until: 40\nevery 1: x = x + 1", 1, 0.01),
    ("x' = -0.2x; x(0) = 50; step: 1.8; until: 36\nevery 6: x = x + 100", 6, 0.05),
    ("x' = 0.5x(1 - x/100); x(0) = 10; until: 100\nevery 2: x = 0.6x", 2, 1e-9),
    ("x' = g - 0.02x; g' = -g; x(0) = 0; g(0) = 9; until: 96\nevery 8: g = g + 9", 8, 1e-9),
    ("x' = -x/5; x(0) = 9; until: 240\nevery 6: x = x + 9\nevery 24: x = x + 5", 24, 1e-9),
    ("x' = 2 - x; x(0) = 0; until: 20; method: rk45\nwhen x > 1: x = 0", math.log(2), 1e-3),
    (BALL.replace("y", "x") + "e = 1; until: 20; method: rk45", 20 / 7, 1e-6)])
def test_the_period_that_events_give(text, period, within):
    found = analysis(text)["variables"]["x"]
    assert found["reference_period"] == pytest.approx(period, 1e-9)
    assert found["period"] == pytest.approx(period, within)


@pytest.mark.parametrize("rest", [
    "e = 0.8; until: 30", "e = 0.99; until: 20; step: 0.01; method: rk4",
    "e = 0.97; until: 7; method: rk45"])
def test_a_bouncing_ball_has_no_period(rest):
    for found in analysis(BALL + rest)["variables"].values():
        assert (found["period"], found["reference_period"]) == (None, None)
