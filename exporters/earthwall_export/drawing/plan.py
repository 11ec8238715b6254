"""The wall in plan, with its true pile outlines: one view for each arrangement of supports."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist

from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.units import MM
from earthwall_export.drawing.dimensions import STANDOFF, dimension, reading_angle
from earthwall_export.drawing.figure import CAPTION_HEIGHT, Figure, Room, fitted, scales_for
from earthwall_export.drawing.labels import Label, column, keep_leaders_clear
from earthwall_export.drawing.lettering import LABEL
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Box, Point, Symbol, Text, bearing, between, seen_from, turned
from earthwall_export.drawing.subject import Subject, layer_of
from earthwall_export.geometry.shapes import Geometry, Member, Part

MOST_PILES = 3000  # over all the plans but the first; the schedule has the spacing of any row left without one
MOST_IN_CHAIN = 24
COLUMN_WIDTH = 72.0
REACH = 3.0  # m: a support that ends this near to a run of wall belongs to it


def plan_figures(subject: Subject, room: Room) -> list[Figure]:
    geometry = subject.geometry
    supports = {level.name for level in geometry.section.levels if level.kind == "support"}
    members = [member for member in geometry.members.values() if member.role != "bar"]
    piles = sum(member.count for member in members if member.row not in supports)
    figures = []
    for rows in _arrangements([member for member in members if member.row in supports])[: 1 + MOST_PILES // piles]:
        marks = {member.mark for member in members if member.row not in supports or member.row == rows[0]}
        shown = [part for part in geometry.plan.parts if part.mark in marks]
        figure = _fitted(subject, shown, Room(room.width, room.height - CAPTION_HEIGHT))
        remark = f"Spaced alike: {', '.join(rows[1:])}" if rows[1:] else ""
        figures.append(figure.captioned(f"Plan at {rows[0]}" if rows else "Plan", remark))
    return figures


def _arrangements(members: list[Member]) -> list[list[str]]:
    """The rows of supports, grouped where they have as many members of each kind at the same spacing."""
    kinds: dict[str, list[tuple[str, int, float | None]]] = {}
    for member in members:
        if member.role != "packing":
            kinds.setdefault(member.row, []).append((member.role, member.count, member.spacing))
    groups: dict[object, list[str]] = {}
    for row, kind in kinds.items():
        groups.setdefault(tuple(kind), []).append(row)
    return list(groups.values()) or [[]]


def _fitted(subject: Subject, parts: list[Part], room: Room) -> Figure:
    reached = [point for part in parts for point in _ends(subject.geometry, part)]
    box = Box.around([*reached, *(corner for line in subject.geometry.plan.alignments for corner in line)])
    picture = Room(room.width - COLUMN_WIDTH / 2, room.height - 2 * STANDOFF)
    size = box.width, box.height
    return fitted(lambda scale: _draw(subject, parts, Figure(scale), room), scales_for(size, picture), room)


def _ends(geometry: Geometry, part: Part) -> tuple[Point, Point]:
    (x, y, _), (along_x, along_y, _), length = part.origin, part.axis, geometry.members[part.mark].length
    return (x, y), (x + along_x * length, y + along_y * length)


def _draw_part(figure: Figure, geometry: Geometry, part: Part) -> None:
    """An upright part is a block of its profile, in mm."""
    member = geometry.members[part.mark]
    layer = layer_of(member.role)
    if abs(part.axis[2]) == 1:
        outline = tuple((u / MM, v / MM * part.axis[2]) for u, v in member.stock.profile.outlines[0])
        name = member.mark + "-TURNED" * (part.axis[2] < 0)
        at, angle = figure.plot(part.origin[:2]), bearing((0, 0), part.across[:2])
        figure.add(Symbol(layer, name, outline, at, angle, figure.mm_per_metre * MM))
        return
    corners = figure.plotted(geometry.footprint(part))
    figure.solid(layer, corners)
    if member.role in ("concrete", "corner_concrete"):
        toe, _, heel, top = member.stock.profile.bounds
        stem = [(u - toe) / (heel - toe) for u, v in member.stock.profile.outlines[0] if v == top and u > toe]
        for share in stem:
            figure.line(layer, between(corners[0], corners[3], share), between(corners[1], corners[2], share))


def _draw(subject: Subject, parts: list[Part], figure: Figure, room: Room) -> Figure:
    geometry = subject.geometry
    for part in parts:
        _draw_part(figure, geometry, part)
    labels = _labels(figure, subject, parts)
    keep_leaders_clear(figure, labels, "right")
    for at, corners in enumerate(geometry.plan.alignments):
        runs = list(pairwise((*corners, *corners[: geometry.plan.closed])))
        figure.line(Layer.CENTRE, *figure.plotted([runs[0][0], *(end for _, end in runs)]))
        if at == 0:
            for number, run in enumerate(runs):
                _dimension_run(figure, subject, parts, run, essential=number == 0)
    if len(geometry.plan.alignments) > 1:
        _dimension_trench(figure, subject)
    if subject.result.input.layout.alignment:
        for number, corner in enumerate(geometry.plan.alignments[0], 1):
            figure.place(_corner_names(figure.plot(corner), corner_name(number)))
    figure.place(_retained_side(figure, subject))
    column(figure, labels, "right", Room(COLUMN_WIDTH, room.height - 10))
    return figure


def corner_name(number: int) -> str:
    return f"SP{number}"


def _corner_names(corner: Point, name: str) -> Iterator[Text]:
    for reach in (7, 10, 14):
        for angle in range(45, 405, 45):
            yield Text((name,), turned([(reach, 0)], angle, corner)[0], "centre", LABEL)


def _retained_side(figure: Figure, subject: Subject) -> Iterator[Text]:
    """Words beside the first run that say which side is which."""
    start, end = figure.plotted(subject.geometry.plan.alignments[0][:2])
    clear = _thickness(subject, 1) * figure.mm_per_metre
    for offset in (5, 25, 33):
        for share in (0.5, 0.45, 0.55, 0.4, 0.6, 0.35, 0.65):
            at = turned([(0, clear + offset)], bearing(start, end), between(start, end, share))[0]
            yield Text(("Retained ground",), at, "centre", LABEL, angle=reading_angle(start, end))


def _labels(figure: Figure, subject: Subject, parts: list[Part]) -> list[Label]:
    """One for each mark, on its part that lies furthest to the right."""
    middles: dict[str, Point] = {}
    for part in parts:
        middle = Box.around(figure.plotted(subject.geometry.footprint(part))).centre
        middles[part.mark] = max(middle, middles.get(part.mark, middle))
    members = subject.geometry.members
    return [Label(at, (subject.member_words(members[mark]),), weight=0) for mark, at in middles.items()]


def _dimension_run(
    figure: Figure, subject: Subject, parts: list[Part], run: tuple[Point, Point], essential: bool
) -> None:
    """A straight run's length, and the spacing of its supports or units, on the side that they leave free."""
    geometry, (start, end) = subject.geometry, run
    direction, length = bearing(start, end), dist(start, end)
    side = 1 if any(geometry.members[part.mark].role in ("strut", "slab") for part in parts) else -1
    stations = sorted({0.0, round(length, 6), *_stations(geometry, parts, start, direction, length)})
    offset = _thickness(subject, side) * figure.mm_per_metre + STANDOFF + 2
    for chain in ([stations[:MOST_IN_CHAIN]] if len(stations) > 2 else []) + [[0.0, length]]:
        points = figure.plotted(turned([(station, 0) for station in chain], direction, start))
        through, angle = turned([(0, side * offset)], direction, figure.plot(start))[0], reading_angle(start, end)
        if not dimension(figure, subject.notation, points, through, angle, optional=True) and essential:
            dimension(figure, subject.notation, points[1:3] if len(points) > 3 else points[:2], through, angle)
        offset += STANDOFF + 3 * subject.notation.imperial


def _thickness(subject: Subject, side: int) -> float:
    """How far the wall and its wales reach from the layout's line: behind it (1) or in front (-1)."""
    if isinstance(subject.core, ConcreteResult):
        wall = subject.core.wall
        return wall.base_width - wall.toe_length if side > 0 else wall.toe_length
    cuts = subject.geometry.section.cuts
    return max(side * x for cut in cuts if cut.role in ("sheet_pile", "wale") for x, _ in cut.outline)


def _stations(geometry: Geometry, parts: list[Part], start: Point, direction: float, length: float) -> Iterator[float]:
    """Where struts, ties and anchors meet a run, or where its precast units meet."""
    for part in parts:
        role = geometry.members[part.mark].role
        if role in ("strut", "tie", "anchor", "concrete"):
            (along, off), (far_along, far_off) = seen_from(start, direction, _ends(geometry, part))
            belongs = abs(far_off - off) < MM if role == "concrete" else abs(far_along - along) < MM
            if belongs and min(abs(off), abs(far_off)) < REACH:
                yield from (round(station, 4) for station in (along, far_along) if MM < station < length - MM)


def _dimension_trench(figure: Figure, subject: Subject) -> None:
    """From the axis of one wall to that of the other."""
    near, far = subject.geometry.plan.alignments[:2]
    start, other = figure.plotted((near[0], min(far, key=lambda corner: dist(corner, near[0]))))
    direction = bearing(near[0], near[1])
    through = turned([(-STANDOFF - 2, 0)], direction, start)[0]
    dimension(figure, subject.notation, [start, other], through, reading_angle(start, other))
