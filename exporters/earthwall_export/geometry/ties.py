"""Members that leave the wale at an angle, or for the ground: tie rods with their anchor piles, anchors and rakers."""

from dataclasses import dataclass
from itertools import product
from math import cos, dist, radians, sin, tan

import shapely

from earthwall_export.geometry import profiles
from earthwall_export.geometry.alignment import Leg
from earthwall_export.geometry.assembly import Assembly, level_vector
from earthwall_export.geometry.piling import Line
from earthwall_export.geometry.plane import Point, Polygon, band, rectangle, step
from earthwall_export.geometry.rows import Row
from earthwall_export.geometry.shapes import UP, Hole, Part, Stock
from earthwall_export.geometry.wales import stations, wale_ends

PLATE = 0.025  # m: the thickness of the schematic plate under a rod's nut
HOLE_CLEARANCE = 0.006  # m, on the diameter
# What is tried, in this order, where a member would run into one of another leg.
STEEPER = (0.0, 1.0, 2.0, 3.0, 4.0)  # degrees
LONGER = (0.0, 1.5, 3.0)  # anchor pile depths
ASIDE = (0.0, 0.2, -0.2)  # spacings
MOVED = f"Supports that cross near a corner are moved, longer or up to {STEEPER[-1]:g}° steeper than designed, to pass."
LEFT_OUT = "Supports that would run into another part of the wall are left out: those places need their own detail."


@dataclass(frozen=True)
class Ray:
    """One member in the section: from the wale's outer face, through `pivot` at the row's level."""

    row: Row
    face: float
    angle: float
    reach: float

    @property
    def sense(self) -> int:
        """1 if it runs behind the wall, -1 if in front."""
        return -1 if self.row.kind == "strut" else 1

    @property
    def direction(self) -> Point:
        return self.sense * cos(radians(self.angle)), -sin(radians(self.angle))

    def level(self, x: float) -> float:
        pivot = -self.face - self.row.wale_depth / (1 if self.sense < 0 else 2)
        return self.row.level - self.sense * (x - pivot) * tan(radians(self.angle))

    @property
    def ends(self) -> tuple[Point, Point]:
        """Its axis, stopped where the edges of its square ends touch what they meet."""
        lean = self.row.half_depth * abs(self.direction[1])
        head = -self.face - self.row.wale_depth + self.sense * lean
        pile = self.row.anchorage.stock.profile.bounds[3] + lean if self.row.anchorage else 0.0
        tail = self.sense * max(self.reach - pile, self.sense * head + self.face)
        return (head, self.level(head)), (tail, self.level(tail))

    @property
    def outline(self) -> Polygon:
        return band(self.ends[0], self.direction, dist(*self.ends), 2 * self.row.half_depth)

    @property
    def plate(self) -> Polygon:
        x, half = -self.face - self.row.wale_depth, self.row.wale.profile.bounds[2]
        return rectangle(x - PLATE, self.row.level - half, x, self.row.level + half)


@dataclass(frozen=True)
class Placed:
    leg: Leg
    station: float
    ray: Ray

    @property
    def shaft(self) -> shapely.Polygon:
        (head, _), (tail, _) = self.ray.ends
        return self._in_plan(self.ray.row.half_width, head, tail)

    @property
    def pile(self) -> shapely.Polygon:
        if (anchorage := self.ray.row.anchorage) is None:
            return shapely.Polygon()
        _, _, width, depth = anchorage.stock.profile.bounds
        return self._in_plan(width, self.ray.reach - depth, self.ray.reach + depth)

    def _in_plan(self, half_width: float, near: float, far: float) -> shapely.Polygon:
        corners = rectangle(self.station - half_width, near, self.station + half_width, far)
        return shapely.Polygon([self.leg.at(*corner) for corner in corners])

    def level_over(self, point: Point) -> float:
        (x, y), (x0, y0), (dx, dy) = point, self.leg.start, self.leg.behind
        return self.ray.level((x - x0) * dx + (y - y0) * dy)

    def runs_into(self, other: "Placed") -> bool:
        if self.pile.intersects(other.pile) or self.pile.intersects(other.shaft) or self.shaft.intersects(other.pile):
            return True
        crossing = shapely.get_coordinates(self.shaft.intersection(other.shaft)).tolist()
        apart = [self.level_over(point) - other.level_over(point) for point in crossing]
        needed = 2 * self.ray.row.half_depth / abs(self.ray.direction[0])
        return bool(apart) and min(apart) < needed and max(apart) > -needed


class Tying:
    """One row of such members over all the legs of a wall."""

    def __init__(self, legs: list[Leg], row: Row, face: float, assembly: Assembly) -> None:
        self.legs, self.row, self.face, self.assembly = legs, row, face, assembly
        self.walls = shapely.STRtree(
            [shapely.Polygon(leg.strip(face, -face - row.wale_depth)).convex_hull for leg in legs]
        )
        self.placed: list[Placed] = []
        self.covered: list[shapely.Geometry] = []

    def build(self, lines: dict[str, Line], wales: dict[str, Part]) -> None:
        for index, leg in enumerate(self.legs):
            if leg.key not in wales:
                continue
            earlier = shapely.STRtree(self.covered)
            for number, station in enumerate(
                stations(*wale_ends(leg, self.row, self.face), (False, False), self.row, self.assembly), 1
            ):
                if placed := self._find_room(index, station, earlier):
                    self._add(
                        f"{leg.key}/{self.row.name}/{self.row.kind}/{number}", placed, lines[leg.key], wales[leg.key]
                    )

    def _find_room(self, index: int, station: float, earlier: shapely.STRtree) -> Placed | None:
        leg, row = self.legs[index], self.row
        if len(self.legs) == 1:
            return Placed(leg, station, Ray(row, self.face, row.angle, row.reach))
        start, end = wale_ends(leg, row, self.face)
        pile_depth = 2 * row.anchorage.stock.profile.bounds[3] if row.anchorage else 0.0
        for aside, longer, steeper in product(ASIDE, LONGER if row.anchorage else LONGER[:1], STEEPER):
            ray = Ray(row, self.face, row.angle + steeper, row.reach + longer * pile_depth)
            placed = Placed(leg, station + aside * row.spacing, ray)
            covered = shapely.GeometryCollection([placed.shaft, placed.pile]).convex_hull
            if not start < placed.station < end or any(self.walls.query(covered, "intersects") != index):
                continue
            if not any(placed.runs_into(self.placed[other]) for other in earlier.query(covered, "intersects")):
                if aside or longer or steeper:
                    self.assembly.note(MOVED)
                self.placed.append(placed)
                self.covered.append(covered)
                return placed
        self.assembly.note(LEFT_OUT)
        return None

    def _add(self, key: str, placed: Placed, line: Line, wale: Part) -> None:
        leg, ray, row, assembly = placed.leg, placed.ray, self.row, self.assembly
        (head, level), (run, fall) = ray.ends[0], ray.direction
        along = level_vector(leg.direction)
        mark = assembly.mark(row.kind, row.stock, dist(*ray.ends), row.name, row.spacing)
        axis = (*step((0.0, 0.0), leg.behind, run), fall)
        member = assembly.add(Part(key, mark, (*leg.at(placed.station, head), level), axis, along))
        if row.kind == "strut":
            return
        self._add_plate(f"{key}/plate", placed)
        diameter = 2 * row.half_width + HOLE_CLEARANCE
        depth = (self.face - head) / run + diameter * (1 + abs(fall) / run)
        hosts = line.near(placed.station, diameter / 2) + ([wale] if row.wale.profile.flanged else [])
        for number, host in enumerate(hosts):  # holes of one length would be reported as duplicates
            assembly.holes.append(Hole(host, member, diameter, depth + 0.01 * number))
        if anchorage := row.anchorage:
            mark = assembly.mark("anchor_pile", anchorage.stock, anchorage.length, row.name, row.spacing)
            toe = (*leg.at(placed.station, ray.reach), anchorage.top - anchorage.length)
            assembly.add(Part(f"{key}/pile", mark, toe, UP, along))

    def _add_plate(self, key: str, placed: Placed) -> None:
        leg, row = placed.leg, self.row
        profile = profiles.block(min(4 * row.half_width + 0.08, row.spacing / 2), 2 * row.wale.profile.bounds[2])
        stock = Stock(section="", material="steel", profile=profile, schematic=True)
        origin = (*leg.at(placed.station, -self.face - row.wale_depth), row.level)
        mark = self.assembly.mark("packing", stock, PLATE, row.name)
        self.assembly.add(Part(key, mark, origin, level_vector(leg.front), level_vector(leg.direction)))
