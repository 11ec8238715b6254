"""Cleans, measures and wraps text. Heights are those of capitals, in plotted mm.

A drawing names its fonts and embeds none, so the widths here are upper bounds over the sans-serif fonts that a
reader may substitute. They do not depend on what is installed: the layout is the same on every machine.
"""

import re
import unicodedata
from functools import lru_cache

TITLE, LABEL, SMALL = 3.5, 2.5, 2.0
PITCH = 1.8  # from line to line, in heights: room for descenders and for stacked Thai marks

THAI = re.compile("[\u0e00-\u0e7f]+")
JAPANESE = re.compile("[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]+")
_LINE_BREAK = re.compile("\r\n|[\r\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
_BREAKING_SPACE = re.compile(r'(?<!@)(?<!\b[γφcN]) (?!\d+/\d+")')  # a symbol keeps its value, and inches their fraction
_THAI_LEADING, _THAI_FOLLOWING = "เแโใไั", "ะาำๅๆฯ"  # they belong with the letter after, or before

_WIDTHS = {
    character: width
    for characters, width in (
        (" ijlI.,:;'·", 0.44),
        ('ftrJ()[]/\\-!|"²³⁴', 0.6),
        ("abcdeghknopqsuvxyz0123456789_?*°{}$γφ", 0.88),
        ("ABCEFKLPRSTVXYZ", 0.96),
        ("DGHNOQUØ&", 1.08),
        ("w+=<>~#^×−±", 1.16),
    )
    for character in characters
}


def clean(words: str) -> str:
    """Text without what no drawing can hold: control characters, and marks that would reverse the rest of a label."""
    return _UNPRINTABLE.sub(" ", _LINE_BREAK.sub("\n", words))


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.category(character) == "Mn":
        return 0.35  # nothing in a font that has the mark, a box in one that lacks it
    if unicodedata.east_asian_width(character) in "WF":
        return 1.45
    return 0.95 if THAI.match(character) else 1.38


def width_of(line: str, height: float) -> float:
    return height * sum(map(_advance, line))


def wrap(words: str, width: float, height: float, most: int | None = None) -> tuple[str, ...]:
    """Lines no wider than `width`. Beyond `most` lines the text is cut short with an ellipsis."""
    lines = []
    for rest in clean(words).split("\n"):
        while rest:
            end = _break(rest, width / height)
            lines.append(rest[:end].rstrip())
            rest = rest[end:].lstrip()
    if most is not None and len(lines) > most:
        last = " ".join(lines[most - 1 :])
        lines[most - 1 :] = [last[: _fitting(last, width / height - _advance("…"))].rstrip() + "…"]
    return tuple(lines)


def _fitting(line: str, room: float) -> int:
    """How many characters fit in `room` heights: at least one."""
    for count, character in enumerate(line):
        room -= _advance(character)
        if room < -1e-9:
            return max(count, 1)
    return len(line)


def _break(line: str, room: float) -> int:
    """Where a line ends: at a space if one is near, and never between a Thai letter and its vowel or mark."""
    end = _fitting(line, room)
    if end == len(line):
        return end
    spaces = [space.start() for space in _BREAKING_SPACE.finditer(line) if 0 < space.start() <= end]
    if spaces and (spaces[-1] > end // 3 or width_of(line[spaces[-1] + 1 :].partition(" ")[0], 1) <= room):
        return spaces[-1]
    whole = (
        at
        for at in range(end, 0, -1)
        if unicodedata.category(line[at]) != "Mn"
        and line[at] not in _THAI_FOLLOWING
        and line[at - 1] not in _THAI_LEADING
    )
    return next(whole, end)
