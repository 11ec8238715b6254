"""The wall's line in plan, as straight legs."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import degrees, dist, tan

import shapely

from earthwall.errors import InputError
from earthwall.schema.request import Layout, default
from earthwall.schema.units import FOOT, Units
from earthwall_export.geometry.plane import TOLERANCE, Point, Polygon, distinct, heading, signed_area, step, turn

POINTER = "/layout/alignment"
CHORD_TOLERANCE = 0.02  # m: a curve given as many points is followed by chords that stray no further
SHARPEST_TURN = 160.0
SHORTEST_ARM = 0.1  # m: of a wall's corner piece, beyond the mitre


@dataclass(frozen=True)
class Leg:
    """A straight stretch. Stations run along it, and offsets to its left, behind the wall."""

    key: str
    number: int
    start: Point
    direction: Point
    length: float
    turn_in: float | None  # radians to the left; None at a free end
    turn_out: float | None

    def at(self, station: float, offset: float = 0.0) -> Point:
        return step(self.start, self.direction, station, offset)

    def station(self, point: Point) -> float:
        return (point[0] - self.start[0]) * self.direction[0] + (point[1] - self.start[1]) * self.direction[1]

    @property
    def behind(self) -> Point:
        return -self.direction[1], self.direction[0]

    @property
    def front(self) -> Point:
        return self.direction[1], -self.direction[0]

    def mitres(self, offset: float) -> tuple[float, float]:
        """The stations at which a parallel line meets those of the legs before and after."""
        return offset * tan((self.turn_in or 0) / 2), self.length - offset * tan((self.turn_out or 0) / 2)

    def clear(self, near: float, far: float) -> tuple[float, float]:
        """The stations between which a square-ended member, lying between two offsets, clears both corners."""
        (start_near, end_near), (start_far, end_far) = self.mitres(near), self.mitres(far)
        return max(start_near, start_far), min(end_near, end_far)

    def between_corners(self, near: float, far: float) -> tuple[float, float]:
        """The same for a wall, which leaves room for the arms of its corner pieces."""
        start, end = self.clear(near, far)
        return start + SHORTEST_ARM * (self.turn_in is not None), end - SHORTEST_ARM * (self.turn_out is not None)

    def too_short(self, what: str) -> InputError:
        detail = f"leg {self.number} is too short for {what} to turn its corners; lengthen it, or leave out a corner"
        return InputError(POINTER, detail)

    def strip(self, near: float, far: float) -> Polygon:
        """The ground between two offsets, mitred at the corners."""
        (start_near, end_near), (start_far, end_far) = self.mitres(near), self.mitres(far)
        return self.at(start_near, near), self.at(end_near, near), self.at(end_far, far), self.at(start_far, far)


@dataclass(frozen=True)
class Run:
    """One unbroken line of wall."""

    key: str
    points: Polygon
    closed: bool

    @property
    def legs(self) -> list[Leg]:
        ends = list(pairwise((*self.points, self.points[0]) if self.closed else self.points))
        directions = [heading(*pair) for pair in ends]
        inner = [turn(*pair) for pair in pairwise(directions)]
        outer = turn(directions[-1], directions[0]) if self.closed else None
        turns = [outer, *inner, outer]
        return [
            Leg(f"{self.key}/{i + 1}", i + 1, start, directions[i], dist(start, end), turns[i], turns[i + 1])
            for i, (start, end) in enumerate(ends)
        ]

    def corners(self) -> Iterator[tuple[Leg, Leg]]:
        legs = self.legs
        return pairwise([*legs, legs[0]] if self.closed else legs)

    @property
    def retains_inside(self) -> bool:
        return self.closed and signed_area(self.points) > 0

    def width(self) -> float | None:
        """From the middle of the longest leg to the wall in front of it, if there is one."""
        leg = max(self.legs, key=lambda leg: leg.length)
        line = shapely.LinearRing(self.points) if self.closed else shapely.LineString(self.points)
        ahead = shapely.LineString([leg.at(leg.length / 2, -offset) for offset in (CHORD_TOLERANCE, line.length)])
        met = line.intersection(ahead)
        return None if met.is_empty else met.distance(shapely.Point(leg.at(leg.length / 2)))

    def reversed(self) -> "Run":
        return Run(self.key, (self.points[0], *self.points[:0:-1]), self.closed)

    def opposite(self, width: float) -> "Run":
        """The far wall of a straight trench."""
        (leg,) = self.legs
        return Run("opposite", (leg.at(leg.length, -width), leg.at(0, -width)), False)


def run_of(layout: Layout, units: Units) -> Run:
    if layout.alignment is None:
        return Run("wall", ((0.0, 0.0), (default(layout.length, 40 * FOOT if units == "US" else 12.0), 0.0)), False)
    given = distinct(layout.alignment)
    closed = layout.closed or (len(given) > 3 and dist(given[0], given[-1]) <= TOLERANCE)
    given = distinct(given, closed)
    if len(given) < 2 + closed:
        raise InputError(POINTER, f"needs at least {2 + closed} different corners")
    line = shapely.LinearRing(given) if closed else shapely.LineString(given)
    if not line.is_simple:
        raise InputError(POINTER, "the wall crosses or runs back over itself; give its corners in order")
    kept = {(x, y) for x, y in shapely.get_coordinates(line.simplify(CHORD_TOLERANCE)).tolist()}
    run = Run("wall", tuple(point for point in given if point in kept), closed)
    if (sharpest := max(abs(degrees(leg.turn_out or 0)) for leg in run.legs)) > SHARPEST_TURN:
        raise InputError(POINTER, f"the wall turns by {sharpest:.0f}° at a corner; the most is {SHARPEST_TURN:.0f}°")
    return run


def corner_fill(before: Leg, after: Leg, near: float, far: float, stations: tuple[float, float]) -> Polygon:
    """What is left open between two offsets, from a station on one leg round the corner to one on the next."""
    end, start = stations
    near_side = before.at(end, near), before.at(before.mitres(near)[1], near), after.at(start, near)
    far_side = after.at(start, far), before.at(before.mitres(far)[1], far), before.at(end, far)
    return distinct((*near_side, *far_side), closed=True)
