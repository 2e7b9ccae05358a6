"""Every built-in function is exported, and then known to `check`: with the model's text to go by,
and with only the formulas."""
import json
import re
from pathlib import Path

import openpyxl
import pytest

from program import ROOT, run, table
from spreadsheets import export, without_text

BUILTINS = (ROOT / "src/language/expr/builtin.c").read_text("utf-8")
ROWS = re.findall(r'^    (UNARY|BINARY|COMPARISON)\("([^"]+)"', BUILTINS, re.MULTILINE)
# y goes from 0.3 to about 0.8, and passes the other argument on the way.
CALLS = {"UNARY": "{}(y)", "BINARY": "{}(y, 0.47 + t/9)", "COMPARISON": "(y {} 0.47 + t/9)"}
OWN_CALLS = {"acosh": "acosh(1 + y)", "floor": "floor(7y)", "ceil": "ceil(7y)",
             "sign": "sign(y - 0.47)", "heaviside": "heaviside(y - 0.47)", "abs": "abs(y - 0.47)",
             "not": "not(y > 0.47)", "and": "and(y > 0.47, t < 0.77)",
             "or": "or(y < 0.47, t > 0.77)"}
TERMS = [OWN_CALLS.get(name, CALLS[kind].format(name)) for kind, name in ROWS] + [
    "pi*y", "e*y", "if(y > 0.47, y, t)", "round(y, 1)", "gamma(y - 1)", "cbrt(y - 1)",
    "max(y, t, 0.47)",
    # Where a spreadsheet and the case language want different brackets.
    "-y^2", "(-y)^2", "2^y^2", "(2^y)^3", "-(y - t)", "y/(t + 1)/(2y)", "y - (t - y)", "y^-2"]


def checked(path):
    [found] = json.loads(run("check", path, "--format", "json").stdout)
    assert (found["result"], found["findings"]) == ("correct", [])
    return found


def test_the_table_was_read():
    assert len(ROWS) >= 44 and {"asinh", "atan2", "<="} <= {name for _, name in ROWS}
    # A row that is written out in full needs a term of its own. A draw is exported as a number.
    assert re.findall(r'\{\.name = "([^"]+)"', BUILTINS) == ["pi", "e", "if", "uniform"]


@pytest.mark.parametrize("method", ["euler", "rk4"])
@pytest.mark.parametrize("term", TERMS)
def test_exported_and_checked(term, method):
    Path("m.case").write_text(f"y' = 0.5 + ({term})/40  # as typed\ny(0) = 0.3\n"
                              f"method: {method}\nstep: 0.1\nuntil: 1\n")
    path = export("m.xlsx", "m.case")
    assert "# as typed" in checked(path)["model"]
    recovered = checked(without_text(path))
    assert "# as typed" not in recovered["model"] and recovered["method"] == method
    assert [row["y"] for row in table(text=recovered["model"])] == pytest.approx(
        [row["y"] for row in table("m.case")], rel=1e-13)


@pytest.mark.parametrize("name", ["COT", "CSC", "GAMMA", "SEC", "SECH"])
def test_a_newer_function_that_exports_do_without(name):
    book = openpyxl.Workbook()
    for row in [["h", 0.1], ["t", "y"], [0, 0.3]] + [
            [f"=A{n}+$B$1", f"=B{n}+$B$1*_xlfn.{name}(B{n})"] for n in range(3, 9)]:
        book.active.append(row)
    book.save("own.xlsx")
    assert checked("own.xlsx")["model"].startswith(f"y' = {name.lower()}(y)\n")
