"""The example requests that ship with earthwall."""

import json
from pathlib import Path
from typing import Any

# A wheel holds a copy of the checkout's examples folder.
_FOLDERS = (Path(__file__).parent / "example_requests", Path(__file__).parents[2] / "examples")
STARTERS = {
    "braced_excavation": "braced-two-rows",
    "cantilever_sheet_pile": "cantilever-in-sand",
    "anchored_sheet_pile": "anchored-quay",
    "concrete_wall": "concrete-wall",
    "staged_wall": "staged-anchored",
}


def examples() -> dict[str, dict[str, Any]]:
    """Each request by its file's name, without the suffix."""
    folder = next(folder for folder in _FOLDERS if folder.is_dir())
    return {path.stem: json.loads(path.read_bytes()) for path in sorted(folder.glob("*.json"))}


def starter(wall_type: str) -> dict[str, Any]:
    """A request of that type which passes, to start a design from."""
    return examples()[STARTERS[wall_type]]
