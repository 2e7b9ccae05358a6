"""One notation to a column, with enough digits for its small values."""
import subprocess

import pytest

from program import ENVIRONMENT, EULERTAB


def printed(*arguments):
    return subprocess.run([EULERTAB, *arguments], check=True, capture_output=True, text=True,
                          env=ENVIRONMENT).stdout


def values(model, *options):
    rows = [line.replace("|", " ").split()
            for line in printed("table", "-e", model + "; step: 1", *options).splitlines()]
    return [row[2] for row in rows if row and row[0].isdigit()]


@pytest.mark.parametrize("form", ["text", "markdown"])
@pytest.mark.parametrize("model, expected", [
    ("y' = -0.5y; y(0) = 1; until: 1", ["1.0000", "0.5000"]),
    ("y' = -0.25y; y(0) = 0.001; until: 1", ["0.001000", "0.000750"]),
    ("y' = y; y(0) = 1e-9; until: 1", ["1.0000e-09", "2.0000e-09"]),
    ("y' = -0.9999y; y(0) = 1; until: 2", ["1.0000e+00", "1.0000e-04", "1.0000e-08"]),
    ("y' = 1; y(0) = 1e12; until: 1", ["1000000000000.00", "1000000000001.00"]),
    ("y' = 1e20; y(0) = 1; until: 1", ["1.0000e+00", "1.0000e+20"]),
    # The last is -2.8e-17, which is only rounding.
    ("y' = -0.1; y(0) = 0.3; until: 3", ["0.3000", "0.2000", "0.1000", "0.0000"]),
])
def test_a_column_has_one_notation(model, expected, form):
    assert values(model, "--format", form) == expected


def test_latex_gives_a_whole_column_powers_of_ten():
    text = printed("table", "-e", "y' = -0.9999y; y(0) = 1; step: 1; until: 2", "--format", "latex")
    assert r"$1.0000\times10^{0}$" in text and r"$1.0000\times10^{-8}$" in text


def test_the_screen_follows_the_rows_in_sight(start):
    terminal = start("-e", "y' = -0.5y; y(0) = 1; step: 1; until: 60")
    terminal.sees("1 1 0.5000000", f"{0.5**11:.7f}", without=["e-0"])
    terminal.press("End").sees(f"[{0.5**60:.4e}]")
