import contextlib
import gc
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

import pytest

# Reading a workbook makes millions of objects, and at the usual 700 each is walked many times.
gc.set_threshold(200_000)
pytest.register_assert_rewrite("office", "program", "spreadsheets", "terminal")

import office  # noqa: E402
from program import ENVIRONMENT, ROOT, last  # noqa: E402
from terminal import Terminal  # noqa: E402

SLOW_FOLDERS = {"reference", "report", "source", "tui", "xlsx"}


def pytest_configure(config):
    config.addinivalue_line("markers", "screen: runs the program in a terminal")
    config.addinivalue_line("markers", "threads: spreads work over the cores")


def pytest_collection_finish():
    # Otherwise the garbage collector walks every module and test again and again.
    gc.freeze()


def pytest_sessionfinish():
    office.running.close()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "start" in item.fixturenames:
            item.add_marker("screen")
    spread_the_folders(items)


def spread_the_folders(items):
    """Workers take runs of consecutive tests. In the order of their names all would wait on screens
    at once, and the slowest tests would come last. So each folder's files are spread over the whole
    run, and those of the slow folders over its earlier part."""
    sizes = Counter(item.path.parent for item in items)
    seen, places = Counter(), {}
    for item in items:
        folder = item.path.parent
        span = 0.7 if folder.name in SLOW_FOLDERS else 1
        places.setdefault(item.path, span * seen[folder] / sizes[folder])
        seen[folder] += 1
    items.sort(key=lambda item: places[item.path])


@pytest.fixture
def tmp_path(tmp_path_factory):
    """Pytest's own numbers its folders, and lists all the earlier ones to do so."""
    return Path(tempfile.mkdtemp(dir=tmp_path_factory.getbasetemp()))


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def start(tmp_path):
    """Starts the program in tmux, and waits for its first screen."""
    def open_terminal(*arguments, ready="q quit", **options):
        terminal = Terminal(tmp_path, arguments, **options)
        opened.callback(terminal.close)
        if ready:
            terminal.sees(ready)
        return terminal

    # Closing a terminal fails on a sanitizer's report, and the others must still be closed.
    with contextlib.ExitStack() as opened:
        yield open_terminal


@pytest.fixture(scope="session")
def slow_model(tmp_path_factory):
    """A model file, and the environment in which each evaluation of its rate takes 10 µs or more.
    It runs to t = 1, so a step of 1e-8 takes over a quarter of an hour on any machine."""
    folder = tmp_path_factory.mktemp("slow")
    model, library = folder / "slow.case", folder / "slow_erf.so"
    model.write_text("y' = -k*erf(y)\nk = 1\ny(0) = 1\nuntil: 1\n")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, ROOT / "tests/support/slow_erf.c"],
                   check=True)
    env = {"LD_PRELOAD": str(library),
           "ASAN_OPTIONS": ENVIRONMENT["ASAN_OPTIONS"] + ":verify_asan_link_order=0"}
    assert last(model, "--step=0.5", env=env)["y"] == 0.25, "the program does not call our erf"
    return model, env
