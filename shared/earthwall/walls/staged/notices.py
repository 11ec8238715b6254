"""What an engineer should know about a staged wall's sequence and movement."""

from collections.abc import Iterator, Sequence

from earthwall.schema.request import filled
from earthwall.schema.result import Notice
from earthwall.schema.staged import StagedWall, StageResult
from earthwall.schema.units import DEFLECTION, LEVEL, figure

LARGE_DEFLECTION = 0.02  # of the wall's length


def stage_warnings(request: StagedWall, stages: Sequence[StageResult]) -> list[Notice]:
    """One warning for each code, which names every stage or support that it applies to."""
    found = {
        "collapse": _collapse(stages[-1]),
        "large_deflection": _large_deflection(request, stages),
        "support_before_excavation": _buried_supports(request),
        "prestress_while_digging": _prestress_while_digging(request),
    }
    return [Notice(code, message) for code, message in found.items() if message]


def _collapse(last: StageResult) -> str | None:
    if last.status == "ok":
        return None
    return (
        f"The wall collapses in the stage {last.name!r}: its stability factor is {figure(last.stability_factor)}, "
        "so no equilibrium exists and the analysis ends there. Lengthen the wall, dig less, or add or strengthen a "
        "support."
    )


def _large_deflection(request: StagedWall, stages: Sequence[StageResult]) -> str | None:
    worst = max(stages, key=lambda stage: stage.deflection or 0.0)
    limit, units = LARGE_DEFLECTION * filled(request.wall.length), request.units
    if worst.deflection is None or worst.deflection <= limit:
        return None
    return (
        f"The wall moves {DEFLECTION.show(worst.deflection, units)} in the stage {worst.name!r}, over "
        f"{LARGE_DEFLECTION:.0%} of its length ({DEFLECTION.show(limit, units)}). Springs and small-deflection theory "
        "are a poor guide to a wall that moves so far."
    )


def _digs_before(request: StagedWall) -> Iterator[float]:
    yield request.ground.level
    yield from (stage.excavation_level for stage in request.stages[:-1])


def _buried_supports(request: StagedWall) -> str | None:
    levels = {support.name: support.level for support in request.supports if support.kind != "spring"}
    buried, in_place = [], set()
    for stage, dig in zip(request.stages, _digs_before(request), strict=True):
        buried += [
            f"{name!r} at {LEVEL.show(levels[name], request.units)} in the stage {stage.name!r}"
            for name in stage.supports
            if name not in in_place and levels.get(name, dig) < dig
        ]
        in_place = set(stage.supports)
    if not buried:
        return None
    return (
        f"A support is placed below what has been dug so far: {'; '.join(buried)}. The wall's movement before it could "
        "be built is missed. Add a stage that digs to just below it first."
    )


def _prestress_while_digging(request: StagedWall) -> str | None:
    stages = zip(request.stages, _digs_before(request), strict=True)
    names = [repr(stage.name) for stage, dig in stages if stage.prestress and stage.excavation_level < dig]
    if not names:
        return None
    return (
        f"A support is stressed in a stage that also digs: {', '.join(names)}. There it is a constant force and cannot "
        "pick up load. Stress it in a stage of its own, and dig in the next."
    )
