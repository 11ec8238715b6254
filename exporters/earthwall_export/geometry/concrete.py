"""The geometry of a concrete wall: precast units with their bars. The layout's line is the foot of the stem's front."""

from functools import cache
from math import floor, radians, tan

from msgspec.structs import replace

from earthwall.schema.concrete_result import ConcreteResult, DesignedWall
from earthwall.schema.request import filled
from earthwall.schema.units import FOOT, LENGTH
from earthwall_export.geometry import bars, stock
from earthwall_export.geometry.alignment import SHORTEST_ARM, Leg, Run, run_of
from earthwall_export.geometry.assembly import Assembly, level_vector
from earthwall_export.geometry.bars import Layer
from earthwall_export.geometry.ground import soil_kind, waters
from earthwall_export.geometry.plane import TOLERANCE, Polygon, between_levels, distinct, height_at, rectangle
from earthwall_export.geometry.profiles import profile_of
from earthwall_export.geometry.shapes import Cut, Level, Load, Mitre, Part, Plan, Section, Stage, Stock, Stratum

SHORTEST_UNIT = 0.3  # m: a shorter remainder is added to the last whole unit
STEEP = 10.0  # degrees: on such a slope the surcharge begins at the crest


def concrete_wall(result: ConcreteResult, assembly: Assembly) -> tuple[Section, Plan]:
    layers = list(bars.layers(result.wall))
    run = run_of(result.input.layout, result.units)
    marks = [_bar_mark(result, layer, assembly) for layer in layers]
    _add_units(result, run, list(zip(layers, marks, strict=True)), assembly)
    base = result.wall.base_level
    cuts = [Cut(role="concrete", mark=assembly.first_mark("concrete"), outline=_raised(tuple(result.outline), base))]
    for layer, mark in zip(layers, marks, strict=True):
        cuts.append(Cut(role="bar", mark=mark, row=layer.bars.member, outline=_raised(layer.line, base)))
    if layers:
        assembly.note("Only the main bars are designed. Distribution bars, laps and anchorage need detailing.")
    else:
        assembly.note("No bars are designed or shown.")
    return _section(result, cuts), Plan(alignments=[run.points], closed=run.closed, parts=assembly.parts)


def _raised(line: Polygon, base: float) -> Polygon:
    return tuple((x, y + base) for x, y in line)


def _bar_mark(result: ConcreteResult, layer: Layer, assembly: Assembly) -> str:
    given = layer.bars
    grade = stock.grade("allowable", result.input.reinforcement.allowable_stress, result.units)
    bar = stock.round_bar(given.name, given.diameter, grade, given.steel_area * given.spacing)
    return assembly.mark("bar", bar, layer.length, given.member, given.spacing, layer.path)


def _clear(wall: DesignedWall, leg: Leg) -> tuple[float, float]:
    return leg.between_corners(-wall.toe_length, wall.base_width - wall.toe_length)


def _add_units(result: ConcreteResult, run: Run, layers: list[tuple[Layer, str]], assembly: Assembly) -> None:
    wall, concrete = result.wall, result.input.concrete
    profile = profile_of(tuple(result.outline))
    mass = profile.area * filled(concrete.unit_weight) / stock.GRAVITY
    grade = stock.grade("strength", concrete.strength, result.units)
    name = "Inverted T" if wall.toe_length else "L"
    unit = Stock(section=name, material="concrete", grade=grade, profile=profile, mass=mass)
    whole = 8 * FOOT if result.units == "US" else 2.0
    assembly.note(f"The design is for any length of wall; it is shown in units of {LENGTH.show(whole, result.units)}.")
    places = cache(lambda length: bars.places(length, [layer for layer, _ in layers], wall))
    for leg in run.legs:
        station, end = _clear(wall, leg)
        if end - station < TOLERANCE:
            raise leg.too_short("the wall's base")
        assembly.expect((end - station) * (1 / whole + sum(1 / layer.bars.spacing for layer, _ in layers)))
        for number, length in enumerate(_unit_lengths(end - station, whole), 1):
            key = f"{leg.key}/unit/{number}"
            parts = [(f"{key}/concrete", assembly.mark("concrete", unit, length), 0.0)]
            for (layer, mark), row in zip(layers, places(length), strict=True):
                parts += [(f"{key}/{layer.bars.member}/{layer.face}/{i}", mark, at) for i, at in enumerate(row, 1)]
            for part_key, mark, at in parts:
                assembly.add(_part(part_key, mark, wall, leg, station + at, key))
            station += length
        _add_corners(wall, leg, unit, assembly)


def _unit_lengths(length: float, whole: float) -> list[float]:
    count = max(floor((length - SHORTEST_UNIT) / whole), 0)
    return [*[whole] * count, length - count * whole]


def _add_corners(wall: DesignedWall, leg: Leg, unit: Stock, assembly: Assembly) -> None:
    """The leg's half of each of its corners: the wall's own section, cut on the mitre."""
    start, end = _clear(wall, leg)
    for name, angle in (("start", leg.turn_in), ("end", leg.turn_out)):
        if angle is None:
            continue
        assembly.note("Corners are cast in place. They are not designed, and their bars are not shown.")
        slope = round(tan(angle / 2), 9)
        length = SHORTEST_ARM + abs(slope) * wall.base_width
        mitre = Mitre(name == "start", slope, 0.0 if slope > 0 else wall.base_width)
        mark = assembly.mark("corner_concrete", replace(unit, schematic=True), length, mitre=mitre)
        assembly.add(_part(f"{leg.key}/corner/{name}", mark, wall, leg, start - length if mitre.at_start else end))


def _part(key: str, mark: str, wall: DesignedWall, leg: Leg, station: float, unit: str = "") -> Part:
    origin = (*leg.at(station, -wall.toe_length), wall.base_level)
    return Part(key, mark, origin, level_vector(leg.direction), level_vector(leg.behind), unit)


def _section(result: ConcreteResult, cuts: list[Cut]) -> Section:
    wall, request = result.wall, result.input
    base, top, outline = wall.base_level, wall.base_level + wall.height, cuts[0].outline
    size = max(wall.height, wall.base_width)
    left, bottom, dig = -0.4 * size, base - 0.2 * size, base + request.foundation.embedment
    summit = max(range(len(outline)), key=lambda i: (outline[i][1], outline[i][0]))  # the stem's top back corner
    behind, crest = _surface(result, outline[summit][0], size)
    right = behind[-1][0]
    fill = (*outline[1:summit], *behind, (right, base))
    cover = between_levels(
        (*outline[summit + 1 :], outline[0], (0.0, bottom), (left, bottom), (left, top)), bottom, dig
    )
    front = ((max((x for x, y in cover if y == min(dig, top)), default=0.0), dig), (left, dig))
    kind = soil_kind(request.foundation.friction_angle, request.foundation.cohesion)
    highest = behind[-1][1]
    strata = [
        Stratum(name="Backfill", side="behind", kind="fill", top=highest, bottom=base, outline=fill),
        Stratum(
            name="Foundation",
            side="behind",
            kind=kind,
            top=base,
            bottom=bottom,
            outline=rectangle(0, bottom, right, base),
        ),
        Stratum(name="Foundation", side="front", kind=kind, top=dig, bottom=bottom, outline=cover),
    ]
    water = waters(request.water_behind, request.water_front)
    stages = [
        Stage(
            name=case.name,
            ground_level=top,
            excavation_level=dig,
            water=water,
            loads=_loads(result, case.name, behind, crest),
        )
        for case in result.cases
    ]
    levels = [Level("top", top), *([Level("excavation", dig)] if dig > base else []), Level("base", base)]
    return Section(
        left=left,
        right=right,
        bottom=bottom,
        top=max(highest, dig, top + (request.fence.height if request.fence else 0)),
        ground_behind=behind,
        ground_front=front,
        strata=strata,
        cuts=cuts,
        levels=sorted(levels, key=lambda level: -level.level),
        stages=stages,
        shown=stages[0],
    )


def _surface(result: ConcreteResult, start: float, size: float) -> tuple[Polygon, float]:
    """The ground line behind the wall, and the x at which the surcharge begins."""
    fill, top = result.input.backfill, result.wall.base_level + result.wall.height
    slope, right = tan(radians(fill.slope_angle)), result.wall.base_width + 0.5 * size
    if not slope or fill.slope_height is None:
        return ((start, top), (right, top + (right - start) * slope)), start
    crest = start + fill.slope_height / slope
    right = max(right, crest + 0.3 * size) if crest < 3 * size else right
    level = top + (min(crest, right) - start) * slope
    return distinct(
        ((start, top), (min(crest, right), level), (right, level))
    ), crest if fill.slope_angle >= STEEP else start


def _loads(result: ConcreteResult, case: str, line: Polygon, begins: float) -> list[Load]:
    request, loads = result.input, []
    static = case in ("loaded", "unloaded")
    start = max(begins, result.wall.base_width) if case == "unloaded" else begins
    if static and request.surcharge and start < line[-1][0]:
        loads.append(Load("surcharge", request.surcharge, (start, height_at(line, start)), line[-1]))
    if (fence := request.fence) and (case == "impact" if fence.impact else static):
        point = (line[0][0], line[0][1] + fence.height)
        loads.append(Load("wall_force", fence.force, point, point))
    return loads
