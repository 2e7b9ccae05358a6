"""One set of number cells through --data, --cases and check."""
import json
import re
from pathlib import Path

import pytest

from program import parse_csv, refusal, run

STILL = "y' = 0\ny(0) = 1\nstep: 1\n"
DELIMITERS = [",", ";", "\t", "|"]
# Whatever the delimiter.
PLAIN = [("0.5", 0.5), ("0,5", 0.5), (",5", None), ("1234,567", 1234.567), ("0,125", 0.125),
         ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1,234,567", 1234567), ("1.234.567", 1234567),
         ("12,34,567", 1234567), ("1 234,5", 1234.5), ("1\u202f234.5", 1234.5), ("1'234.5", 1234.5),
         ("−2,5", -2.5), ("+7", 7), ("2,5E-03", 0.0025), ("2.5×10^3", 2500), ("12,5%", 0.125),
         ("1/2", None), ("1,2,3", None), ("1e999", None), ("5 kg", None)]


def save(cells, delimiter):
    """The same column y beside times, and beside the names of cases."""
    rows = "".join(f'{i}{delimiter}"{cell}"\n' for i, cell in enumerate(cells))
    Path("values.csv").write_text(f"t{delimiter}y\n{rows}", "utf-8")
    Path("cases.csv").write_text(f"name{delimiter}y\n{rows}", "utf-8")
    Path("still.case").write_text(STILL)


def warning(done):
    return re.findall(r"warning: (\S+) \(.*\) (is read as .*)", done.stderr)


def read_by_all(cells, delimiter, value):
    """Holds the last cell to `value` in each reader. Returns the warnings, on which they agree."""
    save(cells, delimiter)
    data = run("show", "still.case", "--data", "values.csv")
    assert float(re.findall(r", (\S+)\)", data.stdout)[-1]) == value
    cases = run("table", "still.case", "--cases", "cases.csv", "--case", len(cells), "--until", 0,
                "--format", "csv")
    assert parse_csv(cases.stdout)[0]["y"] == value
    right = len(set(cells)) == 1
    check = run("check", "values.csv", "--against", "still.case", "--format", "json",
                "--set", f"y={value if right else cells[0]}", status=0 if right else 1)
    assert json.loads(check.stdout)[0]["final"]["y"]["found"] == value
    assert warning(data) == warning(cases) == warning(check)
    return warning(data)


@pytest.mark.parametrize("delimiter", DELIMITERS)
def test_a_cell_with_one_reading(delimiter):
    for cell, value in PLAIN:
        if value is not None:
            assert read_by_all([cell] * 4, delimiter, value) == [], cell


@pytest.mark.parametrize("cell", [cell for cell, value in PLAIN if value is None])
def test_a_cell_that_is_no_number(cell):
    save([cell] * 4, ";")
    assert "not a number" in refusal("show", "still.case", "--cases", "cases.csv")
    assert "number" in refusal("show", "still.case", "--data", "values.csv")
    assert "no columns of values match" in refusal("check", "values.csv", "--against", "still.case")


@pytest.mark.parametrize("delimiter", DELIMITERS)
@pytest.mark.parametrize("other, cell, value", [
    ("0.5", "1,200", 1200), ("0,5", "1,200", 1.2), ("0.5", "1.200", 1.2), ("0,5", "1.200", 1200)])
def test_the_other_numbers_settle_a_doubtful_mark(delimiter, other, cell, value):
    assert read_by_all([other] * 4 + [cell], delimiter, value) == []


@pytest.mark.parametrize("delimiter, cell, value, other_reading", [
    (",", "1,000", 1000, 1), (";", "1,000", 1, 1000), (";", "-1,250", -1.25, -1250),
    (",", "1.000", 1, None), ("\t", "1.000", 1, None), ("|", "1.000", 1, None)])
def test_a_guess_is_warned_of_once(delimiter, cell, value, other_reading):
    said = f"is read as {value}, and the others like it; if {other_reading} is meant, write that"
    assert read_by_all([cell] * 4, delimiter, value) == ([(cell, said)] if other_reading else [])


def test_beside_both_marks_a_point_is_a_guess():
    assert len(read_by_all(["0.5", "0,5", "0.5", "0,5", "1.200"], "\t", 1.2)) == 1


@pytest.mark.parametrize("delimiter, cells", [
    ("\t", ["1,000"] * 4), ("|", ["1,000"] * 4), (";", ["1.000"] * 4),
    (",", ["0.5", "0,5", "1,000"])])
def test_with_no_hint_a_table_that_makes_the_model_is_refused(delimiter, cells):
    save(cells, delimiter)
    for option, name in ("--data", "values.csv"), ("--cases", "cases.csv"):
        assert f"{cells[-1]} can be read two ways; write 1000 or {cells[-1]}0" in \
            refusal("show", "still.case", option, name)


@pytest.mark.parametrize("delimiter", DELIMITERS)
@pytest.mark.parametrize("start", [1, 1000])
def test_the_problem_that_was_set_settles_a_guess(delimiter, start):
    save(["1,000", "1,100", "1,210", "1,331"], delimiter)
    Path("growth.case").write_text(f"y' = 0.1y\ny(0) = {start}\nstep: 1\n")
    assert f"(cell B2 of values.csv) is read as {start}," in \
        run("check", "values.csv", "--against", "growth.case").stderr


@pytest.mark.parametrize("line, column", [
    ("y = {y}", "C"), ("y({t}) = {y}", "C"), ("Step {t}: y = {y}", "E"),
    ("t = {t} y = {y} (Euler)", "F"), ("# {t} {y}", "C")])
def test_a_programs_printout_is_split_at_its_spaces(line, column):
    Path("out.txt").write_text("".join(
        line.format(t=t, y=f"{1.1 ** t:.6f}") + "\n" for t in range(6)))
    Path("growth.case").write_text("y' = 0.1y\ny(0) = 1\nstep: 1\n")
    found, = json.loads(run("check", "out.txt", "--against", "growth.case", "--format=json").stdout)
    assert (found["result"], found["variables"]) == ("correct", {"y": column})
