"""Models that are over each limit, and ones just within it."""
START = "y(0) = 1; until: 0.1\n"


def doubling(levels, body):
    return START + "f_0(u) = u + 1\n" + "".join(
        f"f_{i + 1}(u) = {body.format(f'f_{i}')}\n" for i in range(levels)) + f"y' = f_{levels}(y)"


def variables(count):
    return "".join(f"y_{i}' = 1; y_{i}(0) = 0\n" for i in range(count))


def cases(count):
    return "y' = y\n" + START + "".join(f"[{i}]\n" for i in range(count))


def chain(count):
    return START + "y' = a_0\n" + "".join(f"a_{i} = a_{i + 1}\n" for i in range(count)) + \
        f"a_{count} = y"


# name: (text, what the refusal says)
OVER = {
    "text": ("y' = y\n" + START + "#" * 2 ** 20, "1 MiB"),
    "brackets": (START + "y' = " + "(" * 201 + "y" + ")" * 201, "nesting 200"),
    "open brackets": (START + "y' = " + "y(" * 400000, "nesting 200"),
    "calls": (START + "y' = " + "max(1," * 100000, "nesting 200"),
    "signs": (START + "y' = " + "-" * 900000 + "y", "nesting 200"),
    "powers": (START + "y' = " + "y^" * 400000 + "y", "nesting 200"),
    "roots": (START + "y' = " + "√" * 300000 + "y", "nesting 200"),
    "functions in functions": (doubling(5000, "{}(u)"), "nesting 200"),
    "sum": (START + "y' = y" + "+y" * 500000, "100,000 operations"),
    "product without signs": (START + "y' = " + ("y" * 20 + " ") * 45000, "100,000 operations"),
    "doubling sum": (doubling(150, "{0}(u) + {0}(u)"), "100,000 operations"),
    "doubling nest": (doubling(150, "{0}({0}(u))"), "100,000 operations"),
    "2^31 operations": (doubling(16, "{0}({0}(u))") + "+f_16(y)" * 33000, "100,000 operations"),
    "variables": (variables(257), "256 variables"),
    "order": (START + "y" + "'" * 500000 + " = 1", "256 variables"),
    "cases": (cases(100000), "1,000 cases"),
    "steps": ("y' = y; y(0) = 1; step: 1; until: 1000000001", "10^9 steps"),
    ".ode brackets": ("x'=" + "(" * 900000 + "\ndone", "nesting 200"),
    ".ode powers": ("x'=x" + "^x" * 400000 + "\ndone", "nesting 200"),
    ".ode sum": ("x'=x" + "+x" * 400000 + "\ndone", "100,000 operations"),
}

# name: (text, the last row's last value)
WITHIN = {
    "text": ("y' = y\n" + START + "#" * (2 ** 20 - 40), 1.1),
    "brackets": (START + "y' = " + "(" * 200 + "y" + ")" * 200, 1.1),
    "sum": (START + "y' = 1" + "+0*y" * 49999, 1),
    "doubling": (doubling(14, "{0}({0}(u))"), 2 ** 14 + 1 + 0.1 * (2 ** 14 + 1)),
    "chain of definitions": (chain(50000), 1.1),
    "variables": (variables(256), 1),
    "cases": (cases(1000), 1.1),
}
