"""Each method against textbooks' tables, and in the table, on screen and in the workbook."""
import math

import pytest

from program import figures, last, run, table
from spreadsheets import assert_same_table, cells_in, export, libreoffice, table_in, tamper

FORCED = """
x' = v; v' = -k*x + push - c*v
push = cos(w*t) + x/10
k = 2; c = 0.1; w = 1.3
x(1) = 1; v(1) = 0
step: 0.3; until: 9
"""


@pytest.mark.parametrize("book", figures("textbook-tables", "tables"), ids=lambda b: b["source"])
def test_textbook_tables(book):
    starts = [f"{name}({book['start']}) = {value}" for name, value in book["initial"].items()]
    found = table("--method", book["method"], "--step", book["step"],
                  "--until", book["rows"][-1][0], text="\n".join(book["equations"] + starts))
    by_time = {row[book["time"]]: row for row in found}
    for time, *printed in book["rows"]:
        assert [by_time[time][name] for name in book["initial"]] == \
            pytest.approx(printed, rel=0, abs=0.5001 * 10 ** -book["decimals"])


def test_stages_are_the_textbook_slopes():
    first, second = table("--method", "RK4", "--stages", text="y' = y; y(0) = 1; step: 1; until: 1")
    assert [first[f"k{n}_y"] for n in (1, 2, 3, 4)] == [1, 1.5, 1.75, 2.75]
    assert second["y"] == pytest.approx(65 / 24) and second["k2_y"] is None


def test_aliases():
    assert last("--method", "improved-euler") == last("--method", "heun") != last()
    assert last("--method", "ode45") == last("--method", "rk45")


def test_every_methods_workbook_recalculates():
    methods = ["euler", "heun", "midpoint", "rk4"]
    changed = [tamper(export(f"{m}.xlsx", "--method", m, text=FORCED), {"w": 0.7}) for m in methods]
    for method, path in zip(methods, libreoffice(*changed)):
        expected = table("--method", method, "--set", "w=0.7", "--stages", text=FORCED)
        expected = [{k: v for k, v in row.items() if not k.startswith("k1")} for row in expected]
        assert_same_table(table_in(cells_in(path, "Case 1")), expected)


def test_a_forcing_term_survives_libreoffices_threads():
    text = ("x' = -x*y^2 + u; y' = -y*x^2 + cos(t/2)^2; u = cos(t); x(0) = 1; y(0) = 1\n"
            "step: 0.01; until: 10; method: rk4")
    path, = libreoffice(tamper(export("m.xlsx", text=text)))
    assert_same_table(table_in(cells_in(path, "Case 1")), table(text=text))


def test_an_exact_solution_adds_columns():
    done = last(text="y' = y; y(0) = 2; step: 1; until: 2; exact y: y(0)*e^t")
    assert list(done)[-2:] == ["exact_y", "error_y"]
    assert done["error_y"] == pytest.approx(8 - 2 * math.e ** 2)


@pytest.mark.parametrize("text, complaint", [
    ("y' = y; y(0) = 1; exact y: exp(2t)", "does not solve the equation"),
    ("y' = y; y(0) = 1; exact y: 2exp(t)", "it starts at 2"),
    ("y'' = -4y; y(0) = 1; y'(0) = 0; exact y: cos(t)", "does not solve the equation"),
    ("y'' = -4y; y(0) = 1; y'(0) = 0; exact y: cos(2t)", ""),
    ("y' = y(1 - y); y(0) = 0.01; until: 500; exact y: 1/(1 + 99exp(-t))", "")])
def test_a_wrong_exact_solution_is_pointed_out(text, complaint):
    notes = run("table", "--last", text=text).stderr
    assert complaint in notes and bool(notes) == bool(complaint)


def test_keys_change_step_and_method_and_keep_the_time(start):
    terminal = start().press("t").enter("4")
    terminal.press("-").sees("Δt 0.05", "R₈₀ =", "▲ t = 4")
    terminal.press("+", "+").sees("Δt 0.2", "R₂₀ =")
    terminal.press("m").enter("heun").sees("Heun", "R₂₀ = R₁₉ + Δt·(R′₁₉ + k2_R)/2", "k2_F")
    terminal.press("g", "l", "l", "l", "l").sees(
        "k2_R = a_R·R − b_R·R·F = 0.2 × 84 − 0.001 × 84 × 920 = −60.48",
        "at R = R₀ + Δt·R′₀ = 84, F = F₀ + Δt·F′₀ = 920")
    assert terminal.press("q").status() == 0


def test_a_new_step_keeps_a_default_end(start):
    start("-e", "y' = y; y(0) = 1").press("-").sees("Δt 0.05 t 0 to 10")
