"""The workbook's layout and formulas, and that they recalculate to the table."""
import random
import re
import resource
import xml.dom.minidom
from pathlib import Path

import pytest

from program import ROOT, refusal, run, table
from spreadsheets import (assert_same_table, cells_in, defined_names, export, formulas, gnumeric,
                          libreoffice, parts, table_in, tamper, text_in, values)

AWKWARD = """
y' = r*y*(1 - y/k1) - c*u + A - a + W(t)
u = y/N
W(t) = -cos(t/2)^2
r = 2; k1 = 50; c = 1/2; a = 1; A = 2*r; N = y(0) + 1
step: 0.3; until: 1
[A1]
y(0) = 5
[Bob's case: 1/2!]
y(0) = k1/4; r = 3; step: 0.25
[back]
y(0) = 7; until: -0.7
"""


def test_formulas_are_those_a_person_writes():
    book = formulas(export("usf.xlsx"))
    assert book.sheetnames[:6] == ["Model"] + [f"Case {n}" for n in range(1, 6)]
    sheet = book["Case 1"]
    assert [cell.value for cell in sheet[6]] == ["n", "t", "R", "F", "R′", "F′"]
    assert [cell.value for cell in sheet[8]] == [
        "=A7+1", "=$B$4+A8*dt", "=C7+dt*E7", "=D7+dt*F7",
        "=a_R*C8-b_R*C8*D8", "=a_F*C8*D8-b_F*D8"]
    assert sheet.freeze_panes == "C7"
    assert sheet["C4"].fill.fgColor.rgb != sheet["C8"].fill.fgColor.rgb
    assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight == 0
    assert defined_names("usf.xlsx")["_xlnm.Print_Titles", 1] == "'Case 1'!$6:$6"
    assert "R′ = a_R·R − b_R·R·F" in text_in(book["Model"])


def test_cached_values_and_charts_hold_the_table():
    path = export("usf.xlsx")
    expected = table("--case", 1)
    assert_same_table(table_in(cells_in(path, "Case 1")), expected, 1e-14)
    time, phase = (parts(path)[f"xl/charts/chart{n}.xml"] for n in (1, 2))
    assert "Time t (years)" in time and 'prstDash val="dash"' in time
    assert re.findall("<c:f>(.*?)</c:f>", phase) == \
        ["'Case 1'!$C$7:$C$807", "'Case 1'!$D$7:$D$807"]
    cached = [float(v) for v in re.findall(r'<c:pt idx="\d+"><c:v>(.*?)<', phase)]
    assert cached == pytest.approx([row[name] for name in "RF" for row in expected], rel=1e-14)


def test_changing_an_input_changes_every_table_and_chart():
    changed = tamper(export("usf.xlsx"), {"a_R": 0.25, "dt": 0.05}, charts=True)
    assert table_in(cells_in(changed, "Case 1"))[1]["R"] == -12345
    recalculated, = libreoffice(changed)
    for case in range(1, 6):
        expected = table("--case", case, "--set", "a_R=0.25", "--step", 0.05, "--until", 40)
        assert_same_table(table_in(cells_in(recalculated, f"Case {case}")), expected)
    # Not by its name: LibreOffice numbers charts on from those of the last document.
    phase, = [text for name, text in parts(recalculated).items() if "charts/chart" in name and
              re.findall(r"<c:f>[^<]*Case 5[^<]*!\$(\w)\$7:", text) == ["C", "D"]]
    charted = re.findall("<c:v>(.*?)<", phase)
    assert float(charted[-1]) == pytest.approx(expected[-1]["F"], rel=1e-9)


def test_awkward_names_overrides_and_steps_recalculate():
    path = export("m.xlsx", text=AWKWARD)
    for name, _ in defined_names(path):
        assert not re.match(r"(?i)([a-z]{1,3}\d|r$|c$|rc$)", name)
    changed = tamper(path, {"k_1": 40})
    book = values(libreoffice(changed)[0])
    for case in (1, 2, 3):
        expected = table("--case", case, "--set", "k1=40", text=AWKWARD)
        assert_same_table(table_in(book.worksheets[case]), expected)
        assert_same_table(table_in(gnumeric(changed, case)), expected)
    assert defined_names(path)["_xlnm.Print_Titles", 1].startswith("'A1'!")


def test_a_short_last_step_becomes_whole_when_dt_shrinks():
    text = "y' = y; y(0) = 1; step: 0.3; until: 1"
    changed = tamper(export("m.xlsx", text=text), {"dt": 0.1})
    assert_same_table(table_in(gnumeric(changed, 1)), table("--step=.1", "--until=.4", text=text))


def built_in_functions():
    source = (ROOT / "src" / "language/expr/builtin.c").read_text()
    return [re.findall(rf'(?m)^    {kind}\("(.*?)"', source)
            for kind in ("UNARY", "BINARY", "COMPARISON")]


def random_expression(draw, depth, outermost=None):
    unary, binary, comparisons = built_in_functions()
    if depth == 0:
        return draw.choice(["y", "t", "k", "pi", "e", f"{draw.uniform(-3, 3):.5f}"])
    a, b, c = (f"({random_expression(draw, draw.randrange(depth))})" for _ in range(3))
    # Kept inside each domain, and off the jumps where a last digit decides the result.
    unit, off = f"0.9*sin{a}", f"{a} + 0.0123457"
    inside = {"asin": unit, "acos": unit, "atanh": unit, "acosh": f"1.5 + {a}^2",
              "gamma": f"{draw.randint(-3, 4)}.5 + 0.3*sin{a}",
              **{f: f"0.1 + abs{a}" for f in ("ln", "log10", "log2", "sqrt")},
              **{f: f"3*sin{a}" for f in ("exp", "sinh", "cosh", "sech")}}
    forms = {f: f"{f}({inside.get(f, off)})" for f in unary}
    forms.update({f: f"{f}({off}, {b} + 0.0765431)" for f in binary})
    forms.update({sign: f"{off} {sign} {b}" for sign in comparisons})
    forms.update({"if": f"if({off} > 0, {b}, {c})", "sum": f"{a} - {b} + {c}", "neg": f"-{a}^2",
                  "quotient": f"{a}/(2 + {b}^2)*{c}", "tower": f"1.5^1.1^sin{a}", "not": f"not{a}",
                  "zero": f"(0*{a})^(0*{b})", "call": f"f({a}, -{b})"})
    return forms[outermost or draw.choice(sorted(forms))] if outermost != "*" else sorted(forms)


def test_random_expressions_agree_with_gnumeric():
    draw = random.Random(2010)
    kinds = random_expression(draw, 1, "*")
    assert {"sin", "gamma", "atan2", "<="} < set(kinds)
    text = "y' = 1.3; y(0.1) = -1.17; k = 0.77; step: 0.71; until: 2.23\nf(p, q) = p - q^2\n"
    text += "".join(f"u_{i} = 0*y + ({random_expression(draw, 3, kind)})\n"
                    for i, kind in enumerate(kinds * 8))
    expected = table(text=text)
    found = table_in(gnumeric(tamper(export("m.xlsx", text=text)), 1))
    assert len(found) == 4
    for row, ours in zip(found, expected):
        assert row == pytest.approx(ours, rel=1e-9, abs=1e-11)


def test_a_run_that_overflows_ends_with_a_note():
    path = export("m.xlsx", "--case", 1, "--step", 1, status=1)
    for name, content in parts(path).items():
        xml.dom.minidom.parseString(content)
        assert not re.search(r"(?i)>-?(nan|inf)<", content), name
    sheet = values(path)["Case 1"]
    assert table_in(sheet)[-1]["n"] == 50
    assert "overflow" in text_in(sheet)


def test_too_many_rows_are_refused_with_a_step_that_fits():
    message = refusal("export", "-o", "m.xlsx", "--step", 0.00005)
    assert "1,600,001 rows" in message and "step 0.0001 would fit" in message
    assert not list(Path().iterdir())


def test_a_long_chart_has_no_wrapped_cache():
    path = export("m.xlsx", text="y' = 1; y(0) = 0; step: 1; until: 66000")
    assert "ptCount" not in parts(path)["xl/charts/chart1.xml"]


def test_more_sheets_than_open_files():
    text = "y' = y; until: 0.1\n" + "".join(f"[c{n}]\ny(0) = {n}\n" for n in range(100))
    export("m.xlsx", text=text,
           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64)))
    assert table_in(cells_in("m.xlsx", "c99"))[-1]["y"] == pytest.approx(108.9)


def test_the_same_model_gives_the_same_bytes():
    assert export("a.xlsx").read_bytes() == export("b.xlsx").read_bytes()


def test_export_needs_a_workbook_name_and_force():
    assert "-o FILE.xlsx" in refusal("export")
    Path("m.xlsx").write_text("mine")
    assert "--force" in run("export", "-o", "m.xlsx", status=1).stderr
    assert Path("m.xlsx").read_text() == "mine"
