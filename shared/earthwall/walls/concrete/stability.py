"""The wall and the soil on its heel as one rigid body: its loads, its resultant and the ground under it."""

from math import atan2, cos, degrees, radians, sin
from typing import NamedTuple

from earthwall.checks import ratio
from earthwall.schema.concrete import ThrustPosition
from earthwall.schema.concrete_result import ConcreteCase, Load, MemberDiagrams, StemDiagram, Wedge
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.soil.bearing import Bearing, base_pressure, ultimate_bearing
from earthwall.walls.concrete.member_loads import thrust_height
from earthwall.walls.concrete.model import LoadCase, Model
from earthwall.walls.concrete.rules import (
    ALLOWABLE_BEARING,
    BEARING_ON_CLAY,
    ECCENTRICITY,
    OVERTURNING,
    SLIDING,
    ULTIMATE_BEARING,
)

_NOT_DRAWN = MemberDiagrams(StemDiagram([], [], [], []), None, None)  # the members' forces follow from the balance


def balance(model: Model, case: LoadCase, position: ThrustPosition) -> tuple[ConcreteCase, list[Check]]:
    """One case's equilibrium, without its diagrams, and its four checks."""
    width, ground = model.wall.base_width, model.request.foundation
    wedge = model.wedge(case, (width, 0.0), width, None)
    loads = _weights(model, case) + _thrusts(model, case, wedge, position) + _water(model)
    vertical = horizontal = resisting = overturning = 0.0
    for load in loads:
        vertical += load.vertical
        horizontal += load.horizontal
        resisting += load.vertical * load.x
        overturning += load.horizontal * load.y
    resultant = (resisting - overturning) / vertical if vertical > 0 else None
    eccentricity = None if resultant is None else width / 2 - resultant
    effective = 0.0 if eccentricity is None else max(0.0, width - 2 * abs(eccentricity))
    pressure = base_pressure(vertical, filled(eccentricity), width) if effective else None
    support = _support(model, effective, atan2(horizontal, vertical)) if effective else None
    result = ConcreteCase(
        name=case.name,
        short_term=case.short_term,
        wedge=wedge,
        loads=loads,
        vertical_force=vertical,
        horizontal_force=horizontal,
        resisting_moment=resisting,
        overturning_moment=overturning,
        resultant_from_toe=resultant,
        eccentricity=eccentricity,
        effective_width=effective,
        contact_width=pressure.contact_width if pressure else None,
        overturning_factor=ratio(resisting, overturning),
        sliding_factor=ratio(vertical * ground.friction_coefficient + ground.adhesion * effective, horizontal),
        toe_pressure=pressure.toe if pressure else None,
        heel_pressure=pressure.heel if pressure else None,
        ultimate_bearing=support.bearing.ultimate if support else None,
        diagrams=_NOT_DRAWN,
    )
    return result, _checks(model, case, result, support)


def _weights(model: Model, case: LoadCase) -> list[Load]:
    fill, concrete, width = model.fill, model.concrete, model.wall.base_width
    weight = concrete.size * filled(model.request.concrete.unit_weight)
    loads = [
        Load("wall", weight, case.kh * weight, concrete.x_moment / concrete.size, concrete.y_moment / concrete.size)
    ]
    dry, wet, extra = model.soil, model.wet_soil, fill.saturated_unit_weight - fill.unit_weight
    if (weight := fill.unit_weight * dry.size + extra * wet.size) > 0:
        x = (fill.unit_weight * dry.x_moment + extra * wet.x_moment) / weight
        y = (fill.unit_weight * dry.y_moment + extra * wet.y_moment) / weight
        loads.append(Load("backfill", weight, case.kh * weight, x, y))
    if case.heel_surcharge and (run := width - fill.surcharge_start) > 0:
        loads.append(Load("surcharge", case.heel_surcharge * run, 0.0, width - run / 2, fill.height(width - run / 2)))
    return loads


def _thrusts(model: Model, case: LoadCase, wedge: Wedge, position: ThrustPosition) -> list[Load]:
    wall, angle = model.wall, radians(wedge.wall_friction)
    y = thrust_height(model, case, wedge.height, 0.0, position)
    loads = [Load("earth_pressure", wedge.thrust * sin(angle), wedge.thrust * cos(angle), wall.base_width, y)]
    if case.fence and case.fence.force:
        x = model.top_x - wall.stem_top_thickness / 2
        loads.append(Load("fence", 0.0, case.fence.force, x, wall.height + case.fence.height))
    return loads


def _water(model: Model) -> list[Load]:
    behind, front, width, weight = (
        model.water_behind,
        model.water_front,
        model.wall.base_width,
        model.fill.water_unit_weight,
    )
    if not behind:
        return []
    loads = [Load("water_behind", 0.0, weight * behind**2 / 2, width, behind / 3)]
    if front:
        pool = model.water_on_toe
        x = pool.x_moment / pool.size if pool.size else 0.0
        loads.append(Load("water_front", weight * pool.size, -weight * front**2 / 2, x, front / 3))
    x = width * (front + 2 * behind) / (3 * (front + behind))
    return [*loads, Load("uplift", -weight * (front + behind) * width / 2, 0.0, x, 0.0)]


class _Support(NamedTuple):
    bearing: Bearing
    overburden: float
    unit_weight: float
    inclination: float


def _support(model: Model, width: float, inclination: float) -> _Support | None:
    """What the foundation's own strength can carry. Water within a base width below the base buoys that soil."""
    request, ground, water = model.request, model.request.foundation, model.fill.water_unit_weight
    if not (ground.friction_angle or ground.cohesion):
        return None
    weight, depth = filled(ground.unit_weight), ground.embedment
    overburden = max(0.0, weight * depth - water * min(depth, model.water_front))
    if request.water_behind is not None and request.water_behind > model.wall.base_level - model.wall.base_width:
        weight = max(0.0, weight - water)
    phi = radians(ground.friction_angle)
    bearing = ultimate_bearing(phi, ground.cohesion, overburden, weight, width, depth, inclination)
    return _Support(bearing, overburden, weight, inclination)


def _checks(model: Model, case: LoadCase, result: ConcreteCase, support: _Support | None) -> list[Check]:
    request, name, width = model.request, case.name, model.wall.base_width
    factors = request.short_term_safety_factors if case.short_term else request.safety_factors
    moments = (result.resisting_moment, result.overturning_moment)
    ground, vertical, divisor = request.foundation, result.vertical_force, 3.0 if case.short_term else 6.0
    sliding = (vertical, ground.friction_coefficient, ground.adhesion, result.effective_width, result.horizontal_force)
    terms = (width, *moments, vertical, divisor)
    return [
        OVERTURNING.check(name, factors.overturning, result.overturning_factor, *moments),
        ECCENTRICITY.failed(name, None, width / divisor, *terms)
        if result.eccentricity is None
        else ECCENTRICITY.check(name, abs(result.eccentricity), width / divisor, *terms),
        SLIDING.check(name, factors.sliding, result.sliding_factor, *sliding),
        _bearing_check(model, case, result, support, filled(factors.bearing)),
    ]


def _bearing_check(
    model: Model, case: LoadCase, result: ConcreteCase, support: _Support | None, factor: float
) -> Check:
    ground = model.request.foundation
    allowable = ground.allowable_bearing and ground.allowable_bearing * case.allowance
    if result.toe_pressure is None or result.heel_pressure is None:
        return ALLOWABLE_BEARING.failed(case.name, None, allowable)
    pressures = (result.toe_pressure, result.heel_pressure)
    if not support or (allowable and allowable <= support.bearing.ultimate / factor):
        return ALLOWABLE_BEARING.check(case.name, max(pressures), allowable, *pressures, allowable)
    ultimate, nc, nq, n_gamma, depth_ratio = support.bearing
    terms = (*pressures, ultimate, ground.cohesion, support.overburden, factor, depth_ratio, nc, nq)
    friction = (ground.friction_angle, n_gamma, support.unit_weight, result.effective_width)
    rule = ULTIMATE_BEARING if ground.friction_angle else BEARING_ON_CLAY
    return rule.check(case.name, max(pressures), ultimate / factor, *terms, degrees(support.inclination), *friction)
