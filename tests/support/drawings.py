"""Reads a figure back: the geometry of its SVG, in the units of the tick labels of its PDF."""
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from program import run

SVG = "{http://www.w3.org/2000/svg}"
BLUE, VERMILLION, GREEN, TRUE_GREY = (0, 114, 178), (213, 94, 0), (0, 158, 115), (187, 187, 187)
FRAME, GRID = (34, 34, 34), (230, 230, 230)
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


def pdf_text(path, *options):
    return subprocess.run(["pdftotext", *options, path, "-"], capture_output=True, check=True,
                          encoding="utf-8").stdout


def tick_value(word):
    word = re.sub(r"^(−?)10(?=[⁰¹²³⁴-⁹⁻])", r"\g<1>1×10", word)
    try:
        return float(word.replace("×10", "e").translate(RAISED))
    except ValueError:
        return None


def colour(element, key):
    """Cairo writes it in a style or as an attribute, by its version."""
    found = re.search(key + r"[:=]rgb\(([^)]*)\)",
                      f"{element.get('style')} {key}={element.get(key)}")
    return found and tuple(round(float(part.strip(" %")) * 2.55) for part in found[1].split(","))


def lines_of(element):
    """The corners of each line of a path, on the page."""
    numbers = re.findall(r"[-\d.]+", element.get("transform", "1 0 0 1 0 0"))
    a, b, c, d, e, f = map(float, numbers)
    lines = []
    for verb, values in re.findall(r"([MLC])([^A-Z]*)", element.get("d")):
        x, y = map(float, values.split()[-2:])
        if verb == "M":
            lines.append([])
        lines[-1].append((a * x + c * y + e, b * x + d * y + f))
    return [line for line in lines if len(line) > 1]


class Drawing:
    """Of a figure with one panel. `scale` maps a value to its place along an axis."""

    def __init__(self, *arguments, scale=float, **options):
        for name in ("figure.svg", "figure.pdf"):
            self.notes = run("plot", "-o", name, "--force", *arguments, **options).stderr
        self.size = Path("figure.svg").stat().st_size
        self.text = " ".join(pdf_text("figure.pdf").split())
        root = ElementTree.parse("figure.svg").getroot()
        root.remove(root.find(SVG + "defs"))
        self.paths = list(root.iter(SVG + "path"))
        frame, = [line for line in self.strokes(FRAME) if len(line) == 4 and
                  abs(line[0][0] - line[1][0]) > 100]
        (self.left, self.top), (self.right, self.bottom) = min(frame), max(frame)
        boxes = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>',
                           pdf_text("figure.pdf", "-bbox"))
        self.words = [(word, (float(a) + float(c)) / 2, (float(b) + float(d)) / 2)
                      for a, b, c, d, word in boxes]
        ticks = [(tick_value(word), x, y) for word, x, y in self.words
                 if tick_value(word) is not None]
        across = [(x, value) for value, x, y in ticks if self.bottom + 5 < y < self.bottom + 15]
        upwards = [(y, value) for value, x, y in ticks
                   if x < self.left - 3 and self.top - 2 < y < self.bottom + 2]
        self.x, self.y = self.axis(across, 0, scale), self.axis(upwards, 1, scale)
        self.x_ticks, self.y_ticks = (sorted(v for _, v in each) for each in (across, upwards))

    def strokes(self, wanted):
        return [line for path in self.paths if colour(path, "stroke") == wanted
                for line in lines_of(path)]

    def axis(self, ticks, which, scale):
        """Each label belongs to the nearest line of the grid."""
        grid = [line[0][which] for path in self.paths for line in lines_of(path)
                if min(colour(path, "stroke") or [0]) >= GRID[0] - 1
                and line[0][which] == line[1][which]]
        (a, first), (b, last) = [(min(grid, key=lambda at: abs(at - place)), scale(value))
                                 for place, value in (min(ticks), max(ticks))]
        return lambda place: first + (place - a) * (last - first) / (b - a)

    def is_inside(self, y):
        return self.top - 3 < y < self.bottom + 3

    def lines(self, wanted):
        return [[(self.x(x), self.y(y)) for x, y in line] for line in self.strokes(wanted)
                if self.is_inside(line[0][1])]

    def curve(self, wanted):
        return [point for line in self.lines(wanted) for point in line]

    def markers(self, wanted):
        """The middle of each."""
        shapes = [list(zip(*line)) for path in self.paths if colour(path, "fill") == wanted
                  for line in lines_of(path)]
        middles = [((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2) for xs, ys in shapes]
        return [(self.x(x), self.y(y)) for x, y in middles if self.is_inside(y)]
