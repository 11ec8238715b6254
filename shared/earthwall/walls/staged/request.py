"""What a staged wall refuses and fills in. All of it works in the request's own units."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from msgspec import UNSET
from msgspec.structs import replace

from earthwall.errors import InputError, require
from earthwall.schema.embedded import Ground, Layer, Wall
from earthwall.schema.request import default, filled
from earthwall.schema.staged import Stage, StagedWall, Support
from earthwall.soil.pressure import Face
from earthwall.soil.profile import stratum_of
from earthwall.walls.embedded_request import (
    LEVELS_NOT_DEPTHS,
    check_loads,
    complete_ground,
    complete_wall,
    require_unique,
)

CLAY_MINIMUM = 0.3
ON_THE_WALL = 1e-6  # how far beyond its ends rounding may put a level


def complete(request: StagedWall) -> StagedWall:
    """The request with its defaults filled in. Raises `InputError` if it cannot be analysed."""
    require(request.wall.length, "/wall/length", "required: a staged analysis checks a wall of a given length")
    require_unique((stage.name for stage in request.stages), "/stages")
    require_unique((support.name for support in request.supports), "/supports")
    _require_loads_repeated(request.stages)
    stages = [
        replace(
            stage,
            ground_level=default(stage.ground_level, request.ground.level),
            water_behind=None if stage.water_behind is UNSET else stage.water_behind,
            surcharge=stage.surcharge or 0.0,
        )
        for stage in request.stages
    ]
    highest = max(request.ground.level, *[filled(stage.ground_level) for stage in stages])
    ground = complete_ground(request.ground, request.units, highest)
    wall = complete_wall(request, min(stage.excavation_level for stage in stages), needs_stiffness=True)
    _check_layers(ground, filled(wall.top) - filled(wall.length))
    for index, support in enumerate(request.supports):
        _require_on_wall(support.level, wall, f"/supports/{index}/level")
    supports = {support.name: support for support in request.supports}
    for index, stage in enumerate(stages):
        _check_supports(stage, supports, f"/stages/{index}")
        _check_stage_loads(stage, wall, f"/stages/{index}")
    clay_minimum = default(request.clay_minimum, CLAY_MINIMUM)
    return replace(request, ground=ground, wall=wall, stages=stages, clay_minimum=clay_minimum)


def _require_loads_repeated(stages: Sequence[Stage]) -> None:
    """No load carries over, so one that is left out has more likely been forgotten than taken away."""
    for name, nothing in (("water_behind", (None,)), ("surcharge", (None, 0))):
        given_in = None
        for index, stage in enumerate(stages):
            value = getattr(stage, name)
            if value is UNSET and given_in:
                raise InputError(
                    f"/stages/{index}/{name}",
                    f"the stage {given_in!r} has one, and no load carries over: repeat it here, or give null for none",
                )
            if value is not UNSET and value not in nothing:
                given_in = stage.name


def _check_layers(ground: Ground, toe: float) -> None:
    for name, layers in (("layers", ground.layers), ("front_layers", ground.front_layers or [])):
        top = inf
        for index, layer in enumerate(layers):
            pointer = f"/ground/{name}/{index}"
            if top > toe + ON_THE_WALL and not (layer.subgrade_modulus or layer.spt_n or layer.secant_moduli):
                raise InputError(
                    f"{pointer}/subgrade_modulus",
                    f"the springs need the stiffness of {layer.name!r}: give this, secant_moduli or an spt_n above 0",
                )
            if layer.ka is not None or layer.kp is not None:
                _check_coefficients(layer, pointer, filled(ground.water_unit_weight))
            top = layer.bottom


def _check_coefficients(layer: Layer, pointer: str, water_unit_weight: float) -> None:
    ka, kp, _ = Face(0.0, None, water_unit_weight).coefficients(stratum_of(layer, pointer, water_unit_weight), 0.0)
    field = f"{pointer}/{'kp' if layer.ka is None else 'ka'}"
    if ka is not None and kp is not None and ka > kp:
        raise InputError(field, f"the active coefficient ka ({ka:.3g}) is above the passive one, kp ({kp:.3g})")


def _require_on_wall(level: float, wall: Wall, pointer: str) -> None:
    top = filled(wall.top)
    toe = top - filled(wall.length)
    if not toe - ON_THE_WALL <= level <= top + ON_THE_WALL:
        hint = f"; {LEVELS_NOT_DEPTHS}" if level > max(top, 0) else ""
        raise InputError(pointer, f"{level:g} is off the wall, which runs from {top:g} down to {toe:g}{hint}")


def _check_supports(stage: Stage, supports: dict[str, Support], pointer: str) -> None:
    for index, name in enumerate(stage.supports):
        if name not in supports:
            known = f"the names are {', '.join(map(repr, supports))}" if supports else "there are none"
            raise InputError(f"{pointer}/supports/{index}", f"{name!r} is not among the request's supports: {known}")
        if name in stage.supports[:index]:
            raise InputError(f"{pointer}/supports/{index}", f"{name!r} is listed twice")
    for name, force in stage.prestress.items():
        field = f"{pointer}/prestress/{name.replace('~', '~0').replace('/', '~1')}"
        if name not in stage.supports:
            raise InputError(field, f"{name!r} is not in place: list it in this stage's supports")
        if force > (capacity := supports[name].capacity or inf):
            raise InputError(field, f"{force:g} is above the support's capacity ({capacity:g})")


def _check_stage_loads(stage: Stage, wall: Wall, pointer: str) -> None:
    check_loads(stage, pointer, filled(stage.ground_level) - stage.excavation_level, wall)
    for index, load in enumerate(stage.wall_loads):
        _require_on_wall(load.level, wall, f"{pointer}/wall_loads/{index}/level")
    for name in ("excess_pore_behind", "excess_pore_front"):
        for index, (upper, lower) in enumerate(pairwise(getattr(stage, name)), 1):
            if lower.level > upper.level:
                detail = f"{lower.level:g} is above the point before it ({upper.level:g}): list them from the top down"
                raise InputError(f"{pointer}/{name}/{index}/level", detail)
