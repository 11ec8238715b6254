"""JSON Schema of the requests and results, for OpenAPI, editors, the web form and the field tables."""

from typing import Any

import msgspec

from earthwall.schema.wall_types import Request

_NOTES = ("description", "x-dimension", "x-units")


def json_schema(
    *types: Any, ref_template: str = "#/$defs/{name}"
) -> tuple[tuple[dict[str, Any], ...], dict[str, dict[str, Any]]]:
    """The schema of each type and the components that they refer to. Every field has its meaning and its units."""
    schemas, components = msgspec.json.schema_components(types, ref_template=ref_template)
    for component in components.values():
        for field in component.get("properties", {}).values():
            _describe(field)
    return schemas, components


def request_schema() -> dict[str, Any]:
    """One self-contained schema that admits a request of any wall type."""
    (schema,), components = json_schema(Request)
    heading = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "earthwall request"}
    return {**heading, **schema, "$defs": components}


def _describe(field: dict[str, Any]) -> None:
    """Lift an optional field's meaning and units out of its `anyOf`, and put the units in words."""
    for inner in _inner(field):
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
