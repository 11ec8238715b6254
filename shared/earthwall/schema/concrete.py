"""The request for a reinforced concrete wall. x runs from the toe's tip toward the fill, y up from the base."""

from typing import Annotated, Literal, get_args

from earthwall.schema.request import BaseRequest, Input, SlipFactor, safety_factor, words
from earthwall.schema.units import (
    ANGLE,
    FORCE_PER_LENGTH,
    LENGTH,
    LEVEL,
    PRESSURE,
    RATIO,
    SIZE,
    STRESS,
    UNIT_WEIGHT,
    text,
)

Member = Literal["stem", "heel", "toe"]
MEMBERS: tuple[Member, ...] = get_args(Member)
ThrustPosition = Literal["third", "centroid"]


class Shape(Input, frozen=True, kw_only=True):
    """The wall's cross-section."""

    height: Annotated[float, LENGTH.positive("H, from the underside of the base.", 300)]
    base_width: Annotated[
        Annotated[float, LENGTH.positive("B.", 1000)] | Literal["auto"],
        text("B, from the toe's tip to the heel's; or \"auto\" for the narrowest that passes."),
    ]
    stem_top_thickness: Annotated[float, LENGTH.positive("At the wall's top.")]
    base_thickness: Annotated[float, LENGTH.positive("Under the stem.")]
    base_level: Annotated[float, LEVEL.given("The underside of the base.")] = 0.0
    stem_root_thickness: Annotated[float, LENGTH.positive("On the base. Default: as at the top.")] | None = None
    neck_height: Annotated[float, LENGTH.not_negative("The stem's top part, where both faces are vertical.")] = 0.0
    front_batter: Annotated[
        float, LENGTH.not_negative("How far the front face steps back; the back face takes the rest of the taper.")
    ] = 0.0
    heel_tip_thickness: Annotated[float, LENGTH.positive("At the heel's tip. Default: base_thickness.")] | None = None
    heel_flat_length: Annotated[float, LENGTH.not_negative("The end of the heel that keeps the tip's thickness.")] = 0.0
    toe_length: Annotated[float, LENGTH.not_negative("In front of the stem; 0 is an L wall.")] = 0.0
    toe_tip_thickness: Annotated[float, LENGTH.positive("At the toe's tip. Default: base_thickness.")] | None = None


class Backfill(Input, frozen=True, kw_only=True):
    """The cohesionless soil that the wall retains."""

    unit_weight: Annotated[float, UNIT_WEIGHT.positive("Above the water.")]
    friction_angle: Annotated[float, ANGLE.positive("φ.", 45)]
    saturated_unit_weight: Annotated[float, UNIT_WEIGHT.positive("Below the water. Default: unit_weight.")] | None = (
        None
    )
    submerged_unit_weight: Annotated[float, UNIT_WEIGHT.positive("In place of the saturated weight.")] | None = None
    wall_friction: Annotated[float, ANGLE.not_negative("δ on the stem, at most φ. Default: 2φ/3.", 45)] | None = None
    slope_angle: Annotated[float, ANGLE.not_negative("β: the ground rises from the stem's top back corner.", 60)] = 0.0
    slope_height: (
        Annotated[float, LENGTH.not_negative("The crest's height above the wall's top. Default: an endless slope.")]
        | None
    ) = None


class Fence(Input, frozen=True, kw_only=True):
    """A handrail or a guard rail on the wall."""

    force: Annotated[float, FORCE_PER_LENGTH.not_negative("Horizontal, toward the front.")]
    height: Annotated[float, LENGTH.not_negative("Where it acts, above the wall's top.")] = 0.0
    impact: Annotated[bool, text("A vehicle's impact, in a short-term case of its own; else in the static cases.")] = (
        False
    )


class Foundation(Input, frozen=True, kw_only=True):
    """The ground under the base. Bearing is checked against allowable_bearing, or φ and c, or the lower of both."""

    friction_coefficient: Annotated[float, RATIO.not_negative("μ between base and ground, for sliding.", 2)]
    adhesion: Annotated[float, PRESSURE.not_negative("Between base and ground, for sliding.")] = 0.0
    allowable_bearing: Annotated[float, PRESSURE.positive("Long-term.")] | None = None
    friction_angle: Annotated[float, ANGLE.not_negative("φ, for bearing and the slip circle.", 50)] = 0.0
    cohesion: Annotated[float, PRESSURE.not_negative("c, for bearing and the slip circle.")] = 0.0
    unit_weight: Annotated[float, UNIT_WEIGHT.positive("Wet or dry. Default: the backfill's.")] | None = None
    embedment: Annotated[float, LENGTH.not_negative("From the ground in front down to the base's underside.")] = 0.0


class Concrete(Input, frozen=True, kw_only=True):
    """The concrete. A check whose limit is left out is `not_checked`."""

    unit_weight: Annotated[float, UNIT_WEIGHT.positive("With its bars. Default: 24.5 kN/m³.")] | None = None
    modular_ratio: Annotated[float, RATIO.given("n, the steel's modulus over the concrete's.", 1)] = 15.0
    allowable_compression: Annotated[float, STRESS.positive("In bending.")] | None = None
    allowable_shear_stress: Annotated[float, STRESS.positive("τa1, before its corrections.")] | None = None
    strength: Annotated[float, STRESS.positive("It only labels the drawing and the model.")] | None = None


class Bars(Input, frozen=True, kw_only=True):
    """One layer of main bars, at the face in tension."""

    bar: Annotated[
        Annotated[str, words("A name.", 1)] | Annotated[float, SIZE.positive("A diameter.")],
        text('A catalogue name such as D13 or #5, a diameter, or "auto" for the thinnest that passes.'),
    ]
    spacing: Annotated[float, LENGTH.positive("Between bars.")]
    cover_to_centre: Annotated[float, SIZE.positive("From the face to the bars' centre.")]


class Reinforcement(Input, frozen=True, kw_only=True):
    """The main bars. A member without bars has its forces, and its stresses are `not_checked`."""

    allowable_stress: Annotated[float, STRESS.positive("In tension.")] | None = None
    stem: Annotated[Bars, text("At the stem's back face.")] | None = None
    heel: Annotated[Bars, text("At the heel's top face.")] | None = None
    toe: Annotated[Bars, text("At the toe's bottom face.")] | None = None


class ConcreteFactors(Input, frozen=True, kw_only=True):
    """The safety factors required."""

    overturning: Annotated[float, safety_factor("About the toe. Default: 1.5; short-term 1.2.")] | None = None
    sliding: Annotated[float, safety_factor("On the base. Default: 1.5; short-term 1.2.")] | None = None
    bearing: Annotated[float, safety_factor("On the ultimate bearing. Default: 3; short-term 2.")] | None = None
    slip_circle: SlipFactor | None = None


class ConcreteWall(BaseRequest, frozen=True, kw_only=True, tag="concrete_wall"):
    """An L or inverted-T wall of reinforced concrete."""

    wall: Annotated[Shape, text("The wall's cross-section.")]
    backfill: Annotated[Backfill, text("The retained soil.")]
    foundation: Annotated[Foundation, text("The ground under the base.")]
    concrete: Annotated[Concrete, text("The concrete.")] = Concrete()
    reinforcement: Annotated[Reinforcement, text("The main bars.")] = Reinforcement()
    surcharge: Annotated[
        float, PRESSURE.not_negative("On plan area behind the stem; beyond the crest of a slope of 10° or more.")
    ] = 0.0
    water_behind: Annotated[float, LEVEL.given("The water level behind the wall. Default: dry.")] | None = None
    water_front: Annotated[float, LEVEL.given("The water level in front, no higher. Default: dry.")] | None = None
    water_unit_weight: Annotated[float, UNIT_WEIGHT.positive("Default: 1 tf/m³.")] | None = None
    kh: Annotated[float, RATIO.not_negative("The horizontal seismic coefficient; it adds the seismic case.", 1)] = 0.0
    fence: Annotated[Fence, text("A handrail or a guard rail.")] | None = None
    thrust_position: Annotated[
        ThrustPosition, text("At a third of the height, or at the pressure's centroid: the stricter.")
    ] = "third"
    cap_heel_moment: Annotated[bool, text("Limit the heel's moment to the stem's; false is the stricter.")] = True
    safety_factors: Annotated[ConcreteFactors, text("For the static cases.")] = ConcreteFactors()
    short_term_safety_factors: Annotated[ConcreteFactors, text("For an earthquake or an impact.")] = ConcreteFactors()
