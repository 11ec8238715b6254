"""What the embedded walls refuse and fill in alike. All of it works in the request's own units."""

from collections.abc import Callable, Iterable, Sequence
from math import inf, radians
from typing import TypeVar

from msgspec.structs import replace

from earthwall.errors import InputError, require
from earthwall.members.catalogue import SHEET_PILES, is_auto
from earthwall.schema.embedded import LONGEST_WALL, EmbeddedRequest, Ground, Layer, SheetSection, Wall
from earthwall.schema.request import default, filled
from earthwall.schema.units import LENGTH, SMALLEST, TONNE_FORCE, UNIT_WEIGHT, Units
from earthwall.soil.coefficients import coulomb_root
from earthwall.soil.surface_loads import Loaded

G = TypeVar("G", bound=Ground)
LEVELS_NOT_DEPTHS = "levels are elevations, positive upward, not depths"
HEAVIEST_SOIL = 100.0  # kN/m³; anything heavier was typed in other units


def require_below(level: float, limit: float, pointer: str, what: str) -> None:
    """Refuse a level that is not below another, and say so if it looks like a depth."""
    if level >= limit:
        hint = f"; {LEVELS_NOT_DEPTHS}" if level > max(limit, 0) else ""
        raise InputError(pointer, f"{level:g} must be below {what} ({limit:g}){hint}")


def require_unique(names: Iterable[str], pointer: str) -> None:
    seen = set()
    for index, name in enumerate(names):
        if name in seen:
            raise InputError(f"{pointer}/{index}/name", f"the name {name!r} is repeated; each needs its own")
        seen.add(name)


def complete_ground(ground: G, units: Units, surface: float) -> G:
    """`surface` is the highest that the ground behind ever is."""
    water = default(ground.water_unit_weight, UNIT_WEIGHT.express(TONNE_FORCE, units))
    if (first := ground.layers[0].bottom) > surface:
        raise InputError(
            "/ground/layers/0/bottom",
            f"{first:g} is above ground.level ({surface:g}); {LEVELS_NOT_DEPTHS}: "
            f"a depth of {first:g} is the level {surface - first:g}",
        )
    require_below(first, surface, "/ground/layers/0/bottom", "ground.level")
    layers = _complete_layers(ground.layers, "/ground/layers", water, units)
    front = ground.front_layers and _complete_layers(ground.front_layers, "/ground/front_layers", water, units)
    return replace(ground, water_unit_weight=water, layers=layers, front_layers=front)


def _complete_layers(layers: Sequence[Layer], pointer: str, water: float, units: Units) -> list[Layer]:
    completed, above = [], inf
    for index, layer in enumerate(layers):
        require_below(layer.bottom, above, f"{pointer}/{index}/bottom", "the bottom of the layer above")
        _check_strength(layer, f"{pointer}/{index}")
        _check_weights(layer, f"{pointer}/{index}", water, units)
        saturated = None if layer.submerged_unit_weight else default(layer.saturated_unit_weight, layer.unit_weight)
        completed.append(replace(layer, name=layer.name or f"layer_{index + 1}", saturated_unit_weight=saturated))
        above = layer.bottom
    return completed


def _check_strength(layer: Layer, pointer: str) -> None:
    phi, delta = layer.friction_angle, layer.wall_friction
    if max(phi, layer.cohesion) < SMALLEST:
        raise InputError(f"{pointer}/friction_angle", "the layer has no strength: give a friction_angle or a cohesion")
    if delta > phi:
        raise InputError(f"{pointer}/wall_friction", f"{delta:g}° is more than the friction_angle ({phi:g}°)")
    if delta and layer.kp is None and (coulomb_root(radians(phi), radians(delta)) or 0) >= 0.95:
        raise InputError(
            f"{pointer}/wall_friction", "a plane slip surface gives an absurd Kp with this much: lower it, or give kp"
        )
    if (moduli := layer.secant_moduli) and not moduli[0] >= moduli[1] >= moduli[2]:
        raise InputError(f"{pointer}/secant_moduli", "none may be above the one before it")


def _check_weights(layer: Layer, pointer: str, water: float, units: Units) -> None:
    label = UNIT_WEIGHT.label[units]
    if layer.saturated_unit_weight and layer.submerged_unit_weight:
        raise InputError(f"{pointer}/submerged_unit_weight", "give this or saturated_unit_weight, not both")
    for name in ("unit_weight", "saturated_unit_weight", "submerged_unit_weight"):
        if (weight := getattr(layer, name)) and weight * UNIT_WEIGHT.factor[units] > HEAVIEST_SOIL:
            raise InputError(f"{pointer}/{name}", f"no soil weighs {weight:g} {label}: check `units`")
    if (
        not layer.submerged_unit_weight
        and (wet := layer.saturated_unit_weight or layer.unit_weight) <= water * 1.000001
    ):
        raise InputError(
            f"{pointer}/{'saturated_unit_weight' if layer.saturated_unit_weight else 'unit_weight'}",
            f"at {wet:g} {label} the soil is no heavier than water ({water:g} {label}): check `units`, "
            "or give a saturated_unit_weight above that",
        )


def candidates_of(section: object, pointer: str, find: Callable[[str, str], object]) -> list[tuple[object, str]]:
    """The sections that a field offers, each with its pointer. An unknown name is refused."""
    offered = [(section, pointer)]
    if isinstance(section, list):
        offered = [(each, f"{pointer}/{index}") for index, each in enumerate(section)]
    elif is_auto(section):
        return []
    for each, place in offered:
        if isinstance(each, str):
            find(each, place)
    return offered


def complete_wall(request: EmbeddedRequest, dig: float, needs_stiffness: bool) -> Wall:
    """`dig` is the deepest. A length that is given must pass it, and end within the log."""
    wall, units = request.wall, request.units
    top = default(wall.top, request.ground.level)
    for section, pointer in candidates_of(wall.section, "/wall/section", SHEET_PILES.find):
        if not isinstance(section, str):
            _check_section(wall, section if isinstance(section, SheetSection) else None, pointer, needs_stiffness)
    _check_sizing(wall)
    longest = LENGTH.express(LONGEST_WALL, units)
    if (wall.length or top - dig) > longest:
        limit = LENGTH.show(LONGEST_WALL, units)
        raise InputError("/wall/length", f"the wall would be over {limit} long, which is the limit: check `units`")
    if wall.length is not None and top - wall.length >= dig - 1e-6:
        raise InputError(
            "/wall/length",
            f"the toe, at {top - wall.length:g}, is not below the excavation_level ({dig:g}): "
            f"the wall must be longer than {top - dig:g}",
        )
    require_log(request.ground, dig - 1e-5 if wall.length is None else top - wall.length, wall.length is None, float)
    return replace(wall, top=top)


def _check_section(wall: Wall, section: SheetSection | None, pointer: str, needs_stiffness: bool) -> None:
    if section is None:
        how = 'give a catalogue name, its properties or "auto"'
        require(not needs_stiffness, pointer, f"this method needs the wall's stiffness: {how}")
        require(not wall.allowable_bending_stress, pointer, f"an allowable stress needs a section_modulus: {how}")
        return
    for name in ("elastic_modulus", "inertia") if needs_stiffness else ():
        require(getattr(section, name), f"{pointer}/{name}", "required: this method needs the wall's stiffness")
    if wall.allowable_bending_stress:
        require(section.section_modulus, f"{pointer}/section_modulus", "required with an allowable_bending_stress")


def _check_sizing(wall: Wall) -> None:
    """Without a limit on the moment, the lightest candidate would always seem to do."""
    offered = wall.section if isinstance(wall.section, list) else [wall.section] if is_auto(wall.section) else []
    limited = all(isinstance(each, SheetSection) and each.allowable_moment for each in offered)
    require(limited or wall.allowable_bending_stress, "/wall/allowable_bending_stress", "required to choose a section")


def require_log(ground: Ground, level: float, is_dig: bool, express: Callable[[float], float]) -> None:
    """Refuse a log that ends above the toe, or the dig. `express` puts a level in the request's units."""
    for name, layers in (("layers", ground.layers), ("front_layers", ground.front_layers)):
        if layers and layers[-1].bottom > level + 1e-9:
            raise InputError(
                f"/ground/{name}/{len(layers) - 1}/bottom",
                f"the log ends at {express(layers[-1].bottom):g}, but it must reach below the toe, which is "
                f"{'below' if is_dig else 'at'} {round(express(level), 3):g}: extend the last layer",
            )


def require_retained(request: EmbeddedRequest, dig: float, may_be_level: bool = False) -> None:
    """A hand method needs a dig below the ground, and a wall that reaches the ground."""
    level, top = request.ground.level, request.wall.top
    if not (may_be_level and dig == level):
        require_below(dig, level, "/excavation_level", "ground.level")
    if top is not None and top < level:
        raise InputError("/wall/top", f"{top:g} is below ground.level ({level:g}); only a staged_wall may start lower")


def check_loads(loads: Loaded, pointer: str, height: float, wall: Wall) -> None:
    """`height` is the dig's depth, and `wall` is complete."""
    if loads.line_loads and height <= 1e-6:
        raise InputError(f"{pointer}/line_loads", "their formula needs a dig below the ground: use a narrow strip load")
    for index, pressure in enumerate(loads.wall_pressures):
        require_below(pressure.bottom, pressure.top, f"{pointer}/wall_pressures/{index}/bottom", "its top")
        require_below(pressure.bottom, filled(wall.top), f"{pointer}/wall_pressures/{index}/bottom", "wall.top")
