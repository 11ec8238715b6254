"""The decoder's complaints about a request, put in an engineer's words and pointed at the field."""

import re
from difflib import get_close_matches
from functools import cache
from math import isfinite
from typing import Any

from msgspec import inspect

from earthwall.errors import InputError
from earthwall.schema.conversion import nested
from earthwall.schema.units import SMALLEST
from earthwall.schema.wall_types import Request

Step = str | int
_KINDS = {
    "float": "a number",
    "int": "a whole number",
    "str": "text",
    "bool": "true or false",
    "array": "a list",
    "object": "an object",
}
_BOUNDS = {">=": "at least", "<=": "at most", ">": "above", "<": "below"}
_DEPTHS = {"depth", "thickness", "dig_depth", "excavation_depth", "water_depth", "water_table"}


def explain(complaint: str, data: object) -> InputError:
    """`data` is the request as plain dictionaries and lists."""
    message, place = _split(complaint)
    steps: list[Step] = [name or int(index) for name, index in re.findall(r"\.(\w+)|\[(\d+)\]", place)]
    kinds, value = _follow(steps, data)
    pointer = "".join(f"/{step}" for step in steps)
    if found := re.fullmatch(r"Object contains unknown field `(.*)`", message, re.S):
        name = found[1][:80]
        return InputError(f"{pointer}/{name.replace('~', '~0').replace('/', '~1')}", _unknown(name, kinds, value))
    if found := re.fullmatch(r"Object missing required field `(.*)`", message):
        return InputError(f"{pointer}/{found[1]}", _missing(_follow([*steps, found[1]], data)[0], found[1]))
    if message.startswith("Invalid") and (choices := _choices(kinds, steps[-1] if steps else "")):
        return InputError(pointer, f"{_shown(value)} is not one of {', '.join(choices)}{_nearest(str(value), choices)}")
    if not steps:
        return InputError("", f"a request must be one JSON object, not {_shown(value)}")
    return InputError(pointer, _expectation(message, None if place.endswith("[...]") else _shown(value)))


def _split(complaint: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.*) - at (?:`key` in )?`\$([\w.\[\]]*)`", complaint, re.S)
    return (found[1], found[2]) if found else (complaint, "")


@cache
def _wall_types() -> dict[str, inspect.StructType]:
    structs = (kind for kind in nested(inspect.type_info(Request)) if isinstance(kind, inspect.StructType))
    return {str(struct.tag): struct for struct in structs}


def _fields(kinds: list[inspect.Type]) -> dict[str, inspect.Type]:
    structs = (kind for kind in kinds if isinstance(kind, inspect.StructType))
    return {field.name: field.type for struct in structs for field in struct.fields}


def _follow(steps: list[Step], value: Any) -> tuple[list[inspect.Type], Any]:
    """The types that a place in the request may hold, and what it does hold."""
    wall_type = _wall_types().get(str(value.get("type"))) if isinstance(value, dict) else None
    kinds: list[inspect.Type] = [wall_type] if wall_type else []
    for step in steps:
        if isinstance(step, str):
            field = _fields(kinds).get(step)
            kinds = list(nested(field)) if field else []
            value = value.get(step) if isinstance(value, dict) else None
        else:
            value = value[step]
    return kinds, value


def _choices(kinds: list[inspect.Type], name: Step) -> list[str]:
    if name == "type":
        return list(_wall_types())
    return [str(value) for kind in kinds if isinstance(kind, inspect.LiteralType) for value in kind.values]


def _nearest(word: str, valid: list[str]) -> str:
    by_lower = {name.lower(): name for name in valid}
    word = word.strip().lower()[:80]
    close = get_close_matches(word, by_lower, 1, 0.6) or [name for name in by_lower if len(word) > 2 and word in name]
    return f"; did you mean {by_lower[close[0]]}?" if close else ""


def _unknown(name: str, kinds: list[inspect.Type], holder: object) -> str:
    fields = list(_fields(kinds))
    unused = [field for field in fields if not (isinstance(holder, dict) and field in holder)]
    if name in _DEPTHS and (levels := [each for each in fields if re.search("level|bottom|^water_[bf]", each)]):
        return f"no such field: give an elevation, positive upward, as {' or '.join(levels[:3])}"
    return "no such field here" + (_nearest(name, unused) or f"; the fields are {', '.join(fields)}")


def _missing(kinds: list[inspect.Type], name: str) -> str:
    if choices := _choices(kinds, name):
        return f"required: one of {', '.join(choices)}"
    notes = (kind.extra_json_schema or {} for kind in kinds if isinstance(kind, inspect.Metadata))
    return " ".join(["required.", next((note["description"] for note in notes if "description" in note), "")]).strip()


def _shown(value: object) -> str:
    if isinstance(value, dict | list | tuple):
        return "an object" if isinstance(value, dict) else f"a list of {len(value)}"
    if isinstance(value, str):
        return repr(value if len(value) <= 40 else value[:40] + "…")
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: "null"}[value]
    return f"{value:g}" if isinstance(value, float) and isfinite(value) else str(value)[:40]


def _expectation(message: str, given: str | None) -> str:
    instead = f", not {given}" if given else ""
    if given in ("nan", "inf", "-inf") or "out of range" in message:
        return f"must be a finite number{instead}"
    if found := re.fullmatch(r"Expected `\w+` (\S+) ([-+.\de]+)", message):
        bound = float(found[2])
        return f"must be above 0{instead}" if bound == SMALLEST else f"must be {_BOUNDS[found[1]]} {bound:g}{instead}"
    if found := re.match(r"Expected `(\w+)` of length (?:(\S+) )?(\d+)", message):
        parts = "characters" if found[1] == "str" else "entries"
        if found[2] == ">=" and found[3] == "1":
            return "must not be empty"
        return f"must have {_BOUNDS.get(found[2], 'exactly')} {found[3]} {parts}"
    if "matching regex" in message:
        return "must not contain a NUL character"
    if found := re.match(r"Expected `(.+?)`, got `(\w+)`", message):
        wanted = [_KINDS[kind] for kind in found[1].split(" | ") if kind in _KINDS]
        quoted = "; write a number without quotes or a unit" if found[2] == "str" and "a number" in wanted else ""
        return f"must be {' or '.join(wanted)}{instead}{quoted}"
    return message
