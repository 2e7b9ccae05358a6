"""One stepping table, laid out in one of the ways that students choose.

In a column's formula [key] is the cell of that column or input on the same row, and [key-] is the
one above."""
from dataclasses import dataclass, field

from openpyxl.utils import get_column_letter

from student_models import FRACTIONS, REFERENCE, Model, solve

LAYOUTS = ["next", "slope", "delta", "inlined", "slope on its row"]
TIMES = ["added", "typed", "n*h", "none"]
STEPS = ["$", "named", "column", "retyped", "literal"]
PARAMETERS = ["$", "named", "other sheet", "literal"]
WORDS = {"en": ("t", "step", "slope", "next", "exact", "error"),
         "es": ("tiempo", "paso", "pendiente", "siguiente", "exacta", "error absoluto"),
         "de": ("Zeit", "Schrittweite", "Steigung", "nächstes", "Lösung", "Fehler"),
         "ru": ("время", "шаг", "наклон", "следующее", "точное", "ошибка")}
MEAN_SLOPES = {"euler": ["{0}"], "euler-cromer": ["{0}"], "midpoint": ["{1}"],
               "heun": ["({0}+{1})/2", "0.5*({0}+{1})"],
               "ralston": ["({0}+3*{1})/4", "(0.25*{0}+0.75*{1})"],
               "rk4": ["({0}+2*{1}+2*{2}+{3})/6", "({0}/6+{1}/3+{2}/3+{3}/6)"]}
PARTS = {1: ["{}"], 1 / 2: ["{}/2", "0.5*{}"], 2 / 3: ["2*{}/3", "(2/3)*{}"]}


def bracketed(formula):
    return formula if REFERENCE.fullmatch(formula) else f"({formula})"


@dataclass
class Column:
    heading: str
    cells: list  # from the row of starting values down: a formula, a number or None
    letter: str = ""


@dataclass
class Table:
    model: Model
    method: str
    layout: str
    time: str
    step_in: str
    parameters_in: str
    step: float
    steps: int
    start_time: float = 0
    counter: bool = False
    scaled: bool = False  # the stages hold h*slope
    point_columns: bool = False
    helper_columns: bool = False
    exact: bool = False
    language: str = "en"
    habit: int = 0  # picks among equal ways to write a formula
    swap: tuple = None
    move: tuple = None
    sheet: str = ""
    first_row: int = 0
    columns: dict = field(default_factory=dict)
    inputs: dict = field(default_factory=dict)  # the text that refers to each

    def __str__(self):
        habits = [name for name in ("counter", "scaled", "point_columns", "helper_columns", "exact")
                  if getattr(self, name)]
        return (f"{self.sheet}!{self.cell(next(iter(self.model.rates)), 0)}: {self.model.name} by "
                f"{self.method}, {self.steps} steps of {self.step}; layout {self.layout}, time "
                f"{self.time}, step {self.step_in}, parameters {self.parameters_in}, {habits}")

    def last_values(self, method=None):
        return solve(self.model, method or self.method, self.start_time, self.step, self.steps,
                     self.swap, self.move)

    def cell(self, key, n):
        return f"{self.columns[key].letter}{self.first_row + n}"

    def content(self, key, n):
        """As it is typed into the sheet."""
        def reference(match):
            if match[1] in self.columns:
                return self.cell(match[1], n - len(match[2]))
            return self.inputs[match[1]]

        held = self.columns[key].cells[n]
        return "=" + REFERENCE.sub(reference, held) if isinstance(held, str) else held

    def place(self, sheet, first_row, left):
        """Gives the column after the table's last."""
        self.sheet, self.first_row = sheet, first_row
        for column in self.columns.values():
            if not column.letter:
                column.letter = get_column_letter(left)
                left += 1
        return left

    def add(self, key, heading, first, rest):
        self.columns[key] = Column(heading, [first] + [rest] * self.steps)

    def add_working(self, key, heading, formula):
        """Adds a column of work towards a step, and gives the reference to it."""
        self.add(key, heading, None if self.layout == "slope on its row" else formula, formula)
        return f"[{key}]"

    def written(self, ways):
        return ways[self.habit % len(ways)]

    def times_step(self, formula):
        return self.written(["[h]*{}", "[h]*{}", "{}*[h]"]).format(formula)

    def lay_out(self):
        self.lay_out_time()
        for name in self.model.rates:
            self.add(name, name, None, None)
        above = "-" if self.layout in ("inlined", "slope on its row") else ""
        slopes = self.lay_out_stages(above)
        # Euler-Cromer's positions need the new velocities.
        for name in sorted(self.model.rates, key=lambda name: name in self.model.velocities):
            self.lay_out_update(name, [stage.get(name) for stage in slopes])
        if self.exact:
            exact, error = WORDS[self.language][4:]
            gap = f"ABS([exact]-[{next(iter(self.model.rates))}])"
            self.add("exact", exact, self.model.exact, self.model.exact)
            self.add("error", error, gap, gap)

    def lay_out_time(self):
        time, step = WORDS[self.language][:2]
        if self.counter:
            self.add("n", "n", 0, "[n-]+1")
        if self.time == "added":
            self.add("t", time, self.start_time, "[t-]+[h-]")
        elif self.time == "n*h":
            formula = f"{self.start_time}+[n]*[h]" if self.start_time else "[n]*[h]"
            self.add("t", time, formula, formula)
        elif self.time == "typed":
            self.columns["t"] = Column(time, [round(self.start_time + n * self.step, 10)
                                              for n in range(self.steps + 1)])
        if self.step_in in ("column", "retyped"):
            self.add("h", step, self.step, "[h-]" if self.step_in == "column" else self.step)

    def lay_out_stages(self, above):
        """Gives, for each stage, what stands for each variable's slope."""
        base = {name: f"[{name}{above}]" for name in ["t", *self.model.rates]}
        slopes = [self.lay_out_slopes(1, base)]
        for stage, fraction in enumerate(FRACTIONS[self.method], 2):
            part = self.written(PARTS[fraction])
            point = {"t": f"{base['t']}+{part.format('[h]')}"} if self.model.has_time else {}
            for name, slope in slopes[-1].items():
                change = part.format(slope) if self.scaled else f"{part.format('[h]')}*{slope}"
                point[name] = f"{base[name]}+{change}"
            if self.point_columns:
                point = {name: self.add_working(f"p{stage}_{name}", f"{name} ({stage})", formula)
                         for name, formula in point.items()}
            slopes.append(self.lay_out_slopes(stage, point))
        return slopes

    def lay_out_slopes(self, stage, point):
        def at_point(formula):
            return REFERENCE.sub(lambda match: bracketed(known.get(match[1], match[0])), formula)

        known, slopes = dict(point), {}
        for name, formula in self.model.helpers.items():
            known[name] = at_point(formula)
            if self.helper_columns:
                known[name] = self.add_working(f"{name}{stage}", name, known[name])
        for name, rate in self.model.rates.items():
            if self.method == "euler-cromer" and name in self.model.velocities:
                continue
            formula = at_point(rate)
            if self.scaled:
                formula = self.times_step(bracketed(formula))
            if self.layout == "inlined":
                slopes[name] = bracketed(formula)
            else:
                word = f"k{stage}" if FRACTIONS[self.method] else WORDS[self.language][2]
                slopes[name] = self.add_working(f"k{stage}_{name}", f"{word} {name}", formula)
        return slopes

    def lay_out_update(self, name, slopes):
        if slopes[0] is None:
            velocity = self.model.velocities[name]
            change = self.times_step({"next": "[next_{0}]", "delta": "([{0}]+[delta_{0}])"}
                                     .get(self.layout, "[{0}]").format(velocity))
        else:
            change = self.written(MEAN_SLOPES[self.method]).format(*slopes)
            change = change if self.scaled else self.times_step(change)
        if self.layout == "next":
            self.add_working(f"next_{name}", f"{WORDS[self.language][3]} {name}",
                             f"[{name}]+{change}")
            update = f"[next_{name}-]"
        elif self.layout == "delta":
            self.add_working(f"delta_{name}", f"Δ{name}", change)
            update = f"[{name}-]+[delta_{name}-]"
        elif self.layout == "slope" and slopes[0] is not None:
            update = f"[{name}-]+" + REFERENCE.sub(r"[\1-]", change)
        else:
            update = f"[{name}-]+{change}"
        self.add(name, name, self.model.start[name], update)


def random_table(random, models, **fixed):
    """`fixed` sets any of the table's choices. The others are drawn to suit them."""
    def choose(name, options):
        return fixed.setdefault(name, random.choice(options))

    if fixed.get("method") == "euler-cromer":
        models = [model for model in models if model.velocities]
    if fixed.get("time") == "none":
        models = [model for model in models if not model.has_time]
    model = choose("model", models)
    method = choose("method", ["euler", "euler", "heun", "midpoint", "ralston", "rk4", "rk4"]
                    + ["euler-cromer"] * 2 * bool(model.velocities))
    stages = len(FRACTIONS[method]) + 1
    too_long = stages > 2 or (stages == 2 and len(model.rates) > 2)
    layout = choose("layout", [way for way in LAYOUTS if way != "inlined" or not too_long])
    time = choose("time", ["added"] + TIMES[:3 if model.has_time else 4])
    # With no time column, nothing would tell a step typed in a formula from a factor of the rate.
    choose("step_in", ["$"] + STEPS[:4 if time == "none" else 5])
    choose("parameters_in", ["$"] + PARAMETERS)
    choose("step", model.steps)
    choose("steps", range(5, 30))
    start_time = choose("start_time", [0] if time == "none" else [0, 0, 0, 1])
    choose("counter", [True] if time == "n*h" else [True, False])
    for name, possible in [("scaled", stages > 1), ("point_columns", stages > 1),
                           ("helper_columns", bool(model.helpers))]:
        choose(name, [False, possible and layout != "inlined"])
    choose("exact", [False, bool(model.exact) and time != "none" and start_time == 0])
    choose("language", ["en", "en", *WORDS])
    choose("habit", range(6))
    table = Table(**fixed)
    table.lay_out()
    return table
