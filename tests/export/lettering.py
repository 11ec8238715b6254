"""Measures text with real fonts, apart from the drawing's own estimate, and finds the labels that collide."""

from functools import cache
from importlib.resources import files

import shapely
from fontTools.ttLib import TTFont
from shapely import affinity

FONTS = ("DejaVuSans.ttf", "Sarabun-Regular.ttf", "BIZUDPGothic-Regular.ttf")  # the widest Latin letters first


@cache
def font(name):
    return TTFont(files("earthwall_export.report") / "fonts" / name)


@cache
def advance(character):
    """In heights of a capital."""
    for face in map(font, FONTS):
        if glyph := face.getBestCmap().get(ord(character)):
            return face["hmtx"][glyph][0] / face["glyf"][face.getBestCmap()[ord("H")]].yMax
    raise AssertionError(f"no font has {character!r}")


def outline(line, height, anchor, share_left, angle=0, rise=0):
    """The box of a line whose capitals' middle is `rise` above the anchor, with its descenders and accents."""
    width = height * sum(map(advance, line))
    box = shapely.box(-share_left * width, rise - 0.8 * height, (1 - share_left) * width, rise + 0.8 * height)
    return affinity.translate(affinity.rotate(box, angle, origin=(0, 0)), *anchor)


def collisions(labels):
    """The pairs of (text, outline) that overlap."""
    outlines = [shape for _, shape in labels]
    pairs = shapely.STRtree(outlines).query(outlines, predicate="intersects").T
    return [(labels[a][0], labels[b][0]) for a, b in pairs if a < b]
