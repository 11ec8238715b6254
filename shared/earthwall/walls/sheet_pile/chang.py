"""Chang's method: a cantilever above the level of zero net pressure, and a long pile on springs below it."""

from math import pi

from earthwall.beams.chang import LongPile, beta_of
from earthwall.beams.load import NOISE
from earthwall.beams.polynomial import not_positive, value
from earthwall.beams.statics import Beam, ElasticLine
from earthwall.members.wall import WallMember
from earthwall.schema.request import filled
from earthwall.schema.sheet_pile_result import ChangCase
from earthwall.soil.subgrade import mean_modulus
from earthwall.walls.embedded import DIAGRAM_STEPS, embedment_rule
from earthwall.walls.sheet_pile.method import DEEPEST_SEARCH, Method
from earthwall.walls.sheet_pile.pressures import Pressures


class Chang(Method[ChangCase]):
    EMBEDMENT = embedment_rule("Chang (1937): π/β below the zero-pressure level, as Japanese river practice has it")

    def __init__(self, pressures: Pressures, wall: WallMember) -> None:
        super().__init__(pressures, wall)
        self.net = pressures.net()
        self.zero_level = next(self.net.between(pressures.dig, pressures.dig - DEEPEST_SEARCH).reversals(), None)
        self.required_toe = None
        if self.zero_level is not None:
            self.modulus = mean_modulus(pressures.profile.front, self.zero_level, filled(wall.stiffness))
            self.beta_embedment = beta_of(self.modulus, filled(wall.full_stiffness))
            self.fixity_depth = filled(self.case.depth_factor) * pi / self.beta_embedment
            self.required_toe = self.zero_level - self.fixity_depth

    def result(self, toe: float) -> ChangCase:
        pressures, zero_level, stiffness = self.pressures, self.zero_level, filled(self.wall.stiffness)
        record = pressures.record(toe, zero_level, self.required_toe)
        if zero_level is None:
            pressures.require_solved(toe)
            return ChangCase(**record)
        top, beta = pressures.top, beta_of(self.modulus, stiffness)
        upper = Beam(self.net.between(top, zero_level), {top: self.case.head_force}, self.case.head_moment)
        lower = LongPile(beta, stiffness, upper.shear, upper.moment)
        line = ElasticLine(upper, stiffness)
        (bending,) = line.fixed().along([top])
        shift, rotation = lower.shift, lower.rotation * (top - zero_level)
        below, depth = lower.peak_moment()
        moment, moment_level = max(upper.peak_moment(), (below, zero_level - depth))

        step = (top - min(toe, zero_level)) / DIAGRAM_STEPS
        trace = upper.trace(step)
        deflections = line.fixed(lower.shift, lower.rotation).along(trace.level)
        jumps = [part.top for column in (pressures.behind, pressures.front) for part in column.slices]
        deflections += lower.trace(trace, zero_level, toe, step, jumps)
        return ChangCase(
            **record,
            moment=moment,
            moment_level=moment_level,
            shear=max(upper.peak_shear(), lower.peak_shear()),
            deflection=abs(shift + rotation + bending),
            bending_stress=self.wall.bending_stress(moment),
            load=upper.shear,
            load_moment=upper.moment,
            load_height=upper.moment / upper.shear if abs(upper.shear) > NOISE else None,
            subgrade_modulus=self.modulus,
            beta=beta,
            beta_embedment=self.beta_embedment,
            fixity_depth=self.fixity_depth,
            deflection_shift=shift,
            deflection_rotation=rotation,
            deflection_bending=bending,
            limit_moment=self._limit_moment(upper, zero_level, toe),
            diagrams=pressures.diagrams(trace, deflections),
        )

    def _limit_moment(self, upper: Beam, zero_level: float, toe: float) -> float | None:
        """The moment where the shear is spent, if the soil gives no more than its passive pressure."""
        if upper.shear < -NOISE:
            return None
        for part in Beam(self.net.between(zero_level, toe), {zero_level: upper.shear}, upper.moment).segments:
            for start, _ in not_positive(part.shear, part.top - part.bottom):
                return abs(value(part.moment, start))
        return None
