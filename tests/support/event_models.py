"""Seeded models for event_oracle, and their text. Their numbers are round, as in homework, so that
events often fall on a row, on each other, and on the start or the end."""
import random
from decimal import Decimal

from event_oracle import (Assignment, Clock, Event, IllPosed, Model, Piece, Solution, Table,
                          Threshold)

COUNT = Assignment("z", 1, 1)


def pick(rng, numbers):
    return Decimal(rng.choice(numbers.split()))


def any_piece(rng):
    decay, rate = pick(rng, "0.1 0.2 0.25 0.5"), pick(rng, "-5 -2 -1 -0.5 0.5 1 2 3")
    return rng.choice([Piece(rate), Piece(rate), Piece(decay=decay),
                       Piece(decay * pick(rng, "5 20 30"), decay=decay),
                       Piece(rate, gain=pick(rng, "-2 -1 1 3")),
                       Piece(gain=pick(rng, "2 4 6"), decay=decay)])


def any_time(rng, model):
    row = model.step * rng.randint(1, int(model.until / model.step))
    return rng.choice([row, row, row - model.step * pick(rng, "0.3 0.5 0.9"), model.until,
                       Decimal(0)])


def multiples(model, period):
    return Clock("when mod(t, {period}) == 0", period - model.origin % period, period)


def any_clock(rng, model):
    time = any_time(rng, model)
    period = model.step * pick(rng, "2 3 4 5 6 7 10 2.5 3.3")
    clocks = [Clock("at {first}", time), Clock("every {period}", period, period),
              Clock("every {period} from {first}", time, period), multiples(model, period)]
    if time:
        clocks.append(Clock(rng.choice(["when t == {first}", "when t >= {first}"]), time))
    return rng.choice(clocks)


def any_change(rng, model):
    name = rng.choice(["x", *model.start])
    if name == "z":
        return COUNT
    if name == "p":
        return Assignment("p", *rng.choice([(0, pick(rng, "0 2 3")), (-1, 1), (1, 1)]))
    return Assignment(name, *rng.choice([(1, pick(rng, "-4 2 5 10")), (1, pick(rng, "1.5 8")),
                                         (pick(rng, "0.5 0.8"), 0), (0, pick(rng, "0 10 25"))]))


def any_threshold(rng, model, names):
    """At a level that the solution so far passes, or jumps over."""
    name, solution = rng.choice(names), Solution(model)
    level = round(solution.at(any_time(rng, model))[name], rng.choice([0, 1, 1]))
    relations = ["<", "<=", "<="] if level < model.start[name] else [">", ">=", ">="]
    return Threshold(name, rng.choice(relations + ["==", rng.choice(["<", ">="])]), level + 0,
                     rng.choice([0, 0, 1, 2, 3]))


def dose(rng, model):
    return [Event(any_clock(rng, model), (any_change(rng, model),))]


def reset(rng, model):
    threshold = any_threshold(rng, model, ["x"])
    return [Event(threshold, (Assignment("x", 0, model.start["x"]), COUNT)[:rng.randint(1, 2)])]


def cap(rng, model):
    threshold = any_threshold(rng, model, ["x"])
    return [Event(threshold, (Assignment("x", 0, threshold.level),))]


def trigger(rng, model):
    return [Event(any_threshold(rng, model, list(model.start)),
                  (rng.choice([COUNT, any_change(rng, model)]),))]


def thermostat(rng, model):
    model.pieces["x"] = rng.choice([Piece(Decimal(-2), gain=pick(rng, "3 4 6")),
                                    Piece(gain=pick(rng, "8 10"), decay=Decimal("0.25"))])
    low = model.start["x"] + pick(rng, "-1 0.5 2")
    return [Event(Threshold("x", rng.choice([">", ">=", "=="]), low + pick(rng, "2 3 4")),
                  (Assignment("p", 0, 0),)),
            Event(Threshold("x", rng.choice(["<", "<=", "=="]), low), (Assignment("p", 0, 1),))]


def plain_model(rng, rows):
    step = pick(rng, "0.1 0.2 0.25 0.3 0.5 1 1")
    pieces = {"x": any_piece(rng), "y": any_piece(rng), "z": Piece()}
    start = {"x": pick(rng, "4 10 12 20"), "y": pick(rng, "0 1 15"), "z": Decimal(0),
             "p": Decimal(1)}
    return Model(pieces, start, step, step * rows, rng.choice(["euler", *Table.ORDERS]),
                 pick(rng, "0 0 0 1 2000"))


def mixed(rng):
    model = plain_model(rng, rng.choice([10, 12, 20, 24, 30]))
    for _ in range(rng.randint(1, 4)):
        model.events += rng.choice([dose, dose, dose, reset, cap, trigger, trigger,
                                    thermostat])(rng, model)
    rng.shuffle(model.events)
    if rng.random() < 0.5:
        model.stop = any_threshold(rng, model, ["x", "x", "y", "z"])
    return model


def approaching(rng):
    """The stop is at the level that x tends to, or a little to either side of it. The run is long
    enough for x to get there by rounding."""
    model = plain_model(rng, rng.choice([60, 200, 400]))
    decay, level = pick(rng, "0.5 0.8 1.5"), pick(rng, "0 0.3 5 30 -7")
    model.pieces["x"] = Piece(decay * level, decay=decay)
    relation = rng.choice(["<", "<=", "=="] if level < model.start["x"] else [">", ">=", "=="])
    model.stop = Threshold("x", relation, level + pick(rng, "0 0 0 0.001 -0.001"))
    if rng.random() < 0.6:
        time = any_time(rng, model)
        model.events = [Event(Clock("at {first}", time), (any_change(rng, model),))]
    return model


def periodic(rng):
    """One mechanism moves x round a cycle many times."""
    model = plain_model(rng, rng.choice([120, 160, 200]))
    kind = rng.choice(["doses", "doses", "reset", "thermostat"])
    if kind == "doses":
        period = model.step * pick(rng, "4 5 6 8 10 12 7.5")
        decay = pick(rng, "0.5 1 2") * round(1 / period, 2)
        change = rng.choice([(1, 10), (1, -2), (Decimal("0.5"), 0)])
        model.pieces["x"] = Piece(0 if change == (1, 10) else 30 * decay, decay=decay)
        clock = rng.choice([Clock("every {period}", period, period), multiples(model, period),
                            Clock("every {period} from {first}", Decimal(0), period)])
        model.events = [Event(clock, (Assignment("x", *change),))]
    elif kind == "reset":
        level = round(Solution(model).at(model.step * pick(rng, "5 8 8.4"))["x"], 2)
        relation = rng.choice(["<", "<="] if level < model.start["x"] else [">", ">="])
        model.events = [Event(Threshold("x", relation, level),
                              (Assignment("x", 0, model.start["x"]),))]
    else:
        model.events = thermostat(rng, model)
    if sum(0 in moment.acted for moment in Solution(model).moments) < 8:
        raise IllPosed("too few cycles")
    return model


def build(family, seed):
    """The seed's first model that is well posed, and its solution."""
    rng = random.Random(f"{family.__name__} {seed}")
    while True:
        try:
            model = family(rng)
            return model, Solution(model)
        except IllPosed:
            continue


def sum_text(*terms):
    text = " + ".join(name if name and factor == 1 else f"{factor}*{name}".rstrip("*")
                      for factor, name in terms if factor)
    return text.replace("+ -", "- ") or "0"


def threshold_text(threshold):
    name, relation, level, spelling = threshold
    mirrored = relation.translate(str.maketrans("<>", "><"))
    return [f"{name} {relation} {level}", f"{level} {mirrored} {name}",
            f"{sum_text((1, name), (-level, ''))} {relation} 0",
            f"twice_{name} {relation} {2 * level}"][spelling]


def event_text(event, origin):
    if isinstance(event.trigger, Clock):
        words, first, period = event.trigger
        when = words.format(first=origin + first, period=period)
    else:
        when = "when " + threshold_text(event.trigger)
    return when + ": " + ", ".join(f"{name} = {sum_text((factor, name), (offset, ''))}"
                                   for name, factor, offset in event.assignments)


def text_of(model):
    lines = [f"{name}' = {sum_text((constant, ''), (gain, 'p'), (-decay, name))}"
             for name, (constant, gain, decay) in model.pieces.items()]
    lines += [f"{name}({model.origin}) = {model.start[name]}" for name in model.pieces]
    lines += [f"p = {model.start['p']}"] + [event_text(e, model.origin) for e in model.events]
    if model.stop:
        lines.append("stop: " + threshold_text(model.stop))
    lines += [f"twice_{name} = 2*{name}" for name in model.start
              if any(f"twice_{name}" in line for line in lines)]
    lines += [f"step: {model.step}", f"until: {model.origin + model.until}",
              f"method: {model.method}"]
    return "\n".join(lines) + "\n"
