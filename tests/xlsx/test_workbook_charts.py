"""What a workbook's charts show, how it prints, and its warning that a table ends early."""
import re

import pytest

from drawings import pdf_text
from program import run, table
from spreadsheets import (cells_in, defined_names, export, formulas, gnumeric, libreoffice, parts,
                          sheet_names, table_in, tamper, text_in, values)

SPRING = "x' = v; v' = -x; E = x^2 + v^2; x(0) = 1, v(0) = 0; step: 0.5; until: 5\n"
THROW = "y' = v; v' = -g; g = 10; y(0) = 0, v(0) = 20; step: 0.5; stop: y < 0\n"


def charts(path):
    found = {int(re.search(r"\d+", name)[0]): xml for name, xml in parts(path).items()
             if name.startswith("xl/charts/chart")}
    return [found[number] for number in sorted(found)]


def headings(path, chart):
    """Of the columns that a chart points at: x and y for each curve."""
    book, found = values(path), []
    for sheet, column, row in re.findall(r"<c:f>'(.*?)'!\$(\w+)\$(\d+):", chart):
        found.append(book[sheet][f"{column}{int(row) - 1}"].value)
    return found


def limits(chart):
    return [float(limit) for limit in re.findall(r'<c:m(?:ax|in) val="(.*?)"', chart)]


@pytest.mark.parametrize("plot", ["", "plot: R, F\nplot: F against R\n"])
def test_axes_hold_the_part_before_a_runaway(plot):
    text = plot + ("R' = 0.2R - 0.001R*F; F' = 0.001R*F - 0.5F; R(0) = 100, F(0) = 1000\n"
                   "step: 1; until: 80")
    run("export", "-o", "m.xlsx", text=text, status=1)
    rows = table_in(cells_in("m.xlsx", 1))
    assert abs(rows[-1]["R"]) > 1e100
    first_peak = max(row["R"] for row in rows if row["t"] < 30)
    for chart in charts("m.xlsx"):
        assert "before the runaway" in chart
        assert first_peak < max(limits(chart)) < 1e6 and min(limits(chart)) > -1e6


def test_a_title_has_the_name_before_the_unit_of_its_label(start):
    text = "Q' = -Q; Q(0) = 1\nlabel Q: Amount (mg)\n"
    chart = charts(export("m.xlsx", text=text))[0]
    screen = start("doses").press("p", "p").sees("↑ Amount")
    for shown in chart, run("analyze", text=text).stdout, screen:
        assert "Amount Q (mg)" in shown and "(Q)" not in shown


def test_other_axes_are_free_to_follow_the_inputs():
    assert [limits(chart) for chart in charts(export("m.xlsx", text=SPRING))] == [[], [], []]


def test_plot_lines_choose_the_charts_and_few_rows_are_marked():
    text = SPRING + "plot: E\nplot: v' against x\n[a]\n[b]\nplot: x, v against E\nstep: 0.01\n"
    path = export("m.xlsx", text=text)
    found = charts(path)
    energy, slope, both = ["t", "E"], ["x", "v′"], ["E", "x", "E", "v"]
    assert [headings(path, chart) for chart in found] == [energy, slope, both, energy, both]
    assert ['<c:symbol val="circle"' in chart for chart in found[:3]] == [True, True, False]
    # Euler multiplies this energy by 1 + dt^2 at each step.
    cached = [float(value) for value in re.findall("<c:v>([-+.\\dE]+)<", found[0])]
    assert cached[11:] == pytest.approx([1.25 ** n for n in range(11)])


def test_an_error_is_charted_only_where_the_sheet_has_it():
    text = "y' = y; y(0) = 1; until: 1\nplot: error_y\n"
    assert "error_y is not charted" in run("export", "-o", "a.xlsx", text=text).stderr
    assert headings("a.xlsx", charts("a.xlsx")[0]) == ["t", "y"]
    export("b.xlsx", text=text + "exact y: exp(t)\n")
    assert headings("b.xlsx", charts("b.xlsx")[0]) == ["t", "error_y"]


def test_charts_end_at_a_stop_that_has_moved():
    path = export("m.xlsx", text=THROW + "plot: y\n")
    changed, = libreoffice(tamper(path, {"g": 20}, charts=True))
    heights = [row["y"] for row in table("--set", "g=20", text=THROW)]
    assert heights == [0, 10, 15, 15, 10, 0, -15]
    assert len(table_in(cells_in(changed, 1))) == 11
    drawn = re.findall("<c:v>([-.\\d]+)<", charts(changed)[0].split("<c:yVal>")[1])
    assert [float(height) for height in drawn] == heights


def test_the_overview_comes_last_with_a_chart_of_each_case():
    path = export("usf.xlsx")
    assert sheet_names(path)[-2:] == ["Summary", "Overview"]
    assert [set(re.findall("<c:f>'(.*?)'", chart)) for chart in charts(path)[10:]] == \
        [{f"Case {n}"} for n in range(1, 6)]


def test_a_case_called_overview_keeps_its_name():
    book = values(export("m.xlsx", text=SPRING + "[Overview]\n[b]\n"))
    assert len(table_in(book["Overview"])) == 11
    assert len(book.worksheets[-1]._charts) == 2


def test_the_default_workbook_prints_a_page_for_each_sheet():
    printed, = libreoffice(export("usf.xlsx"), to="pdf")
    pages = pdf_text(printed).split("\f")[:-1]
    assert len(pages) == len(sheet_names("usf.xlsx"))
    assert re.search(r"The first \d\d of 801 rows", pages[2])
    assert all(f"Case {n}:" in pages[-1] for n in range(1, 6))


def test_a_wide_sheet_goes_over_several_pages_and_a_short_one_prints_whole():
    path = export("m.xlsx", "--method", "rk45", text=SPRING)
    assert formulas(path).worksheets[1].page_setup.scale == 56
    assert "$A:$B" in defined_names(path)["_xlnm.Print_Titles", 1]
    assert ("_xlnm.Print_Area", 1) not in defined_names(path)


def test_a_table_that_ends_early_says_so_on_every_sheet():
    spans = ["step: 0.5; until: 5", "step: 0.5; until: 4.8", "step: 0.5; until: -5",
             "step: 0.5; until: 5; stop: y > 1e9"]
    paths = [export(f"m{i}.xlsx", text=f"y' = y; y(0) = 1; {span}") for i, span in enumerate(spans)]
    assert not any("EARLY" in text_in(sheet) for path in paths for sheet in values(path))
    changed = [tamper(path, {"dt": -0.25 if "-5" in span else 0.25})
               for path, span in zip(paths, spans)]
    ends = ["2.5 and not 5.", "2.5 and not 4.8.", "-2.5 and not -5.", "2.5 and not 5."]
    for path, end in zip(libreoffice(*changed), ends):
        book = values(path)
        assert f"ENDS EARLY, at {end}" in text_in(book.worksheets[1])
        assert all("EARLY" in text_in(sheet) for sheet in book)
    assert "ENDS EARLY, at 2.5 and not 5." in str(gnumeric(changed[0], 1))
    rules = formulas(paths[0]).worksheets[1].conditional_formatting
    assert [rule.formula for block in rules for rule in block.rules] == [['$A$5<>""']]


def test_the_overview_warns_when_a_smaller_dt_leaves_the_stop_beyond_the_rows():
    changed = tamper(export("m.xlsx", text=THROW), {"dt": 0.25})
    assert "ENDS EARLY" in str(gnumeric(changed, 3))


def test_a_table_that_reaches_its_end_has_no_warning():
    text = "y' = y; y(0) = 1; step: 1/3; until: 7"
    paths = [tamper(export("a.xlsx", text=text)), tamper(export("b.xlsx", text=text), {"dt": 1}),
             tamper(export("c.xlsx", text=THROW + "until: 9"), {"g": 30})]
    for path in libreoffice(*paths):
        assert not any("EARLY" in text_in(sheet) for sheet in values(path))
