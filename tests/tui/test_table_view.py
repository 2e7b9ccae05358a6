"""The table on screen."""
import re
from pathlib import Path

from spreadsheets import cells_in, sheet_names, table_in


def test_the_opening_screen(start):
    lines = start().press("Down", "Down").sees("[ 85.0080]").splitlines()
    assert lines[0].split() == "Rabbits and foxes Euler Δt 0.1 t 0 to 80 years".split()
    assert lines[1:3] == [" [Case 1]  Case 2   Case 3   Case 4   Case 5" + " " * 25 + "A add case",
                          " R₂ = R₁ + Δt·R′₁ = 92 + 0.1 × (−69.92) = 85.008"]
    assert lines[4:8] == [
        "      n       t             R             F            R′            F′",
        "      0     0.0      100.0000     1000.0000      -80.0000     -400.0000",
        "      1     0.1       92.0000      960.0000      -69.9200     -391.6800",
        "      2     0.2     [ 85.0080]     920.8320      -61.2765     -382.1379"]
    assert re.fullmatch(" Rabbits [▁-█]+  8.19 to 2658", lines[19])
    assert lines[21] == "         ▲ t = 0.2"


def test_the_cells_that_a_formula_reads_are_highlighted(start):
    terminal = start().press("j", "j")
    terminal.sees("[ 85.0080]")
    assert re.findall(r"\033\[[\d;]*4m(?:\033\[\d+m)*(-?[\d.]+)", terminal.screen("-e")) == \
        ["92.0000", "-69.9200"]


def test_space_follows_the_order_of_computing(start):
    terminal = start("-e", "y' = v; v = 2*u; u = y + 1; y(0) = 1")
    for formula in ("u₀ = y₀ + 1 = 1 + 1 = 2", "v₀ = 2·u₀ = 2 × 2 = 4", "y′₀ = v₀ = 4",
                    "y₁ = y₀ + Δt·y′₀ = 1 + 0.1 × 4 = 1.4"):
        terminal.press("Space").sees(formula)


def test_moving_and_cases(start):
    terminal = start()
    terminal.press("End").sees("800 80.0", "42.7544]", "t = 80 ▲")
    terminal.press("Tab").sees("[Case 2]", "99.5236]")
    assert re.search(" Rabbits ▄+  always 500", terminal.press("5").sees("[Case 5]"))
    terminal.press("+", "+", "+", "+", "+").sees("Δt 5", without=["▄↑", "▄↓"])
    terminal.type("uuuuu")
    terminal.press("Tab", "BTab", "BTab").sees("[Case 4]")
    terminal.press("1", "t").enter("27.8").sees("R₂₇₈", "[2264.4")
    terminal.press("[", "[").sees("[2264.47]")
    terminal.press("g", "NPage").sees("R₁₄ =")
    terminal.press("t").enter("soon").sees("unknown name 'soon'", "Go to t = soon")


def test_numbers_of_any_size_line_up(start):
    screen = start("-e", "y' = 999*y; y(0) = 1e-12; step: 1; until: 8").sees("1.0000e+12")
    rows = [line for line in screen.splitlines() if re.match(r" +\d +\d ", line)]
    assert "1.0000e-12" in rows[0] and len(rows) == 9
    assert len({line.index(".") for line in rows}) == 1


def test_many_variables_scroll_sideways(start):
    terminal = start("-e", "; ".join(f"v_{i}' = {i}; v_{i}(0) = 0" for i in range(20)))
    assert "v_19" not in terminal.sees(">")
    terminal.type("l" * 45).sees("< n t", "v_19′", "[19.0000]")


def test_a_long_run_can_be_used_while_it_is_computed(start, slow_model):
    model, env = slow_model
    terminal = start(model, "--step", 1e-8, env=env)
    terminal.press("Down").sees("y₁ = y₀", "Stepping:")
    terminal.press("Escape").sees("Stopped after")
    terminal.press("End").sees("Stepping:")


def test_help(start):
    terminal = start().press("?")
    terminal.sees("Moving", "go to a time")
    terminal.press("End").sees("q quit", "this help")
    terminal.press("Escape").sees("[Case 1]")


def test_export_asks_before_replacing(start):
    terminal = start().press("x")
    terminal.sees("Export to: usf.xlsx")
    terminal.press("Enter").sees("Wrote usf.xlsx")
    assert len(table_in(cells_in("usf.xlsx", "Case 5"))) == 801
    Path("mine.xlsx").write_text("mine")
    terminal.press("x").enter("mine").sees("mine.xlsx exists. Replace it?")
    terminal.press("n").sees("Export to:")
    assert Path("mine.xlsx").read_text() == "mine"
    terminal.press("Enter", "y").sees("Wrote mine.xlsx")
    assert "Model" in sheet_names("mine.xlsx")
    terminal.press("x").enter("no/such.xlsx").sees("its folder does not exist")


def test_a_cancelled_export_leaves_the_old_file(start):
    Path("usf.xlsx").write_text("mine")
    terminal = start("--step", 0.0001).press("x", "Enter", "y")
    terminal.sees("Writing usf.xlsx")
    terminal.press("Down").sees("R₁ = R₀")
    terminal.press("Escape").sees("Export cancelled")
    assert [(p.name, p.read_text()) for p in Path().iterdir()] == [("usf.xlsx", "mine")]


def test_going_to_where_a_value_is_reached(start):
    terminal = start("-e", "T' = -T/2; T(0) = 80; step: 1; until: 4; twice = 2T")
    terminal.press("t").enter("T = 15").sees("T reaches 15 at t = 2.5, on the straight line",
                                             "[10.0000]")
    terminal.press("t").enter("twice<=80").sees("twice reaches 80 at t = 1.", "[40.0000]")
    terminal.press("t").enter("T = 1").sees("T does not reach 1 in the table's 5 rows")
    terminal.press("t").enter("t = 2").sees("[20.0000]")
    terminal.press("t").enter("k = 2").sees("'k' is no variable")
