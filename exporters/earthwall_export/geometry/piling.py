"""Interlocking piles along a run. Whole piles fill each leg, and a corner pile takes up the rest."""

from dataclasses import dataclass, replace
from math import ceil, floor

from msgspec import structs

from earthwall_export.geometry.alignment import Leg, Run
from earthwall_export.geometry.assembly import Assembly, level_vector, local_outline
from earthwall_export.geometry.plane import TOLERANCE, step
from earthwall_export.geometry.profiles import Joint, PileShape, plate_outline, profile_of
from earthwall_export.geometry.shapes import UP, Part, Stock


@dataclass(frozen=True)
class Line:
    """The piles of one leg, between the corner piles at its ends."""

    start: float
    width: float
    interlock: float  # how far a pile reaches beyond its width
    piles: list[Part]
    corners: dict[str, Part]  # at its "start" and its "end"

    def near(self, station: float, reach: float) -> list[Part]:
        """The piles that may lie within reach of a station."""
        reach += self.interlock
        first, last = (floor((station + sign * reach - self.start) / self.width) for sign in (-1, 1))
        reached = {"start": first < 0, "end": last >= len(self.piles)}
        corners = [corner for end, corner in self.corners.items() if reached[end]]
        return [*self.piles[max(first, 0) : max(last + 1, 0)], *corners]


@dataclass(frozen=True)
class Piling:
    shape: PileShape
    stock: Stock
    top: float
    toe: float

    def drive(self, run: Run, assembly: Assembly) -> dict[str, Line]:
        """Add a run's piles, and give them by the key of their leg."""
        lines = {leg.key: self._line(run, leg, assembly) for leg in run.legs}
        for before, after in run.corners():
            ending, starting = lines[before.key], lines[after.key]
            joints = self._joint(before, ending, len(ending.piles)), self._joint(after, starting, 0)
            ending.corners["end"] = starting.corners["start"] = self._corner(run, before, *joints, assembly)
        return lines

    def _line(self, run: Run, leg: Leg, assembly: Assembly) -> Line:
        width, half = self.shape.width, self.shape.depth / 2
        start, end = leg.between_corners(-half, half)
        if leg.turn_out is None:
            count = max(ceil((end - start) / width - TOLERANCE), 1)
        elif (count := floor((end - start) / width + TOLERANCE)) < 0:
            raise leg.too_short("the piles")
        assembly.expect(count)
        mark = assembly.mark("sheet_pile", self.stock, self.top - self.toe, spacing=width)
        forward = level_vector(leg.direction)
        upright = (self.toe, UP, forward)
        turned = {"U": (self.toe, UP, (-forward[0], -forward[1], 0.0)), "Z": (self.top, (0.0, 0.0, -1.0), forward)}
        poses = (upright, turned.get(self.shape.kind, upright))
        piles = []
        for i in range(count):
            level, axis, across = poses[i % 2]
            origin = (*leg.at(start + (i + 0.5) * width), level)
            piles.append(assembly.add(Part(f"{leg.key}/pile/{i + 1}", mark, origin, axis, across, run.key)))
        return Line(start, width, self.shape.profile.bounds[2] - width / 2, piles, {})

    def _joint(self, leg: Leg, line: Line, number: int) -> Joint:
        """The joint after that number of a leg's piles."""
        joint = self.shape.joints[number % 2 if self.shape.alternates else 0]
        point = leg.at(line.start + number * line.width, joint.point[1])
        return replace(joint, point=point, direction=step((0.0, 0.0), leg.direction, *joint.direction))

    def _corner(self, run: Run, leg: Leg, start: Joint, end: Joint, assembly: Assembly) -> Part:
        aside = (start.side + end.side) * (self.shape.depth - start.plate) / 4  # it keeps to the face of its joints
        corner, stub = leg.at(leg.mitres(aside)[1], aside), max(2.5 * start.clutch, start.plate)
        stubs = step(start.point, start.direction, stub), step(end.point, end.direction, -stub)
        bends = (corner,) if self.shape.kind == "plank" else (stubs[0], corner, stubs[1])
        outline = plate_outline(start, bends, end, [start.plate] * (len(bends) + 1))
        profile = profile_of(local_outline(outline, corner, leg.direction))
        mass = self.stock.mass and self.stock.mass * profile.area / self.stock.profile.area
        stock = structs.replace(self.stock, profile=profile, mass=mass, schematic=True)
        mark = assembly.mark("corner_pile", stock, self.top - self.toe)
        assembly.note("Corner piles are schematic: they close the wall and are not designed.")
        part = Part(f"{leg.key}/corner", mark, (*corner, self.toe), UP, level_vector(leg.direction), run.key)
        return assembly.add(part)
