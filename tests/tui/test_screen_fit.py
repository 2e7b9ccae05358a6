"""Data on screen: residuals, the live sum of squares, fitting, and loading a file."""
import subprocess
from pathlib import Path

from program import table

# Euler gives 1, 1 + k and (1 + k)^2, so the table fits at k = 2, and the true solution at ln 3.
GROWTH = "y' = k*y\nk = 1\ny(0) = 1\nstep: 1\nuntil: 2\n"
DATA = "data y: (1, 3),  # first\n    (2, 9)\n"


def model_file(text):
    Path("m.case").write_text(text)
    return "m.case"


def test_the_pelts_and_their_residuals_fit_a_small_screen(start):
    terminal = start("lynx-hare")
    terminal.sees("data_H residual_H data_L residual_L", "42 points", "f fit", "> next data")
    terminal.press(">", ".").sees("t = 1902", "70.2000")
    terminal.press("<", "Right", "Right").sees("data_H = H as observed at t = 1901 = 47.2")
    terminal.press("End", ">").sees("No later row has an observation.")


def test_a_model_without_data_hints_at_none(start):
    terminal = start()
    terminal.sees("o new/open", without=["f fit", "data", "Sum of squares"])
    terminal.press("f").sees("A fit needs data", "data R: (0, 30)", "Data file:")


def test_the_formula_bar_works_out_a_residual_and_lists_a_shared_row(start):
    terminal = start(model_file(GROWTH + "data y: (0.25, 2), (2, 5), (1.75, 6.5)"))
    terminal.press("Right", "Right")
    terminal.sees("observed − model = 2 − 1.25 = 0.75", "straight line from row 0 to row 1",
                  "2.0000~", "5.7500~", "~ marks the mean")
    terminal.press("Down").sees("residual_y is empty")
    terminal.press("Down").sees("the mean of 2 residuals = 2", "3 at t = 1.75, 1 at t = 2")


def test_the_sum_follows_a_nudge_and_says_which_way_it_went(start):
    terminal = start(model_file(GROWTH + DATA))
    # (3 - e)^2 + (9 - e^2)^2 = 2.67451
    terminal.sees("2 points: this table 26; true solution 2.67451")
    # (3 - 2.1)^2 + (9 - 4.41)^2 = 21.8781
    terminal.press("v").click_on("k     ").press("Right").sees("this table 21.8781 (↓ 4.12)")
    terminal.press("Left").sees("this table 26 (↑ 4.12)")


def test_a_run_that_breaks_off_has_no_sum(start):
    terminal = start(model_file("y' = 1/(2 - t)\ny(0) = 0\nstep: 1\ndata y: (1, 1), (4, 9)"))
    terminal.sees("No sum of squares: the table has values at only 1 of 2 points")


def test_a_run_that_is_still_going_has_no_sum_yet(start, slow_model):
    model, env = slow_model
    text = model.read_text() + "step: 1e-8\ndata y: (0, 1), (1, 0.5)\n"
    terminal = start(model_file(text), env=env)
    terminal.sees("No sum of squares yet: the table has reached 1 of 2 points")


def test_a_fit_is_one_edit(start):
    terminal = start("lynx-hare").press("f")
    terminal.sees("[ ] H(1900)", "[x] a")
    terminal.press("Space", "Down", "Space", "Enter")
    terminal.sees("The fit converged", "34.9143 1.577", "0.481199 0.03509", "594.745", "R² is",
                  "Residuals", "(edited)")
    terminal.press("Escape").sees("[34.9143]")
    terminal.press("u").sees("[30.0000]", without=["(edited)"])


def test_the_table_and_the_true_solution_have_different_fits(start):
    terminal = start(model_file(GROWTH + DATA)).press("f", "Enter")
    terminal.sees("fit of the true solution", "k 1.09861")
    terminal.press("Enter", "T", "Enter").sees("fit of the table (Euler, step 1)", "k 2")
    terminal.press("s").sees("Saved")
    assert DATA in Path("m.case").read_text()
    assert abs(table("m.case")[2]["residual_y"]) < 1e-4


def test_a_fit_that_cannot_be_made_says_why(start):
    terminal = start(model_file(GROWTH + "data y: (1, 3)")).press("f")
    terminal.click_on("[x] k").press("Enter").sees("Nothing is ticked")
    terminal.click_on("[ ] k").click_on("[ ] y(0)").press("Enter")
    terminal.sees("No fit:", "point", "Tick the values", without=["(edited)"])


def test_a_fit_with_no_best_value_says_so(start):
    """The rate can only approach the zero that the data ask for."""
    text = "y' = 1/log(k)\nk = 10\ny(0) = 0\ndata y: (1, 0), (2, 0), (3, 0)"
    start(model_file(text)).press("f", "Enter").sees("has NOT converged")


def test_escape_stops_a_fit_and_leaves_the_model(start, slow_model):
    model, env = slow_model
    text = model.read_text() + "step: 1e-6\ndata y: (0.5, 0.7), (1, 0.5)\n"
    terminal = start(model_file(text), env=env).press("f", "T", "Enter")
    terminal.sees("Fitting", "%. Esc stops.")
    terminal.press("u", "Escape").sees("The fit was stopped", "[x] k 1", without=["(edited)"])


def test_a_file_of_data_is_loaded_as_one_edit(start):
    Path("counts.csv").write_text("t,y\n1,3\n2,9\n")
    Path("bad.csv").write_text("t,y\n1,3\n2,lots\n")
    terminal = start(model_file(GROWTH)).press("O").enter("none.csv")
    terminal.sees("There is no file none.csv")
    terminal.press("C-u").enter("bad.csv").sees("lots", without=["(edited)"])
    terminal.press("C-u").type("cou").press("Tab", "Enter")
    terminal.sees("Loaded counts.csv", "residual_y", "this table 26")
    terminal.press("u").sees("Undone", without=["residual_y", "(edited)"])


def test_data_can_be_loaded_for_one_case(start):
    Path("counts.csv").write_text("t,y\n1,3\n2,9\n")
    terminal = start(model_file(GROWTH + "[A]\n[B]\n")).press("Tab", "O").enter("counts.csv")
    terminal.sees("this case alone")
    terminal.press("t").sees("[B]", "this table 26")
    terminal.press("Tab").sees("[A]", without=["Sum of squares"])


def test_data_lines_can_be_typed_in_the_editor(start):
    terminal = start(model_file(GROWTH)).press("e")
    terminal.press("Enter").type("data y: (1, 3), (2, 9)").sees("this table 26")


def test_editing_cases_keeps_their_data_whole(start):
    terminal = start(model_file(GROWTH + "[A]\n" + DATA + "[B]\ndata y: (1, 2)\n"))
    terminal.press("D").enter("Copy").sees("[Copy]", "this table 26")
    terminal.press("R").enter("Twin").press("1", "X").sees("Deleted A", "1 point: this table 0")
    terminal.press("2", "Down", "F").enter("Later").sees("[Later]", "this table 26")
    terminal.press("s").sees("Saved")
    assert [row["residual_y"] for row in table("m.case", "--case", "Twin")] == [None, 1, 5]


def test_another_step_leaves_the_end_to_the_data(start):
    terminal = start(model_file(GROWTH.replace("until: 2\n", "") + DATA))
    terminal.press("-").sees("Δt 0.5 t 0 to 2")
    terminal.press("s").sees("Saved")
    assert "until" not in Path("m.case").read_text()


def test_a_guess_can_be_changed_on_the_way_to_a_fit(start):
    terminal = start(model_file(GROWTH + DATA)).press("f", "v")
    terminal.press("Down", "Right", "f").sees("[x] k 1.1", "Space tick")


def test_a_file_replaces_an_input_function_and_a_lone_cases_own_data(start):
    Path("new.csv").write_text("t,f,y\n0,5,1\n2,5,13\n")
    text = "y' = f(t)\ny(0) = 0\nstep: 1\ndata f: (0, 1), (2, 3)\n[A]\ndata y: (2, 0)\n"
    terminal = start(model_file(text)).press("O").enter("new.csv")
    terminal.sees("Loaded new.csv", "2 points: this table 10")


def test_a_fit_is_handed_in_with_its_standard_errors(start):
    terminal = start("lynx-hare")
    terminal.press("f", "Enter").sees("The fit converged", "x export")
    terminal.press("x").enter("fit.md").sees("Wrote fit.md")
    assert "standard_error" in Path("fit.md").read_text()
    terminal.press("Escape", "c", "i").enter("rk4").sees("RK4")
    terminal.press("Escape", "e").type("; label t: Year").press("Escape", "x")
    terminal.enter("fit.pdf").sees("Wrote fit.pdf")
    assert "RK4" in subprocess.check_output(["pdftotext", "fit.pdf", "-"], text=True)
    terminal.press("u", "u", "x").sees("changed since its fit")
    terminal.enter("undone.pdf").sees("Wrote undone.pdf")
    assert ["The fit to the data" in subprocess.check_output(["pdftotext", name, "-"], text=True)
            for name in ("fit.pdf", "undone.pdf")] == [True, False]
