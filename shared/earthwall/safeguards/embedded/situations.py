"""The stages or load cases of any embedded wall, as the steps of a spring model."""

from math import inf

from msgspec import Struct

from earthwall.members.anchorage import loaded_pile, rod_area
from earthwall.members.sections import STEEL_MODULUS, h_section
from earthwall.schema.braced import BracedExcavation, BracedFactors, Prop
from earthwall.schema.braced_result import BracedResult
from earthwall.schema.embedded_result import EmbeddedResult
from earthwall.schema.request import filled
from earthwall.schema.sheet_pile import AnchoredSheetPile, SheetPile, SheetPileFactors
from earthwall.schema.sheet_pile_result import AnchoredResult, AnchorPileResult
from earthwall.schema.staged import StagedFactors, StagedWall, Support, WallLoad
from earthwall.soil.pressure import Face
from earthwall.soil.profile import Profile
from earthwall.soil.water import hydrodynamic
from earthwall.walls.sheet_pile.pressures import berm_load_from, faces
from earthwall.walls.staged.model import Step
from earthwall.walls.staged.steps import staged_steps

Embedded = BracedExcavation | SheetPile | StagedWall
STIFFEST = 1e6  # kN/m on each metre of wall; also the stiffness of a support of which nothing is known
NEAR_YIELD = 1.5  # the least factor on an allowable stress: a member fails a safeguard only close to yielding
TIE = "tie"


class Situation(Struct, frozen=True):
    """A stage or a load case, with the safety factors and the limits that hold in it."""

    step: Step
    required: BracedFactors | SheetPileFactors | StagedFactors
    max_deflection: float | None = None
    stress_factor: float = 1.0


def situations(request: Embedded, result: EmbeddedResult, profile: Profile, toe: float) -> list[Situation]:
    """In the order of the result's stages or cases."""
    if isinstance(request, StagedWall):
        return [Situation(step, request.safety_factors) for step in staged_steps(request, profile)]
    if isinstance(request, BracedExcavation):
        assert isinstance(result, BracedResult)
        return _braced_stages(request, result, profile)
    ties = []
    if isinstance(request, AnchoredSheetPile) and isinstance(result, AnchoredResult):
        ties = [_tie(request, result.anchor_pile)]
    return [_load_case(request, profile, index, toe, ties) for index in range(len(request.cases))]


def _braced_stages(request: BracedExcavation, result: BracedResult, profile: Profile) -> list[Situation]:
    """The water in the pit stays where the deepest dig so far has pumped it. The wall's stresses are temporary ones."""
    water, unit_weight = request.water_behind, profile.water_unit_weight
    behind = Face(profile.level, water, unit_weight, request.surcharge)
    rows = {prop.name: _row(prop) for prop in request.props}
    found = []
    for stage in result.stages:
        water = None if water is None else min(water, stage.excavation_level)
        front = Face(stage.excavation_level, water, unit_weight)
        supports = [rows[row.name] for row in stage.supports]
        step = Step(name=stage.name, behind=behind, front=front, loads=request, supports=supports)
        found.append(Situation(step, request.safety_factors, request.max_deflection))
    return found


def _row(prop: Prop) -> Support:
    """The opposite wall pushes too, so half of the strut's length is this wall's spring."""
    spacing, stiffness = 1.0, inf
    if strut := prop.strut:
        section, spacing = h_section(strut.section), filled(strut.spacing)
        stiffness = 2 * filled(section.elastic_modulus) * section.area / filled(strut.length)
    stiffness = min(stiffness, STIFFEST * spacing)
    return Support(name=prop.name, level=prop.level, kind="strut", stiffness=stiffness, spacing=spacing)


def _tie(request: AnchoredSheetPile, designed: AnchorPileResult | None) -> Support:
    """The anchor pile and the uncorroded rod give way one after the other."""
    tie, stiffness = request.tie, inf
    if request.anchor_pile and designed:
        stretch = designed.distance / (STEEL_MODULUS * rod_area(tie.diameter)) if tie.diameter else 0.0
        stiffness = 1 / (loaded_pile(request.anchor_pile, designed, 1.0).shift + stretch)
    stiffness = min(stiffness, STIFFEST * tie.spacing)
    return Support(name=TIE, level=tie.level, kind="anchor", stiffness=stiffness, spacing=tie.spacing, angle=tie.angle)


def _load_case(request: SheetPile, profile: Profile, index: int, toe: float, ties: list[Support]) -> Situation:
    case = request.cases[index]
    behind, front = faces(request, profile, case, berm_load_from(request, profile, index, toe))
    head = WallLoad(level=filled(request.wall.top), force=case.head_force, moment=case.head_moment)
    shaking = case.kh if case.hydrodynamic else 0.0
    step = Step(
        name=case.name,
        behind=behind,
        front=front,
        loads=case,
        supports=ties,
        wall_loads=[head] if head.force or head.moment else [],
        suction=hydrodynamic(front.water, front.surface, front.water_unit_weight, shaking),
    )
    required = request.short_term_safety_factors if case.kh else request.safety_factors
    return Situation(step, required, case.max_deflection, max(NEAR_YIELD, filled(case.stress_factor)))
