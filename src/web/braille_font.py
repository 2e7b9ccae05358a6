"""Draws the braille and the blocks of the screen's plots. DejaVu Sans Mono has no braille, and a
reader's braille has gaps between its cells. A plot needs dots that are evenly spaced across the
cells of the text's font, and blocks that meet."""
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
# The block that fills a cell's lowest eighth. Each of the next seven fills one more.
FIRST_BLOCK = 0x2581
# Cells do not end on whole pixels, so blocks of just a cell's size show seams. They reach beyond it
# by these fractions of its width and height. The row cuts off what is above and below.
SIDE_OVERLAP, ROW_OVERLAP = 0.05, 0.1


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


def draw_block(eighths: int, width: int, ascent: int, descent: int) -> Glyph:
    pen = TTGlyphPen(None)
    height = ascent - descent
    left, right = -SIDE_OVERLAP * width, (1 + SIDE_OVERLAP) * width
    bottom = descent - ROW_OVERLAP * height
    top = descent + height * (eighths / 8 if eighths < 8 else 1 + ROW_OVERLAP)
    pen.moveTo((left, bottom))
    for corner in (left, top), (right, top), (right, bottom):
        pen.lineTo(corner)
    pen.closePath()
    return pen.glyph()


def braille_font(text_font: str) -> bytes:
    """A TrueType font with the same cell as the one in that file."""
    text = TTFont(text_font)
    width, ascent, descent = text["hmtx"]["zero"][0], text["hhea"].ascent, text["hhea"].descent
    drawn = {FIRST_CODE + bits: draw_pattern(bits, width, ascent, descent) for bits in range(256)}
    drawn.update({FIRST_BLOCK + i: draw_block(i + 1, width, ascent, descent) for i in range(8)})
    names = {code: f"uni{code:X}" for code in drawn}
    glyphs = {".notdef": draw_pattern(0, width, ascent, descent)}
    glyphs.update({name: drawn[code] for code, name in names.items()})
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
