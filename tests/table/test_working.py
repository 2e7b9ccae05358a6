"""table --working: its arithmetic is redone here from the printed text, in decimal."""
import math
import re
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest

from program import METHODS, MODELS, refusal, run, table

FORCED = "x'' = -sin(x) + push(t)/m; push(s) = cos(2s); m = 3/7; E = x'^2/2 - cos(x)\n" \
         "x(0) = 1.3; x'(0) = -0.2; step: 0.3; until: 3"
NUMBER = r"\d+\.?\d*(?:e-?\d+)?"
CALCULATOR = {name: (lambda x, f=f: Decimal(f(x))) for name, f in
              dict(sin=math.sin, cos=math.cos, exp=math.exp, ln=math.log, sqrt=math.sqrt).items()}
CALCULATOR.update(D=Decimal, pi=Decimal(math.pi), abs=abs, max=max, min=min)


def working(steps, *arguments, **options):
    return run("table", "--working", steps, *arguments, **options).stdout


def equations(markdown):
    """The sides of each line of the steps."""
    steps = markdown[markdown.index("###"):].replace("\\", "")
    return [line[2:].split(" = ") for line in steps.splitlines() if line.startswith("- ")]


def calculate(text):
    """None where there is a name in it."""
    text = text.translate(str.maketrans({"−": "-", "×": "*", "^": "**", "π": "pi"}))
    if set(re.findall(r"[^\W\d]\w*", re.sub(NUMBER, " ", text))) - set(CALCULATOR):
        return None
    return eval(re.sub(NUMBER, lambda m: f"D('{m[0]}')", text), dict(CALCULATOR))


def results_that_check(markdown, decimals=4):
    """The last result for each name, once every line has been redone."""
    assert "than a calculator can check" not in markdown
    results, redone = {}, 0
    for sides in equations(markdown):
        if len(sides) < 2 or ",  " in sides[1] or calculate(sides[-1]) is None:
            continue
        printed = Decimal(sides[-1].replace("−", "-"))
        results[sides[0]] = float(printed)
        if len(sides) == 4:
            unit = Decimal(10) ** printed.as_tuple().exponent
            if abs(printed) < 1e8:
                unit = min(unit, Decimal(10) ** -decimals)
            assert abs(calculate(sides[2]) - printed) < unit / 2, sides
            redone += 1
    assert redone
    return results


def lowered(row):
    return str(row).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def test_the_papers_first_step():
    text = working(1, "usf")
    assert "R′₀ = a_R·R₀ − b_R·R₀·F₀ = 0.2 × 100 − 0.001 × 100 × 1000 = −80\n" in text
    assert "F₁ = F₀ + Δt·F′₀ = 1000 + 0.1 × (−400) = 960\n" in text
    assert "Step 2" not in text


def test_the_textbooks_runge_kutta_step():
    found = results_that_check(working(
        1, "--format=md", "--digits=6", text="y' = x + y; y(0) = 1; step: 0.2; method: rk4"), 6)
    assert [found[name] for name in ["k₁", "k₂", "k₃", "k₄", "y₁"]] == [1, 1.2, 1.22, 1.444, 1.2428]


@pytest.mark.parametrize("digits", [0, 4, 8])
@pytest.mark.parametrize("method", METHODS)
def test_every_line_checks_and_arrives_at_the_table(method, digits):
    found = results_that_check(
        working(6, "--method", method, "--digits", digits, "--format=md", text=FORCED), digits)
    for n, row in enumerate(table("--method", method, text=FORCED)[1:7], 1):
        for name in ["x", "x'", "E"]:
            assert found[name.replace("'", "′") + lowered(n)] == pytest.approx(
                row[name], abs=0.5 * 10 ** -digits)


@pytest.mark.parametrize("model", MODELS)
def test_every_built_in_checks(model):
    results_that_check(working(5, model, "--case=all", "--format=md"))


def test_cancellation_gets_the_digits_that_it_needs():
    text = working(3, "--format=md", text="y' = 1e6 (y - 1/3); y(0) = 0.33333334; step: 1e-6")
    assert results_that_check(text)["y′₀"] == 0.0067


def test_numbers_of_every_size_check():
    results_that_check(working(60, "--format=md", text="y' = 6.3y; y(0) = 1e-20/3; step: 1\n"
                                                       "until: 60"))


def test_a_result_that_lies_halfway_keeps_its_five():
    assert "= 0.12345\n" in working(1, text="y' = 0.2345; y(0) = 0.1; step: 0.1")


def test_an_implicit_step_shows_its_equation_and_the_check():
    text = working(1, text="y' = -y^2; y(0) = 1; step: 0.5; method: backward-euler")
    assert "y₁ = y₀ + Δt·(−y₁^2) = 1 + 0.5 × (−y₁^2)\n" in text
    root = f"{math.sqrt(3) - 1:.4f}"
    assert f"finds:\n  y₁ = {root}\nCheck" in text and text.endswith(f" = {root}\n")


def test_the_methods_say_what_is_unusual():
    assert "any step it rejected, are not" in " ".join(working(1, "orbit").split())
    text = working(2, text="y' = y; y(0) = 1; step: 0.5; method: two-step-midpoint")
    assert text.count("this step is Euler's") == 1
    assert "y₂ = y₀ + 2·Δt·y′₁ = 1 + 2 × 0.5 × 1.5 = 2.5\n" in text
    assert "K₁ = −k1·y₀" in working(1, text="y' = -k1 y; k1 = 2; y(0) = 1; method: heun")


def test_events_and_the_stop():
    text = working(9, text="Q' = -k Q; k = 0.5; Q(0) = 8; step: 1\n"
                           "at 2: Q = Q + 10, k = 0.75\nstop: Q < 1")
    for line in ["Q₂⁻ = Q₁ + Δt·Q′₁ = 4 + 1 × (−2) = 2", "Q₂ = Q₂⁻ + 10 = 2 + 10 = 12",
                 "k₂ = 0.75", "Q′₂ = −k₂·Q₂ = −0.75 × 12 = −9", "Q₄ < 1, that is, 0.75 < 1",
                 "The run ends after 4 steps"]:
        assert line + "\n" in text


@pytest.mark.parametrize("method", METHODS)
def test_every_method_with_events_and_a_rate_in_a_formula(method):
    model = ("x' = v; v' = -k x - z; z = x^2/5; P = v v'/9; k = 2; x(0) = 1; v(0) = 0\n"
             "step: 0.125; until: 2\nevery 0.5: v = z + v'/4, k = k + 1\nwhen x < 0.9: x = x - P")
    found = results_that_check(working(40, "--method", method, "--format=md", text=model))
    for n, row in enumerate(table("--method", method, text=model)[1:41], 1):
        for name in "xvzP":
            assert found[name + lowered(n)] == pytest.approx(row[name], abs=5e-5)


def test_switches_are_worked_in_decimal():
    text = working(2, text="y' = mod(t, 0.1) + (t >= 0.3); y(0.2) = 0; step: 0.1")
    assert "= mod(0.3, 0.1) + (0.3 ≥ 0.3) = 1\n" in text


def test_a_short_run_and_a_failed_one_say_so():
    text = working(5, text="y' = 1; y(0) = 0; step: 0.4; until: 1")
    assert "y₃ = y₂ + Δt·y′₂ = 0.8 + 0.2 × 1 = 1\n" in text and "ends after 3 steps" in text
    failing = "y' = 1/(t - 2); y(0) = 0; step: 1"
    assert "division by zero" in " ".join(working(3, text=failing, status=1).split())
    assert "Step 2" in working(2, text=failing)


def test_ascii():
    text = working(2, "--ascii", "--method=rk4", text=FORCED)
    assert text.isascii() and "x[1] = x[0] + dt * (k1_x + 2 * k2_x" in text


@pytest.mark.parametrize("option, reason", [
    ("--format=csv", "text, markdown or latex"), ("--format=json", "--stages"),
    ("-oa.xlsx", "text, markdown or latex"), ("--every=2", "--every"), ("--working=0", "from 1")])
def test_refusals(option, reason):
    assert reason in refusal("table", "--working=1", option)


def typeset(fragment):
    Path("w.tex").write_text("\\documentclass{article}\\begin{document}\n" + fragment
                             + "\\end{document}", "utf-8")
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "w.tex"], capture_output=True,
                          encoding="latin-1")
    assert done.returncode == 0, [line for line in done.stdout.splitlines() if line[:1] == "!"]
    assert not re.search(r"Overfull \\hbox|Missing character", Path("w.log").read_text("latin-1"))
    return "".join(subprocess.check_output(["pdftotext", "w.pdf", "-"], encoding="utf-8").split())


def test_latex_is_mathematics():
    text = working(1, "--format=latex", "--method=heun",
                   text="theta' = sqrt(theta)/(1 + a_R^2) - 1e-9; a_R = 2; theta(0) = 4")
    assert r"\frac{\sqrt{{\theta}_{0}}}{1 + a_{R}^{2}} - 1{\times}10^{-9}" in text
    assert "θ" in typeset(text)


def test_latex_of_every_method_and_built_in_fits_the_page():
    typeset("".join([working(1, "--format=latex", "--method", m, text=FORCED) for m in METHODS]
                    + [working(2, "--format=latex", model) for model in MODELS]))


def test_long_latex_lines_break():
    terms = " + ".join(f"y^{n}/{n}.123456" for n in range(1, 30))
    name = "a_" + "Wide" * 15
    typeset(working(1, "--format=latex", "--digits=12", "--method=rk45", text=(
        f"y' = sqrt({terms})/({terms}) + 2^({terms}) + {name} + {' * '.join(['y'] * 90)}\n"
        f"{name} = 1; y(0) = 0.3; until: 0.01\ntitle: {'W' * 200}")))


def test_users_text_stays_text():
    words = r"<b>*x*</b> \input{x} 50% $ & [a](b)"
    model = f"title: {words}\nlabel y: {words}\né_2' = y; y' = 1; y(0) = 0; é_2(0) = 1"
    assert typeset(working(1, "--format=latex", text=model)).count("input{x}50%$&[a](b)") == 2
    assert working(1, "--format=md", text=model).count(r"\<b\>\*x\*\</b\> \\input") == 2
    assert "\x1b" not in working(1, text=model.replace("<b>", "\x1b[2J"))
    assert "xelatex" in run("table", "--working=1", "--format=tex", text="я' = 1; я(0) = 0").stderr
