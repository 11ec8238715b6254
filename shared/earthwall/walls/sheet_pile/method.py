"""What the four methods of a sheet pile have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, ClassVar, Generic, TypeVar

from earthwall.beams.polynomial import Polynomial, not_positive
from earthwall.beams.statics import Beam
from earthwall.checks import Rule
from earthwall.members.wall import WallMember
from earthwall.schema.result import Check
from earthwall.schema.sheet_pile_result import CaseResult
from earthwall.walls.sheet_pile.pressures import Pressures

C = TypeVar("C", bound=CaseResult, covariant=True)
DEEPEST_SEARCH = 60.0  # m below the bed, in the Japanese methods


class Method(ABC, Generic[C]):
    """One load case by one method, in two steps.

    Making it finds `required_toe`, which is None if no depth balances. `result` follows once the toe is chosen.
    """

    EMBEDMENT: ClassVar[Rule]
    required_toe: float | None

    def __init__(self, pressures: Pressures, wall: WallMember) -> None:
        self.pressures, self.wall, self.case = pressures, wall, pressures.case

    @abstractmethod
    def result(self, toe: float) -> C: ...

    def own_checks(self, result: Any) -> list[Check]:
        """Beyond those of the length and the section."""
        return []

    def peaks(self, beam: Beam) -> dict[str, Any]:
        moment, level = beam.peak_moment()
        stress = self.wall.bending_stress(moment)
        return {"moment": moment, "moment_level": level, "shear": beam.peak_shear(), "bending_stress": stress}


def first_balance(moments: Iterable[tuple[float, float, Polynomial]]) -> float | None:
    """The first level at which a moment, given by each piece's top, height and curve, has fallen to 0."""
    return next((top - start for top, height, moment in moments for start, _ in not_positive(moment, height)), None)
