"""Where a sheet pile's method or its inputs may be unsafe for the wall at hand, with the stricter number."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

from msgspec.structs import replace

from earthwall.beams.load import NOISE
from earthwall.errors import InputError
from earthwall.members.anchorage import design_rod, pull_of
from earthwall.schema.request import default, filled
from earthwall.schema.result import Notice
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile
from earthwall.schema.sheet_pile_result import CaseResult, ChangCase, VirtualBeamCase
from earthwall.schema.units import FORCE, FORCE_PER_LENGTH, LENGTH, MOMENT_PER_LENGTH, PRESSURE
from earthwall.soil.water import hydrodynamic
from earthwall.walls.sheet_pile.limit_equilibrium import Balanced
from earthwall.walls.sheet_pile.method import Method
from earthwall.walls.sheet_pile.pressures import Pressures, berm_load_from
from earthwall.walls.sheet_pile.request import bare_depth_factor

Request = CantileverSheetPile | AnchoredSheetPile
Finding = tuple[str, str]  # a warning's code, and what one case adds to it: a number, or nothing

# Each warning's text. {} stands for the cases that it concerns, each with its number.
MESSAGES = {
    "hydrodynamic_ignored": "The hydrodynamic pressure of the water in front is left out in {}. Set hydrodynamic.",
    "coefficients_given": "A layer has a given ka or kp, which kh does not change in {}. Give seismic values.",
    "berm_simplified": "The berm's load is that of the active plane from the bed. A parallel plane from the toe gives "
    "the berm_load in {}. To be stricter, leave out the berm and add that to the surcharge.",
    "clay_minimum_low": "clay_minimum is under the usual 0.5, which would be more severe in {}.",
    "passive_exceeded": "Chang's springs take more than the soil's passive pressure. Held to it, the wall is "
    'overloaded in {}. The method "limit_equilibrium" designs for that.',
    "load_reversed": "The net load pushes the wall toward the retained side in {}. The soil behind would resist, "
    "which this method leaves out.",
    "no_safety_margin": "No factor adds a margin in {}: a wall of the required length is on the point of failure.",
    "tension_crack": "The cohesive soil behind may crack in {}. Water in the crack would load the wall.",
    "tension_counted": "Clay is counted as pulling on the wall below the dig. Without that it needs more in {}.",
    "balance_lost": "The wall is long enough, but its toe is in weaker soil where the balance no longer holds, in {}.",
    "seepage_ignored": "The water is higher behind than in front in {}. Seepage round the toe, which lowers the "
    "passive pressure, is left out.",
}
SURFACE_SLIP_ONLY = Notice(
    "surface_slip_only", "slip_circle.surface serves the slip circle alone: the pressures on the wall do not follow it."
)


def warnings_of(
    request: Request, methods: Sequence[Method[Any]], results: Sequence[CaseResult], toe: float
) -> list[Notice]:
    cases: dict[str, list[str]] = {}
    for method, result in zip(methods, results, strict=True):
        own = (
            _textbook(request, method, toe) if isinstance(method, Balanced) else _japanese(request, method, result, toe)
        )
        for code, number in (*_any_method(request, method.pressures, toe), *own):
            cases.setdefault(code, []).append(f"case {result.name}" + (f" ({number})" if number else ""))
    warnings = [Notice(code, MESSAGES[code].format(" and ".join(names))) for code, names in cases.items()]
    if isinstance(methods[0], Balanced) and request.slip_circle and request.slip_circle.surface:
        warnings.append(SURFACE_SLIP_ONLY)
    return warnings


def _any_method(request: Request, pressures: Pressures, toe: float) -> Iterator[Finding]:
    case, profile, units = pressures.case, pressures.profile, request.units
    if case.kh:
        suction = hydrodynamic(case.water_front, pressures.dig, profile.water_unit_weight, case.kh)
        if suction.pieces and not case.hydrodynamic:
            yield "hydrodynamic_ignored", FORCE_PER_LENGTH.show(suction.force(), units)
        if any(each.ka is not None or each.kp is not None for each in (*profile.behind, *profile.front)):
            yield "coefficients_given", ""
    if request.ground.berm:
        yield "berm_simplified", PRESSURE.show(berm_load_from(request, profile, pressures.index, toe), units)


def _again(method: Method[Any], **changes: object) -> Method[Any]:
    pressures = method.pressures
    return type(method)(
        Pressures(replace(pressures.request, **changes), pressures.profile, pressures.index), method.wall
    )


def _japanese(request: Request, method: Method[Any], result: CaseResult, toe: float) -> Iterator[Finding]:
    if filled(request.clay_minimum) < 0.5 and any(each.cohesion for each in method.pressures.profile.behind):
        yield from _usual_clay_minimum(request, method, result, toe)
    if isinstance(result, VirtualBeamCase) and min(result.tie_reaction or 0, result.bottom_reaction or 0) < -NOISE:
        yield "load_reversed", ""
    if not isinstance(result, ChangCase) or result.load is None:
        return
    limit = method.wall.moment_check("", None, filled(method.case.stress_factor)).limit
    if result.load < -NOISE:
        yield "load_reversed", ""
    elif result.limit_moment is None:
        yield "passive_exceeded", "the soil down to the toe cannot take the load"
    elif result.limit_moment > default(limit, inf):
        yield "passive_exceeded", f"a moment of {MOMENT_PER_LENGTH.show(result.limit_moment, request.units)}"


def _usual_clay_minimum(request: Request, method: Method[Any], result: CaseResult, toe: float) -> Iterator[Finding]:
    try:
        usual = _again(method, clay_minimum=0.5).result(toe)
    except InputError as refusal:  # the deeper balance needs more of the log than this request describes
        yield "clay_minimum_low", refusal.detail
        return
    if usual.required_length is None or usual.moment is None:
        if result.required_length is not None:
            yield "clay_minimum_low", "no depth would balance"
        return
    raised, numbers = usual.moment > 1.01 * default(result.moment, inf), ""
    if isinstance(request, AnchoredSheetPile) and isinstance(result, VirtualBeamCase):
        force = filled(design_rod("", request.tie, pull_of(request.tie, usual.tie_reaction), 1.0)[0])
        raised = raised or force > 1.01 * default(result.tie_force, inf) + NOISE
        numbers = f", and {FORCE.show(force, request.units)} in a rod"
    if raised:
        yield "clay_minimum_low", f"a moment of {MOMENT_PER_LENGTH.show(usual.moment, request.units)}{numbers}"


def _textbook(request: Request, method: Balanced[Any], toe: float) -> Iterator[Finding]:
    case, pressures = method.case, method.pressures
    if method.full_factor == 1 and filled(case.depth_factor) <= bare_depth_factor(request):
        yield "no_safety_margin", ""
    if pressures.earth.crack > pressures.dig:
        yield "tension_crack", ""
    if request.embedded_tension and (level := method.theoretical_level) is not None:
        without = _again(method, embedded_tension=False)
        assert isinstance(without, Balanced)
        if without.theoretical_level is None:
            yield "tension_counted", "no depth balances"
        elif (depth := pressures.dig - without.theoretical_level) > 1.01 * (pressures.dig - level) + NOISE:
            yield "tension_counted", f"a theoretical_embedment of {LENGTH.show(depth, request.units)}"
    if method.required_toe is not None and toe <= method.required_toe + NOISE and not method.balances_at(toe):
        yield "balance_lost", ""
    if default(case.water_behind, -inf) > max(toe, default(case.water_front, -inf)):
        yield "seepage_ignored", ""
