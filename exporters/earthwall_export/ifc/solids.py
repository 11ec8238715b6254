"""A member's solids, about its own origin: extrusions, and swept discs for bent bars."""

from math import hypot

from earthwall_export.geometry.plane import Polygon, heading
from earthwall_export.geometry.shapes import UP, Bend, Member, Mitre, Profile
from earthwall_export.ifc.writer import Entity, Writer, coordinates, millimetres


def profiles(ifc: Writer, profile: Profile, name: str | None = None) -> list[Entity]:
    if profile.diameter:
        return [ifc.new("IfcCircleProfileDef", "AREA", name, None, millimetres(profile.diameter / 2))]
    if shape := profile.flanged:
        sizes = coordinates((shape.width, shape.depth, shape.web, shape.flange))
        return [ifc.new("IfcIShapeProfileDef", "AREA", name, None, *sizes, millimetres(shape.root_radius) or None)]
    return [ifc.new("IfcArbitraryClosedProfileDef", "AREA", name, _loop(ifc, outline)) for outline in profile.outlines]


def _loop(ifc: Writer, outline: Polygon) -> Entity:
    points = ifc.new("IfcCartesianPointList2D", [coordinates(point) for point in outline])
    return ifc.new("IfcIndexedPolyCurve", points, [ifc.new("IfcLineIndex", [*range(1, len(outline) + 1), 1])], False)


def extrusions(ifc: Writer, sections: list[Entity], length: float, position: Entity | None = None) -> list[Entity]:
    up, depth = ifc.direction(UP), millimetres(length)
    return [ifc.new("IfcExtrudedAreaSolid", section, position or ifc.origin, up, depth) for section in sections]


def _mitred(ifc: Writer, solid: Entity, mitre: Mitre, length: float) -> Entity:
    outward, size = (-1 if mitre.at_start else 1), hypot(mitre.slope, 1)
    normal, across = (mitre.slope / size, 0.0, outward / size), (0.0, 1.0, 0.0)
    point = ifc.point((mitre.full, 0.0, 0.0 if mitre.at_start else length))
    plane = ifc.new("IfcPlane", ifc.new("IfcAxis2Placement3D", point, ifc.direction(normal), ifc.direction(across)))
    return ifc.new("IfcBooleanClippingResult", "DIFFERENCE", solid, ifc.new("IfcHalfSpaceSolid", plane, False))


def of_member(ifc: Writer, member: Member, sections: list[Entity]) -> list[Entity]:
    if member.path:
        return [_bar(ifc, member)]
    prisms = extrusions(ifc, sections, member.length)
    return [_mitred(ifc, prism, member.mitre, member.length) for prism in prisms] if member.mitre else prisms


def _bar(ifc: Writer, member: Member) -> Entity:
    """A straight bar is an extrusion, which more programs measure rightly than a swept disc."""
    start, end = member.path[0], member.path[-1]
    if len(member.path) > 2 or isinstance(start, Bend) or isinstance(end, Bend):
        return _swept_bar(ifc, member)
    axes = map(ifc.direction, ((*heading(start, end), 0.0), UP))
    position = ifc.new("IfcAxis2Placement3D", ifc.point((*start, 0.0)), *axes)
    return extrusions(ifc, profiles(ifc, member.stock.profile), member.length, position)[0]


def _swept_bar(ifc: Writer, member: Member) -> Entity:
    points: list[tuple[float, float]] = []
    segments = []
    for part in member.path:
        points.append(part.start if isinstance(part, Bend) else part)
        if (last := len(points)) > 1:
            segments.append(ifc.new("IfcLineIndex", [last - 1, last]))
        if isinstance(part, Bend):
            points += [part.middle, part.end]
            segments.append(ifc.new("IfcArcIndex", [last, last + 1, last + 2]))
    listed = ifc.new("IfcCartesianPointList3D", [coordinates((*point, 0.0)) for point in points])
    line = ifc.new("IfcIndexedPolyCurve", listed, segments, False)
    return ifc.new("IfcSweptDiskSolid", line, millimetres(member.stock.profile.bounds[2]))
