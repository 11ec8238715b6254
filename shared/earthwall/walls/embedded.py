"""What the embedded walls calculate alike: the length, and the warnings about the ground and the section."""

from math import ceil, floor

from earthwall.checks import Rule
from earthwall.errors import InputError
from earthwall.members.catalogue import SHEET_PILES, Entry, unverified
from earthwall.schema.embedded import LONGEST_WALL, EmbeddedRequest
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Notice
from earthwall.schema.units import FOOT, LENGTH, LEVEL, Units
from earthwall.soil.profile import Profile
from earthwall.walls.embedded_request import require_log

DIAGRAM_STEPS = 24  # a diagram has at least this many, and a point at every edge and peak


def length_step(units: Units) -> float:
    return FOOT if units == "US" else 0.5


def round_up(length: float, units: Units) -> float:
    step = length_step(units)
    return max(1, ceil(length / step - 1e-9)) * step


def search_floor(request: EmbeddedRequest, profile: Profile) -> float:
    """The deepest that a toe can be."""
    return max(profile.floor, filled(request.wall.top) - LONGEST_WALL)


def embedment_rule(source: str) -> Rule:
    return Rule("embedment", "H + D ≤ L", source, LENGTH, {"H": LENGTH, "D": LENGTH, "L": LENGTH})


def embedment_check(rule: Rule, case: str, required: float | None, embedment: float | None, length: float) -> Check:
    """Where no depth balances, the check fails outright."""
    if required is None or embedment is None:
        return rule.failed(case, None, length, None, None, length)
    return rule.check(case, required, length, required - embedment, embedment, length)


def chosen_length(request: EmbeddedRequest, required: float | None, dig: float, other_way: str = "") -> float:
    """The length given, or else the required one rounded up, which must pass the dig and end within the log."""
    if request.wall.length is not None:
        return request.wall.length
    if required is None:
        raise InputError(
            "/ground/layers",
            "no depth within these layers balances the wall: extend the log, give wall.length to see how a wall of "
            f"that length fares, {other_way}or analyse it as a staged_wall",
        )
    units, top, step = request.units, filled(request.wall.top), length_step(request.units)
    length = max(round_up(required, units), (floor((top - dig) / step + 1e-6) + 1) * step)
    if length > LONGEST_WALL:
        raise InputError(
            "/wall/length",
            f"within these layers the wall needs {LENGTH.show(required, units)}, "
            f"over the limit of {LENGTH.show(LONGEST_WALL, units)}",
        )
    require_log(request.ground, top - length, False, lambda level: LEVEL.express(level, units))
    return length


def shared_warnings(request: EmbeddedRequest, profile: Profile, dig: float, *members: Entry | None) -> list[Notice]:
    """`dig` is the deepest, and `members` are the catalogue's entries that are used beside the wall's."""
    section = request.wall.section
    warnings = unverified(SHEET_PILES.get(section) if isinstance(section, str) else None, *members)
    rough = [
        stratum.name
        for stratum in profile.front
        if stratum.bottom < dig and stratum.kp is None and stratum.wall_friction > stratum.friction_angle / 2
    ]
    if rough:
        message = (
            f"The wall friction in {', '.join(rough)} is over half the friction angle, where a plane slip surface "
            "overrates the passive pressure. Give kp from a curved surface, or lower wall_friction."
        )
        warnings.append(Notice("wall_friction_high", message))
    return warnings
