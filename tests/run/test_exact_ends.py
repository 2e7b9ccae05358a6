"""An exact solution has values for just as long as it is the solution."""
import math

import openpyxl
import pytest

from program import parse_csv, rows, run

TANK = "y' = -0.5sqrt(max(y, 0)); y(0) = 4; step: 2; until: 12; exact y: "
DOSE = "y' = -y; y(0) = 1; at 1: y = y + 1; step: 0.5; until: 2; exact y: "
SLOWING = "y' = -k*y; k = 1; y(0) = 1; at 1: k = 2; step: 0.5; until: 2; exact y: "
POLE = "y' = y^2; y(0) = 1; step: 0.25; until: 1.5; exact y: 1/(1 - t)"


@pytest.mark.parametrize("text, last_time, note", [
    (POLE, 0.75, "blows up at t = 1,"),
    ("y' = 1 + y^2; y(0) = 0; step: 0.5; until: 2; exact y: tan(t)", 1.5, "up at t = 1.571,"),
    ("y' = 2/(1 - t)^3; y(0) = 1; step: 0.4; until: 2; exact y: 1/(1 - t)^2", 0.8, "up at t = 1,"),
    ("y' = 1/(1 - t); y(0) = 9; step: 0.4; until: 2; exact y: 9 - ln(abs(1 - t))", 0.8, "blows"),
    ("y' = -y^2; y(0) = 1; step: 0.4; until: -1.6; exact y: 1/(1 + t)", -0.8, "up at t = -1,"),
    ("y'' = 2y^3; y(0) = 1; y'(0) = 1; step: 0.4; until: 2; exact y: 1/(1 - t)", 0.8, "blows"),
    (TANK + "(2 - t/4)^2", 8, "stops being the solution at t = 8,"),
    (DOSE + "e^-t", 0.5, "stops being the solution at t = 1,"),
    (SLOWING + "e^-t", 1, "stops being the solution at t = 1,"),
    ("y'' = -10; y(0) = 5; y'(0) = 0; when y < 0: y' = -y'; step: 0.4; until: 2\n"
     "exact y: 5 - 5t^2", 0.8, "stops being the solution at t = 1,"),
    ("x' = -x; y' = x - y; x(0) = 1; y(0) = 0; at 1: x = 2; step: 0.5; until: 2\n"
     "exact y: t*e^-t", 0.5, "stops being the solution at t = 1,")])
def test_where_it_ends(text, last_time, note):
    done = run("table", "--format", "csv", text=text)
    table = parse_csv(done.stdout)
    for column in ("exact_y", "error_y"):
        assert [row[column] is None for row in table] == \
            [abs(row["t"]) > abs(last_time) for row in table]
    assert note in done.stderr and "does not solve" not in done.stderr


@pytest.mark.parametrize("text, value", [
    (TANK + "max(2 - t/4, 0)^2", 0),
    (DOSE + "e^-t + if(t >= 1, e^(1 - t), 0)", math.exp(-2) + math.exp(-1)),
    (SLOWING + "if(t < 1, e^-t, e^(1 - 2t))", math.exp(-3)),
    ("y' = -y; n' = 0; y(0) = 1; n(0) = 0; every 1: n = n + 1; until: 2; exact y: e^-t",
     math.exp(-2)),
    ("y' = sqrt(t); y(0) = 0; until: 4; exact y: 2t^1.5/3", 16 / 3)])
def test_a_corner_or_an_event_that_it_allows_for_is_no_end(text, value):
    done = run("table", "--format", "csv", "--last", text=text)
    assert parse_csv(done.stdout)[0]["exact_y"] == pytest.approx(value)
    assert "exact" not in done.stderr


def test_an_approximation_keeps_its_values():
    done = run("table", "--format", "csv", "--last",
               text="y' = y; y(0) = 1; until: 2; exact y: 1 + t + t^2/2 + t^3/6 + t^4/24")
    assert parse_csv(done.stdout)[0]["exact_y"] == pytest.approx(7)
    assert "does not solve" in done.stderr


def test_the_reference_goes_on_where_the_formula_does_not():
    assert rows("compare", "--last", text=DOSE + "e^-t")[0]["y@ref"] == \
        pytest.approx(math.exp(-2) + math.exp(-1))


def test_the_workbook_leaves_the_same_cells_empty(tmp_path):
    path = tmp_path / "pole.xlsx"
    run("export", "-o", path, text=POLE)
    for sheet in openpyxl.load_workbook(path, data_only=True):
        for column in sheet.iter_cols(values_only=True):
            if "exact_y" in column:
                cells = column[column.index("exact_y") + 1:][:7]
                assert cells == pytest.approx((1, 4 / 3, 2, 4, None, None, None))
                return
    pytest.fail("no sheet has the column")
