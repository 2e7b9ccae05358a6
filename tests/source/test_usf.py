"""The five cases against independent figures, and against what the paper (Hussein, 2010) sees."""
import pytest

from program import figures, last, peaks, table


@pytest.mark.parametrize("expected", figures("reference", "runs"),
                         ids=lambda r: f"{r['model']}-{r['case']}-{r['method']}-{r['step']}")
def test_last_rows(expected):
    row = last(expected["model"], *(f"--{key}={expected[key]}"
                                    for key in ("case", "method", "step", "until")))
    assert row["t"] == expected["until"]
    exact = expected["model"] == "usf" and expected["method"] == "euler"
    for name, value in expected["last_row"].items():
        assert row[name] == pytest.approx(value, rel=0 if exact else 1e-9, abs=0)


def meetings(rows):
    found = []
    for a, b in zip(rows, rows[1:]):
        before, after = a["R"] - a["F"], b["R"] - b["F"]
        if before > 0 >= after:
            found.append(a["R"] + (b["R"] - a["R"]) * before / (before - after))
    return found


def test_case_1_has_long_cycles_that_meet_near_1250():
    rows = table("usf")
    assert [(p["t"], round(p["R"], 2)) for p in peaks(rows, "R")] == \
        [(27.8, 2264.47), (62.7, 2658.15)]
    assert round(meetings(rows)[0], 1) == 1298.5


def test_case_2_meets_higher_each_cycle():
    rows = table("usf", "--case", 2)
    assert [p["t"] for p in peaks(rows, "R")] == [1.3, 24.0, 47.3, 71.5]
    assert [round(value) for value in meetings(rows)] == [619, 671, 731, 801]


def test_case_3_has_foxes_five_years_behind():
    rows = table("usf", "--case", 3)
    rabbits = [p["t"] for p in peaks(rows, "R")]
    assert rabbits == [3.3, 23.2, 43.1, 63.0]
    assert {round(f["t"] - r, 1) for f, r in zip(peaks(rows, "F"), rabbits)} <= {4.7, 4.8}


@pytest.mark.parametrize("case, ranges", [
    (3, {"R": (446.9, 554.2), "F": (166.4, 235.9)}),
    (4, {"R": (450.9, 555.3), "F": (168.9, 233.0)})])
def test_ranges(case, ranges):
    rows = table("usf", "--case", case)
    for name, expected in ranges.items():
        column = [row[name] for row in rows]
        assert (round(min(column), 1), round(max(column), 1)) == expected


def test_case_5_is_exactly_constant():
    assert {(row["R"], row["F"]) for row in table("usf", "--case", "Case 5")} == {(500, 200)}
