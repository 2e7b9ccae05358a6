"""An angle from an option is in radians unless it says otherwise, and is shown as it was given."""
import math

import pytest

from program import parse_csv, run
from spreadsheets import table_in, values

SLOPE = "y' = sin(2θ); θ = 35°; y(0) = 0; until: 1"


@pytest.mark.parametrize("text, arguments", [
    (SLOPE, ["sweep", "--vary", "θ=30,45"]), (SLOPE, ["sweep", "--vary", "θ=0:90:4"]),
    (SLOPE, ["sweep", "--vary", "θ=30:60°:4"]), (SLOPE, ["table", "--set", "θ=37"]),
    ("y' = sin θ; θ = 35°; y(0) = 0", ["table", "--set", "θ=30"]),
    ("y' = sin a; a = 0.6; y(0) = 0", ["sweep", "--vary", "a=30,45"]),
    ("x'' = -sin x; x(0) = -10°, x'(0) = 0", ["sweep", "--vary", "x=2,4"])])
def test_a_bare_angle_gets_one_warning(text, arguments):
    assert run(*arguments, text=text).stderr.count("is read in radians") == 1


@pytest.mark.parametrize("given", ["0.5,0.7", "pi/6,pi/4", "30°,45deg", "0:90°:10", "30.0,45.0"])
def test_a_plain_meaning_gets_none(given):
    assert "radians" not in run("sweep", "--vary", f"θ={given}", text=SLOPE).stderr


def test_the_reading_is_kept():
    done = run("sweep", "--vary", "θ=30,45", "--format", "csv", text=SLOPE)
    assert parse_csv(done.stdout)[0]["y"] == pytest.approx(math.sin(60))


def test_text_is_in_degrees_and_csv_in_radians():
    done = run("sweep", "--vary", "θ=30°:120°:4", text=SLOPE)
    assert [line.split()[0] for line in done.stdout.splitlines()[2:]] == [
        "30°", "60°", "90°", "120°"]
    assert "largest at θ = 45°" in done.stderr and "zero at θ = 90°" in done.stderr
    done = run("sweep", "--vary", "θ=30°:120°:4", "--format", "csv", text=SLOPE)
    assert parse_csv(done.stdout)[0]["θ"] == pytest.approx(math.pi / 6)


def test_a_workbook_has_both(tmp_path):
    run("sweep", "--vary", "θ=30°:60°:4", "-o", tmp_path / "sweep.xlsx", text=SLOPE)
    first = table_in(values(tmp_path / "sweep.xlsx")["Sweep"], first=("θ",))[0]
    assert first["θ"] == pytest.approx(math.pi / 6) and first["θ (degrees)"] == 30
