"""analyze and sweep, against results known in closed form or from the sources."""
import json
import math

import pytest

from program import refusal, rows, run
from spreadsheets import parts, table_in, text_in, values


def analyze(*arguments, **options):
    return json.loads(run("analyze", "--format", "json", *arguments, **options).stdout)


def equilibria(*arguments, **options):
    return [(pytest.approx(list(e["state"].values()), rel=1e-8), e["kind"])
            for e in analyze(*arguments, **options)["equilibria"]]


def test_usf():
    found = analyze()
    saddle, center = found["equilibria"]
    assert (saddle["state"], saddle["kind"]) == ({"R": 0, "F": 0}, "saddle")
    assert (center["state"], center["kind"]) == ({"R": 500, "F": 200}, "center")
    assert center["eigenvalues"] == [[0, pytest.approx(s * math.sqrt(0.1))] for s in (1, -1)]
    rabbits = found["variables"]["R"]
    assert [(p["t"], round(p["value"], 2)) for p in rabbits["peaks"]] == \
        [(27.8, 2264.47), (62.7, 2658.15)]
    assert rabbits["period"] == pytest.approx(34.9)
    rises = [peak["value"] - trough["value"]
             for trough, peak in zip(rabbits["troughs"], rabbits["peaks"])]
    assert rabbits["growth"] == pytest.approx(rises[1] / rises[0] - 1, abs=1e-3)
    assert abs(rabbits["reference_growth"]) < 1e-8
    assert round(found["crossings"][1]["value"], 1) == 1298.5
    assert found["warnings"] == []


def test_lag_and_a_case_at_rest():
    cases = analyze("--case", "all")
    assert 4.7 <= cases[2]["variables"]["F"]["lag"] <= 4.8
    assert cases[2]["variables"]["R"]["reference_period"] == pytest.approx(19.869, rel=2e-3)
    still = cases[4]["variables"]["R"]
    assert (still["min"], still["max"], still["peaks"], still["period"]) == (500, 500, [], None)


@pytest.mark.parametrize("text, expected", [
    ("y' = y(1 - y)(y - 0.3)", [([0], "stable node"), ([0.3], "unstable node"),
                                ([1], "stable node")]),
    ("y' = y(1 - y/1e-9)", [([0], "unstable node"), ([1e-9], "stable node")]),
    ("y' = (y^2 - 2)^2", [([-2 ** 0.5], "degenerate"), ([2 ** 0.5], "degenerate")]),
    ("y' = -y^2", [([0], "degenerate")]),
    ("y'' = -y - y'/2; y'(0) = 0", [([0, 0], "stable spiral")]),
    ("y'' = -y + y'/2; y'(0) = 0", [([0, 0], "unstable spiral")]),
    ("y'' = -y - 2y'; y'(0) = 0", [([0, 0], "stable node")]),
    ("x' = x(3 - x - 2y); y' = y(2 - x - y); x(0) = 1",
     [([0, 0], "unstable node"), ([0, 2], "stable node"), ([1, 1], "saddle"),
      ([3, 0], "stable node")]),
    ("y' = exp(-y)", []), ("y' = 1/y", []), ("y' = 1 - tanh(y)", []), ("y' = y/(1 + y) - 1", [])])
def test_kinds(text, expected):
    found = analyze(text=text + "; y(0) = 0.5; until: 0")
    assert equilibria(text=text + "; y(0) = 0.5; until: 0") == expected and not found["warnings"]


def test_equilibria_across_scales():
    assert equilibria("plague-foxes") == [
        ([0, 0], "unstable node"), ([0, 919996], "saddle"),
        ([12393534438, 919996], "stable node"), ([12395840734, 0], "saddle")]
    assert equilibria("orbit")[1] == ([50, 50], "center")
    assert equilibria("meadow")[1] == ([1 / 0.15, 5], "center")
    assert equilibria("pendulum")[2:4] == [([0, 0], "center"), ([math.pi, 0], "saddle")]


@pytest.mark.parametrize("model, sentence", [("sir", "line"), ("rabbit-island", "depend on time")])
def test_a_sentence_in_place_of_noise(model, sentence):
    found = analyze(model, "--until", 20)
    assert found["equilibria"] == [] and sentence in found["warnings"][0]


def test_eulers_stable_step():
    """For eigenvalues -1 ± 2i, |1 + h lambda| = 1 at h = 2/5."""
    text = "y'' = -5y - 2y'; y(0) = 1; y'(0) = 0; step: 0.5"
    assert analyze(text=text)["equilibria"][0]["euler_stable_step"] == pytest.approx(0.4)
    assert "below 0.4, which the present step is not" in run("analyze", text=text).stdout


def test_text_and_rows():
    assert "The search is numerical" in run("analyze").stdout
    assert run("analyze", "--ascii").stdout.isascii()
    assert {"quantity": "peak", "variable": "R", "t": 27.8,
            "value": pytest.approx(2264.47, abs=0.005)} in rows("analyze")


def test_the_view_and_jumping_between_peaks(start):
    terminal = start().press("n")
    terminal.sees("A trough of Rabbits")
    terminal.press("n").sees("A peak of Rabbits: 2264.47", "t = 27.8")
    terminal.press("Right", "n").sees("A peak of Foxes")
    terminal.press("N", "N").sees("no earlier peak")
    terminal.press("a").sees("R = 500, F = 200: center", "the true ones stay level")
    terminal.press("5").sees("Constant at 500")


GROWTH = "y' = k*y; k = 1; y(0) = 1; spare = y - 9; step: 1; until: 2"


@pytest.mark.parametrize("vary, swept", [
    ("k=1,0.5,3", [1, 0.5, 3]), ("k=0,5; 2", [0.5, 2]), ("k=0:0.3:4", [0, 0.1, 0.2, 0.3]),
    ("k=0.01:100:5:log", [0.01, 0.1, 1, 10, 100])])
def test_sweep(vary, swept):
    found = rows("sweep", "--vary", vary, text=GROWTH)
    assert list(found[0]) == ["k", "y", "spare"] and [row["k"] for row in found] == swept
    assert [row["y"] for row in found] == pytest.approx([(1 + k) ** 2 for k in swept])


def test_sweeping_a_start_and_finding_zeros():
    assert rows("sweep", "--vary", "y=2,3", text=GROWTH)[1] == {"y(0)": 3, "y": 12, "spare": 3}
    assert run("sweep", "--vary=k=0,5", text=GROWTH).stderr.splitlines() == [
        "eulertab: spare is zero at k = 2",
        "eulertab: at k = 0, an end of the range, y and spare are smallest",
        "eulertab: at k = 5, an end of the range, y and spare are largest"]
    assert "jumps across zero" in run("sweep", "--vary=k=-1,2",
                                      text="y' = sign(k - 0.3); k = 1; y(0) = 0").stderr


def test_a_value_that_fails_leaves_an_empty_row():
    done = run("sweep", "--vary=k=0,1", "--format=csv", text="y' = 1/k; k = 1; y(0) = 0", status=1)
    assert done.stdout.splitlines()[1] == "0," and "with k = 0" in done.stderr


def test_the_break_even_of_hunting_and_its_workbook():
    done = run("sweep", "plague-hunting", "--vary", "target=1e3:1e9:13:log", "-o", "s.xlsx")
    assert "cost is zero at target = 9804674.53" in done.stderr
    sheet = values("s.xlsx")["Sweep"]
    assert table_in(sheet, ("target",))[0]["H"] == pytest.approx(149124.418706)
    assert "9804674.53" in text_in(sheet) and "logBase" in parts("s.xlsx")["xl/charts/chart4.xml"]


@pytest.mark.parametrize("vary, cause", [
    ("spare=1,2", "computes that"), ("k=1:2", "FROM:TO:COUNT"), ("k=1:2:0.1", "how many"),
    ("k=0:1:5:log", "same side"), ("k=1,000,2,000", "two ways"), ("K=1", "did you mean 'k'")])
def test_bad_sweeps(vary, cause):
    assert cause in refusal("sweep", "--vary", vary, text=GROWTH)
