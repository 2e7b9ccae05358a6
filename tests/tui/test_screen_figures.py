"""Choosing figures in the plot view, and exporting them."""
import subprocess
from pathlib import Path

import pytest

SPRING = "x' = v; v' = -x; E = x^2 + v^2; x(0) = 1; v(0) = 0; step: 0.1; until: 10\n"


def test_the_plot_steps_through_the_models_figures(start):
    terminal = start("-e", SPRING + "plot: E\nplot: E against x").press("p", "Right")
    terminal.sees("E 1.01")
    terminal.press("p").sees("↑ E x →")
    terminal.press("p").sees("x 1 ", "v -0.1")
    terminal.press("p").sees("↑ v x →")
    terminal.press("W").sees("↑ E x →")


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_typed_columns_become_a_line_that_can_be_undone(start, end):
    path = Path("spring.case")
    path.write_bytes(SPRING.replace("\n", end).encode())
    terminal = start(path).press("p", "y")
    terminal.enter("z").sees("no column 'z'")
    terminal.press("C-u").enter("error_x").sees("↑ Error in x")
    terminal.press("y").enter("E vs v").sees("↑ E v →")
    terminal.press("u").sees("↑ Error in x")
    terminal.press("s").sees("Saved")
    saved = path.read_bytes().decode()
    assert f"plot: error_x{end}plot: x, v" in saved and "against" not in saved


def test_the_compared_runs_are_plotted_together(start):
    terminal = start("-e", SPRING).press("c", "m").enter("rk4").press("p")
    terminal.sees("RK4, step 0.1", "Euler, step 0.05", "runs:on")
    terminal.press("r").sees("t = 0", without=["RK4", "runs:on"])


def test_few_steps_bring_the_true_curve(start):
    terminal = start("-e", "y' = y; y(0) = 1; step: 0.5; until: 2").press("p")
    terminal.sees("true:on", "7┤")
    terminal.press("T").sees("5┤", without=["true:on", "7┤"])


def test_the_figure_is_exported_and_replaces_a_file_only_when_told(start):
    Path("usf.png").write_text("mine")
    terminal = start().press("p", "x", "Enter")
    terminal.sees("Wrote usf.svg")
    assert "<svg" in Path("usf.svg").read_text()
    terminal.press("x").enter("png").sees("usf.png exists")
    terminal.press("n", "Escape").sees("next plot")
    assert Path("usf.png").read_text() == "mine"
    terminal.press("x").enter("png").press("y").sees("Wrote usf.png")
    assert Path("usf.png").read_bytes().startswith(b"\x89PNG")
    terminal.press("x").enter("a.jpg").sees("End the name with .svg")
    terminal.press("C-u").enter("csv").sees("Wrote usf.csv")


def test_the_exported_figure_is_the_one_on_screen(start):
    start().press("p", "p", "C", "z", "x").enter("pdf").sees("Wrote usf.pdf")
    text = subprocess.run(["pdftotext", "usf.pdf", "-"], check=True, capture_output=True,
                          text=True).stdout
    assert "Case 5" in text and "= 0" in text and "Time" not in text
