"""What a model of linear pieces, events and a stop must give: its closed form, and its table.

It shares nothing with the program. Numbers have 28 decimal digits, so that what is a tie on paper
is told from a near miss. A model whose answer hangs on a near miss, or on a tie that the rules
leave open, raises IllPosed.
"""
from bisect import bisect_right
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

TIE, NEAR_MISS = Decimal("1e-20"), Decimal("1e-5")
MOST_PASSES, MOST_MOMENTS = 6, 150
SIDES = {"<": {-1}, "<=": {-1, 0}, "==": {0}, ">=": {0, 1}, ">": {1}}


class IllPosed(Exception):
    pass


def sign(difference):
    if abs(difference) < TIE:
        return 0
    if abs(difference) < NEAR_MISS:
        raise IllPosed("a near miss")
    return 1 if difference > 0 else -1


class Piece(NamedTuple):
    """x' = constant + gain*p - decay*x, where p is the held parameter."""
    constant: Decimal = 0
    gain: Decimal = 0
    decay: Decimal = 0

    def rate(self, value, state):
        return self.constant + self.gain * state["p"] - self.decay * value

    def after(self, time, value, state):
        span = (1 - (-self.decay * time).exp()) / self.decay if self.decay else time
        return value + span * self.rate(value, state)

    def time_to(self, level, value, state):
        """None for a level that lies behind, or is only approached."""
        here, there = self.rate(value, state), self.rate(level, state)
        if not sign(there) or here * there <= 0 or (level - value) * there <= 0:
            return None
        return (here / there).ln() / self.decay if self.decay else (level - value) / here


class Threshold(NamedTuple):
    name: str
    relation: str
    level: Decimal
    spelling: int = 0  # which of several ways to write it

    def side(self, state):
        return sign(state[self.name] - self.level)

    def holds(self, state):
        return self.side(state) in SIDES[self.relation]


class Clock(NamedTuple):
    """Due at `first`, and then after each `period`, if it has one. Both count from the start."""
    words: str  # with {first} and {period} to fill in
    first: Decimal
    period: Decimal = None

    def times(self, until):
        count = int((until - self.first) / self.period) + 1 if self.period else 1
        return [self.first + i * (self.period or 0) for i in range(count) if self.first <= until]


class Assignment(NamedTuple):
    """name = factor*name + offset"""
    name: str
    factor: Decimal
    offset: Decimal


class Event(NamedTuple):
    trigger: Threshold | Clock
    assignments: tuple

    def act(self, state):
        return {**state, **{name: factor * state[name] + offset
                            for name, factor, offset in self.assignments}}


@dataclass
class Model:
    pieces: dict
    start: dict  # of each variable, and of p
    step: Decimal
    until: Decimal
    method: str = "euler"
    origin: Decimal = 0  # the time of the start, from which all others here are counted
    events: list = field(default_factory=list)
    stop: Threshold = None


class Moment(NamedTuple):
    t: Decimal
    before: dict
    after: dict
    acted: list
    just_after: bool = False  # by a strict inequality, which does not hold at t itself


class Solution:
    """The true solution. It is followed past the stop, as a table may need it there.

    The side of each threshold is carried along, and changed by crossings and jumps alone, so that
    a level which is only approached is not reached by rounding."""

    def __init__(self, model):
        self.model, self.moments, self.stop = model, [], None
        self.thresholds = {e.trigger for e in model.events if isinstance(e.trigger, Threshold)}
        self.thresholds |= {model.stop} - {None}
        self.sides = {each: each.side(model.start) for each in self.thresholds}
        self.due = [e.trigger.times(model.until) if isinstance(e.trigger, Clock) else []
                    for e in model.events]
        self.held = [self.holds(event.trigger) for event in model.events]
        if self.holds(model.stop):
            raise IllPosed("stopped from the start")
        self.settle(Decimal(0), model.start, [])
        while self.moments[-1].t < model.until:
            self.advance(self.moments[-1].t, self.moments[-1].after)
            if len(self.moments) > MOST_MOMENTS:
                raise IllPosed("events pile up")

    def holds(self, trigger):
        return trigger in self.sides and self.sides[trigger] in SIDES[trigger.relation]

    def flow(self, state, time):
        return {**state, **{name: piece.after(time, state[name], state)
                            for name, piece in self.model.pieces.items()}}

    def at(self, t):
        """After the events of that moment."""
        moment = self.moments[bisect_right(self.moments, t + TIE, key=lambda m: m.t) - 1]
        return self.flow(moment.after, t - moment.t)

    def heading(self, threshold, state):
        return sign(self.model.pieces.get(threshold.name, Piece()).rate(threshold.level, state))

    def advance(self, t, state):
        crossings = {}
        for each in self.thresholds:
            if abs(state[each.name] - each.level) < TIE:
                held = self.holds(each)
                self.sides[each] = self.heading(each, state) or self.sides[each]
                if self.holds(each) and not held:
                    raise IllPosed("left on the edge of a strict inequality")
            elif each.name in self.model.pieces:
                time = self.model.pieces[each.name].time_to(each.level, state[each.name], state)
                if time is not None:
                    crossings[each] = t + time
        self.held = [self.holds(event.trigger) for event in self.model.events]
        fixed = min([self.model.until] + [times[0] for times in self.due if times])
        first = min([fixed, *crossings.values()])
        first = fixed if sign(fixed - first) == 0 else first
        reached = [each for each, time in crossings.items() if sign(time - first) == 0]
        state = self.flow(state, first - t)
        strict = [each for each in reached if 0 not in SIDES[each.relation]
                  and not self.holds(each)]
        if strict and (first == fixed or len(strict) < len(reached)):
            raise IllPosed("a strict inequality turns true just after something else")
        leaving = [each for each in reached if self.holds(each) and 0 in SIDES[each.relation]]
        for each in reached:
            state[each.name] = each.level
            self.sides[each] = -self.sides[each] if strict else 0
        self.settle(first, state, strict)
        if leaving and not strict and self.moments[-1].acted:
            raise IllPosed("an event acts just as a condition ceases to hold")

    def turns_true(self, index, t):
        if self.due[index] and self.due[index][0] == t:
            del self.due[index][0]
            return True
        held, self.held[index] = self.held[index], self.holds(self.model.events[index].trigger)
        return self.held[index] and not held

    def jump(self, assignment, state):
        computed = assignment.factor and any(self.model.pieces.get(assignment.name, ()))
        for each in self.thresholds:
            if each.name == assignment.name:
                self.sides[each] = each.side(state)
                if computed and self.sides[each] == 0:
                    raise IllPosed("a jump lands on a level only if the solver has made no error")

    def settle(self, t, before, strict):
        """The conditions are tested in the order written, again and again until none turns true."""
        state, acted, arrived = before, [], self.holds(self.model.stop)
        for _ in range(MOST_PASSES):
            count = len(acted)
            for index, event in enumerate(self.model.events):
                if self.turns_true(index, t):
                    state = event.act(state)
                    for assignment in event.assignments:
                        self.jump(assignment, state)
                    self.held[index] = self.holds(event.trigger)
                    acted.append(index)
            if len(acted) == count:
                break
        else:
            raise IllPosed("events set each other off without end")
        self.moments.append(Moment(t, before, state, acted, bool(strict)))
        stopped = self.holds(self.model.stop)
        if not self.stop and (arrived and not stopped or stopped and t == 0):
            raise IllPosed("an event undoes the stop as it is reached, or stops the start")
        if not self.stop and stopped:
            self.stop, self.stopped_by_jump = self.moments[-1], not arrived


class Table:
    """A fixed-step table: on each row one pass over the events, and then the test of the stop."""
    # On a linear piece, a method of order n with n stages is the Taylor polynomial of degree n.
    ORDERS = {"euler": 1, "heun": 2, "midpoint": 2, "rk4": 4}

    def __init__(self, model):
        self.model, self.rows, self.stopped = model, [], False
        state = model.start
        # On row 0 a condition holds from the start, even if an earlier event has made it so.
        held = [isinstance(event.trigger, Threshold) for event in model.events]
        for n in range(int(model.until / model.step) + 1):
            t, acted = n * model.step, []
            before = state = self.step(state) if n else state
            for index, event in enumerate(model.events):
                if self.count(event.trigger, t, state) > held[index]:
                    state = event.act(state)
                    acted.append(index)
                held[index] = self.count(event.trigger, t, state)
            self.rows.append(Moment(t, before, state, acted))
            if n and model.stop and model.stop.holds(state):
                self.stopped = True
                break

    @staticmethod
    def count(trigger, t, state):
        """An event acts where this rises. A table steps over an equality between its rows."""
        if isinstance(trigger, Threshold):
            return trigger.holds(state)
        return t in trigger.times(t) if "==" in trigger.words else len(trigger.times(t))

    def step(self, state):
        new, h = dict(state), self.model.step
        for name, piece in self.model.pieces.items():
            term = h * piece.rate(state[name], state)
            for degree in range(1, self.ORDERS[self.model.method] + 1):
                new[name] += term
                term *= -piece.decay * h / (degree + 1)
        return new

    def line(self, n, fraction):
        """From row n to the next, as that is before its events."""
        start, end = self.rows[n].after, self.rows[n + 1].before
        return {name: start[name] + fraction * (end[name] - start[name]) for name in start}

    def crossing(self):
        """The time of the stop, and the states that may be given for it."""
        stop, above, last = self.model.stop, self.rows[-2], self.rows[-1]
        if stop.holds(above.after):
            raise IllPosed("stopped from the start")
        if not stop.holds(last.before):
            return last.t, [last.after]
        start, end = above.after[stop.name], last.before[stop.name]
        fraction = (stop.level - start) / (end - start)
        states = [self.line(len(self.rows) - 2, fraction)]
        if sign(fraction - 1) == 0:
            states.append(last.after)
        return above.t + fraction * self.model.step, states
