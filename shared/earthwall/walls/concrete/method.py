"""A concrete wall's result by its own method."""

from msgspec.structs import replace

from earthwall.members.sections import STEEL_UNIT_WEIGHT
from earthwall.schema.concrete import ConcreteWall
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.request import filled
from earthwall.schema.result import Quantities
from earthwall.walls.concrete.analysis import analyse
from earthwall.walls.concrete.model import Model
from earthwall.walls.concrete.notices import notices, reversed_members
from earthwall.walls.concrete.slip import asked_slip


def calculate(request: ConcreteWall) -> ConcreteResult:
    """The result of a completed request in which nothing is "auto", both in kN and m."""
    model = Model(request)
    analysis = analyse(model, request.thrust_position)
    slip_checks, circle = asked_slip(model)
    wall = model.wall
    if both := reversed_members(analysis.sections):
        wall = replace(wall, bars=[replace(bars, both_faces=bars.member in both) for bars in wall.bars])
    drawn = zip(analysis.cases, analysis.members.diagrams(), strict=True)
    return ConcreteResult(
        name=request.name,
        units=request.units,
        warnings=list(notices(model, analysis)),
        checks=analysis.checks + slip_checks,
        quantities=_quantities(model),
        slip_circle=circle,
        wall=wall,
        outline=model.outline,
        cases=[replace(case, diagrams=diagrams) for case, diagrams in drawn],
        sections=analysis.sections,
        input=request,
    )


def _quantities(model: Model) -> Quantities:
    steel = sum(bars.steel_area * bars.length for bars in model.wall.bars)
    return Quantities(
        steel_weight=STEEL_UNIT_WEIGHT * steel,
        concrete_volume=model.concrete.size,
        concrete_weight=model.concrete.size * filled(model.request.concrete.unit_weight),
        backfill_volume=model.soil.size,
    )
