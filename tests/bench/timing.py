"""What the benchmarks share: the programs, the models, and timing commands in turn."""
import statistics
import subprocess
import sys
import time
from pathlib import Path

EULERTAB, LOOP = (str(Path(path).resolve()) for path in sys.argv[1:3])
ROUNDS = 9


def ring(count):
    def x(i):
        return f"x{i % count}"
    return {x(i): (f"({x(i + 1)}-{x(i - 2)})*{x(i - 1)}-{x(i)}+8", 8 if i else 8.01)
            for i in range(count)}


# name: ({variable: (rate, start)}, end, steps)
MODELS = {
    "usf": ({"R": ("0.2*R-0.001*R*F", 100), "F": ("0.001*R*F-0.5*F", 1000)}, 80, 8000000),
    "ring": (ring(20), 2, 1000000),
    "waves": ({"x": ("sin(y)*exp(-x*x)+cos(t)", 1), "y": ("exp(sin(x))-y-sin(t*y)", 0)},
              4, 4000000),
}


def medians(commands, rounds=ROUNDS, status=0):
    """Seconds for each command, run in turn, with standard output going to a file."""
    times = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            with open("out", "wb") as out:
                began = time.perf_counter()
                done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=out,
                                      stderr=subprocess.PIPE)
                times[name].append(time.perf_counter() - began)
            assert done.returncode == status, (command, done.stderr)
    return {name: statistics.median(found) for name, found in times.items()}


def peak_megabytes(command):
    """By GNU time, which is small: a child of this process would count our memory as its own."""
    subprocess.run(["time", "-f", "%M", "-o", "peak", *command], check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return int(Path("peak").read_text()) / 1024


def report(work, times):
    ours = times.pop("eulertab")
    print(f"{work}: eulertab {ours * 1000:.0f} ms")
    for name, theirs in times.items():
        print(f"    {name:18} {theirs * 1000:7.0f} ms   eulertab " +
              (f"is {theirs / ours:.1f}x as fast" if theirs > ours else
               f"takes {ours / theirs:.2f}x as long"))


def write_case(path, system, end, step, extra=""):
    Path(path).write_text("".join(f"{name}' = {rate}\n{name}(0) = {start}\n"
                                  for name, (rate, start) in system.items()) +
                          f"step: {step}\nuntil: {end}\n{extra}")


def write_for_ode(system, end, step, columns):
    Path("m.in").write_text("".join(f"{name}' = {rate}\n{name} = {start}\n"
                                    for name, (rate, start) in system.items()) +
                            f"print {columns}\nstep 0, {end}, {step}\n")
