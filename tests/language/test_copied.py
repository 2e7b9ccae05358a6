"""What copying from a page or a question does to a model: lost superscripts, braces and words."""
import pytest
from pytest import approx

from program import last, refusal, run

GROWTH = "y' = k\ny(0) = 0\nstep: 1\nuntil: 1\n"
DECAY = "y' = -y\ny(0) = 8\n"


@pytest.mark.parametrize("unit", [
    "hr-1", "min-1", "day−1", "s–1", "M-1 s-1", "M-1s-1", "L mol-1 s-1", "dm3 mol-1 s-1", "m s-2",
    "m.s-1", "m/s2", "kg m-3", "kg/m3", "cm3", "J K-1 mol-1", "(mol/L)⁻¹/s", "(M s)^-1", "(M s)-1"])
def test_a_power_in_a_unit_is_no_subtraction(unit):
    text = GROWTH + "k = 0.25 " + unit
    assert last(text=text)["y"] == 0.25
    assert run("table", text=text).stderr == ""


@pytest.mark.parametrize("lines, value", [
    ("k = 3 days - 1", 2), ("k = 5 mg-2*b; b = 1", 3), ("k = 5 mg/hr-2b; b = 1", 3),
    ("k = 0.5 hr-1 * b; b = 4", 2), ("k = 3 s-1; s = 2", 5), ("k = 3 m2; m2 = 2", 6),
    ("k = 3 days-10", -7), ("k = 3 days-1.5", 1.5), ("k = A; A = 3 m2", 3),
    ("k = 8 (m s)^-1; m = 2; s = 2", 2), ("k = b + m; b = 3 kg m-3; m = 2", 5)])
def test_arithmetic_beside_a_unit_stays_arithmetic(lines, value):
    assert last(text=GROWTH + lines)["y"] == value


def test_a_unit_that_is_also_a_name_gets_a_warning():
    assert "3*s - 1" in run("table", text=GROWTH + "k = 3 s-1; s = 2").stderr
    assert run("table", text=GROWTH + "k = 3s-1; s = 2").stderr == ""


@pytest.mark.parametrize("equation, value", [
    (r"\frac{{{\text{d}}y}}{{{\text{d}}x}} = {y^2}", 6),
    (r"\frac{{dy}}{{dx}} + 2{y} = 1", -1),
    (r"\frac{{{{\text{d}}^2}y}}{{{\text{d}}{x^2}}} = y; y'(0) = 3", 5),
    (r"\frac{{d^{2}}y}{d{x^{2}}} = y; y'(0) = 3", 5)])
def test_an_equation_editors_braces(equation, value):
    row = last(text=equation + "\ny(0) = 2\nstep: 1\nuntil: 1")
    assert (row["x"], row["y"]) == (1, value)


@pytest.mark.parametrize("settings", [
    "step length 0.5, until 1", "Step size = 0.5\nuntil 1 s", "step size of 0.5; steps 2",
    "time step: 0.5\nnumber of steps = 2", "step size h = 0.5\nuntil y <= 2",
    "step length of Δt = 0.5\nuntil: 1", "step 0.5 # halves\nsteps: 2\nmethod euler"])
def test_settings_in_words(settings):
    row = last(text=DECAY + settings)
    assert (row["t"], row["y"]) == (1, 2)


def test_the_words_of_settings_are_still_names():
    text = "step y' = until + size\nstep = 2; until = 1; size = 3\ny(0) = 0\nstep: 1\nuntil: 1"
    assert last(text=text)["y"] == approx(2)


@pytest.mark.parametrize("line, cure", [
    ("(-1, 2.5)", "y(-1) = 2.5"), ("through (1,3)", "y(1) = 3"), ("0 ≤ t ≤ 2π", "until: 2π"),
    ("for 1 < t <= 3", "starting values at 1"), ("while y > 0", "until: y <= 0"),
    ("until: t = -1.5", "until: -1.5"), ("y_{n+1} = y_n + 1", "method: euler"),
    ("method: midpoint formula", "two-step-midpoint is"), ("b = y2", "y^2"), ("b = t3", "t^3"),
    ("b = tan-1 y", "arctan(...)"), ("b = 4 × 10-3 s-1", "4*10^(-3)"),
    ("b = 4 × 103 L mol-1 s-1", "4*10^(3)"), ("b = 2 m2", "unknown name 'm2'"),
    ("b = -y    (2)", "put # before"), ("b = 2 (m g)^-1", "unknown name 'm'")])
def test_a_refusal_shows_the_cure(line, cure):
    assert cure in refusal("table", text=DECAY + line)


@pytest.mark.parametrize("value, reading, warning", [
    ("3 hr -1", 2, "hr^-1"), ("3 days - 1", 2, "days^-1"), ("1 + 2    (3)", 7, "put # before"),
    ("2\t(1.5)", 3, "put # before"), (r"2 \qquad (4)", 8, "put # before")])
def test_a_doubtful_ending_keeps_its_reading_and_warns(value, reading, warning):
    text = GROWTH + "k = " + value
    assert last(text=text)["y"] == reading
    assert warning in run("table", text=text).stderr


@pytest.mark.parametrize("value", ["2(3)", "2 (3)", "2 *  (3)", "2  # (3)", "3 days - 2", "  (3)"])
def test_a_plain_ending_gets_no_warning(value):
    assert run("table", text=GROWTH + "k = " + value).stderr == ""
