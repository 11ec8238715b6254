"""What runs along the wall's front face: wales, and slabs."""

from math import ceil

import shapely
from shapely.geometry.base import BaseGeometry

from earthwall_export.geometry.alignment import Leg, Run, corner_fill
from earthwall_export.geometry.assembly import Assembly, level_vector
from earthwall_export.geometry.plane import TOLERANCE, Polygon, distinct
from earthwall_export.geometry.rows import Row
from earthwall_export.geometry.shapes import UP, Part

SHORTEST_MEMBER, SLIVER = 0.05, 1e-5  # m
SMALLEST_FILLER = 1e-5  # m²


def add_wales(run: Run, row: Row, face: float, assembly: Assembly) -> dict[str, Part]:
    """One wale on each leg, against the wall's face and cut square, with packing in the corners; by leg."""
    near, far = -face, -face - row.wale_depth
    wales = {}
    for leg in run.legs:
        start, end = leg.clear(near, far)
        if end - start < SHORTEST_MEMBER:
            assembly.note("A leg of the wall that is too short for a wale has none.")
            continue
        mark = assembly.mark("wale", row.wale, end - start, row.name)
        origin = (*leg.at(start, (near + far) / 2), row.level)
        wales[leg.key] = assembly.add(Part(f"{leg.key}/{row.name}/wale", mark, origin, level_vector(leg.direction), UP))
    half = row.wale.profile.bounds[2]
    for before, after in run.corners():
        if before.key in wales and after.key in wales:
            outline = corner_fill(before, after, near, far, (before.clear(near, far)[1], after.clear(near, far)[0]))
            levels = row.level - half, row.level + half
            assembly.filler(
                f"{before.key}/{row.name}/corner", "packing", row.name, "steel", outline, before.direction, levels
            )
    return wales


def add_slab(run: Run, row: Row, face: float, assembly: Assembly) -> None:
    """A slab fills a pit, and is a strip along any other wall."""
    line = shapely.LinearRing(run.points) if run.closed else shapely.LineString(run.points)
    if run.closed and not run.retains_inside:
        pieces = outlines(shapely.Polygon(line).buffer(-face, join_style="mitre"))
    else:
        pieces = []
        taken: shapely.Geometry = line.buffer(face - TOLERANCE, join_style="mitre", cap_style="flat")
        for leg in run.legs:
            strip = shapely.make_valid(shapely.Polygon(leg.strip(-face, -row.reach)))
            pieces += outlines(strip.difference(taken))
            taken = shapely.union(taken, strip)
    levels = row.level - row.half_depth, row.level + row.half_depth
    for number, outline in enumerate(pieces, 1):
        assembly.filler(
            f"{run.key}/{row.name}/slab/{number}", "slab", row.name, "concrete", outline, (1.0, 0.0), levels
        )


def outlines(shape: BaseGeometry) -> list[Polygon]:
    """The outer edges of a shape's pieces, without the slivers and spikes that cutting it has left."""
    for distance in (-SLIVER, SLIVER):
        shape = shape.buffer(distance, join_style="mitre", mitre_limit=20)
    pieces = [piece.simplify(SLIVER) for piece in shapely.get_parts(shape) if piece.area > SMALLEST_FILLER]
    return [distinct(piece.exterior.coords, closed=True) for piece in pieces]


def stations(start: float, end: float, held: tuple[bool, bool], row: Row, assembly: Assembly) -> list[float]:
    """Members at the row's spacing, centred on a stretch of wale.

    An end that is held may lie a whole spacing from the nearest member, and a free end half of one.
    """
    if end - start < 2 * row.half_width:
        return []
    if (spacing := max(row.spacing, 2 * row.half_width)) > row.spacing:
        assembly.note("Supports that are wider than their spacing cannot be built: fewer are shown, side by side.")
    low, high = start - (0 if held[0] else spacing / 2), end + (0 if held[1] else spacing / 2)
    count = ceil((high - low) / spacing - TOLERANCE) - 1
    assembly.expect(count)
    first = (low + high - (count - 1) * spacing) / 2
    return [min(max(first + i * spacing, start + row.half_width), end - row.half_width) for i in range(count)]


def wale_ends(leg: Leg, row: Row, face: float) -> tuple[float, float]:
    return leg.clear(-face, -face - row.wale_depth)
