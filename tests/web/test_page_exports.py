"""Every format that the page downloads, and the lettering of its drawings."""
import struct
import zlib
from xml.etree import ElementTree

import pytest

from drawings import pdf_text
from program import run

DECAY = "y' = -2y\ny(0) = 8\nstep: 0.25\nuntil: 1\n"
NO_FONT = "no font of this page"


def squeezed(path):
    return "".join(pdf_text(path).split())


def figure(visit, title):
    page = visit(f"title: {title}\n{DECAY}").press("p")
    return page, page.export("figure.pdf")


def test_tables_as_text_are_the_native_ones(page, tmp_path):
    for ending in "csv", "tsv", "md", "tex", "json", "txt":
        native = tmp_path / f"native.{ending}"
        run("table", "usf", "--case", 1, "-o", native)
        assert page.export(f"page.{ending}").read_text("utf-8") == native.read_text("utf-8")


def test_the_report(page):
    path = page.export("report.pdf")
    assert pdf_text(path).count("\f") == 8
    assert "R1=R0+Δt·R′0=100+0.1×(−80)=92" in squeezed(path)


def png_rows(content):
    """Each row of pixels as it is stored, filtered."""
    assert content.startswith(b"\x89PNG\r\n\x1a\n")
    height, = struct.unpack_from(">I", content, 20)
    place, packed = 8, b""
    while place < len(content):
        length, kind = struct.unpack_from(">I4s", content, place)
        if kind == b"IDAT":
            packed += content[place + 8:place + 8 + length]
        place += length + 12
    pixels = zlib.decompress(packed)
    width = len(pixels) // height
    return [pixels[row * width:(row + 1) * width] for row in range(height)]


def test_figures(page):
    page.press("p")
    drawing = ElementTree.parse(page.export("figure.svg"))
    curves = [path for path in drawing.iterfind(".//{*}path") if path.get("d").count("L") > 50]
    assert len(curves) >= 2
    rows = png_rows(page.export("figure.png").read_bytes())
    assert len(set(rows)) > len(rows) / 2
    text = pdf_text(page.export("figure.pdf"))
    assert "Rabbits" in text and "Foxes" in text and "2500" in text


def test_letters_that_no_font_has_are_told_of(visit):
    page, path = figure(visit, "兔子 Việt")
    page.sees(NO_FONT)
    assert "Việt" in squeezed(path)


def test_hebrew_and_arabic_have_a_font(visit):
    page, path = figure(visit, "שלום سلام")
    assert NO_FONT not in " ".join(page.sees("Downloaded figure.pdf").split())
    assert set("שלום") <= set(pdf_text(path))


def test_a_long_title_ends_in_an_ellipsis(visit):
    text = squeezed(figure(visit, "Start " + "of many words " * 13 + "Finish")[1])
    assert "Startofmany" in text and "…" in text and "Finish" not in text


@pytest.mark.parametrize("model, wanted", [
    ("title: <b>R&D</b> &amp;\n" + DECAY, "<b>R&D</b>&amp;"),
    ("y' = (t<1)*2^(t^2)\ny(0) = 0\nuntil: 1\n", "t<1")])
def test_a_report_shows_its_text_and_no_markup(visit, model, wanted):
    text = squeezed(visit(model).export("report.pdf"))
    assert wanted in text
    assert not any(mark in text for mark in ("<sup", "<sub", "<i>", "</i", "<span", "&lt;"))
