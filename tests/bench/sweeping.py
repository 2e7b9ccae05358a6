"""A sweep beside the plain C loop over the same values, which must give the same bits."""
import subprocess

from timing import EULERTAB, LOOP, medians, report

VALUES = 100000


def rows(command):
    lines = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    return [[float(cell) for cell in line.split(b",")] for line in lines[1:]]


def sweeping():
    ours = [EULERTAB, "sweep", "usf", f"--vary=a_R=0.1:0.3:{VALUES}"]
    loop = [LOOP, "sweep", str(VALUES), "0.1"]
    assert rows([*ours, "--format=csv"]) == rows(loop)
    for form in ("text", "csv"):
        for cores, setting in (("all cores", []), ("one core", ["env", "EULERTAB_THREADS=1"])):
            report(f"sweep of {VALUES:,} values, {form}, {cores}",
                   medians({"eulertab": [*setting, *ours, f"--format={form}"], "C loop": loop}, 5))
