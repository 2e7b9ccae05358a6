"""Records what a released program gives, for test_promises.py to hold later ones to.

    python3 tests/releases/record.py PROGRAM tests/releases/VERSION COMMIT

The folder needs commands.txt, models.txt and, in files/, whatever the commands read. This adds to
files/ the program's built-in models, files that it saves from the screen and workbooks that it
exports, but for those that an earlier release has already; and it writes gave.json. A release's
folder is recorded only with that release's program, so the keys below are those of the latest.
"""
import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

PROGRAM, RELEASE = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]).resolve()
COMMIT = sys.argv[3]
os.environ["EULERTAB"] = PROGRAM
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))

from observe import observe, promised, questions  # noqa: E402
from program import rows, run  # noqa: E402
from terminal import Terminal  # noqa: E402

FILES = RELEASE / "files"
TEA = ("title: Thé, 90 °C\nlabel T: Température\nT' = -µ × (T - 20)  # café\nµ = 0,1\nT(0) = 90\n"
       "step: 0,5; until: 4\n")
ENCODINGS = {"utf-8": "\n", "utf-8-sig": "\r\n", "cp1252": "\r\n", "utf-16": "\r\n",
             "utf-16-le": "\r", "utf-16-be": "\n", "utf-32": "\n"}

# The program's arguments, and what is done before saving: keys, or with "=" a line and Enter.
EDITS = {
    "start-and-equation": (["cooling"], ["Enter", "=2^6", "Right", "Enter", "End", "= + t/10"]),
    "step-and-method": (["meadow"], ["-", "m", "=ralston"]),
    "rk45": (["orbit"], ["-"]),
    "values": (["sir"], ["v", "Down", "Down", "Down", "Right", "Right", "Escape"]),
    "duplicate-and-rename": (["usf"], ["D", "=Früh #2, at 30: x", "4", "X", "R", "=First"]),
    "from-a-row": (["pendulum"], ["Down", "Down", "Down", "F", "=Later"]),
    "added": (["-e", "y' = t - k y", "-e", "k = 1/3", "-e", "y(0) = 1"], ["A", "=More", "=2"]),
    "options": (["usf", "--set", "a_R=1/4", "--until", "2pi", "--method", "ode45", "--rtol", "1e-5",
                 "--seed", "3"], []),
    "table-of-cases": (["usf", "--cases", "cases.csv"], []),
    "xppaut": (["spring.ode"], []),
    "xppaut-event": (["bounce.ode"], []),
    "data": (["tea.case"], ["O", "=tea.csv"]),
    "stop-and-count": (["tea.case", "--stop", "T < 50", "--step-count", "8"], []),
    "from-a-workbook": (["slip.xlsx"], []),
}
EXPORTS = {
    "cases": ["usf", "--until", "2"],
    "events": ["doses", "--until", "24", "--step", "1"],
    "data": ["tea.case", "--data", "tea.csv", "--method", "rk4"],
    "compared": ["tea.case", "--stop", "T < 50", "--methods", "euler,trapezoid"],
}


def save_from_the_screen(folder, arguments, keys, name):
    terminal = Terminal(folder, arguments)
    terminal.sees("q quit")
    for key in keys:
        if key.startswith("="):
            terminal.enter(key[1:])
        else:
            terminal.press(key)
    if name in arguments:
        terminal.press("s")
    else:
        terminal.press("S", "C-u").enter(name)
    terminal.sees("Saved")
    terminal.close()
    (FILES / name).write_bytes((folder / name).read_bytes())


def make_files(folder):
    for model in rows("list"):
        (FILES / f"built-in-{model['name']}.case").write_text(run("show", model["name"]).stdout,
                                                              "utf-8")
    shutil.copytree(FILES, folder, dirs_exist_ok=True)
    for name, arguments in EXPORTS.items():
        run("export", *arguments, "-o", FILES / f"exported-{name}.xlsx", cwd=folder)
    for name, (arguments, keys) in EDITS.items():
        save_from_the_screen(folder, arguments, keys, f"saved-{name}.case")
    for encoding, line_end in ENCODINGS.items():
        name = f"saved-in-{encoding}.case"
        (folder / name).write_bytes(TEA.replace("\n", line_end).encode(encoding))
        save_from_the_screen(folder, [name], ["Enter", "=80", "-"], name)


def drop_repeats():
    earlier = {path.read_bytes() for path in RELEASE.parent.glob("*/files/*.case")
               if path.parent != FILES}
    for path in FILES.glob("*.case"):
        if path.read_bytes() in earlier:
            path.unlink()


def main():
    with tempfile.TemporaryDirectory() as folder:
        make_files(Path(folder))
    drop_repeats()
    how = (f"Recorded by tests/releases/record.py from {run('--version').stdout.strip()}, built "
           f"from commit {COMMIT}. tests/support/observe.py says what is kept of each output.")
    lines, refused = [], []
    for name, (command, text) in questions(RELEASE).items():
        seen = observe(PROGRAM, RELEASE, command, text)
        if name != command and seen["status"] != 0:
            refused.append(name)
        record = promised(seen, numbers=not command.startswith("~ "))
        lines.append(json.dumps({name: record}, ensure_ascii=False, separators=(",", ":"))[1:-1])
    if refused:
        sys.exit("The release itself does not run these:\n" + "\n".join(refused))
    (RELEASE / "gave.json").write_text(
        f'{{"how": {json.dumps(how)},\n"gave": {{\n' + ",\n".join(lines) + "\n}}\n", "utf-8")


main()
