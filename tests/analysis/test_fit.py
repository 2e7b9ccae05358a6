"""The fit command, against NIST's certified values, closed forms and SciPy."""
import json
import math
import re
import subprocess
from pathlib import Path

import numpy
import openpyxl
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

from program import figures, last, refusal, rows, run

SETS = {each["name"]: each for each in figures("fits", "fits")}
DECAY = [(1, 6.2), (2, 3.6), (3, 2.3), (4, 1.3), (5, 0.85)]


def data(name, points):
    return f"data {name}: " + ", ".join(f"({t!r}, {y!r})" for t, y in points) + "\n"


def fit(text, names, *more, **options):
    return json.loads(run("fit", "--fit", names, "--format", "json", *more, text=text,
                          **options).stdout)


def fit_set(name, *more):
    Path("data.csv").write_text(SETS[name]["data"])
    return fit(SETS[name]["model"], ",".join(SETS[name]["fit"]), "--data", "data.csv", *more)


def values(found):
    return [each["value"] for each in found["parameters"].values()]


def errors(found):
    return [each["standard_error"] for each in found["parameters"].values()]


def agrees_with_scipy(found, curve, points, guess):
    times, observed = numpy.array(points, float).T
    best = least_squares(lambda p: curve(times, *p) - observed, guess, jac="3-point",
                         x_scale="jac", xtol=1e-14, ftol=1e-14, gtol=1e-14)
    variance = 2 * best.cost / (len(points) - len(guess))
    assert values(found) == pytest.approx(best.x, rel=1e-5)
    assert errors(found) == pytest.approx(
        numpy.sqrt(variance * numpy.diag(numpy.linalg.inv(best.jac.T @ best.jac))), rel=1e-3)
    assert found["sum_of_squares"] == pytest.approx(2 * best.cost, rel=1e-6)


@pytest.mark.parametrize("name", SETS)
def test_published_values_and_standard_errors(name):
    found, wanted = fit_set(name), SETS[name]
    assert list(found["parameters"]) == list(wanted["fit"])
    assert values(found) == pytest.approx([v for v, _ in wanted["fit"].values()], rel=1e-6)
    assert errors(found) == pytest.approx([e for _, e in wanted["fit"].values()], rel=1e-3)
    assert found["sum_of_squares"] == pytest.approx(wanted["sum_of_squares"], rel=1e-8)
    assert found["warnings"] == [] and found["converged"]


@pytest.mark.parametrize("name, guesses", [
    ("lynx-hare", "a=1 b=1 c=1 d=1 H=1 L=1"), ("lynx-hare", "a=0.1 b=0.1 c=0.001 d=3"),
    ("Misra1a", "b1=1 b2=1"), ("BoxBOD", "b1=10000 b2=100"), ("Rat43", "b1=100 b2=10 b3=1 b4=1"),
    ("Rat42", "b1=1 b2=0 b3=0"), ("Misra1d", "b1=450 b2=-0.01")])
def test_poor_guesses_lead_to_the_same_minimum(name, guesses):
    found = fit_set(name, *[f"--set={guess}" for guess in guesses.split()])
    assert values(found) == pytest.approx([v for v, _ in SETS[name]["fit"].values()], rel=1e-5)


@pytest.mark.threads
@pytest.mark.parametrize("more", [[], ["--as-tabulated"], ["--set=a=1", "--set=b=1"]])
def test_the_number_of_threads_changes_no_bit(more):
    assert len({run("fit", "lynx-hare", "--fit=a,b,c,d,H,L", "--format=json", *more,
                    env={"EULERTAB_THREADS": threads}).stdout for threads in "137"}) == 1


def test_the_built_in_model_has_the_published_data():
    found = json.loads(run("fit", "lynx-hare", "--fit=a,b,c,d,H,L", "--format=json").stdout)
    assert found["points"] == 42
    assert found["sum_of_squares"] == pytest.approx(SETS["lynx-hare"]["sum_of_squares"], rel=1e-8)
    assert "Hudson's Bay" in run("show", "lynx-hare").stdout


def test_residuals_and_r_squared():
    found = fit("y' = -k y; y(0) = 10; k = 1\n" + data("y", DECAY[::-1]), "k")
    k, mean = values(found)[0], sum(y for _, y in DECAY) / 5
    left = [y - 10 * math.exp(-k * t) for t, y in DECAY]
    assert [each["t"] for each in found["residuals"]] == [1, 2, 3, 4, 5]
    assert [each["residual"] for each in found["residuals"]] == pytest.approx(left, abs=1e-10)
    assert found["r_squared"] == pytest.approx(
        1 - sum(r * r for r in left) / sum((y - mean) ** 2 for _, y in DECAY))


def test_a_guess_that_blows_up():
    points = [(1, 1.11), (2, 1.26), (3, 1.42), (4, 1.67), (5, 2)]
    found = fit("y' = k y^2; y(0) = 1; k = 5\n" + data("y", points), "k")
    agrees_with_scipy(found, lambda t, k: 1 / (1 - k * t), points, [0.1])


def test_influenza_in_a_school_from_guesses_of_one():
    """In bed, of 763 boys: British Medical Journal, 4 March 1978, as read from its figure."""
    points = list(enumerate([3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4], 1))

    def curve(times, b, g):
        return solve_ivp(lambda t, s: [-b * s[0] * s[1], (b * s[0] - g) * s[1]], (0, 14), [762, 1],
                         "DOP853", times, rtol=1e-12, atol=1e-12).y[1]
    found = fit("S' = -b S I; I' = b S I - g I; S(0) = 762; I(0) = 1; b = 1; g = 1\n"
                + data("I", points), "b,g")
    agrees_with_scipy(found, curve, points, [0.002, 0.4])


def test_events_act_before_an_observation_at_their_time():
    points = [(4, 67), (8, 145), (12, 97), (16, 165), (20, 110.5)]
    found = fit("Q' = -k Q; Q(0) = 100; k = 1; D = 50; every 8: Q = Q + D\n" + data("Q", points),
                "k,D")
    agrees_with_scipy(found, lambda t, k, d: 100 * numpy.exp(-k * t) + sum(
        d * (t >= at) * numpy.exp(-k * (t - at)) for at in (8, 16)), points, [0.1, 100])


def test_the_starting_time_can_be_fitted():
    points = [(0, 30), (1, 28), (2, 26.5)]
    found = fit("T' = -k(T - 20); T(t0) = 37; t0 = -1; k = 0.3\n" + data("T", points), "k,t0")
    agrees_with_scipy(found, lambda t, k, t0: 20 + 17 * numpy.exp(-k * (t - t0)), points, [0.2, -2])


def test_backwards_with_repeated_times_and_a_derived_quantity():
    points = DECAY + [(2, 3.8), (2, 3.5)]
    found = fit("y' = -k y; y(6) = 1; k = 1; z = y/2; until: 0\n" + data("z", points), "k,y")
    agrees_with_scipy(found, lambda t, k, y: y / 2 * numpy.exp(-k * (t - 6)), points, [0.5, 1])


def test_a_tank_that_runs_dry():
    points = [(1, 3.1), (2, 2.2), (3, 1.6), (4, 1), (6, 0.24), (9, 0), (10, 0)]
    found = fit("h' = -k sqrt(h); h(0) = 4; k = 2\n" + data("h", points), "k,h")
    agrees_with_scipy(found, lambda t, k, h: numpy.maximum(h ** 0.5 - k * t / 2, 0) ** 2, points,
                      [0.5, 4])


def test_an_oscillation_is_not_taken_for_its_alias():
    points = [(i / 10, round(math.exp(-i / 100) * math.cos(0.7 * i), 2)) for i in range(150)]
    found = fit("x'' = -w^2 x - c x'; x(0) = 1; x'(0) = 0; w = 1; c = 1\n" + data("x", points),
                "w,c")
    assert values(found) == pytest.approx([7, 0.2], rel=2e-3)


def test_an_alias_near_the_guess_is_pointed_out():
    points = [(i, round(math.cos(0.7 * i), 3)) for i in range(12)]
    found = fit("x'' = -w^2 x; x(0) = 1; x'(0) = 0; w = 7\n" + data("x", points), "w")
    assert values(found) == pytest.approx([2 * math.pi + 0.7], rel=1e-4)
    assert any("more often than the data" in warning for warning in found["warnings"])


def test_as_tabulated_fits_eulers_own_numbers():
    text = "y' = -k y; y(0) = 10; k = 1; step: 0.5\n" + data("y", DECAY)
    found, true = fit(text, "k", "--as-tabulated"), values(fit(text, "k"))[0]
    agrees_with_scipy(found, lambda t, k: 10 * (1 - k / 2) ** (2 * t), DECAY, [0.5])
    assert found["parameters"]["k"]["true_fit"] == pytest.approx(true)
    said = " ".join(run("fit", "--fit=k", "--as-tabulated", text=text).stdout.split())
    assert f"by {100 * (1 - values(found)[0] / true):.3g}%" in said


def test_as_tabulated_between_rows_is_on_the_straight_line():
    found = fit("y' = -k y; y(0) = 10; k = 0.3; step: 0.8, until: 5.6\n" + data("y", DECAY), "k",
                "--as-tabulated")
    steps = numpy.arange(8)
    agrees_with_scipy(found, lambda t, k: numpy.interp(t, 0.8 * steps, 10 * (1 - 0.8 * k) ** steps),
                      DECAY, [0.4])


@pytest.mark.parametrize("rate, names, said", [
    ("-(a + b)y", "a,b", "a and b apart"), ("-a b y", "a,b,y", "a and b apart"),
    ("-a y/b", "y,b,a", "b and a apart"), ("-a y + 0b", "a,b", "cannot tell b:")])
def test_what_the_data_cannot_tell_has_no_standard_error(rate, names, said):
    found = fit(f"y' = {rate}; y(0) = 10; a = 1; b = 2\n" + data("y", DECAY), names)
    assert set(errors(found)) == {None}
    assert len(found["warnings"]) == 1 and said in found["warnings"][0]


@pytest.mark.parametrize("more", [[], ["--as-tabulated"]])
def test_two_minima_that_fit_alike_are_both_named(more):
    """Absorption and elimination may change places, with another volume."""
    points = [(0.5, 1.28), (1, 1.85), (2, 1.99), (3, 1.75), (4, 1.45), (6, 0.99), (12, 0.3)]
    found = fit("A' = -ka A; C' = ka A - ke C; A = 10; C = 0; ka = 1; ke = 0.5; V = 1; c = C/V\n"
                + data("c", points), "ka,ke,V", *more)
    other = re.search(r"as well: ka = ([\d.]+), ke = ([\d.]+)", found["warnings"][0])
    assert [float(other[2]), float(other[1])] == pytest.approx(values(found)[:2], rel=1e-3)


def test_a_value_that_runs_off_has_not_converged():
    found = fit("y' = r y(1 - y/K); y(0) = 1; r = 1; K = 100\n"
                "data y: (1, 2.2), (2, 3.8), (3, 8.1), (4, 15.8), (5, 32.1)", "r,K", status=1)
    assert not found["converged"] and errors(found) == [None, None]
    assert re.search("not converged.* K ", found["warnings"][0])


def test_one_reading_gives_one_constant_and_no_standard_error():
    found = fit("T' = -k(T - 20); T(0) = 90; k = 1; data T: (5, 70)", "k")
    assert values(found) == pytest.approx([math.log(70 / 50) / 5]) and errors(found) == [None]
    assert "as many points" in found["warnings"][0]


def test_exact_data_leave_no_rounding_in_the_report():
    found = fit("y' = a; y(0) = 1; a = 0; data y: (1, 2), (2, 4), (3, 6)", "a,y")
    assert values(found) == [pytest.approx(2), 0] and found["warnings"] == []


def test_no_values_reach_the_data():
    done = run("fit", "--fit=k", text="y' = k^2 + y^2; y(0) = 1; k = 1; data y: (1, 1), (20, 2)",
               status=1)
    assert done.stdout == "" and "blows up" in done.stderr


def test_data_outside_the_run_are_left_out_and_named():
    found = fit("y' = -k y; y(0) = 10; k = 1\n" + data("y", DECAY), "k", "--until=3")
    assert found["points"] == 3 and "2 of the 5 data points lie outside" in found["warnings"][0]


def test_data_by_calendar_year_for_a_start_at_zero():
    said = run("table", "--last", text="y' = 0; y(0) = 1; step: 1\n"
               "data y: (1900, 1), (1910, 2), (1920, 3)").stderr
    assert "y(1900) = ..." in said


@pytest.mark.parametrize("arguments, said", [
    (["--fit=k,y,j"], "nothing uses j"), (["--fit=K"], "did you mean 'k'"),
    (["--fit=k,k"], "twice"), (["--fit=k=2"], "--set k=2"), (["--fit=z"], "computes that"),
    (["--fit=y(3)"], "starts at t = 0"), ([], '--fit "k,y(0)"'),
    (["--fit=k,y", "--until=1.5"], "too few data points: 1, for 2 values")])
def test_refusals_name_the_cause(arguments, said):
    assert said in refusal("fit", *arguments,
                           text="y' = -k y; y(0) = 10; k = 1; j = 2; z = 2y\n" + data("y", DECAY))


def test_no_data():
    assert "no data to fit" in refusal("fit", "usf", "--fit=a_R")
    assert "--case 2" in refusal("fit", "--fit=y", text="y' = 1; y = 0\n[A]\n[B]\ndata y: (1, 2)")


def test_the_saved_model_has_the_fitted_values_for_that_case_alone():
    text = ("y' = -k y\nk = 1 /hour  # decay\ny(0) = 10\nstep: 1\nuntil: 5\n[Fresh]\n[Stale]\n"
            + data("y", DECAY))
    found = fit(text, "k,y", "--case=Stale", "-o", "fitted.case")
    k, start = values(found)
    assert last("fitted.case", "--case=Stale")["y"] == pytest.approx(start * (1 - k) ** 5, rel=1e-6)
    assert last("fitted.case", "--case=Fresh")["y"] == 0
    saved = Path("fitted.case").read_text()
    assert "k = 1 /hour  # decay" in saved and data("y", DECAY) in saved
    assert "exists" in run("fit", "--fit=k", "--case=2", "-o", "fitted.case", text=text,
                           status=1).stderr


def test_a_workbook_of_the_fitted_model():
    run("fit", "lynx-hare", "--fit=a,b,c,d,H,L", "-o", "fitted.xlsx")
    book = openpyxl.load_workbook("fitted.xlsx")
    (sheet, cell), = book.defined_names["a"].destinations
    assert book[sheet][cell].value == pytest.approx(SETS["lynx-hare"]["fit"]["a"][0], rel=1e-6)


def test_a_report_of_the_fitted_model():
    run("fit", "lynx-hare", "--fit=a,b,c,d,H,L", "-o", "fitted.pdf")
    text = subprocess.check_output(["pdftotext", "-layout", "fitted.pdf", "-"], text=True)
    assert re.search(r"a +0.481199 +0.03509", text) and "594.745" in text


def test_csv_has_every_digit_and_the_seed_changes_nothing():
    text = "y' = -k y; y(0) = 10; k = 1\n" + data("y", DECAY)
    assert rows("fit", "--fit=k", text=text)[0]["value"] == values(fit(text, "k"))[0]
    other = run("fit", "--fit=k", "--seed=7", "--format=json", text=text)
    assert other.stderr == ""
    assert values(json.loads(other.stdout)) == pytest.approx(values(fit(text, "k")), rel=1e-7)
