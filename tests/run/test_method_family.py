"""The rest of Euler's family, against their rules in plain Python and against closed forms."""
import math

import pytest

from program import last, refusal, rows, run, table

PENDULUM = "x'' = -sin(x) + cos(t)/4; x(0) = 1; x'(0) = 0.5; until: 3"


def force(t, x):
    return -math.sin(x) + math.cos(t) / 4


def euler_cromer(t, x, v, h):
    v += h * force(t, x)
    return x + h * v, v


def verlet(t, x, v, h):
    v += h / 2 * force(t, x)
    x += h * v
    return x, v + h / 2 * force(t + h, x)


def ralston(t, x, v, h):
    x2, v2 = x + 2 * h * v / 3, v + 2 * h * force(t, x) / 3
    return x + h * (v + 3 * v2) / 4, v + h * (force(t, x) + 3 * force(t + 2 * h / 3, x2)) / 4


def implicit(weight):
    def step(t, x, v, h):
        new_x, new_v = x, v
        for _ in range(100):
            new_x = x + h * ((1 - weight) * v + weight * new_v)
            new_v = v + h * ((1 - weight) * force(t, x) + weight * force(t + h, new_x))
        return new_x, new_v
    return step


@pytest.mark.parametrize("names, rule", [
    ("euler-cromer semi-implicit symplectic-euler Euler–Cromer", euler_cromer),
    ("verlet leapfrog", verlet), ("ralston", ralston),
    ("backward-euler implicit-euler", implicit(1)), ("trapezoid crank-nicolson", implicit(0.5))])
@pytest.mark.parametrize("text", [PENDULUM, "v' = a; x' = v; a = -sin(x) + cos(t)/4; x(0) = 1\n"
                                            "v(0) = 0.5; until: 3"])
def test_each_follows_its_rule(names, rule, text):
    x, v = 1, 0.5
    for n in range(30):
        x, v = rule(n / 10, x, v, 0.1)
    for name in names.split():
        found = last("--method", name, text=text)
        assert [found["x"], found["x'"]] == pytest.approx([x, v], rel=1e-12)


@pytest.mark.parametrize("method, order", [
    ("euler-cromer", 1), ("verlet", 2), ("backward-euler", 1), ("trapezoid", 2), ("ralston", 2),
    ("two-step-midpoint", 2)])
def test_orders(method, order):
    text = "x'' = -4x; x(0) = 1; x'(0) = 1; until: 2"
    errors = [max(abs(row["x"] - math.cos(2 * row["t"]) - math.sin(2 * row["t"]) / 2)
                  for row in table("--method", method, "--step", step, text=text))
              for step in (0.004, 0.002)]
    assert math.log2(errors[0] / errors[1]) == pytest.approx(order, abs=0.03)


def test_euler_cromer_with_no_positions_moves_each_in_turn():
    a, b, c = 1, 2, 3
    for _ in range(10):
        a += 0.1 * (b - c)
        b += 0.1 * -a * c
        c += 0.1 * (a + b)
    found = last(text="a' = b - c; b' = -u; c' = a + b; u = a*c; a(0) = 1; b(0) = 2; c(0) = 3\n"
                      "until: 1; method: euler-cromer")
    assert [found[name] for name in "abc"] == pytest.approx([a, b, c], rel=1e-13)


def test_euler_cromer_on_a_chain_and_a_ring():
    found = last(text="y''' = -y; y(0) = 1; y'(0) = 2; y''(0) = 3; until: 0.1\n"
                      "method: euler-cromer")
    assert [found["y''"], found["y'"], found["y"]] == pytest.approx([2.9, 2.29, 1.229])
    found = last(text="x' = v; v' = x; x(0) = 1; v(0) = 2; until: 0.1; method: euler-cromer")
    assert [found["v"], found["x"]] == pytest.approx([2.1, 1.21])


def test_two_step_midpoint_starts_and_shortens_with_euler():
    found = [row["y"] for row in table(text="y' = y; y(0) = 1; until: 0.35\n"
                                            "method: two-step-midpoint")]
    assert found == pytest.approx([1, 1.1, 1.22, 1.344, 1.344 * 1.05])


def test_verlet_says_what_it_needs():
    assert "R is neither" in refusal("table", "--method=verlet")
    assert "R is neither" in refusal("compare", "--methods=euler,verlet")
    drag = "x'' = -x - u; u = x'/10; x(0) = 1; x'(0) = 0; method: verlet"
    assert "depends on the velocity x', which lowers" in run("table", text=drag).stderr
    assert run("table", "--method=verlet", text=PENDULUM).stderr == ""


@pytest.mark.parametrize("text, step", [
    ("y' = -1e9*y; y(0) = 1", lambda y: y / (1 + 1e8)),
    ("y' = -1000y^2; y(0) = 1e6", lambda y: (math.sqrt(1 + 400 * y) - 1) / 200),
    ("y' = 20y; y(0) = 1", lambda y: -y),
    ("y' = -5sqrt(y); y(0) = 0.3", lambda y: (2 * y / (0.5 + math.sqrt(0.25 + 4 * y))) ** 2),
    # The other root of this quadratic is negative, and is the nearer one.
    ("y' = 30y(1 - y); y(0) = 0.01", lambda y: (2 + math.sqrt(4 + 12 * y)) / 6)])
def test_hard_implicit_steps(text, step):
    found = [row["y"] for row in table("--method=backward-euler", "--until=0.4", text=text)]
    assert found[1:] == pytest.approx([step(y) for y in found[:-1]], rel=1e-9, abs=0)


def test_a_stiff_system_at_a_large_step():
    """Robertson's reaction at t = 40, as tabulated by Hairer and Wanner."""
    found = last(text="a' = -0.04a + 1e4*b*c; b' = 0.04a - 1e4*b*c - 3e7*b^2; c' = 3e7*b^2\n"
                      "a(0) = 1; b(0) = 0; c(0) = 0; until: 40; method: backward-euler")
    assert [found["a"], found["b"]] == pytest.approx([0.7158270687, 9.185534765e-6], rel=3e-3)


def test_a_tank_runs_dry_under_backward_euler():
    assert last(text="h' = -sqrt(h); h(0) = 1; method: backward-euler")["h"] < 1e-30


@pytest.mark.parametrize("text, cause", [
    ("y' = y^2; y(0) = 1", "may have none at this step size"),
    ("y' = 10y; y(0) = 1", "singular"),
    ("v' = -3sign(v); v(0) = 1", "where a rate jumps"),
    ("y' = 1/(t - 0.3); y(0) = 0", "y', at the end of the step, is not finite")])
def test_a_step_that_cannot_be_solved_ends_the_run(text, cause):
    done = run("table", "--method=backward-euler", text=text, status=1)
    assert "cannot be taken" in done.stderr and cause in done.stderr


@pytest.mark.parametrize("name, candidates", [
    ("rk2", ["heun", "midpoint", "ralston"]), ("Modified Euler", ["heun", "midpoint"])])
def test_a_name_that_books_disagree_on(name, candidates):
    said = refusal("table", "--method", name)
    assert all(f"{candidate} is y + h" in said for candidate in candidates)


def test_they_can_be_compared():
    found = rows("compare", "--summary", "--steps=0.02,0.01", "--methods=verlet,trapezoid",
                 text=PENDULUM)
    assert [row["order"] for row in found if row["order"]] == pytest.approx([2] * 4, abs=0.02)


@pytest.mark.parametrize("text, downs, shown", [
    ("x'' = -4x; x(0) = 1; x'(0) = 0; method: euler-cromer", 1,
     "x₁ = x₀ + Δt·x′₁ = 1 + 0.1 × (−0.4) = 0.96"),
    ("x'' = -4x; x(0) = 1; x'(0) = 0; method: verlet", 1,
     "x₁ = x₀ + Δt·half_x′ = 1 + 0.1 × (−0.2) = 0.98"),
    ("y' = t - 9y; y(0) = 1.89; method: backward-euler", 1,
     "y₁ = y₀ + Δt·(t₁ − 9·y₁) = 1.89 + 0.1 × (0.1 − 9 × 1) = 1"),
    ("y' = y; y(0) = 1; method: two-step-midpoint", 1, "y₁ = y₀ + Δt·y′₀ = 1 + 0.1 × 1 = 1.1"),
    ("y' = y; y(0) = 1; method: two-step-midpoint", 2,
     "y₂ = y₀ + 2·Δt·y′₁ = 1 + 2 × 0.1 × 1.1 = 1.22")])
def test_the_formula_bar_works_them_as_a_textbook_does(start, text, downs, shown):
    start("-e", text).press(*["Down"] * downs).sees(shown)
