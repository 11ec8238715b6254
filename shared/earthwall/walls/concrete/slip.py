"""The section for a concrete wall's slip circle. x is 0 at the stem's front face at its root, and y is a level."""

from math import inf, radians, tan

from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.soil.bishop import Section, Side, Stratum, Strip
from earthwall.walls.concrete.model import LoadCase, Model
from earthwall.walls.slip import Outcome, SlipCase, as_asked, searched

FLOOR_DEPTH, SLOPE_RUN = 2.0, 3.0  # in wall heights: how deep a circle may go, and where an endless slope ends


def asked_slip(model: Model) -> Outcome:
    """The method's own check, which a request asks for by giving its safety factor."""
    return as_asked(model.request, _asked_cases(model))


def slip_checks(model: Model) -> list[Check]:
    """The same checks, with `not_checked` in place of a refusal."""
    return searched(_asked_cases(model), model.request.slip_circle)[0]


def _asked_cases(model: Model) -> list[SlipCase]:
    request = model.request
    required = {"loaded": request.safety_factors.slip_circle, "seismic": request.short_term_safety_factors.slip_circle}
    return [
        SlipCase(case.name, slip_section(model, case), factor)
        for case in model.cases
        if (factor := required.get(case.name))
    ]


def slip_section(model: Model, case: LoadCase) -> Section:
    """Behind the front face all above the base is fill, the concrete included. The rest is foundation soil."""
    request, wall, fill = model.request, model.wall, model.fill
    ground, base, face = request.foundation, wall.base_level, wall.toe_length
    weight, friction = filled(ground.unit_weight), tan(radians(ground.friction_angle))
    foundation = Stratum(base - FLOOR_DEPTH * wall.height, weight, weight, ground.cohesion, friction)
    backfill = Stratum(base, fill.unit_weight, fill.saturated_unit_weight, 0.0, tan(fill.friction_angle))
    surface = [(0.0, base + ground.embedment), (0.0, base + wall.height)]
    if fill.gradient:
        crest = fill.crest if fill.crest < inf else model.top_x + SLOPE_RUN * wall.height
        surface += [(x - face, base + fill.height(x)) for x in (model.top_x, crest)]
    return Section(
        surface=surface,
        front=Side([foundation], request.water_front),
        behind=Side([backfill, foundation], request.water_behind),
        water_unit_weight=fill.water_unit_weight,
        enclosed=[(-face, base), (wall.base_width - face, base)],
        strips=[Strip(fill.surcharge_start - face, inf, case.surcharge)],
        kh=case.kh,
    )
