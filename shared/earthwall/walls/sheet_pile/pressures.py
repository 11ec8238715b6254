"""The pressures on a sheet pile in one load case, from its top down to the deepest that its toe can be."""

from collections.abc import Sequence
from math import inf
from typing import Any

from earthwall.beams.load import Load, combine, through
from earthwall.beams.statics import Trace
from earthwall.errors import InputError
from earthwall.schema.embedded import Layer
from earthwall.schema.embedded_result import Diagrams, PressureTables
from earthwall.schema.request import default, filled
from earthwall.schema.sheet_pile import AnchoredSheetPile, LoadCase, SheetPile
from earthwall.schema.sheet_pile_result import Coefficient, PressurePoint
from earthwall.soil.pressure import Column, Face, Limit, no_solution
from earthwall.soil.profile import Profile, stratum_of
from earthwall.soil.slip_planes import berm_load, plane_width
from earthwall.soil.surface_loads import wall_loads
from earthwall.soil.water import hydrodynamic, hydrostatic
from earthwall.walls.embedded import search_floor


def faces(request: SheetPile, profile: Profile, case: LoadCase, berm: float = 0.0) -> tuple[Face, Face]:
    """What acts on the soil behind and in front, with a berm's load as a further surcharge."""
    water, shaking = profile.water_unit_weight, (case.kh, case.kh_submerged)
    return (
        Face(profile.level, case.water_behind, water, case.surcharge + berm, *shaking, request.ground.slope_angle),
        Face(request.excavation_level, case.water_front, water, case.surcharge_front, *shaking),
    )


def berm_load_from(request: SheetPile, profile: Profile, index: int, toe: float | None = None) -> float:
    """One case's berm as a surcharge, by the active plane from the bed, or by a parallel one from the toe."""
    berm, case, dig = request.ground.berm, request.cases[index], request.excavation_level
    foot = default(toe, dig)
    if berm is None or foot >= profile.level:
        return 0.0
    bottom = dig if dig < profile.level else foot
    column = Column(profile.behind, faces(request, profile, case)[0], bottom)
    run = plane_width(column, profile.level, bottom, f"/cases/{index}") / (profile.level - bottom)
    return berm_load(berm, case.berm_surcharge, run * (profile.level - foot), run)


class Pressures:
    """Each is positive toward the front, but for `passive` and `water_front`, which are magnitudes.

    `reach` is how far down they have a solution.
    """

    def __init__(self, request: SheetPile, profile: Profile, index: int) -> None:
        self.request, self.profile, self.index = request, profile, index
        self.case = case = request.cases[index]
        self.pointer = f"/cases/{index}"
        self.top, self.dig = top, dig = filled(request.wall.top), request.excavation_level
        self.reach = floor = search_floor(request, profile)
        self._unsolved: tuple[Limit, float] | None = None
        self.berm_load = berm_load_from(request, profile, index)
        behind, front = faces(request, profile, case, self.berm_load)
        self.behind, self.front = Column(profile.behind, behind, floor, (dig,)), Column(profile.front, front, floor)
        self.earth, self.passive = self.active_of(self.behind), self.passive_of(self.front)
        self.require_solved(dig - 1e-9)
        self.active: Load = self.earth
        if isinstance(request, AnchoredSheetPile) and request.apparent_pressure:
            self.active = self._apparent(request.tie.level)
        water = profile.water_unit_weight
        self.water_behind = hydrostatic(case.water_behind, water, floor)
        self.water_front = hydrostatic(case.water_front, water, floor)
        self.suction = hydrodynamic(case.water_front, dig, water, case.kh if case.hydrodynamic else 0.0)
        self.water = Load()
        if self.water_behind.pieces or self.water_front.pieces:
            self.water = combine(top, floor, (1, self.suction), (1, self.water_behind), (-1, self.water_front))
        self.loads = wall_loads(case, profile.level, dig, top, floor)

    def described(self) -> str:
        limits = "Limit pressures by Coulomb, and in an earthquake by Mononobe and Okabe"
        return limits if self.active is self.earth else f"{limits}; above the dig, the trapezoid of FHWA GEC 4 (1999)"

    def active_of(self, column: Column) -> Limit:
        tension_below = self.dig if self.request.embedded_tension else -inf
        return self._noted(column.active(filled(self.request.clay_minimum), True, tension_below), column)

    def passive_of(self, column: Column) -> Limit:
        return self._noted(column.passive(), column)

    def _noted(self, limit: Limit, column: Column) -> Limit:
        if limit.unsolved and limit.reach >= self.reach:
            self.reach, self._unsolved = limit.reach, (limit, column.face.slope_angle)
        return limit

    def fault(self) -> InputError | None:
        """Why the pressures end above the log's floor, if they do."""
        if self._unsolved is None:
            return None
        limit, slope = self._unsolved
        return no_solution(filled(limit.unsolved), slope, self.pointer)

    def require_solved(self, level: float) -> None:
        if self.reach > level + 1e-12 and (fault := self.fault()):
            raise fault

    def _apparent(self, tie: float) -> Load:
        """Above the dig, 1.3 times the soil's own thrust is spread as a trapezoid. Source: FHWA GEC 4 (1999)."""
        level, dig = self.profile.level, self.dig
        bare = faces(self.request, self.profile, self.case, self.berm_load - self.case.surcharge)[0]
        soil = Column(self.profile.behind, bare, dig).active(filled(self.request.clay_minimum))
        peak = 1.3 * soil.force() / (2 / 3 * (level - dig))
        shape = through((level, 0), (level - 2 / 3 * (level - tie), peak), (tie - (tie - dig) / 3, peak), (dig, 0))
        return combine(level, self.reach, (1, self.earth), (-1, soil), (1, shape))

    def net(self, passive_factor: float = 1.0, cuts: Sequence[float] = ()) -> Load:
        terms = (1, self.active), (1, self.water), (1, self.loads), (-1 / passive_factor, self.passive)
        return combine(self.top, self.reach, *terms, cuts=cuts)

    def diagrams(self, trace: Trace, deflection: list[float] | None, passive_factor: float = 1.0) -> Diagrams:
        levels = trace.level
        passive = self.passive.along(levels)
        return Diagrams(
            level=levels,
            active=self.active.along(levels),
            passive=passive if passive_factor == 1 else [pressure / passive_factor for pressure in passive],
            water=self.water.along(levels),
            loads=self.loads.along(levels),
            net=trace.net,
            shear=trace.shear,
            moment=trace.moment,
            deflection=deflection,
        )

    def record(self, toe: float, zero_level: float | None, required_toe: float | None) -> dict[str, Any]:
        """The fields that every method's result for a case has."""
        ground = self.request.ground
        return {
            "name": self.case.name,
            "required_length": None if required_toe is None else self.top - required_toe,
            "embedment": None if required_toe is None else self.dig - required_toe,
            "zero_pressure_level": zero_level,
            "zero_pressure_depth": None if zero_level is None else self.dig - zero_level,
            "berm_load": self.berm_load,
            "active_above_bed": self.earth.above(self.dig),
            "active_below_bed": self.earth.below(self.dig),
            "ka": [self._coefficient(layer, self.behind.face, 0) for layer in ground.layers],
            "kp": [self._coefficient(layer, self.front.face, 1) for layer in ground.front_layers or ground.layers],
            "pressures": [self._point(level) for level in self.request.report_levels],
            "pressure_tables": PressureTables(
                self.behind.table(self.earth, toe), self.front.table(self.passive, toe, passive=True)
            ),
        }

    def _coefficient(self, layer: Layer, face: Face, which: int) -> Coefficient:
        stratum = stratum_of(layer, "", face.water_unit_weight)
        dry = face.coefficients(stratum, face.kh)[which]
        wet = face.coefficients(stratum, face.seismic_coefficient(stratum, True))[which] if face.kh else dry
        return Coefficient(layer.name, dry, wet)

    def _point(self, level: float) -> PressurePoint:
        self.require_solved(level)
        active, water, loads = self.active.above(level), self.water.above(level), self.loads.above(level)
        passive = self.passive.above(level) / (self.case.passive_factor or 1.0)
        return PressurePoint(level, active, passive, water, loads, active + water + loads - passive)
