"""The words of a reason for review: what was found, and what would cure it.

A wording may name the check's `id`, `case`, `demand`, `limit` and `utilisation`, and any term of its formula.
"""

from collections import defaultdict

from earthwall.schema.result import Check
from earthwall.schema.units import DIMENSIONS, Units, figure

_FACTOR = "a factor of {limit}, where {demand} is required"
_HEAVIER_WALL = "Choose a heavier section, or add a support"
_WIDER_BASE = "Widen the base"
_BEARING = "Give foundation.allowable_bearing, or the foundation's friction_angle or cohesion"

# For a check that fails: the finding, and the cure.
FAILED = {
    "equilibrium": (
        f"In {{case}} the wall resists turning as a rigid body, about the level {{z}}, with {_FACTOR}",
        "Lengthen the wall, add a support, or lower the water or the load behind it",
    ),
    "boiling": (
        f"In {{case}} water flowing up in front of the wall can make the soil boil: it has {_FACTOR}",
        "Lengthen the wall, take it into clay, or lower the water behind it",
    ),
    "piping": (
        f"In {{case}} a head of {{h}} can wash out a pipe round the toe: the water's path of {{L}} gives {_FACTOR}",
        "Lengthen the wall, or lower the water behind it",
    ),
    "uplift": (
        f"In {{case}} water at {{u}} can lift the clay in front of the wall, which weighs {{w}}: {_FACTOR}",
        "Relieve the pressure with wells, dig less or under water, or take the wall into clay below the wet layer",
    ),
    "heave": (
        f"In {{case}} the clay resists heaving into the pit with {_FACTOR}",
        "Lengthen the wall, set the lowest support deeper, unload the ground behind, or improve the clay",
    ),
    "front_heave": (
        f"In {{case}} the clay in front, at or under the toe, bears the soil behind the wall with {_FACTOR}",
        "Take the wall through that clay, unload the ground behind, or improve the clay",
    ),
    "slip_circle": (
        f"In {{case}} the ground resists slipping on a circle under the wall with {_FACTOR}",
        "Take the wall deeper, unload or flatten the ground behind, or improve the soil",
    ),
    "spring_wall_moment": (
        "On springs the wall's moment in {case} is {demand}, over its limit of {limit}",
        _HEAVIER_WALL,
    ),
    "spring_wall_shear": (
        "On springs the wall's shear stress in {case} is {demand}, over its limit of {limit}",
        _HEAVIER_WALL,
    ),
    "spring_deflection": (
        "On springs the wall moves {demand} in {case}, beyond the bound of {limit}",
        "Choose a stiffer or a longer wall, or add a support",
    ),
    "spring_tie_rod": (
        "On springs a tie rod carries {T} in {case}, a stress of {demand} against a limit of {limit}",
        "Use thicker rods, or set them closer together",
    ),
    "spring_wale_bending": (
        "On springs the wale's bending stress in {case} is {demand}, over its limit of {limit}",
        "Choose a heavier wale, or set the rods closer together",
    ),
    "spring_anchor_moment": (
        "With the tie's force on springs, the anchor pile's moment in {case} is {demand}, over its limit of {limit}",
        "Choose a stronger or a wider pile, or set the rods closer together",
    ),
    "spring_wale_combined": (
        "On springs, thrust and bending load the wale of {case} to {utilisation} times its limit",
        "Choose a heavier wale, shorten its span, or add a row",
    ),
    "spring_wale_shear": (
        "On springs the shear stress in the wale of {case} is {demand}, over its limit of {limit}",
        "Choose a wale with a thicker web, shorten its span, or add a row",
    ),
    "spring_strut_combined": (
        "On springs, thrust and bending load the struts of {case} to {utilisation} times their limit",
        "Choose heavier struts, set them closer together, or brace them at shorter lengths",
    ),
    "fill_slope": (
        "In {case} the fill's slope, with any seismic angle, is {demand}, and it stands by itself only up to {limit}",
        "Flatten the slope, or reinforce it",
    ),
    # A concrete wall's own checks, which its safeguards make again under one of the READINGS.
    "overturning": (f"In {{case}} the wall resists overturning with {_FACTOR}", _WIDER_BASE),
    "sliding": (f"In {{case}} the wall resists sliding with {_FACTOR}", _WIDER_BASE),
    "eccentricity": (
        "In {case} the resultant lies {demand} from the middle of the base, beyond the limit of {limit}",
        _WIDER_BASE,
    ),
    "bearing": (
        "In {case} the base puts {demand} on ground that may carry {limit}",
        "Widen the base, lengthen the toe, or found the wall on better ground",
    ),
    "concrete_stress": ("The concrete's stress at {case} is {demand}, over its limit of {limit}", "Thicken the member"),
    "steel_stress": (
        "The bars' stress at {case} is {demand}, over their limit of {limit}",
        "Use larger or closer bars",
    ),
    "shear_stress": ("The shear stress at {case} is {demand}, over its limit of {limit}", "Thicken the member"),
}
TOPPLES = ("In {case} the wall does not stand: it floats, or the resultant lies outside its base", _WIDER_BASE)
READINGS = {
    "centroid_": "With the thrust at its centroid",
    "dry_": "Without the water, whose buoyancy can hide a failure",
}

# For a check that could not be made: what is unchecked, and what it takes to check it.
UNCHECKED = {
    "wall_moment": (
        "The wall's moment in {case}",
        "Give wall.section with wall.allowable_bending_stress, or a section with its allowable_moment",
    ),
    "tie_rod": ("The stress in the tie rods in {case}", "Give tie.diameter and tie.allowable_stress"),
    "wale_bending": ("The wale's bending stress", "Give a wale with its section and its allowable_bending_stress"),
    "anchor_moment": (
        "The anchor pile's moment",
        "Give an anchor_pile with its allowable_moment, or its section_modulus and allowable_bending_stress",
    ),
    "wale_combined": ("The strength of the wale of {case}", "Give that row a wale with its section and span"),
    "strut_combined": ("The strength of the struts of {case}", "Give that row a strut with its section"),
    "support_force": ("The force in one member of the support {case}", "Give that support its capacity"),
    "concrete_stress": ("The concrete's stress at {case}", "Give the member's bars and concrete.allowable_compression"),
    "steel_stress": ("The bars' stress at {case}", "Give the member's bars and reinforcement.allowable_stress"),
    "bearing": ("The pressure under the base in {case}", _BEARING),
    "equilibrium": (
        "The wall's equilibrium as a rigid body in {case}",
        "The earth pressure has no solution down to the toe: check kh, the slope and the strength of the deep layers",
    ),
    "slip_circle": (
        "The ground's safety against a slip circle in {case}",
        "No circle passes under the wall within the log: extend the last layer",
    ),
    "spring_wall_moment": (
        "The wall's moment on springs",
        "Give wall.section a catalogue name, or an elastic_modulus and an inertia",
    ),
}
UNSOLVED = (
    "The wall's moment on springs in {case}",
    "The springs have no solution there: check kh, the slope, and each layer's strength and subgrade modulus",
)
NO_FORCES = "The method finds no depth that balances, and so no forces: cure that first"


def reason(check: Check, units: Units) -> str:
    """Why a check in kN and m stands between a design and `pass`, in the request's units."""
    prefix = next((each for each in READINGS if check.id.startswith(each)), "")
    word = _failed if check.status == "fail" else _unchecked
    finding, cure = word(check, check.id.removeprefix(prefix))
    if prefix:
        finding = f"{READINGS[prefix]}: {finding[0].lower()}{finding[1:]}"
    return f"{finding}. {cure}.".format_map(_values(check, units))


def _failed(check: Check, rule: str) -> tuple[str, str]:
    if check.demand is None or check.limit is None:
        return TOPPLES
    finding, cure = FAILED.get(rule, ("In {case} the check {id} sets {demand} against {limit}", "Strengthen the wall"))
    if rule == "equilibrium" and check.limit <= 1:
        finding += ": by this measure it collapses"
    return finding, cure


def _unchecked(check: Check, rule: str) -> tuple[str, str]:
    what, cure = UNCHECKED.get(rule, ("{id} in {case}", "Give the values that its formula needs"))
    if rule == "spring_wall_moment" and check.terms:  # the stiffness is known
        what, cure = UNSOLVED
    if check.demand is None and check.limit is not None and rule in ("wall_moment", "wale_bending", "anchor_moment"):
        cure = NO_FORCES
    is_force = check.demand is not None and DIMENSIONS[check.unit].label["SI"]
    return f"{what}{', {demand},' if is_force else ''} is not checked", cure


def _values(check: Check, units: Units) -> dict[str, str]:
    values = defaultdict(lambda: "unknown", id=check.id, case=repr(check.case))
    values["utilisation"] = figure(check.utilisation or 0.0)
    values |= {term.symbol: DIMENSIONS[term.unit].show(term.value, units) for term in check.terms}
    if check.demand is not None:
        values["demand"] = DIMENSIONS[check.unit].show(check.demand, units)
    if check.limit is not None:
        values["limit"] = DIMENSIONS[check.unit].show(check.limit, units)
    return values
