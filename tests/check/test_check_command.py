"""What check says of a table of formulas, on its own and against the problem that was set."""
import json
import math
from pathlib import Path

import openpyxl
import pytest

from program import parse_csv, run

COOLING = "T' = -k*(T - room)\nk = 0.2\nroom = 20\nT(0) = 90\n"
SET = COOLING + "step: 0.5\nmethod: euler\n"
PREY = "R' = a*R - b*R*F\nF' = c*R*F - d*F\na = 0.5\nb = 0.02\nc = 0.01\nd = 0.3\n" \
       "R(0) = 40\nF(0) = 9\n"


def add_cooling(sheet, k=0.2, start=90, step=0.5, rate="-$B$1*(B{n}-$B$2)", label="k"):
    for row in [[label, k], ["room", 20], ["h", step], [], ["t", "T", "slope"], [0, start]]:
        sheet.append(row)
    for n in range(6, 27):
        sheet[f"C{n}"] = "=" + rate.format(n=n)
        if n > 6:
            sheet[f"A{n}"], sheet[f"B{n}"] = f"=A{n - 1}+$B$3", f"=B{n - 1}+$B$3*C{n - 1}"


def cooling(typed=None, **changes):
    book = openpyxl.Workbook()
    add_cooling(book.active, **changes)
    for cell, value in (typed or {}).items():
        book.active[cell] = value
    book.save("lab.xlsx")


def system(names, starts, rates, step, steps):
    book = openpyxl.Workbook()
    book.active.append(["t", *names])
    book.active.append([0, *starts])
    for n in range(2, steps + 2):
        cells = [f"{column}{n}" for column in "BCD"[:len(names)]]
        book.active.append([f"=A{n}+{step}"] + [f"={cell}+{step}*({rate.format(*cells)})"
                                                for cell, rate in zip(cells, rates)])
    book.save("lab.xlsx")


def check(model=None, status=0):
    Path("set.case").write_text(model or "")
    against = ["--against", "set.case"] if model else []
    return json.loads(run("check", "lab.xlsx", "--format", "json", *against, status=status).stdout)


def test_a_correct_sheet_is_told_how_far_its_method_is_from_the_truth():
    cooling()
    [table] = check()
    assert {key: table[key] for key in ["file", "sheet", "first_row", "last_row", "method", "step",
                                        "variables", "findings", "result"]} == {
        "file": "lab.xlsx", "sheet": "Sheet", "first_row": 6, "last_row": 26, "method": "euler",
        "step": 0.5, "variables": {"T": "B"}, "findings": [], "result": "correct"}
    assert table["final"]["T"]["true"] == pytest.approx(20 + 70 * math.exp(-2), rel=1e-8)
    text = " ".join(run("check", "lab.xlsx").stdout.split())
    assert "is correct" in text and "28.510366 against a true 29.47347 (0.963 too low" in text


def test_a_slip_is_told_with_what_it_does_to_the_final_answer():
    cooling({"B12": 77})
    [table] = check(status=1)
    assert (table["findings"][0]["cell"], table["result"]) == ("B12", "wrong")
    assert table["final"]["T"]["found"] == pytest.approx(20 + 57 * 0.9 ** 14)
    assert table["final"]["T"]["expected"] == pytest.approx(20 + 70 * 0.9 ** 20)
    rows = parse_csv(run("check", "lab.xlsx", "--format", "csv", status=1).stdout)
    assert [(row["cell"], row["kind"]) for row in rows] == [("B12", "slip"), (None, "wrong")]


def test_chaos_is_correct_step_by_step_and_gets_no_untrusted_truth():
    system("xyz", [1, 1, 1], ["10*({1}-{0})", "{0}*(28-{2})-{1}", "{0}*{1}-8/3*{2}"], 0.01, 6000)
    [table] = check()
    assert table["result"] == "correct" and table["final"]["x"]["true"] is None
    assert "true solution is not known" in table["conclusion"]


@pytest.mark.parametrize("changes, cell, found, expected, words", [
    ({"k": 0.25}, "B1", 0.25, 0.2, "parameter k"),
    ({"k": 0.25, "label": "cooling constant"}, "B1", 0.25, 0.2, "parameter k"),
    ({"rate": "-0.2*(B{n}-25)"}, "C6", 25, 20, "parameter room"),
    ({"start": 80}, "B6", 80, 90, "starting value of T"),
    ({"step": 0.25}, "B3", 0.25, 0.5, "The step"),
    ({"rate": "-$B$1*B{n}*B{n}/100"}, "C6", -16.2, -14, "equation for T"),
    ({"rate": "$B$1*(B{n}-$B$2)"}, "C6", 14, -14, "equation for T"),
])
def test_a_sheet_that_is_right_in_itself_departs_from_the_problem(changes, cell, found, expected,
                                                                  words):
    cooling(**changes)
    assert check()[0]["result"] == "correct"
    [table] = check(SET, status=1)
    [slip] = table["findings"]
    assert (slip["cell"], slip["kind"]) == (cell, "slip") and words in slip["message"]
    assert (slip["found"], slip["expected"]) == pytest.approx((found, expected))
    assert table["final"]["T"]["expected"] == pytest.approx(20 + 70 * 0.9 ** (table["end"] / 0.5))


def test_what_the_problem_does_not_state_is_the_students_choice():
    cooling(step=0.25)
    assert check(COOLING)[0]["result"] == "correct"
    [table] = check(COOLING + "method: heun\n", status=1)
    assert "is Euler, but the problem asks for Heun" in table["findings"][0]["message"]


def test_a_rounded_constant_is_only_a_note():
    cooling(k=0.6667)
    [table] = check(SET.replace("0.2", "2/3"))
    assert [finding["kind"] for finding in table["findings"]] == ["note"]


@pytest.mark.parametrize("names", [["wolves", "hares"], ["R", "F"]])
def test_variables_are_matched_by_behaviour_whatever_they_are_called(names):
    system(names, [9, 40], ["{0}*(0.01*{1}-0.3)", "{1}*(0.5-0.02*{0})"], 0.25, 20)
    [table] = check(PREY)
    assert (table["result"], table["findings"]) == ("correct", [])


def test_only_the_wrong_equation_of_a_system_is_blamed():
    system("RF", [40, 9], ["{0}*(0.5-0.02*{1})", "0.01*{0}-0.3*{1}"], 0.25, 20)
    [table] = check(PREY, status=1)
    assert [finding["cell"] for finding in table["findings"]] == ["C3"]


def test_other_work_in_the_file_is_not_accused():
    book = openpyxl.Workbook()
    add_cooling(book.active, k=0.4, step=0.1)
    add_cooling(book.create_sheet("Set"))
    book.save("lab.xlsx")
    assert [table["result"] for table in check(SET)] == ["unsure", "correct"]
    assert [table["result"] for table in check(PREY)] == ["unsure", "unsure"]


def test_a_dose_that_the_sheet_leaves_out():
    cooling()
    [table] = check(SET + "at 4: T = T + 30\n", status=1)
    assert table["findings"][0]["cell"] in ("B14", "C13")
