"""Each limit is refused by name, in bounded memory. `make bench` times the same refusals."""
from pathlib import Path

import pytest

from oversized import OVER, WITHIN, doubling
from program import CAP, last, refusal, run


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


@pytest.mark.parametrize("text, end", [
    (WITHIN["doubling"][0], "= 1639.5\n"),  # 1 + 0.1 (1 + 2^14)
    (doubling(40, "{0}(u*u)"), "= 1.2\n"),  # written out, it has 2^40 factors
    (WITHIN["chain of definitions"][0], "= 1.1\n")], ids=["deep", "long", "chain"])
def test_working_within_the_limits(text, end):
    Path("m").write_text(text, "utf-8")
    assert end in run("table", "m", "--working", "1", **CAP).stdout


def test_endless_input_and_too_many_rows_of_cases():
    assert "binary" in refusal("table", "/dev/zero", **CAP)
    Path("c.csv").write_text("R\n" + "1\n" * 1001)
    assert "1,000 cases" in refusal("table", "--cases", "c.csv", **CAP)
