"""Refusals and defaults for a concrete wall, in the request's own units."""

from math import atan, atan2, degrees, radians, tan

from msgspec.structs import replace

from earthwall.errors import InputError, require
from earthwall.members.catalogue import is_auto
from earthwall.members.concrete import bar_size
from earthwall.members.sections import CONCRETE_UNIT_WEIGHT
from earthwall.schema.concrete import MEMBERS, Backfill, Bars, ConcreteFactors, ConcreteWall, Member, Shape
from earthwall.schema.request import default, filled
from earthwall.schema.units import LENGTH, SIZE, SMALLEST, TONNE_FORCE, UNIT_WEIGHT, Units
from earthwall.walls.embedded_request import HEAVIEST_SOIL

ROUNDING = 1e-9  # lengths that are typed as equal may differ by this much once added up
STEEPEST_BACK = 20.0  # degrees from the vertical


def complete(request: ConcreteWall) -> ConcreteWall:
    """The request with every default filled in, or an InputError that names the field at fault."""
    units, static = request.units, request.safety_factors
    concrete, foundation = request.concrete, request.foundation
    request = replace(
        request,
        wall=_shape(request.wall),
        backfill=_backfill(request.backfill),
        foundation=replace(foundation, unit_weight=default(foundation.unit_weight, request.backfill.unit_weight)),
        concrete=replace(
            concrete, unit_weight=concrete.unit_weight or UNIT_WEIGHT.express(CONCRETE_UNIT_WEIGHT, units)
        ),
        water_unit_weight=request.water_unit_weight or UNIT_WEIGHT.express(TONNE_FORCE, units),
        safety_factors=_factors(static, 1.5, 3.0, None),
        short_term_safety_factors=_factors(request.short_term_safety_factors, 1.2, 2.0, static.slip_circle),
    )
    _check_weights(request)
    _check_stem(request.wall)
    _check_base(request.wall)
    _check_embedment(request)
    _check_water(request)
    _check_slope(request)
    _check_slip_circle(request)
    for member, bars in reinforced(request):
        _check_bars(request, member, bars)
    return request


def reinforced(request: ConcreteWall) -> list[tuple[Member, Bars]]:
    """The members that the wall has and that have bars."""
    members = MEMBERS if request.wall.toe_length else MEMBERS[:-1]
    return [(member, bars) for member in members if (bars := getattr(request.reinforcement, member))]


def _nil_if_tiny(value: float) -> float:
    """What a spreadsheet leaves of a difference that should be 0 does not make a toe or a slope."""
    return value if value >= SMALLEST else 0.0


def _shape(wall: Shape) -> Shape:
    return replace(
        wall,
        toe_length=_nil_if_tiny(wall.toe_length),
        neck_height=_nil_if_tiny(wall.neck_height),
        heel_flat_length=_nil_if_tiny(wall.heel_flat_length),
        stem_root_thickness=default(wall.stem_root_thickness, wall.stem_top_thickness),
        heel_tip_thickness=default(wall.heel_tip_thickness, wall.base_thickness),
        toe_tip_thickness=default(wall.toe_tip_thickness, wall.base_thickness),
    )


def _backfill(fill: Backfill) -> Backfill:
    saturated = fill.saturated_unit_weight
    if fill.submerged_unit_weight is None:
        saturated = default(saturated, fill.unit_weight)
    else:
        require(saturated is None, "/backfill/submerged_unit_weight", "give this or saturated_unit_weight, not both")
    friction = default(fill.wall_friction, 2 * fill.friction_angle / 3)
    require(friction <= fill.friction_angle, "/backfill/wall_friction", "must not exceed friction_angle")
    return replace(
        fill, saturated_unit_weight=saturated, wall_friction=friction, slope_angle=_nil_if_tiny(fill.slope_angle)
    )


def _factors(given: ConcreteFactors, stability: float, bearing: float, slip_circle: float | None) -> ConcreteFactors:
    return ConcreteFactors(
        overturning=default(given.overturning, stability),
        sliding=default(given.sliding, stability),
        bearing=default(given.bearing, bearing),
        slip_circle=given.slip_circle or slip_circle,
    )


def _check_weights(request: ConcreteWall) -> None:
    units, fill = request.units, request.backfill
    weights = {
        "/backfill/unit_weight": fill.unit_weight,
        "/backfill/saturated_unit_weight": fill.saturated_unit_weight,
        "/backfill/submerged_unit_weight": fill.submerged_unit_weight,
        "/foundation/unit_weight": request.foundation.unit_weight,
        "/concrete/unit_weight": request.concrete.unit_weight,
    }
    for pointer, weight in weights.items():
        if weight and weight * UNIT_WEIGHT.factor[units] > HEAVIEST_SOIL:
            raise InputError(
                pointer, f"no soil or concrete weighs {weight:g} {UNIT_WEIGHT.label[units]}: check `units`"
            )


def _check_stem(wall: Shape) -> None:
    stem = wall.height - wall.base_thickness
    taper = filled(wall.stem_root_thickness) - wall.stem_top_thickness
    require(stem >= SMALLEST, "/wall/base_thickness", "must be less than the wall's height")
    require(taper >= 0, "/wall/stem_root_thickness", "must not be less than stem_top_thickness")
    require(
        wall.front_batter <= taper + ROUNDING,
        "/wall/front_batter",
        "must not exceed the stem's taper, which is stem_root_thickness less stem_top_thickness",
    )
    require(
        stem - wall.neck_height >= SMALLEST,
        "/wall/neck_height",
        "must be less than the stem's height, which is height less base_thickness",
    )
    if (lean := degrees(atan2(taper - wall.front_batter, stem))) > STEEPEST_BACK + ROUNDING:
        raise InputError(
            "/wall/stem_root_thickness",
            f"the back face leans {lean:.1f}° from the vertical, and the method holds to {STEEPEST_BACK:g}°; "
            "thin the root, or give some of the taper to front_batter",
        )


def _check_base(wall: Shape) -> None:
    for tip, thickness in (("heel", wall.heel_tip_thickness), ("toe", wall.toe_tip_thickness)):
        require(
            filled(thickness) <= wall.base_thickness, f"/wall/{tip}_tip_thickness", "must not exceed base_thickness"
        )
    if wall.base_width != "auto":
        heel = wall.base_width - wall.toe_length - filled(wall.stem_root_thickness)
        require(heel >= SMALLEST, "/wall/base_width", "leaves no heel: it must exceed toe_length + stem_root_thickness")
        require(
            heel - wall.heel_flat_length >= SMALLEST,
            "/wall/heel_flat_length",
            "must be less than the heel's length, which is base_width less toe_length and stem_root_thickness",
        )


def _check_embedment(request: ConcreteWall) -> None:
    """One typed in mm or inches would give the ground a bearing capacity that it does not have."""
    require(
        request.foundation.embedment <= request.wall.height,
        "/foundation/embedment",
        f"must not exceed the wall's height; it is a depth in {LENGTH.label[request.units]}",
    )


def water_heights(request: ConcreteWall) -> tuple[float, float]:
    """The water behind and in front, above the underside of the base."""
    base = request.wall.base_level
    return max(0.0, default(request.water_behind, base) - base), max(0.0, default(request.water_front, base) - base)


def saturated_weight(request: ConcreteWall) -> float:
    fill = request.backfill
    return fill.saturated_unit_weight or filled(fill.submerged_unit_weight) + filled(request.water_unit_weight)


def _check_water(request: ConcreteWall) -> None:
    behind, front = water_heights(request)
    require(
        behind <= request.wall.height + ROUNDING,
        "/water_behind",
        "must not be above the wall's top, which is wall.base_level + wall.height",
    )
    require(front <= behind, "/water_front", "must not be above water_behind")
    if not behind:
        return
    saturated = saturated_weight(request)
    submerged = saturated - filled(request.water_unit_weight)
    require(
        submerged > ROUNDING,
        "/backfill/saturated_unit_weight",
        "the fill would float: under water it must be heavier than water_unit_weight",
    )
    require(
        request.kh * saturated / submerged < tan(radians(request.backfill.friction_angle)),
        "/kh",
        "the fill under water cannot stand this earthquake: kh·γsat/γ′ must be less than tan φ",
    )


def _check_slope(request: ConcreteWall) -> None:
    fill = request.backfill
    endless = fill.slope_angle if fill.slope_height is None else 0.0
    require(
        endless < fill.friction_angle,
        "/backfill/slope_angle",
        "an endless slope must be flatter than friction_angle; give slope_height if it has a crest",
    )
    require(
        endless + degrees(atan(request.kh)) < fill.friction_angle,
        "/kh",
        "the fill cannot stand this earthquake: atan kh, plus an endless slope's angle, must be less than its φ",
    )


def _check_slip_circle(request: ConcreteWall) -> None:
    if request.safety_factors.slip_circle is None:
        return
    fill, ground = request.backfill, request.foundation
    require(
        ground.friction_angle or ground.cohesion,
        "/foundation/friction_angle",
        "the slip_circle check needs the foundation's friction_angle or cohesion",
    )
    require(
        not fill.slope_angle or fill.slope_height is not None or (request.slip_circle and request.slip_circle.surface),
        "/slip_circle/surface",
        "is required under an endless slope; or give backfill.slope_height",
    )


def _check_bars(request: ConcreteWall, member: Member, bars: Bars) -> None:
    units, wall, pointer = request.units, request.wall, f"/reinforcement/{member}"
    thinnest = {"stem": wall.stem_top_thickness, "heel": wall.heel_tip_thickness, "toe": wall.toe_tip_thickness}[member]
    require(
        filled(thinnest) * LENGTH.factor[units] - bars.cover_to_centre * SIZE.factor[units] > ROUNDING,
        f"{pointer}/cover_to_centre",
        f"must be less than the {member}'s least thickness",
    )
    if is_auto(bars.bar):
        require(
            request.reinforcement.allowable_stress,
            "/reinforcement/allowable_stress",
            f'is needed to choose the {member}\'s "auto" bar',
        )
    else:
        _check_fit(bars, units, pointer)


def _check_fit(bars: Bars, units: Units, pointer: str) -> None:
    """Bars that overlap, or stand out of the concrete, are most often a value in the wrong unit."""
    bar = bars.bar if isinstance(bars.bar, str) else bars.bar * SIZE.factor[units]
    diameter = bar_size(bar, units, f"{pointer}/bar").diameter
    if bars.spacing * LENGTH.factor[units] < diameter:
        raise InputError(f"{pointer}/spacing", f"the bars would overlap; the spacing is in {LENGTH.label[units]}")
    if bars.cover_to_centre * SIZE.factor[units] < diameter / 2:
        detail = f"the bars would stand out of the concrete; the cover is in {SIZE.label[units]}"
        raise InputError(f"{pointer}/cover_to_centre", detail)
