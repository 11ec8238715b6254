"""Geometry in a plane."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import atan2, cos, dist, pi, sin

Point = tuple[float, float]
Polygon = tuple[Point, ...]
TOLERANCE = 1e-6  # m: points closer than this are one


def step(point: Point, direction: Point, along: float, left: float = 0.0) -> Point:
    """The point reached by going along a unit direction, and then to the left of it."""
    return point[0] + along * direction[0] - left * direction[1], point[1] + along * direction[1] + left * direction[0]


def heading(start: Point, end: Point) -> Point:
    length = dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def turn(before: Point, after: Point) -> float:
    """The angle from one direction to the next in radians, positive to the left."""
    return atan2(before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1])


def signed_area(outline: Sequence[Point]) -> float:
    """Positive for an anticlockwise outline."""
    x0, y0 = outline[0]
    return sum((a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0) for a, b in pairwise(outline)) / 2


def centroid_x(outline: Polygon) -> float:
    edges = pairwise((*outline, outline[0]))
    return sum((x0 + x1) * (x0 * y1 - x1 * y0) for (x0, y0), (x1, y1) in edges) / (6 * signed_area(outline))


def distinct(points: Iterable[Point], closed: bool = False, within: float = TOLERANCE) -> Polygon:
    """The points without those that repeat the one before."""
    kept: list[Point] = []
    for point in points:
        if not kept or dist(point, kept[-1]) > within:
            kept.append(point)
    if closed and len(kept) > 1 and dist(kept[0], kept[-1]) <= within:
        kept.pop()
    return tuple(kept)


def rectangle(x0: float, y0: float, x1: float, y1: float) -> Polygon:
    return (x0, y0), (x1, y0), (x1, y1), (x0, y1)


def band(start: Point, direction: Point, length: float, width: float) -> Polygon:
    """A rectangle about a centre line."""
    return tuple(step(start, direction, *corner) for corner in rectangle(0, -width / 2, length, width / 2))


def arc(centre: Point, radius: float, start: float = 0.0, sweep: float = 2 * pi, pieces: int = 24) -> Polygon:
    angles = (start + sweep * i / pieces for i in range(pieces + 1))
    return tuple((centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)) for angle in angles)


def offset(path: Sequence[Point], distances: Sequence[float]) -> Polygon:
    """A path with each of its segments moved to the left by its own distance, and mitred."""
    directions = [heading(a, b) for a, b in pairwise(path)]
    points = [step(path[0], directions[0], 0, distances[0])]
    for corner, (before, after), (near, far) in zip(path[1:], pairwise(directions), pairwise(distances), strict=False):
        angle = turn(before, after)
        along = (near * cos(angle) - far) / sin(angle) if abs(angle) > TOLERANCE else 0.0
        points.append(step(corner, before, along, near))
    return (*points, step(path[-1], directions[-1], 0, distances[-1]))


def between_levels(outline: Polygon, bottom: float, top: float) -> Polygon:
    """The part of an outline between two levels (Sutherland and Hodgman, 1974)."""
    for level, sign in ((bottom, 1), (top, -1)):
        kept = []
        for a, b in pairwise((*outline, *outline[:1])):
            if sign * (a[1] - level) >= 0:
                kept.append(a)
            if (a[1] - level) * (b[1] - level) < 0:
                kept.append((a[0] + (b[0] - a[0]) * (level - a[1]) / (b[1] - a[1]), level))
        outline = distinct(kept, closed=True)
    return outline


def height_at(line: Sequence[Point], x: float) -> float:
    """The level of a ground line, whose x never falls; at a step, the level beyond it."""
    for (x0, y0), (x1, y1) in pairwise(line):
        if x < x1 and x1 > x0:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
    return line[-1][1]
