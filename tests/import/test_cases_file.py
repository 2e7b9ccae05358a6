"""--cases, on tables as spreadsheets save them."""
from pathlib import Path

import pytest

from program import refusal, run, table


def starts(content, *model, encoding="utf-8", **options):
    Path("cases.csv").write_bytes(content.encode(encoding))
    return table(*model, "--cases", "cases.csv", "--case", "all", "--until", 0, **options)


@pytest.mark.parametrize("content, encoding", [
    ("name,R,F,a_R\nCafé,1200.5,30,0.25\nB,1000,,\n", "utf-8"),
    ("Name;Rabbits;Foxes;A_r\r\nCafé;1200,5;30;0,25\r\nB;1000;;\r\n", "cp1252"),
    ("case\tr (0)\tF₀\ta R\nCafé\t1 200.5\t30\t25%\nB\t1e3", "utf-16"),
    ('Rabbits,,,\n,,,\n"name","R","F","a_R"\n\n"Café","1,200.5", 30 ,".25"\n,,,\nB,"1,000"\n',
     "utf-8-sig"),
    ("sep=;\r;Rabbits (R);F;a_R;;\rCafé;1.200,5;30;2,5E-01;;\rB;1.000;;;;\r", "utf-8"),
    ('name,R,F,a_R\nCafé,"1200,5",30,"0,25"\n# a remark\nB,1000\n```\n', "utf-8")])
def test_the_same_table_however_it_is_saved(content, encoding):
    found = starts(content, encoding=encoding)
    assert [(row["case"], row["R"], row["F"], row["R'"]) for row in found] \
        == [("Café", 1200.5, 30, pytest.approx(264.11)), ("B", 1000, 1000, -800)]


def test_one_column_and_no_names():
    assert [(row["case"], row["R"]) for row in starts("R\n0,5\n−2\n")] == \
        [("Case 1", 0.5), ("Case 2", -2)]


def test_a_model_without_starts_and_names_that_differ_only_in_case():
    text = "y' = a - A; a = 0; A = 0; y(3) = 0"
    row, = starts("Y,a,A,step\n1,5,2,0.5\n", "--until", 3, text=text)[:1]
    assert (row["t"], row["y"], row["y'"]) == (3, 1, 3)
    assert starts("y\n4\n", text="y' = y")[0]["y"] == 4


def test_names_survive_a_round_trip():
    names = ["=1+1", 'a "b", c', "two\nlines"]
    quoted = "".join('"' + name.replace('"', '""') + '",1\n' for name in names)
    written = [row["case"] for row in starts("name,R\n" + quoted)]
    assert written == ["'=1+1", 'a "b", c', "two lines"]
    starts("name,R\n'=1+1,1\n")
    assert "[=1+1]" in run("show", "--cases", "cases.csv").stdout


@pytest.mark.parametrize("content, place, cause", [
    ("R,Wolves\n1,2\n", "1:3", "unknown column 'Wolves'"), ("R,Foxs\n1,2\n", "1:3", "'Foxes'"),
    ("Title\nx;y\n1;2\n", "2:1", "unknown column 'x'"), ("R,rabbits\n1,2\n", "1:3", "same thing"),
    ("R,F\n1,many\n", "2:3", "'many', in the column F"), ("R,F\n1,01/02\n", "2:3", "not a number"),
    ('R\tF\n1,000\t2\n', "2:1", "two ways"), ("R;F\n1.000;2\n", "2:1", "two ways"),
    ("R,F\n1,5,2\n", "2:5", "no heading"), ('R,F\n1,"2\n', "2:3", "never closed"),
    ("name,R\na,1\nTotal,1\n", "3:1", "row of totals"),
    ("R,F\n", "1:1", "no case"), ("name,R\na,1\na,2\n", "3:1", "two cases are named")])
def test_refusals(content, place, cause):
    Path("cases.csv").write_text(content)
    message = refusal("table", "--cases", "cases.csv")
    assert message.startswith(f"cases.csv:{place}: ") and cause in message


def test_an_ambiguous_column():
    Path("cases.csv").write_text("KM\n1\n")
    assert "ambiguous" in refusal("table", "--cases=cases.csv", text="y' = Km + km; Km = 1; km = 2")


def test_columns_of_remarks_are_skipped_with_a_note():
    content = 'name,Notes,R,Date\nBig\u00a0year,"wet, cold",5,2024-01-02,why\nB,,7,\n'
    assert [(row["case"], row["R"]) for row in starts(content)] == [("Big year", 5), ("B", 7)]
    notes = run("table", "--cases=cases.csv", "--last", "--case=Big\u00a0year").stderr
    assert "'Notes'" in notes and "'Date'" in notes and "column 5" in notes


@pytest.mark.parametrize("content", [
    "R,metod\n1,rk5\n", "R,solver\n1,rk4\n", "R,Foxs\n1,5 kg\n", "R,Wolves\n1,2\n3,none\n"])
def test_a_misspelt_column_of_values_is_no_remark(content):
    Path("cases.csv").write_text(content)
    assert "unknown column" in refusal("table", "--cases", "cases.csv")
