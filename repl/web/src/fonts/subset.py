"""Cuts the page's font out of DejaVu Sans Mono 2.37: python3 subset.py FOLDER_OF_DEJAVU. It needs fontTools and Brotli."""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

# Latin, Greek, Cyrillic, punctuation and indices, arrows, mathematics, rules, shapes, ticks and angle brackets.
RANGES = "20-17F,370-3FF,400-45F,2010-209F,2190-21FF,2200-22FF,2308-230B,2500-257F,25A0-25FF,2713-2718,27E6-27F7,FFFD"

for source, target in [("DejaVuSansMono.ttf", "mono.woff2"), ("DejaVuSansMono-Bold.ttf", "mono-bold.woff2")]:
    font = TTFont(Path(sys.argv[1]) / source, recalcTimestamp=False)
    # The font has no ∥, and one taken from another font would break the columns of a table.
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap[ord("∥")] = table.cmap[ord("‖")]
    cutter = subset.Subsetter(subset.Options(hinting=False, layout_features=[]))
    cutter.populate(unicodes=subset.parse_unicodes(RANGES))
    cutter.subset(font)
    font.flavor = "woff2"
    font.save(Path(__file__).parent / target)
