"""The five things that a back end draws. Coordinates are plotted mm, with y upward."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan2, copysign, cos, degrees, radians, sin
from typing import Literal, NamedTuple, Self

from earthwall_export.drawing.lettering import LABEL, PITCH, width_of
from earthwall_export.drawing.pens import Layer, Pattern

Point = tuple[float, float]
Align = Literal["left", "centre", "right"]

# A dimension's tick, the reach of its extension lines past it, and their gap from the points measured.
TICK, OVERSHOOT, GAP = 1.8, 1.25, 1.0


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Self:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def joined(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def overlaps(self, other: "Box") -> bool:
        """Boxes that only touch do not overlap."""
        across = self.left < other.right - 1e-6 and other.left < self.right - 1e-6
        return across and self.bottom < other.top - 1e-6 and other.bottom < self.top - 1e-6

    def crossed_by(self, start: Point, end: Point) -> bool:
        (x, y), (x2, y2) = start, end
        if max(x, x2) <= self.left or min(x, x2) >= self.right or max(y, y2) <= self.bottom or min(y, y2) >= self.top:
            return False
        sides = [(x2 - x) * (cy - y) - (y2 - y) * (cx - x) for cx, cy in self.corners]
        return min(sides) < 0 < max(sides)


def turned(points: Iterable[Point], angle: float, origin: Point, size: float = 1.0) -> list[Point]:
    """Points scaled by `size`, turned anticlockwise by `angle` degrees and moved to `origin`."""
    c, s = size * cos(radians(angle)), size * sin(radians(angle))
    return [(origin[0] + c * x - s * y, origin[1] + s * x + c * y) for x, y in points]


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def bearing(start: Point, end: Point) -> float:
    """The direction from one point to another, in degrees anticlockwise from the x axis."""
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def seen_from(origin: Point, angle: float, points: Iterable[Point]) -> list[Point]:
    """How far points lie along a direction from `origin`, and how far to the left of it."""
    return turned(((x - origin[0], y - origin[1]) for x, y in points), -angle, (0, 0))


@dataclass(frozen=True)
class Line:
    """A polyline. A closed one is the outline of a part, which SVG fills with its layer's colour."""

    layer: Layer
    points: Sequence[Point]
    closed: bool = False

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Hatch:
    layer: Layer
    points: Sequence[Point]
    pattern: Pattern
    holes: Sequence[Sequence[Point]] = ()

    @cached_property
    def box(self) -> Box:
        return Box.around(self.points)


@dataclass(frozen=True)
class Text:
    """Clean lines of text, whose middle is level with `at` before it is turned about that point."""

    lines: tuple[str, ...]
    at: Point
    align: Align = "left"
    height: float = LABEL
    layer: Layer = Layer.TEXT
    angle: float = 0.0

    @cached_property
    def frame(self) -> Box:
        """What it covers, about its own anchor and unturned."""
        width = max((width_of(line, self.height) for line in self.lines), default=0.0)
        start = {"left": 0.0, "centre": -width / 2, "right": -width}[self.align]
        half = len(self.lines) * PITCH * self.height / 2
        return Box(start, -half, start + width, half)

    @cached_property
    def box(self) -> Box:
        return Box.around(turned(self.frame.corners, self.angle, self.at))

    def crossed_by(self, start: Point, end: Point) -> bool:
        """Whether a line runs through the letters. It may pass close above or below them."""
        left, bottom, right, top = self.frame
        letters = Box(left, bottom + self.height / 4, right, top - self.height / 4)
        return letters.crossed_by(*seen_from(self.at, self.angle, (start, end)))


@dataclass(frozen=True)
class Dimension:
    """The distance between two points in the direction `angle`, on a line that passes through `through`."""

    start: Point
    end: Point
    through: Point
    angle: float
    text: Text
    moved: bool = False  # whether the text has left its place over the middle of the line

    @property
    def foot(self) -> Point:
        """Where the extension line from `end` meets the dimension line."""
        ((along, _),) = seen_from(self.through, self.angle, [self.end])
        return turned([(along, 0)], self.angle, self.through)[0]

    @cached_property
    def lines(self) -> list[Line]:
        """The dimension line, which runs on to text that stands beyond it, then each end's extension line and tick."""
        ends = seen_from(self.through, self.angle, (self.start, self.end))
        ((middle, _),) = seen_from(self.through, self.angle, [self.text.at])
        strokes = [[(min(middle, ends[0][0]), 0.0), (max(middle, ends[1][0]), 0.0)]]
        for along, away in ends:
            strokes.append([(along, away - copysign(GAP, away)), (along, -copysign(OVERSHOOT, away))])
            strokes.append([(along - TICK / 2, -TICK / 2), (along + TICK / 2, TICK / 2)])
        return [Line(Layer.DIMENSION, turned(stroke, self.angle, self.through)) for stroke in strokes]

    @cached_property
    def box(self) -> Box:
        return Box.around([*self.text.box.corners, *(point for line in self.lines for point in line.points)])


@dataclass(frozen=True)
class Symbol:
    """An outline that repeats, and so becomes a block. `name` is ours, never a user's; `size` is mm to its unit."""

    layer: Layer
    name: str
    outline: tuple[Point, ...]
    at: Point
    angle: float = 0.0
    size: float = 1.0

    @cached_property
    def line(self) -> Line:
        return Line(self.layer, turned(self.outline, self.angle, self.at, self.size), closed=True)

    @property
    def box(self) -> Box:
        return self.line.box


Item = Line | Hatch | Text | Dimension | Symbol
