"""The cross-section: soil, water, loads and members, with the front on the left."""

from collections.abc import Iterable
from dataclasses import replace
from math import ceil, inf

from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.staged import StagedResult
from earthwall.schema.units import MM
from earthwall_export.drawing import outline_dimensions
from earthwall_export.drawing.dimensions import ACROSS, STANDOFF, UPRIGHT, dimension
from earthwall_export.drawing.figure import Figure, Room, fitted, scales_for
from earthwall_export.drawing.labels import Flank, Label, column, keep_leaders_clear
from earthwall_export.drawing.lettering import LABEL
from earthwall_export.drawing.notation import plain
from earthwall_export.drawing.pens import Layer, Pattern
from earthwall_export.drawing.primitives import Box, Point, Text
from earthwall_export.drawing.soil import draw_ground, level_reach, slope_labels, stratum_labels
from earthwall_export.drawing.subject import FLANKS, Subject, layer_of
from earthwall_export.drawing.symbols import draw_loads, water_line
from earthwall_export.geometry.shapes import Cut, Level, Load, Section, Side

WALLS = ("sheet_pile", "concrete")
LEVEL_WORDS = {
    "top": "Top of wall",
    "ground": "Ground",
    "excavation": "Excavation",
    "toe": "Toe of wall",
    "base": "Underside of base",
}
COLUMN_SHARE, BRIEF_SHARE = 0.21, 0.19  # of the room's width, for the labels on each flank
SUPPORT_WEIGHT = 10.0  # a label of a row counts for as much as that of a stratum this many mm thick on paper
MOST_WATER_LEVELS = 3  # on each side; of more, the highest and the lowest are drawn


def section_figure(subject: Subject, room: Room) -> Figure:
    section = subject.geometry.section
    size = section.right - section.left, section.top - section.bottom
    columns = Room(COLUMN_SHARE * room.width, room.height - 15)
    return fitted(lambda scale: _draw(subject, Figure(scale), columns), scales_for(size, room), room)


def brief_section(subject: Subject, room: Room) -> Figure:
    """For a narrow page that has tables of its own: only the first part of each label, at whatever scale fills it."""
    section = subject.geometry.section
    columns = Room(BRIEF_SHARE * room.width, room.height - 15)
    across = (section.right - section.left) / (room.width - 2 * columns.width)
    least = max(across, (section.top - section.bottom) / room.height) / MM
    scales = (ceil(least * 1.08**step) for step in range(120))
    return fitted(lambda scale: _draw(subject, Figure(scale), columns, parts=1), scales, room)


def _draw(subject: Subject, figure: Figure, columns: Room, parts: int | None = None) -> Figure:
    section = subject.geometry.section
    draw_ground(figure, section)
    if section.centre_line is not None:
        ends = [(section.centre_line, section.bottom), (section.centre_line, section.top)]
        figure.line(Layer.CENTRE, *figure.plotted(ends))
    labels: dict[Flank, list[Label]] = {"left": [], "right": slope_labels(figure, section)}
    for side, flank in FLANKS.items():
        labels[flank] += _water(figure, subject, side) + stratum_labels(figure, subject, side)
    draw_cuts(figure, subject, section.cuts)
    labels["right"] += draw_loads(figure, subject, beside_wall(section, section.shown.loads), LABEL)
    for flank, label in (*_level_labels(figure, subject), *_member_labels(figure, subject)):
        labels[flank].append(label)
    for flank, group in labels.items():
        keep_leaders_clear(figure, group, flank)
    if isinstance(subject.core, ConcreteResult):
        outline_dimensions.concrete(figure, subject, subject.core.wall)
    else:
        _embedded_dimensions(figure, subject)
    for flank, group in labels.items():
        column(figure, [replace(label, parts=label.parts[:parts]) for label in group], flank, columns)
    return figure


def draw_cuts(figure: Figure, subject: Subject, cuts: Iterable[Cut]) -> None:
    """The members, without the bars. The wall comes last, so that it covers the rods that pass through it."""
    for cut in sorted(cuts, key=lambda cut: cut.role in WALLS):
        if cut.role != "bar":
            member = subject.geometry.members.get(cut.mark)
            concrete = member and member.stock.material == "concrete"
            figure.solid(layer_of(cut.role), figure.plotted(cut.outline), Pattern.CONCRETE if concrete else None)


def face(section: Section, side: Side, level: float) -> float:
    """The x of the wall's face on one side, at a level or as near to it as the wall reaches."""
    outline = next(cut.outline for cut in section.cuts if cut.role in WALLS)
    box = Box.around(outline)
    level = min(max(level, box.bottom), box.top)
    edges = zip(outline, (*outline[1:], outline[0]), strict=True)
    crossings = [
        x0 + (x1 - x0) * (level - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges
        if y0 != y1 and min(y0, y1) <= level <= max(y0, y1)
    ]
    return max(crossings) if side == "behind" else min(crossings)


def beside_wall(section: Section, loads: list[Load]) -> list[Load]:
    """The loads, with those that reach a pile's axis stopped at its face."""

    def moved(point: Point, side: Side) -> Point:
        return point if point[0] else (face(section, side, point[1]), point[1])

    sides: list[Side] = ["front" if load.start[0] < 0 else "behind" for load in loads]
    return [
        Load(load.kind, load.value, moved(load.start, side), moved(load.end, side))
        for load, side in zip(loads, sides, strict=True)
    ]


def draw_water(figure: Figure, subject: Subject, side: Side, level: float, share: float = 0.6) -> Label:
    section = subject.geometry.section
    edge = figure.plot((section.right if side == "behind" else section.left, level))
    water_line(figure, figure.plot((face(section, side, level), level)), edge, share)
    return Label(edge, (f"{subject.notation.level(level)} Water",), "none", layer=Layer.WATER)


def _water(figure: Figure, subject: Subject, side: Side) -> list[Label]:
    """The water of every load case, named where they differ; of a wall built in stages, that of the stage shown."""
    section = subject.geometry.section
    states = section.stages if isinstance(subject.result, CantileverResult | AnchoredResult) else [section.shown]
    cases: dict[float, list[str]] = {}
    for state in states:
        for water in state.water:
            if water.side == side and water.level > section.bottom:
                cases.setdefault(water.level, []).append(state.name)
    levels = sorted(cases) if len(cases) <= MOST_WATER_LEVELS else [min(cases), max(cases)]
    labels = []
    for at, level in enumerate(levels):
        label = draw_water(figure, subject, side, level, 0.75 - 0.22 * at)
        named = f" ({', '.join(cases[level])})" if len(cases[level]) < len(states) else ""
        labels.append(replace(label, parts=(label.parts[0] + named,)))
    return labels


def _level_labels(figure: Figure, subject: Subject) -> Iterable[tuple[Flank, Label]]:
    section = subject.geometry.section
    for level in section.levels:
        flank: Flank = "right" if level.kind == "ground" else "left"
        ground = {"ground": section.ground_behind, "excavation": section.ground_front}.get(level.kind)
        x = level_reach(ground)[0] if ground else face(section, "front", level.level)
        name = level.name if level.kind == "support" else LEVEL_WORDS[level.kind]
        if level.kind == "excavation" and isinstance(subject.result, ConcreteResult):
            name = "Ground in front"
        parts = (f"{subject.notation.level(level.level)} {name}", *_row_members(subject, level))
        weight = SUPPORT_WEIGHT if level.kind == "support" else inf
        yield flank, Label(figure.plot((x, level.level)), parts, "level", weight)


def _row_members(subject: Subject, level: Level) -> list[str]:
    """A row's members that lie in front of the wall, or on it."""
    geometry = subject.geometry
    cuts = [cut for cut in geometry.section.cuts if level.kind == "support" and cut.row == level.name]
    marks = dict.fromkeys(cut.mark for cut in cuts if cut.mark in geometry.members and not _is_apart(cut))
    return [subject.member_words(geometry.members[mark]) for mark in marks]


def _is_apart(cut: Cut) -> bool:
    return cut.role in (*WALLS, "tie", "anchor", "anchor_pile")


def _member_labels(figure: Figure, subject: Subject) -> Iterable[tuple[Flank, Label]]:
    """The wall, and the members behind it."""
    geometry, notation = subject.geometry, subject.notation
    for cut in {cut.mark: cut for cut in geometry.section.cuts if _is_apart(cut)}.values():
        if cut.mark not in geometry.members:  # a layout too short to hold one
            continue
        member, box = geometry.members[cut.mark], Box.around(cut.outline)
        at: Point = box.centre
        parts = [subject.member_words(member)]
        if cut.role in WALLS:
            level = box.bottom + box.height * (0.6 if cut.role == "concrete" else 0.12)
            at = face(geometry.section, "front", level), level
        if cut.role in ("sheet_pile", "tie", "anchor"):
            length = f"L = {notation.length(member.length)}" if subject.has_length(member) else "Length not designed"
            parts.append(length + _inclination(subject, cut))
        if cut.role == "anchor_pile":
            parts.append(f"{notation.level(box.top)} to {notation.level(box.bottom)}")
        label = Label(figure.plot(at), tuple(parts), weight=SUPPORT_WEIGHT if cut.role == "anchor" else inf)
        yield "left" if cut.role in WALLS else "right", label


def _inclination(subject: Subject, cut: Cut) -> str:
    core, angle = subject.core, 0.0
    if isinstance(core, AnchoredResult) and cut.role == "tie":
        angle = core.input.tie.angle
    elif isinstance(core, StagedResult) and cut.role == "anchor":
        angle = next(support.angle for support in core.input.supports if support.name == cut.row)
    return f", {plain(abs(angle))}° {'down' if angle > 0 else 'up'}" if angle else ""


def _embedded_dimensions(figure: Figure, subject: Subject) -> None:
    section, notation = subject.geometry.section, subject.notation
    picture = figure.box
    on_wall = {
        level: figure.plot((face(section, "front", level.level), level.level))
        for level in section.levels
        if level.kind != "ground"
    }
    dimension(figure, notation, list(on_wall.values()), (picture.left - STANDOFF, 0), UPRIGHT, optional=True)
    ends = [point for level, point in on_wall.items() if level.kind in ("top", "toe")]
    dimension(figure, notation, ends, (figure.box.left - STANDOFF + 2, 0), UPRIGHT)
    head = (0.0, max(y for _, y in ends))
    for pile in [Box.around(figure.plotted(cut.outline)) for cut in section.cuts if cut.role == "anchor_pile"][:1]:
        dimension(figure, notation, pile.corners[1:3], (picture.right + STANDOFF, 0), UPRIGHT)
        dimension(figure, notation, [head, (pile.centre[0], pile.top)], (0, picture.top + STANDOFF / 2), ACROSS)
    if section.centre_line is not None:
        middle = figure.plot((section.centre_line, section.top))
        dimension(figure, notation, [middle, head], (0, max(middle[1], head[1]) + STANDOFF), ACROSS)
        foot = (middle[0], picture.bottom - LABEL)
        figure.place([Text(("Centre line of pit",), foot, "centre")])
