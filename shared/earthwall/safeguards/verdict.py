"""The verdict, and how safeguards join a result's checks."""

from collections.abc import Iterable
from typing import TypeVar

from msgspec.structs import replace

from earthwall.checks import severity
from earthwall.safeguards.reasons import reason
from earthwall.schema.result import BaseResult, Check, Governing, Notice, Verdict

R = TypeVar("R", bound=BaseResult)

# The strength of a member or of the ground under a base: to leave one of these unchecked is a reason for review.
STRENGTH = frozenset(
    "wall_moment tie_rod wale_bending anchor_moment wale_combined strut_combined support_force "  # noqa: SIM905
    "concrete_stress steel_stress bearing".split()
)
SAFEGUARDS_OFF = Notice(
    "safeguards_off", "The safeguards are off: no independent check stands behind this verdict, only the bare method."
)


def worst_of_each(checks: Iterable[Check]) -> list[Check]:
    """One check for each id: among equals, the first."""
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or severity(check) > severity(worst[check.id]):
            worst[check.id] = check
    return list(worst.values())


def as_safeguards(checks: Iterable[Check]) -> list[Check]:
    return [replace(check, safeguard=True) for check in worst_of_each(checks)]


def is_doubt(check: Check) -> bool:
    """Whether a check stands between a design and `pass` without failing it."""
    if check.safeguard:
        return check.status != "pass"
    return check.status == "not_checked" and check.id in STRENGTH


def judge(result: R, safeguards: bool) -> R:
    """Give a result in kN and m its verdict, its governing check and its reasons for review."""
    checks = result.checks
    doubts = worst_of_each(filter(is_doubt, checks)) if safeguards else []
    failed = any(check.status == "fail" and not check.safeguard for check in checks)
    verdict: Verdict = "fail" if failed else "review" if doubts else "pass"
    governing, highest = None, -1.0
    for check in checks:
        if check.utilisation is not None and check.utilisation > highest * (1 + 1e-9):
            governing, highest = check, check.utilisation
    return replace(
        result,
        verdict=verdict,
        governing=governing and Governing(governing.id, governing.case),
        review=[Notice(check.id, reason(check, result.units)) for check in doubts],
        warnings=result.warnings if safeguards else [*result.warnings, SAFEGUARDS_OFF],
    )
