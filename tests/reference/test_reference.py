"""The true solution through switches, pulses, friction and dry tanks, against closed forms."""
import math
import random
import re

import pytest

from program import last, rows, run, table

ROOT_PI = math.sqrt(math.pi)


def truth(text, *arguments):
    """The last row of the reference, which must be trusted."""
    return {name[:-4]: value for name, value in rows("compare", "--last", *arguments,
                                                     text=text)[0].items() if "@ref" in name}


# A pulse of width w at time c, and its integral against exp(k*(t - c)), with a = k*w.
PULSES = {
    "if(and(t >= c, t < c + w), 1, 0)": lambda a: math.expm1(a) / a,
    "heaviside(t - c) - heaviside(t - c - w)": lambda a: math.expm1(a) / a,
    "floor((t - c)/w) == 0": lambda a: math.expm1(a) / a,
    "abs(t - c) < w": lambda a: 2 * math.sinh(a) / a,
    "(t - c)^2 < w^2": lambda a: 2 * math.sinh(a) / a,
    "t^2 - 2c*t + c^2 < w^2": lambda a: 2 * math.sinh(a) / a,
    "(x > c)*(x < c + w)": lambda a: math.expm1(a) / a,
    "max(0, 1 - abs(t - c)/w)": lambda a: (2 * math.sinh(a / 2) / a) ** 2,
    "exp(-((t - c)/w)^2)": lambda a: ROOT_PI * math.exp(a * a / 4),
    "e^(-(x - c)*(x - c)/w^2)": lambda a: ROOT_PI * math.exp(a * a / 4),
    "sech((t - c)/w)^2": lambda a: math.pi * a / math.sin(math.pi * a / 2),
    "tanh((t - c)/w) - tanh((t - c)/w - 1)": lambda a: (math.pi * math.expm1(a) /
                                                        math.sin(math.pi * a / 2)),
    "1/(1 + ((t - c)/w)^16)": lambda a: sum(
        a ** (2 * n) / math.factorial(2 * n) * math.pi / 8 / math.sin(math.pi * (2 * n + 1) / 16)
        for n in range(3)),
    "if(t > c, (t - c)/w*exp(-(t - c)/w), 0)": lambda a: 1 / (1 - a) ** 2,
}


@pytest.mark.parametrize("pulse", PULSES)
def test_pulses_down_to_a_hundred_thousandth_of_the_span(pulse):
    draw = random.Random(pulse)
    for trial in range(8):
        span = 10 ** draw.uniform(-2, 4)
        c, k = span * draw.uniform(0.1, 0.8), draw.uniform(0.1, 3) / span
        w, start = span * (10 ** draw.uniform(-5, -2.5) if trial else 1e-5), draw.choice([0, 1])
        text = (f"y' = -k*y + ({pulse})/w; x' = 1; x(0) = 0; y(0) = {start}\n"
                f"c = {c!r}; w = {w!r}; k = {k!r}; until: {span!r}; step: {span!r}/50")
        expected = start * math.exp(-k * span) + PULSES[pulse](k * w) * math.exp(-k * (span - c))
        within = 1e-5 if pulse.startswith("t^2") else 1e-8  # its edges are lost in rounding
        assert truth(text)["y"] == pytest.approx(expected, rel=within), text
        assert last("--method=rk45", "--rtol=1e-7", "--atol=1e-10", text=text)["y"] == \
            pytest.approx(expected, rel=1e-4), text
        assert last("--method=rk45", text=text)["y"] == pytest.approx(expected, rel=0.1), text


def doses(rate, k, every, lasting, until):
    return sum(rate / k * math.expm1(k * lasting) * math.exp(-k * (until - n * every))
               for n in range(math.ceil(until / every)))


@pytest.mark.parametrize("text, expected", [
    ("y' = -0.01y + if(and(t >= 180, t < 180.25), 50, 0); y(0) = 0; step: 0.25; until: 365",
     doses(50, 0.01, 999, 0.25, 185)),
    ("y' = -0.1y + if(mod(t, 8) < 0.05, 100, 0); y(0) = 0; until: 100",
     doses(100, 0.1, 8, 0.05, 100)),
    ("y' = if(and(t >= 3, t < 3.1), 10, 0); y(0) = 0; until: 1000", 1),
    ("y' = if(and(t >= -3.1, t < -3), 10, 0); y(0) = 0; until: -1000", -1),
    ("y' = if(t == 0.3, 10, 0); y(0) = 0", 0),
    ("y' = floor(t/0.01); y(0) = 0", 4995),
    ("y' = sin(t) > 0.9999999; y(0) = 0; until: 100", 16 * 2 * math.acos(0.9999999)),
    ("y' = sin(t)^100000; y(0) = 0; until: 10pi",
     10 * ROOT_PI * math.exp(math.lgamma(50000.5) - math.lgamma(50001))),
    ("y' = heaviside(t - 1)sqrt(abs(t - 1)); y(0) = 0; until: 2", 2 / 3),
    ("y' = -1000(y - if(mod(t, 2) < 1, 1, 0)); y(0) = 0; until: 4.002", -math.expm1(-2)),
    ("y' = -1e6(y - if(mod(t, 2) < 1, 1, 0)); y(0) = 0; until: 20.5", 1),
    ("y' = -1000(y - cos(t)) + sqrt(z); z' = 0; y(0) = 1; z(0) = 0; until: 20",
     (1e6 * math.cos(20) + 1e3 * math.sin(20)) / (1e6 + 1)),
    # Dry friction: it stops, sticks within the dead zone, and breaks away.
    ("y' = -2sign(y); y(0) = 3; until: 5", 0),
    ("y'' = -y - 0.3sign(y'); y(0) = 2; y'(0) = 0; until: 30", -0.2),
    ("y' = 0.1t - sign(y); y(0) = 0; until: 20", 5),
    ("y' = 1 + sign(y); y(0) = 5; until: -10", 0),
    ("a' = -sign(a); b' = 0.1 - 0.5sign(b); y' = b; a(0) = 1; b(0) = 1; y(0) = 0", 1.25),
    ("v' = if(abs(t - 700) < 0.5, 3, 0) - sign(v); y' = v; v(0) = 0; y(0) = 0; until: 999", 3),
    # A thermostat holds its level, with its heater on for a share of the time.
    ("T' = q - 0.1(T - 10); y' = q; q = if(T < 20, 5, 0); T(0) = 20; y(0) = 0; until: 50", 50),
    # Tanks that run dry.
    ("y' = -0.5sqrt(y); y(0) = 4; until: 12", 0),
    ("y' = -0.5sqrt(y); y(0) = 4; until: 7.9", 0.025 ** 2),
    ("h' = -h^0.3; y' = h^0.3; h(0) = 2; y(0) = 0", 2),
    ("h' = if(h > 0, -1, 0); y' = h > 0; h(0) = 1.234; y(0) = 0", 1.234),
    ("y' = sqrt(1 - y^2); y(0) = 0", 1)])
def test_closed_forms(text, expected):
    assert truth(text)["y"] == pytest.approx(expected, rel=1e-8, abs=0)


def test_friction_that_barely_slips():
    """Near each crest the force passes friction for a moment, and the block creeps forward."""
    force = 1.001
    start = math.asin(1 / force)

    def speed(t):
        return force * (math.cos(start) - math.cos(t)) - (t - start)
    low, high = math.pi - start, math.pi
    for _ in range(60):
        low, high = ((low + high) / 2, high) if speed((low + high) / 2) > 0 else \
            (low, (low + high) / 2)
    creep = (force * (math.cos(start) * (low - start) - math.sin(low) + math.sin(start)) -
             (low - start) ** 2 / 2)
    text = f"v' = {force}abs(sin(t)) - sign(v); y' = v; v(0) = 0; y(0) = 0; until: 100pi"
    assert truth(text)["y"] == pytest.approx(100 * creep, rel=1e-6)


def test_the_runs_own_rows_overrule_a_reference_that_missed_a_pulse():
    """No function here is one that is watched for pulses: it is cos(..)^(2^32), by squaring."""
    text = ("s(u) = u*u; q(u) = s(s(s(s(u)))); p(u) = q(q(q(q(u)))); y(0) = 1\n"
            "y' = 1e4*p(p(cos(t - 0.6123457))); until: 1")
    assert truth(text, "--steps", "2e-5,1e-5")["y"] == \
        pytest.approx(1 + 1e4 * math.sqrt(2 * math.pi / 2 ** 32), rel=1e-5)


def test_no_digits_below_the_references_own_accuracy():
    """An unstable equation whose solution is sin(t): rounding grows as exp(3t)."""
    printed = run("compare", "--format=csv", text="y' = 3(y - sin(t)) + cos(t); y(0) = 0").stdout
    cells = [line.split(",") for line in printed.splitlines()[2:] if line[-1] != ","]
    decimals = [len(cell[-1].partition(".")[2]) for cell in cells]
    assert max(decimals[:5]) >= 12 and max(decimals[-5:]) <= 7
    for cell, shown in zip(cells, decimals):
        assert abs(float(cell[-1]) - math.sin(float(cell[0]))) < 5 * 10.0 ** -shown


def test_rk45_lands_on_each_side_of_a_jump():
    found = table(text="y' = -y + 20(t > 1.1)(t < 1.15); y(0) = 1; until: 2; method: rk45")
    assert found[-1]["y"] == pytest.approx(0.5522407273991639, rel=1e-5)
    for jump in (1.1, 1.15):
        assert [row["t"] > jump for row in found if abs(row["t"] - jump) < 1e-9] == [False, True]


def test_rk45_crosses_a_switch_on_a_variable():
    found = table(text="y' = if(y < 1, 2, -y/2 + 1); y(0) = 0; until: 3; method: rk45")
    assert found[-1]["y"] == pytest.approx(2 - math.exp(-1.25), rel=1e-6) and len(found) < 30
    assert last(text="v' = -2sign(v); v(0) = 3; until: 2; method: rk45")["v"] == \
        pytest.approx(0, abs=1e-4)


def verdict(text, *arguments):
    return run("compare", "--last", *arguments, text=text).stderr.splitlines()[-1]


@pytest.mark.parametrize("text", [
    "R' = 0.2R - 0.001RF; F' = 0.001RF - 0.5F; R(0) = 100; F(0) = 1000; until: 80",
    "y' = -30y; y(0) = 1; until: 1", "T' = -300(T - 20); T(0) = 90; until: 10",
    "x'' = -100x; x(0) = 1; x'(0) = 0; until: 5", "y' = 3y; y(0) = 1; step: 0.5",
    "y' = if(mod(t, 1) < 0.123, 10, 0) - y; y(0) = 0; step: 0.5; until: 5",
    "P' = 0.5sin(2pi t)*P; P(0) = 100; step: 10; until: 10"])
def test_advice_holds_when_it_is_followed(text):
    advice = re.findall(r"(Euler|RK4) at step ([\d.e-]*\d)", verdict(text).split("; ", 1)[1])
    assert advice
    for method, step in advice:
        followed = verdict(text, "--method", method, "--step", step, "--steps", step)
        assert "good enough" in followed or "no error" in followed


def test_advice_that_was_not_run_says_about():
    said = verdict("x'' = -100x; x(0) = 1; x'(0) = 0; until: 100; step: 1e-4")
    assert "Euler at a step of about 1e-6, or RK4 at step 0.0001" in said


def test_the_verdict_gives_the_true_value_however_far_off_the_run_is():
    assert "where the true value is 20;" in verdict("T' = -30(T - 20); T(0) = 90; until: 10")
    assert "true value is 9.358e-14;" in verdict("y' = -30y; y(0) = 1; until: 1")
    assert "of zero;" in verdict("y' = -30y; y(0) = 1; until: 10")


@pytest.mark.parametrize("method, most", [("euler", 0.05), ("heun", 0.2), ("rk4", 0.5)])
def test_a_step_is_judged_between_its_rows_too(method, most):
    text = f"P' = 0.5sin(2pi t)*P; P(0) = 100; until: 10; method: {method}"
    assert rows("compare", "--tolerance=1%", text=text)[0]["step"] <= most
    assert "between its rows" in verdict(text, "--steps", 10)


@pytest.mark.parametrize("text, scale", [
    ("y' = -50(y - cos(t)); y(0) = 0; until: 2", "0.02"),
    ("y' = -50(y - cos(t)); y(0) = 0; until: 2; method: rk4", "0.02"),
    ("x'' + 1001x' + 1000x = 0; x(0) = 1; x'(0) = -1", "0.001")])
def test_stiffness_is_recognised(text, scale):
    assert f"stiff, with a decay on a time scale of {scale}: backward-euler" in verdict(text)


def test_a_drift_of_energy_is_recognised():
    """Each Euler step multiplies this spring's energy by 1 + 4h^2."""
    spring = "x'' = -4x; x(0) = 1; x'(0) = 0"
    assert "energy drifts up, where the true one is constant: verlet" in verdict(spring)
    assert "energy drifts down" in verdict(spring + "; method: backward-euler")
    named = spring + "; E = 2x^2 + x'^2/2"
    bound = re.search(rf"E drifts by {2 * 1.04 ** 100 - 2:.3g}, .* verlet keeps it within (\S+)",
                      verdict(named))[1]
    assert max(abs(row["E"] - 2) for row in table("--method=verlet", text=named)) <= float(bound)
    assert "euler-cromer keeps" in verdict(
        "R' = R - RF; F' = RF - F; V = R - ln(R) + F - ln(F); R(0) = 2; F(0) = 1; until: 30")


@pytest.mark.parametrize("text", [
    "x'' = -4x - 0.1x'; x(0) = 1; x'(0) = 0", "x'' = -4x; x(0) = 1; x'(0) = 0; method: verlet",
    "y' = -y; y(0) = 1; step: 0.5", "y' = 3y; y(0) = 1", "x'' = -4x + sin(t); x(0) = 1; x'(0) = 0",
    "S' = -SI; I' = SI - I; R' = I; N = S + I + R; S(0) = 3; I(0) = 1; R(0) = 0"])
def test_no_diagnosis_without_cause(text):
    assert not re.search("stiff|drifts", verdict(text))


@pytest.mark.parametrize("text, value", [
    ("y' = -sign(y)*sqrt(abs(y)); y(0) = 1; until: 4", 0),
    ("y' = -sqrt(max(y, 0)); y(0) = 1; until: 4", 0),
    ("y' = sqrt(abs(y)) + t; y(0) = 0; until: 4", 16),
    ("y' = sqrt(abs(t - 1)); y(0) = 0; until: 5", 6),
    ("q = sign(y - z)*sqrt(abs(y - z)); y' = -q; z' = q; y(0) = 4; z(0) = 1; until: 5", 2.5)])
def test_a_corner_under_a_root_is_followed(text, value):
    assert truth(text)["y"] == pytest.approx(value, abs=1e-8)


@pytest.mark.parametrize("rate", ["sqrt(y)", "y^(1/3)", "cbrt(y)", "3y^(2/3) - y"])
def test_one_solution_of_many_is_not_called_the_true_one(rate):
    done = run("compare", "--last", "--format", "csv", text=f"y' = {rate}; y(0) = 0; until: 2")
    assert "more than one solution" in done.stderr
