"""The request and the result for a wall on springs, stage by stage."""

from typing import Annotated, Literal

from msgspec import UNSET, UnsetType

from earthwall.schema.embedded import (
    EmbeddedRequest,
    LineLoads,
    MaxDeflection,
    StripLoads,
    SurchargeFront,
    WallPressures,
    WaterFront,
)
from earthwall.schema.embedded_result import (
    Diagrams,
    EmbeddedResult,
    MomentLevel,
    PeakDeflection,
    PeakMoment,
    PeakShear,
    PressureTables,
)
from earthwall.schema.request import Input, SlipFactor, safety_factor, words
from earthwall.schema.result import Output
from earthwall.schema.units import (
    ANGLE,
    DEFLECTION,
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    LEVEL,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    STIFFNESS,
    text,
)

MOST_STAGES = 100
MOST_SUPPORTS = 50
SupportName = Annotated[str, words("The support's name.", 1)]


class Support(Input, frozen=True, kw_only=True):
    """One row of anchors or struts, or a slab."""

    name: SupportName
    level: Annotated[float, LEVEL.given("Where it meets the wall.")]
    kind: Annotated[
        Literal["anchor", "strut", "spring"],
        text("An anchor or strut only holds the wall back; a spring acts both ways."),
    ]
    stiffness: Annotated[float, STIFFNESS.positive("EA/L of one member.")]
    spacing: Annotated[float, LENGTH.positive("Between members. Default: 1 m or 1 ft.")] = 1.0
    angle: Annotated[float, ANGLE.given("Down from the horizontal.", -80, 80)] = 0.0
    capacity: Annotated[float, FORCE.positive("The axial force at which one member yields.")] | None = None


class PorePressure(Input, frozen=True, kw_only=True):
    """A point of an excess pore pressure profile, which is linear between points and constant beyond them."""

    level: Annotated[float, LEVEL.given("The point's level.")]
    pressure: Annotated[float, PRESSURE.given("Above hydrostatic.")]


class WallLoad(Input, frozen=True, kw_only=True):
    """A force and a moment along the wall."""

    level: Annotated[float, LEVEL.given("Where they act.")]
    force: Annotated[float, FORCE_PER_LENGTH.given("Toward the front.")] = 0.0
    moment: Annotated[float, MOMENT_PER_LENGTH.given("Tipping the wall toward the front.")] = 0.0


class Stage(Input, frozen=True, kw_only=True):
    """One stage of construction. Nothing carries over from the stage before but the wall's and the soil's state."""

    name: Annotated[str, words("The stage's name.", 1)]
    excavation_level: Annotated[float, LEVEL.given("The surface in front; raising it backfills.")]
    supports: Annotated[list[SupportName], text("The names of those in place.", max_length=MOST_SUPPORTS)] = []
    water_behind: (
        Annotated[float, LEVEL.given("The water level behind; null is dry. Once given, every later stage needs it.")]
        | UnsetType
        | None
    ) = UNSET
    water_front: WaterFront | None = None
    surcharge: (
        Annotated[float, PRESSURE.not_negative("On all the ground behind. Once given, every later stage needs it.")]
        | UnsetType
        | None
    ) = UNSET
    prestress: Annotated[
        dict[str, Annotated[float, FORCE.positive("Axial, in one member.")]],
        text("The supports that are stressed in this stage, by name.", max_length=MOST_SUPPORTS),
    ] = {}
    max_deflection: MaxDeflection | None = None
    ground_level: Annotated[float, LEVEL.given("The surface behind. Default: ground.level.")] | None = None
    surcharge_front: SurchargeFront = 0.0
    strip_loads: StripLoads = []
    line_loads: LineLoads = []
    wall_pressures: WallPressures = []
    wall_loads: Annotated[list[WallLoad], text("Forces and moments on the wall.", max_length=50)] = []
    excess_pore_behind: Annotated[list[PorePressure], text("Top down.", max_length=100)] = []
    excess_pore_front: Annotated[list[PorePressure], text("Top down.", max_length=100)] = []


class StagedFactors(Input, frozen=True, kw_only=True):
    """The safety factors required."""

    stability: Annotated[float, RATIO.given("As a rigid body, in every stage.", 1.01)] = 1.2
    boiling: Annotated[float, safety_factor("For the safeguard against boiling.")] = 1.1
    piping: Annotated[float, safety_factor("For the safeguard against piping.")] = 2.0
    uplift: Annotated[float, safety_factor("For the safeguard against uplift.")] = 1.0
    heave: Annotated[float, safety_factor("For the safeguard against heave.")] = 1.1
    slip_circle: SlipFactor | None = None


class StagedWall(EmbeddedRequest, frozen=True, kw_only=True, tag="staged_wall"):
    """Any embedded wall as a beam on elasto-plastic springs, stage by stage."""

    stages: Annotated[list[Stage], text("In the order of construction.", min_length=1, max_length=MOST_STAGES)]
    supports: Annotated[list[Support], text("All that any stage uses.", max_length=MOST_SUPPORTS)] = []
    safety_factors: Annotated[StagedFactors, text("The safety factors required.")] = StagedFactors()
    short_term_safety_factors: Annotated[StagedFactors, text("Unused: no stage has an earthquake.")] | None = None


class SupportState(Output, frozen=True):
    """A support in one stage."""

    name: Annotated[str, text("The support's name.")]
    force: Annotated[float, FORCE("Axial, in one member; negative only in a spring.")]
    reaction: Annotated[float, FORCE_PER_LENGTH("Horizontal.")]
    yielded: Annotated[bool, text("Whether it has reached its capacity.")]


class StageResult(Output, frozen=True, kw_only=True, omit_defaults=True):
    """One stage. A stage that collapses has only its name, level, status and factor, and is the last."""

    name: Annotated[str, text("The stage's name.")]
    excavation_level: Annotated[float, LEVEL("The surface in front.")]
    status: Annotated[Literal["ok", "collapsed"], text("Whether the wall stands.")]
    stability_factor: Annotated[float, RATIO("Resisting over driving work as the wall turns as a rigid body.")]
    moment: PeakMoment | None = None
    moment_level: MomentLevel | None = None
    shear: PeakShear | None = None
    shear_level: Annotated[float, LEVEL("Where the largest shear acts.")] | None = None
    deflection: PeakDeflection | None = None
    deflection_level: Annotated[float, LEVEL("Where the wall has moved most.")] | None = None
    top_deflection: Annotated[float, DEFLECTION("The head's movement toward the front.")] | None = None
    toe_deflection: Annotated[float, DEFLECTION("The toe's movement toward the front.")] | None = None
    mobilised_passive: Annotated[float, RATIO("The share of the passive resistance in front that is used.")] | None = (
        None
    )
    supports: Annotated[list[SupportState], text("Those in place.")] | None = None
    pressure_tables: Annotated[PressureTables, text("The springs' limits.")] | None = None
    diagrams: Annotated[Diagrams, text("From top to toe.")] | None = None


class SupportPeak(Output, frozen=True):
    """A support over the stages that stand."""

    name: Annotated[str, text("The support's name.")]
    force: Annotated[float, FORCE("The largest axial force in one member, as a magnitude.")]


class StagedResult(EmbeddedResult, frozen=True, kw_only=True, tag="staged_wall"):
    """A wall on springs, stage by stage."""

    collapsed_stage: Annotated[str, text("The name of the stage that collapses.")] | None
    stages: Annotated[list[StageResult], text("Up to and with any that collapses.")]
    supports: Annotated[list[SupportPeak], text("Those used in a stage that stands.")]
    input: Annotated[StagedWall, text("The request with every default filled in.")]
