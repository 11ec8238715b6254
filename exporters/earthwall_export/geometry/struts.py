"""Level struts, from wale to wale. Those of the longest legs run through, and later ones butt against them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import dist, inf, radians
from typing import NamedTuple

import shapely

from earthwall_export.geometry.alignment import Leg
from earthwall_export.geometry.assembly import Assembly, level_vector
from earthwall_export.geometry.plane import TOLERANCE, Point, band, step, turn
from earthwall_export.geometry.rows import Row
from earthwall_export.geometry.shapes import Part
from earthwall_export.geometry.wales import SHORTEST_MEMBER, outlines, stations, wale_ends

HOLDING_TURN = radians(-30)  # at a corner of the pit as sharp as this, each wale holds the other
SQUARE_ENOUGH = 1e-4  # m: the widest gap beside a strut's end that needs no packing
ASKEW = "Struts that meet a wall askew are indicative: the design is for struts square to the wall."
LONGER = "Some struts are longer than they are designed to span: they need king posts and bracing between the walls."
UNOPPOSED = "The layout has no wall opposite the struts: where they end is schematic."


class Hit(NamedTuple):
    """Where an obstacle begins and ends along a strut's line."""

    near: float
    far: float
    obstacle: int


class Strutting:
    """One row of struts over all the legs of a wall. In a closed pit they keep to a grid, square to the longest leg."""

    def __init__(self, legs: list[Leg], row: Row, face: float, assembly: Assembly) -> None:
        self.legs, self.row, self.face, self.assembly = legs, row, face, assembly
        self.wale_face = face + row.wale_depth
        self.longest_first = sorted(range(len(legs)), key=lambda index: -round(legs[index].length, 6))
        # The walls with their wales come first, in the order of the legs; struts and packing follow as they are placed.
        self.obstacles = [shapely.Polygon(leg.strip(face, -self.wale_face)).convex_hull for leg in legs]
        left, bottom, right, top = shapely.total_bounds(self.obstacles)
        self.across = dist((left, bottom), (right, top)) + row.reach
        self.bearings: dict[int, list[Point]] = defaultdict(list)  # where struts meet each leg

    def build(self) -> None:
        for index in self.longest_first:
            tree, leg = shapely.STRtree(self.obstacles), self.legs[index]
            for number, station in enumerate(list(self._stations(index)), 1):
                self._span(f"{leg.key}/{self.row.name}/strut/{number}", index, leg.at(station, -self.wale_face), tree)

    def _stations(self, index: int) -> Iterator[float]:
        """Where a leg still needs struts. The short legs of a curve share theirs."""
        leg, row = self.legs[index], self.row
        start, end = wale_ends(leg, row, self.face)
        middle, borne = leg.at(leg.length / 2, -self.wale_face), sorted(map(leg.station, self.bearings[index]))
        others = (point for points in self.bearings.values() for point in points)
        if leg.length < row.spacing / 2 and any(dist(middle, point) < row.spacing / 2 for point in others):
            return
        held = [(angle or 0) < HOLDING_TURN for angle in (leg.turn_in, leg.turn_out)]
        points = [(start, held[0]), *((station, True) for station in borne if start < station < end), (end, held[1])]
        for (low, low_held), (high, high_held) in pairwise(points):
            yield from stations(low, high, (low_held, high_held), row, self.assembly)

    def _direction(self, leg: Leg) -> Point:
        if self.legs[0].turn_in is None:
            return leg.front
        main = self.legs[self.longest_first[0]]
        grid = (main.front, main.behind, main.direction, step((0.0, 0.0), main.direction, -1))
        return min(grid, key=lambda direction: abs(turn(leg.front, direction)))

    def _span(self, key: str, index: int, bearing: Point, tree: shapely.STRtree) -> None:
        direction, half = self._direction(self.legs[index]), self.row.half_width
        start = step(bearing, direction, -half)
        path = shapely.Polygon(band(start, direction, self.across, 2 * (half - TOLERANCE)))
        met = tree.query(path, "intersects").tolist()
        hits = sorted(Hit(*_extent(path.intersection(self.obstacles[i]), start, direction), i) for i in met)
        begin = next((hit.far for hit in hits if hit.obstacle == index), half)
        self.bearings[index].append(bearing)
        pieces = 0
        for hit in hits:
            if hit.near - begin > SHORTEST_MEMBER:
                pieces += 1
                self._piece(f"{key}/{pieces}", step(start, direction, begin), direction, hit.near - begin, met)
            if hit.obstacle < len(self.legs) and (pieces or self._faces(hit.obstacle, direction)):
                self.bearings[hit.obstacle].append(step(start, direction, hit.near))
                if hit.near - half > (self.row.designed_span or inf) + TOLERANCE:
                    self.assembly.note(LONGER)
                return
            begin = max(begin, hit.far)
        self.assembly.note(UNOPPOSED)
        if (length := half + max(self.row.reach - self.wale_face, self.wale_face) - begin) > SHORTEST_MEMBER:
            self._piece(f"{key}/{pieces + 1}", step(start, direction, begin), direction, length, met)

    def _faces(self, index: int, direction: Point) -> bool:
        return abs(turn(self.legs[index].behind, direction)) < radians(90)

    def _piece(self, key: str, start: Point, direction: Point, length: float, met: list[int]) -> None:
        row, left = self.row, step((0.0, 0.0), direction, 0, 1)
        mark = self.assembly.mark("strut", row.stock, length, row.name, row.spacing)
        self.assembly.add(Part(key, mark, (*start, row.level), level_vector(direction), level_vector(left)))
        self.obstacles.append(shapely.Polygon(band(start, direction, length, 2 * row.half_width)))
        self._pack(f"{key}/start", start, step((0.0, 0.0), direction, -1), met)
        self._pack(f"{key}/end", step(start, direction, length), direction, met)

    def _pack(self, key: str, end: Point, direction: Point, met: list[int]) -> None:
        """Fill the wedge between a strut's square end and what it meets askew."""
        row, half = self.row, self.row.half_width
        edge = shapely.LineString([step(end, direction, 0, side * half) for side in (-1, 1)])
        near = [self.obstacles[i] for i in met]
        touched = [shape for shape, gap in zip(near, shapely.distance(edge, near), strict=True) if gap < SQUARE_ENOUGH]
        corners = shapely.points(edge.coords)
        if not touched or any(shapely.distance(corners, shape).max() < SQUARE_ENOUGH for shape in touched):
            return
        self.assembly.note(ASKEW)
        space = shapely.Polygon(band(end, direction, 6 * half, 2 * half))
        depth = max(_extent(space.intersection(shape) | edge, end, direction)[1] for shape in touched)
        wedges = outlines(shapely.Polygon(band(end, direction, depth, 2 * half)).difference(shapely.union_all(near)))
        levels = row.level - row.half_depth, row.level + row.half_depth
        for number, wedge in enumerate(wedges, 1):
            if edge.distance(shape := shapely.Polygon(wedge)) < SQUARE_ENOUGH:
                self.assembly.filler(f"{key}/{number}", "packing", row.name, "steel", wedge, direction, levels)
                met.append(len(self.obstacles))
                self.obstacles.append(shape)


def _extent(shape: shapely.Geometry, start: Point, direction: Point) -> tuple[float, float]:
    """How far along a line a shape begins and ends."""
    along = (shapely.get_coordinates(shape) - start) @ direction
    return float(along.min()), float(along.max())
