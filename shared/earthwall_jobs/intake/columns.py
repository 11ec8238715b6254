"""Matches a table's headings with the fields of the request schema."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from typing import Any

from msgspec import Struct

from earthwall.errors import InputError
from earthwall.schema.documents import request_schema
from earthwall_jobs.intake.text import TO_ASCII, quoted

Schema = dict[str, Any]
Step = str | int


class Field(Struct, frozen=True):
    """A place in a request, and what it takes."""

    path: tuple[Step, ...]
    types: frozenset[str]  # as JSON Schema names them
    choices: dict[str, Any]  # fixed values, by their spelling in lower case

    @property
    def name(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def pointer(self) -> str:
        return "".join(f"/{step}" for step in self.path)

    @property
    def is_group(self) -> bool:
        return self.types <= {"object", "array", "null"}


def field_named(heading: str, wall_type: str | None) -> Field:
    """The field of a heading such as `ground.layers.0.cohesion`, in one wall type or, without one, in any."""
    words = _words(heading)
    forms = _requests(wall_type)
    path: list[Step] = []
    for word in words:
        names = {name.lower(): name for form in forms for name in form.get("properties", ())}
        step = int(word) if re.fullmatch(r"[0-9]{1,4}", word) else names.get(word, word)
        inner = [form for outer in forms for form in _forms(_part(outer, step))]
        if not inner:
            pointer = "".join(f"/{step}" for step in path)
            raise InputError(pointer, f"column {quoted(heading)} is not a field{_advice(words, len(path), forms)}")
        path.append(step)
        forms = inner
    choices = {str(value).lower(): value for form in forms for value in _fixed_values(form)}
    return Field(tuple(path), frozenset(name for form in forms for name in _types(form)), choices)


def nearest_name(heading: str, wall_type: str | None) -> str | None:
    """The full path that a heading most likely stands for."""
    words = _words(heading)
    positions = (word for word in words if word.isdecimal())
    typed = ".".join("0" if word.isdecimal() else word for word in words)
    names = _field_names(wall_type)
    ends = [name for name in names if name.endswith(f".{typed}")]
    nearest = ends or get_close_matches(typed, names, n=1, cutoff=0.7)
    return re.sub(r"(?<=\.)0\b", lambda _: next(positions, "0"), nearest[0]) if nearest else None


def _words(heading: str) -> list[str]:
    plain = heading.translate(TO_ASCII).lower().strip().strip("/").replace("]", "")
    return [re.sub(r"[\s-]+", "_", word.strip()) for word in re.split(r"[./\[]", plain)]


def _advice(words: list[str], known: int, forms: list[Schema]) -> str:
    if any("items" in form for form in forms):
        return f": {'.'.join(words[:known])} is a list, whose items are numbered from 0"
    return ""


def _requests(wall_type: str | None) -> list[Schema]:
    forms = list(_forms(_schema()))
    return [form for form in forms if wall_type in _fixed_values(form["properties"]["type"])] or forms


@cache
def _schema() -> Schema:
    return request_schema()


def _forms(schema: Schema | None) -> Iterator[Schema]:
    """The plain alternatives of a schema, with references followed."""
    if not schema:
        return
    if "$ref" in schema:
        yield from _forms(_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    elif alternatives := schema.get("anyOf") or schema.get("oneOf"):
        for alternative in alternatives:
            yield from _forms(alternative)
    else:
        yield schema


def _part(form: Schema, step: Step) -> Schema | None:
    if isinstance(step, int):
        fixed = form.get("prefixItems", [])
        part = fixed[step] if step < len(fixed) else form.get("items")
    else:
        part = form.get("properties", {}).get(step) or form.get("additionalProperties")
    return part if isinstance(part, dict) else None


def _fixed_values(form: Schema) -> list[Any]:
    return [form["const"]] if "const" in form else list(form.get("enum", ()))


def _types(form: Schema) -> list[str]:
    named = form.get("type", "choice")
    return ["choice"] if _fixed_values(form) else [named] if isinstance(named, str) else named


@cache
def _field_names(wall_type: str | None) -> list[str]:
    def names(forms: Iterator[Schema] | list[Schema], prefix: str) -> Iterator[str]:
        for form in forms:
            parts = form.get("properties") or {"0": _part(form, 0)}
            for name, part in parts.items():
                if part:
                    yield prefix + name
                    yield from names(_forms(part), f"{prefix}{name}.")

    return sorted(set(names(_requests(wall_type), "")), key=lambda name: (len(name), name))
