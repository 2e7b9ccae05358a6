"""Files in by the chooser and by dropping, and models out by downloading."""
from pathlib import Path

import openpyxl
import pytest

from program import ROOT, last, run, table

RELEASES = ROOT / "tests" / "releases"
FILES = RELEASES / "1.1.0" / "files"
GROWTH = "title: Café\ny' = y\ny(0) = 3\nstep: 1\nuntil: 2\n"
# Euler gives 6 and 12, so the squares of the residuals are 4 and 9.
DATA, SUM = [("t", "y"), (1, 8), (2, 15)], "2 points: this table 13;"


def written(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding)
    return name


def data_file(name):
    if name.endswith(".csv"):
        return written(name, "".join(f"{t},{y}\n" for t, y in DATA))
    book = openpyxl.Workbook()
    for row in DATA:
        book.active.append(row)
    book.save(name)
    return name


def test_o_offers_the_chooser(page):
    page.press("o", "Home", "Down").sees("▸ Open a file…")
    page.press("Enter").choose(written("m.case", GROWTH)).sees("Café", "12.0000")


def test_capital_o_chooses_data(visit):
    visit(GROWTH).press("O").choose(data_file("d.csv")).sees(SUM)


def test_the_button_opens_a_file_and_the_same_one_when_it_has_changed(page):
    page.button("Open a file").choose(written("m.case", GROWTH)).sees("12.0000")
    page.button("Open a file").choose(written("m.case", GROWTH.replace("3", "5"))).sees("20.0000")
    page.press("Down").sees("10.0000]")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_dropped_model_opens(page, encoding):
    page.drop(written("m.case", GROWTH, encoding)).sees("Café", "12.0000")


def test_a_dropped_xppaut_file_opens(page):
    page.drop(written("m.ode", "x'=-x\ninit x=64\n@ total=1,dt=0.5,meth=euler\ndone\n"))
    page.sees("64.0000]", "16.0000")


def test_a_dropped_workbook_is_checked(page):
    page.drop(FILES / "slip.xlsx").sees("Slip at B7", "=B6+$B$1*C6")


def test_an_exported_workbook_opens_again(visit):
    path = visit(GROWTH).export("m.xlsx")
    visit().drop(path).sees("Café", "12.0000")


@pytest.mark.parametrize("name", ["d.csv", "d.xlsx"])
def test_dropped_data_join_the_model(visit, name):
    visit(GROWTH).drop(data_file(name)).sees("Café", SUM)


def test_a_file_of_another_kind_is_refused_and_the_model_stays(visit):
    Path("photo.png").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    page = visit(GROWTH).drop("photo.png")
    page.sees("photo.png", "Café", without=["/home/", "(edited)"])
    page.press("Escape", "Down").sees("6.0000]")


def test_two_files_at_once_are_refused(page):
    page.drop(written("m.case", GROWTH), data_file("d.csv")).shows("notice", "one file at a time")


def test_each_save_is_a_download_that_the_native_program_reads(page):
    page.press("Enter").enter("7").press("s").sees("Save as: my-usf.case")
    assert table(page.press("Enter").downloaded("my-usf.case"))[0]["R"] == 7
    assert table(page.press("s").downloaded("my-usf.case"))[0]["R"] == 7
    page.press("Enter").enter("9").sees("(edited)")
    assert table(page.press("C-s").downloaded("my-usf.case"))[0]["R"] == 9


def test_an_opened_model_is_saved_twice_without_a_question(page):
    page.drop(written("m.case", GROWTH)).sees("Café")
    for start in 5, 7:
        page.press("Enter").enter(str(start)).sees("(edited)")
        assert last(page.press("s").downloaded("m.case"))["y"] == 4 * start


def test_an_export_may_have_the_name_of_a_loaded_file(visit):
    page = visit(GROWTH).drop(data_file("d.csv"))
    page.sees(SUM)
    assert "residual_y" in page.export("d.csv").read_text("utf-8")
    page.sees("Downloaded d.csv", SUM)


@pytest.mark.parametrize("release", sorted(path.parent.name for path in RELEASES.glob("*/files")))
def test_the_models_of_a_release_open(page, release):
    folder = RELEASES / release / "files"
    for path in sorted([*folder.glob("*.case"), *folder.glob("*.ode"), *folder.glob("exported*")]):
        page.press("?").sees("the row above")
        page.drop(path).sees("x export", without=["the row above"])
        page.press("S").sees("Save as:")
        saved = page.enter(f"{path.stem}-again.case").downloaded(f"{path.stem}-again.case")
        assert last(saved) == last(text=run("show", path).stdout), path
