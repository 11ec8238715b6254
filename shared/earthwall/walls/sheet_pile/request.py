"""What a cantilever or anchored sheet pile refuses, and its defaults, in the request's own units."""

from typing import TypeVar

from msgspec.structs import replace

from earthwall.errors import InputError, require
from earthwall.members.sections import wale_shape
from earthwall.schema.embedded import LONGEST_WALL, SheetSection
from earthwall.schema.request import default, filled
from earthwall.schema.sheet_pile import (
    AnchoredSheetPile,
    AnchorPile,
    CantileverSheetPile,
    LoadCase,
    SheetPileFactors,
    SlopingGround,
)
from earthwall.schema.units import LENGTH
from earthwall.walls.embedded_request import (
    candidates_of,
    check_loads,
    complete_ground,
    complete_wall,
    require_below,
    require_retained,
    require_unique,
)

S = TypeVar("S", CantileverSheetPile, AnchoredSheetPile)
TEXTBOOK = ("limit_equilibrium", "free_earth")
# The options that tune one method's rules, and the methods that honour each.
HONOURED_BY = {
    "solution": ("limit_equilibrium",),
    "water_moment": ("virtual_beam",),
    "apparent_pressure": ("free_earth",),
    "embedded_tension": TEXTBOOK,
    "embedment_factor": ("virtual_beam", *TEXTBOOK),
    "passive_factor": TEXTBOOK,
    "depth_factor": ("chang", *TEXTBOOK),
}


def complete_cantilever(request: CantileverSheetPile) -> CantileverSheetPile:
    _refuse_foreign(request, "", request.method, "solution", "embedded_tension")
    if request.method == "limit_equilibrium":
        request = replace(request, solution=request.solution or "full")
    return _complete(request)


def complete_anchored(request: AnchoredSheetPile) -> AnchoredSheetPile:
    _refuse_foreign(request, "", request.method, "water_moment", "apparent_pressure", "embedded_tension")
    request = _complete(request)
    _check_tie(request)
    if request.wale:
        sized = len(candidates_of(request.wale.section, "/wale/section", wale_shape)) != 1
        limited = request.wale.allowable_bending_stress or not sized
        require(limited, "/wale/allowable_bending_stress", "required to choose a section")
    return replace(
        request,
        water_moment=request.water_moment or ("gross" if request.method == "virtual_beam" else None),
        anchor_pile=request.anchor_pile and _complete_anchor_pile(request.anchor_pile, request),
    )


def bare_depth_factor(request: CantileverSheetPile | AnchoredSheetPile) -> float:
    """The depth factor that is no safety margin: the simplified solution needs soil below its toe force."""
    return 1.2 if isinstance(request, CantileverSheetPile) and request.solution == "simplified" else 1.0


def _refuse_foreign(part: object, pointer: str, method: str, *options: str) -> None:
    for option in options:
        if getattr(part, option) and method not in HONOURED_BY[option]:
            raise InputError(
                f"{pointer}/{option}",
                f"the method {method} has no use for it: leave it out, or choose {' or '.join(HONOURED_BY[option])}",
            )


def _complete(request: S) -> S:
    dig, textbook = request.excavation_level, request.method in TEXTBOOK
    ground = _complete_surface(complete_ground(request.ground, request.units, request.ground.level))
    require_retained(request, dig, may_be_level=textbook)
    wall = complete_wall(request, dig, needs_stiffness=request.method == "chang")
    cases = [_complete_case(case, index, request) for index, case in enumerate(request.cases)]
    require_unique((case.name for case in cases), "/cases")
    if all(case.kh for case in cases):
        raise InputError("/cases", "every case has a kh, and an earthquake's limits are laxer: add a static case")
    for index, case in enumerate(cases):
        check_loads(case, f"/cases/{index}", ground.level - dig, wall)
    _check_report_levels(request, filled(wall.top))
    static = request.safety_factors
    return replace(
        request,
        ground=ground,
        wall=wall,
        cases=cases,
        clay_minimum=default(request.clay_minimum, 0.3 if textbook else 0.5),
        embedded_tension=bool(request.embedded_tension) if textbook else None,
        safety_factors=_complete_factors(static, 1.05, 1.1, None),
        short_term_safety_factors=_complete_factors(request.short_term_safety_factors, 1.0, 1.0, static),
    )


def _complete_factors(
    given: SheetPileFactors, equilibrium: float, boiling: float, static: SheetPileFactors | None
) -> SheetPileFactors:
    """Short-term piping, uplift and slip need the same factors as the static cases, unless given their own."""
    static = static or given
    return SheetPileFactors(
        equilibrium=given.equilibrium or equilibrium,
        boiling=given.boiling or boiling,
        piping=given.piping or static.piping or 2.0,
        uplift=given.uplift or static.uplift or 1.0,
        slip_circle=given.slip_circle or static.slip_circle,
    )


def _complete_surface(ground: SlopingGround) -> SlopingGround:
    if ground.berm is None:
        return ground
    require(not ground.slope_angle, "/ground/slope_angle", "give slope_angle or berm, not both")
    unit_weight = ground.berm.unit_weight or ground.layers[0].unit_weight
    return replace(ground, berm=replace(ground.berm, unit_weight=unit_weight))


def _complete_case(case: LoadCase, index: int, request: S) -> LoadCase:
    pointer, method = f"/cases/{index}", request.method
    _refuse_foreign(case, pointer, method, "embedment_factor", "passive_factor", "depth_factor")
    if case.berm_surcharge and not request.ground.berm:
        raise InputError(f"{pointer}/berm_surcharge", "it stands on a bank: give ground.berm, or use surcharge")
    if case.kh_submerged is not None and (case.kh_submerged < case.kh or (case.kh_submerged and not case.kh)):
        raise InputError(f"{pointer}/kh_submerged", f"it goes with a kh above 0, and is never below it ({case.kh:g})")
    other_margin = case.passive_factor or case.depth_factor
    factors = {
        "embedment_factor": case.embedment_factor or (1.0 if other_margin else 1.2 if case.kh else 1.5),
        "passive_factor": case.passive_factor or 1.0,
        "depth_factor": case.depth_factor or bare_depth_factor(request),
    }
    return replace(
        case,
        name=case.name or (f"case_{index + 1}" if index else "normal"),
        stress_factor=case.stress_factor or (1.5 if case.kh else 1.0),
        **{name: factor for name, factor in factors.items() if method in HONOURED_BY[name]},
    )


def _check_report_levels(request: S, top: float) -> None:
    for index, level in enumerate(request.report_levels):
        logs = (request.ground.layers, request.ground.front_layers or request.ground.layers)
        floor = max(top - LENGTH.express(LONGEST_WALL, request.units), *(layers[-1].bottom for layers in logs))
        if not floor <= level <= top:
            raise InputError(
                f"/report_levels/{index}", f"must be between wall.top ({top:g}) and the log's end ({floor:g})"
            )


def _check_tie(request: AnchoredSheetPile) -> None:
    tie, dig, top = request.tie, request.excavation_level, filled(request.wall.top)
    if tie.level <= dig + 1e-6:
        raise InputError("/tie/level", f"{tie.level:g} must be above the excavation_level ({dig:g})")
    if tie.level > top:
        require_below(tie.level, top, "/tie/level", "wall.top")
    if request.apparent_pressure:
        require_below(tie.level, request.ground.level, "/tie/level", "ground.level, for the trapezoid")
    if tie.diameter and tie.diameter - 2 * tie.corrosion <= 1e-6:
        raise InputError("/tie/corrosion", "it comes off the radius, and leaves no rod")


def _complete_anchor_pile(pile: AnchorPile, request: AnchoredSheetPile) -> AnchorPile:
    tie, sections = request.tie, request.wall.section
    require(tie.level <= request.ground.level, "/tie/level", "with an anchor_pile the rod cannot be above ground.level")
    require(not tie.angle, "/tie/angle", "an anchor_pile needs a level rod: leave one of them out")
    top = default(pile.top, tie.level)
    require(top >= tie.level, "/anchor_pile/top", f"{top:g} is below the tie ({tie.level:g})")
    if pile.allowable_bending_stress:
        require(pile.section_modulus, "/anchor_pile/section_modulus", "required with an allowable_bending_stress")
    for section in sections if isinstance(sections, list) else [sections]:
        known = section.elastic_modulus if isinstance(section, SheetSection) else section
        require(pile.elastic_modulus or known, "/anchor_pile/elastic_modulus", "required, since the wall has none")
    return replace(pile, top=top)
