"""Cuts the page's font out of DejaVu Sans Mono 2.37: python3 subset.py FOLDER_OF_DEJAVU. It needs fontTools and Brotli."""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic, punctuation and indices, arrows, mathematics, rules, shapes, ticks and angle brackets.
RANGES = "20-17F,370-3FF,400-45F,2010-209F,2190-21FF,2200-22FF,2308-230B,2500-257F,25A0-25FF,2713-2718,27E6-27F7,FFFD"

# The monospaced font lacks ∥, and draws the others too small to tell apart. They come from DejaVu Sans.
BORROWED = "⊕⊗⊛≲≴∥"


def borrow(font, lender, character):
    """Copies a glyph into the middle of a cell, so that the columns of a table stay straight."""
    cell = font["hmtx"]["zero"][0]
    theirs = lender.getGlyphSet()[lender.getBestCmap()[ord(character)]]
    outline = DecomposingRecordingPen(lender.getGlyphSet())
    theirs.draw(outline)
    pen = TTGlyphPen(None)
    outline.replay(TransformPen(pen, (1, 0, 0, 1, (cell - theirs.width) // 2, 0)))
    glyph = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    name = f"borrowed{ord(character):X}"
    font["glyf"][name] = glyph
    font["hmtx"][name] = (cell, glyph.xMin)
    font.setGlyphOrder(font["glyf"].glyphOrder)
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord(character)] = name


folder = Path(sys.argv[1])
sans = TTFont(folder / "DejaVuSans.ttf")
for source, target in [("DejaVuSansMono.ttf", "mono.woff2"), ("DejaVuSansMono-Bold.ttf", "mono-bold.woff2")]:
    font = TTFont(folder / source, recalcTimestamp=False)
    font.ensureDecompiled()
    for character in BORROWED:
        borrow(font, sans, character)
    cutter = subset.Subsetter(subset.Options(hinting=False, layout_features=[]))
    cutter.populate(unicodes=subset.parse_unicodes(RANGES))
    cutter.subset(font)
    font.flavor = "woff2"
    font.save(Path(__file__).parent / target)
