"""A sweep's limits hold for each case, and it says when one has cut a list short."""
import math
import re

import pytest

from program import refusal, run

# One Euler step of size 1 from 0 ends at the rate itself.
WAVE = "y' = sin(k - shift)\nk = 1\nshift = 0\ny(0) = 0\nstep: 1\nuntil: 1\n"
SHIFTS = {"A": 0, "B": 0.1, "C": 0.2, "D": 0.3}
CASES = "".join(f"[{name}]\nshift = {shift}\n" for name, shift in SHIFTS.items())


def zeros(notes, prefix=""):
    return [float(k) for k in re.findall(rf"eulertab: {prefix}y is zero at k = (\S+)", notes)]


def test_every_case_gets_all_its_zeros():
    notes = run("sweep", "--case=all", "--vary=k=1:49:97", text=WAVE + CASES).stderr
    for name, shift in SHIFTS.items():
        assert zeros(notes, f"{name}: ") == \
            pytest.approx([n * math.pi + shift for n in range(1, 16)], rel=1e-8)
    assert notes.count("is zero") == 60 and "only the first" not in notes


def test_a_list_of_zeros_that_is_cut_short_says_so():
    notes = run("sweep", "--vary=k=1:100:199", text=WAVE).stderr
    assert zeros(notes) == pytest.approx([n * math.pi for n in range(1, 21)], rel=1e-8)
    assert "only the first 20 of 31 changes of sign are listed" in notes


def test_exactly_twenty_zeros_are_a_whole_list():
    notes = run("sweep", "--vary=k=1:64:127", text=WAVE).stderr
    assert len(zeros(notes)) == 20 and "only the first" not in notes


def test_failed_runs_are_counted_and_crowd_out_no_zeros():
    text = WAVE.replace("sin(k - shift)", "sin(k) sqrt(k)")
    notes = run("sweep", "--vary=k=-30:70:101", text=text, status=1).stderr
    assert notes.count("with k = ") == 20 and "only the first 20 of 30 failed runs" in notes
    assert len(zeros(notes)) == 20 and "only the first 20 of 22 changes of sign" in notes


def test_the_limit_on_cells_counts_the_cases():
    text = WAVE + "".join(f"d{n} = y + {n}\n" for n in range(10)) + CASES
    assert "in each of 4 cases would be over the limit of 4,000,000 cells" in \
        refusal("sweep", "--case=all", "--vary=k=1:2:100000", "--format=csv", text=text)
