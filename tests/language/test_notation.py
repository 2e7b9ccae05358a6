"""Models as people type and save them: the right table, or a refusal that shows the mend."""
import math
import zipfile
from pathlib import Path

import pytest

from program import figures, last, refusal, run, table
from spreadsheets import export, text_in, values


@pytest.mark.parametrize("model", figures("typed-models", "models"), ids=lambda m: m["name"])
def test_typed_models(model):
    if "refused" in model:
        first = refusal("table", text=model["text"]).splitlines()[0]
        assert first.startswith(f"stdin:{model['refused']['line']}:")
        assert model["refused"]["mentions"] in first.split(": ", 1)[1]
        return
    found = table(text=model["text"])
    assert len(found) == model["rows"]
    assert {name: found[-1][name] for name in model["last_row"]} == \
        pytest.approx(model["last_row"], rel=1e-12)


SETTING = "\nx' = 0; x(0.5) = 2; y(0.5) = 3; β = 5; k₁ = 7; until: 0.5"
T, X, Y = 0.5, 2, 3


@pytest.mark.parametrize("typed, value", [
    ("0.2y", 0.6), ("2(x+1)", 6), ("y(1 - y/6)", 1.5), ("3x^2y", 36), ("βxy", 30), ("xy^2", 18),
    ("(x+1)(y-1)", 6), ("x y", 6), ("2πt", math.pi), ("y(1 - t)", 1.5), ("y(t)(1 + x(t))", 9),
    ("y[1 + {x}]", 9), ("k_1x + k1 + k₁", 28), ("te^(-t)", T * math.exp(-T)), ("x^2 y", 12),
    ("xsin(t)", 2 * math.sin(T)), ("e^-t cos t", math.exp(-T) * math.cos(T)), ("(1/2)y", 1.5),
    ("cos^2(t) + sin²t", 1), ("sin 2t", math.sin(1)), ("y**2", 9),
    ("EXP(1) + PI()", math.e + math.pi),
    ("IF(y>2,1,0)", 1), ("x − y ÷ 2 × 4", -4), ("x⋅y", 6), ("√(x+2) + √4", 4),
    ("y⁻¹ + x³", 8 + 1 / 3),
    ("e⁻²ᵗ", math.exp(-1)), ("x\u00a0+\u202fy\u200b", 5), ("𝑥𝑦 + 𝛽", 11), ("2.5×10^-2", 0.025),
    ("2.5 × 10⁻²y", 0.075), ("3x10^2", 300), ("1,5y", 4.5), ("exp(-0,5*x)", math.exp(-1)),
    ("max(0,5*x)", 10), ("max(0,5; 0,25)", 0.5), ("1,000.5", 1000.5), ("1.000,5", 1000.5),
    ("1,000,000", 1e6), ("1\u202f000\u202f000", 1e6), ("1'000", 1000), ("0.000 312", 0.000312),
    ("5%*y", 0.15), ("½y", 1.5), ("|x - y| + ln|-1|", 1), ("y(0.5)", 3), ("x + y.", 5),
    ("1e-3xy", 0.006)])
def test_expressions(typed, value):
    assert last(text=f"y' = {typed}{SETTING}")["y'"] == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize("typed", [
    "y'' = -4y - 0.5y'", "y″ = −4y − 0.5y′", "d²y/dt² = -4y - 0.5 dy/dt",
    "y''(t) = -4y(t) - y'(t)/2",
    "d^2y/dt^2 = -4y - 0.5y'", "d2y/dt2 = -4y - 0.5y'", "ÿ = -4y - 0.5ẏ", "y'' + 0.5y' + 4y = 0",
    "2y'' + y' = -8y", "my'' + y' + 8y = 0; m = 2", "-y'' - y'/2 - 4y = 0",
    "my'' = -8y - y', m = 2"])
def test_second_order_forms(typed):
    row = last(text=typed + "\ny(0) = 1, y'(0) = 0, until: 1")
    assert list(row) == ["n", "t", "y", "y'", "y''"]
    assert row["y"] == pytest.approx(-0.2939051720390626, rel=1e-12)


@pytest.mark.parametrize("text", [
    "y' = y\ny = 1\nSTEP: 1/4\nUntil : 1", "d/dt y = y with y(0) = 1 and Δt = 0.25; until: 1",
    "dy(t)/dt = y,  y(0) = 1,  dt = 0,25,  until: 1.", "y' = k y   y(0)=1 k=1 h=.25 until: 1",
    "% note\ny' := y; y(t0) = 1; t0 = 0; h = 0.25; until: 4h"])
def test_ways_to_lay_a_model_out(text):
    done = run("table", "--last", "--format=csv", text=text)
    assert (done.stdout.splitlines()[1], done.stderr) == ("4,1,2.44140625,2.44140625", "")


def test_third_order():
    assert last(text="y''' = 6; y(0) = 0; y'(0) = 0; y''(0) = 0; until: 1; method: rk4")["y"] == \
        pytest.approx(1)


@pytest.mark.parametrize("typed, parts", [
    ("1/2y", ["1/(2y)", "(1/2)*y"]), ("x/βy", ["x/(βy)", "(x/β)*y"]), ("y/2(1 - y)", ["two ways"]),
    ("e^-2t", ["e^(-2t)", "(e^-2)*t"]), ("e^βt", ["e^(βt)"]), ("2^3t", ["2^(3t)"]),
    ("2e-3t", ["2e^(-3t)", "2e-3*t"]), ("1,000", ["1000 or 1"]), ("2,718", ["2718 or 2.718"]),
    ("0,5 + 1.000", ["1000 or 1.0000"]), ("1,00,0", ["not a number"]), ("y/2×10^3", ["y/(2×10^3)"]),
    ("sin^-1(t)", ["asin(x) or 1/sin(x)"]), ("tan⁻¹(t)", ["atan(x)"]), ("sin x y", ["sin(x ...)"]),
    ("√2y", ["sqrt(2*y)", "sqrt(2)*y"]), ("y(t - 1)", ["delay", "y*(t - 1)"]),
    ("y(t/2)", ["delay"]),
    ("y(2)", ["start"]), ("β(t)", ["β*t"]), ("x2", ["unknown name 'x2'"]), ("y 2", ["y*2 or y^2"]),
    ("2½", ["2+½"]), ("sine(t)", ["did you mean 'sin'"]), ("beta*y", ["did you mean 'β'"]),
    ("LOG(y)", ["log10"]), ("log(100,10)", ["two ways"]), ("max(0,5, y)", ["two ways"]),
    ("0 < t > 1", ["one way"]), ("(y]", ["does not match"]), ("y)", ["no bracket is open"]),
    ("y +", ["missing"]), ("β'", ["β' cannot be used here"]), ("gamma*y", ["gamma = 1"]),
    ("xyz; xy = 1; yz = 2; z = 3", ["two ways", "x*y*z", "xy*z"]), ("1e999", ["too large"]),
    ("uniform(0, 1)", ["parameter"]), ("f(t, y) = t + y", ["one ="])])
def test_refused_expressions(typed, parts):
    first = refusal("table", text=f"y' = {typed}{SETTING}").splitlines()[0]
    assert first.startswith("stdin:1:") and all(part in first for part in parts), first


@pytest.mark.parametrize("line, part", [
    ("stpe: 1", "did you mean 'step'"), ("end: 5", "'until'"), ("z' = 1; z(1) = 0", "same time"),
    ("y' = 2", "twice"), ("step: 1; Step: 2", "twice"), ("t = 0", "is the time"),
    ("z(0) = 1", "no equation"), ("y(t) = e^t", "exact y:"), ("z' = x + t; z = 0", "time here is"),
    ("dz/dx = 1; dw/ds = 1", "use the same"), ("f(u) = g(u); g(u) = f(u)", "f -> g -> f"),
    ("+ 2y", "line above"), ("method: magic", "unknown method"), ("label Y: a", "did you mean 'y'"),
    ("step: y", "constant"), ("k = 1/0", "division by zero"), ("[A", "end with ]")])
def test_refused_statements(line, part):
    first = refusal("table", text=f"y' = y; y(0) = 1\n{line}").splitlines()[0]
    assert first.startswith("stdin:2:") and part in first, first


def test_a_misspelt_override_in_a_case():
    text = "y' = rate; rate = 1; y = 0\n[A]\nRate = 2"
    assert "did you mean 'rate'" in refusal("table", text=text)


@pytest.mark.parametrize("line, note", [
    ("y' = y; k = 2", "k is not used"), ("y' = y; until = 2", "written until:"),
    ("y' = log(2)", "natural logarithm"), ("y' = e*y", "read as 2.718"),
    ("y' = cat; c = 1; a = 2", "cat is read as c*a*t"),
    ("y' = y; h = 1; step: 2", "h is not used")])
def test_notes(line, note):
    assert note in run("table", text=line + "; y(0) = 1").stderr


def test_options_and_the_editor_take_the_same_notation(start):
    assert last("--step", "0,5", "--until", "3·½", "--set", "a_R=2×10⁻¹") == \
        last("--step", 0.5, "--until", 1.5)
    assert "two ways" in refusal("table", "--set", "R=1,000")
    terminal = start().press("Right", "Right", "Enter").enter("0,2R − 0,001RF")
    terminal.sees("R′₀ = 0.2·R₀ − 0.001·R₀·F₀")


def test_the_workbook_shows_how_an_equation_was_read():
    sheet = values(export("m.xlsx", text="y' = 3x^2y(1 - y); y(0) = 0.5; until: 1"))["Model"]
    assert "y′ = 3·x^2·y·(1 − y)" in text_in(sheet)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_however_they_are_saved(encoding, line_end):
    text = "title: Café\ny’ = 2·y – 1\t# ±\ny(0) = 1\nuntil: 0.1".replace("\n", line_end)
    Path("mon modèle.txt").write_bytes(text.encode(encoding))
    assert last("mon modèle.txt")["y"] == 1.1
    assert run("table", "mon modèle.txt").stdout.startswith("Café: ")


@pytest.mark.parametrize("content, cause", [
    ("title: Кролики".encode("cp1251"), "save it as UTF-8"),
    ("title: うさぎ、きつね".encode("cp932"), "save it as UTF-8"),
    ("β = 1\n# é ".encode() + b"\xe9", "stray byte in line 2")])
def test_an_encoding_is_not_guessed_wrongly(content, cause):
    Path("m.case").write_bytes(content + b"\ny' = 1; y(0) = 0")
    assert cause in refusal("table", "m.case")


def test_what_is_not_a_model_is_named():
    Path("binary").write_bytes(bytes(range(256)) * 4)
    Path("empty").write_text("")
    Path("folder").mkdir()
    with zipfile.ZipFile("book.case", "w") as archive:
        archive.writestr("xl/workbook.xml", "")
    for name, what in (("binary", "binary file"), ("folder", "a folder"),
                       ("book.case", "workbook")):
        assert what in refusal("table", name) and what in refusal("table", "--cases", name)
    assert "no differential equation" in refusal("table", "empty")
