"""The wall as simple beams from row to row, and the ways of sharing its load among the rows."""

from collections.abc import Sequence
from itertools import pairwise

from earthwall.beams.load import Load
from earthwall.beams.statics import Beam, SimpleBeam, Trace
from earthwall.schema.braced import ReactionMethod
from earthwall.schema.braced_result import Span
from earthwall.schema.embedded_result import Diagrams
from earthwall.walls.embedded import DIAGRAM_STEPS


class Spans:
    """A load without gaps on pins at the rows and at its foot, with a cantilever above the top row."""

    def __init__(self, load: Load, rows: Sequence[float], stiffness: float) -> None:
        self.load, self.rows = load, rows
        self.top, self.foot = load.pieces[0][0], load.pieces[-1][1]
        self.overhang = Beam(load.between(self.top, rows[0]))
        self.beams = [SimpleBeam(load.between(upper, lower), upper) for upper, lower in pairwise((*rows, self.foot))]
        self.spans = []
        for beam in self.beams:
            moment = beam.peak_moment()[0]
            deflection = 5 * moment * beam.span**2 / (48 * stiffness)
            self.spans.append(Span(beam.span, beam.reaction, beam.shear, moment, deflection))
        self.moment = max(self.overhang.peak_moment()[0], *[span.moment for span in self.spans])
        self.deflection = max([span.deflection for span in self.spans])

    def shear(self) -> float:
        return max([beam.peak_shear() for beam in (self.overhang, *self.beams)])

    def reactions(self, method: ReactionMethod, dig: float) -> list[float]:
        rows = self.rows
        if method == "beam":
            return self._supported(self.spans)[:-1]
        if method == "hinge" and len(rows) > 1:
            # The load stops at the dig, and what is below the lowest row overhangs the last span between rows.
            reactions, below = self._supported(self.spans[:-1]), self.load.between(rows[-1], dig)
            couple = -below.moment(rows[-1]) / self.spans[-2].length
            return [*reactions[:-2], reactions[-2] - couple, reactions[-1] + below.force() + couple]
        if method == "halves":
            edges = [self.top, *[(upper + lower) / 2 for upper, lower in pairwise((*rows, dig))]]
        else:
            edges = [self.top, *rows[1:], dig]
        return [self.load.between(upper, lower).force() for upper, lower in pairwise(edges)]

    def _supported(self, spans: Sequence[Span]) -> list[float]:
        """The reaction at each end of these spans, with the top one and the cantilever as one beam."""
        reactions = [0.0] * (len(spans) + 1)
        for index, span in enumerate(spans):
            reactions[index] += span.top_reaction
            reactions[index + 1] += span.bottom_reaction
        couple = self.overhang.moment / spans[0].length
        reactions[0] += self.overhang.shear + couple
        reactions[1] -= couple
        return reactions

    def diagrams(self) -> Diagrams:
        """Each span's deflection has the shape of a uniform load's, as its formula assumes."""
        step, trace = (self.top - self.foot) / DIAGRAM_STEPS, Trace()
        deflections = [0.0] * len(self.overhang.trace(step, trace).level)
        for upper, beam, span in zip(self.rows, self.beams, self.spans, strict=True):
            shares = [(upper - level) / span.length for level in beam.trace(step, trace).level[len(deflections) :]]
            deflections += [3.2 * span.deflection * x * (1 - x * x * (2 - x)) for x in shares]
        return diagrams_of(trace, deflections)


def diagrams_of(trace: Trace, deflections: list[float]) -> Diagrams:
    return Diagrams(level=trace.level, net=trace.net, shear=trace.shear, moment=trace.moment, deflection=deflections)
