"""Text that keeps its reading though it may be meant otherwise: the warning, and both mends."""
import math
from pathlib import Path

import pytest
from pytest import approx

from program import ROOT, figures, last, parse_csv, refusal, run
from spreadsheets import export, values

NAMES = "y' = 0; y(2) = 3; until: 2; k = 5; g = 7; m = 11; s = 13; a = 0.5; w = 0.25; N = 17"


def warnings(text, *options):
    lines = run("table", "--last", *options, text=text).stderr.splitlines()
    return [line.split("warning: ")[1] for line in lines if line.startswith("eulertab: warning: ")]


def reading(value, names=NAMES):
    """The value of z, which is defined on line 2, and the warnings."""
    text = f"{names}\nz = {value}\nout = z + 0*y\n"
    return last(text=text)["out"], warnings(text)


@pytest.mark.parametrize("typed, read, read_value, other, other_value", [
    ("68.1 kg", "68.1*k*g", 68.1 * 35, "68.1", 68.1),
    ("68.1kg", "68.1*k*g", 68.1 * 35, "68.1", 68.1),
    ("9.8 m/s^2", "9.8*m/s^(2)", 9.8 * 11 / 169, "9.8", 9.8),
    ("9.8 m s⁻²", "9.8*m*s^(-2)", 9.8 * 11 / 169, "9.8", 9.8),
    ("4 N s/m", "4*N*s/m", 4 * 17 * 13 / 11, "4", 4),
    ("2 m", "2*m", 22, "2", 2),
    ("1.27 × 10−6", "1.27*(10) - 6", 6.7, "1.27*10^(-6)", 1.27e-6),
    ("1.27*10-6", "1.27*(10) - 6", 6.7, "1.27*10^(-6)", 1.27e-6),
    ("3 × 108", "3*108", 324, "3*10^(8)", 3e8),
    ("6.02·1023", "6.02*1023", 6.02 * 1023, "6.02*10^(23)", 6.02e23),
    ("10-3", "10 - 3", 7, "10^(-3)", 0.001),
    ("1.5 e-3", "1.5*exp(1) - 3", 1.5 * math.e - 3, "1.5e-3", 0.0015),
    ("e-kt", "exp(1) - kt", math.e - 10, "exp(-kt)", math.exp(-10)),
    ("y^1/2", "y^(1)/2", 1.5, "y^(1/2)", math.sqrt(3)),
    ("e^-k*t", "e^(-k)*t", 2 * math.exp(-5), "e^(-k*t)", math.exp(-10)),
    ("round(2,6)", "round(2.6)", 3, "round(2; 6)", 2),
    ("round(k/3,2)", "round(k/3.2)", 2, "round(k/3; 2)", 1.67),
    ("floor(g*1,2)", "floor(g*1.2)", 8, "(2*floor((g*1)/2))", 6),
    ("log(y+5,2)", "log(y+5.2)", math.log(8.2), "ln(y+5)/ln(2)", 3),
    ("sqrt 2 y", "sqrt(2*y)", math.sqrt(6), "sqrt(2)*y", 3 * math.sqrt(2)),
    ("sqrt 2y", "sqrt(2*y)", math.sqrt(6), "sqrt(2)*y", 3 * math.sqrt(2)),
    ("ln 2 y", "ln(2*y)", math.log(6), "ln(2)*y", 3 * math.log(2)),
    ("sin w*t", "sin(w)*t", 2 * math.sin(0.25), "sin(w*t)", math.sin(0.5))])
def test_both_readings_are_shown_and_each_is_clear(typed, read, read_value, other, other_value):
    value, (warning,) = reading(typed)
    assert value == approx(read_value)
    assert warning.startswith(f"line 2: {typed} is read as {read}; write that, or {other}")
    assert reading(read) == (approx(read_value), [])
    assert reading(other) == (approx(other_value), [])


@pytest.mark.parametrize("names, typed, part, read, read_value, other, other_value", [
    ("", "asin(wt)", "asin", "arcsin", math.asin(0.5), "a*sin", 0.5 * math.sin(0.5)),
    ("A = 4", "Acos(wt)", "Acos", "arccos", math.acos(0.5), "A*cos", 4 * math.cos(0.5)),
    ("p = 2; I = 3", "2pI", "pI", "π", 2 * math.pi, "p*I", 12),
    ("l = 2", "lN(1 + y)", "lN", "ln", math.log(4), "l*N", 136),
    ("e = 2; x = 3; p = 4; r = t", "exp(1 + y)", "exp", "EXP", math.exp(4), "e*x*p", 96),
    ("", "sin(30)", "30", "30.0", math.sin(30), "(30*pi/180)", 0.5),
    ("", "cos 60", "60", "60.0", math.cos(60), "(60*pi/180)", 0.5),
    ("e = 4", "e^t", "e^", "(e)^", 16, None, None),
    ("", "k(2)", "k(2)", "k*(2)", 10, None, None),
    ("f = y^2", "f(y)", "f(y)", "f*(y)", 27, None, None),
    ("E = t^2", "E(t - 1)", "E(t - 1)", "E*(t - 1)", 4, None, None)])
def test_a_part_with_two_readings(names, typed, part, read, read_value, other, other_value):
    names = f"{NAMES}; {names}"
    value, (warning,) = reading(typed, names)
    assert value == approx(read_value) and warning.startswith("line 2: ") and read in warning
    assert reading(typed.replace(part, read), names) == (approx(read_value), [])
    if other:
        assert other in warning
        assert reading(typed.replace(part, other), names) == (approx(other_value), [])


@pytest.mark.parametrize("text, says", [
    ("y' = h; h = 3\nstep: 0.5 h", "0.5 h is read as 0.5*h"),
    ("y' = L; m = 3\nL = 2m", "2m is read as 2*m"),
    ("V' = E - V; V(0) = 1; y' = 0\nE = 12 V", "12 V is read as 12*V"),
    ("s' = y; s(0) = 1; m = 2\ny' = 9.8 m/s^2 - y", "9.8 m/s^2 is read as"),
    ("dy/dx = y; Δy = y Δx\nΔx = 0.2", "Δx is not the step"),
    ("y' = y dt\ndt = 0.2", "add step: dt"),
    ("y' = y; change = h y\nh = 0.2", "add step: h"),
    ("y' = y; step: 0.5\ndt = 0.2", "dt is not the step, which is 0.5"),
    ("y' = 1\nE(t) = y^2", "for a column, write E = y^2"),
    ("y' = 1\nf(u) = u^2", "nothing calls"),
    ("y' = 1\nseed: 4", "the seed has no effect"),
    ("y' = 1\nunit: days, step: 2", "step: is read as part of the unit"),
    ("y' = cos(θ)\nθ = 45", "(45*pi/180)"),
    ("y' = 1 + 0.5\nk = 2.567,2", "2567.2"),
    ("x' = 0; x(0) = 1\ny' = -gamma x", "the gamma function"),
    ("h = 2; step: 1\ny' = h + sinh t", "sin(h*...)")])
def test_it_warns(text, says):
    (warning,) = warnings(f"{text}\ny(0) = 1; until: 1")
    assert warning.startswith("line 2: ") and says in warning


@pytest.mark.parametrize("text", [
    "y' = 10-3y", "y' = 10 - 3", "y' = 9.81*1025 - 2×100 - 3×1000", "y' = -y^3/2",
    "y' = e^-t*y + sin 2t + sin t * y", "y' = k(t - 1) + k(1 - y); k = 2",
    "y' = -2 m + 0.5 mg; m = 1; g = 2", "y' = S; S = 0.99 N; N = 9", "y' = M; M = 2m; m = 1",
    "y' = 1; E = 0.5 C V^2; I = 0.5 mL^2; W = 2 m g; C = 1; V = 2; m = 3; L = 4; g = 5",
    "y' = m; m = 68.1 kg; kg = 1", "y' = y - h; h = 0.2", "y' = 1; E = 9.8 h y; h = 10",
    "y' = cosh t; h = 0.2; until: 10h", "y' = y dt; dt = 0.2; step: dt",
    "y' = y dt; dt = 0.2; step: 0.2", "y' = abs(y) a b s; a = 1; b = 0.1; s = 1",
    "y' = asin(0.5) + exp(-0,5) + floor(t/0,5)", "y' = sin(20t) + cos(2); rtol: 1e-5",
    "y' = e^-t; e = 2.71828", "y' = 1\ntitle: Euler's method: a first look"])
def test_no_false_alarm(text):
    assert warnings(f"{text}\ny(0) = 1") == []


def test_no_model_of_ours_or_of_a_textbook_has_a_warning():
    texts = [path.read_text("utf-8") for path in (ROOT / "cases").rglob("*.case")]
    assert texts
    texts += [m["text"] for m in figures("typed-models", "models") if "refused" not in m]
    assert [text for text in texts if "warning" in run("show", text=text).stderr] == []


@pytest.mark.parametrize("typed, value", [
    ("ROUND(2.567,2)", 2.57), ("round(2.567, 2)", 2.57), ("round(y/7; 3)", 0.429),
    ("round(y*0.55,1)", 1.7), ("round(1250, -2)", 1300), ("round(a,0)", 1), ("round(2.5)", 3)])
def test_round_takes_decimals(typed, value):
    assert reading(typed) == (value, [])


def test_round_with_decimals_in_a_workbook():
    text = "y' = round(t/3, 2); y(0) = 0; step: 1; until: 3"
    assert last(text=text)["y"] == approx(0.33 + 0.67)
    book = values(export("round.xlsx", text=text))
    assert any(0.67 in row for sheet in book for row in sheet.values)


def test_a_text_with_decimal_commas_keeps_its_grouped_number():
    value, (warning,) = reading("round(2.567,2)", "y' = 0,5; y(0) = 0")
    assert value == 2567 and "round(2567.2)" in warning


def test_a_flattened_power_after_an_x_is_refused_with_its_mend():
    assert "write 6.02*10^(23)" in refusal("table", text="y' = 6.02 x 1023; y(0) = 0")


def test_notes_do_not_crowd_out_a_warning():
    unused = "; ".join(f"p{i} = 1" for i in range(60))
    assert len(warnings(f"{unused}\ny' = 10-3; y(0) = 0")) == 1


@pytest.mark.parametrize("name, cause", [
    ("y(5)", "the run starts at t = 2"), ("y(t)", "not a starting value"),
    ("y'(5)", "write y'(2)="), ("k(2)", "k is a parameter"), ("y(2)'", "write a starting value")])
@pytest.mark.parametrize("command", [("table", "--set"), ("sweep", "--vary")])
def test_an_option_does_not_lose_its_bracket(command, name, cause):
    text = "y'' = -k y; k = 1; y(2) = 0; y'(2) = 1"
    assert cause in refusal(*command, f"{name}=3", text=text)


@pytest.mark.parametrize("name", ["y", "y(2)", "y( 2.0 )", "y(0)"])
def test_an_option_sets_the_start(name):
    done = run("table", "--format", "csv", "--set", f"{name}=3", text="y' = 1; y(2) = 0")
    assert {"t": 2, "y": 3}.items() <= parse_csv(done.stdout)[0].items()


def test_warnings_are_whole_on_screen_and_follow_an_edit(start):
    Path("fall.case").write_text(
        "m dv/dt = mg - kv\nm = 68.1 kg\nk = 1.25 × 101\ng = 9.8\nv(0) = 0\nE(t) = v^2\n", "utf-8")
    terminal = start("fall.case")
    whole = ["Warning: line 2: 68.1 kg is read as 68.1*k*g;", "unit.", "1.25*10^(1).", "E = v^2."]
    terminal.sees(*whole)
    terminal.press("e")
    terminal.sees("Read as", *whole)
    terminal.paste("\ndt = 0.2; d = v dt")
    terminal.sees("Warning: line 2: dt is not the step", "Warning: line 3: 68.1 kg", "E = v^2.")
