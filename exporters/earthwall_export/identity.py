"""What every file of a design says about it: which design it is, and whether it may be built."""

from uuid import UUID, uuid5

import msgspec

from earthwall.schema.result import Verdict
from earthwall.schema.wall_types import Result

_NAMESPACE = UUID("6f1d3c0a-52b7-4e0c-9a55-7be1c4d0a9e3")  # changing it would change every GlobalId that users hold
_STAMPS: dict[Verdict, str] = {
    "pass": "PASS",
    "review": "REVIEW - NOT FOR CONSTRUCTION",
    "fail": "FAIL - NOT FOR CONSTRUCTION",
}
_TITLES = {
    "braced_excavation": "Braced excavation",
    "cantilever_sheet_pile": "Cantilever sheet pile wall",
    "anchored_sheet_pile": "Anchored sheet pile wall",
    "concrete_wall": "Reinforced concrete wall",
    "staged_wall": "Staged embedded wall",
}


def stamp(result: Result) -> str:
    """The verdict as every file is marked with it."""
    return _STAMPS[result.verdict]


def wall_type(result: Result) -> str:
    return str(result.__struct_config__.tag)


def kind_of_wall(result: Result) -> str:
    return _TITLES[wall_type(result)]


def title(result: Result) -> str:
    return result.name or kind_of_wall(result)


def design_id(result: Result) -> str:
    """A digest of the request and the engine: files that show the same one come from the same calculation."""
    request = msgspec.json.encode(result.input, order="deterministic").decode()
    return uuid5(_NAMESPACE, f"{result.engine}/{request}").hex[:12].upper()


def project_id(result: Result) -> UUID:
    """A project is known by its number, or else by its name. A design without either is a project of its own."""
    project = result.input.project
    known_by = project.number or project.name
    return uuid5(_NAMESPACE, f"project/{known_by}" if known_by else f"wall/{wall_type(result)}/{result.name}")


def wall_id(result: Result) -> UUID:
    """The wall's identity, which no change of sizes, soil, loads or revision alters."""
    return uuid5(project_id(result), f"{wall_type(result)}/{result.name}")
