"""The fit beside SciPy's, and its growth with the data and the unknowns."""
import json
import math
import subprocess
import sys
from pathlib import Path

from published import BEST, FITS, SIX_DIGITS
from timing import EULERTAB, medians, report


def decays(count, points):
    lines = []
    for i in range(count):
        data = ", ".join(f"({5 * n / points}, {math.exp(-n / points) + math.sin(n * n) / 99:.4f})"
                         for n in range(1, points + 1))
        lines.append(f"y{i}' = -k{i}*y{i}; y{i}(0) = 1; k{i} = 1; data y{i}: {data}\n")
    Path(f"{count}-{points}.case").write_text("".join(lines))
    return [EULERTAB, "fit", f"{count}-{points}.case", "--format=json",
            "--fit=" + ",".join(f"k{i}" for i in range(count))]


def fitting():
    ours = [EULERTAB, "fit", "lynx-hare", "--fit=a,b,c,d,H,L", "--format=json"]
    found = json.loads(subprocess.check_output(ours))["parameters"].values()
    assert all(abs(each["value"] / best - 1) < SIX_DIGITS for each, best in zip(found, BEST))
    method, tolerance, seconds = subprocess.check_output(
        [sys.executable, "-B", Path(__file__).with_name("python_fit.py")], text=True).split()
    report("fit of lynx-hare, to six digits",
           {**medians({"eulertab": ours}, 21), f"SciPy {method} {tolerance}": float(seconds)})
    times = {}
    for each in FITS:
        Path("m.case").write_text(each["model"])
        Path("m.csv").write_text(each["data"])
        times.update(medians({each["name"]: [EULERTAB, "fit", "m.case", "--data=m.csv",
                                             "--fit=" + ",".join(each["fit"])]}, 3))
    slowest = max(times, key=times.get)
    print(f"slowest of {len(times)} published fits: {times[slowest] * 1000:.0f} ms ({slowest})")
    for what, small, large in (("2,000 points", (1, 2000), (1, 20000)),
                               ("3 equations, each with an unknown", (3, 20), (30, 20))):
        few, many = medians({1: decays(*small), 10: decays(*large)}, 3).values()
        print(f"fit of {what}, and ten times that: {few * 1000:.0f} ms to {many * 1000:.0f} ms"
              f"   {many / few:.1f}x")
