"""The real program in a private tmux: keys in, screen out."""
import os
import re
import shlex
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from program import ENVIRONMENT, EULERTAB, eventually

# The server ends with its client, and so with the tests, however they end.
CONFIGURATION = """set -g status off
set -g escape-time 0
set -g default-shell /bin/sh
set -g exit-unattached on
"""


def quoted(word):
    """For tmux's parser, which gives a meaning to most punctuation."""
    return '"' + re.sub(r"[^\w\x80-\U0010ffff]", lambda c: f"\\{ord(c[0]):03o}", str(word)) + '"'


class Terminal:
    def __init__(self, folder, arguments, size=(80, 24), env=None, command=None):
        self.private = tempfile.TemporaryDirectory(prefix="eulertab")
        self.files = Path(self.private.name)
        # Races are reported to files: a test may redirect standard error, and a job's is lost.
        races = f"{ENVIRONMENT['TSAN_OPTIONS']}:log_path={self.files}/race"
        variables = {**ENVIRONMENT, "TSAN_OPTIONS": races, "XDG_STATE_HOME": folder / "state",
                     "HOME": folder, **(env or {})}
        start = shlex.join(["env", *(f"{k}={v}" for k, v in variables.items()), "sh", "-c",
                            command or f'echo $$ > {self.files}/pid; exec "$@"', "sh", EULERTAB,
                            *map(str, arguments)])
        # The shell outlives a hang-up: its end sends a SIGCONT, which can hang LeakSanitizer.
        script = (f"trap : INT HUP; stty -g > {self.files}/before; "
                  f"{start} 2> {self.files}/errors; "
                  f"s=$?; stty -g > {self.files}/after; echo $s > {self.files}/status; exec cat")
        (self.files / "config").write_text(CONFIGURATION)
        # In control mode one client carries every command, which spares a process for each key.
        self.client = subprocess.Popen(
            ["tmux", "-u", "-C", "-S", self.files / "socket", "-f", self.files / "config",
             "new-session", "-f", "no-output,ignore-size", "-x", str(size[0]), "-y", str(size[1]),
             "-c", folder, script],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8", env=ENVIRONMENT)
        self.reply()

    def reply(self):
        """What stands between the next %begin and its %end. Notifications come outside these."""
        lines = iter(self.client.stdout.readline, "")
        stamp = next((line[6:] for line in lines if line.startswith("%begin")), None)
        text = ""
        for line in lines:
            if line == f"%end{stamp}":
                return text
            assert line != f"%error{stamp}", text
            text += line
        raise EOFError("tmux has gone")

    def tmux(self, *words):
        print(*map(quoted, words), file=self.client.stdin, flush=True)
        return self.reply()

    def disconnect(self):
        """Takes the terminal away."""
        if self.client.returncode is None:
            self.client.communicate("kill-server\n")

    def screen(self, *options):
        return self.tmux("capture-pane", "-p", *options)

    def report(self):
        return (self.screen() if self.client.returncode is None else "") + self.errors()

    def errors(self):
        return (self.files / "errors").read_text()

    def sees(self, *texts, without=()):
        """Waits for all the texts, wherever lines happen to break, and returns the screen."""
        def look():
            screen = self.screen()
            flat = " ".join(screen.split())
            found = all(" ".join(text.split()) in flat for text in texts)
            return found and not any(text in flat for text in without) and screen
        eventually(look, lambda: f"waiting for {texts} without {without}\n{self.report()}")
        # The rest of the screen may still be on its way.
        time.sleep(0.02)
        return eventually(look, self.report)

    def press(self, *keys):
        for key in keys:
            self.tmux("send-keys", "--", key)
            # A key that came sooner would be read as the rest of an escape sequence.
            if key == "Escape":
                time.sleep(0.1)
        return self

    def type(self, text):
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))
        return self

    def enter(self, text):
        return self.type(text).press("Enter")

    def paste(self, text):
        self.tmux("set-buffer", "--", text)
        self.tmux("paste-buffer", "-p")
        return self

    def mouse(self, x, y, button=0):
        release = f"\033[<0;{x + 1};{y + 1}m" if button == 0 else ""
        return self.type(f"\033[<{button};{x + 1};{y + 1}M{release}")

    def click_on(self, text, offset=0):
        lines = self.sees(text).splitlines()
        y = next(i for i, line in enumerate(lines) if text in line)
        return self.mouse(lines[y].index(text) + offset, y)

    def resize(self, width, height):
        self.tmux("resize-window", "-x", width, "-y", height)
        return self

    def pid(self):
        return int((self.files / "pid").read_text())

    def hang_up(self):
        os.kill(self.pid(), signal.SIGHUP)
        self.disconnect()

    def status(self):
        path = self.files / "status"
        return int(eventually(lambda: path.exists() and path.read_text().strip(), self.report))

    def is_restored(self):
        self.status()
        flags = self.tmux("display", "-p", "#{alternate_on}#{cursor_flag}#{mouse_any_flag}")
        return flags.strip() == "010" and \
            (self.files / "before").read_text() == (self.files / "after").read_text()

    def close(self):
        self.disconnect()
        pid = self.files / "pid"
        if pid.exists():
            self.status()
        errors = self.errors() + "".join(path.read_text() for path in self.files.glob("race.*"))
        self.private.cleanup()
        assert "Sanitizer" not in errors and "runtime error" not in errors, errors


def process_state(pid):
    return subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True,
                          text=True).stdout.strip()[:1]


def is_running(pid):
    return process_state(pid) not in ("", "Z")
