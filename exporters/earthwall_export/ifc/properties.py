"""Property sets and quantities. Elements that are alike share theirs."""

from earthwall_export.geometry.shapes import Member
from earthwall_export.ifc.findings import FILE_UNITS, Values
from earthwall_export.ifc.writer import Entity, Writer, millimetres

STATUSES = ("NEW", "EXISTING", "DEMOLISH", "TEMPORARY", "OTHER", "NOTKNOWN", "UNSET")
WITH_COMMON_SET = ("Pile", "Beam", "Member", "Wall", "Slab")


def _relate(ifc: Writer, key: str, definition: Entity, elements: list[Entity]) -> None:
    ifc.rooted("IfcRelDefinesByProperties", f"{key}/of", RelatedObjects=elements, RelatingPropertyDefinition=definition)


def _property(ifc: Writer, name: str, kind: str, value: float | str | bool) -> Entity:
    if not isinstance(value, str | bool):
        value = float(f"{value / FILE_UNITS.get(kind, 1):.9g}")
    return ifc.new("IfcPropertySingleValue", name, None, ifc.new(kind, value))


def attach(ifc: Writer, key: str, name: str, values: Values, elements: list[Entity], *more: Entity) -> None:
    known = [_property(ifc, n, kind, value) for n, (kind, value) in values.items() if value is not None and value != ""]
    if known:
        key = f"{key}/{name}"
        _relate(ifc, key, ifc.rooted("IfcPropertySet", key, name, HasProperties=[*known, *more]), elements)


def status(ifc: Writer, temporary: bool) -> Entity:
    choices = ifc.new("IfcPropertyEnumeration", "PEnum_ElementStatus", [ifc.new("IfcLabel", s) for s in STATUSES])
    value = ifc.new("IfcLabel", "TEMPORARY" if temporary else "NEW")
    return ifc.new("IfcPropertyEnumeratedValue", "Status", None, [value], choices)


def attach_common(ifc: Writer, entity: str, elements: list[Entity], element_status: Entity) -> None:
    if entity in WITH_COMMON_SET:
        attach(ifc, "all", f"Pset_{entity}Common", {"LoadBearing": ("IfcBoolean", True)}, elements, element_status)


def attach_quantities(ifc: Writer, key: str, entity: str, member: Member, elements: list[Entity]) -> None:
    """A weight is the catalogue's, and is left out where the request does not fix one."""
    length, area = millimetres(member.length), member.stock.profile.area
    volume, weight = ("Volume", "NetVolume", member.volume), ("Weight", "NetWeight", member.mass)
    quantities: list[tuple[str, str, float | None]]
    if entity in ("Pile", "Beam", "Member"):
        quantities = [("Length", "Length", length), ("Area", "CrossSectionArea", area), volume, weight]
    elif entity == "ReinforcingBar":
        entity, quantities = (
            "ReinforcingElement",
            [("Count", "Count", 1), ("Length", "Length", length), ("Weight", "Weight", member.mass)],
        )
    elif entity == "Wall":
        height = millimetres(member.stock.profile.bounds[3])
        quantities = [("Length", "Length", length), ("Length", "Height", height), volume, weight]
    elif entity == "Slab":
        quantities = [("Length", "Depth", length), volume]
    else:
        return
    listed = [
        ifc.new(f"IfcQuantity{kind}", name, None, None, round(value, 9))
        for kind, name, value in quantities
        if value is not None
    ]
    name, key = f"Qto_{entity}BaseQuantities", f"{key}/quantities"
    definition = ifc.rooted("IfcElementQuantity", key, name, MethodOfMeasurement="BaseQuantities", Quantities=listed)
    _relate(ifc, key, definition, elements)
