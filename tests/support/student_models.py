"""The problems that generated workbooks solve, and their answers in plain Python.

Formulas are written as a spreadsheet's, with [name] where a reference will stand."""
import math
import re
from dataclasses import dataclass, field

REFERENCE = re.compile(r"\[(\w+)(-*)\]")
FUNCTIONS = {"SIN": math.sin, "COS": math.cos, "EXP": math.exp, "SQRT": math.sqrt, "ABS": abs,
             "POWER": math.pow}


@dataclass
class Model:
    name: str
    rates: dict
    start: dict
    parameters: dict
    steps: tuple
    helpers: dict = field(default_factory=dict)
    velocities: dict = field(default_factory=dict)  # of each position, for Euler-Cromer
    exact: str = ""  # of the only variable, from t = 0

    @property
    def has_time(self):
        return any("[t]" in text for text in [*self.rates.values(), *self.helpers.values()])


MODELS = [
    Model("cooling", {"T": "-[k]*([T]-[room])"}, {"T": 88}, {"k": 0.07, "room": 21}, (0.5, 2),
          exact="[room]+(88-[room])*EXP(-[k]*[t])"),
    Model("logistic", {"P": "[r]*[P]*(1-[P]/[cap])"}, {"P": 12}, {"r": 0.35, "cap": 480},
          (0.25, 0.5, 1), exact="[cap]/(1+([cap]/12-1)*EXP(-[r]*[t]))"),
    Model("tank", {"V": "[inflow]-[leak]*SQRT([V])"}, {"V": 40}, {"inflow": 1.3, "leak": 0.6},
          (0.2, 0.5)),
    Model("skydiver", {"v": "[force]/[m]"}, {"v": 3}, {"m": 72, "g": 9.81, "drag": 0.26},
          (0.1, 0.25), helpers={"force": "[m]*[g]-[drag]*[v]^2"}),
    Model("tumour", {"w": "[a]*POWER([w],0.7)-[b]*[w]"}, {"w": 2}, {"a": 1.4, "b": 0.45},
          (0.2, 0.25)),
    Model("textbook", {"y": "[t]^2-3*[y]"}, {"y": 1.5}, {}, (0.05, 0.1),
          exact="[t]^2/3-2*[t]/9+2/27+(1.5-2/27)*EXP(-3*[t])"),
    Model("riccati", {"y": "-([y]^2)+[t]"}, {"y": 0.4}, {}, (0.02, 0.04)),
    Model("bell", {"y": "EXP(-([t]^2))-[k]*[y]"}, {"y": 0.8}, {"k": 0.6}, (0.04, 0.05)),
    Model("circuit", {"q": "([volts]*SIN([freq]*[t])-[q]/[cap])/[ohms]"}, {"q": 0.3},
          {"volts": 9, "freq": 2.5, "cap": 0.4, "ohms": 6}, (0.05, 0.1, 0.2)),
    Model("predators", {"hare": "[a]*[hare]-[b]*[hare]*[lynx]",
                        "lynx": "[c]*[hare]*[lynx]-[d]*[lynx]"}, {"hare": 35, "lynx": 6},
          {"a": 0.55, "b": 0.028, "c": 0.024, "d": 0.8}, (0.1, 0.25)),
    Model("pendulum", {"angle": "[omega]", "omega": "-[g]/[length]*SIN([angle])"},
          {"angle": 0.9, "omega": 0}, {"g": 9.81, "length": 1.7}, (0.02, 0.05),
          velocities={"angle": "omega"}),
    Model("driven spring", {"x": "[v]", "v": "[force]/[m]"}, {"x": 0.6, "v": -0.3},
          {"m": 1.5, "k": 7, "push": 2.2}, (0.05, 0.1),
          helpers={"force": "-[k]*[x]+[push]*COS(3*[t])"}, velocities={"x": "v"}),
    Model("epidemic", {"S": "-[beta]*[S]*[I]", "I": "[beta]*[S]*[I]-[gamma]*[I]",
                       "R": "[gamma]*[I]"}, {"S": 940, "I": 15, "R": 0},
          {"beta": 0.0004, "gamma": 0.12}, (0.25, 0.5, 1)),
    Model("orbit", {"x": "[vx]", "y": "[vy]", "vx": "-[GM]*[x]/[r]^3", "vy": "-[GM]*[y]/[r]^3"},
          {"x": 1.2, "y": 0, "vx": 0, "vy": 1.6}, {"GM": 3.5}, (0.02, 0.05),
          helpers={"r": "SQRT([x]^2+[y]^2)"}, velocities={"x": "vx", "y": "vy"}),
    Model("cannonball", {"x": "[vx]", "y": "[vy]", "vx": "-[drag]*[speed]*[vx]",
                         "vy": "-[g]-[drag]*[speed]*[vy]"}, {"x": 0, "y": 1.8, "vx": 24, "vy": 31},
          {"g": 9.81, "drag": 0.012}, (0.05, 0.1), helpers={"speed": "SQRT([vx]^2+[vy]^2)"},
          velocities={"x": "vx", "y": "vy"}),
]

# Each stage after the first goes this fraction of the step along the slope before it.
FRACTIONS = {"euler": [], "euler-cromer": [], "heun": [1], "midpoint": [1 / 2],
             "ralston": [2 / 3], "rk4": [1 / 2, 1 / 2, 1]}
WEIGHTS = {"euler": [1], "euler-cromer": [1], "heun": [1 / 2, 1 / 2], "midpoint": [0, 1],
           "ralston": [1 / 4, 3 / 4], "rk4": [1 / 6, 1 / 3, 1 / 3, 1 / 6]}


def rates_of(model):
    """The function from a time, a state and the parameters to the slopes."""
    def compiled(formulas):
        return {name: compile(REFERENCE.sub(r"\1", text).replace("^", "**"), name, "eval")
                for name, text in formulas.items()}

    def slopes(t, state, parameters):
        known = {**FUNCTIONS, **parameters, **state, "t": t}
        for name, code in helpers.items():
            known[name] = eval(code, known)
        return {name: eval(code, known) for name, code in rates.items()}

    helpers, rates = compiled(model.helpers), compiled(model.rates)
    return slopes


def solve(model, method, start_time, h, steps, swap=None, move=None):
    """The last values. `swap` is (the first step it holds for, parameter, value), and `move` is
    (the step after which it happens, {variable: amount}). Steps count from 0."""
    f, state, parameters = rates_of(model), dict(model.start), dict(model.parameters)
    for n in range(steps):
        if swap and n == swap[0]:
            parameters[swap[1]] = swap[2]
        t = start_time + n * h
        slopes = [f(t, state, parameters)]
        for part in FRACTIONS[method]:
            point = {name: y + part * h * slopes[-1][name] for name, y in state.items()}
            slopes.append(f(t + part * h, point, parameters))
        after = {name: y + h * sum(w * k[name] for w, k in zip(WEIGHTS[method], slopes))
                 for name, y in state.items()}
        if method == "euler-cromer":
            after.update({x: state[x] + h * after[v] for x, v in model.velocities.items()})
        if move and n == move[0]:
            after.update({name: after[name] + amount for name, amount in move[1].items()})
        state = after
    return state
