"""One section's stresses and checks, from its forces in each load case."""

from typing import NamedTuple

from earthwall.members.concrete import bending_stresses, depth_factor, neutral_axis, steel_factor
from earthwall.schema.concrete import ConcreteWall, Member
from earthwall.schema.concrete_result import ConcreteSection, DesignedBars, SectionCase
from earthwall.schema.result import Check
from earthwall.walls.concrete.rules import CONCRETE_STRESS, SHEAR_STRESS, STEEL_STRESS


class Place(NamedTuple):
    position: float
    thickness: float


class Cut(NamedTuple):
    """A section and its forces. The last three lists have an entry for each case."""

    name: str
    member: Member
    bending: Place
    shear: Place
    forces: list[SectionCase]
    allowances: list[float]  # what multiplies the allowable stresses
    span_factors: list[float]  # cdc


def check_section(request: ConcreteWall, cut: Cut, bars: DesignedBars | None) -> tuple[ConcreteSection, list[Check]]:
    """Bending and shear each in the case that uses most of its limit; among equals, the first."""
    name, member, bending, shear, forces, allowances, span_factors = cut
    bent = sheared = 0
    most_moment = most_shear = 0.0
    for index, case in enumerate(forces):
        if (use := abs(case.design_moment) / allowances[index]) > most_moment:
            bent, most_moment = index, use
        if (use := abs(case.shear) / (allowances[index] * span_factors[index])) > most_shear:
            sheared, most_shear = index, use
    moment, force = abs(forces[bent].design_moment), abs(forces[sheared].shear)

    concrete = request.concrete
    depth = shear_depth = axis = area = in_concrete = in_steel = in_shear = ce = cpt = shear_limit = None
    basic_limit = _raised(concrete.allowable_shear_stress, allowances[sheared])
    if bars:
        area = bars.steel_area
        depth, shear_depth = bending.thickness - bars.cover_to_centre, shear.thickness - bars.cover_to_centre
        axis = neutral_axis(depth, area, concrete.modular_ratio)
        in_concrete, in_steel = bending_stresses(moment, depth, axis, area)
        in_shear, ce, cpt = force / shear_depth, depth_factor(shear_depth), steel_factor(shear_depth, area)
        shear_limit = _raised(basic_limit, ce * cpt * span_factors[sheared])
    concrete_limit = _raised(concrete.allowable_compression, allowances[bent])
    steel_limit = _raised(request.reinforcement.allowable_stress, allowances[bent])
    checks = [
        CONCRETE_STRESS.check(name, in_concrete, concrete_limit, moment, depth, axis),
        STEEL_STRESS.check(name, in_steel, steel_limit, moment, depth, axis, area),
        SHEAR_STRESS.check(
            name, in_shear, shear_limit, force, shear_depth, basic_limit, ce, cpt, span_factors[sheared]
        ),
    ]
    section = ConcreteSection(
        name=name,
        member=member,
        position=bending.position,
        shear_position=shear.position,
        thickness=bending.thickness,
        moment=moment,
        moment_case=forces[bent].name,
        shear=force,
        shear_case=forces[sheared].name,
        effective_depth=depth,
        shear_depth=shear_depth,
        neutral_axis=axis,
        steel_area=area,
        concrete_stress=in_concrete,
        steel_stress=in_steel,
        shear_stress=in_shear,
        allowable_shear_stress=shear_limit,
        cases=forces,
    )
    return section, checks


def _raised(limit: float | None, factor: float) -> float | None:
    return None if limit is None else limit * factor
