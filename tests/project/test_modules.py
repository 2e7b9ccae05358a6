"""Modules depend on one another one way only. A source and its header are one module."""
import re
from collections import Counter
from graphlib import CycleError, TopologicalSorter

import pytest

from program import ROOT

FILES = [path for top in ("src", "include") for path in (ROOT / top).rglob("*")
         if path.suffix in (".c", ".cpp", ".h")]
# The manual's map of the code lists the folders in their order.
MAP = (ROOT / "man/eulertab.7").read_text("utf-8").split(".SH THE CODE")[1].split(".SS")[0]
FOLDERS = re.findall(r"(?m)^\.TP.*\n(.*)", MAP)
LIBRARY_HOMES = {
    r"curses|^term\.h": {"tui/terminal"},
    r"^xlsxwriter": {"xlsx/book"},
    r"^(unzip|zlib)\.h": {"spreadsheet/read", "xlsx"},
    r"^expat": {"spreadsheet/read"},
    r"cairo|^freetype/|^fribidi": {"report/drawing"},
}
# ISO C's headers, but for fenv.h, signal.h and threads.h; and four more that glibc, musl, macOS and
# emscripten all have.
PORTABLE_HEADERS = r"(assert|complex|ctype|errno|float|inttypes|limits|locale|math|std[a-z]+" \
    r"|string|time|wchar|wctype|getopt|iconv|langinfo|strings)\.h$|charconv$"
# What those headers declare, but not on every system, or not with the same results.
UNPORTABLE_NAMES = r"\b(locale_t|tm_gmtoff|realpath|mkstemps?|popen|__builtin_cpu_supports" \
    r"|qsort|strptime|timegm)\b"
CONDITIONS_OUTSIDE_SYSTEM = {
    ("base/digits", "#ifdef __cplusplus"),  # a header that C and C++ share
    ("machine/machine", "#ifdef __clang_analyzer__"),  # spares the linter hundreds of routines
}
# Rules of a grammar refer to one another, so each of these sets counts as one module.
MUTUALLY_RECURSIVE = [
    {f"language/grammar/{name}"
     for name in ("grammar", "operand", "call", "quantity", "condition", "input_call")},
]


def module_of(path):
    """The files in native/ and browser/ belong to the folder above."""
    parts = path.relative_to(ROOT).with_suffix("").parts[1:]
    return "/".join(part for part in parts if part not in ("native", "browser"))


def folder_of(module):
    return module.rpartition("/")[0]


def includes(path):
    return re.findall(r'(?m)^#include ["<]([^">]*)[">]', path.read_text("utf-8"))


def dependencies():
    merged = {name: min(group) for group in MUTUALLY_RECURSIVE for name in group}
    graph = {}
    for path in FILES:
        own = merged.get(module_of(path), module_of(path))
        headers = [ROOT / "include" / header for header in includes(path)]
        used = {module_of(header) for header in headers if header.exists()}
        graph.setdefault(own, set()).update({merged.get(name, name) for name in used} - {own})
    return graph


def test_no_module_depends_on_itself_through_others():
    graph = dependencies()
    assert "tui/state/context" in graph["tui/app"]
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" is included by ".join(error.args[1]))


def test_the_map_has_every_folder_once():
    assert sorted(FOLDERS) == sorted({folder_of(module_of(path)) for path in FILES})


def test_a_folder_includes_only_from_those_above_it():
    wrong = [f"{module} includes {other}" for module, used in dependencies().items()
             for other in used
             if FOLDERS.index(folder_of(other)) > FOLDERS.index(folder_of(module))
             or {module.split("/")[0], other.split("/")[0]} == {"report", "xlsx"}]
    assert wrong == []


def test_no_folder_is_crowded():
    modules = {module_of(path) for path in FILES} | {
        str(path.relative_to(ROOT)) for path in (ROOT / "tests").rglob("*")
        if path.suffix in (".py", ".c")}
    assert [folder for folder, count in Counter(map(folder_of, modules)).items()
            if count > 22] == []


@pytest.mark.parametrize("headers, homes", LIBRARY_HOMES.items())
def test_a_library_is_used_only_in_its_home(headers, homes):
    assert homes == {folder_of(module_of(path)) for path in FILES
                     if any(re.search(headers, header) for header in includes(path))}


def outside_system():
    return [path for path in FILES if folder_of(module_of(path)) != "system"]


def test_only_the_sources_of_system_use_the_operating_system():
    allowed = "|".join([PORTABLE_HEADERS, "^gsl/", *LIBRARY_HOMES])
    exposed = outside_system() + list((ROOT / "include/system").glob("*.h"))
    assert {(module_of(path), header) for path in exposed for header in includes(path)
            if not (ROOT / "include" / header).exists()
            and not re.match(f"(pango/pango)?({allowed})", header)} == set()
    assert [module_of(path) for path in exposed if module_of(path) != "system/processor"
            and re.search(UNPORTABLE_NAMES, path.read_text("utf-8"))] == []


def test_only_system_is_compiled_conditionally():
    condition = r"(?m)^\s*(#\s*(?:if|elif).*)$(?!\n#define \w+_H$)"  # but no include guard
    assert CONDITIONS_OUTSIDE_SYSTEM == {
        (module_of(path), line) for path in outside_system()
        for line in re.findall(condition, path.read_text("utf-8"))}


def test_only_the_event_loop_sees_the_app():
    assert [name for name, used in dependencies().items() if "tui/app" in used] == ["tui/tui"]


def test_each_source_opens_with_its_own_header():
    sources = [path for path in (ROOT / "src").rglob("*.c") if path.name != "main.c"]
    assert sources
    for path in sources:
        assert module_of(ROOT / "include" / includes(path)[0]) == module_of(path)
