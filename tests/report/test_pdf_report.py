"""export -o FILE.pdf, read back by pdftotext."""
import os
import re
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from program import ENVIRONMENT, EULERTAB, MODELS, refusal, run
from terminal import eventually, is_running


def pages_of(path="r.pdf"):
    """The text of each page, once every word is seen to be within the margins."""
    boxes = subprocess.check_output(["pdftotext", "-bbox", path, "-"], encoding="utf-8")
    for box in re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*)<', boxes):
        left, top, right, bottom = map(float, box[:4])
        assert 50 < left and right < 545 and 48 < top and bottom < 812, box
    text = subprocess.check_output(["pdftotext", "-layout", path, "-"], encoding="utf-8")
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def report(*arguments, **options):
    run("export", "-o", "r.pdf", "--force", *arguments, **options)
    return " ".join(pages_of())


def euler(rabbits, foxes, step):
    for _ in range(round(80 / step)):
        rabbits, foxes = (rabbits + step * (0.2 * rabbits - 0.001 * rabbits * foxes),
                          foxes + step * (0.001 * rabbits * foxes - 0.5 * foxes))
    return rabbits, foxes


def test_the_papers_report():
    text = report("usf")
    assert len(pages_of()) <= 8
    assert "Hussein" in text and "100 + 0.1 × (−80) = 92" in text
    starts = [(100, 1000), (1000, 100), (520, 180), (520, 220), (500, 200)]
    for number, start in enumerate(starts, 1):
        assert f"Figure {number}. Case {number}" in text
        assert "800 80.0 %.4f %.4f" % euler(*start, 0.1) in text
    assert text.count("R = 500, F = 200: center") == 1
    for step in (0.1, 0.05, 0.01):
        assert f"step {step} {round(80 / step)} {euler(100, 1000, step)[0]:.4f} 434.397" in text
    assert "Verdict: Euler at step 0.1 ends with R = 42.75 where the true value is 434.4" in text


@pytest.mark.parametrize("model", MODELS)
def test_every_built_in_has_every_section(model):
    text = report(model)
    for part in ["The problem", "Step 1:", "Figure 1.", "Equilibria", "Verdict:"]:
        assert part in text
    assert not re.search(r"</?(i|sub|sup)>|\bnan\b", text)


def test_the_options_are_honoured():
    text = report("usf", "--case=3", "--set=a_R=0.25", "--methods=heun,rk4", "--steps=0.5,0.25",
                  "--digits=2", "--step=0.2")
    assert "Case 3" in text and "Case 1" not in text
    assert "0.25 × 520 − 0.001 × 520 × 180 = 36.4" in text and "520.00 180.00 36.40" in text
    assert "R Heun, step 0.25 320" in text and "F RK4, step 0.5 160" in text


def test_cases_with_other_parameters_have_other_equilibria():
    text = report(text="y' = a - y; y(0) = 0; a = 1\n[One]\n[Two]\na = 2\n[Again]\ny(0) = 3")
    assert "One; Again y = 1: stable" in text and "Two y = 2: stable" in text


def test_a_runaway_and_a_doubtful_reference_are_in_the_report():
    done = run("export", "usf", "--case=1", "--step=1", "-o", "r.pdf", status=1)
    assert "R turns negative" in done.stderr
    assert "Note: R turns negative" in " ".join(pages_of())
    doubt = run("analyze", "rabbit-island").stdout.split("Note: ")[1].split()[:8]
    assert " ".join(doubt) in report("rabbit-island", "--case=1")


def test_a_warning_about_the_model_is_in_the_report():
    done = run("export", "-o", "r.pdf", text="y' = log(y); y(0) = 2")
    assert "log" in done.stderr and " ".join(done.stderr.split()[-6:]) in \
        " ".join(pages_of())


@pytest.mark.parametrize("model", ["y' = 1/t; y(0) = 1", "y' = 1; z = ln(y); y(0) = -1; until: 0"])
def test_a_run_with_no_steps(model):
    done = subprocess.run([EULERTAB, "export", "-e", model, "-o", "r.pdf"], env=ENVIRONMENT)
    assert done.returncode in (0, 1) and "ends after 0 steps" in " ".join(pages_of())


def test_many_cases():
    text = report(text="y' = -y; until: 1\n" + "".join(f"[c{n}]\ny(0) = {n}\n" for n in range(40)))
    assert all(f"Figure {n + 1}. c{n}" in text for n in range(40))


def test_a_wide_system_says_what_is_left_out():
    text = report("--method=rk4", "--until=1", text="".join(
        f"x{n}' = x{(n + 1) % 40} - x{n}; x{n}(0) = {n}\n" for n in range(40)))
    for part in ["more lines are left out", "first 26 of 82 columns", "first 6 of 40 variables"]:
        assert part in text


def test_ten_million_rows_make_a_small_file():
    text = report(text="y' = 1; y(0) = 0; step: 0.125; until: 1250000")
    assert "10000000 1250000.000 1250000.0000" in text
    assert len(pages_of()) <= 4 and Path("r.pdf").stat().st_size < 500000


def test_users_text_stays_text_and_on_the_page():
    words = '<b>x</b> &amp; <span size="900%"> %s Кролики'
    terms = " + ".join(f"y^{n}/{n}" for n in range(1, 200))
    text = report("--digits=17", text=(
        f"title: {words}\nlabel y: {words}\nlabel я: {'long' * 200}\nsource: {'far ' * 900}\n"
        f"y' = if(y < 1, {terms}, 0); я' = y; y(0) = 0.1; я(0) = 0; until: 0.5\n[{words}]"))
    assert text.count(words) >= 4 and "<i>" not in text


def test_a_file_is_replaced_only_with_force():
    Path("r.pdf").write_text("mine")
    assert "--force" in run("export", "-o", "r.pdf", status=1).stderr
    assert Path("r.pdf").read_text() == "mine"


def test_only_export_writes_a_report():
    assert "'eulertab export' writes" in refusal("table", "-o", "r.pdf")
    assert "FILE.pdf" in refusal("export", "-o", "r.csv")


@pytest.mark.parametrize("short_by", [1.0, 0.5, 0.0001])
def test_a_disk_that_fills_up(short_by):
    report("cooling")
    size = int(Path("r.pdf").stat().st_size * (1 - short_by)) - (20 if short_by < 1 else 0)
    Path("r.pdf").write_text("mine")
    done = run("export", "cooling", "-o", "r.pdf", "--force", status=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
    assert "cannot write r.pdf" in done.stderr and "File too large" in done.stderr
    assert os.listdir() == ["r.pdf"] and Path("r.pdf").read_text() == "mine"


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_the_old_file(sent):
    Path("r.pdf").write_text("mine")
    process = subprocess.Popen([EULERTAB, "export", "--step=1e-7", "-o", "r.pdf", "--force"],
                               env=ENVIRONMENT,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
    eventually(children.read_text)
    child = int(children.read_text())
    process.send_signal(sent)
    assert process.wait(60) == -sent
    eventually(lambda: not is_running(child))
    assert os.listdir() == ["r.pdf"] and Path("r.pdf").read_text() == "mine"


def test_the_screen_writes_it(start):
    terminal = start("usf", "--case=2")
    terminal.press("x").sees(".pdf (a report)")
    terminal.enter("pdf").sees("Wrote usf.pdf")
    text = " ".join(pages_of("usf.pdf"))
    assert "1000 + 0.1 × 100 = 1010" in text and "Figure 5. Case 5" in text
    terminal.press("x").enter("usf.pdf").sees("Replace it?")


def test_formulas_run_from_the_left_in_any_script():
    assert "1 + 0.1 × 2 = 1.2" in report(text="س' = 2 س; س(0) = 1")


def test_the_models_own_figures_are_drawn():
    text = report(text="x'' = -x; x(0) = 1; x'(0) = 0; E = x^2 + x'^2; label E: Vigour\n"
                       "plot: x' against x\nplot: E")
    assert "Figure 2. Euler" in text and text.index("Vigour", text.index("Figure 1.")) < \
        text.index("Figure 2.")
