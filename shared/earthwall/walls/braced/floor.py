"""The stability of a braced pit's floor, and the length of wall that it calls for."""

from collections.abc import Iterator
from itertools import pairwise
from math import floor, inf

from earthwall.beams.load import NOISE
from earthwall.checks import ratio
from earthwall.schema.braced_result import Base, BlockHeave, Boiling, Heave, Piping, Uplift
from earthwall.schema.request import default
from earthwall.schema.result import Check
from earthwall.soil import base
from earthwall.soil.profile import Strata, cut
from earthwall.soil.surface_loads import weight_within
from earthwall.walls.braced.pit import TRIAL_STEP, Dig, Pit

STRIDE = 20  # trial steps; between the levels at which a rule sets in or ends, its factor changes smoothly


class Floor:
    """Heave, boiling and piping under the final dig, for any toe. Each is None where it does not apply.

    Terzaghi's block bears on the strata behind the wall, unless others are given as `bearing`.
    """

    def __init__(self, final: Dig, bearing: Strata | None = None) -> None:
        self.final, self.dig, self.request, self.profile = final, final.level, final.pit.request, final.pit.profile
        request, profile = self.request, self.profile
        self.head = max(default(request.water_behind, -inf), default(request.artesian_level, -inf)) - self.dig
        self.reach = 0.7 * default(request.excavation_width, 0.0)
        self.load = request.surcharge + profile.total_weight(
            profile.behind, profile.level, self.dig, request.water_behind
        )
        self._bearing = bearing or profile.behind
        self._clay_tops = [
            upper.bottom
            for upper, lower in pairwise(self._bearing)
            if lower.clayey and not (upper.clayey and upper.cohesion == lower.cohesion)
        ]
        self._blocks: dict[float, BlockHeave | None] = {}

    def heave(self, toe: float) -> Heave | None:
        request, final = self.request, self.final
        if not base.has_clayey(self.profile.front, self.dig, toe + NOISE):
            return None
        return base.heave(final.pit.behind, final.front, request, request.surcharge, request.props[-1].level, toe)

    def block_heave(self, toe: float) -> BlockHeave | None:
        """Terzaghi's block, bearing at the toe or on any clay within 0.7 of the pit's width below it."""
        if not self.reach:
            return None
        levels = [toe - NOISE, *[level for level in self._clay_tops if toe - self.reach - NOISE <= level < toe]]
        for level in levels:
            if level not in self._blocks:
                self._blocks[level] = min(self._bearing_at(level), key=lambda block: block.factor, default=None)
        return min(filter(None, map(self._blocks.get, levels)), key=lambda block: block.factor, default=None)

    def _bearing_at(self, level: float) -> Iterator[BlockHeave]:
        """A block for each depth of clay, ending on a boundary, that could give way under it."""
        strata, request = self.profile.behind, self.request
        on_back = sum([each.cohesion * (top - bottom) for each, top, bottom in cut(strata, self.profile.level, level)])
        strength = 0.0
        for stratum, top, bottom in cut(self._bearing, level, level - self.reach):
            if not stratum.clayey:
                return
            strength += stratum.cohesion * (top - bottom)
            width, resisting = level - bottom, request.heave_bearing_factor * strength
            driving = self.load * width + weight_within(request, width)[0] - on_back
            yield BlockHeave(level, width, resisting, driving, ratio(resisting, driving))

    def seepage(self, toe: float) -> tuple[Boiling, Piping] | tuple[None, None]:
        profile, dig = self.profile, self.dig
        if self.head <= 0 or not base.seeps(profile.front, dig, toe):
            return None, None
        boiling = base.boiling(
            profile.front, dig, toe, self.head, profile.water_unit_weight, self.request.excavation_width
        )
        return boiling, base.piping(dig - toe, self.head)

    def needs_width(self, toe: float) -> tuple[bool, bool]:
        """Whether Terzaghi's heave, and whether boiling, would take the pit's width that is not given."""
        if self.reach:
            return False, False
        return base.has_clayey(self.profile.behind, toe - NOISE, -inf), self.seepage(toe)[0] is not None

    def stands(self, toe: float) -> bool:
        required = self.request.safety_factors

        def enough(found: Heave | BlockHeave | Boiling | Piping | None, factor: float) -> bool:
            return found is None or found.factor >= factor * (1 - NOISE)

        boiling, piping = self.seepage(toe)
        return (
            enough(boiling, required.boiling)
            and enough(piping, required.piping)
            and enough(self.block_heave(toe), required.heave_terzaghi)
            and enough(self.heave(toe), required.heave)
        )

    def lengthened(self, length: float) -> float:
        """The first length from this one, in trial steps, on which the floor stands; this one if the log has none."""
        toe = self.final.pit.top - length
        last = floor((toe - self.final.pit.floor) / TRIAL_STEP + 1e-6)
        if last < 0 or self.stands(toe):
            return length
        boundaries = [stratum.bottom for stratum in (*self.profile.behind, *self.profile.front)]
        changes = [*boundaries, *[level + self.reach for level in self._clay_tops]]
        near = {floor((toe - level) / TRIAL_STEP) + side for level in changes for side in (0, 1)}
        steps = sorted({*range(0, last, STRIDE), last, *[step for step in near if 0 < step < last]})
        for failed, step in pairwise(steps):
            if self.stands(toe - step * TRIAL_STEP):
                first = next(each for each in range(failed + 1, step + 1) if self.stands(toe - each * TRIAL_STEP))
                return length + first * TRIAL_STEP
        return length

    def result(self, toe: float) -> tuple[Base, list[Check]]:
        """The checks leave out uplift, which has one for each dig."""
        required, checks = self.request.safety_factors, []
        heave, block, (boiling, piping) = self.heave(toe), self.block_heave(toe), self.seepage(toe)
        if heave:
            checks.append(
                base.HEAVE.check("final", required.heave, heave.factor, heave.resisting_moment, heave.driving_moment)
            )
        if block or self.needs_width(toe)[0]:
            found = (block.factor, block.resisting_force, block.driving_force) if block else (None,)
            checks.append(base.BLOCK_HEAVE.check("final", required.heave_terzaghi, *found))
        if boiling and piping:
            checks += [
                base.BOILING.check("final", required.boiling, boiling.factor, boiling.weight, boiling.water_pressure),
                base.PIPING.check("final", required.piping, piping.factor, piping.creep_length, piping.head),
            ]
        return Base(heave, block, boiling, piping, uplift(self.final.pit, self.dig)), checks


def uplift(pit: Pit, dig: float) -> Uplift | None:
    """The least safe cap of clay over permeable soil under pressure. One that is dug through holds nothing."""
    profile, head = pit.profile, default(pit.request.artesian_level, -inf)
    found = []
    for level in base.caps(profile.front):
        if level < min(head, profile.level):
            weight = profile.total_weight(profile.front, dig, level, pit.request.water_behind)
            pressure = profile.water_unit_weight * (head - level)
            found.append(Uplift(level, weight, pressure, ratio(weight, pressure)))
    return min(found, key=lambda each: each.factor, default=None)


def uplift_checks(pit: Pit, stage: str, dig: float) -> list[Check]:
    found, required = uplift(pit, dig), pit.request.safety_factors.uplift
    return [base.UPLIFT.check(stage, required, found.factor, found.weight, found.water_pressure)] if found else []
