"""Level struts, from wale to wale. Those of the longest legs run through, and later ones butt against them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import dist

import numpy as np
import shapely

from earthwall_export.geometry.alignment import Leg
from earthwall_export.geometry.assembly import Assembly, level_vector
from earthwall_export.geometry.plane import TOLERANCE, Point, band, step
from earthwall_export.geometry.rows import Row
from earthwall_export.geometry.shapes import Part
from earthwall_export.geometry.wales import SHORTEST_MEMBER, outlines, stations, wale_ends

SQUARE_ENOUGH = 1e-4  # m: the widest gap beside a strut's end that needs no packing


class Strutting:
    """One row of struts over all the legs of a pit."""

    def __init__(self, legs: list[Leg], row: Row, face: float, assembly: Assembly) -> None:
        self.legs, self.row, self.face, self.assembly = legs, row, face, assembly
        self.wale_face = face + row.wale_depth
        # The walls with their wales come first, in the order of the legs; the struts follow as they are placed.
        self.obstacles = [shapely.Polygon(leg.strip(face, -self.wale_face)).convex_hull for leg in legs]
        left, bottom, right, top = shapely.total_bounds(self.obstacles)
        self.across = dist((left, bottom), (right, top))
        self.bearings: dict[int, list[float]] = defaultdict(list)  # by leg: where other legs' struts end on it

    def build(self) -> None:
        for index, leg in sorted(enumerate(self.legs), key=lambda item: -round(item[1].length, 6)):
            tree = shapely.STRtree(self.obstacles)
            for number, station in enumerate(self._stations(index), 1):
                self._span(f"{leg.key}/{self.row.name}/strut/{number}", index, station, tree)

    def _stations(self, index: int) -> Iterator[float]:
        """Where a leg still needs struts. The wale of the next leg holds it at a corner of the pit."""
        leg = self.legs[index]
        start, end = wale_ends(leg, self.row, self.face)
        borne = [(station, True) for station in sorted(self.bearings[index]) if start < station < end]
        points = [(start, (leg.turn_in or 0) < -np.pi / 6), *borne, (end, (leg.turn_out or 0) < -np.pi / 6)]
        for (low, low_held), (high, high_held) in pairwise(points):
            yield from stations(low, high, (low_held, high_held), self.row, self.assembly)

    def _span(self, key: str, index: int, station: float, tree: shapely.STRtree) -> None:
        leg = self.legs[index]
        start, direction = leg.at(station, -self.wale_face), leg.front
        path = shapely.Polygon(band(start, direction, self.across, 2 * (self.row.half_width - TOLERANCE)))
        hits = sorted(
            (*_extent(path.intersection(self.obstacles[other]), start, direction), other)
            for other in tree.query(path, "intersects").tolist()
            if other != index
        )
        wall = next((hit for hit in hits if hit[2] < len(self.legs)), None)
        if wall:
            self.bearings[wall[2]].append(self.legs[wall[2]].station(step(start, direction, wall[0])))
        else:
            self.assembly.note("The layout has no wall opposite the struts: where they end is schematic.")
            free = max(self.row.reach - self.wale_face, self.wale_face)
            wall = (free, free, index)
        begin, before = 0.0, index
        for piece, (near, far, other) in enumerate([*(hit for hit in hits if hit[0] < wall[0]), wall], 1):
            if near - begin > SHORTEST_MEMBER:
                self._piece(f"{key}/{piece}", leg, step(start, direction, begin), near - begin, (before, other))
            if far > begin:
                begin, before = far, other

    def _piece(self, key: str, leg: Leg, start: Point, length: float, between: tuple[int, int]) -> None:
        row = self.row
        mark = self.assembly.mark("strut", row.stock, length, row.name, row.spacing)
        self.assembly.add(Part(key, mark, (*start, row.level), level_vector(leg.front), level_vector(leg.direction)))
        self.obstacles.append(shapely.Polygon(band(start, leg.front, length, 2 * row.half_width)))
        self._pack(f"{key}/start", start, leg.behind, between[0])
        self._pack(f"{key}/end", step(start, leg.front, length), leg.front, between[1])

    def _pack(self, key: str, end: Point, direction: Point, against: int) -> None:
        """Fill the wedge between a strut's square end and what it meets askew."""
        row, obstacle = self.row, self.obstacles[against]
        corners = shapely.points([step(end, direction, 0, side * row.half_width) for side in (-1, 1)])
        gaps = shapely.distance(corners, obstacle)
        if gaps.max() < SQUARE_ENOUGH or gaps.min() > 2 * row.half_width:
            return
        face = shapely.Polygon(band(end, direction, 8 * row.half_width, 2 * row.half_width))
        if (met := face.intersection(obstacle)).is_empty:
            return
        space = shapely.Polygon(band(end, direction, _extent(met, end, direction)[1], 2 * row.half_width))
        levels = row.level - row.half_depth, row.level + row.half_depth
        wedges = [
            w
            for w in outlines(space.difference(obstacle))
            if shapely.distance(corners, shapely.Polygon(w)).min() < SQUARE_ENOUGH
        ]
        for number, wedge in enumerate(wedges, 1):
            self.assembly.filler(f"{key}/{number}", "packing", row.name, "steel", wedge, direction, levels)


def _extent(shape: shapely.Geometry, start: Point, direction: Point) -> tuple[float, float]:
    """How far along a line a shape begins and ends."""
    along = (shapely.get_coordinates(shape) - start) @ direction
    return float(along.min()), float(along.max())
