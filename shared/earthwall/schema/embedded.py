"""The parts of a request that the embedded walls share: the ground, the wall and the loads."""

from typing import Annotated, Literal

from earthwall.schema.request import BaseRequest, Input, words
from earthwall.schema.units import (
    ANGLE,
    AREA_PER_LENGTH,
    DEFLECTION,
    FORCE_PER_LENGTH,
    INERTIA_PER_LENGTH,
    LENGTH,
    LEVEL,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    SECTION_MODULUS_PER_LENGTH,
    SIZE,
    STRESS,
    SUBGRADE_MODULUS,
    UNIT_WEIGHT,
    text,
)

MOST_LAYERS = 500
MOST_CANDIDATES = 100
LONGEST_WALL = 200.0  # m
SectionName = Annotated[str, words('A catalogue name, or "auto" for the lightest that passes.', 1)]
Secant = Annotated[float, SUBGRADE_MODULUS.positive("A secant modulus.")]
BlowCount = Annotated[float, RATIO.not_negative("The SPT blow count N, from which the subgrade modulus follows.", 1000)]


class Layer(Input, frozen=True, kw_only=True):
    """A horizontal stratum. It needs a friction angle, a cohesion or both."""

    name: Annotated[str, words("The stratum's name. Default: layer_1, layer_2 and so on.")] = ""
    bottom: Annotated[float, LEVEL.given("The level of its underside.")]
    unit_weight: Annotated[float, UNIT_WEIGHT.positive("Above the water.")]
    saturated_unit_weight: Annotated[float, UNIT_WEIGHT.positive("Below the water. Default: unit_weight.")] | None = (
        None
    )
    submerged_unit_weight: Annotated[float, UNIT_WEIGHT.positive("In place of the saturated weight.")] | None = None
    friction_angle: Annotated[float, ANGLE("φ.", ge=0, lt=60)] = 0.0
    cohesion: Annotated[float, PRESSURE.not_negative("c; in clay the undrained strength.")] = 0.0
    spt_n: BlowCount | None = None
    subgrade_modulus: Annotated[float, SUBGRADE_MODULUS.positive("Horizontal; it overrides spt_n.")] | None = None
    wall_friction: Annotated[float, ANGLE.not_negative("δ, at most φ.", 60)] = 0.0
    ka: Annotated[float, RATIO.not_negative("A horizontal active coefficient, in place of Coulomb's.")] | None = None
    k0: Annotated[float, RATIO.not_negative("The coefficient at rest, for springs. Default: 1 − sin φ.")] | None = None
    kp: Annotated[float, RATIO.not_negative("A horizontal passive coefficient, in place of Coulomb's.", 1e4)] | None = (
        None
    )
    secant_moduli: (
        Annotated[tuple[Secant, Secant, Secant], text("A curved spring: at 50, 80 and 100% of the passive pressure.")]
        | None
    ) = None


class Ground(Input, frozen=True, kw_only=True):
    """The soil log."""

    level: Annotated[float, LEVEL.given("The surface behind the wall.")]
    layers: Annotated[
        list[Layer], text("Top down; the last must reach below the toe.", min_length=1, max_length=MOST_LAYERS)
    ]
    front_layers: (
        Annotated[list[Layer], text("The soil in front, where it differs.", min_length=1, max_length=MOST_LAYERS)]
        | None
    ) = None
    water_unit_weight: Annotated[float, UNIT_WEIGHT.positive("Default: 1 tf/m³.")] | None = None


class SheetSection(Input, frozen=True, kw_only=True):
    """A wall's section on each length of wall. A check whose limit is left out is `not_checked`."""

    name: Annotated[str, words("The section's name.")] = ""
    material: Annotated[Literal["steel", "concrete"], text("What it is made of.")] = "steel"
    elastic_modulus: Annotated[float, STRESS.positive("E.")] | None = None
    inertia: Annotated[float, INERTIA_PER_LENGTH.positive("I.")] | None = None
    section_modulus: Annotated[float, SECTION_MODULUS_PER_LENGTH.positive("Z.")] | None = None
    shear_area: Annotated[float, AREA_PER_LENGTH.positive("The area that carries shear.")] | None = None
    allowable_moment: Annotated[float, MOMENT_PER_LENGTH.positive("In place of an allowable stress.")] | None = None
    area: Annotated[float, AREA_PER_LENGTH.positive("The gross area, for quantities and sizing.")] | None = None
    width: Annotated[float, SIZE.positive("The length of wall that one pile covers.")] | None = None
    depth: Annotated[float, SIZE.positive("The wall's overall thickness.")] | None = None


class Wall(Input, frozen=True, kw_only=True):
    """The embedded wall."""

    section: Annotated[
        SectionName
        | SheetSection
        | Annotated[list[SectionName | SheetSection], text("Candidates.", min_length=1, max_length=MOST_CANDIDATES)]
        | None,
        text('A catalogue name, the properties, "auto" or a list of candidates.'),
    ] = None
    top: Annotated[float, LEVEL.given("The level of its head. Default: ground.level.")] | None = None
    length: Annotated[float, LENGTH.positive("Default: the required length, rounded up to 0.5 m or 1 ft.")] | None = (
        None
    )
    efficiency: Annotated[float, RATIO.positive("The share of I and Z that the joints deliver.", 1)] = 1.0
    corrosion_factor: Annotated[float, RATIO.positive("The share of the section left after corrosion.", 1)] = 1.0
    allowable_bending_stress: Annotated[float, STRESS.positive("Limits the moment.")] | None = None
    allowable_shear_stress: Annotated[float, STRESS.positive("Limits the shear.")] | None = None


class StripLoad(Input, frozen=True, kw_only=True):
    """A vertical pressure on a strip of the ground behind, parallel to the wall."""

    offset: Annotated[float, LENGTH.not_negative("From the wall to the strip's near edge.")]
    width: Annotated[float, LENGTH.positive("The strip's width.")]
    pressure: Annotated[float, PRESSURE.not_negative("Downward.")]


class LineLoad(Input, frozen=True, kw_only=True):
    """A vertical load along a line on the ground behind, parallel to the wall."""

    offset: Annotated[float, LENGTH.not_negative("From the wall to the line.")]
    force: Annotated[float, FORCE_PER_LENGTH.not_negative("Downward.")]


class WallPressure(Input, frozen=True, kw_only=True):
    """A uniform horizontal pressure on a part of the wall."""

    top: Annotated[float, LEVEL.given("Where it begins.")]
    bottom: Annotated[float, LEVEL.given("Where it ends.")]
    pressure: Annotated[float, PRESSURE.given("Positive toward the front.")]


WaterBehind = Annotated[float, LEVEL.given("The water level behind the wall. Default: dry.")]
WaterFront = Annotated[float, LEVEL.given("The water level in front. Default: dry.")]
Surcharge = Annotated[float, PRESSURE.not_negative("A uniform load on all the ground behind.")]
SurchargeFront = Annotated[float, PRESSURE.not_negative("A uniform load on all the ground in front.")]
StripLoads = Annotated[list[StripLoad], text("Strip loads on the ground behind.", max_length=20)]
LineLoads = Annotated[list[LineLoad], text("Line loads on the ground behind.", max_length=20)]
WallPressures = Annotated[list[WallPressure], text("Horizontal pressures on the wall.", max_length=50)]
MaxDeflection = Annotated[float, DEFLECTION.positive("Limits the wall's deflection.")]
ExcavationLevel = Annotated[float, LEVEL.given("The final dig level or the river bed.")]


class EmbeddedRequest(BaseRequest, frozen=True, kw_only=True):
    ground: Annotated[Ground, text("The soil log.")]
    wall: Annotated[Wall, text("The embedded wall.")] = Wall()
    clay_minimum: (
        Annotated[
            float,
            RATIO.not_negative(
                "The least active pressure in cohesive soil, as a share of the vertical stress. "
                "Default: 0.5 for chang and virtual_beam, else 0.3.",
                1,
            ),
        ]
        | None
    ) = None
