"""Titles, labels and case names are harmless and intact wherever they go."""
import json
import re
import xml.dom.minidom

import pytest

from program import run, table
from spreadsheets import (assert_same_table, export, formulas, gnumeric, parts, table_in, tamper,
                          text_in)

NAMES = ["=1+1", "a|b", "50% & $x_1", "<r>\\{x}</r>", '"q", #1; @x', "\033]0;owned\a\033[2J"]
MODEL = "title: =HYPERLINK(1)&<b>\nunit: +1\nlabel y: =2+2\033[31m\n" \
    "y' = y; y(0) = 1; until: 0.1\n" \
    + "".join(f"[{name}]\n" for name in NAMES)
SHOWN = NAMES[:-1] + ["^[]0;owned^G^[[2J"]


def report(name):
    text = run("table", "--case=all", "--last", "--format", name, text=MODEL).stdout
    assert "\033" not in text and "\a" not in text
    return text


def test_json():
    assert [row["case"] for row in json.loads(report("json"))] == NAMES


def test_csv_and_tsv():
    expected = ["'=1+1"] + SHOWN[1:]
    assert [row["case"] for row in table("--case=all", "--last", text=MODEL)] == expected
    assert [line.count("\t") for line in report("tsv").splitlines()] == [4] * 7


def test_text():
    assert [line[:len(name)] for line, name in zip(report("text").splitlines()[2:], SHOWN)] == SHOWN


def test_markdown():
    lines = report("markdown").splitlines()[2:]
    cells = [re.split(r"(?<!\\)\|", line)[1].strip() for line in lines]
    assert cells[1:4] == [r"a\|b", r"50% \& \$x_1", r"\<r\>\\{x}\</r\>"]
    assert [re.sub(r"\\(.)", r"\1", cell) for cell in cells] == SHOWN


def test_latex():
    cells = [line.split(" & ")[0].strip() for line in report("latex").splitlines()[5:10]]
    assert cells == ["=1+1", r"a\textbar{}b", r"50\% \& \$x\_1",
                     r"\textless{}r\textgreater{}\textbackslash{}\{x\}\textless{}/r\textgreater{}",
                     r'"q", \#1; @x']


def test_the_workbook():
    path = export("m.xlsx", "--steps", "0.1,0.05", text=MODEL)
    for name, content in parts(path).items():
        xml.dom.minidom.parseString(content)
        assert not re.search("<(c:)?f>[^<]*(HYPERLINK|2\\+2)", content), name
    book = formulas(path)
    assert (book["Model"]["A1"].value, book["Model"]["A1"].data_type) == ("=HYPERLINK(1)&<b>", "s")
    assert all(name in text_in(book["Summary"]) for name in SHOWN)
    for case in range(1, len(NAMES) + 1):
        assert_same_table(table_in(gnumeric(tamper(path), case)), table("--case", case, text=MODEL))


@pytest.mark.parametrize("command", ["analyze", "compare"])
def test_other_commands_and_errors(command):
    done = run(command, "--case=all", text=MODEL)
    assert "\033" not in done.stdout + done.stderr
    assert "^[[2J" in run(command, text="y' = \033[2J", status=2).stderr


def test_the_screen(start, tmp_path):
    (tmp_path / "m.case").write_text(MODEL)
    terminal = start("m.case", size=(160, 40))
    terminal.sees("=HYPERLINK(1)&<b>", "=2+2^[[31m", *SHOWN)
    terminal.press("e").sees("[^[]0;owned^G^[[2J]")
    assert "owned" not in terminal.tmux("display", "-p", "#{pane_title}")
    start("show", "m.case", ready="[^[]0;owned^G^[[2J]")
