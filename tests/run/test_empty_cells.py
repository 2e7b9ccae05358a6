"""A column that no rate, event or stop reads may have empty cells, and the run goes on."""
import json
import math
import re

import pytest

from program import last, parse_csv, run, table
from spreadsheets import assert_same_table, export, gnumeric, table_in

EXCHANGE = "A' = B - A; B' = A - B; A(0) = 0, B(0) = 1; ratio = B/A; step: 0.25; until: 0.5\n"
FALL = "y' = -1; y(0) = 2; u = ln(y); w = 2u; step: 1; until: 4\n"


def test_only_the_cell_is_lost():
    done = run("table", "--format", "csv", text=EXCHANGE)
    assert [row["ratio"] for row in parse_csv(done.stdout)] == [None, 3, pytest.approx(5 / 3)]
    assert "ratio is not finite (division by zero) at row 0, t = 0, so its cell" in done.stderr


def test_each_column_has_one_note():
    notes = run("table", text=FALL).stderr.splitlines()
    assert len(notes) == 2 and "2 more rows" in notes[0] and "(it needs u)" in notes[1]


@pytest.mark.parametrize("method", ["rk4", "rk45", "backward-euler"])
def test_every_kind_of_method_goes_on(method):
    found = last("--method", method, text="y' = 1; y(0) = 0; z = max(1/y, sin(y)/y); until: 2")
    assert found["z"] == pytest.approx(0.5)


@pytest.mark.parametrize("reader", ["stop: w > 9", "when w > 9: y = 0", "at 9: y = w",
                                    "z' = if(y > 0, w, 0); z(0) = 0"])
def test_a_column_that_is_read_still_ends_the_run(reader):
    assert "the run ends at row 2" in run("table", text=FALL + reader, status=1).stderr


def test_a_failure_is_not_blamed_on_such_a_column():
    done = run("table", text="z = 1/(t - 2); y' = 2/(t - 2); y(0) = 0; step: 1", status=1)
    assert "cannot be taken: y' is not finite" in done.stderr


def test_extremes_pass_over_it():
    found = json.loads(run("analyze", "--format", "json", text=EXCHANGE).stdout)
    assert found["derived"]["ratio"]["max"] == 3


def test_a_column_may_be_all_empty():
    assert "No row has a value" in run("analyze", text="y' = 0; y(0) = 0; s = y/y").stdout


def test_a_plot_is_scaled_to_the_rows_and_not_to_the_pole():
    done = run("plot", text=EXCHANGE + "plot: ratio")
    assert 2.5 <= max(map(float, re.findall(r"([\d.]+)┤", done.stdout))) <= 4
    assert "its cell is empty" in done.stderr


@pytest.mark.parametrize("count", [3, 21])
def test_a_sweep_keeps_the_rest_of_the_row(count):
    text = "y' = k; k = 1; y(0) = 0; z = 1/y; until: 1"
    done = run("sweep", "--vary", f"k=0:2:{count}", "--format", "csv", text=text)
    found = parse_csv(done.stdout)
    assert found[0] == {"k": 0, "y": 0, "z": None} and math.isclose(found[-1]["z"], 0.5)
    assert "with k = 0: z is not finite" in done.stderr


@pytest.mark.parametrize("text", [EXCHANGE, FALL])
def test_the_workbook_agrees(tmp_path, text):
    path = export(tmp_path / "empty.xlsx", text=text)
    assert_same_table(table_in(gnumeric(path, 1)), table(text=text))
