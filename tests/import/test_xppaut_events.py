"""XPPAUT's global lines, against XPPAUT itself at a step so fine that its events are exact."""
import re
import subprocess
from pathlib import Path

import pytest

from program import last, refusal, run

EXAMPLES = Path("/usr/share/doc/xppaut/examples/ode")
TIGHT = ["--method=rk45", "--rtol=1e-10", "--atol=1e-12"]
BASE = "x'=1\ny'=0\nz'=0\npar p=1, c=.5\n!d=2*p\nq=2*y\nf(a)=a+1\ng(a)=a+y\naux w=d\n"


def peer(text, total, step=0.0003):
    Path("peer.ode").write_text(f"{text}\n@ meth=rungekutta,total={total},dt={step},"
                                "bound=1e30,maxstor=900000,nout=1\ndone\n")
    subprocess.run(["xppaut", "-silent", "peer.ode"], capture_output=True, timeout=300)
    return [float(cell) for cell in Path("output.dat").read_text().splitlines()[-1].split()]


@pytest.mark.parametrize("lines", [
    "global 1 x-.61 {y=y+1;z=y;p=y+5}", "global 1 x-.61 {p=7;z=p}", "global 1 x-.61 {y=3;z=q}",
    "global 1 x-.61 {y=1-3;y=y^2;z=f(y)}", "global -1 x-.61 {y=1}", "global -1 {.61 - x} {Y = 1}",
    "global 1 x {y=1}", "global -1 -x {y=1}", "global 1 x>.61 {y=1}",
    "global 0 t {x=5;y=p}", "global 1 t-c {y=t}",
    "global 1 x-.41 {x=0;y=y+1}", "global 1 x-.61 {out_put=1;y=2}", "global 1 x-.61 {out_put=1}",
    "global 1 x-.61 {arret=0;y=2}", "global 1 y-.5 {p=9}\nglobal 1 x-.31 {y=1}",
    "global 1 x-.61 {y=1}\nglobal 1 x-.61 {z=y}"])
def test_an_event_means_what_it_does_in_xppaut(lines):
    ours = last(*TIGHT, text=f"{BASE}{lines}\n@ total=1.5\ndone\n")
    assert [ours[name] for name in "txyzw"] == pytest.approx(peer(BASE + lines, 1.5), abs=1e-5)


def test_a_global_of_sign_0_acts_at_a_crossing_only_in_rk45_and_says_so():
    lines = BASE + "global 0 x-.61 {y=1}"
    text = f"{lines}\n@ total=1.5\ndone\n"
    assert last("--step=0.0003", text=text)["y"] == peer(lines, 1.5)[2] == 0
    assert last(*TIGHT, text=text)["y"] == 1
    assert "it acts at any crossing" in run("table", *TIGHT, "--last", text=text).stderr


@pytest.mark.parametrize("name, total", [("iaf", 20), ("delta", 20), ("tyson", 400), ("duck", 400)])
def test_its_own_examples_past_their_events(name, total):
    text = re.split(r"(?im)^d(?:one)?\s*$", (EXAMPLES / f"{name}.ode").read_text("latin-1"))[0]
    text = re.sub(r"(?m)^@.*$", "", text)
    done = run("table", *TIGHT, f"--until={total}", text=text + "done\n")
    assert "<- when" in done.stdout
    ours = last(*TIGHT, f"--until={total}", text=text + "done\n")
    state = [ours[name] for name in ours if name + "'" in ours]
    assert state == pytest.approx(peer(text, total, 0.002)[1:1 + len(state)], rel=1e-3, abs=1e-5)


def test_a_curved_condition_acts_once_at_each_crossing():
    """XPPAUT itself can act twice, where its straight line falls short of the crossing."""
    assert last(*TIGHT, text=BASE + "global 1 sin(10*t) {y=y+1}\n@ total=1.5\ndone\n")["y"] == 2


def test_arret_halts_at_a_crossing_and_not_where_the_condition_holds():
    text = "x'=cos(t)\ninit x=-.5\nglobal -1 x {arret=1}\n"
    assert last(*TIGHT, text=text + "done\n")["t"] == pytest.approx(peer(text, 20)[0], abs=1e-3)


def test_sets_share_the_events_and_a_note_says_how_the_table_differs():
    text = BASE + "global 1 x-c {y=t}\nset late {c=.9}\n@ dt=.25,total=2\ndone\n"
    assert last("--case=late", text=text)["y"] == 1
    assert last("--case=late", *TIGHT, text=text)["y"] == pytest.approx(0.9)
    assert "acts here on the next row" in run("table", text=text).stderr


def test_backeul_is_backward_euler():
    text = "x'=-3*x\ninit x=1\n@ meth=backeul,dt=.5,total=2\ndone\n"
    assert last(text=text)["x"] == pytest.approx(2.5 ** -4)
    assert "stands in" not in run("table", text=text).stderr


@pytest.mark.parametrize("line, cause", [
    ("global 2 x {y=1}", "sign of 1"), ("global x {y=1}", "sign of 1"), ("global 1 x", "SIGN"),
    ("global 1 {y=1}", "SIGN"), ("global 1 x {y=1", "SIGN"), ("global 1 x {y}", "SIGN"),
    ("global 1 {} {y=1}", "expected"), ("global 1 x {q=1}", "neither"),
    ("global 1 x {y=1;z=g(1)}", "just changed"),
    ("global 1 x {" + "y=y*y+y;" * 19 + "}", "too deeply")])
def test_refusals(line, cause):
    message = refusal("table", text=f"{BASE}{line}\ndone\n")
    assert message.startswith("stdin:10:") and cause in message
