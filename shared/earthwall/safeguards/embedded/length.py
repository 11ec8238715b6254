"""A length that was left out grows from the method's, a rounding step at a time, until the ground holds the wall."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from math import floor
from typing import Any, Generic, TypeVar

from msgspec.structs import replace

from earthwall.errors import InputError
from earthwall.members.wall import WallMember
from earthwall.safeguards.embedded.trial import Trial
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.embedded_result import EmbeddedResult
from earthwall.schema.result import Check, Notice
from earthwall.schema.units import LENGTH
from earthwall.walls.braced.floor import Floor
from earthwall.walls.braced.pit import Dig, Pit
from earthwall.walls.embedded import length_step, search_floor
from earthwall.walls.slip import asked_slip

R = TypeVar("R", bound=EmbeddedResult)

# The method's own checks that depend on the length.
LENGTH_CHECKS = frozenset(
    ("embedment", "embedment_ratio", "heave", "heave_terzaghi", "boiling", "piping", "slip_circle")
)


def sufficient_length(first: Trial, result: R, calculate: Callable[[Any], R]) -> tuple[Trial, R]:
    """The shortest wall that will do, and the method's result for it. If none within the log will, the first stands."""
    doubts = _too_short(result) + _not_passed(
        check for index in range(len(first.situations)) for check in first.checks(index)
    )
    doubts = doubts or _not_passed(first.slip[0])
    found = _Search(first, result, calculate).shortest() if doubts else None
    if found is None:
        return first, result
    trial, longer = found
    before, after = (LENGTH.show(each.length, result.units) for each in (first, trial))
    checks = " and ".join(dict.fromkeys(check.id for check in doubts))
    message = f"The method's length of {before} does not pass {checks}, so the wall is lengthened to {after}."
    return trial, replace(longer, warnings=[*longer.warnings, Notice("length_raised", message)])


def _not_passed(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if check.status != "pass"]


def _too_short(result: EmbeddedResult) -> list[Check]:
    return [check for check in result.checks if check.status == "fail" and check.id in LENGTH_CHECKS]


class _Search(Generic[R]):
    """Tries the cheap checks first, and the slip circle, which costs the most, last."""

    def __init__(self, first: Trial, result: R, calculate: Callable[[Any], R]) -> None:
        self.first, self.result, self.calculate = first, result, calculate
        request, profile = first.request, first.profile
        step, deepest = length_step(request.units), search_floor(request, profile)
        steps = floor((first.toe - deepest) / step + 1e-9)
        self.lengths = [(round(first.length / step) + count) * step for count in range(1, steps + 1)]
        self.suspects = list(reversed(range(len(first.situations))))
        self.pit_floor = None
        if isinstance(request, BracedExcavation):
            pit = Pit(request, profile, WallMember(request.wall), deepest)
            self.pit_floor = Floor(Dig(pit, request.excavation_level))
        self._trials: dict[int, Trial] = {}

    def shortest(self) -> tuple[Trial, R] | None:
        index = 0
        while index < len(self.lengths):
            try:
                if self._stands(trial := self._trial(index)) and (longer := self._by_method(trial, False)):
                    if (clear := self._clear_of_slips(index)) > index:
                        index = clear
                        continue
                    if not _not_passed(trial.slip[0]) and (whole := self._with_asked_slip(trial, longer)):
                        return trial, whole
            except InputError:  # the earth pressure, or the slip circle, has no solution this deep
                return None
            self._trials.pop(index)
            index += 1
        return None

    def _trial(self, index: int) -> Trial:
        if index not in self._trials:
            self._trials[index] = Trial(self.first.request, self.result, self.first.profile, self.lengths[index])
        return self._trials[index]

    def _stands(self, trial: Trial) -> bool:
        """The situation that failed at the last length is the likeliest to fail again."""
        if self.pit_floor and not self.pit_floor.stands(trial.toe):
            return False
        for place, index in enumerate(self.suspects):
            if _not_passed(trial.checks(index)):
                self.suspects.insert(0, self.suspects.pop(place))
                return False
        return True

    def _by_method(self, trial: Trial, with_slip: bool) -> R | None:
        """None if the method finds the wall too short."""
        request = replace(trial.request, wall=replace(trial.request.wall, length=trial.length))
        if not with_slip:
            request = replace(request, safety_factors=replace(request.safety_factors, slip_circle=None))
        result = self.calculate(request)
        return None if _too_short(result) else result

    def _with_asked_slip(self, trial: Trial, without: R) -> R | None:
        return self._by_method(trial, True) if trial.request.safety_factors.slip_circle else without

    def _clear_of_slips(self, start: int) -> int:
        """The first length from this one on that fails no slip circle, by doubling and then halving.

        A deeper toe only rules circles out, so the factor never falls as the wall grows.
        """
        failed, index = start - 1, start
        while index < len(self.lengths) and not self._holds(index):
            failed, index = index, 2 * index - start + 1
        return bisect_left(range(len(self.lengths)), True, failed + 1, min(index, len(self.lengths)), key=self._holds)

    def _holds(self, index: int) -> bool:
        """A length at which no circle is allowed counts as holding here, and is turned down afterwards."""
        trial = self._trial(index)
        try:
            checks = trial.slip[0] or asked_slip(trial.request, trial.toe)[0]
        except InputError:
            return True
        return all(check.status != "fail" for check in checks)
