"""JSON Schema of the requests and results, for OpenAPI, editors, the web form and the field tables."""

from typing import Any

import msgspec
from msgspec import inspect

from earthwall.schema.conversion import nested
from earthwall.schema.wall_types import Request

_NOTES = ("description", "x-dimension", "x-units")


def json_schema(
    *types: Any, ref_template: str = "#/$defs/{name}"
) -> tuple[tuple[dict[str, Any], ...], dict[str, dict[str, Any]]]:
    """The schema of each type and the components that they refer to. Every field has its meaning and its units."""
    structs = _structs(types)
    schemas, components = msgspec.json.schema_components((*types, *structs), ref_template=ref_template)
    named = {ref_template.format(name=name): component for name, component in components.items()}
    for struct, reference in zip(structs.values(), schemas[len(types) :], strict=True):
        kinds = {field.encode_name: field.type for field in struct.fields}
        for name, field in named[reference["$ref"]]["properties"].items():
            _describe(field, kinds.get(name))
    return schemas[: len(types)], components


def request_schema() -> dict[str, Any]:
    """One self-contained schema that admits a request of any wall type."""
    (schema,), components = json_schema(Request)
    heading = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "earthwall request"}
    return {**heading, **schema, "$defs": components}


def _structs(types: tuple[Any, ...]) -> dict[type, inspect.StructType]:
    """Every struct that the types hold, however deep."""
    found: dict[type, inspect.StructType] = {}
    kinds = list(inspect.multi_type_info(types))
    while kinds:
        for kind in nested(kinds.pop()):
            if isinstance(kind, inspect.StructType) and kind.cls not in found:
                found[kind.cls] = kind
                kinds += [field.type for field in kind.fields]
    return found


def _describe(field: dict[str, Any], kind: inspect.Type | None) -> None:
    """Lift an optional field's meaning and units out of its `anyOf`, and put the units in words.

    msgspec leaves out the annotation of a struct in a union, so that is read from the field's type.
    """
    parts = nested(kind) if kind else ()
    annotations = [part.extra_json_schema or {} for part in parts if isinstance(part, inspect.Metadata)]
    for inner in (*_inner(field), *annotations):
        for key in _NOTES:
            if key in inner:
                field.setdefault(key, inner[key])
    if len(field.get("enum", ())) == 1:
        field.setdefault("description", "Tells the kinds apart.")
    if labels := field.get("x-units"):
        same = len(set(labels.values())) == 1
        units = labels["SI"] if same else ", ".join(f"{label} ({system})" for system, label in labels.items())
        field["description"] += f" Unit: {units}."


def _inner(schema: dict[str, Any]) -> list[dict[str, Any]]:
    parts = [*schema.get("anyOf", ()), *schema.get("prefixItems", ())]
    parts += [part for key in ("items", "additionalProperties") if isinstance(part := schema.get(key), dict)]
    return [deeper for part in parts for deeper in (part, *_inner(part))]
