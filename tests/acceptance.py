"""The acceptance cases: a request each, with the values expected or the word that its refusal must contain."""

import json
import re
from pathlib import Path

FOLDER = Path(__file__).parent / "cases"
CASES = sorted(f"{path.parent.name}/{path.stem}" for path in FOLDER.glob("*/*.json"))
ABSENT = object()


def load(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def request_of(name):
    return load(name)["request"]


def value_at(value, path):
    """Follow a path such as `checks[wall_moment,normal].status` through a result's JSON."""
    for step in re.findall(r"\[[^\]]*\]|[^.\[]+", path):
        if step.startswith("[") and isinstance(value, list):
            value = _item(value, step[1:-1])
        elif isinstance(value, dict) and step in value:
            value = value[step]
        else:
            return ABSENT
    return value


def _item(items, selector):
    def labels(item):
        return [item.get(key) for key in ("name", "id", "code", "case")] if isinstance(item, dict) else []

    matches = [item for item in items if all(word in labels(item) for word in selector.split(","))]
    if matches:
        assert len(matches) == 1 or "code" in matches[0], f"[{selector}] is ambiguous"
        return matches[0]
    if selector.lstrip("-").isdigit() and -len(items) <= int(selector) < len(items):
        return items[int(selector)]
    return ABSENT


def differences(result, expected):
    """Every expectation that a result's JSON does not meet."""
    found = {path: value_at(result, path) for path in expected}
    return {path: (value, expected[path]) for path, value in found.items() if not _meets(value, expected[path])}


def _meets(value, expected):
    match expected:
        case bool():
            return expected is not (value is ABSENT or value is None or value is False)
        case {"not": other}:
            return value is not ABSENT and value != other
        case [target, tolerance]:
            return isinstance(value, int | float) and abs(value - target) <= tolerance
    return value == expected
