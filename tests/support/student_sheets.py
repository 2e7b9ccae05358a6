"""Seeded workbooks as students build them, with no cached values, and what is true of each."""
import re
from dataclasses import dataclass
from random import Random

import openpyxl
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName

from student_models import FUNCTIONS, MODELS
from student_tables import WORDS, random_table

INPUT_SHEET = "Given data"
TOKEN = re.compile(r"(?:'([^']+)'!)?\$?\b([A-Z]{1,2})\$?(\d+)\b|\b[A-Za-z]+_\d+\b")
SIGNED_BASE = re.compile(r"(?<=[=(,*/])-(\$?[A-Z]+\$?\d+)\^")


@dataclass
class Planted:
    kind: str
    table: object
    key: str  # of the column
    n: int  # the row, counted from that of the starting values

    @property
    def cell(self):
        return self.table.cell(self.key, self.n)


class Workbook:
    def __init__(self, random):
        self.random = random
        self.cells = {}  # by (sheet, cell)
        self.names = {}  # of (sheet, cell)
        self.tables = []
        self.planted = None

    def __str__(self):
        planted = [f"{self.planted.kind} in {self.planted.cell}"] if self.planted else []
        return "\n".join([*map(str, self.tables), *planted])

    def put(self, sheet, row, column, content):
        place = sheet, f"{get_column_letter(column)}{row}"
        assert place not in self.cells
        self.cells[place] = content
        return place

    def add_input(self, label, value, way, sheet, row, left):
        """Gives the text that refers to it."""
        if way == "literal":
            return str(value)
        if way == "other sheet":
            sheet, left = INPUT_SHEET, 1
            row = 1 + sum(place[0] == INPUT_SHEET for place in self.cells) // 2
        self.put(sheet, row, left, label)
        place = self.put(sheet, row, left + 1, value)
        if way == "named":
            name = f"{label if label.isascii() else 'dt'}_{len(self.names) + 1}"
            self.names[name] = place
            return name
        cell = f"${get_column_letter(left + 1)}${row}"
        return f"'{sheet}'!{cell}" if way == "other sheet" else cell

    def add_inputs(self, table, sheet, top, left):
        """Gives the row after the last."""
        inputs = [(name, name, value, table.parameters_in)
                  for name, value in table.model.parameters.items()]
        if table.swap:
            inputs.append(("swapped", f"{table.swap[1]}new", table.swap[2], table.parameters_in))
        if "h" not in table.columns and "h" not in table.inputs:
            label = self.random.choice(["h", "dt", WORDS[table.language][1]])
            inputs.insert(self.random.choice([0, len(inputs)]),
                          ("h", label, table.step, table.step_in))
        if self.random.random() < 0.3:
            for name, value in table.model.start.items():
                inputs.append((f"start_{name}", f"{name}(0)", value, "$"))
                table.columns[name].cells[0] = f"[start_{name}]"
        for key, label, value, way in inputs:
            table.inputs[key] = self.add_input(label, value, way, sheet, top, left)
            top += way in ("$", "named")
        return top

    def add_table(self, table, sheet, top, left):
        """Gives the first free row and column after it."""
        inputs_end = self.add_inputs(table, sheet, top, left)
        if self.random.random() < 0.5:
            right = table.place(sheet, inputs_end + 3, left)
        else:
            right = table.place(sheet, top + 2, left + 3)
        self.write(table)
        return max(inputs_end, table.first_row + table.steps + 1), max(right, left + 2)

    def write(self, table):
        units = self.random.random() < 0.3
        for key, column in table.columns.items():
            self.cells.setdefault((table.sheet, table.cell(key, -1 - units)), column.heading)
            if units:
                self.cells.setdefault((table.sheet, table.cell(key, -1)), "(SI)")
        self.tables.append(table)
        self.fill(table)

    def fill(self, table):
        for key, column in table.columns.items():
            for n in range(len(column.cells)):
                self.cells[table.sheet, table.cell(key, n)] = table.content(key, n)

    def add_partner(self, table, left):
        """Adds the same problem by another method, on the table's own time column."""
        same = {name: getattr(table, name) for name in (
            "model", "time", "step_in", "parameters_in", "step", "steps", "start_time", "counter")}
        methods = [name for name in ("euler", "heun", "rk4") if name != table.method]
        partner = random_table(self.random, MODELS, method=self.random.choice(methods), **same)
        partner.inputs = table.inputs
        partner.columns.update({key: table.columns[key] for key in "nth" if key in table.columns})
        right = partner.place(table.sheet, table.first_row, left)
        self.write(partner)
        return right

    def add_other_work(self, sheet, top, left):
        """Adds what is no differential equation, and gives the first free row and column."""
        a, b, c = (get_column_letter(left + i) for i in range(3))
        first, last = top + 1, top + self.random.randint(6, 12)
        headings, formula = self.random.choice([
            (("day", "spent", "so far"), "={c}{above}+{b}{row}"),
            (("quiz", "exam", "grade"), "=0.4*{a}{row}+0.6*{b}{row}"),
            (("count", "price", "cost"), "={a}{row}*{b}{row}")])
        for i, heading in enumerate(headings):
            self.put(sheet, top, left + i, heading)
        for row in range(first, last + 1):
            self.put(sheet, row, left,
                     row - top if headings[0] == "day" else self.random.randint(40, 99))
            self.put(sheet, row, left + 1, self.random.randint(40, 99))
            opening = row == first and "above" in formula
            self.put(sheet, row, left + 2, f"={b}{row}" if opening else
                     formula.format(a=a, b=b, c=c, row=row, above=row - 1))
        self.put(sheet, last + 1, left + 1, f"=SUM({b}{first}:{b}{last})")
        self.put(sheet, last + 1, left + 2, f"=AVERAGE({c}{first}:{c}{last})")
        return last + 2, left + 3

    def calculate(self, table):
        """The cells of the table's own formulas, by (sheet, cell). An error value raises."""
        def value(place):
            if place not in values:
                values[place] = None  # so that a circular reference raises
                held = self.cells.get(place) or 0
                values[place] = evaluate(held, place[0]) if isinstance(held, str) else held
            return float(values[place])

        def evaluate(formula, sheet):
            def number(match):
                place = self.names.get(match[0]) or (match[1] or sheet, match[2] + match[3])
                return f"({value(place)!r})"

            if not formula.startswith("="):
                raise ValueError(f"{formula} is text")
            formula = SIGNED_BASE.sub(r"(-\1)^", formula)[1:]
            return eval(TOKEN.sub(number, formula).replace("^", "**"), dict(FUNCTIONS))

        values = {}
        for n in range(table.steps + 1):
            for key in table.columns:
                value((table.sheet, table.cell(key, n)))
        return values

    def save(self, path):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for (sheet, cell), content in self.cells.items():
            if sheet not in book:
                book.create_sheet(sheet)
            book[sheet][cell] = content
        for name, (sheet, cell) in self.names.items():
            target = f"'{sheet}'!" + re.sub(r"([A-Z]+)", r"$\1$", cell)
            defined = DefinedName(name, attr_text=target)
            if isinstance(book.defined_names, dict):  # from openpyxl 3.1
                book.defined_names[name] = defined
            else:
                book.defined_names.append(defined)
        book.save(path)
        return path


def workbook_of(random, table):
    book = Workbook(random)
    book.add_table(table, random.choice(["Sheet1", "Lab 3", "Übung"]), random.randint(1, 4),
                   random.randint(1, 3))
    return book


def one_table(seed, **fixed):
    random = Random(f"{seed} {fixed}")
    return workbook_of(random, random_table(random, MODELS, **fixed))


def several_tables(seed):
    """Tables beside and below each other, among other work."""
    random = Random(seed)
    book = Workbook(random)
    for sheet in ["Homework", "Part b"][:random.choice([1, 1, 2])]:
        top = 1
        for _ in range(random.randint(1, 2)):
            left, bottom = 1, top
            for piece in random.sample(["table", "pair", "other"], 2):
                if piece == "other":
                    below, left = book.add_other_work(sheet, top, left)
                else:
                    table = random_table(random, MODELS, steps=random.randint(5, 12))
                    below, left = book.add_table(table, sheet, top, left)
                    if piece == "pair":
                        left = book.add_partner(table, left + random.randint(0, 1))
                left, bottom = left + 1, max(bottom, below)
            top = bottom + random.randint(1, 3)
    return book


def no_table(seed):
    book, left = Workbook(Random(seed)), 1
    for _ in range(3):
        left = book.add_other_work("Sheet1", 1, left)[1] + 1
    return book
