"""Observations and their residuals in `eulertab table`."""
import json
import re

import pytest
from pytest import approx

from program import parse_csv, run, table

# Euler gives 1, 2, 4, 8 at t = 0, 1, 2, 3.
DOUBLING = "y' = y\ny(0) = 1\nstep: 1\nuntil: 3\n"


def column(rows, name):
    return [row[name] for row in rows]


def tabulate(text, *options, **more):
    done = run("table", "--format", "csv", *options, text=text, **more)
    return parse_csv(done.stdout), done.stderr


def test_data_and_residuals_follow_the_other_columns():
    rows, notes = tabulate(DOUBLING + "exact y: exp(t)\ndata y: (1, 2.5), (3, 7)")
    assert list(rows[0]) == ["n", "t", "y", "y'", "exact_y", "error_y", "data_y", "residual_y"]
    assert column(rows, "data_y") == [None, 2.5, None, 7]
    assert column(rows, "residual_y") == [None, 0.5, None, -1]
    assert "sum of squared residuals is 1.25, over 2 data points" in notes
    assert "between" not in notes and "mean" not in notes


@pytest.mark.parametrize("form", ["text", "tsv", "markdown", "latex"])
def test_every_format_has_them(form):
    done = run("table", "--format", form, text=DOUBLING + "data y: (2, 4.375)")
    assert "residual" in done.stdout and "0.375" in done.stdout


def test_json_has_null_where_nothing_was_observed():
    rows = json.loads(run("table", "--format", "json", text=DOUBLING + "data y: (2, 5)").stdout)
    assert column(rows, "residual_y") == [None, None, 1, None]


def test_an_observation_between_rows_is_held_against_the_straight_line():
    text = DOUBLING + "data y: (0.25, 2), (2.75, 6)"
    rows, notes = tabulate(text)
    assert column(rows, "residual_y") == [2 - 1.25, None, None, 6 - 7]
    assert "straight line" in notes
    assert "<- y observed at t = 2.75" in run("table", text=text).stdout


def test_observations_that_share_a_row_are_averaged_openly_and_summed_apart():
    text = DOUBLING + "data y: (2, 3), (2, 7), (2.25, 8)"
    rows, notes = tabulate(text)
    assert (rows[2]["data_y"], rows[2]["residual_y"]) == (6, approx((-1 + 3 + 3) / 3))
    assert "is 19, over 3 data points" in notes and "their mean" in notes
    assert "<- mean of 3 observations of y" in run("table", text=text).stdout


def test_rows_that_are_left_out_still_count_and_are_mentioned():
    for option in "--every=3", "--last":
        _, notes = tabulate(DOUBLING + "data y: (1, 3), (2, 6), (3, 8)", option)
        assert "is 5, over 3 data points" in notes
        assert "left out hold 2 of the data points" in notes


def test_a_derived_quantity_and_a_backward_run():
    rows = table(text="y' = 1\nz = 2*y\ny(2) = 0\nstep: 1\nuntil: 0\ndata z: (0.25, -3), (2, 1)")
    assert column(rows, "residual_z") == [1, None, 0.5]


def test_the_column_names_give_way_to_the_models():
    rows = table(text=DOUBLING + "data_y = 3*y\ndata y: (1, 5)")
    assert (rows[1]["data_y"], rows[1]["data_y_"]) == (6, 5)


def test_a_run_that_breaks_off_does_not_pass_its_sum_as_whole():
    text = "y' = 1/(2 - t)\ny(0) = 0\nstep: 1\nuntil: 4\ndata y: (1, 1.5), (2.25, 2), (4, 9)"
    rows, notes = tabulate(text, status=1)
    assert column(rows, "data_y") == [None, 1.5, None]
    assert "only 1 of the 3 data points" in notes and "incomplete: 1 over those" in notes


def test_each_case_has_its_own_data_after_the_columns_of_all():
    text = DOUBLING + "[A]\ndata y: (1, 3)\n[B]\nmethod: heun\n[C]\ndata y: (2, 1)\n"
    rows, notes = tabulate(text, "--case", "all", "--stages")
    assert list(rows[0])[-2:] == ["data_y", "residual_y"]
    assert [(row["case"], row["residual_y"]) for row in rows if row["data_y"]] == \
        [("A", 1), ("C", -3)]
    assert "C: the table's sum of squared residuals is 9" in notes


@pytest.mark.parametrize("method", ["euler", "rk45"])
def test_every_observation_of_a_long_run_finds_its_row(method):
    """The solution is a straight line, so each residual is known. Some of the times lie just past
    the last row of a block of 1024."""
    times = [k * 1.024 + shift for k in range(1, 5) for shift in (-0.0008, 0.0002)]
    points = ", ".join(f"({t:.4f}, {2 * t + 0.5:.4f})" for t in times)
    rows, notes = tabulate(f"y' = 2\ny(0) = 0\nstep: 0.001\nuntil: 5\ndata y: {points}",
                           "--method", method)
    seen = [row for row in rows if row["data_y"]]
    assert seen and column(seen, "residual_y") == approx([0.5] * len(seen))
    assert method == "rk45" or column(seen, "n") == [round(1000 * t) for t in times]
    assert float(re.search(r"residuals is ([\d.]+), over 8", notes)[1]) == approx(2)
