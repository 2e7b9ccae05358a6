"""Reading workbooks: the forms that a file may take, and what is refused."""
import zipfile
from pathlib import Path

import pytest

from program import CAP, last, refusal

STEPS = 20
DECAYED = pytest.approx(8 * (1 - 0.1 * 0.5) ** STEPS, rel=1e-12)


def archive(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        for name, pieces in parts.items():
            with file.open(name, "w") as part:
                for piece in [pieces] if isinstance(pieces, str) else pieces:
                    part.write(piece.encode())
    return path


def xlsx(path, sheet, names="", strings="<si><t>y</t></si>"):
    """The first sheet has the inputs, and `sheet` is the second's XML."""
    links = [("worksheet", "/xl/a.xml"), ("worksheet", "b.xml"), ("sharedStrings", "s.xml")]
    return archive(path, {
        "xl/_rels/workbook.xml.rels": "<Relationships>" + "".join(
            f'<Relationship Id="{i}" Type="x/{kind}" Target="{target}"/>'
            for i, (kind, target) in enumerate(links)) + "</Relationships>",
        "xl/workbook.xml": '<workbook><sheet name="My inputs" r:id="0"/>'
                           f'<sheet name="Lab" r:id="1"/>{names}</workbook>',
        "xl/s.xml": f"<sst>{strings}</sst>",
        "xl/a.xml": "<sheetData><row><c><v>0.1</v></c><c><v>0.5</v></c></row></sheetData>",
        "xl/b.xml": sheet})


def column(first, rest, heading='<c t="s"><v>0</v></c>'):
    """Its cached values are wrong."""
    cells = [heading, "<c><v>8</v></c>", f"<c>{first}<v>-1</v></c>"]
    cells += [f"<c>{rest.format(above=row)}</c>" for row in range(3, STEPS + 2)]
    return "<sheetData>" + "".join(f"<row>{cell}</row>" for cell in cells) + "</sheetData>"


def ods(path, tables):
    return archive(path, {"content.xml": f"<office:spreadsheet>{tables}</office:spreadsheet>"})


NAMES = """<definedName name="dt">'My inputs'!$B$1</definedName>
<definedName name="dt" localSheetId="1">'My inputs'!$A$1</definedName>
<definedName name="k">1/2</definedName>"""


def named(path):
    sheet = column('<f t="shared" si="7">A2-DT*k*A2</f>', '<f t="shared" si="7"/>')
    return xlsx(path, sheet, NAMES)


@pytest.mark.parametrize("path", ["lab.xlsx", "lab.xlsm", "download"])
def test_shared_formulas_and_names(path):
    assert last(named(path))["y"] == DECAYED


def test_other_sheets_and_a_heading_in_runs():
    step = "<f>A{above}-'My inputs'!$A$1*'My inputs'!$B$1*A{above}</f>"
    heading = '<c t="inlineStr"><is><r><t>ma</t></r><r><t>ss</t></r><rPh><t>x</t></rPh></is></c>'
    assert last(xlsx("lab.xlsx", column(step.format(above=2), step, heading)))["mass"] == DECAYED


def test_an_ods_with_repeats_and_names_that_come_last():
    def row(cell):
        return f'<table-row><table-cell table:number-columns-repeated="2"/>{cell}</table-row>'

    table = '<table-row table:number-rows-repeated="3"><table-cell/></table-row>' + row(
        '<table-cell value-type="string"><annotation><p>see</p></annotation><p>y</p></table-cell>')
    table += row('<table-cell value-type="float" value="8"/>')
    table += "".join(row(f'<table-cell formula="of:=[.C{n}]-[$\'In put\'.$B$2]*5*dt*[.C{n}]"/>')
                     for n in range(5, 5 + STEPS))
    table += ('<table-row number-rows-repeated="1048000">'
              '<table-cell number-columns-repeated="16384"/></table-row>')
    ods("lab.ods", f'<table name="Lab">{table}</table><table name="In put">'
        '<table-row number-rows-repeated="2"><table-cell value-type="float" value="0.1" '
        'number-columns-repeated="2"/></table-row></table>'
        '<named-range name="dt" cell-range-address="$\'In put\'.$A$1"/>')
    assert last("lab.ods")["y"] == DECAYED


def compound(stream):
    return b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1".ljust(640, b"\0") + \
        stream.encode("utf-16-le").ljust(128, b"\0")


@pytest.mark.parametrize("content, advice", [
    (compound("Workbook"), "such as .xls. Open it, and save it as .xlsx"),
    (compound("EncryptedPackage"), "without a password"),
    (b"<html><table>", "not a workbook"),
    ({"META-INF/manifest.xml": "<m><m:encryption-data/></m>", "content.xml": "?"}, "a password"),
    ({"Index/Document.iwa": ""}, "Export To > Excel"),
    ({"xl/workbook.bin": "", "_rels/.rels": "<r/>"}, "binary .xlsb"),
    ({"lab.txt": ""}, "not a workbook"),
    ({"content.xml": "<spreadsheet><table>"}, "damaged"),
], ids=["xls", "encrypted", "html", "encrypted-ods", "numbers", "xlsb", "zip", "unclosed"])
def test_other_files_are_told_how_to_be_saved(content, advice):
    if isinstance(content, dict):
        archive("lab.xlsx", content)
    else:
        Path("lab.xlsx").write_bytes(content)
    assert advice in refusal("show", "lab.xlsx")


def test_a_download_that_was_cut_short():
    whole = Path(named("whole.xlsx")).read_bytes()
    Path("lab.xlsx").write_bytes(whole[:len(whole) // 2])
    assert "damaged: its end is missing" in refusal("show", "lab.xlsx")


def test_no_entity_is_expanded():
    Path("heading.txt").write_text("y")
    sheet = '<!DOCTYPE x [<!ENTITY e SYSTEM "heading.txt">]><x>&e;</x>'
    assert "entities are never expanded" in refusal("show", xlsx("lab.xlsx", sheet))


def rows_of(pattern, count):
    return ["<sheetData>", *(pattern(i) for i in range(count)), "</sheetData>"]


OVER = {
    "400 MB": lambda: xlsx("big", [" " * 10**6] * 401),
    "4,000,000 cells": lambda: ods("big", (
        '<table><table-row number-rows-repeated="1000000"><table-cell value="1" '
        'number-columns-repeated="1000"/></table-row></table>')),
    "100 MB of different": lambda: xlsx("big", rows_of(
        lambda i: f"<row><c><f>{i}{'+1' * 300}</f></c></row>", 4000)),
    "2,000 sheets": lambda: ods("big", "<table/>" * 2001),
    "100 deep": lambda: xlsx("big", "<a>" * 10**5),
    "more than 1 MB": lambda: xlsx("big", ['<a b="', "c" * 10**7]),
    "kinds of XML tag": lambda: xlsx("big", rows_of(lambda i: f"<a{i}/>", 10**5)),
    "beyond XFD1048576": lambda: xlsx("big", rows_of(
        lambda i: '<row r="99999999999"><c><v>1</v></c></row>', 1)),
}


@pytest.mark.parametrize("limit", OVER)
def test_over_a_limit(limit):
    assert limit in refusal("show", OVER[limit](), **CAP)
