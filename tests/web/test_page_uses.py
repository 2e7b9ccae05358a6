"""What the program is for, done in the page by key."""
from math import exp

import pytest

from office import libreoffice
from program import MODELS, ROOT, parse_csv, table
from spreadsheets import cells_in, sheet_names, table_in, tamper

DECAY = "y' = -k*y\nk = 2\ny(0) = 8\nstep: 0.25\nuntil: 1\n"
# These call exp, sin or pow, whose last bit is the C library's own.
ROUNDED = {"cooling", "doses", "pendulum", "plague-exponential", "plague-logistic", "planet",
           "projectile", "rabbit-island", "stiff"}


def built_in(page, name):
    page.press("o").sees("Open a model")
    page.click_on(f" {name}  ").sees("x export", without=["Open a model"])
    return page


def test_a_model_is_typed_and_stepped_through(page):
    page.press("o", "Home", "Enter").sees("y' = t + y")
    page.press("End", "C-u").type("y' = t - 3y").press("Escape").sees("[1.0000]", "x export")
    page.press("Space").sees("[-3.0000]")
    page.press("Space").sees("y₁ = y₀ + Δt·y′₀ = 1 + 0.1 × (−3) = 0.7")
    y = 1
    for n in range(10):
        y += 0.1 * (n / 10 - 3 * y)
    page.press("End").sees(f"{y:.4f}]")


def test_steps_are_compared(visit):
    page = visit(DECAY).press("c")
    page.sees("Euler, step 0.125", "true value is 1.083")
    page.press("i").enter("0.01").sees("Euler, step 0.01")
    page.press("End").sees("0.5000", f"{8 * 0.98 ** 100:.4f}", f"{8 * exp(-2):.4f}")


def test_the_workbook_follows_a_changed_input(visit):
    path = visit(DECAY).export("decay.xlsx")
    sheet = sheet_names(path).index("Case 1")
    assert [row["y"] for row in table_in(cells_in(path, sheet))] == [8, 4, 2, 1, 0.5]
    changed, = libreoffice(tamper(path, {"k": 1}))
    assert [row["y"] for row in table_in(cells_in(changed, sheet))] == \
        pytest.approx([8 * 0.75 ** n for n in range(5)], rel=1e-12)


@pytest.mark.parametrize("name", MODELS)
def test_a_built_in_table_is_the_native_one(page, name):
    built_in(page, name)
    lines = (ROOT / "cases" / f"{name}.case").read_text("utf-8").splitlines()
    for case in range(1, max(1, sum(line.startswith("[") for line in lines)) + 1):
        found = parse_csv(page.press(str(case)).export(f"{case}.csv").read_text("utf-8"))
        native = table(name, "--case", case)
        # The screen's table may have a method's stages as well.
        found = [{column: row[column] for column in native[0]} for row in found]
        if name in ROUNDED:
            native = [pytest.approx(row, rel=1e-9, abs=1e-9) for row in native]
        assert found == native


def test_an_edit_is_undone_and_redone(page):
    page.press("Enter").enter("7").sees("7.0000]", "(edited)")
    page.press("C-z").sees("[100.0000]", without=["(edited)"])
    page.press("C-y").sees(" 7.0000]", "(edited)")


def test_plots(page):
    screen = page.press("p").sees("Rabbits 100", "Foxes 1000", "2500┤", "next plot")
    assert sum("\u2801" <= glyph <= "\u28ff" for glyph in screen) > 100
    page.press("p").sees("↑ Foxes (F) Rabbits (R) →")


def test_the_analysis_finds_an_equilibrium(visit):
    visit("y' = y*(3.75 - y)\ny(0) = 1\nuntil: 1").press("a").sees("y = 3.75", "stable")


def test_a_fit(page):
    built_in(page, "lynx-hare").press("f").sees("[ ] H(1900)", "[x] a")
    page.press("Space", "Down", "Space", "Enter")
    page.sees("The fit converged", "34.9143 1.577", "0.481199 0.03509", "0.926018 0.07311")


def test_practice(visit):
    page = visit(DECAY).press("P")
    page.sees("[?]", without=["-16"])
    page.enter("16").sees("wrong sign")
    page.enter("-16").sees("Right:", "y₁ =")
