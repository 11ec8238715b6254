"""The results for cantilever and anchored sheet piles."""

from typing import Annotated

from earthwall.schema.embedded_result import (
    BendingStress,
    Diagrams,
    EmbeddedResult,
    Embedment,
    MomentLevel,
    PeakDeflection,
    PeakMoment,
    PeakShear,
    PressureTables,
    RequiredLength,
)
from earthwall.schema.result import Output
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile, WaleSection
from earthwall.schema.units import (
    DEFLECTION,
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

Load = Annotated[float, FORCE_PER_LENGTH("P: the head force and the net pressure above the zero-pressure level.")]
BalanceDepth = Annotated[float, LENGTH("The depth below the dig that balances, with the passive factor alone.")]
TheoreticalEmbedment = Annotated[float, LENGTH("The same with the embedment factor too.")]


class Coefficient(Output, frozen=True):
    """One layer's horizontal earth pressure coefficient; null where it has none."""

    name: Annotated[str, text("The layer's name.")]
    dry: Annotated[float, RATIO("Above the water.")] | None
    submerged: Annotated[float, RATIO("Under water.")] | None


class PressurePoint(Output, frozen=True):
    """The pressures just above one of the report levels."""

    level: Annotated[float, LEVEL("The level.")]
    active: Annotated[float, PRESSURE("Behind.")]
    passive: Annotated[float, PRESSURE("In front, as a magnitude, divided by any passive factor.")]
    water: Annotated[float, PRESSURE("Behind less in front, plus any hydrodynamic.")]
    loads: Annotated[float, PRESSURE("From strip and line loads and wall pressures.")]
    net: Annotated[float, PRESSURE("Their sum toward the front.")]


class CaseResult(Output, frozen=True, kw_only=True, tag_field="method"):
    name: Annotated[str, text("The case's name.")]
    required_length: RequiredLength | None = None
    embedment: Embedment | None = None
    moment: PeakMoment | None = None
    moment_level: MomentLevel | None = None
    shear: PeakShear | None = None
    deflection: PeakDeflection | None = None
    bending_stress: BendingStress | None = None
    zero_pressure_level: Annotated[float, LEVEL("Where the net pressure turns to resist.")] | None = None
    zero_pressure_depth: Annotated[float, LENGTH("Its depth below the dig.")] | None = None
    berm_load: Annotated[float, PRESSURE("The bank as a uniform surcharge.")] = 0.0
    active_above_bed: Annotated[float, PRESSURE("The active pressure just above the dig.")] = 0.0
    active_below_bed: Annotated[float, PRESSURE("The active pressure just below it.")] = 0.0
    ka: Annotated[list[Coefficient], text("Of the layers behind.")] = []
    kp: Annotated[list[Coefficient], text("Of the layers in front.")] = []
    pressures: Annotated[list[PressurePoint], text("At the report levels.")] = []
    pressure_tables: Annotated[PressureTables, text("The limit pressures down to the toe.")] | None = None
    diagrams: Annotated[Diagrams, text("Null if no depth balances.")] | None = None


class ChangCase(CaseResult, frozen=True, kw_only=True, tag="chang"):
    """A load case by Chang's method."""

    load: Load | None = None
    load_moment: Annotated[float, MOMENT_PER_LENGTH("M₀: its moment about that level.")] | None = None
    load_height: Annotated[float, LENGTH("M₀/P.")] | None = None
    subgrade_modulus: Annotated[float, SUBGRADE_MODULUS("The mean over 1/β below that level.")] | None = None
    beta: Annotated[float, INVERSE_LENGTH("β = (K/4EI)^¼.")] | None = None
    beta_embedment: Annotated[float, INVERSE_LENGTH("β′, with the full section.")] | None = None
    fixity_depth: Annotated[float, LENGTH("The depth factor times π/β′.")] | None = None
    deflection_shift: Annotated[float, DEFLECTION("δ₁: the movement at the zero-pressure level.")] | None = None
    deflection_rotation: Annotated[float, DEFLECTION("δ₂: from the rotation there.")] | None = None
    deflection_bending: Annotated[float, DEFLECTION("δ₃: from bending above it.")] | None = None
    limit_moment: Annotated[float, MOMENT_PER_LENGTH("The moment with the soil held to its passive limit.")] | None = (
        None
    )


class LimitCase(CaseResult, frozen=True, kw_only=True, tag="limit_equilibrium"):
    """A load case of a cantilever in limit equilibrium."""

    balance_depth: BalanceDepth | None = None
    theoretical_embedment: TheoreticalEmbedment | None = None
    thrust: Annotated[float, FORCE_PER_LENGTH("All that pushes above the dig.")]
    reversal_height: Annotated[float, LENGTH("Full solution: the height of the kick-back at the toe.")] | None = None
    toe_reaction: Annotated[float, FORCE_PER_LENGTH("Simplified solution: the force at the toe.")] | None = None


class WaleForces(Output, frozen=True):
    """The wale in one case."""

    moment: Annotated[float, MOMENT("Its bending moment.")]
    bending_stress: Annotated[float, STRESS("Its bending stress.")]


class AnchoredCase(CaseResult, frozen=True, kw_only=True):
    tie_reaction: Annotated[float, FORCE_PER_LENGTH("The horizontal reaction at the tie.")] | None = None
    tie_force: Annotated[float, FORCE("The tension in one rod.")] | None = None
    tie_stress: Annotated[float, STRESS("The stress in the corroded rod.")] | None = None
    wale: Annotated[WaleForces, text("With a wale.")] | None = None
    anchor_moment: Annotated[float, MOMENT("The peak moment in one anchor pile.")] | None = None
    anchor_deflection: Annotated[float, DEFLECTION("Its movement at the tie.")] | None = None
    active_width: Annotated[float, LENGTH("The width of the wall's active wedge at the tie.")] | None = None
    passive_width: Annotated[float, LENGTH("The width of the pile's passive wedge.")] | None = None
    anchor_distance: Annotated[float, LENGTH("Their sum: the distance that the pile needs.")] | None = None


class VirtualBeamCase(AnchoredCase, frozen=True, kw_only=True, tag="virtual_beam"):
    """A load case by the virtual beam."""

    load: Load | None = None
    span: Annotated[float, LENGTH("From the tie to the zero-pressure level.")] | None = None
    bottom_reaction: Annotated[float, FORCE_PER_LENGTH("The reaction at that level.")] | None = None
    driving_moment: Annotated[float, MOMENT_PER_LENGTH("Ma about the tie, down to the toe.")]
    resisting_moment: Annotated[float, MOMENT_PER_LENGTH("Mp about the tie, down to the toe.")]
    embedment_ratio: Annotated[float, RATIO("Mp/Ma.")]


class FreeEarthCase(AnchoredCase, frozen=True, kw_only=True, tag="free_earth"):
    """A load case by free earth support."""

    balance_depth: BalanceDepth | None = None
    theoretical_embedment: TheoreticalEmbedment | None = None
    thrust: Annotated[float, FORCE_PER_LENGTH("All that pushes above the dig.")]


class AnchorPileResult(Output, frozen=True, kw_only=True):
    """The anchor pile as designed."""

    subgrade_modulus: Annotated[float, SUBGRADE_MODULUS("k.")]
    elastic_modulus: Annotated[float, STRESS("E.")]
    beta: Annotated[float, INVERSE_LENGTH("β = (k·B/4EI)^¼.")]
    embedment: Annotated[float, LENGTH("π/β, below the tie.")]
    required_length: Annotated[float, LENGTH("From its top.")]
    length: Annotated[float, LENGTH("Its length.")]
    required_distance: Annotated[float, LENGTH("The largest that a case needs.")]
    distance: Annotated[float, LENGTH("From the wall.")]


class CantileverResult(EmbeddedResult, frozen=True, kw_only=True, tag="cantilever_sheet_pile"):
    """A free-standing sheet pile."""

    cases: Annotated[list[ChangCase | LimitCase], text("One for each load case.")]
    input: Annotated[CantileverSheetPile, text("The request with every default filled in.")]


class AnchoredResult(EmbeddedResult, frozen=True, kw_only=True, tag="anchored_sheet_pile"):
    """A tied sheet pile."""

    cases: Annotated[list[VirtualBeamCase | FreeEarthCase], text("One for each load case.")]
    wale_section: Annotated[WaleSection, text("The wale that the result is worked with.")] | None
    anchor_pile: Annotated[AnchorPileResult, text("Null if none was given.")] | None
    input: Annotated[AnchoredSheetPile, text("The request with every default filled in.")]
