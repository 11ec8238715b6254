"""The request for a braced excavation."""

from typing import Annotated, Literal

from earthwall.schema.embedded import (
    MOST_CANDIDATES,
    EmbeddedRequest,
    ExcavationLevel,
    LineLoads,
    MaxDeflection,
    SectionName,
    StripLoads,
    Surcharge,
    WallPressures,
    WaterBehind,
)
from earthwall.schema.request import Input, SlipFactor, safety_factor, words
from earthwall.schema.units import (
    AREA,
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    LEVEL,
    RATIO,
    SECTION_MODULUS,
    SIZE,
    STRESS,
    text,
)

Envelope = Literal["uniform", "peck_sand", "peck_soft_clay", "peck_stiff_clay"]
ReactionMethod = Literal["halves", "downward", "beam", "hinge"]


class HSection(Input, frozen=True, kw_only=True):
    """An H shape, net of any bolt holes."""

    name: Annotated[str, words("The section's name.")] = ""
    area: Annotated[float, AREA.positive("A.")]
    section_modulus: Annotated[float, SECTION_MODULUS.positive("Z about the strong axis.")]
    radius_strong: Annotated[float, SIZE.positive("The radius of gyration about the strong axis.")]
    radius_weak: Annotated[float, SIZE.positive("The radius of gyration about the weak axis.")]
    depth: Annotated[float, SIZE.positive("d.")]
    flange_width: Annotated[float, SIZE.positive("b.")]
    web_thickness: Annotated[float, SIZE.positive("tw.")]
    flange_thickness: Annotated[float, SIZE.positive("tf.")]
    flange_area: Annotated[float, AREA.positive("Of one flange. Default: b·tf.")] | None = None
    shear_area: Annotated[float, AREA.positive("Default: (d − 2tf)·tw.")] | None = None
    elastic_modulus: Annotated[float, STRESS.positive("Default: 2.1·10⁶ kgf/cm².")] | None = None


class Member(Input, frozen=True, kw_only=True):
    section: Annotated[
        SectionName
        | HSection
        | Annotated[list[SectionName | HSection], text("Candidates.", min_length=1, max_length=MOST_CANDIDATES)],
        text('A catalogue name, the properties, "auto" or a list of candidates.'),
    ]
    yield_stress: Annotated[float, STRESS.positive("Fy. Default: 2500 kgf/cm².")] | None = None
    stress_factor: Annotated[float, RATIO.positive("Multiplies the allowable stresses in temporary works.", 3)] = 1.25
    unbraced_length: (
        Annotated[float, LENGTH.positive("Between restraints to the weak axis. Default: the span or length.")] | None
    ) = None


class Wale(Member, frozen=True, kw_only=True):
    """The beam that carries the wall's load to the struts."""

    span: Annotated[float, LENGTH.positive("Between struts.")]
    axial_width: Annotated[float, LENGTH.not_negative("The length of end wall whose load it carries as thrust.")] = 0.0
    temperature_force: Annotated[float, FORCE.not_negative("Thrust from warming.")] = 0.0
    moment_divisor: Annotated[float, RATIO.given("n in M = R·L²/n; 8 for a simple span.", 1, 24)] = 10.0


class Strut(Member, frozen=True, kw_only=True):
    """The member that props one wall against the other."""

    spacing: Annotated[float, LENGTH.positive("The length of wall on one strut. Default: the wale's span.")] | None = (
        None
    )
    length: Annotated[float, LENGTH.positive("Between vertical supports. Default: excavation_width.")] | None = None
    vertical_load: (
        Annotated[float, FORCE_PER_LENGTH.not_negative("Own weight and live load along it. Default: 0.5 tf/m.")] | None
    ) = None
    temperature_force: Annotated[float, FORCE.not_negative("Thrust from warming. Default: 15 tf.")] | None = None


class Prop(Input, frozen=True, kw_only=True):
    """A row of wales and struts."""

    name: Annotated[str, words("The row's name. Default: row_1, row_2 and so on.")] = ""
    level: Annotated[float, LEVEL.given("The level of its axis.")]
    dig_level: Annotated[float, LEVEL.given("How far the pit is dug before this row is fixed.")]
    backfill_level: (
        Annotated[float, LEVEL.given("How far the backfill has risen when it is taken out. Default: it stays.")] | None
    ) = None
    wale: Annotated[Wale, text("Left out: not checked.")] | None = None
    strut: Annotated[Strut, text("Left out: not checked.")] | None = None


class ApparentPressure(Input, frozen=True, kw_only=True):
    """The pressure envelope that loads the wall and the props."""

    method: Annotated[Envelope, text("The envelope's shape.")] = "uniform"
    coefficient: (
        Annotated[float, RATIO.positive("K. Required for uniform; else the mean Ka in sand and 0.3 in clay.", 10)]
        | None
    ) = None
    add_water: (
        Annotated[bool, text("Build it on effective weight and add the water. Default: for peck_sand alone.")] | None
    ) = None


class BracedFactors(Input, frozen=True, kw_only=True):
    """The safety factors required."""

    heave: Annotated[float, safety_factor("Against heave on a circle.")] = 1.2
    heave_terzaghi: Annotated[float, safety_factor("Against heave as a bearing failure.")] = 1.5
    boiling: Annotated[float, safety_factor("Against boiling.")] = 1.2
    piping: Annotated[float, safety_factor("The creep length over the head.")] = 2.0
    uplift: Annotated[float, safety_factor("Against uplift of a clay cap.")] = 1.1
    equilibrium: Annotated[float, safety_factor("For the safeguard on rigid-body equilibrium.")] = 1.05
    slip_circle: SlipFactor | None = None


class BracedExcavation(EmbeddedRequest, frozen=True, kw_only=True, tag="braced_excavation"):
    """Steel sheet piles held by rows of wales and struts, in a pit that is pumped down to the dig."""

    excavation_level: ExcavationLevel
    props: Annotated[list[Prop], text("The rows, top down.", min_length=1, max_length=10)]
    excavation_width: Annotated[float, LENGTH.positive("From wall to wall.")] | None = None
    water_behind: WaterBehind | None = None
    surcharge: Surcharge = 0.0
    apparent_pressure: Annotated[ApparentPressure, text("The pressure envelope.")] = ApparentPressure()
    artesian_level: (
        Annotated[float, LEVEL.given("The head in permeable layers under clay. Default: water_behind.")] | None
    ) = None
    strip_loads: StripLoads = []
    line_loads: LineLoads = []
    wall_pressures: WallPressures = []
    max_deflection: MaxDeflection | None = None
    reaction_method: Annotated[ReactionMethod, text("How the load is shared among the rows.")] = "halves"
    water_model: Annotated[
        Literal["linear", "hydrostatic"], text("The water in front: rising to that behind at the toe, or hydrostatic.")
    ] = "linear"
    minimum_embedment: Annotated[float, LENGTH.not_negative("Below the final dig. Default: 3 m.")] | None = None
    depth_factor: Annotated[float, RATIO.given("Multiplies the depth that balances.", 1, 10)] = 1.2
    heave_bearing_factor: Annotated[float, RATIO.positive("Nc in Terzaghi's heave check.", 20)] = 5.7
    safety_factors: Annotated[BracedFactors, text("The safety factors required.")] = BracedFactors()
    short_term_safety_factors: Annotated[BracedFactors, text("Unused: no stage has an earthquake.")] | None = None
