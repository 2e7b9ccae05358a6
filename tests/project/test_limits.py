"""Each limit is refused by name, in bounded memory. `make bench` times the same refusals."""
from pathlib import Path

import pytest

from oversized import OVER, WITHIN
from program import CAP, last, refusal


@pytest.mark.parametrize("name", OVER)
def test_over_a_limit(name):
    text, limit = OVER[name]
    Path("m").write_text(text, "utf-8")
    message = refusal("table", "m", **CAP)
    assert limit in message and len(message) < 1000


@pytest.mark.parametrize("name", WITHIN)
def test_within_a_limit(name):
    text, value = WITHIN[name]
    Path("m").write_text(text, "utf-8")
    assert list(last("m", **CAP).values())[-1] == pytest.approx(value)


def test_endless_input_and_too_many_rows_of_cases():
    assert "binary" in refusal("table", "/dev/zero", **CAP)
    Path("c.csv").write_text("R\n" + "1\n" * 1001)
    assert "1,000 cases" in refusal("table", "--cases", "c.csv", **CAP)
