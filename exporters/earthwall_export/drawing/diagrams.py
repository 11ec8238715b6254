"""The pressure, shear, moment and deflection diagrams of each stage or load case, in the request's units."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from earthwall.schema.concrete_result import ConcreteCase, ConcreteResult, SlabDiagram, StemDiagram
from earthwall.schema.embedded_result import Diagrams
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.units import DEFLECTION, FORCE_PER_LENGTH, LEVEL, MOMENT_PER_LENGTH, PRESSURE
from earthwall_export.drawing.figure import Figure, Room, scales_for
from earthwall_export.drawing.lettering import PITCH, SMALL, width_of
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.plots import NIL, Curve, Plot, draw_plot
from earthwall_export.drawing.primitives import Point, Text
from earthwall_export.drawing.subject import Subject

QUANTITIES = (
    ("pressure", "Net pressure", PRESSURE),
    ("shear", "Shear", FORCE_PER_LENGTH),
    ("moment", "Moment", MOMENT_PER_LENGTH),
    ("deflection", "Deflection", DEFLECTION),
)
LIMIT_REACH = 1.5  # times the largest net pressure
TRIMMINGS = 19.0  # the height of the headings, the key, and any label beyond the ends
RULED = 3  # levels, across all the plots: the dig and the wall's ends. Supports get a tick
BASE_HEIGHT = 26.0  # of the plots along a concrete wall's base
SPACE = 5.0
Source = Diagrams | StemDiagram | SlabDiagram


@dataclass(frozen=True)
class Charts:
    """One stage's plots: those down the wall, and those along a concrete wall's base."""

    name: str
    wall: list[Plot]
    marks: list[float]  # the levels that are written beside them, most important first
    base: Sequence[Plot] = ()


def diagram_figures(subject: Subject, room: Room) -> dict[str, Figure]:
    """A figure for each stage or case that has diagrams, all to one scale of levels."""
    charts = _charts(subject)
    if not charts:
        return {}
    levels = [level for chart in charts for level in (*chart.marks, *chart.wall[0].span)]
    low, high = min(levels), max(levels)
    height = room.height - TRIMMINGS - (BASE_HEIGHT + 10 if any(chart.base for chart in charts) else 0)
    scale = next(scales_for((0, high - low), Room(room.width, height)))
    return {chart.name: _figure(subject, chart, Figure(scale), room.width) for chart in charts}


def _charts(subject: Subject) -> list[Charts]:
    result, section = subject.result, subject.geometry.section
    if isinstance(result, ConcreteResult):
        return [_concrete_charts(subject, case) for case in result.cases]
    springs = {stage.name: stage.diagrams for stage in result.cross_check.stages} if result.cross_check else {}
    states = result.cases if isinstance(result, CantileverResult | AnchoredResult) else result.stages
    stages = {stage.name: stage for stage in section.stages}
    ends = [level.level for level in section.levels if level.kind in ("top", "toe")]
    charts = []
    for state in states:
        if state.diagrams and len(state.diagrams.level) > 1:
            stage = stages[state.name]
            rows = [mark.level for mark in section.levels if mark.kind == "support" and mark.name in stage.rows]
            plots = _plots(subject, [state.diagrams], springs.get(state.name))
            charts.append(Charts(state.name, plots, [stage.excavation_level, *ends, *rows]))
    return charts


def _concrete_charts(subject: Subject, case: ConcreteCase) -> Charts:
    stem = _plots(subject, [case.diagrams.stem])
    slabs = [slab for slab in (case.diagrams.toe, case.diagrams.heel) if slab]
    return Charts(case.name, stem, list(stem[0].span), _plots(subject, slabs))


def _plots(subject: Subject, members: Sequence[Source], springs: Diagrams | None = None) -> list[Plot]:
    def curves(sources: Sequence[Source], field: str, layer: Layer, sign: int = 1) -> list[Curve]:
        metres = LEVEL.factor[subject.result.units]
        return [Curve(layer, points) for source in sources if (points := _points(source, field, metres, sign))]

    plots = []
    for field, name, dimension in QUANTITIES:
        own = curves(members, field, Layer.CURVE)
        if field == "pressure":
            limits = curves(members, "active", Layer.LIMIT) + curves(members, "passive", Layer.LIMIT, -1)
            others = [piece for limit in limits for piece in _within_reach(limit, own[0])]
        else:
            others = curves([springs] if springs else [], field, Layer.SPRINGS)
        if own or others:
            plots.append(Plot(name, subject.notation.unit(dimension), own + others))
    return plots


def _points(source: Source, field: str, metres: float, sign: int) -> list[Point]:
    values = getattr(source, "net" if field == "pressure" and isinstance(source, Diagrams) else field, None) or []
    places = source.x if isinstance(source, SlabDiagram) else source.level
    return [(place * metres, sign * value) for place, value in zip(places, values, strict=False)]


def _within_reach(limit: Curve, net: Curve) -> list[Curve]:
    """A limit is cut off where it is so far beyond the net pressure that it would set the plot's scale."""
    reach = LIMIT_REACH * max(NIL, *(abs(value) for _, value in net.points))
    places = [place for place, _ in limit.points]
    inside = shapely.clip_by_rect(shapely.LineString(limit.points), min(places) - 1, -reach, max(places) + 1, reach)
    lines = (line for line in shapely.get_parts(inside) if line.length)
    return [Curve(limit.layer, [(place, value) for place, value in line.coords]) for line in lines]


def _figure(subject: Subject, charts: Charts, figure: Figure, width: float) -> Figure:
    axis = max(width_of(subject.notation.level(level), SMALL) for level in charts.marks) + 1.5
    pitch = (width - axis) / len(charts.wall)
    reached = [*charts.marks, *(end for plot in charts.wall for end in plot.span)]
    for rank, level in enumerate(charts.marks):
        y = level * figure.mm_per_metre
        if figure.place([Text((subject.notation.level(level),), (-1, y), "right", SMALL)]):
            figure.line(Layer.AXIS, (0, y), (len(charts.wall) * pitch - 1 if rank < RULED else 4, y))
    for at, plot in enumerate(charts.wall):
        draw_plot(figure, plot, (at * pitch + SPACE / 2, (at + 1) * pitch - SPACE / 2), (min(reached), max(reached)))
    top = figure.box.bottom - 9
    for at, plot in enumerate(charts.base):
        draw_plot(figure, plot, (top - BASE_HEIGHT, top), plot.span, along=(at * pitch + 7, (at + 1) * pitch - 7))
    _key(figure, charts)
    return figure


def _key(figure: Figure, charts: Charts) -> None:
    layers = {curve.layer for plot in charts.wall for curve in plot.curves}
    x, y = 0.0, figure.box.bottom - PITCH * SMALL / 2
    for layer, words in ((Layer.LIMIT, "Active, passive"), (Layer.SPRINGS, "On springs")):
        if layer in layers:
            figure.line(layer, (x, y), (x + 6.25, y))
            figure.add(entry := Text((words,), (x + 7.5, y), height=SMALL))
            x = entry.box.right + 3
    signs = (
        "Stem: + toward the front. Base, toe on the left: + down on the heel, up on the toe"
        if charts.base
        else "+ toward the front; + moment: back in tension"
    )
    figure.add(Text((signs,), (x, y), height=SMALL))
