"""A small section for each stage of construction or load case."""

from collections.abc import Iterator
from itertools import islice, takewhile

from earthwall.schema.staged import StagedResult
from earthwall_export.drawing.figure import CAPTION_HEIGHT, Figure, Room, lined_up, scales_for
from earthwall_export.drawing.labels import Flank, Label, column
from earthwall_export.drawing.lettering import SMALL
from earthwall_export.drawing.pens import Layer, Pattern
from earthwall_export.drawing.primitives import Hatch, Point
from earthwall_export.drawing.section import beside_wall, draw_cuts, draw_water, face
from earthwall_export.drawing.sheets import ROOM, cell
from earthwall_export.drawing.soil import level_reach
from earthwall_export.drawing.subject import FLANKS, Subject
from earthwall_export.drawing.symbols import draw_loads
from earthwall_export.geometry.shapes import Side, Stage

GROUND_BAND = 3.2  # the depth of the hatching under a ground line
COLUMN_WIDTH = 32.0
GRIDS = ((2, 1), (3, 1), (1, 2), (2, 2), (3, 2))


def stage_figures(subject: Subject) -> list[Figure]:
    """All to one scale, in the grid that draws them largest on one sheet, or else four or six to a sheet.

    Where the labels leave no room in that grid, a coarser one is taken.
    """
    section = subject.geometry.section
    size = section.right - section.left, section.top - section.bottom
    rooms = [cell(across, down) for across, down in GRIDS if across * down >= len(section.stages)]
    best = min(rooms or [cell(3 if size[0] < size[1] else 2, 2)], key=lambda room: next(_scales(size, room)))
    tries = [(room, scale) for room in (best, cell(2, 2), cell(2, 1)) for scale in islice(_scales(size, room), 3)]
    for room, scale in (*tries, *((ROOM, scale) for scale in _scales(size, ROOM))):
        figures = list(takewhile(room.holds, _all_stages(subject, scale, room)))
        if len(figures) == len(section.stages):
            return lined_up(figures, room.width)
    return list(_all_stages(subject, scale, room))


def _all_stages(subject: Subject, scale: int, room: Room) -> Iterator[Figure]:
    columns = Room(max(COLUMN_WIDTH, room.width / 5), room.height - CAPTION_HEIGHT - 10)
    for number, stage in enumerate(subject.geometry.section.stages, 1):
        figure = _stage(subject, stage, Figure(scale), columns)
        yield figure.captioned(f"{number}. {stage.name}", _remark(subject, stage))


def _scales(size: Point, room: Room) -> Iterator[int]:
    return scales_for(size, Room(room.width - 1.7 * COLUMN_WIDTH, room.height - CAPTION_HEIGHT - 10))


def _remark(subject: Subject, stage: Stage) -> str:
    result = subject.result
    if not isinstance(result, StagedResult) or result.collapsed_stage is None:
        return ""
    if stage.name == result.collapsed_stage:
        return "THE WALL COLLAPSES"
    return "" if any(reached.name == stage.name for reached in result.stages) else "Never reached"


def _stage(subject: Subject, stage: Stage, figure: Figure, columns: Room) -> Figure:
    section, notation = subject.geometry.section, subject.notation
    labels: dict[Flank, list[Label]] = {"left": [], "right": []}
    for side, flank in FLANKS.items():
        ground = _ground(figure, subject, stage, side)
        level = stage.ground_level if side == "behind" else stage.excavation_level
        labels[flank].append(Label(level_reach(ground), (notation.level(level),), "level"))
    for water in stage.water:
        if water.level > section.bottom:
            labels[FLANKS[water.side]].append(draw_water(figure, subject, water.side, water.level))
    draw_cuts(figure, subject, [cut for cut in section.cuts if not cut.row or cut.row in stage.rows])
    labels["right"] += draw_loads(figure, subject, beside_wall(section, stage.loads), SMALL)
    for row in section.levels:
        if row.kind == "support" and row.name in stage.rows:
            at = figure.plot((face(section, "front", row.level), row.level))
            labels["left"].append(Label(at, (f"{notation.level(row.level)} {row.name}",), "none", weight=0))
    for flank, group in labels.items():
        column(figure, group, flank, columns, SMALL)
    return figure


def _ground(figure: Figure, subject: Subject, stage: Stage, side: Side) -> list[Point]:
    section = subject.geometry.section
    line, rise = section.ground_behind, stage.ground_level - section.shown.ground_level
    if side == "front":
        line, rise = section.ground_front, stage.excavation_level - section.shown.excavation_level
    ground = figure.plotted((x, level + rise) for x, level in line)
    hatched_ground(figure, ground)
    return ground


def hatched_ground(figure: Figure, ground: list[Point]) -> None:
    figure.add(Hatch(Layer.SOIL_HATCH, [*ground, *((x, y - GROUND_BAND) for x, y in ground[::-1])], Pattern.BACKFILL))
    figure.line(Layer.GROUND, *ground)
