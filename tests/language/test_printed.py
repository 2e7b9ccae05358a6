"""Notation as books and pages print it: units, LaTeX, starts, angles and values in pieces."""
import math
from pathlib import Path

import pytest
from pytest import approx

from program import last, refusal, run, table
from spreadsheets import cells_in, export, text_in, values

PAPER = """R' = dR/dt = a_R R - b_R R F
F' = dF/dt = a_F R F - b_F F
a_R = 0.2/year
b_R = 0.001/year
a_F = 0.001/year
b_F = 0.5/year
R(0) = 100, F(0) = 1000
step: 0.1 years
until: 80 years
"""
FALL = "v' = g - c*v/M\ng = 9.8 m/s^2\nc = 12.5 kg/s\nM = 68.1 kg\nv(0) = 0 m/s\nstep: 2\nuntil: 12"
PIECES = "y' = b\ny(0) = 0\nstep: 0.5\nuntil: 5\nb = "


@pytest.mark.parametrize("text, name, value", [
    (PAPER, "R", 42.75444582390198), (FALL, "v", 49.95921508342386),
    (r"$$\frac{dP_r(t)}{dt} = R_r P_r(t) \left(1 - \frac{P_r}{M_{r}}\right)$$" "\nR_r = 0.1\n"
     r"M_{r} = 1.2 \cdot 10^{10}" "\nP_r(0) = 13\nstep: 1\nuntil: 250", "P_r", 11654367556.498674),
    ("dy/dx = (3 - x)y^2\nf(1) = -1\nsteps: 2\nuntil: 1.4", "y", -0.4704),
    ("dy/dx - 2y^2 = e^x\ny = 1 when x = 0\nuntil: 0.4", "y", 3.849289364654905),
    ("y' = ycosθ + sin 2πt\nθ = 60°\ny(0) = 1\nuntil: 1", "y", 1.720492167998432),
    ("Δv = (10 - 0.1v)Δt\nv(0) = 0\nΔt = 1\nuntil: 2", "v", 19)])
def test_assignments(text, name, value):
    assert last(text=text)[name] == approx(value, rel=1e-9)


@pytest.mark.parametrize("text", [
    "dA/dt = A' = -kA; A(0) = 8", "A'(t) = dA/dt = -kA; A = 8", "A' = -kA; A0 = 8",
    "A' = -kA; A_0 = 8", "A' = -kA*A₀/8; A₀ = 8", "A' = -kA; A = 8 at t = 0",
    "A' = -kA, A = 8 mol/L when t = 0 s", "d[A]/dt = -k[A]\n[A](0) = 8", "[A]' = -k[A]\n[A]₀ = 8",
    "d[A]/dt = -k[A][A](0)/8\n[A] = 8", "ΔA/Δt = -kA; A = 8", "ΔA = -kAΔt; A0 = 8",
    "ΔA = Δt*(0 - kA); A = 8", "dA = -k*A dt; A = 8", r"$A' = -kA$, $A(0) = 8$.",
    r"\(\dot{A} = -k\,A\), \(A_{0} = 8\)", r"\[ A^{\prime} = -k \times A \quad A(0) = 8 \]",
    r"\frac{\mathrm{d}[A]}{\mathrm{d}t} = -k[A]; [A]_0 = 8", r"\frac{d}{dt} A = -kA; A = 8",
    r"2\dfrac{dA}{dt} + A = 0 \text{ with } A = 8 \text{ when } t = 0",
    r"\frac{\Delta A}{\Delta t} = -\frac12 A; A = 8\,\text{mg}",
    "\\begin{align*}\nA' &= -kA, \\\\\nA(0) &= 8 \\label{a}\n\\end{align*}",
    r"\begin{cases} A' = -kA \\ A(0) = 8 \end{cases}",
    r"\left\{\begin{array}{l} A' = -kA \\ A(0) = 8 \end{array}\right."])
def test_one_decay_in_many_hands(text):
    row = last(text=text + "\nk = 0.5\nstep: 1\nuntil: 2")
    assert (row["t"], row["A"]) == (2, 2)


@pytest.mark.parametrize("text", [
    "dy/dx = y; x0 = 1; y0 = 2", "y' = y; t₀ = 1, y₀ = 2", "y' = y; y = 2 when t = 1",
    "y'' = 0; y = 2 and y' = 2 when t = 1"])
def test_a_start_keeps_its_time(text):
    assert [row["y"] for row in table(text=text + "; step: 1; until: 2")] == [2, 4]


@pytest.mark.parametrize("typed, value", [
    (r"\frac{x + 1}{y - 1}", 1.5), (r"6/\frac{x}{y}", 9), (r"\frac{x}{y}^2", 4 / 9),
    (r"2\frac{y}{x}", 3), (r"\sqrt{x + 2}y + \sqrt[3]{8}", 8), (r"y\cos\theta", 1.5),
    (r"e^{-2t}\left|x - y\right|", math.exp(-1)), (r"\sin^2\theta + \log_{10} 100", 2.75),
    (r"\sin 30^\circ + 1{,}5", 2), (r"\sin\frac{\pi}{2}", 1), (r"2.5 \times 10^{-2}", 0.025),
    ("sin(30 deg) + cos(60 degrees) + sin 30°", 1.5), ("sinθcosθ", math.sqrt(3) / 4),
    ("sin πt", 1), ("sin 2π t + xsint", 2 * math.sin(0.5)), ("x if y > 2 else 7", 2),
    ("1 if x > 5 else 2 if (y > 5) else 3", 3), ("max(1 if x > 5 else 4, 2)", 4),
    ("x > 1 and y > 5", 0), ("x > 1 or y > 5 and t > 1", 1), ("not x > 5 and y > 1", 1),
    ("1 < x <= 2 < y", 1), ("3 > x > 2", 0), ("2 if(x > 1, 4, 5)", 8), ("3 m/s + 1", 4),
    ("0.5(y - 1 °C)", 1), ("0.2/year * y", 0.6)])
def test_expressions(typed, value):
    text = f"y' = {typed}\nx' = 0; x(0.5) = 2; y(0.5) = 3; θ = pi/3; until: 0.5"
    assert last(text=text)["y'"] == approx(value, rel=1e-14)


@pytest.mark.parametrize("typed", [
    "1 for t < 2, 3 for 2 <= t < 3, 0 otherwise", "1, if t < 2; 3, if t < 3; 0, otherwise.",
    "1 if t < 2, 3 if 2 ≤ t < 3, 0 if t ≥ 3", "1 for t < 2 h, 3 for t < 3 h, else 0",
    "\\begin{cases}\n1, & t < 2, \\\\\n3 & \\text{if } 2 \\le t < 3 \\\\\n"
    "0 & \\text{otherwise}\n\\end{cases}"])
def test_values_in_pieces(typed):
    assert [row["b"] for row in table(text=PIECES + typed)] == [1] * 4 + [3] * 2 + [0] * 5


def test_there_is_no_value_outside_the_pieces():
    done = run("table", text=PIECES + "1 for t < 2, 3 for 2 <= t < 3", status=1)
    assert "none of the pieces applies" in done.stderr


def test_pieces_in_a_workbook():
    text = PIECES + "1 for t < 2, 3 for 2 <= t < 3, 0 for t >= 3"
    book = values(export("m.xlsx", text=text))
    assert "#N/A" not in str([text_in(sheet) for sheet in book])


@pytest.mark.parametrize("line, end, value", [
    ("every 2 hours: y = y + 100 mg", 5, 205), ("at 3 days: y = 0 g", 5, 2),
    ("when y > 2 and not t > 4: y = 0", 5, 2), ("stop: 2 <= y < 3", 2, 2),
    ("stop: y > 2 m or t > 4 s", 3, 3)])
def test_inside_events_and_stops(line, end, value):
    row = last(text=f"y' = 1; y(0) = 0; step: 1; until: 5\n{line}")
    assert (row["t"], row["y"]) == (end, value)


@pytest.mark.parametrize("unit", [
    "m/s^2", "kg", "°C", "degrees Celsius", "per year", "kg·m⁻³", "mg/L", "/day", "1/day", "min",
    "J/(kg K)", "N s/m", "sec^-1", "V", "rabbits per month"])
def test_a_unit_is_a_label_that_outlasts_a_new_value(unit):
    text = f"y' = V; y(0) = 0; step: 1; until: 1\nV = 5 {unit}  # note\n"
    assert last(text=text)["y"] == 5
    assert f"V = 7 {unit}  # note" in run("show", "--set", "V=7", text=text).stdout


def test_an_edit_rewrites_only_the_value_in_latex():
    text = r"$y' = g$, $y(0) = 0$, $$g = 9.8\,\mathrm{m/s^2}$$ $b = \frac{1}{2} \\$"
    shown = run("show", "--set", "g=3", "--set", "b=4", text=text).stdout
    assert r"$$g = 3\,\mathrm{m/s^2}$$ $b = 4 \\$" in shown


def test_the_unit_of_the_step_is_that_of_time():
    assert "t is in years." in str(text_in(cells_in(export("m.xlsx", text=PAPER), "Model")))


@pytest.mark.parametrize("line, part", [
    ("step: 1 min; until: 2 h", "nothing is converted"),
    ("k = 2/day; step: 1 h", "nothing is converted"), ("q = 1 kg + 20 mg", "nothing is converted"),
    ("k = 90°", "for a temperature"), ("a = 45°; k = sin(a*pi/180)", "radians already"),
    ("k = not t < 2", "is read as (not t) < 2")])
def test_warnings(line, part):
    assert part in run("table", text=f"y' = 1; y(0) = 0\n{line}").stderr


@pytest.mark.parametrize("line, place, part", [
    ("k = 2 r", 7, "unknown name 'r'"), ("z' = 2 m", 8, "unknown name 'm'"),
    ("z' = 2 mg; m = 1", 8, "unknown name 'mg'"), ("k = 0.3/N", 9, "unknown name 'N'"),
    ("k = 2 m g; m = 1", 9, "unknown name 'g'"), ("k = 2 yeras", 7, "unknown name"),
    ("k = cost", 5, "unknown name"), ("k = 70 g kg", 8, "two units"),
    (r"$k = \frac{1}{2 + q}$", 19, "unknown name 'q'"), (r"k = \int y", 5, "LaTeX"),
    (r"k = \sqrt[4]{y}", 5, "LaTeX"), (r"k = y_{n+1}", 5, "unknown name"),
    (r"k = 2\frac{1}{2}", 6, "operator is missing"), ("k = y > 0 & t > 0", 11, "a and b"),
    ("k = 1 < y > 0", 11, "one way"), ("k = 1 for t < 2, 0", 18, "expected"),
    ("k = STEP(10, 5)", 5, "heaviside"), ("k = PULSE(10, 5, 2)", 5, "every"),
    ("X = INTEG(a - b, 100)", 5, "X' = inflow - outflow"),
    ("X(t) = X(t - dt) + (a - b) * dt", 1, "X' = inflow - outflow")])
def test_refusals_point_at_their_cause(line, place, part):
    first = refusal("table", text=f"y' = 1; y(0) = 0\n{line}").splitlines()[0]
    assert first.startswith(f"stdin:2:{place}:") and part in first, first


def test_a_reproduction_number_is_not_a_start():
    text = "I' = R0*I - I; R' = I; I(0) = 1; R0 = 2.5"
    assert "R has no starting value" in refusal("table", text=text)


@pytest.mark.parametrize("text, rate", [
    ("y' = 2 for; for = 3", 6), ("y' = 2 else; e = 2; l = 3; s = 5", 120),
    ("y' = 2 and; and = 4", 8), ("y' = 2 day; d = 2; a = 3; y0 = 9", 12),
    ("y' = k_{2}; k_ = 3", 6), ("y' = [k](0); k = 3", 0), ("y' = Δv; Δv = 2Δt; Δt = 3; v = 1", 6),
    ("y' = 2 sec m; m = 0", 2), ("y' = 3 deg; deg = 2", 6)])
def test_no_word_is_reserved(text, rate):
    assert table(text=text + "; y(0) = 1")[0]["y'"] == rate


def test_prose_and_case_names_stay_as_typed():
    text = "title: $5 & \\frac{a}{b}$\ny' = 1; y = 0\n[k] = [2]"
    assert run("table", text=text).stdout.startswith("$5 & \\frac{a}{b}$, k] = [2")


def test_a_unit_is_shown_beside_its_value(start):
    assert "m/s^2" in text_in(cells_in(export("m.xlsx", text=FALL), "Model"))
    Path("fall.case").write_text(FALL, "utf-8")
    terminal = start("fall.case").press("v")
    terminal.sees("9.8 m/s^2", "68.1 kg")


def test_a_case_cannot_double_a_value_by_its_own_name():
    assert "stdin:3:" in refusal("table", text="y' = L; y = 0; L = 3\n[A]\nL = 2 L")


def test_a_listing_with_init_lines_is_not_taken_for_xppaut():
    listing = "X(t) = X(t - dt) + (births) * dt\nINIT X = 100\nbirths = 0.1 * X\n"
    assert "X' = inflow - outflow" in refusal("table", text=listing)


def test_an_option_adds_its_line_after_a_definition_of_several_lines():
    text = ("y(0) = 0\ny' = \\begin{cases} 1 & t < 1 \\\\\n"
            "3 & \\text{otherwise}\n\\end{cases}\n")
    assert last("--step", "0.5", "--until", "2", text=text)["y"] == 4


@pytest.mark.parametrize("text", ["dy/dx = x; when x = 1, y = 2", "y' = x; When x = 1, y = 2",
                                  "y'' = 1; at t = 1, y = 2 and y' = 1"])
def test_the_time_may_come_before_the_starting_values(text):
    assert last("--step", "1", "--until", "3", text=text)["y"] == 2 + 1 + 2


@pytest.mark.parametrize("text, part", [
    ("dy/dx = 1; when t = 1, y = 2", "t is not the time"),
    ("x' = y; y' = 1; x(0) = 1; when x = 0, y = 2", "x is not the time"),
    ("y' = k; k = 1; y(0) = 0; at t = 3, k = 2", "use a colon")])
def test_an_event_without_its_colon_is_not_taken_for_a_start(text, part):
    assert part in refusal("table", text=text)
