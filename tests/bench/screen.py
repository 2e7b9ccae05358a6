"""Times the interactive table through a pseudo-terminal, from outside."""
import fcntl
import os
import pty
import random
import select
import statistics
import struct
import subprocess
import termios
import time
from pathlib import Path


class Screen:
    def __init__(self, program, *arguments):
        self.ours, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 80, 0, 0))
        began = time.perf_counter()
        self.process = subprocess.Popen(
            [program, *arguments], stdin=theirs, stdout=theirs, start_new_session=True,
            env={"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "XDG_STATE_HOME": os.getcwd()})
        os.close(theirs)
        self.first_screen = self.wait_for(b"quit") - began

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.ours)

    def wait_for(self, text):
        drawn = b""
        while text not in drawn:
            drawn += os.read(self.ours, 65536)
        return time.perf_counter()

    def settle(self, quiet):
        """The time of the last output before it is quiet for so long."""
        last = time.perf_counter()
        while select.select([self.ours], [], [], quiet)[0]:
            os.read(self.ours, 65536)
            last = time.perf_counter()
        return last

    def answer_to(self, keys, quiet=0.01):
        """Seconds from the keys to the end of the drawing that they cause."""
        began = time.perf_counter()
        os.write(self.ours, keys)
        select.select([self.ours], [], [], 5)
        return self.settle(quiet) - began

    def status(self, field):
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return int(next(line for line in lines if line.startswith(field)).split()[1])


def first_screen(program, *arguments):
    times = []
    for _ in range(21):
        with Screen(program, *arguments) as screen:
            times.append(screen.first_screen)
    return statistics.median(times)


def comparison(program):
    times = []
    for _ in range(21):
        with Screen(program) as screen:
            screen.settle(0.05)
            began = time.perf_counter()
            os.write(screen.ours, b"c")
            times.append(screen.wait_for(b"worst error") - began)
    return statistics.median(times)


def keys_in_a_long_run(program):
    """The 99th percentile in seconds, the peak memory in MB, and wake-ups in an idle second."""
    draw = random.Random(1)
    with Screen(program, "--step", "8e-7") as screen:
        screen.settle(1)
        times = []
        for _ in range(250):
            times.append(screen.answer_to(b"t%.6f\r" % draw.uniform(1, 79)))
            times += [screen.answer_to(key) for key in (b"k", b"\033[6~", b"\033[5~")]
        screen.settle(0.2)
        before = screen.status("voluntary_ctxt_switches")
        time.sleep(1)
        return (statistics.quantiles(times, n=100)[98], screen.status("VmHWM") / 1024,
                screen.status("voluntary_ctxt_switches") - before)


def large_models():
    """20,000 symbols and 1,000 cases, in three shapes."""
    count = 20000
    cases = "".join(f"[c{i}]\ny(0) = {i}\np0 = {i + 1}\n" for i in range(1000))
    for shape, rate, formula in (("parameters", "p0", "{i}"),
                                 ("a chain", f"1/p{count - 1}", "p{before} + 1"),
                                 ("derived quantities", "p0", "y + {i}")):
        yield shape, (f"y' = -y*{rate}\np0 = 1\n" + "".join(
            f"p{i} = {formula.format(i=i, before=i - 1)}\n" for i in range(1, count)) + cases)


def keys_in_the_editor(program, text):
    """The slowest of 40 keys, typed at a person's pace, to the start of its drawing; and the time
    from the last to the verdict on the text."""
    Path("large.case").write_text(text)
    with Screen(program, "large.case") as screen:
        screen.settle(0.3)
        screen.answer_to(b"e", 0.3)
        times = []
        for key in b" + 0" * 10:
            screen.settle(0.12)
            began = time.perf_counter()
            os.write(screen.ours, bytes([key]))
            select.select([screen.ours], [], [], 5)
            times.append(time.perf_counter() - began)
        return max(times), screen.wait_for(b"Read as") - began
