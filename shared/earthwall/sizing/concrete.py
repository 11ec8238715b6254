"""Automatic sizing of a concrete wall: the narrowest base that passes, and then each member's thinnest bar.

A wider base can overload the heel or the ground, so the widths that pass need not go on for ever. They are found by
climbing a ladder of widths from the narrow end, first on stability alone, since most widths fail that cheap test.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from math import ceil, floor

from msgspec.structs import replace

from earthwall.members.catalogue import BARS, is_auto
from earthwall.safeguards.concrete import at_centroid, slip_safeguard, when_dry
from earthwall.schema.concrete import Bars, ConcreteWall, Member
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Choice
from earthwall.schema.units import INCH, LENGTH, MM
from earthwall.sizing.choice import choice, rejection, worst_failure
from earthwall.walls.concrete.analysis import all_checks, stability_checks
from earthwall.walls.concrete.model import Model
from earthwall.walls.concrete.request import reinforced
from earthwall.walls.concrete.slip import slip_checks

LADDER = (0.0, 0.2, 0.4, 0.6, 0.85, 1.2, 1.7, 2.6, 4.0)  # what is added to a width, in wall heights
HOPELESS = 1.5  # a utilisation that does not come down to 1 between two rungs

Checks = Callable[[Model], list[Check]]
Judge = Callable[[int], Check | None]  # the worst failure of the candidate with that number


def size(request: ConcreteWall, run: Callable[[ConcreteWall], ConcreteResult]) -> ConcreteResult:
    """The result of a completed request in kN and m, with whatever is "auto" chosen."""
    offered = {member: _bars_that_fit(request, bars) for member, bars in reinforced(request) if is_auto(bars.bar)}
    if not offered and request.wall.base_width != "auto":
        return run(request)
    choices = []
    request = _with_bars(request, {member: names[-1] for member, names in offered.items()})
    if request.wall.base_width == "auto":
        request, width = _Widths(request).choose()
        choices.append(width)
    bars = _choose_bars(request, offered)
    result = run(_with_bars(request, {member: bar.chosen for member, bar in bars.items()}))
    return replace(result, sizing=[*choices, *bars.values()])


def _standards(request: ConcreteWall) -> tuple[bool, ...]:
    """Whether the safeguards count: at first they do, and if no candidate meets them, the method alone decides."""
    return (True, False) if request.safeguards else (False,)


def _choice(field: str, what: str, names: Callable[[int], str], index: int, judges: list[Judge], first: int) -> Choice:
    """`judges` go from the strictest standard to the laxest, and `first` is the number of the lightest candidate."""
    met = next((failure for failure in judges if not failure(index)), None)
    lighter = rejection(names(index - 1), met(index - 1)) if met and index > first else None
    return choice(field, what, names(index), judges[0](index), lighter)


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

    def judge(member: Member, strict: bool) -> Judge:
        def failure(index: int) -> Check | None:
            method, safeguards = trial(index)
            return worst_failure(
                [each for each in method + (safeguards if strict else []) if each.case.startswith(member)]
            )

        return failure

    choices = {}
    for member, names in offered.items():
        judges = [judge(member, strict) for strict in _standards(request)]
        found = (_first_passing(failure, 0, len(names)) for failure in judges)
        index = next((index for index in found if index < len(names)), len(names) - 1)
        field = f"reinforcement.{member}.bar"
        choices[member] = _choice(field, f"{member} bar", names.__getitem__, index, judges, 0)
    return choices


def _first_passing(failure: Judge, start: int, stop: int) -> int:
    """By bisection; `stop` if none before it passes."""
    return bisect_left(range(stop), True, start, stop, key=lambda index: not failure(index))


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
        own = at_centroid(model) if tests is stability_checks else []
        own += slip_safeguard(model)[0] if tests is slip_checks else []
        return own + when_dry(model, tests)

    def _judge(self, kinds: Sequence[Checks], strict: bool) -> Judge:
        def failure(steps: int) -> Check | None:
            for tests in kinds:
                safeguards = self._checks(steps, tests, True) if strict else []
                if check := worst_failure(self._checks(steps, tests, False) + safeguards):
                    return check
            return None

        return failure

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
            failure = self._judge(kinds[:count], strict)
            best = self._climb(steps, failure)
            if failure(best):
                return (best if count == 1 else steps), False
            steps = best
        return steps, True

    def _climb(self, start: int, failure: Judge) -> int:
        """The narrowest width from `start` on that passes, or else the one that comes nearest."""

        def use(steps: int) -> float:
            check = failure(steps)
            return check.utilisation or 0.0 if check else 0.0

        widest = self.narrowest + self.ladder[-1]
        rungs = sorted({min(start + added, widest) for added in self.ladder})
        for failed, rung in zip([start - 1, *rungs], rungs, strict=False):
            if not failure(rung):
                return _first_passing(failure, failed + 1, rung)
        # The widths that pass may all lie between two rungs.
        place = rungs.index(min(rungs, key=use))
        if place == len(rungs) - 1 or use(rungs[place]) > HOPELESS:
            return rungs[place]
        low, high = rungs[max(place - 1, 0)], rungs[place + 1]
        lowest = bisect_left(range(high), True, low, high, key=lambda steps: use(steps + 1) >= use(steps))
        return lowest if failure(lowest) else _first_passing(failure, low, lowest)
