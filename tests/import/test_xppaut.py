"""XPPAUT's .ode files, against XPPAUT itself and the examples that it installs."""
import re
import subprocess
from pathlib import Path

import pytest

from program import ENVIRONMENT, EULERTAB, last, parse_csv, refusal, run, table

EXAMPLES = sorted(Path("/usr/share/doc/xppaut").glob("**/*.ode"))
# A refusal is true if the line that it names shows the feature that it names.
EVIDENCE = {
    "arrays": r"\[|shift\(|sum\(", "delays": r"delay\(|del_shft", "tables": r"^\s*tab",
    "noise": r"^\s*(wiener|markov)|ran\(|normal\(", "events": r"fold=",
    "maps": r"\(t\+1\)|meth\w*=d|poimap", "integral": r"int\s*[{[]|^\s*volt",
    "algebraic": r"^\s*(0\s*=|solv)", "C libraries": r"^\s*export|dll_",
    "special network": r"^\s*special", "not a keyword": r"^\s*mksol",
}


def xppaut(text):
    """Its rows under Euler's method, as written (not as a `set` changes it)."""
    body = re.split(r"(?im)^d(?:one\w*)?\s*$", text)[0]
    body = re.sub(r"(?im)^(set .*\\\n.*|set .*|only .*)$", "", body)
    body = re.sub(r"(?i)\b(meth\w*|bounds?|maxstor|nout|njmp|trans\w*)=[^,\s]*", "xlo=0", body)
    Path("peer.ode").write_text(body + "\n@ meth=euler,bound=1e30,maxstor=200000\ndone\n")
    subprocess.run(["xppaut", "-silent", "peer.ode"], capture_output=True, timeout=300)
    return [[float(cell) for cell in line.split()]
            for line in Path("output.dat").read_text().splitlines()]


def attempt(path):
    return subprocess.run([EULERTAB, "table", path, "--method=euler", "--format=csv"],
                          capture_output=True, encoding="utf-8", env=ENVIRONMENT)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda p: f"{p.parent.name}/{p.stem}")
def test_an_example_agrees_or_is_refused_for_a_true_reason(path):
    text, done = path.read_text("latin-1"), attempt(path)
    if done.returncode == 2:
        line, reason = re.match(r".*?:(\d+):\d+: (.*)", done.stderr).groups()
        named = "\n".join(text.splitlines()[int(line) - 1:]).replace("\\\n", "").split("\n")[0]
        assert any(word in reason and re.search(pattern, named, re.I)
                   for word, pattern in EVIDENCE.items()), done.stderr
        return
    ours, theirs = parse_csv(done.stdout), xppaut(text)
    if re.search(r"(?im)^global", text):
        # The two part at the first event, which test_xppaut_events.py goes past.
        shown = run("table", path, "--method=euler", "--digits=1").stdout.splitlines()
        first = next((int(line.split()[0]) for line in shown if "<- " in line), len(ours))
        ours, theirs = ours[:first], theirs[:first]
    names = list(ours[0])
    columns = ["t"] + [name for name in names if name + "'" in names]
    auxiliaries = re.findall(r"(?im)^aux\s+(.*?)\s*=", text)
    columns += [next(n for n in names if n == name.strip(".").replace(".", "_"))
                for name in auxiliaries]
    # XPPAUT stops at its bound of 1e30, and we at the last finite row.
    assert len(ours) == len(theirs) or (done.returncode == 1 and 1 < len(theirs) < len(ours))
    for index, name in enumerate(columns):
        expected = [row[index] for row in theirs]
        assert [row[name] for row in ours[:len(theirs)]] == \
            pytest.approx(expected, rel=1e-6, abs=1e-30), name


def test_the_examples_are_there_and_the_plain_ones_are_read():
    assert len(EXAMPLES) == 120
    assert sum(attempt(path).returncode != 2 for path in EXAMPLES) >= 52


def test_operators_and_functions_mean_what_they_do_in_xppaut():
    formulas = ["2^3^2", "-2^2", "2**3", "1+2<4", "2*3<4", "3<2^2", "-1<0", "1+1&1", "2*3&1",
                "1|1&0", "2-2|0", "-2&1", "not(0)+1", "mod(-7,3)", "mod(7,-k)", "mod(-7,-k)",
                "heav(0)", "flr(-1.5)", "LOG(10)", "lgamma(4.5)", "atan2(1,2)", "1.e1", "1 2",
                "2*if(X>0)then(3)else(2)^2", "8/4/2", "2/(-K)", "-(1-k)*2", "F(k,PI)", "twice"]
    text = ("x'=1\npar k=3, gamma=2\n!twice=k*gamma\nf(A,b)=a-B\n@ total=1, dt=.3, t0=2\n"
            + "".join(f"aux a{i}={formula}\n" for i, formula in enumerate(formulas)) + "done\n")
    ours, theirs = last(text=text), xppaut(text)[-1]
    assert [ours["t"], ours["x"]] + [ours[f"a{i}"] for i in range(len(formulas))] == \
        pytest.approx(theirs, rel=1e-6)
    assert ours["a0"] == 64


def test_defaults_sets_and_show():
    Path("m.ode").write_text("# decay\ndY/dt = -k*\\\n  y\np K=1\ni y=5\ny(0)=2\nz'=1\n"
                             "set fast {k=2, total=1, meth=euler, xlo=0}\nd\nnot read")
    found = table("m.ode", "--case", "all", "--last")
    assert [(row["case"], row["n"], row["t"]) for row in found] == \
        [("As written", 400, 20), ("fast", 20, 1)]
    assert (found[0]["z"], found[1]["Y"]) == pytest.approx((20, 2 * 0.9 ** 20))
    shown = run("show", "m.ode").stdout
    assert shown.startswith("# decay\nY' = -K*Y\n") and "method: rk4" in shown
    assert table("--case", "all", "--last", text=shown) == found


def test_a_method_that_we_lack_gets_a_note():
    assert "'gear' is not one of eulertab's" in run("table", text="x'=1\n@ meth=gear").stderr


@pytest.mark.parametrize("line, cause", [
    ("par a=1/2", "would drop '/2'"), ("x(0)=pi", "plain number"), ("aux y=z", "unknown name 'z'"),
    ("par X=1", "defined twice"), ("a=b\nb=t", "further down"), ("init q=1", "no equation"),
    ("aux y=besselj(0,x)", "besselj"), ("aux y=(x", "expected )"), ("f(a)=f(a)", "circle")])
def test_refusals_name_the_line(line, cause):
    message = refusal("table", text=f"x'=1\n{line}\ndone\n")
    assert message.startswith("stdin:2:") and cause in message


@pytest.mark.parametrize("name", ["m.ode", "m.txt"])
def test_comment_marks_and_keywords_known_by_their_first_letters(name):
    text = ("% decay [see 2], k=3\n; more\n! and more\nx'=-k*x+c\nparm k=2 % per day\n"
            "numb c=1\nic x=4\nauxil z=2*x\n")
    Path(name).write_text(text)
    ours = last(name, "--method=euler", "--until=1")
    theirs = xppaut(text.replace(" [see 2]", ""))[20]
    assert [ours["t"], ours["x"], ours["z"]] == pytest.approx(theirs, rel=1e-6)


def test_a_percent_sign_that_is_no_xppaut_comment():
    assert "arrays" in refusal("table", text="x'=1\n%[1..3]\nu[j]'=1\n%\ndone\n")
    assert last(text="% a case file\ny' = 1\ny(0) = 0\n")["t"] == 10
