"""The rows of supports of each wall type, in one form."""

from dataclasses import dataclass
from math import radians, tan
from typing import Literal

from earthwall.schema.braced import Member
from earthwall.schema.braced_result import BracedResult, MemberResult
from earthwall.schema.request import default, filled
from earthwall.schema.sheet_pile_result import AnchoredResult
from earthwall.schema.staged import StagedResult
from earthwall.schema.units import SIZE, Units
from earthwall_export.geometry import profiles, stock
from earthwall_export.geometry.assembly import Assembly
from earthwall_export.geometry.shapes import Stock

# What stands for the sizes that a request leaves out, in m.
SOME_SPACING, SOME_SPAN, SOME_SLAB = 4.0, 4.0, 0.3


@dataclass(frozen=True)
class Anchorage:
    stock: Stock
    top: float
    length: float


@dataclass(frozen=True, kw_only=True)
class Row:
    """Members at a spacing along a wale, whose axis is at `level`; or a slab, which has no wale."""

    kind: Literal["strut", "tie", "anchor", "slab"]
    name: str
    level: float
    spacing: float
    angle: float = 0.0
    stock: Stock
    wale: Stock
    reach: float  # from the wall's axis to the anchor pile's, or to where a member ends that meets nothing
    anchorage: Anchorage | None = None
    designed_span: float | None = None  # of a strut, between its supports

    @property
    def crosses_pit(self) -> bool:
        return self.kind in ("strut", "slab") and not self.angle

    @property
    def wale_depth(self) -> float:
        return 2 * self.wale.profile.bounds[3]

    @property
    def half_width(self) -> float:
        return self.stock.profile.bounds[2]

    @property
    def half_depth(self) -> float:
        return self.stock.profile.bounds[3]


def _h_member(given: Member | None, found: MemberResult | None, units: Units) -> Stock:
    return stock.h_member(
        found.section if found else None, stock.grade("Fy", given.yield_stress if given else None, units)
    )


def braced_rows(result: BracedResult, face: float, assembly: Assembly) -> list[Row]:
    rows = []
    for prop, found in zip(result.input.props, result.props, strict=True):
        span = prop.wale.span if prop.wale else None
        spacing = (prop.strut and prop.strut.spacing) or span or SOME_SPACING
        if span and span < spacing:
            assembly.note("The wales are designed to span less than the struts' spacing: knee braces are not shown.")
        wale, strut = _h_member(prop.wale, found.wale, result.units), _h_member(prop.strut, found.strut, result.units)
        length = prop.strut.length if prop.strut else None
        reach = result.input.excavation_width or face + 2 * wale.profile.bounds[3] + default(length, SOME_SPAN)
        rows.append(
            Row(
                kind="strut",
                name=found.name,
                level=prop.level,
                spacing=spacing,
                stock=strut,
                wale=wale,
                reach=reach,
                designed_span=length,
            )
        )
    return rows


def tie_row(result: AnchoredResult, assembly: Assembly) -> Row:
    request, units = result.input, result.units
    tie, pile, found = request.tie, request.anchor_pile, result.anchor_pile
    name = f"Ø{SIZE.express(tie.diameter, units):.4g} {SIZE.label[units]}" if tie.diameter else ""
    rod = stock.round_bar(name, tie.diameter, stock.grade("allowable", tie.allowable_stress, units))
    wale_grade = stock.grade("allowable", request.wale.allowable_bending_stress if request.wale else None, units)
    wale = stock.tie_wale(result.wale_section, filled(rod.profile.diameter), tan(radians(tie.angle)), wale_grade)
    anchorage, reach = None, _some_reach(result, request.excavation_level, tie.angle)
    if pile and found:
        pile_grade = stock.grade("allowable", pile.allowable_bending_stress, units)
        pile_stock = stock.anchor_pile(pile, found.elastic_modulus, pile_grade)
        anchorage, reach = Anchorage(pile_stock, default(pile.top, tie.level), found.length), found.distance
    else:
        assembly.note("No anchorage is designed: the length of the tie rods is schematic.")
    return Row(
        kind="tie",
        name="tie",
        level=tie.level,
        spacing=tie.spacing,
        angle=tie.angle,
        stock=rod,
        wale=wale,
        reach=reach,
        anchorage=anchorage,
    )


def staged_rows(result: StagedResult, assembly: Assembly) -> list[Row]:
    stages = result.input.stages
    used = {name for stage in stages for name in stage.supports}
    dig = min(stage.excavation_level for stage in stages)
    rows = []
    for support in sorted(result.input.supports, key=lambda support: -support.level):
        if support.name not in used:
            continue
        assembly.note("Supports are known by their stiffness alone: their sections and lengths are schematic.")
        kind: Literal["strut", "anchor", "slab"] = "slab" if support.kind == "spring" else support.kind
        member, wale, reach = stock.h_member(None), stock.h_member(None), SOME_SPAN
        if kind == "anchor":
            member, reach = stock.round_bar("", None), _some_reach(result, dig, support.angle)
            wale = stock.tie_wale(None, stock.SOME_ROD, tan(radians(support.angle)))
        elif kind == "slab":
            member = Stock(section="", material="concrete", profile=profiles.block(reach, SOME_SLAB), schematic=True)
        elif support.angle:
            reach = min(reach, _some_reach(result, dig, support.angle))
        rows.append(
            Row(
                kind=kind,
                name=support.name,
                level=support.level,
                spacing=support.spacing,
                angle=0.0 if kind == "slab" else support.angle,
                stock=member,
                wale=wale,
                reach=reach,
            )
        )
    return rows


def _some_reach(result: AnchoredResult | StagedResult, dig: float, angle: float) -> float:
    """A schematic member reaches about as far as the wall stands high, and less if it is steep."""
    return max(round(1.2 * (result.wall.top - dig) / max(1, abs(tan(radians(angle))))), 2)
