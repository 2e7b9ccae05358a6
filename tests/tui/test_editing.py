"""Changing the model on screen."""
import random
from pathlib import Path

import pytest

from program import parse_csv, refusal, run, table
from spreadsheets import assert_same_table, cells_in, table_in

TWO_CASES = """# Growth.
y' = k*y   # the law
k = 1      # rate
step: 0.5; until: 2

[Slow]
y(0) = 1

# The quick one.
[Fast]
y(0) = 4
k = 2
"""


@pytest.fixture
def model():
    Path("m.case").write_text(TWO_CASES)
    return Path("m.case")


def saved(terminal, path):
    terminal.press("s").sees("Saved", without=["(edited)"])
    return path.read_text()


def test_enter_edits_a_start_and_an_equation(start, model):
    terminal = start(model).press("Enter")
    terminal.sees("y(0) = 1")
    terminal.enter("2^3").sees("[ 8.0000]", "(edited)")
    terminal.press("Right", "Enter").sees("y' = k*y")
    terminal.press("End").enter(" - c").sees("unknown name 'c'", "y' = k*y - c")
    terminal.enter("; c = 3").sees("y′₀ = k·y₀ − c = 1 × 8 − 3 = 5")
    assert saved(terminal, model) == TWO_CASES.replace("y(0) = 1", "y(0) = 2^3") \
        .replace("k*y ", "k*y - c; c = 3 ")


def test_a_computed_cell_says_where_it_comes_from(start, model):
    terminal = start(model)
    terminal.press("Down", "Enter").sees("computed here, from y and its slope in the row above")
    terminal.press("Left", "Enter").sees("computed from the start and the step")


def test_the_pane_nudges_and_takes_expressions(start, model):
    terminal = start(model)
    assert "Values" not in terminal.screen()
    terminal.press("v", "Down").sees("k < 1 >", "rate (shared by the cases)")
    terminal.press("Right").sees("k < 1.1 >", "1.5500")
    terminal.press("Left", "Left").sees("k < 0.99 >")
    terminal.press("Tab").sees("k < 2 >", "(this case)")
    terminal.enter("1/4").sees("k < 0.25 >", "4.5000")
    terminal.press("Down", "Down").enter("-1").sees("t 0 to -1")
    terminal.press("Up").enter("0").sees("must be above zero")
    terminal.press("Escape")
    assert saved(terminal, model) == TWO_CASES.replace("k = 1 ", "k = 0.99 ") \
        .replace("k = 2", "k = 1/4").replace("until: 2", "until: -1")


def test_a_wide_terminal_has_the_pane_and_plots_follow(start, model):
    terminal = start(model, size=(160, 50))
    terminal.sees("Values", "y′ = k·y")
    terminal.press("G", "p").sees("y 5.0625")
    terminal.press("v").enter("2").sees("y 10.125")


def test_the_editor_marks_an_error_and_keeps_the_last_table(start, model):
    terminal = start(model).press("e")
    terminal.sees("2 y' = k*y", "Read as: y′ = k·y")
    terminal.type("*(β").sees("! 2 y' = k*y*(β", "Line 2: unknown name 'β'",
                              "last table that worked", "1.5000")
    terminal.press("Escape").sees("last table that worked", "1.5000")
    terminal.press("+").sees("has an error")
    terminal.press("e", "Right").type(")").press("End", "Enter").paste("β = 3\nlabel y: 兎")
    terminal.sees("Read as: y′ = k·y·β", "2.5000", "4 label y: 兎")
    terminal.press("C-_").sees("unknown name", without=["label"])
    terminal.press("C-r", "C-w", "BSpace", "C-y", "Home", "Delete").type("L")
    terminal.press("C-s").sees("Saved")
    assert "y' = k*y*(β)   # the law\nβ = 3\nLabel y:兎\n" in model.read_text()


def test_a_new_model_to_a_workbook(start):
    """Trench, Elementary Differential Equations, table 3.1.1."""
    terminal = start().press("o", "Enter")
    terminal.sees("y' = t + y")
    terminal.type("y' + 2y = x^3 e^(-2x)").press("Escape", "G").sees("[0.1398]")
    terminal.press("x", "Enter").sees("Wrote model.xlsx")
    assert table_in(cells_in("model.xlsx", "Case 1"))[-1]["y"] == pytest.approx(0.139778910)
    terminal.press("q").sees("Save your edits")
    assert terminal.press("y", "Enter").status() == 0
    assert table("model.case")[-1]["x"] == 1


def test_opening_a_file_with_completion(start, model):
    Path("broken.case").write_text("y' = (\n")
    terminal = start().press("o", "Down", "Enter").type("~/m").press("Tab")
    terminal.sees("Open: ~/m.case")
    terminal.press("Enter").sees("[Slow]")
    terminal.press("o", "Down", "Enter").enter("nothing").sees("no such file")
    terminal.press("C-u").enter("broken.case").sees("! 1 y' = (")


def test_own_files_are_listed_and_found_without_their_extension(start, model):
    terminal = start().press("o")
    terminal.click_on("m.case").sees("[Slow]")
    terminal.press("o", "Down", "Enter").enter("m").sees("[Slow]")
    terminal.press("x").enter("csv").sees("Wrote m.csv")


def test_a_pasted_model_replaces_the_example(start):
    terminal = start().press("o", "Enter").paste("z' = -z\nz(0) = 2\n")
    terminal.sees("Read as: z′ = −z", without=["y(0)"])


def test_a_start_left_over_from_the_example_may_be_deleted(start):
    terminal = start().press("o", "Enter").paste("z' = -z; z(0) = 2")
    terminal.sees("y has a starting value but no equation; delete that value, or add y' = ...")


def test_a_long_error_is_shown_whole_in_the_editor(start):
    terminal = start().press("o", "Enter").paste("z' = -z\nz(0) = 2\nmethod: midpoint formula\n")
    message = refusal("table", "--method=midpoint formula").partition("books give")[2]
    assert "two-step-midpoint is" in message and "; midpoint is" in message
    terminal.sees(message.splitlines()[0], "z(0) = 2")


def test_a_collapse_is_told_and_drawn_to_scale(start):
    terminal = start("-e", "P' = 0.08P(1 - P/1000) - 15; P(0) = 200; step: 1")
    terminal.sees("P falls through zero at t = 34")
    assert "e" not in "".join(line.split("┤")[0] for line in
                              terminal.press("p").sees("┤").splitlines() if "┤" in line)
    terminal.press("a").sees("It passes zero at t = 33")


def test_an_outside_editor(start, model):
    terminal = start(model, env={"VISUAL": "sed -i s/Slow/Steady/", "EDITOR": "false"})
    terminal.press("E").sees("[Steady]", "Took the text back")
    terminal.press("u").sees("[Slow]")
    start(model, env={"VISUAL": "", "EDITOR": "no-such-editor"}).press("E").sees("was not found")


def test_cases(start, model):
    terminal = start(model).press("2", "D")
    terminal.enter("Slow").sees("case of that name")
    terminal.press("C-u").enter("Twin").sees("[Twin]", "4.0000] 8.0000")
    terminal.press("A", "Enter").sees("[Case 4]", "y(0) = 4")
    terminal.press("Enter").sees("4.0000] 4.0000")
    terminal.press("R").enter("50% [new] #1").sees("[50% [new] #1]")
    terminal.press("2", "X").sees("Deleted Fast", "[Twin]")
    terminal.press("Down", "F", "Enter").sees("[Case 4]", "8.0000] 16.0000")
    text = saved(terminal, model)
    assert text.startswith(TWO_CASES[:TWO_CASES.index("# The quick")]) and "quick" not in text
    assert [(row["case"], row["y"]) for row in table(model, "--case", "all", "--last")] == \
        [("Slow", 5.0625), ("Twin", 64), ("50% [new] #1", 20.25), ("Case 4", 128)]


def test_a_case_from_a_row_of_a_model_that_depends_on_time(start):
    terminal = start("-e", "y' = t; y(0) = 0; step: 1; until: 3").press("G", "F", "Enter")
    terminal.sees("Case 1 [Case 2]", "t 3 to 6", "3.0000] 3.0000")


def test_undo_and_redo_cover_step_and_method(start, model):
    terminal = start(model).press("-", "m", "Down", "Enter", "2", "X")
    terminal.sees("Heun Δt 0.2", "Deleted")
    terminal.press("u").sees("[Fast]")
    terminal.press("u", "u").sees("Euler Δt 0.5", "[Slow]")
    terminal.press("u").sees("Nothing to undo")
    terminal.press("C-r", "U").sees("Heun Δt 0.2", without=["(edited)"])
    assert terminal.press("q").status() == 0 and model.read_text() == TWO_CASES


def test_export_writes_what_is_on_screen(start, model):
    terminal = start(model, "--set", "k=3").press("2", "Enter").enter("10")
    for name in ("out.csv", "out.md", "out.tex", "~/out.xlsx"):
        terminal.press("x").enter(name).sees("Wrote", f"{Path(name).name}.")
    expected = table(model, "--set", "k=3", "--set", "y=10")
    assert parse_csv(Path("out.csv").read_text()) == expected
    assert "| 10.0000 |" in Path("out.md").read_text().replace("  ", " ")
    assert "\\begin{tabular}" in Path("out.tex").read_text()
    assert_same_table(table_in(cells_in("out.xlsx", "Fast")), expected)
    terminal.press("x").enter("out.ods").sees("End the name with")
    assert terminal.press("Escape", "c", "x").enter("c.csv").sees("Wrote c.csv")
    assert Path("c.csv").read_text().startswith("t,y@0.5,y@0.25,y@0.05,y@ref\n0,10,")


def test_quitting_waits_for_an_export(start):
    assert start("--step", 0.02).type("x\rq").status() == 0
    assert len(table_in(cells_in("usf.xlsx", "Case 5"))) == 4001


def test_the_mouse(start):
    terminal = start()
    terminal.click_on("920.8320").sees("F₂ = F₁")
    terminal.type("\033[M 5\"").sees("[Case 3]")
    terminal.click_on("Case 2").sees("[Case 2]")
    terminal.mouse(20, 10, button=65).sees("F₅ = F₄")
    terminal.mouse(20, 10, button=64).sees("F₂ = F₁")
    line = terminal.screen().splitlines()[19]
    terminal.mouse(line.index("  ", 9) - 1, 19).sees("t = 80 ▲")
    terminal.press("e").click_on("b_R = 0.001", 11).type("5").sees("b_R = 0.0015")


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_save_load_and_undo(start, seed):
    draw = random.Random(seed)
    original = run("show", "usf").stdout.replace("80", "4").replace("\n", "\r\n").encode("utf-16")
    Path("m.case").write_bytes(original)
    edits = [lambda: f"gg\r{draw.randint(1, 900)}\r",
             lambda: draw.choice(["+", "-", "\t", "mheun\r", "mralston\r"]),
             lambda: "v" + "j" * draw.randrange(3) + draw.choice("hl") + "v",
             lambda: f"{draw.choice('DF')}c{draw.random():.4f}\r", lambda: "X",
             lambda: f"Aa{draw.random():.4f}\r{draw.random():.9f}\r",
             lambda: f"Rné{draw.random():.4f}\r", lambda: "jjj", lambda: "u"]
    terminal = start("m.case")
    for _ in range(40):
        terminal.type(draw.choice(edits)())
    terminal.type("Rchosen\rxshown.csv\r").sees("Wrote shown.csv")
    terminal.press("s").sees("Saved")
    assert Path("m.case").read_bytes() != original
    assert parse_csv(Path("shown.csv").read_text())[-1].items() <= \
        table("m.case", "--case", "chosen", "--stages")[-1].items()
    terminal.type("u" * 60).sees("Nothing to undo")
    terminal.press("s").sees("Saved")
    assert Path("m.case").read_bytes() == original


def test_a_long_text_is_checked_behind_the_typing(start):
    cases = "".join(f"[c{i}]\nk = {i}\n" for i in range(999, -1, -1))
    Path("m.case").write_text("y' = 1\ny(0) = 1\nk = 1\nz = 1/(k + 1)\n" + cases)
    terminal = start("m.case").press("e").type("+z")
    terminal.sees("Read as: y′ = 1 + z")
    terminal.press("Down", "Down", "Down", "End", "BSpace", "BSpace").type("0)")
    terminal.sees("Line 4", "division by zero")
    # Leaving at once must wait for the verdict, not show the older one.
    terminal.press("BSpace", "BSpace").type("1001)").press("Escape")
    terminal.sees("1.0005", without=["Line 4"])


def test_the_editors_help_shows_lines_that_make_a_model(start):
    terminal = start().press("e", "F1")
    lines = terminal.sees("Writing a model", "[With a lid]").splitlines()
    first = next(i for i, line in enumerate(lines) if "Writing a model" in line) + 1
    text = "\n".join(line.strip().split("  ")[0] for line in lines[first:first + 15])
    assert table(text=text)[0]["gap"] == 70
    terminal.press("Escape", "Escape", "?").sees("Moving", without=["Writing a model"])


def test_a_stop_in_words_and_a_unit_in_the_wrong_place():
    assert len(table(text="y' = -1; y(0) = 3; step: 1\nstop when y <= 1")) == 3
    assert "label y: Height (m)" in refusal("table", text="y' = 1; y = 0; unit y: m")
