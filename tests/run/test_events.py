"""Stops and events: the rows against plain Python, and the true solution against closed forms."""
import json
import math

import pytest

from program import last, refusal, rows, run, table

BALL = "y' = v; v' = -9.8; y(0) = 10; v(0) = 0; step: 0.01\nwhen y < 0: y = 0, v = -0.8v\n"
COFFEE = "T' = -0.1(T - 20); T(0) = 90; step: 1\n"
DOSES = "Q' = -k*Q; k = ln(2)/22; Q(0) = 0\nevery 8 from 0: Q = Q + 12000\n"
METHODS = ["euler", "heun", "midpoint", "rk4", "rk45", "euler-cromer", "backward-euler",
           "trapezoid", "ralston", "two-step-midpoint"]


def column(name, text, *arguments):
    return [row[name] for row in table(*arguments, text=text)]


def truth(name, text, *arguments):
    return {row["t"]: row[f"{name}@ref"] for row in rows("compare", *arguments, text=text)}


@pytest.mark.parametrize("event, expected", [
    ("at 2: y = y + 10", [0, 1, 12, 13, 14]), ("at t = 2: y = y + 10", [0, 1, 12, 13, 14]),
    ("at 0: y = 5", [5, 6, 7, 8, 9]), ("at 4: y = 0", [0, 1, 2, 3, 0]),
    ("at -1: y = 5", [0, 1, 2, 3, 4]), ("at 1.5: y = 10y", [0, 1, 20, 21, 22]),
    ("every 2: y = y + 10", [0, 1, 12, 13, 24]),
    ("Every 2 from 0: y = y + 10", [10, 11, 22, 23, 34]),
    ("every 2 from t = 3: y = 0", [0, 1, 2, 0, 1]), ("every 3 from -2: y = 0", [0, 0, 1, 2, 0]),
    ("when y >= 2: y = 0", [0, 1, 0, 1, 0]), ("when y >= 1: y = 0", [0, 0, 0, 0, 0]),
    ("when y > 1: y = y + 10", [0, 1, 12, 13, 14]), ("when y < 9: y = 5", [0, 1, 2, 3, 4]),
    ("at 2: y = y + 1; at 2: y = 10y", [0, 1, 30, 31, 32]),
    ("at 2: y = 50\nwhen y > 40: y = -y", [0, 1, -50, -49, -48]),
    ("when y > 40: y = -y\nat 2: y = 50", [0, 1, 50, -51, -50]),
    ("at 2: k = 5", [0, 1, 2, 7, 12]), ("at 2: k = y, y = k", [0, 1, 1, 3, 5]),
    ("every 1: k = 2k and y = y + D with D = 0", [0, 1, 3, 7, 15]),
    ("u = 3y; when u > 5: y = u", [0, 1, 6, 7, 8])])
def test_what_an_event_does_to_the_rows(event, expected):
    assert column("y", f"y' = k; k = 1; y(0) = 0; step: 1; until: 4\n{event}") == expected


def test_events_fall_on_their_rows_in_decimals():
    found = column("n", "n' = 0; n(0.1) = 0; until: 30.1\nevery 0.3: n = n + 1")
    assert found == [row // 3 for row in range(301)]


def test_a_changed_parameter_gets_a_column_and_all_that_uses_it_follows():
    text = "y' = r; r = 2k; k = 1; y(0) = k; step: 1; until: 2\n[a]\nat 1: k = 5\n[b]\nk = 3"
    assert [list(row.values()) for row in table("--case=all", text=text)] == [
        ["a", 0, 0, 1, 2, 2, 1], ["a", 1, 1, 3, 10, 10, 5], ["a", 2, 2, 13, 10, 10, 5],
        ["b", 0, 0, 3, 6, 6, 3], ["b", 1, 1, 9, 6, 6, 3], ["b", 2, 2, 15, 6, 6, 3]]
    assert column("k", text, "--set=k=2") == [2, 5, 5]


def test_a_bouncing_ball():
    y, v = 10, 0
    for _ in range(600):
        y, v = y + 0.01 * v, v - 0.01 * 9.8
        y, v = (0, -0.8 * v) if y < 0 else (y, v)
    assert last("--until=6", text=BALL)["y"] == pytest.approx(y, rel=1e-12)
    assert run("table", "--until=6", text=BALL).stdout.count("<- when y < 0") == 3


def ball_height(t):
    landing, speed = math.sqrt(20 / 9.8), math.sqrt(20 * 9.8)
    if t < landing:
        return 10 - 4.9 * t * t
    while True:
        speed *= 0.8
        if t < landing + speed / 4.9:
            return speed * (t - landing) - 4.9 * (t - landing) ** 2
        landing += speed / 4.9


@pytest.mark.parametrize("text", [BALL, BALL.replace("y = 0, ", ""), BALL.replace("<", "<=")])
def test_the_true_ball_and_rk45_bounce_at_the_very_moment(text):
    for t, y in truth("y", text, "--until=11", "--steps=0.25").items():
        assert y == pytest.approx(ball_height(t), abs=1e-9)
    found = table("--until=11", "--method=rk45", text=text)
    assert len(found) < 100
    assert [row["y"] for row in found] == \
        pytest.approx([ball_height(row["t"]) for row in found], abs=1e-6)


@pytest.mark.parametrize("text", [BALL, BALL.replace("y = 0, ", ""), BALL.replace("0.8", "0.1")])
def test_bounces_that_pile_up_get_a_message(text):
    end = math.sqrt(20 / 9.8) * (9 if "0.8" in text else 11 / 9)
    said = run("compare", "--last", "--until=20", text=text).stderr
    assert f"after t = {end:.5g}"[:14] in said and "piles up" in said
    assert "piles up" in run("table", "--until=20", "--method=rk45", text=text, status=1).stderr


def test_events_that_set_each_other_off_get_a_message():
    text = "y' = 1; y(0) = 0; until: 3\nwhen y > 1: y = -5\nwhen y < -1: y = 5"
    assert "piles up" in run("compare", "--last", text=text).stderr


def dosed(t):
    return sum(12000 * 2 ** ((8 * n - t) / 22) for n in range(int(t // 8) + 1))


def test_the_true_solution_with_doses_has_the_dose_on_its_row():
    for t, amount in truth("Q", DOSES, "--until=160", "--steps=4").items():
        assert amount == pytest.approx(dosed(t), rel=1e-11)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_takes_events(method):
    text = DOSES.replace("k = ", "at 100: k = 0; k = ")
    assert last("--until=102", "--method", method, text=text)["Q"] == \
        pytest.approx(dosed(100), rel=2e-3 if "euler" in method else 2e-5)
    assert truth("Q", text, "--until=102", "--last")[102] == pytest.approx(dosed(100), rel=1e-11)


def test_a_thermostat_with_a_dead_band():
    text = ("T' = q - T; q = 30; T(0) = 18; until: 2\n"
            "when T > 22: q = 0\nwhen T < 18: q = 30")
    on, period = math.log(12 / 8), math.log(12 / 8 * 22 / 18)
    for t, found in truth("T", text).items():
        t %= period
        assert found == pytest.approx(30 - 12 * math.exp(-t) if t < on else 22 * math.exp(on - t),
                                      rel=1e-10)


def test_a_late_bounce_does_not_hide_convergence():
    found = rows("compare", "--summary", "--until=6", "--steps=0.002,0.0002", text=BALL)
    assert [row["order"] for row in found[2:]] == pytest.approx([1, 1], abs=0.2)


@pytest.mark.parametrize("setting", ["stop: T < 40", "until: T < 40", "cool = T < 40; stop: cool",
                                     "until: 100; stop: T <= 40", "stop: or(T < 40, t > 99)"])
def test_when_the_coffee_reaches_40(setting):
    temperatures = [20 + 70 * 0.9 ** n for n in range(13)]
    crossing = 11 + (temperatures[11] - 40) / (temperatures[11] - temperatures[12])
    assert column("T", COFFEE + setting) == pytest.approx(temperatures)
    assert f"is reached at t = {crossing:.6g}, with T = 40" in \
        run("table", text=COFFEE + setting).stderr
    assert f"at t = {crossing:.4g} where the true solution does at t = 12.53" in \
        run("compare", text=COFFEE + setting).stderr


def test_a_stop_as_an_option_and_backwards():
    assert last("--stop", "T < 40", text=COFFEE)["t"] == 12
    assert last("--until", "5", text=COFFEE + "until: T < 40")["t"] == 5
    assert last("--until", "-9", text=COFFEE + "stop: T > 100")["t"] == -2


def test_rk45_ends_on_the_stop_itself():
    found = last("--method=rk45", "--rtol=1e-9", text=COFFEE + "stop: T < 40")
    assert [found["t"], found["T"]] == pytest.approx([10 * math.log(3.5), 40], rel=1e-7)


def test_a_stop_is_tested_from_row_1():
    text = "y'' = -10; y(0) = 0; y'(0) = 5; stop: y <= 0"
    assert last(text=text)["t"] == 1.1
    assert "true solution does at t = 1" in run("compare", text=text).stderr
    assert "holds from the very start" in run("table", text=COFFEE + "stop: T > 0").stderr


def test_what_happens_past_the_stop_raises_no_doubt():
    said = run("compare", text="y' = y^2; y(0) = 1; step: 0.01; stop: y > 1000").stderr
    assert "true solution does at t = 0.999" in said and "trusted" not in said


def test_a_stop_that_never_comes():
    done = run("table", "--last", text=COFFEE + "stop: T < 10", status=1)
    assert "has not held in 1,000,000 steps" in done.stderr
    assert "does not hold before the end" in \
        run("table", text=COFFEE + "stop: T < 10; until: 5").stderr


@pytest.mark.parametrize("event, note", [
    ("at 2.5: T = 0", "due at t = 2.5, between two rows, and so acts on the next, at t = 3"),
    ("every 1.5 from 0: T = 0", "due at t = 1.5, between two rows"),
    ("at 200: T = 0", "never acts"), ("when T > 0: T = 0", "never turns true")])
def test_notes_on_events(event, note):
    assert note in run("table", text=COFFEE + event).stderr


@pytest.mark.parametrize("line, cause", [
    ("stop: 10", "an end time is written until"), ("stop: T = 40", "<= or >="),
    ("when T = 40: T = 0", "<= or >="), ("when T: T = 0", "takes a condition"),
    ("at T: T = 0", "must be a constant"), ("at T = 40: T = 0", "T is not the time"),
    ("at 3: z = 0", "unknown name 'z'"), ("at 3:", "gives a name a new value"),
    ("at 3: T += 1", "gives a name a new value"), ("at 3: T = 1, T = 2", "two values"),
    ("at 3: T' = 0", "cannot change an equation"), ("u = 2T; at 3: u = 0", "computed in every row"),
    ("every 0: T = 0", "above zero"), ("every 0.5: T = 0", "more often than the step"),
    ("at 1: T = 0; until: -1", "forwards"), ("at 1: T = uniform(0, 1)", "drawn once"),
    ("stop: T < 1; until: T < 2", "twice"), ("until: 1; until: 2", "twice"),
    ("steps: 0.1", "their size is step"), ("steps: 3; until: 10", "give two of")])
def test_refusals(line, cause):
    assert cause in refusal("table", text=COFFEE + line)


@pytest.mark.parametrize("text, arguments, steps, until", [
    ("steps: 2; until: 1.4", [], 2, 1.4), ("steps: 3; until: 2", [], 3, 2),
    ("steps: 3; step: 0.1", [], 3, 1.3), ("steps: 4; step: 0.5; until: 3", [], 4, 3),
    ("steps: 2; until: 2", ["--step=0.25"], 4, 2),
    ("step: 0.5, until: 2", ["--step-count=5"], 5, 2),
    ("step: 0.5\nsteps: 2", ["--until=4"], 6, 4), ("h = 0.5; steps: 2", [], 2, 2),
    ("until: 9", ["--step=0.5", "--step-count=2"], 2, 2),
    ("steps: 2; until: 2\n[own]\nstep: 0.1", [], 10, 2), ("steps: 4; until: 0", [], 4, 0)])
def test_a_count_of_steps(text, arguments, steps, until):
    found = last(*arguments, text=f"y' = 1; y(1) = 1\n{text}")
    assert (found["n"], found["t"]) == (steps, until) and found["y"] == pytest.approx(until)


def test_a_derivative_in_a_formula():
    found = last(text="y' = 2y; z'' = y' + t; change = y' * 0.5; pull = d^2z/dt^2\n"
                      "y(0) = 1; z(0) = 0; z'(0) = 0; step: 0.5; until: 1")
    assert (found["change"], found["pull"], found["z'"]) == (4, 9, 3.25)
    assert "circle" in refusal("table", text="y' = u; u = 2y'; y(0) = 1")


def test_a_start_from_what_changes():
    text = "W' = 0; x' = 1; s = f(t) + x; f(u) = 10u + floor(0.3/0.1); W(2) = s; x(2) = 5"
    assert table(text=text)[0]["W"] == 28
    assert "circle" in refusal("table", text="y' = 1; u = 2y; y(0) = u")


def test_the_formula_bar_works_an_event_out(start):
    terminal = start("-e", "Q' = -0.5Q; Q(0) = 8; step: 1; every 2: Q = Q + 100")
    terminal.press("Down").sees("Q₁ = Q₀ + Δt·Q′₀ = 8 + 1 × (−4) = 4")
    terminal.press("Down").sees("Q₂ = Q + 100 = 2 + 100 = 102", "by the event 'every 2'")


@pytest.mark.parametrize("rate", [0.1, 0.001, 1e-5])
def test_a_neuron_that_fires_at_a_threshold(rate):
    period = math.log(3) / rate
    text = f"V' = {rate}(30 - V); V(0) = 0; step: 0.1/{rate}; until: 10/{rate}; when V > 20: V = 0"
    for t, found in truth("V", text).items():
        assert found == pytest.approx(30 - 30 * math.exp(-rate * (t % period)), rel=1e-9)


def analysis(text):
    return json.loads(run("analyze", "--format=json", text=text).stdout)


def test_analyze_gives_the_crossing_and_the_true_one():
    text = "x'' = 0; y'' = -9.8; x(0) = 0; y(0) = 0; x'(0) = 10; y'(0) = 10; step: 0.01\n"
    stop = analysis(text + "stop: y < 0")["stop"]
    before, after = (0.01 * n * (10 - 0.049 * (n - 1)) for n in (205, 206))
    assert stop["t"] == pytest.approx(2.05 + 0.01 * before / (before - after), rel=1e-12)
    assert stop["true_t"] == pytest.approx(20 / 9.8, rel=1e-11)
    assert stop["state"] == pytest.approx(
        {"x": 10 * stop["t"], "x'": 10, "y": 0, "y'": 10 - 9.8 * stop["t"]})
    assert stop["true_state"] == pytest.approx({"x": 200 / 9.8, "x'": 10, "y": 0, "y'": -10})
    assert stop["state"]["y"] == stop["true_state"]["y"] == 0
    assert set(analysis(text + "stop: y > 99; until: 1")["stop"].values()) == {None}
    assert "stop" not in analysis(text)
    assert "True: t = 12.5276, with T = 40" in run("analyze", text=COFFEE + "stop: T < 40").stdout
    assert {"quantity": "true_stop", "variable": "T", "t": pytest.approx(10 * math.log(3.5)),
            "value": 40} in rows("analyze", text=COFFEE + "stop: T < 40")


def test_a_bounce_is_a_jump_and_not_a_zero_or_a_crossing():
    found = analysis(BALL + "until: 3")
    assert found["variables"]["v"]["jumps_across_zero"] == [1.44]
    assert [round(zero["t"], 1) for zero in found["variables"]["v"]["zeros"]] == [2.6]
    assert [round(crossing["t"], 1) for crossing in found["crossings"]] == [2.1]
    assert "between events" in analysis(DOSES)["equilibria_note"]
