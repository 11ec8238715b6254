"""What a braced excavation refuses, and its defaults, in the request's own units."""

from math import inf

from msgspec.structs import replace

from earthwall.errors import InputError, require
from earthwall.members.catalogue import H_SHAPES
from earthwall.schema.braced import ApparentPressure, BracedExcavation, HSection, Member, Prop, Strut, Wale
from earthwall.schema.request import default
from earthwall.schema.units import FORCE, FORCE_PER_LENGTH, KGF_PER_CM2, LENGTH, STRESS, TONNE_FORCE, Units
from earthwall.walls.embedded_request import (
    candidates_of,
    check_loads,
    complete_ground,
    complete_wall,
    require_below,
    require_retained,
    require_unique,
)

CLOSEST = 1e-3  # levels that must differ, such as a row's and its dig's, do so by at least this


def complete(request: BracedExcavation) -> BracedExcavation:
    units, dig, level = request.units, request.excavation_level, request.ground.level
    ground = complete_ground(request.ground, units, level)
    require_retained(request, dig)
    wall = complete_wall(request, dig, needs_stiffness=True)
    if request.water_behind is not None and request.water_behind > level:
        raise InputError(
            "/water_behind",
            f"{request.water_behind:g} is above ground.level ({level:g}), and the envelopes have no free water. "
            "If it is a depth, give its level; for a cofferdam use a staged_wall",
        )
    _check_levels(request)
    check_loads(request, "", level - request.props[0].dig_level, wall)
    props = [_complete_prop(prop, index, request) for index, prop in enumerate(request.props)]
    require_unique((prop.name for prop in props), "/props")
    return replace(
        request,
        ground=ground,
        wall=wall,
        props=props,
        apparent_pressure=_complete_envelope(request.apparent_pressure),
        artesian_level=default(request.artesian_level, request.water_behind),
        clay_minimum=default(request.clay_minimum, 0.3),
        minimum_embedment=default(request.minimum_embedment, LENGTH.express(3.0, units)),
    )


def _complete_envelope(envelope: ApparentPressure) -> ApparentPressure:
    method = envelope.method
    if method == "uniform" and envelope.coefficient is None:
        raise InputError(
            "/apparent_pressure/coefficient",
            "required for the uniform envelope; or choose the method peck_sand, peck_soft_clay or peck_stiff_clay",
        )
    return ApparentPressure(
        method=method,
        coefficient=envelope.coefficient or (0.3 if method.endswith("clay") else None),
        add_water=default(envelope.add_water, method == "peck_sand"),
    )


def _check_levels(request: BracedExcavation) -> None:
    dig, above = request.excavation_level, None
    for index, prop in enumerate(request.props):
        pointer = f"/props/{index}"
        if prop.level > request.ground.level:
            require_below(prop.level, request.ground.level, f"{pointer}/level", "ground.level")
        if above:
            _require_under(prop.level, above.level, f"{pointer}/level", "the row above")
            _require_under(prop.dig_level, above.dig_level, f"{pointer}/dig_level", "that of the row above")
        for name in ("dig_level", "backfill_level"):
            if (level := getattr(prop, name)) is not None:
                _require_under(level, prop.level, f"{pointer}/{name}", "its row's level")
                if level < dig:
                    raise InputError(f"{pointer}/{name}", f"{level:g} is below the excavation_level ({dig:g})")
        if above and above.backfill_level is not None and default(prop.backfill_level, inf) > above.backfill_level:
            raise InputError(
                f"{pointer}/backfill_level",
                f"rows come out from the bottom up, so this one needs a level no higher than {above.backfill_level:g}",
            )
        above = prop


def _require_under(level: float, limit: float, pointer: str, what: str) -> None:
    require_below(limit if limit - CLOSEST < level < limit else level, limit, pointer, what)


def _complete_prop(prop: Prop, index: int, request: BracedExcavation) -> Prop:
    pointer, units, wale, strut = f"/props/{index}", request.units, prop.wale, prop.strut
    return replace(
        prop,
        name=prop.name or f"row_{index + 1}",
        wale=wale and replace(wale, **_member_defaults(wale, f"{pointer}/wale", wale.span, units)),
        strut=strut and _complete_strut(strut, f"{pointer}/strut", wale, request),
    )


def _member_defaults(member: Member, pointer: str, length: float, units: Units) -> dict[str, float]:
    for section, place in candidates_of(member.section, f"{pointer}/section", H_SHAPES.find):
        if isinstance(section, HSection):
            require(section.depth > 2.001 * section.flange_thickness, f"{place}/flange_thickness", "it leaves no web")
    return {
        "yield_stress": member.yield_stress or STRESS.express(2500 * KGF_PER_CM2, units),
        "unbraced_length": member.unbraced_length or length,
    }


def _complete_strut(strut: Strut, pointer: str, wale: Wale | None, request: BracedExcavation) -> Strut:
    units, length = request.units, strut.length or request.excavation_width
    spacing = strut.spacing or (wale.span if wale else None)
    if length is None:
        raise InputError(f"{pointer}/length", "required, unless excavation_width is given")
    require(spacing, f"{pointer}/spacing", "required, unless the row has a wale whose span it takes")
    return replace(
        strut,
        **_member_defaults(strut, pointer, length, units),
        length=length,
        spacing=spacing,
        vertical_load=default(strut.vertical_load, FORCE_PER_LENGTH.express(0.5 * TONNE_FORCE, units)),
        temperature_force=default(strut.temperature_force, FORCE.express(15 * TONNE_FORCE, units)),
    )
