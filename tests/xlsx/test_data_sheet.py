"""The workbook's Data sheet: live residuals, their sum for Solver, and the way back to a model."""
import bisect
import json
import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.formula.translate import Translator

from program import run, table
from spreadsheets import (cells_in, defined_names, export, formulas, gnumeric, libreoffice, parts,
                          sheet_names, tamper, text_in, values)

DECAY = "y' = -k*y\nk = 0.5\ny(0) = 8\n"
POINTS = [(0, 8.5), (0.3, 7), (1, 5), (1, 4.5), (2.75, 2), (4, 1)]


def data(name, points):
    return f"data {name}: " + ", ".join(f"({t}, {value})" for t, value in points) + "\n"


PLAIN = DECAY + "step: 0.25; until: 4\n" + data("y", POINTS)
BACK = [(-t, value) for t, value in POINTS]
# Each has its text, and by sheet the options of its table and its observations.
MODELS = {
    "plain": (PLAIN, {"Case 1": ([], {"y": POINTS})}),
    "shortened": (DECAY + "step: 0.7\n" + data("y", POINTS), {"Case 1": ([], {"y": POINTS})}),
    "backward": (DECAY + "step: 0.1; until: -4\n" + data("y", BACK), {"Case 1": ([], {"y": BACK})}),
    "stop": (PLAIN + "stop: y < 3\n", {"Case 1": ([], {"y": POINTS})}),
    "rk45": (PLAIN + "method: rk45\n", {"Case 1": ([], {"y": POINTS})}),
    "implicit": (PLAIN + "method: trapezoid\n", {"Case 1": ([], {"y": POINTS})}),
    "event": (PLAIN + "at 1: y = y + 2\n", {"Case 1": ([], {"y": POINTS})}),
    "outside": (PLAIN + "data y: (-1, 9), (5, 1)\n",
                {"Case 1": ([], {"y": POINTS + [(-1, 9), (5, 1)]})}),
    "derived": (PLAIN + "E = y^2\ndata E: (0.1, 60), (3, 4)\n",
                {"Case 1": ([], {"y": POINTS, "E": [(0.1, 60), (3, 4)]})}),
    "input": (PLAIN.replace("-k*y", "u - k*y") + "data u: (0, 0), (4, 1)\n",
              {"Case 1": ([], {"y": POINTS})}),
    "cases": (PLAIN + "[Data]\nk = 0.6\n[Own]\ny(0) = 3\ndata y: (1.1, 2), (2, 1)\n"
              "[Slow]\nk = 0.1\n",
              {"Data": (["--case", "Data"], {"y": POINTS}),
               "Own": (["--case", "Own"], {"y": [(1.1, 2), (2, 1)]}),
               "Slow": (["--case", "Slow"], {"y": POINTS})}),
}


def between(rows, name, time):
    """On the straight line between two rows; None where they give no value."""
    rows = sorted(rows, key=lambda row: row["t"])
    for row in rows:
        if abs(row["t"] - time) < 1e-12:
            return row[name]
    after = bisect.bisect([row["t"] for row in rows], time)
    if after in (0, len(rows)):
        return None
    a, b = rows[after - 1], rows[after]
    return a[name] + (b[name] - a[name]) * (time - a["t"]) / (b["t"] - a["t"])


def expected(text, options, observed):
    """(name, time, observed, model) in the sheet's order."""
    rows = table(*options, text=text)
    return [(name, time, value, between(rows, name, time))
            for name, points in observed.items() for time, value in sorted(points)]


def squares(points):
    return sum((value - model) ** 2 for _, _, value, model in points if model is not None)


def data_sheet(path):
    return [name for name in sheet_names(path) if name.startswith("Data")][-1]


def recalculated(paths, sheet=None):
    """For each path, the sheet's cells from LibreOffice and from Gnumeric."""
    for path, converted in zip(paths, libreoffice(*paths)):
        name = sheet or data_sheet(path)
        yield [cells_in(converted, name), gnumeric(path, sheet_names(path).index(name))]


def labelled(cells, label):
    return next(row[1] for row in cells if row and row[0] == label)


def points_in(cells, sheet):
    found, listing = [], False
    for row in cells:
        listing = len(row) > 3 and row[3] == "Observed" or listing and bool(row and row[0])
        if listing and row[0] == sheet:
            found.append(row)
    return found


def alarm(cells):
    return "".join(row[0] for row in cells if row and "point(s)" in str(row[0]))


def assert_points(cells, sheet, points):
    found = points_in(cells, sheet)
    assert len(found) == len(points)
    for row, (name, time, value, model) in zip(found, points):
        assert row[1:4] == [name, pytest.approx(time), pytest.approx(value)]
        if model is None:
            assert row[4] in ("NOT REACHED", "NO VALUE") and not row[5] and not row[6]
        else:
            assert row[4:7] == pytest.approx([model, value - model, (value - model) ** 2], 1e-9)


def cell_of(path, column, index):
    """Of the first table's point with that index."""
    sheet = formulas(path)[data_sheet(path)]
    top = next(cell.row for cell in sheet["D"] if cell.value == "Observed")
    return sheet.title, f"{column}{top + 1 + index}"


def test_residuals_are_those_of_the_table():
    paths = [export(f"{name}.xlsx", text=text) for name, (text, _) in MODELS.items()]
    results = recalculated([tamper(path) for path in paths])
    for path, (text, sheets), found in zip(paths, MODELS.values(), results):
        wanted = {sheet: expected(text, *how) for sheet, how in sheets.items()}
        missed = sum(point[3] is None for points in wanted.values() for point in points)
        for cells in [cells_in(path, data_sheet(path))] + found:
            for sheet, points in wanted.items():
                assert_points(cells, sheet, points)
            assert labelled(cells, "Sum of squares") == pytest.approx(
                sum(map(squares, wanted.values())), rel=1e-10), path
            assert alarm(cells).split(" ")[0] == (str(missed) if missed else "")


def test_a_run_that_fails_at_once_has_only_its_start():
    path = export("m.xlsx", status=1,
                  text=PLAIN + "q = 1/t\nz' = q\nz(0) = 0\ndata q: (0, 1)")
    points = [("y", time, value, 8 if time == 0 else None) for time, value in sorted(POINTS)]
    for cells in [cells_in(path, "Data"), *next(recalculated([tamper(path)]))]:
        assert_points(cells, "Case 1", points + [("q", 0, 1, None)])
        assert labelled(cells, "Sum of squares") == 0.25


def test_r_squared_is_about_each_quantitys_own_mean():
    text, sheets = MODELS["derived"]
    points = expected(text, *sheets["Case 1"])
    mean = sum(value for _, value in POINTS) / len(POINTS)
    spread = sum((value - mean) ** 2 for _, value in POINTS) + 2 * 28 ** 2
    path = export("m.xlsx", text=text)
    for cells in [cells_in(path, "Data"), *next(recalculated([tamper(path)]))]:
        assert labelled(cells, "R²") == pytest.approx(1 - squares(points) / spread)


def test_it_follows_edits():
    path = export("m.xlsx", text=PLAIN)
    start = next(f"B{cell.row}" for cell in formulas(path)["Model"]["A"] if cell.value == "y(0)")
    changed = tamper(path, {"k": 0.3, "dt": 0.4}, {
        ("Model", start): 7, cell_of(path, "C", 1): 0.9, cell_of(path, "D", 5): 3})
    text = PLAIN.replace("0.5\n", "0.3\n", 1).replace("= 8", "= 7").replace("0.25", "0.4")
    points = expected(text, [], {"y": [(0, 8.5), (0.9, 7), *POINTS[2:5], (4, 3)]})
    for cells in next(recalculated([changed])):
        assert_points(cells, "Case 1", points)
    for cells in next(recalculated([changed], "Model")):
        assert labelled(cells, "Sum of squares") == pytest.approx(squares(points))


def test_points_that_are_lost_leave_no_sum_to_minimise():
    shorter = tamper(export("a.xlsx", text=PLAIN), {"dt": 0.125})
    stopped = tamper(export("b.xlsx", text=PLAIN + "stop: y < 0.9"), {"k": 1.2})
    burst = tamper(export("c.xlsx", text=PLAIN.replace("-k*y", "-k*y^2/8")), {"k": -4})
    for name in ("Data", "Model"):
        # Gnumeric's numbers may overflow later than LibreOffice's.
        for found, lost in zip(recalculated([shorter, stopped, burst], name), ("2", "2", "[12]")):
            for cells in found:
                assert labelled(cells, "Sum of squares") == "#N/A"
                assert re.match(f"{lost} point.* NO sum", alarm(cells))


def test_filling_down_reaches_them_again():
    book = formulas(export("m.xlsx", text=PLAIN))
    sheet = book["Case 1"]
    last = sheet.max_row
    for row in range(last + 1, last + 17):
        for cell in sheet[last]:
            if cell.value:
                target = f"{cell.column_letter}{row}"
                sheet[target] = Translator(cell.value, cell.coordinate).translate_formula(target)
    book["Model"][defined_names("m.xlsx")["dt", None].split("!")[1].replace("$", "")] = 0.125
    book.save("filled.xlsx")
    points = expected(PLAIN, ["--step", "0.125"], {"y": POINTS})
    for cells in next(recalculated([Path("filled.xlsx")])):
        assert labelled(cells, "Sum of squares") == pytest.approx(squares(points))


def test_a_cleared_value_is_left_out_everywhere():
    text, sheets = MODELS["cases"]
    book = formulas(export("m.xlsx", text=text))
    sheet, cell = cell_of("m.xlsx", "D", 1)
    book[sheet][cell] = None
    book.save("cleared.xlsx")
    total = sum(squares(point for point in expected(text, *how) if point[1] != 0.3)
                for how in sheets.values())
    for cells in next(recalculated([Path("cleared.xlsx")])):
        assert [points_in(cells, name)[1][4] for name in ("Data", "Slow")] == ["left out"] * 2
        assert labelled(cells, "Sum of squares") == pytest.approx(total)


def test_compared_runs_have_their_own_residuals():
    path = export("m.xlsx", "--steps", "0.5,0.1", text=PLAIN)
    for cells in next(recalculated([tamper(path)])):
        for step in ("0.5", "0.1"):
            assert_points(cells, f"Euler {step}", expected(PLAIN, ["--step", step], {"y": POINTS}))
        assert labelled(cells, "Sum of squares") == pytest.approx(
            squares(expected(PLAIN, [], {"y": POINTS})))


def test_gnumeric_recalculates_a_long_table():
    path = export("m.xlsx", text=DECAY + "step: 0.00004\ndata y: (4, 1)")
    assert labelled(gnumeric(tamper(path), 0), "Sum of squares") == pytest.approx(
        (1 - 8 * (1 - 0.00002) ** 100000) ** 2)


def test_solver_is_told_of_cells_on_one_sheet():
    book = formulas(export("m.xlsx", "lynx-hare"))
    objective, changing = re.search(r"Minimise (\w+) by changing (.*?), or",
                                    text_in(book["Data"])).groups()
    model = book["Model"]
    assert model[objective].value == "=" + defined_names("m.xlsx")["sum_of_squares", None]
    assert [cell.value for cell, in model[changing]] == [0.5, 0.02, 0.02, 0.8, 30, 4]


def test_names_that_were_taken_are_kept():
    assert sheet_names(export("a.xlsx", text=MODELS["cases"][0])) == [
        "Model", "Data", "Own", "Slow", "Data (2)", "Summary", "Overview"]
    names = defined_names(export("b.xlsx", text=PLAIN.replace("k", "Sum_of_squares")))
    assert "Model" in names["Sum_of_squares", None] and "Data" in names["sum_of_squares_", None]
    assert "Data" not in sheet_names(export("c.xlsx", text=DECAY))


def marker_series(path):
    """For each chart, the name and the points of each series that has no line."""
    book, found = values(path), []
    for name, xml in sorted(parts(path).items(), key=lambda part: (len(part[0]), part[0])):
        if not name.startswith("xl/charts/chart"):
            continue
        found.append({})
        for series in re.findall(r"<c:ser>.*?</c:ser>", xml):
            if "<a:ln><a:noFill/></a:ln>" in series and "<c:symbol" in series:
                x, y = (book[sheet][f"{first}:{last or first}".replace("$", "")]
                        for sheet, first, last
                        in re.findall(r"<c:f>'(.*?)'!([$\w]+):?([$\w]*)<", series))
                found[-1][re.search(r"<c:v>(.*?)<", series)[1]] = [
                    (a.value, b.value) for (a,), (b,) in zip(x, y)]
    return found


def test_charts_point_at_the_observations():
    x, v = [(0, 1), (1, 0.5), (2, -0.4), (9, 0)], [(0, 0.1), (0.5, -0.5), (2, -0.9)]
    text = "x' = v; v' = -x; x(0) = 1, v(0) = 0; until: 3\n" + data("x", x) + data("v", v)
    in_time = {"x data": x[:3], "v data": v}
    assert marker_series(export("m.xlsx", "--steps", "0.1,0.05", text=text))[:9] == [
        in_time, {"Data": [(1, 0.1), (-0.4, -0.9)]}] * 3 + [{"Data": x[:3]}, {"Data": v}, {}]
    assert text_in(cells_in("m.xlsx", "Data")).count("at the same time") == 1


def test_an_observed_derived_quantity_is_charted():
    found = marker_series(export("m.xlsx", text=DECAY + "E = 2y; stop: y < 1\ndata E: (1, 9)"))
    assert found[0] == {"E data": [(1, 9)]}


@pytest.mark.parametrize("plot", ["", "plot: F against R\n"])
def test_a_case_at_rest_has_a_large_marker(plot):
    path = export("m.xlsx", "--case", "5", text=plot + run("show", "usf").stdout)
    assert {"Start": [(500, 200)]} in marker_series(path)
    assert '<c:size val="11"/>' in "".join(parts(path).values())


@pytest.mark.parametrize("name", [name for name in MODELS if name not in ("rk45", "implicit")])
def test_it_comes_back_and_passes_the_check(name):
    text, sheets = MODELS[name]
    Path("m.case").write_text(text)
    path = export("m.xlsx", "m.case")
    assert run("show", path).stdout == run("show", "m.case").stdout
    for against in ([], ["--against", "m.case"]):
        found = json.loads(run("check", path, "--format", "json", *against).stdout)
        assert [one["sheet"] for one in found] == list(sheets)
        assert not [remark for one in found for remark in one["findings"]
                    if remark["kind"] == "slip"]


def points_of(text):
    return [(float(t), float(value)) for t, value in re.findall(r"\(([-\d.]+), ([-\d.]+)\)", text)]


def test_edited_observations_and_starts_come_back():
    path = export("m.xlsx", "lynx-hare")
    start = next(f"B{cell.row}" for cell in formulas(path)["Model"]["A"] if cell.value == "L(1900)")
    changed, = libreoffice(tamper(path, charts=True, cells={
        cell_of(path, "D", 7): 99.5, cell_of(path, "C", 8): 1908.5, ("Model", start): 5}))
    before, after = run("show", "lynx-hare").stdout, run("show", changed).stdout
    points = points_of(before)
    points[7:9] = [(1907, 99.5), (1908.5, 22)]
    assert points_of(after) == points
    assert "L(1900) = 5\n" in after and after.count("\n") == before.count("\n")


def test_an_edit_stays_with_its_own_case():
    path = export("m.xlsx", text=MODELS["cases"][0])
    shown = run("show", tamper(path, cells={cell_of(path, "D", 6): 2.5})).stdout
    assert points_of(shown) == POINTS + [(1.1, 2.5), (2, 1)]


@pytest.mark.parametrize("cells, says", [
    ({("C", 6): 3.5, ("D", 6): 1.5}, "is not taken"),
    ({("D", i): None for i in range(6)}, "those that were exported are kept"),
    ({("D", -1): "Measured"}, "taken as they were exported")])
def test_what_cannot_come_back_is_said(cells, says):
    book = openpyxl.load_workbook(export("m.xlsx", text=PLAIN))
    for (column, index), value in cells.items():
        book["Data"][cell_of("m.xlsx", column, index)[1]] = value
    book.save("edited.xlsx")
    done = run("show", "edited.xlsx")
    assert says in done.stderr and points_of(done.stdout) == POINTS
