"""Long work on the command line shows progress on a terminal, and only there."""
import signal
from pathlib import Path

import pytest

from terminal import eventually

# Left alone, each would take the slow model 40 seconds at the least.
LONG = {
    "Stepping": ["table", "--last", "--step=1e-8"],
    "Writing": ["table", "--step=1e-8", "-o", "out.csv"],
    "Comparing": ["compare", "--steps=1e-8"],
    "Reading the rows": ["analyze", "--step=1e-8"],
    "Sweeping": ["sweep", "--vary=k=1:2:1000", "--step=1e-7"],
    "Writing the workbook": ["export", "--method=rk4", "--step=1e-6", "-o", "out.xlsx"],
}


@pytest.mark.parametrize("task", LONG)
def test_progress_and_ctrl_c(start, slow_model, task):
    model, env = slow_model
    terminal = start(*LONG[task], model, env=env, command='exec "$@" 2>&1',
                     ready="% (Ctrl-C stops)")
    terminal.sees(f"{task}: ")
    assert terminal.press("C-c").status() == 128 + signal.SIGINT
    assert not list(Path().iterdir())


def test_progress_goes_to_a_terminal_but_not_to_a_file(start, slow_model):
    """The same two seconds of work both times, so the silence is not for want of time."""
    model, env = slow_model
    arguments = ["table", model, "--last", "--step=5e-6"]
    to_file = start(*arguments, env=env, ready=None)
    to_terminal = start(*arguments, env=env, ready=None,
                        command='while [ ! -e go ]; do sleep 0.1; done; exec "$@" 2>&1')
    to_terminal.tmux("pipe-pane", f"cat > {Path('shown').resolve()}")
    Path("go").touch()
    eventually(lambda: Path("shown").exists() and "Stepping: " in Path("shown").read_text())
    assert to_terminal.status() == 0
    to_terminal.sees("200000", without=["Ctrl-C"])
    assert to_file.status() == 0 and to_file.errors() == ""
