"""Equilibria: none invented, none missed at an edge or a pole, and no kind that is unchecked."""
import json
import math

import numpy
import pytest

from program import run

# From ODEBench (d'Ascoli, Becker, Mathis, Schwaller and Kilbertus, "ODEFormer", 2024), with
# equilibria by SymPy.
ODEBENCH = [
    ("x0' = 1 / (1 + exp(0.5 - x0 / 0.96)) - 0.5; "
     "x0(0) = 0.8",
     [([0.48], "unstable node")]),
    ("x0' = (1 - x0)*0.2*x0^1.2 - x0*(1 - 0.2)*(1 - x0)^1.2; "
     "x0(0) = 0.83",
     [([0.0], "stable node"),
      ([0.99902439], "unstable node"),
      ([1.0], "stable node")]),
    ("x0' = - x0^3; "
     "x0(0) = 3.4",
     [([0.0], "degenerate")]),
    ("x0' = 0.1*x0 - (-0.04)*x0^3 - 0.001*x0^5; "
     "x0(0) = 0.94",
     [([-6.50850826], "stable node"),
      ([0.0], "unstable node"),
      ([6.50850826], "stable node")]),
    ("x0' = 1.2 - 0.2*x0 - exp(-x0); "
     "x0(0) = 0.0",
     [([-0.218012392], "unstable node"),
      ([5.98744971], "stable node")]),
    ("x0' = 1.4 + 0.4*x0^5 / (123.0 + x0^5) - 0.89*x0; "
     "x0(0) = 3.1",
     [([-2.56462799], "unstable node"),
      ([1.60929209], "stable node")]),
    ("x0' = x0*(3.0 - x0 - 2.0*x1); "
     "x1' = x1*(2.0 - x0 - x1); "
     "x0(0) = 5.0, x1(0) = 4.3",
     [([0.0, 0.0], "unstable node"),
      ([0.0, 2.0], "stable node"),
      ([1.0, 1.0], "saddle"),
      ([3.0, 0.0], "stable node")]),
    ("x0' = 0.65*x0*x1; "
     "x1' = x1^2 - x0^2; "
     "x0(0) = 3.2, x1(0) = 1.4",
     [([0.0, 0.0], "degenerate")]),
    ("x0' = x1; "
     "x1' = - 0.18*x1 + x0 - x0^3; "
     "x0(0) = -1.8, x1(0) = -1.8",
     [([-1.0, 0.0], "stable spiral"),
      ([0.0, 0.0], "saddle"),
      ([1.0, 0.0], "stable spiral")]),
    ("x0' = - x0 + 2.4*x1 + x0^2*x1; "
     "x1' = 0.07 - 2.4*x0 - x0^2*x1; "
     "x0(0) = 0.4, x1(0) = 0.31",
     [([0.0291623625, 0.0121466802], "stable spiral")]),
    ("x0' = x1; "
     "x1' = 1.67 - sin(x0) - 0.64*x1; "
     "x0(0) = 1.47, x1(0) = -0.2",
     []),
    ("x0' = x1; "
     "x1' = 1.67 - sin(x0) - 0.64*x1*abs(x1); "
     "x0(0) = 1.47, x1(0) = -0.2",
     []),
    ("x0' = 0.5*(1 - x0) - x0*x1^2; "
     "x1' = x0*x1^2 - 0.02*x1; "
     "x0(0) = 1.4, x1(0) = 0.2",
     [([0.000800641026, 24.979984], "stable node"),
      ([0.999199359, 0.0200160257], "saddle"),
      ([1.0, 0.0], "stable node")]),
    ("x0' = - x0 + 1 / (1 + exp(4.89*x1 - 1.4)); "
     "x1' = - x1 + 1 / (1 + exp(4.89*x0 - 1.4)); "
     "x0(0) = 0.65, x1(0) = 0.59",
     [([0.121079176, 0.691666695], "stable node"),
      ([0.383434615, 0.383434615], "saddle"),
      ([0.691666695, 0.121079176], "stable node")]),
    ("x0' = 1.432 + sin(x1)*cos(x0); "
     "x1' = 0.972 + sin(x1)*cos(x0); "
     "x0(0) = 2.2, x1(0) = 0.67",
     []),
    ("x0' = 0.1*(x1 - x0); "
     "x1' = 0.21*(x0*x2 - x1); "
     "x2' = 0.34*(3.1 + 1 - x2 - 3.1*x0*x1); "
     "x0(0) = 1.3, x1(0) = 1.1, x2(0) = 0.89",
     [([-1.0, -1.0, 1.0], "stable spiral"),
      ([0.0, 0.0, 4.1], "saddle"),
      ([1.0, 1.0, 1.0], "stable spiral")]),
    ("x0' = 5.1*(x1 - x0); "
     "x1' = 12.0*x0 - x1 - x0*x2; "
     "x2' = x0*x1 - 1.67*x2; "
     "x0(0) = 2.3, x1(0) = 8.1, x2(0) = 12.4",
     [([-4.2860238, -4.2860238, 11.0], "stable spiral"),
      ([0.0, 0.0, 0.0], "saddle"),
      ([4.2860238, 4.2860238, 11.0], "stable spiral")]),
    ("x0' = 10.0*(x1 - x0); "
     "x1' = 28.0*x0 - x1 - x0*x2; "
     "x2' = x0*x1 - 2.6666666666666665*x2; "
     "x0(0) = 2.3, x1(0) = 8.1, x2(0) = 12.4",
     [([-8.48528137, -8.48528137, 27.0], "saddle"),
      ([0.0, 0.0, 0.0], "saddle"),
      ([8.48528137, 8.48528137, 27.0], "saddle")]),
    ("x0' = 5.0*(- x1 - x2); "
     "x1' = 5.0*(x0  + (-0.2)*x1); "
     "x2' = 5.0*(0.2 + x2*(x0 - 5.7)); "
     "x0(0) = 2.3, x1(0) = 1.1, x2(0) = 0.8",
     [([-0.00700892543, -0.0350446272, 0.0350446272], "stable spiral"),
      ([5.70700893, 28.5350446, -28.5350446], "saddle")])]


def analyze(text):
    return json.loads(run("analyze", "--format", "json", text=text + "; until: 1").stdout)


def listed(text, within=1e-7):
    found = analyze(text)
    assert "line" not in found["equilibria_note"]
    return [(pytest.approx(list(point["state"].values()), rel=within), point["kind"])
            for point in found["equilibria"]]


@pytest.mark.parametrize("text, expected", ODEBENCH)
def test_published_systems(text, expected):
    assert listed(text) == expected


@pytest.mark.parametrize("text", [
    "y' = 1.001 - sin(y)", "y' = 1/(1 + exp(-y)) - 1", "y' = sqrt(y^2 + 1) - y",
    "y' = atan(y) - pi/2", "y' = 1/(y - 3)", "y' = if(y < 20, 1, -1)",
    "x' = 1 - tanh(x) + y; y' = -y; x(0) = 1", "x' = exp(-x) + y; y' = -y; x(0) = 1",
    *(f"x' = {rate} + y; y' = -y; x(0) = 1100" for rate in (
        "erfc(x)", "1 - erf(x)", "sech(x)", "1/cosh(x)", "2^-x", "exp(-x/2)*exp(-x/2)",
        "1/(1 + 2^x)"))])
def test_rates_that_only_round_to_zero(text):
    assert listed(text + "; y(0) = 1") == []


@pytest.mark.parametrize("rate, expected", [
    ("-y ln(y)", [([0], "degenerate"), ([1], "stable node")]),
    ("-sqrt(y)", [([0], "degenerate")]),
    ("sqrt(2 - y^2)", [([-2 ** 0.5], "degenerate"), ([2 ** 0.5], "degenerate")]),
    ("1/(y - 3) + 1000", [([2.999], "stable node")]),
    ("-sign(y - 0.3)", [([0.3], "degenerate")]),
    ("min(-y, -2y)", [([0], "degenerate")]),
    ("-y abs(y) - y", [([0], "stable node")]),
    ("y^4 - 4y^3 + 6y^2 - 4y + 1", [([1], "degenerate")]),
    ("(y - 1.2345678)^5", [([1.2345678], "degenerate")])])
def test_edges_poles_corners_and_multiple_roots(rate, expected):
    assert listed(f"y' = {rate}; y(0) = 0.5") == expected


def test_dry_friction_has_no_linearisation():
    point, = analyze("x'' = -x - x' - 0.2sign(x'); x(0) = 3; x'(0) = 0")["equilibria"]
    assert (point["kind"], point["euler_stable_step"]) == ("degenerate", None)


def test_the_sides_of_a_degenerate_point():
    said = " ".join(run("analyze", text="y' = y^2; y(0) = -1").stdout.split())
    assert "just below approach it. Solutions just above leave it." in said


@pytest.mark.parametrize("roots, kind", [
    *[([-0.3] * count, "stable node") for count in range(2, 9)],
    ([2] * 5, "unstable node"), ([-1] * 3 + [-2] * 3, "stable node"),
    ([-1 + 1j, -1 - 1j] * 3, "stable spiral"), ([2j, -2j] * 3, "center"),
    ([-1 + 0.001j, -1 - 0.001j], "stable spiral"), ([-1, -1.01, -1.02], "stable node")])
def test_repeated_eigenvalues(roots, kind):
    last_row = " + ".join(f"({-value!r})*x{i}"
                          for i, value in enumerate(numpy.poly(roots).real[:0:-1].tolist()))
    rates = [f"x{i}" for i in range(1, len(roots))] + [last_row]
    text = "; ".join(f"x{i}' = {rate}; x{i}(0) = 1" for i, rate in enumerate(rates))
    point, = analyze(text)["equilibria"]
    assert point["kind"] == kind
    assert sorted(real for real, _ in point["eigenvalues"]) == \
        pytest.approx(sorted(complex(root).real for root in roots))


@pytest.mark.parametrize("text", ["y' = 1 - sin(y)", "y'' = 1 - sin(y) - y'; y'(0) = 0"])
def test_points_that_repeat_are_no_line(text):
    found = analyze(text + "; y(0) = 0")
    assert "very many" in found["equilibria_note"] and len(found["equilibria"]) == 5
    for point in found["equilibria"]:
        assert point["state"]["y"] % (2 * math.pi) == pytest.approx(math.pi / 2, abs=5e-9)


@pytest.mark.parametrize("text", [
    "x' = -0.04x + 1e4 y*z; y' = 0.04x - 1e4 y*z - 3e7 y^2; z' = 3e7 y^2; "
    "x(0) = 1; y(0) = 0; z(0) = 0; step: 0.0001",
    "y' = max(0, 1 - y); y(0) = 0", "y' = 2y - 2y; y(0) = 1",
    "x' = y - x^2; y' = x^2 - y; x(0) = 1; y(0) = 2"])
def test_lines(text):
    found = analyze(text)
    assert found["equilibria"] == [] and "whole line" in found["equilibria_note"]
