"""One type for each line of the schedule. It holds the solids and the material that its occurrences share."""

from dataclasses import dataclass
from typing import Any

from earthwall_export.geometry.shapes import Member, Stock
from earthwall_export.ifc import solids
from earthwall_export.ifc.kinds import CONCRETE, FAILED, KINDS, Colour, predefined
from earthwall_export.ifc.writer import LONGEST_LABEL, Entity, Writer, millimetres

PROFILED = ("Pile", "Beam", "Member")
FORMS = {
    "IfcExtrudedAreaSolid": "SweptSolid",
    "IfcSweptDiskSolid": "AdvancedSweptSolid",
    "IfcBooleanClippingResult": "Clipping",
}
SCHEMATIC_TRANSPARENCY = 0.35


@dataclass(frozen=True)
class ElementType:
    entity: Entity
    shape: Entity  # its representation map


def name_of(member: Member) -> str:
    words = (KINDS[member.role].name, member.stock.section, "(schematic)" * member.stock.schematic)
    return " ".join(filter(None, words))


def bar_attributes(member: Member) -> dict[str, Any]:
    """What a bar and its type both say."""
    profile = member.stock.profile
    sizes = {"NominalDiameter": millimetres(2 * profile.bounds[2]), "BarLength": millimetres(member.length)}
    return {**sizes, "CrossSectionArea": profile.area} if member.path else {}


class Types:
    def __init__(self, ifc: Writer, body: Entity) -> None:
        self.ifc, self.body = ifc, body
        self._materials: dict[str, Entity] = {}
        self._styles: dict[tuple[Colour, bool], Entity] = {}

    def make(self, key: str, member: Member, failed: bool) -> ElementType:
        ifc, kind, stock = self.ifc, KINDS[member.role], member.stock
        sections = [] if member.path else solids.profiles(ifc, stock.profile, stock.section or None)
        items = solids.of_member(ifc, member, sections)
        colour = FAILED if failed else CONCRETE if stock.material == "concrete" else kind.colour
        for item in items:
            ifc.new("IfcStyledItem", item, [self._style(colour, stock.schematic)])
        form = FORMS[items[0].is_a()]
        shape = ifc.new(
            "IfcRepresentationMap", ifc.origin, ifc.new("IfcShapeRepresentation", self.body, "Body", form, items)
        )
        predefined_type, own_type = predefined(kind.predefined, ifc.schema)
        entity = ifc.rooted(
            f"Ifc{kind.entity}Type",
            key,
            f"{member.mark} {name_of(member)}",
            RepresentationMaps=[shape],
            Tag=member.mark,
            ElementType=own_type,
            PredefinedType=predefined_type,
            **bar_attributes(member),
        )
        material = self._material(stock)
        if kind.entity in PROFILED:
            parts = [ifc.new("IfcMaterialProfile", None, None, material, section) for section in sections]
            material = ifc.new("IfcMaterialProfileSet", name_of(member)[:LONGEST_LABEL], None, parts)
        ifc.rooted("IfcRelAssociatesMaterial", f"{key}/material", RelatedObjects=[entity], RelatingMaterial=material)
        return ElementType(entity, shape)

    def _material(self, stock: Stock) -> Entity:
        name = ", ".join(filter(None, (stock.material.capitalize(), stock.grade)))
        if name not in self._materials:
            category = None if stock.material == "unspecified" else stock.material
            self._materials[name] = self.ifc.new("IfcMaterial", name, None, category)
        return self._materials[name]

    def _style(self, colour: Colour, schematic: bool) -> Entity:
        if (colour, schematic) not in self._styles:
            ifc = self.ifc
            rgb = ifc.new("IfcColourRgb", None, *colour)
            shading = ifc.new("IfcSurfaceStyleShading", rgb, SCHEMATIC_TRANSPARENCY * schematic)
            self._styles[colour, schematic] = ifc.new("IfcSurfaceStyle", None, "BOTH", [shading])
        return self._styles[colour, schematic]
