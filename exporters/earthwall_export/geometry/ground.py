"""The ground, the water and the loads of an embedded wall, stage by stage."""

from math import radians, tan
from typing import Literal

from earthwall.schema.braced import BracedExcavation
from earthwall.schema.braced_result import BracedResult
from earthwall.schema.embedded import Ground, Layer
from earthwall.schema.request import default
from earthwall.schema.sheet_pile import LoadCase, SlopingGround
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.staged import Stage as StageRequest
from earthwall.schema.staged import StagedResult
from earthwall_export.geometry.plane import Polygon, between_levels, distinct, height_at, signed_area
from earthwall_export.geometry.shapes import Load, Side, Stage, Stratum, Water

EmbeddedWall = BracedResult | CantileverResult | AnchoredResult | StagedResult
Loading = BracedExcavation | LoadCase | StageRequest


def loadings(result: EmbeddedWall) -> list[Loading]:
    if isinstance(result, BracedResult):
        return [result.input]
    return [*result.input.stages] if isinstance(result, StagedResult) else [*result.input.cases]


def bank(ground: Ground) -> Polygon:
    """The foot and the crest of a berm's bank; nothing without a berm."""
    if not isinstance(ground, SlopingGround) or (berm := ground.berm) is None:
        return ()
    return (berm.width, ground.level), (berm.width + berm.height * berm.side_slope, ground.level + berm.height)


def surface(ground: Ground, level: float, right: float) -> Polygon:
    """The ground line behind the wall, as far as `right`."""
    slope = tan(radians(ground.slope_angle)) if isinstance(ground, SlopingGround) else 0.0
    line = ((0.0, level), *bank(ground))
    line = (*line, (max(right, line[-1][0]), line[-1][1] + right * slope))
    return distinct((*(point for point in line if point[0] < right), (right, height_at(line, right))))


def soil_kind(friction_angle: float, cohesion: float) -> Literal["sand", "clay", "mixed"]:
    return "sand" if not cohesion else "mixed" if friction_angle else "clay"


def strata(
    layers: list[Layer], side: Side, line: Polygon, bottom: float, bank_above: float | None = None
) -> list[Stratum]:
    """The layers between a ground line and the section's bottom. The first reaches up to the line, or to a bank."""
    body = (*line, (line[-1][0], bottom), (line[0][0], bottom))
    top = max(level for _, level in line)
    found = []
    if bank_above is not None and top > bank_above:
        outline = distinct(
            (*(p for p in line if p[0] >= max(x for x, y in line if y <= bank_above)), (line[-1][0], bank_above))
        )
        found.append(Stratum(name="Bank", side=side, kind="fill", top=top, bottom=bank_above, outline=outline))
        top = bank_above
    for layer in layers:
        outline = between_levels(body, layer.bottom, top) if layer.bottom < top else ()
        if outline and signed_area(outline):
            kind = soil_kind(layer.friction_angle, layer.cohesion)
            found.append(Stratum(name=layer.name, side=side, kind=kind, top=top, bottom=layer.bottom, outline=outline))
        top = min(top, layer.bottom)
    return found


def waters(behind: object, front: object) -> list[Water]:
    sides: tuple[tuple[Side, object], ...] = (("behind", behind), ("front", front))
    return [Water(side, level) for side, level in sides if isinstance(level, int | float)]


def stages(result: EmbeddedWall, left: float, right: float) -> list[Stage]:
    ground = result.input.ground

    def stage(name: str, loading: Loading, level: float, dig: float, rows: list[str], front: float | None) -> Stage:
        line = surface(ground, level, right)
        loads = [*_ground_loads(loading, line, bank(ground), (left, dig)), *_wall_loads(loading, result.wall.top)]
        water = waters(loading.water_behind, front)
        loads = [load for load in loads if load.value and load.start[0] <= right]
        return Stage(name=name, ground_level=level, excavation_level=dig, rows=rows, water=water, loads=loads)

    if isinstance(result, BracedResult):
        water = result.input.water_behind
        return [
            stage(
                found.name,
                result.input,
                ground.level,
                found.excavation_level,
                [row.name for row in found.supports],
                None if water is None else min(water, found.excavation_level),  # the pit is pumped down to the dig
            )
            for found in result.stages
        ]
    if isinstance(result, StagedResult):
        return [
            stage(s.name, s, default(s.ground_level, ground.level), s.excavation_level, s.supports, s.water_front)
            for s in result.input.stages
        ]
    rows, dig = ["tie"] if isinstance(result, AnchoredResult) else [], result.input.excavation_level
    return [stage(case.name, case, ground.level, dig, rows, case.water_front) for case in result.input.cases]


def _ground_loads(loading: Loading, line: Polygon, slope: Polygon, front: tuple[float, float]) -> list[Load]:
    right = line[-1][0]

    def on_ground(x: float) -> tuple[float, float]:
        return x, height_at(line, x)

    loads = [Load("surcharge", loading.surcharge or 0.0, line[0], line[-1])]
    if isinstance(loading, LoadCase) and slope:
        loads.append(Load("surcharge", loading.berm_surcharge, slope[-1], line[-1]))
    if not isinstance(loading, BracedExcavation):
        loads.append(Load("surcharge", loading.surcharge_front, front, (0.0, front[1])))
    for strip in loading.strip_loads:
        loads.append(
            Load("strip", strip.pressure, on_ground(strip.offset), on_ground(min(strip.offset + strip.width, right)))
        )
    return loads + [
        Load("line", load.force, on_ground(load.offset), on_ground(load.offset)) for load in loading.line_loads
    ]


def _wall_loads(loading: Loading, top: float) -> list[Load]:
    loads = [
        Load("wall_pressure", load.pressure, (0.0, load.top), (0.0, load.bottom)) for load in loading.wall_pressures
    ]
    at_points = []
    if isinstance(loading, LoadCase):
        at_points = [(top, loading.head_force, loading.head_moment)]
    elif isinstance(loading, StageRequest):
        at_points = [(load.level, load.force, load.moment) for load in loading.wall_loads]
    for level, force, moment in at_points:
        point = (0.0, level)
        loads += [Load("wall_force", force, point, point), Load("wall_moment", moment, point, point)]
    return loads
