"""table, list and show: their options, formats and exit statuses."""
import json
import re
from pathlib import Path

import pytest

from program import MODELS, ROOT, last, parse_csv, refusal, rows, run, table

HALVES = "y' = -y; y(0) = 1; step: 0.5; until: 1"


@pytest.mark.parametrize("name, expected", [
    ("csv", "n,t,y,y'\n0,0,1,-1\n1,0.5,0.5,-0.5\n2,1,0.25,-0.25\n"),
    ("tsv", "n\tt\ty\ty'\n0\t0\t1\t-1\n1\t0.5\t0.5\t-0.5\n2\t1\t0.25\t-0.25\n"),
    ("text", "Case 1: Euler, step 0.5, t from 0 to 1\n"
             "n    t       y       y′\n"
             "0  0.0  1.0000  -1.0000\n"
             "1  0.5  0.5000  -0.5000\n"
             "2  1.0  0.2500  -0.2500\n"),
    ("markdown", "|    n |    t |      y |      y' |\n"
                 "| ---: | ---: | -----: | ------: |\n"
                 "|    0 |  0.0 | 1.0000 | -1.0000 |\n"
                 "|    1 |  0.5 | 0.5000 | -0.5000 |\n"
                 "|    2 |  1.0 | 0.2500 | -0.2500 |\n"),
    ("latex", "% Case 1: Euler, step 0.5, t from 0 to 1\n\\begin{tabular}{rrrr}\n\\hline\n"
              "$n$ & $t$ &    $y$ &      $y'$ \\\\\n\\hline\n"
              "  0 & 0.0 & 1.0000 & $-1.0000$ \\\\\n"
              "  1 & 0.5 & 0.5000 & $-0.5000$ \\\\\n"
              "  2 & 1.0 & 0.2500 & $-0.2500$ \\\\\n\\hline\n\\end{tabular}\n")])
def test_formats(name, expected):
    done = run("table", "--format", name, text=HALVES)
    assert (done.stdout, done.stderr) == (expected, "")


def test_json_and_the_format_of_an_extension():
    run("table", "-o", "rows.json", text=HALVES)
    assert json.loads(Path("rows.json").read_text())[1] == {"n": 1, "t": 0.5, "y": 0.5, "y'": -0.5}


def test_a_file_is_replaced_only_with_force():
    Path("rows.csv").write_text("mine")
    assert "--force" in run("table", "-o", "rows.csv", status=1).stderr
    assert Path("rows.csv").read_text() == "mine"
    run("table", "-o", "rows.csv", "--force")
    assert Path("rows.csv").read_text().startswith("n,t,R,F,R',F'\n0,0,100,1000,-80,-400\n")


def test_every_way_to_give_a_model_agrees():
    text = run("show", "usf").stdout
    assert text == (ROOT / "cases" / "usf.case").read_text()
    Path("mine.case").write_text(text)
    inline = [word for line in text.splitlines() for word in ("-e", line)]
    assert table() == table("mine.case") == table(text=text) == table(*inline)


def test_with_no_terminal_the_bare_command_prints_the_table():
    assert run().stdout == run("table", "usf").stdout


def test_times_have_no_dust():
    lines = run("table", "--format", "csv").stdout.splitlines()
    assert [line.split(",")[1] for line in lines[1:]] == [f"{n / 10:g}" for n in range(801)]


def test_thinning_keeps_the_first_and_last():
    assert [row["n"] for row in table("--every", 300)] == [0, 300, 600, 800]
    assert [(row["case"], row["n"]) for row in table("--case", "all", "--last")] == \
        [(f"Case {n}", 800) for n in range(1, 6)]


def test_digits():
    assert run("table", "--format=csv", "--last", "--digits=2").stdout.endswith(
        "800,80,42.75,1.20,8.50,-0.55\n")


def test_overrides_reach_every_case():
    found = table("--case", "all", "--last", "--set", "R=10", "--set", "a_R=2*b_F",
                  "--set", "F(0)=0", "--step", "1/2", "--until", "1")
    assert {(row["n"], row["R"], row["F"]) for row in found} == {(2, 22.5, 0)}


def test_columns_of_a_model_that_uses_n():
    row = last(text="y' = n; n = 2; twice = 2*y; y(0) = 0; until: 1")
    assert list(row) == ["row", "t", "y", "y'", "twice"]
    assert row["twice"] == pytest.approx(4)


def test_a_short_last_step_is_noted():
    done = run("table", "--format=csv", text="y' = 1; y(0) = 0; step: 0.3; until: 1")
    assert done.stdout.splitlines()[-1] == "4,1,1,1"
    assert "shortened to 0.1" in done.stderr


def test_a_failed_run_keeps_its_finite_rows():
    done = run("table", "--format=csv", text="y' = 1/(t - 1); y(0) = 0; step: 0.5", status=1)
    assert done.stdout == "n,t,y,y'\n0,0,0,-1\n1,0.5,-0.5,-2\n2,1,-1.5,\n"
    assert "step 3" in done.stderr and "y' is not finite (division by zero)" in done.stderr


def test_an_undefined_slope_in_the_last_row_is_no_failure():
    assert "last row" in run("table", text="y' = 1/(t - 1); y(0) = 0; step: 0.5; until: 1").stderr


def test_list_names_every_case_file():
    listed = rows("list")
    assert listed[0] == {"name": "usf", "title": "Rabbits and foxes"}
    assert {row["name"] for row in listed} == set(MODELS)


@pytest.mark.parametrize("arguments, cause", [
    (["--step", "0"], "above zero"), (["--step", "abc"], "unknown name 'abc'"),
    (["--step", "1; a_R = 5"], "one number"), (["--case", "9"], "1 to 5"),
    (["--set", "a_r=1"], "did you mean 'a_R'"), (["--set", "a_R"], "NAME=VALUE"),
    (["--format", "pdf"], "unknown format"), (["--stpe", "1"], "did you mean --step"),
    (["--digits", "-1"], "whole number"), (["--every", "0"], "whole number"),
    (["--step"], "needs a value"), (["--summary"], "eulertab compare"),
    (["uzf"], "did you mean 'usf'"), (["usf", "-e", "y' = 1"], "not both"),
    (["--method", "magic"], "euler, heun"), (["--step", "1e-9"], "10^9 steps")])
def test_bad_usage(arguments, cause):
    assert cause in refusal("table", *arguments)


def test_a_fault_in_a_file_is_shown_there_despite_options():
    Path("m.case").write_text("x' = y\ny' = -x\nx(0) = 1\n")
    assert refusal("table", "m.case", "--step", 1) == \
        "m.case:2:1: y has no starting value; add y(0) = ...\n  y' = -x\n  ^\n"
    assert last("m.case", "--set", "y=0", "--until", 0.1)["y"] == -0.1


def test_help_and_version():
    assert re.fullmatch(r"eulertab \d+\.\d+\.\d+\n", run("--version").stdout)
    assert "--every" in run("table", "--help").stdout
    assert "--every" not in run("export", "--help").stdout


@pytest.mark.threads
@pytest.mark.parametrize("form", ["csv", "json"])
def test_many_rows_come_whole_and_in_order_on_any_number_of_threads(form):
    text = "y' = 1; y(0) = 0; step: 1; until: 70000\n[A, b]\n[C]\nuntil: 3"
    outputs = {run("table", "--case=all", "--format", form, text=text,
                   env={"EULERTAB_THREADS": threads}).stdout for threads in "15"}
    assert len(outputs) == 1
    found = (json.loads if form == "json" else parse_csv)(outputs.pop())
    assert [(row["case"], row["y"]) for row in found] == \
        [("A, b", n) for n in range(70001)] + [("C", n) for n in range(4)]
