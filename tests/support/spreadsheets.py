"""Opens workbooks in openpyxl, and recalculates them in LibreOffice and Gnumeric."""
import csv
import html
import json
import math
import re
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.utils import column_index_from_string

from office import libreoffice  # noqa: F401
from program import PEER_ENVIRONMENT, number, run

XML = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
# A cell that has a value: its column, row, type and text. A tree of a long sheet is slow to build.
CELL = re.compile(r'<c r="([A-Z]+)(\d+)"(?: s="\d+")?(?: t="(\w+)")?>'
                  r"(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?(?:<v>|<is><t[^>]*>)([^<]+)")


def export(path, *arguments, **options):
    run("export", "-o", path, *arguments, **options)
    return Path(path)


def values(path):
    return openpyxl.load_workbook(path, data_only=True)


def formulas(path):
    return openpyxl.load_workbook(path)


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def elements(path, part, tag):
    with zipfile.ZipFile(path) as archive:
        if f"xl/{part}.xml" not in archive.namelist():
            return []
        return ElementTree.fromstring(archive.read(f"xl/{part}.xml")).iter(XML + tag)


def sheet_names(path):
    return [sheet.get("name") for sheet in elements(path, "workbook", "sheet")]


def cells_in(path, sheet):
    """The rows of values of one sheet, given by name or index. For a large workbook this is many
    times as quick as openpyxl, which reads every sheet, style and chart."""
    index = sheet_names(path).index(sheet) if isinstance(sheet, str) else sheet
    strings = ["".join(text.itertext()) for text in elements(path, "sharedStrings", "si")]
    read = {"": float, "n": float, "b": lambda text: text == "1",
            "s": lambda text: strings[int(text)]}
    with zipfile.ZipFile(path) as archive:
        cells = CELL.findall(archive.read(f"xl/worksheets/sheet{index + 1}.xml").decode())
    found = {(int(row), column_index_from_string(letters)): read.get(kind, html.unescape)(text)
             for letters, row, kind, text in cells}
    height, width = map(max, zip(*found))
    return [[found.get((row, column)) for column in range(1, width + 1)]
            for row in range(1, height + 1)]


def defined_names(path):
    """{(name, index of its sheet or None): reference}"""
    found = re.findall(r'<definedName name="([^"]*)"(?: localSheetId="(\d+)")?>([^<]*)<',
                       parts(path)["xl/workbook.xml"])
    return {(name, int(sheet) if sheet else None): cell for name, sheet, cell in found}


def tamper(path, inputs=None, cells=None, charts=False):
    """Changes named inputs or {(sheet, cell): value}, and plants a wrong cached value behind every
    formula, so that only a true recalculation can give the right ones. Charts take a spreadsheet
    longer to load than the formulas do, so they are left off the sheets unless asked for."""
    content, sheets, changes = parts(path), sheet_names(path), dict(cells or {})
    for name, value in (inputs or {}).items():
        changes["Model", defined_names(path)[name, None].split("!")[1].replace("$", "")] = value
    for (sheet, cell), value in changes.items():
        part = f"xl/worksheets/sheet{sheets.index(sheet) + 1}.xml"
        content[part], count = re.subn(f'(<c r="{cell}"[^>]*>)(<f>[^<]*</f>)?<v>[^<]*',
                                       rf"\g<1><v>{value}", content[part])
        assert count == 1
    changed = path.with_name(f"{path.stem}-changed.xlsx")
    with zipfile.ZipFile(changed, "w") as archive:
        for name, text in content.items():
            if not charts:
                text = re.sub(r"<drawing [^>]*/>", "", text)
            archive.writestr(name, re.sub(r"</f><v>[^<]*", "</f><v>-12345", text))
    return changed


def without_text(path):
    """A copy of an export that has lost the model's text, so that only its formulas tell."""
    book = formulas(path)
    cells = book["Model"]["A"]
    heading = next(cell for cell in cells if str(cell.value).startswith("Folded away"))
    for cell in cells[heading.row - 1:]:
        cell.value = None
    book.save("bare.xlsx")
    return "bare.xlsx"


def gnumeric(path, sheet):
    """The cells of the recalculated sheet with that index."""
    name, target = sheet_names(path)[sheet], path.with_suffix(f".{sheet}.csv")
    options = f"format=raw separator=, locale=C sheet={json.dumps(name, ensure_ascii=False)}"
    subprocess.run(["ssconvert", "--recalc", "-T", "Gnumeric_stf:stf_assistant", "-O", options,
                    path, target], check=True, capture_output=True, timeout=300,
                   env=PEER_ENVIRONMENT)
    with open(target, encoding="utf-8") as file:
        return [[number(cell) for cell in row] for row in csv.reader(file)]


def rows_of(sheet):
    return sheet if isinstance(sheet, list) else list(sheet.iter_rows(values_only=True))


def table_in(sheet, first=("n", "row")):
    """The rows under the header, by the names that CSV uses."""
    cells = rows_of(sheet)
    top = next(i for i, row in enumerate(cells) if row and row[0] in first)
    names = [name and name.replace("′", "'").replace("″", "''") for name in cells[top]]
    return [{name: cell for name, cell in zip(names, row) if name}
            for row in cells[top + 1:] if row and row[0] is not None]


def text_in(sheet):
    return " ".join(cell for row in rows_of(sheet) for cell in row if isinstance(cell, str))


def is_near(cell, wanted, tolerance, size):
    """As pytest.approx has it, which is too slow for a million cells."""
    return isinstance(cell, (int, float)) and wanted is not None and \
        abs(cell - wanted) <= tolerance * max(abs(wanted), size * 1e-3) < math.inf


def assert_same_table(found, expected, tolerance=1e-9):
    """A difference of near-equal numbers is held to the size of its column."""
    assert len(found) == len(expected)
    for name in expected[0]:
        column = [row[name] for row in expected]
        size = max(abs(value or 0) for value in column)
        if name.startswith("error_"):
            size = max(abs(row[name[6:]]) for row in expected)
        for n, (row, wanted) in enumerate(zip(found, column)):
            if row[name] != wanted and not is_near(row[name], wanted, tolerance, size):
                pytest.fail(f"{name} in row {n} is {row[name]!r}, and not {wanted!r}")
