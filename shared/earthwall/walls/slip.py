"""The slip circle as a check, and the section that it is worked on for an embedded wall. All in kN and m."""

from collections.abc import Iterable, Sequence
from math import inf, radians, tan
from typing import NamedTuple

from msgspec.structs import replace

from earthwall.checks import CAP, Rule
from earthwall.errors import InputError, require
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.embedded import EmbeddedRequest, Layer
from earthwall.schema.request import BaseRequest, SlipSearch, filled
from earthwall.schema.result import Check, SlipCircle
from earthwall.schema.sheet_pile import LoadCase, SheetPile
from earthwall.schema.staged import Stage, StagedWall
from earthwall.schema.units import LEVEL, MOMENT_PER_LENGTH, RATIO
from earthwall.soil.bishop import Point, Section, Side, Stratum, Strip
from earthwall.soil.slip_circle import Slip, critical_circle, given_circle

SLIP_CIRCLE = Rule(
    "slip_circle",
    "F ≤ M_r/M_d",
    "Bishop (1955), the simplified method of slices",
    RATIO,
    {"M_r": MOMENT_PER_LENGTH, "M_d": MOMENT_PER_LENGTH},
)
LINE_LOAD_WIDTH = 0.001  # m: a line load stands on a strip this wide

Outcome = tuple[list[Check], SlipCircle | None]


class SlipCase(NamedTuple):
    name: str
    section: Section
    required: float


def searched(cases: Sequence[SlipCase], search: SlipSearch | None = None) -> Outcome:
    """A check for each case, `not_checked` where no circle is allowed, and the circle with the highest utilisation."""
    return _outcome(cases, [_slip(case.section, search or SlipSearch()) for case in cases])


def as_asked(request: BaseRequest, cases: Sequence[SlipCase]) -> Outcome:
    """The same on the request's own ground line or circle, if it has one. Finding no circle is a refusal."""
    search = request.slip_circle
    checks, circle = searched(cases, search)
    for check, (name, section, _) in zip(checks, cases, strict=True):
        if check.status == "not_checked":
            toe, floor = (LEVEL.show(level, request.units) for level in (section.enclosed[0][1], section.floor))
            raise InputError(
                "/slip_circle" if search else "/safety_factors/slip_circle",
                f"{'this circle is not' if search and search.centre else 'no circle is'} allowed in case {name!r}: "
                f"a circle must pass under the wall (at {toe}), stay above the floor ({floor}), meet the ground on "
                "both sides with its lower half, and be driven toward the front",
            )
    return checks, circle


def _slip(section: Section, search: SlipSearch) -> Slip | None:
    section = replace(section, surface=search.surface) if search.surface else section
    return given_circle(section, search.centre, filled(search.radius)) if search.centre else critical_circle(section)


def _outcome(cases: Sequence[SlipCase], slips: Sequence[Slip | None]) -> Outcome:
    checks, circle, highest = [], None, 0.0
    for (name, _, required), slip in zip(cases, slips, strict=True):
        if slip is None:
            checks.append(SLIP_CIRCLE.check(name, required, None))
            continue
        factor, resisting = min(slip.factor, CAP), slip.factor * slip.driving_moment
        checks.append(SLIP_CIRCLE.check(name, required, factor, resisting, slip.driving_moment))
        if required / factor > highest:
            highest = required / factor
            circle = SlipCircle(
                factor=factor,
                centre=slip.centre,
                radius=slip.radius,
                case=name,
                ends=slip.ends,
                resisting_moment=resisting,
                driving_moment=slip.driving_moment,
            )
    return checks, circle


def asked_slip(request: EmbeddedRequest, toe_level: float) -> Outcome:
    """The method's own check, which a request asks for by giving its safety factor."""
    assert isinstance(request, BracedExcavation | SheetPile | StagedWall)
    required = request.safety_factors.slip_circle
    if required is None:
        return [], None
    short_term = required
    if isinstance(request, SheetPile):
        short_term = request.short_term_safety_factors.slip_circle or required
        require(
            not (request.ground.slope_angle or request.ground.berm)
            or (request.slip_circle and request.slip_circle.surface),
            "/slip_circle/surface",
            "is required with ground.slope_angle or ground.berm: give the ground line as [x, level] points",
        )
    sections = embedded_sections(request, toe_level)
    return as_asked(request, [SlipCase(name, each, short_term if each.kh else required) for name, each in sections])


def embedded_sections(request: EmbeddedRequest, toe_level: float) -> list[tuple[str, Section]]:
    """Each load case of a sheet pile, or the deepest dig of the other types, with level ground on both sides."""
    if isinstance(request, SheetPile):
        return [(case.name, _sheet_pile_section(request, case, toe_level)) for case in request.cases]
    if isinstance(request, StagedWall):
        stage = deepest_stage(request)
        return [(stage.name, stage_section(request, stage, toe_level))]
    assert isinstance(request, BracedExcavation)
    dig, water = request.excavation_level, request.water_behind
    pumped = None if water is None else min(dig, water)
    section = _section(request, request, toe_level, (dig, request.ground.level), (pumped, water))
    return [("final", _surcharged(section, 0.0, request.surcharge))]


def deepest_stage(request: StagedWall) -> Stage:
    """The last of equals."""
    return min(reversed(request.stages), key=lambda stage: stage.excavation_level)


def _sheet_pile_section(request: SheetPile, case: LoadCase, toe_level: float) -> Section:
    levels = (request.excavation_level, request.ground.level)
    section = _section(request, case, toe_level, levels, (case.water_front, case.water_behind))
    return replace(
        _surcharged(section, case.surcharge_front, case.surcharge + case.berm_surcharge),
        pushes=[*section.pushes, (filled(request.wall.top), case.head_force)],
        tipping_moment=case.head_moment,
        kh=case.kh,
    )


def stage_section(request: StagedWall, stage: Stage, toe_level: float) -> Section:
    ground = request.ground.level if stage.ground_level is None else stage.ground_level
    water = stage.water_behind if isinstance(stage.water_behind, float | int) else None
    section = _section(request, stage, toe_level, (stage.excavation_level, ground), (stage.water_front, water))
    return replace(
        _surcharged(section, stage.surcharge_front, stage.surcharge or 0.0),
        front=section.front._replace(excess=[(point.level, point.pressure) for point in stage.excess_pore_front]),
        behind=section.behind._replace(excess=[(point.level, point.pressure) for point in stage.excess_pore_behind]),
        pushes=[*section.pushes, *((load.level, load.force) for load in stage.wall_loads)],
        tipping_moment=sum(load.moment for load in stage.wall_loads),
    )


def _section(
    request: EmbeddedRequest,
    loads: BracedExcavation | LoadCase | Stage,
    toe_level: float,
    levels: Point,
    water: tuple[float | None, float | None],
) -> Section:
    """`levels` and `water` are those in front and behind."""
    ground, water_weight = request.ground, filled(request.ground.water_unit_weight)
    behind = _strata(ground.layers, water_weight)
    strips = [Strip(load.offset, load.offset + load.width, load.pressure) for load in loads.strip_loads]
    strips += [
        Strip(line.offset, line.offset + LINE_LOAD_WIDTH, line.force / LINE_LOAD_WIDTH) for line in loads.line_loads
    ]
    pushes = []
    for pressure in loads.wall_pressures:
        top, bottom = min(pressure.top, filled(request.wall.top)), max(pressure.bottom, toe_level)
        pushes.append(((top + bottom) / 2, pressure.pressure * max(0.0, top - bottom)))
    return Section(
        surface=[(0.0, level) for level in levels],
        front=Side(_strata(ground.front_layers, water_weight) if ground.front_layers else behind, water[0]),
        behind=Side(behind, water[1]),
        water_unit_weight=water_weight,
        enclosed=[(0.0, toe_level)],
        strips=strips,
        pushes=pushes,
    )


def _surcharged(section: Section, front: float, behind: float) -> Section:
    return replace(section, strips=[*section.strips, Strip(-inf, 0.0, front), Strip(0.0, inf, behind)])


def _strata(layers: Iterable[Layer], water_unit_weight: float) -> list[Stratum]:
    return [
        Stratum(
            layer.bottom,
            layer.unit_weight,
            layer.saturated_unit_weight or filled(layer.submerged_unit_weight) + water_unit_weight,
            layer.cohesion,
            tan(radians(layer.friction_angle)),
        )
        for layer in layers
    ]
