"""Switches give what a person gets in decimals. The person here is Python's exact fractions."""
import math
import random
from fractions import Fraction as F

import pytest

from program import last, table
from spreadsheets import (assert_same_table, cells_in, export, gnumeric, libreoffice, table_in,
                          tamper)


def half_away(x):
    return int(math.copysign(math.floor(abs(x) + F(1, 2)), x))


def sign(x):
    return (x > 0) - (x < 0)


# The rate as typed, with c for a row's time and p for a few steps; and what it means.
SWITCHES = {
    "if(t > c, 10, 0)": lambda t, c, p: 10 * (t > c),
    "t >= c": lambda t, c, p: t >= c,
    "c > t": lambda t, c, p: c > t,
    "t <= c/3*3": lambda t, c, p: t <= c,
    "t == c + p - p": lambda t, c, p: t == c,
    "2t != 2c": lambda t, c, p: t != c,
    "heaviside(t - c - p)": lambda t, c, p: t >= c + p,
    "sign(c + p - t)": lambda t, c, p: sign(c + p - t),
    "u(t - c - p)": lambda t, c, p: t > c + p,
    "late > 0": lambda t, c, p: t > c + p,
    "(t - c)*(t - c - p) < 0": lambda t, c, p: (t - c) * (t - c - p) < 0,
    "max(t - c - p, 0) > 0": lambda t, c, p: t > c + p,
    "floor(t/p)": lambda t, c, p: math.floor(t / p),
    "floor((t - c)/p)": lambda t, c, p: math.floor((t - c) / p),
    "ceil((t - c)/p)": lambda t, c, p: math.ceil((t - c) / p),
    "round((t - c)/(2p))": lambda t, c, p: half_away((t - c) / (2 * p)),
    "mod(t - c, p)": lambda t, c, p: (t - c) % p,
    "mod(t - c, -p) == 0": lambda t, c, p: (t - c) % p == 0,
    "mod(t - c, 3p) < p": lambda t, c, p: (t - c) % (3 * p) < p,
    "sin(pi*(t - c)/p) > 0": lambda t, c, p: 0 < (t - c) % (2 * p) < p,
    "clock >= c": lambda t, c, p: t >= c,
    "floor(c/p)": lambda t, c, p: math.floor(c / p),
}
GRIDS = [("0", "0.1"), ("0", "0.3"), ("0.7", "0.07"), ("2020.1", "0.1"), ("-1", "0.05"),
         ("0", "1e-13"), ("0", "1/3"), ("1", "-0.1"), ("0", "1/70")]


def switch_model(start, step, method, draw):
    """The text, and its last row by exact arithmetic. No rate depends on another's result."""
    start, step, steps = F(start), F(step), 30
    c, p = start + draw.randint(1, 9) * step, draw.randint(1, 4) * abs(step)
    text = (f"method: {method}\nstep: {abs(step)}\nuntil: {start + steps * step}\n"
            f"c = {c}\np = {p}\nu(x) = if(x > 0, 1, 0)\nlate = t - c - p\n"
            f"clock' = 1\nclock({start}) = {start}\n")
    weights = {"euler": {0: 1}, "heun": {0: F(1, 2), 1: F(1, 2)},
               "rk4": {0: F(1, 6), F(1, 2): F(2, 3), 1: F(1, 6)}}[method]
    expected = {}
    for i, (typed, meant) in enumerate(SWITCHES.items()):
        text += f"y_{i}' = {typed}\ny_{i}({start}) = 0\n"
        expected[f"y_{i}"] = float(sum(step * weight * meant(start + (n + share) * step, c, p)
                                       for n in range(steps) for share, weight in weights.items()))
    return text, expected


@pytest.mark.parametrize("method", ["euler", "heun", "rk4"])
@pytest.mark.parametrize("origin, step", GRIDS)
def test_switches_on_row_times(origin, step, method):
    draw = random.Random(origin + step + method)
    for _ in range(3):
        text, expected = switch_model(origin, step, method, draw)
        found = last(text=text)
        for (name, value), typed in zip(expected.items(), SWITCHES):
            assert found[name] == pytest.approx(value, rel=1e-9, abs=1e-9 * abs(F(step))), typed


def test_both_spreadsheets_switch_as_the_table_does():
    draw = random.Random(3)
    texts = [switch_model(start, step, draw.choice(["euler", "rk4"]), draw)[0]
             for start, step in GRIDS]
    texts.append("h' = if(h > 0, -1, 0); v' = -sign(v); h(0) = 1; v(0) = -0.7; until: 2")
    paths = [tamper(export(f"m{i}.xlsx", text=text)) for i, text in enumerate(texts)]
    for text, path, recalculated in zip(texts, paths, libreoffice(*paths)):
        expected = [{name: row[name] for name in row if name != "late"} for row in table(text=text)]
        assert_same_table(table_in(gnumeric(path, 1)), expected, 1e-8)
        assert_same_table(table_in(cells_in(recalculated, 1)), expected, 1e-8)


@pytest.mark.parametrize("rate, value", [
    ("1e-20 > 0", 1), ("3e-15 > 2e-15", 1), ("0.3000000001 > 0.3", 1), ("1e12 + 1 > 1e12", 1),
    ("floor(0.9999999999)", 0), ("ceil(1e-20)", 1), ("floor(-1e-20)", -1),
    ("floor(1e15) - 1e15", 0), ("mod(1e-20, 1)*1e20", 1), ("sign(1e-300)", 1),
    ("exp(1000) - 1 > 0", 1), ("3*0.1 == 0.3", 1)])
def test_what_is_small_but_real_still_counts(rate, value):
    assert last(text=f"y' = {rate}; y(0) = 0; step: 1; until: 1")["y"] == value


def test_a_decaying_value_stays_above_zero():
    assert last(text="y' = -9y; n' = y > 0; y(0) = 1; n(0) = 0")["n"] == pytest.approx(10)


@pytest.mark.parametrize("level, step", [(1, 0.1), (0.7, 0.1), (100, 0.1), (2.1, 0.3), (3, 0.001)])
def test_a_tank_that_empties_on_a_row_stops_at_zero(level, step):
    assert last(text=f"h' = if(h > 0, -1, 0); h(0) = {level}; step: {step}; until: 120")["h"] == 0


def test_a_row_is_at_the_time_that_it_shows():
    rows = table(text="y' = 0; y(0) = 0; since = t - 0.3; root = sqrt(0.7 - t); until: 0.7")
    assert (rows[3]["since"], rows[7]["root"]) == (0, 0)
