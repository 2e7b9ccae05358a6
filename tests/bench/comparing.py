"""Comparing with the true solution. No peer does the same, so the times stand alone."""
from timing import EULERTAB, MODELS, medians, report, ring, write_case


def lorenz(x, y, z):
    return {"x": ("10*(y-x)", x), "y": ("x*(28-z)-y", y), "z": ("x*y-8/3*z", z)}


KEPLER = {"x": ("u", 0.1), "y": ("v", 0),
          "u": ("-x/(x^2+y^2)^1.5", 0), "v": ("-y/(x^2+y^2)^1.5", "sqrt(19)")}
# name: (system, end, exit status)
SEARCHES = {
    "Lorenz from 1, 1, 1": (lorenz(1, 1, 1), 10, 0),
    "Lorenz from -8, 8, 27": (lorenz(-8, 8, 27), 10, 1),
    "Kepler, one orbit": (KEPLER, "2pi", 1),
    "Kepler, five orbits": (KEPLER, "10pi", 1),
    "a tank that runs dry": ({"h": ("-0.5sqrt(h)", 4)}, 8, 1),
}


def comparing():
    for name, (system, end, status) in SEARCHES.items():
        write_case("m.case", system, end, 0.01)
        command = [EULERTAB, "compare", "m.case", "--tolerance=1%"]
        report(f"compare --tolerance 1%, {name}", medians({"eulertab": command}, 3, status))
    write_case("250 variables.case", ring(250), 2, 2e-5)
    write_case("1,000 cases.case", MODELS["usf"][0], 80, 0.1,
               "".join(f"[{i}]\nR(0) = {100 + i}\n" for i in range(1000)))
    for name in ("250 variables", "1,000 cases"):
        command = [EULERTAB, "compare", f"{name}.case", "--summary", "--case=all"]
        report(f"compare --summary, {name}", medians({"eulertab": command}, 3))
