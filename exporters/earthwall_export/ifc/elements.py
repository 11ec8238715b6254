"""The elements: one for each part, gathered into walls and precast units, with the holes that rods pass through."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

import numpy as np

from earthwall_export.geometry import profiles
from earthwall_export.geometry.shapes import Geometry, Hole, Member, Part, Vector
from earthwall_export.ifc import solids
from earthwall_export.ifc.element_types import ElementType, name_of
from earthwall_export.ifc.kinds import KINDS, predefined
from earthwall_export.ifc.project import Setting
from earthwall_export.ifc.writer import Entity, Writer


@dataclass
class Whole:
    """A run of piles, or a precast unit. It has no solid of its own."""

    entity: Entity
    placement: Entity
    origin: Vector
    parts: list[Entity] = field(default_factory=list)


class Elements:
    def __init__(self, ifc: Writer, setting: Setting, title: str, stamp: str) -> None:
        self.ifc, self.setting, self.title, self.stamp = ifc, setting, title, stamp
        self.by_mark: dict[str, list[Entity]] = defaultdict(list)
        self.wholes: dict[str, Whole] = {}
        self._by_key: dict[str, Entity] = {}
        self._loose: list[Entity] = []
        self._ground = setting.storey.ObjectPlacement
        self._in_place = ifc.new("IfcCartesianTransformationOperator3D", None, None, ifc.origin.Location)

    def build(self, geometry: Geometry, types: dict[str, ElementType]) -> None:
        ifc = self.ifc
        for part in geometry.plan.parts:
            self._add(part, geometry.members[part.mark], types[part.mark])
        numbers: Counter[str] = Counter()
        for hole in geometry.plan.holes:
            numbers[hole.rod.key] += 1
            self._cut(f"{hole.rod.key}/hole/{numbers[hole.rod.key]}", hole)
        for key, whole in self.wholes.items():
            ifc.aggregate(key, whole.entity, whole.parts)
        contained = [*(whole.entity for whole in self.wholes.values()), *self._loose]
        storey = self.setting.storey
        ifc.rooted(
            "IfcRelContainedInSpatialStructure", "storey/contents", RelatedElements=contained, RelatingStructure=storey
        )

    def _add(self, part: Part, member: Member, element_type: ElementType) -> None:
        ifc, alike = self.ifc, self.by_mark[part.mark]
        parent, origin, siblings = self._ground, part.origin, self._loose
        if part.whole:
            whole = self.wholes.get(part.whole) or self._whole(part, member)
            (x, y, z), (x0, y0, z0) = origin, whole.origin
            parent, origin, siblings = whole.placement, (x - x0, y - y0, z - z0), whole.parts
        element = ifc.new(
            f"Ifc{KINDS[member.role].entity}",
            ifc.global_id(part.key),
            None,
            name_of(member),
            None,
            None,
            ifc.placement(parent, origin, part.axis, part.across),
            self._body("MappedRepresentation", [ifc.new("IfcMappedItem", element_type.shape, self._in_place)]),
            f"{member.mark}-{len(alike) + 1}",
        )
        self._by_key[part.key] = element
        alike.append(element)
        siblings.append(element)

    def _body(self, form: str, items: list[Entity]) -> Entity:
        shape = self.ifc.new("IfcShapeRepresentation", self.setting.body, "Body", form, items)
        return self.ifc.new("IfcProductDefinitionShape", None, None, [shape])

    def _whole(self, first: Part, member: Member) -> Whole:
        ifc, placement = self.ifc, self.ifc.placement(self._ground, first.origin)
        own: dict[str, str | None]
        if member.role == "concrete":
            kind, name = "IfcElementAssembly", f"Precast unit {len(self.wholes) + 1}"
            own = {"ObjectType": "PRECASTUNIT", "AssemblyPlace": "FACTORY", "PredefinedType": "USERDEFINED"}
        else:
            kind, name = "IfcWall", f"{self.title} (far wall)" if self.wholes else self.title
            own = dict(zip(("PredefinedType", "ObjectType"), predefined("RETAININGWALL", ifc.schema), strict=True))
        entity = ifc.rooted(kind, first.whole, name, Description=self.stamp, ObjectPlacement=placement, **own)
        whole = self.wholes[first.whole] = Whole(entity, placement, first.origin)
        return whole

    def _cut(self, key: str, hole: Hole) -> None:
        ifc, host, rod = self.ifc, hole.host, hole.rod
        element = self._by_key[host.key]
        frame = np.array([host.across, np.cross(host.axis, host.across), host.axis])
        in_frame = (
            tuple((frame @ vector).tolist()) for vector in (np.subtract(rod.origin, host.origin), rod.axis, rod.across)
        )
        cylinder = solids.extrusions(ifc, solids.profiles(ifc, profiles.rod(hole.diameter)), hole.depth)
        opening = ifc.rooted(
            "IfcOpeningElement",
            key,
            "Hole for a rod",
            ObjectPlacement=ifc.placement(element.ObjectPlacement, *in_frame),
            Representation=self._body("SweptSolid", cylinder),
            PredefinedType="OPENING",
        )
        ifc.rooted("IfcRelVoidsElement", f"{key}/in", RelatingBuildingElement=element, RelatedOpeningElement=opening)
