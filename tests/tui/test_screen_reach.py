"""Whether an edit changes this case or all of them."""
from pathlib import Path

import pytest

from program import table

MODEL = """y' = k; k = 1; y(0) = 0
step: 0.5; until: 1
[A]
[B]
[C]
"""


@pytest.fixture
def terminal(start):
    Path("m.case").write_text(MODEL)
    return start("m.case")


def ends(terminal, column="y"):
    terminal.press("s").sees("Saved", without=["(edited)"])
    return [row[column] for row in table("m.case", "--case", "all", "--last")]


def test_a_copy_has_its_own_parameters(terminal):
    terminal.press("D", "Enter", "v", "Down", "Enter").sees("In this case, k = 1", "*k")
    assert ends(terminal.enter("5")) == [1, 1, 1, 5]
    terminal.press("Tab", "Enter").sees("In 3 of 4 cases, k = 1", without=["*k"])
    assert ends(terminal.enter("2")) == [2, 2, 2, 5]


def test_tab_at_the_prompt_chooses_the_cases(terminal):
    terminal.press("v", "Down").type("3").sees("In all cases, k = 3")
    terminal.press("Tab").sees("In this case, k = 3")
    assert ends(terminal.press("Enter")) == [3, 1, 1]
    terminal.type("4").press("Tab").sees("In all cases, k = 4")
    assert ends(terminal.press("Enter")) == [4, 4, 4]


def test_nudges_follow_one_choice_which_holds_for_that_value_only(terminal):
    terminal.press("v", "Down", "C").sees("changes go to this")
    assert ends(terminal.press("Right", "Right")) == pytest.approx([1.2, 1, 1])
    assert ends(terminal.press("Down", "Left"), "n") == [5, 5, 5]
    assert ends(terminal.press("C", "Left"), "n") == [10, 5, 5]
