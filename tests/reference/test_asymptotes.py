"""A level that is only approached, against one that is reached. The times are closed forms."""
import json
import math
from decimal import Decimal

import pytest

from drawings import pdf_text
from program import rows, run
from spreadsheets import parts

COOLING = "T' = -0.1(T - 20); T(0) = 90; step: 1"
SPRING = "x(0) = 21; x'(0) = 0; stop: x <= 20; x'' = -(x - 20)"
TENDS = "but only tends there"


def lines(model):
    return model.replace("; ", "\n") + "\n"


def words(command, model, *arguments, status=0):
    done = run(command, *arguments, text=lines(model), status=status)
    return " ".join((done.stdout + done.stderr).split())


def true_time(model):
    done = run("analyze", "--format", "json", text=lines(model))
    return json.loads(done.stdout, parse_float=Decimal, parse_int=Decimal)["stop"]["true_t"]


@pytest.mark.parametrize("model", [
    f"{COOLING}; stop: T <= 20",
    f"{COOLING}; stop: T == 20; until: 1000",
    f"{COOLING}; stop: T < 20; until: 10",
    f"{COOLING}; F = 1.8T + 32; stop: F <= 68",
    f"{COOLING}; stop: T <= 20 and t > 5",
    f"{COOLING}; at 50: T = 70; stop: T <= 20",
    "T' = -0.1(T - 20); T(0) = 5; step: 1; stop: T >= 20",
    "y' = -y; y(0) = 1; stop: y <= 0; until: 2000",
    "y' = y; y(0) = 1; stop: y <= 0; until: -50",
    "y' = -y^2; y(0) = 1; stop: y <= 0; until: 10",
    "y' = -t*y; y(0) = 1; stop: y <= 0; until: 5",
    "y' = exp(-t); y(0) = 0; stop: y >= 1",
    "P' = 0.5P(1 - P/100); P(0) = 1; stop: P >= 100",
    "v' = 9.8 - 0.003v^2; v(0) = 0; stop: v >= sqrt(9.8/0.003)",
    "S' = -0.3S*I; I' = 0.3S*I - 0.1I; S(0) = 0.99; I(0) = 0.01; stop: I <= 0; until: 100",
    "A' = B - A; B' = 2(A - B); A(0) = 90; B(0) = 10; stop: A <= B",
    "x' = v; v' = -0.5v; x(0) = 0; v(0) = 5; stop: x >= 10",
    f"{SPRING} - 3x'",
    f"{SPRING} - 2x'",
])
def test_an_asymptote_has_no_true_time(model):
    assert true_time(model) is None
    assert "True: never, as it only tends there" in words("analyze", model)


def first_crossing(damping):
    swing = math.sqrt(1 - damping ** 2 / 4)
    return (math.pi - math.atan(2 * swing / damping)) / swing


@pytest.mark.parametrize("model, time, digits", [
    (f"{COOLING}; stop: T <= 20.000001", 10 * math.log(7e7), 7),
    (f"{COOLING}; stop: T <= 20.000000001", 10 * math.log(7e10), 4),
    (f"{COOLING}; stop: T <= 20 or t >= 2000", 2000, 10),
    ("T' = -0.1(T - a); a = 20; T(0) = 90; at 500: a = 10; step: 1; stop: T <= 20", 500, 10),
    ("y' = -y; y(0) = 1; at 20: y = 0; stop: y <= 0", 20, 10),
    ("y' = exp(-t); y(0) = 0; stop: y >= 0.999999", math.log(1e6), 7),
    (f"{SPRING} - 0.5x'", first_crossing(0.5), 10),
    (f"{SPRING} - 1.98x'", first_crossing(1.98), 3),
    ("y'' = -10; y(0) = 0; y'(0) = 10; stop: y >= 5; until: 3", 1, 9),
    ("y' = sin t; y(0) = 0; stop: y >= 2; until: 10", math.pi, 9),
    ("h' = -0.5sqrt(h); h(0) = 4; stop: h <= 0", 8, 9),
    ("h' = -h^0.75; h(0) = 1; stop: h <= 0", 4, 9),
    ("V' = -V^(2/3); V(0) = 8; r = max(V, 0)^(1/3); stop: r <= 0; until: 10", 6, 8),
    ("T' = -sqrt(T - 20); T(0) = 24; stop: T <= 20", 4, 9),
    ("v' = -0.1v - 2sign(v); v(0) = 5; stop: v <= 0", 10 * math.log(1.25), 10),
])
def test_a_level_that_is_reached_has_its_time_to_the_digits_printed(model, time, digits):
    found = true_time(model)
    assert float(found) == pytest.approx(time, rel=10.0 ** (1 - digits))
    assert abs(float(found) - time) <= 10.0 ** found.as_tuple().exponent


@pytest.mark.parametrize("model", [f"{COOLING}; stop: T <= 20.000000000001", f"{SPRING} - 1.998x'"])
def test_a_crossing_that_rounding_hides_is_not_known(model):
    assert "True: not known" in words("analyze", model)


@pytest.mark.parametrize("model", [
    f"{COOLING}; stop: T <= 19; until: 1000",
    f"{COOLING}; stop: T <= 30; until: 5",
    "y' = y; y(0) = 1; stop: y <= 0; until: 5",
    "y' = -y*max(0, 1 - t); y(0) = 1; stop: y <= 0; until: 5",
    "Q' = -2Q; Q(0) = 100; every 8: Q = Q + 100; stop: Q <= 0; until: 47",
    "y'' = -10; y(0) = 0; y'(0) = 10; stop: y >= 5.000001; until: 3",
])
def test_a_level_that_is_not_approached_is_only_not_reached(model):
    said = words("analyze", model)
    assert "True: not reached" in said and "tends" not in said


@pytest.mark.parametrize("model, cause", [
    (f"{COOLING}; stop: T <= 20", "the table gets there by rounding alone"),
    ("T' = -0.1(T - 20); T(0) = 90; step: 15; stop: T <= 20", "because a step overshoots"),
])
def test_a_table_says_how_it_got_there(model, cause):
    said = words("table", model, "--last")
    assert TENDS in said and cause in said


def test_a_table_that_never_gets_there_says_why():
    said = words("table", "y' = -y; y(0) = 1; stop: y <= 0", "--last", status=1)
    assert TENDS in said and "stop a little short of that level" in said


def test_every_reader_says_that_it_tends_there(tmp_path):
    model = "T' = -k(T - 20); k = 0.1; T(0) = 90; step: 1; stop: T <= 20"
    verdict = words("compare", model, "--summary")
    assert "which the true solution only tends to" in verdict and "stiff" not in verdict
    assert TENDS in words("sweep", model, "--vary", "k=0.1,0.2")
    run("export", "-o", tmp_path / "out.xlsx", text=lines(model))
    assert TENDS in str(parts(tmp_path / "out.xlsx"))
    run("export", "-o", tmp_path / "out.pdf", text=lines(model))
    assert TENDS in " ".join(pdf_text(tmp_path / "out.pdf").split())


def test_the_screen_says_that_it_tends_there(start):
    terminal = start("-e", f"{COOLING}; stop: T <= 20")
    terminal.sees("at t = 275; the true solution only tends there.")
    terminal.press("c").sees("stops at", "only tends there")


def test_an_event_is_not_set_off_by_rounding():
    model = f"{COOLING}; when T <= 20: T = 90; at 990: T = T + 1; until: 1000"
    last = rows("compare", "--last", text=lines(model))[0]
    assert last["T@ref"] == pytest.approx(20 + math.exp(-1), rel=1e-10)
    assert "does not set that event off" in words(
        "analyze", f"{COOLING}; when T <= 20: T = 90; until: 1000")
