"""A recalculated workbook equals the table, or the export says from where it may not."""
import math
import os
import random
import re
from pathlib import Path

import pytest

from program import run, table
from spreadsheets import (cells_in, export, formulas, gnumeric, libreoffice, table_in, tamper,
                          text_in)

# To try more: EULERTAB_SEEDS=200 pytest tests/xlsx/test_workbook_equality.py
SEEDS = int(os.environ.get("EULERTAB_SEEDS", 10))
METHODS = ["euler", "heun", "midpoint", "rk4", "rk45"]
LORENZ = """x' = 10(y - x); y' = x*(28 - z) - y; z' = x*y - b*z; b = 8/3
x(0) = 1, y(0) = 1, z(0) = 1; until: 50
"""


class Exported:
    """A model's table, its workbook with wrong cached values, and the notes of the export."""

    def __init__(self, name, text):
        self.text, self.expected = text, table(text=text)
        self.notes = run("export", "-o", f"{name}.xlsx", text=text).stderr
        self.path = tamper(Path(f"{name}.xlsx"))
        warned = re.findall(r"spreadsheet .* from (?:about )?row (\d+)", self.notes)
        self.doubtful_from = min(map(int, warned), default=None)

    def rows_alike(self, found, tolerance):
        """How many come before the first that differs by more than a fraction of its column."""
        assert len(found) == len(self.expected), self.text
        margins = {name: tolerance * max(abs(row[name] or 0) for row in self.expected) + 1e-300
                   for name in self.expected[0]}
        return next((n for n, (row, wanted) in enumerate(zip(found, self.expected))
                     if any(row[name] != wanted[name] and
                            row[name] != pytest.approx(wanted[name], rel=0, abs=margin)
                            for name, margin in margins.items())), len(found))

    def check(self, found, tolerance):
        n = self.rows_alike(found, tolerance)
        assert n == len(found), f"{found[n]} is not {self.expected[n]} in\n{self.text}"


def recalculated(texts):
    """Each model with its tables from LibreOffice and from Gnumeric."""
    models = [Exported(f"m{i}", text) for i, text in enumerate(texts)]
    for model, path in zip(models, libreoffice(*(model.path for model in models))):
        yield model, table_in(cells_in(path, 1)), table_in(gnumeric(model.path, 1))


def test_a_chaotic_run_keeps_every_bit_and_says_that_it_is_sensitive():
    texts = [LORENZ + "step: 1/70",
             LORENZ.replace("8/3", "uniform(2.6, 2.7)").replace("28", "28.123456789012344")
             .replace("x(0) = 1", "x(0) = 1.2345678901234567") + "step: pi/230",
             LORENZ + "method: rk45; rtol: 1e-3"]
    for model, doubles, long_doubles in recalculated(texts):
        model.check(doubles, 1e-13)
        assert "sensitive to rounding" in model.notes
        assert "sensitive to rounding" in text_in(cells_in(model.path, 1))
        # Gnumeric rounds otherwise. It must keep up until t = 10, and part only after the warning.
        alike = model.rows_alike(long_doubles, 1e-7)
        assert model.expected[alike - 1]["t"] > 10 and model.doubtful_from <= alike
        assert 10 < model.expected[model.doubtful_from]["t"] < 45


def test_long_inputs_read_as_they_were_typed_and_stay_inputs():
    text = "y' = -k*y; k = 0.5; y(0) = 1; step: 2pi/7; until: 10/3"
    book = formulas(export("m.xlsx", "--steps", "1/70", text=text))
    k, dt = (row[1] for row in book["Model"].iter_rows() if row[0].value in ("k", "dt"))
    assert (k.value, dt.value) == (0.5, "=2*PI()/7") and dt.style_id == k.style_id
    assert {"=1/70", "=10/3"} < {cell.value for row in book.worksheets[2]["A3:G6"] for cell in row}
    changed = tamper(Path("m.xlsx"))
    assert "match the present inputs" in text_in(cells_in(libreoffice(changed)[0], "Compare"))


# For t from -2 to 2, and y = t. Each is finite on every row.
SURVIVORS = [
    "1/(1 + exp(-1000y))", "1/(1 + e^(1000t))", "sin(t)/(1 + exp(900y))/(1 + exp(-900t - 900))",
    "sech(1000y)", "1/cosh(800y)^2", "tanh(sinh(1000y))", "tanh(1e300y)", "1/(1 + (y + 2)^900)",
    "1/(1 + 10^(400y))", "1/(1/y)", "atan(1/y)", "atan(-1/y)", "atan(t/(y^2 - 1))", "exp(-1/y^2)",
    "min(1/y, 5)", "max(-1/y^2, -exp(999t), -7)", "1/y > 3", "exp(1000y) < 5", "sign(sinh(999y))",
    "heaviside(1/y - 1)", "if(1/y, 2, 3)", "and(1/y, t)", "or(t > 0, 1/y)", "not(1/y)",
    "0.5^(1000t^2)", "(y/10)^400", "(1 + exp(999y))^-2", "2^(-1/y^2)", "exp(ln(abs(y)))",
    "erf(y) + erfc(y)", "erf(1/y)", "erfc(999y)", "y^3", "(-2)^floor(t)", "y^(t + 2)^0", "0^abs(y)",
    "abs(y)^t", "atan2(y, t)", "atan2(0, y)", "atan2(-y, -1)", "atan2(y, -t)", "atan2(-y, -t)",
    "atan2(1/y, 1)", "mod(1e12 + y, 8)", "mod(2^41 + 2y, 4)", "1/gamma(200 + t)",
    "1 + gamma(-200.25 + t)", "1/gamma(abs(y))", "cbrt(y)", "if(y == 0, 1, sin(y)/y)",
    "1e-310*1e300*y", "1/(1 + 1e200*y*1e200*y)", "steep + y", "f(1000y) + f(-y)",
    "max(" + ", ".join(f"{n}y" for n in range(-140, 140)) + ")",
]


def test_formulas_survive_where_the_table_does():
    head = ("y' = 1; y(-2) = -2; step: 0.5; until: 2\n"
            "steep = 1/(1 + exp(k)); k = 1000; f(x) = 1/(1 + exp(x))\n")
    columns = "".join(f"u_{i} = 0*y + ({typed})\n" for i, typed in enumerate(SURVIVORS))
    texts = [head + columns, head + "method: heun\n" + columns,
             "y' = 1/(1 + exp(-100*(t - 10))) - y; y(0) = 0; step: 0.5; until: 12",
             "y' = -9y - y^2; y(0) = 1; until: 40"]
    for model, *tables in recalculated(texts):
        assert "spreadsheet" not in model.notes
        for found in tables:
            model.check(found, 1e-12)
    for row in formulas("m0.xlsx").worksheets[1].iter_rows(values_only=True):
        for inside in re.findall(r"\(([^()]*)\)", " ".join(map(str, row))):
            assert inside.count(",") < 255


def test_a_guard_is_plain_and_hides_no_other_overflow():
    text = "y' = 1/(1 + exp(k*t)); u = exp(k*t)/(1 + exp(k*t)); k = 300; y(0) = 0; until: 1"
    path = export("m.xlsx", text=text)
    assert re.fullmatch(r"=IFERROR\(1/\(1\+EXP\(k\*B\d+\)\),0\)",
                        table_in(formulas(path).worksheets[1])[0]["y'"])
    steeper = table_in(cells_in(libreoffice(tamper(path, {"k": 3000}))[0], 1))[-1]
    assert (steeper["y'"], steeper["u"]) == (0, "#NUM!")


@pytest.mark.parametrize("text, where", [
    ("y' = 1; u = sin(1e20*floor(y)); y(0) = 0; step: 0.5; until: 2", "u from row 2 (t = 1)"),
    ("y' = 1; u = 1/(1.5 - y); z' = atan(u); y(0) = 0; z(0) = 0; step: 1; until: 2\n"
     "method: midpoint", "z from row 2 (t = 2)")])
def test_what_cannot_survive_is_said(text, where):
    assert where in run("export", "-o", "m.xlsx", text=text).stderr
    assert where in text_in(cells_in("m.xlsx", 1))


def test_a_formula_too_long_for_its_margins_is_written_without_them():
    text = "y(0) = 0; until: 1; y' = " + " + ".join(f"floor(t*{n}.37 - y/9000)" for n in range(200))
    (model, *tables), = recalculated([text])
    assert "too long to allow for rounding" in model.notes
    for found in tables:
        model.check(found, 1e-12)


def test_margins_and_rounded_times_are_explained_only_where_they_are():
    plain = text_in(cells_in(export("a.xlsx"), "Model"))
    switched = text_in(cells_in(export("b.xlsx", text="y' = t > 0.3; y(0) = 0"), "Model"))
    for word in ("ROUND", "margins"):
        assert word in switched and word not in plain


def test_switches_on_row_times_recalculate_to_the_values_by_hand():
    by_hand = {"if(t > 0.3, 10, 0); until: 1": 6, "if(t == 0.3, 10, 0); until: 1": 1,
               "10heaviside(t - 0.9); step: 0.3; until: 1.8": 9, "floor(t/0.1); until: 10": 495,
               "if(mod(t, 1) < 0.2, 10, 0); until: 10": 20}
    texts = [f"y(0) = 0; y' = {rate}" for rate in by_hand]
    for value, (_, *tables) in zip(by_hand.values(), recalculated(texts)):
        assert [found[-1]["y"] for found in tables] == pytest.approx([value] * 2, rel=1e-12)


def awkward_number(draw):
    """Between 0.1 and 2."""
    return draw.choice([repr(draw.uniform(0.1, 2)),
                        f"({draw.randint(3, 13)}/{draw.randint(7, 29)})",
                        f"{draw.uniform(0.1, 2):.2f}", "(pi/7)", "sqrt(2)"])


def awkward_model(seed):
    """Two variables of any scale, forced by switches that fall on rows."""
    draw = random.Random(seed)
    step = draw.choice(["0.1", "0.3", "0.07", "(1/70)", "(1/3)", repr(draw.uniform(0.01, 0.3))])
    start = draw.choice(["0", "0", "0.7", "-1", "2020.1", repr(draw.uniform(-1, 1))])
    way, steps = draw.choice("++-"), draw.choice([12, 20, 12.5, 10 + math.pi])
    scale = draw.choice(["1", "1", "1e-9", "1e12", "1.2345678901234567e-120", "3e140"])
    terms = ["if(t > c, 1, 0)", "(t <= c)", "heaviside(t - c)", "sign(c - t)", "floor((t - c)/p)/9",
             "ceil((t - c)/p)/9", "(mod(t - c, 2p) < p)", "1/(1 + exp(-9000(t - c)/p))",
             "sech(2000(t - c)/p)", "exp(-1/(t - c)^2)", "min(1/abs(t - c), 2)", "sin(t)",
             "0.5^(900((t - c)/p)^2)", "tanh(y/s)", "log2(2 + (x/s)^2)", "cbrt(2 + sin(y/s))",
             "gamma(2 + cos(x/s))", "atan2(x, y)", "1/(1 + (x/s)^800)", "erf(-y/s)"]
    f, g = (" + ".join(f"{awkward_number(draw)}*{term}" for term in draw.sample(terms, 2))
            for _ in range(2))
    return (f"method: {METHODS[seed % len(METHODS)]}\nstep: {step}\nrtol: 1e-4\n"
            f"until: {start} {way} {steps}*{step}\nc = {start} {way} {draw.randint(1, 9)}*{step}\n"
            f"p = {draw.randint(1, 3)}*{step}\ns = {scale}\na = {awkward_number(draw)}\n"
            f"b = uniform(0.1, 1)\nx' = a*y + s*({f})\ny' = -b*x + s*u\nu = {g}\n"
            f"x({start}) = s*{awkward_number(draw)}\ny({start}) = {draw.choice(['0', 's/3'])}\n")


def test_random_awkward_models_recalculate():
    """In every row. Of many seeds, one in twenty may be truly sensitive, and must then say so."""
    doubtful, parted = 0, []
    for model, *tables in recalculated(awkward_model(seed) for seed in range(SEEDS)):
        doubtful += model.doubtful_from is not None
        alike = min(model.rows_alike(found, 1e-7) for found in tables)
        if alike < len(model.expected):
            assert model.doubtful_from is not None and model.doubtful_from <= alike, model.text
            parted.append(model.text)
    assert len(parted) <= SEEDS // 20 and doubtful <= SEEDS // 10, parted
