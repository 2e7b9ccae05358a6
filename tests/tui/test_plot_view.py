"""The plot view."""
import re

import pytest

from program import MODELS

BRAILLE = re.compile("[⠁-⣿]")


def test_a_straight_line_is_drawn_where_it_belongs(start):
    terminal = start("--ascii", "-e", "y' = 2; y(0) = 0; step: 1; until: 10").press("p", "t")
    lines = terminal.enter("4").sees("t = 4", "y 8").splitlines()
    assert all(line.isascii() for line in lines)
    middle = next(line for line in lines if "@" in line[5:])
    ticks = [i for i, line in enumerate(lines) if re.match(r" +(5|10)\+", line)]
    assert ticks[0] < lines.index(middle) < ticks[1]
    assert middle.index("@") == lines[21].index("4")
    assert lines[21].split() == ["0", "2", "4", "6", "8", "10"]


def test_time_plot_and_cursor(start):
    terminal = start().press("p")
    screen = terminal.sees("0 10 20 30 40 50 60 70 80", "2500┤", "Rabbits 100", "Foxes 1000")
    assert len(BRAILLE.findall(screen)) > 150
    terminal.press("Right", "Down").sees("t = 0.2 years", "Rabbits 85.008")
    terminal.press("Escape").sees("[ 85.0080]")


def test_phase_plane_layers(start):
    terminal = start().press("p", "p")
    plain = terminal.sees("↑ Foxes (F)", "Rabbits (R) →", "◇ center")
    with_truth = terminal.press("T").sees("true ◇")
    assert len(BRAILLE.findall(with_truth)) > len(BRAILLE.findall(plain))
    terminal.press("z").sees("R′ = 0", "F′ = 0")
    terminal.press("C").sees("1-5 cases")
    terminal.sees("equilibria:on", "nullclines:on", "true:on", "cases:on", without=["arrows:on"])
    terminal.press("i").sees("Foxes (F)", without=["saddle", "equilibria:on"])


@pytest.mark.parametrize("figure", ["z", "z against y"])
def test_the_true_curve_of_a_derived_quantity(start, figure):
    """Euler's z ends at 22,500, and the true one at 10,000e: the axis must reach that."""
    model = f"y' = y; y(0) = 1; z = 10000y; step: 0.5; until: 1\nplot: {figure}"
    start("-e", model, size=(80, 40)).press("p").sees("True solution", "26000")


def test_nullclines_cross_at_the_equilibrium_and_arrows_go_round(start):
    lines = start("meadow", "--ascii").press("p", "z", "d").sees("center", "< <").splitlines()
    y = next(i for i, line in enumerate(lines) if "::E::" in line)
    x = lines[y].index("E")
    assert lines[y - 2][x] == lines[y + 2][x] == ";"
    assert ">" not in "".join(lines[4:y]) and "<" not in "".join(lines[y:20])


def test_one_equation_gets_a_slope_field(start):
    screen = start("--ascii", "-e", "y' = -20y; y(0) = 1; step: 0.001; until: 0.2") \
        .press("p", "p").sees("^ y").splitlines()
    assert "\\" in screen[7] + screen[6] and "/" not in "".join(screen[4:20])


def test_the_pair_is_chosen(start):
    terminal = start("sir").press("p", "p")
    terminal.sees("↑ Infected (I) Susceptible (S) →")
    terminal.press("W").sees("↑ Recovered (R) Susceptible (S) →")
    terminal.press("w").sees("↑ Recovered (R) Infected (I) →")


def test_scales_for_1e10_beside_1e6(start):
    terminal = start("plague-foxes").press("p")
    terminal.sees("separate scales", "1.2e10┤", "900000┤")
    terminal.press("L").sees("log scale", "1e8┤")
    terminal.press("L").sees("Foxes 919996", without=["scales", "log"])


@pytest.mark.parametrize("model", MODELS)
def test_every_model_in_every_view(start, model):
    terminal = start(model, size=(100, 30))
    assert BRAILLE.search(terminal.press("p").sees("●", "┬"))
    terminal.press("p", "z", "d", "T").sees("↑", "true", "′ = 0")
    terminal.press("a").sees("Equilibria", "Least")
    terminal.press("c").sees("worst error")
    assert terminal.press("q").status() == 0
