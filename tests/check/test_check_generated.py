"""Holds `check` to what is known of generated workbooks."""
import contextlib
import json
import re

import pytest
from openpyxl.formula.translate import Translator
from openpyxl.utils import column_index_from_string

from program import last, run
from spreadsheets import gnumeric, libreoffice
from student_models import FRACTIONS
from student_sheets import no_table, one_table, several_tables
from student_slips import SLIPS, with_parameter_swapped, with_population_moved, with_slip
from student_tables import LAYOUTS, PARAMETERS, STEPS, TIMES

HABITS = [(choice, way) for choice, ways in [
    ("method", FRACTIONS), ("time", TIMES), ("parameters_in", PARAMETERS)] for way in ways]
HABITS += [("step_in", way) for way in STEPS]


@contextlib.contextmanager
def described(book, path):
    """Pytest shows this under a failure, and keeps the folder that has the workbook."""
    try:
        yield path
    except Exception:
        print(f"{path}\n{book}")
        raise


def check(path, status):
    return json.loads(run("check", path, "--format", "json", status=status).stdout)


def findings(found, kind):
    return [finding for table in found for finding in table["findings"] if finding["kind"] == kind]


def methods_like(table):
    """On a linear equation, all the methods of two stages are one."""
    if len(FRACTIONS[table.method]) != 1:
        return [table.method]
    right = pytest.approx(table.last_values(), rel=1e-13)
    return [name for name in ("heun", "midpoint", "ralston") if table.last_values(name) == right]


def assert_tables(book, found):
    """The model is what the table means, so it gives the right values in spite of a slip."""
    by_place = {(table["sheet"], table["first_row"], *sorted(table["variables"].values())): table
                for table in found}
    names = [{table.columns[name].letter: name for name in table.model.rates}
             for table in book.tables]
    places = [(table.sheet, table.first_row, *sorted(name_in))
              for table, name_in in zip(book.tables, names)]
    assert sorted(by_place) == sorted(places)
    assert len(found) == len(places)
    for table, place, name_in in zip(book.tables, places, names):
        seen = by_place[place]
        assert seen["last_row"] == table.first_row + table.steps, place
        assert seen["method"] in methods_like(table), place
        assert seen["step"] == pytest.approx(table.step, rel=1e-9), place
        row = last(text=seen["model"])
        values = {name_in[letter]: row[name] for name, letter in seen["variables"].items()}
        assert values == pytest.approx(table.last_values(), rel=1e-8), seen["model"]


def assert_correct(book, path):
    with described(book, path):
        found = check(path, 0)
        assert findings(found, "slip") + findings(found, "change") == []
        assert_tables(book, found)


def assert_slip(book, path):
    with described(book, path):
        found = check(path, 1)
        slips = findings(found, "slip")
        assert [slip["cell"] for slip in slips] == [book.planted.cell], slips
        assert_tables(book, found)
        return slips[0]


def follow_advice(book, message):
    """Types the message's formula into the wrong cell, and fills it down."""
    advice = re.search(r"It should be [^=]*(=.+)$", message)
    assert advice, message
    planted, table = book.planted, book.planted.table
    formula = Translator(advice[1], planted.cell)
    for n in range(planted.n, table.steps + 1):
        cell = table.cell(planted.key, n)
        book.cells[table.sheet, cell] = formula.translate_formula(cell)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_is_read(layout, seed, tmp_path):
    fixed = {"method": ["euler", "heun", "midpoint"][seed % 3]} if layout == "inlined" else {}
    book = one_table(seed, layout=layout, **fixed)
    assert_correct(book, book.save(tmp_path / "correct.xlsx"))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("choice, way", HABITS)
def test_each_habit_is_read(choice, way, seed, tmp_path):
    fixed = {"time": TIMES[seed % 3]} if (choice, way) == ("step_in", "literal") else {}
    book = one_table(seed, **{choice: way}, **fixed)
    assert_correct(book, book.save(tmp_path / "correct.xlsx"))


@pytest.mark.parametrize("seed", range(20))
def test_tables_are_told_from_each_other_and_from_other_work(seed, tmp_path):
    book = several_tables(seed)
    assert_correct(book, book.save(tmp_path / "several.xlsx"))


@pytest.mark.parametrize("seed", range(4))
def test_sums_and_running_totals_are_no_tables(seed, tmp_path):
    run("check", no_table(seed).save(tmp_path / "accounts.xlsx"), status=2)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", SLIPS)
def test_a_slip_is_found_and_the_advice_mends_it(kind, seed, tmp_path):
    book = with_slip(kind, seed)
    slip = assert_slip(book, book.save(tmp_path / "slip.xlsx"))
    with described(book, tmp_path / "mended.xlsx") as path:
        follow_advice(book, slip["message"])
        book.save(path)
    assert_correct(book, path)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("changed", [with_parameter_swapped, with_population_moved])
def test_a_meant_change_is_an_event(changed, seed, tmp_path):
    book = changed(seed)
    with described(book, book.save(tmp_path / "changed.xlsx")) as path:
        found = check(path, 0)
        assert findings(found, "slip") == []
        assert book.planted.cell in [change["cell"] for change in findings(found, "change")]
        assert_tables(book, found)


@pytest.mark.parametrize("form", ["xlsx", "ods"])
def test_workbooks_saved_by_libreoffice_read_the_same(form, tmp_path):
    books = [several_tables(0), several_tables(1), with_slip("typed-variable", 0),
             with_slip("missing-dollar", 0), with_slip("minus-power", 0),
             *(one_table(0, parameters_in=way) for way in ("named", "other sheet"))]
    paths = libreoffice(*(book.save(tmp_path / f"{i}.xlsx") for i, book in enumerate(books)),
                        to=form)
    for book, path in zip(books, paths):
        (assert_slip if book.planted else assert_correct)(book, path)


def test_the_generator_agrees_with_gnumeric(tmp_path):
    book = several_tables(0)
    sheets = list(dict.fromkeys(sheet for sheet, _ in book.cells))
    path = book.save(tmp_path / "generated.xlsx")
    cells = {sheet: gnumeric(path, sheets.index(sheet))
             for sheet in {table.sheet for table in book.tables}}
    for table in book.tables:
        row = cells[table.sheet][table.first_row + table.steps - 1]
        values = {name: row[column_index_from_string(table.columns[name].letter) - 1]
                  for name in table.model.rates}
        assert values == pytest.approx(table.last_values(), rel=1e-9), str(table)
