"""The names of methods and formats agree in the help, the errors and both completions."""
import re
import subprocess
from pathlib import Path

import pytest

from program import ENVIRONMENT, EULERTAB, ROOT, refusal, run

# Each prints what the completion offers after the option $2 of the program $1.
OFFER = {
    "bash": """. "$0/completion.bash"; COMP_WORDS=("$1" "$2" ""); COMP_CWORD=2
               _eulertab "$1" "" "$2"; echo "${COMPREPLY[@]}" """,
    "zsh": """compadd() { echo ${@:#--}; }; words=($1 $2 ""); CURRENT=3
              offer() { . $1; }; offer $0/completion.zsh""",
}
WRAPPED = """Options:
  --until T             the end time
  --method M            euler, heun, midpoint, rk4, euler-cromer, verlet,
                        backward-euler, trapezoid, ralston, two-step-midpoint or
                        rk45
  -o, --output FILE     write to FILE
  --format F            text or csv

Examples:
  eulertab --method heun
"""


def offered(shell, program, option):
    return subprocess.run([shell, "-c", OFFER[shell], ROOT / "src/cli", program, option],
                          capture_output=True, check=True, text=True,
                          env=ENVIRONMENT).stdout.split()


@pytest.mark.parametrize("shell", OFFER)
@pytest.mark.parametrize("option, known", [("--method", "heun"), ("--format", "latex")])
def test_completion_offers_the_names_that_an_error_lists(shell, option, known):
    listed = re.search(r"s are (.*?)(, and a|$)", refusal("table", option, "nonsense"))[1]
    names = re.split(", | and ", listed)
    assert known in names and offered(shell, EULERTAB, option) == names


@pytest.mark.parametrize("shell", OFFER)
def test_completion_reads_a_list_that_wraps(shell):
    program = Path("grown").resolve()
    program.write_text(f"#!/bin/sh\ncat <<END\n{WRAPPED}END\n")
    program.chmod(0o755)
    assert offered(shell, program, "--methods") == \
        ["euler", "heun", "midpoint", "rk4", "euler-cromer", "verlet", "backward-euler",
         "trapezoid", "ralston", "two-step-midpoint", "rk45"]
    assert offered(shell, program, "--format") == ["text", "csv"]


def test_the_options_in_every_help_fit_80_columns():
    overview = run("--help").stdout
    commands = re.findall(r"(?m)^  ([a-z]+) ", overview.split("Commands:")[1].split("\n\n")[0])
    assert "sweep" in commands
    for text in [overview] + [run(command, "--help").stdout for command in commands]:
        options = text.split("Options:")[1].split("\n\n")[0]
        assert max(map(len, options.splitlines())) <= 80
