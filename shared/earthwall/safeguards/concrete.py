"""The second opinion on a concrete wall: stricter readings of its method, the fill's own slope and a slip circle."""

from collections.abc import Callable, Iterable
from math import atan, degrees

from msgspec.structs import replace

from earthwall.checks import Rule
from earthwall.safeguards.slip import SLIP_FACTOR
from earthwall.safeguards.verdict import as_safeguards
from earthwall.schema.concrete import ConcreteWall
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.result import Check
from earthwall.schema.units import ANGLE, RATIO
from earthwall.soil.profile import is_clayey
from earthwall.walls.concrete.analysis import all_checks
from earthwall.walls.concrete.model import Model
from earthwall.walls.concrete.slip import slip_checks, slip_section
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
    slipping, circle = slip_safeguard(model)
    checks = at_centroid(model) + when_dry(model, all_checks) + when_dry(model, slip_checks)
    checks += _fill_slope(request) + slipping
    return replace(result, checks=result.checks + as_safeguards(checks), slip_circle=result.slip_circle or circle)


def at_centroid(model: Model) -> list[Check]:
    """The static cases with the thrust at its centroid, against the short-term limits. Sliding does not change."""
    if model.request.thrust_position == "centroid":
        return []
    static = (replace(case, short_term=True) for case in model.cases if not case.short_term)
    checks = (check for case in static for check in balance(model, case, "centroid")[1])
    return _renamed("centroid", (check for check in checks if check.id != "sliding"))


def when_dry(model: Model, checks_of: Callable[[Model], list[Check]]) -> list[Check]:
    """Those checks that have a limit, made again without the water, whose buoyancy can hide a failure."""
    if not model.water_behind:
        return []
    dry = Model(replace(model.request, water_behind=None, water_front=None))
    return _renamed("dry", (check for check in checks_of(dry) if check.status != "not_checked"))


def slip_safeguard(model: Model) -> Outcome:
    """The slip circle over clay or under a slope, unless the request asks for it itself."""
    c, phi = model.request.foundation.cohesion, model.request.foundation.friction_angle
    slopes = model.fill.crest > model.top_x
    if model.request.safety_factors.slip_circle is None and (is_clayey(c, phi) or (slopes and (c or phi))):
        loaded = model.cases[0]
        return searched([SlipCase(loaded.name, slip_section(model, loaded), SLIP_FACTOR)])
    return [], None


def _renamed(prefix: str, checks: Iterable[Check]) -> list[Check]:
    return [replace(check, id=f"{prefix}_{check.id}") for check in checks]


def _fill_slope(request: ConcreteWall) -> list[Check]:
    fill, kh = request.backfill, request.kh
    beta, phi = fill.slope_angle, fill.friction_angle
    if not beta or (fill.slope_height or 0.0) <= LOW_BANK + 1e-9:
        return []
    checks = [FILL_SLOPE.check("loaded", beta, phi + 5, beta, phi)]
    return [*checks, SHAKEN_SLOPE.check("seismic", beta + degrees(atan(kh)), phi + 10, beta, phi, kh)] if kh else checks
