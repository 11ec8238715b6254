"""Automatic sizing of a concrete wall: the narrowest base that passes, and then each member's thinnest bar.

A wider base can overload the heel or the ground, so the widths that pass need not go on for ever. They are found by
climbing a ladder of widths from the narrow end, first on stability alone, since most widths fail that cheap test.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from math import ceil, floor

from msgspec.structs import replace

from earthwall.checks import severity
from earthwall.members.catalogue import BARS, is_auto
from earthwall.safeguards.concrete import at_centroid, slip_safeguard, when_dry
from earthwall.schema.concrete import Bars, ConcreteWall, Member
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Choice, Rejection
from earthwall.schema.units import INCH, LENGTH, MM
from earthwall.walls.concrete.analysis import all_checks, stability_checks
from earthwall.walls.concrete.model import Model
from earthwall.walls.concrete.request import reinforced
from earthwall.walls.concrete.slip import slip_checks

LADDER = (0.0, 0.2, 0.4, 0.6, 0.85, 1.2, 1.7, 2.6, 4.0)  # what is added to a width, in wall heights

Checks = Callable[[Model], list[Check]]
Worst = Callable[[int], Check | None]  # the worst check on the candidate of that number; None if none can be made


def size(request: ConcreteWall, run: Callable[[ConcreteWall], ConcreteResult]) -> ConcreteResult:
    """The result of a completed request in kN and m, with whatever is "auto" chosen."""
    offered = {member: _bars_that_fit(request, bars) for member, bars in reinforced(request) if is_auto(bars.bar)}
    if not offered and request.wall.base_width != "auto":
        return run(request)
    choices = []
    request = _with_bars(request, {member: names[-1] for member, names in offered.items()})
    if request.wall.base_width == "auto":
        request, choice = _Widths(request).choose()
        choices.append(choice)
    bars = _choose_bars(request, offered)
    result = run(_with_bars(request, {member: choice.chosen for member, choice in bars.items()}))
    return replace(result, sizing=[*choices, *bars.values()])


def _standards(request: ConcreteWall) -> tuple[bool, ...]:
    """Whether the safeguards count: at first they do, and if no candidate meets them, the method alone decides."""
    return (True, False) if request.safeguards else (False,)


def _worst(checks: Sequence[Check]) -> Check | None:
    return max((check for check in checks if check.status != "not_checked"), key=severity, default=None)


def _passes(check: Check | None) -> bool:
    return check is None or check.status == "pass"


def _choice(field: str, what: str, names: Callable[[int], str], index: int, judges: list[Worst], first: int) -> Choice:
    """`judges` go from the strictest standard to the laxest, and `first` is the number of the lightest candidate."""
    chosen, remaining = names(index), judges[0](index)
    met = next((worst for worst in judges if _passes(worst(index))), None)
    ruling = met(index - 1) if met and index > first else None
    lighter = Rejection(names(index - 1), ruling.id, ruling.case, ruling.utilisation) if ruling else None
    if remaining and not _passes(remaining):
        message = f"No {what} meets every check: with {chosen}, {_finding(remaining)}."
    elif ruling:
        message = f"{chosen} is the lightest {what} that meets its checks: with {names(index - 1)}, {_finding(ruling)}."
    else:
        message = f"{chosen} meets its checks, and no {what} is lighter."
    return Choice(field, chosen, _passes(remaining), lighter, message)


def _finding(check: Check) -> str:
    return f"{check.id} ({check.case}) has a utilisation of {check.utilisation:.3f}"


def _bars_that_fit(request: ConcreteWall, bars: Bars) -> list[str]:
    """Of the family of the wall's named bars, or else of the units' own, those that leave a bar's width between."""
    named = (BARS.get(given.bar) for _, given in reinforced(request) if isinstance(given.bar, str))
    family = next((bar.family for bar in named if bar), "ASTM" if request.units == "US" else "JIS")
    series = sorted((bar for bar in BARS.entries if bar.family == family), key=lambda bar: bar.area)
    largest = min(bars.spacing / 2, bars.cover_to_centre)
    return [bar.name for bar in series if bar.diameter * MM <= largest or bar is series[0]]


def _with_bars(request: ConcreteWall, names: dict[Member, str]) -> ConcreteWall:
    given = request.reinforcement
    changed = {str(member): replace(getattr(given, member), bar=name) for member, name in names.items()}
    return replace(request, reinforcement=replace(given, **changed))


def _choose_bars(request: ConcreteWall, offered: dict[Member, list[str]]) -> dict[Member, Choice]:
    """More steel never hurts, and one member's bars do not bear on another's, so one trial serves all three."""

    @cache
    def trial(index: int) -> tuple[list[Check], list[Check]]:
        model = Model(
            _with_bars(request, {member: names[min(index, len(names) - 1)] for member, names in offered.items()})
        )
        return all_checks(model), when_dry(model, all_checks) if request.safeguards else []

    def judge(member: Member, strict: bool) -> Worst:
        def worst(index: int) -> Check | None:
            method, safeguards = trial(index)
            return _worst([each for each in method + (safeguards if strict else []) if each.case.startswith(member)])

        return worst

    choices = {}
    for member, names in offered.items():
        judges = [judge(member, strict) for strict in _standards(request)]
        found = (_first_passing(worst, 0, len(names)) for worst in judges)
        index = next((index for index in found if index < len(names)), len(names) - 1)
        field = f"reinforcement.{member}.bar"
        choices[member] = _choice(field, f"{member} bar", names.__getitem__, index, judges, 0)
    return choices


def _first_passing(worst: Worst, start: int, stop: int) -> int:
    """By bisection; `stop` if none before it passes."""
    return bisect_left(range(stop), True, start, stop, key=lambda index: _passes(worst(index)))


def _base_checks(model: Model) -> list[Check]:
    return [check for check in all_checks(model) if check.case.startswith(("heel", "toe"))]


class _Widths:
    """A width is a whole number of steps: 50 mm, or 3 in."""

    def __init__(self, request: ConcreteWall) -> None:
        wall = request.wall
        self.request, self.step = request, 3 * INCH if request.units == "US" else 0.05
        taken = wall.toe_length + filled(wall.stem_root_thickness) + wall.heel_flat_length
        self.narrowest = floor(taken / self.step + 1e-3) + 1
        self.ladder = [ceil(share * max(wall.height, 1.0) / self.step - 1e-6) for share in LADDER]
        self._model = cache(lambda steps: Model(self._at(steps)))
        self._checks = cache(self._work)

    def _at(self, steps: int) -> ConcreteWall:
        return replace(self.request, wall=replace(self.request.wall, base_width=round(steps * self.step, 9)))

    def _work(self, steps: int, tests: Checks, safeguards: bool) -> list[Check]:
        """The method's checks of one kind, or the safeguards that go with them."""
        model = self._model(steps)
        if not safeguards:
            return tests(model)
        own = (
            at_centroid(model)
            if tests is stability_checks
            else slip_safeguard(model)[0]
            if tests is slip_checks
            else []
        )
        return own + when_dry(model, tests)

    def _judge(self, kinds: Sequence[Checks], strict: bool) -> Worst:
        def worst(steps: int) -> Check | None:
            checks: list[Check] = []
            for tests in kinds:
                checks += self._checks(steps, tests, False) + (self._checks(steps, tests, True) if strict else [])
                if any(check.status == "fail" for check in checks):
                    break
            return _worst(checks)

        return worst

    def choose(self) -> tuple[ConcreteWall, Choice]:
        kinds, standards = (stability_checks, _base_checks, slip_checks), _standards(self.request)
        for strict in standards:
            steps, found = self._narrowest_passing(kinds, strict)
            if found:
                break
        judges = [self._judge(kinds, strict) for strict in standards]
        return self._at(steps), _choice("wall.base_width", "base", self._name, steps, judges, self.narrowest)

    def _name(self, steps: int) -> str:
        return f"{LENGTH.express(steps * self.step, self.request.units):g} {LENGTH.label[self.request.units]}"

    def _narrowest_passing(self, kinds: Sequence[Checks], strict: bool) -> tuple[int, bool]:
        """The width, and whether it passes. If not, it is the narrowest that is stable, or else the nearest to that."""
        steps = self.narrowest
        for count in range(1, len(kinds) + 1):
            worst = self._judge(kinds[:count], strict)
            best = self._climb(steps, worst)
            if not _passes(worst(best)):
                return (best if count == 1 else steps), False
            steps = best
        return steps, True

    def _climb(self, start: int, worst: Worst) -> int:
        """The narrowest width from `start` on that passes, or else the one that comes nearest."""

        def use(steps: int) -> float:
            check = worst(steps)
            return check.utilisation or 0.0 if check else 0.0

        widest = self.narrowest + self.ladder[-1]
        rungs = sorted({min(start + added, widest) for added in self.ladder})
        for failed, rung in zip([start - 1, *rungs], rungs, strict=False):
            if _passes(worst(rung)):
                return _first_passing(worst, failed + 1, rung)
        # The widths that pass may all lie between two rungs.
        place = rungs.index(min(rungs, key=use))
        if place == len(rungs) - 1:
            return rungs[place]
        low, high = rungs[max(place - 1, 0)], rungs[place + 1]
        lowest = bisect_left(range(high), True, low, high, key=lambda steps: use(steps + 1) >= use(steps))
        return _first_passing(worst, low, lowest) if _passes(worst(lowest)) else lowest
