"""Cross-sections: of rolled shapes and rods, and of sheet piles with their interlocks."""

from dataclasses import dataclass
from functools import lru_cache
from math import pi
from typing import Literal

from earthwall_export.geometry.plane import Point, Polygon, arc, distinct, heading, offset, rectangle, signed_area, step
from earthwall_export.geometry.shapes import Flanged, Profile

CLUTCH = 0.018  # m: half the side of an interlock
# The line between two hooks, across a square of side 2 about the joint. It is the same when turned half round.
HOOKS: Polygon = ((0.5, 1), (0.5, -1 / 3), (0, -1 / 3), (0, 1 / 3), (-0.5, 1 / 3), (-0.5, -1))


def profile_of(*outlines: Polygon) -> Profile:
    anticlockwise = tuple(outline if signed_area(outline) > 0 else outline[::-1] for outline in outlines)
    return Profile(anticlockwise, sum(map(signed_area, anticlockwise)))


def block(width: float, depth: float) -> Profile:
    return profile_of(rectangle(-width / 2, -depth / 2, width / 2, depth / 2))


def rod(diameter: float) -> Profile:
    return Profile((arc((0.0, 0.0), diameter / 2)[:-1],), pi * diameter**2 / 4, diameter=diameter)


def h_shape(shape: Flanged) -> Profile:
    x, y, web = shape.width / 2, shape.depth / 2, shape.web / 2
    half = (
        (x, -y),
        (x, shape.flange - y),
        (web, shape.flange - y),
        (web, y - shape.flange),
        (x, y - shape.flange),
        (x, y),
    )
    outline = (*half, *((-u, -v) for u, v in half))
    return Profile((outline,), signed_area(outline) + (4 - pi) * shape.root_radius**2, flanged=shape)


def channel_pair(shape: Flanged, gap: float) -> Profile:
    """Two channels back to back, with their webs along y."""
    back, y = gap / 2, shape.depth / 2
    tip, web = back + shape.width, back + shape.web
    half = ((back, -y), (tip, -y), (tip, shape.flange - y), (web, shape.flange - y))
    outline = (*half, *((u, -v) for u, v in reversed(half)))
    return profile_of(outline, tuple((-u, v) for u, v in outline))


@dataclass(frozen=True)
class Joint:
    """Where one pile's plate ends and the next one's begins."""

    point: Point
    direction: Point  # of the plate, along the wall
    plate: float  # its thickness
    clutch: float  # half the interlock's side; 0 for a butt joint
    side: int  # the face of the wall that it lies in, 1 or -1; 0 on the wall's axis

    def edge(self, end: int) -> Polygon:
        """From left to right, the edge of the pile before the joint (end -1) or after it (end 1)."""
        half, size = self.plate / 2, self.clutch
        centre = -self.side * (size - half)  # an interlock in a face stays within the wall's depth
        hooks = [(u * size * (self.side or 1), centre + v * size) for u, v in HOOKS]
        boss = [(end * size, centre + size), *hooks, (end * size, centre - size)] if size else []
        return tuple(step(self.point, self.direction, *p) for p in ((end * size, half), *boss, (end * size, -half)))


def plate_outline(start: Joint, bends: Polygon, end: Joint, thicknesses: list[float]) -> Polygon:
    """A bent plate from one joint to another."""
    path = (start.point, *bends, end.point)
    left, right = (offset(path, [sign * t / 2 for t in thicknesses])[1:-1] for sign in (1, -1))
    return distinct((*start.edge(1), *right, *end.edge(-1)[::-1], *left[::-1]), closed=True)


@dataclass(frozen=True)
class PileShape:
    """One pile about the middle of its stretch of the wall's axis, with x along the wall."""

    kind: Literal["U", "Z", "hat", "plank"]
    width: float
    depth: float
    profile: Profile
    joints: tuple[Joint, Joint]

    @property
    def alternates(self) -> bool:
        """Whether every other pile is turned: a U about its length, a Z end for end."""
        return self.kind in ("U", "Z")


def plank(width: float, depth: float) -> PileShape:
    start, end = (Joint((x, 0.0), (1.0, 0.0), depth, 0.0, 0) for x in (-width / 2, width / 2))
    return PileShape("plank", width, depth, block(width, depth), (start, end))


@lru_cache(maxsize=256)
def corrugated(
    kind: Literal["U", "Z", "hat"], width: float, depth: float, flat: float, flange: float, area: float, locks: bool
) -> PileShape:
    """A pile of the given width, depth and flanges, whose webs are as thick as makes up its area."""
    x, y, run = width / 2, (depth - flange) / 2, flat / 2
    path, webs, sides = {
        "U": (((-x, 0.0), (-run, y), (run, y), (x, 0.0)), (True, False, True), (0, 0)),
        "Z": (((-x, -y), (run - x, -y), (x - run, y), (x, y)), (False, True, False), (-1, 1)),
        "hat": (
            ((-x, -y), (run - x, -y), (-run, y), (run, y), (x - run, -y), (x, -y)),
            (False, True) * 2 + (False,),
            (-1, -1),
        ),
    }[kind]

    def shape(web: float) -> PileShape:
        plates = [web if is_web else flange for is_web in webs]
        clutch = max(CLUTCH, 0.8 * flange) if locks else 0.0
        start = Joint(path[0], heading(*path[:2]), plates[0], clutch, sides[0])
        end = Joint(path[-1], heading(*path[-2:]), plates[-1], clutch, sides[1])
        return PileShape(kind, width, depth, profile_of(plate_outline(start, path[1:-1], end, plates)), (start, end))

    web = flange
    for _ in range(3):  # Newton's method: the area is all but linear in the web's thickness
        found, nudge = shape(web).profile.area, web / 1000
        web += (area - found) * nudge / (shape(web + nudge).profile.area - found)
    return shape(web)
