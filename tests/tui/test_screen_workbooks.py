"""A student's workbook as a model, in the commands and on screen."""
from math import exp
from pathlib import Path

import openpyxl
import pytest

from program import last, refusal, run

STEPS, FIRST = 40, 6


def add_herds(book, title, slips):
    """moose' = -moose/2 and deer' = deer/5, by Euler's method with a step of 0.25."""
    sheet = book.create_sheet(title)
    sheet["A1"], sheet["B1"] = "dt", 0.25
    for column, (heading, value) in zip("ABC", [("t", 0), ("moose", 80), ("deer", 50)]):
        sheet[f"{column}{FIRST - 1}"], sheet[f"{column}{FIRST}"] = heading, value
    for above in range(FIRST, FIRST + STEPS):
        sheet[f"A{above + 1}"] = f"=A{above}+$B$1"
        sheet[f"B{above + 1}"] = f"=B{above}+$B$1*(-0.5*B{above})"
        sheet[f"C{above + 1}"] = f"=C{above}+$B$1*(0.2*C{above}+0*B{above})"
    for cell, content in slips.items():
        sheet[cell] = content


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, slips in sheets.items():
        add_herds(book, title, slips)
    book.save("lab.xlsx")
    return "lab.xlsx"


WRONG_ROW = {"C19": "=C17+$B$1*(0.2*C18+0*B18)"}
RIGHT_C19 = 50 * 1.05 ** 13
WRONG_C19 = 50 * (1.05 ** 11 + 0.05 * 1.05 ** 12)


def test_commands_run_the_mended_model_and_say_so():
    path = workbook(Lab=WRONG_ROW)
    assert last(path)["deer"] == pytest.approx(50 * 1.05 ** STEPS)
    shown = run("show", path)
    assert "mended model: the sheet has a slip at C19" in shown.stderr
    assert last(text=shown.stdout)["moose"] == pytest.approx(80 * 0.875 ** STEPS)
    assert "mended" not in run("table", workbook(Lab={})).stderr


def test_one_of_several_tables_must_be_chosen():
    path = workbook(One={}, Two={"B6": 8})
    for options in [], ["--table", "3"], ["--table", "x"]:
        error = refusal("table", path, *options)
        assert "--table" in error and "2  Two, rows 6 to 46: moose (B), deer (C); euler" in error
    assert last(path, "--table", "2")["moose"] == pytest.approx(8 * 0.875 ** STEPS)
    assert "is for a workbook" in refusal("table", "usf", "--table", "1")


def test_a_workbook_with_no_table_is_refused():
    openpyxl.Workbook().save("empty.xlsx")
    assert "no table of formulas" in refusal("show", "empty.xlsx")


def test_the_cursor_is_on_the_slip_until_the_model_is_changed(start):
    terminal = start(workbook(Lab={**WRONG_ROW, "B30": "=B29-$B$1*(-0.5*B29)"}))
    terminal.sees("deer₁₃ =", f"{RIGHT_C19:.4f}]",
                  f"Slip at C19: the sheet has {WRONG_C19:.8g}, and should have {RIGHT_C19:.8g}")
    terminal.click_on("r remark 2 of 2", 5).sees("Slip at B30", "moose₂₄ =")
    terminal.press("r").sees("The table has 2 slips", f"should be {50 * 1.05 ** STEPS:.8g}")
    terminal.press("r", "-").sees("Δt 0.2 ", without=["Slip at"])
    terminal.press("r").sees("no longer the sheet's")
    terminal.press("u").sees("Slip at C19")


def test_a_correct_sheet_is_told_how_far_it_is_from_the_truth(start):
    start(workbook(Lab={})).sees("The table is correct", f"against a true {50 * exp(2):.4f}"[:-1])


def test_the_screen_lists_the_tables_and_offers_the_one_with_a_slip(start):
    terminal = start(workbook(One={}, Two=WRONG_ROW, Three={"B6": 8}), ready="Table:")
    terminal.sees("▸ 2! Two, rows 6 to 46", "1 slip")
    terminal.press("Enter").sees("Slip at C19", without=["Table:"])
    terminal.press("b").enter("7").sees("from 1 to 3")
    terminal.click_on("Three").sees("Three, rows 6 to 46 The table is correct", "8.0000]")
    start("lab.xlsx", "--table", "1").sees("One, rows 6 to 46 The table is correct")


def test_a_mended_workbook_is_checked_again(start):
    terminal = start(workbook(Lab=WRONG_ROW))
    workbook(Lab={})
    terminal.press("b", "Enter").sees("The table is correct", without=["Slip at"])


def test_the_picker_opens_a_workbook_which_is_never_written_to(start):
    before = Path(workbook(Lab=WRONG_ROW)).read_bytes()
    terminal = start().press("o", "Down", "Down", "Enter")
    terminal.sees("Slip at C19")
    terminal.press("x").sees("lab-eulertab.xlsx")
    terminal.press("Escape", "s").sees("lab.case")
    terminal.press("Enter").sees("Saved lab.case", without=["Slip at"])
    assert last("lab.case")["deer"] == pytest.approx(50 * 1.05 ** STEPS)
    assert Path("lab.xlsx").read_bytes() == before
