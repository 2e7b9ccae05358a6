"""The warning that a dt is not the step names no step but the one that is taken."""
import re

import pytest

from program import parse_csv, run

MODEL = "y' = y*dt; y(0) = 1\ndt = 0.2\n"


def warning_and_step(text):
    done = run("table", "--format", "csv", text=text)
    return re.search("dt is not the step.*", done.stderr)[0], parse_csv(done.stdout)[1]["t"]


@pytest.mark.parametrize("settings, step, named", [
    ("until: 1", 0.1, []),
    ("steps: 4", 0.1, []),
    ("steps: 4; until: 1", 0.25, []),
    ("step: 0.5; until: 1", 0.5, ["0.5"]),
    ("step: 0.5; steps: 2; until: 1", 0.5, ["0.5"]),
    ("step: 0.5; until: 1\n[Finer]\nsteps: 4", 0.25, []),
    ("steps: 4; until: 1\n[Coarser]\nstep: 0.5", 0.5, ["0.5"])])
def test_it_names_the_step_that_is_taken_or_none(settings, step, named):
    warning, taken = warning_and_step(MODEL + settings)
    assert (taken, re.findall(r"\d[\d.]*", warning)) == (step, named)


def test_its_mend_for_a_count_of_steps_works():
    warning, _ = warning_and_step(MODEL + "steps: 4; until: 1")
    assert "write step: dt in place of steps:" in warning
    done = run("table", "--format", "csv", text=MODEL + "step: dt; until: 1")
    assert done.stderr == "" and parse_csv(done.stdout)[1]["t"] == 0.2
