"""A concrete wall's bars: the section through a unit with its covers, and the shape of each bar."""

from itertools import pairwise
from math import dist

from earthwall.schema.concrete_result import DesignedWall
from earthwall_export.drawing import outline_dimensions
from earthwall_export.drawing.dimensions import STANDOFF, dimension, reading_angle
from earthwall_export.drawing.figure import CAPTION_HEIGHT, Figure, Room, fitted, scales_for
from earthwall_export.drawing.labels import Label, column, keep_leaders_clear
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Box, Point, bearing, between, seen_from, turned
from earthwall_export.drawing.subject import Subject
from earthwall_export.geometry.shapes import Bend, Cut, Member

COLUMN_WIDTH = 52.0
SHAPE_ROOM = Room(80, 70)
Segment = tuple[Point, Point]


def reinforcement_figure(subject: Subject, wall: DesignedWall, room: Room) -> Figure:
    room = Room(room.width, room.height - CAPTION_HEIGHT)
    figure = fitted(
        lambda scale: _draw(subject, wall, Figure(scale), room), scales_for((wall.base_width, wall.height), room), room
    )
    return figure.captioned(
        "Outline and bars" if wall.bars else "Outline", "Covers are to the bars' centres" * bool(wall.bars)
    )


def _draw(subject: Subject, wall: DesignedWall, figure: Figure, room: Room) -> Figure:
    concrete, *bars = subject.geometry.section.cuts
    outline = figure.plotted(concrete.outline)
    figure.solid(Layer.CONCRETE, outline)
    covers = {str(layer.member): layer.cover_to_centre for layer in wall.bars}
    labels: list[Label] = []
    for bar in bars:
        figure.line(Layer.REBAR, *figure.plotted(bar.outline))
        words = subject.member_words(subject.geometry.members[bar.mark])
        at = between(*_longest(figure, bar), 0.55 + 0.2 * (len(labels) % 2))
        labels.append(Label(at, (words, f"{bar.row}, cover {subject.notation.length(covers[bar.row])}")))
    keep_leaders_clear(figure, labels, "right")
    outline_dimensions.concrete(figure, subject, wall, every_corner=True)
    for bar in bars:
        _dimension_cover(figure, subject, _longest(figure, bar), outline, covers[bar.row] * figure.mm_per_metre)
    column(figure, labels, "right", Room(COLUMN_WIDTH, room.height))
    return figure


def _longest(figure: Figure, bar: Cut) -> Segment:
    return max(pairwise(figure.plotted(bar.outline)), key=lambda segment: dist(*segment))


def _dimension_cover(figure: Figure, subject: Subject, straight: Segment, outline: list[Point], cover: float) -> None:
    """From a bar to the face that it follows, where there is such a face beside it."""
    direction = bearing(*straight)
    for share in (0.35, 0.2, 0.65, 0.85):
        point = between(*straight, share)
        for (near, off), (far, far_off) in pairwise(seen_from(point, direction, [*outline, outline[0]])):
            if near * far < 0 and abs(off - far_off) < 1e-3 and abs(abs(off) - cover) < 1e-3:
                foot = turned([(0, off)], direction, point)[0]
                through = turned([(2.5, 0)], direction, point)[0]
                if dimension(figure, subject.notation, [point, foot], through, reading_angle(point, foot), True):
                    return


def bar_shapes(subject: Subject) -> list[Figure]:
    """Each bar's centre line, dimensioned between the points where its straights would meet."""
    bars = [(member, _corners(member)) for member in subject.geometry.members.values() if member.path]
    boxes = [Box.around(corners) for _, corners in bars]
    size = max((box.width for box in boxes), default=0), max((box.height for box in boxes), default=0)
    scale = next(scales_for(size, SHAPE_ROOM))
    return [_shape(subject, member, corners, Figure(scale)) for member, corners in bars]


def _corners(bar: Member) -> list[Point]:
    return [_meeting(step) if isinstance(step, Bend) else step for step in bar.path]


def _meeting(bend: Bend) -> Point:
    """Where the tangents at the two ends of an arc cross."""
    middle = between(bend.start, bend.end, 0.5)
    half_chord, rise = dist(bend.start, middle), dist(middle, bend.middle)
    return between(middle, bend.middle, 2 * half_chord**2 / (half_chord**2 - rise**2))


def _shape(subject: Subject, bar: Member, corners: list[Point], figure: Figure) -> Figure:
    line = next(cut.outline for cut in subject.geometry.section.cuts if cut.mark == bar.mark)
    base = line[0][1] - corners[0][1]
    figure.line(Layer.REBAR, *figure.plotted((x, level - base) for x, level in line))
    points = figure.plotted(corners)
    centre = Box.around(points).centre
    for start, end in pairwise(points):
        direction = bearing(start, end)
        outward = -1 if seen_from(start, direction, [centre])[0][1] > 0 else 1
        through = turned([(0, outward * STANDOFF)], direction, start)[0]
        dimension(figure, subject.notation, [start, end], through, reading_angle(start, end))
    return figure.captioned(f"{bar.mark} {bar.stock.section}", f"L = {subject.notation.length(bar.length)}")
