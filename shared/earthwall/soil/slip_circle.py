"""The critical slip circle of a section, or the factor on a given one.

The least factor often lies on a limit: a circle through the wall's toe, or one that touches the top of a stronger
stratum. So a circle is named by its centre and its lowest level, each such level gets its own coarse grid of centres,
and the best of the grids are refined together by a pattern search.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from math import hypot, inf
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from earthwall.soil.bishop import TOUCH, Array, Point, Section, Side, Slope

SEARCH_PIECES, FINAL_PIECES = 5, 100
MOST_BOUNDARIES = 100  # the search cuts its arcs at the sharpest; the final factor heeds all
MOST_BEDS = 24  # boundaries that a family of circles touches
CLEARLY_WEAKER = -0.3  # no critical circle stops short of a stratum that is this much weaker
MOST_STARTS = 6
MOST_ROUNDS = 24
FIRST_STEP, LAST_STEP = 0.16, 0.006  # in sizes of the family's grid
# A coarse grid of centres, in that size: behind the wall, and above the level where it begins.
GRID = np.array(list(product((-1.2, -0.6, -0.25, 0.0, 0.3, 0.8), (0.0, 0.25, 0.6, 1.2, 2.4)))).T
PATTERN = np.array(list(product((0.0, -1.0, 1.0), repeat=3))).T  # its first point is its middle


class Slip(NamedTuple):
    factor: float
    centre: Point
    radius: float
    ends: list[Point]  # front first
    driving_moment: float


def given_circle(section: Section, centre: Point, radius: float) -> Slip | None:
    """None unless it passes under the wall and above the floor, meets the ground each way, and is driven."""
    if any(hypot(x - centre[0], y - centre[1]) > radius + TOUCH for x, y in section.enclosed):
        return None
    return _least(Slope(_merged(section)), np.array([[*centre, radius]]).T)


def critical_circle(section: Section) -> Slip | None:
    """The allowed circle with the least factor; None if there is none."""
    slope = Slope(_merged(section))
    return _least(slope, _Search(slope).best_circles())


def _least(slope: Slope, circles: Array) -> Slip | None:
    """The worst of a few circles, each worked finely."""
    _, arcs = slope.arcs(*circles)
    if not len(arcs.x):
        return None
    sides = (slope.section.front, slope.section.behind)
    levels = {stratum.bottom for side in sides for stratum in side.strata[:-1]}
    levels |= {side.water for side in sides if side.water is not None}
    factors, driving = slope.factors(arcs, np.array(sorted(levels)), FINAL_PIECES, 1e-8)
    worst = int(factors.argmin())
    if factors[worst] == inf:
        return None
    x, y, radius = (column.item(worst) for column in arcs[:3])
    ends = [(end.item(worst), slope.level_at(arcs, end).item(worst)) for end in (arcs.front_x, arcs.back_x)]
    return Slip(factors.item(worst), (x, y), radius, ends, driving.item(worst))


def _merged(section: Section) -> Section:
    """Without the boundaries between strata that are alike, so that splitting one cannot move the search."""

    def merge(side: Side) -> Side:
        differing = [upper for upper, lower in pairwise(side.strata) if upper[1:] != lower[1:]]
        return side._replace(strata=[*differing, side.strata[-1]])

    return replace(section, front=merge(section.front), behind=merge(section.behind))


def _contrasts(side: Side, top: float) -> Iterator[tuple[float, float]]:
    """Each boundary's level, and how sharply the strength rises below it: from −1 to 1."""
    for upper, lower in pairwise(side.strata):
        stress = upper.unit_weight * max(top - upper.bottom, 0.0) / 2
        above, below = (stratum.cohesion + stress * stratum.friction for stratum in (upper, lower))
        yield upper.bottom, (below - above) / (below + above + 1e-9)


class _Search:
    """Candidates are arrays of the centre's x, the centre's level and the lowest level; infinity is through the toe."""

    def __init__(self, slope: Slope) -> None:
        section = slope.section
        self.slope = slope
        corners = [x for x, _ in section.enclosed]
        self.middle, self.half_width = (max(corners) + min(corners)) / 2, (max(corners) - min(corners)) / 2
        self.toe = section.enclosed[0][1]
        self.span = slope.top - slope.floor
        contrasts = {pair for side in (section.front, section.behind) for pair in _contrasts(side, slope.top)}
        inside = [(level, rise) for level, rise in contrasts if slope.floor < level < slope.top]
        inside.sort(key=lambda pair: (-abs(pair[1]), -pair[0]))
        self.levels = np.array(sorted({level for level, _ in inside[:MOST_BOUNDARIES]}))
        self.pieces = SEARCH_PIECES + max(0, len(inside) - MOST_BOUNDARIES) // 10
        self.beds = [level for level, rise in inside if level < self.toe and rise > CLEARLY_WEAKER][:MOST_BEDS]

    def best_circles(self) -> Array:
        """The ends of the searches that come out lowest, as rows of x, level and radius."""
        points, steps, factors = self._starts()
        if not len(factors):
            return np.empty((3, 0))
        last = steps * (LAST_STEP / FIRST_STEP)
        for _ in range(MOST_ROUNDS):
            # A search that lags by more than it can still gain is dropped.
            going = (steps > last) & (factors <= factors.min() * (1 + 0.012 * steps / last))
            if not going.any():
                break
            points[:, going], steps[going], factors[going] = self._refine(
                points[:, going], steps[going], factors[going]
            )
        close = factors <= factors.min() * 1.003
        return np.array(self._circles(*points[:, close]))

    def _families(self) -> list[tuple[float, float, float]]:
        """Each family's lowest level, the size of its grid of centres and the level where that grid begins."""
        slope = self.slope
        lowest = min(self.toe, float(slope.ground_y.min()))
        near = max(slope.top - lowest, self.half_width, self.span / 100)
        ground = float(np.interp(TOUCH, slope.ground_x, slope.ground_y))
        touching = {slope.floor, *self.beds, lowest, *(lowest - near * share for share in (0.3, 1.2, 4.0))}
        families = [(inf, near, ground)]
        families += [
            (level, max(slope.top - level, near), ground)
            for level in sorted(touching)
            if slope.floor <= level < self.toe
        ]
        # Only a wide circle reaches a bank or a load that is far from the wall.
        if (far := min(float(abs(slope.breaks).max()), 2 * self.span)) > near:
            size = (far + near) / 2
            families += [(bottom, size, slope.top + size / 2) for bottom in (inf, slope.floor)]
        return families

    def _starts(self) -> tuple[Array, Array, Array]:
        """The best centre of each family of circles, with its first step and its factor; the best families only."""
        bottoms, sizes, levels = np.array(self._families()).T[:, :, None]
        y = np.maximum(levels + sizes * GRID[1], np.where(GRID[1], self.slope.top, -inf))
        points, factors = self._best_of_each(np.array(np.broadcast_arrays(sizes * GRID[0], y, bottoms)))
        chosen = [index for index in factors.argsort(kind="stable")[:MOST_STARTS] if factors[index] < inf]
        return points[:, chosen], sizes[chosen, 0] * FIRST_STEP, factors[chosen]

    def _refine(self, points: Array, steps: Array, factors: Array) -> tuple[Array, Array, Array]:
        """One round: each search moves to the best of its neighbours, and takes shorter steps if that gains little."""
        _, y, radius = self._circles(*points)
        moves = steps[:, None] * PATTERN[:, None, :]
        around = points[:, :, None] + moves
        around[2] = np.where(PATTERN[2], (y - radius)[:, None] + moves[2] / 2, around[2])
        moved, found = self._best_of_each(around)
        return moved, np.where(found < factors * 0.998, steps, steps / 2), found

    def _best_of_each(self, candidates: Array) -> tuple[Array, Array]:
        """The lowest in each row of candidates, brought within the limits, and its factor."""
        x, y, radius = self._circles(*candidates.reshape(3, -1))
        valid, arcs = self.slope.arcs(x, y, radius)
        factors = np.full(len(x), inf)
        if len(arcs.x):
            factors[valid] = self.slope.factors(arcs, self.levels, self.pieces, 1e-2)[0]
        rows, columns = candidates.shape[1:]
        best = factors.reshape(rows, columns).argmin(axis=1) + np.arange(rows) * columns
        bottom = np.maximum(candidates[2].ravel()[best], self.slope.floor)
        through_toe = y[best] - radius[best] < bottom - TOUCH
        return np.array((x[best], y[best], np.where(through_toe, inf, bottom))), factors[best]

    def _circles(self, x: Array, y: Array, bottom: Array) -> tuple[Array, Array, Array]:
        """The centre moves sideways as far as the circle needs to pass under the wall without going lower."""
        floor = self.slope.floor
        y = np.minimum(y, self.slope.top + 3 * self.span)
        bottom = np.maximum(bottom, floor)
        drop = (y - self.toe) ** 2
        reachable = (bottom < self.toe) & ((y - np.minimum(bottom, self.toe)) ** 2 - drop >= self.half_width**2)
        lowest = np.where(reachable, bottom, floor)
        play = np.maximum(np.sqrt(np.maximum((y - lowest) ** 2 - drop, 0.0)) - self.half_width, 0.0)
        x = np.minimum(np.maximum(x, self.middle - play), self.middle + play)
        x = np.minimum(np.maximum(x, -2 * self.span), 2 * self.span)
        least = np.sqrt((abs(x - self.middle) + self.half_width) ** 2 + drop)
        return x, y, np.maximum(least, np.where(reachable, y - lowest, TOUCH))
