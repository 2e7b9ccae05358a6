"""Random keys, clicks, pastes and resizes, which `make sanitize` runs under the sanitizers."""
import fcntl
import os
import pty
import random
import select
import signal
import struct
import subprocess
import termios

import pytest

from program import ENVIRONMENT, EULERTAB
from terminal import eventually

# No q, which would end the run early, and no / or ~, so that files stay in the test's folder.
KEYS = list("jkhlgG tnN\t123+-m[]cidrwpLWTzCveuaoADFRX?0.5yy*(',xsSff<>O") + ["\r"] * 5 + [
    "\033OA", "\033OB", "\033OC", "\033OD", "\033[5~", "\033[6~", "\033[3~", "\033[Z", "\x7f",
    "\x12", "\x1f", "\x15", "\x0b", "\x17", "\x19", "é", "兎", "\u0301",
    "\033[200~z' = -z\rz(0) = 1\033[201~",
] + ["\033\x0c"] * 5
MODELS = ["usf", "orbit", "sir", "pendulum", "cooling", "plague-hunting"]
BALL = "y'' = -g; g = 9.8; y(0) = 2; y'(0) = 0; step: 0.1\nwhen y < 0: y = 0, y' = -0.8y'\n"
STARTS = [[model] for model in MODELS] + [
    ["-e", BALL + "at 1: g = 5\nstop: t > 3", "--method", "verlet"],
    ["-e", BALL + "every 1: g = g/2\nsteps: 30\n[A]\n[B]\ng = 3", "--method", "trapezoid"],
    ["-e", BALL + "until: 3", "--method", "two-step-midpoint"],
    ["cooling", "--stop", "t > 2", "--method", "backward-euler"],
    ["pendulum", "--stop", "t < 0", "--method", "euler-cromer"],
    ["-e", "y' = y; y(0) = 1; stop: y > 9", "--method", "ralston"],
    ["lynx-hare"],
    ["-e", "y' = k*y; k = 1; y(0) = 1; z = 2*y; step: 0.5\n[A]\ndata y: (1, 3), (1.1, 4), (2, 9)\n"
           "[B]\ndata z: (0.2, 2), (3, 30)\n[C]\nuntil: 1"],
]


@pytest.mark.parametrize("seed", range(int(os.environ.get("KEY_SEEDS", len(STARTS)))))
def test_nothing_crashes_or_hangs(seed, tmp_path):
    draw = random.Random(seed)
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [EULERTAB, *STARTS[seed % len(STARTS)], *["--ascii"] * (seed % 4 == 3)],
        stdin=theirs, stdout=theirs, stderr=subprocess.PIPE, start_new_session=True,
        env={**ENVIRONMENT, "TERM": "xterm", "HOME": str(tmp_path), "EDITOR": "true"})

    def drain(seconds):
        drawn = b""
        while select.select([ours], [], [], 0 if drawn else seconds)[0]:
            drawn += os.read(ours, 65536)
        return drawn

    def resize(height, width):
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", height, width, 0, 0))
        process.send_signal(signal.SIGWINCH)

    try:
        eventually(lambda: drain(1))
        for _ in range(1200):
            luck = draw.random()
            if luck < 0.04:
                resize(draw.choice([1, 6, 7, 9, 12, 16, 24, 24, 50]),
                       draw.choice([5, 30, 31, 40, 64, 80, 80, 115, 200]))
            elif luck < 0.12:
                place = f"{draw.randint(1, 90)};{draw.randint(1, 25)}"
                button = draw.choice([0, 0, 64, 65])
                os.write(ours, f"\033[<{button};{place}M\033[<0;{place}m".encode())
            else:
                os.write(ours, draw.choice(KEYS).encode())
            drain(0.004)
            assert process.poll() is None, process.stderr.read().decode()
        # It still answers: a cancel, then the help.
        resize(24, 80)
        eventually(lambda: os.write(ours, b"\x07\033OP\x0c") and
                   b"Moving" in drain(0.5) + drain(0.2))
        process.terminate()
        eventually(lambda: drain(0.01) is None or process.poll() is not None)
        errors = process.stderr.read().decode()
        assert process.returncode == -signal.SIGTERM and "Sanitizer" not in errors, errors
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
