"""Tables of bare values, held to the problem that was set. The rows come from plain Python."""
import json
import math
import random
from pathlib import Path

import openpyxl
import pytest

from program import parse_csv, refusal, run

DECAY = "y' = t - k*y\nk = 0.8\ny(0) = 2\n"
SET = DECAY + "step: 0.1\nmethod: euler\n"
PREY = ("R' = a*R - 0.02R*F\nF' = 0.01R*F - 0.3F\na = 0.5\nR(0) = 40\nF(0) = 9\n"
        "label R: Rabbits\nlabel F: Foxes\nstep: 0.25\n")


def decay(t, y, k=0.8):
    return [t - k * y[0]]


def prey(t, y):
    return [0.5 * y[0] - 0.02 * y[0] * y[1], 0.01 * y[0] * y[1] - 0.3 * y[1]]


def moved(y, h, k):
    return [a + h * b for a, b in zip(y, k)]


def euler(f, t, y, h):
    return moved(y, h, f(t, y))


def heun(f, t, y, h):
    return moved(moved(y, h / 2, f(t, y)), h / 2, f(t + h, euler(f, t, y, h)))


def rk4(f, t, y, h):
    a = f(t, y)
    b = f(t + h / 2, moved(y, h / 2, a))
    c = f(t + h / 2, moved(y, h / 2, b))
    d = f(t + h, moved(y, h, c))
    return moved(y, h / 6, [p + 2 * q + 2 * r + s for p, q, r, s in zip(a, b, c, d)])


def solve(f=decay, y=(2,), h=0.1, steps=12, method=euler, digits=None):
    """With `digits`, each row is rounded before the next is worked out."""
    found = [[0, *y]]
    for n in range(steps):
        y = method(f, n * h, y, h)
        y = y if digits is None else [round(value, digits) for value in y]
        found.append([round((n + 1) * h, 10), *y])
    return found


def write(rows, heading="t,y", form="{:.4f}", name="v.csv"):
    lines = [",".join(form.format(value) for value in row) for row in rows]
    Path(name).write_text("\n".join([heading] + lines) + "\n")
    return name


def check(name, model=SET, *options, status=0):
    Path("set.case").write_text(model)
    return json.loads(run("check", name, "--against", "set.case", "--format", "json", *options,
                          status=status).stdout)


def slips(table):
    return [finding for finding in table["findings"] if finding["kind"] == "slip"]


@pytest.mark.parametrize("form", ["{:.2f}", "{:.4f}", "{:.5g}", "{:.3e}", "{!r}"])
def test_right_values_are_correct_however_they_are_printed(form):
    [table] = check(write(solve(), form=form))
    assert (table["result"], table["findings"]) == ("correct", [])
    assert (table["first_row"], table["last_row"], table["variables"]) == (2, 14, {"y": "B"})
    true = 1.2 / 0.8 - 1 / 0.64 + (2 + 1 / 0.64) * math.exp(-0.96)
    assert table["final"]["y"]["true"] == pytest.approx(true, rel=1e-7)


@pytest.mark.parametrize("seed", range(30))
def test_rounding_is_never_a_slip_and_a_mistyped_value_is(seed):
    pick = random.Random(seed)
    method, digits = pick.choice([euler, heun, rk4]), pick.randint(2, 6)
    rows = solve(prey, (40, 9), 0.25, pick.randint(4, 60), method, pick.choice([digits, None]))
    model, form = PREY + f"method: {method.__name__}\n", f"{{:.{digits}f}}"
    [table] = check(write(rows, "t,Rabbits,Foxes", form), model)
    assert (table["result"], table["method"]) == ("correct", method.__name__)
    row, column = pick.randrange(1, len(rows)), pick.choice([1, 2])
    right = rows[row][column]
    rows[row][column] += pick.choice([-9, 9, 5000]) * 10 ** -digits
    [table] = check(write(rows, "t,Rabbits,Foxes", form), model, status=1)
    [slip] = slips(table)
    assert slip["cell"] == f"{'ABC'[column]}{row + 2}"
    assert slip["expected"] == pytest.approx(right, abs=2 * 10 ** -digits)


def test_another_method_is_named_and_is_a_slip_only_if_one_was_set():
    name = write(solve(method=heun))
    [table] = check(name, status=1)
    assert table["method"] == "heun"
    assert "follow Heun, but the problem asks for Euler" in slips(table)[0]["message"]
    [table] = check(name, DECAY)
    assert (table["method"], table["result"]) == ("heun", "correct")
    check(write(solve(method=heun), form="{:.6f}"), DECAY, "--method", "rk4", status=1)


@pytest.mark.parametrize("rows, cell, words", [
    (solve(h=0.2), "A3", "The step is 0.2, but the problem has 0.1"),
    (solve(y=(3,)), "B2", "starting value of y is 3, but the problem has 2"),
    (solve(lambda t, y: decay(t, y, 0.6)), "B3", "if k were 0.6, and not 0.8"),
    (solve(lambda t, y: [t * t - y[0] ** 2]), "B3", "by any known method"),
])
def test_a_departure_from_the_problem_is_one_slip(rows, cell, words):
    [table] = check(write(rows), status=1)
    [slip] = slips(table)
    assert slip["cell"] == cell and words in slip["message"]
    steps = round(rows[-1][0] / 0.1)
    assert table["final"]["y"]["expected"] == pytest.approx(solve(steps=steps)[-1][1])


@pytest.mark.parametrize("rows, heading", [
    (solve(steps=50)[::10], "t,y"),
    (solve()[1:], "t,y"),
    ([row[1:] for row in solve()], "y"),
    ([[n, row[1]] for n, row in enumerate(solve())], "n,y_n"),
    ([[row[1], n, row[0]] for n, row in enumerate(solve())], "Menge,Nr,Zeit"),
    (solve() + [[99, 1234]], "t,y"),
    (solve(), ""),
])
def test_tables_that_leave_something_out(rows, heading):
    [table] = check(write(rows, heading))
    assert (table["result"], table["step"]) == ("correct", 0.1)


def test_columns_are_told_apart_by_behaviour_and_one_may_be_missing():
    rows = solve(prey, (40, 9), 0.25)
    [table] = check(write([[t, f, r] for t, r, f in rows], "time,u,w"), PREY)
    assert (table["result"], table["variables"]) == ("correct", {"R": "C", "F": "B"})
    [table] = check(write([row[:2] for row in rows], "t,R"), PREY)
    assert (table["result"], table["variables"]) == ("correct", {"R": "B"})


@pytest.mark.parametrize("delimiter, encoding",
                         [(";", "cp1252"), ("\t", "utf-16"), ("|", "utf-8-sig")])
def test_a_european_file_with_titles_keeps_its_row_numbers(delimiter, encoding):
    rows = solve()
    rows[5][1] += 0.1
    lines = ["Übung 3, Teil b", "", delimiter, f"t{delimiter}y"]
    lines += [f"{t:.1f}{delimiter}{y:.3f}".replace(".", ",") for t, y in rows]
    Path("v.csv").write_bytes("\r\n".join(lines).encode(encoding))
    [table] = check("v.csv", status=1)
    assert [slip["cell"] for slip in slips(table)] == ["B10"]


def test_in_a_workbook_the_exact_column_is_left_alone():
    book = openpyxl.Workbook()
    for row in [["Lab 2"], ["k", 0.8], [], ["n", "t", "exact", "Euler", "slope", "Heun"]]:
        book.active.append(row)
    for n, ((t, y), (_, better)) in enumerate(zip(solve(), solve(method=heun))):
        true = t / 0.8 - 1 / 0.64 + (2 + 1 / 0.64) * math.exp(-0.8 * t)
        book.active.append([n, t, true, y, t - 0.8 * y, better])
    book.save("v.xlsx")
    found = [(table["variables"], table["method"], table["result"]) for table in check("v.xlsx")]
    assert found == [({"y": "D"}, "euler", "correct"), ({"y": "F"}, "heun", "unsure")]
    assert "--against MODEL" in refusal("check", "v.xlsx")


def test_other_numbers_are_not_accused():
    Path("set.case").write_text(SET)
    write([[1, 71, 3.5], [2, 64, 9.1], [3, 88, 2.2], [4, 90, 7]], "pupil,mark,hours")
    assert "no columns of values match" in refusal("check", "v.csv", "--against", "set.case")


def test_a_table_answers_the_case_that_it_is_nearest_to():
    model = SET + "[slow]\nk = 0.8\n[fast]\nk = 2\n"
    name = write(solve(lambda t, y: decay(t, y, 2)))
    assert "'fast'" in check(name, model)[0]["conclusion"]
    check(name, model, "--case", "slow", status=1)


@pytest.mark.parametrize("form", ["text", "csv", "tsv", "markdown", "latex", "json"])
def test_a_line_for_each_file_and_a_bad_one_stops_nothing(form):
    Path("set.case").write_text(SET)
    Path("broken.xlsx").write_bytes(b"PK\x03\x04 and no more")
    names = [write(solve(), name="ann.csv"), "broken.xlsx", "missing.csv",
             write(solve(y=(3,)), name="bob.csv")]
    done = run("check", *names, "--against", "set.case", "--format", form, status=2)
    assert "broken.xlsx" in done.stderr and "missing.csv" in done.stderr
    for name, result in zip(names, ["correct", "unchecked", "unchecked", "wrong"]):
        lines = [line for line in done.stdout.splitlines() if name in line]
        assert len(lines) == (form != "json" or result != "unchecked")
        assert all(result in line for line in lines)


def test_a_files_name_stays_text():
    Path("set.case").write_text(SET)
    name = write(solve(), name="=a_b\x1b[2J.csv")
    arguments = ["check", name, "--against", "set.case"]
    assert parse_csv(run(*arguments, "--format", "csv").stdout)[0]["file"].startswith("'=a_b")
    for form in ["text", "markdown", "latex", "json"]:
        assert "\x1b" not in run(*arguments, "--format", form).stdout


def test_usage():
    assert "name the file" in refusal("check")
    assert "--against" in refusal("check", "v.csv", "--step", "0.1")
    assert "no such file or built-in model" in refusal("check", "v.csv", "--against", "nowhere")


def test_a_column_that_was_not_found_is_not_passed_in_silence():
    Path("set.case").write_text("S' = -S/2; R' = S/2; S(0) = 80; R(0) = 0; step: 1", "utf-8")
    Path("rows.csv").write_text("t,S\n0,80\n1,40\n2,20\n3,10\n", "utf-8")
    assert "No column was found for R" in run("check", "rows.csv", "--against", "set.case").stdout


def test_a_search_that_runs_out_of_work_says_so():
    lines = [",".join(["t"] + ["R", "F"] * 120)]
    lines += [",".join([str(n / 10)] + [str(100 + n * n), str(1000 - n)] * 120) for n in range(30)]
    Path("wide.csv").write_text("\n".join(lines))
    assert "may have been missed" in run("check", "wide.csv", "--against=usf", status=1).stderr
