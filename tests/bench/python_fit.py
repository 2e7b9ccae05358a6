"""The fit of lynx-hare by SciPy. Prints its quickest way to six digits, and that one's seconds."""
import time
from statistics import median

import numpy
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

from published import BEST, PELTS, SIX_DIGITS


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


if __name__ == "__main__":
    way = quickest_scipy()
    print(*way, median(scipy_fit(*way)[0] for _ in range(5)))
