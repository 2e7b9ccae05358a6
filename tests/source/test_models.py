"""The built-in models reproduce their sources' figures, in the table and in the workbook."""
import re

import pytest

from program import MODELS, last, rows, run, table
from spreadsheets import (assert_same_table, cells_in, export, formulas, libreoffice, sheet_names,
                          table_in, tamper, text_in, values)

CAPACITY = 12395840734


@pytest.mark.parametrize("model", MODELS)
def test_each_model_is_credited_and_runs_without_a_note(model):
    assert "\nsource: " in run("show", model).stdout
    notes = run("table", model, "--last").stderr.splitlines()
    results = "y < 0 is reached|over 42 data points|hold 40 of the data points"
    assert [note for note in notes if not re.search(results, note)] == []


@pytest.mark.parametrize("case, steps, end", [
    (1, 33, [15.64525214, 47.57848791]), (2, 72, [16.55587172, 51.5683736])])
def test_orbit_takes_the_steps_of_ode45(case, steps, end):
    found = table("orbit", "--case", case)
    assert (found[-1]["n"], found[-1]["t"]) == (steps, 50)
    assert [found[-1]["x"], found[-1]["y"]] == pytest.approx(end, abs=5e-8)
    assert sum(row["step"] for row in found[:-1]) == pytest.approx(50)


def test_an_adaptive_step_that_shrinks_to_nothing():
    done = run("table", "--method=rk45", "--format=csv", text="y' = y^2; y(0) = 1", status=1)
    assert "shrunk to nothing" in done.stderr
    assert float(done.stdout.splitlines()[-1].split(",")[1]) == pytest.approx(1, abs=1e-3)


def test_an_adaptive_run_backwards_and_past_many_checkpoints():
    text = "y'' = -y; y(0) = 1; y'(0) = 0; until: -600; method: rk45; rtol: 1e-9; atol: 1e-12"
    found = table(text=text)
    assert len(found) > 5000 and found[-1]["y"] == pytest.approx(-0.999023478832906, abs=1e-6)
    assert table("--every", 1500, text=text) == found[:-1:1500] + found[-1:]


def test_meadow_ranges():
    found = rows("compare", "meadow")
    for name, low, high in (("R@ref", 0.494, 27.21), ("F@ref", 1.939, 10.28)):
        column = [row[name] for row in found]
        assert (min(column), max(column)) == (pytest.approx(low, abs=1e-3),
                                              pytest.approx(high, abs=1e-2))


def test_rabbit_island_loses_its_reference():
    done = run("compare", "rabbit-island", "--last", "--format=csv", "--steps=0.01")
    assert done.stdout.endswith(",,\n")
    assert 100 < float(done.stderr.split("after t = ")[1].split(",")[0]) < 400


def draw(name, seed):
    """SplitMix64 and FNV-1a as published, combined as eulertab(7) says."""
    mask, state = 2 ** 64 - 1, 0xCBF29CE484222325
    for byte in name.encode():
        state = (state ^ byte) * 0x100000001B3 & mask
    state = (state ^ seed * 0xD1342543DE82EF95 & mask) + 0x9E3779B97F4A7C15 & mask
    state = (state ^ state >> 30) * 0xBF58476D1CE4E5B9 & mask
    state = (state ^ state >> 27) * 0x94D049BB133111EB & mask
    return (((state ^ state >> 31) >> 12) + 0.5) / 2 ** 52


@pytest.mark.parametrize("seed", [1, 2026])
def test_a_fresh_draw_is_fixed_by_its_seed_shown_and_exported(seed):
    options = ["rabbit-island", "--case", 2, "--seed", seed, "--until", 1]
    sheet = values(export("m.xlsx", *options))["A fresh draw"]
    cells = list(sheet.iter_rows(values_only=True))
    exported = next(dict(zip(a, b)) for a, b in zip(cells, cells[1:]) if "a_1" in a)
    notes = run("table", *options).stderr
    for name, low, high in (("a_1", 0, 1), ("b_1", -0.1, 0), ("a_2", -1, 0), ("c", 0, 1)):
        expected = low + (high - low) * draw(name, seed)
        assert exported[name.replace("c", "c_")] == pytest.approx(expected, rel=1e-15)
        assert f"{name} = {expected:.6g}" in notes
    assert f"seed {seed}" in text_in(sheet)


def test_the_plague_as_reported():
    unchecked = last("plague-exponential")
    assert (f"{unchecked['P']:.2e}", f"{unchecked['exact_P']:.2e}") == ("2.70e+11", "8.66e+11")
    assert last("plague-logistic")["exact_P"] == pytest.approx(CAPACITY, rel=1e-6)
    assert last("fox-growth")["P"] == pytest.approx(919996, rel=1e-5)
    assert last("wolf-growth")["P"] == pytest.approx(288785, rel=1e-5)
    assert f"{last('plague-foxes')['P_r']:.8e}" == "1.23935344e+10"
    assert f"{last('plague-wolves')['P_r']:.8e}" == "1.23919001e+10"


def test_hunting():
    first, second, even = table("plague-hunting", "--case", "all", "--last")
    assert [first["H"], second["H"]] == pytest.approx([149124.418706, 149124.310435], rel=1e-11)
    assert [first["H"] / first["P"], second["H"] / second["P"]] == \
        pytest.approx([149.124418706, 14.9124310435], rel=1e-11)
    assert abs(even["cost"]) < 1e-8 * first["cost"]


def test_every_workbook_recalculates_to_its_table():
    changed = [tamper(export(f"{model}.xlsx", model, "--until", 60) if model == "rabbit-island"
                      else export(f"{model}.xlsx", model)) for model in MODELS]
    for model, path in zip(MODELS, libreoffice(*changed)):
        sheets = sheet_names(path)
        summary = iter(table_in(cells_in(path, "Summary"), ("Case",)))
        for case in range(1, sheets.index("Data" if "Data" in sheets else "Summary")):
            # The residuals have a sheet of their own.
            expected = [
                {name: row[name] for name in row if not name.startswith(("data_", "residual_"))}
                for row in table(model, "--case", case,
                                 *["--until", 60] * (model == "rabbit-island"))]
            assert_same_table(table_in(cells_in(path, case)), expected)
            names = list(expected[0])[2:]
            for name in (n for n in names if n + "'" in names):
                column, row = [row[name] for row in expected], next(summary)
                least = min(column)
                if model == "doses":  # its trough is just before the first dose, on no row
                    least = min(least, *(above[name] + (below["t"] - above["t"]) * above[name + "'"]
                                         for above, below in zip(expected, expected[1:])))
                assert [row["Start"], row["Final"], row["Minimum"], row["Maximum"]] == \
                    pytest.approx([column[0], column[-1], least, max(column)], rel=1e-9)


def test_an_adaptive_workbook_has_constant_steps_and_live_stages():
    row = table_in(formulas(export("m.xlsx", "orbit"))["Loose"])[1]
    # A step of 17 digits is a sum of two plain numbers, which refers to no cell.
    terms = re.fullmatch(r"=?([\d.]+)([-+][\d.]+E-\d+)?", str(row["step"])).groups("0")
    assert sum(map(float, terms)) == table("orbit", "--case=Loose")[1]["step"]
    assert row["k6_x"].startswith("=")
    assert row["t"] == "=B7+G7"


def test_the_summary_lists_the_equilibria():
    cells = [*map(tuple, cells_in(export("m.xlsx"), "Summary"))]
    assert ("center", "±0.316228i", 500, 200) in [row[:4] for row in cells]
    seasonal = values(export("r.xlsx", "rabbit-island", "--until=1"))
    assert "depend on time" in text_in(seasonal["Summary"])


def test_the_picker_opens_each_model(start):
    terminal = start().press("o")
    listed = rows("list")
    lines = [f"{row['name']} {row['title']}" for row in listed]
    terminal.sees(*lines[:10])
    terminal.press("End").sees(*lines[10:])
    terminal.press("Enter").sees(listed[-1]["title"], "P₀ = the starting value = 20")
