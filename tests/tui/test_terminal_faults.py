"""What goes wrong with terminal programs, and must not with this one."""
import os
import pty
import re
import signal
import subprocess

import pytest

from program import ENVIRONMENT, EULERTAB
from terminal import eventually, is_running, process_state


def test_resizing_drops_panes_and_then_gives_up(start):
    terminal = start()
    assert terminal.resize(160, 50).sees("30 3.0").count("█") > 20
    terminal.resize(50, 10).sees("100.0000", without=["▲"])
    terminal.resize(20, 4).sees("too small")
    terminal.resize(1, 1).resize(80, 24).sees("[Case 1]", "▲")
    terminal.resize(20, 4).sees("too small")
    assert terminal.press("q").status() == 0 and terminal.is_restored()


@pytest.mark.parametrize("arguments, env", [
    ([], {"LC_ALL": "C"}), (["--ascii"], {}), ([], {"TERM": "linux"})])
def test_ascii(start, arguments, env):
    terminal = start(*arguments, env=env).press("j", "j")
    assert terminal.sees("R[2] = R[1] + dt*R'[1] = 92 + 0.1 * (-69.92) = 85.008").isascii()


def test_colours_are_optional_and_leave_the_background_alone(start):
    def codes(**env):
        found = re.findall(r"\033\[([\d;]*)m", start(env=env).screen("-e"))
        return {int(code) for group in found for code in group.split(";") if code}
    assert codes() & set(range(30, 38)) and not codes() & set(range(40, 49))
    assert not codes(NO_COLOR="1") & set(range(30, 38))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGABRT])
def test_the_terminal_is_restored_on_a_signal(start, number):
    terminal = start()
    os.kill(terminal.pid(), number)
    assert terminal.status() == 128 + number and terminal.is_restored()


def test_suspend_and_return(start):
    terminal = start(command='exec 2>&1; set -m; sh -c \'echo $$ > pid; exec "$@"\' sh "$@"; '
                             'echo suspended; read line; fg')
    terminal.press("C-z").sees("suspended", without=["Rabbits"])
    assert process_state(int(open("pid").read())) == "T"
    terminal.press("Enter").sees("[Case 1]")
    assert terminal.press("Down").sees("R₁ = R₀") and terminal.press("q").status() == 0


def test_hang_up(start):
    terminal = start()
    terminal.hang_up()
    assert eventually(lambda: not is_running(terminal.pid()))


def test_a_dead_terminal_that_sends_no_signal():
    ours, theirs = pty.openpty()
    with subprocess.Popen([EULERTAB], stdin=theirs, stdout=theirs, start_new_session=True,
                          env={**ENVIRONMENT, "TERM": "xterm"}) as process:
        os.close(theirs)
        drawn = b""
        while b"quit" not in drawn:
            drawn += os.read(ours, 4096)
        os.close(ours)
        try:
            assert process.wait(timeout=60) in (0, 1)
        finally:
            process.kill()


@pytest.mark.parametrize("backspace", ["\x08", "\x7f"])
def test_backspace_and_the_keypad(start, backspace):
    start().type(f"t\033Os9{backspace}\033OM").sees("▲ t = 3 ")


def test_a_paste_or_an_unknown_sequence_is_not_commands(start):
    terminal = start().paste("q2jx")
    terminal.sees("pasted text", "[Case 1]")
    terminal.type("\033[2;9q").press("t").paste("12.5\n").press("Enter")
    terminal.sees("t = 12.5", "[Case 1]")


@pytest.mark.parametrize("name", ["no-such-terminal", "dumb"])
def test_an_unknown_terminal(start, name):
    # ncurses leaks a block of its own when it does not know the terminal.
    terminal = start(env={"TERM": name, "LSAN_OPTIONS": "detect_leaks=0"}, ready=None)
    assert terminal.status() == 1 and "eulertab table" in terminal.errors()


def test_wide_characters_keep_columns_in_line(start):
    lines = start("-e", "兎' = 1; b' = 1; 兎(0) = 0; b(0) = 0").sees("兎′").splitlines()
    assert len(lines[4]) + lines[4].count("兎") == len(lines[6])


def test_a_model_on_standard_input_still_takes_keys(start):
    terminal = start("-", command='echo "dy/dt = 3; y(0) = 1" | "$@"')
    terminal.press("Down").sees("[1.3000]")


@pytest.mark.parametrize("sequence", [
    "\033OX", "\033O2X", "\033O1;5X", "\033Ol", "\033O5q", "\033[[X", "\033]11;X\a",
    "\033P1$rX\033\\"])
def test_no_part_of_an_unknown_sequence_is_a_command(start, sequence):
    terminal = start().press("a")
    terminal.sees("scroll")
    terminal.type(sequence).press("Tab").sees("Case 1 [Case 2]", "scroll", without=["(edited)"])


def in_outside_editor(start, folder, script):
    """With job control, so that the keyboard's signals miss the shell that runs the test."""
    (folder / "editor").write_text(script)
    terminal = start(env={"VISUAL": "sh editor", "TMPDIR": folder},
                     command='ulimit -c 0; exec 2>&1; set -m; "$@"; exit $?')
    terminal.press("E").sees("editing")
    return terminal


@pytest.mark.parametrize("key", ["C-\\", "C-c"])
def test_a_signal_from_the_keyboard_is_the_outside_editors_own(start, tmp_path, key):
    terminal = in_outside_editor(start, tmp_path, """
        trap 'echo caught' INT QUIT; echo editing
        until [ -e finish ]; do sleep 0.05; done
        sed -i 's/Case 1/Mine/' "$1"
        """)
    terminal.press(key).sees("caught")
    (tmp_path / "finish").touch()
    terminal.sees("[Mine]", "Took the text back")
    assert terminal.press("q", "n").status() == 0


def test_the_file_of_an_editor_that_was_killed_is_left(start, tmp_path):
    terminal = in_outside_editor(start, tmp_path,
                                 """sed -i 's/Case 1/Mine/' "$1"; echo editing; read line""")
    terminal.press("C-\\").sees("[Mine]", "left for you")
    left, = tmp_path.glob("eulertab-*.case")
    assert "[Mine]" in left.read_text() and terminal.press("q", "n").status() == 0
