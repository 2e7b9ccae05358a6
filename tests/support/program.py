"""Runs the real program, and reads what it prints."""
import csv
import io
import json
import os
import re
import resource
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EULERTAB = os.environ.get("EULERTAB", str(ROOT / "build" / "eulertab"))
MODELS = sorted(path.stem for path in (ROOT / "cases").glob("*.case"))
PATIENCE = float(os.environ.get("PATIENCE", 60))
# All that the program is given. Of the tests' own environment it gets only where things are.
INHERITED = ("PATH", "LD_LIBRARY_PATH", "TMPDIR")
ENVIRONMENT = {**{name: os.environ[name] for name in INHERITED if name in os.environ},
               "LC_ALL": "C.UTF-8",
               # A sanitizer's finding must not pass for one of the program's own exit statuses.
               "UBSAN_OPTIONS": "exitcode=99",
               # Filling the usual quarantine of 256 MB triples the time of an export.
               "ASAN_OPTIONS": "exitcode=99:quarantine_size_mb=16",
               "LSAN_OPTIONS": f"print_suppressions=0:suppressions='{ROOT}/tests/data/leaks.supp'",
               # Crashes are ASan's to report; some tests cause one on purpose.
               "TSAN_OPTIONS": "exitcode=99:handle_segv=0:handle_sigbus=0:handle_sigfpe=0:"
                               f"suppressions='{ROOT}/tests/data/races.supp'"}
# For the spreadsheets. A heap that grows in huge pages spares them most of their page faults.
PEER_ENVIRONMENT = {**ENVIRONMENT, "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1:"
                    "glibc.malloc.top_pad=0x4000000:glibc.malloc.arena_max=1"}
# AddressSanitizer reserves terabytes of address space, so it is given its own cap.
SANITIZED = b"__asan_init" in Path(EULERTAB).read_bytes()
CAP = {"env": {"ASAN_OPTIONS": ENVIRONMENT["ASAN_OPTIONS"] + ":hard_rss_limit_mb=512"}} \
    if SANITIZED else \
    {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))}


def eventually(condition, describe=lambda: ""):
    deadline, pause = time.monotonic() + PATIENCE, 0.002
    while not (result := condition()):
        assert time.monotonic() < deadline, describe()
        time.sleep(pause)
        pause = min(1.5 * pause, 0.05)
    return result


def figures(name, key):
    return json.loads((ROOT / "tests" / "data" / f"{name}.json").read_text("utf-8"))[key]


def run(*arguments, text=None, status=0, env=None, program=EULERTAB, **options):
    """`text` is the model, on standard input."""
    arguments = [str(a) for a in arguments] + (["-"] if text is not None else [])
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([program, *arguments], input=text or "", stderr=subprocess.PIPE,
                          encoding="utf-8", env={**ENVIRONMENT, **(env or {})},
                          timeout=300, **options)
    assert done.returncode == status, done.stderr
    return done


def number(cell):
    try:
        return float(cell) if cell else None
    except ValueError:
        return cell


def parse_csv(text):
    return [{key: number(cell) for key, cell in row.items()}
            for row in csv.DictReader(io.StringIO(text))]


def rows(command, *arguments, **options):
    return parse_csv(run(command, "--format", "csv", *arguments, **options).stdout)


def table(*arguments, **options):
    return rows("table", *arguments, **options)


def last(*arguments, **options):
    return table("--last", *arguments, **options)[0]


def refusal(*arguments, **options):
    done = run(*arguments, status=2, **options)
    assert done.stdout == ""
    return done.stderr


METHODS = re.search("the methods are (.*)", refusal("table", "--method", "none"))[1].split(", ")


def peaks(found, name):
    return [b for a, b, c in zip(found, found[1:], found[2:]) if a[name] < b[name] >= c[name]]
