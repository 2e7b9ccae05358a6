"""Slips and meant changes, planted in generated workbooks.

A slip's function spoils a table and gives the column and row of the first wrong cell, or None
where the table has no place for that slip, or would hold no evidence of it."""
import re
from functools import partial
from random import Random

from student_models import MODELS, REFERENCE
from student_sheets import Planted, workbook_of
from student_tables import random_table

STEP_FACTOR = re.compile(r"\[h-?\]\*|\*\[h-?\]")


def middle_row(random, table):
    """With right rows on both sides of it."""
    return random.randint(3, table.steps - 2)


def any_variable(random, table):
    return random.choice(list(table.model.rates))


def adding_column(table, name):
    return f"next_{name}" if table.layout == "next" else name


def slope_column(table, name):
    return f"k1_{name}" if f"k1_{name}" in table.columns else name


def first_formula(table, key):
    cells = table.columns[key].cells
    return 1 if key in table.model.rates or cells[0] is None else 0


def rewrite(table, key, edit, only=None, start=None):
    """Edits the formula on one row, or else from `start` down, or else on all."""
    cells = table.columns[key].cells
    first = only or start or first_formula(table, key)
    for n in [only] if only else range(first, len(cells)):
        cells[n] = edit(cells[n])
    return key, first


def typed_over(book, table, slope):
    name = any_variable(book.random, table)
    key, n = f"k1_{name}" if slope else name, middle_row(book.random, table)
    if key not in table.columns:
        return None
    right = book.calculate(table)[table.sheet, table.cell(key, n)]
    return rewrite(table, key, lambda _: float(f"{right * book.random.choice([0.8, 1.1]):.3g}"), n)


def wrong_row(book, table):
    name = any_variable(book.random, table)
    key = book.random.choice([adding_column(table, name), slope_column(table, name)])
    return rewrite(table, key, lambda text: re.sub(rf"\[({name}-?)\]", r"[\1-]", text),
                   middle_row(book.random, table))


def missing_dollar(book, table):
    """Right where it was typed, and drifting from the next row on."""
    uses = [(key, name) for key, column in table.columns.items() if key not in ("exact", "t")
            for name, _ in REFERENCE.findall(str(column.cells[1]))
            if table.inputs.get(name, "").startswith("$")]
    if not uses:
        return None
    key, name = book.random.choice(uses)
    _, letter, row = table.inputs[name].split("$")
    first, cells = first_formula(table, key), table.columns[key].cells
    for n in range(first, len(cells)):
        cells[n] = re.sub(rf"\[{name}-?\]", f"{letter}{int(row) + n - first}", cells[n])
    return key, first + 1


def wrong_step(book, table, times, filled):
    """The step multiplies a slope no times, or twice."""
    name = any_variable(book.random, table)
    key = f"delta_{name}" if table.layout == "delta" else adding_column(table, name)
    if table.scaled or table.layout == "inlined":
        return None
    # On every row it is only a different equation, unless time moves by a step that has a cell.
    if filled and (table.time not in ("added", "n*h") or table.step_in == "literal"):
        return None
    only = None if filled else middle_row(book.random, table)
    if times == 2 and table.layout == "delta":
        return rewrite(table, name, lambda text: text + "*[h-]", only)
    return rewrite(table, key, lambda text: STEP_FACTOR.sub(lambda h: h[0] * times, text, 1), only)


def wrong_sign(book, table):
    key = adding_column(table, any_variable(book.random, table))
    return rewrite(table, key, lambda text: text.replace("+", "-", 1),
                   middle_row(book.random, table))


def stage_column(table, stage, name):
    return f"p{stage}_{name}" if table.point_columns else f"k{stage}_{name}"


def stage_from_wrong_point(book, table):
    """The third stage sets out from the second's point."""
    name = any_variable(book.random, table)
    return rewrite(table, f"p3_{name}", lambda text: REFERENCE.sub(f"[p2_{name}]", text, 1))


def stage_at_old_time(book, table):
    if not table.model.has_time or table.layout == "inlined":
        return None
    stage = book.random.randint(2, 4) if table.method == "rk4" else 2
    return rewrite(table, f"k{stage}_{list(table.model.rates)[-1]}",
                   lambda text: re.sub(r"\((\[t-?\])\+(0\.5\*)?\[h\](/2)?\)", r"\1", text))


def stage_with_wrong_slope(book, table):
    name, stage = any_variable(book.random, table), book.random.randint(3, 4)
    return rewrite(table, stage_column(table, stage, name),
                   lambda text: text.replace(f"[k{stage - 1}_", f"[k{stage - 2}_"))


def stage_with_wrong_fraction(book, table):
    """The last stage goes half the step, as the two before it do."""
    return rewrite(table, stage_column(table, 4, any_variable(book.random, table)),
                   lambda text: re.sub(r"(\[k3_\w+\])", r"\1/2", text))


def first_row_left_over(book, table):
    if len(table.model.rates) > 1 or table.layout == "inlined" or table.time == "none":
        return None
    name = any_variable(book.random, table)
    n = first_formula(table, f"k1_{name}")
    other = book.random.choice(["[t{0}]-0.3*[{1}{0}]", "[{1}{0}]*COS([t{0}])+1"])
    table.columns[f"k1_{name}"].cells[n] = other.format("-" * n, name)
    return f"k1_{name}", n


def minus_before_power(book, table):
    return rewrite(table, slope_column(table, any_variable(book.random, table)),
                   lambda text: re.sub(r"-\((\[\w+-?\]\^2)\)", r"-\1", text))


# Each with the choices that it needs of a table.
SLIPS = {
    "typed-variable": (partial(typed_over, slope=False), {}),
    "typed-slope": (partial(typed_over, slope=True), {}),
    "wrong-row": (wrong_row, {}),
    "missing-dollar": (missing_dollar, {}),
    "step-forgotten-once": (partial(wrong_step, times=0, filled=False), {}),
    "step-forgotten-filled": (partial(wrong_step, times=0, filled=True), {}),
    "step-doubled-once": (partial(wrong_step, times=2, filled=False), {}),
    "step-doubled-filled": (partial(wrong_step, times=2, filled=True), {}),
    "sign": (wrong_sign, {}),
    "stage-point": (stage_from_wrong_point, {"method": "rk4", "point_columns": True}),
    "stage-time": (stage_at_old_time, {"method": "rk4", "point_columns": False}),
    "stage-time-heun": (stage_at_old_time, {"method": "heun", "point_columns": False}),
    "stage-slope": (stage_with_wrong_slope, {"method": "rk4"}),
    "stage-fraction": (stage_with_wrong_fraction, {"method": "rk4"}),
    "first-row": (first_row_left_over, {"method": "euler"}),
    "minus-power": (minus_before_power, {"method": "euler"}),
}


def changes_the_answer(book, table):
    try:
        values = book.calculate(table)
    except (ArithmeticError, NameError, TypeError, ValueError):
        return False
    gap = max(abs(values[table.sheet, table.cell(name, table.steps)] / right - 1)
              for name, right in table.last_values().items())
    return 1e-6 < gap < 1e6


def is_first_wrong(book, table, place, right):
    """A formula can be wrong and still give the right number, as where a slope is zero."""
    return abs(book.calculate(table)[place] - right[place]) > 1e-9 * abs(right[place])


def with_slip(kind, seed):
    random = Random(f"{kind} {seed}")
    plant, needs = SLIPS[kind]
    for _ in range(500):
        table = random_table(random, MODELS, steps=random.randint(8, 16), **needs)
        book = workbook_of(random, table)
        sound = dict(book.cells)
        where = plant(book, table)
        book.fill(table)
        if not where or book.cells == sound or not changes_the_answer(book, table):
            continue
        spoiled, book.cells = book.cells, sound
        right = book.calculate(table)
        book.cells, book.planted = spoiled, Planted(kind, table, *where)
        if is_first_wrong(book, table, (table.sheet, book.planted.cell), right):
            return book
    raise AssertionError(f"no table takes the slip {kind}")


def with_parameter_swapped(seed):
    """From one row on, every formula takes a parameter from a second, labelled cell."""
    random = Random(seed)
    table = random_table(random, [model for model in MODELS if model.parameters], method="euler",
                         parameters_in=random.choice(["$", "named"]), exact=False,
                         steps=random.randint(12, 24))
    name, step = random.choice(list(table.model.parameters)), random.randint(4, table.steps - 5)
    table.swap = step, name, round(table.model.parameters[name] * 0.6, 8)
    book = workbook_of(random, table)
    for key, column in table.columns.items():
        if f"[{name}]" in str(column.cells[1]):
            where = rewrite(table, key, lambda text: text.replace(f"[{name}]", "[swapped]"),
                            start=step + first_formula(table, key))
            book.planted = book.planted or Planted("parameter swapped", table, *where)
    book.fill(table)
    return book


def with_population_moved(seed):
    """A vaccination: on one row, a number leaves one column and joins another."""
    random = Random(seed)
    table = random_table(random, [model for model in MODELS if model.name == "epidemic"],
                         method="euler", steps=random.randint(10, 20))
    n, amount = middle_row(random, table), random.choice([50, 120, 200])
    table.move = n - 1, {"S": -amount, "R": amount}
    book = workbook_of(random, table)
    for name, change in table.move[1].items():
        table.columns[name].cells[n] += f"{change:+}"
    book.planted = Planted("population moved", table, "S", n)
    book.fill(table)
    return book
