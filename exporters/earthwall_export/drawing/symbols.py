"""The conventional signs for water and loads, which the section and the stages share."""

from collections.abc import Iterator
from math import ceil, dist, pi

from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.labels import LEVEL_MARK, Label
from earthwall_export.drawing.lettering import PITCH
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Align, Point, Symbol, Text, bearing, between, turned
from earthwall_export.drawing.subject import Subject
from earthwall_export.geometry.plane import arc
from earthwall_export.geometry.shapes import Load

ARROW = ((0.0, 0.0), (1.6, 0.45), (1.6, -0.45))
ARROW_PITCH = 6.0
SHAFTS = {"surcharge": 4.5, "strip": 7.5, "line": 11.0, "wall_pressure": 6.0, "wall_force": 10.0}
PLACES: tuple[tuple[float, Align], ...] = ((0.5, "centre"), (0.75, "centre"), (0, "left"), (1, "right"), (0.8, "left"))
MOST_TIERS = 5  # of load labels over the ground; the table of stages lists any that find no room


def water_line(figure: Figure, wall: Point, edge: Point, share: float = 0.6) -> None:
    """A water surface from the wall to the picture's edge, with its sign `share` of the way along."""
    x, y = wall[0] + share * (edge[0] - wall[0]), wall[1]
    figure.line(Layer.WATER, wall, edge)
    figure.add(sign := Symbol(Layer.WATER, "WATER", LEVEL_MARK, (x, y)))
    figure.keep_clear(sign.line.points)
    for depth, half in ((0.7, 1.6), (1.4, 0.8)):
        figure.line(Layer.WATER, (x - half, y - depth), (x + half, y - depth))


def draw_loads(figure: Figure, subject: Subject, loads: list[Load], height: float) -> list[Label]:
    """Arrows for every load, and a label over each on the ground. Returns the labels of those on the wall."""
    tails = [_arrows(figure, load) for load in loads]
    top = next(level.level for level in subject.geometry.section.levels if level.kind == "top")
    labels = []
    for load, tail in sorted(zip(loads, tails, strict=True), key=lambda pair: pair[0].kind != "line"):
        words = subject.load_words(load)
        if load.kind == "wall_force" and load.start[1] > top:  # on a fence
            figure.line(Layer.LOAD, *figure.plotted([load.start, (load.start[0], top)]))
        if load.kind.startswith("wall"):
            labels.append(Label(between(*tail, 0.5), (words,), "none", weight=0, layer=Layer.LOAD))
        else:
            figure.place(_over(tail, words, height))
    return labels


def _arrows(figure: Figure, load: Load) -> tuple[Point, Point]:
    """Draws a load, and returns the ends of the line through its arrows' tails."""
    start, end = figure.plot(load.start), figure.plot(load.end)
    if load.kind == "wall_moment":
        sweep = arc(start, 4, -pi / 2, pi, 12)[:: 1 if load.value > 0 else -1]
        figure.line(Layer.LOAD, *sweep)
        figure.add(Symbol(Layer.LOAD, "ARROW", ARROW, sweep[-1], bearing(sweep[-1], sweep[-2])))
        return sweep[6], sweep[6]
    angle = 0 if load.kind.startswith("wall") else 90
    spaces = ceil(dist(start, end) / ARROW_PITCH)
    tips = [between(start, end, at / max(spaces, 1)) for at in range(spaces + 1)]
    tails = [turned([(SHAFTS[load.kind], 0)], angle, tip)[0] for tip in tips]
    for tip, tail in zip(tips, tails, strict=True):
        figure.line(Layer.LOAD, tip, tail)
        figure.add(Symbol(Layer.LOAD, "ARROW", ARROW, *((tip, angle) if load.value > 0 else (tail, angle + 180))))
    if spaces:
        figure.line(Layer.LOAD, tails[0], tails[-1])
    return tails[0], tails[-1]


def _over(tail: tuple[Point, Point], words: str, height: float) -> Iterator[Text]:
    for tier in range(MOST_TIERS):
        for share, align in PLACES:
            x, y = between(*tail, share)
            yield Text((words,), (x, y + (tier + 0.55) * PITCH * height), align, height, Layer.LOAD)
