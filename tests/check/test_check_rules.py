"""What `check` makes of sheets that step by an unusual rule, or only seem to step."""
import json
import math

import openpyxl
import pytest
from openpyxl.formula.translate import Translator

from program import last, run

TIME = "=A5+$B$1|"
SPRING = ("t|x|v|a", "0|1|0|=-$B$2*B5")
SLOPE = ("t|y|y'", "0|1|=A5-B5")
SQUARES = "0|1|=-(B5^2)|=-((B5+$B$1/2*C5)^2)|=-((B5+$B$1/2*D5)^2)|=-((B5+$B$1*E5)^2)"


def checked(tmp_path, headings, first, second, status=0, **cells):
    """Rows 5 to 17 under h = 0.1 and k = 0.7. A column with no second formula repeats its first."""
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (["h", 0.1], ["k", 0.7], [], headings.split("|")):
        sheet.append(row)
    for letter, top, below in zip("ABCDEF", first.split("|"), second.split("|")):
        sheet[f"{letter}5"] = top if top[0] == "=" else float(top)
        formula = Translator(below or top, f"{letter}{6 if below else 5}")
        for row in range(6, 18):
            sheet[f"{letter}{row}"] = formula.translate_formula(f"{letter}{row}")
    for cell, value in cells.items():
        sheet[cell] = value
    book.save(tmp_path / "sheet.xlsx")
    done = run("check", tmp_path / "sheet.xlsx", "--format", "json", status=status)
    return json.loads(done.stdout)[0] if status < 2 else done


def slips(table):
    return [finding for finding in table["findings"] if finding["kind"] == "slip"]


@pytest.mark.parametrize("method, headings, first, second", [
    ("verlet", *SPRING, TIME + "=B5+C5*$B$1+0.5*D5*$B$1^2|=C5+(D5+D6)/2*$B$1|"),
    ("euler-cromer", "t|R|F", "0|10|2", TIME + "=B5+$B$1*(B5-B5*C5/5)|=C5+$B$1*(B6*C5/9-C5)"),
    ("trapezoid", "t|y", "0|1", TIME + "=B5*(1-$B$2*$B$1/2)/(1+$B$2*$B$1/2)"),
    ("euler", "t|N|rate", "0|1|=$B$2*B5", TIME + "=B5-$B$1*C5|"),
    ("euler", "t|y|f", "0|9|=B5*(1-B5/9)", TIME + "=B5+$B$1*C5|"),
    ("euler", "year|P|births", "2000|100|=0.2*B5", "=A5+1|=B5+C5|"),
    ("euler", "t|y|area", "0|1|0", TIME + "=B5-$B$1*B5|=C5+$B$1*(B5+B6)/2"),
    ("heun", "x|y|k1|k2", "0|1|=A5-B5^2|=A6-(B5+0.2*C5)^2", "=A5+0.2|=B5+0.1*(C5+D5)||"),
    (None, *SPRING, TIME + "=B5+C5*$B$1+0.5*D5*$B$1*$B$1|=C5+D5*$B$1|"),
    (None, *SPRING, TIME + "=B5+(C5+C6)/2*$B$1|=C5+D5*$B$1|"),
    (None, "t|x|v", "0|1|0", TIME + "=B5+C5*$B$1|=C5-$B$2*B6*$B$1"),
    (None, "t|P|change", "0|100|=0.02*B5", "=A5+5|=B5+C5|"),
    (None, "t|y|k1|k2", "0|1|=-(B5^2)|=-((B5+0.75*$B$1*C5)^2)", TIME + "=B5+$B$1*(C5+2*D5)/3||"),
    (None, "t|y|k1|k2|k3", "0|1|=-(B5^2)|=-((B5+$B$1/2*C5)^2)|=-((B5-$B$1*C5+2*$B$1*D5)^2)",
     TIME + "=B5+$B$1*(C5+4*D5+E5)/6|||")])
def test_a_fair_rule_is_not_accused(method, headings, first, second, tmp_path):
    table = checked(tmp_path, headings, first, second)
    assert table["method"] == method and slips(table) == []


@pytest.mark.parametrize("first, second, value", [
    ("0|1", TIME + "=B5*(1-$B$2*$B$1)", 0.93 ** 12),
    ("0|1", TIME + "=B5/(1+$B$2*$B$1)", 1.07 ** -12),
    ("0|1", "=A5+0.25|=B5+B5*(A6-A5)", 1.25 ** 12),
    ("0|1", "=A5+0.1|=B5+0.1*(B5-0.1*B5)", 1.09 ** 12),
    ("2|1", "=A5-$B$1|=B5-$B$1*B5", 0.9 ** 12),
    ("0|0.5", TIME + "=MAX(0,B5-$B$1*(1+B5))", 0),
    ("0|0", TIME + "=B5+$B$1*COS(A5)", sum(math.cos(n / 10) for n in range(12)) / 10)])
def test_the_model_gives_the_sheets_last_value(first, second, value, tmp_path):
    model = checked(tmp_path, "t|y", first, second)["model"]
    assert last(text=model)["y"] == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize("cell, words, formula, headings, first, second", [
    ("B7", "wrong row", "=B6+$B$1*C6", *SLOPE, TIME + "=B5+$B$1*$C$5|"),
    ("B7", "wrong row", "=B6+$B$1*C6", *SLOPE, TIME + "=$B$5+$B$1*C5|"),
    ("B6", "wrong sign", "=B5+$B$1*C5", *SLOPE, TIME + "=B5-$B$1*C5|"),
    ("B6", "forgets", "=B5+$B$1*(A5-0.3*B5)", "t|y", "0|1", TIME + "=B5+$B$1*A5-0.3*B5"),
    ("B6", "weigh", "(C5+2*D5+2*E5+F5)/6", "t|y|k1|k2|k3|k4", SQUARES,
     TIME + "=B5+$B$1*(C5+2*D5+E5+F5)/6||||"),
    ("D6", "forgets", "=D5+$B$1*($B$2*C5)", "t|S|I|R", "0|99|1|0",
     TIME + "=B5-$B$1*B5*C5/99|=C5+$B$1*(B5*C5/99-$B$2*C5)|=D5+$B$2*C5")])
def test_a_slip_on_every_row_is_one_finding(cell, words, formula, headings, first, second,
                                            tmp_path):
    slip, = slips(checked(tmp_path, headings, first, second, status=1))
    assert slip["cell"] == cell and words in slip["message"] and formula in slip["message"]


def test_the_one_right_row_outweighs_the_rest(tmp_path):
    first = "0|1|=-(B5^2)|=B5+$B$1/2*C5|=-(D5^2)"
    table = checked(tmp_path, "t|y|k1|mid|k2", first, TIME + "=B5+$B$1*E5||=B5+$B$1/2*C6|", 1)
    assert table["method"] == "midpoint" and [slip["cell"] for slip in slips(table)] == ["D6"]


def test_a_move_within_a_phase_is_no_slip(tmp_path):
    later = {f"B{row}": f"=B{row - 1}+$B$1*$E$1*B{row - 1}" for row in range(9, 18)}
    later["B13"] += "-0.5"
    table = checked(tmp_path, "t|y", "0|1", TIME + "=B5+$B$1*$B$2*B5", E1=0.2, **later)
    assert [(found["cell"], found["kind"]) for found in table["findings"]] == \
        [("B9", "change"), ("B13", "change")]
    moved = 1.07 ** 3 * 1.02 ** 5 - 0.5
    assert last(text=table["model"])["y"] == pytest.approx(moved * 1.02 ** 4)


def test_newtons_iteration_is_no_stepping_table(tmp_path):
    checked(tmp_path, "n|x|f|g", "0|1|=B5^2-2|=2*B5", "=A5+1|=B5-C5/D5||", status=2)


def test_a_template_that_blanks_its_last_rows_is_read(tmp_path):
    table = checked(tmp_path, "t|y|f", '0|1|=IF(A5="","",-B5)',
                    '=IF(A5="","",IF(A5<0.75,A5+$B$1,""))|=IF(A6="","",B5+$B$1*C5)|')
    assert (table["last_row"], table["findings"]) == (13, [])
    assert last(text=table["model"])["y"] == pytest.approx(0.9 ** 8)


@pytest.mark.parametrize("dose", ["IF(A5>0.55,5,0)", "IF(A5<0.55,B5,0)"])
def test_a_model_that_misses_part_of_the_sheet_says_so(dose, tmp_path):
    table = checked(tmp_path, "t|y", "0|1", TIME + "=B5-$B$1*$B$2*B5+" + dose)
    assert table["result"] == "unsure" and slips(table) == []
    assert "the sheet's" in run("table", tmp_path / "sheet.xlsx").stderr
    assert "against a true" not in table["conclusion"] or table["method"] is None
