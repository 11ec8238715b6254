"""An IFC file and the small entities that everything else is made of. Lengths come in m and are written in mm."""

import re
from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID, uuid5

import ifcopenshell
import ifcopenshell.guid

from earthwall.schema.units import MM
from earthwall_export.geometry.shapes import Vector

Entity = ifcopenshell.entity_instance
SCHEMAS = {"IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2"}
LONGEST_LABEL = 255
_WIDE_RUN = re.compile(r"\\X4\\((?:[0-9A-F]{8})+)\\X0\\")


def millimetres(length: float) -> float:
    return round(length / MM, 4) + 0.0


def coordinates(point: Iterable[float]) -> list[float]:
    return [millimetres(value) for value in point]


class Writer:
    def __init__(self, schema: str, identity: UUID) -> None:
        if schema not in SCHEMAS:
            raise ValueError(f"unknown IFC schema {schema!r}; the schemas are {' and '.join(SCHEMAS)}")
        self.schema = schema
        self.file = ifcopenshell.file(schema=SCHEMAS[schema])  # type: ignore[arg-type]
        self.identity = identity
        self._directions: dict[Sequence[float], Entity] = {}
        self.origin = self.new("IfcAxis2Placement3D", self.point((0.0, 0.0, 0.0)))

    def new(self, kind: str, *values: Any, **named: Any) -> Entity:
        return self.file.create_entity(kind, *values, **named)

    def global_id(self, key: str, identity: UUID | None = None) -> str:
        return ifcopenshell.guid.compress(uuid5(identity or self.identity, key).hex)

    def rooted(self, kind: str, key: str, name: str | None = None, **named: Any) -> Entity:
        """An entity whose GlobalId follows from the wall's identity and the key."""
        return self.new(kind, self.global_id(key), None, name and name[:LONGEST_LABEL], **named)

    def point(self, point: Iterable[float]) -> Entity:
        return self.new("IfcCartesianPoint", coordinates(point))

    def direction(self, direction: Sequence[float]) -> Entity:
        if (entity := self._directions.get(direction)) is None:
            entity = self._directions[direction] = self.new("IfcDirection", [round(v, 12) + 0.0 for v in direction])
        return entity

    def placement(self, parent: Entity | None, origin: Vector | None = None, *axes: Vector) -> Entity:
        """At an origin in the parent's frame; `axes` are the z and then the x direction, if they differ from its."""
        frame = self.new("IfcAxis2Placement3D", self.point(origin), *map(self.direction, axes)) if origin else None
        return self.new("IfcLocalPlacement", parent, frame or self.origin)

    def aggregate(self, key: str, whole: Entity, parts: list[Entity]) -> None:
        self.rooted("IfcRelAggregates", f"{key}/parts", RelatingObject=whole, RelatedObjects=parts)

    def text(self) -> bytes:
        return _WIDE_RUN.sub(_narrowed, self.file.to_string()).encode("ascii")


def _narrowed(run: re.Match[str]) -> str:
    r"""Keep the \X4\ escape, which fewer programs read, for the characters that need it."""
    codes = re.findall(".{8}", run[1])
    return "".join(f"\\X2\\{code[4:]}\\X0\\" if code.startswith("0000") else f"\\X4\\{code}\\X0\\" for code in codes)
