"""A crash or a lack of memory, on either thread, restores the terminal and keeps the edits."""
import signal
import subprocess
from pathlib import Path

import pytest

from program import EULERTAB, ROOT

MODEL = "y' = y(1 - y/9)\ny(0) = 1\nstep: 0.5\nuntil: 4\n"
CRASHED = 128 + signal.SIGSEGV
PROGRAM = Path(EULERTAB).name


@pytest.fixture(scope="module")
def shim(tmp_path_factory):
    library = tmp_path_factory.mktemp("shim") / "failing_memory.so"
    subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", library,
                    ROOT / "tests/support/failing_memory.c", "-ldl"], check=True)
    return library


@pytest.fixture
def edited(start, shim):
    """The program with an unsaved edit, whose allocations fail once the file "fail" exists."""
    def open_terminal(thread, caller, manner):
        Path("m.case").write_text(MODEL)
        # A sanitizer must leave alone the crash, which is meant, and the worker that is not joined.
        terminal = start("m.case", env={
            "LD_PRELOAD": shim, "FAIL_THREAD": thread, "FAIL_CALLER": caller, "FAIL_BY": manner,
            "ASAN_OPTIONS": "exitcode=99:handle_segv=0:verify_asan_link_order=0",
            "TSAN_OPTIONS": "exitcode=99:handle_segv=0:report_thread_leaks=0"})
        terminal.press("Enter").enter("7").sees("7.0000]", "(edited)")
        return terminal
    return open_terminal


def assert_rescued(terminal, start):
    assert terminal.is_restored() and "your unsaved edits are in" in terminal.errors()
    Path("fail").unlink()
    start(ready="edits to m.case were kept").press("y").sees("7.0000]", "(edited)")


@pytest.mark.parametrize("thread", ["main", "worker"])
@pytest.mark.parametrize("manner, status", [("null", 1), ("crash", CRASHED), ("overflow", CRASHED)])
def test_the_programs_own_failure(edited, start, thread, manner, status):
    terminal = edited(thread, PROGRAM, manner)
    Path("fail").touch()
    assert terminal.press("a").status() == status
    assert ("out of memory" in terminal.errors()) == (manner == "null")
    assert_rescued(terminal, start)


def test_no_memory_for_gsl(edited, start):
    terminal = edited("worker", "libgsl", "null")
    Path("fail").touch()
    assert terminal.press("a").status() in (1, CRASHED)
    assert_rescued(terminal, start)


def test_no_memory_for_ncurses(edited, start):
    terminal = edited("main", "libncurses", "null")
    Path("fail").touch()
    assert terminal.resize(120, 40).status() == 1 and "out of memory" in terminal.errors()
    assert_rescued(terminal, start)


def test_saved_edits_are_not_kept(edited):
    terminal = edited("worker", PROGRAM, "null")
    terminal.press("s").sees("Saved")
    Path("fail").touch()
    assert terminal.press("a").status() == 1 and terminal.is_restored()
    assert not Path("state").exists()
