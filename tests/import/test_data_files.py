"""--data, on tables as students have them; and data as they are typed."""
import datetime
import re
from pathlib import Path

import openpyxl
import pytest

from program import last, refusal, run, table
from spreadsheets import libreoffice

COOLING = "label T: Temperature\nunit: minutes\nT' = -k*(T - 20)\nk = 0.1\nT(0) = 90\n"
PELTS = "label H: Hare\nlabel L: Lynx\nH' = H - H*L\nL' = H*L - L\nH(0) = 1\nL(0) = 2\n"
DECAY = "y' = -y\ny(0) = 1\n"
COOLED = {"T": [(0, 90.5), (2, 78), (5, 1200.25)]}


def points_in(text):
    return {name: [(float(t), float(v)) for t, v in re.findall(r"\((\S+), (\S+)\)", pairs)]
            for name, pairs in re.findall(r"(?m)^data (\S+):((?:\s+\(.*)+)", text)}


def save(content, encoding="utf-8", name="d.csv"):
    Path(name).write_bytes(content.encode(encoding))
    return name


def shown(path, model):
    done = run("show", "--data", path, text=model)
    return points_in(done.stdout), done.stderr


def read(content, model=COOLING, encoding="utf-8"):
    return shown(save(content, encoding), model)


@pytest.mark.parametrize("content, encoding", [
    ("t,T\n0,90.5\n2,78\n5,1200.25\n", "utf-8"),
    ("T,t\n90.5,0\n78,2\n1200.25,5", "utf-8-sig"),
    ("Time (min);Temp / °C\r\n0;90,5\r\n2;78\r\n5;1.200,25\r\n", "cp1252"),
    ("sep=;\rZeit;T [°C]\r0;90,5\r2;78\r5;1 200,25\r", "utf-8"),
    ("minutes\tTEMPERATURES\n0\t90,5\n2\t78\n5\t1200,25\n", "utf-16"),
    ('Cooling of a cup of coffee\nName:,Ann\nDate,2024-03-01\n\n"Time","Temperature, °C"\n'
     '0,90.5\n# stirred\n2,78\n5,"1,200.25"\n\nMeasured in the lab, by hand\n', "utf-8"),
    ("Time,Temperature\nmin,°C\n0,90.5\n2,78\n5,1200.25\n", "utf-8"),
    (",,,\n,,time_min,temp_C\n,,0,90.5\n,,,\n,,2,78\n,,5,1.20025E3\n", "utf-8"),
    ("t,T\n0,90.5\n0.5,\n1,NA\n1.2,n/a\n1.4,-\n1.5,NaN\n1.6,#N/A\n2,78\n5,1200.25\n", "utf-8"),
    ("# t T\n0   90.5\n2   78\n5   1200.25\n", "utf-8"),
    ("Time (min)   Temp / C\n0   90.5\n2   78\n5   1200.25\n", "utf-8"),
    ("t,T\n0,90.5\nt,T\n2,78\n5,1200.25\n", "utf-8"),
    ("# t,T\n0,90.5\n2,78\n5,1200.25\n", "utf-8"),
    ("| t | T |\n|---|--:|\n| 0 | 90.5 |\n| 2 | 78 |\n| 5 | 1200.25 |\n", "utf-8"),
    ("Table 2\nt (min),0,2,5\nT (°C),90.5,78,1200.25\n", "utf-8"),
    ("Elapsed time in minutes,Measured temperature T\n0,90.5\n2,78\n5,1200.25\n", "utf-8")])
def test_the_same_table_however_it_is_saved(content, encoding):
    assert read(content, encoding=encoding) == (COOLED, "")


@pytest.mark.parametrize("content, said", [
    ("0,90.5\n2,78\n5,1200.25\n", "column 2 is taken as T"),
    ("My coffee\n0;90,5\n2;78\n5;1200,25\n", "column 1 is taken as the time"),
    ("0,2,5\n90.5,78,1200.25\n", "row 2 is taken as T"),
    ("x,reading\n0,90.5\n2,78\n5,1200.25\n", "the column 'reading' is taken as T"),
    ("n,t,T,(room)\n1,0,90.5,20\n2,2,78,20\n3,5,1200.25,21\n", r"left out.*'n', '\(room"),
    ("t,T\n0,90.5\n2,78\n5,1200.25\nMean,456.25\n", "from line 5 on are left out"),
    ("t,T\n0,90.5\n2,78\n5,1200.25\n,1368.75\n", "from line 5 on are left out"),
    ("t,T\n0,90.5\n2,78\n5,1200.25\n\nFitted,\n1,2\n", "from line 7 on are left out"),
    ("t,T\n0,90.5\nlid off\n2,78\n5,1200.25\n", r"'lid off' \(line 3\) is skipped"),
    ("t,T,T (error)\n0,90.5,1\n2,78,1\n5,1200.25,1\n", r"left out.*'T \(error\)'"),
    ("t,T,,k,0.5\n0,90.5,,h,0.1\n2,78\n5,1200.25\n", "left out.*column 5"),
    ("t (s),T\n0,90.5\n2,78\n5,1200.25\n", "in seconds, but the model's unit is minutes"),
    ("t,T\n(h),(K)\n0,90.5\n2,78\n5,1200.25\n", "in hours, but the model's unit is minutes")])
def test_what_is_assumed_or_left_out_is_said(content, said):
    found, notes = read(content)
    assert found == COOLED
    assert re.search(said, notes)


@pytest.mark.parametrize("model, header, names", [
    (PELTS, "Year,Hares,LYNX", "HL"),
    (PELTS, "week,Number of lynxes,Hare (thousands)", "LH"),
    (PELTS, "Year,Canada lynx,Hare pelts (x1000)", "LH"),
    (PELTS, "Day,Prey (h),l(t)", None),
    ("x' = -h\nh' = x\nx(0) = 1\nh(0) = 0\n", "t,x,h", "xh"),
    ("x' = -h\nh' = x\nx(0) = 1\nh(0) = 0\n", "Time (h),H (m),X (m)", "hx"),
    ("dy/dr = z\ndz/dr = -y\ny(0) = 1\nz(0) = 0\n", "r,z,y_obs", "zy"),
    ("x'' = -x\nx(0) = 1\nx'(0) = 0\n", "t,x,dx/dt", ["x", "x'"]),
    ("y' = -y\nE = y^2\ny(0) = 1\n", "t,Energy (E),y", "Ey"),
    ("s' = -S\nS' = s\ns(0) = 1\nS(0) = 1\n", "t,S,s", "Ss")])
def test_headings_find_their_names(model, header, names):
    found, notes = read(header + "\n1,10,20\n2,11,21\n", model)
    if names:
        assert found == {names[0]: [(1, 10), (2, 11)], names[1]: [(1, 20), (2, 21)]}
    else:
        # The h in brackets is hours.
        assert found == {"L": [(1, 20), (2, 21)]} and "'Prey (h)'" in notes


def test_times_out_of_order_repeated_and_side_by_side():
    assert read("t,y,y\n2,5,6\n1,3,\n2,4,\n", DECAY)[0] == {"y": [(2, 5), (1, 3), (2, 4), (2, 6)]}
    assert read("t,H,,t,L\n0,1,,0.5,7\n1,2,,1.5,8\n2,3\n", PELTS)[0] == \
        {"H": [(0, 1), (1, 2), (2, 3)], "L": [(0.5, 7), (1.5, 8)]}


@pytest.mark.parametrize("content, values, noted", [
    ('t,y\n0,950\n1,"1,200"\n', [950, 1200], True),
    ("t;y\n0;950\n1;1,200\n", [950, 1.2], True),
    ("t;y\n0;0,5\n1;1.200\n", [0.5, 1200], False),
    ('t,y\n0,"0,5"\n1,"1,200"\n', [0.5, 1.2], False),
    ("t,y\n0,−3\n1,1.200\n", [-3, 1.2], False)])
def test_thousands_or_decimals(content, values, noted):
    found, notes = read(content, DECAY)
    assert found == {"y": list(enumerate(values))}
    assert ("is read as" in notes) == noted


@pytest.mark.parametrize("heading, cells, times", [
    ("date", ["2024-03-01", "2024-02-28", "2025-02-28"], [2, 0, 366]),
    ("when", ["2024-03-01T06:00:00Z", "2024-03-01 18:00", "2024-03-02T02:00+02:00"],
     [0, 0.5, 0.75]),
    ("Date", ["31/01/2024", "01/02/2024", "01/03/2024"], [0, 1, 30]),
    ("Date", ["1/31/24", "2/1/24", "3/1/24"], [0, 1, 30]),
    ("Date (mm/dd/yyyy)", ["01/02/2024", "01/03/2024", "02/03/2024"], [0, 1, 32]),
    ("Date", ["20240228", "20240301", "20240401"], [0, 2, 33]),
    ("Date", ["45350", "45352.5", "45383"], [0, 2.5, 33]),
    ("Datum", ["01.02.2024", "02.02.2024", "01.03.2024"], [0, 1, 29]),
    ("Date", ["22 Jan 1978", "4-Feb-78", "February 5, 1978"], [0, 13, 14]),
    ("Time", ["10:15:00", "10:16:30", "1:15 PM"], [0, 1.5, 180]),
    ("Time (mm:ss)", ["0:30", "1:00", "12:15"], [0.5, 1, 12.25]),
    ("Time (hh:mm)", ["9:30", "9:45", "11:00"], [0, 15, 90])])
def test_dates_and_clock_times(heading, cells, times):
    found, notes = read(f"{heading};y\n" + "".join(f"{cell};7\n" for cell in cells), DECAY)
    assert found == {"y": [(time, 7) for time in times]}
    assert "are counted in" in notes


def test_dates_beside_days_or_times_of_day():
    assert read("date,day,y\n1978-01-22,1,3\n1978-01-23,2,8\n", DECAY)[0] == {"y": [(1, 3), (2, 8)]}
    assert read("Date,Time,y\n2024-03-01,18:00,3\n2024-03-02,6:00,8\n", DECAY)[0] == \
        {"y": [(0, 3), (0.5, 8)]}


@pytest.mark.parametrize("content, model, said", [
    ("t,T\n0,90\n1,hot\n2,70\n", COOLING, "line 3: 'hot', in the column 'T', is not a number"),
    ("t,T\n0,hot\n1,80\n2,70\n", COOLING, "line 2: 'hot'"),
    ("t,T\n0,90\n1,80\n2,7O\n", COOLING, "line 4: '7O'"),
    ("t,T\n0,90\none,80\n2,70\n", COOLING, "line 3: 'one', in the column 't'"),
    ("t,T\n0,90\n1,80\n2O,70\n", COOLING, "line 4: '2O'"),
    ("t,T\n0,90\n1,80\nten,70\n", COOLING, "line 4: 'ten'"),
    ("t,T\n0,90\nabc,def\n2,70\n3,60\n4,50\n", COOLING, "line 3: 'abc'"),
    ("0,90\nabc,def\n2,70\n3,60\n4,50\n", COOLING, "line 2: 'abc'"),
    ("Month,T\nJan,3\nFeb,4\n", COOLING, "line 2: 'Jan', in the column 'Month'"),
    ("t,Cup,Room temperature\n0,90,20\n", COOLING, "'Cup' has an unknown name"),
    ("T,z\n7,1\n6,2\n", COOLING, "no column of times"),
    ("t,T\n0,90\n,80\n2,70\n", COOLING, "line 3: .* has no time"),
    ("t,T\n0,90\n1,80,5\n", COOLING, "line 3: .*needs quotes"),
    ("t,T\n0,1e999\n1,2\n", COOLING, "'1e999'"),
    ('t,T\n0,90\n1,"80\n', COOLING, "line 3: this quote is never closed"),
    ("t\tT\n0\t1,200\n", COOLING, "line 2: 1,200 can be read two ways"),
    ("t,k\n0,1\n1,2\n", COOLING, "'k' names something that the model defines"),
    ("Year,Hare,Lynz\n0,1,2\n", PELTS, "'Lynz' has an unknown name; did you mean 'Lynx'"),
    ("Year,Hare,Wolf\n0,1,2\n", PELTS, "'Wolf' has an unknown name.*to leave it out"),
    ("t,z\n0,90\n1,80\n", COOLING, "'z' has an unknown name"),
    ("Year,Wolf\n0,1\n", PELTS, r"'Wolf' has an unknown name; .* H \(Hare\), L \(Lynx\)"),
    ("0,1,2\n1,2,3\n2,3,4\n", PELTS, "column 2 has no heading"),
    ("H,L\n1,2\n3,4\n", PELTS, "no column of times"),
    ("t\n1\n2\n", DECAY, "only one column"),
    ("t,y\n", DECAY, "no data here"),
    ("", DECAY, "no data here"),
    ("date,y\n01/02/2024,1\n01/03/2024,2\n", DECAY, "01/02/2024 may have its day or its month"),
    ("date,y\n13/02/2024,1\n02/14/2024,2\n", DECAY, "line 3: 02/14/2024"),
    ("date,y\n2023-02-28,1\n2023-02-29,2\n", DECAY, "line 3: '2023-02-29'"),
    ("time,y\n1:30,1\n2:00,2\n", DECAY, "1:30 may be hours and minutes"),
    ("time,y\n23:50:00,1\n00:10:00,2\n", DECAY, "line 3: .*midnight")])
def test_a_fault_is_named(content, model, said):
    assert re.search("d.csv: .*" + said, refusal("show", "--data", save(content), text=model))


def test_a_fault_of_the_model_is_shown_in_the_model():
    assert ":1:7:" in refusal("table", "--data", save("t,y\n0,1\n"), text="y' = -k*y\ny(0) = 1\n")


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Read the next sheet"])
    sheet = book.create_sheet("Lab")
    sheet["B2"] = "Influenza"
    lines = [["Date", "y (people)"], [datetime.date(2024, 2, 28), "0,5"],
             ["=C5+1", "=0.1+0.2"], [datetime.datetime(2024, 3, 1, 12), 8],
             [datetime.date(2024, 3, 2), "=NA()"], ["Total", "=SUM(D5:D7)"]]
    for row, cells in enumerate(lines, 4):
        for column, value in enumerate(cells, 3):
            sheet.cell(row, column, value)
    sheet["C6"].number_format = "d mmm yy"
    sheet["D7"].number_format = '[Red]0 "days"'
    return book


def test_a_workbook_with_dates_formulas_and_numbers_as_text():
    workbook().save("d.xlsx")
    for name in "d.xlsx", *libreoffice("d.xlsx", to="ods"):
        found, notes = shown(name, DECAY)
        assert found == {"y": [(0, 0.5), (1, 0.3), (2.5, 8)]}
        assert "days from the first, in cell Lab!C5" in notes


def test_a_workbook_with_clock_times_and_with_text():
    book = openpyxl.Workbook()
    for row in ["Time", datetime.time(9, 0), datetime.time(9, 2, 30)], ["T", 90, 80]:
        book.active.append(row)
    book.save("d.xlsx")
    assert shown("d.xlsx", COOLING)[0] == {"T": [(0, 90), (2.5, 80)]}
    book.active["C2"] = "spilt"
    book.save("d.xlsx")
    assert "cell C2: 'spilt'" in refusal("show", "--data", "d.xlsx", text=COOLING)


def test_our_own_table_is_data():
    run("table", "usf", "--every", 100, "-o", "own.csv")
    found = points_in(run("show", "usf", "--data", "own.csv").stdout)
    rows = table("usf", "--every", 100)
    assert found == {name: [(row["t"], row[name]) for row in rows] for name in "RF"}


def test_data_replace_those_for_the_same_name_and_nothing_else():
    model = PELTS + "data H: (0, 1), # first\n  (1, 2)\nstep: 1; data H: (2, 3); until: 2\n" \
        "data L: (0, 9)\n[A]\ndata H: (0, 4)\n[B]\n"
    done = run("show", "--data", save("t,H\n5,6\n", name="a.csv"),
               "--data", save("t,H\n7,8\n", name="b.csv"), text=model)
    assert done.stdout == PELTS + "# first\nstep: 1; until: 2\ndata L: (0, 9)\n\n" \
        "# Data from b.csv\ndata H:\n    (7, 8)\n\n[A]\n[B]\n"
    assert "a.csv: these data replace the earlier ones for H" in done.stderr


def test_data_for_one_case_leave_the_others_theirs():
    model = "y' = f\ny(0) = 0\ndata f: (0, 1)\ndata y: (1, 1)\n[A]\ndata y: (1, 2)\n[B]\n"
    name = save("t,y,f\n0,0,3\n1,7,3\n")
    rows = table("--case", "B", "--step", 1, "--data", name, text=model)
    assert list(rows[-1].values())[-2:] == [7, 7 - 3]
    run("fit", "--case", "B", "--fit", "y", "--data", name, "-o", "m.case", text=model)
    shared, a, b = re.split(r"\[[AB]\]", Path("m.case").read_text())
    assert points_in(shared) == {"y": [(1, 1)], "f": [(0, 3), (1, 3)]}
    assert (points_in(a), points_in(b)) == ({"y": [(1, 2)]}, {"y": [(0, 0), (1, 7)]})


def test_a_table_of_several_cases_is_not_run_together():
    run("table", "usf", "--case", "all", "--every", 100, "-o", "own.csv")
    assert "several cases" in refusal("table", "usf", "--data", "own.csv")
    notes = run("table", "usf", "--case", 2, "--data", "own.csv").stderr
    assert "only the rows of 'Case 2'" in notes and "squared residuals is 0," in notes


def test_years_against_a_start_at_zero():
    assert "y(1900) =" in read("Year,y\n1900,1\n1920,2\n", DECAY)[1]
    assert read("Year,y\n1900,1\n1920,2\n", "y' = -y\ny(1900) = 1\n")[1] == ""


# Two Euler steps of 1 from 0, with slopes 2 and then 3.
@pytest.mark.parametrize("model, content", [
    ("y' = f(t)\ny(0) = 0", "t,f\n0,2\n2,4\n"),
    ("y' = f(t)\ny(0) = 0", "t,0,2\nf(t),2,4\n"),
    ("y' = f(t)\ny(0) = 0", "0,2\n2,4\n"),
    ("y' = kf(t)\nk = 2\ny(0) = 0", "t,f\n0,1\n2,2\n"),
    ("y' = rain + ky\nk = 0\ny(0) = 0\n[A]", "Day,Rain (mm),y\n0,2,1\n2,4,\n"),
    ("dy/dx = g(x)\ny(0) = 0", "x,g(x)\n0,2\n2,4\n"),
    ("y' = f(y)\ny(0) = 0", "f,y\n2,0\n4,4\n"),
    ("y' = f(y)\ny(0) = 0", "t,y,f\n0,0,2\n9,4,4\n"),
    ("y' = f\ndata f(y): (0, 9)\ny(0) = 0", "y,f\n0,2\n4,4\n"),
    ("y(0) = 0", "t,y'\n0,2\n2,4\n"),
    ("y(0) = 0", "x,0,2\ndy/dx,2,4\n"),
    ("y(0) = 0", "t,slope\n0,2\n2,4\n"),
    ("y(0) = 0\ndata y': (0, 9)", "t,y′(t)\n0,2\n2,4\n")])
def test_a_column_is_an_input_function(model, content):
    assert last("--step", 1, "--until", 2, "--data", save(content), text=model)["y"] == 5


def test_input_functions_from_two_files():
    files = "--data", save("t,f\n0,2\n", name="f.csv"), "--data", save("t,heat\n0,3\n")
    model = "y' = f(t) + heat\ny(0) = 0"
    assert last("--step", 1, "--until", 1, *files, text=model)["y"] == 5
    assert "heat" in refusal("table", *files[:2], text=model)


def test_a_function_of_a_variable_is_not_read_against_time():
    assert "needs a column headed y" in refusal("table", "--data", save("t,f\n0,2\n1,3\n"),
                                                text="y' = f(y)\ny(0) = 0")


def test_many_rows_load_and_too_many_name_the_limit():
    def rows(count):
        return save("t,y\n" + "".join(f"{i},{i % 97}\n" for i in range(count)))
    text = run("show", "--data", rows(60000), text=DECAY).stdout
    assert points_in(text) == {"y": [(i, i % 97) for i in range(60000)]}
    assert max(map(len, text.splitlines())) <= 80
    assert re.search("100,000 points.*1 MiB", refusal("show", "--data", rows(100000), text=DECAY))


def test_a_run_ends_at_the_last_time_in_the_file():
    assert last("--step", 0.5, "--data", save("t,y\n1.5,1\n0,1\n"), text=DECAY)["y"] == 0.125


def test_the_abbreviation_of_digits_still_works():
    assert run("table", "--last", "--d", 1).stdout == run("table", "--last", "--digits", 1).stdout


def typed(data):
    rows = table("--step", 0.5, text="y' = 0\ny(0) = 0\ndata y:" + data + "\n")
    return [(row["t"], list(row.values())[4]) for row in rows if list(row.values())[4] is not None]


@pytest.mark.parametrize("data", [
    " (0.5, -1.25), (1,2000)", " (0,5; −1,25); (1; 2000)", " (0,5, –1,25) and (1, 2 000).",
    " (0,5 | -1,25) (1 2000)", " (0,5; -1,250),\n\n# more\n  (1; 2e3)",
    " [\n (0.5, -1.25),\n (1, 2000)\n]", "\n0,5\t-1,25\n1\t2 000", "\n.5 -1.25\n1, 2000 # last",
    r" $\left\{\left(0{,}5;\, -1{,}25\right), (1, 2\times10^{3})\right\}$"])
def test_typed_points(data):
    assert typed(data) == [(0.5, -1.25), (1, 2000)]


@pytest.mark.parametrize("data, said", [
    (" (0,1,5)", "more than one way"), (" (0, 1, 5)", "not two numbers"),
    (" (0, 1,200)", "1,200 can be read two ways"),
    (" (0; 1.200), (1; 2,5)", "1.200 can be read two ways"),
    (" (0, 1), (1, )", "a number is missing"), (" (0, 1), (1, hot)", "'hot' is not a number"),
    (" (0, 1), (1, 2", "never closed"), (" (0, 1), 1, 2)", "data are pairs"),
    ("\n0\t1\n0,5\t", "has no value"), (" lab.csv", "--data FILE")])
def test_typed_faults(data, said):
    assert said in refusal("table", text="y' = 0\ny(0) = 0\ndata y:" + data + "\n")


def test_an_equation_may_follow_typed_points():
    assert last("--step", 1, "--until", 1, text="data y: (0, 1)\n2y' = 4\ny(0) = 0")["y"] == 2
    assert last("--step", 1, "--until", 1, text="data y: (0, 1)\n(2+t)y' = 4\ny(0) = 0")["y"] == 2


@pytest.mark.parametrize("content, model, said", [
    ("Datum;T\n30.01;3\n31.01;8\n01.02;26\n", COOLING, "may be a day and a month"),
    ("Tag;T\n29.01;1\n30.01;3\n31.01;8\n01.02;26\n02.02;9\n", COOLING, "a day and a month"),
    ("Time (min.sec),T\n0,90\n0.30,88\n1.00,86\n", COOLING, "heading says min.sec"),
    ("Date,P\n1790-08-02,3.9\n1800-08-04,5.3\n", "P' = P/30; P(1790) = 4", "times as years")])
def test_times_that_would_be_misread_are_refused(content, model, said):
    assert said in refusal("table", "--data", save(content), text=model)


@pytest.mark.parametrize("heading, said", [
    ("Time (s),T", "times are in seconds, but the model's unit is minutes"),
    ("t,T (°F)", "T is in °F here, but in °C in the model"),
    ("Time (min),T (deg C)", None), ("t (min.),T / °C", None)])
def test_units_that_differ_from_the_models(heading, said):
    notes = run("show", "--data", save(heading + "\n0,90\n1.5,80\n"),
                text="T' = -k T; k = 0.1 /min; T(0) = 90 °C").stderr
    assert said in notes if said else notes == ""


def test_two_files_of_dates_may_not_share_their_first_day():
    Path("h.csv").write_text("Date,Hare\n2024-03-01,1\n2024-03-02,2\n")
    Path("l.csv").write_text("Date,Lynx\n2024-03-04,1\n2024-03-05,2\n")
    model = "label H: Hare\nlabel L: Lynx\nH' = 0; L' = 0; H = 1; L = 1"
    assert "another day" in run("show", "--data=h.csv", "--data=l.csv", text=model).stderr
    assert "another day" not in run("show", "--data=h.csv", "--data=h.csv", text=model).stderr


def test_the_data_of_replaced_cases_do_not_go_in_silence():
    said = run("table", "--cases", save("y\n1\n2\n"), text=DECAY + "[A]\ndata y: (1, 2)").stderr
    assert "and data with them" in said
