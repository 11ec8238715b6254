"""Statically determinate beams: shear and moment from the top down, their peaks, and the elastic line."""

from bisect import insort
from collections.abc import Mapping, Sequence
from math import ceil

from msgspec import Struct

from earthwall.beams.load import NOISE, Load
from earthwall.beams.polynomial import Polynomial, derivative, roots, value


class Segment(Struct, gc=False):
    """A stretch under one piece of load. The polynomials are in the depth below its top."""

    top: float
    bottom: float
    pressure: tuple[float, float]
    shear: tuple[float, float, float]
    moment: tuple[float, float, float, float]


class Trace(Struct):
    """The points of a beam's diagrams. A level comes twice where the pressure or the shear jumps."""

    level: list[float] = []
    net: list[float] = []
    shear: list[float] = []
    moment: list[float] = []

    def add(self, level: float, net: float, shear: float, moment: float) -> None:
        self.level.append(level)
        self.net.append(net)
        self.shear.append(shear)
        self.moment.append(moment)


class Beam:
    """A beam under a load without gaps, point forces at that load's edges, and a moment at its head.

    `shear` and `moment` are those at its foot.
    """

    def __init__(self, load: Load, forces: Mapping[float, float] | None = None, moment: float = 0.0) -> None:
        self.segments: list[Segment] = []
        shear = 0.0
        for top, bottom, upper, lower in load.pieces:
            if forces:
                shear += forces.get(top, 0.0)
            height = top - bottom
            slope = (lower - upper) / height
            self.segments.append(
                Segment(top, bottom, (upper, slope), (shear, upper, slope / 2), (moment, shear, upper / 2, slope / 6))
            )
            moment += height * (shear + height * (2 * upper + lower) / 6)
            shear += height * (upper + lower) / 2
        self.shear, self.moment = shear, moment

    def peak_moment(self) -> tuple[float, float]:
        """The largest magnitude, and the highest level at which it acts."""
        return _peak([(part.top, part.bottom, part.moment, part.shear) for part in self.segments])

    def peak_shear(self) -> float:
        return _peak([(part.top, part.bottom, part.shear, part.pressure) for part in self.segments])[0]

    def trace(self, step: float, trace: Trace | None = None) -> Trace:
        """Points at most `step` apart, with every peak among them, after any that a trace has already."""
        trace = trace or Trace()
        levels, nets, shears, moments = trace.level, trace.net, trace.shear, trace.moment
        for part in self.segments:
            top, height = part.top, part.top - part.bottom
            (pressure, slope), (moment, shear, half, sixth) = part.pressure, part.moment
            if not levels or abs(nets[-1] - pressure) + abs(shears[-1] - shear) + abs(moments[-1] - moment) > 1e-7:
                trace.add(top, pressure, shear, moment)
            count = ceil(height / step - NOISE)
            depths = [height * index / count for index in range(1, count)]
            for x in (*roots(part.shear, height), *roots(part.pressure, height)):
                if NOISE < x < height - NOISE:
                    insort(depths, x)
            for x in (*depths, height):
                levels.append(top - x)
                nets.append(pressure + slope * x)
                shears.append(shear + x * (pressure + x * slope / 2))
                moments.append(moment + x * (shear + x * (half + x * sixth)))
            levels[-1] = part.bottom
        return trace


def _peak(curves: Sequence[tuple[float, float, Polynomial, Polynomial]]) -> tuple[float, float]:
    """The largest magnitude and its level, given each segment's top, bottom, curve and that curve's slope."""
    peak, level = 0.0, curves[0][0] if curves else 0.0
    for top, bottom, curve, slope in curves:
        if (size := abs(curve[0])) > peak * (1 + NOISE):
            peak, level = size, top
        for x in (*roots(slope, top - bottom), top - bottom):
            if (size := abs(value(curve, x))) > peak * (1 + NOISE):
                peak, level = size, top - x
    return peak, level


class SimpleBeam(Beam):
    """A beam pinned at its foot and at a level `support`, which is an edge of its load. It may overhang above."""

    def __init__(self, load: Load, support: float, head_force: float = 0.0, head_moment: float = 0.0) -> None:
        top, foot = load.pieces[0][0], load.pieces[-1][1]
        self.span = support - foot
        self.reaction = (load.moment(foot) + head_force * (top - foot) + head_moment) / self.span
        forces = {top: head_force}
        forces[support] = forces.get(support, 0.0) - self.reaction
        super().__init__(load, forces, head_moment)


class ElasticLine:
    """A beam's deflection, from EI·y″ = M. It starts level at the head, until it is pinned or fixed."""

    def __init__(self, beam: Beam, stiffness: float) -> None:
        self._curves: list[tuple[float, float, list[float]]] = []
        shift = slope = 0.0
        for part in beam.segments:
            curve = [shift, slope, *[m / (n * stiffness) for m, n in zip(part.moment, (2, 6, 12, 20), strict=True)]]
            self._curves.append((part.top, part.bottom, curve))
            shift, slope = value(curve, part.top - part.bottom), value(derivative(curve), part.top - part.bottom)
        self._foot = beam.segments[-1].bottom
        self._foot_shift, self._foot_slope = shift, slope

    def fixed(self, shift: float = 0.0, rotation: float = 0.0) -> "ElasticLine":
        """Hold the foot at a displacement, and at a rotation that tips the head toward the front."""
        return self._move(shift - self._foot_shift, rotation + self._foot_slope)

    def pinned(self, support: float) -> "ElasticLine":
        """Hold the foot and one level still."""
        (there,) = self.along([support])
        return self._move(-self._foot_shift, (self._foot_shift - there) / (support - self._foot))

    def _move(self, shift: float, rotation: float) -> "ElasticLine":
        for top, _, curve in self._curves:
            curve[0] += shift + rotation * (top - self._foot)
            curve[1] -= rotation
        self._foot_shift += shift
        self._foot_slope -= rotation
        return self

    def peak(self) -> float:
        return _peak([(top, bottom, curve, derivative(curve)) for top, bottom, curve in self._curves])[0]

    def along(self, levels: Sequence[float]) -> list[float]:
        """The deflection at levels from the top down; 0 off the beam."""
        found = [0.0] * len(levels)
        index = 0
        for top, bottom, (a, b, c, d, e, f) in self._curves:
            while index < len(levels) and levels[index] >= bottom:
                if (x := top - levels[index]) >= 0:
                    found[index] = a + x * (b + x * (c + x * (d + x * (e + x * f))))
                index += 1
        return found
