"""The reference, and runs measured against it."""
import math

import pytest

from program import figures, refusal, rows, run, table
from spreadsheets import (assert_same_table, export, formulas, gnumeric, libreoffice, parts,
                          sheet_names, table_in, tamper, text_in, values)

NEGATIVE = "an effect of the step size"


def compare(*arguments, **options):
    return rows("compare", *arguments, **options)


@pytest.mark.parametrize("expected", figures("reference", "runs"),
                         ids=lambda r: f"{r['model']}-{r['case']}")
def test_true_solutions(expected):
    row, = compare(expected["model"], "--last", "--case", expected["case"], "--until",
                   expected["until"], "--steps", 1, "--methods", "euler")
    for name, value in expected["true_solution"].items():
        assert row[f"{name}@ref"] == pytest.approx(value, rel=2e-8)


@pytest.mark.parametrize("text, solution", [
    ("y' = -2t*y; y(0) = 1e-12; until: 5", lambda t: 1e-12 * math.exp(-t * t)),
    ("y'' = -y; y(0) = 1; y'(0) = 0; until: -50", math.cos),
    ("y' = heaviside(t - 1.234); y(0) = 0", lambda t: max(t - 1.234, 0)),
    ("y' = sqrt(t); y(0) = 0", lambda t: t ** 1.5 / 1.5),
    ("y' = -1e7*(y - cos(t)) - sin(t); y(0) = 1", math.cos)])
def test_the_reference_between_its_steps(text, solution):
    for row in compare("--steps", 0.03, text=text):
        assert row["y@ref"] == pytest.approx(solution(row["t"]), rel=1e-9,
                                             abs=1e-10 * abs(solution(0.3)))


def test_a_stiff_system():
    """Robertson's reaction at t = 40, as tabulated by Hairer and Wanner."""
    row, = compare("--last", text="a' = -0.04a + 1e4*b*c; b' = 0.04a - 1e4*b*c - 3e7*b^2\n"
                                  "c' = 3e7*b^2; a(0) = 1; b(0) = 0; c(0) = 0; until: 40")
    assert [row["a@ref"], row["b@ref"]] == pytest.approx([0.7158270687, 9.185534765e-6], rel=1e-8)
    assert row["a@0.1"] is None


@pytest.mark.parametrize("text, last_trusted, reason", [
    ("y' = y^2; y(0) = 1; until: 2", (0.9, 1), "blows up"),
    ("y' = y^2; y(0) = 1; until: 2; exact y: 1/(1 - t)", (0.9, 1), "blows up"),
    ("y' = -1/y; y(0) = 1", (0.4, 0.5), "slope becomes infinite"),
    ("y' = sqrt(1.05 - t); y(0) = 1", (1, 1), "y' is not finite (sqrt(-"),
    ("y' = 1/(t - 1.05)^2; y(0) = 1", (1, 1), "blows up"),
    ("y' = y; y(0) = 1; until: 800; step: 10", (700, 700), "past the largest number"),
    ("x' = 10(y - x); y' = x(28 - z) - y; z' = xy - 8z/3; x(0) = 1; y(0) = 1; z(0) = 1; until: 80",
     (15, 45), "sensitive")])
def test_no_figures_where_the_reference_cannot_be_trusted(text, last_trusted, reason):
    trusted = [row["t"] for row in compare(text=text) if row["y@ref"] is not None]
    assert last_trusted[0] <= trusted[-1] <= last_trusted[1]
    assert {row["error"] for row in compare("--summary", text=text)} == {None}
    notes = run("compare", "--last", text=text).stderr
    assert "cannot be trusted after t = " in notes and reason in notes


def test_a_wrong_exact_solution_is_not_the_reference():
    text = "x' = y; y' = -x; x(0) = 0; y(0) = 1; exact x: sin(t) + t^3/1000"
    assert compare("--last", text=text)[0]["x@ref"] == pytest.approx(math.sin(10))
    assert "exact x does not solve" in run("compare", text=text).stderr


@pytest.mark.parametrize("arguments, header", [
    ([], "t,R@0.1,F@0.1,R@0.05,F@0.05,R@0.01,F@0.01,R@ref,F@ref"),
    (["--methods", "euler,heun"], "t,R@euler,F@euler,R@heun,F@heun,R@ref,F@ref"),
    (["--methods", "heun,rk45", "--steps", "0,5; 1/10"],
     "t,R@heun/0.5,F@heun/0.5,R@heun/0.1,F@heun/0.1,R@rk45,F@rk45,R@ref,F@ref"),
    (["--steps", "0.5", "--case", "all"], "case,t,R@0.5,F@0.5,R@ref,F@ref"),
    (["--summary"], "method,step,steps,evaluations,variable,final,error,max_error,order")])
def test_columns(arguments, header):
    assert run("compare", "--format", "csv", *arguments).stdout.splitlines()[0] == header


def test_steps_that_do_not_divide_each_other():
    found = compare("--steps", "0.2,0.3", text="y' = 1; y(0) = 0; until: 1")
    assert [row["t"] for row in found] == [0, 0.3, 0.6, 0.9, 1]
    assert [row["y@0.2"] for row in found] == pytest.approx([0, None, 0.6, None, 1])


def test_the_summary_and_the_verdict():
    first = compare("--summary")[0]
    assert (first["steps"], first["evaluations"], first["order"]) == (800, 800, None)
    assert first["error"] == pytest.approx(42.75444582 - 434.397415)
    assert first["max_error"] == max(abs(row["R@0.1"] - row["R@ref"]) for row in compare())
    assert "R = 42.75 where the true value is 434.4" in run("compare", "--last").stderr


@pytest.mark.parametrize("method, order, within, evaluations", [
    ("euler", 1.03, 0.005, 8000), ("heun", 2, 0.005, 16000), ("midpoint", 2, 0.005, 16000),
    ("rk4", 4, 0.1, 32000)])
def test_observed_orders(method, order, within, evaluations):
    row = compare("--case", 3, "--steps", "0.02,0.01", "--method", method, "--summary")[2]
    assert (row["variable"], row["evaluations"]) == ("R", evaluations)
    assert row["order"] == pytest.approx(order, abs=within)


@pytest.mark.parametrize("steps", [10000, 50000])
def test_the_worst_row_is_found_within_a_batch(steps):
    step, y, worst = 5 / steps, 1, 0
    for n in range(1, steps + 1):
        y -= step * y
        worst = max(worst, abs(y - math.exp(-n * step)))
    row, = rows("compare", "--summary", "--steps", step, text="y' = -y; y(0) = 1; until: 5")
    assert row["max_error"] == pytest.approx(worst, rel=1e-7)


@pytest.mark.threads
@pytest.mark.parametrize("arguments, status", [
    (["compare", "--summary", "--case=all"], 0),
    (["compare", "--last", "--case=all"], 0),
    (["compare", "--summary", "--steps=2e-6"], 0),
    (["compare", "--tolerance=1%", "--case=all", "--until=9"], 1),
    (["analyze", "--case=all"], 0)])
def test_the_number_of_threads_changes_no_bit(tmp_path, arguments, status):
    path = tmp_path / "tanks.case"
    path.write_text("h' = -0.5sqrt(h)\nh(0) = 9\nstep: 0.1\nuntil: 5\n" +
                    "".join(f"[{i}]\nh(0) = {30 - i}\n" for i in range(28)))
    done = [run(*arguments, path, status=status, env={"EULERTAB_THREADS": threads})
            for threads in "13"]
    assert (done[0].stdout, done[0].stderr) == (done[1].stdout, done[1].stderr)


def test_a_run_that_blows_up_is_a_result():
    found = compare("--steps", "1,0.1")
    assert found[50]["R@1"] is not None and found[51]["R@1"] is None
    assert found[80]["R@0.1"] == pytest.approx(42.754445823)
    notes = run("compare", "--steps", "1,0.1").stderr
    assert "at row 42" in notes and "step 51 cannot be taken" in notes


def test_a_negative_population_is_flagged(start):
    assert round(table("--step", 0.5)[67]["R"], 1) == -138.2
    done = run("table", "--step", 0.5)
    assert [line.split()[0] for line in done.stdout.splitlines() if NEGATIVE in line] == ["67"]
    assert "row 67" in done.stderr
    sheet = formulas(export("m.xlsx", "--step", 0.5))["Case 1"]
    rules = [rule for cells in sheet.conditional_formatting for rule in cells.rules]
    assert NEGATIVE in text_in(sheet)
    assert [(rule.operator, rule.formula) for rule in rules if rule.type == "cellIs"] == \
        [("lessThan", ["0"])]
    start("--step", 0.5).press("t").enter("34").sees("-138.2004!", NEGATIVE)


@pytest.mark.parametrize("text", ["label y: Height\ny' = -1; y(0) = 1", "y' = -30y; y(0) = 1"])
def test_what_is_truly_negative_or_no_population_is_not_flagged(text):
    assert min(row["y"] for row in table(text=text)) < 0
    assert NEGATIVE not in run("table", text=text).stderr


def test_the_compare_sheet_is_live_and_knows_when_it_is_stale():
    options = ["--case", 2, "--until", 6, "--steps", "0.3,0.2", "--methods", "euler,rk4"]
    path = export("c.xlsx", *options)
    book = formulas(path)
    assert book.sheetnames[:7] == ["Model", "Case 2", "Euler 0.3", "Euler 0.2", "RK4 0.3",
                                   "RK4 0.2", "Compare"]
    row = table_in(book["Compare"], ("t",))[2]
    assert row["R@euler/0.2"] == "='Euler 0.2'!C10" and isinstance(row["R@ref"], float)
    assert sum("logBase" in part for part in parts(path).values()) == 1

    expected = compare(*options)
    sheet = values(libreoffice(tamper(path))[0])["Compare"]
    found = table_in(sheet, ("t",))[:len(expected)]
    assert_same_table(found, expected)
    assert found[-1]["error R@euler/0.3"] == \
        pytest.approx(expected[-1]["R@euler/0.3"] - expected[-1]["R@ref"])
    assert "match the present inputs" in sheet["A2"].value
    for change in ({"inputs": {"a_R": 0.21}}, {"inputs": {"dt": 0.2}},
                   {"cells": {("Case 2", "C4"): 900}}, {"cells": {("RK4 0.2", "E4"): 0.1}}):
        assert "no longer apply" in gnumeric(tamper(path, **change), 6)[1][0]
    moved = table_in(gnumeric(tamper(path, cells={("Case 2", "C4"): 900}), 6), ("t",))
    expected = compare(*options, "--set=R=900")
    assert moved[20]["R@rk4/0.2"] == pytest.approx(expected[20]["R@rk4/0.2"])


def test_the_compare_view(start):
    terminal = start().press("c")
    terminal.sees("R = 42.75 where the true value is 434.4", "Δt 0.1 Δt 0.05 Δt 0.01 true",
                  "8.19 to 2658", "Euler, step 0.1 800 -391.6 2610")
    terminal.press("End").sees("[42.7544]", "434.3974")
    terminal.press("r").sees("Error in Rabbits", "[-391.6430]")
    terminal.press("w").sees("Error in Foxes", "[0.2883]")
    terminal.press("i").enter("1").sees("Euler, step 1 50 blows up")
    terminal.press("d", "m", "Enter").sees("Heun, step 0.1 1,600", without=["blows up"])
    terminal.press("-", "+", "+").sees("Heun, step 0.05", "Heun, step 0.2", "Six runs")
    terminal.press("x", "Enter").sees("Wrote usf.xlsx")
    assert {"Heun 0.2", "Compare"} < set(sheet_names("usf.xlsx"))
    terminal.press("Enter").sees("Heun Δt 0.2", "k2_R")


def test_methods_by_one_key_or_by_name(start):
    terminal = start().press("c", "M", "End")
    terminal.sees("euler heun midpoint rk4 true", "42.7544]")
    terminal.press("i").enter("Improved Euler 0.5").sees("Heun, step 0.5")


def test_a_long_comparison_can_be_stopped(start, slow_model):
    model, env = slow_model
    terminal = start(model, "--step", 1e-7, env=env).press("c")
    terminal.sees("Comparing:", "Esc stops")
    terminal.press("Escape").sees("Stopped")
    terminal.press("Escape").sees("y₀ = the starting value")


@pytest.mark.parametrize("option, listed", [("--step", "0.1,0.05"), ("--method", "euler,rk4")])
def test_a_list_given_to_the_singular_option(option, listed):
    assert f"a list as {option}s" in refusal("compare", option, listed)


def test_a_functions_arguments_are_not_taken_for_a_list():
    assert "unknown name 'foo'" in refusal("compare", "--step", "min(0.1, foo)")


@pytest.mark.parametrize("end", [8, 10])
def test_a_tank_that_runs_dry_is_not_called_stiff(end):
    said = run("compare", "--summary", f"--until={end}", text="h' = -0.5sqrt(h); h(0) = 4").stderr
    assert "breaks down" in said and "stiff" not in said
