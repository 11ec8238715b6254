"""Puts dimensions on a figure, with their text clear of all other text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise
from math import copysign, isclose

from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.lettering import LABEL, PITCH
from earthwall_export.drawing.notation import Notation
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import OVERSHOOT, Dimension, Point, Text, bearing, seen_from, turned

ACROSS, UPRIGHT = 0.0, 90.0
STANDOFF = 8.0  # from what is measured, or from the last dimension, to a dimension line
STEEPEST = 105.0  # text that leans back this far still reads from the right
SHORTEST = 0.001  # m


def reading_angle(start: Point, end: Point) -> float:
    """The direction of a line, turned so that text along it reads from the bottom or the right of the sheet."""
    return STEEPEST - (STEEPEST - round(bearing(start, end), 9)) % 180


def dimension(
    figure: Figure, notation: Notation, points: Sequence[Point], through: Point, angle: float, optional: bool = False
) -> bool:
    """A chain of dimensions between points on paper. Says whether any was drawn.

    An optional one is left out if its text finds no free place.
    """
    ordered = sorted(points, key=lambda point: seen_from(through, angle, [point]))
    places = seen_from(through, angle, ordered)
    before, chain = len(figure.items), (places[0][0], places[-1][0])
    for (start, (near, away)), (end, (far, _)) in pairwise(zip(ordered, places, strict=True)):
        if (length := (far - near) / figure.mm_per_metre) < SHORTEST:
            continue
        text = Text(notation.dimension(length), through, "centre", LABEL, Layer.DIMENSION, angle)
        tries = [replace(text, at=at) for at in turned(_places(text, (near, far), chain, away), angle, through)]
        free = next(filter(figure.is_free, tries), None)
        if free or not optional:
            free = free or next(place for place in _further(tries[-1], away) if figure.is_free(place, of_lines=False))
            moved = free is not tries[0] or text.frame.width + 1 >= far - near
            figure.add(Dimension(start, end, through, angle, free, moved))
    return len(figure.items) > before


def _places(text: Text, span: Point, chain: Point, away: float) -> list[Point]:
    """Over the line's middle, along it, beyond an end of the chain, and last clear of the extension lines.

    Two rows of text straddle the line.
    """
    (near, far), half = span, text.frame.width / 2 + 0.5
    middle, slack = (near + far) / 2, (far - near) / 2 - half
    along = [middle + slack * share for share in (0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1, -1) if slack > 0]
    along += [far + half + 1] * isclose(far, chain[1]) + [near - half - 1] * isclose(near, chain[0])
    lift = PITCH * text.height / 2 if len(text.lines) == 1 else 0.0
    return [*((x, lift) for x in along), (middle, -copysign(OVERSHOOT + text.frame.height / 2, away))]


def _further(text: Text, away: float) -> Iterator[Text]:
    for step in count():
        yield replace(text, at=turned([(0, -copysign(step * text.frame.height, away))], text.angle, text.at)[0])
