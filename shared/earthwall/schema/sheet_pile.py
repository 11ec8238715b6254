"""The requests for cantilever and anchored sheet piles."""

from typing import Annotated, Literal

from msgspec import field

from earthwall.schema.embedded import (
    MOST_CANDIDATES,
    BlowCount,
    EmbeddedRequest,
    ExcavationLevel,
    Ground,
    LineLoads,
    MaxDeflection,
    SectionName,
    StripLoads,
    Surcharge,
    SurchargeFront,
    WallPressures,
    WaterBehind,
    WaterFront,
)
from earthwall.schema.request import Coordinate, Input, SlipFactor, safety_factor, words
from earthwall.schema.units import (
    ANGLE,
    AREA,
    FORCE_PER_LENGTH,
    INERTIA,
    LENGTH,
    LEVEL,
    MOMENT,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    SECTION_MODULUS,
    SIZE,
    STRESS,
    SUBGRADE_MODULUS,
    UNIT_WEIGHT,
    text,
)


class Berm(Input, frozen=True, kw_only=True):
    """A level strip behind the wall, and then a bank. With no height it sets a load back from the wall."""

    width: Annotated[float, LENGTH.not_negative("The strip's width.")]
    height: Annotated[float, LENGTH.not_negative("The bank's height.")] = 0.0
    side_slope: Annotated[float, RATIO.not_negative("The bank's run for each unit of rise.")] = 0.0
    unit_weight: Annotated[float, UNIT_WEIGHT.positive("The bank's. Default: the first layer's.")] | None = None


class SlopingGround(Ground, frozen=True, kw_only=True):
    """The soil log, and the shape of the ground behind."""

    slope_angle: Annotated[float, ANGLE("An endless rise behind the wall.", ge=0, lt=60)] = 0.0
    berm: Annotated[Berm, text("A bank behind the wall.")] | None = None


class LoadCase(Input, frozen=True, kw_only=True):
    """One set of water levels and loads."""

    name: Annotated[str, words("The case's name. Default: normal for the first, then case_2 and so on.")] = ""
    water_behind: WaterBehind | None = None
    water_front: WaterFront | None = None
    surcharge: Surcharge = 0.0
    kh: Annotated[float, RATIO.not_negative("The horizontal seismic coefficient.", 1)] = 0.0
    kh_submerged: (
        Annotated[float, RATIO.not_negative("The same under water. Default: each layer's kh·γsat/γ′.", 2)] | None
    ) = None
    max_deflection: MaxDeflection | None = None
    hydrodynamic: Annotated[bool, text("Add Westergaard's pressure of the water in front.")] = False
    surcharge_front: SurchargeFront = 0.0
    berm_surcharge: Annotated[float, PRESSURE.not_negative("On top of the bank, beyond the surcharge.")] = 0.0
    strip_loads: StripLoads = []
    line_loads: LineLoads = []
    wall_pressures: WallPressures = []
    head_force: Annotated[float, FORCE_PER_LENGTH.given("At the wall's top, toward the front.")] = 0.0
    head_moment: Annotated[float, MOMENT_PER_LENGTH.given("At the wall's top, tipping it toward the front.")] = 0.0
    stress_factor: (
        Annotated[float, RATIO.positive("Multiplies allowable stresses. Default: 1, or 1.5 with kh.", 3)] | None
    ) = None
    embedment_factor: (
        Annotated[
            float,
            RATIO.given(
                "Resisting over driving moment; not for chang. Default: 1.5, or 1.2 with kh; "
                "1 beside another of these three factors.",
                1,
                10,
            ),
        ]
        | None
    ) = None
    passive_factor: (
        Annotated[float, RATIO.given("Divides the passive pressure, in limit_equilibrium and free_earth.", 1, 10)]
        | None
    ) = None
    depth_factor: (
        Annotated[
            float, RATIO.given("Multiplies the embedment; not for virtual_beam. Default: 1; simplified, 1.2.", 1, 10)
        ]
        | None
    ) = None


class SheetPileFactors(Input, frozen=True, kw_only=True):
    """The safety factors required. All but the slip circle's are those of safeguards."""

    equilibrium: Annotated[float, safety_factor("As a rigid body. Default: 1.05; short-term 1.")] | None = None
    boiling: Annotated[float, safety_factor("Against boiling. Default: 1.1; short-term 1.")] | None = None
    piping: Annotated[float, safety_factor("The creep length over the head. Default: 2.")] | None = None
    uplift: Annotated[float, safety_factor("Against uplift of a clay cap. Default: 1.")] | None = None
    slip_circle: SlipFactor | None = None


class SheetPile(EmbeddedRequest, frozen=True, kw_only=True):
    ground: Annotated[SlopingGround, text("The soil log.")]
    excavation_level: ExcavationLevel
    cases: Annotated[
        list[LoadCase], text("The load cases; one must be static. Default: one, dry.", min_length=1, max_length=50)
    ] = field(default_factory=lambda: [LoadCase()])
    embedded_tension: (
        Annotated[bool, text("Let clay pull on the wall below the dig, in limit_equilibrium and free_earth.")] | None
    ) = None
    report_levels: Annotated[list[Coordinate], text("Levels at which to tabulate the pressures.", max_length=200)] = []
    safety_factors: Annotated[SheetPileFactors, text("For the static cases.")] = SheetPileFactors()
    short_term_safety_factors: Annotated[SheetPileFactors, text("For the cases with kh.")] = SheetPileFactors()


class CantileverSheetPile(SheetPile, frozen=True, kw_only=True, tag="cantilever_sheet_pile"):
    """A free-standing steel or concrete sheet pile."""

    method: Annotated[Literal["chang", "limit_equilibrium"], text("How it is designed.")] = "chang"
    solution: Annotated[Literal["full", "simplified"], text("For limit_equilibrium. Default: full.")] | None = None


class Tie(Input, frozen=True, kw_only=True):
    """One row of tie rods."""

    level: Annotated[float, LEVEL.given("Where it meets the wall.")]
    spacing: Annotated[float, LENGTH.positive("Between rods.")]
    angle: Annotated[float, ANGLE.not_negative("Down from the horizontal.", 80)] = 0.0
    diameter: Annotated[float, SIZE.positive("The rod's diameter.")] | None = None
    corrosion: Annotated[float, SIZE.not_negative("What corrosion takes from its radius.")] = 0.0
    allowable_stress: Annotated[float, STRESS.positive("In tension.")] | None = None


class WaleSection(Input, frozen=True, kw_only=True):
    """A wale's section: both channels together."""

    name: Annotated[str, words("The section's name.")] = ""
    section_modulus: Annotated[float, SECTION_MODULUS.positive("Z.")]
    area: Annotated[float, AREA.positive("The gross area, for quantities and sizing.")] | None = None


class TieWale(Input, frozen=True, kw_only=True):
    """The beam that carries the wall's load to the rods. A catalogue channel stands for a pair."""

    section: Annotated[
        SectionName
        | WaleSection
        | Annotated[list[SectionName | WaleSection], text("Candidates.", min_length=1, max_length=MOST_CANDIDATES)],
        text('A catalogue name, the properties, "auto" or a list of candidates.'),
    ]
    allowable_bending_stress: Annotated[float, STRESS.positive("Limits its moment.")] | None = None
    moment_divisor: Annotated[float, RATIO.given("n in M = T·spacing/n.", 1, 24)] = 4.0


class AnchorPile(Input, frozen=True, kw_only=True):
    """One vertical pile for each rod. Every value is that of one pile."""

    name: Annotated[str, words("The pile's name.")] = ""
    width: Annotated[float, SIZE.positive("Its width along the wall.")]
    inertia: Annotated[float, INERTIA.positive("I.")]
    elastic_modulus: Annotated[float, STRESS.positive("E. Default: the wall's.")] | None = None
    allowable_moment: Annotated[float, MOMENT.positive("In place of an allowable stress.")] | None = None
    section_modulus: Annotated[float, SECTION_MODULUS.positive("Z.")] | None = None
    allowable_bending_stress: Annotated[float, STRESS.positive("With Z, it limits the moment.")] | None = None
    subgrade_modulus: (
        Annotated[float, SUBGRADE_MODULUS.positive("Default: from spt_n, or else from the layers.")] | None
    ) = None
    spt_n: BlowCount | None = None
    top: Annotated[float, LEVEL.given("The level of its head. Default: the tie's.")] | None = None
    friction_angle: Annotated[float, ANGLE("Replaces every φ in the two slip planes.", ge=1, lt=60)] | None = None
    length: Annotated[float, LENGTH.positive("Default: the required length, rounded up.")] | None = None
    distance: Annotated[float, LENGTH.positive("From the wall. Default: the required one, rounded up.")] | None = None


class AnchoredPressure(Input, frozen=True, kw_only=True):
    """An apparent pressure diagram above the dig."""

    method: Annotated[Literal["trapezoid"], text("The diagram for ground anchors.")]


class AnchoredSheetPile(SheetPile, frozen=True, kw_only=True, tag="anchored_sheet_pile"):
    """A sheet pile with a tie rod, a wale and an anchor pile."""

    method: Annotated[Literal["virtual_beam", "free_earth"], text("How it is designed.")] = "virtual_beam"
    tie: Annotated[Tie, text("The tie rods.")]
    wale: Annotated[TieWale, text("Left out: not checked.")] | None = None
    anchor_pile: Annotated[AnchorPile, text("Left out: not checked.")] | None = None
    water_moment: (
        Annotated[Literal["gross", "net"], text("For virtual_beam: how water enters the moments. Default: gross.")]
        | None
    ) = None
    apparent_pressure: Annotated[AnchoredPressure, text("For free_earth.")] | None = None
