"""The offset from UTC that may follow a time of day in a file of data, as in ISO 8601."""
import re
from pathlib import Path

import pytest

from program import run


def show(offset, **options):
    Path("d.csv").write_text(f"when,y\n2024-03-01T00:00Z,1\n2024-03-04T12:00{offset},2\n")
    return run("show", "-e", "y' = -y; y(0) = 1; until: 5", "--data", "d.csv", **options)


@pytest.mark.parametrize("offset, hours", [
    ("Z", 0), (" Z", 0), ("+01", 1), ("+0100", 1), (" +01:00", 1), ("-01:30", -1.5),
    ("-0130", -1.5), ("-00:45", -0.75), ("+14", 14)])
def test_an_offset_is_taken_off_the_time(offset, hours):
    time, = re.findall(r"([\d.]+), 2\b", show(offset).stdout)
    assert float(time) == pytest.approx(3 + (12 - hours) / 24, rel=1e-9)


@pytest.mark.parametrize("offset", ["z", "+1", "+100", "+01:", "+01:3", "+0160", "+01:60",
                                    "+01000", "+0100:00", "+01:00:00", "+", "Zulu"])
def test_any_other_ending_makes_it_no_date(offset):
    assert offset in show(offset, status=2).stderr
