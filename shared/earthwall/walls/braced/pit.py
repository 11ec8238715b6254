"""The ground and the limit pressures of a braced excavation, and the depth at which they balance."""

from math import ceil, inf

from msgspec.structs import replace

from earthwall.beams.load import NOISE, Load, combine, through
from earthwall.beams.polynomial import not_positive, plus, shifted, times
from earthwall.members.wall import WallMember
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.braced_result import Balance, Thrust
from earthwall.schema.embedded_result import PressureTables
from earthwall.schema.request import default, filled
from earthwall.soil.pressure import Column, Face, Limit, no_solution
from earthwall.soil.profile import Profile
from earthwall.soil.surface_loads import wall_loads
from earthwall.soil.water import hydrostatic
from earthwall.walls.embedded import search_floor

TRIAL_STEP = 0.01  # m between the depths that are tried


def _solved(limit: Limit) -> Limit:
    if limit.unsolved:
        raise no_solution(limit.unsolved, 0.0, "")
    return limit


class Pit:
    """What all stages share. The last layer carries on below the log, down to `bottom`; no toe is below `floor`."""

    def __init__(self, request: BracedExcavation, profile: Profile, wall: WallMember, bottom: float) -> None:
        self.request, self.profile, self.wall = request, profile, wall
        self.top, self.floor = filled(request.wall.top), search_floor(request, profile)
        self.bottom = bottom = min(bottom, self.floor)
        water, unit_weight = request.water_behind, profile.water_unit_weight
        self.behind = Column(profile.behind, Face(profile.level, water, unit_weight, request.surcharge), bottom)
        self.earth = _solved(self.behind.active(filled(request.clay_minimum), minimum_on_surcharge=False))
        self.water = hydrostatic(water, unit_weight, bottom)


class Dig:
    """The pressures with the pit dug to one level. `active` includes the strip and line loads."""

    def __init__(self, pit: Pit, level: float) -> None:
        request, profile = pit.request, pit.profile
        self.pit, self.level = pit, level
        self.front = Column(profile.front, Face(level, request.water_behind, profile.water_unit_weight), pit.bottom)
        self.passive = _solved(self.front.passive())
        self.loads = wall_loads(request, profile.level, level, pit.top, pit.bottom)
        self.active = combine(pit.top, pit.bottom, (1, pit.earth), (1, self.loads)) if self.loads.pieces else pit.earth
        self.head = max(0.0, default(request.water_behind, -inf) - level)

    def water_front(self, trial: float, linear: bool) -> Load:
        """Hydrostatic from the dig; or linear, rising from 0 there to the pressure behind at a trial level."""
        pit = self.pit
        if not self.head:
            return pit.water
        if not linear:
            return hydrostatic(self.level, pit.profile.water_unit_weight, pit.bottom)
        return through((self.level, 0.0), (trial, pit.water.above(trial)), (pit.bottom, pit.water.above(pit.bottom)))

    def balance_depth(self, row: float, linear: bool) -> float | None:
        """The first trial depth within the log at which the pressures below a row balance about it."""
        pit, dig = self.pit, self.level
        fixed_water = Load() if linear and self.head else self.water_front(dig, False)
        terms = (1, self.active), (1, pit.water), (-1, self.passive), (-1, fixed_water)
        excess = combine(row, pit.floor, *terms, cuts=(dig,))
        # The moment of linear water at a trial depth L is γw·(head + L)·L/2·(row − dig + 2L/3).
        water = times((0.0, self.head, 1.0), (row - dig, 2 / 3), -pit.profile.water_unit_weight / 2)
        for top, height, moment in excess.moments_below(row):
            if top <= dig:
                curve = plus(moment, shifted(water, dig - top)) if linear and self.head else moment
                for start, stop in not_positive(curve, height):
                    depth = max(1, ceil((dig - top + start) / TRIAL_STEP - 1e-7)) * TRIAL_STEP
                    if depth <= dig - top + stop + NOISE:
                        return depth
        return None

    def balance(self, row: float, trial: float, linear: bool) -> Balance:
        loads = self.active, self.pit.water, self.passive, self.water_front(trial, linear)
        parts = (load.between(row, trial) for load in loads)
        return Balance(*(Thrust(part.force(), 0.0 - part.moment(row)) for part in parts))

    def tables(self, bottom: float) -> PressureTables:
        """Down to a trial level, with the water in front that goes with it."""
        water = self.water_front(bottom, self.pit.request.water_model == "linear")
        front = self.front.table(self.passive, bottom, True)
        passive = [replace(row, water=(water.below(row.top), water.above(row.bottom))) for row in front]
        return PressureTables(self.pit.behind.table(self.pit.earth, bottom), passive)


def holds(balance: Balance) -> bool:
    driving = balance.active.moment + balance.water_behind.moment
    return balance.passive.moment + balance.water_front.moment >= driving - NOISE * abs(driving)
