"""Automatic sizing of an embedded wall: the lightest section that passes, each with its own length and members."""

from collections.abc import Callable
from typing import Any, NamedTuple

from msgspec.structs import replace

from earthwall.errors import InputError, field_name
from earthwall.members.catalogue import SHEET_PILES, is_auto
from earthwall.members.sections import CONCRETE_UNIT_WEIGHT, STEEL_UNIT_WEIGHT, sheet_section
from earthwall.members.wall import WallMember, product
from earthwall.safeguards.verdict import is_doubt
from earthwall.schema.embedded import EmbeddedRequest
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Choice, Rejection
from earthwall.sizing.choice import choice, rejection, worst_failure
from earthwall.sizing.members import lightest_first, slots_of
from earthwall.sizing.screen import OF_THE_LENGTH, OF_THE_SECTION, bound_to_fail, no_section_cures, strength

Run = Callable[[Any], Any]
_SHEET_PILES = [pile.name for pile in sorted(SHEET_PILES.entries, key=lambda pile: pile.mass)]


class Trial(NamedTuple):
    """One wall section with the members that suit it. `judged_by` is the result that last moved each member up."""

    request: Any
    result: Any
    members: list[int]
    judged_by: list[Any]

    def objections(self) -> list[Check]:
        """The method's failures, or if it has none, whatever else stands in the way of `pass`."""
        checks = self.result.checks
        failures = [check for check in checks if check.status == "fail" and not check.safeguard]
        return failures or ([check for check in checks if is_doubt(check)] if self.request.safeguards else [])


def size(request: EmbeddedRequest, run: Run) -> Any:
    """The result of a completed request in kN and m, with whatever is "auto" or a list of candidates chosen."""
    section = request.wall.section
    if isinstance(section, list):
        return _Search(request, run, lightest_first(section, _weight), True).result()
    if is_auto(section):
        return _Search(request, run, _SHEET_PILES, True).result()
    return _Search(request, run, [section], False).result() if slots_of(request) else run(request)


def _weight(candidate: Any) -> float | None:
    section = filled(sheet_section(candidate))
    if section.material == "concrete":
        return product(section.area or section.depth, CONCRETE_UNIT_WEIGHT)
    return product(section.area, STEEL_UNIT_WEIGHT)


class _Search:
    """It looks for `pass`. Failing that, it takes the lightest that the method passes, which gets `review`."""

    def __init__(self, request: EmbeddedRequest, run: Run, sections: list[Any], sizes_wall: bool) -> None:
        self.request, self.run, self.sizes_wall = request, run, sizes_wall
        self.walls = [WallMember(replace(request.wall, section=section)) for section in sections]
        self.slots = slots_of(request)
        self.length_given = request.wall.length is not None
        self.trials: dict[tuple[int, bool], Trial] = {}
        self.refusals: dict[int, InputError] = {}

    def result(self) -> Any:
        index = self._first(0, strict=False)
        strict = None if index is None or not self.request.safeguards else self._first(index, strict=True)
        index = self._nearest() if index is None else index if strict is None else strict
        trial = filled(self._trial(index, strict is not None))
        if trial.request.safeguards != self.request.safeguards:
            trial = self._safeguarded(index, trial)
        choices = [
            slot.choice(member, trial.result, judged_by)
            for slot, member, judged_by in zip(self.slots, trial.members, trial.judged_by, strict=True)
        ]
        wall = [self._wall_choice(index, trial, strict is not None)] if self.sizes_wall else []
        return replace(trial.result, sizing=wall + choices)

    def _safeguarded(self, index: int, bare: Trial) -> Trial:
        """The same wall and members with the safeguards on."""
        request, known = replace(bare.request, safeguards=True), self.trials.get((index, True))
        result = known.result if known and known.request == request else self.run(request)
        return bare._replace(request=request, result=result)

    def _first(self, start: int, strict: bool) -> int | None:
        """The lightest section from `start` on to which there is no objection: with `strict`, not from a safeguard."""
        for index in range(start, len(self.walls)):
            if self._ruled_out(index, strict) or (trial := self._trial(index, strict)) is None:
                continue
            objections = trial.objections()
            if not objections or (not strict and trial.result.verdict == "review"):
                return index
            hopeless = any(no_section_cures(check, self.length_given) for check in objections)
            if hopeless and (strict or not any(check.id in OF_THE_SECTION for check in objections)):
                return None
        return None

    def _ruled_out(self, index: int, strict: bool) -> bool:
        def by_another(safeguards: bool, length: float | None = None) -> bool:
            return any(
                bound_to_fail(self.walls[index], self.walls[other], trial.objections())
                for (other, safeguarded), trial in self.trials.items()
                if safeguarded == safeguards and other != index
                if length is None or self.trials[other, False].result.wall.length == length
            )

        if by_another(False):
            return True
        if not strict:
            return False
        bare = self._trial(index, False)
        return bare is None or bare.result.verdict == "fail" or by_another(True, bare.result.wall.length)

    def _trial(self, index: int, strict: bool) -> Trial | None:
        """None if the request cannot be calculated with that section, as when it needs a wall longer than the log."""
        if (index, strict) not in self.trials and index not in self.refusals:
            try:
                self.trials[index, strict] = self._analyse(index, strict)
            except InputError as refusal:
                self.refusals[index] = refusal
        return self.trials.get((index, strict))

    def _analyse(self, index: int, strict: bool) -> Trial:
        request = replace(self.request, wall=self.walls[index].wall, safeguards=strict)
        trial = self._with_members(request, self._trial(index, False) if strict else None)
        ids = {check.id for check in trial.objections()}
        if not strict and self.request.safeguards and not self.length_given and ids and ids <= OF_THE_LENGTH:
            return self._safeguarded(index, trial)  # the safeguards' longer wall may cure these
        return trial

    def _with_members(self, request: Any, start: Trial | None) -> Trial:
        """Members only ever move up, since a stiffer one draws more load and cannot let a lighter one pass."""
        members = list(start.members) if start else [0] * len(self.slots)
        judged_by = list(start.judged_by) if start else [None] * len(self.slots)
        while True:
            for slot, member in zip(self.slots, members, strict=True):
                request = slot.put(request, slot.candidates[member])
            result = self.run(request)
            needed = [slot.lightest(result, member) for slot, member in zip(self.slots, members, strict=True)]
            if needed == members:
                return Trial(request, result, members, judged_by)
            judged_by = [old if a == b else result for a, b, old in zip(needed, members, judged_by, strict=True)]
            members = needed

    def _nearest(self) -> int:
        """When none passes: the lightest that is itself strong enough, or else the strongest."""
        for (index, _), trial in self.trials.items():
            if not any(check.id in OF_THE_SECTION for check in trial.objections()):
                return index
        for index in sorted(range(len(self.walls)), key=lambda index: -strength(self.walls[index])):
            if self._trial(index, False):
                return index
        raise self.refusals[min(self.refusals)]

    def _wall_choice(self, index: int, trial: Trial, strict: bool) -> Choice:
        objections, lighter = trial.objections(), self._rejection(index - 1, strict) if index else None
        remaining = worst_failure(objections) or next(iter(objections), None)
        return choice("wall.section", "section", self._name(index), remaining, lighter)

    def _rejection(self, index: int, strict: bool) -> Rejection | None:
        trial = self._trial(index, False)
        if strict and trial and trial.result.verdict != "fail":
            trial = self._trial(index, True)
        if trial is None:
            return Rejection(self._name(index), "embedment", field_name(self.refusals[index].pointer), None)
        objections = trial.objections()
        return rejection(self._name(index), worst_failure(objections) or next(iter(objections), None))

    def _name(self, index: int) -> str:
        return filled(self.walls[index].section).name or "an unnamed section"
