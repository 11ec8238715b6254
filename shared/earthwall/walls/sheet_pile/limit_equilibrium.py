"""The textbook methods: the depth at which limit pressures balance, about a cantilever's toe or about the tie.

Sources: Das, Principles of Foundation Engineering, chapter 14; Caltrans, Trenching and Shoring Manual.
"""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any, TypeVar

from earthwall.beams.load import NOISE, Load, combine, through
from earthwall.beams.polynomial import Polynomial, not_positive, plus, times
from earthwall.beams.statics import Beam, SimpleBeam
from earthwall.errors import InputError
from earthwall.members.wall import WallMember
from earthwall.schema.request import filled
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile
from earthwall.schema.sheet_pile_result import FreeEarthCase, LimitCase
from earthwall.walls.embedded import DIAGRAM_STEPS, embedment_rule
from earthwall.walls.sheet_pile.method import Method
from earthwall.walls.sheet_pile.pressures import Pressures

C = TypeVar("C", LimitCase, FreeEarthCase)
Stretch = tuple[float, float]


class Balanced(Method[C]):
    """`balance_level` has the passive factor alone, and `theoretical_level` the embedment factor too."""

    def __init__(self, pressures: Pressures, wall: WallMember, cuts: tuple[float, ...] = ()) -> None:
        super().__init__(pressures, wall)
        case, dig = self.case, pressures.dig
        self.passive_factor = filled(case.passive_factor)
        self.net = pressures.net(self.passive_factor, cuts)
        above = Beam(self.net.between(pressures.top, dig), {pressures.top: case.head_force}, case.head_moment)
        self.thrust, self.dig_moment = _without_noise(above.shear), _without_noise(above.moment)
        if pressures.top == dig:
            self.thrust, self.dig_moment = case.head_force, case.head_moment
        self.refuse_reversal()
        self.full_factor = self.passive_factor * filled(case.embedment_factor)
        self.full_net = self.net if case.embedment_factor == 1 else pressures.net(self.full_factor)
        self.balance_level = self.theoretical_level = self._first(self.net, self.passive_factor)
        if self.full_net is not self.net:
            self.theoretical_level = self._first(self.full_net, self.full_factor)
        depth = self._depth(self.theoretical_level)
        self.required_toe = None if depth is None else dig - filled(case.depth_factor) * depth

    @abstractmethod
    def refuse_reversal(self) -> None:
        """The method holds only if what acts above the dig turns the wall toward the front."""

    @abstractmethod
    def balanced(self, below: Load, factor: float) -> Iterator[Stretch]:
        """The stretches, as top and bottom, in which a toe balances the net pressure below the dig."""

    def _first(self, net: Load, factor: float) -> float | None:
        below = net.between(self.pressures.dig, self.pressures.reach)
        return next((top for top, _ in self.balanced(below, factor)), None)

    def _depth(self, level: float | None) -> float | None:
        return None if level is None else self.pressures.dig - level

    def balances_at(self, toe: float) -> bool:
        """Whether the balance still holds at a toe below the theoretical one."""
        below = self.full_net.between(self.pressures.dig, toe - 1e-6)
        return any(bottom <= toe + 1e-6 for _, bottom in self.balanced(below, self.full_factor))

    def record(self, toe: float, beam: Beam | None) -> dict[str, Any]:
        pressures = self.pressures
        pressures.require_solved(toe)
        zero_level = next(self.net.between(pressures.dig, pressures.reach).reversals(), None)
        record = pressures.record(toe, zero_level, self.required_toe)
        record["thrust"] = self.thrust
        record["balance_depth"] = self._depth(self.balance_level)
        record["theoretical_embedment"] = self._depth(self.theoretical_level)
        if beam:
            record |= self.peaks(beam)
        if beam and beam.segments:
            trace = beam.trace((pressures.top - beam.segments[-1].bottom) / DIAGRAM_STEPS)
            record["diagrams"] = pressures.diagrams(trace, None, self.passive_factor)
        elif beam:
            record["moment_level"] = pressures.top
        return record


class LimitEquilibrium(Balanced[LimitCase]):
    """A cantilever. Near the toe it kicks back: a force there (simplified), or a triangle of pressure (full)."""

    EMBEDMENT = embedment_rule("Limit equilibrium of a cantilever: Das, Principles of Foundation Engineering")

    def __init__(self, pressures: Pressures, wall: WallMember) -> None:
        assert isinstance(pressures.request, CantileverSheetPile)
        self.full = pressures.request.solution == "full"
        if self.full:
            self.reverse = pressures.passive_of(pressures.behind), pressures.active_of(pressures.front)
        super().__init__(pressures, wall)

    def refuse_reversal(self) -> None:
        if (self.dig_moment or self.thrust) < 0:  # with no moment at the dig, the shear sets its sign just below
            raise InputError(
                f"{self.pressures.pointer}/water_front",
                "the water in front, or the loads, tip the wall toward the retained side, which this method does not "
                "cover: check the water levels, or analyse it as a staged_wall",
            )

    def balanced(self, below: Load, factor: float) -> Iterator[Stretch]:
        pressures, dig = self.pressures, self.pressures.dig
        if not self.full:
            for part in Beam(below, {dig: self.thrust}, self.dig_moment).segments:
                yield from _levels(part.top, part.top - part.bottom, part.moment)
            return
        # The kick-back may be as large as the swing of the pressures on both faces from one limit to the other.
        passive_behind, active_front = self.reverse
        terms = (1 / factor, passive_behind), (1 / factor, pressures.passive), (-1, pressures.earth), (-1, active_front)
        bottom = below.pieces[-1][1] if below.pieces else dig
        swing = combine(dig, bottom, *terms, cuts=[piece[0] for piece in below.pieces])
        if len(swing.pieces) > len(below.pieces):
            below = combine(dig, bottom, (1, below), cuts=[piece[0] for piece in swing.pieces])
        segments = Beam(below, {dig: self.thrust}, self.dig_moment).segments
        for part, (top, foot, upper, lower) in zip(segments, swing.pieces, strict=True):
            height = top - foot
            for high, low in _levels(top, height, part.shear):
                # With V < 0, the condition 2V² ≤ −3M·Δ holds only where M < 0 too, if Δ is positive.
                spare = times(part.moment, (upper, (lower - upper) / height), 3)
                for start, stop in _levels(top, top - low, plus(times(part.shear, part.shear, 2), spare)):
                    if stop < high and min(upper, lower) >= -NOISE:
                        yield min(start, high), stop

    def result(self, toe: float) -> LimitCase:
        top, level, case = self.pressures.top, self.balance_level, self.case
        if level is None:
            return LimitCase(**self.record(toe, None))
        load = self.net.between(top, level)
        beam = Beam(load, {top: case.head_force}, case.head_moment)
        if not self.full:
            return LimitCase(**self.record(toe, beam), toe_reaction=-beam.shear)
        height = 0.0
        if beam.shear < -NOISE and beam.moment < 0:
            height = 3 * beam.moment / beam.shear
            kick = through((level + height, 0.0), (level, -2 * beam.shear / height))
            beam = Beam(combine(top, level, (1, load), (1, kick)), {top: case.head_force}, case.head_moment)
        return LimitCase(**self.record(toe, beam), reversal_height=height)


class FreeEarth(Balanced[FreeEarthCase]):
    """An anchored wall whose toe is free to move."""

    EMBEDMENT = embedment_rule("Free earth support: Das, Principles of Foundation Engineering")

    def __init__(self, pressures: Pressures, wall: WallMember) -> None:
        assert isinstance(pressures.request, AnchoredSheetPile)
        self.tie = pressures.request.tie.level
        super().__init__(pressures, wall, (self.tie,))

    def _tie_moment(self) -> float:
        """Of all that acts above the dig: positive if it pushes the toe out."""
        return _without_noise(self.thrust * (self.tie - self.pressures.dig) - self.dig_moment)

    def refuse_reversal(self) -> None:
        if self._tie_moment() < 0:
            raise InputError(
                "/tie/level",
                f"in case {self.case.name!r} the wall turns about the tie with its toe into the retained soil: the tie "
                "is too low, or water_front too high. Raise the tie, or analyse it as a staged_wall",
            )

    def balanced(self, below: Load, factor: float) -> Iterator[Stretch]:
        for top, height, moment in below.moments_below(self.tie, self._tie_moment()):
            yield from _levels(top, height, moment)

    def result(self, toe: float) -> FreeEarthCase:
        if self.balance_level is None:
            return FreeEarthCase(**self.record(toe, None))
        load = self.net.between(self.pressures.top, self.balance_level)
        beam = SimpleBeam(load, self.tie, self.case.head_force, self.case.head_moment)
        return FreeEarthCase(**self.record(toe, beam), tie_reaction=beam.reaction)


def _without_noise(resultant: float) -> float:
    """A trace of rounding below 0 would pass for a balance at the dig itself."""
    return resultant if abs(resultant) > NOISE else 0.0


def _levels(top: float, height: float, condition: Polynomial) -> list[Stretch]:
    return [(top - start, top - stop) for start, stop in not_positive(condition, height)]
