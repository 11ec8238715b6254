"""A staged wall's stages as the steps of a spring model."""

from collections.abc import Sequence

from earthwall.beams.load import Load, through
from earthwall.schema.request import filled
from earthwall.schema.staged import PorePressure, Stage, StagedWall
from earthwall.soil.pressure import Face
from earthwall.soil.profile import Profile
from earthwall.walls.staged.model import Step


def staged_steps(request: StagedWall, profile: Profile) -> list[Step]:
    supports = {support.name: support for support in request.supports}
    steps = []
    for stage in request.stages:
        behind, front = faces(stage, profile)
        steps.append(
            Step(
                name=stage.name,
                behind=behind,
                front=front,
                loads=stage,
                supports=[supports[name] for name in stage.supports],
                prestress=stage.prestress,
                wall_loads=stage.wall_loads,
            )
        )
    return steps


def faces(stage: Stage, profile: Profile) -> tuple[Face, Face]:
    """Behind the wall and in front of it, in a completed stage."""
    ground, dig, unit_weight = filled(stage.ground_level), stage.excavation_level, profile.water_unit_weight
    water = stage.water_behind if isinstance(stage.water_behind, float | int) else None
    behind = _excess(stage.excess_pore_behind, ground, profile.floor)
    front = _excess(stage.excess_pore_front, dig, profile.floor)
    return (
        Face(ground, water, unit_weight, stage.surcharge or 0.0, excess=behind),
        Face(dig, stage.water_front, unit_weight, stage.surcharge_front, excess=front),
    )


def _excess(points: Sequence[PorePressure], surface: float, floor: float) -> Load | None:
    """Linear between the points, and constant from them to beyond the surface and the floor of the log."""
    if not points:
        return None
    first, last = points[0], points[-1]
    above, below = (max(surface, first.level) + 1, first.pressure), (min(floor, last.level) - 1, last.pressure)
    return through(above, *[(point.level, point.pressure) for point in points], below)
