"""Someone's formulas come to what they do in LibreOffice, where that hides its rounding."""
import json
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from program import run, table
from spreadsheets import libreoffice, parts, values

FORMULAS = ["MOD(0.6,0.2)", "MOD(-0.6,0.2)", "MOD(0.6,-0.2)", "MOD(0.7,0.2)", "MOD(3*0.1,0.3)",
            "0.3-3*0.1", "-0.3+3*0.1", "SIGN(0.1+0.2-0.3)", "1+1E-14-1", "2^52+1-2^52",
            "3*0.1>0.3", "2^52+1>2^52", "INT(0.3/0.1)", "INT(-3*0.1/0.1)", "INT(10-2E-14)",
            "INT(10-2E-15)", "ROUND(1.005,2)", "ROUND(-2.5,0)", "ROUNDDOWN(0.3/0.1,0)",
            "ROUNDUP(3*0.1,1)"]


def save(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return Path(path)


def doses(last_row):
    return [["dt", 0.1], ["t", "y", "slope"]] + [
        [f"=A{row - 1}+$B$1" if row > 3 else 0, f"=B{row - 1}+C{row - 1}*$B$1" if row > 3 else 1,
         f"=-0.2*B{row}+IF(MOD(A{row},1)=0,100,0)"] for row in range(3, last_row + 1)]


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """Each with no values of its own, and then as LibreOffice calculated it."""
    folder = tmp_path_factory.mktemp("arithmetic")
    listed = save(folder / "listed.xlsx",
                  [["t", "y"]] + [[i, f"=1*({text})"] for i, text in enumerate(FORMULAS)])
    paths = [listed, save(folder / "doses.xlsx", doses(43)), save(folder / "long.xlsx", doses(80))]
    return {bare.stem: (bare, saved) for bare, saved in zip(paths, libreoffice(*paths))}


def test_each_formula(books):
    bare, calculated = books["listed"]
    read = table("--data", bare, text=f"y' = 0\ny(0) = 0\nstep: 1\nuntil: {len(FORMULAS) - 1}")
    expected = [cell.value for cell in values(calculated).active["B"][1:]]
    assert dict(zip(FORMULAS, (row["data_y"] for row in read))) == pytest.approx(
        dict(zip(FORMULAS, expected)), rel=1e-14, abs=0)


def test_a_sheet_that_doses_by_mod_is_quoted_as_it_is(books):
    bare, calculated = books["doses"]
    checked = json.loads(run("check", bare, "--format", "json").stdout)[0]
    assert checked["result"] == "correct"
    assert checked["final"]["y"]["found"] == pytest.approx(
        values(calculated).active["B43"].value, rel=1e-13)


def test_a_dose_that_the_sheet_misses_is_missed_here_too(books):
    """A time that is added up strays from the whole numbers: by t = 7, too far for MOD."""
    bare, calculated = books["long"]
    sheet = values(calculated).active
    assert sheet["C63"].value > 0 > sheet["C73"].value
    assert f"B74 has {sheet['B74'].value:.8g}," in run("check", bare).stdout


@pytest.mark.parametrize("saved, read", [(0.6 % 0.2, 0.6 % 0.2), (0, 0), (7, 0)])
def test_the_saved_value_tells_which_mod_made_it(saved, read):
    """The last is stale, and is calculated afresh."""
    content = parts(save("bare.xlsx", [["t", "y"], [0, 1], [1, "=MOD(0.6,0.2)"]]))
    sheet = "xl/worksheets/sheet1.xml"
    content[sheet], count = re.subn(r"</f><v( ?/>|></v>)", f"</f><v>{saved}</v>", content[sheet])
    assert count == 1
    with zipfile.ZipFile("saved.xlsx", "w") as archive:
        for name, text in content.items():
            archive.writestr(name, text)
    rows = table("--data", "saved.xlsx", text="y' = 0\ny(0) = 0\nstep: 1")
    assert rows[1]["data_y"] == pytest.approx(read, abs=1e-15)
