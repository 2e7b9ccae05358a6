"""No option is dropped in silence: grids, repeats, options with no effect, and file names."""
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from program import parse_csv, refusal, run

LINE = "y' = a - b*c; a = 1; b = 1; c = 1; y(0) = 0; step: 0.5; until: 1"


def test_a_grid_and_its_zeros():
    done = run("sweep", "--vary=a=1,3", "--vary=b=2,4", "--vary=c=0:2:2", "--format=csv", text=LINE)
    assert [tuple(row.values()) for row in parse_csv(done.stdout)] == \
        [(a, b, c, a - b * c) for a in (1, 3) for b in (2, 4) for c in (0, 2)]
    assert [line for line in done.stderr.splitlines() if "zero" in line] == [
        f"eulertab: with a = {a}, b = {b}: y is zero at c = {a / b}"
        for a in (1, 3) for b in (2, 4)]


def test_no_zero_is_sought_from_one_line_to_the_next():
    assert "zero" not in run("sweep", "--vary=a=-9,9", "--vary=b=1,2", text=LINE).stderr


def test_what_a_grid_refuses():
    assert "twice" in refusal("sweep", "--vary=y=1,2", "--vary=y(0)=3", text=LINE)
    assert "100,000" in refusal("sweep", "--vary=a=0:1:400", "--vary=b=0:1:400", text=LINE)


def test_a_grid_has_a_curve_for_each_setting():
    run("sweep", "--vary=a=1,3", "--vary=b=4,5,6", "-o", "g.xlsx", text=LINE)
    sheet = openpyxl.load_workbook("g.xlsx")["Sweep"]
    chart = zipfile.ZipFile("g.xlsx").read("xl/charts/chart1.xml").decode()
    ranges = re.findall(r"<c:f>[^<]*!([^<]*)</c:f>", chart)
    assert [[row[0].value for row in sheet[cells.replace("$", "")]] for cells in ranges] == \
        [[4, 5, 6], [-3, -4, -5], [4, 5, 6], [-1, -2, -3]]
    assert "a = 1" in chart and "a = 3" in chart


@pytest.mark.parametrize("command, note", [
    ("table --step 1 --step 0.5", "--step 1 is replaced"), ("table --case all --case 1", "every"),
    ("compare --steps 1 --steps 0.5", "one list"), ("table --set a=2 --set a=3", "a=2 is replaced"),
    ("table --rtol 1e-6", "--rtol has no"), ("table --method rk45 --step 1", "--step has no"),
    ("compare --step 1 --steps 0.5", "--step has no"), ("table --seed 2", "--seed has no"),
    ("compare --method rk4 --methods heun", "--method has no"), ("table --stages", "--stages has"),
    ("table --every 2 --last", "--every has no"), ("compare --summary --last", "--last has no"),
    ("table --every 2 -o a.xlsx", "--every has no"), ("table --force", "--force has no"),
    ("sweep --vary a=2,3 --set a=1", "--set a=1 has no"), ("show -o a.csv", "model's text"),
    ("table -o a.csv --format json", "its name"), ("table -o a.ods --format csv", "its name")])
def test_what_does_not_count_gets_a_note(command, note):
    assert note in run(*command.split(), text=LINE).stderr


@pytest.mark.parametrize("command", [
    "table --step 1 --step 1", "table --method rk45 --rtol 1e-6", "table --method rk4 --stages",
    "compare --methods rk45,euler --rtol 1e-6 --step 1", "show --rtol 1e-6", "table -o a.dat",
    "export --step 1 --steps 0.5 --digits 2 -o a.xlsx", "table -o a.txt --format csv",
    "table --set a=uniform(1,2) --seed 2"])
def test_what_counts_gets_none(command):
    assert not re.search("effect|replaced|its name", run(*command.split(), text=LINE).stderr)


def test_cases_that_an_option_passes_over():
    text = LINE + "\n[2]\n[all]\n"
    assert "named '2' is --case 1" in run("table", "--case=2", text=text).stderr
    assert "named 'all' is --case 2" in run("table", "--case=all", text=text).stderr
    assert "one case" in run("compare", "--case=all", "-o", "c.xlsx", text=text).stderr
    Path("c.csv").write_text("a\n1\n2\n")
    assert "values in c.csv" in run("table", "--cases=c.csv", "--set=a=5", text=LINE).stderr


@pytest.mark.parametrize("command, name, advice", [
    ("table", "t.ods", ".xlsx"), ("table", "t.DOCX", "--format"), ("analyze", "t.pdf", ".csv"),
    ("compare", "t.csv.gz", "archive"), ("export", "t.xls", ".xlsx"), ("show", "t.png", ".case")])
def test_the_name_of_another_format_is_refused(command, name, advice):
    assert advice in refusal(command, "usf", "-o", name)
    assert not Path(name).exists()


def test_the_screen_refuses_another_format_too(start):
    terminal = start()
    terminal.press("x", "C-u", "o", "d", "s", "Enter")
    terminal.sees("End the name with")
    assert not list(Path().glob("ods*"))
