"""One quantity plotted along a member, with its axis and its peak values."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from earthwall.schema.units import figure as rounded
from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.lettering import PITCH, SMALL
from earthwall_export.drawing.notation import plain
from earthwall_export.drawing.pens import Layer, Pattern
from earthwall_export.drawing.primitives import Align, Hatch, Point, Text

Span = tuple[float, float]
NIL = 1e-6  # in any unit of a result: what is left of a zero after rounding
MINOR = 0.02  # a peak below this share of the plot's range gets no label
STRAIGHT = 0.02  # mm on paper


class Curve(NamedTuple):
    layer: Layer
    points: list[Point]  # the place along the member in metres, and the value


@dataclass(frozen=True)
class Plot:
    name: str
    unit: str
    curves: list[Curve]

    @property
    def span(self) -> Span:
        places = [place for curve in self.curves for place, _ in curve.points]
        return min(places), max(places)

    @property
    def range(self) -> Span:
        values = [0.0, *(value for curve in self.curves for _, value in curve.points)]
        return (min(values), max(values)) if max(values) - min(values) > NIL else (-1.0, 1.0)


def draw_plot(figure: Figure, plot: Plot, across: Span, span: Span, along: Span | None = None) -> None:
    """Values fill `across` on paper. The member stands upright at the figure's scale, or lies within `along`."""
    (least, most), (start, end) = plot.range, span
    margin = 0.15 * (across[1] - across[0])

    def locate(place: float, value: float) -> Point:
        offset = across[0] + margin + (across[1] - across[0] - 2 * margin) * (value - least) / (most - least)
        if along is None:
            return offset, place * figure.mm_per_metre
        return along[0] + (along[1] - along[0]) * (place - start) / max(end - start, NIL), offset

    traces = [(curve, _thinned([locate(*point) for point in curve.points])) for curve in plot.curves]
    for curve, trace in traces:
        if curve.layer is Layer.CURVE and max(abs(value) for _, value in curve.points) > NIL:
            outline = [locate(curve.points[0][0], 0), *trace, locate(curve.points[-1][0], 0)]
            figure.add(Hatch(Layer.CURVE_HATCH, outline, Pattern.DIAGRAM))
    figure.line(Layer.AXIS, locate(start, 0), locate(end, 0))
    for curve, trace in reversed(traces):
        figure.line(curve.layer, *trace)
    x, y = (sum(across) / 2, locate(end, 0)[1] + 1) if along is None else (sum(along) / 2, across[1])
    figure.add(Text((plot.name, plot.unit), (x, y + PITCH * SMALL), "centre", SMALL))
    _label_peaks(figure, plot, locate, across if along is None else (along[0] - 5, along[1] + 5))


def _thinned(points: list[Point]) -> list[Point]:
    """A curve without the points that lie on the straight between their neighbours."""
    kept = points[:1]
    for (x, y), (next_x, next_y) in pairwise(points[1:]):
        last_x, last_y = kept[-1]
        chord = complex(next_x - last_x, next_y - last_y)
        turn = complex(x - last_x, y - last_y) * chord.conjugate()
        if abs(turn.imag) > STRAIGHT * abs(chord) or not 0 <= turn.real <= abs(chord) ** 2 or not chord:
            kept.append((x, y))
    return [*kept, points[-1]]


def _label_peaks(figure: Figure, plot: Plot, locate: Callable[[float, float], Point], within: Span) -> None:
    """The largest value of each curve either way. The method's own go first, and may cross a line if they must."""
    least, most = plot.range
    for curve in (curve for curve in plot.curves if curve.layer is not Layer.LIMIT):
        main, other = sorted((pick(curve.points, key=itemgetter(1)) for pick in (max, min)), key=lambda p: -abs(p[1]))
        reverses = main[1] * other[1] < 0 and abs(other[1]) >= MINOR * (most - least)
        for place, value in (main, other)[: 1 + reverses]:
            around = _around(locate(place, value), _written(value), curve.layer, value)
            candidates = [text for text in around if within[0] - 2 <= text.box.left and text.box.right <= within[1] + 2]
            if not figure.place(candidates) and value == main[1]:
                figure.place(candidates, of_lines=False)


def _written(value: float) -> str:
    return plain(value) if abs(value) >= 100 else rounded(value if abs(value) > NIL else 0.0)


def _around(peak: Point, words: str, layer: Layer, value: float) -> Iterator[Text]:
    sides: list[tuple[Align, float]] = [("left", 0.8), ("centre", 0), ("right", -0.8), ("left", 2.5), ("right", -2.5)]
    for rise in (0, 1, -1, 2, -2, 3, -3):
        for align, shift in sorted(sides, key=lambda side: (abs(side[1]) > 1, -side[1] * value)):
            yield Text((words,), (peak[0] + shift, peak[1] + rise * SMALL), align, SMALL, layer)
