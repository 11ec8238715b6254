"""The second opinion on a concrete wall: stricter readings of its method, the fill's own slope and a slip circle."""

from collections.abc import Iterable
from math import atan, degrees

from msgspec.structs import replace

from earthwall.checks import Rule
from earthwall.safeguards.slip import SLIP_FACTOR
from earthwall.safeguards.verdict import as_safeguards, worst_of_each
from earthwall.schema.concrete import ConcreteWall
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.result import Check
from earthwall.schema.units import ANGLE, RATIO
from earthwall.soil.profile import is_clayey
from earthwall.walls.concrete.analysis import analyse, stability_checks
from earthwall.walls.concrete.model import Model
from earthwall.walls.concrete.slip import asked_cases, slip_section
from earthwall.walls.concrete.stability import balance
from earthwall.walls.slip import Outcome, SlipCase, searched

LOW_BANK = 1.0  # m: a bank no higher than this need not stand by itself
_SLOPE_SOURCE = "an infinite slope of cohesionless soil, with an allowance for the grip of a real fill"
FILL_SLOPE = Rule("fill_slope", "β ≤ φ + 5°", _SLOPE_SOURCE, ANGLE, {"β": ANGLE, "φ": ANGLE})
SHAKEN_SLOPE = Rule(
    "fill_slope", "β + atan k_h ≤ φ + 10°", _SLOPE_SOURCE, ANGLE, {"β": ANGLE, "φ": ANGLE, "k_h": RATIO}
)


def second_opinion(request: ConcreteWall, result: ConcreteResult) -> ConcreteResult:
    """The method's result with the safeguards after its checks. Both are in kN and m, and nothing is "auto"."""
    model = Model(request)
    slip_checks, circle = slip_safeguards(model)
    checks = [*stricter_readings(model), *_fill_slope(request), *slip_checks]
    return replace(result, checks=result.checks + as_safeguards(checks), slip_circle=result.slip_circle or circle)


def stricter_readings(model: Model, sections: bool = True) -> list[Check]:
    """The thrust at its centroid, and the wall without the water, whose buoyancy can hide a failure."""
    request, checks = model.request, []
    if request.thrust_position == "third":
        static = (replace(case, short_term=True) for case in model.cases if not case.short_term)
        found = (check for case in static for check in balance(model, case, "centroid")[1])
        checks += _renamed("centroid", (check for check in found if check.id != "sliding"))
    if dry := _drained(model):
        position = request.thrust_position
        again = analyse(dry, position).checks if sections else stability_checks(dry, position)
        checks += _renamed("dry", (check for check in again if check.status != "not_checked"))
    return checks


def slip_safeguards(model: Model) -> Outcome:
    """The slip circle over clay or under a slope; or, where the request has its own, that one without the water."""
    request, ground = model.request, model.request.foundation
    if request.safety_factors.slip_circle is not None:
        dry = _drained(model)
        return (_renamed("dry", searched(asked_cases(dry), request.slip_circle)[0]) if dry else []), None
    slopes = model.fill.crest > model.top_x
    if is_clayey(ground.cohesion, ground.friction_angle) or (slopes and (ground.friction_angle or ground.cohesion)):
        loaded = model.cases[0]
        return searched([SlipCase(loaded.name, slip_section(model, loaded), SLIP_FACTOR)])
    return [], None


def _drained(model: Model) -> Model | None:
    return Model(replace(model.request, water_behind=None, water_front=None)) if model.water_behind else None


def _renamed(prefix: str, checks: Iterable[Check]) -> list[Check]:
    return [replace(check, id=f"{prefix}_{check.id}") for check in worst_of_each(checks)]


def _fill_slope(request: ConcreteWall) -> list[Check]:
    fill, kh = request.backfill, request.kh
    beta, phi = fill.slope_angle, fill.friction_angle
    if not beta or (fill.slope_height or 0.0) <= LOW_BANK + 1e-9:
        return []
    checks = [FILL_SLOPE.check("loaded", beta, phi + 5, beta, phi)]
    return [*checks, SHAKEN_SLOPE.check("seismic", beta + degrees(atan(kh)), phi + 10, beta, phi, kh)] if kh else checks
