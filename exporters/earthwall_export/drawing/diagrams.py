"""The pressure, shear, moment and deflection diagrams of each stage or load case, in the request's units."""

from collections.abc import Sequence
from dataclasses import dataclass

from earthwall.schema.concrete_result import ConcreteCase, ConcreteResult, SlabDiagram, StemDiagram
from earthwall.schema.embedded_result import Diagrams
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.units import DEFLECTION, FORCE_PER_LENGTH, LEVEL, MOMENT_PER_LENGTH, PRESSURE
from earthwall_export.drawing.figure import Figure, Room, scales_for
from earthwall_export.drawing.lettering import PITCH, SMALL, width_of
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.plots import Curve, Plot, draw_plot
from earthwall_export.drawing.primitives import Text
from earthwall_export.drawing.subject import Subject

QUANTITIES = (
    ("pressure", "Net pressure", PRESSURE),
    ("shear", "Shear", FORCE_PER_LENGTH),
    ("moment", "Moment", MOMENT_PER_LENGTH),
    ("deflection", "Deflection", DEFLECTION),
)
LIMITS = (("active", 1), ("passive", -1))
TRIMMINGS = 19.0  # the height of the headings, the key, and any label beyond the ends
RULED = 3  # levels, across all the plots: the dig and the wall's ends. Supports get a tick
BASE_HEIGHT = 26.0  # of the plots along a concrete wall's base
SPACE = 5.0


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


def _plots(
    subject: Subject, members: Sequence[Diagrams | StemDiagram | SlabDiagram], springs: Diagrams | None = None
) -> list[Plot]:
    def curve(source: Diagrams | StemDiagram | SlabDiagram, field: str, layer: Layer, sign: int = 1) -> list[Curve]:
        values = getattr(source, "net" if field == "pressure" and isinstance(source, Diagrams) else field, None)
        places = source.x if isinstance(source, SlabDiagram) else source.level
        metres = LEVEL.factor[subject.result.units]
        return [Curve(layer, [(p * metres, sign * v) for p, v in zip(places, values, strict=True)])] if values else []

    plots = []
    for field, name, dimension in QUANTITIES:
        curves = [found for member in members for found in curve(member, field, Layer.CURVE)]
        if field == "pressure":
            curves += [
                c for member in members for limit, sign in LIMITS for c in curve(member, limit, Layer.LIMIT, sign)
            ]
        elif springs:
            curves += curve(springs, field, Layer.SPRINGS)
        if curves:
            plots.append(Plot(name, subject.notation.unit(dimension), curves))
    return plots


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
