"""eulertab plot: what its files really show, against closed forms."""
import math
import resource
import struct
from pathlib import Path

import pytest

from drawings import BLUE, GREEN, TRUE_GREY, VERMILLION, Drawing, pdf_text
from program import last, refusal, rows, run

GROWTH = "y' = y\ny(0) = 1\nstep: 0.5\nuntil: 2\n"
SPRING = "x' = v\nv' = -x\nE = (x^2 + v^2)/2\nx(0) = 1\nv(0) = 0\nstep: 0.1\nuntil: 10\n"


def near(points, within):
    return [pytest.approx(point, abs=within) for point in points]


def test_eulers_polygon_has_its_rows_marked_and_the_true_curve_behind():
    drawing = Drawing(text=GROWTH)
    polygon = near([(n / 2, 1.5 ** n) for n in range(5)], 0.005)
    assert drawing.curve(BLUE) == polygon and drawing.markers(BLUE) == polygon
    truth = drawing.curve(TRUE_GREY)
    assert len(truth) > 15 and truth[-1][0] == pytest.approx(2, abs=0.001)
    assert all(y == pytest.approx(math.exp(t), abs=0.01) for t, y in truth)
    assert not Drawing("--bare", text=GROWTH).curve(TRUE_GREY)


@pytest.mark.parametrize("name, expected", [
    ("y'", lambda n: -0.5 ** n), ("z", lambda n: 0.25 ** n),
    ("exact_y", lambda n: math.exp(-n / 2)), ("error_y", lambda n: 0.5 ** n - math.exp(-n / 2)),
    ("error_z", lambda n: 0.25 ** n - math.exp(-n))])
def test_any_column(name, expected):
    drawing = Drawing("--y", name, text="y' = -y\nz = y^2\ny(0) = 1\nstep: 0.5\nuntil: 2")
    assert drawing.markers(BLUE) == near([(n / 2, expected(n)) for n in range(5)], 0.002)


def test_compared_runs_of_a_derived_quantity():
    drawing = Drawing("--y", "E", "--steps", "0.1,0.05", text=SPRING)
    for colour, step in ((BLUE, 0.1), (VERMILLION, 0.05)):
        assert drawing.curve(colour)[-1] == \
            pytest.approx((10, (1 + step ** 2) ** (10 / step) / 2), abs=0.002)
    assert [y for _, y in drawing.curve(TRUE_GREY)] == near([0.5, 0.5], 0.002)
    assert "Euler, step 0.05" in drawing.text and "True solution" in drawing.text


def test_error_against_step_has_the_slope_of_the_order():
    drawing = Drawing("--errors", "--methods", "euler,heun", text=GROWTH, scale=math.log10)
    steps = [0.5 / 2 ** k for k in range(5)]
    for colour, factor in ((BLUE, lambda h: 1 + h), (VERMILLION, lambda h: 1 + h + h * h / 2)):
        assert drawing.curve(colour) == near(
            [(math.log10(h), math.log10(math.e ** 2 - factor(h) ** (2 / h))) for h in steps], 0.005)


def test_an_event_is_an_upright_jump():
    drawing = Drawing(text="y' = -y\ny(0) = 1\nat 1: y = y + 1\nstep: 0.5\nuntil: 1.5")
    corners = [(0, 1), (0.5, 0.5), (1, 0.25), (1, 1.25), (1.5, 0.625)]
    assert drawing.curve(BLUE) == near(corners, 0.002)
    assert drawing.markers(BLUE) == near(corners[:2] + corners[3:], 0.002)
    at_event = [y for t, y in drawing.curve(TRUE_GREY) if abs(t - 1) < 0.002]
    assert [min(at_event), max(at_event)] == near([1 / math.e, 1 + 1 / math.e], 0.003)


def test_a_stop_ends_the_axis_and_the_true_curve():
    drawing = Drawing(text="x' = 1\ny' = 1 - t\nx(0) = 0\ny(0) = 0\nstep: 0.25\nstop: y < 0\n"
                           "plot: y against x")
    assert drawing.curve(TRUE_GREY)[-1] == pytest.approx((2, 0), abs=0.002)
    assert drawing.curve(BLUE)[-1] == pytest.approx((2.5, -0.3125), abs=0.002)
    assert drawing.x_ticks[-1] <= 3


def test_a_true_curve_ends_where_it_is_not_trusted():
    drawing = Drawing("--true", "--y", "x", "--method", "rk4", "--step", 0.01, "--until", 80,
                      text="x' = 10(y - x)\ny' = x*(28 - z) - y\nz' = x*y - 8z/3\n"
                           "x(0) = 1\ny(0) = 1\nz(0) = 1")
    assert 5 < drawing.curve(TRUE_GREY)[-1][0] < 45 and "is not known after" in drawing.text


def test_axes_fit_the_part_before_a_runaway():
    drawing = Drawing("--step", 0.01, "--until", 2, text="y' = y^2\ny(0) = 1", status=1)
    assert drawing.y_ticks[-1] < 100 and "runs away after" in drawing.text
    assert "not finite" in drawing.notes


def test_each_case_has_its_number_on_its_own_curve():
    model = "x' = 1\ny' = k*y^2\nx(0) = 0\ny(0) = 1\nstep: 0.02\nuntil: 2\n" \
            "[a]\nk = 1\n[b]\nk = -1\n[c]\nk = 0.4\n"
    drawing = Drawing("--case", "all", "--x", "x", "--y", "y", text=model, status=1)
    labels = {word: (x, y) for word, x, y in drawing.words
              if drawing.left < x and drawing.is_inside(y)}
    for number, colour in (("1", BLUE), ("3", GREEN)):
        line, = [line for line in drawing.strokes(colour) if drawing.is_inside(line[0][1])]
        distances = {other: min(math.dist(labels[other], point) for point in line)
                     for other in "123"}
        assert min(distances, key=distances.get) == number


@pytest.mark.parametrize("across", ["t", "x"])
def test_ten_million_rows_make_a_small_file_with_its_spike(across):
    model = "x' = v\nv' = -x\nx(0) = 1\nv(0) = 0\nz = v + if(abs(t - 7000.003) < 0.0005, 5, 0)\n" \
            "method: euler-cromer\nstep: 0.001\nuntil: 10000"
    drawing = Drawing("--x", across, "--y", "z", text=model)
    place, height = max(drawing.curve(BLUE), key=lambda point: point[1])
    assert height == pytest.approx(5 - math.sin(7000.003), abs=0.01)
    assert place == pytest.approx(7000 if across == "t" else math.cos(7000.003), rel=0.01)
    assert drawing.size < 300_000


def test_titles_have_units_and_the_legend_is_below_the_curves():
    drawing = Drawing(text="unit: s\nlabel h: Height\nh' = -1\nh(0) = 3 m\nuntil: 1")
    assert "Height h (m)" in drawing.text and "Time t (s)" in drawing.text
    assert all(y > drawing.bottom for word, _, y in drawing.words if word == "True")


def test_users_text_stays_text():
    model = "title: <b>R&D</b> &amp; \x1b[2J\nlabel y: <span size='99'>%s\n" + GROWTH
    drawing = Drawing(text=model)
    assert "<b>R&D</b> &amp; ^[[2J" in drawing.text and "<span size='99'>%s" in drawing.text
    assert "\x1b" not in run("plot", text="title: \x1b[2J\n" + GROWTH).stdout


def test_long_labels_and_missing_glyphs_spoil_nothing():
    drawing = Drawing(text=f"title: {'long ' * 400}\nlabel y: \U0010FFF0 {'W' * 900}\n{GROWTH}")
    assert drawing.right - drawing.left > 350 and drawing.bottom - drawing.top > 200
    assert "no installed font" in drawing.notes and "□" in drawing.text


def test_plot_settings_give_a_page_each_and_a_case_may_have_its_own():
    model = SPRING + "plot: v against x\nplot: E\n[one]\n[two]\nplot: x, v'"
    run("plot", "-o", "one.pdf", text=model)
    first, second, _ = pdf_text("one.pdf").split("\f")
    assert "Time" not in first and "E" in second.split() and "Time t" in second
    printed = run("plot", "--case", 2, text=model).stdout
    assert "↑ x" in printed and "↑ v′" in printed and "↑ E" not in printed


@pytest.mark.parametrize("line, cause", [
    ("plot: Q against x", "no column 'Q'"), ("plot: x against", "is missing"),
    ("plot: x,", "is missing"), ("plot:", "needs what to draw"),
    ("plot: " + "x, " * 8 + "x", "limited to 8"), ("plot: x\n" * 13, "limited to 12")])
def test_a_wrong_plot_setting(line, cause):
    assert cause in refusal("table", text=SPRING + line)


def test_no_word_is_reserved():
    model = "against' = plot\nplot = 2\nlabel against: plot\nagainst(0) = 0\nuntil: 1\n"
    assert last(text=model)["against"] == pytest.approx(2)
    assert "(against)" in run("plot", text=model + "plot: against against t").stdout


@pytest.mark.parametrize("arguments, cause", [
    ("--y rabbits", "did you mean 'R'"), ("--y a_R", "is a constant"), ("--scale big", "log"),
    ("--y R,F --arrows", "one variable"), ("--errors --phase", "no --phase"),
    ("--errors --methods rk45", "chooses"), ("-o a.jpg", ".svg"), ("-o a.xlsx", ".svg")])
def test_a_wrong_option(arguments, cause):
    assert cause in refusal("plot", *arguments.split())


def test_old_abbreviations_still_work():
    assert len(rows("table", "--e", 400)) == 3
    assert run("compare", "cooling", "--t", "1%").stdout == \
        run("compare", "cooling", "--tolerance", "1%").stdout


def test_text_is_braille_or_ascii():
    assert any("⠀" < letter <= "⣿" for letter in run("plot").stdout)
    plain = run("plot", env={"LC_ALL": "C"}).stdout
    assert plain.isascii() and "Rabbits" in plain and max(map(len, plain.splitlines())) <= 80


@pytest.mark.parametrize("name", ["a.svg", "a.png", "a.pdf"])
def test_a_file_is_replaced_only_by_force_and_only_whole(name):
    Path(name).write_text("old")
    assert "--force" in run("plot", "-o", name, status=1).stderr
    run("plot", "-o", name, "--force", status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    assert Path(name).read_text() == "old" and [path.name for path in Path().glob("*a.*")] == [name]


def test_every_built_in_has_a_picture():
    for model in rows("list"):
        run("plot", model["name"], "--case", "all", "-o", "a.png", "--force")
        width, height = struct.unpack(">II", Path("a.png").read_bytes()[16:24])
        assert width > 1200 and height > 600


def test_an_orbit_is_round():
    drawing = Drawing("--x", "x", "--y", "y", "--method", "rk4",
                      text="x' = -y\ny' = x\nx(0) = 1\ny(0) = 0\nuntil: 7")
    xs, ys = zip(*drawing.strokes(BLUE)[0])
    assert max(xs) - min(xs) == pytest.approx(max(ys) - min(ys), rel=0.01)


def test_an_axis_has_one_notation():
    drawing = Drawing(text="y' = 1e6\ny(0) = 0\nuntil: 10")
    assert {"2×10⁶", "10⁷"} <= set(drawing.text.split()) and "000" not in drawing.text
    assert drawing.curve(BLUE)[-1] == pytest.approx((10, 1e7), rel=0.001)


def test_level_lines_stand_clear_of_the_frame():
    drawing = Drawing("usf", "--case", 5)
    for colour in (BLUE, VERMILLION):
        line, = [line for line in drawing.strokes(colour) if drawing.is_inside(line[0][1])]
        assert all(drawing.is_inside(line[0][1] + room) for room in (-5, 5))


def test_only_drawing_needs_the_drawing_libraries(tmp_path):
    (tmp_path / "libpangocairo-1.0.so.0").write_text("not a library")
    broken = {"LD_LIBRARY_PATH": str(tmp_path)}
    assert "42.7544" in run("table", "--last", env=broken).stdout
    for command, name in (("plot", "m.svg"), ("export", "m.pdf")):
        assert "libpangocairo-1.0-0" in run(command, "-o", name, env=broken, status=1).stderr
        assert not (tmp_path / name).exists()
