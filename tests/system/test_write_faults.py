"""A write that fails leaves the old file whole, no stray file, and a true exit status."""
import ctypes
import os
import resource
import signal
import subprocess
import zipfile
from pathlib import Path

import pytest

from program import ENVIRONMENT, EULERTAB, run, table
from spreadsheets import cells_in, export, table_in
from terminal import eventually, is_running

WRITERS = {"old.csv": ["table", "--case", "all"], "old.xlsx": ["export"]}


def assert_untouched(name, folder="."):
    assert [(path.name, path.read_text()) for path in Path(folder).iterdir()] == [(name, "mine")]


def limit_files_to(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("size", [0, 4096, 150000, 290000])
def test_a_disk_that_fills_up_at_any_point(name, size):
    """The limit holds for the temporary files too, which libxlsxwriter does not check."""
    Path(name).write_text("mine")
    done = run(*WRITERS[name], "-o", name, "--force", status=1, preexec_fn=limit_files_to(size))
    assert f"cannot write {name}" in done.stderr and "File too large" in done.stderr
    assert_untouched(name)


def test_only_the_temporary_folder_is_full():
    """The workbook would fit in the limit; its sheets, before they are compressed, do not."""
    whole = export("whole.xlsx", "--case", 5).stat().st_size
    os.remove("whole.xlsx")
    Path("old.xlsx").write_text("mine")
    done = run("export", "--case", 5, "-o", "old.xlsx", "--force", status=1,
               preexec_fn=limit_files_to(2 * whole))
    assert "temporary folder" in done.stderr
    assert_untouched("old.xlsx")


def test_a_sheet_cut_short_only_as_the_workbook_is_closed():
    sheet = zipfile.ZipFile(export("whole.xlsx")).getinfo("xl/worksheets/sheet2.xml").file_size
    os.remove("whole.xlsx")
    Path("old.xlsx").write_text("mine")
    done = run("export", "--case", 1, "-o", "old.xlsx", "--force", status=1,
               preexec_fn=limit_files_to(sheet - 100))
    assert "cut short" in done.stderr
    assert_untouched("old.xlsx")


@pytest.mark.parametrize("command", [["table"], ["show"], ["analyze"], ["--help"]])
def test_a_full_device(command):
    with open("/dev/full", "w") as full:
        assert "No space left" in run(*command, stdout=full, status=1).stderr


def test_a_workbook_on_a_full_device():
    os.symlink("/dev/full", "full.xlsx")
    assert "No space left" in run("export", "-o", "full.xlsx", status=1).stderr


def drop_privileges():
    """Root may write anywhere; without these two capabilities it is bound like anyone else."""
    pr_capbset_drop, dac_override, dac_read_search = 24, 1, 2
    for capability in (dac_override, dac_read_search):
        ctypes.CDLL(None).prctl(pr_capbset_drop, capability, 0, 0, 0)


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("locked", ["folder", "file"])
def test_no_permission(name, locked):
    Path("folder").mkdir()
    path = Path("folder", name)
    path.write_text("mine")
    (path.parent if locked == "folder" else path).chmod(0o555)
    done = run(*WRITERS[name], "-o", path, "--force", status=1, preexec_fn=drop_privileges)
    assert "Permission denied" in done.stderr
    assert_untouched(name, "folder")


def test_a_closed_pipe_ends_the_run_quietly():
    with subprocess.Popen([EULERTAB, "table", "--format=csv", "--step=1e-7"], env=ENVIRONMENT,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"n,t,R")
        process.stdout.close()
        assert (process.wait(timeout=60), process.stderr.read()) == (1, b"")


def family_of(pid):
    children = subprocess.run(["ps", "-o", "pid=", "--ppid", str(pid)], capture_output=True).stdout
    return [pid] + [int(child) for child in children.split()]


def bytes_written(pid):
    return sum(int(Path(f"/proc/{member}/io").read_text().split()[3]) for member in family_of(pid))


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
def test_a_kill_in_mid_write(name, number, tmp_path):
    Path(name).write_text("mine")
    with subprocess.Popen([EULERTAB, *WRITERS[name], "--step=0.0001", "-o", name, "--force"],
                          env={**ENVIRONMENT, "TMPDIR": str(tmp_path)},
                          preexec_fn=lambda: signal.signal(signal.SIGINT,
                                                           signal.SIG_DFL)) as process:
        eventually(lambda: bytes_written(process.pid) > 500000)
        family = family_of(process.pid)
        process.send_signal(number)
        assert process.wait(timeout=60) == -number
    eventually(lambda: not any(is_running(member) for member in family))
    assert_untouched(name)


def test_a_decimal_comma_locale(tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"],
                   check=True)
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8"}
    assert subprocess.run(["locale", "decimal_point"], env={**ENVIRONMENT, **german},
                          capture_output=True).stdout == b",\n"
    assert export("de.xlsx", env=german).read_bytes() == export("c.xlsx").read_bytes()
    assert table_in(cells_in("de.xlsx", "Case 1"))[2]["R"] == 85.008
    assert table(env=german) == table()
