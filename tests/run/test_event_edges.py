"""Events and stops at the two ends of a run, and a stop that an event undoes."""
import pytest

from program import last, run

LOAN = "B' = -100\nB(0) = 1000\nstep: 1\nuntil: 10\n"


def true_final(text):
    return float(run("compare", "--format=csv", text=text).stdout.splitlines()[-1].split(",")[-1])


@pytest.mark.parametrize("comparison", ["<=", "=="])
def test_a_level_at_the_very_end_is_reached(comparison):
    text = LOAN + f"when B {comparison} 0: B = 500"
    assert true_final(text) == last("--method=rk45", text=text)["B"] == 500


def test_but_it_is_not_passed():
    assert abs(last("--method=rk45", text=LOAN + "when B < 0: B = 500")["B"]) < 1e-9
    assert "no error here beyond rounding" in run("compare", text=LOAN + "stop: B < 0").stderr


@pytest.mark.parametrize("condition, times", [("y' < 0", 4), ("t > 0", 1)])
def test_a_condition_that_turns_true_just_after_the_start(condition, times):
    # y = cos(t) begins to fall at 0, 2π, 4π and 6π.
    text = f"y'' = -y\ny(0) = 1, y'(0) = 0\nk' = 0\nk(0) = 0\nwhen {condition}: k = k + 1\n"
    assert true_final(text + "step: 0.01\nuntil: 20") == times


def test_a_stop_that_a_dose_undoes_gets_a_note():
    text = "Q' = -0.2Q\nQ(0) = 100\nevery 6: Q = Q + 100\nstop: Q < 31\nstep: 2\nuntil: 30"
    # 100 × 0.6³ = 21.6 at t = 6, and 36 on the row before.
    assert "holds just before the event at t = 6" in run("table", text=text).stderr


@pytest.mark.parametrize("timed", ["at 3.4", "when t == 3.4"])
def test_a_threshold_at_the_time_of_another_event_acts_in_the_order_written(timed):
    # x reaches 12.6 at t = 1.6, 2.2, 2.8 and 3.4, and the jump takes it past once more.
    text = ("x' = 1\nz' = 0\nx(1) = 12, z(1) = 0\nwhen x >= 12.6: x = 12, z = z + 1\n"
            f"{timed}: x = x + 8\nstep: 0.1\nuntil: 3.5")
    assert true_final(text) == last("--method=rk45", text=text)["z"] == 5


@pytest.mark.parametrize("lines", ["y' = -y\nat 50: y = -1", "y' = -y - (t > 60)"])
def test_a_level_that_a_later_change_crosses_is_not_out_of_reach(lines):
    done = run("analyze", text=lines + "\ny(0) = 1\nstop: y <= 0\nuntil: 40")
    assert "not reached" in done.stdout and "tends there" not in done.stdout + done.stderr


@pytest.mark.parametrize("condition", ["abs(t - 2) == 0", "abs(t - 2) <= 0", "abs(y - 2) <= 0"])
def test_a_level_that_is_touched_at_a_corner(condition):
    text = f"y' = 1\nz' = 0\ny(0) = 0, z(0) = 0\nwhen {condition}: z = z + 1\nuntil: 8\nstep: 0.5"
    assert true_final(text) == 1


@pytest.mark.parametrize("rate, stop", [("if(t < 5, 2, 0)", "y >= 10"),
                                        ("if(t < 5, 1, -1)", "y == 5")])
def test_rk45_meets_a_level_just_as_the_rate_switches(rate, stop):
    row = last("--method=rk45", text=f"y' = {rate}\ny(0) = 0\nstop: {stop}\nuntil: 8")
    assert row["t"] == pytest.approx(5, abs=1e-8)


@pytest.mark.parametrize("lines, untrue", [
    ("step: 0.3\nstop: y == 1 and t > 5", "and so never stops"),
    ("step: 1\nevery 3: y = 0\nstop: y > 2.5\nuntil: 10", "but its timing")])
def test_the_verdict_on_a_missed_stop_gives_no_false_cause(lines, untrue):
    said = run("compare", "--summary", "--steps", lines.split()[1],
               text="y' = 1\ny(0) = 0\n" + lines).stderr
    assert "Euler at step" in said and untrue not in said


@pytest.mark.parametrize("stop, by_rounding", [
    ("T <= 20 or t >= 500", True), ("T <= 20 or t >= 50", False), ("T <= 30 or t >= 500", False)])
def test_one_of_a_stops_alternatives_may_be_met_by_rounding(stop, by_rounding):
    text = f"T' = -0.1(T - 20)\nT(0) = 90\nstop: {stop}\nstep: 1"
    assert ("by rounding alone" in run("table", "--last", text=text).stderr) == by_rounding
    said = run("compare", "--summary", text=text).stderr
    assert ("by rounding alone" in said) == by_rounding and "step of about" not in said
