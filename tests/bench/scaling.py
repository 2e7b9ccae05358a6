"""Time and memory of the other commands, at the usual size and at ten times that."""
from pathlib import Path

from timing import EULERTAB, medians, peak_megabytes


def plotting(scale):
    return ["plot", "usf", f"--step={1e-4 / scale}", "-o", "m.svg", "--force"]


def reporting(scale):
    Path(f"{scale}.csv").write_text("R,F\n" + "".join(f"{50 + i},500\n" for i in range(5 * scale)))
    return ["export", "usf", f"--cases={scale}.csv", "-o", "m.pdf", "--force"]


def working(scale):
    return ["table", "usf", "--step=0.01", f"--working={500 * scale}"]


def checking(scale):
    medians({scale: [EULERTAB, "export", "usf", "--case=1", f"--step={0.04 / scale}", "--force",
                     "-o", f"{scale}.xlsx"]}, 1)
    return ["check", f"{scale}.xlsx"]


def reading_data(scale):
    count = 4000 * scale
    Path(f"d{scale}.csv").write_text(
        "t,R\n" + "".join(f"{80 * i / count},{i % 97}\n" for i in range(count)))
    return ["table", "usf", f"--data=d{scale}.csv", "--format=csv"]


def varying(scale):
    return ["sweep", "usf", f"--vary=a_R=0.1:0.3:{10000 * scale}"]


def scaling():
    print("ten times the work, from:")
    for what, arguments in (("a plot of 800,000 rows", plotting), ("a PDF of 5 cases", reporting),
                            ("500 steps worked", working), ("a check of 2,000 rows", checking),
                            ("4,000 data points", reading_data), ("10,000 values swept", varying)):
        commands = {scale: [EULERTAB, *arguments(scale)] for scale in (1, 10)}
        small, large = medians(commands, 3).values()
        less, more = (peak_megabytes(command) for command in commands.values())
        print(f"    {what:24} {small * 1000:5.0f} ms to {large * 1000:5.0f} ms  "
              f"{large / small:4.1f}x; {less:.0f} MB to {more:.0f} MB")
