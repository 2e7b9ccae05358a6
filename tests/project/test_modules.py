"""Modules depend on one another one way only. A source and its header are one module."""
import re
from graphlib import CycleError, TopologicalSorter

import pytest

from program import ROOT

FILES = [path for top in ("src", "include") for path in (ROOT / top).rglob("*")
         if path.suffix in (".c", ".cpp", ".h")]
# Rules of a grammar refer to one another, so each of these sets counts as one module.
MUTUALLY_RECURSIVE = [
    {"language/grammar", "language/operand", "language/call", "language/quantity",
     "language/condition", "language/input_call"},
]


def module_of(path):
    return "/".join(path.relative_to(ROOT).with_suffix("").parts[1:])


def includes(path):
    return re.findall(r'(?m)^#include ["<]([^">]*)[">]', path.read_text("utf-8"))


def dependencies():
    merged = {name: min(group) for group in MUTUALLY_RECURSIVE for name in group}
    graph = {}
    for path in FILES:
        own = merged.get(module_of(path), module_of(path))
        used = {header[:-2] for header in includes(path) if (ROOT / "include" / header).exists()}
        graph.setdefault(own, set()).update({merged.get(name, name) for name in used} - {own})
    return graph


def test_no_module_depends_on_itself_through_others():
    graph = dependencies()
    assert "tui/context" in graph["tui/app"]
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" is included by ".join(error.args[1]))


def test_only_the_terminal_folder_uses_curses():
    users = {module_of(path).rpartition("/")[0] for path in FILES
             if any(re.search(r"curses|^term\.h", header) for header in includes(path))}
    assert users == {"tui/terminal"}


def test_only_the_event_loop_sees_the_app():
    assert [name for name, used in dependencies().items() if "tui/app" in used] == ["tui/tui"]


def test_each_source_opens_with_its_own_header():
    sources = [path for path in (ROOT / "src").rglob("*.c") if path.name != "main.c"]
    assert sources
    for path in sources:
        assert includes(path)[0] == f"{module_of(path)}.h"
