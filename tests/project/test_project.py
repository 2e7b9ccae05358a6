"""The tree's shape, and that the README, the manual and the completions match the program."""
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from program import ENVIRONMENT, EULERTAB, ROOT, rows, run

COMMANDS = ["table", "compare", "analyze", "sweep", "fit", "plot", "export", "check", "list",
            "show"]
README = (ROOT / "README.md").read_text("utf-8")
ON_PATH = f"{Path(EULERTAB).parent}:{os.environ['PATH']}"


def manual(section):
    page = subprocess.run(["mandoc", "-Tutf8", "-Owidth=500", ROOT / "man" / f"eulertab.{section}"],
                          capture_output=True, check=True, encoding="utf-8", env=ENVIRONMENT).stdout
    return re.sub(".\b", "", page).replace("\u00a0", " ")


def flat(text):
    return " ".join(text.split())


def test_the_top_level():
    assert {path.name for path in ROOT.glob("[!.]*")} - {"build"} == \
        {"Makefile", "src", "include", "cases", "tests", "man", "README.md"}


def test_the_manual_has_every_key_as_the_help_gives_it(start):
    screen = start(size=(100, 100)).press("?").sees("Moving", "this help")
    lines = [line for line in screen.splitlines()[1:-1] if line.strip()]
    keys = manual(1).split("\nKEYS\n")[1].split("\nENVIRONMENT\n")[0]
    assert len(lines) > 50 and flat(" ".join(lines)) in flat(keys)


def test_the_manual_has_every_command_option_model_and_function():
    helps = "".join(run(command, "--help").stdout for command in COMMANDS)
    assert set(re.findall(r"--[a-z]+", helps)) == set(re.findall(r"--[a-z]+", manual(1)))
    assert all(f"eulertab {command}" in manual(1) for command in COMMANDS)
    assert all(row["name"] in manual(7) for row in rows("list"))
    functions = re.findall(r'NARY\("(\w+)"', (ROOT / "src/language/expr/builtin.c").read_text())
    assert len(functions) > 30 and set(functions) <= set(re.findall(r"\w+", manual(5)))


def test_the_readme_shows_the_real_screen(start):
    shown = README.split("```text\n")[1].split("```")[0]
    assert start().press("Down", "Down").sees("[ 85.0080]") == shown


def test_the_readmes_examples_print_what_it_says():
    examples = re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ |```).*\n)*)", README)
    assert len(examples) >= 3
    for command, printed in examples:
        done = subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              encoding="utf-8", env={**ENVIRONMENT, "PATH": ON_PATH})
        assert (done.returncode, done.stdout) == (0, printed)
    figure, = re.findall(r"!\[.*\]\((man/.*)\)", README)
    assert "<svg" in (ROOT / figure).read_text() and Path(Path(figure).name).exists()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_examples_in_the_help_run(command):
    examples = re.findall(r"(?m)^  eulertab (.*)", run(command, "--help").stdout)
    assert examples
    if command == "check":
        Path("class").mkdir()
        Path("lab4.case").write_text("y' = -y; y(0) = 1", "utf-8")
        run("export", "lab4.case", "-o", "lab4.xlsx")
        run("export", "lab4.case", "-o", "class/one.xlsx")
        run("table", "cooling", "--method", "heun", "-o", "values.csv")
    for example in examples:
        run(*shlex.split(example.replace("*.xlsx", "one.xlsx")))


def test_the_example_in_the_manual_runs():
    text = manual(5).split("\nEXAMPLES\n")[1].split("\nSEE ALSO")[0]
    assert [row["case"] for row in rows("table", "--case=all", "--last", text=text)] == \
        ["Light fishing", "Heavy fishing"]


@pytest.mark.parametrize("shell", [
    "bash --norc -i", "zsh -f -i"])
def test_completion(start, shell):
    Path("functions").mkdir()
    Path("functions/_eulertab").write_text((ROOT / "src/cli/completion.zsh").read_text())
    terminal = start(command=f"exec {shell} 2>&1", env={"PATH": ON_PATH, "PS1": "ready:"},
                     ready="ready:", size=(120, 24))
    terminal.enter(f". {ROOT}/src/cli/completion.bash" if shell.startswith("bash") else
                   "fpath=($PWD/functions $fpath); autoload compinit; compinit -u -D")
    terminal.enter("clear; echo $((6 * 7))").sees("42")
    terminal.type("eulertab comp\tmea\t--sum\t--method mid\t--format=la\t-o fun\t")
    terminal.sees("compare meadow --summary --method midpoint --format=latex -o functions/")


def test_plain_make_names_what_is_missing():
    done = subprocess.run(["make", "-C", ROOT, f"BUILD={Path.cwd()}"], capture_output=True,
                          text=True,
                          env={"PATH": os.environ["PATH"], "PKG_CONFIG_LIBDIR": str(Path.cwd())})
    assert done.returncode != 0 and "Installing" not in done.stderr
    assert all(name in done.stderr for name in ("libxlsxwriter-dev", "gsl-devel", "brew install"))
