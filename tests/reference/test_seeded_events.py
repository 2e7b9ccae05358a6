"""Seeded models with events and stops, held to their closed forms by every reader of a run."""
import json
import math
import os
import random
import re
from collections import defaultdict
from decimal import Decimal
from functools import lru_cache

import pytest

from event_models import approaching, build, mixed, periodic, pick, text_of
from event_oracle import IllPosed, Table
from program import parse_csv, run, table

# To try more: EULERTAB_SEEDS=500 pytest tests/reference/test_seeded_events.py
SEEDS = int(os.environ.get("EULERTAB_SEEDS", 8))
VARIABLES = "xyz"


@lru_cache(maxsize=8)
def answer(text, *arguments):
    return run(*arguments, text=text)


def analysis(model):
    return json.loads(answer(text_of(model), "analyze", "--format=json").stdout)


def compared_rows(model, *options):
    options = options or [f"--steps={model.step}"]
    return parse_csv(answer(text_of(model), "compare", "--format=csv", *options).stdout)


def verdict_of(model, *options):
    options = options or [f"--steps={model.step}"]
    notes = answer(text_of(model), "compare", *options).stderr
    return re.findall(r"eulertab: (\w+ at step .*)", notes)[-1]


def is_near(found, expected, within=1e-8):
    if found is None or expected is None:
        return found is expected
    return math.isclose(found, expected, rel_tol=within, abs_tol=within)


def is_among(found, states, within=1e-8, suffix=""):
    return any(all(is_near(found[name + suffix], state[name], within) for name in VARIABLES)
               for state in states)


def elapsed(model, t):
    return None if t is None else Decimal(str(t)) - model.origin


def text_with_bystander(model):
    """With a parameter c to sweep or fit, on which only the new variable w depends."""
    return text_of(model) + f"w' = c; w({model.origin}) = 0; c = 1\n"


def check_rows(model, solution):
    expected, found = Table(model).rows, table(text=text_of(model))
    for row, moment in zip(found, expected):
        assert is_near(elapsed(model, row["t"]), moment.t) and is_among(row, [moment.after]), \
            (row, moment)
    assert len(found) == len(expected)


def check_reference(model, solution):
    for row in compared_rows(model):
        t = elapsed(model, row["t"])
        if row["x@ref"] is None and solution.stop and t >= solution.stop.t:
            continue
        states = [solution.at(t)] + [moment.before for moment in solution.moments
                                     if moment.just_after and is_near(t, moment.t)]
        assert is_among(row, states, suffix="@ref"), (row, states)


def check_rk45(model, solution):
    found = table("--method=rk45", "--rtol=1e-10", "--atol=1e-12", text=text_of(model))
    end, rows_at = solution.stop or solution.moments[-1], defaultdict(list)
    times = [float(moment.t) for moment in solution.moments]
    for row in found:
        t = elapsed(model, row["t"])
        there = [i for i, time in enumerate(times) if abs(float(t) - time) < 1e-6]
        assert there or is_among(row, [solution.at(t)], 1e-6), (row, solution.at(t))
        for i in there:
            rows_at[i].append(row)
    for i, moment in enumerate(solution.moments):
        if moment is end or moment.acted and moment.t < end.t:
            assert any(is_among(row, [moment.after], 1e-6) for row in rows_at[i]), \
                (rows_at[i], moment)
    assert is_near(elapsed(model, found[-1]["t"]), end.t, 1e-6), found[-1]
    fastest = max(piece.decay for piece in model.pieces.values())
    assert len(found) < 50 + 10 * len(solution.moments) + 50 * fastest * end.t, len(found)


def check_true_stop(model, solution):
    found, stop = analysis(model)["stop"], solution.stop
    assert is_near(elapsed(model, found["true_t"]), stop and stop.t, 1e-7), (found, stop)
    if stop:
        states = [stop.after] if solution.stopped_by_jump else [stop.before, stop.after]
        assert is_among(found["true_state"], states, 1e-7), (found, stop)


def check_true_stop_with_no_end_time(model, solution):
    """Only where the table stops too, if by rounding, as it would else take a million steps."""
    stop, piece = model.stop, model.pieces.get(model.stop.name)
    tends = (not solution.stop and "=" in stop.relation and not model.events and stop.level
             and piece.decay and not piece.gain and piece.constant == piece.decay * stop.level)
    if not (tends or solution.stop and Table(model).stopped):
        raise IllPosed("it may never end")
    text = re.sub("until: .*", "", text_of(model))
    found = json.loads(run("analyze", "--format=json", text=text).stdout)["stop"]
    assert is_near(elapsed(model, found["true_t"]), None if tends else solution.stop.t, 1e-7), found


def check_tabulated_stop(model, solution):
    expected = Table(model)
    t, states = expected.crossing() if expected.stopped else (None, [])
    found = analysis(model)["stop"]
    assert is_near(elapsed(model, found["t"]), t), (found, t)
    assert t is None or is_among(found["state"], states), (found, states)


def check_sweep(model, solution):
    """Its runs go in batches, by a path of their own."""
    expected = Table(model)
    states = expected.crossing()[1] if expected.stopped else [expected.rows[-1].after]
    text = text_with_bystander(model)
    for row in parse_csv(run("sweep", "--vary=c=1:9:9", "--format=csv", text=text).stdout):
        assert is_among(row, states), (row, states)


def check_extremes(model, solution):
    expected, found = Table(model).rows, analysis(model)["variables"]
    for name in VARIABLES:
        # No line ends at the state before row 0.
        values = [state[name] for row in expected for state in (row.before, row.after)][1:]
        assert is_near(found[name]["min"], min(values)), (name, found[name]["min"], min(values))
        assert is_near(found[name]["max"], max(values)), (name, found[name]["max"], max(values))


def last_gaps(moments):
    times = [moment.t for moment in moments if 0 in moment.acted][-6:]
    return [b - a for a, b in zip(times, times[1:])]


def check_true_period(model, solution):
    found, period = analysis(model)["variables"]["x"], last_gaps(solution.moments)[-1]
    if not found["period"] and not found["reference_period"]:
        raise IllPosed("the true period is given only beside the table's")
    assert is_near(found["reference_period"], period, 1e-6), (found["reference_period"], period)


def check_tabulated_period(model, solution):
    gaps = last_gaps(Table(model).rows)
    if len(gaps) < 5 or len(set(gaps)) > 1 or len(model.events) > 1:
        raise IllPosed("the table may have a longer cycle than the solution")
    found = analysis(model)["variables"]["x"]["period"]
    assert is_near(found, gaps[0], 1e-6), (found, gaps[0])


def times_observed(model, moments):
    """Times just before and after events, and elsewhere; no two are nearest to the same row."""
    rng, times = random.Random(text_of(model)), {}
    for moment in [m for m in moments if m.acted] + rng.choices(moments, k=3):
        t = round(moment.t + model.step * pick(rng, "-0.4 -0.1 -0.01 0.01 0.3"), 4)
        if 0 < t < moments[-1].t:
            times[round(t / model.step)] = t
    if len(times) < 2:
        raise IllPosed("too short to observe")
    return sorted(times.values())


def data_line(model, name, values):
    points = (f"({model.origin + t}, {value:.12f})" for t, value in values.items())
    return f"data {name}: {', '.join(points)}\n"


def check_tabulated_residuals(model, solution):
    expected = Table(model)
    times = times_observed(model, expected.rows)
    data = data_line(model, "x", dict.fromkeys(times, 7))
    found = [row["residual_x"] for row in table(text=text_of(model) + data) if row["data_x"]]
    for t, residual in zip(times, found, strict=True):
        value = expected.line(int(t / model.step), t / model.step % 1)["x"]
        assert is_near(residual, 7 - value), (data, t, residual, 7 - value)


def check_true_residuals(model, solution):
    end = solution.stop or solution.moments[-1]
    times = times_observed(model, [m for m in solution.moments if m.t <= end.t])
    if any(is_near(t, moment.t, 1e-6) for t in times for moment in solution.moments):
        raise IllPosed("observed at an event")
    data = data_line(model, "x", {t: solution.at(t)["x"] for t in times})
    text = text_with_bystander(model) + data + data_line(model, "w", {t: t for t in times})
    found = json.loads(run("fit", "--fit=c", "--format=json", text=text).stdout)["residuals"]
    for t, point in zip(times, [each for each in found if each["name"] == "x"], strict=True):
        assert is_near(point["observed"] - point["residual"], solution.at(t)["x"], 1e-7), point


def percentages(rows):
    """Each row's largest error, of a variable's largest true size in these rows; least first."""
    column = next(key[1:] for key in rows[0] if key.startswith("x@"))
    rows = [row for row in rows if None not in (row["x" + column], row["x@ref"])]
    sizes = {name: max(abs(row[name + "@ref"]) for row in rows) or 1e-300 for name in VARIABLES}
    return sorted(max(100 * abs(row[name + column] - row[name + "@ref"]) / size
                      for name, size in sizes.items()) for row in rows)


def check_advice(model, solution):
    """A step that is said to stay within 1% does."""
    claim = re.search(r"to stay within 1%.* try (\w+) at step ([\d.e-]*\d)", verdict_of(model))
    if not claim or model.until / Decimal(claim[2]) > 1000:
        raise IllPosed("no advice that is quick to try")
    options = f"--steps={claim[2]}", f"--methods={claim[1].lower()}"
    verdict, errors = verdict_of(model, *options), percentages(compared_rows(model, *options))
    excused = re.search(r"apart from (\d+) row", verdict)
    assert errors[-1 - int(excused[1] if excused else 0)] <= 1, (claim[0], verdict, errors[-1])


def check_verdict(model, solution):
    rows, verdict = compared_rows(model), verdict_of(model).replace("than rounding", "than 0%")
    errors, noise = percentages(rows), 1e-8
    assert not re.search("cannot be|no reference|stiff", verdict), verdict
    if claim := re.search(r"(?:never off by more than|off by up to) (\S+)%", verdict):
        assert 0.9 * float(claim[1]) - noise <= errors[-1] <= float(claim[1]) + noise, \
            (verdict, errors[-1])
    if claim := re.search(r"apart from (\d+) row.* at most (\S+)%", verdict):
        assert errors[-1 - int(claim[1])] - noise <= float(claim[2]) <= 1.1 * errors[-1] + noise, \
            (verdict, errors[-1 - int(claim[1]):])
    if "no error here beyond rounding" in verdict and "apart" not in verdict:
        assert errors[-1] < noise, (verdict, errors[-1])
    if claim := re.search(r"ends with (\w) = (\S+) where the true value is (-?[\d.]*\d)[,;]",
                          verdict):
        name, final, truth = claim.groups()
        assert is_near(float(final), rows[-1][f"{name}@{float(model.step):g}"], 1e-3), verdict
        assert is_near(float(truth), solution.moments[-1].after[name], 1e-3), verdict
    if claim := re.search(r"the true solution does at t = ([\d.]*\d)", verdict):
        assert is_near(float(claim[1]), solution.stop and model.origin + solution.stop.t, 1e-3), \
            verdict


STOP_CHECKS = [check_true_stop, check_true_stop_with_no_end_time, check_tabulated_stop]
CHECKS = {mixed: [check_rows, check_reference, check_rk45, check_extremes, check_sweep,
                  check_verdict, check_advice, check_tabulated_residuals, check_true_residuals,
                  *STOP_CHECKS],
          approaching: [check_reference, *STOP_CHECKS],
          periodic: [check_reference, check_rk45, check_true_period, check_tabulated_period]}
MODELS_PER_SEED = {mixed: 8, approaching: 2, periodic: 2}


@pytest.mark.parametrize("family", CHECKS)
def test_seeded_models_agree_with_their_closed_forms(family):
    made = set()
    for seed in range(SEEDS * MODELS_PER_SEED[family]):
        model, solution = build(family, seed)
        for check in CHECKS[family]:
            try:
                if model.stop or check not in STOP_CHECKS:
                    check(model, solution)
                    made.add(check)
            except IllPosed:
                continue
            except AssertionError as failure:
                raise AssertionError(f"seed {seed}:\n{text_of(model)}{failure}") from failure
    assert made == set(CHECKS[family])


@pytest.mark.parametrize("event", ["when z > 0: x = 0", "at 0.1: z = 1; when z >= 1: x = x"])
def test_a_counter_at_the_level_of_an_event_does_not_hide_the_true_stop(event):
    text = f"x' = -0.2x; z' = 0; x(0) = 20; z(0) = 0; every 0.25: x = 0.5x; {event}; stop: x <= 2.5"
    found = json.loads(run("analyze", "--until=1.2", "--format=json", text=text).stdout)
    assert found["stop"]["true_t"] == 0.75
