"""Saving, and that no edit is lost."""
import os
import signal
from pathlib import Path

import pytest

from program import last, run
from terminal import eventually, is_running

PLAIN = "# café\ny' = y\ny(0) = 1\n"


def edited(start, *arguments, **options):
    terminal = start(*arguments, **options).press("Enter").enter("7")
    terminal.sees("(edited)")
    return terminal


@pytest.mark.parametrize("encoding, line_end", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp1252", "\r\n"), ("utf-16", "\r"),
    ("utf-16-be", "\n")])
def test_a_file_keeps_its_form(start, encoding, line_end):
    Path("real.case").write_bytes(PLAIN.replace("\n", line_end).encode(encoding))
    os.chmod("real.case", 0o640)
    os.symlink("real.case", "link.case")
    edited(start, "link.case").press("m", "Down", "Enter", "s").sees("Saved link.case")
    assert Path("real.case").read_bytes() == \
        (PLAIN.replace("1", "7") + "method: heun\n").replace("\n", line_end).encode(encoding)
    assert os.path.islink("link.case") and os.stat("real.case").st_mode & 0o777 == 0o640
    assert sorted(os.listdir()) == ["link.case", "real.case"]


def test_a_character_that_the_old_encoding_lacks(start):
    Path("m.case").write_bytes(PLAIN.encode("cp1252"))
    start("m.case").press("R").enter("β").press("s").sees("now in UTF-8")
    assert Path("m.case").read_text("utf-8") == PLAIN + "\n[β]\n"


def test_a_built_in_is_saved_under_a_new_name(start):
    terminal = edited(start).press("s")
    terminal.sees("Save as: my-usf.case")
    terminal.press("Enter").sees("Saved my-usf.case")
    assert Path("my-usf.case").read_text() == \
        run("show").stdout.replace("R(0) = 100\n", "R(0) = 7\n")
    assert terminal.press("q").status() == 0


def test_a_file_changed_meanwhile_is_not_overwritten_unasked(start):
    Path("m.case").write_text(PLAIN)
    terminal = edited(start, "m.case")
    Path("m.case").write_text("theirs")
    terminal.press("s").sees("changed on disk")
    terminal.press("n").enter("mine").sees("Saved mine.case")
    assert Path("m.case").read_text() == "theirs" and "7" in Path("mine.case").read_text()


def test_quitting_asks_about_edits(start):
    terminal = edited(start).press("q")
    terminal.sees("Save your edits")
    terminal.press("Escape", "s", "Escape").sees("(edited)", "q quit")
    assert terminal.press("q", "n").status() == 0 and os.listdir() == []


def test_a_failed_save_does_not_quit(start):
    terminal = edited(start).press("q", "y").enter("no/where")
    terminal.sees("its folder does not exist")
    assert terminal.press("C-u").enter("here").status() == 0 and Path("here.case").exists()


@pytest.mark.parametrize("ending", ["hang-up", signal.SIGHUP, signal.SIGTERM, signal.SIGINT])
def test_unsaved_edits_are_kept_and_offered(start, ending):
    Path("m.case").write_text(PLAIN)
    terminal = edited(start, "m.case")
    if ending == "hang-up":
        terminal.disconnect()
    else:
        os.kill(terminal.pid(), ending)
    eventually(lambda: not is_running(terminal.pid()))
    kept, = Path("state/eulertab").iterdir()
    assert last(kept, "--until", 0)["y"] == 7 and Path("m.case").read_text() == PLAIN

    assert start(ready="edits to m.case were kept").press("Escape", "q").status() == 0
    terminal = start(ready="Restore them?").press("y")
    terminal.sees("7.0000]", "(edited)")
    assert kept.exists()
    terminal.press("s").sees("Saved")
    assert Path("m.case").read_text() == PLAIN.replace("1", "7") and not kept.exists()


def test_text_with_an_error_is_kept_too_and_a_changed_file_still_asks(start):
    Path("m.case").write_text(PLAIN)
    terminal = start("m.case").press("e").type(" + (")
    terminal.sees("Line 2")
    os.kill(terminal.pid(), signal.SIGTERM)
    assert terminal.status() == 128 + signal.SIGTERM and "unsaved edits" in terminal.errors()
    Path("m.case").write_text(PLAIN + "# theirs\n")
    terminal = start(ready="Restore them?").press("y")
    terminal.sees("y' = y + (")
    terminal.press("C-s").sees("changed on disk")


def test_discarding_kept_edits(start):
    terminal = edited(start)
    os.kill(terminal.pid(), signal.SIGTERM)
    terminal.status()
    start(ready="Restore them?").press("n").sees("100.0000]")
    assert os.listdir("state/eulertab") == []
