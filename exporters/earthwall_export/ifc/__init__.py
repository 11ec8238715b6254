"""The IFC model of a result. `earthwall.ids`, beside this file, states what every such model holds."""

from collections import Counter, defaultdict

from earthwall.schema.braced_result import BracedResult
from earthwall.schema.conversion import to_core
from earthwall.schema.wall_types import Result
from earthwall_export import identity
from earthwall_export.geometry import Geometry, describe
from earthwall_export.ifc import findings, properties
from earthwall_export.ifc.element_types import Types
from earthwall_export.ifc.elements import Elements
from earthwall_export.ifc.kinds import KINDS
from earthwall_export.ifc.project import set_up
from earthwall_export.ifc.writer import Entity, Writer

__all__ = ["model"]


def model(result: Result, schema: str = "IFC4") -> bytes:
    """The STEP file of a result that is in its request's units. The same result always gives the same bytes."""
    ifc = Writer(schema, identity.wall_id(result))
    geometry, core = describe(result), to_core(result, result.units)
    setting, keys = set_up(ifc, result), _type_keys(geometry)
    maker, types = Types(ifc, setting.body), {}
    for mark, member in geometry.members.items():
        types[mark] = maker.make(keys[mark], member, failed=findings.status(core, member) == "fail")
    elements = Elements(ifc, setting, identity.title(result), identity.stamp(result))
    elements.build(geometry, types)

    wholes = [whole.entity for whole in elements.wholes.values()]
    by_class: dict[str, list[Entity]] = defaultdict(list)
    for whole in wholes:
        by_class[whole.is_a().removeprefix("Ifc")].append(whole)
    for mark, member in geometry.members.items():
        key, alike, entity = keys[mark], elements.by_mark[mark], KINDS[member.role].entity
        ifc.rooted("IfcRelDefinesByType", f"{key}/of", RelatedObjects=alike, RelatingType=types[mark].entity)
        properties.attach(ifc, key, "Earthwall_Member", findings.of_member(core, member), alike)
        properties.attach_quantities(ifc, key, entity, member, alike)
        by_class[entity] += alike
    status = properties.status(ifc, temporary=isinstance(result, BracedResult))
    for entity, alike in by_class.items():
        properties.attach_common(ifc, entity, alike, status)

    everything = [setting.building, *(element for alike in by_class.values() for element in alike)]
    properties.attach(ifc, "all", "Earthwall_Design", findings.design(result), everything)
    properties.attach(ifc, "all", "Earthwall_Wall", findings.wall(core, geometry), [setting.building, *wholes])
    properties.attach(ifc, "all", "Earthwall_Checks", findings.checks(result), [setting.building, *wholes])
    properties.attach(ifc, "all", "Earthwall_Project", findings.project(result), [setting.project, setting.building])
    return ifc.text()


def _type_keys(geometry: Geometry) -> dict[str, str]:
    """Marks run on through all rows, so a type is known by its role and its row instead."""
    numbers: Counter[str] = Counter()
    keys = {}
    for mark, member in geometry.members.items():
        family = f"type/{member.role}/{member.row}"
        numbers[family] += 1
        keys[mark] = f"{family}/{numbers[family]}"
    return keys
