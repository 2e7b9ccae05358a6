"""`make bench`: eulertab beside its peers, each run in turn, as medians and ratios.

Usage: bench.py EULERTAB LOOP [SECTION]...
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import screen
from comparing import comparing
from fitting import fitting
from scaling import scaling
from sweeping import sweeping
from timing import (EULERTAB, LOOP, MODELS, medians, peak_megabytes, report, ring, write_case,
                    write_for_ode)

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "support"))
import oversized  # noqa: E402
from page import page  # noqa: E402


def stepping():
    for name, (system, end, steps) in MODELS.items():
        step = end / steps
        write_case("m.case", system, end, step)
        write_for_ode(system, end, step, f"t, {', '.join(system)} every {steps}")
        Path("m.ode").write_text(
            "".join(f"{v}'={rate}\ninit {v}={start}\n" for v, (rate, start) in system.items()) +
            f"@ meth=euler,dt={step},total={end},nout={steps},bound=1e9\ndone\n")
        commands = {
            "eulertab": [EULERTAB, "table", "--last", "--format=csv"] +
            (["usf", f"--step={step}"] if name == "usf" else ["m.case"]),
            "C loop": [LOOP, name, str(steps), str(step)],
            "ode -E": ["ode", "-E", "-f", "m.in"], "XPPAUT": ["xppaut", "-silent", "m.ode"]}
        ours = subprocess.check_output(commands["eulertab"]).split()[1].split(b",")[2]
        assert float(ours) == float(subprocess.check_output(commands["C loop"]))
        report(f"{name}, {steps:,} Euler steps, equal to the C loop to the bit", medians(commands))


def printing():
    write_for_ode(MODELS["usf"][0], 80, 0.0001, "t, R, F, R', F'")
    report("usf, 800,000 rows of CSV in full", medians({
        "eulertab": [EULERTAB, "table", "--format=csv", "--step=0.0001"],
        "ode -p 17": ["ode", "-E", "-p", "17", "-f", "m.in"]}))


def workbooks():
    for work, cases, step, rounds in (("5 x 801", 5, 0.1, 11), ("200,000", 1, 0.0004, 3)):
        ours = [EULERTAB, "export", "--force", "-o", "m.xlsx", f"--step={step}",
                "--case", "all" if cases > 1 else "1"]
        report(f"usf, a workbook of {work} rows, in {peak_megabytes(ours):.0f} MB", medians({
            "eulertab": ours,
            "Python XlsxWriter": [sys.executable, HERE / "python_workbook.py", "p.xlsx",
                                  str(cases), str(step)]}, rounds))


def interaction():
    print(f"start to first screen: {screen.first_screen(EULERTAB) * 1000:.1f} ms; with 10^8 rows, "
          f"{screen.first_screen(EULERTAB, '--step', '8e-7') * 1000:.1f} ms")
    print(f"c to the comparison of usf: {screen.comparison(EULERTAB) * 1000:.1f} ms")
    slowest, memory, wake_ups = screen.keys_in_a_long_run(EULERTAB)
    print(f"key to screen in 10^8 rows, 99th percentile of 1,000: {slowest * 1000:.2f} ms, "
          f"in {memory:.0f} MB; wake-ups in an idle second: {wake_ups}")


def editing():
    for shape, text in screen.large_models():
        slowest, verdict = screen.keys_in_the_editor(EULERTAB, text)
        print(f"slowest key in the editor, with 20,000 symbols ({shape}) and 1,000 cases: "
              f"{slowest * 1000:.1f} ms; checked {verdict * 1000:.0f} ms after the last")


def growth():
    print("time for ten times the work (steps 400,000; variables 25; cases 100):")
    for what in ("steps", "variables", "cases"):
        for scale in (1, 10):
            system = ring(25 * scale) if what == "variables" else MODELS["usf"][0]
            cases = "".join(f"[{i}]\nR(0) = {100 + i}\n" for i in range(100 * scale))
            write_case(f"{scale}.case", system, 2 if what == "variables" else 80,
                       {"steps": 2e-4 / scale, "variables": 2e-5, "cases": 0.1}[what],
                       cases if what == "cases" else "")
        for command in (["table", "--last"], ["compare", "--summary"], ["analyze"]):
            small, large = medians({scale: [EULERTAB, *command, "--case=all", f"{scale}.case"]
                                    for scale in (1, 10)}, 3).values()
            print(f"    {what:10} {command[0]:8} {small * 1000:6.0f} ms to {large * 1000:6.0f} ms"
                  f"   {large / small:.1f}x")


def limits():
    times = {}
    for name, (text, _) in oversized.OVER.items():
        Path("over").write_text(text, "utf-8")
        times.update(medians({name: ["sh", "-c", 'ulimit -v 524288; exec "$0" table over',
                                     EULERTAB]},
                             3, status=2))
    slowest = max(times, key=times.get)
    print(f"slowest of {len(times)} refusals of a limit, within 512 MB: "
          f"{times[slowest] * 1000:.0f} ms ({slowest})")


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for section in (stepping, printing, workbooks, interaction, editing, fitting, sweeping,
                        comparing, growth, scaling, limits, page):
            if section.__name__ in sys.argv[3:] or not sys.argv[3:]:
                section()
                sys.stdout.flush()


if __name__ == "__main__":
    main()
