"""A completed request as the calculation sees it: the outline, the fill, their weights and the load cases."""

from math import inf, radians, tan
from typing import NamedTuple

from msgspec import Struct

from earthwall.members.concrete import bar_size
from earthwall.schema.concrete import ConcreteWall, Fence
from earthwall.schema.concrete_result import DesignedBars, DesignedWall, Wedge
from earthwall.schema.request import filled
from earthwall.soil.wedge import Fill, worst_wedge
from earthwall.walls.concrete.request import reinforced, saturated_weight, water_heights

Point = tuple[float, float]
BANK = 10.0  # degrees: from this slope on, the surcharge stands beyond the crest
SHORT_TERM = 1.5  # multiplies the allowable stresses and the allowable bearing


class LoadCase(Struct, frozen=True):
    name: str
    surcharge: float = 0.0  # in the wedges
    heel_surcharge: float = 0.0
    kh: float = 0.0
    fence: Fence | None = None
    short_term: bool = False

    @property
    def allowance(self) -> float:
        return SHORT_TERM if self.short_term else 1.0


class Area(NamedTuple):
    """An area and its first moments."""

    size: float
    x_moment: float
    y_moment: float


NO_AREA = Area(0.0, 0.0, 0.0)


def area_below(corners: list[Point], level: float = inf) -> Area:
    """The part of an anticlockwise polygon below a level, by Green's theorem: level edges add nothing."""
    size = x_moment = y_moment = 0.0
    for (x0, y0), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True):
        if y0 == y1 or (y0 >= level and y1 >= level):
            continue
        if y0 > level:
            x0, y0 = x1 + (x0 - x1) * (level - y1) / (y0 - y1), level
        elif y1 > level:
            x1, y1 = x0 + (x1 - x0) * (level - y0) / (y1 - y0), level
        size += (y1 - y0) * (x0 + x1) / 2
        x_moment += (y1 - y0) * (x0 * x0 + x0 * x1 + x1 * x1) / 6
        y_moment += (y1 - y0) * (x0 * (2 * y0 + y1) + x1 * (y0 + 2 * y1)) / 6
    return Area(size, x_moment, y_moment)


class Model:
    """x runs from the toe's tip toward the fill and y up from the underside of the base, in kN and m."""

    def __init__(self, request: ConcreteWall) -> None:
        self.request = request
        self.wall = wall = _designed(request)
        self.water_behind, self.water_front = water_heights(request)
        self.root_x = wall.toe_length + wall.stem_root_thickness
        front_x = wall.toe_length + wall.front_batter
        self.top_x = min(front_x + wall.stem_top_thickness, self.root_x)
        self.fill = _fill(request, (self.top_x, wall.height), self.water_behind)
        self.cases = _cases(request)
        self._wedges: dict[tuple[Point, float, float], Wedge] = {}

        width, tip, neck_y = wall.base_width, wall.heel_tip_thickness, wall.height - wall.neck_height
        back = [(width, tip), (width - wall.heel_flat_length, tip), (self.root_x, wall.base_thickness)]
        back += [(self.top_x, neck_y), (self.top_x, wall.height)]
        front = [(front_x, wall.height), (front_x, neck_y), (wall.toe_length, wall.base_thickness)]
        front += [(0.0, wall.toe_tip_thickness)] if wall.toe_length else []
        self.outline = list(dict.fromkeys([(0.0, 0.0), (width, 0.0), *back, *front]))
        self.concrete = area_below(self.outline)
        soil = [*reversed(back), *((x, self.fill.height(x)) for x in (width, min(width, self.fill.crest)))]
        self.soil = area_below(soil)
        self.wet_soil = area_below(soil, self.water_behind) if self.water_behind else NO_AREA
        pool = [*reversed(front), (0.0, wall.height)]
        self.water_on_toe = area_below(pool, self.water_front) if self.water_front else NO_AREA

    def wedge(self, case: LoadCase, foot: Point, top_x: float, wall_friction: float | None) -> Wedge:
        """The worst wedge on a plane, worked once for the cases that load it alike."""
        key = (foot, case.surcharge, case.kh)
        if key not in self._wedges:
            self._wedges[key] = worst_wedge(self.fill, foot, top_x, case.surcharge, case.kh, wall_friction)
        return self._wedges[key]


def _designed(request: ConcreteWall) -> DesignedWall:
    wall, width = request.wall, float(request.wall.base_width)
    root = filled(wall.stem_root_thickness)
    lengths = {"stem": wall.height, "heel": width - wall.toe_length, "toe": wall.toe_length + root}
    designed = []
    for member, bars in reinforced(request):
        name, diameter, area = bar_size(bars.bar, request.units)
        designed.append(
            DesignedBars(
                member=member,
                name=name,
                diameter=diameter,
                spacing=bars.spacing,
                cover_to_centre=bars.cover_to_centre,
                steel_area=area / bars.spacing,
                length=lengths[member],
                both_faces=False,
            )
        )
    return DesignedWall(
        height=wall.height,
        base_width=width,
        base_level=wall.base_level,
        base_thickness=wall.base_thickness,
        stem_top_thickness=wall.stem_top_thickness,
        stem_root_thickness=root,
        neck_height=wall.neck_height,
        front_batter=wall.front_batter,
        heel_length=width - wall.toe_length - root,
        heel_tip_thickness=filled(wall.heel_tip_thickness),
        heel_flat_length=wall.heel_flat_length,
        toe_length=wall.toe_length,
        toe_tip_thickness=filled(wall.toe_tip_thickness),
        bars=designed,
    )


def _fill(request: ConcreteWall, start: Point, water: float) -> Fill:
    fill, x = request.backfill, start[0]
    gradient = tan(radians(fill.slope_angle))
    crest = x if not gradient else inf if fill.slope_height is None else x + fill.slope_height / gradient
    return Fill(
        friction_angle=radians(fill.friction_angle),
        unit_weight=fill.unit_weight,
        saturated_unit_weight=saturated_weight(request),
        water_unit_weight=filled(request.water_unit_weight),
        water=min(water, start[1]),
        start=start,
        gradient=gradient,
        crest=crest,
        surcharge_start=crest if fill.slope_angle >= BANK and crest < inf else x,
    )


def _cases(request: ConcreteWall) -> list[LoadCase]:
    """The surcharge steadies the wall where it stands on the heel, so there is a case without that part of it."""
    surcharge, fence = request.surcharge, request.fence
    handrail = None if fence and fence.impact else fence
    cases = [LoadCase("loaded", surcharge, surcharge, fence=handrail), LoadCase("unloaded", surcharge, fence=handrail)]
    if request.kh:
        cases.append(LoadCase("seismic", kh=request.kh, short_term=True))
    if fence and fence.impact:
        cases.append(LoadCase("impact", fence=fence, short_term=True))
    return cases
