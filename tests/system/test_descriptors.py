"""Standard input and output as other programs hand them over: shared, appending, non-blocking."""
import fcntl
import os
import signal
import struct
import subprocess
import termios
from pathlib import Path

import pytest

from program import ENVIRONMENT, EULERTAB, parse_csv, run
from spreadsheets import export
from terminal import eventually, process_state

DOUBLING = ["-e", "y' = y; y(0) = 1; step: 1; until: 2", "--format=csv"]
DOUBLED = "n,t,y,y'\n0,0,1,1\n1,1,2,2\n2,2,4,4\n"
LONG = ["table", "-e", "y' = 1; y(0) = 0; step: 1; until: 100000", "--format=csv"]


def shell(script, *arguments, status=0):
    """In the script, "$@" is the program with those arguments."""
    return run("-c", script, "sh", EULERTAB, *arguments, program="sh", status=status)


@pytest.mark.parametrize("force", ["", "--force"])
@pytest.mark.parametrize("output", [
    "/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/1 >> log", "/dev/fd/7 7>> log",
    "/proc/self/fd/7 7>> log", "/proc/thread-self/fd/1 >> log", "/dev/./fd//1 >> log",
    "link-to-link >> log", "folder/1 >> log", "/proc/$$/fd/8"])
def test_a_log_is_added_to(output, force):
    Path("log").write_text("before\n")
    os.symlink("/dev/stdout", "link")
    os.symlink("link", "link-to-link")
    os.symlink("/dev/fd", "folder")
    shell(f'exec 8>> log; "$@" {force} -o {output} && echo after >&8', "table", *DOUBLING)
    assert Path("log").read_text() == f"before\n{DOUBLED}after\n"


def test_a_shared_position_is_kept():
    shell('{ echo before; "$@"; echo after; } > log', "table", *DOUBLING, "-o", "/dev/stdout",
          "--force")
    assert Path("log").read_text() == f"before\n{DOUBLED}after\n"


def test_a_file_named_by_a_number_is_an_ordinary_file():
    assert run("table", *DOUBLING, "-o", "1").stdout == ""
    assert Path("1").read_text() == DOUBLED


@pytest.mark.parametrize("output", [
    "/dev/stdin < log", "/dev/fd/7 7< log", "/dev/fd/3", "/dev/fd/4", "/dev/fd/4294967297"])
def test_a_descriptor_that_was_not_given_for_writing(output):
    Path("log").write_text("mine")
    done = shell(f'"$@" --force -o {output}', "table", *DOUBLING, status=1)
    assert "not open for writing" in done.stderr and Path("log").read_text() == "mine"


@pytest.mark.parametrize("device, redirection", [
    ("stdout", ">> log"), ("stderr", "2>> log"), ("stdout", "| cat >> log")])
def test_a_workbook_through_a_descriptor(device, redirection):
    Path("log").write_text("before")
    os.symlink(f"/dev/{device}", "link.xlsx")
    shell(f'"$@" {redirection}', "export", "--case=3", "-o", "link.xlsx", "--force")
    assert Path("log").read_bytes() == b"before" + export("plain.xlsx", "--case=3").read_bytes()


def unread_bytes(pipe):
    return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, b"\0" * 4))[0]


def wait_until_stalled(process, pipe):
    """With its output begun, the program sleeps only when the pipe has no room."""
    eventually(lambda: unread_bytes(pipe) and process_state(process.pid) in ("S", "Z"))


@pytest.fixture
def stalled():
    """Starts a long table, and gives the process and its pipe once that is full."""
    started = []

    def start(*arguments, blocking):
        reader, writer = os.pipe()
        os.set_blocking(writer, blocking)
        process = subprocess.Popen([EULERTAB, *LONG, *arguments], stdout=writer, env=ENVIRONMENT)
        os.close(writer)
        started.append((process, open(reader)))
        wait_until_stalled(*started[-1])
        return started[-1]

    yield start
    for process, pipe in started:
        process.kill()
        process.wait()
        pipe.close()


@pytest.mark.parametrize("output", [[], ["-o", "/dev/stdout"]])
def test_non_blocking_output_waits_for_its_reader(stalled, output):
    process, pipe = stalled(*output, blocking=False)
    assert [row["y"] for row in parse_csv(pipe.read())] == list(range(100001))
    assert process.wait(timeout=60) == 0


@pytest.mark.parametrize("blocking", [False, True])
def test_a_signal_ends_the_wait_for_a_reader(stalled, blocking):
    process, _ = stalled(blocking=blocking)
    process.terminate()
    assert process.wait(timeout=60) == -signal.SIGTERM


def test_a_reader_that_leaves_ends_the_wait(stalled):
    process, pipe = stalled(blocking=False)
    assert process.poll() is None
    pipe.close()
    assert process.wait(timeout=60) == 1


@pytest.mark.parametrize("interrupted", [False, True])
def test_non_blocking_input_waits_for_its_writer(interrupted):
    reader, writer = os.pipe()
    os.set_blocking(reader, False)
    with subprocess.Popen([EULERTAB, "table", "--format=csv", "-"], stdin=reader, text=True,
                          stdout=subprocess.PIPE, env=ENVIRONMENT) as process:
        with open(writer, "wb", buffering=0) as pipe:
            pipe.write(b"y' = y; y(0) = 1; ")
            eventually(lambda: not unread_bytes(reader) and
                       process_state(process.pid) in ("S", "Z"))
            if interrupted:
                process.terminate()
                process.wait(timeout=60)
            pipe.write(b"step: 1; until: 2")
        assert (process.stdout.read(), process.wait(timeout=60)) == \
            (("", -signal.SIGTERM) if interrupted else (DOUBLED, 0))
    os.close(reader)
