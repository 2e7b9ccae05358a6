"""The fit beside SciPy's, and its growth with the data and the unknowns."""
import json
import math
import subprocess
import time
from pathlib import Path
from statistics import median

import numpy
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

from timing import EULERTAB, medians, report

FITS = json.loads((Path(__file__).parent.parent / "data" / "fits.json").read_text())["fits"]
PELTS = FITS[0]
BEST = numpy.array([value for value, _ in PELTS["fit"].values()])
SIX_DIGITS = 1e-6  # as many as eulertab prints


def scipy_fit(method, tolerance):
    """Its seconds within this process, so without Python's start, and its worst relative error."""
    data = numpy.array([line.split(",") for line in PELTS["data"].split()[1:]], float)

    def residuals(values):
        a, b, c, d = values[:4]

        def rates(t, s):
            return [a * s[0] - b * s[0] * s[1], c * s[0] * s[1] - d * s[1]]
        solution = solve_ivp(rates, (1900, 1920), values[4:], method, data[:, 0], rtol=tolerance,
                             atol=tolerance)
        return (solution.y.T - data[:, 1:]).ravel()
    began = time.perf_counter()
    found = least_squares(residuals, [0.5, 0.02, 0.02, 0.8, 30, 4], x_scale="jac", ftol=1e-12)
    return time.perf_counter() - began, abs(found.x / BEST - 1).max()


def quickest_scipy():
    """Of its methods and tolerances that are as accurate."""
    tried = {(method, 10.0 ** -power): scipy_fit(method, 10.0 ** -power)
             for method in ("DOP853", "LSODA") for power in (6, 7, 8, 9)}
    return min((key for key in tried if tried[key][1] < SIX_DIGITS), key=lambda key: tried[key][0])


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
    assert abs(numpy.array([each["value"] for each in found]) / BEST - 1).max() < SIX_DIGITS
    method, tolerance = quickest_scipy()
    report("fit of lynx-hare, to six digits", {
        **medians({"eulertab": ours}),
        f"SciPy {method} {tolerance:.0e}": median(scipy_fit(method, tolerance)[0] for _ in "123")})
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
