"""A verdict follows from the rows above it, with a stop, an event or a blow-up too."""
import math
import re

import pytest

from drawings import Drawing
from program import rows, run


def verdict(text, *arguments):
    return run("compare", "--summary", *arguments, text=text).stderr.splitlines()[-1]


def figure(said):
    return float(re.search(r"([\d.e-]+)% of a variable's", said)[1])


def test_with_a_stop_sizes_end_at_the_last_row():
    steps = math.ceil(math.log(100) / math.log(1.002))
    share = 100 * (1 - 1.002 ** steps / math.exp(0.002 * steps))
    said = verdict("y' = y; y(0) = 1; stop: y > 100; step: 0.002")
    assert share <= figure(said) < share + 0.01


def test_the_tolerance_is_of_the_same_sizes():
    """At step 0.005 Euler is 1.1% short of e^t when it reaches 100."""
    row, = rows("compare", "--tolerance", "1%", text="y' = y; y(0) = 1; stop: y > 100")
    assert row["step"] == 0.002


def test_a_good_ending_does_not_hide_a_bad_row():
    """Euler gives 0.5 for e^-0.5 and 0.25 for e^-1, and all but 0 at the end."""
    assert ", but y is off by 0.118 at t = 1;" in verdict("y' = -y; y(0) = 1; step: 0.5")


@pytest.mark.parametrize("text, rate, solution, step, measured, time", [
    ("y' = y^2/3; until: 3", lambda y: y * y / 3, lambda t: 3 / (3 - t), 1, 2, "3"),
    ("y' = y^2/3; until: 3; exact y: 3/(3 - t)", lambda y: y * y / 3, lambda t: 3 / (3 - t),
     1, 2, "3"),
    ("y' = 1 + y^2; until: 1", lambda y: 1 + y * y, lambda t: math.tan(t + math.pi / 4),
     0.25, 3, "0.7854"),
    ("y' = y^1.1; until: 10", lambda y: y ** 1.1, lambda t: (1 - t / 10) ** -10, 2, 4, "10")])
def test_a_blow_up_is_measured_at_the_rows_before_it(text, rate, solution, step, measured, time):
    y = 1
    for _ in range(measured):
        y += step * rate(y)
    share = 100 * (1 - y / solution(measured * step))
    done = run("compare", text=f"{text}; y(0) = 1; step: {step}")
    assert share <= figure(done.stderr) < share + 1
    assert f"until t = {measured * step}; the true solution blows up at t = {time}," in done.stderr
    assert "sensitive" not in done.stderr


def test_a_blow_up_just_after_the_end_is_named():
    assert "blows up at t = 1.571, just after" in verdict("y' = 1 + y^2; y(0) = 0; until: 1.55")
    assert "blows up" not in verdict("y' = 1 + y^2; y(0) = 0; until: 1")
    assert "blows up" not in verdict("y' = y^2 - y^3; y(0) = 0.01; until: 97")


def test_a_large_end_takes_no_digits_from_a_small_start():
    row = rows("compare", "--steps", 1, text="y' = y; y(0) = 1; until: 120")[1]
    assert row["y@ref"] == pytest.approx(math.e, rel=1e-9)


@pytest.mark.parametrize("text", ["y' = y^2/3; y(0) = 1; step: 1; until: 3",
                                  "y' = y^2/3; y(0) = 1; step: 1; until: 2.999",
                                  "y' = 1 + y^2; y(0) = 0; until: 2"])
def test_axes_leave_out_the_last_stretch_to_a_blow_up(text):
    """At 95% of the way, y is 20, or 12.7."""
    drawing = Drawing("--true", text=text)
    assert 10 <= drawing.y_ticks[-1] <= 25 and "runs away near" in drawing.text


def test_an_ending_that_is_off_by_a_late_event_says_so():
    """The table is reset at t = 1.1 and 2.2, the true solution at 1.05 and 2.1."""
    said = verdict("x' = 1; x(0) = 0; when x > 1.05: x = 0; step: 0.1; until: 2.12")
    assert "as an event comes late" in said and "never off" not in said


def test_rows_that_are_left_out_are_counted():
    """0.99^69 is below a half, but e^-0.69 is not yet."""
    said = verdict("y' = -y; y(0) = 1; when y < 0.5: y = 1; step: 0.01; until: 1.2")
    assert "apart from 1 row where an event is early or late" in said
    share = 100 * max(2 * math.exp(-n / 100) - 0.99 ** (n - 69) for n in range(70, 121))
    assert share <= figure(said) < share + 0.01
    assert "never off" not in said


@pytest.mark.parametrize("rate", ["0.5sqrt(h)", "0.5sqrt(max(h, 0))", "0.6max(h, 0)^0.7"])
@pytest.mark.parametrize("step", [0.5, 1])
def test_a_dry_tank_is_not_stiff(rate, step):
    assert "stiff" not in verdict(f"h' = -{rate}; h(0) = 4; step: {step}; until: 10")


def test_a_dry_tank_is_not_below_its_bottom():
    row, = rows("compare", "--last", text="h' = -0.5sqrt(max(h, 0)); h(0) = 4; until: 10")
    assert row["h@ref"] == 0


def test_the_screens_scale_leaves_it_out_too(start, tmp_path):
    """At 95% of the way, y is 20."""
    path = tmp_path / "pole.case"
    path.write_text("y' = y^2/3; y(0) = 1; step: 1; until: 3\n")
    start(path).press("c").sees("blows up", "1 to 20")
