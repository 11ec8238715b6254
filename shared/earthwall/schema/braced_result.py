"""The result for a braced excavation."""

from typing import Annotated

from earthwall.schema.braced import BracedExcavation, HSection
from earthwall.schema.embedded_result import (
    Diagrams,
    EmbeddedResult,
    Embedment,
    PeakDeflection,
    PeakMoment,
    PeakShear,
    PressureTables,
    RequiredLength,
    WallResult,
)
from earthwall.schema.result import Output
from earthwall.schema.units import (
    FORCE,
    FORCE_PER_LENGTH,
    INVERSE_LENGTH,
    LENGTH,
    LEVEL,
    MOMENT,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    STRESS,
    SUBGRADE_MODULUS,
    text,
)

Factor = Annotated[float, RATIO("The safety factor achieved.")]


class Thrust(Output, frozen=True):
    """A pressure summed between the lowest row and the depth that balances."""

    force: Annotated[float, FORCE_PER_LENGTH("Its resultant.")]
    moment: Annotated[float, MOMENT_PER_LENGTH("Its moment about that row.")]


class Balance(Output, frozen=True):
    """The four pressures whose moments balance."""

    active: Annotated[Thrust, text("The active pressure, with that of strip and line loads.")]
    water_behind: Annotated[Thrust, text("The water behind.")]
    passive: Annotated[Thrust, text("The passive pressure.")]
    water_front: Annotated[Thrust, text("The water in front.")]


class Span(Output, frozen=True):
    """A simple beam between two supports."""

    length: Annotated[float, LENGTH("From support to support.")]
    top_reaction: Annotated[float, FORCE_PER_LENGTH("At the upper support.")]
    bottom_reaction: Annotated[float, FORCE_PER_LENGTH("At the lower support.")]
    moment: PeakMoment
    deflection: PeakDeflection


class RowReaction(Output, frozen=True):
    """The load on a row in one stage."""

    name: Annotated[str, text("The row's name.")]
    reaction: Annotated[float, FORCE_PER_LENGTH("By the chosen reaction_method.")]
    beam_reaction: Annotated[float, FORCE_PER_LENGTH("By reaction_method beam.")]


class BracedStage(Output, frozen=True, kw_only=True):
    """One stage of digging or of taking out the props."""

    name: Annotated[str, text("self_standing, excavation_2 and so on, final, then removal_1 and so on.")]
    excavation_level: Annotated[float, LEVEL("The dig, or the top of the backfill.")]
    moment: PeakMoment
    shear: PeakShear
    deflection: PeakDeflection
    supports: Annotated[list[RowReaction], text("The rows in place, top down.")] = []
    embedment: Embedment | None = None
    support_depth: Annotated[float, LENGTH("The virtual support's depth below the dig.")] | None = None
    required_length: RequiredLength | None = None
    subgrade_modulus: Annotated[float, SUBGRADE_MODULUS("k of the self-standing stage.")] | None = None
    beta: Annotated[float, INVERSE_LENGTH("β = (k/4EI)^¼.")] | None = None
    load_height: Annotated[float, LENGTH("The resultant's height above the virtual support.")] | None = None
    balance_depth: Annotated[float, LENGTH("The depth below the dig at which the moments balance.")] | None = None
    balance: Annotated[Balance, text("The pressures at that depth.")] | None = None
    overburden: Annotated[float, PRESSURE("The soil's weight at the dig: effective with add_water.")] | None = None
    coefficient: Annotated[float, RATIO("The envelope's K.")] | None = None
    mean_ka: Annotated[float, RATIO("For Peck's envelopes: the mean Ka above the dig.")] | None = None
    mean_cohesion: Annotated[float, PRESSURE("For Peck's envelopes: the mean c above the dig.")] | None = None
    soil_pressure: Annotated[float, PRESSURE("The envelope's peak from the soil.")] | None = None
    surcharge_pressure: Annotated[float, PRESSURE("The envelope's part from the surcharge.")] | None = None
    apparent_pressure: Annotated[float, PRESSURE("Their sum.")] | None = None
    spans: Annotated[list[Span], text("The simple beams, top down.")] | None = None
    base_pressure: Annotated[float, PRESSURE("The triangle's base when the top row is out.")] | None = None
    pressure_tables: Annotated[PressureTables, text("The limit pressures of a dig stage.")] | None = None
    diagrams: Annotated[Diagrams, text("Down to the lowest support.")]


class MemberResult(Output, frozen=True, kw_only=True):
    """A wale or strut by allowable stress design. A strut has no shear values."""

    section: Annotated[HSection, text("The section that the result is worked with.")]
    moment: Annotated[float, MOMENT("The bending moment.")]
    axial_force: Annotated[float, FORCE("The thrust.")]
    bending_stress: Annotated[float, STRESS("σb = M/Z.")]
    axial_stress: Annotated[float, STRESS("σc = N/A.")]
    lateral_buckling_length: Annotated[float, LENGTH("0.69·Af·E/(d·Fy): beyond it fb falls.")]
    compact: Annotated[bool, text("Whether it is compact and braced, so that fb is 0.66·k·Fy.")]
    allowable_bending_stress: Annotated[float, STRESS("fb.")]
    allowable_axial_stress: Annotated[float, STRESS("fc.")]
    euler_stress: Annotated[float, STRESS("fe, the Euler stress with its safety factor.")]
    slenderness: Annotated[float, RATIO("The larger of L/r about the two axes.")]
    interaction_buckling: Annotated[float, RATIO("Thrust and bending together, against buckling.")]
    interaction_yield: Annotated[float, RATIO("The same against yield; null under a light thrust.")] | None
    shear: Annotated[float, FORCE("The shear.")] | None = None
    shear_stress: Annotated[float, STRESS("τ = V/Aw.")] | None = None
    allowable_shear_stress: Annotated[float, STRESS("The limit of τ.")] | None = None


class PropResult(Output, frozen=True, kw_only=True):
    """A row over all stages."""

    name: Annotated[str, text("The row's name.")]
    reaction: Annotated[float, FORCE_PER_LENGTH("Its largest load.")]
    beam_reaction: Annotated[float, FORCE_PER_LENGTH("The same by reaction_method beam.")]
    wale: Annotated[MemberResult, text("Null if none was given.")] | None
    strut: Annotated[MemberResult, text("Null if none was given.")] | None


class Heave(Output, frozen=True):
    """Heave on a circle about the lowest row, through the toe."""

    radius: Annotated[float, LENGTH("The circle's radius.")]
    driving_moment: Annotated[float, MOMENT_PER_LENGTH("Of the soil and loads above the dig.")]
    resisting_front: Annotated[float, MOMENT_PER_LENGTH("Of the strength along the arc in front.")]
    resisting_behind: Annotated[float, MOMENT_PER_LENGTH("Of the strength along the arc behind.")]
    resisting_moment: Annotated[float, MOMENT_PER_LENGTH("Their sum.")]
    factor: Factor


class BlockHeave(Output, frozen=True):
    """Heave as the bearing failure of a block of soil behind the wall."""

    level: Annotated[float, LEVEL("Where the block bears.")]
    block_width: Annotated[float, LENGTH("Its width.")]
    resisting_force: Annotated[float, FORCE_PER_LENGTH("The bearing capacity under it.")]
    driving_force: Annotated[float, FORCE_PER_LENGTH("Its weight and loads, less the shear on its back.")]
    factor: Factor


class Boiling(Output, frozen=True):
    """Boiling of permeable soil in front of the toe."""

    weight: Annotated[float, PRESSURE("The submerged weight from the dig to the toe.")]
    water_pressure: Annotated[float, PRESSURE("The mean excess pressure at the toe.")]
    factor: Factor


class Piping(Output, frozen=True):
    """Piping along the wall."""

    creep_length: Annotated[float, LENGTH("The water's path round the toe.")]
    head: Annotated[float, LENGTH("The difference in head.")]
    factor: Factor


class Uplift(Output, frozen=True):
    """Uplift of clay over a permeable layer."""

    level: Annotated[float, LEVEL("The underside of the clay.")]
    weight: Annotated[float, PRESSURE("The total weight above it.")]
    water_pressure: Annotated[float, PRESSURE("The pore pressure under it.")]
    factor: Factor


class Base(Output, frozen=True):
    """The floor of the finished pit. A mechanism that does not apply is null."""

    heave: Annotated[Heave, text("With clayey soil between the dig and the toe.")] | None
    heave_terzaghi: Annotated[BlockHeave, text("With clayey soil at or under the toe.")] | None
    boiling: Annotated[Boiling, text("With water above the dig and under 1 m of clay to the toe.")] | None
    piping: Annotated[Piping, text("Wherever boiling applies.")] | None
    uplift: Annotated[Uplift, text("With clay over permeable soil under pressure.")] | None


class BracedWallResult(WallResult, frozen=True, kw_only=True):
    """The wall as designed, and the stricter numbers behind the warnings."""

    moment_with_water: Annotated[float, MOMENT_PER_LENGTH("The peak moment with add_water.")]
    length_hydrostatic: Annotated[float, LENGTH("The length that the propped stages need in hydrostatic water.")] | None
    removal_moment: Annotated[float, MOMENT_PER_LENGTH("The true cantilever moment with the top row out.")] | None


class BracedResult(EmbeddedResult, frozen=True, kw_only=True, tag="braced_excavation"):
    """A braced excavation, stage by stage."""

    wall: Annotated[BracedWallResult, text("The wall as designed.")]
    stages: Annotated[list[BracedStage], text("In the order of construction.")]
    props: Annotated[list[PropResult], text("The rows, top down.")]
    base: Annotated[Base, text("The floor of the pit.")]
    input: Annotated[BracedExcavation, text("The request with every default filled in.")]
