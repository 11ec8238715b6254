"""The staged analysis of a wall: its stages, its checks and its result."""

from collections.abc import Iterator

from msgspec.structs import asdict

from earthwall.beams.springs.iteration import Unsettled
from earthwall.beams.springs.statics import Stability
from earthwall.checks import Rule
from earthwall.errors import InputError
from earthwall.members.wall import WallMember
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.schema.staged import StagedResult, StagedWall, StageResult, Support, SupportPeak
from earthwall.schema.units import FORCE, LEVEL, MOMENT_PER_LENGTH, RATIO
from earthwall.soil.profile import Profile
from earthwall.walls.embedded import shared_warnings
from earthwall.walls.slip import asked_slip
from earthwall.walls.staged.analysis import Analysis, Equilibrium
from earthwall.walls.staged.model import Loading, Model
from earthwall.walls.staged.notices import stage_warnings
from earthwall.walls.staged.steps import staged_steps

STABILITY = Rule(
    "stability",
    "F ≤ M_r / M_d, about the level z",
    "Limit analysis: the wall turns as a rigid body about the level that gives the least factor",
    RATIO,
    {"M_r": MOMENT_PER_LENGTH, "M_d": MOMENT_PER_LENGTH, "z": LEVEL},
)
SUPPORT_FORCE = Rule(
    "support_force", "N ≤ N_y", "The capacity given, against the elastic force", FORCE, {"N": FORCE, "N_y": FORCE}
)


def stability_check(rule: Rule, case: str, required: float, found: Stability | None) -> Check:
    return rule.check(case, required, *found) if found else rule.check(case, required, None)


def calculate(request: StagedWall) -> StagedResult:
    """Analyse a completed request in kN and m, whose section has been chosen."""
    profile, member = Profile(request.ground), WallMember(request.wall)
    top, length = filled(request.wall.top), filled(request.wall.length)
    model = Model(profile, top, top - length, filled(request.clay_minimum), staged_steps(request, profile))
    stages, standing, checks = [], [], []
    for stage, (loading, found) in zip(request.stages, _analyse(model, filled(member.stiffness)), strict=False):
        stages.append(_stage_result(loading, found))
        checks.append(stability_check(STABILITY, stage.name, request.safety_factors.stability, loading.stability))
        if found:
            standing.append(found)
            checks += member.checks(stage.name, found, stage.max_deflection)
    used = [support for support in request.supports if any(support.name in found.demands for found in standing)]
    slip_checks, slip_circle = asked_slip(request, model.toe)
    deepest = min(stage.excavation_level for stage in request.stages)
    return StagedResult(
        name=request.name,
        units=request.units,
        load_model="Elasto-plastic springs between the active and passive limits, as in Deltares D-Sheet Piling",
        warnings=[*stage_warnings(request, stages), *shared_warnings(request, profile, deepest)],
        checks=[*checks, *[_support_check(support, standing) for support in used], *slip_checks],
        quantities=member.quantities(length),
        slip_circle=slip_circle,
        wall=member.result(length, None, standing),
        collapsed_stage=stages[-1].name if len(standing) < len(stages) else None,
        stages=stages,
        supports=[_support_peak(support.name, standing) for support in used],
        input=request,
    )


def _analyse(model: Model, stiffness: float) -> Iterator[tuple[Loading, Equilibrium | None]]:
    """Each stage up to the first that collapses, which has no equilibrium."""
    analysis = Analysis(model, stiffness)
    for index, step in enumerate(model.steps):
        loading = model.loading(step)
        if not loading.stands:
            yield loading, None
            return
        try:
            found = analysis.advance(loading)
        except Unsettled:
            raise InputError(
                f"/stages/{index}",
                "the stiffnesses of the wall, the soil and the supports lie too far apart to solve this stage: check "
                "the units of the section's elastic_modulus and inertia, each subgrade_modulus and each stiffness",
            ) from None
        yield loading, found


def _stage_result(loading: Loading, found: Equilibrium | None) -> StageResult:
    name, dig, factor = loading.step.name, loading.step.front.surface, filled(loading.stability).factor
    if found is None:
        return StageResult(name=name, excavation_level=dig, status="collapsed", stability_factor=factor)
    values = asdict(found)
    del values["demands"]
    values["pressure_tables"] = loading.pressure_tables()
    return StageResult(name=name, excavation_level=dig, status="ok", stability_factor=factor, **values)


def _support_check(support: Support, standing: list[Equilibrium]) -> Check:
    """The demand is the force of a member that never yields, so one that does yield fails."""
    forces = [found.demands.get(support.name, 0.0) for found in standing]
    demand = max(map(abs, forces)) if support.kind == "spring" else max(0.0, *forces)
    return SUPPORT_FORCE.check(support.name, demand, support.capacity, demand, support.capacity)


def _support_peak(name: str, standing: list[Equilibrium]) -> SupportPeak:
    forces = [abs(state.force) for found in standing for state in found.supports if state.name == name]
    return SupportPeak(name, max(forces))
