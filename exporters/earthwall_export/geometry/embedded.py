"""The geometry of the embedded walls: piles, and whatever rows of supports hold them."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from earthwall.schema.braced_result import BracedResult
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.staged import StagedResult
from earthwall_export.geometry import ground, stock
from earthwall_export.geometry.alignment import Run, run_of
from earthwall_export.geometry.assembly import Assembly
from earthwall_export.geometry.ground import EmbeddedWall
from earthwall_export.geometry.piling import Piling
from earthwall_export.geometry.plane import Polygon, rectangle
from earthwall_export.geometry.rows import Row, braced_rows, staged_rows, tie_row
from earthwall_export.geometry.shapes import Cut, Level, Plan, Role, Section, Stage, Stock
from earthwall_export.geometry.struts import Strutting
from earthwall_export.geometry.ties import Ray, Tying
from earthwall_export.geometry.wales import add_slab, add_wales

FARTHEST = 3.0  # wall lengths: a load or a bank beyond this is left out of the section


def embedded_wall(result: EmbeddedWall, assembly: Assembly) -> tuple[Section, Plan]:
    wall = result.wall
    grade = stock.grade("allowable", result.input.wall.allowable_bending_stress, result.units)
    piling = Piling(*stock.sheet_pile(wall.section, grade), wall.top, wall.toe_level)
    rows = _rows(result, piling.shape.depth / 2, assembly)
    runs, width = _runs(result, rows, assembly)
    plan = _plan(runs, piling, rows, assembly)
    if width:
        rows = [replace(row, reach=width) if row.crosses_pit else row for row in rows]
    return _section(result, piling, rows, width, assembly), plan


def _rows(result: EmbeddedWall, face: float, assembly: Assembly) -> list[Row]:
    if isinstance(result, BracedResult):
        return braced_rows(result, face, assembly)
    if isinstance(result, StagedResult):
        return staged_rows(result, assembly)
    return [tie_row(result, assembly)] if isinstance(result, AnchoredResult) else []


def _runs(result: EmbeddedWall, rows: list[Row], assembly: Assembly) -> tuple[list[Run], float | None]:
    """The walls in plan, and the width of the pit between them if it is known and has supports across it."""
    run = run_of(result.input.layout, result.units)
    if run.retains_inside and any(row.kind == "strut" for row in rows):
        assembly.note("The alignment runs anticlockwise, but struts need a pit: the ground is taken to lie outside it.")
        run = run.reversed()
    if not any(row.crosses_pit for row in rows):
        return [run], None
    given, drawn = result.input.excavation_width if isinstance(result, BracedResult) else None, run.width()
    if given and drawn and not isclose(given, drawn, rel_tol=0.05):
        assembly.note("The pit in the layout is not as wide as the excavation_width that the design is worked with.")
    return [run, run.opposite(given)] if given and len(run.points) == 2 else [run], drawn or given


def _plan(runs: list[Run], piling: Piling, rows: list[Row], assembly: Assembly) -> Plan:
    face = piling.shape.depth / 2
    legs = [leg for run in runs for leg in run.legs]
    lines = {key: line for run in runs for key, line in piling.drive(run, assembly).items()}
    for row in rows:
        if row.kind == "slab":
            add_slab(runs[0], row, face, assembly)
            continue
        wales = {key: wale for run in runs for key, wale in add_wales(run, row, face, assembly).items()}
        if row.crosses_pit:
            Strutting(legs, row, face, assembly).build()
        else:
            Tying(legs, row, face, assembly).build(lines, wales)
    if rows:
        assembly.note("Connections, brackets, stiffeners and king posts are not designed or shown.")
    return Plan(
        alignments=[run.points for run in runs], closed=runs[0].closed, parts=assembly.parts, holes=assembly.holes
    )


def _section(result: EmbeddedWall, piling: Piling, rows: list[Row], width: float | None, assembly: Assembly) -> Section:
    wall, soil, face = result.wall, result.input.ground, piling.shape.depth / 2
    left, right, centre_line = _sides(result, rows, face, width)
    stages = ground.stages(result, left, right)
    shown = _shown(result, stages)
    pile = Cut(
        role="sheet_pile",
        mark=assembly.first_mark("sheet_pile"),
        outline=rectangle(-face, wall.toe_level, face, wall.top),
        schematic=piling.stock.schematic,
    )
    cuts = [pile, *(cut for row in rows for cut in _cuts(row, face, left, assembly))]
    behind = ground.surface(soil, shown.ground_level, right)
    front = ((0.0, shown.excavation_level), (left, shown.excavation_level))
    heights = [level for line in (behind, front, *(cut.outline for cut in cuts)) for _, level in line]
    bottom = min(heights) - max(wall.length / 10, 0.3)
    bank_above = soil.level if ground.bank(soil) else None
    levels = [
        Level("top", wall.top),
        Level("ground", shown.ground_level),
        *(Level("support", row.level, row.name) for row in rows),
        Level("excavation", shown.excavation_level),
        Level("toe", wall.toe_level),
    ]
    return Section(
        left=left,
        right=right,
        bottom=bottom,
        top=max(*heights, *(water.level for water in shown.water)),
        ground_behind=behind,
        ground_front=front,
        strata=ground.strata(soil.layers, "behind", behind, bottom, bank_above)
        + ground.strata(soil.front_layers or soil.layers, "front", front, bottom),
        cuts=cuts,
        levels=sorted(levels, key=lambda level: -level.level),
        stages=stages,
        shown=shown,
        centre_line=centre_line,
    )


def _sides(
    result: EmbeddedWall, rows: list[Row], face: float, width: float | None
) -> tuple[float, float, float | None]:
    """The section's left and right edges, and the pit's centre line if it is the left one."""
    length = result.wall.length
    least, margin = max(0.45 * length, 6 * face), max(0.12 * length, 3 * face)
    features = [x for x, _ in ground.bank(result.input.ground)]
    for loading in ground.loadings(result):
        features += [x for strip in loading.strip_loads for x in (strip.offset, strip.offset + strip.width)]
        features += [load.offset for load in loading.line_loads]
    behind = [x for x in features if x < FARTHEST * length] + [
        row.reach for row in rows if row.kind in ("tie", "anchor")
    ]
    right = max(least, max(behind, default=0) + margin)
    if width and face + 1.5 * max(row.wale_depth for row in rows) < width / 2 <= 1.5 * least:
        return -width / 2, right, -width / 2
    ends = [row.reach for row in rows if row.kind in ("strut", "slab") and row.reach < 1.5 * least]
    return -max([least, *ends]), right, None


def _shown(result: EmbeddedWall, stages: list[Stage]) -> Stage:
    """The first static case; or the last stage of the deepest dig that has the most supports."""
    if isinstance(result, CantileverResult | AnchoredResult):
        return min(zip(stages, result.input.cases, strict=True), key=lambda pair: pair[1].kh > 0)[0]
    return min(reversed(stages), key=lambda stage: (stage.excavation_level, -len(stage.rows)))


def _cuts(row: Row, face: float, left: float, assembly: Assembly) -> Iterator[Cut]:
    def cut(role: Role, source: Stock, outline: Polygon) -> Cut:
        mark = assembly.first_mark(role, row.name)
        return Cut(role=role, mark=mark, row=row.name, outline=outline, schematic=source.schematic)

    reach = min(row.reach, -left) if row.kind in ("strut", "slab") else row.reach
    if row.kind == "slab":
        yield cut("slab", row.stock, rectangle(-reach, row.level - row.half_depth, -face, row.level + row.half_depth))
        return
    for outline in row.wale.profile.outlines:
        yield cut("wale", row.wale, tuple((-face - row.wale_depth / 2 - y, row.level + x) for x, y in outline))
    ray = Ray(row, face, row.angle, reach)
    yield cut(row.kind, row.stock, ray.outline)
    if row.kind != "strut":
        yield Cut(role="packing", mark="", row=row.name, outline=ray.plate, schematic=True)
    if anchorage := row.anchorage:
        half, toe = anchorage.stock.profile.bounds[3], anchorage.top - anchorage.length
        yield cut("anchor_pile", anchorage.stock, rectangle(row.reach - half, toe, row.reach + half, anchorage.top))
