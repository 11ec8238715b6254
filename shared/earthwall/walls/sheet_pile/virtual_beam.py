"""The virtual beam: an anchored wall pinned at its tie and at the level of zero net pressure."""

from earthwall.beams.load import NOISE, Load, combine
from earthwall.beams.statics import ElasticLine, SimpleBeam, Trace
from earthwall.checks import Rule, ratio
from earthwall.members.anchorage import PRACTICE
from earthwall.members.wall import WallMember
from earthwall.schema.embedded_result import Diagrams
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.schema.sheet_pile import AnchoredSheetPile
from earthwall.schema.sheet_pile_result import VirtualBeamCase
from earthwall.schema.units import MOMENT_PER_LENGTH
from earthwall.walls.embedded import DIAGRAM_STEPS, embedment_rule
from earthwall.walls.sheet_pile.method import DEEPEST_SEARCH, Method, first_balance
from earthwall.walls.sheet_pile.pressures import Pressures

EMBEDMENT_RATIO = Rule(
    "embedment_ratio", "F ≤ M_p / M_a", PRACTICE, symbols={"M_p": MOMENT_PER_LENGTH, "M_a": MOMENT_PER_LENGTH}
)


class VirtualBeam(Method[VirtualBeamCase]):
    EMBEDMENT = embedment_rule(f"Moments about the tie: {PRACTICE}")

    def __init__(self, pressures: Pressures, wall: WallMember) -> None:
        super().__init__(pressures, wall)
        request, top, dig = pressures.request, pressures.top, pressures.dig
        assert isinstance(request, AnchoredSheetPile)
        self.tie = tie = request.tie.level
        self.net = pressures.net(cuts=(tie,))
        self.head = -self.case.head_force * (top - tie) - self.case.head_moment
        self.driving, self.resisting = _sides(pressures, request.water_moment == "net")
        self.required_toe = None
        self.first_zero = next(self.net.between(dig, dig - DEEPEST_SEARCH).reversals(), None)
        if (start := self.first_zero) is not None:
            factor, floor = filled(self.case.embedment_factor), max(pressures.reach, dig - DEEPEST_SEARCH)
            excess = combine(top, floor, (factor, self.driving), (-1, self.resisting))
            above = factor * self.head - excess.between(top, start).moment(tie)
            self.required_toe = first_balance(excess.between(start, floor).moments_below(tie, above))

    def result(self, toe: float) -> VirtualBeamCase:
        pressures, top, tie = self.pressures, self.pressures.top, self.tie
        pressures.require_solved(toe)
        driving = self.head - self.driving.between(top, toe).moment(tie)
        resisting = -self.resisting.between(top, toe).moment(tie)
        # The lowest reversal, so that a thin strong layer cannot shorten the span.
        reversals = self.net.between(pressures.dig, toe if self.required_toe is None else self.required_toe).reversals()
        pin = None if self.first_zero is None else min(reversals, default=self.first_zero)
        record = pressures.record(toe, pin, self.required_toe)
        record |= {"driving_moment": driving, "resisting_moment": resisting}
        record["embedment_ratio"] = ratio(resisting, driving)
        if pin is None:
            return VirtualBeamCase(**record)
        whole = SimpleBeam(self.net.between(top, pin), tie, self.case.head_force, self.case.head_moment)
        beams = [whole, SimpleBeam(self.net.between(tie, pin), tie)]
        peaks = [self.peaks(beam) for beam in beams]
        shown = int(peaks[1]["moment"] > peaks[0]["moment"] * (1 + NOISE))
        stiffness = self.wall.stiffness
        lines = [ElasticLine(beam, stiffness).pinned(tie) for beam in beams] if stiffness else []
        return VirtualBeamCase(
            **record,
            **peaks[shown] | {"shear": max(peak["shear"] for peak in peaks)},
            deflection=max((line.peak() for line in lines), default=None),
            load=whole.reaction + whole.shear,
            span=whole.span,
            tie_reaction=whole.reaction,
            bottom_reaction=whole.shear,
            diagrams=self._diagrams(beams[shown], lines[shown] if lines else None, toe),
        )

    def _diagrams(self, beam: SimpleBeam, line: ElasticLine | None, toe: float) -> Diagrams:
        """From top to toe. Off the beam there is pressure, but neither shear nor moment."""
        top, start, pin = self.pressures.top, beam.segments[0].top, beam.segments[-1].bottom
        trace = Trace()
        _add_pressure(trace, self.net.between(top, start))
        beam.trace((top - min(toe, pin)) / DIAGRAM_STEPS, trace)
        _add_pressure(trace, self.net.between(pin, toe))
        return self.pressures.diagrams(trace, line.along(trace.level) if line else None)

    def own_checks(self, result: VirtualBeamCase) -> list[Check]:
        moments = result.resisting_moment, result.driving_moment
        return [EMBEDMENT_RATIO.check(result.name, self.case.embedment_factor, result.embedment_ratio, *moments)]


def _sides(pressures: Pressures, net_water: bool) -> tuple[Load, Load]:
    """What drives and what resists. Net water counts by its difference alone, on the side where it is higher."""
    top, floor = pressures.top, pressures.reach
    behind, front = pressures.water_behind, pressures.water_front
    if net_water:
        behind, front = (combine(top, floor, (1, a), (-1, b)).positive() for a, b in ((behind, front), (front, behind)))
    driving = combine(top, floor, (1, pressures.active), (1, pressures.suction), (1, pressures.loads), (1, behind))
    return driving, combine(top, floor, (1, pressures.passive), (1, front))


def _add_pressure(trace: Trace, load: Load) -> None:
    for index, (top, bottom, upper, lower) in enumerate(load.pieces):
        if not index or abs(upper - trace.net[-1]) > 1e-7:
            trace.add(top, upper, 0.0, 0.0)
        trace.add(bottom, lower, 0.0, 0.0)
