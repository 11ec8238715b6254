"""One view: its primitives at a standard scale, and the room that is still free for its labels."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from earthwall.schema.units import MM
from earthwall_export.drawing.lettering import PITCH, SMALL, TITLE, wrap
from earthwall_export.drawing.pens import Layer, Pattern
from earthwall_export.drawing.primitives import Box, Dimension, Hatch, Item, Line, Point, Text

SCALES = (1, 2, 5, 10, 20, 25, 30, 40, 50, 75, 100, 150, 200, 250, 300, 400, 500, 1000, 2000)
SURVEY_SCALES = (5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000)  # for a plan that is kilometres long
CAPTION_HEIGHT = 14.0


class Room(NamedTuple):
    """The paper that a figure may take, in mm."""

    width: float
    height: float

    def holds(self, figure: "Figure") -> bool:
        return figure.box.width <= self.width and figure.box.height <= self.height


class Figure:
    """Primitives in plotted mm, drawn at 1:`scale`. A table has no scale."""

    def __init__(self, scale: int | None = None) -> None:
        self.scale = scale
        self.mm_per_metre = 1 / (MM * (scale or 1))
        self.items: list[Item] = []
        self._texts: list[Box] = []
        self._segments: list[tuple[Point, Point]] = []
        self._box: Box | None = None

    @property
    def box(self) -> Box:
        return self._box or Box(0, 0, 0, 0)

    def plot(self, point: Point) -> Point:
        """Where a point of the wall, in metres, lands on paper."""
        return point[0] * self.mm_per_metre, point[1] * self.mm_per_metre

    def plotted(self, points: Iterable[Point]) -> list[Point]:
        return [self.plot(point) for point in points]

    def add(self, *items: Item) -> None:
        for item in items:
            self.items.append(item)
            self._box = item.box if self._box is None else self._box.joined(item.box)
            match item:
                case Line():
                    self.keep_clear([*item.points, *item.points[: item.closed]])
                case Text():
                    self._texts.append(item.box)
                case Dimension():
                    self._texts.append(item.text.box)
                    for line in item.lines:
                        self.keep_clear(line.points)

    def line(self, layer: Layer, *points: Point) -> None:
        self.add(Line(layer, points))

    def solid(self, layer: Layer, outline: list[Point], pattern: Pattern | None = None) -> None:
        """The outline of a part, hatched where the view cuts it."""
        self.add(Line(layer, outline, closed=True))
        if pattern:
            self.add(Hatch(Layer.CUT_HATCH, outline, pattern))

    def keep_clear(self, points: Iterable[Point]) -> None:
        """Keep text off a line, which may be drawn later."""
        self._segments.extend(pairwise(points))

    def is_free(self, text: Text, of_lines: bool = True) -> bool:
        if any(map(text.box.overlaps, self._texts)):
            return False
        left, bottom, right, top = text.box
        near = (
            (a, b)
            for a, b in self._segments
            if (a[1] > bottom or b[1] > bottom)
            and (a[1] < top or b[1] < top)
            and (a[0] > left or b[0] > left)
            and (a[0] < right or b[0] < right)
        )
        return not (of_lines and any(text.crossed_by(*segment) for segment in near))

    def place(self, candidates: Iterable[Text], of_lines: bool = True) -> Text | None:
        """Add the first candidate that meets no text and no line. If none is free, the label is left out."""
        text = next((text for text in candidates if self.is_free(text, of_lines)), None)
        if text:
            self.add(text)
        return text

    def captioned(self, title: str, remark: str = "", widest: float = 100.0) -> "Figure":
        """Write the view's name and scale under it, as wide as the view or, under a narrow one, as `widest`."""
        x, width = self.box.centre[0], max(self.box.width, widest)
        for words, height in ((title, TITLE), (f"Scale 1:{self.scale}{remark and '. '}{remark}", SMALL)):
            drop = PITCH * height / 2 + (4 if height == TITLE else 0)
            self.add(Text(wrap(words, width, height, 1), (x, self.box.bottom - drop), "centre", height))
        return self

    def headed(self, title: str) -> "Figure":
        """Write the view's name over it, for a screen, where a scale means nothing."""
        at = self.box.centre[0], self.box.top + PITCH * TITLE / 2 + 1
        self.add(Text(wrap(title, self.box.width, TITLE, 1), at, "centre", TITLE))
        return self

    def pad(self, room: Room) -> None:
        """Stand at the middle of the foot of this much paper."""
        x, y = self.box.centre[0], self.box.bottom
        self._box = self.box.joined(Box(x - room.width / 2, y, x + room.width / 2, y + room.height))


def lined_up(figures: list[Figure], width: float) -> list[Figure]:
    """Like views, padded to one size so that they fall into a grid."""
    room = Room(width, max((figure.box.height for figure in figures), default=0))
    for figure in figures:
        figure.pad(room)
    return figures


def scales_for(size: Point, room: Room) -> Iterator[int]:
    """The standard scales at which something of this width and height, in metres, fits: largest picture first."""
    least = max(size[0] / room.width, size[1] / room.height) / MM
    return (scale for scale in (*SCALES, *SURVEY_SCALES) if scale >= least or scale == SURVEY_SCALES[-1])


def fitted(draw: Callable[[int], Figure], scales: Iterable[int], room: Room) -> Figure:
    """A view at the first of the scales at which it fits, labels and all."""
    for scale in scales:
        if room.holds(figure := draw(scale)):
            break
    return figure
