"""What each role is in IFC."""

from dataclasses import dataclass

from earthwall_export.geometry.shapes import Role

Colour = tuple[float, float, float]
PILE: Colour = (0.45, 0.50, 0.56)
CONCRETE: Colour = (0.76, 0.75, 0.72)
ROD: Colour = (0.15, 0.50, 0.35)
FAILED: Colour = (0.85, 0.10, 0.10)
PILE_CHECKS = ("wall_", "spring_deflection", "embedment", "equilibrium", "stability")
UNIT_CHECKS = ("concrete_stress", "shear_stress", "overturning", "eccentricity", "sliding", "bearing")


@dataclass(frozen=True)
class Kind:
    name: str
    entity: str  # without its "Ifc"
    predefined: str
    colour: Colour
    checks: tuple[str, ...] = ()  # the checks that bear on it have one of these in their id


KINDS: dict[Role, Kind] = {
    "sheet_pile": Kind("Sheet pile", "Pile", "DRIVEN", PILE, PILE_CHECKS),
    "corner_pile": Kind("Corner pile", "Pile", "DRIVEN", PILE),
    "wale": Kind("Wale", "Beam", "BEAM", (0.20, 0.42, 0.70), ("wale_",)),
    "strut": Kind("Strut", "Member", "STRUT", (0.90, 0.68, 0.15), ("strut_", "support_force")),
    "tie": Kind("Tie rod", "Member", "TIEBAR", ROD, ("tie_",)),
    "anchor": Kind("Ground anchor", "Member", "GROUNDANCHOR", ROD, ("support_force",)),
    "anchor_pile": Kind("Anchor pile", "Pile", "DRIVEN", PILE, ("anchor_",)),
    "slab": Kind("Slab", "Slab", "FLOOR", CONCRETE, ("support_force",)),
    "packing": Kind("Packing", "DiscreteAccessory", "PACKING", (0.30, 0.30, 0.32)),
    "concrete": Kind("Wall unit", "Wall", "RETAININGWALL", CONCRETE, UNIT_CHECKS),
    "corner_concrete": Kind("Wall corner", "Wall", "RETAININGWALL", CONCRETE),
    "bar": Kind("Main bar", "ReinforcingBar", "MAIN", (0.50, 0.27, 0.15), ("steel_stress",)),
}
_USER_DEFINED = {"GROUNDANCHOR", "PACKING"}
_NEW_IN_IFC4X3 = {"TIEBAR", "RETAININGWALL"}


def predefined(name: str, schema: str) -> tuple[str, str | None]:
    """The predefined type, and the name that goes with it where the schema lacks one."""
    lacking = name in _USER_DEFINED or (name in _NEW_IN_IFC4X3 and schema == "IFC4")
    return ("USERDEFINED", name) if lacking else (name, None)
