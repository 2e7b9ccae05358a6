"""Values that a sweep runs side by side end as they do alone, and rounding noise has no zeros."""
import math
import re
import subprocess

import pytest

from program import ENVIRONMENT, EULERTAB, run

SPRING = ("x'' = -w2*x + sin(t)/4\nk = 1\nw2 = k^2 + 1\nE = x'^2 + w2*x^2\n"
          "x(0) = k/2\nx'(0) = 0\nstep: 0.07\nuntil: 3\n")
THROW = "y' = v\nv' = -9.8 - v*abs(v)/50\nk = 1\ny(0) = 1\nv(0) = 9k\nstep: 0.01\n"
MODELS = {
    **{method: SPRING + f"method: {method}\n" for method in (
        "euler", "heun", "rk4", "euler-cromer", "verlet", "two-step-midpoint", "trapezoid",
        "rk45")},
    "stop": THROW + "stop: y < 0\n",
    "some never stop": THROW + "stop: y < 0\nuntil: 2\n",
    "bounce": THROW + "when y < 0: v = -0.8v, y = 0\nuntil: 5\n",
    "stop at an event": "y' = -y\nk = 1\ny(0) = 1\nevery 1: y = y + k\nstop: y > 1.5\nuntil: 9\n",
    "some blow up": "y' = k*y^2\nk = 1\ny(0) = 1\nstep: 0.01\nuntil: 1\n",
    "a passing gap": "y' = 1\nr = sqrt((y - 1)^2 + k - 1)\nk = 1\ny(0) = 0\nuntil: 3\n",
    "some have no start": "y' = -y\nk = 2\ny(0) = ln(k - 1)\n",
    "swept end": "y' = -y\nk = 1\ny(0) = 1\nuntil: max(k, 1.5)\n",
}
VALUES = [str(n / 16) for n in range(1, 43)]


def sweep(text, values, threads="1"):
    done = subprocess.run([EULERTAB, "sweep", "--format=csv", "--vary=k=" + ",".join(values), "-"],
                          input=text, capture_output=True, encoding="utf-8", timeout=300,
                          env={**ENVIRONMENT, "EULERTAB_THREADS": threads})
    assert done.returncode == bool(failures(done)), done.stderr
    return done


def failures(done):
    return re.findall(r"with k = [\d.]+: (?!the run reaches its end).*", done.stderr)


@pytest.mark.threads
@pytest.mark.parametrize("name", MODELS)
def test_values_end_together_as_they_do_singly(name):
    together = sweep(MODELS[name], VALUES)
    # So few values are not put in lanes.
    apart = [sweep(MODELS[name], VALUES[i:i + 6]) for i in range(0, len(VALUES), 6)]
    rows = together.stdout.splitlines()[1:]
    assert len(rows) == len(VALUES)
    assert rows == [row for done in apart for row in done.stdout.splitlines()[1:]]
    assert failures(together) == [line for done in apart for line in failures(done)][:20]
    threaded = sweep(MODELS[name], VALUES, "3")
    assert (threaded.stdout, threaded.stderr) == (together.stdout, together.stderr)


def test_a_grid_has_the_bits_of_plain_python():
    lines = run("sweep", "usf", "--format=csv", "--vary=R(0)=50,100,150",
                "--vary=a_R=0.1:0.3:15").stdout.splitlines()[1:]
    assert len(lines) == 45
    for line in lines:
        r, a, *ends = map(float, line.split(","))
        f = 1000
        for _ in range(800):
            r, f = r + 0.1 * (a * r - 0.001 * r * f), f + 0.1 * (0.001 * r * f - 0.5 * f)
        assert ends == [r, f]


@pytest.mark.parametrize("count", [9, 50, 2000])
def test_rounding_noise_has_no_zeros(count):
    text = ("S' = -k*S*I/1000\nI' = k*S*I/1000 - I/10\nR' = I/10\ndrift = S + I + R - 1000\n"
            "k = 1\nS(0) = 999\nI(0) = 1\nR(0) = 0\nuntil: 50\n")
    done = run("sweep", "--format=csv", f"--vary=k=0.2:0.9:{count}", text=text)
    drifts = [float(line.split(",")[-1]) for line in done.stdout.splitlines()[1:]]
    assert min(drifts) < 0 < max(drifts)
    assert "drift" not in done.stderr and "changes of sign" not in done.stderr


def test_a_tiny_quantity_keeps_its_zero():
    text = "y' = 1\ntiny = 1e-20*y*sin(k)\nk = 1\ny(0) = 1000\n"
    notes = run("sweep", "--vary=k=2:4:10", text=text).stderr
    assert float(re.search(r"tiny is zero at k = (\S+)", notes)[1]) == pytest.approx(math.pi)
