"""The safety factor on slip circles through horizontal strata, for many circles at once.

Source: Bishop (1955), the simplified method. x is 0 at the wall and positive behind it, and the mass slides toward −x.
An arc is cut wherever its soil, ground line or load changes, and each piece is integrated at two Gauss points.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import inf, sqrt
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Array = NDArray[np.float64]
Point = tuple[float, float]

LEAST_M = 0.2  # keeps the slices that rise toward the front from an unbounded normal force
LARGEST_FACTOR = 1e6
TOUCH = 1e-7  # m: a circle this close to a limit is on it
GAUSS = np.array([0.5 - sqrt(3) / 6, 0.5 + sqrt(3) / 6])


class Stratum(NamedTuple):
    bottom: float
    unit_weight: float
    saturated_unit_weight: float
    cohesion: float
    friction: float  # tan φ


class Side(NamedTuple):
    strata: Sequence[Stratum]  # top down; the first reaches up to the ground
    water: float | None
    excess: Sequence[Point] = ()  # (level, pore pressure above hydrostatic), top down


class Strip(NamedTuple):
    start: float
    end: float
    pressure: float


class Section(Struct, frozen=True, kw_only=True):
    """The ground that may slip. The wall has no weight and gives no help."""

    surface: Sequence[Point]  # continued level beyond its ends
    front: Side
    behind: Side
    water_unit_weight: float
    enclosed: Sequence[Point]  # the wall's lowest corners, all on one level: no circle passes above them
    strips: Sequence[Strip] = ()
    pushes: Sequence[Point] = ()  # (level, horizontal force toward the front)
    tipping_moment: float = 0.0  # on the wall, toward the front: against the sense of the slip
    kh: float = 0.0

    @property
    def floor(self) -> float:
        return max(self.front.strata[-1].bottom, self.behind.strata[-1].bottom)


class Arcs(NamedTuple):
    """Columns, with a row for each circle."""

    x: Array
    y: Array
    radius: Array
    front_x: Array
    back_x: Array


class Slope:
    """A section as the tables that its circles are looked up in."""

    def __init__(self, section: Section) -> None:
        self.section, self.floor = section, section.floor
        self.ground_x, self.ground_y = (np.array(values, float) for values in zip(*section.surface, strict=True))
        self.top = float(self.ground_y.max())
        self._segments = _segments(section.surface)
        self._at_wall = max(float(np.interp(x, self.ground_x, self.ground_y)) for x in (-TOUCH, 0.0))
        self._water = [self.floor - 1 if side.water is None else side.water for side in (section.front, section.behind)]
        self._wet = max(self._water) > self.floor
        self._shift = self.top - self.floor + 2  # one table serves both sides: the side behind stands on the front's
        front = self._bands(section.front, self._water[0], 0.0)
        self._levels, *self._soil = np.array(front + self._bands(section.behind, self._water[1], self._shift)).T.copy()
        edges = sorted({-inf, *(x for strip in section.strips for x in strip[:2])})
        self._load_edges = np.array(edges[1:])
        self._loads = np.array([sum(load for start, end, load in section.strips if start <= x < end) for x in edges])
        self.breaks = np.array([x for x in {0.0, *self.ground_x.tolist(), *edges} if abs(x) < inf])

    def _bands(self, side: Side, water: float, shift: float) -> list[tuple[float, ...]]:
        """Rows from the floor up, over each of which ∫γ dy and ∫γ·y dy are `intercept` + γ·y and + γ·y²/2."""
        rows: list[tuple[float, ...]] = []
        weight = intercept = first_moment = 0.0
        ceilings = [inf, *(stratum.bottom for stratum in side.strata[:-1])]
        for stratum, ceiling in reversed(list(zip(side.strata, ceilings, strict=True))):
            bottom = max(stratum.bottom, self.floor)
            if ceiling <= self.floor or (rows and bottom >= self.top):
                continue
            for level in (bottom, water) if bottom < water < min(ceiling, self.top) else (bottom,):
                below, weight = weight, stratum.saturated_unit_weight if level < water else stratum.unit_weight
                intercept += (below - weight) * (level - self.floor)
                first_moment += (below - weight) * (level - self.floor) ** 2 / 2
                start = level + shift - (0.0 if rows else 1.0)
                rows.append((start, weight, intercept, first_moment, stratum.cohesion, stratum.friction))
        return rows

    def arcs(self, x: Array, y: Array, radius: Array) -> tuple[NDArray[np.bool_], Arcs]:
        """Which circles have a lower half that meets the ground each way from the wall, and the arcs of those."""
        start_x, start_y, run, rise, least, most = self._segments
        dx, dy = x - start_x, y - start_y
        along = dx * run + dy * rise
        squared = radius**2 - (dx * rise - dy * run) ** 2
        distance = along + np.sqrt(np.maximum(squared, 0.0)) * _BOTH_WAYS  # to where the ground enters and leaves
        outward = (start_x + distance * run) * _BOTH_WAYS
        meets = (squared > 0) & (distance >= least) & (distance <= most) & (outward >= -TOUCH)
        meets &= distance * rise <= dy + TOUCH
        front, back = np.where(meets, outward, inf).min(axis=1)
        under_wall = y - np.sqrt(np.maximum(radius**2 - x**2, 0.0)) < self._at_wall
        valid = (front + back < inf) & under_wall & (y - radius >= self.floor - TOUCH)
        return valid, Arcs(*np.array((x, y, radius, -front, back))[:, valid, None])

    def level_at(self, arcs: Arcs, x: Array) -> Array:
        return arcs.y - np.sqrt(np.maximum(arcs.radius**2 - (x - arcs.x) ** 2, 0.0))

    def factors(self, arcs: Arcs, levels: Array, pieces: int, tolerance: float) -> tuple[Array, Array]:
        """Each arc's factor, infinite where nothing drives it, and its driving moment.

        The arcs are cut into so many equal pieces, and also where they cross the given levels.
        """
        angle, step = self._slices(arcs, levels, pieces)
        sine = np.sin(angle)
        cosine = np.sqrt(1 - sine * sine)
        lever, width = arcs.radius * sine, arcs.radius * cosine * step
        x, base = arcs.x + lever, arcs.y - arcs.radius * cosine
        ground, behind = np.interp(x, self.ground_x, self.ground_y), x > 0

        weights, intercepts, first_moments, cohesions, frictions = self._soil
        shift = behind * self._shift
        low, high = (self._levels.searchsorted(level + shift, "right") - 1 for level in (base, ground))
        under, over = base - self.floor, ground - self.floor
        soil = intercepts[high] + weights[high] * over - intercepts[low] - weights[low] * under
        load, pore = self._water_pressures(behind, base, ground)
        load = load + soil + self._loads[self._load_edges.searchsorted(x)]
        turning = load * lever
        if self.section.kh:
            upper, lower = (first_moments[i] + weights[i] * y**2 / 2 for i, y in ((high, over), (low, under)))
            turning += self.section.kh * (soil * (arcs.y - self.floor) - upper + lower)
        turning *= width
        driving = turning.sum(axis=1) + self._pushing(arcs)[:, 0]

        friction = frictions[low]
        strength = (cohesions[low] + np.maximum(load - pore, 0.0) * friction) * width * arcs.radius
        driven = driving > 1e-9 * abs(turning).sum(axis=1)
        factor = _solve(strength, cosine, sine * friction, sine < 0, np.where(driven, driving, 1.0), driven, tolerance)
        return np.where(driven, factor, inf), driving

    def _slices(self, arcs: Arcs, levels: Array, pieces: int) -> tuple[Array, Array]:
        """α at each Gauss point, and the angle that it stands for."""
        at_x = np.concatenate((arcs.front_x - arcs.x, arcs.back_x - arcs.x, self.breaks - arcs.x), axis=1)
        at_x = np.arcsin(_within(at_x / arcs.radius, -1.0, 1.0))
        at_level = np.arccos(_within((arcs.y - levels) / arcs.radius, 0.0, 1.0))
        first, last = at_x[:, :1], at_x[:, 1:2]
        even = first + (last - first) * (np.arange(1, pieces) / pieces)
        cuts = _within(np.concatenate((at_x, at_level, -at_level, even), axis=1), first, last)
        cuts.sort()
        sizes = cuts[:, 1:] - cuts[:, :-1]
        used = sizes.any(axis=0)
        starts, sizes = cuts[:, :-1][:, used], sizes[:, used]
        return np.hstack([starts + share * sizes for share in GAUSS]), np.hstack((sizes, sizes)) / 2

    def _water_pressures(
        self, behind: NDArray[np.bool_], base: Array, ground: Array
    ) -> tuple[Array | float, Array | float]:
        """Of the free water on each slice, and in the pores at its base."""
        section = self.section
        free: Array | float = 0.0
        pore: Array | float = 0.0
        if self._wet:
            water = np.where(behind, self._water[1], self._water[0])
            free, pore = (section.water_unit_weight * np.maximum(water - level, 0.0) for level in (ground, base))
        for side, here in ((section.front, ~behind), (section.behind, behind)):
            if side.excess:
                levels, pressures = zip(*reversed(side.excess), strict=True)
                pore = pore + here * np.interp(base, levels, pressures)
        return free, pore

    def _pushing(self, arcs: Arcs) -> Array:
        """The moment of the horizontal loads on the wall, and of free water against the ends of the mass."""
        section = self.section
        force = sum(force for _, force in section.pushes)
        moment = force * arcs.y - sum(level * force for level, force in section.pushes) - section.tipping_moment
        for water, x, sign in ((self._water[0], arcs.front_x, -1), (self._water[1], arcs.back_x, 1)):
            if water > self.ground_y.min():
                end = self.level_at(arcs, x)
                depth = np.maximum(water - end, 0.0)
                moment = moment + sign * section.water_unit_weight * depth**2 / 2 * (arcs.y - end - depth / 3)
        return moment


_BOTH_WAYS = np.array([-1.0, 1.0])[:, None, None]


def _within(values: Array, least: Array | float, most: Array | float) -> Array:
    return np.minimum(np.maximum(values, least), most)


def _segments(surface: Sequence[Point]) -> Array:
    """The ground line's parts as columns: a start, a unit direction, and the range of distance along it."""
    rows = [(*surface[0], 1.0, 0.0, -inf, TOUCH), (*surface[-1], 1.0, 0.0, -TOUCH, inf)]
    for (x0, y0), (x1, y1) in pairwise(surface):
        if length := sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2):
            rows.append((x0, y0, (x1 - x0) / length, (y1 - y0) / length, -TOUCH, length + TOUCH))
    return np.array(rows).T[:, :, None].copy()


def _solve(
    strength: Array,
    cosine: Array,
    wedging: Array,
    rising: NDArray[np.bool_],
    driving: Array,
    driven: NDArray[np.bool_],
    tolerance: float,
) -> Array:
    """F in Σ strength/(F·m) = driving, with m = cos α + sin α·tan φ/F.

    Newton's method works on the sum's reciprocal, which rises with F and is nearly straight.
    """
    least = np.where(rising, LEAST_M, 1e-12)
    factor = _within(strength.sum(axis=1) / driving * 1.15, 1e-9, LARGEST_FACTOR)
    for _ in range(60):
        free, held = factor[:, None] * cosine + wedging, factor[:, None] * least
        divisor = np.maximum(free, held)
        shares = strength / divisor
        total = shares.sum(axis=1)
        fall = (shares * np.where(free > held, cosine, least) / divisor).sum(axis=1)
        step = (total / driving - 1) * total / (fall + 1e-300)
        before, factor = factor, _within(factor + step, np.maximum(factor / 8, 1e-9), LARGEST_FACTOR)
        if not (driven & (abs(factor - before) > tolerance * factor)).any():
            break
    return factor
