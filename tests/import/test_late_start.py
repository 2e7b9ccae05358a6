"""Data by calendar year, for a model that starts at 0: the advice is given exactly once."""
from pathlib import Path

import pytest

from program import run

ADVICE = "y(1900) = ..."


@pytest.fixture(autouse=True)
def files(in_own_folder):
    Path("years.csv").write_text("Year,y\n1900,1\n1910,2\n1920,3\n")
    Path("values.csv").write_text("t,y\n0,1\n10,0.99\n20,0.9801\n30,0.970299\n")
    for start in 0, 1900:
        Path(f"{start}.case").write_text(f"y' = -k*y\nk = 0.001\ny({start}) = 1\nstep: 10\n")


@pytest.mark.parametrize("command", [
    "table --last", "table --until 20", "table --working 1", "compare --last", "compare --summary",
    "compare --tolerance 1%", "analyze", "sweep --vary k=0.1,0.01", "fit --fit k", "plot",
    "export -o a.xlsx", "export --steps 10,5 -o a.xlsx", "export -o a.pdf", "show",
    "check values.csv --against"])
def test_each_command_says_it_once(command):
    done = run(*command.split(), "0.case", "--data", "years.csv")
    said = done.stdout + done.stderr
    assert (said.count(ADVICE), said.count("long after")) == (1, 1)


@pytest.mark.parametrize("command", ["table", "show"])
def test_a_model_that_starts_with_its_data_gets_none(command):
    assert "long after" not in run(command, "1900.case", "--data", "years.csv").stderr


@pytest.mark.parametrize("view, result", [
    ((), "Note:"), (("c",), "final row"), (("a",), "stable node")])
def test_the_screen_says_it_once_on_loading(start, view, result):
    terminal = start("0.case", size=(200, 40))
    terminal.press(*view, "O").enter("years.csv").sees("Loaded years.csv", ADVICE, result)
    assert terminal.screen().count("long after") == 1
