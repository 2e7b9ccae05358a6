"""Draws the screen's braille. DejaVu Sans Mono has none, and a reader's braille has gaps between
its cells. A plot needs dots that are evenly spaced across the cells of the text's font."""
import io

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import Glyph

FIRST_CODE = 0x2800
# The column and the row of each bit's dot, in Unicode's order.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
# A dot's radius, as a fraction of the cell's width.
RADIUS = 0.17


def draw_pattern(bits: int, width: int, ascent: int, descent: int) -> Glyph:
    pen = TTGlyphPen(None)
    radius = RADIUS * width
    for bit, (column, row) in enumerate(DOTS):
        if bits >> bit & 1:
            x, y = width * (column + 0.5) / 2, ascent - (ascent - descent) * (row + 0.5) / 4
            # A contour whose points are all off the curve is round.
            pen.qCurveTo((x - radius, y - radius), (x - radius, y + radius),
                         (x + radius, y + radius), (x + radius, y - radius), None)
            pen.closePath()
    return pen.glyph()


def braille_font(text_font: str) -> bytes:
    """A TrueType font with the same cell as the one in that file."""
    text = TTFont(text_font)
    width, ascent, descent = text["hmtx"]["zero"][0], text["hhea"].ascent, text["hhea"].descent
    names = {FIRST_CODE + bits: f"uni{FIRST_CODE + bits:X}" for bits in range(256)}
    glyphs = {".notdef": draw_pattern(0, width, ascent, descent)}
    glyphs.update({name: draw_pattern(code - FIRST_CODE, width, ascent, descent)
                   for code, name in names.items()})
    builder = FontBuilder(text["head"].unitsPerEm, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (width, getattr(glyph, "xMin", 0))
                                    for name, glyph in glyphs.items()})
    builder.setupHorizontalHeader(ascent=ascent, descent=descent)
    builder.setupNameTable({"familyName": "eulertab braille", "styleName": "Regular"})
    builder.setupOS2(sTypoAscender=ascent, sTypoDescender=descent, usWinAscent=ascent,
                     usWinDescent=-descent)
    builder.setupPost()
    out = io.BytesIO()
    builder.save(out)
    return out.getvalue()
