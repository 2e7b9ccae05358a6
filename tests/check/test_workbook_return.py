"""A workbook that was exported opens as the model that it came from."""
import json
from pathlib import Path

import openpyxl
import pytest

from program import MODELS, last, run, table
from spreadsheets import (assert_same_table, cells_in, export, formulas, libreoffice, sheet_names,
                          table_in, tamper)

EXPLICIT = ["euler", "heun", "midpoint", "ralston", "rk4", "euler-cromer", "verlet",
            "two-step-midpoint"]
SPRING = """title: A spring
label x: Position
x'' = -k1*x + if(t >= 0.3, 1, 0)   # k1 is a cell's name
k1 = 2*m
m = 2
x(0) = 1, x'(0) = 0
at 0.5: x = x + 1
step: 0.1, until: 1.25
"""
TANK = """y' = -k*y
k = 0.5
step: 0.1
stop: y < 1
[Full]
y(0) = 4
# It leaks faster.
[Holed]
k = 1
y(0) = 3
"""


def shown(path, *arguments):
    return run("show", path, *arguments).stdout


def checked(path, status=0):
    return json.loads(run("check", path, "--format", "json", status=status).stdout)


def assert_comes_back(*model):
    path = export("m.xlsx", *model)
    assert shown(path) == shown(*model)
    found = checked(path)
    assert found and not any(one["findings"] for one in found)


@pytest.mark.parametrize("name", MODELS)
def test_every_built_in(name):
    adaptive = "method: rk45" in shown(name)
    # The whole of rabbit-island takes six times as long, for more rows of the same formulas.
    assert_comes_back(name, *["--method", "rk4", "--step", "0.01"] * adaptive,
                      *["--until", 60] * (name == "rabbit-island"))


@pytest.mark.parametrize("method", EXPLICIT)
def test_every_explicit_method(method):
    Path("spring.case").write_text(SPRING)
    assert_comes_back("spring.case", "--method", method)


def test_a_count_of_steps_that_a_stop_cuts_short():
    Path("m.case").write_text("y' = -y\ny(0) = 1\nsteps: 30, until: 3\nstop: y < 0.5\n")
    assert_comes_back("m.case")


def test_one_case_of_several():
    text = shown(export("m.xlsx", "--case", "Full", text=TANK))
    assert text == TANK[:TANK.index("# It leaks")]


def input_cell(path, sheet, label):
    cell = next(cell for row in formulas(path)[sheet].iter_rows() for cell in row
                if cell.value == label)
    return sheet, cell.offset(row=1).coordinate


def test_changed_inputs_are_those_of_the_recalculated_sheet():
    path = export("m.xlsx", text=SPRING)
    sheet = sheet_names(path)[1]
    changed = tamper(path, {"m": 3, "dt": 0.05, "time_1": 0.2},
                     {input_cell(path, sheet, "x(0)"): 2, input_cell(path, sheet, "t₀"): -0.1},
                     charts=True)
    saved = libreoffice(changed)[0]
    for book in changed, saved:
        assert "k1 = 2*m\nm = 3\n" in shown(book)
        assert_same_table(table_in(cells_in(saved, sheet)), table(book))
        assert not checked(book)[0]["findings"]


def test_a_stop_moves_with_the_inputs():
    path = export("m.xlsx", text=TANK)
    changed = tamper(path, {"k": 2}, {input_cell(path, "Holed", "k"): 0.1})
    assert last(changed, "--case", "Full")["y"] == pytest.approx(4 * 0.8 ** 7)
    # The table keeps its 11 steps, which no longer reach the stop.
    assert last(changed, "--case", "Holed")["y"] == pytest.approx(3 * 0.99 ** 11)
    assert [one["findings"] for one in checked(changed)] == [[], []]


def test_compared_runs_are_tables_of_their_own():
    run("compare", "cooling", "--methods", "euler,rk4", "--steps", "0.5", "-o", "m.xlsx")
    assert shown("m.xlsx") == shown("cooling")
    found = checked("m.xlsx")
    assert [(one["method"], one["step"]) for one in found[-2:]] == [("euler", 0.5), ("rk4", 0.5)]
    assert not any(one["findings"] for one in found)


def test_a_number_typed_over_a_formula_is_still_found():
    found = checked(tamper(export("m.xlsx", "usf"), cells={("Case 2", "C20"): 77}), status=1)
    assert [[finding["cell"] for finding in one["findings"] if finding["kind"] == "slip"]
            for one in found] == [[], ["C20"], [], [], []]


def test_a_text_that_the_cells_do_not_follow_is_not_believed():
    book = openpyxl.load_workbook(export("m.xlsx", text="y' = -y/2\ny(0) = 4\nstep: 0.1\nuntil: 2"))
    next(cell for cell in book["Model"]["A"] if cell.value == "y' = -y/2").value = "y' = y"
    book.save("m.xlsx")
    assert last("m.xlsx")["y"] == pytest.approx(4 * 0.95 ** 20)
