"""Practice: typing the table's cells, and what is said of a wrong one."""
from math import radians, sin

import pytest


def model(*lines):
    return [word for line in lines for word in ("-e", line)]


def f(t, y):
    return t * t - 0.7 * y * y


T, Y, H = 1, 3, 0.2
K1 = f(T, Y)
Y1 = Y + H * K1
CURVE = model("y' = t^2 - 0.7y^2", "y(1) = 3", "step: 0.2", "until: 2")


def tells(terminal, slips):
    for value, words in slips:
        terminal.enter(f"{value:.5f}").sees(words, f"{value:.5f}?")


def test_the_cells_ahead_are_hidden_and_right_answers_move_on(start):
    terminal = start(size=(170, 40))
    terminal.sees("92.0000", "-80.0000")
    screen = terminal.press("P").sees("R′₀ =", "[?]", "100.0000", without=["92", "-80"])
    assert not any("\u2800" <= glyph <= "\u28ff" or "▁" <= glyph <= "█" for glyph in screen)
    terminal.enter("−80").sees("Right:", "-80.0000", "F′₀ =", without=["92"])
    terminal.press("Enter").sees("R₁ =", without=["Right:", "92"])
    terminal.press("?").sees("R₁ = R₀ + Δt·R′₀", without=["92"])
    terminal.enter("100 - 0.1*80").sees("Right:", "92.0000", "F₁ =", without=["85.008"])
    terminal.press("Escape").sees("85.0080", without=["[?]"])


def test_the_slips_of_an_euler_step(start):
    terminal = start(*CURVE).press("P")
    k = f(T + H, Y1)
    tells(terminal, [(k, "slope at the new point"), (-K1, "wrong sign."),
                     (H * K1, "slope times the step"), (Y1, "next y already"),
                     (T * T + 0.7 * Y * Y, "wrong sign on the term 0.7·y"),
                     (f(T + H, Y), "the new t"), (12.345, "none of the usual slips")])
    terminal.enter("-5.3").sees("y₁ =")
    tells(terminal, [(Y + H * k, "slope at the new point"), (Y + K1, "without multiplying"),
                     (Y + H * H * K1, "by the step twice"), (Y + 2 * H * K1, "twice as far"),
                     (Y - H * K1, "wrong sign on the change"), (H * K1, "change alone"),
                     (K1, "slope alone"), (Y + H * (K1 + k) / 2, "step of Heun, not of Euler")])
    terminal.enter("1.94").press("Enter").sees("y₂ =")
    tells(terminal, [(Y1 + H * K1, "slope from the wrong row"), (Y + H * k, "y of the wrong row")])


def test_the_slips_of_a_stage(start):
    terminal = start(*CURVE, "--method", "rk4").press("P", "Enter")
    k2 = f(T + H / 2, Y + H / 2 * K1)
    tells(terminal, [(f(T + H, Y1), "k2 a whole step on"), (f(T, Y + H / 2 * K1), "but not t"),
                     (f(T + H / 2, Y), "but not the values"),
                     (f(T + H / 2, Y + K1 / 2), "leaves the step out")])
    terminal.enter(f"{k2:.3f}").sees("k3_y =")
    tells(terminal, [(k2, "with k1, where k2 belongs")])
    terminal.press("Enter", "Enter").sees("y₁ =")
    tells(terminal, [(Y1, "step of Euler")])


def test_an_updated_value_of_another_variable(start):
    terminal = start(*model("x' = -y", "y' = x y", "x(0) = 2", "y(0) = 3", "step: 0.1"))
    terminal.press("P", "Enter", "Enter", "Enter")
    tells(terminal, [(3 + 0.1 * 1.7 * 3, "updated x"), (3 - 0.1 * 3, "slope of x")])


@pytest.mark.parametrize("lines, value, words", [
    (["y' = -y^2 + 1", "y(0) = 3"], 10, "as a spreadsheet does"),
    (["y' = exp(-y^2/4)", "y(0) = 2"], 2.71828, "as a spreadsheet does"),
    (["y' = y^2 + 1", "y(0) = -3"], -8, "without brackets"),
    (["g(u) = 5sin(u)", "y' = g(y)", "y(0) = 2"], 5 * sin(radians(2)), "degrees"),
])
def test_a_misread_equation(start, lines, value, words):
    terminal = start(*model(*lines, "step: 0.01")).press("P")
    tells(terminal, [(value, words)])


def test_a_number_that_two_slips_give_is_laid_to_neither(start):
    # With a step of 2, doubling the step is also multiplying by it twice.
    terminal = start(*model("y' = 0.3y", "y(0) = 7", "step: 2", "until: 8")).press("P", "Enter")
    terminal.enter("15.4").sees("More than one slip", without=["twice"])


def test_digits_count_as_typed_and_allow_for_those_shown(start):
    terminal = start(*model("y' = 100y", "y(0) = 1/3", "step: 0.0001", "steps: 1")).press("P")
    terminal.enter("33.31").sees("Not right")
    terminal.enter("33.3300").sees("Right:", "y₁ =")  # from the 0.3333 on screen
    terminal.enter("0.3").sees("Too few digits")
    terminal.enter("0.336").sees("Nearly")
    terminal.enter("y").sees("Type a number")
    terminal.enter("0,337").sees("Right:")
    terminal.enter("3.37e1").sees("That was the last cell")
    terminal.press("P").sees("No cell lies ahead")


def test_an_event_is_given_and_forgetting_it_is_told(start):
    terminal = start(*model("y' = -y", "y(0) = 8", "step: 0.25", "at 0.25: y = y + 5"))
    terminal.press("P", "Enter").sees("at 0.25: y = y + 5", without=["11.0"])
    terminal.enter("6").sees("before this row's event")
    terminal.enter("11").sees("Right:")


@pytest.mark.parametrize("method, value", [
    ("euler-cromer", 0.75), ("verlet", 0.875), ("backward-euler", 0.8), ("two-step-midpoint", 1)])
def test_every_kind_of_method_can_be_practised(start, method, value):
    terminal = start(*model("x'' = -x", "x(0) = 1", "x'(0) = 0", "step: 0.5"), "--method", method)
    terminal.press(*["Right"] * 9, "P")
    terminal.sees("x₁ =")
    terminal.enter("77.7").sees("none of the usual slips")
    terminal.enter(str(value)).sees("Right:")


def test_an_adaptive_method_is_not_practised(start):
    start("--method", "rk45").press("P").sees("chooses its own steps")
