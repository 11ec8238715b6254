"""The slip circle as a safeguard on an embedded wall: run unasked wherever the ground gives cause."""

from math import radians, tan

from msgspec.structs import replace

from earthwall.checks import severity
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.embedded import EmbeddedRequest
from earthwall.schema.request import default, filled
from earthwall.schema.sheet_pile import Berm, LoadCase, SheetPile
from earthwall.schema.staged import Stage, StagedWall
from earthwall.soil.bishop import Section, Strip
from earthwall.soil.profile import Profile
from earthwall.walls.slip import Outcome, SlipCase, deepest_stage, embedded_sections, searched, stage_section

SLIP_FACTOR = 1.1
SLOPE_RUN = 3.0  # in wall lengths: where an endless slope ends


def slip_safeguard(request: EmbeddedRequest, toe_level: float) -> Outcome:
    """A check for each static case, not yet marked as a safeguard; none where the safeguard does not apply."""
    assert isinstance(request, BracedExcavation | SheetPile | StagedWall)
    if isinstance(request, StagedWall):
        return _worst_stage(request, toe_level)
    if request.safety_factors.slip_circle is not None or not _gives_cause(request):
        return [], None
    sections = embedded_sections(request, toe_level)
    if isinstance(request, SheetPile):
        sections = [
            (name, _shaped(section, request, case, toe_level))
            for (name, section), case in zip(sections, request.cases, strict=True)
            if not case.kh
        ]
    return searched([SlipCase(name, section, SLIP_FACTOR) for name, section in sections])


def _worst_stage(request: StagedWall, toe_level: float) -> Outcome:
    """Of the deepest dig and any other stage that misses the factor, as one may under more load or higher water."""
    asked, deepest = request.safety_factors.slip_circle, deepest_stage(request)
    seen = [stage_section(request, deepest, toe_level)]
    outcomes = []
    for stage in request.stages:
        if (asked or _soft_stage(request, stage)) and (section := stage_section(request, stage, toe_level)) not in seen:
            seen.append(section)
            [check], circle = searched([SlipCase(stage.name, section, asked or SLIP_FACTOR)])
            if check.status == "fail":
                outcomes.append(([check], circle))
    if asked is None and _soft_stage(request, deepest):
        outcomes.append(searched([SlipCase(deepest.name, seen[0], SLIP_FACTOR)]))
    return max(outcomes, key=lambda outcome: severity(outcome[0][0]), default=([], None))


def _gives_cause(request: BracedExcavation | SheetPile) -> bool:
    """A bank, a slope or soft clay. In a pit of known width the far wall is in the way: heave is checked instead."""
    level, dig = request.ground.level, request.excavation_level
    if isinstance(request, BracedExcavation):
        return request.excavation_width is None and _soft_clay(request, request, level, dig)
    if request.ground.berm or request.ground.slope_angle:
        return True
    return any(_soft_clay(request, case, level, dig) for case in request.cases if not case.kh)


def _soft_stage(request: StagedWall, stage: Stage) -> bool:
    return _soft_clay(request, stage, default(stage.ground_level, request.ground.level), stage.excavation_level)


def _soft_clay(request: EmbeddedRequest, loads: BracedExcavation | LoadCase | Stage, level: float, dig: float) -> bool:
    """Whether clay reaches below the dig with a cohesion under a third of the load beside the dig."""
    profile = Profile(request.ground)
    clays = [each.cohesion for each in (*profile.behind, *profile.front) if each.clayey and each.bottom < dig]
    if not clays:
        return False
    water = loads.water_behind if isinstance(loads.water_behind, float | int) else None
    load = profile.total_weight(profile.behind, level, dig, water) + (loads.surcharge or 0.0)
    return min(clays) < (load + sum(strip.pressure for strip in loads.strip_loads)) / 3


def _shaped(section: Section, request: SheetPile, case: LoadCase, toe_level: float) -> Section:
    """The level section with its slope or its berm drawn in."""
    ground = request.ground
    if ground.berm:
        return _with_berm(section, ground.berm, ground.level, case.berm_surcharge)
    run = SLOPE_RUN * (filled(request.wall.top) - toe_level)
    rise = run * tan(radians(ground.slope_angle))
    return replace(section, surface=[*section.surface, (run, ground.level + rise)]) if rise else section


def _with_berm(section: Section, berm: Berm, level: float, berm_surcharge: float) -> Section:
    """The bank has its own weight and the first layer's strength. Its surcharge is taken off short of the crest."""
    crest, first = berm.width + berm.height * berm.side_slope, section.behind.strata[0]
    weight = default(berm.unit_weight, first.unit_weight)
    saturated = weight + first.saturated_unit_weight - first.unit_weight
    bank = first._replace(bottom=level, unit_weight=weight, saturated_unit_weight=max(weight, saturated))
    return replace(
        section,
        surface=[*section.surface, (berm.width, level), (crest, level + berm.height)],
        behind=section.behind._replace(strata=[bank, *section.behind.strata]),
        strips=[*section.strips, Strip(0.0, crest, -berm_surcharge)],
    )
