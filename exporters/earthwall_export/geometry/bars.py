"""The main bars of a concrete wall: their centre lines in the section, and their places along a unit."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, copysign, cos, dist, tan

import shapely

from earthwall.schema.concrete_result import DesignedBars, DesignedWall
from earthwall_export.geometry.plane import TOLERANCE, Point, Polygon, distinct, heading, offset, step, turn
from earthwall_export.geometry.shapes import Bend

BEND_RADIUS, FOOT_LENGTH = 3.0, 12.0  # bar diameters; the radius is the centre line's
STRAIGHT = 0.002  # radians: a smaller kink is no bend


@dataclass(frozen=True)
class Layer:
    """The bars at one face of a member, in the outline's x and y."""

    bars: DesignedBars
    face: str
    path: tuple[Point | Bend, ...]
    length: float

    @property
    def line(self) -> Polygon:
        steps = ((part.start, part.middle, part.end) if isinstance(part, Bend) else (part,) for part in self.path)
        return tuple(point for points in steps for point in points)


def layers(wall: DesignedWall) -> Iterator[Layer]:
    for bars in wall.bars:
        for face, line in zip(("main", "other"), _faces(wall)[bars.member][: 1 + bars.both_faces], strict=False):
            corners = _within_cover(wall, bars, distinct(line))
            if len(corners) > 1:
                foot = _foot(wall, bars, corners[0]) if (bars.member, face) == ("stem", "main") else ()
                yield Layer(bars, face, *_bent((*foot, *corners), bars.diameter))


def _faces(wall: DesignedWall) -> dict[str, tuple[Polygon, Polygon]]:
    """Each member's tension face and its other face, run on through the joint, with the concrete on their left."""
    toe, width, slab, top = wall.toe_length, wall.base_width, wall.base_thickness, wall.height
    root, front, neck = toe + wall.stem_root_thickness, toe + wall.front_batter, top - wall.neck_height
    back, tip, onward = front + wall.stem_top_thickness, wall.heel_tip_thickness, slab / (neck - slab)
    return {
        "stem": (
            ((root + (root - back) * onward, 0.0), (back, neck), (back, top)),
            ((front, top), (front, neck), (toe - wall.front_batter * onward, 0.0)),
        ),
        "heel": (
            ((width, tip), (width - wall.heel_flat_length, tip), (root, slab), (toe, slab)),
            ((toe, 0.0), (width, 0.0)),
        ),
        "toe": (((0.0, 0.0), (root, 0.0)), ((root, slab), (toe, slab), (0.0, wall.toe_tip_thickness))),
    }


def end_cover(wall: DesignedWall, bars: DesignedBars) -> float:
    return min(bars.cover_to_centre, wall.base_thickness / 2, wall.stem_root_thickness / 2)


def _within_cover(wall: DesignedWall, bars: DesignedBars, face: Polygon) -> Polygon:
    line = shapely.LineString(offset(face, [bars.cover_to_centre] * (len(face) - 1)))
    cover, (low, high) = end_cover(wall, bars), sorted((face[0][0], face[-1][0]))
    box = (
        (0, cover, wall.base_width, wall.height - cover)
        if bars.member == "stem"
        else (low + cover, 0, high - cover, wall.height)
    )
    return distinct((x, y) for x, y in shapely.get_coordinates(shapely.clip_by_rect(line, *box)).tolist())


def _foot(wall: DesignedWall, bars: DesignedBars, bottom: Point) -> Polygon:
    """The stem's bars turn along the bottom of the base: into the toe, or into the heel of an L wall."""
    cover, (x, y) = end_cover(wall, bars), bottom
    wanted = (FOOT_LENGTH + BEND_RADIUS) * bars.diameter
    end = x - wanted if x - wanted >= cover else min(x + wanted, wall.base_width - cover)
    thinnest = wall.toe_tip_thickness if end < x else wall.heel_tip_thickness
    return ((end, y),) if abs(end - x) > 2 * BEND_RADIUS * bars.diameter and thinnest > y + bars.diameter else ()


def _bent(corners: Polygon, diameter: float) -> tuple[tuple[Point | Bend, ...], float]:
    """A line with its corners rounded, and its length. A slight crank gets a wide bend."""
    path: list[Point | Bend] = [corners[0]]
    length, last = 0.0, corners[0]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        incoming, outgoing = heading(before, corner), heading(corner, after)
        angle = turn(incoming, outgoing)
        if abs(angle) < STRAIGHT:
            continue
        half = tan(abs(angle) / 2)
        tangent = min(max(BEND_RADIUS * half, 0.5) * diameter, 0.49 * dist(before, corner), 0.49 * dist(corner, after))
        start, end, radius = step(corner, incoming, -tangent), step(corner, outgoing, tangent), tangent / half
        inward = step((0.0, 0.0), heading(start, end), 0, copysign(1, angle))
        path.append(Bend(start, step(corner, inward, radius / cos(angle / 2) - radius), end))
        length, last = length + dist(last, start) + radius * abs(angle), end
    return (*path, corners[-1]), length + dist(last, corners[-1])


def bar_count(length: float, bars: DesignedBars) -> int:
    """Never fewer than the design's spacing asks for, beyond the rounding of that spacing."""
    return max(ceil(length / bars.spacing - 0.01), 1)


def places(length: float, all_layers: list[Layer], wall: DesignedWall) -> list[list[float]]:
    """For each layer, its bars' distances from the start of a unit. Bars of two layers lie side by side."""
    taken: list[tuple[float, float]] = []
    found = []
    for layer in all_layers:
        count, diameter = bar_count(length, layer.bars), layer.bars.diameter
        cover = min(end_cover(wall, layer.bars), length / 2)
        pitch = min(length / count, (length - 2 * cover) / max(count - 1, 1))
        even = [length / 2 + (i - (count - 1) / 2) * pitch for i in range(count)]
        row = [_beside(wanted, diameter, taken, (cover, length - cover)) for wanted in even]
        taken += [(at, diameter) for at in row]
        found.append(row)
    return found


def _beside(wanted: float, diameter: float, taken: list[tuple[float, float]], limits: tuple[float, float]) -> float:
    """The nearest place within the limits that is clear of the bars already there."""
    near = [(at, (size + diameter) / 2) for at, size in taken if abs(at - wanted) < 4 * (size + diameter)]
    tries = [wanted, *(at + side * (gap + TOLERANCE) for at, gap in near for side in (1, -1))]
    inside = (place for place in tries if limits[0] - TOLERANCE <= place <= limits[1] + TOLERANCE)
    free = [place for place in inside if all(abs(place - at) >= gap for at, gap in near)]
    return min(free, key=lambda place: abs(place - wanted), default=wanted)
