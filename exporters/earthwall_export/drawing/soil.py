"""The strata of the section: their hatching, and what their labels say."""

from collections.abc import Sequence
from itertools import pairwise

import shapely

from earthwall.schema.concrete import Backfill, Foundation
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.embedded import Layer as SoilLayer
from earthwall.schema.units import PRESSURE, UNIT_WEIGHT
from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.labels import Label
from earthwall_export.drawing.notation import plain
from earthwall_export.drawing.pens import Layer, Pattern
from earthwall_export.drawing.primitives import Box, Hatch, Point, bearing, between
from earthwall_export.drawing.subject import Subject
from earthwall_export.geometry.plane import TOLERANCE
from earthwall_export.geometry.shapes import Section, Side, Stratum

PATTERNS = {"sand": Pattern.SAND, "clay": Pattern.CLAY, "mixed": Pattern.MIXED, "fill": Pattern.BACKFILL}
PILES = ("sheet_pile", "anchor_pile")
SPECK = 0.01  # mm² on paper
Soil = SoilLayer | Backfill | Foundation


def draw_ground(figure: Figure, section: Section) -> None:
    """The strata's hatching, their undersides and the ground lines, each up to the faces of the piles."""
    piles = shapely.union_all([shapely.Polygon(figure.plotted(c.outline)) for c in section.cuts if c.role in PILES])
    lines = []
    for stratum in (stratum for stratum in section.strata if len(stratum.outline) > 2):
        for body in shapely.get_parts(shapely.Polygon(figure.plotted(stratum.outline)).buffer(0).difference(piles)):
            if body.area > SPECK:
                outer, *holes = ([(x, y) for x, y in ring.coords[:-1]] for ring in (body.exterior, *body.interiors))
                figure.add(Hatch(Layer.SOIL_HATCH, outer, PATTERNS[stratum.kind], holes))
        underside = sorted(point for point in stratum.outline if point[1] - stratum.bottom < TOLERANCE)
        if stratum.bottom > section.bottom and len(underside) > 1:
            lines.append((Layer.STRATA, (underside[0], underside[-1])))
    for layer, line in (*lines, (Layer.GROUND, section.ground_front), (Layer.GROUND, section.ground_behind)):
        for piece in shapely.get_parts(shapely.LineString(figure.plotted(line)).difference(piles)):
            if piece.length:
                figure.line(layer, *piece.coords)


def level_reach(ground: Sequence[Point]) -> Point:
    """How far a ground line, which starts at the wall, keeps its level."""
    return next(point for point in reversed(ground) if point[1] == ground[0][1])


def slope_labels(figure: Figure, section: Section) -> list[Label]:
    rises = ((start, end) for start, end in pairwise(section.ground_behind) if end[0] > start[0] and end[1] > start[1])
    return [Label(figure.plot(between(*rise, 0.8)), (f"Slope {bearing(*rise):.1f}°",), weight=0) for rise in rises]


def stratum_labels(figure: Figure, subject: Subject, side: Side) -> list[Label]:
    """Every stratum behind, and those in front that differ from them."""
    strata = subject.geometry.section.strata
    behind = {(stratum.name, stratum.bottom) for stratum in strata if stratum.side == "behind"}
    labels = []
    for stratum in strata:
        if (
            stratum.outline
            and stratum.side == side
            and (side == "behind" or (stratum.name, stratum.bottom) not in behind)
        ):
            box = Box.around(figure.plotted(stratum.outline))
            x = box.right - min(3, box.width / 2) if side == "behind" else box.left + min(3, box.width / 2)
            labels.append(Label((x, box.centre[1]), _description(subject, stratum), weight=box.height))
    return labels


def _description(subject: Subject, stratum: Stratum) -> tuple[str, ...]:
    notation, soil = subject.notation, _soil_of(subject, stratum)
    parts = [stratum.name]
    if isinstance(soil, SoilLayer):
        top = min(stratum.top, subject.geometry.section.shown.ground_level)  # at the wall, under a slope
        parts.append(f"{notation.level(top)} to {notation.level(stratum.bottom)}")
    if soil:
        cohesion, blows = getattr(soil, "cohesion", 0), getattr(soil, "spt_n", None)
        properties = (
            soil.unit_weight and f"γ {notation.quantity(soil.unit_weight, UNIT_WEIGHT)}",
            soil.friction_angle and f"φ {plain(soil.friction_angle)}°",
            cohesion and f"c {notation.quantity(cohesion, PRESSURE)}",
            blows is not None and f"N {plain(blows)}",
        )
        parts.append(", ".join(str(found) for found in properties if found))
    return tuple(parts)


def _soil_of(subject: Subject, stratum: Stratum) -> Soil | None:
    """The request's entry for a stratum. A bank has none."""
    if isinstance(subject.core, ConcreteResult):
        request = subject.core.input
        return request.backfill if stratum.kind == "fill" and stratum.side == "behind" else request.foundation
    ground = subject.core.input.ground
    layers = (stratum.side == "front" and ground.front_layers) or ground.layers
    return next((layer for layer in layers if (layer.name, layer.bottom) == (stratum.name, stratum.bottom)), None)
