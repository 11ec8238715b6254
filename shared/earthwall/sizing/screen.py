"""Which wall sections are worth an analysis, given those that have had one.

A wall's forces depend only weakly on its stiffness, and its deflection falls no faster than its stiffness rises. So
a failed check puts a floor under the same check on every other section, and most of the catalogue is never analysed.
The floors are generous; one that erred would cost a heavier section, never a false pass.
"""

from collections.abc import Iterable

from earthwall.members.wall import WallMember
from earthwall.schema.result import Check

OF_THE_SECTION = frozenset({"wall_moment", "wall_shear", "wall_deflection"})
OF_THE_LENGTH = frozenset({"embedment_ratio", "heave", "heave_terzaghi", "boiling", "piping", "slip_circle"})
_OF_THE_LOADS = frozenset(
    {"stability", "uplift", "tie_rod", "wale_bending", "wale_combined", "wale_shear", "strut_combined"}
)


def no_section_cures(check: Check, length_given: bool) -> bool:
    """Whether a check that does not pass would be the same on any section."""
    if check.id.startswith("spring_") or check.id in OF_THE_SECTION:
        return False
    if check.safeguard or check.status == "not_checked":
        return True
    return check.id in _OF_THE_LOADS or (length_given and check.id in OF_THE_LENGTH)


def strength(wall: WallMember) -> float:
    return wall.moment_check("", None).limit or 0.0


def bound_to_fail(wall: WallMember, tried: WallMember, failures: Iterable[Check]) -> bool:
    """Whether a section cannot pass, since another of the same length failed these checks."""
    stiffer = wall.stiffness / tried.stiffness if wall.stiffness and tried.stiffness else 1.0
    force = min(stiffer**0.5, stiffer**-0.25)
    floors = {"moment": force * strength(tried) / strength(wall), "deflection": 0.95 * min(stiffer**0.25, 1 / stiffer)}
    return any((check.utilisation or 0.0) * floors.get(_kind(check), 0.0) > 1 for check in failures)


def _kind(check: Check) -> str:
    return check.id.removeprefix("spring_").removeprefix("wall_")
