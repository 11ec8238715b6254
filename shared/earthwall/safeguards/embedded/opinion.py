"""All the safeguards of an embedded wall, joined to its method's result."""

from collections.abc import Callable
from typing import Any, TypeVar

from msgspec.structs import replace

from earthwall.checks import Rule
from earthwall.members.wall import WallMember
from earthwall.safeguards.embedded.length import sufficient_length
from earthwall.safeguards.embedded.members import missing_anchorage, spring_checks
from earthwall.safeguards.embedded.situations import Embedded
from earthwall.safeguards.embedded.springs import cross_check, moduli_assumed, solve
from earthwall.safeguards.embedded.trial import Trial
from earthwall.safeguards.verdict import as_safeguards
from earthwall.schema.embedded_result import EmbeddedResult
from earthwall.schema.staged import StagedWall
from earthwall.schema.units import MOMENT_PER_LENGTH, RIGIDITY_PER_LENGTH
from earthwall.soil.profile import Profile

R = TypeVar("R", bound=EmbeddedResult)

NO_SPRINGS = Rule(
    "spring_wall_moment",
    "M from a beam of stiffness EI on springs",
    "On springs. Allowable stress design",
    MOMENT_PER_LENGTH,
    {"EI": RIGIDITY_PER_LENGTH},
)


def second_opinion(request: Embedded, result: R, calculate: Callable[[Any], R]) -> R:
    """The method's result with the safeguards after its checks. Both are in kN and m, and nothing is "auto".

    `calculate` is the method, which is run again if a length that was left out has to grow.
    """
    trial = Trial(request, result, Profile(request.ground), result.wall.length)
    if request.wall.length is None:
        trial, result = sufficient_length(trial, result, calculate)
    checks = [check for index in range(len(trial.situations)) for check in trial.checks(index)]
    if not isinstance(request, StagedWall):
        wall = WallMember(request.wall)
        found, unsolved = solve(trial, wall.stiffness)
        compared = cross_check(trial, result, found)
        checks += [NO_SPRINGS.check(name, None, None, wall.stiffness) for name in unsolved]
        checks += [*spring_checks(trial, result, wall, found, compared), *missing_anchorage(request)]
        warnings = result.warnings + (moduli_assumed(trial) if wall.stiffness else [])
        result = replace(result, cross_check=compared, warnings=warnings)
    slipping, circle = trial.slip
    checks = result.checks + as_safeguards(checks + slipping)
    return replace(result, checks=checks, slip_circle=result.slip_circle or circle)
